"""Towing and escort on a box, against the wall-sided formula."""

from dataclasses import replace
from math import atan, cos, degrees, radians, sin

import pytest

from stabbatch.model.settings import Rule
from stabbatch.model.tables import LeverRow
from stabbatch.rules.intact.workboats.choice import general_criteria
from stabbatch.rules.intact.workboats.towing import bollard_pull_t
from tests.rules.workboats.boxes import (
    FLOODING_DEG,
    area,
    crossing,
    either_side,
    first_case,
    judged,
    upright,
    verdict,
    with_rows,
)
from tests.ships import BOX_KM, BOX_T, box, criterion, ship, wall_sided, working

TUG = {
    "bollard_pull_t": 300.0,
    "towing_point_z_m": 14.0,
    "towing_point_x_m": 30.0,
    "propeller_z_m": 2.0,
    "drive": "conventional",
    "flooding_deg": FLOODING_DEG,
}


def towing(gm=0.8, **changes):
    return judged(box(gm, given=TUG | changes), Rule.IMO_TOWING)


def test_self_tripping():
    def areas(pull_t):
        def arm(heel):
            return pull_t * 0.5 * (12 * cos(radians(heel)) - 1.5 * sin(radians(heel))) / BOX_T

        heel = crossing(0.8, arm)
        return [area(lambda at: wall_sided(0.8, at) - arm(at), heel, end) for end in (FLOODING_DEG, 0)]

    def found(pull_t):
        return towing(bollard_pull_t=pull_t, towing_point_offset_m=1.5)

    assert [found(300)["area_a_m_rad"], found(300)["area_b_m_rad"]] == pytest.approx(areas(300), abs=3e-5)
    either_side(lambda pull_t: areas(pull_t)[0] - areas(pull_t)[1], 100, 1200, found, "self_tripping")


@pytest.mark.parametrize(
    ("drive", "propeller_x_m", "ct"),
    [("ASD over stern", 5, 0.9 / 1.25), ("tractor over bow", 90, 0.7), ("ASD over bow", 90, 0.9 / 1.6)],
)
def test_azimuth_drives(drive, propeller_x_m, ct):
    assert towing(drive=drive, propeller_x_m=propeller_x_m)["ct"] == pytest.approx(ct)


@pytest.mark.parametrize("depth", [12.0, 7.5])
def test_tow_tripping(depth):
    """The low Depth brings in the rising parts of C2 and C3; the hull itself stays 12 m deep."""
    deck = degrees(atan(2 * (depth - 6) / 16))

    def arm(heel):
        c2, c3 = max(1, heel / (3 * deck) + 0.5), min(0.83, max(0.5, 0.26 * heel / deck + 0.3))
        return 0.56 * c2 * 1.025 * 2.57**2 * 600 * (8 * cos(radians(heel)) + c3 * 6) / (2 * 9.81 * BOX_T)

    def found(flooding_deg):
        whole = box(0.2, given=TUG | {"flooding_deg": flooding_deg, "underwater_side_area_m2": 600.0})
        if depth < 12:
            levers = [wall_sided(0.2, heel) for heel in range(0, 36)]
            row = LeverRow(displacement_t=BOX_T, kg_m=BOX_KM - 0.2, heels_deg=tuple(range(36)), levers_m=tuple(levers))
            settings = replace(whole.settings, draft_m=6.0)
            whole = replace(whole, hull=None, gz=(row,), settings=settings, vessel=replace(whole.vessel, depth_m=depth))
        return judged(whole, Rule.IMO_TOWING)

    heel = crossing(0.2, arm)
    assert found(FLOODING_DEG)["tow_tripping"].actual == pytest.approx(heel, abs=0.01)
    either_side(lambda flooding_deg: flooding_deg - heel, 1, 35, found, "tow_tripping")


@pytest.mark.parametrize("rule", [Rule.IMO_TOWING, Rule.IMO_ESCORT])
def test_stern_freeboard(rule):
    """On even keel the freeboard is 12 m less the draft, against 0.5 m."""

    def found(draft):
        return judged(ship([upright(1640 * draft, 5.0)], given=TUG), rule)

    either_side(lambda draft: 11.5 - draft, 6, 11.9, found, "stern_freeboard")


