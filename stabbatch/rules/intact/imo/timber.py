"""2008 IS Code, Part A 3.3: timber deck cargo, in place of A 2.2."""

from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case
from stabbatch.rules.intact.imo import general
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least

AREA_0_40 = general.borrowed(general.AREA_0_40, "timber", "IS Code A 3.3.2.1", 0.08)
GZ_MAX = at_least("timber.gz_max", "IS Code A 3.3.2.2", "Greatest GZ", 0.25, "m")
GM = general.borrowed(general.GM, "timber", "IS Code A 3.3.2.3", 0.10)


def apply(case: Case, card: Scorecard) -> None:
    card.remark("Absorbed water and ice count only as they stand in the weight table.")
    card.remark("The stow gives buoyancy only where it is a part, or is in the hull's own shape or tables.")
    general.judge_general(case, card, (AREA_0_40, GM))
    card.judge(GZ_MAX, lambda: case.peak()[1])


RULE_SET = RuleSet(
    "timber",
    "IMO criteria for timber deck cargo",
    (AREA_0_40, GM, GZ_MAX),
    apply,
    "Checked against a national law and a class rule that repeats the Code; the sub-clause numbers are not.",
    brings=(Rule.IMO_WEATHER,),
)
