""".xlsb: the records of Microsoft's [MS-XLSB] that hold sheets, cells and number formats."""

from collections.abc import Iterator
from struct import pack, unpack, unpack_from

from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import ERROR_CODES, Shown, add_number, shown_as
from stabbatch.workbook.files.package import Package
from stabbatch.workbook.grid import Fault, Grid

_ROW, _BLANK, _PACKED_NUMBER, _SHARED_TEXT = 0, 1, 2, 7
# A constant and a formula's stored value have a record each.
_ERRORS, _BOOLEANS, _NUMBERS, _TEXTS = (3, 11), (4, 10), (5, 9), (6, 8)
_LAST_CELL_RECORD, _RICH_TEXT = 11, 62
# Records 1 to 7 have short forms for a cell that follows the one before.
_SHORT_CELLS, _SHORTER_BY = range(12, 19), 11
_STRING_ITEM, _FORMAT, _STYLE, _SHEET, _MERGE, _CELL_STYLES_START = 19, 44, 47, 156, 176, 617
_LAST_ROW, _LAST_COLUMN = 1_048_575, 16_383

Record = tuple[int, bytes]


def read_xlsb(package: Package, main: str) -> list[Grid]:
    strings_part, styles_part = package.linked(main, "sharedStrings"), package.linked(main, "styles")
    items = _records(package.read(strings_part) if strings_part else b"")
    strings = [_text(body, 1)[0] for kind, body in items if kind == _STRING_ITEM]
    styles = _styles(package.read(styles_part) if styles_part else b"")
    sheets, filled = [], 0
    for grid, part in _sheets(package, main):
        records = []
        for record in _in_full(_records(package.read(part))):
            filled += _BLANK < record[0] <= _LAST_CELL_RECORD
            size_limits.check_cells(filled)
            if record[0] != _BLANK:
                records.append(record)
        sheets.append((grid, records))
        size_limits.refuse_over(len(sheets), size_limits.SHEETS, "sheets")
    for grid, records in sheets:
        _fill(grid, records, strings, styles)
    return [grid for grid, _ in sheets]


def _sheets(package: Package, main: str) -> Iterator[tuple[Grid, str]]:
    links = package.links(main)
    for kind, body in _records(package.read(main)):
        if kind == _SHEET:
            link, after = _text(body, 8)
            if links[link][0] == "worksheet":
                yield Grid(_text(body, after)[0], hidden=body[0] != 0), links[link][1]


def _in_full(records: Iterator[Record]) -> Iterator[Record]:
    column = -1
    for kind, body in records:
        if kind in _SHORT_CELLS:
            kind, body = kind - _SHORTER_BY, pack("<I", min(column + 1, _LAST_COLUMN)) + body
        if kind == _ROW:
            column = -1
        elif kind <= _LAST_CELL_RECORD or kind == _RICH_TEXT:
            column = unpack_from("<I", body)[0]
        yield kind, body


def _fill(grid: Grid, records: list[Record], strings: list[str], styles: list[Shown]) -> None:
    row = 0
    for kind, body in records:
        if kind == _ROW:
            row = min(unpack_from("<I", body)[0], _LAST_ROW)
            if body[11] & 0x10:
                grid.hidden_rows.add(row)
        elif kind == _MERGE:
            top, bottom, left, right = unpack_from("<4I", body)
            grid.merges.append((top, left, bottom, right))
        elif _BLANK < kind <= _LAST_CELL_RECORD or kind == _RICH_TEXT:
            column, style = min(unpack_from("<I", body)[0], _LAST_COLUMN), int.from_bytes(body[4:7], "little")
            value = _value(kind, body[8:], strings)
            if isinstance(value, float):
                add_number(grid, row, column, value, styles[style] if style < len(styles) else "number")
            else:
                grid.add(row, column, value)


def _value(kind: int, body: bytes, strings: list[str]) -> float | str | bool | Fault:
    if kind == _PACKED_NUMBER:
        (packed,) = unpack_from("<i", body)
        number = float(packed >> 2) if packed & 2 else unpack("<d", pack("<ii", 0, packed & ~3))[0]
        return number / 100 if packed & 1 else number
    if kind in _NUMBERS:
        return unpack_from("<d", body)[0]
    if kind in _ERRORS:
        return Fault(ERROR_CODES.get(body[0], "an error value"))
    if kind in _BOOLEANS:
        return bool(body[0])
    if kind == _SHARED_TEXT:
        return strings[unpack_from("<I", body)[0]]
    return _text(body, 0 if kind in _TEXTS else 1)[0]


def _styles(data: bytes) -> list[Shown]:
    codes: dict[int, str] = {}
    ids: list[int] = []
    for kind, body in _records(data):
        if kind == _FORMAT:
            codes[unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _CELL_STYLES_START:
            ids.clear()  # those before it were named styles
        elif kind == _STYLE:
            ids.append(unpack_from("<H", body, 2)[0])
    return [shown_as(each, codes.get(each)) for each in ids]


def _records(data: bytes) -> Iterator[Record]:
    at = count = 0
    while at < len(data):
        kind, size = data[at], data[at + 1]
        if kind < 0x80 and size < 0x80:
            at += 2
        else:
            kind, at = _seven_bit_number(data, at)
            size, at = _seven_bit_number(data, at)
        yield kind, data[at : at + size]
        at += size
        count += 1
        size_limits.check_formatted_cells(count)


def _seven_bit_number(data: bytes, at: int) -> tuple[int, int]:
    number = 0
    for place in range(4):
        number |= (data[at + place] & 0x7F) << 7 * place
        if data[at + place] < 0x80:
            break
    return number, at + place + 1


def _text(body: bytes, at: int) -> tuple[str, int]:
    """A counted UTF-16 string, and where it ends."""
    end = at + 4 + 2 * unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le", "replace"), end
