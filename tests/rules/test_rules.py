"""Every built-in criterion: its limit as the rule gives it, its value by hand, and its verdict to either side."""

from dataclasses import replace
from functools import cache
from math import atan, cos, degrees, radians, sin, tan

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from stabbatch.model.arrangement import DamageCase, Opening, Windage, WindageArea, WindageOutline
from stabbatch.model.loading import LimitChange, Load, OwnCriterion, Quantity
from stabbatch.model.settings import DamageRule, Rule
from stabbatch.model.tables import LimitRow, WindageRow
from stabbatch.rules.catalogue import LIMITS
from stabbatch.writers.numbers import criterion_decimals, fixed
from tests.ships import (
    BOX_KM,
    BOX_T,
    box,
    by_gz_table,
    criterion,
    loaded,
    said,
    sine_levers,
    space,
    wall_sided,
    wall_sided_area,
    work,
    working,
)

KG = BOX_KM - 0.8
KNOT = 1852 / 3600
# In workboats/ and test_marpol_27.py.
TESTED_ON_THEIR_OWN = (
    *(Rule.IMO_TOWING, Rule.IMO_ESCORT, Rule.IMO_LIFTING, Rule.IMO_ANCHOR_HANDLING),
    *(Rule.MARPOL_27, Rule.MARPOL_27_IN_PORT),
)
WIND = {"windage_area_m2": 700.0, "windage_lever_m": 6.5}
DATA = WIND | {
    "wind_speed_kn": 70.0,
    "wind_constant": 0.017,
    "service_speed_kn": 15.0,
    "turning_speed_kn": 10.0,
    "turning_radius_m": 250.0,
    "crowding_moment_tm": 600.0,
    "survival_craft_moment_tm": 100.0,
    "lift_weight_t": 40.0,
    "lift_outreach_m": 12.0,
    "container_form_factor": 0.1,
}
WIND_GM = (0.055 + (100 / 1309) ** 2) * 700 * 6.5 / (BOX_T * tan(radians(14)))
# The stages of flooding are held to the final criteria.
TANKER = {
    stage + name: limit
    for stage in ("", "stage_")
    for name, limit in {"openings": 0, "heel": 30, "range": 20, "gz_max": 0.1, "area": 0.0175}.items()
}
REQUIRED = {
    "imo": {"area_0_30": 0.055, "area_0_40": 0.09, "area_30_40": 0.03, "gz_30": 0.2, "gz_max_angle": 25, "gm": 0.15},
    "fishing": {
        "area_0_30": 0.055,
        "area_0_40": 0.09,
        "area_30_40": 0.03,
        "gz_30": 0.2,
        "gz_max_angle": 25,
        "gm": 0.35,
    },
    "wide": {
        "area_0_30": 0.055,
        "area_0_40": 0.09,
        "area_30_40": 0.03,
        "gz_30": 0.2,
        "gz_max_angle": 15,
        "gm": 0.15,
        "area_to_peak": 0.055,
    },
    "supply": {
        "area_30_40": 0.03,
        "gz_30": 0.2,
        "gz_max_angle": 15,
        "gm": 0.15,
        "area_to_peak": 0.055,
        "stern_freeboard": 0.5,
    },
    "weather": {"steady_heel": 16, "area_ratio": 1},
    "grain": {"heel": 12, "residual_area": 0.075, "gm": 0.3},
    "passenger": {"crowding_heel": 10, "turning_heel": 10},
    "timber": {"area_0_40": 0.08, "gz_max": 0.25, "gm": 0.1},
    "pontoon": {"area": 0.08, "range": 20, "wind_heel": degrees(atan(6 / 16))},
    "container": {
        "area_0_30": 0.09,
        "area_0_40": 0.16,
        "area_30_40": 0.06,
        "gz_30": 0.33,
        "gz_max": 0.42,
        "area_to_flooding": 0.29,
    },
    "usn": {"wind_gz_ratio": 0.6, "wind_area_ratio": 1.4}
    | {
        f"{kind}_{name}": limit
        for kind in ("turn", "lift", "crowd")
        for name, limit in (("heel", 15), ("gz_ratio", 0.6), ("reserve", 0.4))
    },
    "ukn": {
        "area_0_30": 0.08,
        "area_0_40": 0.133,
        "area_30_40": 0.048,
        "gz_max": 0.3,
        "gz_max_angle": 30,
        "gm": 0.3,
        "range": 70,
    }
    | {
        "wind_heel": 30,
        "wind_gz_ratio": 0.6,
        "wind_area_ratio": 1.4,
        "turn_heel": 20,
        "turn_gz_ratio": 0.6,
        "turn_reserve": 0.4,
    }
    | {
        "lift_heel": 15,
        "lift_gz_ratio": 0.5,
        "lift_reserve": 0.5,
        "crowd_heel": 15,
        "crowd_gz_ratio": 0.6,
        "crowd_reserve": 0.4,
    },
    "bv": {"wind_residual": 0.1, "turn_residual": 0.1},
    "cfr170": {"gm": WIND_GM, "gz": WIND_GM * sin(radians(14))},
    "cfr173": {
        "b_area_0_30": 3.15,
        "b_area_0_40": 5.15,
        "b_area_30_40": 1.72,
        "b_gz_30": 0.2,
        "b_gz_max_angle": 25,
        "b_gm": 0.15,
    },
    "limits": {"kg": 6, "gm": 0.5},
    "marpol": TANKER,
    "ibc": TANKER,
    "icll": {"openings": 0, "heel": 17, "range": 20, "gz_max": 0.1, "area": 0.0175, "gm": 0},
    "solas": {
        "margin_line": 0,
        "stage_heel": 15,
        "stage_gz_max": 0.05,
        "stage_range": 7,
        "heel": 7,
        "range": 15,
        "area": 0.015,
        "gz_max": 0.1,
        "gz_moment": 600 / BOX_T + 0.04,
        "gm": 0.05,
    },
}
REQUIRED = {f"{key}.{name}": limit for key, limits in REQUIRED.items() for name, limit in limits.items()}


