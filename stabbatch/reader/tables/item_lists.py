"""Lists of items with their values, such as Vessel."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import count, pairwise

from stabbatch.model.messages import NOWHERE, did_you_mean
from stabbatch.reader.book import Book
from stabbatch.reader.cells.datums import Datum, split_datum
from stabbatch.reader.cells.numbers import is_blank, is_numeric, side_of
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.tables.captions import Remarks
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.headings import Heading, why_unused
from stabbatch.workbook.catalogue.drafts import line_variant
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.units import is_unit
from stabbatch.workbook.words import fold, words

_VALUE_HEADINGS = (["value"], ["data"], ["entry"])
_LABEL_HEADINGS = (["item"], ["parameter"], ["description"], ["particulars"])
_LONGEST_SYMBOL = 5


@dataclass(frozen=True)
class Pair:
    """A label and what follows it. `heading` is None where the label is not known."""

    label: Cell
    heading: Heading | None
    value: Cell | None
    place: tuple[int, int]  # of the value, or of where it belongs
    cells: tuple[Cell, ...]
    side: str = ""
    more: tuple[Cell, ...] = ()  # further cells of a list


@dataclass
class Items:
    """The entries of one or several lists. An item that is not there gives a blank entry."""

    layout: Layout
    book: Book
    entries: list[Entry] = field(default_factory=list)
    lists: list[tuple[Grid, Sequence[Pair]]] = field(default_factory=list)  # as they were added

    def __getitem__(self, key: str) -> Entry:
        found = self.all(key)
        if found:
            return next(filter(None, found), found[0])
        return Entry(
            Column(self.book, Heading(self.layout[key]), NOWHERE, (), Remarks(()), is_present=False), None, NOWHERE
        )

    def all(self, key: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.field.key == key]

    def add(self, grid: Grid, pairs: Sequence[Pair]) -> None:
        """Take the known items, and report the others."""
        self.lists.append((grid, pairs))
        remarks = Remarks(
            [self.book.vocabulary.translate(each.label.text) for each in pairs if not (each.heading or each.value)]
        )
        for pair in pairs:
            self.book.ledger.use(pair.cells)
            if pair.heading is None:
                self._report_unknown(pair)
            elif not pair.heading.field.is_passed_over:
                self._add(grid, pair, pair.heading, remarks)
            elif pair.value:
                self.book.log.note(f'"{pair.label.text}" was not used: {why_unused(pair.heading)}.', pair.label.source)

    def _add(self, grid: Grid, pair: Pair, heading: Heading, remarks: Remarks) -> None:
        variant = line_variant(heading.field, self.book.vocabulary.translate(pair.label.text), heading.datum.water_t_m3)
        heading = replace(heading, context=variant)
        column = Column(self.book, heading, pair.label.source, [pair.value] if pair.value else [], remarks)
        entry = Entry(
            column, pair.value, pair.value.source if pair.value else grid.source(*pair.place), pair.side, pair.more
        )
        twins = [
            each
            for each in self.all(heading.field.key)
            if each and (each.column.heading.number, each.column.heading.context) == (heading.number, variant)
        ]
        if entry:
            column.check_heading()
        if entry and twins and not _agree(entry, twins[0]):
            entry.error(f"{heading.field.label} is also given at {twins[0].source}, differently. Keep one of the two.")
        if not twins:
            self.entries.append(entry)

    def _report_unknown(self, pair: Pair) -> None:
        if pair.value is None or is_blank(pair.value) or words(pair.label.text) in _LABEL_HEADINGS:
            return
        log, label = self.book.log, pair.label.text
        way_out = 'type it with its meaning, or with "ignore", on the Names sheet'
        if near := self.book.headings(self.layout).nearest(label):
            log.error(
                f'"{label}" is not known. Did you mean "{near.heading}"? Correct it, or {way_out}.', pair.label.source
            )
        else:
            guess = did_you_mean(label, [each.label for each in self.layout.fields if not each.is_passed_over])
            log.warn(f'"{label}" is not known and was ignored.{guess} Correct it, or {way_out}.', pair.label.source)


def _agree(one: Entry, other: Entry) -> bool:
    if not one.field.is_numeric:
        return fold(one.text() or "") == fold(other.text() or "")
    pairs = list(zip(one.numbers(), other.numbers(), strict=False))
    return all(
        a == b or (isinstance(a, float) and isinstance(b, float) and abs(a - b) <= 1e-3 * abs(a)) for a, b in pairs
    )


def find_items(grid: Grid, layout: Layout, book: Book, may_run_across: bool = True) -> tuple[Grid, list[Pair]]:
    """The labels and values of a sheet, which may run down or across, and the view of it that they are in."""
    grid = _labels_first(grid)
    down = list(_ItemSearch(grid, layout, book).pairs())
    across = list(_ItemSearch(grid.transposed, layout, book).pairs()) if may_run_across else down
    return (grid.transposed, across) if count_known(across) > count_known(down) else (grid, down)


def _labels_first(grid: Grid) -> Grid:
    """The sheet with its columns swapped, if "Value" stands to the left of "Item"."""
    for line in grid.rows.values():
        places = {tuple(words(cell.text)): place for place, cell in line.items()}
        value, item = places.get(("value",)), places.get(("item",))
        if value is not None and item is not None and value < item:
            swap = {value: item, item: value}
            rows = {row: {swap.get(at, at): cell for at, cell in each.items()} for row, each in grid.rows.items()}
            return Grid(grid.name, grid.hidden, rows)
    return grid


def count_known(pairs: Sequence[Pair]) -> int:
    """How many known items have a value of the right kind."""
    return sum(
        1
        for pair in pairs
        if pair.heading and pair.value and (is_numeric(pair.value) or not pair.heading.field.is_numeric)
    ) - sum(
        1
        for pair in pairs
        if pair.heading and pair.value and pair.heading.field.is_numeric and not is_numeric(pair.value)
    )


class _ItemSearch:
    def __init__(self, grid: Grid, layout: Layout, book: Book) -> None:
        self.grid, self.reader, self.vocabulary = grid, book.headings(layout), book.vocabulary
        self.value_places: list[int] = []  # from a heading row such as "Item | Value | Notes"
        self.headed_places: set[int] = set()
        self.section = grid.name

    def pairs(self) -> Iterator[Pair]:
        tabled = dict(self._lightship_tables())
        for row in sorted(self.grid.rows):
            line = sorted(self.grid.rows[row].items())
            if row in tabled:
                yield from tabled[row]
                continue
            places = [at for at, cell in line[1:] if words(self.vocabulary.translate(cell.text)) in _VALUE_HEADINGS]
            if places and not any(is_numeric(cell) for _, cell in line):
                self.value_places, self.headed_places = places, {at for at, _ in line}
                continue
            if len(line) > 1 and is_numeric(line[0][1]) and not is_numeric(line[1][1]):
                number = line[0][1]
                yield from (replace(pair, cells=(number, *pair.cells)) for pair in self._line(row, line[1:]))
            else:
                yield from self._line(row, line)

    def _lightship_tables(self) -> Iterator[tuple[int, list[Pair]]]:
        """The rows of a lightship that stands under the headings Weight, VCG and LCG."""
        for above, row in pairwise(sorted(self.grid.rows)):
            label, *values = self.grid.line(row)
            if "lightship" not in words(self.vocabulary.translate(label.text)) or sum(map(is_numeric, values)) < 2:
                continue
            pairs = []
            for place, top in self.grid.rows[above].items():
                heading, figure = self.reader.read(f"lightship {top.text}"), self.grid.at(row, place)
                if heading and figure and figure is not label:
                    pairs.append(Pair(top, heading, figure, (row, place), (figure,)))
            if len(pairs) > 1:
                yield from ((above, []), (row, pairs))

    def _line(self, row: int, line: list[tuple[int, Cell]]) -> Iterator[Pair]:
        is_first = True
        while line:
            (place, label), rest = line[0], line[1:]
            pair = (
                self._pair(row, place, label, rest) if isinstance(label.value, str) and not is_numeric(label) else None
            )
            if pair and (pair.heading or is_first) and (is_first or pair.value):
                if pair.value is None and not rest:
                    self.section = label.text
                yield pair
            line = [each for each in rest if not (pair and (pair.heading or is_first) and each[1] in pair.cells)]
            is_first = False

    def _heading(self, text: str) -> Heading | None:
        in_section = self.reader.read(f"{self.section} {text}") if "lightship" in words(self.section) else None
        return in_section or self.reader.read(text)

    def _pair(self, row: int, place: int, label: Cell, rest: list[tuple[int, Cell]]) -> Pair | None:
        heading = self._heading(label.text)
        if heading is None and (inline := self._in_one_cell(row, place, label, is_alone=not rest)):
            return inline
        if heading is None and len(rest) > 1 and not is_numeric(rest[0][1]) and self._heading(rest[0][1].text):
            return None  # a description or a section; the known label is next
        at = self._value_place(place, heading, rest)
        value = next((cell for index, cell in rest if index == at), None)
        cells = [label, *(cell for index, cell in rest if index <= at)]
        pair = Pair(label, heading, value, (row, at), tuple(cells))
        if heading and heading.field.is_list:
            pair = self._with_further_values(pair)
        after = [cell for index, cell in rest if index > at and cell not in pair.cells]
        return self._with_asides(pair, after)

    def _in_one_cell(self, row: int, place: int, label: Cell, is_alone: bool) -> Pair | None:
        """ "Lpp = 90 m", or on a row of its own "Lpp 90"."""
        parts = re.fullmatch(r"(.+?) ?[:=] ?(.+)", label.text)
        parts = parts or (re.fullmatch(r"(\D+) ([-+]?\d.*)", label.text) if is_alone else None)
        if not parts:
            return None
        name, value = label._replace(value=parts[1]), label._replace(value=parts[2])
        heading, is_marked = self._heading(parts[1]), parts[0][len(parts[1]) :].lstrip()[0] in ":="
        if heading and (is_marked or (heading.field.is_numeric and is_numeric(value))):
            return Pair(name, heading, value, (row, place), (label,))
        is_suspect = (is_marked and is_numeric(value)) or (len(parts[1]) > 4 and self.reader.nearest(parts[1]))
        return Pair(name, None, value, (row, place), (label,)) if is_alone and is_suspect and not heading else None

    def _with_further_values(self, pair: Pair) -> Pair:
        """A list may go on in the next cells, or in the cells below."""
        row, place = pair.place
        if pair.value is None or pair.heading is None:
            return pair
        more = []
        for at in count(place + 1):
            cell = self.grid.at(row, at)
            if cell is None or at in self.headed_places or is_numeric(cell) != pair.heading.field.is_numeric:
                break
            more.append(cell)
        for below in count(row + 1):
            if min(self.grid.rows.get(below, [-1])) != place:
                break
            more.append(self.grid.rows[below][place])
        return replace(pair, more=tuple(more), cells=(*pair.cells, *more))

    def _value_place(self, place: int, heading: Heading | None, rest: list[tuple[int, Cell]]) -> int:
        if beyond := [each for each in self.value_places if each > place]:
            is_filled = any(index == beyond[0] for index, _ in rest)
            astray = [index for index, cell in rest if index < beyond[0] and is_numeric(cell)]
            return astray[0] if astray and not is_filled else beyond[0]
        for (index, cell), following in zip(rest, [*(cell for _, cell in rest[1:]), None], strict=False):
            if cell.text in (":", "="):
                continue
            wants_number = heading is None or heading.field.is_numeric
            is_short = len(cell.text) <= _LONGEST_SYMBOL or (
                following and is_numeric(following) and " " not in cell.text
            )
            is_symbol = following and is_short and not is_numeric(cell) and not is_blank(cell)
            is_chosen = heading and heading.field.choices and not (following and is_numeric(following))
            if is_numeric(cell) or not wants_number or is_chosen or not (is_unit(cell.text) or is_symbol):
                return index
        return rest[-1][0] + 1 if rest else place + 1

    def _with_asides(self, pair: Pair, after: list[Cell]) -> Pair:
        """Take in a unit before or after the value, a side letter, and words such as "from midship"."""
        heading = pair.heading
        if heading is None or not heading.field.is_numeric:
            return pair
        asides = [cell for cell in pair.cells[1:] if cell is not pair.value and is_unit(cell.text)]
        side, taken = "", []
        for cell in after[:3]:
            rest, datum = split_datum(fold(cell.text))
            if heading.field.axis and side_of(cell.text):
                side = side_of(cell.text)
            elif is_unit(cell.text) or ((datum != Datum() or rest != fold(cell.text)) and (not rest or is_unit(rest))):
                asides.append(cell)
            else:
                break
            taken.append(cell)
        text = "".join(f" ({cell.text.strip('()[]')})" for cell in asides)
        fuller = self._heading(pair.label.text.rstrip(":= ") + text) if asides else None
        return replace(pair, heading=fuller or heading, cells=(*pair.cells, *taken), side=side)
