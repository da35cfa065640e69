"""One damage case in one loading: flooded, judged and described."""

from dataclasses import dataclass, replace
from functools import partial

from stabbatch.model.arrangement import DamageCase
from stabbatch.model.condition_results import DamageResult
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import DamageRule
from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.case import Subject
from stabbatch.rules.catalogue import damage_rule_sets
from stabbatch.rules.judging import judge, loss_criterion
from stabbatch.rules.limits.kg_search import Trial
from stabbatch.stability.afloat.curve_figures import describe
from stabbatch.stability.afloat.launch import resting_flotation
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.afloat.state import LostError, State
from stabbatch.stability.damage.breach import Breach, Interior, breaches
from stabbatch.stability.damage.flooding import (
    Damaged,
    flood,
    flooded_spaces,
    least_freeboard,
    margin_line,
)
from stabbatch.stability.hull.drawing import damage_view
from stabbatch.stability.log import CalculationLog

_SUPERSTRUCTURE_M = 1.8  # the least standard height in the Load Lines convention


@dataclass(frozen=True)
class Flooding:
    """One way in which a case floods. With no `damaged`, `loss` says why."""

    breach: Breach | None
    damaged: Damaged | None = None
    trial: Trial | None = None
    loss: Criterion | None = None

    @property
    def severity(self) -> tuple[int, float]:
        worst = governing(self.trial.criteria(0.0)) if self.trial else self.loss
        return worst.severity if worst else (3, 0.0)


def floodings(case: DamageCase, subject: Subject, intact: State, loaded: Loaded, log: CalculationLog) -> list[Flooding]:
    rules = subject.settings.damage_rules or ()
    if DamageRule.LOAD_LINES in rules:
        log.caveat(
            "Load Lines 27(11) prescribes its own initial condition, at the summer waterline. "
            "This is a pass under that regulation only if the condition is that one."
        )
    hull, depth_m = subject.particulars.hull, subject.particulars.vessel.depth_m
    if DamageRule.MARPOL in rules and hull and depth_m and hull.solid.high[2] > depth_m + _SUPERSTRUCTURE_M:
        log.caveat(
            "All of the hull above Depth keeps its buoyancy, but for the spaces of a case. MARPOL I/28.4.3 allows "
            "none to a superstructure right above side damage: put its spaces in the case."
        )
    try:
        return [
            _flooding(breach, case, subject, intact, loaded)
            for breach in breaches(Interior(subject.particulars), case, loaded.sums, subject.settings, log)
        ]
    except MissingDataError as missing:
        log.warn(f'Damage case "{case.name}" is not worked: {missing}.', case.source)
        return [Flooding(None, loss=loss_criterion(str(missing), case.name, is_lost=False))]


def _flooding(breach: Breach, case: DamageCase, subject: Subject, intact: State, loaded: Loaded) -> Flooding:
    flood_with = partial(flood, subject.particulars, breach, settings=subject.settings, before=intact)
    try:
        damaged = flood_with(loaded)
    except LostError as lost:
        return Flooding(breach, loss=loss_criterion(str(lost), case.name))
    trial = Trial(
        damage_rule_sets(subject.settings),
        replace(subject, one_compartment=breach.is_one_compartment, intact=intact),
        damaged.state,
        lambda rise_m: flood_with(loaded.raised(rise_m)).state,
        case.name,
        rise_per_m=intact.displacement_t / damaged.state.displacement_t,
    )
    return Flooding(breach, damaged, trial)


def damage_result(case: DamageCase, ways: list[Flooding], loaded: Loaded, log: CalculationLog) -> DamageResult:
    """The worst of the ways in which the case floods."""
    worst = min(ways, key=lambda way: way.severity)
    if worst.damaged is None or worst.trial is None:
        return DamageResult(case.name, flooded_spaces(worst.breach, loaded) if worst.breach else (), worst.loss)
    damaged, state, subject = worst.damaged, worst.damaged.state, worst.trial.subject
    particulars = subject.particulars
    rules = [judge(rule_set, subject, state, log) for rule_set in worst.trial.rule_sets]
    flooded = damaged.flooded(loaded)
    result = DamageResult(
        name=case.name,
        flooded=flooded,
        loss=loss_criterion(state.loss, case.name) if state.loss else None,
        rules=tuple(
            replace(rule, criteria=tuple(replace(each, case=case.name) for each in rule.criteria)) for rule in rules
        ),
        displacement_t=state.displacement_t,
        kg_m=state.kg_m,
        free_surface_correction_m=state.free_surface_correction_m,
        flotation=resting_flotation(state, particulars.hull),
        curve=describe(state, damaged.loaded, particulars.vessel.report_angles_deg),
    )
    if state.rest_deg is None:
        return replace(
            result,
            flotation=replace(result.flotation, draft_aft_m=None, draft_mid_m=None, draft_fwd_m=None, trim_m=None),
        )
    names, points = particulars.openings(weathertight_too=True)
    freeboard_m, lowest = least_freeboard(state, points) if names else (None, None)
    return replace(
        result,
        water_t=sum(space.water_t or 0.0 for space in flooded),
        opening_freeboard_m=freeboard_m,
        lowest_opening=None if lowest is None else names[lowest],
        margin_line_freeboard_m=least_freeboard(state, margin_line(particulars))[0],
        added_weight=damaged.added_weight(),
        view=damage_view(damaged),
    )
