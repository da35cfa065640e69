"""A found table, taken into use: its rows give entries."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import is_numeric, side_of
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.captions import Caption, Remarks, captions_of
from stabbatch.reader.tables.column_choice import ColumnChoice
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.describing import record
from stabbatch.reader.tables.finding import Found
from stabbatch.reader.tables.headings import Heading
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Dimension, find_unit
from stabbatch.workbook.words import fold

_NOTE = re.compile(r"[*†]|(notes?|remarks?|nb|n\.b|source|all dimensions|prepared|checked|approved|signed|date)\b")


@dataclass(eq=False)
class Row:
    table: "Table"
    index: int
    captions: list[Caption] = field(default_factory=list)  # the loose text since the row before
    _entries: dict[str, Entry] = field(default_factory=dict)

    def __getitem__(self, key: str) -> Entry:
        if key not in self._entries:
            self._entries[key] = self._entry(key)
        return self._entries[key]

    def _entry(self, key: str) -> Entry:
        entries = [self.under(column) for column in self.table.all(key)]
        if len(entries) < 2:
            return entries[0] if entries else Entry(self.table.absent(key), None, self.source)
        # One column for each side.
        filled = [entry for entry in entries if entry and entry.cell and entry.cell.value != 0]
        if len(filled) > 1:
            filled[1].error(f"{filled[1].field.label} is given on both sides. Keep one of the two.")
        return next(iter([*filled, *filter(None, entries), *entries]))

    def under(self, column: Column) -> Entry:
        grid, place = self.table.found.grid, self.table.places[column]
        cell = grid.at(self.index, place)
        if cell is None and grid.merges and _is_shared_when_merged(column):
            cell = grid.shown_at(self.index, place)
        letter = grid.at(self.index, place + 1) if place + 1 in self.table.letter_places else None
        source = cell.source if cell else grid.source(self.index, place)
        return Entry(column, cell, source, side_of(letter.text) if letter else "")

    @property
    def cells(self) -> list[Cell]:
        return list(self.table.found.line(self.index).values())

    @cached_property
    def source(self) -> Source:
        return self.cells[0].source

    @property
    def caption(self) -> Caption:
        return Caption(" ".join(cell.text for cell in self.cells), self.source, tuple(self.cells))

    @property
    def is_after_gap(self) -> bool:
        grid, ignored = self.table.found.grid, self.table.book.ledger.ignored
        return self.index - 1 not in grid.rows and not any(
            grid.source(self.index - 1, place) in ignored for place in grid.rows[self.index]
        )

    @property
    def is_note(self) -> bool:
        """Whether a row of text alone is plainly a note."""
        text = fold(self.caption.text)
        return bool(_NOTE.match(text)) or (len(text.split()) > 3 and text.endswith(".")) or len(text.split()) > 9

    @property
    def is_remark(self) -> bool:
        """Whether a row of text alone is a note, or a sentence set off from the table."""
        return self.is_note or (self.is_after_gap and len(self.caption.text.split()) > 3)

    def filled(self) -> list[str]:
        """The keys of the columns that have a value in this row."""
        return [column.field.key for column in self.table.columns if self.under(column)]


class Table:
    def __init__(self, found: Found, book: Book, sheet_texts: Sequence[str] = ()) -> None:
        self.found, self.book, self.layout, self.sheet = found, book, found.layout, found.grid.name
        self.titles = captions_of(found.titles)
        titles = [book.vocabulary.translate(title.text) for title in reversed(self.titles)]
        self.remarks = Remarks([*titles, self.sheet], sheet_texts)
        self._data_rows = [row for row in found.rows if self.layout.named_rows or not found.is_caption(row)]
        choice = ColumnChoice(found, self._data_rows, book, self.remarks)
        self.places, self.letter_places = choice.places, choice.letter_places
        self.spare_places = choice.spare_places
        self._by_key: dict[str, list[Column]] = {}
        for column in self.places:
            self._by_key.setdefault(column.field.key, []).append(column)
        self._absent: dict[str, Column] = {}
        book.ledger.use([*found.repeats, *(cell for head in found.heads for cell in head.cells)])

    @property
    def columns(self) -> list[Column]:
        return list(self.places)

    @property
    def source(self) -> Source:
        return next(iter(self.places)).source

    @property
    def is_empty(self) -> bool:
        return not self._data_rows

    def get(self, key: str) -> Column | None:
        return next(iter(self.all(key)), None)

    def all(self, key: str) -> list[Column]:
        return self._by_key.get(key, [])

    def absent(self, key: str) -> Column:
        if key not in self._absent:
            heading = Heading(self.layout[key])
            self._absent[key] = Column(self.book, heading, self.source, (), self.remarks, is_present=False)
        return self._absent[key]

    def heading_text(self, column: Column) -> str:
        return next((head.text for head in self.found.heads if head.index == self.places.get(column)), "")

    def retype(self, column: Column, new_field: Field) -> None:
        """Settle what a column is, where its heading left that open."""
        self._by_key[column.field.key] = [each for each in self.all(column.field.key) if each is not column]
        column.heading = replace(column.heading, field=new_field)
        self._by_key[new_field.key] = [*self.all(new_field.key), column]

    def rows(self) -> Iterator[Row]:
        data_rows, captions = set(self._data_rows), list(self.titles)
        start = min(self.places.values(), default=0)
        for index in self.found.rows:
            line = self.found.line(index)
            if index not in data_rows:
                captions += captions_of(line.values())
                self._check_late_units(line)
                continue
            margin = [cell for place, cell in line.items() if place < start and not is_numeric(cell)]
            row = Row(self, index, captions + captions_of(margin))
            if not self._is_ignored(row):
                yield row
                captions = []

    def _is_ignored(self, row: Row) -> bool:
        """Whether Names has "ignore" for the row's name, or for the cell of its name or its weight."""
        ledger = self.book.ledger
        if not (ledger.ignored_names or ledger.ignored):
            return False
        entries = [row.under(column) for key in ("name", "compartment") for column in self.all(key)]
        name = next((entry.cell.text for entry in entries if entry.cell), "")
        vital = [row.under(column).source for key in ("name", "weight_t") for column in self.all(key)]
        if is_ignored := fold(name) in ledger.ignored_names or not ledger.ignored.isdisjoint(vital):
            ledger.leave_out(row.cells, name, '"ignore" on Names', "set aside")
        return is_ignored

    def _check_late_units(self, line: dict[int, Cell]) -> None:
        if any(map(is_numeric, line.values())):
            return  # the unit is that figure's
        for column, place in self.places.items():
            unit = find_unit(line[place].text, column.field.dimension) if place in line else None
            if unit and unit.size != column.unit.size:
                self.book.log.error(
                    "This unit stands apart from its heading. Put it in the heading.", line[place].source
                )

    def stated(self, caption: Caption, of: Field, value: str) -> Entry:
        """A figure that stands in a caption, as an entry like any other."""
        self.book.ledger.use(caption.cells)
        cell = (caption.cells[0] if caption.cells else Cell(self.sheet, 0, 0, ""))._replace(value=value)
        return Entry(Column(self.book, Heading(of), caption.source, [cell], self.remarks), cell, caption.source)

    def describe(self, content: str) -> None:
        headings = [cell for head in self.found.heads if head.heading for cell in head.cells]
        record(self.book.log, content + ", read across" * self.found.grid.turned, self.columns, headings)


