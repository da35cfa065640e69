"""MARPOL Annex I, regulation 28.3: the final stage of flooding."""

from stabbatch.rules.damage.residual import judge_residual, residual_limits
from stabbatch.rules.rule_set import RuleSet

LIMITS = residual_limits("marpol", "MARPOL I/28.3")

RULE_SET = RuleSet(
    "marpol",
    "MARPOL Annex I, regulation 28",
    LIMITS,
    lambda case, card: judge_residual(case, card, LIMITS, heel_deg=25.0, dry_heel_deg=30.0),
    "The figures are checked against US rules that repeat MARPOL; the area of 0.0175 m·rad is not.",
)
