"""Load Lines convention, regulation 27(13)."""

from dataclasses import replace
from functools import partial

from stabbatch.rules.case import Case
from stabbatch.rules.damage.residual import (
    at_any_stage,
    deck_freeboard_m,
    judge_range,
    judge_waterline,
    residual_limits,
)
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard
from stabbatch.stability.afloat.state import Angle

_CLAUSE = "Load Lines 27(13)"
_RESIDUAL = residual_limits("icll", _CLAUSE)
_STAGED = at_any_stage(_RESIDUAL, "Load Lines 27(13)(f)")
_TITLE = "Load Lines convention, regulation 27"
GM = Limit("icll.gm", _CLAUSE, "GM in the flooded condition, upright", ">", 0.0, "m")


def _apply(limits: tuple[Limit, ...], case: Case, card: Scorecard) -> None:
    judge_waterline(case, card, limits, heel_deg=15.0, dry_heel_deg=17.0)
    if case.settings.residual_stability == "deck immersed" and deck_freeboard_m(case) > 0:
        card.remark("The deck is dry, so by the setting Residual stability no range, GZ or area is asked.")
    elif case.settings.openings_in_range == "accepted":
        card.remark("By the setting Openings in range, no opening ends the range. That needs the flag's consent.")
        judge_range(replace(case, heeling=replace(case.heeling, flooding=Angle())), card, limits)
    else:
        judge_range(case, card, limits)
    if limits is _RESIDUAL:
        card.judge(GM, case.gm_m)


RULE_SET = RuleSet("icll", _TITLE, (*_RESIDUAL, GM), partial(_apply, _RESIDUAL), sometimes=_STAGED)
STAGE_RULE_SET = RuleSet("icll_stages", f"{_TITLE}: intermediate stages", _STAGED, partial(_apply, _STAGED))
