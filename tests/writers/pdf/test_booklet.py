"""The office's text, the choice of sections, and the table against IS Code B 3.6."""

import re
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader

from stabbatch.model.features.booklet import Booklet
from stabbatch.model.messages import Message
from stabbatch.model.ship import Understood
from stabbatch.model.verdict import Criterion
from stabbatch.writers.pdf import print_document, report_document
from stabbatch.writers.pdf.brevity import messages_once, tables_once
from tests.writers.pdf.ships import ENGINES, barge, pages, wall_sided, words, worked

HOSTILE = '<img src=x> {{ 7*7 }} & "so"'
TEXT = [
    ("Section", "Paragraph", "Picture", "Covers"),
    ("Precautions against flooding", f"Shut the doors.\n{HOSTILE}"),
    ("Generalplan", "Drawing 101", "ga.png", "General arrangement"),
    ("Freeboard", "absent.png"),
    ("Closures", "The vents have flaps."),
    ("Record of revisions", "Revision", None, None, "Change"),
    (None, "A", None, None, "First issue"),
]


@pytest.fixture(scope="module")
def booklet(tmp_path_factory):
    folder = tmp_path_factory.mktemp("booklet")
    Image.new("RGB", (2000, 500), "navy").save(folder / "ga.png")
    return worked(folder, wall_sided() | {"Text": TEXT})


def with_sections(results, **choice):
    return replace(results, reading=replace(results.reading, ship=replace(results.ship, booklet=Booklet(**choice))))


def titles(document):
    return [each.title for each in document.headings if each.level == 1]


def test_text_stays_text_and_a_missing_picture_is_marked(booklet):
    html = report_document(booklet).html
    assert f"Shut the doors. {HOSTILE}" in words(html)
    assert re.findall('<img src="?([^" ]+)', html) == ["picture-1"]
    assert "Freeboard A picture is missing here." in words(html)
    assert "Revision Change A First issue" in words(html)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_table_against_the_code_leads_to_the_right_pages(booklet, tmp_path, engine):
    path = tmp_path / "report.pdf"
    assert print_document(report_document(booklet), path, engine) == []
    texts = pages(path)
    doors = next(number for number, text in enumerate(texts, 1) if "Shut the doors." in text)
    [drawing] = [number for number, page in enumerate(PdfReader(path).pages, 1) if page.images and number > 2][:1]
    assert f"Precautions against flooding 2 Precautions against flooding {doors} " in texts[-1]
    assert f"watertight compartments 3 Generalplan {drawing} " in texts[-1]
    assert "Closures and vents 5 Closures " in texts[-1]
    assert "A freeboard diagram not given" in texts[-1]
    assert "Cross curves not given" in texts[-1]


def test_an_office_report_that_lacks_the_text_says_so(booklet, tmp_path):
    (tmp_path / "report.html").write_text('{% include "summary.html" %}', encoding="utf-8")
    assert "The Text sheet is not in the PDF" in report_document(booklet, tmp_path).notes[0]


def test_a_section_left_out_is_not_given(barge_results):
    assert re.search(r"free-surface data \d+ Sounding tables", words(report_document(barge_results).html))
    document = report_document(with_sections(barge_results, without=("soundings",)))
    assert "Sounding tables" not in titles(document)
    assert "free-surface data not given" in words(document.html)


def test_the_short_form_is_summary_assumptions_and_conditions(tmp_path):
    document = report_document(worked(tmp_path, barge(more=[("Report sections", "short")])))
    assert set(titles(document)) - {"Warnings and notes"} == {"Summary of results", "Assumptions", "Loading conditions"}
    assert "Stability report, short form" in words(document.html)


@pytest.mark.parametrize("only", [("summary",), ("short", "conditions"), ("soundings",)])
def test_no_choice_hides_a_caveat_a_warning_a_default_or_an_open_point(barge_results, only):
    """The open points lie behind a failure, which is all that the summary's own table names."""
    first, second = barge_results.conditions
    point = Criterion("open.x", "The pumps are known", "", ">=", None, None, "", "none is listed")
    side = first.damage[0]
    damaged = replace(point, title="The ducts are known", case=side.name)
    side = replace(side, rules=(*side.rules, replace(side.rules[0], criteria=(damaged,))))
    rules = (*first.rules, replace(first.rules[0], criteria=(point,)))
    first = replace(first, rules=rules, damage=(side, *first.damage[1:]), caveats=("Mind the ice.",))
    results = replace(barge_results, conditions=(first, second), messages=(Message("warning", "A doubtful cell."),))
    text = words(report_document(with_sections(results, only=only)).html)
    expected = ["Mind the ice.", "A doubtful cell.", point.title, damaged.title, "This is not the full report"]
    assert [each for each in [*expected, *(each.name for each in results.defaults)] if each not in text] == []


def test_openings_are_told_apart_by_how_they_are_closed(tmp_path):
    openings = [("Name", "x", "y", "z", "Type"), ("Vent", 50, 6, 12, "unprotected"), ("Door", 9, 6, 11, "weathertight")]
    text = words(report_document(worked(tmp_path, barge(conditions=["Loaded"]) | {"Openings": openings})).html)
    assert "Door Keep closed at sea." in text
    assert "Vent Taken as open." in text


def test_compact_soundings_keep_every_row_in_order(barge_results):
    tank = barge_results.compartments[0]
    rows = tuple(replace(tank.soundings[1], sounding_m=1000.0 + index) for index in range(203))
    results = replace(barge_results, compartments=(replace(tank, soundings=rows, trims_m=()),))
    read = []
    for table in re.findall(r"<table.*?</table>", report_document(results).html, re.DOTALL):
        lines = [re.findall(r"<td[^>]*>(.*?)</td>", line, re.DOTALL) for line in table.split("<tr>")[2:]]
        if table.count(">Sounding<") > 1:
            read += re.findall(r"\b1[012]\d\d\.000", " ".join(" ".join(cells) for cells in zip(*lines, strict=True)))
    assert [float(each) for each in read] == [row.sounding_m for row in rows]


def test_what_repeats_is_said_once(barge_results):
    shared = [Message("warning", "Slack.", condition=each.name) for each in barge_results.conditions]
    rows = messages_once(replace(barge_results, messages=(*shared, replace(shared[0], text="Deep."))))
    assert [(each.text, each.condition) for each in rows] == [("Slack.", "All"), ("Deep.", "Loaded")]
    tables = [Understood(f"Tank {number}", "A1:C9", f"soundings: {number} rows", "m") for number in range(9)]
    rows = tables_once([*tables, replace(tables[0], units="ft")])
    assert [(each.sheet, each.units) for each in rows] == [("Tank 0 and 8 more", "m"), ("Tank 0", "ft")]
