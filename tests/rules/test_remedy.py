"""Ballast for a failing condition. Each remedy is typed into the workbook, which is then run again.

The ship is a box of 100 × 16 × 10 m. At 8,200 t it floats at 5 m, and KM = 2.5 + 16² / 60 = 6.767 m.
"""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

import stabbatch
from stabbatch.rules.remedy.search import MOST_WORKINGS
from stabbatch.verification.known_case import save_sheets
from stabbatch.writers.excel import write_workbook
from stabbatch.writers.pdf import report_document
from stabbatch.writers.results_json import as_json
from stabbatch.writers.summary.findings import findings
from tests.ships import seeded

KM = 2.5 + 16**2 / 60
VESSEL = {
    "Hull": "box", "Lpp (m)": 100, "Breadth (m)": 16, "Depth (m)": 10, "Rules": "IMO general",
    "Report drafts (m)": "1; 2", "Report displacements (t)": "1e6; 2e6; 3e6; 4e6",
}  # fmt: skip
BOX = ["x aft (m)", "x fwd (m)", "y min (m)", "y max (m)", "z bottom (m)", "z top (m)"]
TANKS = {
    "Aft peak": (0, 8, -4, 4, 0, 5),
    "DB aft": (15, 35, -8, 8, 0, 1),
    "DB P": (40, 60, -8, 0, 0, 1),
    "DB S": (40, 60, 0, 8, 0, 1),
    "Top P": (42, 58, -8, -6, 7, 10),
    "Top S": (42, 58, 6, 8, 7, 10),
    "Fore peak": (92, 100, -4, 4, 0, 5),
}
COMPARTMENTS = [["Name", "Type", *BOX], *([name, "ballast", *box] for name, box in TANKS.items())]
COLUMNS = {
    "item": "Item", "tank": "Compartment", "fill": "Fill (%)", "sounding": "Sounding (m)", "weight": "Weight (t)",
    "vcg": "VCG (m)", "lcg": "LCG (m)", "tcg": "TCG (m)", "fsm": "FSM (t.m)", "aft": "x aft (m)", "fwd": "x fwd (m)",
}  # fmt: skip


def ship(gm, weight=8200, lcg=50, tcg=0):
    return {"item": "Ship and cargo", "weight": weight, "vcg": KM - gm, "lcg": lcg, "tcg": tcg}


def tank(name, **amount):
    return {"item": name, "tank": name, **amount}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    path = tmp_path_factory.mktemp("remedy") / "box.xlsx"

    def analysed(loads, vessel=None, **sheets):
        items = [["Item", "Value"], *(each for each in (VESSEL | (vessel or {})).items() if each[1] is not None)]
        keys = [key for key in COLUMNS if any(key in load for load in loads)]
        rows = [["Condition", *map(COLUMNS.get, keys)], *(["At sea", *map(load.get, keys)] for load in loads)]
        whole = {"Vessel": items, "Loads": rows, "Compartments": COMPARTMENTS} | sheets
        return stabbatch.analyse(save_sheets({name: rows for name, rows in whole.items() if rows}, path))

    return analysed


@pytest.fixture(scope="module")
def mend(run):
    def mended(loads, vessel=None, **sheets):
        """The fills of results.json, once they have been typed in and have passed with no more list."""
        results = run(loads, vessel, **sheets)
        before, told = results.conditions[0], as_json(results)["conditions"][0]
        fills = {each["name"]: each["fill_percent"] for each in told["remedy"]}
        assert (results.status, bool(fills)) == ("fail", True), before.advice
        assert before.remedy.workings <= MOST_WORKINGS
        kept = [load for load in loads if load.get("tank", load["item"]) not in fills]
        again = run([*kept, *(tank(name, fill=fill) for name, fill in fills.items())], vessel, **sheets)
        after = again.conditions[0]
        assert (after.status, after.remedy) == ("pass", None)
        assert after.gm_m == pytest.approx(told["with_remedy"]["gm_m"], abs=0.002)
        assert abs(after.curve.list_deg) <= abs(before.curve.list_deg or 0) + 0.1
        return fills

    return mended


def test_a_tender_ship_fills_one_bottom_tank_or_pair(mend):
    # By hand, 328 t at 0.5 m lowers KG by 0.237 m and KM by 0.064 m. The pair lies amidships, and adds no trim.
    assert mend([ship(0.05)]) == {"DB P": 100, "DB S": 100}


@seeded(3)
@given(gm=st.floats(0.02, 0.14), lcg=st.floats(49, 51), tcg=st.sampled_from([0, 0.005]), fill=st.sampled_from([0, 100]))
def test_any_tender_loading_passes_with_its_remedy(mend, gm, lcg, tcg, fill):
    top = 0.05 * fill / 100  # what the top tanks take from GM
    loads = [ship(gm + top, lcg=lcg, tcg=tcg), tank("Top P", fill=fill), tank("Top S", fill=fill)]
    assert set(mend(loads).values()) <= {0, 100}


