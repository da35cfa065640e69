"""The catalogue of headings, and the blank workbook and the manual that follow it."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from openpyxl import load_workbook

from stabbatch.model.settings import SETTING_LABELS
from stabbatch.reader import read_workbook
from stabbatch.reader.cells.vocabulary import Vocabulary
from stabbatch.reader.tables.headings import HeadingReader
from stabbatch.workbook import size_limits
from stabbatch.workbook.catalogue.sheets import SHEET_KINDS
from stabbatch.workbook.catalogue.vessel import SETTINGS, VESSEL_SECTIONS
from stabbatch.writers.blank_workbook import write_blank
from tests.reader import books, test_sheets

LAYOUTS = {layout for kind in SHEET_KINDS for layout in (*kind.layouts, kind.items) if layout}
MANUAL = "".join(page.read_text("utf-8") for page in (Path(__file__).parents[2] / "docs").glob("*.md"))


def test_every_name_reads_as_its_own_field():
    wrong = []
    for layout in LAYOUTS:
        reader = HeadingReader(layout, Vocabulary())
        for field in layout.fields:
            for name in (field.heading, *field.names):
                heading = reader.read(name.replace("#", "10"))
                if heading is None or heading.field is not field or heading.doubt:
                    wrong.append((layout.name, name, heading and heading.field.label))
    assert not wrong, wrong


def test_every_setting_can_be_typed():
    assert {each.key: each.label for each in SETTINGS} == SETTING_LABELS


def test_the_manual_has_every_item_and_limit():
    items = [field.heading for section in VESSEL_SECTIONS.values() for field in section]
    limits = [f"{value:,}" for name, value in vars(size_limits).items() if name.isupper() and name != "BYTES_PER_MB"]
    assert [each for each in items + limits if each not in MANUAL] == []


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    path = tmp_path_factory.mktemp("blank") / "blank.xlsx"
    write_blank(path)
    return path


def fill_items(sheet, rows):
    values = dict(rows)
    for label, value, *_ in sheet.iter_rows(min_row=5):
        if label.value in values:
            value.value = values[label.value]


def fill_table(sheet, rows):
    headings, *body = rows
    top = next(line for line in sheet if set(headings) <= {cell.value for cell in line})
    columns = {cell.value: cell.column for cell in top}
    for number, row in enumerate(body, start=top[0].row + 1):
        for heading, value in zip(headings, row, strict=False):
            sheet.cell(number, columns[heading], value)


def test_the_empty_sheets_of_the_blank_raise_no_alarm(blank, plain, tmp_path):
    workbook = load_workbook(blank)
    fill_items(workbook["Vessel"], books.vessel())
    fill_table(workbook["Loads"], books.loads())
    workbook.save(tmp_path / "ship.xlsx")
    reading = read_workbook(tmp_path / "ship.xlsx")
    assert (reading.messages, [each.sheet for each in reading.understood]) == ((), ["Vessel", "Loads"])
    assert reading.ship == replace(plain.ship, hull=None, hydrostatics=(), kn=())


def test_the_blank_filled_in_gives_the_same_ship_as_plain_sheets(blank, read, tmp_path):
    particulars = [*test_sheets.PARTICULARS[:4], ["Pendulum 2 length (m)", 3.5]]
    tables = {name: [books.clean()[name]] for name in ("Loads", "Hydrostatics", "KN")} | {
        "Offsets": [books.offsets()],
        "Conditions": [[["Condition", "Rules", "Booklet GZ 30 (m)"], ["Departure", "Grain", 0.4], ["Arrival"]]],
        "Compartments": [books.changed(test_sheets.COMPARTMENTS, I1="Permeability (%)", I2=95, I3=60)],
        "Soundings": [[["Compartment", "Sounding (m)", "Volume (m3)"], ["DB 1 P", 0, 0], [None, 1, 50]]],
        "Windage": [[["Name", "Area (m2)", "Centre above base (m)"], ["Side", 120, 4]]],
        "Criteria": [test_sheets.CRITERIA],
        "Inclining": [test_sheets.SHIFTS, test_sheets.SURVEY],
    }
    workbook = load_workbook(blank)
    fill_items(workbook["Vessel"], books.vessel())
    fill_items(workbook["Inclining"], particulars[1:])
    for name, each in tables.items():
        for rows in each:
            fill_table(workbook[name], rows)
    workbook.save(tmp_path / "filled.xlsx")
    sheets = {name: [row for rows in each for row in [*rows, []]] for name, each in tables.items()}
    sheets |= {"Vessel": books.vessel(), "Inclining": [*particulars, [], *sheets["Inclining"]]}
    books.assert_same(read_workbook(tmp_path / "filled.xlsx"), read(sheets))


def test_every_heading_has_a_note_and_every_list_fits_excel(blank):
    workbook = load_workbook(blank)
    assert {sheet.title for sheet in workbook} == {kind.name for kind in SHEET_KINDS}
    headings = [
        cell
        for sheet in workbook
        for row in sheet
        for cell in row
        if cell.font.color and cell.font.color.rgb == "00FFFFFF"
    ]
    assert len(headings) > 150 and all(cell.comment.text for cell in headings)
    lists = [rule.formula1 for sheet in workbook for rule in sheet.data_validations.dataValidation]
    assert max(map(len, lists)) <= 255 and any(re.search("IMO general,IMO weather", each) for each in lists)


def test_the_blank_never_replaces_a_file(blank):
    with pytest.raises(FileExistsError):
        write_blank(blank)
