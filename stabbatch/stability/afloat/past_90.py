"""An intact hull's curve from 90° to 180°, for the few criteria that ask for it."""

from dataclasses import replace

import numpy as np

from stabbatch.geometry.solid import Array
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, GzCurve
from stabbatch.stability.afloat.state import WAYS, Angle, Heeling, State
from stabbatch.stability.afloat.sweep import Afloat, Sweep

# By the floating ship's id, which stays its own for as long as it is kept here.
Onward = dict[tuple[int, Side], tuple[Afloat, Sweep | None]]


def continued(state: State, heeling: Heeling, openings_m: Array, known: Onward) -> Heeling:
    """Unchanged where the curve is not the whole hull's."""
    curve, afloat, way = heeling.curve, state.afloat, WAYS[heeling.side]
    if curve is None or afloat is None or curve.why_it_ends or curve.end_deg != LAST_HEEL_DEG:
        return heeling
    if (key := (id(afloat), heeling.side)) not in known:
        start_deg, end_deg = sorted((way * LAST_HEEL_DEG, way * 180.0))
        known[key] = afloat, afloat.sweep(start_deg, end_deg)
    sweep = known[key][1]
    if sweep is None or not sweep.covers(way * LAST_HEEL_DEG, way * LAST_HEEL_DEG):
        return heeling
    onward = sweep.curve if way > 0 else sweep.curve.mirrored()
    # At 90° the levers differ by just the height that free surface, or a search, has added to G.
    onward = onward.shifted(onward.levers_m[0] - curve.levers_m[-1], way * (state.tcg_m - afloat.gravity_m[1]))
    whole = GzCurve(
        np.concatenate([curve.heels_deg, onward.heels_deg[1:]]),
        np.concatenate([curve.levers_m, onward.levers_m[1:]]),
        np.concatenate([curve.slopes_m_per_deg, onward.slopes_m_per_deg[1:]]),
    )
    flooding = heeling.flooding
    if not flooding.unknown and (later_deg := sweep.immersion(openings_m, way, LAST_HEEL_DEG)[0]) < flooding.deg:
        flooding = Angle(later_deg)
    return replace(heeling, curve=whole, flooding=flooding)
