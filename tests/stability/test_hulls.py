"""Hulls from offsets and STL files, against closed forms."""

from dataclasses import replace
from math import atan, degrees, pi, sqrt

import numpy as np
import pytest
from pytest import approx

from stabbatch import Hull, InputError
from stabbatch.geometry import stl
from stabbatch.geometry.clipping import box_triangles, split
from stabbatch.geometry.lofting import loft
from stabbatch.model.hull_form import HullFile, Offsets, SectionPoint, Station
from stabbatch.model.loading import Load
from tests.ships import (
    BOX_KM,
    BOX_T,
    box,
    criterion,
    gz,
    loaded,
    said,
    ship,
    table_offsets,
    wall_sided,
    work,
    write_stl,
)

BOX = box_triangles((0, -8, 0), (100, 8, 12))


def hull_of(offsets, depth=None):
    return Hull(loft(offsets, depth).solid)


def prism(points):
    return Offsets((), tuple(Station(x, points=tuple(SectionPoint(*point) for point in points)) for x in (0, 5, 10)))


@pytest.mark.parametrize("chine_m", [1.0, 1.2])
def test_a_chine_stays_sharp_on_a_waterline_or_between_two(chine_m):
    """A V bottom 3 m to the chine, then upright sides."""
    offsets = table_offsets(lambda x, z: min(3, 3 * z / chine_m), [0, 5, 10], np.arange(0, 3.1, 0.5).tolist())
    assert hull_of(offsets).hydrostatics(2.5).volume_m3 == approx(10 * (3 * chine_m + 6 * (2.5 - chine_m)), rel=1e-9)


def test_a_rising_chine_given_by_its_own_columns():
    """The chine rises from 0.5 to 1.5 m, so the mean section has it at 1 m."""
    stations = [
        Station(x, (0.0, None, 3.0), (SectionPoint(3, 0.5 + x / 10, knuckle=True),)) for x in (0, 2.5, 5, 7.5, 10)
    ]
    hull = hull_of(Offsets((0, 1.8, 3), tuple(stations)))
    assert hull.hydrostatics(2).volume_m3 == approx(10 * (3 * 1 + 6 * 1), rel=1e-6)


def test_a_half_cylinder_from_points_has_its_metacentre_on_its_axis():
    turn = np.linspace(0, pi / 2, 13)
    found = hull_of(prism([*zip(2 * np.sin(turn), 2 - 2 * np.cos(turn), strict=True), (2, 3)])).hydrostatics(2)
    assert found.volume_m3 == approx(10 * pi * 2, rel=0.001)
    assert found.km_m == approx(2, abs=0.002)


def test_a_catamaran_from_points():
    found = hull_of(prism([(0, 2), (3, 2), (3, 0), (5, 0), (5, 3)])).hydrostatics(1)
    assert found.volume_m3 == approx(40)
    assert found.it_m4 == approx(2 * (10 * 8 / 12 + 20 * 16))


def test_straight_lines_when_asked_for():
    """A diamond in plan; fairing would fill it out."""
    offsets = table_offsets(lambda x, z: 2 - abs(x - 5) * 0.4, [0, 5, 10], [0, 2], interpolation="linear")
    assert hull_of(offsets).hydrostatics(1).volume_m3 == approx(20)


def test_two_stations_at_one_place_make_a_step():
    stations = [Station(x, (y, y)) for x, y in ((0, 1), (4, 1), (4, 3), (10, 3))]
    assert hull_of(Offsets((0, 2), tuple(stations))).hydrostatics(1).volume_m3 == approx(8 + 36, rel=1e-5)


def test_a_raked_end_follows_the_keel_heights():
    """A pontoon whose last 2 m rise by 2 m: at 1 m draft it loses a wedge, and the waterline is 1 m short."""
    stations = [
        Station(x, (None if keel else 2.0, None if keel > 1 else 2.0, 2.0, 2.0), keel_height_m=keel)
        for x, keel in ((0, 0), (4, 0), (8, 0), (9, 1), (10, 2))
    ]
    found = hull_of(Offsets((0, 1, 2, 3), tuple(stations), "linear")).hydrostatics(1)
    assert found.volume_m3 == approx(4 * 8.5, rel=1e-5)
    assert found.waterline_length_m == approx(9, abs=1e-4)


@pytest.mark.parametrize("keel_m", [None, 0.0])
@pytest.mark.parametrize(
    ("waterlines", "tolerance"), [((0, 1, 2, 3, 4), 0.002), ((0, 2, 4), 0.001), ((0.5, 1, 2, 3, 4), 0.005)]
)
def test_a_round_bilge_between_coarse_waterlines(waterlines, tolerance, keel_m):
    """16 m wide with a bilge radius of 1.6 m; the last table has no baseline."""
    breadths = tuple(6.4 + sqrt(1.6**2 - max(0, 1.6 - z) ** 2) for z in waterlines)
    offsets = Offsets(waterlines, tuple(Station(x, breadths, keel_height_m=keel_m) for x in (0, 5, 10)))
    assert hull_of(offsets).hydrostatics(3).volume_m3 == approx(10 * (48 - 2 * 1.6**2 * (1 - pi / 4)), rel=tolerance)


