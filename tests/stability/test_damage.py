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


@pytest.mark.parametrize(("fill", "expected"), [(1.0, 0.5), (0.5, 0.725), (0.0, 0.95)])
def test_the_empty_part_of_a_hold_floods_like_a_void(fill, expected):
    hold = space("Hold", (45, 55), stowage_factor_m3_t=2.0, solid_density_t_m3=1.0)
    assert bilged(hold, more=[Load("Cargo", compartment="Hold", fill=fill)]).damage[0].flooded[
        0
    ].permeability == approx(expected)


def test_an_opening_on_the_high_side_counts_from_the_angle_of_rest():
    """The ship lists to starboard. The low port vent would be wet upright; the other floods at 14° to port."""
    wing = space("Wing", (45, 55), (5, 8), permeability=1.0)
    low, high = (
        bilged(wing, given=MARPOL, gm=0.6, openings=(Opening("Vent", 50, -8, z),)).damage[0] for z in (6.0, 8.1)
    )
    assert (low.loss, criterion(low, "marpol.range").status, high.status) == (None, "fail", "pass")
