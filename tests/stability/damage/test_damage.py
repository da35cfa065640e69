"""Bilging the usual box, against hand calculations by lost buoyancy and against the added-weight method."""

from dataclasses import replace
from math import cos, radians, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from stabbatch.model.arrangement import DamageCase, Opening, Space
from stabbatch.model.loading import Load
from stabbatch.model.settings import DamageRule
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import (
    BOX_KM,
    BOX_T,
    box,
    by_gz_table,
    criterion,
    loaded,
    seeded,
    sine_levers,
    space,
    wall_sided,
)

MARPOL = {"rules": (), "damage_rules": (DamageRule.MARPOL,)}
LOAD_LINES = {"rules": (), "damage_rules": (DamageRule.LOAD_LINES,)}


def bilged(*spaces, given=None, **options):
    case = DamageCase("Case", tuple(each.name for each in spaces))
    return loaded(box(compartments=spaces, damage_cases=(case,), given=given or {"rules": ()}, **options))


def test_a_side_compartment():
    """The damaged waterplane's centre moves to port; the ship is wall-sided about it."""
    area = 1600 - 10 * 3
    draft, centre = 9600 / area, -30 * 6.5 / area
    bm = (100 * 16**3 / 12 - 10 * 27 / 12 - 30 * 6.5**2 - area * centre**2) / 9600
    gm = draft / 2 + bm - (BOX_KM - 0.8)
    heel = brentq(lambda heel: wall_sided(gm, heel, bm) + centre * cos(radians(heel)), 0, 30)
    vent = Opening("Vent", 50, 8, 11)
    damage = bilged(space("Wing", (45, 55), (5, 8), permeability=1.0), openings=(vent,)).damage[0]
    assert (damage.flotation.kb_m, damage.flotation.bm_m, damage.curve.gm_m) == approx((draft / 2, bm, gm))
    assert damage.curve.list_deg == approx(heel, abs=0.001)
    side_draft = draft + (8 - centre) * tan(radians(heel))
    assert damage.opening_freeboard_m == approx((11 - side_draft) * cos(radians(heel)), abs=1e-4)
    assert damage.margin_line_freeboard_m == approx((12 - 0.076 - side_draft) * cos(radians(heel)), abs=1e-4)


def test_above_a_watertight_flat():
    damage = bilged(space("Tween", (40, 60), z=(4, 12), permeability=1.0)).damage[0]
    assert damage.flotation.draft_mid_m == approx(6 + 320 * 2 / 1280)
    assert damage.water_t == approx(1.025 * 320 * 2.5)


@seeded(12)
@given(st.floats(0, 85), st.floats(-8, 6), st.floats(0, 5), st.floats(0.3, 1))
def test_added_weight_gives_the_same_righting_moments(aft, inboard, bottom, permeability):
    check = (
        bilged(space("Any", (aft, aft + 10), (inboard, 8), (bottom, 12), permeability=permeability), gm=1.5)
        .damage[0]
        .added_weight
    )
    assert [row.added_weight_tm for row in check.moments] == approx(
        [row.lost_buoyancy_tm for row in check.moments], abs=0.1
    )
    assert check.stiffness_tm == approx(check.lost_buoyancy_stiffness_tm, rel=1e-4)
    assert check.displacement_t > BOX_T


@pytest.mark.parametrize(
    ("details", "rule", "expected"),
    [
        ({"stowage_factor_m3_t": 1.5, "solid_density_t_m3": 1.25}, DamageRule.MARPOL, (1.5 - 0.8) / 1.5),
        ({"space": Space.MACHINERY}, DamageRule.MARPOL, 0.85),
        ({"space": Space.STORES}, DamageRule.MARPOL, 0.6),
        ({"space": Space.HOLD}, DamageRule.SOLAS_90, 0.6),
        ({"space": Space.HOLD}, DamageRule.LOAD_LINES, 0.95),
        ({}, DamageRule.SOLAS_90, 0.95),
    ],
)
def test_permeability(details, rule, expected):
    damage = bilged(space("Space", (40, 60), **details), given={"rules": (), "damage_rules": (rule,)}).damage[0]
    assert damage.flotation.draft_mid_m == approx(600 / (100 - 20 * expected))


