"""Curves on which a careless reading gives a false pass."""

from math import atan, cos, degrees, exp, radians, sin, sqrt

from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from stabbatch.model.arrangement import Opening
from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from tests.ships import (
    BOX_BM,
    box,
    by_gz_table,
    criterion,
    loaded,
    ship,
    sine_levers,
    wall_sided,
    wall_sided_area,
)

WIND = {"windage_area_m2": 700.0, "windage_lever_m": 6.5}


def test_negative_gm_lolls_and_fails():
    condition = loaded(box(-0.2, given=WIND))
    assert condition.curve.loll_deg == approx(degrees(atan(sqrt(0.4 / BOX_BM))), abs=0.001)
    assert {criterion(condition, name).status for name in ("imo.gm", "weather.steady_heel", "weather.area_ratio")} == {
        "fail"
    }


def test_no_crossing_with_the_heeling_arm_fails_in_words():
    given = {"rules": (Rule.US_NAVY_CROWDING,), "crowding_moment_tm": 30000.0}
    condition = loaded(by_gz_table(sine_levers(0.3, 60), given=given))
    assert {(each.status, each.reason) for each in condition.criteria} == {("fail", "GZ never reaches the heeling arm")}


def test_flooding_under_thirty_degrees():
    """The vent is 4 m above the water and 8 m out."""
    condition = loaded(box(2.0, openings=(Opening("Engine-room vent", 50, 8, 10), Opening("Other", 50, -8, 11))))
    flooding = degrees(atan(0.5))
    assert (condition.curve.flooding_deg, condition.curve.flooding_opening) == (
        approx(flooding, abs=0.001),
        "Engine-room vent",
    )
    assert criterion(condition, "imo.area_0_30").actual == approx(wall_sided_area(2.0, flooding), rel=1e-4)
    assert [criterion(condition, name).actual for name in ("imo.area_30_40", "imo.gz_30")] == [0, 0]
    assert condition.advice == "No KG passes: Engine-room vent floods at 26.5°."


def test_an_opening_on_the_high_side_still_counts():
    condition = loaded(box(tcg=0.05, openings=(Opening("Port vent", 50, -8, 10),)))
    assert condition.curve.side == "starboard"
    assert (criterion(condition, "imo.area_30_40").status, criterion(condition, "imo.area_30_40").side) == (
        "fail",
        "port",
    )


def test_an_opening_under_water_fails_whatever_the_rules():
    assert "floods" in loaded(box(given={"rules": ()}, openings=(Opening("Scuttle", 50, 8, 5.9),))).loss.reason


def humps(first_m, second_m):
    return [
        first_m * sin(radians(min(heel * 4.5, 180))) + second_m * exp(-(((heel - 55) / 12) ** 2))
        for heel in range(0, 91, 5)
    ]


def test_of_two_humps_the_higher_counts():
    assert criterion(loaded(by_gz_table(humps(0.3, 0.5))), "imo.gz_max_angle").actual == approx(55, abs=0.2)
    assert criterion(loaded(by_gz_table(humps(0.5, 0.3))), "imo.gz_max_angle").actual == approx(20, abs=0.2)


def test_a_hump_beyond_the_vanishing_angle_counts_for_nothing():
    levers = [0.15 * sin(radians(heel * 7.2)) if heel <= 35 else 0.9 for heel in range(0, 91, 5)]
    condition = loaded(by_gz_table(levers))
    assert condition.curve.vanishing_deg == approx(25, abs=0.1)
    assert criterion(condition, "imo.gz_30").actual == 0
    assert criterion(condition, "imo.area_30_40").status == "fail"


def test_a_listed_ship_is_judged_towards_its_list_and_from_it():
    def lever(heel):
        return wall_sided(0.8, heel) - 0.1 * cos(radians(heel))

    condition, rest = loaded(box(tcg=-0.1)), brentq(lever, 0, 30)
    assert (condition.curve.side, condition.curve.list_deg) == ("port", approx(-rest, abs=0.001))
    assert criterion(condition, "imo.area_0_30").actual == approx(radians(quad(lever, rest, 30)[0]), rel=1e-4)


def test_a_curve_that_ends_early_passes_only_what_it_shows():
    statuses = {each.id: each.status for each in loaded(by_gz_table(sine_levers(0.9, 100, end_deg=35))).criteria}
    assert [name for name, status in statuses.items() if status != "pass"] == ["imo.area_0_40", "imo.area_30_40"]
    assert criterion(loaded(by_gz_table(sine_levers(0.15, 100, end_deg=35))), "imo.gz_30").status == "not_evaluated"


def test_a_ship_that_capsizes_or_plunges_fails_in_words():
    assert "capsizes" in loaded(box(-3.0, given={"rules": ()})).loss.reason
    assert "plunges by the head" in loaded(ship([Load("Ship", 18000.0, 6.0, 60.0)], given={"rules": ()})).loss.reason


def test_a_vanishing_angle_past_ninety_degrees():
    """Half immersed, the box's B is symmetric about 90°: KN = 6·sin φ + BM-terms of the box on its side."""
    sideways_bm = 12**2 / (12 * 8)
    expected = 90 + brentq(
        lambda past: 0.3 * cos(radians(past)) + wall_sided(sideways_bm - 4, past, sideways_bm), 0, 40
    )
    assert loaded(box(BOX_BM + 3 - 5.7)).curve.vanishing_deg == approx(expected, abs=0.01)


def test_a_deck_under_water_is_said_beside_the_verdict():
    assert "deck edge is under water" in " ".join(loaded(ship([Load("Ship", 14000.0, 4.0, 57.5)])).caveats)
