"""What the result sheets show."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree
from openpyxl import load_workbook

import stabbatch
from stabbatch.model.results import GrainTable, LimitCurve, LimitPoint
from stabbatch.writers.excel.layout.text import SheetNames
from tests.worked import example_results
from tests.writers.excel.inspection import Annotated, find, parts, texts
from tests.writers.excel.ships import KM_M, barge_sheets, loads, saved, workbook

EXAMPLES = Path(__file__).parents[3] / "input_examples"
CLASSIC_FUNCTIONS = {
    *("ABS", "ATAN", "COS", "COUNT", "COUNTIF", "DEGREES", "IF", "IFERROR", "INDEX", "ISNUMBER", "MATCH", "MAX", "OR"),
    *("AND", "INT", "MIN", "RADIANS", "ROUND", "SIN", "SLOPE", "SQRT", "SUM", "SUMPRODUCT"),
}


@pytest.fixture(scope="module", params=["cargo_ship", "booklet_ship"])
def example(request, tmp_path_factory):
    source = shutil.copy(EXAMPLES / f"{request.param}.xlsx", tmp_path_factory.mktemp("example"))
    return Annotated(Path(source), example_results(request.param))


def test_every_formula_is_classic_and_has_its_value_stored(example):
    value, written, count = example.recalculated(), load_workbook(example.path), 0
    for sheet in example.result_sheets:
        for cell in (cell for row in written[sheet.title] for cell in row if cell.data_type == "f"):
            stored = sheet[cell.coordinate].value
            assert not str(stored).startswith(("#", "EDITED", "RUN AGAIN", "None"))
            assert stored == (value(cell) if isinstance(stored, str) else pytest.approx(value(cell), abs=1e-6))
            assert set(re.findall(r"([A-Z][A-Z.]+)\(", re.sub(r'"[^"]*"', "", cell.value))) <= CLASSIC_FUNCTIONS
            count += 1
    assert count > 1000


def test_charts_hold_their_points_and_say_that_lines_are_straight(example):
    charts = [etree.fromstring(data) for name, data in parts(example.path).items() if name.startswith("xl/charts/c")]
    assert len(charts) > 2 * len(example.results.conditions)
    for series in (series for chart in charts for series in chart.iter("{*}ser")):
        assert series.find("{*}smooth").get("val") == "0"
        assert all(series.find(f"{{*}}{part}//{{*}}v") is not None for part in ("tx", "xVal", "yVal"))


def test_sheets_are_linked_frozen_and_set_to_print(example):
    links = {cell.hyperlink.location for row in example.shown["Summary"] for cell in row if cell.hyperlink}
    for sheet in example.result_sheets[1:]:
        assert f"'{sheet.title}'!A1" in links
        assert sheet.print_area
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.freeze_panes or sheet.title == "Messages"


def test_every_criterion_case_compartment_and_default_is_there(example):
    results, everything = example.results, "\n".join(map(texts, example.result_sheets))
    rules = [rule for each in results.conditions for part in (each, *each.damage) for rule in part.rules]
    wanted = [each.title for rule in rules for each in rule.criteria] + [rule.unchecked or "" for rule in rules]
    wanted += [each.label for rule in rules for each in rule.workings]
    wanted += [each.name for each in (*results.compartments, *results.defaults, *results.ship.damage_cases)]
    wanted += [each.text for each in results.messages] + [each.quantity for each in results.deviations]
    wanted += [caveat for each in results.conditions for caveat in each.caveats]
    assert [text for text in wanted if text not in everything] == []
    if results.inclining:
        by_hand = find(example.shown["Inclining result"], "GM as inclined", "By hand")
        assert by_hand.value == pytest.approx(results.inclining.gm_m)


def test_a_bare_fail_shows_more_decimals_and_limits_round_to_the_safe_side(tmp_path):
    source = saved(tmp_path, barge_sheets(loads(kg_m=KM_M - 0.14996)))
    limits = LimitCurve((LimitPoint(20500, 10, 8.1839, 0.1501, 12345.9),))
    grain = GrainTable((20500.0,), (7.0, 8.0, 9.0), ((1234.9, 0.0, None),))
    results = replace(stabbatch.analyse(source), limits=limits, grain_table=grain)
    book = Annotated(source, results).shown
    assert find(book["1 Loaded"], "Initial GM", "Actual").number_format == "0.00000"
    assert find(book["Summary"], "1 Loaded", "Corrected GM (m)").number_format == "0.00000"
    assert 0 <= results.conditions[0].kg_margin_m - find(book["Summary"], "1 Loaded", "KG margin (m)").value < 0.001
    heads = "Greatest KG (m)", "Least GM (m)", "Greatest deadweight moment (t·m)"
    assert [find(book["Limiting curves"], "20500", head).value for head in heads] == [8.183, 0.151, 12345]
    assert [find(book["Grain moments"], "20500", f"KG {kg}").value for kg in (7, 8, 9)] == [1234, 0, None]


def test_a_changed_limit_is_shown_as_changed(tmp_path):
    sheets = barge_sheets() | {"Criteria": [["Criterion", "Limit"], ["imo.gm", 0.9]]}
    book = Annotated(saved(tmp_path, sheets)).shown
    assert "Limit changed by the user: the rule's own is 0.150 m." in texts(book["1 Loaded"])
    assert "(limit changed)" in texts(book["Summary"])
    assert find(book["1 Loaded"], "Initial GM (", "Hand verdict").value == "FAIL"


def test_a_ship_that_sinks_intact_or_damaged_fails_in_words(tmp_path):
    sheets = barge_sheets([*loads(), ["Sunk", "Too much", 90000, 7, 50, 0, 0]], Damage_rules="MARPOL")
    headings = ["Name", "x aft", "x fwd", "y min", "y max", "z bottom", "z top", "Permeability"]
    sheets["Compartments"] = [headings, ["Long", 5, 95, -10, 10, 0, 24, 1], ["Short", 0, 2, -10, 10, 0, 24, 1]]
    sheets["Openings"] = [["Name", "x", "y", "z"], ["Vent", 50, 0, 26]]
    sheets["Damage"] = [["Case", "Compartments"], ["All", "Long"], ["End", "Short"]]
    book = Annotated(saved(tmp_path, sheets))
    loaded, sunk = book.results.conditions
    assert [find(book.shown["Damage matrix"], "Loaded", case).value for case in ("All", "End")] == ["FAIL", "PASS"]
    assert loaded.damage[0].loss.reason[1:-1] in texts(book.shown["1 Damage, Loaded"])
    assert abs(find(book.shown["1 Damage, Loaded"], "GZ at 20°", "Difference (t·m)").value) < 1
    assert sunk.loss.reason[1:-1] in texts(book.shown["Summary"])
    assert "PASS" not in texts(book.shown["2 Sunk"])


def test_two_hundred_loads_with_no_lcg(tmp_path):
    rows = [["Many", f"Box {number}", 102.5, 5 + number / 50] for number in range(200)]
    sheet = Annotated(saved(tmp_path, barge_sheets(rows))).shown["1 Many"]
    assert find(sheet, "KG corrected", "By hand").value == pytest.approx(6.99)
    assert find(sheet, "Total", "Longit. moment (t·m)").value is None


@pytest.mark.parametrize(
    "name",
    ["=1+1", "+A1", "-A1", "@SUM(A1)", "<r><t>&</r>", "It's [a/b]: {x} #1 %20", "{=A1}", "http://ship", "船" * 40],
)
def test_users_text_stays_text(tmp_path, name):
    rows = [[name, name, 20500, 7.5, 50]]
    source = workbook(barge_sheets(rows, Name=name, Report_displacements=20500))
    for cell in (source["Vessel"]["B2"], source["Loads"]["A2"], source["Loads"]["B2"]):
        cell.data_type = "s"
    source.save(tmp_path / "ship.xlsx")
    book = Annotated(tmp_path / "ship.xlsx")
    written = load_workbook(book.path)
    summary, sheet = written["Summary"], written[book.result_sheets[2].title]
    for cell in (summary["A2"], find(sheet, name, "Item")):
        assert (cell.value.strip(), cell.data_type, bool(cell.quotePrefix)) == (name, "s", name[0] in "=+-@")
    assert find(summary, "1 ", "Condition").hyperlink.location == "'" + sheet.title.replace("'", "''") + "'!A1"
    assert book.recalculated()(find(summary, "1 ", "Sheet edited")) == "no"


@settings(derandomize=True)
@given(st.lists(st.text(st.characters() | st.sampled_from("'[]:/\\?* aA"), max_size=40), max_size=6))
def test_sheet_names_are_ones_that_excel_allows(wishes):
    names = SheetNames()
    taken = [names.take(wish) for wish in wishes * 2]
    assert len({name.casefold() for name in taken}) == len(taken)
    for name in taken:
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[][:*?/\\\x00-\x1f]|^'|'$", name)
