"""The cross-check of a flooding by added weight."""

from dataclasses import replace

import numpy as np

from stabbatch.geometry.solid import Solid, frames
from stabbatch.model.condition_results import AddedWeight, MomentCheck
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.afloat.state import WAYS
from stabbatch.stability.afloat.sweep import Afloat
from stabbatch.stability.damage.flooding import Damaged


def added_weight(damaged: Damaged) -> AddedWeight | None:
    """The flood water goes aboard the intact hull as a weight, and that hull is floated afresh."""
    state = damaged.state
    if state.sweep is None or state.curve is None or state.gm_m is None:
        return None
    sums, hull, opened = damaged.loaded.sums, damaged.breach.hull.solid, Solid.combined(damaged.flood.hollows)
    gravity_m = np.array([sums.lcg_m, sums.tcg_m, sums.kg_m], dtype=float)
    afloat = Afloat(hull, state.displacement_t, state.density_t_m3, gravity_m, damaged.loaded.liquids)
    way = WAYS[state.sides[0].side]
    heels = (
        np.array([heel for heel in (0.0, 10, 20, 30, 40, 60) if heel <= abs(state.sweep.heels_deg[::way][-1])]) * way
    )
    found = state.sweep.line(heels)
    axes = frames(heels * RAD, found[:, 1])
    water = opened.cut(axes, found[:, 2])
    water_t = np.maximum(water.volume, 0) * state.density_t_m3
    totals_t = state.displacement_t + water_t
    centres = (afloat.gravity_m * state.displacement_t + water.centroid * water_t[:, None]) / totals_t[:, None]
    constant_tm = damaged.loaded.constant_correction_m * state.displacement_t
    # The guess is a finger's breadth off in level, so that the solver has to find the waterline for itself.
    guess = found - np.array([0, 0, 1e-4 * afloat.solid.size])
    heavy = replace(afloat, displacement_t=totals_t, gravity_m=centres).at(heels, guess)
    lost_m = way * state.curve.line(heels)
    added_m = way * (heavy.gz_m - constant_tm / totals_t * np.sin(heels * RAD))
    columns = [np.abs(heels), water_t, lost_m, added_m, lost_m * state.displacement_t, added_m * totals_t]

    upright, total_t, level = heavy.cuts, float(totals_t[0]), float(heavy.axes[0, 2, 2])
    km_m = float(upright.centroid[0, 2] + upright.inertia[0, 0] / upright.volume[0] * level)
    # Water that is open to the sea also runs across the waterplane, when its surface is off the centre.
    along_m, lever_m, _ = axes[0] @ (water.area_centre[0] - upright.area_centre[0])
    apart_m2 = water.area[0] * upright.area[0] / (upright.area[0] - water.area[0])
    open_m4 = float(apart_m2 * lever_m**2)
    # And lengthwise, as the ship trims with heel when the flooded space is in a quarter.
    product_m4 = upright.inertia[0, 2] - water.inertia[0, 2] - apart_m2 * along_m * lever_m
    trimming_m4 = float(product_m4 * state.sweep.line(0.0, 1)[1]) / RAD
    surface_tm = ((float(water.inertia[0, 0]) + open_m4) * level + trimming_m4) * state.density_t_m3
    correction_m = (surface_tm + damaged.loaded.sums.fsm_tm) / total_t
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
