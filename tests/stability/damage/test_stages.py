"""Intermediate stages and inner openings on the usual box, against the wall-sided formula."""

from math import cos, radians

import pytest
from pytest import approx
from scipy.optimize import brentq

from stabbatch.model.arrangement import DamageCase, Opening, Space
from stabbatch.model.loading import Load
from stabbatch.model.settings import DamageRule
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.damage.flooding import Flood, flood_all
from stabbatch.stability.damage.stages import flood_through, intermediate_floods
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import BOX_KM, box, criterion, loaded, space, wall_sided

VENT = Opening("Vent", 5, 0, 16)
WINGS = (space("S", (45, 55), (5, 8), permeability=1.0), space("P", (45, 55), (-8, -5), permeability=1.0))


def judged(spaces, opened, rule=DamageRule.MARPOL, openings=(), gm=0.8, **given):
    case, given = DamageCase("Case", opened), {"rules": (), "damage_rules": (rule,), **given}
    return loaded(box(gm, compartments=spaces, damage_cases=(case,), openings=(VENT, *openings), given=given))


def halfway(spaces, more=(), *, one_surface=False):
    """The state of the one stage that lies midway to the final waterline."""
    ship = box(compartments=spaces, more=more, given={"rules": ()})
    particulars = Particulars.of(ship, CalculationLog())
    interior = Interior(particulars)
    breach = interior.breach(interior.open_space(each.name, 1.0) for each in spaces)
    courses = flood_through(particulars, [Flood(breach, Loaded(loaded(ship).loading), 1.025)], 30)
    ((floods,),) = intermediate_floods(courses, 1, one_surface=one_surface)
    return flood_all(particulars, floods, 30, likes=[None])[0].state


def by_hand(heel, weight, depth, surface_m4, base=9600.0):
    """Liquid of `weight`, in m³ of sea water, stands `depth` deep in a space 10 m long amidships. GZ is on `base`."""
    volume = 9600 + weight
    kg = (9600 * (BOX_KM - 0.8) + weight * depth / 2) / volume
    bm = (100 * 16**3 / 12 - surface_m4) / volume
    return wall_sided(volume / 3200 + bm - kg, heel, bm) * volume / base


def test_a_hold_half_way_is_an_added_weight_with_a_free_surface():
    state, water = halfway((space("Hold", (45, 55)),)), 160 * 9600 / 1440 / 2
    expected = [by_hand(heel, water, water / 160, 10 * 16**3 / 12) for heel in (5, 10, 20)]
    assert [state.curve(heel) for heel in (5, 10, 20)] == approx(expected, abs=1e-4)


def test_a_tank_loses_its_cargo_as_it_gains_water():
    oil = Load("Oil", compartment="Tank", fill=0.5, density_t_m3=0.82)
    state = halfway((space("Tank", (45, 55), space=Space.CARGO_TANK),), [oil])
    water, cargo = 160 * 9600 / 1440 / 2, 480
    weight, volume = water + 0.8 * cargo, water + cargo
    expected = by_hand(10, weight, volume / 160, 10 * 16**3 / 12 * weight / volume, base=9600 + 0.8 * cargo)
    assert (state.displacement_t, state.curve(10)) == approx((9840 + 0.82 * cargo, expected), abs=1e-4)


@pytest.mark.parametrize(("one_surface", "surface_m4"), [(True, 10 * 16**3 / 12), (False, 2 * 10 * 8**3 / 12)])
def test_two_spaces_share_one_surface_or_have_one_each(one_surface, surface_m4):
    halves = (space("P", (45, 55), (-8, 0)), space("S", (45, 55), (0, 8)))
    water = 160 * 9600 / 1440 / 2
    expected = by_hand(10, water, water / 160, surface_m4)
    assert halfway(halves, one_surface=one_surface).curve(10) == approx(expected, abs=1e-4)


def test_a_ship_that_is_safe_at_the_end_can_fail_on_the_way():
    """A double bottom ends pressed full, and stiffens the ship. Slack, it has a surface 60 m by 16 m."""
    bottom = (space("Bottom", (20, 80), z=(0, 1), permeability=1.0),)
    door = Opening("Door", 50, 8, 7.0, weathertight=True)
    final_only, staged = (judged(bottom, ("Bottom",), openings=(door,), gm=0.3, intermediate_stages=n) for n in (0, 2))
    assert (final_only.status, staged.status) == ("pass", "fail")
    assert staged.governing.id == "marpol.stage_openings"
    assert any("Intermediate stages" in caveat for caveat in final_only.caveats)


def wing_list_deg(gm):
    area = 1600 - 30
    centre = -30 * 6.5 / area
    bm = (100 * 16**3 / 12 - 10 * 27 / 12 - 30 * 6.5**2 - area * centre**2) / 9600
    gm = 4800 / area + bm - (BOX_KM - gm)
    return brentq(lambda heel: wall_sided(gm, heel, bm) + centre * cos(radians(heel)), 0, 30)


@pytest.mark.parametrize(("gm", "status"), [(0.8, "pass"), (0.35, "fail")])
def test_cross_flooding_ends_upright_and_is_judged_before_it(gm, status):
    duct = Opening("Duct", 50, 0, 0.5, joins=("S", "P"))
    (damage,) = judged(WINGS, ("S",), DamageRule.SOLAS_90, (duct,), gm, intermediate_stages=0).damage
    assert (damage.curve.list_deg, damage.flotation.draft_mid_m) == approx((0, 9600 / 1540))
    assert damage.stages[0].list_deg == approx(wing_list_deg(gm), abs=0.01)
    assert criterion(damage, "solas.stage_heel").status == status


@pytest.mark.parametrize(("joins", "status"), [((), "fail"), (("S",), "pass"), (("P",), "fail"), (("S", "P"), "fail")])
def test_an_opening_ends_the_range_unless_its_space_is_flooded(joins, status):
    vent = Opening("Low vent", 50, 8, 8.5, joins=joins)
    assert judged(WINGS, ("S",), openings=(vent,), intermediate_stages=0).status == status


def test_an_inner_opening_counts_neither_intact_nor_between_dry_spaces():
    spaces = (*WINGS, space("Hold", (60, 65)))
    condition = judged(spaces, ("Hold",), openings=(Opening("Duct", 50, 0, 0.5, joins=("S", "P")),))
    assert (condition.status, condition.curve.flooding_opening) in (("pass", "Vent"), ("pass", None))
    assert [each.name for each in condition.damage[0].flooded] == ["Hold"]


def test_a_tank_that_stays_pressed_full_is_a_fixed_weight_at_every_stage():
    """Sea water replaces its own kind in a tank at the bow, so nothing changes on the way."""
    tank = space("Bottom", (70, 90), z=(0, 1), space=Space.BALLAST, permeability=1.0)
    ballast = Load("Ballast", compartment="Bottom", fill=1.0)
    state, intact = halfway((tank,), [ballast]), loaded(box(compartments=(tank,), more=[ballast], given={"rules": ()}))
    assert state.flotation.draft_fwd_m == approx(intact.flotation.draft_fwd_m, abs=1e-4)
    assert state.gm_m * state.displacement_t == approx(intact.gm_m * intact.loading.displacement_t, rel=1e-3)
