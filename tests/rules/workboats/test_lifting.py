"""Lifting on a box, against the wall-sided formula. With the load on board it floats at 6 m."""

from math import cos, radians, sin

import pytest
from hypothesis import given as given_any
from hypothesis import strategies as st

from stabbatch.model.arrangement import Opening
from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from tests.rules.workboats.boxes import (
    FLOODING_DEG,
    ONE_POINT,
    area,
    crossing,
    either_side,
    judged,
    no_tables,
    passes,
    upright,
    verdict,
    with_rows,
)
from tests.ships import BOX_KM, BOX_T, seeded, ship, wall_sided, work

LOAD, HEAD, GM = 100.0, 30.0, 0.8
BARE_T = BOX_T - LOAD
BARE_KG = ((BOX_KM - GM) * BOX_T - LOAD * HEAD) / BARE_T
SLEWED = Load("Boom", 60.0, 20.0, 50.0, 10.0)  # its moment hides that of the ballast in the sum


def crane(outreach, *, side=1, counter=0.0, load=LOAD, head=HEAD, more=(), parts=None, **settings):
    """`side` 0 leaves the hook's TCG blank. `counter` is the ballast's moment against a lift to that side."""
    loads = [upright(BARE_T, BARE_KG, -side * counter / BARE_T), Load("Hook", load, head, 50.0, side * outreach), *more]
    given = {"lift_weight_t": load, "lift_outreach_m": outreach, "flooding_deg": FLOODING_DEG}
    return ship(loads, given=given | {"rules": (Rule.IMO_LIFTING,)} | settings, **parts or {})


def lifting(outreach, **options):
    return judged(crane(outreach, **options), Rule.IMO_LIFTING)


def arm(moment):
    return lambda heel: moment / BOX_T * cos(radians(heel))


def net_area(moment, end):
    return area(lambda at: wall_sided(GM, at) - arm(moment)(at), crossing(GM, arm(moment)), end)


@pytest.mark.parametrize(
    ("settings", "limit"), [({}, 10), ({"crane_heel_deg": 5.0}, 5), ({"deck_edge_deg": 7.0}, 7)], ids=str
)
def test_heel_by_lever(settings, limit):
    either_side(lambda y: limit - crossing(GM, arm(LOAD * y)), 1, 30, lambda y: lifting(y, **settings), "heel")


@pytest.mark.parametrize(("waters", "limit"), [(None, 0.080), ("sheltered", 0.053)])
def test_residual_area(waters, limit):
    def found(outreach):
        return lifting(outreach, lifting_waters=waters)

    either_side(lambda y: net_area(LOAD * y, FLOODING_DEG) - limit, 5, 70, found, "residual_area")


@seeded(8)
@given_any(st.floats(2, 20), st.floats(0, 0.9))
def test_the_side_and_the_way_it_is_typed_change_nothing(outreach, share):
    counter = share * LOAD * outreach
    ways = [lifting(outreach, side=side, counter=counter) for side in (1, -1)]
    ways.append(lifting(outreach, side=0, counter_ballast_tm=counter))
    heel = crossing(GM, arm(LOAD * outreach - counter))
    assert [way["heel"].actual for way in ways] == pytest.approx([heel] * 3, abs=0.01)
    assert len({round(way.get("area_2_m_rad", 0), 4) for way in ways}) == 1 or counter < 1


def test_a_load_with_no_tcg_is_judged_to_the_worse_side():
    vent = {"openings": (Opening("Vent", 50, -8, 8),)}
    found = {side: lifting(10, side=side, parts=vent)["residual_area"].actual for side in (1, -1, 0)}
    assert found[0] == pytest.approx(found[-1]) and found[-1] < found[1]


def test_too_much_counter_ballast_heels_the_other_way():
    assert lifting(5, counter=2000)["heel"].actual == pytest.approx(crossing(GM, arm(1500)), abs=0.01)


def areas_after_the_loss(moment):
    """The ballast takes four fifths of the load's moment. Angles are positive away from the lift."""
    draft = BARE_T / 1640
    bm = 16**2 / (12 * draft)
    gm = draft / 2 + bm - BARE_KG

    def net(heel):
        return wall_sided(gm, heel, bm) - 0.8 * moment / BARE_T * cos(radians(heel))

    rest = crossing(gm, lambda heel: 0.8 * moment / BARE_T * cos(radians(heel)), bm)
    return -area(net, -crossing(GM, arm(0.2 * moment)), rest), area(net, rest, FLOODING_DEG)


@pytest.mark.parametrize(
    ("method", "waters", "name", "margin"),
    [
        (None, None, "loss_area", lambda one, two: two - one - 0.037),
        (None, "sheltered", "loss_area", lambda one, two: two - one),
        ("plain", None, "loss_ratio", lambda one, two: two - 1.4 * one),
        ("stated limits", "sheltered", "loss_ratio", lambda one, two: two - one),
    ],
)
def test_loss_of_the_load(method, waters, name, margin):
    def found(outreach):
        return lifting(outreach, counter=0.8 * LOAD * outreach, lifting_method=method, lifting_waters=waters)

    either_side(lambda outreach: margin(*areas_after_the_loss(LOAD * outreach)), 5, 90, found, name)


def test_no_counter_ballast_no_loss_of_load():
    assert "loss_area" not in lifting(10)


def test_plain_heel():
    def found(outreach):
        return lifting(outreach, lifting_method="plain", crane_heel_deg=12.0)

    either_side(lambda y: 12 - crossing(GM, arm(LOAD * y)), 1, 30, found, "heel")


