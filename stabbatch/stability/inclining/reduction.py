"""The inclining test or lightweight survey, reduced to the lightship's weight and centre."""

from dataclasses import dataclass, replace
from math import atan, degrees
from statistics import linear_regression

import numpy as np

from stabbatch.model.condition_results import Weight, Working
from stabbatch.model.loading import Inclining
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.results import IncliningPoint, IncliningResult
from stabbatch.stability.afloat.loading import moment_sums
from stabbatch.stability.inclining.checks import (
    checks_on_lightship,
    checks_on_shifts,
    checks_on_waterline,
    report_doubts,
    settle_survey,
)
from stabbatch.stability.inclining.waterline import ReadWaterline, fit_waterline
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import plain_weight

# A reading is stray when it is off the line by both four robust deviations and this share of the greatest reading.
_STRAY_SHARE, _STRAY_DEVIATIONS = 0.02, 4.0


@dataclass(frozen=True)
class _AsInclined:
    displacement_t: float
    km_m: float
    kb_m: float | None = None
    lcb_m: float | None = None
    draft_m: float | None = None
    trim_m: float | None = None
    at_actual_trim: bool = False
    water: ReadWaterline | None = None
    is_by_hull: bool = False


def reduce_inclining(particulars: Particulars, test: Inclining, log: CalculationLog) -> IncliningResult:
    ship, is_survey = _as_inclined(particulars, test, log), not (test.shifts or test.pendulums_m)
    what, state = ("lightweight survey", "as surveyed") if is_survey else ("inclining test", "as inclined")
    items = [plain_weight(item) for item in test.items]
    if test.fsm_tm is None:
        log.default(f"Free surface in the {what}", "none")
    correction_m = (test.fsm_tm or 0.0) / ship.displacement_t
    points, slope_tm, intercept_tm = ([], 0.0, 0.0) if is_survey else _fit(test, log)
    if is_survey:
        kg_m, how = _surveyed_kg_m(particulars, test, ship.displacement_t, items), "from the typed lightship VCG"
        gm_m = ship.km_m - kg_m - correction_m
    else:
        gm_m = slope_tm / ship.displacement_t
        kg_m, how = ship.km_m - gm_m - correction_m, "KM − GM − correction"
    lcg_m = ship.lcb_m
    if lcg_m is not None and ship.kb_m is not None and (lpp_m := particulars.vessel.lpp_m):
        # G is plumb above B, and with the stern down the plumb line leans forward in the ship.
        lcg_m += (kg_m - ship.kb_m) * (ship.trim_m or 0.0) / lpp_m
    if (tangent := ship.water.list_tangent if ship.water else None) is None:
        log.default("List in the survey" if is_survey else "List before the inclining test", "none")
    tcg_m = round(gm_m * (tangent or 0.0), 9) + 0.0
    weights = [Weight(f"Ship {state}", ship.displacement_t, kg_m, lcg_m, tcg_m, source=test.source)]
    weights += items if lcg_m is not None else [replace(item, lcg_m=None) for item in items]
    sums = moment_sums(weights, test.source)
    lightship = Weight(
        "Lightship", sums.displacement_t, sums.kg_m, sums.lcg_m, sums.tcg_m, is_lightship=True, source=test.source
    )
    figures = [
        *_waterline_figures(test, ship),
        ("displacement_t", f"Displacement {state}", ship.displacement_t, "t", ""),
        ("slope_tm", "Slope of moment on tan φ", None if is_survey else slope_tm, "t·m", "least squares"),
        ("gm_m", "GM as inclined", None if is_survey else gm_m, "m", "slope / Δ"),
        ("km_m", "KM", ship.km_m, "m", ""),
        ("free_surface_correction_m", "Free-surface correction", correction_m, "m", "FSM / Δ"),
        ("kg_m", f"KG {state}", kg_m, "m", how),
        ("lcb_m", "LCB", ship.lcb_m, "m", ""),
        ("lcg_m", f"LCG {state}", lcg_m, "m", "LCB + (KG − KB)·trim/Lpp"),
        ("tcg_m", f"TCG {state}", None if tangent is None else tcg_m, "m", "GM·tan(list)"),
    ]
    checks = [] if is_survey else checks_on_shifts(test, points)
    checks += checks_on_waterline(particulars, ship.water, None if ship.at_actual_trim else ship.trim_m)
    against_typed = checks_on_lightship(particulars, lightship, has_vcg=not is_survey or bool(test.lightship_vcg_m))
    result = IncliningResult(
        points=tuple(points),
        slope_tm=slope_tm,
        intercept_tm=intercept_tm,
        gm_m=None if is_survey else gm_m,
        workings=tuple(Working(key, label, value, *rest) for key, label, value, *rest in figures if value is not None),
        checks=(*checks, *against_typed),
        weights=tuple(weights),
        lightship=lightship,
        serves_as_lightship=particulars.vessel.lightship is None,
        readings=ship.water.readings if ship.water else (),
    )
    report_doubts(result, test, log)
    if is_survey:
        settle_survey(particulars, lightship, against_typed, log)
    elif test.lightship_vcg_m is not None:
        log.not_used("Lightship VCG on Inclining", "the shifts measure it")
    return result


