"""The rows of any list as the lines of a tally, so that its totals are told by arithmetic."""

import re
from dataclasses import replace

from stabbatch.model.tally import WORDED, Hint, Line, Typed
from stabbatch.model.tally.sieve import Finding, sift
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.tables.table import Row, Table
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import words

_TOTAL = re.compile(r"(?<![a-z])(sub[- ]?totals?|totals?|sum|σ|∑)(?![a-z])")
_ADDING_UP = (Dimension.MASS, Dimension.MOMENT, Dimension.AREA, Dimension.VOLUME, Dimension.INERTIA)
_HEIGHTS = ("vcg_m", "above_base_m")
_BOX_SIDES = ("x_aft", "x_fwd", "y_min", "y_max", "z_bottom", "z_top")
_NO_CENTRES = ("sounding_m", "ullage_m", "unit_weight_t", "x_aft_m", "x_fwd_m", *_BOX_SIDES)


def is_total_name(name: str, book: Book) -> bool:
    """It suggests a reading, and drops nothing."""
    return bool(_TOTAL.search(book.vocabulary.translate(name)))


def as_typed(cell: Cell, is_total: bool = False) -> Typed:
    """The figure as it stands. Excel keeps no trailing zeros, so an item's small whole number has a decimal."""
    figure = figure_in(cell)
    value = figure.value if figure else 0.0
    half_step = 0.5 * 10.0 ** -len(f"{value:.9f}".rstrip("0").partition(".")[2])
    return Typed(value, min(half_step, max(0.05, (0.1 if is_total else 0.02) * abs(value))), cell.source)


def typed_in(entry: Entry, is_total: bool = False) -> Typed | None:
    if (value := entry.peek()) is None or entry.cell is None:
        return None
    slack = as_typed(entry.cell, is_total).slack
    slack = min(slack, 0.05) if entry.field.dimension is Dimension.LENGTH else slack
    return Typed(value, slack * entry.column.unit.size, entry.source)


def total_label(row: Row) -> str:
    """The word "Total" often stands in another column than the items' names."""
    return next((cell.text for cell in row.cells if is_total_name(cell.text, row.table.book)), "")


def line_of(row: Row, name: str, size_key: str) -> Line:
    hint = _hint(name, row.table.book)
    fields = sorted({column.field.key: column.field for column in row.table.columns}.items(), key=_height_first)
    sums: dict[str, Typed] = {}
    centres: dict[str, Typed] = {}
    for key, field in fields:
        is_centre = field.dimension is Dimension.LENGTH
        is_wanted = (is_centre or field.dimension in _ADDING_UP) and key not in _NO_CENTRES
        if is_wanted and (typed := typed_in(row[key], is_total=bool(hint))):
            (centres if is_centre else sums)[key] = typed
    size, cell = sums.pop(size_key, None), row[size_key].cell
    ends = [end for key in ("x_aft_m", "x_fwd_m") if row.table.get(key) and (end := typed_in(row[key]))]
    if len(ends) == 2 and size and not hint:
        centres.setdefault("lcg_m", Typed((ends[0].value + ends[1].value) / 2))
    # What cannot be read cannot be proved, so it is taken as an item, whose reader says what is wrong with it.
    is_unreadable = size is None and bool(row[size_key])
    source = (row["name"] or row[size_key]).source
    return Line(
        name,
        source,
        size,
        sums,
        centres,
        hint=None if is_unreadable else hint or ("maybe" if not name or (cell and cell.summed) else None),
        starts_section=row.is_after_gap,
        is_whole=size is not None and any(key in centres for key in _HEIGHTS),
        is_confirmed=any(row.table.book.log.is_confirmed(each.source) for each in row.cells),
    )


def _height_first(item: tuple[str, object]) -> bool:
    return item[0] not in _HEIGHTS


def _hint(name: str, book: Book) -> Hint | None:
    text = book.vocabulary.translate(name)
    if match := _TOTAL.search(text):
        return "part" if "sub" in match[0] or words(_TOTAL.sub(" ", text)) else "whole"
    return None


def leave_out(row: Row, found: Finding, condition: str | None = None) -> None:
    """Enter a total in the ledger."""
    line, book = found.line, row.table.book
    fate = "set aside" if line.is_confirmed and not found.is_total else "proved"
    book.ledger.leave_out(row.cells, line.name, "a total", fate, condition)  # type: ignore[arg-type]
    if line.hint not in (*WORDED, "maybe"):
        book.log.warn(
            "This row adds up the rows next to it, so it was read as their total and not counted. If it is no total,"
            ' type its cell and "correct" on the Names sheet.',
            line.place,
        )


def counted_rows(table: Table, size_key: str) -> list[Row]:
    """The rows of a list less its totals, each of which is proved or stops the pass. `size_key` is what adds up."""
    rows, lines, is_new = list(table.rows()), {}, False
    for row in rows:
        name = row["name"].text() or total_label(row)
        line = line_of(row, name, size_key)
        has_more = any(row[key] for key in row.filled() if key != "name")
        if line.size or line.sums or (line.hint in WORDED and not has_more):
            lines[row] = replace(line, starts_section=line.starts_section or is_new)
        is_new = not has_more
    totals = set()
    for row, found in zip(lines, sift(list(lines.values())), strict=True):
        if doubt := found.doubt:
            table.book.log.unexplained(*doubt)
        if not found.is_counted:
            totals.add(row)
            leave_out(row, found)
    return [row for row in rows if row not in totals]
