"""States that meet the criteria and still are no plain pass. A setting accepts each, and is then printed."""

from math import radians, tan

from stabbatch.model.condition_results import Weight
from stabbatch.rules.case import Subject
from stabbatch.stability.afloat.state import State
from stabbatch.stability.log import CalculationLog

# An inclining test is far above the lightship when it is so by both of these.
_FAR_ABOVE_M, _FAR_ABOVE_SHARE = 0.05, 0.01


def check_deck(subject: Subject, state: State, log: CalculationLog, *, is_judged: bool) -> None:
    if not _is_awash(subject, state):
        return
    text = "The deck edge is under water as the ship lies at rest."
    if subject.settings.accept_deck_awash == "yes":
        log.caveat(f"{text} Accept deck awash allows it.")
        return
    log.warn(text)
    log.caveat(text)
    if is_judged:
        remedy = "correct the loads, or set Accept deck awash to yes"
        log.withhold_pass("deck_awash", "The deck is dry at rest", f"its edge is under water: {remedy}")


def _is_awash(subject: Subject, state: State) -> bool:
    """By the deck edge angle; on a ship with no hull, by Depth amidships too."""
    particulars, heel_deg = subject.particulars, abs(state.rest_deg or 0.0)
    deck_edge, vessel, draft_m = state.sides[0].deck_edge, particulars.vessel, state.flotation.draft_mid_m
    if state.rest_deg is not None and deck_edge.deg <= heel_deg:
        return True
    if particulars.hull or not vessel.depth_m or draft_m is None:
        return False
    at_side_m = (vessel.breadth_m or 0.0) / 2 * tan(radians(min(heel_deg, 89.0))) if deck_edge.unknown else 0.0
    return draft_m + at_side_m >= vessel.depth_m


def check_lightship(subject: Subject, inclined: Weight, log: CalculationLog) -> None:
    """The lightship that the condition uses, against the one that the inclining test finds."""
    used = [weight for weight in subject.loading.weights if weight.is_lightship]
    if inclined in used or (weight_t := sum(weight.weight_t for weight in used)) <= 0:
        return
    kg_m = sum(weight.vertical_moment_tm for weight in used) / weight_t
    found = f"it finds {inclined.weight_t:,.1f} t at KG {inclined.vcg_m:.3f} m"
    figures = f"{found}, and the typed lightship is {weight_t:,.1f} t at {kg_m:.3f} m"
    if abs(inclined.vcg_m - kg_m) < 0.005 and abs(inclined.weight_t - weight_t) < 0.001 * weight_t:
        log.checked("Lightship", "agrees with the inclining test")
    elif inclined.vcg_m - kg_m <= max(_FAR_ABOVE_M, _FAR_ABOVE_SHARE * kg_m):
        log.not_used("Inclining test", figures)
    elif subject.settings.accept_lightship == "yes":
        log.not_used("Inclining test", f"{figures}; Accept typed lightship allows it")
    else:
        remedy = "Clear the typed lightship to use the test's, or set Accept typed lightship to yes"
        log.withhold_pass("lightship", "The lightship is borne out by the inclining test", f"{figures}. {remedy}")
