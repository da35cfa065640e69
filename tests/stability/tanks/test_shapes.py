"""Shaped compartments, soundings at a trim and the greatest free surface, in the usual box, against closed forms."""

from dataclasses import replace
from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stabbatch.model.arrangement import Compartment, Extent, SoundingRow, Space
from stabbatch.model.hull_form import HullFile
from stabbatch.model.loading import Load
from stabbatch.model.messages import Source
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import box, loaded, said, seeded, ship, space, work


def shaped(name, x, aft, fwd=(), **details):
    extent = Extent(x, (-9, 9), (-1, 13), Source("Compartments", name), tuple(aft), tuple(fwd))
    return Compartment(name, (extent,), **details)


HOPPER = shaped("Hopper", (40, 60), [(4, 0), (8, 0), (8, 4)], space=Space.BALLAST)
VEE = shaped("Vee", (40, 60), [(0, 0), (4, 4), (-4, 4)], space=Space.BALLAST)


def tanks_of(*compartments):
    log = CalculationLog()
    return Particulars.of(ship([], compartments=compartments), log).tanks, log


def weight_in(compartment, given=None, lcg=50.0, **amount):
    loads = [Load(compartment.name, compartment=compartment.name, **amount)] if amount else []
    condition = loaded(box(lcg=lcg, more=loads, compartments=(compartment,), given=given))
    return condition.loading.weights[-1], condition


def test_a_triangular_tank_at_any_level():
    row = tanks_of(VEE)[0]["Vee"].contents(80)
    assert (row.sounding_m, row.vcg_m, row.lcg_m, row.inertia_m4) == approx((2, 4 / 3, 50, 20 * 4**3 / 12))


@pytest.mark.parametrize("widest_m", [0, 1.234, 4])
def test_the_greatest_inertia_is_found_at_a_corner(widest_m):
    tank = tanks_of(shaped("Kite", (0, 10), [(0, 0), (6, widest_m), (0, 4)]))[0]["Kite"]
    assert tank.max_inertia_m4 == approx(10 * 6**3 / 12, rel=1e-3)


@seeded(15)
@given(st.lists(st.floats(0.5, 7), min_size=8, max_size=8))
def test_a_tapered_and_twisted_section_holds_what_simpsons_rule_gives(sizes):
    """Its area is a quadratic in x, for which the rule is exact."""

    def kite(right, top, left, bottom):
        return [(right, 6), (0, 6 + 0.8 * top), (-left, 6), (0, 6 - 0.8 * bottom)]

    middle = [(aft + fwd) / 2 for aft, fwd in zip(sizes[:4], sizes[4:], strict=True)]
    areas = [0.4 * (each[0] + each[2]) * (each[1] + each[3]) for each in (sizes[:4], middle, sizes[4:])]
    tank = tanks_of(shaped("Kite", (10, 22), kite(*sizes[:4]), kite(*sizes[4:])))[0]["Kite"]
    assert tank.capacity_m3 == approx(12 * (areas[0] + 4 * areas[1] + areas[2]) / 6)


def test_a_section_that_runs_out_to_a_point_is_a_pyramid():
    tank = tanks_of(shaped("Tip", (10, 19), [(0, 0), (4, 0), (4, 3), (0, 3)], [(1, 1)] * 4))[0]["Tip"]
    assert (tank.capacity_m3, tank.contents(36).lcg_m) == approx((36, 10 + 9 / 4))


def test_a_hollow_section_is_trimmed_and_a_cut_out_raises_the_bottom():
    u_shape = shaped("U", (0, 10), [(-9, -1), (9, -1), (9, 6), (6, 6), (6, 2), (-6, 2), (-6, 6), (-9, 6)])
    floor = Extent((0, 10), (-8, 8), (0, 0.5), is_cut_out=True)
    tank = tanks_of(replace(u_shape, extents=(*u_shape.extents, floor)))[0]["U"]
    assert (tank.capacity_m3, tank.shape.bottom_m) == approx((10 * (16 * 1.5 + 4 * 4), 0.5))


def test_an_obj_file_of_quadrilaterals_with_textures_and_groups(tmp_path):
    corners = "".join(f"v {x} {y} {z}\r\n" for x in (10, 20) for y in (0, 9) for z in (1, 3))
    sides = ((1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5))
    faces = "".join(f"g side{at}\r\nf {' '.join(f'{n}/1/1' for n in side)}\r\n" for at, side in enumerate(sides))
    path = tmp_path / "tank.obj"
    path.write_bytes(
        f"# Bak\xe5t\r\nmtllib a.mtl\r\n{corners}vt 0 0\r\nvn 0 0 1\r\n{faces}f 2 6 8\r\nf -7 -1 -5".encode("latin-1")
    )
    compartment = Compartment("Mesh", (Extent((0, 0), (0, 0), (0, 0), file=HullFile(path)),))
    assert tanks_of(compartment)[0]["Mesh"].capacity_m3 == approx(10 * 8 * 2)
    for content in ("v 1 2 3\nf 1 2 9", "no mesh", "v 1 2\nv a b c\nf 1 2 x"):
        path.write_text(content, encoding="utf-8")
        assert "not a whole OBJ file" in tanks_of(compartment)[1].errors[0]


