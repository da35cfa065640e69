"""Shear force and bending moment against the Strength sheet, checked whatever the rules are."""

from dataclasses import replace
from math import isinf

from stabbatch.model.condition_results import Flotation, Loading, RuleResult
from stabbatch.model.features.strength import STRENGTH, Line, SeaState, Strength, StrengthData, StrengthPoint, Unplaced
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Settings
from stabbatch.model.verdict import Criterion
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.strength.permissible import bands
from stabbatch.stability.strength.still_water import still_water

SHEAR = Criterion(f"{STRENGTH}.shear", "Shear force, share of the permissible", "", "<=", 100.0, None, "%")
MOMENT = Criterion(f"{STRENGTH}.moment", "Bending moment, share of the permissible", "", "<=", 100.0, None, "%")

_TITLE = "Longitudinal strength"
_WHERE = {"sea": "at sea", "harbour": "in harbour"}
_COLUMNS = {SHEAR: ("Max shear", "Min shear"), MOMENT: ("Max hogging", "Max sagging")}
_SENSES = {SHEAR: ("positive", "negative"), MOMENT: ("hogging", "sagging")}
_NAMED_POINTS = 4
# Of the length: limits that stop further than this from an end are held level over enough of the ship to say so.
_SHORT_OF_THE_END = 0.1


def judge_strength(
    particulars: Particulars, loading: Loading, flotation: Flotation, settings: Settings, log: CalculationLog
) -> tuple[Strength | None, RuleResult]:
    """The curves and the criteria for any loading at its upright flotation.

    There are no curves for a ship that gives nothing for strength, or too little, and no criteria without limits.
    """
    data, state = particulars.ship.strength, settings.strength_limits or "sea"
    rule = RuleResult(STRENGTH, _TITLE, ())
    asked = settings.lightship_distribution or settings.strength_limits
    if not (data or asked or any(weight.x_aft_m is not None for weight in loading.weights)):
        return None, rule
    blanks = _criteria_given(data, state, log)
    if blanks and settings.strength_limits is None:
        log.default("Strength limits", "sea", "the still-water limits for a ship at sea")
    try:
        density = settings.water_density_t_m3 or particulars.density_t_m3
        found = still_water(particulars, loading, flotation, density, state)
    except MissingDataError as missing:
        if not blanks:
            log.not_checked(_TITLE, str(missing))
        return None, replace(rule, criteria=tuple(replace(each, reason=str(missing)) for each in blanks))
    _remark(found, particulars, blanks, log)
    is_accepted = not found.is_estimate or settings.lightship_distribution == "standard"
    criteria = tuple(_judged(each, found, is_accepted) for each in blanks)
    return found, replace(rule, criteria=criteria)


def _criteria_given(data: StrengthData, state: SeaState, log: CalculationLog) -> list[Criterion]:
    """Those that have a limit in either state."""
    given = [each for each, band in zip(_COLUMNS, bands(data.limits, "harbour"), strict=True) if band]
    if given and state == "harbour":
        has_own = any(row.state == "harbour" for row in data.limits)
        log.caveat(
            "Strength is judged by the harbour limits: the ship may not go to sea on this verdict."
            if has_own
            else "The Strength sheet has no harbour limits, so those for sea are used."
        )
    return [replace(each, clause=f"Strength sheet, {_WHERE[state]}") for each in given]


def _judged(blank: Criterion, found: Strength, is_accepted: bool) -> Criterion:
    kind = SHEAR if blank.id == SHEAR.id else MOMENT
    curves = found.curves
    point, line, limits = (
        (found.governing_shear, curves.shear_kn, curves.shear_limits_kn)
        if kind is SHEAR
        else (found.governing_moment, curves.moment_knm, curves.moment_limits_knm)
    )
    if found.doubt:
        return replace(blank, reason=found.doubt)
    judged = _at(point, blank, kind) if point else blank
    if judged.status == "fail":
        return judged
    if column := _lacking_column(line, limits, kind):
        return replace(blank, reason=f"the Strength sheet has no {column} {_WHERE[found.state]}: type it")
    if not is_accepted:
        return replace(
            blank,
            reason="the lightship's distribution is only estimated: add a Lightship sheet, or accept the estimate "
            'with Lightship distribution "standard" on Vessel',
        )
    if unplaced := found.unplaced:
        widest = unplaced.governing_shear if kind is SHEAR else unplaced.governing_moment
        if widest and (worst := _at(widest, blank, kind)).status == "fail":
            return replace(
                blank,
                reason=f"spread along the ship, the weights with no ends would give {worst.reason}, which is over "
                f"the limit: type x aft and x fwd for {_names(unplaced)}",
            )
    return judged


def _names(unplaced: Unplaced) -> str:
    more = len(unplaced.names) - _NAMED_POINTS
    return ", ".join(f'"{name}"' for name in unplaced.names[:_NAMED_POINTS]) + f" and {more} more" * (more > 0)


def _at(point: StrengthPoint, blank: Criterion, kind: Criterion) -> Criterion:
    value, percent, unit = (
        (point.shear_kn, point.shear_percent, "kN")
        if kind is SHEAR
        else (point.moment_knm, point.moment_percent, "kN·m")
    )
    where = f"{abs(value):,.0f} {unit} {_SENSES[kind][value < 0]} at x = {point.x_m:z.2f} m"
    if percent is not None and isinf(percent):
        return replace(blank, unattainable=True, reason=f"{where}, where the limit is 0")
    return replace(blank, actual=percent, reason=where)


def _lacking_column(line: Line, limits: tuple[Line, Line], kind: Criterion) -> str | None:
    """A side that the curve reaches and that has no limit."""
    for column, limit, sign in zip(_COLUMNS[kind], limits, (1, -1), strict=True):
        if not limit and (not any(limits) or any(sign * value > 0 for _, value in line)):
            return column
    return None


def _remark(found: Strength, particulars: Particulars, criteria: list[Criterion], log: CalculationLog) -> None:
    data = particulars.ship.strength
    if found.doubt and not criteria:
        log.warn(f"The strength curves are doubtful, as {found.doubt}.")
    if found.is_estimate:
        log.caveat(
            "Strength is an estimate: the lightship is spread by a standard distribution, not by its own weights."
        )
    if points := found.unplaced:
        log.caveat(
            f"For strength, loads with no ends are taken as points: {_names(points)}, {points.weight_t:,.1f} t in all."
        )
    if data.bonjean and particulars.hull:
        log.not_used("Bonjean table", "buoyancy comes from the hull")
    if not criteria:
        log.not_checked(_TITLE, "the curves are shown, but no Strength sheet gives limits")
        return
    if len(criteria) == 1:
        left_out = "Bending moment" if criteria[0].id == SHEAR.id else "Shear force"
        log.not_checked(left_out, "the Strength sheet has no limit for it")
    if lines := [line for band in bands(data.limits, found.state) for line in (band.positive, band.negative) if line]:
        aft_m, fwd_m = found.steps[0].point.x_m, found.steps[-1].point.x_m
        first_m, last_m = max(line[0][0] for line in lines), min(line[-1][0] for line in lines)
        if max(first_m - aft_m, fwd_m - last_m) > _SHORT_OF_THE_END * (fwd_m - aft_m):
            log.caveat(
                f"The strength limits are held level aft of x = {first_m:z.2f} m and forward of x = {last_m:z.2f} m."
            )
