"""The residual curves of many floodings on one fine grid of heels, to be read together at any KG."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from stabbatch.geometry.solid import Array, Indices, Mask
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.afloat.state import SAME_LEVER_M
from stabbatch.stability.damage.flooding import DamagedState

# The greatest heel at rest that counts, and the longest range beyond it, lie within this.
REACH_DEG = 50.0
_STEP_DEG = 0.5
_HEELS_DEG = np.arange(0, REACH_DEG + _STEP_DEG / 2, _STEP_DEG)
_SIN, _COS = np.sin(_HEELS_DEG * RAD), np.cos(_HEELS_DEG * RAD)
_FAR_M = 1e3


@dataclass(frozen=True)
class Residuals:
    """One entry for each curve. With no rest, the heel is NaN and the range and GZ are 0."""

    heel_deg: Array
    range_deg: Array
    gz_max_m: Array
    is_open_wet: Mask  # an unprotected opening is under water at rest
    is_any_wet: Mask  # weathertight ones too
    ends_at_opening: Mask


def tabulated(state: DamagedState) -> Iterator[tuple[Array, Indices]]:
    """Towards the list, or with none both ways: GZ, and the least freeboards of the unprotected openings and of all.

    With each comes the place in `state.openings` of the lowest of both kinds, by heel.
    """
    curve, sweep = state.curve, state.sweep
    assert curve is not None
    assert sweep is not None
    points_m = np.array([(each.x_m, each.y_m, each.z_m) for each in state.openings] or [(0, 0, _FAR_M)])
    closed_m = np.array([each.weathertight * _FAR_M for each in state.openings] or [0.0])[:, None]
    upright_m = curve.upright_m
    for way in (1, -1):
        if way * upright_m > SAME_LEVER_M:
            continue
        heels = way * _HEELS_DEG
        known = np.clip(heels, sweep.heels_deg[0], sweep.heels_deg[-1])
        levers = way * curve.line(known) - max(0.0, way * upright_m) * _COS
        levers[known != heels] = -_FAR_M  # the ship plunges
        every = sweep.freeboards_m(points_m, known)
        freeboards = np.array([every + closed_m, every])
        yield np.vstack([levers, freeboards.min(axis=1)]).astype(np.float32), freeboards.argmin(axis=1)


def read_off(tables: Array, rise_m: float) -> Residuals:
    """The first positive stretch of each table from `tabulated`, with G raised. The change of trim is left out."""
    levers, open_m, any_m = tables[:, 0] - (rise_m * _SIN).astype(np.float32), tables[:, 1], tables[:, 2]
    steps = np.arange(len(_HEELS_DEG))
    is_up = (levers > 0) & (steps > 0)
    rests, first = is_up.any(axis=1), np.maximum(is_up.argmax(axis=1), 1)
    start = _crossing(levers, first)
    is_after = steps >= first[:, None]
    vanishes, floods = (_first_crossing(each, is_after) for each in (levers, open_m))
    is_open_wet = rests & (_at(open_m, start) <= 0)
    end = np.where(rests & ~is_open_wet, np.maximum(start, np.minimum(vanishes, floods)), start)
    peak = np.maximum(np.where(is_after & (steps <= end[:, None]), levers, 0).max(axis=1), _at(levers, end))
    return Residuals(
        np.where(rests, start * _STEP_DEG, np.nan),
        (end - start) * _STEP_DEG,
        np.where(end > start, peak, 0.0).astype(float),
        is_open_wet,
        rests & (_at(any_m, start) <= 0),
        floods < vanishes,
    )


def step_at(heel_deg: float) -> int:
    return round(heel_deg / _STEP_DEG)


def _crossing(values: Array, after: Indices) -> Array:
    """Where each row passes 0 in the step before `after`, counted in steps."""
    rows = np.arange(len(values))
    before, there = values[rows, after - 1].astype(float), values[rows, after]
    return after - 1 + np.clip(before / np.where(before == there, np.inf, before - there), 0, 1)


def _first_crossing(values: Array, is_after: Mask) -> Array:
    is_down = is_after & (values <= 0)
    return np.where(is_down.any(axis=1), _crossing(values, np.maximum(is_down.argmax(axis=1), 1)), len(_HEELS_DEG) - 1)


def _at(values: Array, place: Array) -> Array:
    rows, before = np.arange(len(values)), np.minimum(place.astype(np.intp), len(_HEELS_DEG) - 2)
    return values[rows, before] + (place - before) * (values[rows, before + 1] - values[rows, before])
