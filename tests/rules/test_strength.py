"""Strength from workbook to verdict. The barge sags, or hogs, by 9.81 × 4000 × (100 − 40) / 8 = 294,300 kN·m."""

import pytest
from openpyxl import load_workbook

import stabbatch
from stabbatch.verification.known_case import save_sheets
from stabbatch.writers.excel import write_workbook
from stabbatch.writers.pdf import report_document
from stabbatch.writers.results_json import as_json
from stabbatch.writers.summary.findings import findings
from tests.ships import criterion, said

MOMENT, SHEAR = 294_300, 11_772
ENDS = ["x aft (m)", "x fwd (m)"]
LIMITS = ["Name", "x (m)", "Max shear (kN)", "Max hogging (kN.m)", "Max sagging (kN.m)"]
BOX = {"Hull": "box", "Lpp (m)": 100, "Breadth (m)": 20, "Depth (m)": 10, "Rules": "none"}
# Displacements that the box cannot float keep the limiting curves out of the run.
QUICK = {"Report drafts (m)": "1; 2", "Report displacements (t)": "1e6; 2e6; 3e6; 4e6"}
LIGHTSHIP = {"Lightship weight (t)": 2000, "Lightship VCG (m)": 5, "Lightship LCG (m)": 50}
SHEETS = {
    "Lightship": [
        ["Item", "Weight (t)", *ENDS, "VCG (m)"],
        ["Aft body", 800, 0, 40, 5],
        ["Fore body", 1200, 40, 100, 5],
    ],
    "Loads": [["Condition", "Item", "Weight (t)", "VCG (m)", *ENDS], ["Loaded", "Cargo", 4000, 5, 30, 70]],
    "Strength": [
        LIMITS,
        ["AP", 0, 20_000, 4e5, 4e5],
        ["Bulkhead", 30, 20_000, 4e5, 4e5],
        ["FP", 100, 20_000, 4e5, 4e5],
    ],
}


@pytest.fixture
def run(tmp_path):
    def analysed(vessel=None, **sheets):
        items = [["Item", "Value"], *(each for each in (BOX | QUICK | (vessel or {})).items() if each[1] is not None)]
        whole = {name: rows for name, rows in ({"Vessel": items} | SHEETS | sheets).items() if rows}
        return stabbatch.analyse(save_sheets(whole, tmp_path / "barge.xlsx"))

    return analysed


def shares(results):
    return [criterion(results.conditions[0], f"strength.{what}").actual for what in ("shear", "moment")]


def moment(results):
    return criterion(results.conditions[0], "strength.moment")


USUAL = pytest.approx([100 * SHEAR / 20_000, 100 * MOMENT / 4e5])


def test_strength_alone_says_nothing_of_stability(run):
    results = run()
    assert (results.status, shares(results), results.lightship.weight_t) == ("not_checked", USUAL, 2000)
    assert [each for each in results.messages if each.level != "note" and each.source.sheet != "Vessel"] == []


def test_a_peak_between_the_rows_fails_and_leaves_the_greatest_kg_alone(run):
    weak = [LIMITS, ["AP", 0, 20_000, 4e5, 290_000], ["FP", 100, 20_000, 4e5, 290_000]]
    strong, broken = (run({"Rules": "IMO general"}, **more).conditions[0] for more in ({}, {"Strength": weak}))
    assert (strong.status, broken.status, broken.governing.id) == ("pass", "fail", "strength.moment")
    assert broken.governing.reason == "294,300 kN·m sagging at x = 50.00 m"
    assert broken.max_kg_m == strong.max_kg_m
    assert broken.advice.startswith("Move weight") and "KG" not in broken.advice
    assert strong.governing.id.startswith("imo.")


def test_limits_are_straight_between_rows(run):
    """At x = 30 m the limit is 10,000 + 0.3 × 20,000 kN."""
    results = run(Strength=[LIMITS, ["AP", 0, 10_000, 4e5, 4e5], ["FP", 100, 30_000, 4e5, 4e5]])
    assert shares(results)[0] == pytest.approx(100 * SHEAR / 16_000)


def test_the_origin_changes_nothing(run):
    """From midship, positive aft."""
    results = run(
        {"Longitudinal origin": "midship", "x positive": "aft"},
        Lightship=[SHEETS["Lightship"][0], ["Aft body", 800, 50, 10, 5], ["Fore body", 1200, 10, -50, 5]],
        Loads=[SHEETS["Loads"][0], ["Loaded", "Cargo", 4000, 5, 20, -20]],
        Strength=[LIMITS, *([name, 50 - x, *rest] for name, x, *rest in SHEETS["Strength"][1:])],
    )
    point = results.conditions[0].strength.points[1]
    assert (shares(results), point.x_m, point.shear_kn) == (USUAL, 30, pytest.approx(-SHEAR))


