"""Freeboard at the stern, and the least freeboard of a heeled ship."""

from math import cos, radians, sin, tan

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Case, needed
from stabbatch.rules.rule_set import Limit, Scorecard, at_least
from stabbatch.stability.afloat.side_view import stern_m
from stabbatch.stability.afloat.state import WAYS

STERN_SHARE = 0.005  # of the load line length


def stern_limit(key: str, clause: str) -> Limit:
    return at_least(f"{key}.stern_freeboard", clause, "Freeboard at the stern", None, "m")


def judge_stern(case: Case, card: Scorecard, limit: Limit) -> None:
    def freeboard_m() -> float:
        x_m, z_m = stern(case)
        return z_m - card.work("stern_draft_m", "Draft at the stern", draft_at_m(case, x_m), "m")

    card.judge(limit, freeboard_m, lambda: STERN_SHARE * case.load_line_length_m)


def stern(case: Case) -> tuple[float, float]:
    """The x and height of the deck's aft end: as typed, or else the hull's."""
    hull, settings = case.particulars.hull, case.settings
    x_m, z_m = (hull and stern_m(hull)) or (None, None)
    return (
        needed(x_m if settings.stern_x_m is None else settings.stern_x_m, "Stern x"),
        needed(settings.stern_deck_z_m or z_m, "Stern deck height"),
    )


def trim_m(case: Case) -> float:
    """The limiting curves are for even keel; a condition's trim is never taken for granted."""
    if case.state.flotation.trim_m is None and case.subject.condition is not None:
        lacking = "LCG" if case.subject.loading.lcg_m is None else "hull, or LCB and MCT on Hydrostatics,"
        raise MissingDataError(f"no {lacking} is given, so the trim is unknown")
    return case.state.flotation.trim_m or 0.0


def draft_at_m(case: Case, x_m: float) -> float:
    """Upright, on the centreline."""
    hull = case.particulars.hull
    return case.draft_m + trim_m(case) * ((hull.midship_m if hull else case.lpp_m / 2) - x_m) / case.lpp_m


def least_freeboard_m(case: Case, heel_deg: float) -> float:
    """Of the deck edge, anywhere. With no hull it is a box of the main dimensions, at the deeper end's draft."""
    hull, sweep, heel, trim = case.particulars.hull, case.state.sweep, radians(heel_deg), trim_m(case)
    half_m = case.breadth_m / 2
    if hull and sweep and hull.has_deck and len(hull.top_edge):
        least_m = float(sweep.freeboards_m(hull.top_edge, WAYS[case.heeling.side] * heel_deg).min())
    else:
        case.log.default("Deck edge, for freeboard", "level, at the Depth and the full Breadth", "no hull gives GZ")
        upright_m = needed(case.particulars.vessel.depth_m, "Depth") - case.draft_m - abs(trim) / 2
        least_m = upright_m * cos(heel) - half_m * sin(heel)
    # A given deck edge angle may tell of a deck that is lower than the hull's.
    is_given = case.settings.deck_edge_deg is not None or case.particulars.columns["deck_edge_deg"]
    if is_given and case.deck_edge_deg < 90:
        return min(least_m, half_m * (tan(radians(case.deck_edge_deg)) * cos(heel) - sin(heel)))
    return least_m
