"""Loads and conditions. Expected figures are typed in, or are those of the plain layout."""

import pytest

from stabbatch.model.settings import Rule
from tests.reader import books
from tests.reader.books import alarms, assert_same, changed, clean, told

HEADING = ["Item", "Weight (t)", "VCG (m)", "LCG (m)", "TCG (m)", "FSM (t.m)"]
HOLD_1, HOLD_2, FUEL, _, LITTLE_FUEL = (row[1:] for row in books.loads()[1:])
LIGHTSHIP = ["Lightship", 520.5, 4.1, 28.5]


def per_condition(departure):
    return clean(Loads=None, Departure=departure, Arrival=[HEADING, HOLD_1, LITTLE_FUEL])


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["CARGO"],
            HOLD_1,
            HOLD_2,
            ["Subtotal", 1850.5, 2.83],
            ["Consumables:"],
            FUEL,
            ["Sub-total", 42.5],
            ["TOTAL", 1893, 2.78],
        ],
        [
            HOLD_1,
            HOLD_2,
            ["Total cargo", "=SUM(B2:B3)", "#DIV/0!"],
            [],
            FUEL,
            ["Deadweight", 1893],
            ["Displacement", 2413.5, 3.1],
        ],
        [["Cargo"], HOLD_1, HOLD_2, ["Cargo", 1850.5, 2.833], FUEL, [None, 1893, 2.783]],
        [["Total cargo", 1850.5, 2.833], HOLD_1, HOLD_2, [], FUEL],
        [HOLD_1, HOLD_2, FUEL, ["Summe", "=SUM(B2:B4)", 2.783]],
        [
            HOLD_1,
            HOLD_2,
            FUEL,
            ["Σ", 1893],
            [],
            ["KM", 4.1],
            ["Free surface correction", None, 0.013],
            ["GM (m)", 0.9],
            [],
            ["Notes: none"],
        ],
        [HOLD_1, HOLD_2, ["Empty tank", 0], FUEL, ["Total", 1893.0]],
    ],
)
def test_sections_and_totals_are_never_counted(read, plain, rows):
    assert_same(read(per_condition([HEADING, *rows])), plain)


def test_loads_remember_their_section_and_cells(read):
    load = read(per_condition([HEADING, ["CARGO"], HOLD_1, HOLD_2])).ship.conditions[0].loads[0]
    assert (load.group, str(load.source), str(load.cell("fsm_tm"))) == ("CARGO", "Departure A3", "Departure F3")


def test_a_total_under_any_name_is_known_by_its_weight_and_height(read, plain):
    reading = read(per_condition([HEADING, HOLD_1, HOLD_2, FUEL, ["Итого", 1893, 2.783, 29.96]]))
    assert_same(reading, plain, warnings=1)
    told(reading, "warning", "Departure B5", "not counted")


def test_a_load_that_happens_to_equal_two_others_is_a_load(read):
    rows = [[f"Box {number}", weight, 3, 30] for number, weight in enumerate((100, 100, 200))]
    reading = read(per_condition([HEADING, *rows]))
    assert (alarms(reading), len(reading.ship.conditions[0].loads)) == ([], 3)


@pytest.mark.parametrize(
    "sheets",
    [
        per_condition([HEADING, HOLD_1, ["Crew"], FUEL]),
        clean(Loads=[*books.loads()[:2], ["Departure", "Crew"], *books.loads()[2:]]),
    ],
)
def test_a_load_with_no_figures_is_no_heading(read, sheets):
    errors = [each for each in read(sheets).messages if each.level == "error"]
    assert {(each.condition, each.source.cell[1:]) for each in errors} == {("Departure", "3")}


@pytest.mark.parametrize(
    "caption",
    [
        lambda name: [f"Condition: {name}"],
        lambda name: ["Loading condition", name],
        lambda name: [f"Load case 2 - {name}"],
        lambda name: [name],
    ],
)
def test_conditions_stacked_on_one_sheet(read, plain, caption):
    rows = [caption("Departure"), HEADING, HOLD_1, HOLD_2, FUEL, [], caption("Arrival"), HEADING, HOLD_1, LITTLE_FUEL]
    assert_same(read(clean(Loads=rows)), plain)


def test_conditions_under_one_heading_row(read, plain):
    rows = [HEADING, ["Condition: Departure"], HOLD_1, HOLD_2, FUEL, ["Condition: Arrival"], HOLD_1, LITTLE_FUEL]
    assert_same(read(clean(Loads=rows)), plain)


def test_conditions_side_by_side(read, plain):
    left = [["Condition: Departure"], HEADING, HOLD_1, HOLD_2, FUEL]
    right = [["Condition: Arrival"], HEADING, HOLD_1, LITTLE_FUEL, []]
    assert_same(read(clean(Loads=[(a + [None] * 7)[:7] + b for a, b in zip(left, right, strict=True)])), plain)