@cache
def under_every_rule(changes=()):
    whole = box(
        more=[
            Load("Off", -40.0, KG, 50),
            Load("Hook", 40.0, KG, 50),
            Load("Grain", 1.0, KG, 50, vhm_m4=1000, stowage_factor_m3_t=1.25),
            Load("Less", -1.0, KG, 50),
        ],
        given=DATA
        | {"rules": tuple(rule for rule in Rule if rule not in TESTED_ON_THEIR_OWN), "damage_rules": tuple(DamageRule)},
        limits=tuple(LimitRow(displacement_t=weight_t, max_kg_m=6.0, min_gm_m=0.5) for weight_t in (9000, 11000)),
        compartments=(space("Wing", (45, 55), (7, 8), permeability=0.95),),
        damage_cases=(DamageCase("Wing", ("Wing",)),),
        openings=(Opening("Hatch", 50, 0, 13, weathertight=True),),
        limit_changes=changes,
    )
    condition = loaded(whole)
    return {each.id: each for each in (*condition.criteria, *condition.damage[0].criteria)}


def heel_under(arm, power=0, gm=0.8):
    return brentq(lambda heel: wall_sided(gm, heel) - arm * cos(radians(heel)) ** power, 0, 36)


def test_the_table_above_has_every_criterion():
    assert set(under_every_rule()) == set(REQUIRED)
    assert set(REQUIRED) <= set(LIMITS)


@pytest.mark.parametrize("name", REQUIRED)
def test_limit_and_direction(name):
    found = under_every_rule()[name]
    assert found.required == approx(REQUIRED[name], abs=1e-4)
    assert (found.comparison == "<=") == name.endswith(("heel", "gz_ratio", "limits.kg"))
    assert found.clause


@pytest.mark.parametrize(("hair", "status"), [(-1e-7, "fail"), (1e-7, "pass")])
def test_each_criterion_just_on_either_side_of_its_limit(hair, status):
    changes = tuple(
        LimitChange(name, each.actual + (hair if each.comparison == "<=" else -hair))
        for name, each in under_every_rule().items()
    )
    for name, found in under_every_rule(changes).items():
        # The box still rights itself at 90°, so its range is only known to be that much: the next test has it fail.
        is_open_ended = name.endswith("range") and status == "fail" and under_every_rule()[name].reason
        assert (name, found.status) == (name, "not_evaluated" if is_open_ended else status)
        assert found.standard_required == approx(REQUIRED[name], abs=1e-4)
        decimals = criterion_decimals(found.required, found.actual, found.unit, found.status)
        assert status == "pass" or fixed(found.required, decimals) != fixed(found.actual, decimals)


