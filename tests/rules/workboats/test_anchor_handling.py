"""Anchor handling on a box, against the wall-sided formula."""

from math import atan, cos, radians, sin

import pytest
from scipy.optimize import brentq

from stabbatch.model.settings import Rule
from stabbatch.model.tables import HydrostaticRow, LeverRow
from stabbatch.rules.intact.workboats.anchor_handling import heeling_moment_tm, wire_offset_m, wire_slope_deg
from tests.rules.workboats.boxes import ONE_POINT, area, crossing, either_side, judged, no_tables, passes
from tests.ships import BOX_KM, BOX_T, box, loaded, wall_sided, work

HANDLER = {
    "rules": (Rule.IMO_ANCHOR_HANDLING,),
    "bollard_pull_t": 400.0,
    "design_tension_t": 1500.0,
    "propeller_z_m": 2.0,
    "towing_pin_z_m": 13.0,
    "towing_pin_x_m": 3.0,
    "towing_pin_offset_m": 2.0,
    "wire_angle_deg": 30.0,
    "flooding_deg": 30.0,
}
# With the roller amidships the box does not trim, and the formula stays exact.
LEVEL = HANDLER | {"stern_x_m": 50.0, "towing_pin_x_m": 53.0}
OFFSET = 2 + 3 / 3**0.5
BETA = atan(OFFSET / 5.5)


def test_the_formulas_against_a_hand_calculation():
    offset = wire_offset_m(2, 3, 30, 18)
    beta = wire_slope_deg(300, 180, 30, 8, offset)
    moment = heeling_moment_tm(300, 30, beta, 8, offset)
    assert (offset, beta, moment) == pytest.approx((3.732, 43.02, 1641.2), rel=2e-4)
    assert wire_offset_m(2, 3, 90, 18) == 9
    assert wire_slope_deg(600, 100, 60, 8, 2) == pytest.approx(60)  # acos(150/300) is the greater


def margins(tension, flooding=30.0):
    weight = BOX_T + tension * sin(BETA)
    draft = weight / 1640
    bm = 16**2 / (12 * draft)
    gm = draft / 2 + bm - ((BOX_KM - 0.8) * BOX_T + 12 * (weight - BOX_T)) / weight

    def arm(heel):
        return tension * (5.5 * cos(BETA) + OFFSET * sin(BETA)) / weight * cos(radians(heel))

    heel = crossing(gm, arm, bm)
    half = crossing(gm, lambda _: wall_sided(gm, flooding, bm) / 2, bm)
    return {
        "heel": min(15, half) - heel,
        "residual_area": area(lambda at: wall_sided(gm, at, bm) - arm(at), heel, flooding) - 0.07,
        "residual_lever": wall_sided(gm, flooding, bm) - arm(flooding) - 0.2,
    }


@pytest.mark.parametrize(
    ("name", "flooding"), [("heel", 30.0), ("heel", 20.0), ("residual_area", 30.0), ("residual_lever", 30.0)]
)
def test_each_criterion(name, flooding):
    def found(tension):
        given = LEVEL | {"wire_tension_t": tension, "flooding_deg": flooding}
        return judged(box(given=given), Rule.IMO_ANCHOR_HANDLING)

    either_side(lambda tension: margins(tension, flooding)[name], 50, 800, found, name)


def test_stern_freeboard_with_the_wire_on_the_roller():
    def margin(tension):
        down = tension * sin(BETA)
        weight = BOX_T + down
        draft, kg = weight / 1640, ((BOX_KM - 0.8) * BOX_T + 7.5 * down) / weight
        bml = 100**2 / (12 * draft)
        slope = brentq(lambda t: t * (bml + draft / 2 - kg + bml * t**2 / 2) - 50 * down / weight, 0, 1)
        return 7.5 - draft - 50 * slope - 0.5

    def found(tension):
        given = HANDLER | {"wire_tension_t": tension, "stern_deck_z_m": 7.5}
        return judged(box(given=given), Rule.IMO_ANCHOR_HANDLING)

    either_side(margin, 50, 800, found, "stern_freeboard")


def test_with_no_monitoring_the_design_tension_is_judged_at_5_degrees_too():
    given = HANDLER | {"design_tension_t": 200.0}
    both, steep, wide = (
        judged(box(given=given | more), Rule.IMO_ANCHOR_HANDLING)
        for more in ({}, {"wire_angle_deg": 0.0}, {"wire_tension_t": 200.0})
    )
    assert steep["alpha_deg"] == 5
    assert both["stern_freeboard"].actual == steep["stern_freeboard"].actual < wide["stern_freeboard"].actual
    assert both["heel"].actual == wide["heel"].actual > steep["heel"].actual


