"""2008 IS Code, Part A 2.2: the general criteria."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Case, UnattainableError
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard, at_least

AREA_0_30 = at_least("imo.area_0_30", "IS Code A 2.2.1", "Area under GZ, 0 to 30°", 0.055, "m·rad")
AREA_0_40 = at_least("imo.area_0_40", "IS Code A 2.2.1", "Area under GZ, 0 to 40° or φf", 0.090, "m·rad")
AREA_30_40 = at_least("imo.area_30_40", "IS Code A 2.2.1", "Area under GZ, 30° to 40° or φf", 0.030, "m·rad")
GZ_30 = at_least("imo.gz_30", "IS Code A 2.2.2", "Greatest GZ at 30° or more", 0.20, "m")
GZ_MAX_ANGLE = at_least("imo.gz_max_angle", "IS Code A 2.2.3", "Angle of greatest GZ", 25.0, "deg")
GM = at_least("imo.gm", "IS Code A 2.2.4", "Initial GM", 0.15, "m")
LIMITS = (AREA_0_30, AREA_0_40, AREA_30_40, GZ_30, GZ_MAX_ANGLE, GM)

SUB_CLAUSES_UNCHECKED = (
    "The figures are checked against national texts that repeat the Code; its sub-clause numbers are not."
)


def borrowed(limit: Limit, key: str, clause: str, required: float | None = None) -> Limit:
    """The same quantity as another rule set's criterion."""
    return replace(limit, id=f"{key}.{limit.id.split('.')[1]}", clause=clause, required=required or limit.required)


def judge_general(case: Case, card: Scorecard, limits: Sequence[Limit], scale: float = 1.0) -> None:
    """Any of the six quantities, under this or another rule set's limits. `scale` converts the areas from m·rad."""
    figures = {
        "area_0_30": lambda: scale * case.area(0, 30),
        "area_0_40": lambda: scale * case.area(0, 40),
        "area_30_40": lambda: scale * case.area(30, 40),
        "gz_30": lambda: case.peak(30)[1],
        "gz_max_angle": lambda: case.peak()[0],
        "gm": lambda: case.gm_m,
    }
    for limit in limits:
        card.judge(limit, next(figure for name, figure in figures.items() if limit.id.endswith(name)))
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
