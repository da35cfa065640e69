"""Stored workbooks with known answers; each .json names its source. They must go on opening in every release."""

import json
from pathlib import Path

import pytest

from stabbatch import analyse
from stabbatch.verification.known_case import look_up
from stabbatch.writers.results_json import as_json
from tests.worked import example_results

HERE = Path(__file__).parent


@pytest.mark.parametrize("workbook", sorted((HERE / "cases").glob("*.xlsx")), ids=lambda path: path.stem)
def test_case(workbook):
    document = as_json(analyse(workbook))
    for path, expected in json.loads(workbook.with_suffix(".json").read_text("utf-8"))["expect"].items():
        wanted = pytest.approx(expected[0], abs=expected[1]) if isinstance(expected, list) else expected
        assert (path, look_up(document, path)) == (path, wanted)


def fields(node, path=""):
    if isinstance(node, list):
        return {field for item in node for field in fields(item, path)}
    if isinstance(node, dict):
        return {field for key, item in node.items() for field in (f"{path}{key}", *fields(item, f"{path}{key}."))}
    return set()


def test_results_json_keeps_every_field_of_format_1():
    documents = [as_json(example_results(name)) for name in ("cargo_ship", "grain_carrier")]
    promised = (HERE / "format_1_fields.txt").read_text("utf-8").split()
    assert set(promised) - fields(documents) == set()
    assert json.loads(json.dumps(documents, allow_nan=False))[0]["format"] == 1
