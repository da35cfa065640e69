"""2008 IS Code, Part B 2.4.5: offshore supply vessels, where A 2.2 is impracticable."""

from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case, needed
from stabbatch.rules.intact.imo import general, wide_hull
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least
from stabbatch.stability.rule_length import load_line_length_m

_CLAUSE = "IS Code B 2.4.5.2"
AREA_TO_PEAK = general.borrowed(wide_hull.AREA_TO_PEAK, "supply", _CLAUSE)
_GENERAL = (
    *(general.borrowed(limit, "supply", _CLAUSE) for limit in (general.AREA_30_40, general.GZ_30, general.GM)),
    general.borrowed(general.GZ_MAX_ANGLE, "supply", _CLAUSE, 15.0),
)
STERN_FREEBOARD = at_least("supply.stern_freeboard", "IS Code B 2.4.4", "Freeboard at the stern", None, "m")


def least_stern_freeboard_m(length_m: float) -> float:
    """B 2.4.4: 0.005·L in every operating condition."""
    return 0.005 * length_m


def _stern_freeboard_m(case: Case) -> float:
    """Upright, to the lowest point at the after end of the deck edge; with no hull, to Depth at AP."""
    hull, flotation = case.particulars.hull, case.state.flotation
    trim_m = flotation.trim_m or 0.0
    if hull is None or not hull.has_deck or not len(hull.top_edge):
        return needed(case.particulars.vessel.depth_m, "Depth") - (case.draft_m + trim_m / 2)
    x_m, _, z_m = hull.top_edge.T
    aft = x_m <= x_m.min() + 0.01 * hull.lpp_m
    return float((z_m - case.draft_m - trim_m * (hull.midship_m - x_m) / hull.lpp_m)[aft].min())


def apply(case: Case, card: Scorecard) -> None:
    try:
        length_m = load_line_length_m(case.particulars.vessel, case.particulars.hull, case.log)
        card.judge(STERN_FREEBOARD, _stern_freeboard_m(case), least_stern_freeboard_m(length_m))
    except MissingDataError as missing:
        case.log.not_checked(STERN_FREEBOARD.title, str(missing))
    wide_hull.early_peak_rule(AREA_TO_PEAK, _GENERAL)(case, card)


RULE_SET = RuleSet(
    "supply",
    "IMO criteria for offshore supply vessels",
    (*_GENERAL, AREA_TO_PEAK),
    apply,
    "The figures are checked against a class rule that repeats the Code; the sub-clause numbers are not.",
    sometimes=(STERN_FREEBOARD,),
    brings=(Rule.IMO_WEATHER,),
)