def test_a_damaged_tank_first_loses_its_contents():
    oil = Load("Oil", compartment="Tank", fill=0.5, density_t_m3=0.9)
    damage = bilged(space("Tank", (45, 55), z=(0, 2), permeability=1.0), more=[oil]).damage[0]
    assert (damage.displacement_t, damage.free_surface_correction_m, damage.flooded[0].contents_lost_t) == approx(
        (BOX_T, 0, 144)
    )
    assert damage.flotation.draft_mid_m == approx(6.2)


def test_a_tank_counts_as_dry_where_that_is_worse():
    wings = [space(name, (40, 60), y, space=Space.BALLAST) for name, y in (("P", (-8, -6)), ("S", (6, 8)))]
    damage = bilged(*wings, given=MARPOL, openings=(Opening("Hatch", 50, 0, 14),)).damage[0]
    assert sorted(each.permeability for each in damage.flooded) == [0, 0.95]
    assert abs(damage.curve.list_deg) > 10


@pytest.mark.parametrize(
    ("opened", "gm", "word"),
    [
        (space("A", (10, 90)), 0.8, "sinks"),
        (space("B", (0, 38)), 0.8, "plunges by the stern"),
        (space("C", (25, 75), (0, 8), (3, 12)), 0.2, "capsizes"),
    ],
)
def test_a_ship_that_is_lost_fails_in_words_with_no_rules_at_all(opened, gm, word):
    condition = bilged(opened, gm=gm)
    assert word in condition.damage[0].loss.reason
    assert condition.status == "fail"


def test_a_weathertight_opening_may_dip_in_the_range_but_not_at_rest():
    wing = space("Wing", (45, 55), (5, 8), permeability=1.0)
    dry, wet = (
        bilged(wing, given=MARPOL, openings=(Opening("Door", 50, 8, z, weathertight=True),)) for z in (8.0, 7.0)
    )
    assert (dry.status, criterion(wet.damage[0], "marpol.openings").status) == ("pass", "fail")
    unprotected = bilged(wing, given=MARPOL, openings=(Opening("Vent", 50, 8, 8.0),))
    assert criterion(unprotected.damage[0], "marpol.range").status == "fail"


def test_damage_rules_with_no_openings_or_no_cases_are_incomplete():
    assert bilged(space("Hold", (45, 55)), given=MARPOL).status == "incomplete"
    assert loaded(box(given=MARPOL)).status == "incomplete"


def test_damage_needs_the_hull():
    whole = by_gz_table(
        sine_levers(0.8, 90), compartments=(space("Hold", (40, 60)),), damage_cases=(DamageCase("Case", ("Hold",)),)
    )
    condition = loaded(whole)
    assert "damage needs the hull" in condition.damage[0].loss.reason
    assert condition.status == "incomplete"


def test_solas_counts_compartments_lengthwise():
    def allowed_heel(second):
        given = {"rules": (), "damage_rules": (DamageRule.SOLAS_90,)}
        return criterion(
            bilged(space("Hold", (45, 55), z=(2, 12)), second, given=given).damage[0], "solas.heel"
        ).required

    below = space("Bottom", (45, 55), z=(0, 2))
    assert (allowed_heel(below), allowed_heel(replace(below, extents=space("", (55, 60)).extents))) == (7, 12)


def test_cargo_with_a_density_stays_in_its_hold():
    coal = Load("Coal", compartment="Hold", fill=1.0, density_t_m3=0.8)
    assert bilged(space("Hold", (45, 55), space=Space.HOLD), more=[coal]).damage[0].displacement_t == approx(
        BOX_T + 1536
    )


@pytest.mark.parametrize("fill", [1.0, 0.25, 0.0])
def test_a_hold_floods_like_its_cargo_up_to_the_surface_and_like_a_void_above(fill):
    """The hold is 160 m² in plan, and its cargo has a permeability of 0.5."""
    hold = space("Hold", (45, 55), stowage_factor_m3_t=2.0, solid_density_t_m3=1.0)
    damage = bilged(hold, more=[Load("Cargo", compartment="Hold", fill=fill)]).damage[0]
    volume = (BOX_T + 960 * fill) / 1.025
    draft = brentq(lambda d: 1600 * d - 160 * (0.95 * d - 0.45 * min(d, 12 * fill)) - volume, 1, 12)
    assert damage.flotation.draft_mid_m == approx(draft)


