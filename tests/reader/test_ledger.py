"""Every figure is used, proved, set aside, or stops the pass. Expected sums are by hand, or those of the plain list."""

from math import fsum
from random import Random

import pytest
from openpyxl import load_workbook

from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
from stabbatch.reader import ship as ship_reader
from stabbatch.resources import EXAMPLES
from stabbatch.workbook.files import load_grids
from stabbatch.writers.excel import write_workbook
from stabbatch.writers.excel.original.marks import NOT_COUNTED
from stabbatch.writers.results_json import as_json
from tests.reader.books import changed, told

HEADING = ["Item", "Weight (t)", "VCG (m)", "LCG (m)", "TCG (m)", "FSM (t.m)", "Compartment", "Fill (%)"]
LIGHTSHIP = [["Lightship weight (t)", 500], ["Lightship VCG (m)", 4], ["Lightship LCG (m)", 30]]
VESSEL = [["Item", "Value"], ["Lpp (m)", 60], ["KM (m)", 6], *LIGHTSHIP, ["Rules", "none"]]
CRITERIA = [["Criterion", "Quantity", "Limit"], ["Least GM", "GM", 0.15]]
TANKS = [
    ["Name", "Type", "Capacity (m3)", "VCG (m)", "LCG (m)", "Free surface inertia (m4)", "Density (t/m3)"],
    ["DB 1", "ballast", 100, 0.5, 30, 200, 1.0],
    ["Day tank", "tank", 4.315, 3, 10, 2, 0.85],
]
# 1000 t with moments of 2900 and 30400 t.m. With the lightship: 1500 t, KG 3.267 m, corrected 3.3 m, GM 2.7 m.
HOLD, DECK, FUEL = ["Hold", 700, 3, 32], ["Deck cargo", 100, 6, 40], ["Fuel", 200, 1, 20, None, 50]
PLAIN = [HOLD, DECK, FUEL]
HALF_TANK = ["Ballast", *[None] * 5, "DB 1", 50]
EVERYDAY_NAMES = [
    *("Total", "Subtotal", "Total fuel", "Total FSM of slack tanks", "Sum", "Deadweight", "Displacement", "Lightship"),
    *(
        "Heel tank",
        "Trim tank",
        "GM",
        "Draft",
        "Cargo as per packing list",
        "Ship as loaded",
        "Fluid",
        "Cargo",
        "Crew:",
    ),
    *("Note", "Condition", "Tank", "CARGO", "KG", "Correction", "Date palms", "Case 2", None),
]


@pytest.fixture
def work(read):
    def run(rows, heading=HEADING, **sheets):
        sheets = {"Vessel": VESSEL, "Criteria": CRITERIA, "Compartments": TANKS, "Sea": [heading, *rows], **sheets}
        results = calculate(read({name: each for name, each in sheets.items() if each}))
        assert not [each.text for each in results.messages if "could not" in each.text]
        return results

    return run


def sums(results):
    loading = results.conditions[0].loading
    return loading and pytest.approx(
        (loading.displacement_t, loading.kg_m, loading.lcg_m, loading.tcg_m, loading.fsm_tm)
    )


def stops(results):
    return sorted({str(each.source) for each in results.messages if each.stops_pass or each.level == "error"})


def fates(results):
    return [(row.name, row.fate) for row in results.uncounted]


def names(*pairs):
    return [["Your word", "Means"], *map(list, pairs)]


