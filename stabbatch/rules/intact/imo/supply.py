"""2008 IS Code, Part B 2.4.5: offshore supply vessels, where A 2.2 is impracticable."""

from stabbatch.model.settings import Rule
from stabbatch.rules.intact.imo import general, wide_hull
from stabbatch.rules.rule_set import RuleSet

_CLAUSE = "IS Code B 2.4.5.2"
AREA_TO_PEAK = general.borrowed(wide_hull.AREA_TO_PEAK, "supply", _CLAUSE)
_GENERAL = (
    *(general.borrowed(limit, "supply", _CLAUSE) for limit in (general.AREA_30_40, general.GZ_30, general.GM)),
    general.borrowed(general.GZ_MAX_ANGLE, "supply", _CLAUSE, 15.0),
)

RULE_SET = RuleSet(
    "supply",
    "IMO criteria for offshore supply vessels",
    (*_GENERAL, AREA_TO_PEAK),
    wide_hull.early_peak_rule(AREA_TO_PEAK, _GENERAL),
    "The figures are checked against national texts for other ships, not the Code. Stern freeboard is not judged.",
    brings=(Rule.IMO_WEATHER,),
)
