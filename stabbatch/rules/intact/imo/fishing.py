"""2008 IS Code, Part B 2.1: fishing vessels."""

from stabbatch.model.settings import Rule
from stabbatch.rules.intact.imo import general
from stabbatch.rules.rule_set import RuleSet

_CLAUSE = "IS Code B 2.1.3"
LIMITS = tuple(
    general.borrowed(limit, "fishing", _CLAUSE, 0.35 if limit is general.GM else None) for limit in general.LIMITS
)

RULE_SET = RuleSet(
    "fishing",
    "IMO criteria for fishing vessels",
    LIMITS,
    lambda case, card: general.judge_general(case, card, LIMITS),
    "Checked against national texts and a class rule that repeats the Code; the clause numbers are not.",
    brings=(Rule.IMO_WEATHER,),
)
