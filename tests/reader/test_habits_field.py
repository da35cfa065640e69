"""Habits of real offices. Each must give the ship that the plain workbook gives, or say why not."""

import random

import pytest

from tests.reader import books
from tests.reader.books import alarms, assert_same, read_sheets, told


def only(**sheets):
    return {"Vessel": books.vessel(), **sheets}


def beside(rows, *heading_lines, value=0.98):
    """The table with one more column, whose heading may take more lines than the others."""
    blank = [None] * len(rows[0])
    first, *further = heading_lines
    return [[*rows[0], first], *([*blank, line] for line in further), *([*row, value] for row in rows[1:])]


def without_units(rows):
    return [[str(text).split(" (")[0] for text in rows[0]], *rows[1:]]


@pytest.mark.parametrize("lines", [("(Cm)",), ("Coefficient", "(Cm)"), ("Wetted (ft)",), ("[mm]",), ("Steel in LT",)])
def test_a_heading_sets_the_unit_of_no_other_column(tmp_path, lines):
    plain = without_units(books.hydrostatics())
    expected = read_sheets(tmp_path, only(Hydrostatics=plain)).ship.hydrostatics
    assert read_sheets(tmp_path, only(Hydrostatics=beside(plain, *lines))).ship.hydrostatics == expected


def test_a_note_beside_the_headings_still_gives_the_unit(tmp_path):
    rows = [["Draft", "Displacement (t)", None, "All lengths in cm"], [200, 1230], [300, 1845]]
    assert [row.draft_m for row in read_sheets(tmp_path, only(Hydrostatics=rows)).ship.hydrostatics] == [2, 3]


def test_no_unknown_symbol_changes_a_table(tmp_path):
    """Seeded: symbols one letter from ours, or that make one of ours with their unit."""
    plain = [["T", "DISP"], ["m", "t"], *(row[:2] for row in books.hydrostatics()[1:])]
    expected = read_sheets(tmp_path, only(Hydrostatics=plain)).ship.hydrostatics
    chance = random.Random(1)
    for symbol in ["TK", "LK", "Z", "B", *(chance.choice("HJQ") + each[1:] for each in ("KMT", "VCB", "LCF", "TPC"))]:
        rows = [[*plain[0], symbol], [*plain[1], "m"], *([*row, row[0] + 0.015] for row in plain[2:])]
        reading = read_sheets(tmp_path, only(Hydrostatics=rows))
        assert reading.ship.hydrostatics == expected, symbol
        assert not any("Did you mean" in each for each in alarms(reading))


def test_run_together_headings_on_an_unnamed_sheet(tmp_path):
    rows = books.hydrostatics()
    expected = read_sheets(tmp_path, only(Hydrostatics=rows))
    reading = read_sheets(tmp_path, only(Sheet1=books.changed(rows, A1="DRAFTMLD", B1="DISPLSW")))
    assert reading.ship.hydrostatics == expected.ship.hydrostatics


def test_a_printout_split_at_spaces(tmp_path):
    def page(trim):
        return [["Trim", trim, "metres"], [], ["Shell", "plating", 12, "mm"], ["Hog", "allowed", 0, "m"], []]

    rows = [row for trim in (0, 1) for row in (*page(trim), *books.hydrostatics(trim), [])]
    expected = read_sheets(tmp_path, only(Hydrostatics=books.with_trims(books.hydrostatics, (0, 1))))
    reading = read_sheets(tmp_path, only(Hydrostatics=rows))
    assert reading.ship.hydrostatics == expected.ship.hydrostatics
    assert not any(each.level == "error" for each in reading.messages)


@pytest.mark.parametrize(
    ("typed_as", "words"), [({-1: -1, 0: 0, 1: 0}, "pasted twice"), ({-1: -1, 0: 1.5, 1: 1}, "LCB")]
)
def test_a_table_under_the_wrong_trim_is_an_error(tmp_path, typed_as, words):
    sheets = {f"Hydrostatics trim {trim}": books.hydrostatics(real) for trim, real in typed_as.items()}
    told(read_sheets(tmp_path, only(**sheets)), "error", "Hydrostatics trim 1 B2", words)


