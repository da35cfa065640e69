"""What one condition's verdict covers, and what of the workbook had no part in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from stabbatch.model.condition_results import LOAD_LINE, OPEN_POINTS, ConditionResult, RuleResult
from stabbatch.model.coverage import Coverage
from stabbatch.model.features.subdivision import PASSENGER_RULES
from stabbatch.model.settings import SETTING_LABELS, Method, Rule, Settings
from stabbatch.rules.case import Subject
from stabbatch.stability.afloat.windage import has_windage
from stabbatch.stability.log import CalculationLog

# Each of these is A 2.2, or stands in for it.
_GENERAL = {
    Rule.IMO_GENERAL, Rule.IMO_TIMBER, Rule.IMO_FISHING, Rule.IMO_PONTOON, Rule.IMO_SUPPLY, Rule.IMO_WIDE_HULL,
    Rule.IMO_CONTAINER,
}  # fmt: skip
# What a reader may take a pass to cover, unless a rule set of that key or another line speaks of it.
_LOOKED_FOR = {
    LOAD_LINE: Coverage("Load line", "not_checked", "no Summer draft is given"),
    "damage": Coverage("Damage stability", "not_checked", "no damage case is given"),
    "strength": Coverage("Longitudinal strength", "not_checked", "no limits of shear or bending are given"),
}
# The words of a Ship type that make a reader look for a rule set.
_BY_SHIP_TYPE = {
    Rule.IMO_TOWING: r"tug|\btow(ing|boat)|\bahts?\b",
    Rule.IMO_ESCORT: r"escort.*tug|tug.*escort",
    Rule.IMO_ANCHOR_HANDLING: r"anchor|\bahts?\b",
    Rule.IMO_LIFTING: r"crane|heavy.?lift|derrick",
    Rule.MARPOL_27: r"tanker",
}
# These act only where there is something to settle, or after the verdict.
_NEVER_IDLE = {"accepted_trim_m", "accept_no_loads", "accept_deck_awash", "accept_lightship", "check_tolerance"}


@dataclass(frozen=True)
class WatchedSettings(Settings):
    """Settings that remember which of them were asked for, so that an idle one needs no list to be found."""

    asked: set[str] = field(default_factory=set, compare=False, repr=False)

    @classmethod
    def of(cls, settings: Settings) -> "WatchedSettings":
        return cls(**vars(settings))

    def __getattribute__(self, name: str) -> Any:
        if name in SETTING_LABELS:
            object.__getattribute__(self, "asked").add(name)
        return object.__getattribute__(self, name)

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name in SETTING_LABELS and value is not None}


def coverage_of(subject: Subject, result: ConditionResult, log: CalculationLog) -> tuple[Coverage, ...]:
    """To be called last: it also puts the gaps that it finds beside the verdict."""
    _name_skipped_rules(subject, log)
    _name_rules_of_the_type(subject, log)
    _name_idle_tables(subject, result, log)
    # A rule set that stopped part of the way has not asked for all that it needs.
    if all(criterion.actual is not None for criterion in result.criteria if not criterion.id.startswith(OPEN_POINTS)):
        _name_idle_windage(subject, log)
        _name_idle_settings(subject, log)
    lines = [line for rule in result.rules if rule.key != OPEN_POINTS for line in _lines_of(rule)]
    lines += _damage_lines(result)
    lines += log.coverage
    if not subject.rules:
        lines.append(Coverage("Intact stability rules", "not_checked", "Rules is none"))
    if subject.loading.lcg_m is None:
        lines.append(Coverage("Trim", "not_checked", "no LCG is given"))
    subjects, keys = {line.subject for line in lines}, {rule.key for rule in result.rules}
    lines += [line for key, line in _LOOKED_FOR.items() if key not in keys and line.subject not in subjects]
    return tuple(dict.fromkeys(lines))


def _lines_of(rule: RuleResult) -> Iterator[Coverage]:
    lacking = [criterion for criterion in rule.criteria if criterion.status == "not_evaluated"]
    if not lacking:
        yield Coverage(rule.title, "checked")
    else:
        subject = rule.title if len(lacking) == len(rule.criteria) else f"{rule.title}, in part"
        yield Coverage(subject, "not_checked", "; ".join(dict.fromkeys(each.reason or "" for each in lacking)))


def _damage_lines(result: ConditionResult) -> Iterator[Coverage]:
    subject = "Damage stability"
    if result.damage and result.settings.damage_rules:
        open_cases = [case for case in result.damage if case.status == "incomplete"]
        if count := len(result.damage) - len(open_cases):
            rules = ", ".join(result.settings.damage_rules)
            yield Coverage(subject, "checked", f"{rules}; {count} case{'s' * (count > 1)}")
        if open_cases:
            lacking = [each for case in open_cases for each in case.criteria if each.status == "not_evaluated"]
            reasons = "; ".join(dict.fromkeys(part for each in lacking for part in (each.reason or "").split("; ")))
            yield Coverage(subject + ", in part" * bool(count), "not_checked", reasons)


def _name_skipped_rules(subject: Subject, log: CalculationLog) -> None:
    """Part A of the IS Code is mandatory wherever any of the Code is applied."""
    rules, settings, on_vessel = set(subject.rules), subject.settings, subject.particulars.ship.settings
    named = set()
    if any(rule.startswith("IMO") or rule == Rule.GRAIN for rule in rules):
        if not rules & _GENERAL:
            named.add(Rule.IMO_GENERAL)
            log.not_checked("IMO general criteria", "IMO general is not among the Rules")
        if not rules & {Rule.IMO_WEATHER, Rule.IMO_PONTOON}:
            named.add(Rule.IMO_WEATHER)
            why = "IMO weather is not among the Rules"
            if not has_windage(subject.particulars, settings):
                why = "no windage is given" + (f", and {why}" if settings.rules else "")
            log.not_checked("IMO weather criterion", why)
    if dropped := [rule for rule in on_vessel.rules or () if rule not in {*rules, *named, Rule.LIMITS}]:
        log.not_used(", ".join(dropped), "the condition's own Rules replace those on Vessel")
    if replaced := [rule for rule in on_vessel.damage_rules or () if rule not in (settings.damage_rules or ())]:
        log.not_used(", ".join(replaced), "the condition's own Damage rules replace those on Vessel")
    if Rule.GRAIN not in rules and any(each.vhm_m4 and each.weight_t for each in subject.loading.weights):
        log.not_used("Grain heeling moments", "Grain is not among the Rules")


def _name_rules_of_the_type(subject: Subject, log: CalculationLog) -> None:
    """A Ship type applies no rule. A tug need not tow in every condition, so one that has the rule is enough."""
    ship = subject.particulars.ship
    asked = {*subject.rules, *(rule for each in ship.conditions for rule in each.settings.rules or ())}
    asked.update(ship.settings.rules or ())
    ship_type = ship.vessel.title_block.ship_type or ""
    for rule, words in _BY_SHIP_TYPE.items():
        if rule not in asked and re.search(words, ship_type, re.IGNORECASE):
            log.not_checked(rule.value, f'the Ship type is "{ship_type}", but no condition has it among its Rules')


def _name_idle_tables(subject: Subject, result: ConditionResult, log: CalculationLog) -> None:
    particulars, settings = subject.particulars, result.settings
    ship = particulars.ship
    sources = {Method.KN_TABLE: ship.kn, Method.GZ_TABLE: ship.gz, Method.HULL: ship.hull}
    for method, data in sources.items():
        if data and result.method not in (method, None):
            name = "Hull, for the intact GZ curve" if method == Method.HULL else method.value
            source = "wall-sided formula" if result.method == Method.WALL_SIDED else result.method
            log.not_used(name, f"GZ is from the {source}; GZ source chooses")
    if ship.hydrostatics and settings.method == Method.HULL:
        log.not_used("Hydrostatics table", "GZ source is the hull")
    if ship.limits and Rule.LIMITS not in subject.rules:
        log.not_used("Limits table", "Rules is none")

    if any(opening.weathertight for opening in ship.openings) and not (result.damage or particulars.subdivision):
        log.not_used("Weathertight openings", "they must be dry at rest, but set no flooding angle")


def _name_idle_windage(subject: Subject, log: CalculationLog) -> None:
    particulars, settings = subject.particulars, subject.settings
    if has_windage(particulars, settings) and not (
        subject.has_met_wind or settings.icing or particulars.ship.settings.subdivision_rules == PASSENGER_RULES
    ):
        log.not_used("Windage", "no rule applied has a wind")


def _name_idle_settings(subject: Subject, log: CalculationLog) -> None:
    settings = subject.settings
    if isinstance(settings, WatchedSettings):
        windage = {"windage_area_m2", "windage_lever_m"}  # named with the Windage sheet
        of_index = {"damaged_tanks", "intermediate_stages"} if subject.particulars.subdivision else set()
        idle = [name for name in settings.given() if name not in settings.asked | _NEVER_IDLE | windage | of_index]
        if idle:
            log.not_used(", ".join(SETTING_LABELS[name] for name in idle), "given, but nothing applied asks for it")