def test_a_condition_sheet_with_a_title_settings_and_no_item_heading(read):
    rows = [["Loading condition: River"], ["Water density", 1.0], [], [None, *HEADING[1:]], HOLD_1]
    reading = read(clean(Loads=None, LC1=rows))
    (condition,) = reading.ship.conditions
    assert alarms(reading) == []
    assert (condition.name, condition.settings.water_density_t_m3, condition.loads[0].name) == ("River", 1, "Hold 1")


def test_one_condition_on_two_sheets_is_refused(read):
    assert told(read(clean(Arrival=[HEADING, HOLD_1])), "error", "Arrival", "also has loads").condition == "Arrival"


def test_a_load_for_all_conditions(read, plain):
    rows = [row for row in changed(books.loads(), A2="All") if row[:2] != ["Arrival", "Hold 1"]]
    assert_same(read(clean(Loads=rows)), plain)


def test_an_error_stops_its_own_condition_and_all_are_reported_at_once(read):
    reading = read(clean(Loads=changed(books.loads(), C2="tbc", D3=None, E4=None)))
    assert [each.name for each in reading.ship.conditions] == ["Departure", "Arrival"]
    assert sorted((each.source.cell, each.condition) for each in reading.messages) == [
        (cell, "Departure") for cell in ("C2", "D3", "E4")
    ]


def test_the_lightship_needs_an_lcg_where_the_loads_have_one(read):
    reading = read(clean(Vessel=changed(books.vessel(), B8=None)))
    assert [(str(each.source), each.condition) for each in reading.messages] == [
        ("Vessel B8", "Departure"),
        ("Vessel B8", "Arrival"),
    ]


def test_a_lightship_row_is_flagged_where_vessel_has_none(read):
    sheets = per_condition([HEADING, ["Light ship", *LIGHTSHIP[1:]], ["Lightship margin", 5, 4, 28], HOLD_1])
    loads = read(sheets | {"Vessel": books.vessel()[:5]}).ship.conditions[0].loads
    assert [load.is_lightship for load in loads] == [True, False, False]


def test_a_lightship_is_never_counted_twice(read, plain):
    same = read(per_condition([HEADING, LIGHTSHIP, HOLD_1, HOLD_2, FUEL, ["Displacement", 2413.5]]))
    assert_same(same, plain, warnings=1)
    other = read(per_condition([HEADING, ["Lightship", 530, 4.1, 28.5], HOLD_1]))
    assert told(other, "error", "Departure A2", "twice").condition == "Departure"


def test_free_surface_as_an_inertia(read, plain):
    rows = changed(books.loads(), G1="Free surface (m⁴)", H1="S.G.", G4=35, H4=0.9, G6=35, H6=0.9)
    assert [load.fsm_tm for load in read(clean(Loads=rows)).ship.conditions[1].loads] == [None, pytest.approx(35 * 0.9)]
    told(read(clean(Loads=changed(rows, H4=None))), "error", "Loads H4", "Density")


def test_a_moved_weight_is_two_loads(read):
    rows = changed(books.loads(), H1="To VCG (m)", I1="To TCG (m)", H4=14, I4="8 P")
    reading = read(clean(Loads=changed(rows, G4=None)))
    loads = reading.ship.conditions[0].loads[2:]
    assert alarms(reading) == []
    assert [(each.weight_t, each.vcg_m, each.lcg_m, each.tcg_m) for each in loads] == [
        (-42.5, 0.6, 12, -1.5),
        (42.5, 14, 12, -8),
    ]


def test_a_booklets_tank_list_needs_no_compartments(read):
    rows = [
        ["Tank", "% full", "Volume (m3)", "SG", "Weight (t)", "VCG", "LCG", "FSM"],
        ["DB 1", 50, 20, 1.025, 20.5, 0.3, 30, 12],
        ["DB 2", 0, "-", 1.025, "-", "-", "-"],
    ]
    reading = read(clean(Loads=None, Ballast=rows))
    (load,) = reading.ship.conditions[0].loads
    assert (alarms(reading), load.name, load.compartment, load.weight_t, load.fill) == ([], "DB 1", None, 20.5, None)


def test_an_unknown_compartment_gets_a_suggestion(read):
    tanks = [["Name", "Capacity (m3)", "VCG (m)", "LCG (m)"], ["Fore peak", 40, 2, 57]]
    reading = read(clean(Compartments=tanks, Loads=[["Condition", "Compartment", "Fill (%)"], ["A", "Forepeek", 50]]))
    assert told(reading, "error", "Loads B2", 'Did you mean "Fore peak"?').condition == "A"


