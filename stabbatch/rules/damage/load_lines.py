"""Load Lines convention, regulation 27(13): the final stage of flooding."""

from stabbatch.rules.case import Case
from stabbatch.rules.damage.residual import judge_residual, residual_limits
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard

_CLAUSE = "Load Lines 27(13)"
_RESIDUAL = residual_limits("icll", _CLAUSE)
GM = Limit("icll.gm", _CLAUSE, "GM in the flooded condition, upright", ">", 0.0, "m")


def apply(case: Case, card: Scorecard) -> None:
    judge_residual(case, card, _RESIDUAL, heel_deg=15.0, dry_heel_deg=17.0)
    card.judge(GM, case.gm_m)


RULE_SET = RuleSet(
    "icll",
    "Load Lines convention, regulation 27",
    (*_RESIDUAL, GM),
    apply,
    "The limits are checked against texts that repeat the convention; its permeabilities are not.",
)
