"""The cells of one of the user's sheets, as XML."""

from collections.abc import Iterator
from math import isfinite

from lxml import etree
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from stabbatch.workbook.grid import Grid
from stabbatch.writers.excel.layout.text import clean
from stabbatch.writers.excel.original.package import Element, child, tag


class Cells:
    def __init__(self, sheet: Element) -> None:
        self._sheet = sheet
        self._data = sheet.find(tag("sheetData"))
        self._rows: dict[int, Element] = {}
        row = 0
        # A file may leave out the addresses, and count instead.
        for line in self._data:
            row = int(line.get("r", row + 1))
            line.set("r", str(row))
            self._rows[row] = line
            for cell in line.iterfind(tag("c")):
                if cell.get("r") is None:
                    before = cell.getprevious()
                    cell.set("r", xl_rowcol_to_cell(row - 1, 0 if before is None else _column(before) + 1))

    def __iter__(self) -> Iterator[Element]:
        return self._data.iter(tag("c"))

    def at(self, address: str) -> Element:
        """A cell that is not in the file is made, with the style that its row or column gives it."""
        row, column = xl_cell_to_rowcol(address)
        if (line := self._rows.get(row + 1)) is None:
            line = self._rows[row + 1] = etree.Element(tag("row"), r=str(row + 1))
            self._data.insert(sum(each <= row for each in self._rows), line)
        place = 0
        for cell in line.iterfind(tag("c")):
            if _column(cell) == column:
                return cell
            place += _column(cell) < column
        line.attrib.pop("spans", None)
        line.insert(place, cell := etree.Element(tag("c"), r=address, s=self._inherited_style(line, column)))
        return cell

    def store_values(self, grid: Grid) -> None:
        """Give formulas that were saved with no value, or with a 0 in its place, the value that was read."""
        for formula in list(self._data.iter(tag("f"))):
            cell = formula.getparent()
            read = grid.at(*xl_cell_to_rowcol(cell.get("r")))
            if read is None or cell.findtext(tag("v")) not in (None, "", "0"):
                continue
            if isinstance(read.value, bool):
                kind, stored = "b", str(int(read.value))
            elif isinstance(read.value, float) and isfinite(read.value):
                kind, stored = "n", repr(read.value).removesuffix(".0")
            elif isinstance(read.value, str) and cell.find(tag("is")) is None:
                kind, stored = "str", clean(read.value)
            else:
                continue
            cell.set("t", kind)
            child(cell, "v", ("is", "extLst")).text = stored

    def _inherited_style(self, line: Element, column: int) -> str:
        if line.get("customFormat") in ("1", "true"):
            return line.get("s", "0")
        for each in self._sheet.iterfind(f"{tag('cols')}/*"):
            if int(each.get("min")) <= column + 1 <= int(each.get("max")):
                return each.get("style", "0")
        return "0"


def _column(cell: Element) -> int:
    return xl_cell_to_rowcol(cell.get("r"))[1]
