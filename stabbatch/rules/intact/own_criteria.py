"""The user's own criteria, from the Criteria sheet."""

from functools import partial
from math import inf

from stabbatch.model.loading import RATIOS, UNDER_ARM, OwnCriterion, Quantity
from stabbatch.model.messages import MissingDataError
from stabbatch.rules.arms import Heeled, cosine_arm, ratio
from stabbatch.rules.case import Bound, Case, UnattainableError, needed
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG
from stabbatch.stability.particulars import applies

_CLAUSE = "own criterion"
_UNITS = {
    **dict.fromkeys((Quantity.AREA, Quantity.RESIDUAL_AREA), "m·rad"),
    **dict.fromkeys((Quantity.GZ, Quantity.GZ_MAX, Quantity.GM, Quantity.RESIDUAL_GZ), "m"),
    **dict.fromkeys(RATIOS, ""),
}
_GREATEST = (Quantity.HEEL, Quantity.GZ_RATIO)
_OPEN_ENDED = (Quantity.VANISHING_ANGLE, Quantity.RANGE, Quantity.FLOODING_ANGLE)
_POWERS = {"constant": 0, "cos": 1, "cos2": 2}


def apply(case: Case, card: Scorecard) -> None:
    for number, own in enumerate(case.particulars.ship.own_criteria, 1):
        if applies(own.conditions, case.subject.condition):
            bounded = at_most if own.quantity in _GREATEST else at_least
            limit = bounded(f"own.{number}", _CLAUSE, own.name, own.limit, _UNITS.get(own.quantity, "deg"))
            card.judge(limit, partial(_figure, case, card, own))


def _figure(case: Case, card: Scorecard, own: OwnCriterion) -> float:
    if _asks_past_90(case, own):
        card.case = case = case.past_90()
        asked_deg = min(own.to_deg or 0.0, case.last_deg if case.last_deg != LAST_HEEL_DEG else inf)
        if case.gz.end_deg == LAST_HEEL_DEG < asked_deg:
            why = case.gz.too_short(f"GZ is needed to {own.to_deg:g}°")
            if own.quantity in RATIOS:
                raise why
            return Bound.of(_measure(case, card, own), why)
    return _measure(case, card, own)


def _asks_past_90(case: Case, own: OwnCriterion) -> bool:
    if own.quantity in _OPEN_ENDED and case.heeling.curve is not None:
        return own.limit > LAST_HEEL_DEG or (own.quantity != Quantity.FLOODING_ANGLE and case.vanishing_deg == inf)
    return max(own.from_deg or 0.0, own.to_deg or 0.0) > LAST_HEEL_DEG


def _measure(case: Case, card: Scorecard, own: OwnCriterion) -> float:
    if own.quantity in UNDER_ARM:
        return _under_arm(case, card, own)
    start_deg = own.from_deg or 0.0
    match own.quantity:
        case Quantity.AREA:
            end_deg = min(case.last_deg, 90.0) if own.to_deg is None else own.to_deg
            card.shade(own.name, max(start_deg, case.rest_deg), min(end_deg, case.flooding_deg))
            return case.area(start_deg, end_deg)
        case Quantity.GZ:
            if start_deg > case.flooding_deg:
                raise UnattainableError(f"the ship floods at {case.flooding_deg:.1f}°")
            card.mark(own.name, start_deg)
            return min(case.gz(start_deg), 0.0 if start_deg > case.vanishing_deg else inf)
        case Quantity.GZ_MAX:
            return case.peak(start_deg, inf if own.to_deg is None else own.to_deg)[1]
        case Quantity.GZ_MAX_ANGLE:
            return case.peak()[0]
        case Quantity.VANISHING_ANGLE:
            return _within_curve(case, case.vanishing_deg)
        case Quantity.FLOODING_ANGLE:
            return case.given_flooding_deg()
        case Quantity.DECK_EDGE_ANGLE:
            return _within_curve(case, case.deck_edge_deg)
        case Quantity.RANGE:
            return case.range_deg()
        case _:
            return case.gm_m


def _under_arm(case: Case, card: Scorecard, own: OwnCriterion) -> float:
    if own.arm is None:
        case.log.default("Heeling arm of an own criterion", "constant with heel")
    arm = cosine_arm(abs(needed(own.moment_tm, "Moment")) / case.displacement_t, _POWERS[own.arm or "constant"])
    heeled, start_deg, last_deg = Heeled(case, arm), own.from_deg or 0.0, own.to_deg or inf
    card.arm(f"{own.name} arm", arm)
    heel_deg = heeled.heel_deg
    card.mark(f"{own.name} heel", heel_deg)
    match own.quantity:
        case Quantity.RESIDUAL_AREA:
            start_deg, end_deg = max(start_deg, heel_deg), heeled.end_deg(last_deg)
            card.shade(own.name, start_deg, end_deg, arm)
            return heeled.residual.area(start_deg, end_deg)
        case Quantity.RESIDUAL_GZ:
            return heeled.greatest_residual_m(last_deg)
        case Quantity.AREA_RATIO:
            righting_m_rad = case.gz.area(start_deg, end_deg := heeled.end_deg(last_deg))
            card.shade(own.name, start_deg, end_deg)
            return ratio(righting_m_rad, righting_m_rad - heeled.residual.area(start_deg, end_deg))
        case Quantity.RESIDUAL_RATIO:
            start_deg = 0.0 if own.roll_deg is None else heel_deg - own.roll_deg
            heeling_m_rad = heeled.rolled_m_rad(start_deg) if heel_deg > start_deg else 0.0
            card.shade(f"{own.name}, heeling", start_deg, heel_deg, arm)
            card.shade(own.name, heel_deg, heeled.end_deg(last_deg), arm)
            return ratio(heeled.reserve_m_rad(last_deg), heeling_m_rad)
        case Quantity.RESERVE_RATIO:
            return heeled.reserve_ratio()
        case Quantity.GZ_RATIO:
            if own.limit > 1:
                raise MissingDataError(f"a GZ ratio is never over 1: for {own.limit:g} %, type {own.limit / 100:g}")
            return heeled.gz_ratio()
        case _:
            return heel_deg


def _within_curve(case: Case, heel_deg: float) -> float:
    return heel_deg if heel_deg < inf else Bound.of(case.gz.end_deg, case.gz.too_short("the angle is needed"))


RULE_SET = RuleSet("own", "The user's own criteria", (), apply)