@pytest.mark.parametrize(("hair", "status"), [(-0.001, "fail"), (0.001, "pass")])
def test_each_range_just_on_either_side_of_its_limit(hair, status):
    """The range of an upright ship ends at its flooding angle; the hatch is 6·tan 20° above the water, 6 m out."""
    for rule, name, limit in ((Rule.UK_NAVY_GENERAL, "ukn.range", 70), (Rule.IMO_PONTOON, "pontoon.range", 20)):
        assert criterion(loaded(box(given={"rules": (rule,), "flooding_deg": limit + hair})), name).status == status
    hatch = Opening("Hatch", 50, 6, 6 / 0.95 + 6 * tan(radians(20 + hair)))
    flooded = {
        "compartments": (space("Hold", (45, 55), permeability=0.5),),
        "damage_cases": (DamageCase("Hold", ("Hold",)),),
    }
    damage = loaded(box(openings=(hatch,), given={"damage_rules": tuple(DamageRule)}, **flooded)).damage[0]
    assert [criterion(damage, name).status for name in ("marpol.range", "icll.range")] == [status] * 2


@pytest.mark.parametrize(
    ("name", "flooding", "figure", "limit"),
    [
        ("imo.gm", 36, lambda gm: gm, 0.15),
        ("imo.area_0_30", 36, lambda gm: wall_sided_area(gm, 30), 0.055),
        ("imo.area_0_40", 33, lambda gm: wall_sided_area(gm, 33), 0.09),
        ("imo.area_30_40", 33, lambda gm: wall_sided_area(gm, 33) - wall_sided_area(gm, 30), 0.03),
    ],
)
def test_the_ship_itself_a_tenth_of_a_millimetre_to_either_side(name, flooding, figure, limit):
    """GM from the wall-sided closed forms."""
    gm = brentq(lambda gm: figure(gm) - limit, 0, 2)
    found = [criterion(loaded(box(gm + step, given={"flooding_deg": flooding})), name).status for step in (-1e-4, 1e-4)]
    assert found == ["fail", "pass"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("passenger.crowding_heel", heel_under(600 / BOX_T)),
        ("passenger.turning_heel", heel_under(0.2 * (15 * KNOT) ** 2 / 100 * (KG - 3) / 9.81)),
        ("pontoon.wind_heel", heel_under(540 * 700 * 6.5 / (9810 * BOX_T))),
        ("ukn.wind_heel", heel_under(0.017 * 70**2 * 700 * 6.5 / (1000 * BOX_T), 2)),
        ("usn.turn_heel", heel_under((10 * KNOT) ** 2 * (KG - 3) / (9.81 * 250), 1)),
        ("usn.lift_heel", heel_under(40 * 12 / BOX_T, 1)),
        ("usn.crowd_heel", heel_under(600 / BOX_T, 1)),
        ("bv.wind_residual", wall_sided(0.8, 35) - 700 * 6.5 / (9.81 * BOX_T) * (0.25 + 0.75 * cos(radians(35)) ** 3)),
        ("bv.turn_residual", wall_sided(0.8, 35) - 0.3 * (15 * KNOT) ** 2 * (KG - 3) / 981 * cos(radians(35))),
        ("cfr170.gz", wall_sided(0.8, 14)),
        ("cfr173.b_area_0_30", degrees(wall_sided_area(0.8, 30))),
    ],
)
def test_values_by_the_wall_sided_formula(name, expected):
    assert under_every_rule()[name].actual == approx(expected, rel=1e-4)


def test_navy_areas_on_a_sine_curve():
    """GZ = 0.5·sin(π φ/80°), integrated by quadrature."""

    def lever(heel):
        return 0.5 * sin(radians(heel * 180 / 80))

    def over(arm, power):
        residual = lambda heel: lever(heel) - arm * cos(radians(heel)) ** power  # noqa: E731
        return residual, brentq(residual, 0, 40), brentq(residual, 40, 85)

    rules = (Rule.US_NAVY_WIND, Rule.US_NAVY_CROWDING)
    condition = loaded(by_gz_table(sine_levers(0.5, 80), given=DATA | {"rules": rules}))
    residual, first, second = over(0.017 * 70**2 * 700 * 6.5 / 1e7, 2)
    ratio = quad(residual, first, second)[0] / -quad(residual, first - 25, first)[0]
    assert criterion(condition, "usn.wind_area_ratio").actual == approx(ratio, rel=1e-3)
    residual, first, second = over(0.06, 1)
    assert criterion(condition, "usn.crowd_reserve").actual == approx(
        quad(residual, first, second)[0] / quad(lever, 0, 80)[0], rel=1e-3
    )
    assert criterion(condition, "usn.crowd_gz_ratio").actual == approx(lever(first) / 0.5, rel=1e-3)


