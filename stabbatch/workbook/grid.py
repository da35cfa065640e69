"""A sheet as its filled cells, whatever the file type. Rows and columns count from 0."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property, lru_cache
from typing import NamedTuple

from stabbatch.model.messages import Source

# Larger merges are banners or accidents, never a heading or a value that several rows share.
_LARGEST_MERGE = 2_000
_MOST_MERGED_CELLS = 200_000
_LONGEST_TEXT = 32_767  # as in Excel


@dataclass(frozen=True)
class Fault:
    """An error value such as #REF!, or a formula that has no value."""

    text: str

    def __str__(self) -> str:
        return self.text


Value = float | str | bool | datetime | Fault
Merge = tuple[int, int, int, int]  # top, left, bottom, right


@lru_cache(maxsize=50_000)
def address(row: int, column: int) -> str:
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"


class Cell(NamedTuple):
    sheet: str
    row: int
    column: int
    value: Value
    percent: bool = False  # shown as 90%, stored as 0.9
    summed: bool = False  # a SUM or SUBTOTAL formula

    @property
    def source(self) -> Source:
        return Source(self.sheet, address(self.row, self.column))

    @property
    def text(self) -> str:
        if isinstance(self.value, float):
            return f"{self.value:.12g}"
        if isinstance(self.value, datetime):
            return self.value.date().isoformat()
        return " ".join(str(self.value).split())


def extent(cells: Collection[Cell]) -> str:
    rows, columns = [cell.row for cell in cells], [cell.column for cell in cells]
    return f"{address(min(rows), min(columns))}:{address(max(rows), max(columns))}"


@dataclass(eq=False)
class Grid:
    """Cells by their place in this view of the sheet. Each keeps its true address, also when the view is turned."""

    name: str
    hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    turned: bool = False

    def add(self, row: int, column: int, value: Value, percent: bool = False, summed: bool = False) -> None:
        value = value[:_LONGEST_TEXT] if isinstance(value, str) else value
        if not isinstance(value, str) or value.strip(" \t\r\n\xa0\u2007\u202f\u200b\u3000\ufeff"):
            self.rows.setdefault(row, {})[column] = Cell(self.name, row, column, value, percent, summed)

    def at(self, row: int, column: int) -> Cell | None:
        return self.rows.get(row, {}).get(column)

    def shown_at(self, row: int, column: int) -> Cell | None:
        """What is seen at a place, which for a merged range is its first cell."""
        return self.at(row, column) or self._merged.get((row, column))

    def source(self, row: int, column: int) -> Source:
        return Source(self.name, address(column, row) if self.turned else address(row, column))

    def cells(self) -> Iterator[Cell]:
        for row in sorted(self.rows):
            yield from self.line(row)

    def line(self, row: int) -> list[Cell]:
        return [cell for _, cell in sorted(self.rows.get(row, {}).items())]

    @cached_property
    def transposed(self) -> "Grid":
        rows: dict[int, dict[int, Cell]] = {}
        for row, line in self.rows.items():
            for column, cell in line.items():
                rows.setdefault(column, {})[row] = cell
        merges = [(left, top, right, bottom) for top, left, bottom, right in self.merges]
        return Grid(self.name, self.hidden, rows, merges, turned=not self.turned)

    def only(self, rows: Iterable[int]) -> "Grid":
        kept = {row: self.rows[row] for row in rows if row in self.rows}
        return Grid(self.name, self.hidden, kept, self.merges, self.hidden_rows, self.turned)

    def corner(self, rows: int, cells: int) -> "Grid":
        """The first cells of the first filled rows; the grid itself if that is all of it."""
        if len(self.rows) <= rows and all(len(line) <= cells for line in self.rows.values()):
            return self
        kept = {row: dict(sorted(self.rows[row].items())[:cells]) for row in sorted(self.rows)[:rows]}
        return Grid(self.name, self.hidden, kept, self.merges)

    def values(self) -> list[list[object]]:
        table: list[list[object]] = [[] for _ in range(max(self.rows, default=-1) + 1)]
        for row, line in self.rows.items():
            table[row] = [None] * (max(line) + 1)
            for column, cell in line.items():
                table[row][column] = str(cell.value) if isinstance(cell.value, Fault) else cell.value
        return table

    @cached_property
    def _merged(self) -> dict[tuple[int, int], Cell]:
        merged: dict[tuple[int, int], Cell] = {}
        budget = _MOST_MERGED_CELLS
        for top, left, bottom, right in self.merges:
            first, size = self.at(top, left), (bottom - top + 1) * (right - left + 1)
            if first and 0 < size <= min(_LARGEST_MERGE, budget):
                budget -= size
                merged.update({(r, c): first for r in range(top, bottom + 1) for c in range(left, right + 1)})
        return merged
