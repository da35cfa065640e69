"""File types, files that are no workbooks, and the size limits."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

from stabbatch.model.ship import RESULT_SHEET_MARK
from stabbatch.reader import cell_values, read_workbook
from stabbatch.workbook import size_limits
from tests.reader import books
from tests.reader.books import Formatted, assert_same, changed, clean, told, write
from tests.workbook.other_formats import read_zip, write_ods, write_xlsb, write_zip

COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)


def marked():
    """A ship with a percent format and an error cell, neither of which may be lost."""
    loads = changed(books.loads(), H1="Compartment", I1="Fill (%)", G6="#REF!")
    loads.append(["Departure", *[None] * 6, "DB 1", Formatted(0.9, "0%")])
    return clean(Loads=loads, Compartments=[["Name", "Capacity (m3)", "VCG (m)", "LCG (m)"], ["DB 1", 40, 0.5, 30]])


def saved_xls(path, sheets):
    """marked(), as LibreOffice converts it."""
    return Path(__file__).with_name("marked.xls")


@pytest.mark.parametrize(
    ("suffix", "writer"), [("xlsm", write), ("xls", saved_xls), ("xlsb", write_xlsb), ("ods", write_ods)]
)
def test_every_file_type_gives_the_same_ship_and_cells(read, tmp_path, suffix, writer):
    expected, reading = read(marked()), read_workbook(writer(tmp_path / f"ship.{suffix}", marked()))
    assert (reading.ship, reading.messages) == (expected.ship, expected.messages)
    assert reading.ship.conditions[0].loads[-1].fill == 0.9
    told(reading, "error", "Loads G6", "#REF!")
    assert cell_values(reading)["Loads"][3:6] == [*books.loads()[3:4], books.loads()[4][:6], marked()["Loads"][5]]


def test_a_workbook_under_the_wrong_suffix_is_read(tmp_path, plain):
    assert_same(read_workbook(write_ods(tmp_path / "ship.xlsx", clean())), plain)


def test_result_sheets_are_passed_over(read, plain):
    results = [[f"{RESULT_SHEET_MARK}: Departure"], *changed(books.loads(), C2="=SUM(SEQUENCE(100000,10000))")]
    reading = read(clean(Summary=results, Loads=changed(books.loads(), C5="=C2")))
    assert (reading.ship, reading.messages) == (plain.ship, ())
    assert "Summary" not in cell_values(reading)


def with_stored_value(tmp_path, value, is_stale):
    parts = read_zip(write(tmp_path / "ship.xlsx", {"Vessel": [["Lpp", "=30*2"]]}))
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = (
        parts[sheet].replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>").replace(b"<v/>", b"<v>%d</v>" % value)
    )
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(
        b'fullCalcOnLoad="1"', b'fullCalcOnLoad="%d"' % is_stale
    )
    return read_workbook(write_zip(tmp_path / "ship.xlsx", parts)).ship.vessel.lpp_m


def test_a_stored_value_is_used_unless_it_is_a_placeholder(tmp_path):
    assert (with_stored_value(tmp_path, 61, False), with_stored_value(tmp_path, 0, True)) == (61, 60)


def test_an_external_link_is_never_followed(read, tmp_path):
    write(tmp_path / "other.xlsx", {"Sheet": [[42]]})
    told(
        read(clean(Loads=changed(books.loads(), C2="='[other.xlsx]Sheet'!A1"))), "error", "Loads C2", "no stored value"
    )


def refusal(path):
    start = time.process_time()
    reading = read_workbook(path)
    assert time.process_time() - start < 2
    assert (reading.ship, [(each.level, each.condition) for each in reading.messages]) == (None, [("error", None)])
    return reading.messages[0].text


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"Item,Value\nLpp,60\n", "CSV"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "password"),
        (COMPOUND_FILE, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_no_workbooks(tmp_path, content, words):
    (tmp_path / "ship.xlsx").write_bytes(content)
    assert words in refusal(tmp_path / "ship.xlsx")


def test_missing_truncated_and_foreign_files(tmp_path, plain):
    path = tmp_path / "ship.xlsx"
    assert "no such file" in refusal(path)
    path.write_bytes(plain.content[:-200])
    assert "cut short" in refusal(path)
    assert "zip archive" in refusal(write_zip(path, {"notes.txt": "text"}))
    assert "password" in refusal(write_zip(path, {"content.xml": "?", "META-INF/manifest.xml": "<encryption-data/>"}))
    assert "describes a ship" in refusal(write(path, {"Sheet1": []}))


def with_sheet_data(tmp_path, plain, data, start=b""):
    parts = read_zip(plain.path)
    sheet = "xl/worksheets/sheet5.xml"
    parts[sheet] = start + parts[sheet].replace(b"</sheetData>", data + b"</sheetData>")
    return write_zip(tmp_path / "large.xlsx", parts)


def test_each_limit_is_named_and_met_quickly(tmp_path, plain):
    with (tmp_path / "ship.xlsx").open("wb") as file:
        file.truncate(size_limits.FILE_MB * 1_000_000 + 1)
    assert "50 MB of file size" in refusal(tmp_path / "ship.xlsx")
    assert "200 MB of unpacked size" in refusal(write_zip(tmp_path / "ship.xlsx", {"padding": bytes(200_000_001)}))
    assert "500,000 filled cells" in refusal(with_sheet_data(tmp_path, plain, b"<row><c><v>1</v></c></row>" * 500_000))
    assert "4,000,000 formatted cells" in refusal(with_sheet_data(tmp_path, plain, b'<c r="A9" s="0"/>' * 4_000_000))
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="16000"/>'
    repeated = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
    assert "500,000 filled cells" in refusal(write_ods(tmp_path / "ship.ods", clean(), repeated))
    loads = [books.loads()[0], *([f"Case {number}", "Cargo", 100, 3] for number in range(1001))]
    assert "1,000 conditions" in refusal(write(tmp_path / "ship.xlsx", {"Loads": loads}))


def test_xml_entities_are_refused(tmp_path, plain):
    assert "damaged" in refusal(with_sheet_data(tmp_path, plain, b"", b'<!DOCTYPE a [<!ENTITY b "text">]>'))


def test_a_formula_that_takes_too_much_is_stopped(tmp_path, monkeypatch):
    monkeypatch.setattr(size_limits, "FORMULA_MEMORY_MB", 1)
    monkeypatch.setattr("stabbatch.workbook.files.formulas._WATCH_SECONDS", 0.01)
    assert "1 MB" in refusal(write(tmp_path / "ship.xlsx", {"Vessel": [["Lpp", "=SUM(SEQUENCE(100000,100))"]]}))


def test_the_suffixes_come_without_the_reader():
    code = "import sys, stabbatch.workbook.suffixes; sys.exit('stabbatch.reader.ship' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
