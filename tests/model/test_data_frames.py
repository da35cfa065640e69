"""The DataFrames hold what results.json holds."""

from pathlib import Path

import pytest

from stabbatch import Results
from stabbatch.writers.results_json import as_json
from tests.worked import example_results


def test_tables_agree_with_results_json():
    results = example_results("failing_trawler")
    stored, tables = as_json(results), results.tables
    for condition in stored["conditions"]:
        row = tables.conditions.loc[condition["name"]]
        assert [row.status, row.gm_m, row.trim_m] == [condition[key] for key in ("status", "gm_m", "trim_m")]
        criteria = tables.criteria[tables.criteria.condition == condition["name"]]
        assert list(criteria.id) == [criterion["id"] for criterion in condition["criteria"]]
    assert list(tables.hydrostatics.km_m) == [row["km_m"] for row in stored["hydrostatics"]]
    assert list(tables.limits.max_kg_m.dropna()) == [row["max_kg_m"] for row in stored["limits"] if row["max_kg_m"]]
    curve = stored["cross_curves"][2]
    point = curve["kn"][3]
    assert tables.cross_curves.loc[(curve["trim_m"], curve["displacement_t"]), point["heel_deg"]] == point["kn_m"]


@pytest.mark.parametrize("name", ["conditions", "criteria", "hydrostatics", "cross_curves", "limits"])
def test_a_refused_workbook_has_empty_tables(name):
    assert getattr(Results.refused(Path("ship.xlsx"), "No.").tables, name).empty
