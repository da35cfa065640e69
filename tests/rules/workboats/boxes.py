"""The usual box under the workboat rules, and hand calculations by the wall-sided formula."""

from math import radians
from unittest.mock import patch

from scipy.integrate import quad
from scipy.optimize import brentq

from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case, Subject
from stabbatch.rules.catalogue import RULE_SETS
from stabbatch.rules.judging import judge
from stabbatch.stability.afloat.loading import moment_sums, weigh
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import BOX_BM, BOX_T, loaded, wall_sided

# The box floods before its deck edge goes under, so the formula holds over every range.
FLOODING_DEG = 35.0
# The box floats at only one point of this limiting curve.
ONE_POINT = {"report_displacements_t": (BOX_T, 1e9, 2e9, 3e9)}


def first_case(ship):
    log = CalculationLog()
    particulars = Particulars.of(ship, log)
    sums = moment_sums(weigh(ship.conditions[0].loads, particulars.tanks, ship.settings, log), None)
    subject = Subject(particulars, ship.settings, (Rule.IMO_GENERAL,), sums, "Loaded")
    state = subject.afloat(sums)
    return Case(subject, state, state.sides[0], log)


def judged(ship, rule):
    """One rule set's criteria and workings by their short names, with none of the searches."""
    case = first_case(ship)
    result = judge(RULE_SETS[rule], case.subject, case.state, case.log)
    figures = {each.key: each.value for each in result.workings}
    return figures | {each.id.split(".")[1]: each for each in result.criteria}


def no_tables():
    """The searches for the greatest figures take most of a run."""
    return patch("stabbatch.rules.assessment.with_envelopes", lambda result, *_: result)


def verdict(ship):
    with no_tables():
        return loaded(ship)


def with_rows(ship, *rows):
    """With only these rows in its table, besides its own."""
    with patch("stabbatch.rules.limits.envelopes.round_steps", lambda low, high, _: [(low, high)[at] for at in rows]):
        return loaded(ship)


def passes(ship, *rules):
    found = [each for rule in rules for each in judged(ship, rule).values()]
    return all(getattr(each, "status", "pass") == "pass" for each in found)


def crossing(gm, arm, bm=BOX_BM):
    return brentq(lambda heel: wall_sided(gm, heel, bm) - arm(heel), -36, 36.8)


def area(lever, start, end):
    return radians(quad(lever, start, end)[0])


def either_side(margin, low, high, found, name):
    """The input at which the hand calculation just meets a limit parts the program's pass from its fail."""
    edge = brentq(margin, low, high)
    for value in (0.998 * edge, 1.002 * edge):
        assert found(value)[name].status == ("pass" if margin(value) > 0 else "fail"), (name, value)


def upright(weight, kg, tcg=0.0):
    return Load("Ship", weight, kg, 50.0, tcg)
