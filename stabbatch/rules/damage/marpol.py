"""MARPOL Annex I, regulation 28.3, and section 2.9 of the IBC Code, which has the same figures."""

from functools import partial

from stabbatch.rules.case import Case
from stabbatch.rules.damage.residual import at_any_stage, judge_range, judge_waterline, residual_limits
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard


def _apply(limits: tuple[Limit, ...], case: Case, card: Scorecard) -> None:
    if case.state.free_surface_correction_m and limits is LIMITS:
        card.remark(
            "Slack tanks have their upright free surface. MARPOL I/28.4.4 takes it at 5° of heel, "
            "which in a wall-sided tank is about 1 % more."
        )
    judge_waterline(case, card, limits, heel_deg=25.0, dry_heel_deg=30.0)
    judge_range(case, card, limits)


def _rule_sets(
    key: str, title: str, limits: tuple[Limit, ...], stage_clause: str, unchecked: str | None = None
) -> tuple[RuleSet, RuleSet]:
    """For the final stage, and for those before it, which MSC.1/Circ.1461 holds to the same figures."""
    staged = at_any_stage(limits, stage_clause)
    return (
        RuleSet(key, title, limits, partial(_apply, limits), unchecked, sometimes=staged),
        RuleSet(f"{key}_stages", f"{title}: intermediate stages", staged, partial(_apply, staged)),
    )


LIMITS = residual_limits("marpol", "MARPOL I/28.3")
RULE_SET, STAGE_RULE_SET = _rule_sets("marpol", "MARPOL Annex I, regulation 28", LIMITS, "MARPOL I/28.3.4")
IBC_RULE_SET, IBC_STAGE_RULE_SET = _rule_sets(
    "ibc",
    "IBC Code, section 2.9",
    residual_limits("ibc", "IBC 2.9"),
    "IBC 2.9.2",
    "The figures are checked against a national rule that repeats the Code, not against the Code itself.",
)