def test_an_early_peak_takes_the_alternative_criteria():
    """GZ = 0.6·sin(π φ/44°) peaks at 22°, with an area of 0.6·44/180 up to there."""
    rules = (Rule.IMO_GENERAL, Rule.IMO_WIDE_HULL, Rule.CFR_170_173)
    condition = loaded(by_gz_table(sine_levers(0.6, 44, 60), given={"rules": rules}))
    assert criterion(condition, "imo.gz_max_angle").status == "fail"
    wide, american = criterion(condition, "wide.area_to_peak"), criterion(condition, "cfr173.c_area_to_peak")
    assert (wide.required, wide.actual) == approx((0.063, 0.6 * 44 / 180), rel=0.003)
    assert (american.required, american.status) == (approx(3.15 + 0.057 * 8, rel=0.003), "pass")


@pytest.mark.parametrize(
    ("route", "status"), [("ocean", "fail"), ("partially protected", "fail"), ("protected", "pass")]
)
def test_sheltered_routes(route, status):
    """GZ vanishes at 30°: past the 25° of protected routes, short of 35°."""
    given = {"rules": (Rule.CFR_170_173,), "service_area": route, "flooding_deg": 28.0}
    assert loaded(by_gz_table(sine_levers(0.6, 30, 40), given=given)).status == status


def test_a_lift_is_counted_once_and_never_left_out():
    given = DATA | {"rules": (Rule.US_NAVY_LIFTING,)}
    swung_out = loaded(box(more=[Load("Off", -40.0, KG, 50), Load("Hook", 40.0, KG, 50, -12.0)], given=given))
    assert criterion(swung_out, "usn.lift_heel").actual == approx(heel_under(40 * 12 / BOX_T, 1), abs=0.001)
    assert "not among the loads" in criterion(loaded(box(given=given)), "usn.lift_heel").reason


HULL_AND_HOUSE = (
    WindageOutline("Hull", ((0, 0), (100, 0), (100, 12), (0, 12))),
    WindageOutline("House", ((5, 12), (5, 22), (15, 22), (15, 12))),
)


@pytest.mark.parametrize(
    "windage",
    [
        Windage(outlines=HULL_AND_HOUSE),
        Windage(
            outlines=HULL_AND_HOUSE[:1], areas=(WindageArea("House", 100, 17), WindageArea("Logs", 500, 14, ("Other",)))
        ),
        Windage(areas=(WindageArea("Side", 400, 10), WindageArea("House", 100, 17)), areas_draft_m=8),
        Windage(
            table=tuple(
                WindageRow(draft_m=6 + step, area_m2=700 - 100 * step, above_base_m=71 / 7 + step) for step in (-1, 1)
            )
        ),
    ],
)
def test_windage_in_every_form(windage):
    """600 m² at 9 m and 100 m² at 17 m above base."""
    condition = loaded(box(windage=windage))
    assert working(condition, "weather", "windage_area_m2") == approx(700)
    assert working(condition, "weather", "windage_lever_m") == approx(71 / 7 - 3)


def test_navy_wind_by_strips():
    given = {"rules": (Rule.US_NAVY_WIND,), "wind_speed_kn": 80.0, "wind_constant": 0.017}
    moment = quad(lambda z: 80**2 * (z / 10) ** (2 / 7) * (100 if z < 6 else 10) * (z + 3), 0, 16, points=[6])[0]
    condition = loaded(box(windage=Windage(outlines=HULL_AND_HOUSE), given=given))
    assert working(condition, "usn_wind", "arm_m") == approx(0.017 * moment / (1000 * BOX_T), rel=0.002)


def test_a_profile_that_stops_above_the_water_is_not_taken_for_the_whole():
    assert (
        "above the waterline"
        in criterion(loaded(box(windage=Windage(outlines=HULL_AND_HOUSE[1:]))), "weather.area_ratio").reason
    )


def test_small_fishing_vessels_take_the_wind_table():
    """The windage's centre is 3.5 m above the water: half way from 429 to 460 Pa."""
    small = box(given=WIND | {"rules": (Rule.IMO_FISHING,)}, vessel={"lpp_m": 40.0})
    small = replace(small, conditions=(replace(small.conditions[0], loads=(Load("Ship", 0.4 * BOX_T, KG, 20),)),))
    assert working(loaded(small), "weather", "pressure_pa") == approx(444.5)


def test_the_deck_edge_lowers_the_limits_of_heel():
    grain = Load("Grain", 1.0, KG, 50, vhm_m4=1000, stowage_factor_m3_t=1.25)
    condition = loaded(box(more=[grain], given=WIND | {"deck_edge_deg": 9.0}))
    assert criterion(condition, "weather.steady_heel").required == approx(7.2)
    assert criterion(condition, "grain.heel").required == 9
    assert (
        criterion(loaded(box(more=[grain], given={"deck_edge_deg": 9.0, "year_built": 1990})), "grain.heel").required
        == 12
    )


