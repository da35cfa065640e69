"""Which rule sets there are, and which of them a condition gets."""

from collections.abc import Sequence

from stabbatch.model.condition_results import ConditionResult, Loading
from stabbatch.model.messages import InputError, did_you_mean
from stabbatch.model.settings import DamageRule, Rule, Settings
from stabbatch.model.ship import Ship
from stabbatch.rules.case import Subject
from stabbatch.rules.damage import load_lines, marpol, solas_90
from stabbatch.rules.intact import approved_limits, cfr_170_170, cfr_170_173, grain, marpol_27, own_criteria
from stabbatch.rules.intact.imo import (
    container,
    fishing,
    general,
    passenger,
    pontoon,
    supply,
    timber,
    weather,
    wide_hull,
)
from stabbatch.rules.intact.navy import german_navy, uk_navy, us_navy
from stabbatch.rules.intact.workboats import anchor_handling, escort, lifting, towing
from stabbatch.rules.intact.workboats.choice import general_criteria
from stabbatch.rules.rule_set import Limit, RuleSet
from stabbatch.rules.subdivision import gm_line
from stabbatch.stability.afloat.windage import has_windage
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars, applies

RULE_SETS: dict[Rule, RuleSet] = {
    Rule.IMO_GENERAL: general.RULE_SET,
    Rule.IMO_WEATHER: weather.RULE_SET,
    Rule.GRAIN: grain.RULE_SET,
    Rule.IMO_PASSENGER: passenger.RULE_SET,
    Rule.IMO_TIMBER: timber.RULE_SET,
    Rule.IMO_FISHING: fishing.RULE_SET,
    Rule.IMO_PONTOON: pontoon.RULE_SET,
    Rule.IMO_SUPPLY: supply.RULE_SET,
    Rule.IMO_WIDE_HULL: wide_hull.RULE_SET,
    Rule.IMO_CONTAINER: container.RULE_SET,
    Rule.IMO_TOWING: towing.RULE_SET,
    Rule.IMO_ESCORT: escort.RULE_SET,
    Rule.IMO_LIFTING: lifting.RULE_SET,
    Rule.IMO_ANCHOR_HANDLING: anchor_handling.RULE_SET,
    Rule.MARPOL_27: marpol_27.AT_SEA,
    Rule.MARPOL_27_IN_PORT: marpol_27.IN_PORT,
    Rule.US_NAVY_WIND: us_navy.WIND,
    Rule.US_NAVY_TURNING: us_navy.TURNING,
    Rule.US_NAVY_LIFTING: us_navy.LIFTING,
    Rule.US_NAVY_CROWDING: us_navy.CROWDING,
    Rule.UK_NAVY_GENERAL: uk_navy.GENERAL,
    Rule.UK_NAVY_WIND: uk_navy.WIND,
    Rule.UK_NAVY_TURNING: uk_navy.TURNING,
    Rule.UK_NAVY_LIFTING: uk_navy.LIFTING,
    Rule.UK_NAVY_CROWDING: uk_navy.CROWDING,
    Rule.GERMAN_NAVY_WIND: german_navy.WIND,
    Rule.GERMAN_NAVY_TURNING: german_navy.TURNING,
    Rule.CFR_170_170: cfr_170_170.RULE_SET,
    Rule.CFR_170_173: cfr_170_173.RULE_SET,
    Rule.LIMITS: approved_limits.RULE_SET,
}
DAMAGE_RULE_SETS: dict[DamageRule, RuleSet] = {
    DamageRule.MARPOL: marpol.RULE_SET,
    DamageRule.LOAD_LINES: load_lines.RULE_SET,
    DamageRule.SOLAS_90: solas_90.RULE_SET,
    DamageRule.IBC: marpol.IBC_RULE_SET,
}
LIMITS: dict[str, Limit] = {
    limit.id: limit
    for rule_set in (*RULE_SETS.values(), *DAMAGE_RULE_SETS.values())
    for limit in (*rule_set.limits, *rule_set.sometimes)
}


def chosen_rules(
    particulars: Particulars, settings: Settings, loading: Loading | None, log: CalculationLog
) -> tuple[Rule, ...]:
    """Those asked for with the ones they stand on; with none asked for, IMO general and what there is data for."""
    ship, asked = particulars.ship, list(settings.rules or ())
    # Grain says what one condition carries. It is no reason to drop the ship's other rules.
    adds_to_vessel = set(asked) - {Rule.LIMITS} == {Rule.GRAIN}
    if settings.rules is None or adds_to_vessel:
        on_vessel = ship.settings.rules
        asked += _by_default(particulars, settings, loading, log) if on_vessel is None else on_vessel
    brought = {each for rule in asked for each in RULE_SETS[rule].brings}
    if Rule.IMO_CONTAINER in asked and settings.container_criteria == "alone":
        others = [rule for rule in asked if rule != Rule.IMO_CONTAINER]
        brought = {Rule.IMO_WEATHER, *(each for rule in others for each in RULE_SETS[rule].brings)}
        if Rule.IMO_GENERAL not in {*asked, *brought}:
            log.caveat("The containership criteria stand in place of IMO general, which needs the flag's consent.")
    brought.update(general_criteria({*asked, *brought}, settings, has_windage=has_windage(particulars, settings)))
    if asked and ship.limits:
        brought.add(Rule.LIMITS)
    return tuple(rule for rule in Rule if rule in {*asked, *brought})


def _by_default(
    particulars: Particulars, settings: Settings, loading: Loading | None, log: CalculationLog
) -> list[Rule]:
    has_data = {
        Rule.IMO_GENERAL: True,
        Rule.IMO_WEATHER: has_windage(particulars, settings),
        Rule.GRAIN: loading is not None and any(weight.vhm_m4 and weight.weight_t for weight in loading.weights),
        Rule.LIMITS: bool(particulars.ship.limits),
    }
    asked = [rule for rule, there in has_data.items() if there]
    log.default("Rules", "IMO general, with IMO weather, Grain and Limits where their data is there")
    if left_out := ", ".join(rule for rule in has_data if rule not in asked):
        log.note(f"No Rules are given, so {', '.join(asked)} applied. Left out for lack of data: {left_out}.")
    return asked


def intact_rule_sets(subject: Subject) -> list[RuleSet]:
    has_own = any(applies(own.conditions, subject.condition) for own in subject.particulars.ship.own_criteria)
    further = [own_criteria.RULE_SET] * has_own + [gm_line.RULE_SET] * gm_line.is_held(subject)
    return [*(RULE_SETS[rule] for rule in subject.rules), *further]


def damage_rule_sets(settings: Settings) -> list[RuleSet]:
    return [DAMAGE_RULE_SETS[rule] for rule in dict.fromkeys(settings.damage_rules or ())]


def warn_of_idle_changes(ship: Ship, conditions: Sequence[ConditionResult], log: CalculationLog) -> None:
    """A stricter limit on a criterion that is not applied would otherwise seem to be met."""
    applied = {criterion.id for condition in conditions for criterion in condition.all_criteria}
    for change in ship.limit_changes:
        if applied and change.id not in applied:
            log.not_used(f"The new limit of {change.id}", "no condition is judged by that criterion")
            log.warn(
                f'The new limit of "{change.id}" has no effect: no condition is judged by that criterion.',
                change.source,
            )


def check_limit_changes(ship: Ship) -> None:
    for change in ship.limit_changes:
        if change.id not in LIMITS:
            text = f'There is no criterion "{change.id}".{did_you_mean(change.id, LIMITS)} The report prints the ids.'
            raise InputError(text, change.source)
