"""A rule set's work in parts: those that may lack data on their own, and those of which the worst counts."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import UnattainableError
from stabbatch.rules.rule_set import Limit, Scorecard


@contextmanager
def judging(card: Scorecard, *limits: Limit) -> Iterator[None]:
    """What stops the block is passed on to those of its criteria that it did not reach, and the rule set goes on."""
    try:
        yield
    except (MissingDataError, UnattainableError) as stopped:
        for limit in limits:
            if limit.id not in card.criteria:
                card.give_up(limit, stopped)


def worst_of(card: Scorecard, ways: Sequence[Callable[[Scorecard], None]]) -> None:
    """Each criterion takes its worst way. The workings and the plot are those of the way that governs."""
    trials = [card.trial() for _ in ways]
    for way, trial in zip(ways, trials, strict=True):
        way(trial)
    shown = min(trials, key=lambda trial: sorted(each.severity for each in trial.criteria.values()))
    criteria = dict(card.criteria)
    for each in (each for trial in (shown, *trials) for each in trial.criteria.values()):
        criteria[each.id] = min(criteria.get(each.id, each), each, key=lambda criterion: criterion.severity)
    shown.criteria, shown.workings[:0], shown.remarks[:0] = criteria, card.workings, card.remarks
    card.adopt(shown)
