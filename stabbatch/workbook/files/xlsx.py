""".xlsx and .xlsm. Macros and external links are never opened."""

import re
from datetime import datetime
from functools import cache
from xml.etree.ElementTree import Element, XMLPullParser

from stabbatch.model.ship import RESULT_SHEET_MARK
from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import Shown, add_number, is_sum, shown_as
from stabbatch.workbook.files.formulas import work_out
from stabbatch.workbook.files.package import Package, check_xml, local_name, parse_xml
from stabbatch.workbook.grid import Cell, Fault, Grid

_PEEK_BYTES = 64_000
_FORMATTED_BLANKS = re.compile(rb'<(?:c|row) r="[^<>]*/>')
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NOT_WORKED_OUT = Fault("a formula with no stored value")


def read_xlsx(package: Package, main: str) -> list[Grid]:
    return _Workbook(package, main).grids()


class _Workbook:
    def __init__(self, package: Package, main: str) -> None:
        self.package = package
        self.links = package.links(main)
        self.root = package.tree(main)
        strings, styles = package.linked(main, "sharedStrings"), package.linked(main, "styles")
        self.strings = [_text(item) for item in package.tree(strings)] if strings else []
        self.styles = _styles(package.tree(styles)) if styles else []
        calculation = self.root.find("{*}calcPr")
        # Programs that cannot calculate store 0 for every formula and set this flag.
        self.zeros_are_stale = calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true")
        self.unworked: list[Cell] = []

    def grids(self) -> list[Grid]:
        sheets: list[tuple[Grid, bytes]] = []
        result_parts = []
        filled = tags = 0
        for grid, part in self._sheets():
            if self._is_result_sheet(part):
                result_parts.append(part)
                continue
            data = self.package.read(part)
            filled += data.count(b"</c>") + data.count(b":c>")
            size_limits.check_cells(filled)
            tags += data.count(b"<")
            size_limits.check_formatted_cells(tags)
            sheets.append((grid, data))
            size_limits.refuse_over(len(sheets), size_limits.SHEETS, "sheets")
        for grid, data in sheets:
            self._fill(grid, parse_xml(_FORMATTED_BLANKS.sub(b"", data)))
        grids = [grid for grid, _ in sheets]
        if self.unworked:
            work_out(self.package.content, result_parts, self.unworked, grids)
        return grids

    def _sheets(self) -> list[tuple[Grid, str]]:
        sheets = []
        for sheet in self.root.iterfind("{*}sheets/{*}sheet"):
            link = next(value for name, value in sheet.attrib.items() if name.endswith("}id"))
            kind, part = self.links.get(link, ("", ""))
            if kind == "worksheet":
                sheets.append((Grid(sheet.attrib["name"], sheet.get("state", "visible") != "visible"), part))
        return sheets

    def _is_result_sheet(self, part: str) -> bool:
        start = self.package.read(part, _PEEK_BYTES)
        check_xml(start)
        parser: XMLPullParser = XMLPullParser()
        parser.feed(start[: start.find(b"</row>")])
        for event in parser.read_events():
            element = event[-1]
            if isinstance(element, Element) and local_name(element.tag) == "c":
                return element.get("r", "A1") == "A1" and self._stored(element).startswith(RESULT_SHEET_MARK)
        return False

    def _fill(self, grid: Grid, root: Element) -> None:
        row = -1
        for line in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(line.get("r", row + 2)) - 1, -1
            if line.get("hidden") in ("1", "true"):
                grid.hidden_rows.add(row)
            for element in line:
                reference = element.get("r")
                column = _column(reference.rstrip("0123456789")) if reference else column + 1
                if len(element):
                    self._add(grid, row, column, element)
        for merge in root.iterfind("{*}mergeCells/{*}mergeCell"):
            if corners := re.fullmatch(r"([A-Z]+)(\d+):([A-Z]+)(\d+)", merge.get("ref", "")):
                left, top, right, bottom = corners.groups()
                grid.merges.append((int(top) - 1, _column(left), int(bottom) - 1, _column(right)))

    def _add(self, grid: Grid, row: int, column: int, element: Element) -> None:
        kind, stored, style = element.get("t", "n"), self._stored(element), int(element.get("s", 0))
        shown = self.styles[style] if style < len(self.styles) else "number"
        formula = element[0] if local_name(element[0].tag) == "f" else None
        summed = formula is not None and is_sum(formula.text or "")
        if formula is not None and self._lacks_value(element, stored):
            grid.add(row, column, _NOT_WORKED_OUT, shown == "percent", summed)
            self.unworked.append(grid.rows[row][column])
        elif kind == "e":
            grid.add(row, column, Fault(stored))
        elif kind == "b":
            grid.add(row, column, stored in ("1", "true"))
        elif kind == "d":
            grid.add(row, column, datetime.fromisoformat(stored if "-" in stored else f"1899-12-30T{stored}"))
        elif kind == "n" and stored:
            add_number(grid, row, column, float(stored), shown, summed)
        else:
            grid.add(row, column, stored)

    def _lacks_value(self, element: Element, stored: str) -> bool:
        if stored:
            return self.zeros_are_stale and stored == "0"
        return element.get("t") != "str" or element.find("{*}v") is None

    def _stored(self, element: Element) -> str:
        for child in element:
            if child.tag.endswith("}v"):
                return self.strings[int(child.text)] if child.text and element.get("t") == "s" else child.text or ""
            if child.tag.endswith("}is"):
                return _text(child)
        return ""


def _text(item: Element) -> str:
    """Plain or rich text, without its phonetic guides."""
    runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
    return _ESCAPED.sub(_unescaped, "".join(run.text or "" for run in runs))


def _unescaped(match: re.Match[str]) -> str:
    character = chr(int(match[1], 16))
    return character if character.isprintable() else " "


def _styles(root: Element) -> list[Shown]:
    codes = {int(each.attrib["numFmtId"]): each.get("formatCode") for each in root.iterfind("{*}numFmts/{*}numFmt")}
    ids = [int(style.get("numFmtId", 0)) for style in root.iterfind("{*}cellXfs/{*}xf")]
    return [shown_as(each, codes.get(each)) for each in ids]


@cache
def _column(letters: str) -> int:
    if len(letters) > 3:
        raise ValueError(f"no such column: {letters}")
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1