def test_a_ship_outside_the_roll_formula_is_warned_of():
    assert said(work(box(0.2, given=WIND)), "T is 28.0 s", "warning")


@pytest.mark.parametrize(
    ("rule", "missing"),
    [
        (Rule.IMO_WEATHER, "windage"),
        (Rule.GRAIN, "VHM"),
        (Rule.IMO_PASSENGER, "Service speed"),
        (Rule.IMO_CONTAINER, "windage"),
        (Rule.US_NAVY_WIND, "Wind speed"),
        (Rule.UK_NAVY_TURNING, "Turning speed"),
        (Rule.US_NAVY_CROWDING, "Crowding moment"),
        (Rule.GERMAN_NAVY_TURNING, "Service speed"),
        (Rule.CFR_170_170, "windage"),
        (Rule.LIMITS, "Limits"),
    ],
)
def test_a_rule_that_lacks_data_names_it(rule, missing):
    condition = loaded(box(given={"rules": (rule,)}))
    assert condition.status == "incomplete"
    assert condition.max_kg_m is None
    assert any(missing in each.reason for each in condition.criteria if each.status == "not_evaluated")


def test_an_unknown_deck_edge_leaves_grain_incomplete():
    grain = {"vhm_m4": 500.0, "stowage_factor_m3_t": 1.25}
    condition = loaded(by_gz_table(sine_levers(0.8, 90), more=grain, given={"rules": (Rule.GRAIN,)}))
    assert [each.id for each in condition.criteria if each.status != "pass"] == ["grain.deck_edge"]


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        (OwnCriterion("A", Quantity.AREA, 0.1, 10, 20), wall_sided_area(0.8, 20) - wall_sided_area(0.8, 10)),
        (OwnCriterion("B", Quantity.GZ, 0.1, 20), wall_sided(0.8, 20)),
        (OwnCriterion("C", Quantity.GZ_MAX, 0.1), wall_sided(0.8, 35)),
        (OwnCriterion("D", Quantity.GZ_MAX_ANGLE, 30), 35),
        (OwnCriterion("E", Quantity.RANGE, 30), 35),
        (OwnCriterion("F", Quantity.FLOODING_ANGLE, 30), 35),
        (OwnCriterion("G", Quantity.DECK_EDGE_ANGLE, 30), degrees(atan(0.75))),
        (OwnCriterion("H", Quantity.GM, 1), 0.8),
        (OwnCriterion("I", Quantity.HEEL, 5, moment_tm=900, arm="cos"), heel_under(900 / BOX_T, 1)),
    ],
)
def test_own_criteria(own, expected):
    found = criterion(loaded(box(own_criteria=(own,), given={"rules": (), "flooding_deg": 35.0})), "own.1")
    assert found.actual == approx(expected, rel=1e-4)
    assert (found.status == "pass") == (
        (expected <= own.limit) if own.quantity == Quantity.HEEL else (expected >= own.limit)
    )


def test_a_changed_limit_is_said_and_a_misspelt_one_stops_the_ship():
    assert "Initial GM" in " ".join(loaded(box(limit_changes=(LimitChange("imo.gm", 0.1),))).caveats)
    results = work(box(limit_changes=(LimitChange("imo.gmo", 0.9),)))
    assert said(results, 'Did you mean "imo.gm"?', "error")
    assert results.conditions[0].status == "error"


def test_a_change_to_a_criterion_that_is_not_applied_is_warned_of():
    assert said(work(box(limit_changes=(LimitChange("fishing.gm", 0.9),))), "has no effect", "warning")


def test_the_load_line_alone_is_no_pass_and_allows_for_fresh_water():
    def status(summer_m):
        return loaded(box(given={"rules": (), "water_density_t_m3": 1.0}, vessel={"summer_draft_m": summer_m})).status

    assert (status(6.001), status(5.999)) == ("not_checked", "fail")


def test_a_figure_on_vessel_does_not_hide_the_windage_sheet():
    def area_m2(*areas):
        return working(loaded(box(given=WIND, windage=Windage(areas=areas))), "weather", "windage_area_m2")

    assert area_m2(WindageArea("Containers", 1500, 16, ("Loaded",))) == 2200
    assert (area_m2(WindageArea("Ship", 900, 12)), area_m2(WindageArea("Ship", 500, 9))) == (900, 700)
