"""The example whose failing condition gets a remedy."""

from openpyxl import load_workbook

import stabbatch
from tests.examples.build import path_of
from tests.examples.ships import failing_feeder
from tests.examples.test_examples import worked


def test_it_passes_once_its_remedy_is_typed_in(tmp_path):
    condition = worked(failing_feeder, failing=[failing_feeder.FAILING]).condition(failing_feeder.FAILING)
    fills = {each.name: each.fill_percent for each in condition.remedy.changes}
    assert fills == {"DB 1 P": 0, "DB 1 S": 0}

    book = load_workbook(path_of("failing_feeder"))
    headings = next(row for row in book["Loads"].values if "Compartment" in row)
    for row in book["Loads"].iter_rows():
        name, fill = row[headings.index("Compartment")].value, row[headings.index("Fill (%)")]
        if name in fills and fill.value == 30:
            fill.value = fills[name]
    book.save(tmp_path / "emptied.xlsx")
    assert stabbatch.analyse(tmp_path / "emptied.xlsx").status == "pass"
