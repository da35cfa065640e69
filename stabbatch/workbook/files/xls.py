""".xls, through xlrd."""

import io
from typing import Any

from stabbatch.model.messages import InputError
from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import ERROR_CODES, NO_WORKBOOK, PASSWORD, Shown, add_number, shown_as
from stabbatch.workbook.grid import Fault, Grid

_TEXT, _NUMBER, _DATE, _BOOLEAN, _ERROR = range(1, 6)


def read_xls(content: bytes) -> list[Grid]:
    book = _open(content)
    size_limits.refuse_over(book.nsheets, size_limits.SHEETS, "sheets")
    formats = [book.format_map.get(style.format_key) for style in book.xf_list]
    styles = [shown_as(each.format_key, each.format_str) if each else "number" for each in formats]
    grids, filled = [], 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        for row in range(sheet.nrows):
            kinds = sheet.row_types(row)
            filled += sum(kinds.count(kind) for kind in range(_TEXT, _ERROR + 1))
        size_limits.check_cells(filled)
        grids.append(_grid(sheet, styles))
        book.unload_sheet(index)
    return grids


def _open(content: bytes) -> Any:
    import xlrd

    try:
        return xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise InputError(PASSWORD) from error
        if "find workbook" in str(error):
            raise InputError(NO_WORKBOOK.format("another kind of Office document")) from error
        raise


def _grid(sheet: Any, styles: list[Shown]) -> Grid:
    grid = Grid(sheet.name, hidden=sheet.visibility != 0)
    grid.merges = [(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells]
    grid.hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
    for row in range(sheet.nrows):
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            if kind in (_NUMBER, _DATE):
                add_number(grid, row, column, float(value), styles[sheet.cell_xf_index(row, column)])
            elif kind == _ERROR:
                grid.add(row, column, Fault(ERROR_CODES.get(value, "an error value")))
            elif kind in (_TEXT, _BOOLEAN):
                grid.add(row, column, value if kind == _TEXT else bool(value))
    return grid
