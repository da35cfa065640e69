"""The user's own criteria, from the Criteria sheet."""

from functools import partial
from math import inf

from stabbatch.model.loading import OwnCriterion, Quantity
from stabbatch.rules.arms import cosine_arm, steady_heel
from stabbatch.rules.case import Bound, Case, UnattainableError, needed
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.particulars import applies

_CLAUSE = "own criterion"
_UNITS = {Quantity.AREA: "m·rad", Quantity.GZ: "m", Quantity.GZ_MAX: "m", Quantity.GM: "m"}
_POWERS = {"constant": 0, "cos": 1, "cos2": 2}


def apply(case: Case, card: Scorecard) -> None:
    for number, own in enumerate(case.particulars.ship.own_criteria, 1):
        if not applies(own.conditions, case.subject.condition):
            continue
        if own.quantity != Quantity.HEEL:
            limit = at_least(f"own.{number}", _CLAUSE, own.name, own.limit, _UNITS.get(own.quantity, "deg"))
            card.judge(limit, partial(_measure, case, card, own))
            continue
        if own.arm is None:
            case.log.default("Heeling arm of an own criterion", "constant with heel")
        arm = cosine_arm(abs(needed(own.moment_tm, "Moment")) / case.displacement_t, _POWERS[own.arm or "constant"])
        steady_heel(card, own.name, arm, at_most(f"own.{number}", _CLAUSE, own.name, own.limit, "deg"))


def _measure(case: Case, card: Scorecard, own: OwnCriterion) -> float:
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


def _within_curve(case: Case, heel_deg: float) -> float:
    return heel_deg if heel_deg < inf else Bound.of(case.gz.end_deg, case.gz.too_short("the angle is needed"))


RULE_SET = RuleSet("own", "The user's own criteria", (), apply)
