"""A workbook in, a Ship out.

From the bottom up: `tables` finds tables and lists in the grids of `stabbatch.workbook` and reads their headings
against its catalogue, `cells` turns a cell into a value in metres and tonnes, `sheets` builds the model, and `slips`
looks for values that cannot be right.
"""

from pathlib import Path
from typing import TYPE_CHECKING

from stabbatch.workbook.suffixes import WORKBOOK_SUFFIXES

if TYPE_CHECKING:
    from stabbatch.model.ship import Reading

__all__ = ["WORKBOOK_SUFFIXES", "cell_values", "read_workbook"]


def read_workbook(path: Path) -> "Reading":
    """Read one workbook. Bad input never raises: every problem is among the Reading's messages."""
    from stabbatch.reader.ship import read

    return read(Path(path))


def cell_values(reading: "Reading") -> dict[str, list[list[object]]]:
    """The values of each of the user's sheets, in rows from A1. A blank is None, and a row ends at its last value."""
    from stabbatch.workbook.files import load_grids

    return {grid.name: grid.values() for grid in load_grids(reading.content)} if reading.content else {}
