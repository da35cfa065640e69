"""One loading condition, from its loads to its verdict."""

from dataclasses import replace

from stabbatch.model.condition_results import OPEN_POINTS, ConditionResult, DamageResult, RuleResult, Weight
from stabbatch.model.loading import Condition
from stabbatch.model.messages import InputError
from stabbatch.model.settings import SETTING_LABELS, Method, Settings
from stabbatch.model.ship import Ship
from stabbatch.rules.case import Subject
from stabbatch.rules.catalogue import chosen_rules, intact_rule_sets
from stabbatch.rules.coverage.lines import WatchedSettings, coverage_of
from stabbatch.rules.coverage.open_points import (
    check_deck,
    check_lightship,
    check_trimmed_liquids,
    check_typed_surfaces,
)
from stabbatch.rules.damage.assessment import damage_results
from stabbatch.rules.damage.initial_condition import is_prescribed
from stabbatch.rules.damage.trials import Damages
from stabbatch.rules.intact import draft_limits, load_line
from stabbatch.rules.judging import judge, limit_changes, loss_criterion
from stabbatch.rules.limits.advice import advise
from stabbatch.rules.limits.envelopes import with_envelopes
from stabbatch.rules.limits.kg_search import Found, Trial, greatest_rise
from stabbatch.rules.strength import judge_strength
from stabbatch.stability.afloat.allowances import with_allowances
from stabbatch.stability.afloat.curve_figures import describe, with_dynamic_stability
from stabbatch.stability.afloat.drafts import drafts_at_rest
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.launch import resting_flotation
from stabbatch.stability.afloat.loading import Loaded, moment_sums, weigh, with_liquids
from stabbatch.stability.afloat.proof import prove_results, prove_sums
from stabbatch.stability.afloat.state import LostError, State
from stabbatch.stability.afloat.worst_mix import with_worst_mix
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.typed_surfaces import understated_m

_NOTABLE_LIST_DEG = 5.0
_OF_ONE_DRAFT = ("km_m", "draft_m", "flooding_deg", "deck_edge_deg", "windage_area_m2", "container_form_factor")
_SAME_DRAFT = 1.05  # in displacement


def assess(
    particulars: Particulars,
    condition: Condition,
    lightship: Weight | None,
    log: CalculationLog,
    inclined: Weight | None = None,
) -> ConditionResult:
    """`inclined` is the lightship that an inclining test finds, whether or not it is the one in use."""
    settings = particulars.ship.settings.overridden_by(condition.settings)
    result = ConditionResult(
        condition.name, settings, water_density_t_m3=settings.water_density_t_m3 or particulars.density_t_m3
    )
    settings = WatchedSettings.of(settings)
    source = condition.loads[0].cell("weight_t") if condition.loads else condition.source
    try:
        loads = with_worst_mix(particulars, condition.loads, lightship, settings, log)
        weights = weigh(loads, particulars.tanks, settings, log)
        sums = moment_sums([*([lightship] if lightship else []), *weights], source)
        result = replace(result, loading=sums)
        sums = with_allowances(particulars, sums, settings, log, source)
        result = replace(result, loading=sums)
        prove_sums(condition.tallies, sums, log)
        loaded = with_liquids(sums, particulars.tanks, settings, log)
        subject = Subject(particulars, settings, chosen_rules(particulars, settings, sums, log), sums, condition.name)
        if inclined:
            check_lightship(subject, inclined, log)
        state = intact_state(particulars, loaded, settings, log, source)
        return with_envelopes(_judged(result, condition, subject, state, loaded, log), subject, state)
    except LostError as lost:
        log.warn(str(lost), source)
        return replace(result, loss=loss_criterion(str(lost)), advice="Check the weights and their LCGs.")
    except InputError as error:
        log.error(error)
        return replace(result, errors=log.errors)


def with_shared_figures_marked(
    ship: Ship, results: list[ConditionResult], log: CalculationLog
) -> list[ConditionResult]:
    """A figure on Vessel that holds for one draft only is doubtful when it serves several."""
    for name in _OF_ONE_DRAFT:
        sharing = {
            result.name: result.loading.displacement_t
            for condition, result in zip(ship.conditions, results, strict=True)
            if result.loading
            and getattr(condition.settings, name) is None
            and not (name == "km_m" and result.method == Method.HULL)
        }
        if (
            getattr(ship.settings, name) is None
            or not sharing
            or max(sharing.values()) < _SAME_DRAFT * min(sharing.values())
        ):
            continue
        text = f"One {SETTING_LABELS[name]} serves conditions of different displacement."
        log.warn(f"{text} Give each its own on Conditions, unless this is the worst of them.", ship.settings.cell(name))
        results = [replace(each, caveats=(*each.caveats, text)) if each.name in sharing else each for each in results]
    return results


def intact_trial(subject: Subject, state: State, loaded: Loaded) -> Trial:
    def refloat(rise_m: float) -> State:
        try:
            return intact_state(subject.particulars, loaded.raised(rise_m), subject.settings, CalculationLog())
        except InputError as error:
            raise LostError(error.text) from error

    return Trial(intact_rule_sets(subject), subject, state, refloat)


