"""Loading by compartment. The tank is a cuboid 10 × 8 × 6 m, so every figure is a hand calculation."""

from dataclasses import replace
from math import cos, radians

import pytest
from pytest import approx

from stabbatch.model.arrangement import Compartment, Extent, SoundingRow, Space
from stabbatch.model.loading import Load
from stabbatch.model.messages import Source
from stabbatch.model.settings import Method, Rule
from tests.ships import box, criterion, gz, loaded, said, space, table_offsets, work, working
from tests.stability.test_tables import kn

TANK = space("Tank", (45, 55), (0, 20), (1, 7), density_t_m3=0.9)
INERTIA = 10 * 8**3 / 12
SOUNDINGS = tuple(
    SoundingRow(80.0 * depth, depth, None, 1 + depth / 2, 50, 4, INERTIA, 900 - 100 * depth) for depth in range(7)
)
BY_TABLE = Compartment("Tank", soundings=SOUNDINGS, density_t_m3=0.9)


def filled(compartment=TANK, given=None, **amount):
    return box(more=[Load("Oil", compartment="Tank", **amount)], compartments=(compartment,), given=given)


def contents(*args, **amount):
    return loaded(filled(*args, **amount)).loading.weights[-1]


@pytest.mark.parametrize("compartment", [TANK, BY_TABLE])
@pytest.mark.parametrize(
    "amount", [{"fill": 0.25}, {"volume_m3": 120}, {"sounding_m": 1.5}, {"ullage_m": 4.5}, {"weight_t": 108}]
)
def test_every_way_of_saying_a_quarter_full(compartment, amount):
    found = contents(compartment, **amount)
    assert (found.weight_t, found.vcg_m, found.lcg_m, found.tcg_m) == approx((108, 1.75, 50, 4))
    assert found.fsm_tm == approx(0.9 * INERTIA)


def test_a_capacity_list_errs_on_the_safe_side():
    listed = Compartment("Tank", capacity_m3=480, vcg_m=4, lcg_m=50, tcg_m=4, max_inertia_m4=INERTIA, density_t_m3=0.9)
    found = contents(listed, fill=0.25)
    assert (found.weight_t, found.vcg_m, found.fsm_tm) == approx((108, 4, 0.9 * INERTIA))
    assert loaded(filled(replace(listed, max_inertia_m4=None), fill=0.25)).status == "error"


def test_the_98_per_cent_rule():
    """At 5° the 2 % of air is a triangle with ½·b²·tan 5° = 0.96 m²."""
    assert contents(fill=0.979).fsm_tm == approx(0.9 * INERTIA)
    assert contents(fill=0.98).fsm_tm == 0
    surface_m = (2 * 0.96 / 0.0874887) ** 0.5 / cos(radians(5))
    assert contents(replace(TANK, space=Space.CARGO_TANK), fill=1.0).inertia_m4 == approx(
        10 * surface_m**3 / 12, rel=1e-4
    )


def test_consumables_take_the_greatest_moment_unless_told_not_to():
    stepped = replace(TANK, space=Space.FUEL, extents=(Extent((45, 55), (2, 6), (0, 1)), *TANK.extents))
    assert contents(stepped, sounding_m=0.5).inertia_m4 == approx(INERTIA)
    assert contents(stepped, fill=1.0).inertia_m4 == approx(INERTIA)
    assert contents(stepped, {"consumables_free_surface": "actual"}, sounding_m=0.5).inertia_m4 == approx(
        10 * 4**3 / 12
    )


def test_of_full_consumables_the_worst_pair_is_slack():
    tanks = [
        space("P", (45, 55), (-8, -2), (0, 1)),
        space("S", (45, 55), (2, 8), (0, 1)),
        space("Day", (20, 22), (-1, 1), (0, 1)),
    ]
    loads = [Load(tank.name, compartment=tank.name, fill=1.0, density_t_m3=1.0) for tank in tanks]
    weights = loaded(
        box(more=loads, compartments=tuple(replace(tank, space=Space.FUEL) for tank in tanks))
    ).loading.weights
    assert [weight.fsm_tm for weight in weights[1:]] == approx([180, 180, 0])


def test_the_real_shift_is_the_same_on_a_kn_table_as_on_the_hull():
    whole = filled(given={"free_surface_method": "shift"}, fill=0.1)
    by_hull, by_table = loaded(whole), loaded(replace(whole, kn=kn()))
    assert by_table.method == Method.KN_TABLE
    assert gz(by_table, 25) == approx(gz(by_hull, 25), abs=0.002)
    assert gz(by_hull, 25) > gz(loaded(filled(fill=0.1)), 25) + 0.004