def _is_shared_when_merged(column: Column) -> bool:
    """A weight in a merged cell belongs to one row; a centre or a condition holds for them all."""
    is_property = column.field.dimension in (Dimension.LENGTH, Dimension.DENSITY) and not column.heading.number
    return is_property or column.field.key == "condition"


def open_tables(found: Sequence[Found], book: Book) -> list[Table]:
    """The tables of one sheet that have rows."""
    texts = loose_texts(found, book)
    return [table for each in found if not (table := Table(each, book, texts)).is_empty]


def tables_of(sheets: Sequence[Sheet], book: Book) -> list[Table]:
    return [table for sheet in sheets for table in open_tables(sheet.tables, book)]


def loose_texts(found: Sequence[Found], book: Book) -> list[str]:
    """The sheet's titles and footnotes, any of which may give units or an origin."""
    if not found:
        return []
    grid = found[0].grid
    inside = {cell for table in found for cell in table.heading_cells}
    for table in found:
        places = {head.index for head in table.heads if head.heading}
        rows = (row for row in table.rows if not table.is_caption(row))
        inside.update(
            cell for row in rows for place, cell in grid.rows[row].items() if place in places or not grid.turned
        )
    inside.update(*(table.repeats for table in found))
    loose = [cell for cell in grid.cells() if cell not in inside]
    return [book.vocabulary.translate(caption.text) for caption in captions_of(loose)]
