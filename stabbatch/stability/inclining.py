"""The inclining test, reduced to the lightship's weight and centre."""

from dataclasses import dataclass, replace
from math import atan, degrees
from statistics import linear_regression

import numpy as np

from stabbatch.model.condition_results import Weight, Working
from stabbatch.model.loading import Inclining
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.results import IncliningPoint, IncliningResult
from stabbatch.model.verdict import Comparison, Criterion
from stabbatch.stability.afloat.loading import moment_sums
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import plain_weight

# A reading is stray when it is off the line by both four robust deviations and this share of the greatest reading.
_STRAY_SHARE, _STRAY_DEVIATIONS = 0.02, 4.0
_CLAUSE = "IS Code B 8.4, annex 1"


@dataclass(frozen=True)
class _AsInclined:
    displacement_t: float
    km_m: float
    kb_m: float | None = None
    lcb_m: float | None = None
    draft_m: float | None = None
    trim_m: float | None = None
    at_actual_trim: bool = False


def reduce_inclining(particulars: Particulars, test: Inclining, log: CalculationLog) -> IncliningResult:
    ship = _as_inclined(particulars, test, log)
    points = _points(test, log)
    used = [point for point in points if point.used]
    fit = linear_regression([point.tangent for point in used], [point.moment_tm for point in used])
    if fit.slope <= 0:
        text = "The pendulums swing against the weights. Type distances and deflections both positive to starboard."
        raise InputError(text, test.source)
    gm_m = fit.slope / ship.displacement_t
    if test.fsm_tm is None:
        log.default("Free surface in the inclining test", "none")
    log.default("List before the inclining test", "none")
    correction_m = (test.fsm_tm or 0.0) / ship.displacement_t
    kg_m = ship.km_m - gm_m - correction_m
    lcg_m = ship.lcb_m
    if lcg_m is not None and ship.kb_m is not None and (lpp_m := particulars.vessel.lpp_m):
        # G is plumb above B, and with the stern down the plumb line leans forward in the ship.
        lcg_m += (kg_m - ship.kb_m) * (ship.trim_m or 0.0) / lpp_m
    items = [plain_weight(item) for item in test.items]
    weights = [Weight("Ship as inclined", ship.displacement_t, kg_m, lcg_m, 0.0, source=test.source)]
    weights += items if lcg_m is not None else [replace(item, lcg_m=None) for item in items]
    sums = moment_sums(weights, test.source)
    lightship = Weight(
        "Lightship", sums.displacement_t, sums.kg_m, sums.lcg_m, sums.tcg_m, is_lightship=True, source=test.source
    )
    figures = [
        ("draft_m", "Mean draft", ship.draft_m, "m", "(aft + 6·mid + fwd)/8" if test.draft_mid_m else "(aft + fwd)/2"),
        ("trim_m", "Trim by the stern", ship.trim_m, "m", ""),
        ("displacement_t", "Displacement as inclined", ship.displacement_t, "t", ""),
        ("slope_tm", "Slope of moment on tan φ", fit.slope, "t·m", "least squares"),
        ("gm_m", "GM as inclined", gm_m, "m", "slope / Δ"),
        ("km_m", "KM", ship.km_m, "m", ""),
        ("free_surface_correction_m", "Free-surface correction", correction_m, "m", "FSM / Δ"),
        ("kg_m", "KG as inclined", kg_m, "m", "KM − GM − correction"),
        ("lcb_m", "LCB", ship.lcb_m, "m", ""),
        ("lcg_m", "LCG as inclined", lcg_m, "m", "LCB + (KG − KB)·trim/Lpp"),
    ]
    result = IncliningResult(
        points=tuple(points),
        slope_tm=fit.slope,
        intercept_tm=fit.intercept,
        gm_m=gm_m,
        workings=tuple(Working(key, label, value, *rest) for key, label, value, *rest in figures if value is not None),
        checks=tuple(_checks(particulars, test, ship, points, lightship)),
        weights=tuple(weights),
        lightship=lightship,
        serves_as_lightship=particulars.vessel.lightship is None,
    )
    _report_doubts(result, test, log)
    return result


def _as_inclined(particulars: Particulars, test: Inclining, log: CalculationLog) -> _AsInclined:
    aft_m, mid_m, fwd_m = test.draft_aft_m, test.draft_mid_m, test.draft_fwd_m
    draft_m, trim_m = mid_m, None
    if aft_m is not None and fwd_m is not None:
        draft_m, trim_m = (aft_m + fwd_m) / 2 if mid_m is None else (aft_m + 6 * mid_m + fwd_m) / 8, aft_m - fwd_m
    try:
        found = _from_drafts(particulars, test, draft_m, trim_m, log)
    except (MissingDataError, InputError) as error:
        if test.displacement_t and test.km_m:
            return _AsInclined(test.displacement_t, test.km_m, draft_m=draft_m, trim_m=trim_m)
        text = f"The inclining test cannot be reduced: {str(error).rstrip('.')}. Or type its Displacement and KM."
        raise InputError(text, test.source) from error
    return replace(found, displacement_t=test.displacement_t or found.displacement_t, km_m=test.km_m or found.km_m)


def _from_drafts(
    particulars: Particulars, test: Inclining, draft_m: float | None, trim_m: float | None, log: CalculationLog
) -> _AsInclined:
    if draft_m is None:
        raise MissingDataError("type the drafts aft and forward")
    density = test.water_density_t_m3 or particulars.density_t_m3
    if test.water_density_t_m3 is None:
        log.default("Water density in the inclining test", f"{density:.3f} t/m³", "as on Vessel")
    table, trim = particulars.hydrostatics, trim_m or 0.0
    if particulars.hull and not table:
        found = particulars.hull.hydrostatics(draft_m, trim, density)
        return _AsInclined(found.displacement_t, found.km_m or 0.0, found.kb_m, found.lcb_m, draft_m, trim_m, True)
    table_t = particulars.displacement_t(draft_m, trim)
    row = table.row_at(table_t, trim)
    if (km_m := test.km_m or row.km_m) is None:
        raise MissingDataError("the Hydrostatics table has no KM column")
    displacement_t = table_t * density / particulars.table_density_t_m3
    return _AsInclined(displacement_t, km_m, row.kb_m, row.lcb_m, draft_m, trim_m, table.nearest_trim_m(trim) == trim)


