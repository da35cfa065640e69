"""The usual box under the workboat rules, and hand calculations by the wall-sided formula."""

from math import radians

from scipy.integrate import quad
from scipy.optimize import brentq

from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from stabbatch.rules.case import Subject
from stabbatch.rules.catalogue import RULE_SETS
from stabbatch.rules.judging import judge
from stabbatch.stability.afloat.loading import moment_sums, weigh
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import BOX_BM, wall_sided

# The box floods before its deck edge goes under, so the formula holds over every range.
FLOODING_DEG = 35.0


def judged(ship, rule):
    """One rule set's criteria and workings by their short names, with none of the searches."""
    log = CalculationLog()
    particulars = Particulars.of(ship, log)
    sums = moment_sums(weigh(ship.conditions[0].loads, particulars.tanks, ship.settings, log), None)
    subject = Subject(particulars, ship.settings, (Rule.IMO_GENERAL, rule), sums, "Loaded")
    result = judge(RULE_SETS[rule], subject, subject.afloat(sums), log)
    return {each.key: each.value for each in result.workings} | {
        each.id.split(".")[1]: each for each in result.criteria
    }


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
