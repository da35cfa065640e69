"""The formulas, against the closed forms of a wall-sided box."""

from dataclasses import replace
from math import atan, degrees

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stabbatch
from tests.writers.excel.inspection import Annotated, find, texts
from tests.writers.excel.ships import KM_M, barge_sheets, loads, saved, wall_sided_area_m_rad, wall_sided_gz_m

SHEET = "1 Loaded"


def annotated(folder, rows=None, **vessel):
    return Annotated(saved(folder, barge_sheets(rows, **vessel)))


def hand_verdicts(sheet):
    """Each criterion's cells for the hand verdict and the program's."""
    head = find(sheet, "Initial GM (", "Hand verdict")
    rows = [row for row in sheet.iter_rows(min_row=head.row - 6, max_row=head.row) if "(IS Code" in str(row[0].value)]
    return [row[head.column - 1 : head.column + 1] for row in rows]


@pytest.fixture(scope="module")
def barge(tmp_path_factory):
    return annotated(tmp_path_factory.mktemp("barge"))


def edit(barge, *changes):
    sheet = barge.shown[SHEET]
    value = barge.recalculated({(SHEET, find(sheet, item, head).coordinate): new for item, head, new in changes})
    return value, lambda label, heading="By hand": value(find(sheet, label, heading))


def test_stored_figures_are_the_closed_forms(barge):
    sheet, gm_m = barge.shown[SHEET], KM_M - 7.5
    expected = {
        "Displacement": 20500,
        "KG corrected": 7.5,
        "GM corrected": gm_m,
        "Area, 0° to 30°": wall_sided_area_m_rad(gm_m, 30),
        "Area, 0° to 40°": wall_sided_area_m_rad(gm_m, 40),
        "Dynamic stability": 20500 * wall_sided_area_m_rad(gm_m, 40),
    }
    for label, value in expected.items():
        assert find(sheet, label, "By hand").value == pytest.approx(value, rel=3e-4)
        assert find(sheet, label, "Program").value == pytest.approx(value, rel=3e-4)
    assert "EDITED" not in sheet["A3"].value


@settings(derandomize=True, max_examples=6, deadline=None)
@given(vcg_m=st.floats(5, 8.8), fsm_tm=st.floats(10, 2000))
def test_an_edit_reaches_gm_gz_and_the_areas(barge, vcg_m, fsm_tm):
    value, hand = edit(barge, ("Cargo", "VCG (m)", vcg_m), ("Cargo", "FSM (t·m)", fsm_tm))
    gm_m = KM_M - (7.5 + vcg_m) / 2 - fsm_tm / 20500
    assert hand("GM corrected") == pytest.approx(gm_m)
    assert hand("25", "GZ (m)") == pytest.approx(wall_sided_gz_m(gm_m, 25), abs=1e-4)
    assert hand("Area, 0° to 30°") == pytest.approx(wall_sided_area_m_rad(gm_m, 30), abs=1e-4)
    assert hand("GM corrected", "Difference") == pytest.approx(gm_m - (KM_M - 7.5))
    assert value(barge.shown[SHEET]["A3"]).startswith("EDITED")
    assert value(find(barge.shown["Summary"], "1 Loaded", "Sheet edited")) == "EDITED"


@pytest.mark.parametrize(("gm_m", "verdict"), [(0.1501, "PASS"), (0.1499, "FAIL")])
def test_the_hand_verdict_turns_at_the_limit(barge, gm_m, verdict):
    _, hand = edit(barge, ("Cargo", "VCG (m)", 2 * (KM_M - gm_m) - 7.5))
    assert (hand("Initial GM (", "Hand verdict"), hand("Initial GM (", "Program's verdict")) == (verdict, "PASS")


@pytest.mark.parametrize(
    "change", [("Cargo", "Weight (t)", 11000), ("Cargo", "LCG (m)", 53), ("Spare line", "Weight (t)", 5)]
)
def test_no_pass_where_the_runs_kn_no_longer_serves_or_a_vcg_is_blank(barge, change):
    _, hand = edit(barge, change)
    assert hand("Initial GM (", "Hand verdict") == "RUN AGAIN"


@pytest.mark.parametrize("tcg_m", [-0.4, 0.4])
def test_a_list_to_either_side_lowers_the_levers(barge, tcg_m):
    _, hand = edit(barge, ("Cargo", "TCG (m)", tcg_m))
    assert hand("0", "GZ (m)") == pytest.approx(-0.2)
    assert hand("List to starboard") == pytest.approx(degrees(atan(tcg_m / 2 / (KM_M - 7.5))))