def test_a_barge_may_have_the_same_levers_by_the_head_as_by_the_stern(tmp_path):
    rows = books.with_trims(lambda trim=0: books.cross_curves(abs(trim)), (-1, 0, 1))
    assert [each.split()[0] for each in alarms(read_sheets(tmp_path, only(KN=rows)))] == ["warning"]


def test_an_office_symbol_between_a_particular_and_its_value(tmp_path):
    rows = [["Lpp", "L_between", 60, "m"], ["Breadth", "Bmoulded", 10, "m"], ["Depth", "Dmld_side", 5, "m"]]
    vessel = read_sheets(tmp_path, {"Vessel": rows, "Offsets": books.offsets()}).ship.vessel
    assert (vessel.lpp_m, vessel.breadth_m, vessel.depth_m) == (60, 10, 5)


def test_the_first_row_of_a_table_of_words_is_no_heading(tmp_path):
    tanks = [["Name", "Capacity (m3)"], ["货舱", 100], ["机舱", 80]]
    damage = [["Case", "Compartments"], ["前部", "货舱"], ["后部", "机舱"]]
    reading = read_sheets(tmp_path, only(Compartments=tanks, Damage=damage))
    assert [case.name for case in reading.ship.damage_cases] == ["前部", "后部"]


# Offsets


def grid():
    return [row[:-2] for row in books.offsets()]


def test_corners(tmp_path):
    expected = read_sheets(tmp_path, only(Offsets=grid()))
    assert_same(read_sheets(tmp_path, only(Offsets=books.changed(grid(), A1=0))), expected, warnings=1)
    numbered = books.changed(books.mapped(grid(), lambda x: x / 6, [0]), A1="Design station \\ Waterline (m)")
    reading = read_sheets(tmp_path, {"Vessel": books.vessel(["Station spacing (m)", 6]), "Offsets": numbered})
    assert books.flattened(reading.ship.hull) == pytest.approx(books.flattened(expected.ship.hull))


def test_a_deck_with_no_height_is_at_the_depth(tmp_path):
    rows = books.changed(grid(), H1="Deck half-breadth (m)")
    station = read_sheets(tmp_path, only(Offsets=rows)).ship.hull.stations[6]
    assert station.half_breadths_m[-1] == books.half_breadth(30, 4)
    assert (station.deck_height_m, station.deck_half_breadth_m) == (books.DEPTH, 5)


def test_a_deck_with_no_height_leaves_a_waterline_at_the_depth_alone(tmp_path):
    rows = [[*grid()[0], "Deck half-breadth (m)"], *([*row, row[-1] + 0.1] for row in grid()[1:])]
    reading = read_sheets(tmp_path, only(Offsets=rows))
    assert reading.ship.hull == read_sheets(tmp_path, only(Offsets=grid())).ship.hull
    told(reading, "warning", "Offsets I2", "left out")


@pytest.mark.parametrize(("spacing_m", "points"), [(1, 2), (2, 0)])
def test_numbered_buttocks_are_distances_only_if_the_waterlines_agree(tmp_path, spacing_m, points):
    """A V section, y = z."""
    rows = [["x (m)", 0, 2.5, 5, "Buttock 1", "Buttock 2"]]
    rows += [[x, 0, 2.5, 5, spacing_m, 2 * spacing_m] for x in (0, 20, 40, 60)]
    reading = read_sheets(tmp_path, only(Offsets=rows))
    assert len(reading.ship.hull.stations[0].points) == points
    assert [each.split()[0] for each in alarms(reading)] == ["warning"]


def test_a_block_beside_the_heights_holds_the_half_breadths(tmp_path):
    rows = [
        [None, "x (m)", 0, 30, 60],
        ["Heights", "Sheer", 5, 5, 5],
        [None, "Chine", 1, 1, 1],
        [None, "Keel", 0, 0, 0],
    ]
    rows += [["Out", "Sheer", 4, 5, 4], [None, "Chine", 3, 4, 3]]
    station = read_sheets(tmp_path, only(Offsets=rows)).ship.hull.stations[1]
    assert (station.deck_half_breadth_m, station.points[0].y_m) == (5, 4)


# Soundings: a tank of 96 m² whose pipe reads 0.05 m deep for each metre of trim by the stern.

