"""Tables as the templates ask for them: cells as text, and column widths measured so that no figure is clipped.

Fixed widths also spare the engines their slowest work.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, sqrt
from typing import Any

from jinja2 import Environment, Undefined, pass_environment
from markupsafe import Markup

from stabbatch.writers.charts.lettering import text_width
from stabbatch.writers.charts.svg import PAGE_WIDTH
from stabbatch.writers.pdf import figures
from stabbatch.writers.pdf.figures import Rounding
from stabbatch.writers.pdf.text import one_line

# As in report.css.
_SIZE, _PADDING, _INDENT = 7.2, 7.0, 4.0
_RUNNING_NUMBER, _LEAST_FOR_WORDS, _SHORT_WORDS, _MOST_SLACK = 30.0, 72.0, 110.0, 40.0
_BAND_ROWS = 5
# As in booklet/parts.html.
_SMALL_SIZE, _GAP, _MOST_BLOCKS, _MOST_BLOCK_ROWS = 6.3, 10.0, 3, 30


@dataclass(frozen=True)
class Column:
    """`field` is a dotted path into each row. With a `unit`, even "", the column holds figures; with none, words."""

    title: str
    field: str | int
    unit: str | None = None
    decimals: int | None = None
    rounding: Rounding = "nearest"
    factor: float = 1.0
    keep: bool = False  # printed even when it is empty


@dataclass(frozen=True)
class Filled:
    title: str
    unit: str | None
    cells: list[str]
    width: float  # in points: what it would like, then what it gets
    wraps: bool = False

    @property
    def is_words(self) -> bool:
        return self.unit is None


@dataclass(frozen=True)
class Table:
    columns: list[Filled]

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(column.cells for column in self.columns), strict=True))

    @property
    def bands(self) -> list[list[Markup]]:
        """Several rows as one, line under line: easy on the eye, and half the work for WeasyPrint.

        A band is five rows, or runs from one name in the first column to the next. There are none if words wrap.
        """
        if any(column.wraps for column in self.columns):
            return []
        names = self.columns[0].cells
        starts = [row for row, name in enumerate(names) if name or not row]
        if len(starts) == len(names):
            starts = list(range(0, max(1, len(names) - 1), _BAND_ROWS))  # no band of one row
        spans = list(pairwise([*starts, len(names)]))
        return [[Markup("\n").join(column.cells[start:end]) for column in self.columns] for start, end in spans]

    @property
    def has_room_for_units(self) -> bool:
        """Beside the titles, rather than under them."""
        return all(
            _width(column.title, True) + _width(f" {column.unit}", False) + _PADDING <= column.width
            for column in self.columns
            if column.unit
        )


@pass_environment
def lay_out(
    environment: Environment,
    rows: Iterable[Any],
    columns: Iterable[Column],
    width: float = PAGE_WIDTH,
    keys: int = 1,
) -> list[Table]:
    """One table, or several where the columns do not fit across; each then repeats the first `keys` columns."""
    rows = list(rows)
    filled = [(index < keys, column) for index, column in _filled_columns(environment, rows, columns).items()]
    if not rows or not filled:
        return []
    first, rest = ([column for is_key, column in filled if is_key == wanted] for wanted in (True, False))
    for count in range(1, len(rest) + 1):
        size = ceil(len(rest) / count)
        parts = [[*first, *rest[at : at + size]] for at in range(0, len(rest), size)]
        if size == 1 or all(sum(map(_least_width, part)) <= width for part in parts):
            return [Table(_fitted(part, width)) for part in parts]
    return [Table(_fitted(first, width))]


@pass_environment
def abreast(environment: Environment, rows: Iterable[Any], columns: Iterable[Column]) -> list[Table]:
    """Figures in small type, in as many blocks across the page as fit. Each table is read down, then across."""
    rows = list(rows)
    filled = [
        replace(column, width=(column.width - _PADDING) * _SMALL_SIZE / _SIZE + _PADDING - 0.5)
        for column in _filled_columns(environment, rows, columns).values()
    ]
    if not rows or not filled:
        return []
    needed = sum(column.width for column in filled)
    blocks = max(1, min(_MOST_BLOCKS, int((PAGE_WIDTH + _GAP) // (needed + _GAP))))
    stretch = ((PAGE_WIDTH + _GAP) / blocks - _GAP) / needed
    count = ceil(len(rows) / blocks / _MOST_BLOCK_ROWS)
    height = max(min(len(rows), _BAND_ROWS), ceil(len(rows) / blocks / count))
    tables = []
    for top in range(0, len(rows), blocks * height):
        across: list[Filled] = []
        for start in range(top, min(len(rows), top + blocks * height), height):
            across += [Filled("", "", [""] * height, _GAP)] if across else []
            across += [
                replace(each, cells=(each.cells[start:] + [""] * height)[:height], width=round(each.width * stretch, 1))
                for each in filled
            ]
        tables.append(Table(across))
    return tables


def widths_for_words(rows: Sequence[Sequence[str]]) -> list[float]:
    """For a table of words across the page, whose first row may be in bold."""
    columns = [
        Filled("", None, [], max(_width(cell, True) for cell in cells) + _PADDING) for cells in zip(*rows, strict=True)
    ]
    return [column.width for column in _fitted(columns, PAGE_WIDTH)]


def _filled_columns(environment: Environment, rows: Sequence[Any], columns: Iterable[Column]) -> dict[int, Filled]:
    """By their places, without the empty ones."""
    valued = [(column, [_value(environment, row, column.field) for row in rows]) for column in columns]
    return {
        index: _filled(column, values)
        for index, (column, values) in enumerate(valued)
        if column.keep or any(value not in (None, "") for value in values)
    }


def _value(environment: Environment, row: Any, field: str | int) -> Any:
    """None where the path ends early; "" where a row that is a mapping, such as a total, leaves the cell out."""
    if isinstance(row, Mapping) and field not in row and str(field).split(".")[0] not in row:
        return ""
    for part in field.split(".") if isinstance(field, str) else [field]:
        if row is None:
            break
        row = environment.getitem(row, part)
    return str(row) if isinstance(row, Undefined) else row


def _filled(column: Column, values: Sequence[Any]) -> Filled:
    if column.unit is None:
        cells = [value if isinstance(value, Markup) else "" if value is None else one_line(value) for value in values]
    else:
        values = [value * column.factor if isinstance(value, int | float) else value for value in values]
        places = column.decimals
        if places is None:
            places = figures.decimals(column.unit, (value for value in values if not isinstance(value, str)))
        cells = [
            value if isinstance(value, str) else figures.rounded(value, places, column.rounding) for value in values
        ]
    # The last row may be a total, in bold.
    widths = [_width(cell, isinstance(cell, Markup)) for cell in set(cells)] + [
        _width(cell, True) for cell in cells[-1:]
    ]
    widths += [_width(word, True) for word in column.title.split()] + [_width(column.unit or "", False)]
    return Filled(column.title, column.unit, cells, max(widths) + _PADDING + (_INDENT if column.unit is None else 0.0))


def _width(cell: str, bold: bool) -> float:
    return text_width(cell.striptags() + "  " if isinstance(cell, Markup) else cell, _SIZE, bold)


def _least_width(column: Filled) -> float:
    return min(column.width, _LEAST_FOR_WORDS) if column.is_words else column.width


def _fitted(columns: Sequence[Filled], width: float) -> list[Filled]:
    fits = sum(column.width for column in columns) <= width
    widths = _widened(columns, width) if fits else _narrowed(columns, width)
    return [
        replace(column, width=round(given, 1), wraps=given < column.width - 0.01)
        for column, given in zip(columns, widths, strict=True)
    ]


def _widened(columns: Sequence[Filled], width: float) -> list[float]:
    """Evenly, but for running numbers; what is left goes to the names, or to the end of a table of words."""
    names = [index for index, column in enumerate(columns) if column.is_words and column.width > _RUNNING_NUMBER]
    each = (width - sum(column.width for column in columns)) / len(columns)
    each = min(each, _MOST_SLACK) if names else each
    widths = [
        column.width + (each if index in names or not column.is_words else 0.0) for index, column in enumerate(columns)
    ]
    widths[names[0] if names and not all(column.is_words for column in columns) else -1] += width - sum(widths)
    return widths


def _narrowed(columns: Sequence[Filled], width: float) -> list[float]:
    """Figures and short words keep their width; long words wrap, and share what is left by their lengths."""
    words = sorted((index for index, column in enumerate(columns) if column.is_words), key=lambda at: columns[at].width)
    widths = [0.0 if column.is_words else column.width for column in columns]
    for done, index in enumerate(words):
        left = width - sum(widths)
        share = sqrt(columns[index].width) / sum(sqrt(columns[at].width) for at in words[done:])
        widths[index] = min(columns[index].width, max(share * left, min(left / (len(words) - done), _SHORT_WORDS)))
    return widths
