"""An inclining is simulated on a box whose centre is known, by its exact wall-sided equilibrium, and then reduced."""

from dataclasses import replace
from math import radians, tan

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from stabbatch.model.loading import Inclining, Load, Shift
from stabbatch.model.messages import Source
from tests.ships import said, ship, wall_sided, work
from tests.stability.test_tables import hydrostatics

WEIGHT_T, KG, LCG, DENSITY, FSM = 8000.0, 5.2, 47.0, 1.012, 160.0
PENDULUMS = (6.0, 7.5)


def simulated(noise_m=0.0):
    draft = WEIGHT_T / DENSITY / 1600
    bml, bm = 100**2 / (12 * draft), 16**2 / (12 * draft)
    slope = brentq(lambda t: t * (draft / 2 + bml - KG + bml / 2 * t**2) - (50 - LCG), 0, 1)
    gm = draft / 2 + bml / 2 * slope**2 + bm - KG - FSM / WEIGHT_T
    random, shifts, moment = np.random.default_rng(5), [], 0.0
    for number, way in enumerate((1, 1, -1, -1, -1, -1, 1, 1), 1):
        moment += 15 * 14 * way
        heel = brentq(lambda at, moment=moment: wall_sided(gm, at, bm) - moment / WEIGHT_T * np.cos(radians(at)), -9, 9)
        readings = tuple(length * tan(radians(heel)) + random.normal(0, noise_m) for length in PENDULUMS)
        shifts.append(Shift(str(number), 15.0, 14.0 * way, readings, source=Source("Inclining", f"A{number}")))
    items = (Load("Weights", -60.0, 12.5, 50.0), Load("Boat", 4.0, 15.0, 10.0, 5.0))
    return Inclining(
        PENDULUMS, tuple(shifts), draft + 50 * slope, draft - 50 * slope, None, DENSITY, fsm_tm=FSM, items=items
    )


@pytest.mark.parametrize(
    "parts", [{}, {"hull": None, "hydrostatics": hydrostatics((0.0, 1.0, 2.0, 3.0)), "vessel": {"lpp_m": 100.0}}]
)
def test_the_known_centre_comes_back(parts):
    """Within 4 mm: a straight line through the wall-sided curve is that much too steep."""
    test = work(ship([], inclining=simulated(0.0005), **parts)).inclining
    light_t = WEIGHT_T - 56
    assert test.lightship.weight_t == approx(light_t)
    assert test.lightship.vcg_m == approx((WEIGHT_T * KG - 750 + 60) / light_t, abs=0.004)
    assert test.lightship.lcg_m == approx((WEIGHT_T * LCG - 3000 + 40) / light_t, abs=0.002)
    assert {check.status for check in test.checks} == {"pass"}


def test_it_serves_as_the_lightship_only_when_vessel_gives_none():
    cargo = [Load("Cargo", 1000.0, 5.0, 50.0)]
    assert work(ship(cargo, inclining=simulated())).conditions[0].loading.displacement_t == approx(8944)
    given = work(
        ship(
            cargo, inclining=simulated(), vessel={"lightship": Load("Lightship", 7500.0, 5.0, 47.0, is_lightship=True)}
        )
    )
    assert given.conditions[0].loading.displacement_t == 8500
    assert [check.id for check in given.inclining.checks if check.status == "fail"] == [
        "inclining.weight",
        "inclining.vcg",
    ]


def test_a_stray_reading_is_marked_and_can_be_left_out():
    test = simulated(0.0005)
    odd = replace(
        test.shifts[1], deflections_m=(test.shifts[1].deflections_m[0] + 0.03, test.shifts[1].deflections_m[1])
    )
    results = work(ship([], inclining=replace(test, shifts=(test.shifts[0], odd, *test.shifts[2:]))))
    assert [(point.shift, point.pendulum) for point in results.inclining.points if point.stray] == [("2", 1)]
    assert said(results, "off the line", "warning")[0].source.cell == "A2"
    without = work(
        ship([], inclining=replace(test, shifts=(test.shifts[0], replace(odd, used=False), *test.shifts[2:])))
    )
    assert without.inclining.gm_m == approx(work(ship([], inclining=test)).inclining.gm_m, abs=0.003)


def test_a_poor_test_misses_its_checks_and_a_senseless_one_is_refused():
    test = simulated()
    poor = work(ship([], inclining=replace(test, shifts=test.shifts[:3]))).inclining
    assert {check.id for check in poor.checks if check.status == "fail"} == {
        "inclining.least_heel",
        "inclining.deflection",
        "inclining.movements",
    }
    backwards = tuple(replace(shift, distance_m=-shift.distance_m) for shift in test.shifts)
    assert said(work(ship([], inclining=replace(test, shifts=backwards))), "swing against", "error")
