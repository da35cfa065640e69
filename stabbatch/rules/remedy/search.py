"""Ballast for a failing condition. A forecast chooses what to try; only a full working can make it a remedy."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from stabbatch.geometry.solid import Array
from stabbatch.model.condition_results import OPEN_POINTS, ConditionResult, Loading
from stabbatch.model.loading import Condition
from stabbatch.model.remedy import Remedy
from stabbatch.model.settings import SETTING_LABELS, Method
from stabbatch.rules.remedy import wording
from stabbatch.rules.remedy.ballast import (
    BallastTank,
    ballast_tanks,
    is_ballast,
    moves,
    with_moves,
    with_volumes_held,
)
from stabbatch.rules.remedy.estimate import SAME_LIST_DEG, Estimate
from stabbatch.rules.remedy.forecast import Forecast, Observation
from stabbatch.rules.remedy.plans import Merit, Plan, Planner
from stabbatch.rules.remedy.wording import Attempt
from stabbatch.stability.particulars import Particulars

Work = Callable[[Condition], ConditionResult]

# With the forecasts, this keeps the search within ten times the condition's own calculation.
MOST_WORKINGS = 6
# Chances. Below the first, slack tanks are considered too, and nothing cheaper than a remedy in hand is tried. Below the
# second a line of search is given up, once an attempt has been made.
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
        attempts, workings = _search(usable, result, loading, length_m, ways, work)
        remedy = replace(wording.remedy(condition, result, attempts, left_alone), workings=workings)
    return replace(result, remedy=remedy, advice=" ".join(filter(None, [result.advice, remedy.text])))


def _why_not_sought(result: ConditionResult) -> str | None:
    if result.loss and result.gm_m is None and result.curve is None:
        return "the ship does not float"
    for each in result.criteria:
        if each.id.startswith(f"{OPEN_POINTS}.") and each.id not in _MENDED_BY_BALLAST:
            return f'"{each.title}" must be settled first'
    typed = [SETTING_LABELS[name] for name in ("km_m", "kb_m", "bm_m") if getattr(result.settings, name) is not None]
    if typed and result.method != Method.HULL:
        return f"the typed {typed[0]} holds for the present draft only"
    return None


def _search(
    tanks: Sequence[BallastTank],
    result: ConditionResult,
    loading: Loading,
    length_m: float,
    ways: Sequence[Condition],
    work: Work,
) -> tuple[list[Attempt], int]:
    """Every attempt, and the number of workings. A plan must pass in each of the `ways` of taking the condition."""
    if not (whole := moves(tanks, loading, length_m, slack=False)):
        return [], 0
    estimate = Estimate(result, loading, length_m)
    planner, has_slack, by_kg = Planner(whole, estimate), False, True
    seen = [Observation(np.zeros_like(planner.effects[0]), result)]
    attempts: list[Attempt] = []
    found: Plan | None = None
    workings = 0
    while workings + len(ways) <= MOST_WORKINGS:
        forecast, tried = Forecast(estimate, seen, by_kg=by_kg), [each.moves for each in attempts]
        merit = _cheaper_than(found.cost) if found else _likely(MOST_WORKINGS - workings)
        plan = planner.best(forecast, merit, tried)
        if not (found or has_slack) and (plan is None or plan.chance < _UNLIKELY):
            planner, has_slack = Planner([*whole, *moves(tanks, loading, length_m, slack=True)], estimate), True
            plan = planner.best(forecast, merit, tried)
        if plan is None or plan.chance < (_UNLIKELY if found else _HOPELESS * bool(attempts)):
            if found or not by_kg:
                break
            # A ship that is too stiff may pass at a KG far below its own, and also at one just above.
            by_kg = False
            continue
        outcomes: list[Attempt] = []
        for way in ways:
            mended = work(with_moves(way, sorted(plan.moves, key=lambda move: move.tanks[0].tank.name)))
            outcomes.append(Attempt(plan.moves, mended, _adds_list(result, mended)))
            workings += 1
            if not outcomes[-1].is_remedy:
                break
        attempts.append(attempt := outcomes[0] if outcomes[-1].is_remedy else outcomes[-1])
        seen.append(Observation(plan.effect, attempt.result, attempt.adds_list))
        found = plan if attempt.is_remedy else found
    return attempts, workings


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