@pytest.mark.parametrize(
    "rows",
    [
        [*PLAIN, ["Total", 1000, 2.9, 30.4, 0, 50], ["Displacement", 1500, 3.267], ["Displacement (fluid)", 1500, 3.3]],
        [*PLAIN, ["Total:", 1000, 2.9], ["Total FSM", None, None, None, None, 50], ["Free surface", *[None] * 4, 50]],
        [HOLD, DECK, ["Total cargo", 800, 3.38, 33], FUEL, ["Total fuel", 200, 1, 20, None, 50]],
        [*PLAIN, [], ["Total cargo", 800, 3.38, 33], ["Deadweight", 1000]],
        [["Deadweight", 1000, 2.9], *PLAIN],
        [["Cargo:"], HOLD, DECK, ["Liquids:"], FUEL, [], ["Cargo", 800, 3.38, 33], ["Liquids", *FUEL[1:]]],
        [*PLAIN, ["KM", 6], ["KG (m)", None, 3.267], ["GM:", 2.7], ["GM solid", 2.73], ["FS correction (cm)", 3.3]],
    ],
)
def test_totals_and_worked_results_that_agree_are_proved(work, rows):
    results = work(rows)
    assert (results.status, stops(results), sums(results)) == ("pass", [], (1500, 4900 / 1500, 45400 / 1500, 0, 50))
    assert [fate for _, fate in fates(results)] == ["proved"] * (len([row for row in rows if row[1:]]) - 3)


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        (["Total", 990, 2.9], "B5"),
        (["Total", 1000, 2.8], "C5"),
        (["Total", 1000, 2.9, 31], "D5"),
        (["Total", 1000, 2.9, 30.4, 0.4], "E5"),
        (["Total", 1000, 2.9, 30.4, 0, 350], "F5"),
        (["Total", 0], "B5"),
        (["Total stores", 20, 5, 30], "B5"),
        (["Summe", 1040, 2.9, 30.4], "B5"),
        ([None, 1000, 2.5, 30.4], "B5"),
        (["GM", 2.2], "B5"),
        (["Trim tank", 164], "B5"),
        (["Crew:", 3], "B5"),
    ],
)
def test_a_figure_that_disagrees_stops_the_pass_until_its_row_is_set_aside(work, row, cell):
    results = work([*PLAIN, row])
    assert (results.status, stops(results)) == ("incomplete", [f"Sea {cell}"])
    settled = work([*PLAIN, row], Names=names(("Sea!5:5", "ignore")))
    assert (settled.status, settled.conditions[0].loading.displacement_t) == ("pass", 1500)
    assert [fate for _, fate in fates(settled)] == ["set aside"]


@pytest.mark.parametrize(
    ("row", "status", "displacement_t"),
    [
        (["Total", 750, 2.833, 31.87, 0, 200], "pass", 1250),
        (["Total", 800], "incomplete", 1250),
        (["Total", 750, 2.6], "incomplete", 1250),
        (["Deadweight", 900, 3, 30], "incomplete", 1250),
        (["Итого", 750, 2.833, 31.87], "incomplete", 2000),
        (["Stores", 20, 5, 30], "pass", 1270),
    ],
)
def test_totals_are_held_against_the_weights_of_tanks(work, row, status, displacement_t):
    results = work([HOLD, HALF_TANK, row])
    assert (results.status, results.conditions[0].loading.displacement_t) == (status, displacement_t)


@pytest.mark.parametrize("row", [["Total stores", "tbc"], ["Deadweight", "#REF!"], ["Total", *[None] * 5, "DB 9", 50]])
def test_a_row_that_cannot_be_read_is_no_total(work, row):
    assert work([*PLAIN, row]).status == "error"
    assert work([*PLAIN, row], Names=names(("Sea!A5", "ignore"))).status == "pass"


@pytest.mark.parametrize(
    ("second", "areas", "stopped"),
    [
        ([[], ["Box", 20, 5], [None, 30, 5], [None, 30, 9], [None, 20, 9]], 2, []),
        ([["Box", 5, 5], ["Box", 20, 5], ["Box", 30, 5], ["Box", 30, 9]], 2, []),
        ([["Box", 20, 5], [None, 20, 9], [None, 30, 9], [None, 30, 5]], 1, ["Windage A2"]),
        ([[], [None, 2, 12], [None, 0, 9], [None, 0, 5]], 2, ["Windage B7"]),
    ],
)
def test_outlines_of_one_name(read, second, areas, stopped):
    windage = [["Part", "x", "z"], *(["Box", x, z] for x, z in ((5, 5), (15, 5), (15, 9), (5, 9))), *second]
    reading = read({"Vessel": VESSEL, "Sea": [HEADING, HOLD], "Windage": windage})
    assert (len(reading.ship.windage.outlines), stops(reading)) == (areas, stopped)


