"""Applying a rule set to a state, on whichever side is worse."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.condition_results import BESIDE_STABILITY, RuleResult
from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.case import Case, Subject
from stabbatch.rules.rule_set import RuleSet, Scorecard
from stabbatch.stability.afloat.state import State
from stabbatch.stability.log import CalculationLog

AFLOAT = ".afloat"
# These rest on no GZ curve, so they hold at a trim that the levers do not reach.
_WITHOUT_CURVE = (*BESIDE_STABILITY, "limits")


def limit_changes(subject: Subject) -> dict[str, float]:
    """A change for some conditions only does not reach the limiting curves."""
    changes = subject.particulars.ship.limit_changes
    return {
        change.id: change.limit for change in changes if not change.conditions or subject.condition in change.conditions
    }


def judge(rule_set: RuleSet, subject: Subject, state: State, log: CalculationLog, *, draws: bool = True) -> RuleResult:
    result = _on_worse_side(rule_set, subject, state, log, draws)
    if not (state.beyond_tables and rule_set.key not in _WITHOUT_CURVE):
        return result
    why = next(iter(state.beyond_tables.values()))
    blank = tuple(replace(each, actual=None, reason=why, unattainable=False, side=None) for each in result.criteria)
    return RuleResult(result.key, result.title, blank, unchecked=result.unchecked)


def _on_worse_side(rule_set: RuleSet, subject: Subject, state: State, log: CalculationLog, draws: bool) -> RuleResult:
    """Each criterion takes its worse side; the workings and the plot are those of the side that governs."""
    changes = limit_changes(subject)
    results = [Scorecard(Case(subject, state, heeling, log), changes, draws).fill(rule_set) for heeling in state.sides]
    if len(results) == 1 or not results[0].criteria:
        return results[0]
    by_id: dict[str, list[Criterion]] = {}
    for heeling, result in zip(state.sides, results, strict=True):
        for criterion in result.criteria:
            by_id.setdefault(criterion.id, []).append(replace(criterion, side=heeling.side))
    shown = min(results, key=lambda result: sorted(criterion.severity for criterion in result.criteria))
    return replace(shown, criteria=tuple(_worse(pair) for pair in by_id.values()))


def _worse(sides: list[Criterion]) -> Criterion:
    worse = governing(sides) or sides[0]
    return replace(worse, side=None) if len(sides) == 2 and sides[0].margin == sides[1].margin else worse


def loss_criterion(text: str, case: str | None = None, *, is_lost: bool = True) -> Criterion:
    """The ship is lost, or there is no telling."""
    prefix = "damage" if case else "ship"
    return Criterion(prefix + AFLOAT, "Stays afloat", "", ">=", None, None, "", text, unattainable=is_lost, case=case)


def criteria_of(
    rule_sets: Sequence[RuleSet], subject: Subject, state: State, case: str | None = None
) -> list[Criterion]:
    """For a search: no plots, no messages."""
    if state.loss:
        return [loss_criterion(state.loss, case)]
    criteria = [
        each
        for rule_set in rule_sets
        for each in judge(rule_set, subject, state, CalculationLog(), draws=False).criteria
    ]
    return [replace(criterion, case=case) for criterion in criteria] if case else criteria
