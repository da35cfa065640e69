""".ods, the OpenDocument spreadsheet."""

from datetime import datetime
from xml.etree.ElementTree import Element

from stabbatch.model.messages import InputError
from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import NO_WORKBOOK, is_sum
from stabbatch.workbook.files.package import Package, local_name, parse_xml
from stabbatch.workbook.grid import Fault, Grid, Value

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_LAST_ROW, _LAST_COLUMN = 1_048_575, 16_383


def is_locked_ods(package: Package) -> bool:
    manifest = "META-INF/manifest.xml"
    return package.has(manifest) and b"encryption-data" in package.read(manifest)


def read_ods(package: Package) -> list[Grid]:
    data = package.read("content.xml")
    size_limits.check_cells(data.count(b"office:value-type="))
    root = parse_xml(data)
    sheets = root.findall(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    if not sheets:
        raise InputError(NO_WORKBOOK.format("another kind of document"))
    size_limits.refuse_over(len(sheets), size_limits.SHEETS, "sheets")
    size_limits.check_cells(sum(_filled(row) * _repeats(row, "rows") for row in root.iter(f"{_TABLE}table-row")))
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    return [_grid(sheet, sheet.get(f"{_TABLE}style-name", "") in hidden_styles) for sheet in sheets]


def _repeats(element: Element, direction: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{direction}-repeated", 1)))


def _is_filled(cell: Element) -> bool:
    return len(cell) > 0 or f"{_OFFICE}value-type" in cell.attrib or f"{_TABLE}formula" in cell.attrib


def _filled(row: Element) -> int:
    return sum(_repeats(cell, "columns") for cell in row if _is_filled(cell))


def _grid(sheet: Element, hidden: bool) -> Grid:
    grid = Grid(sheet.attrib[f"{_TABLE}name"], hidden)
    row = 0
    for line in sheet.iter(f"{_TABLE}table-row"):
        below = row + _repeats(line, "rows")
        if _filled(line):
            for each in range(row, min(below, _LAST_ROW + 1)):
                _add_row(grid, each, line)
        row = below
    return grid


def _add_row(grid: Grid, row: int, line: Element) -> None:
    if line.get(f"{_TABLE}visibility", "visible") != "visible":
        grid.hidden_rows.add(row)
    column = 0
    for cell in line:
        beyond = column + _repeats(cell, "columns")
        if _is_filled(cell):
            percent = cell.get(f"{_OFFICE}value-type") == "percentage"
            for each in range(column, min(beyond, _LAST_COLUMN + 1)):
                grid.add(row, each, _value(cell), percent, is_sum(cell.get(f"{_TABLE}formula", "")))
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                grid.merges.append((row, column, row + down - 1, column + across - 1))
        column = beyond


def _value(cell: Element) -> Value:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and cell.get(f"{_CALC}value-type") != "error":
        return float(cell.attrib[f"{_OFFICE}value"])
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    text = "\n".join(_text(paragraph) for paragraph in cell.iterfind("{*}p"))
    if cell.get(f"{_CALC}value-type") == "error":
        return Fault(text)
    if kind is None and len(cell) == 0:
        return Fault("a formula with no stored value")
    return text


def _text(element: Element) -> str:
    blank = {"s": " ", "tab": "\t", "line-break": "\n"}.get(local_name(element.tag), "")
    return blank + (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