def search(state: State, intact: Trial, damages: Damages | None) -> tuple[Found, list[Trial]]:
    """The greatest KG, intact and in every way of flooding."""

    step_m = 0.02 * max(state.flotation.km_m or 0.0, abs(state.kg_m), 0.1)
    return damages.greatest_rise(intact, step_m) if damages else (greatest_rise([intact], state.kg_m, step_m), [intact])


def _judged(
    result: ConditionResult, condition: Condition, subject: Subject, state: State, loaded: Loaded, log: CalculationLog
) -> ConditionResult:
    particulars, settings = subject.particulars, subject.settings
    intact = intact_trial(subject, state, loaded)
    rules = [
        judge(rule_set, subject, state, log)
        for rule_set in (*intact.rule_sets, load_line.RULE_SET, draft_limits.RULE_SET)
    ]
    strength, strength_rule = None, RuleResult("", "", ())
    if not is_prescribed(particulars.ship, subject.condition):  # such a loading's weights lie nowhere in particular
        strength, strength_rule = judge_strength(particulars, loaded.sums, state.flotation, settings, log)
    curve = describe(state, loaded, particulars.vessel.report_angles_deg)
    damages = Damages(subject, state, loaded, log)
    damage = damage_results(damages, log)
    result = replace(
        result,
        method=state.method,
        flotation=resting_flotation(state, particulars.hull),
        gm_m=state.gm_m,
        curve=curve and with_dynamic_stability(curve, state, settings, log),
        loss=loss_criterion(state.loss) if state.loss else None,
        rules=tuple(rule for rule in (*rules, strength_rule) if rule.criteria),
        strength=strength,
        drafts=drafts_at_rest(particulars, settings, state, log),
        damage=tuple(damage or _without_damage_cases(particulars, settings, log)),
    )
    _remark(subject, state, result, log)
    check_deck(subject, state, log, is_judged=result.status != "not_checked")
    prove_results(condition.tallies, result, log)
    unseen_m = understated_m(condition, subject.loading, particulars.tanks, log)
    result = _with_open_points(result, log)
    found, trials = None, [intact]
    # An incomplete condition gets neither a margin nor advice, and one with no rules only advice.
    if result.status in ("pass", "fail"):
        found, trials = search(state, intact, damages)
        if result.status == "pass":
            check_trimmed_liquids(subject, state, found.rise_m, log)
            check_typed_surfaces(unseen_m, found.rise_m, log)
            result = _with_open_points(result, log)
        if result.status == "incomplete":
            found = None
        elif found.rise_m is not None:
            result = replace(result, max_kg_m=state.kg_fluid_m + found.rise_m, max_kg_governing=found.governing)
    coverage = coverage_of(subject, result, log)
    advice = advise(state, result.all_criteria, found, trials)
    return replace(result, advice=advice, caveats=tuple(log.caveats), coverage=coverage)


def _with_open_points(result: ConditionResult, log: CalculationLog) -> ConditionResult:
    open_points = RuleResult(OPEN_POINTS, "To be settled before a pass", tuple(log.open_points))
    return replace(result, rules=(open_points, *result.rules)) if log.open_points else result


def _without_damage_cases(particulars: Particulars, settings: Settings, log: CalculationLog) -> list[DamageResult]:
    if particulars.ship.damage_cases:
        log.not_checked("Damage stability", "no damage case applies to this condition")
    if particulars.ship.damage_cases or not settings.damage_rules:
        return []
    why = "there is no Damage sheet with cases, nor Damage extents" + (
        "" if particulars.hull else ", and damage needs the hull"
    )
    return [DamageResult("Damage", loss=loss_criterion(why, "Damage", is_lost=False))]


def _remark(subject: Subject, state: State, result: ConditionResult, log: CalculationLog) -> None:
    if state.loss:
        log.warn(state.loss)
    elif state.gm_m is not None and state.gm_m < 0:
        log.warn(f"GM is negative, {state.gm_m:.4g} m: the ship will not stay upright.")
    elif abs(state.rest_deg or 0.0) > _NOTABLE_LIST_DEG:
        log.warn(f"The ship lists {abs(state.rest_deg or 0.0):.1f}° to {state.sides[0].side}.")
    for reason in dict.fromkeys(
        criterion.reason for criterion in result.criteria if criterion.status == "not_evaluated"
    ):
        titles = "; ".join(
            each.title for each in result.criteria if each.status == "not_evaluated" and each.reason == reason
        )
        log.warn(f"Not evaluated, as {reason}: {titles}.")
    changes = limit_changes(subject)
    changed = dict.fromkeys(criterion.title for criterion in result.all_criteria if criterion.id in changes)
    if changed:
        log.caveat(f"Limits changed by the user: {'; '.join(changed)}.")
    if result.damage and not subject.settings.damage_rules:
        log.not_checked("Damage stability", "the cases are worked but not judged: no Damage rules are given")