@pytest.mark.parametrize(
    "row",
    [
        tank("DB aft", fill=50),
        tank("DB aft", weight=164),
        tank("DB aft", sounding=0.5),
        {"item": "DB aft", "weight": 164, "vcg": 0.25, "lcg": 25, "fsm": 6997},
    ],
    ids=["fill", "weight", "sounding", "name"],
)
def test_a_slack_tank_is_pressed_up_or_emptied_however_it_is_typed(mend, row):
    # Its free surface costs 1.025 × 20 × 16³ / 12 / 8364 = 0.84 m of GM.
    assert list(mend([ship(0.7, lcg=50.5), row])) == ["DB aft"]


def test_a_tank_is_not_filled_twice_for_a_load_of_another_name(mend):
    water = {"item": "Water in No. 2", "weight": 328, "vcg": 0.5, "lcg": 50}
    assert not {"DB P", "DB S"} & {*mend([ship(-0.1), water])}


def test_tanks_that_one_row_of_ballast_may_already_fill_are_left_alone(run):
    # The three bottom tanks hold 656 t at x = 37.5 m, where no tank is. With it GM is 6.65 − 6.67 m.
    water = {"item": "Ballast in the double bottom", "weight": 656, "vcg": 0.5, "lcg": 37.5}
    remedy = run([ship(-0.4, lcg=51), water]).conditions[0].remedy
    assert remedy.changes == () and '"Ballast in the double bottom" may be in it' in remedy.text


def test_a_little_fixed_ballast_leaves_the_tanks_free(mend):
    assert mend([ship(0.03), {"item": "Fixed ballast", "weight": 20, "vcg": 0.2, "lcg": 70}])


@pytest.mark.parametrize("density", [1.0, 1.025, None])
def test_sea_water_ballast_in_a_river_is_pointed_out(run, density):
    remedy = run([ship(0.08)], {"Water density (t/m3)": density}).conditions[0].remedy
    assert remedy.changes
    assert ("taken at 1.025 t/m³, but the ship floats in 1.000" in remedy.text) == (density == 1)


def test_an_overloaded_ship_discharges_the_least_that_will_do(mend):
    # 8,200 + 197 + 328 t is 5.32 m of draft. Without the top tanks it is 5.20 m.
    loads = [ship(1), *(tank(name, fill=100) for name in ("Top P", "Top S", "DB P", "DB S"))]
    assert mend(loads, {"Summer draft (m)": 5.25}) == {"Top P": 0, "Top S": 0}


def test_a_bow_that_is_too_light_gets_the_fore_peak(mend):
    assert mend([ship(1, lcg=49)], {"Min forward draft (m)": 5}) == {"Fore peak": 100}


def test_a_hogged_ship_takes_ballast_amidships(mend):
    # The ends hog it by 9.81 × 1000 × 20 = 196,200 kN·m; the pair takes off 9.81 × 328 × 80 / 8 = 32,177.
    ends = [{"item": f"Cargo {x}", "weight": 1000, "vcg": 5, "aft": x, "fwd": x + 10} for x in (0, 90)]
    lightship = [["Item", "Weight (t)", *BOX[:2], "VCG (m)"], ["Hull", 6200, 0, 100, 5]]
    limits = [["x (m)", "Max hogging (kN.m)", "Max sagging (kN.m)"], [0, 17e4, 17e4], [100, 17e4, 17e4]]
    assert mend(ends, Lightship=lightship, Strength=limits) == {"DB P": 100, "DB S": 100}


def test_a_ship_too_stiff_for_the_wind_discharges_low_ballast(mend):
    # With more GM it rolls further, and with so small a flooding angle area b no longer covers area a.
    vessel = {"Rules": "IMO weather", "Bilge": "round", "Flooding angle (deg)": 22}
    vessel |= {"Windage area (m2)": 500, "Windage lever (m)": 6}
    assert mend([ship(0.9), tank("DB P", fill=100), tank("DB S", fill=100)], vessel) == {"DB P": 0, "DB S": 0}


def test_a_tank_is_left_slack_only_where_nothing_else_will_do(mend):
    # Full, the tank takes the ship to 5.20 m. The bow needs about 150 t.
    vessel = {"Min forward draft (m)": 5.3, "Summer draft (m)": 5.15}
    (fill,) = mend([ship(1)], vessel, Compartments=[COMPARTMENTS[0], COMPARTMENTS[-1]]).values()
    assert 0 < fill < 75


