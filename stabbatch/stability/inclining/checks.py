"""What is asked of an inclining test or a survey, and what follows where it falls short."""

from dataclasses import replace
from math import atan, degrees

from stabbatch.model.condition_results import Weight
from stabbatch.model.loading import Inclining
from stabbatch.model.results import IncliningPoint, IncliningResult
from stabbatch.model.verdict import Comparison, Criterion
from stabbatch.stability.inclining.waterline import ReadWaterline
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

# A reading of the waterline this far from the fit is named, and one this far is a slip.
_OFF_M, _FAR_OFF_M = 0.03, 0.1
_CLAUSE = "IS Code B 8.4, annex 1"


def _check(name: str, title: str, comparison: Comparison, required: float, actual: float, unit: str) -> Criterion:
    return Criterion(f"inclining.{name}", title, _CLAUSE, comparison, required, actual, unit)


def _own_check(name: str, title: str, most_m: float, actual_m: float) -> Criterion:
    return replace(_check(name, title, "<=", most_m, actual_m, "m"), clause="stabbatch's own check")


def checks_on_shifts(test: Inclining, points: list[IncliningPoint]) -> list[Criterion]:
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


def checks_on_waterline(particulars: Particulars, water: ReadWaterline | None, trim_m: float | None) -> list[Criterion]:
    """`trim_m` is given where the hydrostatics are not for that trim."""
    lpp_m, checks = particulars.vessel.lpp_m, []
    if lpp_m and trim_m is not None:
        checks.append(_check("trim", "Trim, with level-keel hydrostatics", "<=", 0.01 * lpp_m, abs(trim_m), "m"))
    if water:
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


def checks_on_lightship(particulars: Particulars, lightship: Weight, *, has_vcg: bool) -> list[Criterion]:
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


def report_doubts(result: IncliningResult, test: Inclining, log: CalculationLog) -> None:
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


def settle_survey(particulars: Particulars, found: Weight, checks: list[Criterion], log: CalculationLog) -> None:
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