def test_a_change_on_the_users_own_sheet_shows_on_the_summary(barge):
    banner = barge.shown["Summary"]["A3"]
    assert barge.recalculated()(banner) == banner.value
    assert barge.recalculated({("Loads", "D3"): 7.501})(banner).startswith("EDITED")


def test_areas_run_from_the_loll_to_the_flooding_angle(tmp_path):
    sheet = annotated(tmp_path, loads(kg_m=KM_M + 0.1), Flooding_angle=33.3).shown[SHEET]
    loll_deg = degrees(atan((2 * 0.1 / (10 / 3)) ** 0.5))
    expected = wall_sided_area_m_rad(-0.1, 33.3) - wall_sided_area_m_rad(-0.1, loll_deg)
    assert find(sheet, "Area, 0° to 40°", "By hand").value == pytest.approx(expected, abs=2e-5)
    assert f"from {loll_deg:.2f}° to 33.3°" in texts(sheet)


def test_flooding_before_30_degrees_leaves_no_area_beyond(tmp_path):
    sheet = annotated(tmp_path, Flooding_angle=27).shown[SHEET]
    assert find(sheet, "Area, 30° to 40°", "By hand").value == 0
    assert find(sheet, "Area under GZ, 30° to 40° or φf (", "Hand verdict").value == "FAIL"
    assert find(sheet, "Greatest GZ at 30° or more (", "Hand verdict").value == "FAIL"


def test_a_kinder_hand_figure_cannot_pass_what_the_program_fails(tmp_path):
    source = saved(tmp_path, barge_sheets())
    results = stabbatch.analyse(source)
    condition = results.conditions[0]
    short = tuple(replace(each, actual=each.required - 1e-9) for each in condition.rules[0].criteria)
    condition = replace(condition, rules=(replace(condition.rules[0], criteria=short),))
    verdicts = hand_verdicts(Annotated(source, replace(results, conditions=(condition,))).shown[SHEET])
    assert [(hand.value, program.value) for hand, program in verdicts] == [("FAIL", "FAIL")] * 6


@settings(derandomize=True, max_examples=6, deadline=None)
@given(kg_m=st.floats(7.8, 12.5), tcg_m=st.floats(-0.5, 0.5), flooding_deg=st.floats(8, 70))
def test_hand_and_program_agree_on_listed_lolling_and_flooding_ships(tmp_path_factory, kg_m, tcg_m, flooding_deg):
    book = annotated(tmp_path_factory.mktemp("any"), loads(kg_m=kg_m, tcg_m=tcg_m), Flooding_angle=flooding_deg)
    sheet = book.shown[SHEET]
    for hand, program in hand_verdicts(sheet):
        assert hand.value != "PASS" or program.value == "PASS"
        unit, difference = (sheet.cell(hand.row, hand.column - back).value for back in (5, 2))
        assert abs(difference or 0) < (1 if unit == "deg" else 1e-3)


def test_what_was_not_evaluated_has_no_hand_pass(tmp_path):
    sheets = barge_sheets(KM=KM_M, KB=5, Deck_edge_angle=20)
    sheets["Vessel"] = [row for row in sheets["Vessel"] if not row[0].startswith(("Hull", "Report"))]
    sheet = Annotated(saved(tmp_path, sheets)).shown[SHEET]
    assert sheet["J2"].value == "INCOMPLETE"
    assert all(hand.value == program.value for hand, program in hand_verdicts(sheet))
    assert "Area, 0° to 30°" not in texts(sheet)
    expected = 20500 * wall_sided_area_m_rad(KM_M - 7.5, 20)
    assert find(sheet, "Dynamic stability", "By hand").value == pytest.approx(expected, rel=1e-4)


def test_simpson_tables_give_the_closed_forms_of_a_wigley_hull(tmp_path):
    """L 100, B 10, T 6.25: A = 2LB/3, ∇ = 4LBT/9, KB = 5T/8, IT = 4LB³/105."""
    heights = [6.25 * level / 10 for level in range(11)]
    rows = [
        [x, *(5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - min(z, 6.25) / 6.25) ** 2) for z in (*heights, 8))]
        for x in range(0, 101, 5)
    ]
    vessel = [["Item", "Value"], ["Name", "Wigley"], ["Lpp", 100], ["Summer draft", 6.25], ["Rules", "none"]]
    book = Annotated(saved(tmp_path, {"Vessel": vessel, "Offsets": [["x", *heights, 8], *rows]}))
    expected = {"Waterplane area": 2000 / 3, "Volume ∇": 25000 / 9, "KB": 6.25 * 5 / 8, "IT": 4e5 / 105, "LCB": 50}
    for label, value in expected.items():
        assert find(book.shown["Simpson tables"], label, "By hand").value == pytest.approx(value, rel=2e-3)
