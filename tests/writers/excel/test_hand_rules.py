"""The weather criterion and the grain heel in formulas: against the box's closed forms, and against a fresh run."""

from math import radians, sqrt

import pytest
from scipy.optimize import brentq

import stabbatch
from tests.writers.excel.inspection import Annotated, find
from tests.writers.excel.ships import (
    KM_M,
    LOAD_HEADINGS,
    barge_sheets,
    loads,
    saved,
    wall_sided_area_m_rad,
    wall_sided_gz_m,
)

SHEET = "1 Loaded"
VERDICTS = {
    "weather.steady_heel": "Heel in steady wind, φ0 (",
    "weather.area_ratio": "Area b over area a (",
    "grain.heel": "Heel from the shift of grain (",
    "grain.residual_area": "Residual area (",
}


def sheets(kg_m=7.5, tcg_m=0.0):
    hull, cargo = loads(kg_m=kg_m, tcg_m=tcg_m)
    return barge_sheets(Rules="IMO weather; Grain", Flooding_angle=38, Bilge="sharp") | {
        "Loads": [[*LOAD_HEADINGS, "VHM (m4)", "Stowage factor (m3/t)", "Grain factor"], hull, [*cargo, 2500, 1.25, 1]],
        "Windage": [["Name", "Area (m2)", "Centre above base (m)"], ["Side", 1400, 17]],
    }


@pytest.fixture(scope="module")
def barge(tmp_path_factory):
    return Annotated(saved(tmp_path_factory.mktemp("barge"), sheets()))


def after_edit(barge, kg_m, tcg_m=0.0):
    sheet = barge.shown[SHEET]
    changes = {"VCG (m)": 2 * kg_m - 7.5, "TCG (m)": 2 * tcg_m}
    value = barge.recalculated({(SHEET, find(sheet, "Cargo", head).coordinate): new for head, new in changes.items()})
    return lambda label, heading="By hand": value(find(sheet, label, heading))


@pytest.mark.parametrize("kg_m", [7.5, 7.9])
def test_the_formulas_give_the_closed_forms(barge, kg_m):
    """B/d is 2 and CB is 1, so X1 and X2 are 1; T is 16 to 18 s, and then over 20 s."""
    hand, gm_m = after_edit(barge, kg_m), KM_M - kg_m
    lw1, lambda0 = 504 * 1400 * 12 / (9810 * 20500), 2000 / 20500

    def heel_deg(arm):
        return brentq(lambda heel: wall_sided_gz_m(gm_m, heel) - arm(heel), 0, 40)

    def over(arm_m, start, end):
        return wall_sided_area_m_rad(gm_m, end) - wall_sided_area_m_rad(gm_m, start) - arm_m * radians(end - start)

    period_s = 2 * (0.373 + 0.046 - 0.043) * 20 / sqrt(gm_m)
    s = max(0.035, 0.044 - 0.003 * (period_s - 16))
    roll_deg = 109 * 0.7 * sqrt((0.73 + 0.06 * (kg_m - 10)) * s)
    steady, gust = heel_deg(lambda _: lw1), heel_deg(lambda _: 1.5 * lw1)
    shifted = heel_deg(lambda heel: lambda0 * (1 - heel / 200))
    assert hand("Roll to windward") == pytest.approx(roll_deg)
    assert hand("Steady heel φ0") == pytest.approx(steady, abs=0.01)
    assert hand("Area a") == pytest.approx(-over(1.5 * lw1, steady - roll_deg, gust), rel=2e-3)
    assert hand("Area b") == pytest.approx(over(1.5 * lw1, gust, 38), rel=2e-3)
    assert hand("Heel from the shift") == pytest.approx(shifted, abs=0.01)
    assert hand("Residual area") == pytest.approx(over(lambda0 * (1 - (shifted + 38) / 400), shifted, 38), rel=2e-3)


@pytest.mark.parametrize(("kg_m", "tcg_m"), [(8.05, 0.0), (7.7, -0.3), (8.5, 0.0)])
def test_an_edit_gives_the_verdicts_of_a_fresh_run(barge, tmp_path, kg_m, tcg_m):
    hand = after_edit(barge, kg_m, tcg_m)
    criteria = {
        each.id: each for each in stabbatch.analyse(saved(tmp_path, sheets(kg_m, tcg_m))).conditions[0].criteria
    }
    assert "fail" in {criteria[key].status for key in VERDICTS}
    for key, label in VERDICTS.items():
        assert hand(label, "Hand verdict") == criteria[key].status.upper()
        assert criteria[key].actual is None or hand(label) == pytest.approx(criteria[key].actual, rel=5e-3)
