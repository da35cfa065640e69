"""The example whose failing condition gets a remedy."""

from openpyxl import load_workbook

import stabbatch
from tests.examples.build import path_of
from tests.examples.ships import failing_feeder
from tests.examples.test_examples import worked


def test_it_passes_once_its_remedy_is_typed_in(tmp_path):
    condition = worked(failing_feeder, failing=[failing_feeder.FAILING]).condition(failing_feeder.FAILING)
    fills = {each.name: each.fill_percent for each in condition.remedy.changes}
    assert fills == {"DB 1 P": 100, "DB 1 S": 100}

    book = load_workbook(path_of("failing_feeder"))
    headings = next(row for row in book["Loads"].values if "Compartment" in row)
    for row in book["Loads"].iter_rows():
        if (name := row[headings.index("Compartment")].value) in fills:
            row[headings.index("Fill (%)")].value = fills[name]
    book.save(tmp_path / "pressed up.xlsx")
    assert stabbatch.analyse(tmp_path / "pressed up.xlsx").status == "pass"