def test_a_load_that_may_be_a_total_by_symmetry_is_counted_and_questioned(work):
    rows = [["Wing port", 100, 2, 30, -3], ["Wing starboard", 100, 2, 30, 3], ["Centre tank", 200, 2, 30]]
    assert (work(rows).status, work(rows).conditions[0].loading.displacement_t) == ("incomplete", 900)
    assert work(rows, Names=names(("Sea!B4", "correct"))).status == "pass"


@pytest.mark.parametrize("heading", ["Vertical moment (t.m)", "Momento", None])
def test_moments_are_proved_under_any_heading(work, heading):
    rows = [[*row[:4], row[1] * row[2]] for row in PLAIN] + [["Total", 1000, None, None, 2900]]
    assert work(rows, [*HEADING[:4], heading]).status == "pass"
    assert "Sea E3" in stops(work(changed(rows, E2=900), [*HEADING[:4], heading]))


def test_a_transverse_moment_needs_its_tcg(work):
    assert stops(work([[*HOLD, 350]], [*HEADING[:4], "Transverse moment"])) == ["Sea E2"]


def test_an_unknown_column_stops_only_the_conditions_that_have_figures_in_it(work):
    loads = [["Condition", *HEADING[:4], "Zork"], ["A", *HOLD, 12], ["B", *HOLD]]
    results = work([], Sea=None, Loads=loads)
    assert [each.status for each in results.conditions] == ["incomplete", "pass"]
    for word in ("Zork", "Loads!F:F", "Loads!F2", "Loads F2"):
        assert work([], Sea=None, Loads=loads, Names=names((word, "ignore"))).status == "pass"


@pytest.mark.parametrize(
    ("sheet", "rows", "cell"),
    [
        ("Compartments", changed(TANKS, I3=7), "I3"),
        ("Compartments", [*TANKS, ["Total", None, 120]], "C4"),
        ("Openings", [["Name", "x", "y", "z", "Sill"], ["Door", 10, 3, 6, 0.6]], "E1"),
        ("Windage", [["Name", "Area", "VCG"], ["Hull", 200, 4], ["House", 50, 8], ["Total mast", 5, 14]], "B4"),
        ("Windage", [["Part", "x", "z"], ["Hull", 0, 0], [None, 60, 5], [None, 60, 0], [None, 0, 5]], "A2"),
        ("Limits", [["Displacement", "Max KG", "Zork"], [1000, 5, 4], [2000, 5, 4]], "C1"),
        ("Damage", [["Case", "Compartments"], ["One", "DB 1", "Day tank"]], "C2"),
    ],
)
def test_what_is_left_on_other_sheets_stops_the_pass(read, sheet, rows, cell):
    reading = read({"Vessel": VESSEL, "Compartments": TANKS, "Sea": [HEADING, HOLD], sheet: rows})
    assert stops(reading) == [f"{sheet} {cell}"]


def test_numbering_title_blocks_and_true_totals_raise_no_alarm(work):
    rows = [["Revision", 2], ["Voyage no.", 14], ["Lpp (m)", 60], ["Displacement", 1500], [], [None, *HEADING]]
    rows += [[at, *row] for at, row in enumerate(PLAIN, 1)]
    results = work([], Sea=rows, Compartments=[*TANKS, ["Total", None, 104.3]])
    assert (results.status, stops(results)) == ("pass", [])


def test_names_ignores_a_row_by_name_and_a_word_only_as_a_whole(work):
    results = work(PLAIN, Names=names(("Deck cargo", "ignore"), ("Lightship", "ignore"), ("Weight", "Weight")))
    assert (results.status, results.conditions[0].loading.displacement_t) == ("pass", 1400)
    assert fates(results) == [("Deck cargo", "set aside")]