def test_offsets_that_end_below_the_deck_give_no_gz_past_that_waterline():
    results = work(
        box(hull=table_offsets(lambda x, z: 8.0, [0, 50, 100], [0, 4, 8]), vessel={"report_displacements_t": (BOX_T,)})
    )
    condition = results.conditions[0]
    assert condition.curve.end_deg == approx(degrees(atan(2 / 8)), abs=0.01)
    assert criterion(condition, "imo.area_0_30").status == "not_evaluated"
    assert condition.status == "incomplete"
    assert next(curve for curve in results.cross_curves if curve.displacement_t == BOX_T).kn[-1][0] == 12


def test_offsets_above_the_depth_give_no_buoyancy_without_a_deck_line():
    higher = loaded(box(hull=table_offsets(lambda x, z: 8.0, [0, 50, 100], [0, 6, 12, 15])))
    assert gz(higher, 60) == approx(gz(loaded(box()), 60), abs=1e-5)


def test_hydrostatics_of_a_trimmed_box():
    """B moves aft by BML·tan θ, and up by ½·BML·tan² θ."""
    found = Hull.box(100, 16, 12).hydrostatics(6, trim_m=2)
    bml = 100**2 / 72
    assert (found.lcb_m, found.kb_m) == approx((50 - bml * 0.02, 3 + bml * 0.02**2 / 2))
    assert found.waterplane_area_m2 == approx(1600 * sqrt(1 + 0.02**2))
    assert (found.cb, found.cm, found.cp) == approx((1, 1, 1))


def test_bonjean_areas_of_a_v_section():
    results = work(ship([], hull=table_offsets(lambda x, z: z * 2 / 3, [0, 50, 100], [0, 4, 8, 12])))
    assert results.bonjean.areas_m2[7] == approx([2 / 3 * draft**2 for draft in results.bonjean.drafts_m])


@pytest.mark.parametrize("text", [False, True])
def test_stl_with_inverted_faces_is_mended(tmp_path, text):
    triangles = BOX.copy()
    triangles[[0, 3, 7]] = triangles[[0, 3, 7], ::-1]
    hull = Hull.from_stl(write_stl(tmp_path / "hull.stl", triangles, text=text))
    assert hull.hydrostatics(6).km_m == approx(BOX_KM)
    assert hull.notes[0].startswith("3 of")


def test_seams_that_do_not_quite_meet_are_welded(tmp_path):
    apart = BOX + np.random.default_rng(1).uniform(-1e-5, 1e-5, BOX.shape)
    assert Hull.from_stl(write_stl(tmp_path / "hull.stl", apart)).solid.volume == approx(19200, rel=1e-5)


def test_a_closed_mesh_is_not_torn_at_a_sliver(tmp_path):
    """A fin 0.05 mm thick, which is less than the seams' tolerance."""
    fin = box_triangles((40, 0, -2), (60, 0.00005, -0.5))
    assert len(Hull.from_stl(write_stl(tmp_path / "hull.stl", np.concatenate([BOX, fin]))).solid.faces) == 24


def test_stl_wholly_inside_out(tmp_path):
    assert Hull.from_stl(write_stl(tmp_path / "hull.stl", BOX[:, ::-1])).solid.volume == approx(19200)


def test_a_half_hull_is_mirrored_with_a_note(tmp_path):
    hull = Hull.from_stl(write_stl(tmp_path / "half.stl", split(BOX, (0, 1, 0), 0)[0]))
    assert hull.hydrostatics(6).km_m == approx(BOX_KM)
    assert "mirrored" in hull.notes[0]


def test_a_closed_hull_to_one_side_is_mirrored_only_if_the_breadth_says_so(tmp_path):
    path = write_stl(tmp_path / "side.stl", box_triangles((0, 0, 0), (100, 8, 12)))
    assert Hull.from_stl(path, breadth_m=16).solid.volume == approx(19200)
    with pytest.raises(InputError, match="one side"):
        Hull.from_stl(path, breadth_m=8)


def test_a_leak_is_refused_with_its_place(tmp_path):
    no_deck = BOX[~(BOX[:, :, 2] == 12).all(axis=1)]
    with pytest.raises(InputError, match=r"leaks in 1 place.*z = 12\.00 to 12\.00"):
        Hull.from_stl(write_stl(tmp_path / "open.stl", no_deck))


def test_parts_never_count_twice(tmp_path):
    inner, through = box_triangles((10, -2, 1), (20, 2, 5)), box_triangles((90, -4, 2), (120, 4, 8))
    assert Hull.from_stl(write_stl(tmp_path / "a.stl", np.concatenate([BOX, inner]))).solid.volume == approx(19200)
    with pytest.raises(InputError, match="overlap"):
        Hull.from_stl(write_stl(tmp_path / "b.stl", np.concatenate([BOX, through])))


