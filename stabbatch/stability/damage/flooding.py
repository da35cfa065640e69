"""Bilging by lost buoyancy, and the same by added weight as a cross-check."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from stabbatch.geometry.solid import Array, Hollowed, Solid
from stabbatch.model.arrangement import TANKS, DamageCase, Space
from stabbatch.model.condition_results import AddedWeight, Flooded, Loading, MomentCheck, Weight
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.settings import DamageRule, Method, Settings
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.afloat.launch import at_rest, immersions, launch, level_lcb_m
from stabbatch.stability.afloat.loading import Loaded, moment_sums, with_liquids
from stabbatch.stability.afloat.state import WAYS, State
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank

MARGIN_LINE_M = 0.076
_EMPTY_SPACE, _MACHINERY, _STORES = 0.95, 0.85, 0.60
_EVERY_MIX_UP_TO = 3


@dataclass(frozen=True)
class OpenSpace:
    tank: Tank
    solid: Solid
    permeability: float


@dataclass(frozen=True)
class Breach:
    """The spaces open to the sea."""

    hull: Hull
    spaces: tuple[OpenSpace, ...]
    dry_tanks: tuple[str, ...] = ()  # named in the case, and taken at a permeability of 0

    @cached_property
    def water(self) -> Solid:
        return Solid.combined((space.solid, space.permeability) for space in self.spaces)

    def spills(self, weight: Weight) -> bool:
        """What has a density in a hold may be dry bulk, and so stays."""
        tanks = [space.tank for space in self.spaces if space.tank.given.space not in (Space.HOLD, Space.STORES)]
        return bool(weight.density_t_m3) and any(tank.name == weight.compartment for tank in tanks)

    @property
    def is_one_compartment(self) -> bool:
        """Spaces that overlap lengthwise, one after another, have no bulkhead right across between them."""
        spans = sorted((space.solid.low[0], space.solid.high[0]) for space in self.spaces)
        reach = np.maximum.accumulate([fwd for _, fwd in spans])
        return all(aft < before - 1e-3 for (aft, _), before in zip(spans[1:], reach, strict=False))


def breaches(
    particulars: Particulars, case: DamageCase, loading: Loading, settings: Settings, log: CalculationLog
) -> Iterator[Breach]:
    """A tank with no permeability of its own counts at 0 or 0.95, whichever is worse; so a case can have several."""
    hull = particulars.hull
    if hull is None or not hull.has_deck:
        raise MissingDataError("damage needs the hull, up to its deck: give offsets, an STL file or a box")
    spaces, either_way = [], []
    for name in dict.fromkeys(case.compartments):
        tank = particulars.tanks[name]
        if tank.fault:
            raise InputError(f'"{name}" cannot be flooded, as it {tank.fault}. Mend it on Compartments.', case.source)
        if tank.shape is None:
            raise MissingDataError(f'"{name}" has no x, y and z limits on Compartments')
        permeability = _permeability(tank, settings.damage_rules or (), log)
        if tank.given.permeability is None and permeability < _MACHINERY:
            permeability += (_EMPTY_SPACE - permeability) * _unfilled(name, particulars, loading, log)
        spaces.append(OpenSpace(tank, tank.shape.solid, permeability))
        if tank.given.space in TANKS and tank.given.permeability is None:
            either_way.append(name)
    counts = range(len(either_way) + 1) if len(either_way) <= _EVERY_MIX_UP_TO else (0, 1, len(either_way))
    for dry in (mix for count in counts for mix in combinations(either_way, count)):
        if len(dry) < len(spaces):
            yield Breach(hull, tuple(space for space in spaces if space.tank.name not in dry), dry)


def _unfilled(name: str, particulars: Particulars, loading: Loading, log: CalculationLog) -> float:
    """The share of a hold that has no cargo. One that is never loaded by name is taken to hold the cargo described."""
    if not any(load.compartment == name for condition in particulars.ship.conditions for load in condition.loads):
        return 0.0
    unfilled = max(0.0, 1 - sum(weight.fill or 0.0 for weight in loading.weights if weight.compartment == name))
    if unfilled:
        log.default("Permeability of the unfilled part of a hold", f"{_EMPTY_SPACE}")
    return unfilled


def _permeability(tank: Tank, rules: Sequence[DamageRule], log: CalculationLog) -> float:
    given = tank.given
    if given.permeability is not None:
        return given.permeability
    if given.stowage_factor_m3_t and given.solid_density_t_m3:
        if (permeability := 1 - 1 / (given.stowage_factor_m3_t * given.solid_density_t_m3)) < 0:
            text = f'The cargo in "{tank.name}" stows tighter than solid. Check its Stowage factor and Solid density.'
            raise InputError(text, given.source)
        return permeability
    # Load Lines allows nothing for stores or cargo, and MARPOL nothing for dry cargo.
    is_stowed = DamageRule.LOAD_LINES not in rules and (
        given.space == Space.STORES or (given.space == Space.HOLD and DamageRule.MARPOL not in rules)
    )
    permeability = _MACHINERY if given.space == Space.MACHINERY else _STORES if is_stowed else _EMPTY_SPACE
    if given.space in TANKS:
        log.default("Permeability of tanks", f"0 or {permeability}, whichever is worse")
    else:
        log.default(f"Permeability of {given.space or 'a space with no Type'}", f"{permeability:.2f}")
    return permeability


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
            float(space.solid.cut(rest.axes, rest.levels).volume[0]) * space.permeability * self.state.density_t_m3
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
        water = self.breach.water.cut(found.axes, found.levels)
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
        surface_tm = (float(water.inertia[0, 0]) + open_m4) * state.density_t_m3 * level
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
    launched = launch(hull, Hollowed(hull.solid, breach.water), loaded, density_t_m3, like=before.sweep)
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
