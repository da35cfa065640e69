"""The settings of the workboat rules, the Deck areas sheet, and their place in the blank workbook."""

import pytest
from openpyxl import load_workbook

from stabbatch.model.features.decks import Deck
from stabbatch.model.loading import Quantity
from stabbatch.model.settings import Rule
from stabbatch.reader import read_workbook
from stabbatch.writers.blank_workbook import write_blank
from tests.reader import books


@pytest.mark.parametrize(
    ("label", "typed", "name", "value"),
    [
        ("Bollard pull (kN)", 490.5, "bollard_pull_t", 50),
        ("Bollard pull (t)", 50, "bollard_pull_t", 50),
        ("Bollard pull", 50, "bollard_pull_t", 50),
        ("Icing", "half", "icing", 0.5),
        ("Icing", "no", "icing", 0),
        ("Absorbed water (%)", 10, "absorbed_water", 0.1),
        ("Timber loads", "Packages; Logs", "timber_loads", ("Packages", "Logs")),
        ("Drive", "tractor over the bow", "drive", "tractor over bow"),
        ("Rules", "towing; MARPOL 27 at sea", "rules", (Rule.IMO_TOWING, Rule.MARPOL_27)),
    ],
)
def test_a_setting(read, label, typed, name, value):
    reading = read(books.clean() | {"Vessel": [*books.vessel(), [label, typed]]})
    assert (getattr(reading.ship.settings, name), reading.messages) == (value, ())


@pytest.mark.parametrize("typed", [("full", None), (None, "full"), ("full", "full")])
@pytest.mark.parametrize("more", [[], ["Rules"]])
def test_a_word_on_conditions_that_could_head_a_column_of_loads(read, typed, more):
    rows = [["Condition", "Icing", *more], ["Departure", typed[0]], ["Arrival", typed[1]]]
    conditions = read(books.clean() | {"Conditions": rows}).ship.conditions
    assert [each.settings.icing for each in conditions] == [each and 1 for each in typed]


@pytest.mark.parametrize("name", ["Conditions", "Winter loading conditions"])
@pytest.mark.parametrize("is_turned", [False, True])
@pytest.mark.parametrize(
    "rows",
    [
        [["Icing"], ["full"], [0.5]],
        [["Icing", "Timber loads", "Description"], ["full", "Cargo", "Weight"], [0.5, "Hold", "Tank"]],
        [["Timber loads", "Icing", "Description"], ["Weight", "full", "VCG"], ["Item", "full", "LCG"]],
    ],
)
def test_no_value_of_a_setting_makes_loads_of_the_conditions(read, name, is_turned, rows):
    rows = [[first, *row] for first, row in zip(["Condition", "Departure", "Arrival"], rows, strict=True)]
    typed = [list(line) for line in zip(*rows, strict=True)] if is_turned else rows
    conditions = read(books.clean() | {name: typed}).ship.conditions
    assert [(each.name, bool(each.settings.icing)) for each in conditions] == [("Departure", True), ("Arrival", True)]


def test_loads_on_a_sheet_named_conditions_are_still_loads(read):
    book = books.clean()
    expected = [[load.weight_t for load in each.loads] for each in read(book).ship.conditions]
    book["Conditions"] = book.pop("Loads")
    assert [[load.weight_t for load in each.loads] for each in read(book).ship.conditions] == expected


def test_deck_areas(read):
    rows = [["Deck", "Area (m2)", "Height (m)", "LCG (m)", "Timber"], ["Stow", 300, 9, 40, "yes"]]
    reading = read(books.clean() | {"Deck areas": [*rows, ["Poop", 50, 6, 3], ["Total", 350]]})
    assert reading.ship.decks == (Deck("Stow", 300, 9, 40, is_timber=True), Deck("Poop", 50, 6, 3))


def test_own_criteria_under_an_arm(read):
    rows = [
        ["Criterion", "Quantity", "Limit", "Moment (t.m)", "Roll (deg)"],
        ["Gust", "residual area ratio", 1.4, 500, 25],
        ["Reserve", "residual area", 0.05, 500, 25],
    ]
    reading = read(books.clean() | {"Criteria": rows})
    own = reading.ship.own_criteria[0]
    assert (own.quantity, own.limit, own.moment_tm, own.roll_deg) == (Quantity.RESIDUAL_RATIO, 1.4, 500, 25)
    assert [(each.source.cell, each.stops_pass) for each in reading.messages] == [("E3", True)]


def test_the_blank_folds_a_tugs_settings_away_and_still_reads_them(tmp_path):
    write_blank(path := tmp_path / "ship.xlsx")
    book = load_workbook(path)
    sheet = book["Vessel"]
    rows = {cell.value: cell.row for cell in sheet["A"]}
    labels = ("Rules", "FOR IMO TOWING AND IMO ESCORT", "Drive")
    assert [sheet.row_dimensions[rows[label]].hidden for label in labels] == [False, False, True]
    sheet.cell(rows["Bollard pull (t)"], 2, "981 kN")
    sheet.cell(rows["Icing"], 2, "full")
    book.save(path)
    assert read_workbook(path).ship.settings.given() == {"bollard_pull_t": 100, "icing": 1}
