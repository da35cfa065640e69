"""2008 IS Code, Part B 2.2: pontoons."""

from stabbatch.rules.arms import cosine_arm, steady_heel
from stabbatch.rules.case import Case
from stabbatch.rules.intact.imo.weather import steady_lever_m, table
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.rule_length import load_line_length_m

AREA = at_least("pontoon.area", "IS Code B 2.2.4.1", "Area under GZ to its peak", 0.08, "m·rad")
WIND_HEEL = at_most("pontoon.wind_heel", "IS Code B 2.2.4.2", "Heel in wind, within half the freeboard", None, "deg")
RANGE = at_least("pontoon.range", "IS Code B 2.2.4.3", "Range of stability", None, "deg")

PRESSURE_PA = 540.0
RANGE_BY_LENGTH = {100.0: 20.0, 150.0: 15.0}


def _length_m(case: Case) -> float:
    """L; where it is not typed, no more than Lpp, since the shorter ship needs the greater range."""
    vessel = case.particulars.vessel
    return vessel.load_line_length_m or min(case.lpp_m, load_line_length_m(vessel, case.particulars.hull, case.log))


def apply(case: Case, card: Scorecard) -> None:
    def area_m_rad() -> float:
        peak_deg = card.work("gz_max_deg", "Angle of greatest GZ", case.exact_peak_deg(), "deg")
        card.shade("area to φmax", case.rest_deg, peak_deg)
        return case.area(0, peak_deg)

    card.judge(AREA, area_m_rad)
    card.judge(RANGE, case.range_deg, lambda: table(RANGE_BY_LENGTH, _length_m(case)))
    lever_m = card.work(
        "wind_lever_m", "Wind lever", steady_lever_m(case, card, PRESSURE_PA), "m", "P·A·Z / (1000·g·Δ)"
    )
    steady_heel(card, "wind", cosine_arm(lever_m, 0), WIND_HEEL, case.half_freeboard_deg)


RULE_SET = RuleSet(
    "pontoon",
    "IMO criteria for pontoons",
    (AREA, RANGE, WIND_HEEL),
    apply,
    "The figures are checked against a class rule that repeats the Code; half the freeboard only against a quotation."
    " The sub-clause numbers are not checked.",
)
