"""Own criteria under a heeling arm, by the wall-sided formula, and past 90°, on a square section."""

from math import cos, inf, radians, sin

import pytest

from stabbatch.model.arrangement import Opening
from stabbatch.model.loading import Load, OwnCriterion, Quantity
from tests.rules.workboats.boxes import area, crossing, first_case
from tests.ships import BOX_T, box, by_gz_table, loaded, ship, wall_sided


def gz(heel):
    return wall_sided(0.8, heel)


def arm(heel):
    return 1500 / BOX_T * cos(radians(heel))


def residual(heel):
    return gz(heel) - arm(heel)


HEEL = crossing(0.8, arm)
SQUARE = {"breadth_m": 10.0, "depth_m": 10.0}


@pytest.mark.parametrize(
    ("quantity", "angles", "by_hand"),
    [
        (Quantity.RESIDUAL_AREA, {}, area(residual, HEEL, 35)),
        (Quantity.RESIDUAL_AREA, {"from_deg": 15.0, "to_deg": 30.0}, area(residual, 15, 30)),
        (Quantity.RESIDUAL_GZ, {"to_deg": 30.0}, residual(30)),
        (Quantity.AREA_RATIO, {}, area(gz, 0, 35) / area(arm, 0, 35)),
        (Quantity.RESIDUAL_RATIO, {}, area(residual, HEEL, 35) / area(residual, HEEL, 0)),
        (Quantity.RESIDUAL_RATIO, {"roll_deg": 25.0}, area(residual, HEEL, 35) / area(residual, HEEL, HEEL - 25)),
        (Quantity.RESERVE_RATIO, {}, area(residual, HEEL, 35) / area(gz, 0, 35)),
        (Quantity.GZ_RATIO, {}, gz(HEEL) / gz(35)),
    ],
)
def test_under_an_arm(quantity, angles, by_hand):
    own = [OwnCriterion("Own", quantity, k * by_hand, moment_tm=1500.0, arm="cos", **angles) for k in (0.998, 1.002)]
    found = loaded(box(given={"rules": (), "flooding_deg": 35.0}, own_criteria=tuple(own))).criteria
    expected = ["fail", "pass"] if quantity == Quantity.GZ_RATIO else ["pass", "fail"]
    assert [each.status for each in found] == expected


def square(*own, fsm=0.0):
    """10 m square and half immersed, with G 2 m below its middle. Every 90° it has its upright shape again."""
    load = Load("Ship", 5125.0, 3.0 - fsm / 5125, 50.0, fsm_tm=fsm)
    return loaded(ship([load], vessel=SQUARE, given={"rules": ()}, own_criteria=own))


def square_gz(heel):
    turned = (heel + 45) % 90 - 45
    return wall_sided(2.5 + 100 / 60 - 5, turned, 100 / 60) + 2 * sin(radians(heel))


@pytest.mark.parametrize("fsm", [0.0, 2000.0])
def test_past_90_degrees(fsm):
    found = square(
        OwnCriterion("GZ", Quantity.GZ, 0.1, from_deg=120.0),
        OwnCriterion("Area", Quantity.AREA, 0.1, from_deg=60.0, to_deg=130.0),
        OwnCriterion("Range", Quantity.RANGE, 120.0),
        fsm=fsm,
    )
    expected = [square_gz(120), area(square_gz, 60, 130), 180]
    assert [each.actual for each in found.criteria] == pytest.approx(expected, abs=5e-4)
    assert found.status == "pass"


def test_an_opening_that_goes_under_past_90_degrees_ends_the_range():
    # The water passes through the section's middle, so the deck's port corner dips at 135°.
    whole = ship([Load("Ship", 5125.0, 3.0, 50.0)], vessel=SQUARE, openings=(Opening("Vent", 50, -5, 10),))
    case = first_case(whole).towards("starboard")
    assert case.flooding_deg == inf
    assert case.past_90().range_deg() == pytest.approx(135, abs=0.01)


def test_a_table_that_ends_at_90_degrees_proves_nothing_beyond():
    own = (OwnCriterion("Area", Quantity.AREA, 2.0, from_deg=0.0, to_deg=120.0), OwnCriterion("R", Quantity.RANGE, 100))
    levers = [sin(radians(heel)) for heel in range(0, 91, 5)]
    found = loaded(by_gz_table(levers, given={"rules": ()}, own_criteria=own))
    assert [each.status for each in found.criteria] == ["not_evaluated"] * 2