def test_a_sounded_tank_keeps_its_contents_at_the_new_trim(run):
    fuel = ["Fuel", "fuel", 70, 90, -2, 2, 0, 4, 70, 1]
    compartments = [[*COMPARTMENTS[0], "Pipe x (m)", "Density (t/m3)"], COMPARTMENTS[-1], fuel]
    loads = [ship(1, lcg=48), tank("Fuel", sounding=2)]
    condition = run(loads, {"Min forward draft (m)": 5}, Compartments=compartments).conditions[0]
    displacement = condition.remedy.figures[0]
    assert condition.loading.weights[1].volume_m3 < 159.9  # 160 m³ on even keel
    assert displacement.mended - displacement.present == pytest.approx(328, abs=1e-6)


def test_a_damage_case_counts(mend):
    compartments = [*COMPARTMENTS, ["Hold", "hold", 62, 76, -8, 8, 0, 10]]
    sheets = {"Compartments": compartments, "Damage": [["Case", "Compartments"], ["Hold", "Hold"]]}
    sheets["Openings"] = [["Name", "x (m)", "y (m)", "z (m)"], ["Vent P", 20, -2, 14], ["Vent S", 20, 2, 14]]
    assert mend([ship(0.18)], {"Damage rules": "Load Lines"}, **sheets)


def test_a_ship_of_tables_and_a_capacity_list(mend):
    drafts = (4, 4.5, 5, 5.5, 6)
    hydrostatics = [["Draft (m)", "Displacement (t)", "KM (m)", "KB (m)"]]
    hydrostatics += [[each, 1640 * each, each / 2 + 16**2 / 12 / each, each / 2] for each in drafts]
    sheets = {
        "Hydrostatics": hydrostatics,
        "Limits": [["Displacement (t)", "Max KG (m)"], [7000, 6.0], [9500, 6.0]],
        "Compartments": [
            ["Name", "Type", "Capacity (m3)", "VCG (m)"],
            ["Deep", "ballast", 900, 3],
            ["DB", "ballast", 200, 0.5],
        ],
    }
    # (8200 × 6.1 + 205 × 0.5) / 8405 = 5.963 m, with less water than the deep tank takes.
    loads = [{"item": "Ship and cargo", "weight": 8200, "vcg": 6.1}]
    assert mend(loads, {"Hull": None, "Rules": "Limits"}, **sheets) == {"DB": 100}


def test_the_load_line_is_named_when_it_stands_in_the_way(run):
    condition = run([ship(0.05)], {"Summer draft (m)": 5.01}).conditions[0]
    assert (condition.status, condition.remedy.changes) == ("fail", ())
    assert condition.advice.startswith("Lower KG by") and "No ballast was found" in condition.advice
    assert 'but then "Midship draft in sea water" fails' in condition.remedy.text


def test_a_pass_that_rests_on_a_doubtful_figure_is_no_remedy(run):
    # The Angles table floods the ship at 10°, which the angle typed on Vessel hides.
    angles = [["Displacement (t)", "Flooding angle (deg)"], [7000, 10], [10_000, 10]]
    condition = run([ship(0.05)], {"Flooding angle (deg)": 60}, Angles=angles).conditions[0]
    assert condition.remedy.changes == () and "Flooding angle on Vessel" in condition.remedy.text


def test_a_lone_wing_tank_is_no_remedy_as_it_adds_list(run):
    condition = run([ship(0.12)], Compartments=[COMPARTMENTS[0], COMPARTMENTS[3]]).conditions[0]
    assert condition.remedy.text == "No ballast was found that mends it: no tank can be changed without adding list."


def test_none_is_sought_while_a_typed_figure_is_in_doubt(run):
    condition = run([ship(0.05), tank("Fore peak", fill=10, weight=300)]).conditions[0]
    assert (condition.status, condition.remedy.workings) == ("fail", 0)
    assert "must be settled first" in condition.remedy.text


def test_a_ship_with_no_ballast_tanks_hears_nothing_of_it(run):
    condition = run([ship(0.05)], Compartments=None).conditions[0]
    assert (condition.status, condition.remedy) == ("fail", None) and "allast" not in condition.advice


def test_every_output_has_it_and_the_attempts_leave_no_message(run, tmp_path):
    results = run([ship(0.05)])
    sentence = 'Or, by ballast alone: fill "DB P" and "DB S" (328 t in).'
    assert sentence in results.conditions[0].advice
    assert [each.weight_t for each in results.conditions[0].loading.weights] == [8200]
    assert not [each for each in results.defaults if each.name == "Density of ballast"]
    assert sentence in findings(as_json(results)).conditions[0].advice
    assert "With this ballast" in report_document(results, None).html
    write_workbook(results, tmp_path / "out.xlsx")
    rows = [row[:4] for row in load_workbook(tmp_path / "out.xlsx")["1 At sea"].values]
    assert ("DB P", 0, 100, pytest.approx(164)) in rows