@pytest.mark.parametrize("content", [b"", b"solid x\nendsolid", b"solid x\nvertex 1 2 fish\n", bytes(range(256)) * 3])
def test_a_file_that_is_no_stl(tmp_path, content):
    (tmp_path / "hull.stl").write_bytes(content)
    with pytest.raises(InputError, match="not a whole STL file"):
        Hull.from_stl(tmp_path / "hull.stl")


@pytest.mark.parametrize("text", [False, True])
def test_too_many_triangles(tmp_path, monkeypatch, text):
    monkeypatch.setattr(stl, "MOST_TRIANGLES", 10)
    with pytest.raises(InputError, match="over the limit of 10"):
        Hull.from_stl(write_stl(tmp_path / "hull.stl", BOX, text=text))


def test_an_stl_in_millimetres_from_midship(tmp_path):
    path = write_stl(tmp_path / "hull.stl", (BOX - [50, 0, 0]) * 1000)
    condition = loaded(box(hull=HullFile(path, (0.001, -0.001, 0.001), 50.0)))
    assert gz(condition, 30) == approx(wall_sided(0.8, 30), abs=1e-5)
    assert condition.curve.deck_edge_deg == approx(degrees(atan(6 / 8)), abs=0.01)
    assert said(work(box(hull=HullFile(path))), "Check its units", "error")


def test_a_catamaran_stl(tmp_path):
    """Wall-sided until one hull leaves the water at 12°; at 30° the other carries it all, 2 m deep."""
    twin = np.concatenate([box_triangles((0, y, 0), (20, y + 2, 4)) for y in (-5, 3)])
    vessel = {"lpp_m": 20.0, "breadth_m": 10.0, "depth_m": 4.0}
    catamaran = ship(
        [Load("Boat", 82.0, 3.0, 10.0)], hull=HullFile(write_stl(tmp_path / "cat.stl", twin)), vessel=vessel
    )
    condition = loaded(catamaran)
    bm = 2 * (20 * 8 / 12 + 40 * 16) / 80
    assert gz(condition, 10) == approx(wall_sided(0.5 + bm - 3, 10, bm), abs=1e-4)
    assert gz(condition, 30) == approx(4 * sqrt(3) / 2 + wall_sided(1 + 1 / 6 - 3, 30, 1 / 6), abs=1e-4)
    sunk = replace(catamaran, conditions=(replace(catamaran.conditions[0], loads=(Load("Boat", 400.0, 3.0, 10.0),)),))
    assert "sinks" in loaded(sunk).loss.reason


@pytest.mark.parametrize("again", [BOX, BOX[:, ::-1], BOX[:3]])
def test_faces_written_twice_count_once(tmp_path, again):
    assert Hull.from_stl(write_stl(tmp_path / "hull.stl", np.concatenate([BOX, again]))).solid.volume == approx(19200)


def test_parts_that_share_a_wall(tmp_path):
    mirrored = BOX[:, ::-1] * [-1, 1, 1]
    assert Hull.from_stl(write_stl(tmp_path / "hull.stl", np.concatenate([BOX, mirrored]))).solid.volume == approx(
        38400
    )


def upright_sides(*points):
    section = tuple(SectionPoint(*point) for point in points)
    return Offsets((), tuple(Station(x, points=section) for x in (0, 50, 100)))


@pytest.mark.parametrize(
    "hull",
    [
        upright_sides((0, 0), (8, 0), (8, 13.5)),
        upright_sides((8, 12), (8, 0), (0, 0)),
        upright_sides((0, 0), (0, 12), (8, 12), (8, 0), (0, 0)),
        table_offsets(lambda x, z: 8.0 if z < 12 else 0.0, [0, 50, 100], [0, 5, 11, 13]),
    ],
    ids=["bulwark", "deck first", "closed loop", "zeros above the deck"],
)
def test_ways_of_typing_the_box_that_could_add_buoyancy(hull):
    found, expected = loaded(box(hull=hull)), loaded(box())
    assert (gz(found, 60), found.curve.deck_edge_deg) == approx(
        (gz(expected, 60), expected.curve.deck_edge_deg), abs=0.001
    )


def test_the_deck_edge_is_not_the_top_of_a_trunk():
    trunked = upright_sides((0, 0), (8, 0), (8, 12), (4, 12), (4, 14))
    assert loaded(box(hull=trunked)).curve.deck_edge_deg == approx(degrees(atan(6 / 8)), abs=0.01)


def test_a_poop_and_forecastle_do_not_lift_the_deck_between_them():
    stations = tuple(Station(x, (8.0, 8.0), deck_height_m=14.5 if x in (0, 100) else None) for x in range(0, 101, 20))
    results = work(box(hull=Offsets((0, 12), stations)))
    assert results.conditions[0].curve.deck_edge_deg == approx(degrees(atan(6 / 8)), abs=0.01)
    assert said(results, "no Deck height", "warning")
