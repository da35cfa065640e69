"""Marks, load lines, draft limits and readings of the waterline, as they are typed."""

import pytest

from stabbatch.model.features.drafts import AssignedLine, DraftMark, LoadLine, WaterReading
from stabbatch.model.settings import DamageRule
from tests.reader.books import alarms, changed, clean, told, vessel

MARKS = [["Name", "x (m)", "y (m)", "z (mm)"], ["Aft", "Fr 4", "3 P&S", -12], ["Fwd", 58, 0]]
READINGS = [
    ["Mark", "Draft (m)", "Freeboard (m)", "x (m)", "y (m)", "Deck height (m)", "Use"],
    ["aft p", 1.1],
    ["Aft S", 1.12, None, None, None, None, "no"],
    ["Fwd", 0.9],
    ["Mid", None, 4.2, 30, "5 P", 5.21],
]
FRAMED = vessel(["Frame spacing (m)", 0.5])


def test_marks_and_a_survey(read):
    survey = [["Item", "Value"], ["Water density (t/m3)", 1.01], ["Lightship VCG (m)", 4], [], *READINGS]
    reading = read(clean(Vessel=FRAMED, **{"Draught marks": MARKS, "Lightweight survey": survey}))
    assert alarms(reading) == []
    marks = (DraftMark("Aft P", 2, -3, -0.012), DraftMark("Aft S", 2, 3, -0.012), DraftMark("Fwd", 58, 0))
    assert reading.ship.vessel.markings.marks == marks
    assert reading.ship.inclining.lightship_vcg_m == 4
    assert reading.ship.inclining.readings == (
        WaterReading("aft p", 2, -3, 1.1, False, -0.012),
        WaterReading("Aft S", 2, 3, 1.12, False, -0.012, used=False),
        WaterReading("Fwd", 58, 0, 0.9),
        WaterReading("Mid", 30, -5, 4.2, True, 5.21),
    )


def test_mistakes_in_marks_and_readings(read):
    marks = [*MARKS, ["Fwd", 57, 0], ["Bow", None, 0]]
    reading = read(clean(Vessel=FRAMED, Marks=marks, Inclining=changed(READINGS, A2="Aft port", C4=4, B3=None)))
    told(reading, "error", "Marks A4", "this name too")
    told(reading, "error", "Marks B5", "never taken as zero")
    told(reading, "error", "Inclining A2", "no mark")
    told(reading, "error", "Inclining B3", "never taken as zero")
    told(reading, "error", "Inclining B4", "a draft and a freeboard")


def test_pendulums_with_no_shifts_are_no_survey_and_drafts_are_not_given_twice(read):
    items = [["Item", "Value"], ["Draft aft (m)", 1], ["Draft fwd (m)", 1], ["Pendulum length (m)", 4], []]
    reading = read(clean(Vessel=FRAMED, Marks=MARKS, Inclining=[*items, *READINGS]))
    assert any("no weight shifts" in text for text in alarms(reading))
    assert told(reading, "warning", "Inclining B2", "readings").stops_pass


def test_readings_in_a_column_for_each_side(read):
    rows = [["Mark", "Draft port (m)", "Draft stbd (m)", "x (m)", "y (m)"], ["Aft", 1.1, 1.2], ["Bow", 0.9, 1, 55, 1]]
    readings = read(clean(Vessel=FRAMED, Marks=MARKS, Inclining=rows)).ship.inclining.readings
    expected = [("Aft P", -3, 1.1), ("Aft S", 3, 1.2), ("Bow P", -1, 0.9), ("Bow S", 1, 1)]
    assert [(each.name, each.y_m, each.value_m) for each in readings] == expected


@pytest.mark.parametrize("rules", ["Load Lines", "Load Line"])
def test_load_lines_and_limits(read, rules):
    items = [["Summer draft (m)", 4], ["Timber summer draft (m)", 4.2], ["FWA (mm)", 90], ["Damage rules", rules]]
    conditions = [
        ["Condition", "Load line", "Min propeller immersion (%)", "Max air draft (m)"],
        ["Departure", "LW", 100],
        ["Arrival", "Winter North Atlantic", 120, 21],
    ]
    reading = read(clean(Vessel=vessel(*items, ["Load line", "Tropical"]), Conditions=conditions))
    ship, (first, second) = reading.ship, (each.settings for each in reading.ship.conditions)
    assert alarms(reading) == []
    assert (ship.settings.damage_rules, ship.settings.load_line) == ((DamageRule.LOAD_LINES,), LoadLine.TROPICAL)
    assert ship.vessel.markings.lines == (AssignedLine(LoadLine.TIMBER_SUMMER, 4.2),)
    assert ship.vessel.markings.fresh_water_allowance_m == pytest.approx(0.09)
    assert (first.load_line, first.min_propeller_immersion) == (LoadLine.TIMBER_WINTER, 1)
    assert (second.load_line, second.min_propeller_immersion, second.max_air_draft_m) == (
        LoadLine.NORTH_ATLANTIC,
        1.2,
        21,
    )


def test_a_line_higher_than_the_convention_allows(read):
    reading = read(
        clean(Vessel=vessel(["Summer draft (m)", 4], ["Tropical draft (m)", 4.8], ["Winter draft (m)", 4.1]))
    )
    told(reading, "error", "Vessel B10", "4.083")
    told(reading, "error", "Vessel B11", "4.000")


def test_a_fresh_water_line_is_not_taken_for_its_sea_water_one_and_an_unknown_line_stops_the_pass(read):
    items = [["Tropical fresh draft (m)", 4.17], ["Tropical draft (m)", 4.08], ["Load line", "Type B"]]
    reading = read(clean(Vessel=vessel(*items)))
    assert reading.ship.vessel.markings.lines == (AssignedLine(LoadLine.TROPICAL, 4.08),)
    told(reading, "note", "Vessel A9", "fresh-water line")
    assert told(reading, "warning", "Vessel B11", "no load line").stops_pass


@pytest.mark.parametrize("label", ["Summer draft (FW)", "Summer draught in fresh water (m)"])
def test_a_summer_draft_in_fresh_water_gives_the_allowance_and_never_the_line(read, label):
    alone = read(clean(Vessel=vessel([label, 4.09])))
    assert alone.ship.vessel.summer_draft_m is None and told(alone, "warning", "Vessel A9", "fresh water").stops_pass
    both = read(clean(Vessel=vessel([label, 4.09], ["Summer draft (SW)", 4])))
    assert (both.ship.vessel.summer_draft_m, both.ship.vessel.markings.fresh_water_allowance_m) == (4, 0.09)
    assert alarms(both) == []


@pytest.mark.parametrize("label", ["Summer draft (extreme)", "Extreme summer draught (m)"])
def test_an_extreme_draft_is_less_the_keel(read, label):
    items = [[label, 4.02], ["Winter draft (extreme)", 3.92]]
    found = read(clean(Vessel=vessel(*items, ["Keel thickness (mm)", 20]))).ship.vessel
    assert (found.summer_draft_m, found.markings.lines) == (4, (AssignedLine(LoadLine.WINTER, 3.9),))
    told(read(clean(Vessel=vessel(*items))), "warning", "Vessel B9", "taken as moulded")
    assert read(clean(Vessel=vessel(*items, ["Summer draft (moulded)", 4]))).ship.vessel.summer_draft_m == 4


def test_readings_on_two_sides_need_their_y(read):
    rows = [["x (m)", "Freeboard port (m)", "Freeboard stbd (m)"], [5, 4, 4.1], [55, 4, 4.1]]
    assert any("no list is found" in text for text in alarms(read(clean(Inclining=rows))))
