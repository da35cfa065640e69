"""The user's limits on forward draft, propeller immersion and air draft, checked wherever they are given."""

from stabbatch.model.features.drafts import DRAFTS
from stabbatch.rules.case import Case
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.afloat.drafts import Waterline

_CLAUSE = "as typed"
FORWARD = at_least(f"{DRAFTS}.forward", _CLAUSE, "Draft at FP, moulded", None, "m")
PROPELLER = at_least(f"{DRAFTS}.propeller", _CLAUSE, "Propeller immersion", None, "%")
AIR = at_most(f"{DRAFTS}.air", _CLAUSE, "Air draft", None, "m")
ADVICE = {
    FORWARD.id: "Add or move weight forward: the bow is too light.",
    PROPELLER.id: "Add or move weight aft: the propeller is too near the surface.",
    AIR.id: "Add weight near the mast: the air draft is over its limit.",
}


def apply(case: Case, card: Scorecard) -> None:
    settings, water = case.settings, Waterline(case.particulars, case.settings, case.state)
    if settings.min_forward_draft_m is not None:
        card.judge(FORWARD, water.forward_draft_m, settings.min_forward_draft_m)
    if (share := settings.min_propeller_immersion) is not None:
        card.judge(PROPELLER, water.propeller_immersion_percent, 100 * share)
        # Some offices count from the shaft, and call a covered propeller 50 %.
        if share < 1:
            case.log.caveat("Min propeller immersion is under 100 %, which lets the upper tip out of the water.")
    if settings.max_air_draft_m is not None:
        card.judge(AIR, water.air_draft_m, settings.max_air_draft_m)


RULE_SET = RuleSet(DRAFTS, "Draft limits", (), apply, sometimes=(FORWARD, PROPELLER, AIR))