def test_a_tension_over_the_design_tension_fails():
    found = judged(box(given=HANDLER | {"design_tension_t": 50.0, "wire_tension_t": 51.0}), Rule.IMO_ANCHOR_HANDLING)
    assert found["tension"].status == "fail"


@pytest.mark.parametrize(
    ("name", "words"),
    [("design_tension_t", "Design wire"), ("bollard_pull_t", "Bollard pull"), ("towing_pin_z_m", "Towing pin height")],
)
def test_missing_data_is_named(name, words):
    found = judged(box(given=HANDLER | {name: None}), Rule.IMO_ANCHOR_HANDLING)
    assert all(words in found[each].reason for each in ("heel", "residual_area", "residual_lever", "stern_freeboard"))


@pytest.mark.parametrize("name", ["towing_pin_z_m", "stern_roller_z_m"])
def test_a_height_typed_above_the_deck_is_refused(name):
    found = judged(box(given=HANDLER | {name: 2.5}), Rule.IMO_ANCHOR_HANDLING)
    assert "under the deck" in found["heel"].reason


def test_the_permissible_tensions_pass_and_set_the_zones():
    given = HANDLER | {"design_tension_t": 400.0, "winch_pull_t": 200.0, "flooding_deg": 35.0}
    points = loaded(box(given=given)).rules[-1].envelope.points
    assert list(dict.fromkeys(point.zone for point in points)) == ["operational", "cautionary", "stop work"]
    for point in points:
        zone = "operational" if point.greatest == 400 else "cautionary" if point.greatest >= 200 else "stop work"
        assert point.zone == zone
        for share, is_met in ((1, True), (1.011, False)):
            trial = given | {"wire_angle_deg": point.at, "wire_tension_t": share * point.greatest}
            assert passes(box(given=trial), Rule.IMO_ANCHOR_HANDLING) == is_met


def test_the_limiting_curve_agrees_with_a_condition_at_that_kg():
    given = HANDLER | {"wire_tension_t": 250.0, "flooding_deg": 35.0}
    with no_tables():
        results = work(box(given=given, vessel=ONE_POINT))
    kg = results.limits.points[0].max_kg_m
    assert kg == pytest.approx(results.conditions[0].max_kg_m, abs=0.001)
    for more, is_met in ((-0.001, True), (0.002, False)):
        assert passes(box(BOX_KM - kg - more, given=given), Rule.IMO_ANCHOR_HANDLING) == is_met


def by_tables(tension):
    """The same box, known only by its level-keel hydrostatics and KN."""
    heels, hydrostatics, kn = tuple(range(0, 36, 5)), [], []
    for draft in (5.8, 6.0, 6.2, 6.4):
        bm, weight = 16**2 / (12 * draft), 1640 * draft
        figures = {"km_m": draft / 2 + bm, "lcb_m": 50.0, "lcf_m": 50.0, "mct_tm_per_cm": 1.025 * 16 * 100 / 12}
        hydrostatics.append(HydrostaticRow(draft_m=draft, displacement_t=weight, **figures))
        levers = tuple(wall_sided(draft / 2 + bm, heel, bm) for heel in heels)
        kn.append(LeverRow(displacement_t=weight, heels_deg=heels, levers_m=levers))
    given = HANDLER | {"wire_tension_t": tension, "stern_x_m": 0.0, "stern_deck_z_m": 12.0, "deck_edge_deg": 35.0}
    parts = {"hydrostatics": tuple(hydrostatics), "kn": tuple(kn), "vessel": {"lpp_m": 100.0, "breadth_m": 16.0}}
    return judged(box(given=given, hull=None, **parts), Rule.IMO_ANCHOR_HANDLING)


def test_the_ships_own_tables_serve_only_as_far_as_they_reach():
    light = by_tables(100.0)
    assert light["residual_area"].margin == pytest.approx(margins(100.0)["residual_area"], abs=3e-4)
    assert light["stern_freeboard"].actual == pytest.approx(6 - 100 * sin(BETA) * (1 / 1640 + 25 / 13667), abs=1e-3)
    assert "trim" in by_tables(900.0)["residual_area"].reason
    assert by_tables(1400.0)["residual_area"].status == "not_evaluated"
