"""What happens to the user's own sheets."""

import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Color, Font, PatternFill

import stabbatch
from stabbatch.model.messages import Message, Source
from stabbatch.model.results import Results
from stabbatch.reader import cell_values
from stabbatch.writers.excel.layout.style import MARK_COLOURS
from stabbatch.writers.excel.original.marks import MOST_MARKS_ON_A_SHEET
from tests.writers.excel.inspection import Annotated, parts, texts
from tests.writers.excel.ships import barge_sheets, loads, saved, workbook

ERROR = f"FF{MARK_COLOURS['error']}"
MACRO_TYPE = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"


def repacked(path, changed):
    every = parts(path) | changed
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in every.items():
            archive.writestr(name, data)
    return path


def with_messages(source, *messages):
    return Annotated(source, Results(stabbatch.analyse(source).reading, messages))


def office_workbook(path):
    """With things that a general spreadsheet library would lose."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in barge_sheets().items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        sheet.write_formula("C2", "='[other.xlsx]Weights'!A1", None, 10250)
        sheet.write_formula("D2", "=OfficeMacro(3)", None, 7.5)
        sheet.write_comment("D3", "From the stowage plan")
        sheet.insert_button("J2", {"caption": "Print"})
        sheet.insert_textbox("J6", "Checked against drawing 12")
        sheet.add_sparkline("J20", {"range": "Loads!C2:C3"})
        sheet.data_validation("C3", {"validate": "decimal", "criteria": ">", "value": 0})
        sheet.print_area("A1:G3")
        sheet.activate()
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": "=Loads!$C$2:$C$3"})
        book.add_chartsheet("Weights chart").set_chart(chart)
        book.add_worksheet("Old figures").hide()
        book.define_name("Cargo", "=Loads!$C$3")
    return path


@pytest.mark.filterwarnings("ignore:Sparkline")
def test_formulas_values_drawings_and_names_are_kept(tmp_path):
    source = office_workbook(tmp_path / "ship.xlsx")
    book = with_messages(source, Message("warning", "Look here.", Source("Loads", "C2")))
    before, after = parts(source), parts(book.path)
    for name in before:
        if name.startswith(("xl/charts/", "xl/drawings/drawing", "xl/theme", "xl/sharedStrings")):
            assert after[name] == before[name]
    assert b"<x14:sparkline>" in after["xl/worksheets/sheet2.xml"]
    assert b"Print" in after["xl/drawings/vmlDrawing1.vml"]
    kept = load_workbook(book.path)
    assert kept.sheetnames[:5] == ["Summary", "Vessel", "Loads", "Weights chart", "Old figures"]
    assert [kept["Loads"][cell].value for cell in ("C2", "D2")] == ["='[other.xlsx]Weights'!A1", "=OfficeMacro(3)"]
    assert [book.shown["Loads"][cell].value for cell in ("C2", "D2")] == [10250, 7.5]
    assert kept["Loads"]["D3"].comment.text == "From the stowage plan"
    assert kept["Loads"].data_validations.count == 1
    assert (kept["Loads"].print_area, kept["Old figures"].sheet_state) == ("'Loads'!$A$1:$G$3", "hidden")
    assert kept.defined_names["Cargo"].attr_text == "Loads!$C$3"
    assert book.notes == []


def test_formulas_saved_without_values_get_them(tmp_path):
    rows = loads()
    rows[1][1:3] = '="Car"&"go"', "=C2*1"
    book = Annotated(saved(tmp_path, barge_sheets(rows)))
    assert [book.shown["Loads"][cell].value for cell in ("B3", "C3")] == ["Cargo", 10250]
    assert load_workbook(book.path)["Loads"]["C3"].value == "=C2*1"


def test_a_blank_cell_is_marked_and_the_other_condition_worked(tmp_path):
    rows = loads() + loads("Other")
    rows[1][3] = None
    book = Annotated(saved(tmp_path, barge_sheets(rows)))
    (message,) = (each for each in book.results.messages if each.level == "error")
    cell = book.shown["Loads"]["D3"]
    assert cell.fill.fgColor.rgb == ERROR
    assert message.text in cell.comment.text
    assert [book.shown[name]["J2"].value for name in ("1 Loaded", "2 Other")] == ["ERROR", "PASS"]
    assert "'Loads'!D3" in [cell.hyperlink.location for row in book.shown["Summary"] for cell in row if cell.hyperlink]


@pytest.mark.parametrize("saved_between", [False, True])
@pytest.mark.parametrize("colour", [None, Color(rgb="FFFFF2CC"), Color(theme=4, tint=0.6)])
def test_the_next_run_gives_back_the_cells_own_colour_and_note(tmp_path, colour, saved_between):
    source = workbook(barge_sheets())
    cell = source["Loads"]["D3"]
    cell.font, cell.comment = Font(italic=True), Comment("From the stowage plan", "Office")
    if colour:
        cell.fill = PatternFill("solid", fgColor=colour)
    source.save(tmp_path / "ship.xlsx")
    messages = [
        Message(level, "Wrong.", Source("Loads", place)) for level in ("note", "error") for place in ("D3", "K9")
    ]
    first = with_messages(tmp_path / "ship.xlsx", *messages)
    marked = first.shown["Loads"]["D3"]
    assert (marked.fill.fgColor.rgb, marked.font.italic) == (ERROR, True)
    assert marked.comment.text.startswith("From the stowage plan\n\nstabbatch note: Wrong.\nstabbatch error: Wrong.")
    if saved_between:
        edited = load_workbook(first.path)
        edited["Loads"]["D3"].comment = Comment(f"{marked.comment.text}\nMended.", "Office")
        edited.save(first.path)

    sheet = Annotated(first.path).shown["Loads"]
    assert sheet["D3"].comment.text == "From the stowage plan" + "\nMended." * saved_between
    assert (sheet["D3"].fill.fgColor if sheet["D3"].fill.patternType else None) == colour
    assert sheet["D3"].font.italic
    assert (sheet["K9"].comment, sheet["K9"].fill.patternType) == (None, None)


def test_annotating_again_gives_the_same_and_piles_up_nothing(tmp_path):
    rows = loads() + loads("Other")
    rows[1][2] = "heavy"
    first = Annotated(saved(tmp_path, barge_sheets(rows)))
    second = Annotated(first.path)
    third = Annotated(second.path)
    assert third.results.conditions == first.results.conditions
    assert third.results.messages == first.results.messages
    assert third.shown.sheetnames == first.shown.sheetnames
    assert third.shown["Loads"]["C3"].comment.text == first.shown["Loads"]["C3"].comment.text
    assert len(parts(third.path)) == len(parts(first.path))
    assert parts(third.path)["xl/styles.xml"] == parts(second.path)["xl/styles.xml"]


def test_the_users_sheets_keep_their_names(tmp_path):
    book = Annotated(saved(tmp_path, barge_sheets() | {"SUMMARY": [["Mine"]], "1 Loaded": [["Also mine"]]}))
    assert [book.shown[name]["A1"].value for name in ("SUMMARY", "1 Loaded")] == ["Mine", "Also mine"]
    assert {"Summary (2)", "1 Loaded (2)"} <= {sheet.title for sheet in book.result_sheets}


def test_macros_are_dropped_with_a_note(tmp_path):
    (tmp_path / "macros.bin").write_bytes(b"not really macros")
    with xlsxwriter.Workbook(tmp_path / "ship.xlsm") as source:
        source.add_worksheet("Vessel").write_row(0, 0, ["Name", "Barge"])
        source.add_vba_project(str(tmp_path / "macros.bin"))
    assert MACRO_TYPE in parts(tmp_path / "ship.xlsm")["[Content_Types].xml"]
    book = Annotated(tmp_path / "ship.xlsm")
    assert not any(b"vbaProject" in data or MACRO_TYPE in data for data in parts(book.path).values())
    assert book.notes[0].startswith("Macros are left out")
    assert book.notes[0] in texts(book.shown["Summary"])


def test_an_old_file_type_is_copied_as_values_and_reads_the_same(tmp_path):
    source = tmp_path / "ship.xls"
    source.write_bytes((Path(__file__).parents[2] / "workbook" / "marked.xls").read_bytes())
    book = Annotated(source)
    again = stabbatch.analyse(book.path)
    assert cell_values(again.reading) == cell_values(book.results.reading)
    assert (again.ship, again.messages) == (book.results.ship, book.results.messages)
    assert "copied as values" in book.notes[0]


def test_a_strict_workbook_keeps_percent_signs_in_its_copy(tmp_path):
    source = workbook(barge_sheets() | {"Notes": [["Fill", 0.6]]})
    source["Notes"]["B1"].number_format = "0%"
    source.save(path := tmp_path / "ship.xlsx")
    usual, strict = b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
    book = Annotated(repacked(path, {name: data.replace(usual, strict) for name, data in parts(path).items()}))
    assert book.shown["Notes"]["B1"].number_format.endswith("%")
    assert stabbatch.analyse(book.path).conditions == book.results.conditions
    assert "copied as values" in book.notes[0]


def test_a_damaged_part_costs_the_formatting_and_not_the_results(tmp_path):
    book = Annotated(repacked(office_workbook(tmp_path / "ship.xlsx"), {"xl/comments1.xml": b"<comments"}))
    assert "damaged" in book.notes[0]
    assert book.shown["Loads"]["C2"].value == 10250
    assert book.shown["1 Loaded"]["J2"].value == "PASS"


def test_manual_calculation_is_pointed_out(tmp_path):
    source = workbook(barge_sheets())
    source.calculation.calcMode = "manual"
    source.save(tmp_path / "ship.xlsx")
    assert "press F9" in Annotated(tmp_path / "ship.xlsx").notes[0]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", b"PK\x03\x04 cut short"])
def test_a_file_that_is_no_workbook_gives_the_message_alone(tmp_path, content):
    (tmp_path / "ship.xlsx").write_bytes(content)
    book = Annotated(tmp_path / "ship.xlsx")
    assert book.shown.sheetnames == ["Summary"]
    assert book.results.messages[0].text in texts(book.shown["Summary"])


def test_a_refused_workbook_is_still_marked(tmp_path):
    book = Annotated(saved(tmp_path, barge_sheets(Breadth="wide")))
    assert book.shown["Vessel"]["B4"].fill.fgColor.rgb == ERROR
    assert "PASS" not in texts(book.shown["Summary"])


def test_marks_are_capped_and_all_come_off_again(tmp_path):
    messages = [Message("warning", "Odd.", Source("Loads", f"J{row}")) for row in range(1, MOST_MARKS_ON_A_SHEET + 9)]
    first = with_messages(saved(tmp_path, barge_sheets()), *messages)
    assert sum(bool(cell.comment) for cell in first.shown["Loads"]["J"]) == MOST_MARKS_ON_A_SHEET
    assert first.notes == [f'Only the first {MOST_MARKS_ON_A_SHEET} cells are marked on "Loads".']
    assert not [name for name in parts(with_messages(first.path).path) if "comments" in name or "vml" in name]
