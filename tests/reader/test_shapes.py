"""Frames, sections, parts and the build of the hull, as they are typed."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stabbatch.model.features.frames import Frames
from stabbatch.model.hull_form import Build
from tests.reader import books
from tests.reader.books import alarms, told
from tests.ships import seeded

# 0.6 m apart to frame 20, and then 0.7 m.
FRAMES = [["Frame", "x (m)"], [-5, -3], ["Fr 20", 12], [90, 61]]
SHAPE = ["Name", "x aft (m)", "x fwd (m)", "Section (m)", "Section fwd (m)", "Effect"]
SQUARE = "0 0; 4 0; 4 3; 0 3"


def barge(*items, **sheets):
    return {"Vessel": books.vessel(("Hull", "box"), *items), "Frames": FRAMES, **sheets}


def openings(*places, heading="x (m)"):
    return [["Name", heading, "y (m)", "z (m)"], *([f"Vent {at}", x, 2, 6] for at, x in enumerate(places))]


def test_frames_in_every_form(read):
    typed = {"Fr 34": 21.8, "#34": 21.8, "frame 34.5": 22.15, "Fr. 34 + 0.3": 22.1, "FR34+0,25": 22.05, "Fr -2": -1.2}
    typed |= {"Fr 20 - 300 mm": 11.7, "Fr 10½": 6.3, "Fr −2 − 0.1": -1.3}
    reading = read(barge(Openings=openings(*typed)))
    assert alarms(reading) == []
    assert [each.x_m for each in reading.ship.openings] == approx(list(typed.values()))


def test_a_frame_is_the_same_place_whatever_the_origin_and_its_offset_is_in_the_columns_unit(read):
    frames = [["Frame", "x (m)"], [0, 30], [100, -30]]
    items = ("Longitudinal origin", "midship"), ("x positive", "aft")
    reading = read(barge(*items, Frames=frames, Openings=openings("Fr 10 + 250", heading="x (mm)")))
    assert reading.ship.openings[0].x_m == approx(6.25)


def test_frames_on_vessel_loads_and_offsets(read, plain):
    offsets = books.offsets()
    by_frame = [
        ["Frame", *offsets[0][1:]],
        *([row[0] / 0.5 if row[0] < 30 else 60 + (row[0] - 30) / 0.6, *row[1:]] for row in offsets[1:]),
    ]
    frames = [["Frame", "x (m)"], [0, 0], [60, 30], [110, 60]]
    vessel, loads = books.changed(books.vessel(), B8="Fr 57"), books.changed(books.loads(), E3="Fr 53", E4="#24")
    reading = read(books.clean(Vessel=vessel, Loads=loads, Offsets=by_frame, Frames=frames))
    assert alarms(reading) == []
    assert [each.x_m for each in reading.ship.hull.stations] == approx([each.x_m for each in plain.ship.hull.stations])
    assert (reading.ship.vessel.lightship, reading.ship.conditions) == (
        plain.ship.vessel.lightship,
        plain.ship.conditions,
    )


def test_one_spacing_on_vessel_serves_for_every_frame(read):
    sheets = {
        "Vessel": books.vessel(("Hull", "box"), ("Frame spacing (mm)", 500)),
        "Openings": openings("Fr 99", "Fr -3"),
    }
    assert [each.x_m for each in read(sheets).ship.openings] == approx([49.5, -1.5])


@pytest.mark.parametrize(
    ("typed", "words"),
    [("Fr 91", "Frame 91 is not known"), ("Fr 3-4", "may be a run of frames"), ("Fr 34 + 300", "Check the unit")],
)
def test_a_frame_that_cannot_be_placed(read, typed, words):
    told(read(barge(Openings=openings(typed))), "error", "Openings B2", words)


def test_frames_that_are_missing_or_out_of_order(read):
    told(
        read({"Vessel": books.vessel(("Hull", "box")), "Openings": openings("Fr 3")}),
        "error",
        "Openings B2",
        "not given",
    )
    told(read(barge(Frames=[*FRAMES, [50, 3], [60, 40]])), "error", "Frames B5", "does not run on")
    spaced = books.changed(FRAMES, C1="Spacing (mm)", C2=600, C3=700, C4=700)
    assert alarms(read(barge(Frames=spaced))) == []
    told(read(barge(Frames=books.changed(spaced, C4=600))), "error", "Frames C4", "not 0.6 m apart")


def test_offsets_on_a_sheet_named_frames_and_weights_on_one_named_parts_are_still_those(read, plain):
    reading = read(books.clean(Offsets=None, Loads=None, Frames=books.offsets(), Parts=books.loads()))
    assert (reading.ship.hull, reading.ship.conditions) == (plain.ship.hull, plain.ship.conditions)


def test_parts_with_a_column_of_weights_are_still_parts(read):
    ship = read(barge(Parts=[[*SHAPE, "Weight (t)"], ["House", 0, 10, SQUARE, None, "add", 12]])).ship
    assert ([part.name for part in ship.parts], ship.compartments) == (["House"], ())


@seeded(60)
@given(st.floats(-3, 61), st.sampled_from([1, -1]))
def test_a_label_names_the_place_that_it_was_made_from(x_m, way):
    frames = Frames((-5, 20, 90), (-3 * way, 12 * way, 61 * way))
    frame, _, beyond_m = frames.label(way * x_m).removeprefix("Fr ").partition(" + ")
    assert frames.x_m(int(frame)) + way * float(beyond_m or 0) == approx(way * x_m, abs=0.0051)
    assert float(beyond_m or 0) < 0.7


@pytest.mark.parametrize(
    "typed",
    ["4 0; 7 0; 7 3,5", "(4, 0) (7, 0) (7, 3.5)", "4,0; 7,0; 7,3.5; 4,0", "4 0\n7 0\n7 3.5", "7 3.5; 7 0; 4 0;"],
)
def test_a_section_in_every_form(read, typed):
    reading = read(barge(Compartments=[SHAPE, ["Hopper", "Fr 25", 40, typed]]))
    (extent,) = reading.ship.compartments[0].extents
    assert (alarms(reading), extent.x_m, extent.section_m) == ([], (15.5, 40), ((4, 0), (7, 0), (7, 3.5)))


def test_a_section_takes_the_workbooks_axes_and_unit(read):
    heads = [*SHAPE[:3], "Section (mm)", "Section fwd (mm)"]
    row = ["Wing", 50, 40, "1000 0; 4000 0; 4000 3000", "1000 0; 2000 0; 2000 3000"]
    items = ("y positive", "port"), ("x positive", "aft"), ("Longitudinal origin", "FP")
    (extent,) = read(barge(*items, Frames=[], Compartments=[heads, row])).ship.compartments[0].extents
    assert (extent.x_m, extent.section_m, extent.section_fwd_m[0]) == ((10, 20), ((-4, 3), (-4, 0), (-1, 0)), (-2, 3))


@pytest.mark.parametrize(
    ("aft", "fwd", "cell", "words"),
    [
        ("0 0; 4 0; 0 3; 4 3", None, "D2", "from corner 2 to 3 meets the one from 4 to 1"),
        ("0 0; 2 2; 4 4; 4 0; 2 2; 0 4", None, "D2", "crosses itself"),
        ("0 0; 1 1; 2 2", None, "D2", "has no area"),
        ("0 0; 4; 4 3", None, "D2", '"4" is no corner'),
        ("0 0; 4 o; 4 3", None, "D2", "must be a number"),
        (SQUARE, "0 0; 4 0; 4 3", "E2", "3 corners and the aft one 4"),
        (SQUARE, "4 0; 4 3; 0 3; 0 0", "E2", "wrung"),
        (SQUARE, "0 0; 0 3; 4 3; 4 0", "E2", "wrung"),
        (None, SQUARE, "E2", "no Section for its aft end"),
    ],
)
def test_a_wrong_section_is_told_at_its_cell(read, aft, fwd, cell, words):
    told(read(barge(Parts=[SHAPE, ["House", 0, 10, aft, fwd, "add"]])), "error", f"Parts {cell}", words)


def test_compartments_by_their_ends_alone_and_with_a_cut_out(read):
    rows = [SHAPE, ["Hold", "Fr 20", "Fr 90"], ["Tank", 0, 10, SQUARE], [None, 2, 3, SQUARE, None, "cut out"]]
    hold, tank = read(barge(Compartments=rows)).ship.compartments
    assert (hold.ends_m, hold.extents, [each.is_cut_out for each in tank.extents]) == ((12, 61), (), [False, True])
    told(
        read(barge(Compartments=books.changed(rows, A4="Trunk"))),
        "error",
        "Compartments A4",
        "no row to cut this out of",
    )


def test_parts_that_would_be_misread_are_refused(read, tmp_path):
    heads = [*SHAPE, "Permeability (%)", "File", "z top (m)"]
    rows = [
        ["Moonpool", 0, 10, SQUARE],
        ["Well", 0, 10, SQUARE, None, "deduct", 50],
        ["House", None, None, None, None, "add", None, "house.obj"],
        ["Mast", None, None, None, None, "add", None, "../mast.stl"],
        ["Trunk", 0, 10, SQUARE, None, "add", None, None, 7],
    ]
    reading = read(barge(Parts=[heads, *rows]))
    expected = {
        "F2": "no Effect",
        "G3": "all open to the sea",
        "H4": "no file",
        "H5": "outside",
        "I6": "would not be used",
    }
    for cell, words in expected.items():
        told(reading, "error", f"Parts {cell}", words)
    assert reading.companions == (tmp_path / "house.obj",)
    told(
        read(books.clean(Offsets=None, Parts=[SHAPE, ["House", 0, 10, SQUARE, None, "add"]])),
        "error",
        "Parts A2",
        "need a hull",
    )


def test_the_build_on_vessel(read):
    items = ("Shell thickness (mm)", 9), ("Keel thickness", "14 mm"), ("Deck camber (m)", 0.2), ("Design trim (m)", 0.5)
    assert read(barge(*items)).ship.vessel.build == Build(approx(0.009), None, approx(0.014), 0.2, 0.5)
    told(read(barge(items[0], ("Shell factor", 1.005))), "error", "Vessel B11", "twice")
    told(read(barge(("Shell thickness (mm)", 0.009))), "error", "Vessel B10", "Check its unit")
    told(read(barge(("Shell thickness", 9))), "error", "Vessel B10", "must lie between")