def test_a_word_that_names_a_sheet_ignores_that_sheet_alone(work):
    sheets = {"Vessel": VESSEL[:3], "Lightship": [["Steel", 300]], "Names": names(("Lightship", "ignore"))}
    assert work([["Lightship", 500, 4, 30], *PLAIN], **sheets).conditions[0].loading.deadweight_t == 1000


def test_a_forgotten_lightship(work):
    told(work(PLAIN, Vessel=VESSEL[:3]), "warning", "Sea", "No lightship")
    assert stops(work(PLAIN, Vessel=[*VESSEL[:3], *(row[:1] for row in LIGHTSHIP)])) == ["Vessel B4"]


def test_a_lightship_that_is_the_total_of_its_parts_is_not_added_to_vessels(work):
    rows = [["Steel", 350, 3.4, 27], ["Outfit", 150, 5.4, 37], ["Lightship", 500, 4, 30], HOLD]
    assert work(rows).status == "error"
    assert work(rows, Vessel=VESSEL[:3]).conditions[0].loading.displacement_t == 1200


@pytest.mark.parametrize(
    ("row", "status", "fsm_tm"),
    [
        (["DB 1", 50, 0.25, 30], "pass", 200),
        (["DB 1", 50, 0.25, 30, None, None, None, 50], "pass", 200),
        (["DB 1", 100, 0.5, 30], "pass", 0),
        (["DB 1", 50, 0.25, 30, None, None, None, 100], "incomplete", 0),
        (["DB 9", 50, 0.25, 30, None, None, None, 50], "incomplete", 0),
        (["Day tank", 3.7], "pass", 0),
    ],
)
def test_a_listed_tank_with_its_weight_typed(work, row, status, fsm_tm):
    results = work([HOLD, [*row, *[None] * (6 - len(row)), "Day tank"] if len(row) == 2 else row])
    assert (results.status, results.conditions[0].loading.fsm_tm) == (status, fsm_tm)


def test_a_tank_that_is_really_overfilled(work):
    told(work([["Oil", 3.8, *[None] * 4, "Day tank"]]), "error", "Sea B2", "overfilled")


def test_tanks_with_no_type_are_named_beside_the_verdict(work):
    results = work([HOLD, HALF_TANK], Compartments=changed(TANKS, B2=None))
    assert any("consumable" in each for each in results.conditions[0].caveats)


def test_rows_not_counted_are_in_the_json_and_grey_until_they_count(work, tmp_path):
    results = work([*PLAIN, ["Total", 1000, 2.9]])
    assert [(row["cells"], row["fate"]) for row in as_json(results)["not_counted"]] == [(["A5", "B5", "C5"], "proved")]
    write_workbook(results, path := tmp_path / "annotated.xlsx")
    workbook = load_workbook(path)
    assert [cell.fill.fgColor.rgb.endswith(NOT_COUNTED) for cell in workbook["Sea"]["B"]] == [False] * 4 + [True]
    workbook["Sea"]["A5"], workbook["Sea"]["B5"], workbook["Sea"]["D5"] = "Stores", 10, 30
    workbook.save(path)
    write_workbook(calculate(read_workbook(path)), path := tmp_path / "again.xlsx")
    assert not any(cell.fill.fgColor.rgb.endswith(NOT_COUNTED) for cell in load_workbook(path)["Sea"][5])


def random_loads(random):
    """With the rows that look most like totals: pairs, empty tanks, and a row for free surface alone."""

    def load(name):
        return [name, round(random.uniform(5, 200), 1), round(random.uniform(1, 6), 2), random.randint(20, 40)]

    pair = load("Wing")[1:]
    rows = [
        [load("Hold"), load("Stores")],
        [["Wing P", *pair, -3], ["Wing S", *pair, 3]],
        [[*load("Fuel"), 0, random.randint(10, 90)]],
        [[f"Void {number}", 0, 1, 10 * number, 0, 40] for number in (1, 2, 3)],
        [["Slack tanks", 0, 0, 30, None, 77]],
        [HALF_TANK],
    ]
    return [list(row) for block in random.sample(rows, len(rows)) for row in block]


