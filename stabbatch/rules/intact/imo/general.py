"""2008 IS Code, Part A 2.2: the general criteria."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Case, UnattainableError
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard

_Limit = TypeVar("_Limit", bound=Limit)


@dataclass(frozen=True)
class CurveLimit(Limit):
    """A limit that knows how its figure is read off the curve, so that other rule sets can borrow it."""

    measure: Callable[[Case], float]


def _least(
    name: str, clause: str, title: str, required: float, unit: str, measure: Callable[[Case], float]
) -> CurveLimit:
    return CurveLimit(f"imo.{name}", f"IS Code A {clause}", title, ">=", required, unit, measure)


AREA_0_30 = _least("area_0_30", "2.2.1", "Area under GZ, 0 to 30°", 0.055, "m·rad", lambda case: case.area(0, 30))
AREA_0_40 = _least("area_0_40", "2.2.1", "Area under GZ, 0 to 40° or φf", 0.090, "m·rad", lambda case: case.area(0, 40))
AREA_30_40 = _least(
    "area_30_40", "2.2.1", "Area under GZ, 30° to 40° or φf", 0.030, "m·rad", lambda case: case.area(30, 40)
)
GZ_30 = _least("gz_30", "2.2.2", "Greatest GZ at 30° or more", 0.20, "m", lambda case: case.peak(30)[1])
GZ_MAX_ANGLE = _least("gz_max_angle", "2.2.3", "Angle of greatest GZ", 25.0, "deg", lambda case: case.peak()[0])
GM = _least("gm", "2.2.4", "Initial GM", 0.15, "m", lambda case: case.gm_m)
LIMITS = (AREA_0_30, AREA_0_40, AREA_30_40, GZ_30, GZ_MAX_ANGLE, GM)

SUB_CLAUSES_UNCHECKED = (
    "The figures are checked against MARPOL and the earlier Code; the sub-clause numbers only against other programs."
)


def borrowed(limit: _Limit, key: str, clause: str, required: float | None = None) -> _Limit:
    """The same quantity as another rule set's criterion."""
    return replace(limit, id=f"{key}.{limit.id.split('.')[1]}", clause=clause, required=required or limit.required)


def judge_general(case: Case, card: Scorecard, limits: Sequence[CurveLimit]) -> None:
    """Any of the six quantities, under this or another rule set's limits."""
    for limit in limits:
        card.judge(limit, partial(limit.measure, case))
    if card.draws:
        with suppress(MissingDataError, UnattainableError):
            _illustrate(case, card)


def _illustrate(case: Case, card: Scorecard) -> None:
    if case.rest_deg:
        card.mark("list" if case.state.is_listed else "loll", case.rest_deg)
        card.work("start_deg", "The areas start at the angle of rest", case.rest_deg, "deg")
    if (top_deg := min(40, case.flooding_deg)) <= case.gz.end_deg:
        card.work("upper_deg", "The areas end at", top_deg, "deg", "lesser of 40° and φf")
    card.shade("area to 30°", case.rest_deg, min(30, top_deg))
    card.shade("area from 30°", max(30, case.rest_deg), top_deg)
    humps = case.gz.humps(case.rest_deg, case.last_deg)
    if len(humps) > 1 and humps[-1] - humps[0] > 10:
        places = " and ".join(f"{heel_deg:.1f}°" for heel_deg in (humps[0], humps[-1]))
        card.remark(f"The curve has humps at {places}; the higher one counts.")
    if case.flooding_deg <= case.gz.end_deg:
        card.remark("The curve ends at the flooding angle φf for every criterion.")
    card.mark("φmax", case.exact_peak_deg())


RULE_SET = RuleSet(
    "imo", "IMO general criteria", LIMITS, lambda case, card: judge_general(case, card, LIMITS), SUB_CLAUSES_UNCHECKED
)