def test_gm_with_a_flooded_quarter_is_the_slope_of_the_free_trim_curve():
    damage = bilged(space("Quarter", (4, 24), (-8, -2), permeability=0.9), given=MARPOL, gm=1.5).damage[0]
    (_, first), (step, second) = damage.curve.line[:2]
    assert damage.curve.gm_m == approx((second - first) / radians(step), abs=0.01)
    assert damage.added_weight.stiffness_tm == approx(damage.added_weight.lost_buoyancy_stiffness_tm, rel=1e-4)


@pytest.mark.parametrize("details", [{"stowage_factor_m3_t": 0.4, "solid_density_t_m3": 4}, {"permeability": 0.4}])
def test_load_lines_floods_a_hold_as_empty_whatever_is_typed(details):
    condition = bilged(space("Hold", (40, 60), space=Space.HOLD, **details), given=LOAD_LINES)
    assert condition.damage[0].flotation.draft_mid_m == approx(600 / 81)
    assert all(any(word in caveat for caveat in condition.caveats) for word in ("whatever it holds", "27(11)"))


@pytest.mark.parametrize(("others", "pocket_m3"), [((), 320), ((space("Store", (40, 50), z=(11, 12)),), 160)])
def test_the_space_above_a_hold_typed_up_to_depth_floods_with_it(others, pocket_m3):
    """The deck is 1 m above Depth."""
    ship = box(compartments=(space("Hold", (40, 60), z=(0, 11)), *others))
    particulars = Particulars.of(ship, CalculationLog())
    interior = Interior(replace(particulars, vessel=replace(particulars.vessel, depth_m=11.0)))
    room_m3 = sum(solid.volume * share for solid, share in interior.open_space("Hold", 0.95).shares)
    assert room_m3 == approx(0.95 * (3520 + pocket_m3), rel=1e-5)


@pytest.mark.parametrize(
    ("setting", "rule", "id"),
    [
        ({"residual_stability": "deck immersed"}, DamageRule.LOAD_LINES, "icll.range"),
        ({"openings_in_range": "accepted"}, DamageRule.LOAD_LINES, "icll.range"),
        ({"flooded_gm": "symmetrical"}, DamageRule.SOLAS_90, "solas.gm"),
    ],
)
def test_a_setting_reaches_what_the_text_allows(setting, rule, id):
    """A vent floods at about 15°; for SOLAS, GM is under 0.05 m."""

    def failed(more):
        given = {"rules": (), "damage_rules": (rule,), **more}
        wing = space("Wing", (48, 52), (7, 8), permeability=1.0)
        gm = 0.05 if rule == DamageRule.SOLAS_90 else 0.8
        condition = bilged(wing, given=given, gm=gm, openings=(Opening("Vent", 50, 8, 8.2),))
        return [each.id for each in condition.damage[0].criteria if each.status == "fail"]

    assert id in failed({})
    assert id not in failed(setting)


def test_tanks_are_not_tried_dry_where_the_user_says_so():
    wings = [space(name, (40, 60), y, space=Space.BALLAST) for name, y in (("P", (-8, -6)), ("S", (6, 8)))]
    damage = bilged(*wings, given={**MARPOL, "damaged_tanks": "flooded"}).damage[0]
    assert [each.permeability for each in damage.flooded] == [0.95, 0.95]


def test_an_opening_on_the_high_side_counts_from_the_angle_of_rest():
    """The ship lists to starboard. The low port vent would be wet upright; the other floods at 14° to port."""
    wing = space("Wing", (45, 55), (5, 8), permeability=1.0)
    low, high = (
        bilged(wing, given={**MARPOL, "intermediate_stages": 0}, gm=0.6, openings=(Opening("Vent", 50, -8, z),)).damage[
            0
        ]
        for z in (6.0, 8.1)
    )
    assert (low.loss, criterion(low, "marpol.range").status, high.status) == (None, "fail", "pass")
