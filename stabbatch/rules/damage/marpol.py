"""MARPOL Annex I, regulation 28.3."""

from stabbatch.rules.case import Case
from stabbatch.rules.damage.residual import judge_range, judge_waterline, residual_limits
from stabbatch.rules.rule_set import RuleSet, Scorecard

LIMITS = residual_limits("marpol", "MARPOL I/28.3")


def apply(case: Case, card: Scorecard) -> None:
    if case.state.free_surface_correction_m:
        card.remark(
            "Slack tanks have their upright free surface. MARPOL I/28.4.4 takes it at 5° of heel, "
            "which in a wall-sided tank is about 1 % more."
        )
    judge_waterline(case, card, LIMITS, heel_deg=25.0, dry_heel_deg=30.0)
    judge_range(case, card, LIMITS)


RULE_SET = RuleSet("marpol", "MARPOL Annex I, regulation 28", LIMITS, apply)
