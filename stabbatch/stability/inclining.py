"""The inclining test or lightweight survey, reduced to the lightship's weight and centre."""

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
from stabbatch.stability.read_waterline import ReadWaterline, fit_waterline
from stabbatch.stability.tanks.contents import plain_weight

# A reading is stray when it is off the line by both four robust deviations and this share of the greatest reading.
_STRAY_SHARE, _STRAY_DEVIATIONS = 0.02, 4.0
# A reading of the waterline this far from the fit is named, and one this far is a slip.
_OFF_M, _FAR_OFF_M = 0.03, 0.1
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
    checks = [] if is_survey else _checks_on_shifts(test, points)
    checks += _checks_on_waterline(particulars, ship)
    against_typed = _checks_on_lightship(particulars, lightship, has_vcg=not is_survey or bool(test.lightship_vcg_m))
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
    _report_doubts(result, test, log)
    if is_survey:
        _settle_survey(particulars, lightship, against_typed, log)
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
    if (vcg_m := test.lightship_vcg_m or (typed and typed.vcg_m)) is None:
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


def _check(name: str, title: str, comparison: Comparison, required: float, actual: float, unit: str) -> Criterion:
    return Criterion(f"inclining.{name}", title, _CLAUSE, comparison, required, actual, unit)


def _own_check(name: str, title: str, most_m: float, actual_m: float) -> Criterion:
    return replace(_check(name, title, "<=", most_m, actual_m, "m"), clause="stabbatch's own check")


def _checks_on_shifts(test: Inclining, points: list[IncliningPoint]) -> list[Criterion]:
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
    return [
        _check("least_heel", "Heel to the lesser side", ">=", 1.0, min(heels_deg), "deg"),
        _check("greatest_heel", "Greatest heel", "<=", 4.0, max(heels_deg), "deg"),
        _check("pendulums", "Pendulums", ">=", 2, len(pendulums), "no."),
        replace(
            _check("deflection", "Least full deflection to a side", ">=", 0.15, deflection_m, "m"),
            reason="this limit is not checked against the Code's text",
        ),
        _check(
            "movements", "Weight movements (seven if the plot is straight)", ">=", 8 if strays else 7, movements, "no."
        ),
        _check("strays", "Stray readings in the fit", "<=", 0, strays, "no."),
    ]


def _checks_on_waterline(particulars: Particulars, ship: _AsInclined) -> list[Criterion]:
    lpp_m, checks = particulars.vessel.lpp_m, []
    if lpp_m and ship.trim_m is not None and not ship.at_actual_trim:
        checks.append(_check("trim", "Trim, with level-keel hydrostatics", "<=", 0.01 * lpp_m, abs(ship.trim_m), "m"))
    if water := ship.water:
        used = [reading for reading in water.readings if reading.used]
        stations = 2 + (water.sag_m is not None)
        checks += [
            _check("sides", "Sides of the ship read", ">=", 2, 1 + (water.list_tangent is not None), "no."),
            _check("stations", "Read aft, amidships and forward", ">=", 3, stations, "no."),
            _own_check("residual", "Furthest reading from the fit", _OFF_M, max(abs(each.residual_m) for each in used)),
        ]
        if all(reading.draft_m is None for reading in used):
            least = min(sum(way * reading.y_m > 0 for reading in used) for way in (1, -1))
            checks.append(_check("freeboards", "Freeboards on each side", ">=", 5, least, "no."))
        if lpp_m and water.sag_m is not None:
            checks.append(_own_check("sag", "Hog or sag, within Lpp/500", lpp_m / 500, abs(water.sag_m)))
    return checks


def _checks_on_lightship(particulars: Particulars, lightship: Weight, *, has_vcg: bool) -> list[Criterion]:
    lpp_m, stated, checks = particulars.vessel.lpp_m, particulars.vessel.lightship, []
    if stated and stated.weight_t:
        off_t = abs(lightship.weight_t - stated.weight_t)
        checks.append(
            _check("weight", "Lightship against Vessel's, within 2 %", "<=", 0.02 * stated.weight_t, off_t, "t")
        )
    if stated and lpp_m and stated.lcg_m is not None and lightship.lcg_m is not None:
        off_m = abs(lightship.lcg_m - stated.lcg_m)
        checks.append(_check("lcg", "LCG against Vessel's, within 1 % of Lpp", "<=", 0.01 * lpp_m, off_m, "m"))
    if has_vcg and stated and stated.vcg_m is not None:
        above_m = lightship.vcg_m - stated.vcg_m
        checks.append(_own_check("vcg", "VCG above Vessel's, within 1 %", 0.01 * stated.vcg_m, above_m))
    return checks


def _report_doubts(result: IncliningResult, test: Inclining, log: CalculationLog) -> None:
    failed, what = [check for check in result.checks if check.status != "pass"], result.title.lower()
    for check in failed:
        text = f'The {what} misses the check "{check.title}": {check.actual:.4g} against {check.required:.4g}.'
        log.warn(text, test.source)
    if failed:
        log.caveat(f"The {what} misses some of its checks.")
    pairs = [pair for pair in zip(result.readings, test.readings, strict=True) if pair[0].used]
    fitted, given = max(pairs, key=lambda pair: abs(pair[0].residual_m), default=(None, None))
    if fitted and given and abs(fitted.residual_m) > _OFF_M:
        text = f'"{given.name}" is {abs(fitted.residual_m):.3f} m off the waterline of all the readings'
        log.warn(f"{text}. It stays in the fit: correct it, or type no under Use.", given.source)
        if abs(fitted.residual_m) > _FAR_OFF_M:
            log.withhold_pass("readings", "The readings of the waterline agree", text)


def _settle_survey(particulars: Particulars, found: Weight, checks: list[Criterion], log: CalculationLog) -> None:
    """A ship that has moved from its typed lightship is due for a new inclining test."""
    figures = f"it finds {found.weight_t:,.1f} t" + ("" if found.lcg_m is None else f" at LCG {found.lcg_m:.3f} m")
    if particulars.vessel.lightship is None:
        log.not_checked("Lightship VCG", "it is typed, as a lightweight survey measures none")
    elif all(check.status == "pass" for check in checks):
        log.checked("Lightship", f"within the limits of the lightweight survey: {figures}")
    elif particulars.ship.settings.accept_lightship == "yes":
        log.not_used("Lightweight survey", f"{figures}; Accept typed lightship allows it")
    else:
        remedy = "Correct the typed lightship, or set Accept typed lightship to yes on Vessel"
        log.withhold_pass("lightship", "The lightship is borne out by the survey", f"{figures}. {remedy}")