def test_overlaps_are_named_with_their_volume_and_neighbours_are_not():
    hold = shaped("Hold", (40, 60), [(-8, 0), (4, 0), (8, 4), (8, 12), (-8, 12)])
    assert tanks_of(HOPPER, hold)[1].errors == ()
    (error,) = tanks_of(HOPPER, space("Pipe tunnel", (50, 70), (4, 6), (0, 2)))[1].errors
    assert '"Pipe tunnel" overlaps "Hopper" (Compartments Hopper) by 20 m³' in error


def test_a_cut_out_that_misses_is_an_error():
    miss = Extent((0, 10), (0, 8), (0, 4), Source("Compartments", "A9"), is_cut_out=True)
    (error,) = tanks_of(replace(HOPPER, extents=(*HOPPER.extents, miss)))[1].errors
    assert error.startswith("Compartments A9: This row cuts nothing out")


def test_the_drawings_have_the_true_shape():
    results = work(
        ship([], compartments=(shaped("Wedge", (40, 60), [(0, 0), (4, 0), (4, 2)], [(0, 0), (8, 0), (8, 6)]),))
    )
    (capacity,) = results.compartments
    assert sorted(capacity.profile[0]) == [(40, 0), (40, 2), (60, 0), (60, 6)]
    assert sorted(capacity.plan[0]) == [(40, 0), (40, 4), (60, 0), (60, 8)]
    assert [max(section.compartments["Wedge"][0], key=sum) for section in results.as_built.sections] == [
        approx((5, 3)),
        approx((7, 5)),
    ]


@pytest.mark.parametrize("amount", [{"sounding_m": 1.5}, {"ullage_m": 2.5}])
def test_a_sounding_in_a_pipe_is_corrected_for_the_conditions_own_trim(amount):
    tank = space("DB", (40, 60), (-4, 4), (0, 4), space=Space.BALLAST, pipe_x_m=41.0)
    weight, condition = weight_in(tank, lcg=48.0, **amount)
    assert condition.flotation.trim_m > 1
    assert weight.volume_m3 == approx(160 * (1.5 - 9 * condition.flotation.trim_m / 100), abs=1e-3)
    assert weight_in(replace(tank, pipe_x_m=None), lcg=48.0, **amount)[0].volume_m3 == approx(240)


def test_a_pipe_corrects_the_level_at_which_the_yards_table_is_read():
    rows = tuple(SoundingRow(150.0 * depth, depth) for depth in (0, 4))
    tank = tanks_of(space("DB", (40, 60), (-4, 4), (0, 4), pipe_x_m=41.0, soundings=rows))[0]["DB"]
    assert tank.at_trim(2.0, 100.0).volume_at(1.5, is_ullage=False) == approx(150 * (1.5 - 9 * 0.02))


def test_a_sounding_is_read_between_the_tables_for_two_trims():
    def rows(trim_m):
        return tuple(
            SoundingRow(160 * depth - 14 * trim_m, depth, None, depth / 2, 50, 0, 853) for depth in (0.5, 2, 4)
        )

    by_trim = tuple((trim_m, rows(trim_m)) for trim_m in (-1, 0, 1, 2))
    tank = Compartment("DB", soundings=rows(0), soundings_by_trim=by_trim, space=Space.BALLAST)
    weight, condition = weight_in(tank, lcg=49.0, sounding_m=1.5)
    assert 0.5 < condition.flotation.trim_m < 1
    assert weight.volume_m3 == approx(240 - 14 * condition.flotation.trim_m, abs=1e-3)
    beyond = work(box(lcg=46.0, more=[Load("DB", compartment="DB", sounding_m=1.5)], compartments=(tank,)))
    assert beyond.compartments[0].volumes_by_trim_m3[1] == approx((334, 320, 306, 292))
    assert said(beyond, 'beyond the tables of "DB"', "warning")


GREATEST_TM, AT_A_QUARTER_TM = 1.025 * 20 * 8**3 / 12, 1.025 * 20 * (8 * sqrt(0.25)) ** 3 / 12


@pytest.mark.parametrize(
    ("told", "setting", "amount", "fsm_tm"),
    [
        (None, None, {"fill": 0.25}, AT_A_QUARTER_TM),
        ("greatest", None, {"fill": 0.25}, GREATEST_TM),
        (None, "greatest", {"fill": 0.25}, GREATEST_TM),
        ("actual", "greatest", {"fill": 0.25}, AT_A_QUARTER_TM),
        ("greatest", None, {"fill": 1.0}, 0),
        ("always greatest", None, {"fill": 1.0}, GREATEST_TM),
        ("always greatest", None, {}, GREATEST_TM),
        ("greatest", None, {"fill": 0.25, "fsm_tm": 7.0}, 7),
    ],
)
def test_a_ballast_tank_takes_its_greatest_free_surface_when_told(told, setting, amount, fsm_tm):
    condition = weight_in(replace(VEE, free_surface=told), {"ballast_free_surface": setting}, **amount)[1]
    assert condition.loading.fsm_tm == approx(fsm_tm, rel=1e-6)
