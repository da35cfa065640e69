"""Bilging by lost buoyancy, and the same by added weight as a cross-check."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from stabbatch.geometry.solid import Array, Hollowed, Solid
from stabbatch.model.condition_results import AddedWeight, Flooded, MomentCheck
from stabbatch.model.messages import NOWHERE, MissingDataError
from stabbatch.model.settings import Method, Settings
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.afloat.launch import at_rest, immersions, launch, level_lcb_m
from stabbatch.stability.afloat.loading import Loaded, moment_sums, with_liquids
from stabbatch.stability.afloat.state import WAYS, State
from stabbatch.stability.damage.breach import Breach
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

MARGIN_LINE_M = 0.076


@dataclass(frozen=True)
class Damaged:
    breach: Breach
    loaded: Loaded
    state: State

    def flooded(self, intact: Loaded) -> tuple[Flooded, ...]:
        rest = at_rest(self.state)
        if rest is None:
            return flooded_spaces(self.breach, intact)
        water_t = [
            sum(float(solid.cut(rest.axes, rest.levels).volume[0]) * share for solid, share in space.shares)
            * self.state.density_t_m3
            for space in self.breach.spaces
        ]
        return flooded_spaces(self.breach, intact, water_t)

    def added_weight(self) -> AddedWeight | None:
        """The flood water goes aboard the intact hull as a weight, and that hull is floated afresh."""
        state = self.state
        if state.afloat is None or state.sweep is None or state.curve is None or state.gm_m is None:
            return None
        way = WAYS[state.sides[0].side]
        heels = (
            np.array([heel for heel in (0.0, 10, 20, 30, 40, 60) if heel <= abs(state.sweep.heels_deg[::way][-1])])
            * way
        )
        found = state.afloat.at(heels, state.sweep.line(heels))
        water = Solid.combined(self.breach.shares).cut(found.axes, found.levels)
        water_t = np.maximum(water.volume, 0) * state.density_t_m3
        totals_t = state.displacement_t + water_t
        centres = (state.afloat.gravity_m * state.displacement_t + water.centroid * water_t[:, None]) / totals_t[
            :, None
        ]
        constant_tm = self.loaded.constant_correction_m * state.displacement_t
        # The guess is a hand's breadth off in level, so that the solver has to find the waterline for itself.
        guess = found.values - np.array([0, 0, 1e-3 * state.afloat.solid.size])
        heavy = replace(state.afloat, solid=self.breach.hull.solid, displacement_t=totals_t, gravity_m=centres).at(
            heels, guess
        )
        lost_m = way * (found.gz_m - self.loaded.constant_correction_m * np.sin(heels * RAD))
        added_m = way * (heavy.gz_m - constant_tm / totals_t * np.sin(heels * RAD))
        columns = [np.abs(heels), water_t, lost_m, added_m, lost_m * state.displacement_t, added_m * totals_t]

        upright, total_t, level = heavy.cuts, float(totals_t[0]), float(heavy.axes[0, 2, 2])
        km_m = float(upright.centroid[0, 2] + upright.inertia[0, 0] / upright.volume[0] * level)
        # Water that is open to the sea also runs across the waterplane, when its surface is off the centre.
        lever_m = float(water.area_centre[0, 1] - upright.area_centre[0, 1])
        open_m4 = float(water.area[0] * lever_m**2 * upright.area[0] / found.cuts.area[0])
        # And lengthwise, as the ship trims with heel when the flooded space is in a quarter.
        trimming_m4 = float(found.cuts.inertia[0, 2] * found.slopes[0, 1]) / RAD
        surface_tm = ((float(water.inertia[0, 0]) + open_m4) * level + trimming_m4) * state.density_t_m3
        correction_m = (surface_tm + self.loaded.sums.fsm_tm) / total_t
        gm_m = km_m - float(centres[0, 2]) - correction_m
        return AddedWeight(
            displacement_t=total_t,
            kg_m=float(centres[0, 2]),
            kb_m=float(upright.centroid[0, 2]),
            km_m=km_m,
            free_surface_correction_m=correction_m,
            gm_m=gm_m,
            stiffness_tm=total_t * gm_m,
            lost_buoyancy_stiffness_tm=state.displacement_t * state.gm_m,
            moments=tuple(MomentCheck(*row) for row in np.column_stack(columns).tolist() if np.isfinite(row).all()),
        )


def flooded_spaces(
    breach: Breach, intact: Loaded, water_t: Sequence[float | None] | None = None
) -> tuple[Flooded, ...]:
    lost_t = {weight.compartment: weight.weight_t for weight in intact.sums.weights if breach.spills(weight)}
    open_spaces = [
        Flooded(space.tank.name, space.permeability, water, lost_t.get(space.tank.name, 0.0))
        for space, water in zip(breach.spaces, water_t or [None] * len(breach.spaces), strict=True)
    ]
    return (*open_spaces, *(Flooded(name, 0.0, 0.0) for name in breach.dry_tanks))


def flood(particulars: Particulars, breach: Breach, intact: Loaded, settings: Settings, before: State) -> Damaged:
    """At constant weight and KG, free in sinkage, trim and heel, once the damaged tanks have lost their liquids."""
    hull, sums, density_t_m3 = breach.hull, intact.sums, before.density_t_m3
    kept = [weight for weight in sums.weights if not breach.spills(weight)]
    after = moment_sums(kept, NOWHERE)
    if sums.lcg_m is None:
        gone_tm = sum(weight.longitudinal_moment_tm or 0.0 for weight in sums.weights if weight not in kept)
        level_tm = level_lcb_m(hull, sums.displacement_t / density_t_m3) * sums.displacement_t
        after = replace(after, longitudinal_moment_tm=level_tm - gone_tm)
    loaded = with_liquids(after, particulars.tanks, settings, CalculationLog())
    launched = launch(
        hull, Hollowed(hull.solid, Solid.combined(breach.shares)), loaded, density_t_m3, like=before.sweep
    )
    names, points = particulars.openings(weathertight_too=False)
    state = State(
        displacement_t=after.displacement_t,
        density_t_m3=density_t_m3,
        kg_m=after.kg_m,
        free_surface_correction_m=after.free_surface_correction_m,
        tcg_m=after.tcg_m,
        flotation=launched.flotation,
        method=Method.HULL,
        curve=launched.sweep.curve.shifted(rise_m=loaded.constant_correction_m),
        flooding=immersions(launched.sweep, points, names),
        deck_edge=immersions(launched.sweep, hull.top_edge),
        afloat=launched.afloat,
        sweep=launched.sweep,
        damaged=True,
    )
    if state.rest_deg and state.is_listed and names and least_freeboard(state, points)[0] > 0:
        # An opening on the high side is dry, though it would not be with the ship held upright.
        state = replace(state, flooding=immersions(launched.sweep, points, names, state.rest_deg))
    return Damaged(breach, loaded, state)


def margin_line(particulars: Particulars) -> Array:
    assert particulars.hull is not None
    line = particulars.hull.top_edge.copy()
    line[:, 2] = np.minimum(line[:, 2], particulars.vessel.bulkhead_deck_m or np.inf) - MARGIN_LINE_M
    return line


def least_freeboard(state: State, points_m: Array) -> tuple[float, int]:
    """As the ship lies at rest, and the lowest point's row. A ship that lolls may lie on either side."""
    if state.sweep is None or state.rest_deg is None or not len(points_m):
        raise MissingDataError("the final waterline is unknown")
    heels = [state.rest_deg] if state.is_listed else [state.rest_deg, -state.rest_deg]
    freeboards = state.sweep.freeboards_m(points_m, np.array(heels)).min(axis=1)
    return float(freeboards.min()), int(freeboards.argmin())
