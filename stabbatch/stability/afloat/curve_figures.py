"""The figures that describe a GZ curve in the report."""

from dataclasses import replace
from math import cos, sin

import numpy as np

from stabbatch.geometry.solid import dot, frames
from stabbatch.model.condition_results import Curve, CurvePoint
from stabbatch.model.settings import Settings
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, RAD, GzCurve
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.afloat.state import WAYS, State
from stabbatch.stability.afloat.sweep import liquid_shift
from stabbatch.stability.log import CalculationLog

_DYNAMIC_STABILITY_DEG = 40.0


def table_heels_deg(end_deg: float, report_angles_deg: tuple[float, ...]) -> list[float]:
    heels = {*np.arange(0.0, LAST_HEEL_DEG + 1, 5).tolist(), *report_angles_deg}
    return sorted(heel for heel in heels if 0 <= heel <= end_deg + 1e-9)


def describe(state: State, loaded: Loaded, report_angles_deg: tuple[float, ...]) -> Curve | None:
    first = state.sides[0]
    if (curve := first.curve) is None:
        return None
    flooding = min((heeling.flooding for heeling in state.sides), key=lambda angle: angle.deg)
    gm_m = curve.gm_m if state.gm_m is None else state.gm_m
    described = Curve(
        side=first.side,
        table=_table(state, curve, loaded, table_heels_deg(curve.end_deg, report_angles_deg)),
        line=curve.points(0, curve.end_deg),
        gm_m=gm_m,
        end_deg=curve.end_deg,
        deck_edge_deg=first.deck_edge.shown_deg,
        flooding_deg=flooding.shown_deg,
        flooding_opening=flooding.name,
    )
    if curve.stable_range is None:
        return described
    rest_deg, vanishing_deg = curve.stable_range
    peak_deg, peak_m = curve.peak(rest_deg, vanishing_deg or curve.end_deg)
    has_peak = peak_deg < curve.end_deg or curve.why_it_ends is None
    vanishing_deg = vanishing_deg or _vanishing_past_the_end_deg(state, curve, loaded)
    upright = curve.shifted(across_m=curve.upright_m).stable_range
    return replace(
        described,
        equilibrium_deg=rest_deg,
        list_deg=state.rest_deg if state.is_listed or state.damaged else 0.0,
        loll_deg=upright[0] if gm_m < 0 and upright and upright[0] else None,
        gz_max_m=peak_m if has_peak else None,
        gz_max_deg=peak_deg if has_peak else None,
        vanishing_deg=vanishing_deg,
        range_deg=vanishing_deg and vanishing_deg - rest_deg,
    )


def with_dynamic_stability(described: Curve, state: State, settings: Settings, log: CalculationLog) -> Curve:
    curve, asked = state.sides[0].curve, settings.dynamic_stability_deg
    if curve is None or described.equilibrium_deg is None:
        return described
    if asked is None:
        log.default("Dynamic stability angle", f"{_DYNAMIC_STABILITY_DEG:g}°, or the end of the curve")
    heel_deg = (
        described.deck_edge_deg if isinstance(asked, str) else asked or min(_DYNAMIC_STABILITY_DEG, curve.end_deg)
    )
    if heel_deg is None or heel_deg > curve.end_deg + 1e-9:
        why = "the deck edge angle is unknown" if heel_deg is None else f"the curve ends at {curve.end_deg:.3g}°"
        log.warn(f"Dynamic stability is not given, as {why}.", settings.cell("dynamic_stability_deg"))
        return described
    work_tm_rad = state.displacement_t * curve.area(described.equilibrium_deg, heel_deg)
    return replace(described, dynamic_stability_deg=heel_deg, dynamic_stability_tm_rad=work_tm_rad)


def _table(state: State, curve: GzCurve, loaded: Loaded, heels_deg: list[float]) -> tuple[CurvePoint, ...]:
    way = WAYS[state.sides[0].side]
    heels = np.array(heels_deg)
    axes = frames(way * heels * RAD, state.sweep.line(way * heels)[:, 1] if state.sweep else 0.0)
    shift_m = way * dot(liquid_shift(loaded.liquids, axes, state.displacement_t)[0], axes[:, 1])
    regained_m = loaded.shifting_fsm_tm / state.displacement_t * np.sin(heels * RAD) - shift_m
    return tuple(
        CurvePoint(
            heel_deg=heel,
            gz_m=gz,
            kn_m=gz + state.kg_fluid_m * sin(heel * RAD) + way * state.tcg_m * cos(heel * RAD) - regained,
            area_m_rad=curve.area(0, heel),
            liquid_shift_m=regained,
        )
        for heel, gz, regained in zip(heels_deg, curve.line(heels).tolist(), regained_m.tolist(), strict=True)
    )


def _vanishing_past_the_end_deg(state: State, curve: GzCurve, loaded: Loaded) -> float | None:
    """An intact hull that still rights itself at 90° is rolled on; one that plunges sooner vanishes there."""
    if curve.why_it_ends or state.afloat is None or (state.damaged and curve.end_deg == LAST_HEEL_DEG):
        return None
    if curve.end_deg < LAST_HEEL_DEG:
        return curve.end_deg
    way = WAYS[state.sides[0].side]
    sweep = state.afloat.sweep(LAST_HEEL_DEG, 180.0) if way > 0 else state.afloat.sweep(-180.0, -LAST_HEEL_DEG)
    if sweep is None:
        return None
    onward = sweep.curve.shifted(rise_m=loaded.constant_correction_m)
    onward = onward if way > 0 else onward.mirrored()
    ranges = onward.positive_ranges(LAST_HEEL_DEG)
    return (ranges[0][1] or onward.end_deg) if ranges else LAST_HEEL_DEG
