"""The user's sheets as values alone, for the file types that cannot be kept as they are."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from io import BytesIO

from xlsxwriter import Workbook
from xlsxwriter.exceptions import OverlappingRange
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from stabbatch.workbook.grid import Cell, Fault, Grid
from stabbatch.writers.excel.layout.text import SheetNames, cell_text

_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
_LARGEST_MERGE = 2_000
_COLUMN_PIXELS = 260


def copy_values(grids: Sequence[Grid]) -> tuple[bytes, dict[str, str]]:
    """A workbook that reads as the grids do, with one spare sheet, and the name that each grid has in it."""
    book = Workbook(content := BytesIO(), {"in_memory": True, "nan_inf_to_errors": True, "remove_timezone": True})
    formats = {
        name: book.add_format({"num_format": code}) for name, code in (("percent", "0.0%"), ("date", "yyyy-mm-dd"))
    }
    names = SheetNames()
    named = {grid.name: names.take(grid.name) for grid in grids}
    # The first sheet cannot be hidden, and there must be one.
    book.add_worksheet(names.take("spare"))
    for grid in grids:
        sheet = book.add_worksheet(named[grid.name])
        _copy_shape(sheet, grid)
        for cell in grid.cells():
            _copy_cell(sheet, cell, formats)
        sheet.autofit(_COLUMN_PIXELS)
    book.close()
    return content.getvalue(), named


def _copy_shape(sheet: Worksheet, grid: Grid) -> None:
    if grid.hidden:
        sheet.hide()
    for row in grid.hidden_rows & grid.rows.keys():
        sheet.set_row(row, options={"hidden": True})
    for top, left, bottom, right in grid.merges:
        if grid.at(top, left) and 1 < (bottom - top + 1) * (right - left + 1) <= _LARGEST_MERGE:
            try:
                sheet.merge_range(top, left, bottom, right, "")
            except OverlappingRange:
                continue


def _copy_cell(sheet: Worksheet, cell: Cell, formats: Mapping[str, Format]) -> None:
    """Percent signs, totals and error values all bear on how a cell is read."""
    place, value, shown = (cell.row, cell.column), cell.value, formats["percent"] if cell.percent else None
    if isinstance(value, Fault):
        error = value.text if value.text in _ERRORS else "#N/A"
        sheet.write_formula(*place, f"={error}", None, error)
    elif isinstance(value, str):
        sheet.write_string(*place, cell_text(value))
    elif isinstance(value, datetime):
        sheet.write_datetime(*place, value, formats["date"])
    elif cell.summed:
        sheet.write_formula(*place, f"=SUM({value!r})", shown, value)
    else:
        sheet.write(*place, value, shown)
