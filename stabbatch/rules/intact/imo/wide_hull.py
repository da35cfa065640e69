"""MSC.1/Circ.1281: wide, shallow hulls, whose GZ may peak from 15° on."""

from collections.abc import Callable

from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case
from stabbatch.rules.intact.imo import general
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard, at_least

_CLAUSE = "MSC.1/Circ.1281"
LEAST_BREADTH_RATIO = 2.5
AREA_TO_PEAK = at_least("wide.area_to_peak", _CLAUSE, "Area under GZ to its peak, 15° to 30°", None, "m·rad")
_GENERAL = (
    *(general.borrowed(limit, "wide", limit.clause) for limit in general.LIMITS if limit is not general.GZ_MAX_ANGLE),
    general.borrowed(general.GZ_MAX_ANGLE, "wide", _CLAUSE, 15.0),
)


def required_area_m_rad(peak_deg: float) -> float:
    """0.070 for a peak at 15°, falling to 0.055 at 30°."""
    return 0.055 + 0.001 * (30 - peak_deg)


def early_peak_rule(area_to_peak: Limit, others: tuple[general.CurveLimit, ...]) -> Callable[[Case, Scorecard], None]:
    def apply(case: Case, card: Scorecard) -> None:
        general.judge_general(case, card, others)
        peak_deg = case.peak()[0]
        end_deg = 30.0 if peak_deg >= 30 else max(15.0, case.exact_peak_deg())
        card.work("area_to_deg", "The area to the peak ends at", end_deg, "deg", "φmax, kept from 15° to 30°")
        card.judge(area_to_peak, lambda: case.area(0, end_deg), required_area_m_rad(end_deg))

    return apply


def apply(case: Case, card: Scorecard) -> None:
    vessel = case.particulars.vessel
    if not vessel.breadth_m or not vessel.depth_m:
        case.log.not_checked("B/D of 2.5 for the wide-hull criteria", "no Breadth and Depth are given")
    elif (ratio := vessel.breadth_m / vessel.depth_m) < LEAST_BREADTH_RATIO:
        case.log.warn(text := f"The wide-hull criteria are for a B/D of 2.5 or more, and this ship has {ratio:.2f}.")
        case.log.caveat(text)
    early_peak_rule(AREA_TO_PEAK, _GENERAL)(case, card)


RULE_SET = RuleSet(
    "wide",
    "IMO criteria for wide, shallow hulls",
    (*_GENERAL, AREA_TO_PEAK),
    apply,
    "The figures are checked against a national law and a class rule, not the circular. They need the flag's consent.",
    brings=(Rule.IMO_WEATHER,),
)
