"""Ballast for a failing condition. A forecast chooses what to try; only a full working can make it a remedy."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from stabbatch.model.condition_results import OPEN_POINTS, ConditionResult, Loading
from stabbatch.model.features.remedy import Remedy
from stabbatch.model.loading import Condition
from stabbatch.model.settings import SETTING_LABELS, Method
from stabbatch.rules.remedy import wording
from stabbatch.rules.remedy.ballast import (
    BallastTank,
    Move,
    ballast_tanks,
    is_ballast,
    moves,
    with_moves,
    with_volumes_held,
)
from stabbatch.rules.remedy.estimate import SAME_LIST_DEG, Array, Estimate
from stabbatch.rules.remedy.forecast import Forecast, Observation
from stabbatch.rules.remedy.plans import Merit, Plan, Planner
from stabbatch.rules.remedy.wording import Attempt
from stabbatch.stability.particulars import Particulars

Work = Callable[[Condition], ConditionResult]

# With the forecasts, this keeps the search within ten times the condition's own calculation.
MOST_WORKINGS = 6
# Chances. Below the first, slack tanks are considered too, and nothing cheaper than a remedy in hand is tried.
# Below the second a line of search is given up.
_UNLIKELY, _HOPELESS = 0.05, 1e-4
_MENDED_BY_BALLAST = (f"{OPEN_POINTS}.deck_awash",)


def with_remedy(particulars: Particulars, condition: Condition, result: ConditionResult, work: Work) -> ConditionResult:
    """`work` takes a condition to its verdict, as this one was taken, and leaves no message behind."""
    tanks = list(filter(is_ballast, particulars.tanks.values()))
    if result.status != "fail" or not tanks or condition.is_prescribed or (loading := result.loading) is None:
        return result
    length_m = particulars.vessel.lpp_m or 2 * abs(loading.lcg_m or 0.0) or 5 * loading.displacement_t ** (1 / 3)
    if why := _why_not_sought(result):
        remedy = Remedy(f"No ballast was sought, as {why}.")
    else:
        usable, left_alone = ballast_tanks(tanks, condition, loading, result.settings, length_m)
        held = with_volumes_held(condition, loading, particulars.tanks)
        ways = [held] if held == condition else [held, condition]
        search = _Search(result, ways, work)
        search.run(usable, loading, length_m)
        remedy = replace(wording.remedy(condition, result, search.attempts, left_alone), workings=search.workings)
    return replace(result, remedy=remedy, advice=" ".join(filter(None, [result.advice, remedy.text])))


def _why_not_sought(result: ConditionResult) -> str | None:
    if result.settings.worst_cargo_mix == "yes":
        return "the Worst cargo mix sets the ballast"
    if result.loss and result.gm_m is None and result.curve is None:
        return "the ship does not float"
    for each in result.criteria:
        if each.id.startswith(f"{OPEN_POINTS}.") and each.id not in _MENDED_BY_BALLAST:
            return f'"{each.title}" must be settled first'
    typed = [SETTING_LABELS[name] for name in ("km_m", "kb_m", "bm_m") if getattr(result.settings, name) is not None]
    if typed and result.method != Method.HULL:
        return f"the typed {typed[0]} holds for the present draft only"
    return None


class _Search:
    """A plan must pass in each of the `ways` of taking the condition."""

    def __init__(self, result: ConditionResult, ways: Sequence[Condition], work: Work) -> None:
        self._result, self._ways, self._work = result, ways, work
        self._seen: list[Observation] = []
        self._found: Plan | None = None
        self.attempts: list[Attempt] = []
        self.workings = 0

    def run(self, tanks: Sequence[BallastTank], loading: Loading, length_m: float) -> None:
        if not (whole := moves(tanks, loading, length_m, slack=False)):
            return
        estimate = Estimate(self._result, loading, length_m)
        planner = without_slack = Planner(whole, estimate)
        self._seen.append(Observation(np.zeros_like(planner.effects[0]), self._result))
        by_kg = True
        while self._can_go_on:
            forecast, found = Forecast(estimate, self._seen, by_kg=by_kg), self._found
            merit = _cheaper_than(found.cost) if found else _likely(MOST_WORKINGS - self.workings)
            plan = planner.best(forecast, merit, self._tried)
            if not found and planner is without_slack and (plan is None or plan.chance < _UNLIKELY):
                planner = Planner([*whole, *moves(tanks, loading, length_m, slack=True)], estimate)
                plan = planner.best(forecast, merit, self._tried)
            if plan and plan.chance >= (_UNLIKELY if found else _HOPELESS):
                self._attempt(plan)
            elif found or not by_kg:
                return
            else:
                # To mend only what fails now shows what stands in the way.
                shown = any(each.mends(self._result) for each in self.attempts)
                narrowed = forecast.narrowed_to_failures()
                if not shown and (plan := without_slack.best(narrowed, _likely(MOST_WORKINGS), self._tried)):
                    self._attempt(plan)
                # A ship that is too stiff may pass at a KG far below its own, and also at one just above.
                by_kg = False

    @property
    def _can_go_on(self) -> bool:
        return self.workings + len(self._ways) <= MOST_WORKINGS

    @property
    def _tried(self) -> list[frozenset[Move]]:
        return [each.moves for each in self.attempts]

    def _attempt(self, plan: Plan) -> None:
        in_order, outcomes = sorted(plan.moves, key=lambda move: move.tanks[0].tank.name), []
        for way in self._ways:
            mended = self._work(with_moves(way, in_order))
            outcomes.append(Attempt(plan.moves, mended, _adds_list(self._result, mended)))
            self.workings += 1
            if not outcomes[-1].is_remedy:
                break
        self.attempts.append(attempt := outcomes[0] if outcomes[-1].is_remedy else outcomes[-1])
        self._seen.append(Observation(plan.effect, attempt.result, attempt.adds_list))
        if attempt.is_remedy:
            self._found = plan


def _likely(workings_left: int) -> Merit:
    """The fewer workings are left, the less a saving is worth against the chance of finding nothing."""
    rate = 0.4 * (workings_left / MOST_WORKINGS) ** 2
    return lambda log_chances, costs: log_chances - rate * costs


def _cheaper_than(cost: float) -> Merit:
    """The saving to be expected."""

    def merit(log_chances: Array, costs: Array) -> Array:
        return np.where(costs < cost - 1e-6, log_chances + np.log(np.maximum(cost - costs, 1e-9)), -np.inf)

    return merit


def _adds_list(present: ConditionResult, mended: ConditionResult) -> bool:
    """Where either has no angle of list, as in a loll, it is enough that G is no further off the centreline."""
    before_deg, after_deg = (each.curve.list_deg if each.curve else None for each in (present, mended))
    return before_deg is not None and after_deg is not None and abs(after_deg) > abs(before_deg) + SAME_LIST_DEG
