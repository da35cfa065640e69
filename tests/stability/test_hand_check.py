"""The tables at other trims and the check by hand, against closed forms for a box 100 × 20 × 24 m at 10 m draft."""

from math import radians, sin

import pytest

from stabbatch import analyse
from stabbatch.writers.results_json import as_json
from tests.writers.excel.ships import KM_M, barge_sheets, loads, saved, wall_sided_area_m_rad, wall_sided_gz_m

BML_M = 100**2 / 120


def by_hand(results):
    return {each.key: each.by_hand for each in results.hand_check.figures}


def test_a_box_worked_by_hand_gives_its_closed_forms(tmp_path):
    rows = [[*row[:4], 49.5, *row[5:]] for row in loads()]
    results = analyse(saved(tmp_path, barge_sheets(rows)))
    found, gm_m = by_hand(results), KM_M - 7.5
    assert found["gm_m"] == pytest.approx(gm_m)
    assert found["trim_m"] == pytest.approx(100 * 0.5 / BML_M, rel=1e-3)
    assert found["draft_aft_m"] == pytest.approx(10 + 0.3, abs=1e-3)
    assert results.hand_check.levers[3].gz_m == pytest.approx(wall_sided_gz_m(gm_m, 30), abs=2e-3)
    assert found["area_0_30_m_rad"] == pytest.approx(wall_sided_area_m_rad(gm_m, 30), rel=0.01)
    assert found["area_0_40_m_rad"] == pytest.approx(wall_sided_area_m_rad(gm_m, 40), rel=0.01)
    assert found["max_kg_m"] == pytest.approx(results.conditions[0].max_kg_m, abs=0.01)


def test_no_area_is_given_past_the_flooding_angle(tmp_path):
    found = by_hand(analyse(saved(tmp_path, barge_sheets(Flooding_angle=35))))
    assert found["area_0_30_m_rad"] > 0
    assert found["area_0_40_m_rad"] is None


def test_a_hull_has_cross_curves_at_its_report_trims(tmp_path):
    """A trim t raises B by t²/(24·T), and with it KM, which is KN / sin φ at a small heel."""
    results = analyse(saved(tmp_path, barge_sheets(Report_trims="0; 4")))
    level, trimmed = results.cross_curves[1], results.cross_curves_by_trim[1]
    assert (trimmed.trim_m, trimmed.displacement_t) == (4, level.displacement_t)
    rise_m = (dict(trimmed.kn)[5] - dict(level.kn)[5]) / sin(radians(5))
    assert rise_m == pytest.approx(16 / 24 / level.draft_m, rel=0.05)


def test_own_tables_are_given_at_every_trim_and_the_lesser_is_taken(tmp_path):
    """Linear tables with no MCT, in fresh water: 4,000 t there is 4,100 t in the tables."""
    keys = [(trim, weight) for trim in (0, 1, 2) for weight in (3000, 4000, 5000)]
    hydrostatics = [[trim, weight / 1000, weight, 8 - 0.1 * trim, 50 - trim] for trim, weight in keys]
    kn = [
        [trim, weight, *((8 - 0.1 * trim) * sin(radians(heel)) for heel in (10, 20, 30, 40))] for trim, weight in keys
    ]
    sheets = {
        "Vessel": [["Item", "Value"], ["Name", "Tabled"], ["Lpp", 100], ["Water density", 1.025]],
        "Conditions": [["Condition", "Water density"], ["River", 1.0]],
        "Loads": [["Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)"], ["River", "All", 4000, 6, 48.75]],
        "Hydrostatics": [["Trim (m)", "Draft (m)", "Displacement (t)", "KM (m)", "LCB (m)"], *hydrostatics],
        "KN": [["Trim (m)", "Displacement (t)", 10, 20, 30, 40], *kn],
    }
    results = analyse(saved(tmp_path, sheets))
    found, document = by_hand(results), as_json(results)
    assert [found[key] for key in ("table_displacement_t", "trim_m", "km_m")] == pytest.approx([4100, 1.25, 7.8])
    assert results.hand_check.levers[3].gz_m == pytest.approx(0.9, abs=1e-4)
    assert {row["trim_m"] for row in document["hydrostatics"]} == {0}
    assert {row["trim_m"] for row in document["hydrostatics_by_trim"]} == {1, 2}
    assert {row["trim_m"] for row in document["cross_curves_by_trim"]} == {1, 2}