def test_settings_and_booklet_figures_for_one_condition(read):
    rows = [
        [
            "Condition",
            "Rules",
            "Dynamic stability angle",
            "Booklet GM (m)",
            "Booklet GZ 30 (m)",
            "Booklet area 0-30 (m.deg)",
        ]
    ]
    reading = read(
        clean(
            Conditions=[
                ["Conditions"],
                *rows,
                ["arrival", "UK Navy; grain", "Deck edge", 0.8, 0.45, 9],
                ["Departure", "none"],
            ]
        )
    )
    by_name = {each.name: each for each in reading.ship.conditions}
    arrival = by_name["arrival"]
    assert (alarms(reading), by_name["Departure"].settings.rules, len(arrival.loads)) == ([], (), 2)
    assert arrival.settings.given() == {
        "rules": (Rule.UK_NAVY_GENERAL, Rule.UK_NAVY_WIND, Rule.GRAIN),
        "dynamic_stability_deg": "deck edge",
    }
    assert (arrival.stated.gm_m, arrival.stated.gz) == (0.8, ((30, 0.45),))
    assert arrival.stated.area_0_30_m_rad == pytest.approx(9 / 57.29578)


def test_a_listed_condition_with_no_loads(read):
    listed = [["Condition"], ["Departure"], ["Arrival"], ["In dock"]]
    told(read(clean(Conditions=listed)), "warning", "Conditions A4", "lightship alone")
    assert (
        told(read(clean(Conditions=listed, Vessel=books.vessel()[:5])), "error", "Conditions A4").condition == "In dock"
    )


def test_a_misspelt_condition_does_not_split_silently(read):
    loads = changed(books.loads(), A3="Depatrure")
    told(read(clean(Loads=loads)), "error", "Loads A3", 'Did you mean "Departure"?')
    reading = read(clean(Loads=loads, Conditions=[["Condition"], ["Departure"], ["Arrival"]]))
    assert {each.condition for each in reading.messages if each.level == "error"} == {"Departure", "Depatrure"}


def test_conditions_that_differ_by_a_number_or_a_side_are_distinct(read):
    names = ["Crane lift P", "Crane lift S", "Case 11", "Case 1 1", "Case 12"]
    reading = read(clean(Loads=[["Condition", *HEADING], *([name, *HOLD_1] for name in names)]))
    assert (alarms(reading), [each.name for each in reading.ship.conditions]) == ([], names)


@pytest.mark.parametrize(("typed", "stopped"), [("ARRIVAL ", "Arrival"), ("All", None)])
def test_an_error_names_the_condition_that_it_stops(read, typed, stopped):
    assert (
        told(read(clean(Loads=[*books.loads(), [typed, "#REF!", 5, 3, 30]])), "error", "Loads B7").condition == stopped
    )


def test_a_total_labelled_in_another_column(read, plain):
    rows = [["No.", *HEADING], *([at, *row] for at, row in enumerate((HOLD_1, HOLD_2, FUEL), 1)), ["Total", None, 1893]]
    assert_same(read(per_condition(rows)), plain)


def test_the_ship_after_a_load_of_like_weight_is_a_load(read):
    rows = [HEADING, ["Cargo", 600, 3, 30], ["Ship", 600, 4, 30]]
    reading = read(clean(Vessel=books.vessel()[:5], Loads=rows))
    assert (alarms(reading), len(reading.ship.conditions[0].loads)) == ([], 2)


def test_a_condition_that_lacks_the_lightship_row_of_the_others(read):
    reading = read(per_condition([HEADING, LIGHTSHIP, HOLD_1]) | {"Vessel": books.vessel()[:5]})
    assert told(reading, "error", "Arrival", "no lightship").condition == "Arrival"


@pytest.mark.parametrize("heading", ["Slack tanks (t.m)", "FSM of tanks as sounded"])
def test_an_unknown_column_that_may_be_the_free_surface_is_refused(read, heading):
    told(read(clean(Loads=changed(books.loads(), G1=heading))), "error", "Loads G1", '"FSM (t.m)"')


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Damage 1", [["Name", "Compartment", "Weight (t)", "VCG", "LCG"], ["Cargo", None, 600, 3, 30]]),
        ("Hull only", [["Item", "Mass", "X", "Y", "Z"], ["Cargo", 600, 30, 0, 3]]),
        ("Trials", [["Item", "Sounding", "Volume", "Weight", "VCG", "LCG", "FSM"], ["Cargo", 2, 600, 600, 3, 30]]),
    ],
)
def test_a_condition_sheet_is_not_taken_for_another_kind(read, name, rows):
    reading = read(clean(Loads=None, **{name: rows}))
    (condition,) = reading.ship.conditions
    assert (alarms(reading), condition.name, condition.loads[0].weight_t) == ([], name, 600)