AT_SEA, IN_HARBOUR = ["Mid", 50, 20_000, 4e5, 4e5], ["Mid", 50, 20_000, 6e5, 6e5]
BY_STATE = {
    "rows": [[*LIMITS, "State"], [*IN_HARBOUR, "harbour"], AT_SEA],
    "titles": [["In harbour"], LIMITS, IN_HARBOUR, [], ["At sea"], LIMITS, AT_SEA],
    "columns": [
        [*LIMITS[:3], "Max sagging in port (kN.m)", "Max sagging at sea (kN.m)"],
        ["Mid", 50, 20_000, 6e5, 4e5],
    ],
}


@pytest.mark.parametrize("layout", BY_STATE)
def test_harbour_limits_hold_only_when_asked_for(run, layout):
    at_sea, in_harbour = (run({"Strength limits": state}, Strength=BY_STATE[layout]) for state in (None, "harbour"))
    assert (shares(at_sea), shares(in_harbour)[1]) == (USUAL, pytest.approx(100 * MOMENT / 6e5))
    assert any("harbour" in each for each in in_harbour.conditions[0].caveats)


@pytest.mark.parametrize(
    ("vessel", "sheets", "words"),
    [
        ({}, {"Strength": [[*LIMITS, "State"], [*IN_HARBOUR, "harbour"]]}, "at sea"),
        ({}, {"Strength": [LIMITS[:4], AT_SEA[:4]]}, "no Max sagging"),
        ({"Hull": None, "KM (m)": 12}, {}, "add a hull or a Bonjean sheet"),
        (LIGHTSHIP, {"Lightship": None}, "only estimated"),
        (LIGHTSHIP | {"Lightship weight (t)": 2300}, {}, "Lightship sheet comes to 2,000.0 t"),
    ],
)
def test_what_is_missing_is_named_and_never_passes(run, vessel, sheets, words):
    results = run(vessel, **sheets)
    assert (results.status, moment(results).status) == ("incomplete", "not_evaluated")
    assert words in moment(results).reason


def test_an_accepted_estimate_is_marked(run):
    results = run(LIGHTSHIP | {"Lightship distribution": "standard"}, Lightship=None)
    assert moment(results).status == "pass"
    assert any("estimate" in each for each in results.conditions[0].caveats)


def test_with_no_limits_the_curves_are_shown_and_not_judged(run):
    (condition,) = run(Strength=None).conditions
    assert (condition.criteria, len(condition.strength.points)) == ((), 21)
    assert condition.strength.points[10].moment_knm == pytest.approx(-MOMENT)


def test_units_are_followed_and_never_guessed(run):
    other = [["x (m)", "Max shear (MN)", "Max hogging (t.m)", "Max sagging (t.m)"], [50, 20, 1, -4e5 / 9.81]]
    assert shares(run(Strength=other)) == USUAL
    assert said(run(Strength=[["x (m)", "Max shear", *LIMITS[3:]], AT_SEA[1:]]), "kN or in tonnes", "error")


def test_an_unknown_column_of_limits_stops_the_pass(run):
    assert run(Strength=[[*LIMITS, "Qzul (kN)"], [*AT_SEA, 100]]).status in ("incomplete", "error")


def test_the_lightship_is_counted_once(run):
    rows = [*SHEETS["Lightship"], ["Total", 2000, 0, 100, 5]]
    for vessel in ({}, LIGHTSHIP):
        results = run(vessel, Lightship=rows)
        assert (results.conditions[0].loading.displacement_t, shares(results)) == (6000, USUAL)


def test_a_lightship_sheet_without_ends_is_still_a_condition(run):
    rows = [["Item", "Weight (t)", "VCG (m)", "LCG (m)"], ["Crew", 2, 12, 50]]
    results = run(LIGHTSHIP, Lightship=rows, Strength=None, Loads=None)
    assert [(each.name, each.loading.displacement_t, each.strength) for each in results.conditions] == [
        ("Lightship", 2002, None)
    ]


@pytest.mark.parametrize("capacity", [None, 6000])
def test_a_hold_known_by_its_ends_is_spread_between_them(run, capacity):
    holds = [["Name", "Type", *ENDS, "Capacity (m3)"], ["Hold", "hold", 30, 70, capacity]]
    loads = [["Condition", "Item", "Compartment", "Weight (t)", "VCG (m)"], ["Loaded", "Cargo", "Hold", 4000, 5]]
    assert shares(run(Compartments=holds, Loads=loads)) == USUAL


def test_a_load_with_a_holds_name_lies_in_it(run):
    loads = [["Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)"], ["Loaded", "Hold", 4000, 5, 50]]
    assert shares(run(Compartments=[["Name", "Type", *ENDS], ["Hold", "hold", 30, 70]], Loads=loads)) == USUAL
    (alone,) = run(Loads=loads).conditions
    assert any('as points: "Hold"' in each for each in alone.caveats)


