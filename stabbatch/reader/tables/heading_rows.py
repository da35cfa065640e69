"""Whether some rows of a sheet are the headings of a layout, and what each column then is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from stabbatch.reader.cells.numbers import figure_in, is_blank, is_numeric
from stabbatch.reader.tables.headings import STEEPEST_HEEL_DEG, Heading, HeadingReader
from stabbatch.workbook.catalogue.fields import Field, Layout
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.units import Dimension, find_unit, is_unit
from stabbatch.workbook.words import alternatives, fold, words

# The column that names the rows of a table with numbers across, where its corner does not say what they are.
UNNAMED = Field("unnamed", "The first column", Dimension.NUMBER)

_MOST_ROWS_ABOVE, _MOST_ROWS_BELOW = 2, 3
_MOST_COLUMNS = 2_000
_LEAST_HEEL_DEG = 10


@dataclass(frozen=True)
class Head:
    """The heading of one column. A misspelt one has the field that it is near."""

    index: int
    cells: tuple[Cell, ...]
    heading: Heading | None = None
    is_misspelt: bool = False

    @property
    def key(self) -> str | None:
        return self.heading.field.key if self.heading else None

    @property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)


@dataclass(frozen=True)
class HeadingRows:
    layout: Layout
    top: int
    bottom: int
    heads: tuple[Head, ...]

    @property
    def merit(self) -> float:
        """How much of it was understood."""
        known = [head.heading for head in self.heads if head.heading and not head.is_misspelt]
        # One band over many columns may lend them all its name, each with its own heading left in doubt.
        doubted = {each.field: each for each in known if each.doubt}
        counted = [*(each for each in known if not each.doubt and each.field is not UNNAMED), *doubted.values()]
        # A trim that stands over one column only may be the table's title.
        trims = [each for each in known if each.number and self.layout.by_trim]
        title_parts = trims[0].parts - 1 if len(trims) == 1 else 0
        return sum(1 + 0.1 * each.parts - 0.15 * bool(each.doubt) for each in counted) - 0.1 * title_parts


def satisfies(layout: Layout, heads: Sequence[Head]) -> bool:
    """Misspelt headings count, so that the slip can be pointed at, but only among more that are right."""
    sound = [head for head in heads if head.heading and not head.is_misspelt]
    heads = heads if len(sound) > sum(head.is_misspelt for head in heads) else sound
    keys = {head.key for head in heads}
    if layout.across:
        numbers = {head.heading.number for head in heads if head.heading and head.key == layout.across}
        return len(numbers) >= 2 and bool(keys & {UNNAMED.key, *alternatives(layout.needs[0])})
    return all(keys.intersection(alternatives(group)) for group in layout.needs)


class HeadingSearch:
    """Looks for the headings of one layout on one grid."""

    def __init__(self, grid: Grid, reader: HeadingReader) -> None:
        self.grid, self.reader, self.layout = grid, reader, reader.layout
        self._corner_words = frozenset(words(self.layout.corner))
        self._next_row = dict(pairwise(sorted(grid.rows)))

    def at(self, row: int, floor: int) -> HeadingRows | None:
        """The best headings that take in this row and none above `floor`."""
        if not self._may_be_heading(row):
            return None
        bottoms = [row, *self._rows_below(row)]
        tops = [*bottoms, *self._rows_above(row, floor)]
        spans = [(top, bottom) for top in tops for bottom in bottoms if top <= bottom]
        # Where the table holds only words, its first rows cannot be told from a second line of headings.
        is_wordy = not any(self.layout[key].is_numeric for keys in self.layout.needs for key in alternatives(keys))
        best = None
        for top, bottom in sorted(spans, key=lambda span: span[1] - span[0]):
            found = HeadingRows(self.layout, top, bottom, self._heads(top, bottom))
            if satisfies(self.layout, found.heads) and (best is None or found.merit > best.merit + 1e-9):
                best = found
                if is_wordy:
                    break
        return best if best and best.top <= row else None

    def _may_be_heading(self, row: int) -> bool:
        cells = list(self.grid.rows[row].values())
        numbers = sum(map(is_numeric, cells))
        if len(cells) > _MOST_COLUMNS or (numbers == len(cells) and not self.layout.across):
            return False
        if self.layout.across and numbers >= 2:
            return self._is_row_of_numbered_headings(row)
        words_in_row = [cell for cell in cells if isinstance(cell.value, str) and not is_numeric(cell)]
        if numbers >= len(words_in_row):
            return False
        return sum(self.reader.read(cell.text) is not None for cell in words_in_row) > 2 * numbers

    def _is_row_of_numbered_headings(self, row: int) -> bool:
        cells = self.grid.line(row)
        if self.layout.across and self.layout[self.layout.across].counts is Dimension.ANGLE and not _are_heels(cells):
            return False
        if is_numeric(cells[0]):
            below = self.grid.rows.get(self._next_row.get(row, -1), {})
            return bool(below) and min(below) < min(self.grid.rows[row]) and _rise_or_fall(cells)
        if not any(is_numeric(one) and is_numeric(other) for one, other in pairwise(cells)):
            return False
        lead = [cell for cell in cells[:4] if isinstance(cell.value, str) and not is_numeric(cell)]
        return any(self._is_corner_text(cell.text) for cell in lead)

    def _is_corner_text(self, text: str) -> bool:
        heading = self.reader.read(text) or self._corner(text)
        if heading is None:
            return is_unit(text) or (len(text) > 5 and self.reader.nearest(text) is not None)
        return heading.field.key in (UNNAMED.key, "trim_m", *alternatives(self.layout.needs[0]))

    def _rows_above(self, row: int, floor: int) -> Iterator[int]:
        left = min(self.grid.rows[row])
        for above in range(row - 1, max(floor, row - _MOST_ROWS_ABOVE) - 1, -1):
            line = self.grid.rows.get(above)
            if not line or any(map(is_numeric, line.values())):
                return
            first = line[min(line)].text
            heading = self.reader.read(first)
            is_title = (
                len(line) == 1 and min(line) <= left and (not heading or (heading.number and self.layout.by_trim))
            )
            if is_title or first.endswith((":", "=")) or words(first) == ["unit"]:
                return
            yield above

    def _rows_below(self, row: int) -> Iterator[int]:
        for below in range(row + 1, row + _MOST_ROWS_BELOW + 1):
            cells = self.grid.line(below)
            if not cells:
                beyond = self.grid.line(below + 1)
                if len(beyond) > 1 and all(is_unit(cell.text.strip("()[]")) or is_blank(cell) for cell in beyond):
                    yield below + 1
                return
            is_numbered = self._may_add_numbers(row, below) and sum(map(is_numeric, cells))
            is_heading = (is_numbered and self._is_row_of_numbered_headings(below)) or self._is_row_of_trims(below)
            if any(map(is_numeric, cells)) and not is_heading:
                return
            yield below

    def _is_row_of_trims(self, row: int) -> bool:
        """Several numbers, all under one band that speaks of trim."""
        numbers = {index: cell for index, cell in self.grid.rows[row].items() if is_numeric(cell)}
        above = self.grid.rows.get(row - 1, {})
        if not self.layout.by_trim or len(numbers) < 2:
            return False
        bands = {max((at for at in above if at <= index), default=-1) for index in numbers}
        return len(bands) == 1 and -1 not in bands and "trim" in words(above[bands.pop()].text)

    def _may_add_numbers(self, top: int, row: int) -> bool:
        """Waterlines may have both their numbers and their heights above them, but heels come once."""
        if self.layout.across is None:
            return False
        has_numbers = any(is_numeric(cell) for above in range(top, row) for cell in self.grid.line(above))
        return not has_numbers or self.layout[self.layout.across].counts is Dimension.LENGTH

    def _heads(self, top: int, bottom: int) -> tuple[Head, ...]:
        heads = [self._head(index, cells) for index, cells in self._stacks(top, bottom).items()]
        if self.layout.across:
            heads = self._with_corner(heads, bottom)
        found = {head.key for head in heads}
        return tuple(head if head.heading or len(found) < 2 else self._misspelt(head, found) for head in heads)

    def _stacks(self, top: int, bottom: int) -> dict[int, tuple[Cell, ...]]:
        """Each column's cells from the top down. A group heading also stands over the columns to its right."""
        indexes = sorted({index for row in range(top, bottom + 1) for index in self.grid.rows.get(row, {})})
        stacks: dict[int, list[Cell]] = {index: [] for index in indexes}
        for row in range(top, bottom + 1):
            group = None
            for index in indexes:
                cell, under = self.grid.shown_at(row, index), self.grid.at(row + 1, index) if row < bottom else None
                if cell:
                    is_merged = self.grid.shown_at(row, index + 1) is cell or self.grid.at(row, index) is None
                    group = cell if under and not is_merged and not _is_aside(under) else None
                cell = cell or (group if under else None)
                if cell and cell not in stacks[index] and not is_blank(cell, for_number=False):
                    stacks[index].append(cell)
        return {index: tuple(cells) for index, cells in stacks.items() if cells}

    def _head(self, index: int, cells: tuple[Cell, ...]) -> Head:
        texts = [repr(cell.value) if isinstance(cell.value, float) else cell.text for cell in cells]
        return Head(index, cells, self.reader.read_stack([text.removesuffix(".0") for text in texts]))

    def _misspelt(self, head: Head, found: set[str | None]) -> Head:
        near = self.reader.nearest(head.text) or self.reader.nearest(head.cells[-1].text)
        return head if near is None or near.key in found else replace(head, heading=Heading(near), is_misspelt=True)

    def _with_corner(self, heads: list[Head], bottom: int) -> list[Head]:
        """Read corners such as "STN/WL", and give a table with an empty corner its first column."""
        heads = [head if head.heading else replace(head, heading=self._corner(head.text)) for head in heads]
        keys = alternatives(self.layout.needs[0])
        across = [head.index for head in heads if head.key == self.layout.across]
        if any(head.key in keys for head in heads) or not across:
            return [replace(head, heading=None) if head.key == UNNAMED.key else head for head in heads]
        below = self.grid.rows.get(self._next_row.get(bottom, -1), {})
        named = {head.index for head in heads if head.heading and head.key != UNNAMED.key}
        index = max((index for index in below if index < across[0] and index not in named), default=None)
        corner = next((head for head in heads if head.index == index), None)
        heads = [
            replace(head, heading=None) if head.key == UNNAMED.key and head is not corner else head for head in heads
        ]
        if index is not None and corner is None:
            heads.append(Head(index, (), Heading(UNNAMED)))
        return sorted(heads, key=lambda head: head.index)

    def _corner(self, text: str) -> Heading | None:
        """The corner's other words are kept as its context, since they may hold the unit of the numbers across."""
        text = fold(text)
        if self._speaks_of_across(text):
            return Heading(UNNAMED, context=text)
        for gap in re.finditer(r" ?[/\\|] ?| ", text):
            parts = (text[: gap.start()], text[gap.end() :])
            for down, across in (parts, parts[::-1]):
                if self._speaks_of_across(across) and (heading := self._key_heading(down.strip(" ↓→"))):
                    return replace(heading, context=across)
        return None

    def _key_heading(self, text: str) -> Heading | None:
        """A word before "station" leaves it a station's number, where one before "draft" may make it another draft."""
        last = self.reader.read(text.partition(" ")[2]) if re.fullmatch(r"[a-z]+ [a-z]+", text) else None
        return self.reader.read(text) or (last if last and last.field.dimension is Dimension.NUMBER else None)

    def _speaks_of_across(self, text: str) -> bool:
        counts = self.layout[self.layout.across].counts if self.layout.across else None
        if counts is None or re.search(r"\d", text) or text.count("(") != text.count(")"):
            return False
        said = {word for word in words(text) if not (find_unit(word, counts) or find_unit(word, Dimension.LENGTH))}
        return bool(said) and said <= self._corner_words


def _is_aside(cell: Cell) -> bool:
    return is_unit(cell.text) or cell.text.startswith(("(", "["))


def _are_heels(cells: list[Cell]) -> bool:
    values = [abs(figure.value) for cell in cells if (figure := figure_in(cell))]
    is_whole = 2 * sum(value.is_integer() for value in values) > len(values)
    return is_whole and _LEAST_HEEL_DEG <= max(values) <= STEEPEST_HEEL_DEG


def _rise_or_fall(cells: list[Cell]) -> bool:
    values = [figure.value for cell in cells if (figure := figure_in(cell))]
    steps = [after - before for before, after in pairwise(values)]
    return all(step > 0 for step in steps) or all(step < 0 for step in steps)