def _fit(test: Inclining, log: CalculationLog) -> tuple[list[IncliningPoint], float, float]:
    points = _points(test, log)
    used = [point for point in points if point.used]
    fit = linear_regression([point.tangent for point in used], [point.moment_tm for point in used])
    if fit.slope <= 0:
        text = "The pendulums swing against the weights. Type distances and deflections both positive to starboard."
        raise InputError(text, test.source)
    return points, fit.slope, fit.intercept


def _surveyed_kg_m(particulars: Particulars, test: Inclining, displacement_t: float, items: list[Weight]) -> float:
    """A survey measures no height, so this is the KG that leaves the typed VCG when the items are on and off."""
    typed = particulars.vessel.lightship
    if (vcg_m := test.lightship_vcg_m or (typed.vcg_m if typed else None)) is None:
        text = 'With no weight shifts this is a lightweight survey, which finds no VCG. Type "Lightship VCG (m)" here'
        raise InputError(f"{text}, or the shifts with their pendulums.", test.source)
    lightship_t = displacement_t + sum(item.weight_t for item in items)
    return (lightship_t * vcg_m - sum(item.vertical_moment_tm for item in items)) / displacement_t


def _waterline_figures(test: Inclining, ship: _AsInclined) -> list[tuple[str, str, float | None, str, str]]:
    how, fitted = "(aft + 6·mid + fwd)/8" if test.draft_mid_m else "(aft + fwd)/2", []
    if water := ship.water:
        list_deg = None if water.list_tangent is None else degrees(atan(water.list_tangent))
        fitted = [
            ("draft_aft_m", "Moulded draft at AP", water.aft_m, "m", "least squares"),
            ("draft_fwd_m", "Moulded draft at FP", water.fwd_m, "m", "least squares"),
            ("sag_m", "Sag at midship", water.sag_m, "m", "hog is negative"),
            ("list_deg", "List to starboard", list_deg, "deg", ""),
        ]
        if water.sag_m is not None:
            how = "with the sag over the waterplane" if ship.is_by_hull else "(aft + fwd)/2 + ¾·sag"
    return [
        *fitted,
        ("draft_m", "Mean draft", ship.draft_m, "m", how),
        ("trim_m", "Trim by the stern", ship.trim_m, "m", ""),
    ]


def _as_inclined(particulars: Particulars, test: Inclining, log: CalculationLog) -> _AsInclined:
    aft_m, mid_m, fwd_m = test.draft_aft_m, test.draft_mid_m, test.draft_fwd_m
    draft_m, trim_m, water = mid_m, None, None
    hull = None if particulars.hydrostatics else particulars.hull
    if aft_m is not None and fwd_m is not None:
        draft_m, trim_m = (aft_m + fwd_m) / 2 if mid_m is None else (aft_m + 6 * mid_m + fwd_m) / 8, aft_m - fwd_m
    if test.readings:
        try:
            water = fit_waterline(particulars, test.readings, log)
        except MissingDataError as missing:
            raise InputError(f"The readings cannot be placed: {missing}. Type it on Vessel.", test.source) from missing
        draft_m, trim_m = water.plane_m(hull)
    try:
        found = _from_drafts(particulars, test, draft_m, trim_m, log)
    except (MissingDataError, InputError) as error:
        if not (test.displacement_t and test.km_m):
            text = f"The inclining test cannot be reduced: {str(error).rstrip('.')}. Or type its Displacement and KM."
            raise InputError(text, test.source) from error
        found = _AsInclined(test.displacement_t, test.km_m, draft_m=draft_m, trim_m=trim_m)
    found = replace(found, water=water, is_by_hull=hull is not None)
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