def _points(test: Inclining, log: CalculationLog) -> list[IncliningPoint]:
    from scipy.stats import siegelslopes  # slow to load, and few workbooks need it

    moments_tm = np.cumsum([shift.weight_t * shift.distance_m for shift in test.shifts]).tolist()
    readings = [
        (shift, IncliningPoint(shift.name, number, moment_tm, deflection_m, deflection_m / length_m, False, shift.used))
        for shift, moment_tm in zip(test.shifts, moments_tm, strict=True)
        for number, (deflection_m, length_m) in enumerate(zip(shift.deflections_m, test.pendulums_m, strict=True), 1)
        if deflection_m is not None
    ]
    start = (
        []
        if moments_tm[:1] == [0]
        else [
            IncliningPoint("Start", number + 1, 0.0, 0.0, 0.0, False, True) for number in range(len(test.pendulums_m))
        ]
    )
    moments, tangents = (
        np.array([(point.moment_tm, point.tangent) for point in start + [p for _, p in readings] if point.used])
        .reshape(-1, 2)
        .T
    )
    if len(set(moments)) < 2 or len(set(tangents)) < 2:
        raise InputError(
            "The inclining test has no readings that heel the ship. Type its shifts and deflections.", test.source
        )
    # Repeated medians, since a least-squares line bends towards the very reading that it should show up.
    slope, intercept = siegelslopes(tangents, moments)
    deviation = 1.4826 * np.median(np.abs(tangents - slope * moments - intercept))
    allowed = max(_STRAY_DEVIATIONS * deviation, _STRAY_SHARE * np.abs(slope * moments).max())
    points = start
    for shift, point in readings:
        stray = bool(abs(point.tangent - slope * point.moment_tm - intercept) > allowed)
        if stray and point.used:
            text = f'Pendulum {point.pendulum} is off the line at "{shift.name}".'
            log.warn(f"{text} It stays in the fit: repeat or explain it, or type no under Use.", shift.source)
        points.append(replace(point, stray=stray))
    return points


def _checks(
    particulars: Particulars, test: Inclining, ship: _AsInclined, points: list[IncliningPoint], lightship: Weight
) -> list[Criterion]:
    def check(
        name: str, title: str, comparison: Comparison, required: float, actual: float, unit: str = ""
    ) -> Criterion:
        return Criterion(f"inclining.{name}", title, _CLAUSE, comparison, required, actual, unit)

    used = [point for point in points if point.used]
    pendulums = {point.pendulum for point in used if point.deflection_m}
    heels_deg = [degrees(atan(max(way * point.tangent for point in used))) for way in (1, -1)]
    deflection_m = min(
        max(way * point.deflection_m for point in used if point.pendulum == number)
        for number in pendulums
        for way in (1, -1)
    )
    movements = sum(bool(shift.weight_t * shift.distance_m) for shift in test.shifts)
    strays = sum(point.stray for point in used)
    checks = [
        check("least_heel", "Heel to the lesser side", ">=", 1.0, min(heels_deg), "deg"),
        check("greatest_heel", "Greatest heel", "<=", 4.0, max(heels_deg), "deg"),
        check("pendulums", "Pendulums", ">=", 2, len(pendulums), "no."),
        replace(
            check("deflection", "Least full deflection to a side", ">=", 0.15, deflection_m, "m"),
            reason="this limit is not checked against the Code's text",
        ),
        check(
            "movements", "Weight movements (seven if the plot is straight)", ">=", 8 if strays else 7, movements, "no."
        ),
        check("strays", "Stray readings in the fit", "<=", 0, strays, "no."),
    ]
    lpp_m, stated = particulars.vessel.lpp_m, particulars.vessel.lightship
    if lpp_m and ship.trim_m is not None and not ship.at_actual_trim:
        checks.append(check("trim", "Trim, with level-keel hydrostatics", "<=", 0.01 * lpp_m, abs(ship.trim_m), "m"))
    if stated and stated.weight_t:
        off_t = abs(lightship.weight_t - stated.weight_t)
        checks.append(
            check("weight", "Lightship against Vessel's, within 2 %", "<=", 0.02 * stated.weight_t, off_t, "t")
        )
    if stated and lpp_m and stated.lcg_m is not None and lightship.lcg_m is not None:
        off_m = abs(lightship.lcg_m - stated.lcg_m)
        checks.append(check("lcg", "LCG against Vessel's, within 1 % of Lpp", "<=", 0.01 * lpp_m, off_m, "m"))
    if stated and stated.vcg_m is not None:
        above = check(
            "vcg", "VCG above Vessel's, within 1 %", "<=", 0.01 * stated.vcg_m, lightship.vcg_m - stated.vcg_m, "m"
        )
        checks.append(replace(above, clause="stabbatch's own check"))
    return checks


def _report_doubts(result: IncliningResult, test: Inclining, log: CalculationLog) -> None:
    failed = [check for check in result.checks if check.status != "pass"]
    for check in failed:
        log.warn(
            f'The inclining test misses the check "{check.title}": {check.actual:.4g} against {check.required:.4g}.',
            test.source,
        )
    if failed:
        log.caveat("The inclining test misses some of its checks.")
