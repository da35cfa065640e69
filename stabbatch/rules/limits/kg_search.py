"""The greatest KG at which every criterion holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from math import inf

from scipy.optimize import brentq

from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.case import Subject
from stabbatch.rules.judging import AFLOAT, criteria_of, loss_criterion
from stabbatch.rules.rule_set import RuleSet
from stabbatch.stability.afloat.state import LostError, State

_TOLERANCE_M = 1e-4
_STEPS = 40
_TELLING_DEG, _LIKELIEST = 20.0, 4
# Shifting a curve leaves out the change of trim, so a hull is floated afresh until the answer moves less than this.
_SETTLED_M = 0.005
# Margins, as shares of their limits. Within the first, a change of trim could turn a verdict; within the second, the
# error of a rough curve could.
_NEAR, _IN_DOUBT = 0.05, 0.1
# A trial that is well clear of its limits stays so, for a KG this near.
_NEARBY_M, _WELL_CLEAR = 0.01, 0.2


@dataclass(eq=False)
class Trial:
    """One state, intact or damaged, with its rule sets, to be tried at other KGs."""

    rule_sets: Sequence[RuleSet]
    subject: Subject
    state: State
    refloat: Callable[[float], State]  # the same, solved afresh with the ship's G so much higher
    case: str | None = None
    rise_per_m: float = 1.0  # a damaged ship that lost its liquids has less weight to share a moment
    solved_at_m: float = 0.0
    is_rough: bool = False  # `refloat` is more exact than `state`
    _seen: dict[float, list[Criterion]] = field(default_factory=dict)
    _scores: dict[float, float] = field(default_factory=dict)

    def criteria(self, rise_m: float) -> list[Criterion]:
        if rise_m not in self._seen:
            state = self.state.moved((rise_m - self.solved_at_m) * self.rise_per_m)
            self._seen[rise_m] = criteria_of(self.rule_sets, self.subject, state, self.case)
        return self._seen[rise_m]

    def score(self, rise_m: float) -> float:
        """Above zero just when all its criteria pass."""
        for seen_m, score in self._scores.items():
            if seen_m == rise_m or (abs(seen_m - rise_m) < _NEARBY_M and score > _WELL_CLEAR):
                return score
        self._scores[rise_m] = _score(self.criteria(rise_m))
        return self._scores[rise_m]

    def is_in_doubt(self, rise_m: float) -> bool:
        """Whether it is rough, and so near a limit, or so short, that the exact curve must decide."""
        if not self.is_rough:
            return False
        worst = governing(self.criteria(rise_m))
        # With no figure at all, as when an opening is only just under water, a slightly lower KG tells.
        if worst and worst.status == "not_evaluated" and self.state.curve and self.state.curve.why_it_ends:
            return True
        if worst and worst.unattainable:
            return self.score(rise_m - _NEARBY_M) > 0
        return abs(self.score(rise_m)) < _IN_DOUBT

    def weakness(self, rise_m: float) -> tuple[float, float]:
        """Sorts first what is known to fail, and then what is likely to. It judges no damage anew."""
        if not self.state.damaged or self.state.curve is None:
            return min(self.score(rise_m), 0.0), inf
        known = min(self.score(rise_m), 0.0) if rise_m in self._seen else 0.0
        levers = self.state.curve.line([-_TELLING_DEG, _TELLING_DEG])
        return known, float(min(-levers[0], levers[1]))

    def solve_again(self, rise_m: float) -> bool:
        """If the trim could differ at this KG. Says whether it did."""
        has_trim = self.state.sweep is not None or self.state.flotation.trim_m is not None
        if not self.is_rough and (not has_trim or abs(rise_m - self.solved_at_m) < _SETTLED_M):
            return False
        self.is_rough = False
        self._seen.clear()
        self._scores.clear()
        try:
            self.state, self.solved_at_m = self.refloat(rise_m), rise_m
        except LostError as lost:
            self._seen[rise_m] = [loss_criterion(str(lost), self.case)]
        return True


@dataclass(frozen=True)
class Found:
    """`rise_m` is None where no KG passes; `governing` then says what stands in the way."""

    rise_m: float | None
    governing: Criterion | None


def greatest_rise(trials: Sequence[Trial], kg_m: float, step_m: float, start_m: float = 0.0) -> Found:
    """The top of the passing range that holds the present KG raised by `start_m`, or of the next one below it.

    Criteria that cannot be evaluated never count as met. Only the trials that turn out to bind are searched.
    """
    ranked = sorted(trials, key=lambda trial: trial.weakness(start_m))
    active, likeliest = ranked[:1], [trials[0], *ranked[:_LIKELIEST]]
    rise_m, is_retry, near_step_m = start_m, False, step_m
    for _ in range(2 * len(trials) + _STEPS):
        found = _search(active, rise_m, -kg_m, near_step_m, step_m)
        if found.rise_m is None and found.governing is None and len(active) < len(trials):
            active = list(trials)  # the one tried sets no limit at all
            continue
        if found.rise_m is None:
            # The trim at a much lower KG may be another, so the word of a shifted curve is not final.
            if is_retry or not [trial for trial in active if trial.solve_again(-kg_m / 2)]:
                return found
            rise_m, is_retry = -kg_m / 2, True
            continue
        rise_m = found.rise_m
        worst = min(likeliest, key=lambda trial: trial.score(rise_m))
        if worst.score(rise_m) > 0:
            worst = min(trials, key=lambda trial: trial.score(rise_m))
        # From here on the steps are short, unless another trial fails by far.
        near_step_m = step_m if worst.score(rise_m) < -_IN_DOUBT else step_m / 20
        if worst.score(rise_m) < 0:
            active.append(worst)
        elif not [
            trial for trial in trials if (trial in active or _is_near(trial, rise_m)) and trial.solve_again(rise_m)
        ]:
            return found
    return Found(None, found.governing)


def _is_near(trial: Trial, rise_m: float) -> bool:
    return trial.score(rise_m) < (_IN_DOUBT if trial.is_rough else _NEAR)


def _score(criteria: list[Criterion]) -> float:
    """Above zero just when all pass, and continuous where the margins are."""
    worst = governing(criteria)
    ratio = worst.margin_ratio if worst else 1.0
    if worst is None or worst.status == "pass":
        return max(ratio or 0.0, 1e-12)
    return -2.0 if ratio is None else max(min(ratio, -1e-12), -2.0)


def _search(trials: Sequence[Trial], start_m: float, lowest_m: float, first_m: float, step_m: float) -> Found:
    seen: dict[float, list[Criterion]] = {}

    def score(rise_m: float) -> float:
        seen[rise_m] = [criterion for trial in trials for criterion in trial.criteria(rise_m)]
        return _score(seen[rise_m])

    way = 1 if score(start_m) > 0 else -1
    here_m = start_m
    for count in range(_STEPS):
        stride_m = step_m * min(1.6**count, 4 if way < 0 else inf) if count else first_m
        before_m, here_m = here_m, max(lowest_m, here_m + way * stride_m)
        if way * score(here_m) < 0:
            brentq(score, before_m, here_m, xtol=_TOLERANCE_M)
            passing_m = max(rise_m for rise_m, criteria in seen.items() if _score(criteria) > 0)
            return Found(passing_m, governing(seen[min(rise_m for rise_m in seen if rise_m > passing_m)]))
        if here_m == lowest_m:
            break
    return Found(None, governing(max(seen.values(), key=_nearness)) if way < 0 else None)


def _nearness(criteria: list[Criterion]) -> tuple[bool, int, float]:
    """To passing. A ship that is lost has that one criterion only, and is the furthest off."""
    failed = [criterion for criterion in criteria if criterion.status == "fail"]
    return not any(each.id.endswith(AFLOAT) for each in failed), -len(failed), _score(criteria)
