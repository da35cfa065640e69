"""The summary's page and workbook. Margins are GM less 0.15 m, by hand."""

import re
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from stabbatch.model.condition_results import DamageResult
from stabbatch.model.messages import Message, Source
from stabbatch.model.results import Results
from stabbatch.model.ship import Reading
from stabbatch.model.verdict import Criterion
from stabbatch.writers.results_json import as_json
from stabbatch.writers.summary.changes import compare
from stabbatch.writers.summary.excel import write_summary_workbook
from stabbatch.writers.summary.findings import findings
from stabbatch.writers.summary.overview import Entry, Summary, is_summary
from stabbatch.writers.summary.page import write_summary_page
from tests.batch.stand_in import condition


def entry(name, *conditions, messages=()):
    results = Results(Reading(Path("ship.xlsx")), messages=tuple(messages), conditions=conditions)
    return Entry(name, Path(f"{name}.xlsx"), findings(as_json(results)))


def written(folder, *entries):
    summary = Summary(folder, entries)
    write_summary_page(summary, folder / "page.html")
    write_summary_workbook(summary, folder / "book.xlsx")
    return (folder / "page.html").read_text(encoding="utf-8"), openpyxl.load_workbook(folder / "book.xlsx")


def rows(sheet):
    headings, *values = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in values]


def tags(page):
    found = []
    parser = HTMLParser()
    parser.handle_starttag = lambda name, attributes: found.append((name, dict(attributes)))
    parser.feed(page)
    return found


def test_what_needs_attention_comes_first(tmp_path):
    page, book = written(
        tmp_path,
        entry("a", condition("Departure", 1.0)),
        entry("b", condition("Departure", None)),
        entry("c", condition("Departure", 0.1)),
        entry("d", messages=[Message("error", "Type a VCG.", Source("Loads", "D3"))]),
    )
    assert re.findall(r"<h3>(\w)", page) == ["d", "c", "b", "a"]
    assert page.index("Needs attention") < page.index("Loads D3: Type a VCG.") < page.index("Passed")
    assert [row["Verdict"] for row in rows(book["Ships"])] == ["ERROR", "FAIL", "INCOMPLETE", "PASS"]
    assert is_summary(tmp_path / "page.html")
    assert is_summary(tmp_path / "book.xlsx")


def test_the_worst_condition_is_named_with_its_criterion_and_every_caveat_shows(tmp_path):
    ship = entry("ship", condition("Full", 0.9, ["No flooding angle."]), condition("Arrival", 0.35))
    page, book = written(tmp_path, ship)
    unfolded = re.sub(r"<details>.*?</details>", "", page, flags=re.DOTALL)
    assert "Arrival: Initial GM, margin +0.200 m." in unfolded
    assert "Full: No flooding angle." in unfolded
    (row,) = rows(book["Ships"])
    assert (row["Worst condition"], row["Actual"], row["Limit"]) == ("Arrival", 0.35, 0.15)
    assert row["Remarks"] == "Full: No flooding angle."
    assert [each["Remarks"] for each in rows(book["Conditions"])] == ["No flooding angle.", None]


def test_a_ship_that_sinks_governs_in_words():
    sinks = Criterion("damage.floats", "Stays afloat", "", ">=", None, None, "", "She sinks.", True, case="Hold 1")
    damaged = replace(condition("Full", 2.0), damage=(DamageResult("Hold 1", loss=sinks),))
    ship = entry("ship", condition("Arrival", 0.1), damaged)
    assert ship.headline == "Full: Stays afloat, damage Hold 1 (fails). She sinks."


def test_the_advice_for_a_failing_condition_is_there():
    failing = replace(condition("Arrival", 0.1), advice="Lower KG by 0.06 m.")
    assert entry("ship", failing).conditions[0].advice == "Lower KG by 0.06 m."


def test_a_condition_with_no_rules_is_told_beside_a_pass():
    ship = entry("ship", condition("Full", 1.0), replace(condition("Docking", 1.0), rules=()))
    assert ship.status == "pass"
    assert ship.caveats == ("Docking: No stability rules were applied.",)
    assert not Summary(Path(), (ship,)).all_pass


@settings(derandomize=True, max_examples=60, database=None)
@given(st.floats(1e-10, 0.1))
def test_rounding_never_hides_a_shortfall(shortfall):
    worst = entry("ship", condition("Arrival", 0.15 - shortfall)).worst
    check = worst.governing
    assert round(worst.gm_m, worst.gm_decimals) < 0.15
    actual, required = map(float, re.findall(r"[\d.]+", check.figures))
    assert actual < required
    assert float(check.margin_text.split()[0]) < 0


def test_changes_between_revisions():
    old = entry("ship", condition("Full", 0.5), condition("Same", 1.0), condition("Gone", 1.0))
    new = entry("ship", condition("Full", 0.1, displacement=5100), condition("Same", 1.0001), condition("New", 1.0))
    assert [tuple(vars(change).values()) for change in compare(old.findings, new.findings).changes] == [
        ("", "Verdict", "PASS", "FAIL"),
        ("Full", "Verdict", "PASS", "FAIL"),
        ("Full", "Displacement (t)", "5000.0", "5100.0"),
        ("Full", "KG (m)", "7.500", "7.900"),
        ("Full", "GM (m)", "0.500", "0.100"),
        ("Full", "Margin: Initial GM", "+0.350 m", "-0.050 m"),
        ("New", "Verdict", "not there", "PASS"),
        ("Gone", "Verdict", "PASS", "removed"),
    ]


def test_users_text_stays_text(tmp_path):
    text = '=1+1<script src="x">\x07'
    page, book = written(tmp_path, entry(text, condition(text, 0.1, [text]), messages=[Message("warning", text)]))
    assert not {name for name, _ in tags(page)} & {"script", "link", "img"}
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    assert book["Ships"]["A2"].value == '=1+1<script src="x"> '


def test_every_link_leads_to_a_file(office):
    office.put("No #1 & 50%25 Ладога.xlsx")
    office.run()
    links = [attributes["href"] for name, attributes in tags(office.page) if name == "a"]
    sheet = openpyxl.load_workbook(office.out / "summary.xlsx")["Ships"]
    links += [cell.hyperlink.target for cell in sheet[2] if cell.hyperlink]
    assert len(links) == 7
    assert all("#" not in link and (office.out / unquote(link)).is_file() for link in links)