LEVELS_M = (0.5, 1.0, 1.5, 2.0)


def volume(level_m, trim_m):
    return round(96 * (level_m - 0.05 * trim_m), 2)


@pytest.mark.parametrize(
    "headings",
    [
        [["Sounding", "Tr=-1", "Tr=0", "Tr=2", "VCG"], ["m", "m3", "m3", "m3", "m"]],
        [["Sounding (m)", "Trim 1 m by the head", "Even keel", "Trim 2 m by the stern", "VCG (m)"]],
        [["Sounding (m)", "Volume (trim -1 m)", "Volume (m3)", "Volume (trim 2 m)", "VCG (m)"]],
        [["Sounding (m)", "Volume (m3) at trim (m)", None, None, "VCG (m)"], [None, -1, 0, 2]],
        [["Sounding (m)", "Trim", None, None, "VCG (m)"], [None, -1, 0, 2]],
    ],
)
def test_a_column_of_volumes_for_each_trim(tmp_path, headings):
    rows = [[level, *(volume(level, trim) for trim in (-1, 0, 2)), level / 2] for level in LEVELS_M]
    reading = read_sheets(tmp_path, only(Soundings=[["Tank: WB 1"], *headings, *rows]))
    assert not [each for each in alarms(reading) if "Soundings" in each]
    (tank,) = reading.ship.compartments
    volumes = {trim: [row.volume_m3 for row in table] for trim, table in tank.soundings_by_trim}
    assert volumes == {trim: [volume(level, trim) for level in LEVELS_M] for trim in (-1, 0, 2)}
    assert (tank.name, tank.soundings[1].volume_m3, tank.soundings[1].vcg_m) == ("WB 1", 96, 0.5)


def test_corrections_for_trim_are_not_taken_for_volumes(tmp_path):
    rows = [["Tank: WB 1"], ["Sounding (m)", "Volume (m3)", "Trim 1 m", "Trim 2 m"]]
    rows += [[level, volume(level, 0), 5, 10] for level in LEVELS_M]
    reading = read_sheets(tmp_path, only(Soundings=rows))
    assert reading.ship.compartments[0].soundings_by_trim == ()
    told(reading, "warning", "Soundings C2", "no volumes")


def test_a_free_surface_moment_is_for_the_density_of_the_table(tmp_path):
    rows = [["Tank: FO"], ["Sounding m", "Capacity m^3", "Capacity tonne", "FSM tonne.m"]]
    rows += [[level, 60 * level, 51 * level, 153] for level in (0, *LEVELS_M)]
    reading = read_sheets(tmp_path, only(Soundings=rows))
    assert reading.ship.compartments[0].soundings[0].inertia_m4 == pytest.approx(153 / 0.85)
    assert not any(each.stops_pass for each in reading.messages)


# Sheets of no known kind


def test_a_table_is_not_forced_into_loads(tmp_path):
    rows = [["Tiefgang", "Mass (t)", "KM (m)", "KB (m)", "LCB (m)"], *(row[:5] for row in books.hydrostatics()[1:])]
    reading = read_sheets(tmp_path, only(Weights=rows, Loads=books.loads()))
    assert [each.name for each in reading.ship.conditions] == ["Departure", "Arrival"]
    assert len(reading.ship.hydrostatics) == len(books.DRAFTS)
    reading = read_sheets(tmp_path, only(Tabelle=books.changed(rows, B1="Verdrängung"), Loads=books.loads()))
    assert told(reading, "warning", "Tabelle", 'name the tab "Hydrostatics"').stops_pass
    assert len([each for each in alarms(reading) if "Tabelle" in each]) == 1


@pytest.mark.parametrize(
    ("name", "rows"), [("Ladung", [["Posten", "Masse", "Höhe"], ["Kran", 40, 9]]), ("Cover", books.loads())]
)
def test_an_unread_table_stops_the_pass_until_it_is_set_aside(tmp_path, name, rows):
    sheets = only(Loads=books.loads(), **{name: rows})
    assert told(read_sheets(tmp_path, sheets), "warning", name).stops_pass
    reading = read_sheets(tmp_path, {**sheets, "Names": [["Your word", "Means"], [name, "ignore"]]})
    assert not any(each.stops_pass for each in reading.messages)