def test_a_tank_trimmed_to_a_v_bottom():
    """The side slopes at 45° from the keel, so the tank outboard of y = 2 m starts 2 m up."""
    hull = table_offsets(lambda x, z: min(z, 8.0), [0, 50, 100], [0, 2, 4, 6, 8, 10, 12])
    capacity = work(box(hull=hull, compartments=(space("Wing", (40, 50), (2, 9), (0, 5)),))).compartments[0]
    assert (capacity.volume_m3, capacity.vcg_m, capacity.tcg_m) == approx((45, 4, 3))
    assert [row.volume_m3 for row in capacity.soundings] == approx(
        [5 * row.sounding_m**2 for row in capacity.soundings], abs=1e-5
    )
    assert capacity.soundings[-1].sounding_m == approx(3)


@pytest.mark.parametrize(
    ("fill", "vcg_m", "moment_tm"), [(0.5, None, 1.12 * 600), (1.0, None, 300), (1.0, 3.9, 1.06 * 300)]
)
def test_grain_from_the_holds_table(fill, vcg_m, moment_tm):
    condition = loaded(filled(BY_TABLE, fill=fill, vcg_m=vcg_m, stowage_factor_m3_t=1.5))
    assert working(condition, "grain", "heeling_moment_tm") == approx(moment_tm / 1.5)
    assert (condition.loading.weights[-1].weight_t, condition.loading.fsm_tm) == approx((320 * fill, 0))


def test_a_hold_with_no_vhm_is_not_taken_as_harmless():
    condition = loaded(filled(given={"rules": (Rule.GRAIN,)}, fill=0.5, stowage_factor_m3_t=1.5))
    assert "has no VHM" in criterion(condition, "grain.heel").reason


@pytest.mark.parametrize(
    "amount", [{"fill": 1.01}, {"volume_m3": 490}, {"weight_t": 440}, {"sounding_m": 6.1}, {"fill": -0.1}]
)
def test_overfilling_names_its_cell(amount):
    results = work(filled(**amount, cells={next(iter(amount)): Source("Loads", "H3")}))
    assert (results.conditions[0].status, results.messages[0].source.cell) == ("error", "H3")


def test_a_tank_loaded_twice_or_with_no_density():
    twice = box(more=[Load("Oil", compartment="Tank", fill=0.4)] * 2, compartments=(TANK,))
    assert said(work(twice), "loaded twice", "error")
    assert said(work(filled(replace(TANK, density_t_m3=None), weight_t=100)), "needs a Density", "error")


def test_overlapping_and_outlying_compartments_name_their_cells():
    def at(cell, x, y):
        return Compartment(cell, (Extent(x, y, (0, 5), Source("Compartments", cell)),))

    results = work(
        box(
            compartments=(
                at("A2", (10, 20), (0, 9)),
                at("A3", (19, 30), (0, 9)),
                at("A4", (10, 20), (8, 12)),
                at("A5", (30, 40), (0, 9)),
            )
        )
    )
    assert said(results, "by 40 m³", "error")[0].source.cell == "A3"
    assert said(results, "outside the hull", "error")[0].source.cell == "A4"
    assert sum(message.level == "error" for message in results.messages) == 2


def test_the_yards_table_is_checked_against_the_shape():
    wrong = (*SOUNDINGS[:3], replace(SOUNDINGS[3], volume_m3=250.0), *SOUNDINGS[4:])
    lines = work(box(compartments=(replace(TANK, soundings=wrong),))).deviations
    assert [(line.quantity, line.program) for line in lines if not line.within] == [("Volume", approx(240))]


def test_a_slack_day_tank_does_not_excuse_the_main_tank():
    tanks = (
        space("Main", (45, 55), z=(0, 1), space=Space.FUEL),
        space("Day", (20, 21), (0, 1), (0, 1), space=Space.FUEL),
    )
    loads = [
        Load(tank.name, compartment=tank.name, fill=fill, density_t_m3=1.0)
        for tank, fill in zip(tanks, (1.0, 0.5), strict=True)
    ]
    assert loaded(box(more=loads, compartments=tanks)).loading.fsm_tm == approx(10 * 16**3 / 12 + 1 / 12)