AREAS = [["x (m)", 1, 2, 3, 4], *([x, 20, 40, 60, 80] for x in range(0, 101, 20))]


@pytest.mark.parametrize("rows", [AREAS, [list(row) for row in zip(*AREAS, strict=True)]], ids=["down", "across"])
def test_a_bonjean_table_stands_for_the_hull(run, rows):
    assert shares(run({"Hull": None, "KM (m)": 12}, Bonjean=rows)) == USUAL


def test_a_falling_area_is_a_slip(run):
    results = run({"Hull": None, "KM (m)": 12}, Bonjean=[*AREAS[:3], [40, 20, 40, 6, 80], *AREAS[4:]])
    assert [str(each.source) for each in said(results, "cannot fall", "error")] == ["Bonjean D4"]


def test_every_output_has_the_figures(run, tmp_path):
    booklet = [["Condition", "Booklet shear (kN)", "Booklet bending moment (kN.m)"], ["Loaded", 11_000, 250_000]]
    results = run(Conditions=booklet)
    assert [(line.program, line.within) for line in results.deviations] == [
        (pytest.approx(SHEAR), True),
        (pytest.approx(MOMENT), False),
    ]
    summary = findings(as_json(results)).conditions[0]
    assert (summary.shear_percent, summary.moment_percent) == (58.9, 73.6)
    html = report_document(results, None).html
    assert all(text in html for text in ("Closing the curves", "Bulkhead", "-294300 kN·m, 73.6 %"))

    write_workbook(results, tmp_path / "results.xlsx")
    formulas, values = (
        list(load_workbook(tmp_path / "results.xlsx", data_only=stored)["Strength 1"].values)
        for stored in (False, True)
    )
    live = [row for row, typed in zip(values, formulas, strict=True) if str(typed[7]).startswith("=")]
    assert len(live) > 20 and min(row[7] for row in live) == pytest.approx(-MOMENT)
    assert [row[6:8] for row in live] == [pytest.approx(row[8:10], abs=0.01) for row in live]


@pytest.mark.parametrize(("limit_knm", "status"), [(290_000, "not_evaluated"), (296_000, "pass")])
@pytest.mark.parametrize("sheet", ["Loads", "Lightship"])
def test_a_weight_with_no_ends_passes_only_if_it_would_when_spread(run, sheet, limit_knm, status):
    """1000 t lying evenly leaves the hogging at 294,300 kN·m; as a point amidships it hides a third of that."""
    heading = ["Item", "Weight (t)", "VCG (m)", "LCG (m)", *ENDS]
    rows = {
        "Lightship": [["Hull", 2000, 5, None, 0, 100]],
        "Loads": [["Aft", 2000, 5, None, 0, 20], ["Fore", 2000, 5, None, 80, 100]],
    }
    rows[sheet].append(["Logs", 1000, 5, 50])
    sheets = {name: [heading, *each] for name, each in rows.items()}
    found = moment(run(**sheets, Strength=[LIMITS, ["Mid", 50, 20_000, limit_knm, 4e5]]))
    assert found.status == status
    assert status == "pass" or ("294,300 kN·m hogging" in found.reason and '"Logs"' in found.reason)


def test_an_end_far_outside_the_ship_is_a_slip(run):
    loads = [["Item", "Weight (t)", "VCG (m)", "LCG (m)", *ENDS], ["Cargo", 4000, 5, 50, 30, 700]]
    assert [str(each.source) for each in said(run(Loads=loads), "outside the ship", "error")] == ["Loads F2"]


@pytest.mark.parametrize(("heading", "step"), [("Station", 2), ("Frame", 40), ("Frame No.", 40)])
def test_sections_by_station_or_frame_alone(run, heading, step):
    areas = [[heading, 1, 2, 3, 4], *([step * at, 20, 40, 60, 80] for at in range(6))]
    limits = [[heading, *LIMITS[2:]], *([step * at, 20_000, 4e5, 4e5] for at in (0, 2, 5))]
    vessel = {"Hull": None, "KM (m)": 12, "Station spacing (m)": 10, "Frame spacing (m)": 0.5}
    results = run(vessel, Bonjean=areas, Strength=limits)
    assert (results.status, shares(results)) == ("not_checked", USUAL)
    assert [point.x_m for point in results.conditions[0].strength.points] == [0, 40, 100]


@pytest.mark.parametrize(
    "limits",
    [
        [["Frame", "x (m)", "Shear (kN)", "Bending moment (kN.m)"], [100, 50, "±20000", 4e5]],
        [["Frame", "x (m)", "Max shear (kN)", "Max hogging (kN.m)"], ["Fr 100", 50, "+/- 20 000", "± 400000"]],
    ],
)
def test_one_limit_for_both_senses(run, limits):
    results = run(Strength=limits)
    assert (results.status, shares(results)) == ("not_checked", USUAL)
    assert results.conditions[0].strength.points[0].name == "Fr 100"