def test_stern_freeboard_follows_the_trim():
    # A wall-sided box trims by t = tan θ where LCB − LCG = t·(GML + BML·t²/2).
    bml, t = 100**2 / 72, 0.02
    lcg = 50 - t * (bml + 3 - (BOX_KM - 0.8) + bml * t**2 / 2)
    found = judged(box(lcg=lcg, given=TUG), Rule.IMO_TOWING)
    assert found["stern_freeboard"].actual == pytest.approx(12 - 6 - 50 * t, abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"bollard_pull_t": None}, "self_tripping", "Bollard pull"),
        ({"drive": None}, "self_tripping", "Drive"),
        ({"drive": "azimuth"}, "self_tripping", "Propeller x"),
        ({"propeller_z_m": 15.0}, "self_tripping", "Propeller height"),
        ({"towing_point_x_m": None}, "tow_tripping", "Towing point x"),
        ({"flooding_deg": None}, "tow_tripping", "Openings"),
    ],
)
def test_missing_data_is_named_and_stops_only_its_own_criterion(changes, name, words):
    found = towing(**changes)
    assert found[name].status == "not_evaluated" and words in found[name].reason
    assert {found[other].status for other in {"self_tripping", "tow_tripping", "stern_freeboard"} - {name}} == {"pass"}


def test_no_stern_freeboard_without_an_lcg():
    assert "LCG" in judged(box(lcg=None, given=TUG), Rule.IMO_TOWING)["stern_freeboard"].reason


def escort_margins(moment):
    lever = moment / BOX_T
    heel = crossing(0.8, lambda _: lever)
    return {
        "heel": 15 - heel,
        "ratio_to_20": area(lambda at: wall_sided(0.8, at) - 1.25 * lever, heel, 20),
        "ratio_to_40": area(lambda at: wall_sided(0.8, at) - 1.4 * lever, 0, FLOODING_DEG),
    }


@pytest.mark.parametrize(("name", "most"), [("heel", 4000), ("ratio_to_20", 3300), ("ratio_to_40", 6000)])
def test_escort(name, most):
    def found(moment):
        return judged(box(given=TUG | {"escort_moment_tm": moment}), Rule.IMO_ESCORT)

    either_side(lambda moment: escort_margins(moment)[name], 500, most, found, name)


@pytest.mark.parametrize(
    ("rule", "key", "setting", "scale"),
    [(Rule.IMO_TOWING, "towing", "bollard_pull_t", 9.81), (Rule.IMO_ESCORT, "escort", "escort_moment_tm", 1)],
)
def test_the_greatest_figure_passes_and_a_little_more_fails(rule, key, setting, scale):
    def tug(value, kg=BOX_KM - 0.8):
        return ship([upright(BOX_T, kg)], given=TUG | {"rules": (rule,), setting: value / scale})

    failing = with_rows(tug(20000.0), 0)
    envelope = next(each.envelope for each in failing.rules if each.key == key)
    assert working(failing, key, envelope.greatest.key) == envelope.own_point.greatest
    assert f"{envelope.own_point.greatest:g} {envelope.greatest.unit}" in failing.advice
    for point in (envelope.points[0], envelope.own_point):
        assert [verdict(tug(share * point.greatest, point.at)).status for share in (1, 1.011)] == ["pass", "fail"]


def test_the_limiting_kg_is_set_by_towing():
    given = TUG | {"rules": (Rule.IMO_TOWING,), "bollard_pull_t": 700.0}
    found = verdict(box(given=given))
    assert found.max_kg_governing.id == "towing.self_tripping"
    assert [verdict(box(BOX_KM - found.max_kg_m - more, given=given)).status for more in (0, 0.002)] == ["pass", "fail"]


def test_the_general_criteria_come_along_unless_a_stand_in_is_asked_for():
    assert criterion(verdict(box(given=TUG | {"rules": (Rule.IMO_TOWING,)})), "imo.gm")
    keys = [rule.key for rule in verdict(box(given=TUG | {"rules": (Rule.IMO_TOWING, Rule.IMO_WIDE_HULL)})).rules]
    assert "imo" not in keys and "wide" in keys


def test_the_weather_criterion_comes_along_with_the_windage():
    asked, settings = [Rule.IMO_TOWING], box().settings
    assert general_criteria(asked, settings, has_windage=True) == [Rule.IMO_GENERAL, Rule.IMO_WEATHER]
    assert general_criteria(asked, settings, has_windage=False) == [Rule.IMO_GENERAL]


@pytest.mark.parametrize(("pull_t", "is_queried"), [(300.0, False), (300 / 9.81, True)])
def test_tonnes_typed_as_kilonewtons_are_queried(pull_t, is_queried):
    case = first_case(box(given=TUG | {"bollard_pull_t": pull_t}))
    assert bollard_pull_t(case) == pull_t
    assert any("little for this ship" in each for each in case.log.caveats) == is_queried