@pytest.mark.parametrize("name", EVERYDAY_NAMES)
def test_renaming_a_load_changes_no_figure_or_stops_the_pass(work, name):
    random = Random(str(name))
    rows = random_loads(random)
    plain = work(rows)
    assert plain.status == "pass"
    for at in random.sample(range(len(rows)), 2):
        renamed = work(changed(rows, **{f"A{at + 1}": name}))
        assert renamed.status != "pass" or sums(renamed) == sums(plain).expected


@pytest.mark.parametrize("name", Random(1).sample(EVERYDAY_NAMES[:-1], 10))
def test_renaming_a_tank_condition_or_outline_changes_no_figure_or_stops_the_pass(read, name):
    def figures(tank, condition, outline):
        loads = [["Condition", "Compartment", "Fill (%)"], ["Port", "Day tank", 20], [condition, tank, 50]]
        windage = [["Part", "x", "z"], *(["Hull", x, z] for x, z in ((0, 0), (60, 0), (60, 5), (0, 5)))]
        windage += [[outline, x, z] for x, z in ((5, 5), (15, 5), (15, 9), (5, 9))]
        reading = read({"Vessel": VESSEL, "Compartments": changed(TANKS, A2=tank), "Loads": loads, "Windage": windage})
        ship = reading.ship
        found = [[load.fill for load in each.loads] for each in ship.conditions], len(ship.compartments)
        return stops(reading) or (*found, [each.points_m for each in ship.windage.outlines])

    plain = figures("DB 1", "Sea", "House")
    for renamed in (figures(name, "Sea", "House"), figures("DB 1", name, "House"), figures("DB 1", "Sea", name)):
        assert isinstance(renamed, list) or renamed == plain


@pytest.mark.parametrize("seed", range(8))
def test_moving_splitting_or_doubling_rows_keeps_the_sums(work, seed):
    random = Random(seed)
    rows = [row for row in random_loads(random) if row[1] is not None]
    at, share = random.choice([at for at, row in enumerate(rows) if row[1]]), random.choice([0.5, 0.3])

    def part(row, share):
        return [each * share if each and place in (1, 5) else each for place, each in enumerate(row)]

    split = [*rows[:at], part(rows[at], share), part(rows[at], 1 - share), *rows[at + 1 :]]
    doubled = [part(row, 0.5) for row in rows for _ in range(2)]
    for variant in (random.sample(rows, len(rows)), split, doubled):
        results = work(variant)
        loading = results.conditions[0].loading
        assert (results.status, loading.displacement_t) == ("pass", pytest.approx(500 + fsum(row[1] for row in rows)))
        assert loading.vertical_moment_tm == pytest.approx(2000 + fsum(row[1] * row[2] for row in rows))


@pytest.mark.parametrize("example", ["failing_trawler", "patrol_vessel"])
def test_changing_a_figure_of_an_example_changes_the_ship_or_names_the_cell(example, monkeypatch):
    path = EXAMPLES / f"{example}.xlsx"
    plain, grids = read_workbook(path), load_grids(path.read_bytes())
    assert not stops(plain)
    monkeypatch.setattr(ship_reader, "load_grids", lambda _: grids)
    random = Random(example)
    for grid in grids:
        if figures := [cell for cell in grid.cells() if isinstance(cell.value, float)]:
            cell = random.choice(figures)
            grid.rows[cell.row][cell.column] = cell._replace(value=cell.value * 0.93 + 0.11)
            reading = read_workbook(path)
            assert reading.ship != plain.ship or cell.source in [each.source for each in reading.messages], cell
            grid.rows[cell.row][cell.column] = cell