@pytest.mark.parametrize(("waters", "wave", "limit"), [("sheltered", None, 0.5), (None, 1.0, 1.0), (None, 4.0, 3.0)])
def test_plain_freeboard(waters, wave, limit):
    def margin(outreach):
        heel = radians(crossing(GM, arm(LOAD * outreach)))
        return 6 * cos(heel) - 8 * sin(heel) - limit

    def found(outreach):
        return lifting(outreach, lifting_method="plain", lifting_waters=waters, wave_height_m=wave)

    either_side(margin, 1, 120, found, "freeboard")


def test_the_plain_method_holds_the_net_curve_to_the_general_criteria():
    found = lifting(25, side=0, lifting_method="plain")
    assert found["imo_area_0_30_net"].actual == pytest.approx(net_area(2500, 30), abs=5e-5)


STATED = {
    "lifting_method": "stated limits",
    "lifting_wind_kn": 40.0,
    "load_windage_m2": 50.0,
    "windage_area_m2": 900.0,
    "windage_lever_m": 8.0,
}


def test_stated_limits():
    def wind_margin(speed_kn):
        lever = 504 * (speed_kn * 1852 / 3600 / 26) ** 2 * (900 * 8 + 50 * (HEAD - 3)) / (9810 * BOX_T)
        return net_area(1000, FLOODING_DEG) - 1.4 * lever * radians(FLOODING_DEG - crossing(GM, arm(1000)))

    either_side(wind_margin, 10, 150, lambda kn: lifting(10, **STATED | {"lifting_wind_kn": kn}), "wind_ratio")
    either_side(lambda y: net_area(LOAD * y, 20) - 0.03, 1, 30, lambda y: lifting(y, **STATED), "area_to_20")
    dry = STATED | {"deck_edge_deg": 14.0}
    either_side(lambda y: 14 - crossing(GM, arm(LOAD * y)), 1, 30, lambda y: lifting(y, **dry), "heel")


@pytest.mark.parametrize(("share", "words"), [(0.99, "under the thresholds"), (1.01, "B 2.9 applies")])
def test_whether_it_applies(share, words):
    threshold = 0.67 * BOX_T * GM * 6 / 16
    result = verdict(crane(share * threshold / LOAD, lifting_method="plain")).rules[-1]
    assert words in " ".join(result.remarks)


@pytest.mark.parametrize(
    ("options", "name", "words"),
    [
        ({"lift_outreach_m": None}, "residual_area", "Lift outreach"),
        ({"lift_weight_t": 90.0}, "heel", "not among the loads"),
        ({"lift_weight_t": BARE_T}, "heel", "too low"),
        ({"head": 13.0}, "heel", "too low"),
        ({"head": 13.0, "boom_head_z_m": 1.0}, "heel", "too low"),
        ({"boom_head_z_m": HEAD + 1}, "heel", "below the Boom head height"),
        ({"counter": 500, "counter_ballast_tm": 500.0, "more": [SLEWED]}, "heel", "count twice"),
        ({"lift_outreach_m": 8.0}, "heel", "further out"),
        ({"counter": 500, "counter_ballast_tm": 800.0}, "heel", "Counter-ballast"),
        ({"lifting_method": "plain"}, "heel", "Crane heel limit"),
        ({"lifting_method": "plain"}, "freeboard", "Significant wave height"),
        (STATED | {"load_windage_m2": None}, "wind_ratio", "Hanging load area"),
    ],
)
def test_missing_data_is_named(options, name, words):
    found = lifting(10, **options)[name]
    assert found.status == "not_evaluated" and words in found.reason


def test_a_low_boom_head_is_accepted_once_confirmed():
    heel = crossing(GM + LOAD * (HEAD - 13) / BOX_T, arm(1000))
    assert lifting(10, head=13.0, boom_head_z_m=13.0)["heel"].actual == pytest.approx(heel, abs=0.01)


def test_a_pair_of_wing_loads_is_no_counter_ballast():
    pair = [Load("Stores", 100.0, 5.0, 50.0, tcg) for tcg in (-5.0, 5.0)]
    assert lifting(10, more=pair, counter_ballast_tm=500.0)["counter_moment_tm"] == pytest.approx(500)


def test_the_greatest_load_passes_and_a_little_more_fails():
    envelope = with_rows(crane(12, counter=600), 0, -1).rules[-1].envelope
    for point in (envelope.points[0], envelope.own_point, envelope.points[-1]):
        ships = [crane(point.at, counter=600, load=share * point.greatest) for share in (1, 1.011)]
        assert [passes(each, Rule.IMO_LIFTING, Rule.IMO_GENERAL) for each in ships] == [True, False]


def test_the_greatest_load_keeps_a_weathertight_opening_dry():
    """The door is 0.5 m over the water at the side, and goes under at 3.6°, long before the heel of 10°."""
    door = {"openings": (Opening("Door", 50.0, 8.0, 6.5, weathertight=True),)}
    most = with_rows(crane(3, parts=door)).rules[-1].envelope.own_point
    assert "openings are dry" in most.governing
    found = [verdict(crane(3, load=share * most.greatest, parts=door)).status for share in (1, 1.011)]
    assert found == ["pass", "incomplete"]


def test_the_limiting_curve_gives_the_heel_of_10_degrees():
    whole = crane(15, side=0, parts={"vessel": ONE_POINT})
    with no_tables():
        point = work(whole).limits.points[0]
    assert crossing(BOX_KM - point.max_kg_m, arm(1500)) == pytest.approx(10, abs=0.01)
