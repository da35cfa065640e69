"""A hull, whole or damaged, set afloat."""

from dataclasses import dataclass, replace
from math import cos, degrees, radians, sin

import numpy as np

from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Array, Body, frames
from stabbatch.model.condition_results import Flotation
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.afloat.state import WAYS, Angle, LostError, State
from stabbatch.stability.afloat.sweep import Afloat, Attitudes, Sweep
from stabbatch.stability.hull.hydrostatics import Hull

# A watertight mesh can balance with its bow in the air; no ship does.
PLUNGE_DEG = 20.0


@dataclass(frozen=True)
class Launched:
    afloat: Afloat
    sweep: Sweep
    flotation: Flotation  # upright


def launch(hull: Hull, solid: Body, loaded: Loaded, density_t_m3: float, like: Sweep | None = None) -> Launched:
    """`solid` is what gives buoyancy. With no LCG, G stands over the intact hull's level-keel LCB."""
    sums = loaded.sums
    if sums.displacement_t >= solid.volume * density_t_m3 * (1 - 1e-9):
        raise sinking(sums.displacement_t, solid.volume * density_t_m3)
    lcg_m = level_lcb_m(hull, sums.displacement_t / density_t_m3) if sums.lcg_m is None else sums.lcg_m
    gravity = np.array([lcg_m, sums.tcg_m, sums.kg_m])
    afloat = Afloat(solid, sums.displacement_t, density_t_m3, gravity, loaded.liquids)
    sweep = afloat.sweep(like=like)
    if sweep is None or abs(degrees(sweep.line(0.0)[1])) > PLUNGE_DEG:
        level = sink(solid, frames(0.0, 0.0), np.array([sums.displacement_t / density_t_m3]))[1]
        raise plunging(by_the_stern=lcg_m < level.centroid[0, 0])
    upright = afloat.at(np.zeros(1), sweep.line(np.zeros(1)))
    cuts = upright.cuts
    sea = np.concatenate([cuts.centroid[0], cuts.area, cuts.area_centre[0], cuts.inertia[0]])
    flotation = upright_flotation(hull, sweep, sea, float(cuts.volume[0]), density_t_m3)
    length_m = hull.waterline_length_m(upright.axes[0, 2], float(upright.levels[0]))
    return Launched(afloat, sweep, replace(flotation, waterline_length_m=length_m))


def level_lcb_m(hull: Hull, volume_m3: float) -> float:
    return float(hull.settle(np.array([volume_m3]))[1].centroid[0, 0])


def sinking(weight_t: float, buoyancy_t: float) -> LostError:
    whole_t = max(0.0, buoyancy_t)
    return LostError(f"The ship sinks: it weighs {weight_t:,.1f} t, and its whole buoyancy is {whole_t:,.1f} t.")


def plunging(*, by_the_stern: bool) -> LostError:
    end = "stern" if by_the_stern else "head"
    return LostError(f"The ship plunges by the {end}: it finds no balance within {PLUNGE_DEG:g}° of trim.")


def upright_flotation(hull: Hull, sweep: Sweep, sea: Array, volume_m3: float, density_t_m3: float) -> Flotation:
    """`sea` has the centre of buoyancy, and the waterplane's area, centre and inertias."""
    lcb_m, _, kb_m, area_m2, lcf_m, _, _, across_m4, along_m4, product_m4 = sea.tolist()
    node = sweep.heels_deg.searchsorted(0)
    _, trim, level = sweep.values[node].tolist()
    # A waterplane with a product of inertia trims as it heels, which takes from BM: GM is the free-trim curve's slope.
    bm_m = (across_m4 * cos(trim) - product_m4 * degrees(sweep.slopes[node, 1])) / volume_m3
    rest = Flotation(
        km_m=kb_m + bm_m,
        kb_m=kb_m,
        bm_m=bm_m,
        lcb_m=lcb_m,
        lcf_m=lcf_m,
        tpc_t_per_cm=area_m2 * density_t_m3 / 100,
        mct_tm_per_cm=along_m4 * density_t_m3 / (100 * hull.lpp_m),
    )
    return _with_drafts(rest, hull, np.array([sin(trim), 0.0, cos(trim)]), level)


def _with_drafts(flotation: Flotation, hull: Hull, up: Array, level: float) -> Flotation:
    aft_m, mid_m, fwd_m = hull.drafts_m(up, level)
    return replace(flotation, draft_aft_m=aft_m, draft_mid_m=mid_m, draft_fwd_m=fwd_m, trim_m=aft_m - fwd_m)


def at_rest(state: State) -> Attitudes | None:
    if state.afloat is None or state.sweep is None or state.rest_deg is None:
        return None
    heel = np.array([state.rest_deg])
    return state.afloat.at(heel, state.sweep.line(heel))


def resting_flotation(state: State, hull: Hull | None) -> Flotation:
    """With the drafts at the equilibrium heel, where they come from the hull."""
    flotation = state.flotation
    if hull is None or state.sweep is None or not state.rest_deg or abs(state.rest_deg) > 60:
        return flotation
    if rest := at_rest(state):
        _, trim, level = rest.values[0]
    elif state.damaged:
        _, trim, level = state.sweep.line(state.rest_deg)
    else:
        return flotation
    heeled = _with_drafts(flotation, hull, frames(radians(state.rest_deg), trim)[0, 2], float(level))
    return heeled if flotation.trim_m is not None else replace(flotation, draft_mid_m=heeled.draft_mid_m)


def immersions(
    sweep: Sweep, points_m: Array, names: list[str] | None = None, from_deg: float = 0.0
) -> dict[Side, Angle]:
    found = {side: sweep.immersion(points_m, way, way * from_deg) for side, way in WAYS.items()}
    return {side: Angle(deg, names[row] if names and row is not None else None) for side, (deg, row) in found.items()}
