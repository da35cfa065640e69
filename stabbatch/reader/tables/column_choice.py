"""Which columns of a found table are read. The ledger is told of the others."""

import re
from dataclasses import replace
from itertools import pairwise

from stabbatch.model.messages import Source
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import is_blank, is_numeric, side_of
from stabbatch.reader.tables.captions import Remarks, stated_trim
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.finding import Found
from stabbatch.reader.tables.heading_rows import Head
from stabbatch.reader.tables.headings import IGNORED, Heading, field_hinted_at, why_unused
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.catalogue.loading import MOMENTS
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.words import squash, words

_BAND_ROWS_ABOVE = 2
_WAY_OUT = 'type it with its meaning, or with "ignore", on the Names sheet'


class ColumnChoice:
    def __init__(self, found: Found, rows: list[int], book: Book, remarks: Remarks) -> None:
        self.found, self.rows, self.book, self.log, self.remarks = found, rows, book, book.log, remarks
        self.places: dict[Column, int] = {}
        self.letter_places: set[int] = set()  # columns of F, A, P and S that belong to the column before them
        self.spare_places: dict[int, bool] = {}  # columns that may yet be proved as moments; True if headed so
        heads = {head.index: head for head in found.heads}
        for place in sorted({*heads, *(place for row in rows for place in found.line(row))}):
            cells = [cell for row in rows if (cell := found.grid.at(row, place))]
            self._take(heads.get(place) or Head(place, ()), cells)

    def _take(self, head: Head, cells: list[Cell]) -> None:
        filled, ledger = [cell for cell in cells if not is_blank(cell)], self.book.ledger
        if band := self._ignored_band(head.index):
            head = Head(head.index, head.cells or (band,), Heading(IGNORED))
        if not band and self._holds_sides(head.index, filled):
            self.letter_places.add(head.index)
        elif head.heading and not head.heading.field.is_passed_over and not head.is_misspelt:
            self._add(head, head.heading, cells)
        elif head.heading is None and self._may_name_rows(filled):
            self._add(head, Heading(self.found.layout["name"]), cells)
        elif not band and self._has_lost_its_number(head, filled):
            self._refuse("The figures in this column need a number as their heading. Type it.", head, cells)
        elif filled and head.cells:
            self._report_unused(head, filled)
        elif self._numbers_the_rows(filled):
            ledger.use(cells)
        elif 2 * len(filled) > len(self.rows) and any(map(is_numeric, filled)):
            self.spare_places[head.index] = False
            text = 'This column has no heading and was ignored. Type one, or "ignore".'
            ledger.unread_column(text, filled[0].source, filled)

    def _refuse(self, text: str, head: Head, cells: list[Cell]) -> None:
        self.log.error(text, self._source(head))
        self.book.ledger.use(cells)

    def _ignored_band(self, place: int) -> Cell | None:
        """A merged heading with "ignore" on Names covers the columns under it, unless it is the whole table's title."""
        found, grid = self.found, self.found.grid
        for row in range(found.top - _BAND_ROWS_ABOVE, found.bottom + 1) if grid.merges else ():
            cell = grid.shown_at(row, place)
            if cell and self.book.vocabulary.ignores(cell.text):
                under = sum(grid.shown_at(row, head.index) is cell for head in found.heads)
                if 1 < under < len(found.heads):
                    return cell
        return None

    def _numbers_the_rows(self, cells: list[Cell]) -> bool:
        """1, 2, 3, which may start again in each section. To the right of the figures it must run through."""
        numbers = [int(text) for cell in cells if (text := cell.text.rstrip(".)")).isdecimal() and len(text) < 6]
        if any(column.field.is_numeric for column in self.places):
            is_count = len(numbers) == len(self.rows) > 2 and numbers == list(range(1, len(numbers) + 1))
        else:
            is_count = all(after in (1, before + 1) for before, after in pairwise(numbers))
        return is_count and (len(numbers) > 1 or numbers == [1]) and len(numbers) == sum(map(is_numeric, cells))

    def _holds_sides(self, place: int, cells: list[Cell]) -> bool:
        if not any(column.field.axis and index == place - 1 for column, index in self.places.items()):
            return False
        letters = [cell for cell in cells if squash(cell.text) not in ("cl", "c")]
        others = [cell for cell in letters if not side_of(cell.text)]
        if 2 * len(others) >= len(letters):
            return False
        for cell in others:
            self.log.error(f'"{cell.text}" is no side. Type F, A, P or S.', cell.source)
        return True

    def _has_lost_its_number(self, head: Head, cells: list[Cell]) -> bool:
        """A waterline or heel whose heading is blank or spoilt cannot just be left out."""
        numbered = [each.index for each in self.found.heads if each.heading and each.key == self.found.layout.across]
        if not numbered or not self.places or (head.heading and not head.is_misspelt):
            return False
        is_beside = numbered[0] - 1 <= head.index <= numbered[-1] + 1
        is_wordless = not re.search(r"[^\W\d]{4}", head.text) or bool(re.search(r"[\d#]", head.text))
        return is_beside and is_wordless and 2 * sum(map(is_numeric, cells)) > len(self.rows)

    def _may_name_rows(self, cells: list[Cell]) -> bool:
        """The column of names often has no heading, or one of the office's own."""
        layout = self.found.layout
        keys = [*(head.key for head in self.found.heads), *(column.field.key for column in self.places)]
        is_wanted = layout.named_rows and "name" not in keys and any(each.key == "name" for each in layout.fields)
        return is_wanted and 2 * sum(not is_numeric(cell) for cell in cells) > len(self.rows)

    def _add(self, head: Head, heading: Heading, cells: list[Cell]) -> None:
        if heading.number and not cells:
            return
        (self.book.ledger.offer if heading.field.is_numeric else self.book.ledger.use)(cells)
        trim = stated_trim(heading.doubt) if heading.doubt and self.found.layout.level_keel_only else None
        if trim and re.search("[1-9]", trim):
            self.log.note("This column is for a trim, and was not used.", self._source(head))
            self.book.ledger.use(cells)
            return
        heading = replace(heading, doubt="") if trim else heading
        column = Column(self.book, heading, self._source(head), cells, self.remarks)
        same = (each for each in self.places if (each.field, each.heading.number) == (heading.field, heading.number))
        twin = next(same, None)
        if twin and not heading.field.may_repeat and not _are_two_sides(twin, column):
            kept = self._prefer(twin, column)
            self.book.ledger.use((column if kept is twin else twin).cells)
            if kept is twin:
                return
            del self.places[twin]
        self.places[column] = head.index
        if cells:
            column.check_heading()

    def _prefer(self, first: Column, second: Column) -> Column:
        """Of two columns with one meaning, the one to read."""
        if not (first.cells and second.cells):
            return first if first.cells else second
        if first.heading.datum.water_t_m3 != second.heading.datum.water_t_m3:
            wanted = self.book.table_density_t_m3 or SEA_WATER_T_M3
            kept = min(first, second, key=lambda each: abs((each.datum.water_t_m3 or SEA_WATER_T_M3) - wanted))
        elif not (first.field.is_numeric or first.field.choices):
            kept = max(first, second, key=lambda each: sum(not is_numeric(cell) for cell in each.cells))
        elif _say_the_same(first, second):
            kept = first
        else:
            self.log.error(
                f"This column and the one at {first.source.cell} have one meaning but differ. Correct one heading, or"
                f" {_WAY_OUT}.",
                second.source,
            )
            return first
        other = second if kept is first else first
        self.log.note(f"This column was not used; the one at {kept.source.cell} gives the same thing.", other.source)
        return kept

    def _report_unused(self, head: Head, cells: list[Cell]) -> None:
        layout, source = self.found.layout, self._source(head)
        if head.heading and head.heading.field is MOMENTS:
            self.spare_places[head.index] = True
            return
        if head.heading and self._may_count_pieces(head, cells):
            text = f'Is "{head.text}" a number of pieces? It was not used. Type the whole of each row, and this heading'
            self.book.ledger.unread_column(f'{text} with "ignore" on the Names sheet.', source, cells)
            return
        if head.heading and not head.is_misspelt:
            self.log.note(f'The column "{head.text}" was not used: {why_unused(head.heading)}.', source)
            self.book.ledger.use(cells)
            return
        text = f'The column "{head.text}" is not known and was ignored. Correct it, or {_WAY_OUT}.'
        if near := head.heading.field if head.heading else self._lacking_field(head, cells):
            text = f'"{head.text}" is not known. Did you mean "{near.heading}"? Correct it, or {_WAY_OUT}.'
            if not layout.lenient or any(near.key in keys.split() for keys in layout.needs):
                self._refuse(text, head, cells)
                return
        self.spare_places[head.index] = False
        self.book.ledger.unread_column(text, source, cells)

    def _may_count_pieces(self, head: Head, cells: list[Cell]) -> bool:
        """A "Number" that stands after the names of loads or areas, and does not run on as their numbering would."""
        keys = {each.key: each.index for each in self.found.heads}
        if words(head.text) != ["number"] or not (head.heading and head.heading.field is not IGNORED):
            return False
        counts = [int(cell.text) for cell in cells if cell.text.isdecimal() and len(cell.text) < 4]
        is_numbering = all(after in (1, before, before + 1) for before, after in pairwise([0, *counts]))
        is_list = bool({"weight_t", "area_m2"} & keys.keys()) and self.found.layout.named_rows
        return is_list and keys.get("name", head.index) < head.index and not is_numbering

    def _lacking_field(self, head: Head, cells: list[Cell]) -> Field | None:
        """An optional field that this unknown column may well be, and whose loss would flatter the ship."""
        keys = {each.key for each in self.found.heads}
        lacking = [each for each in self.found.layout.fields if each.key not in keys]
        return field_hinted_at(head.text, lacking) if any(map(is_numeric, cells)) else None

    def _source(self, head: Head) -> Source:
        grid = self.found.grid
        own = [cell for cell in head.cells if (cell.row if grid.turned else cell.column) == head.index]
        worded = [cell for cell in own if not cell.text.startswith(("(", "["))]
        return (worded or own)[-1].source if own else grid.source(self.found.bottom, head.index)


def _are_two_sides(one: Column, other: Column) -> bool:
    """Booklets have one column for centres aft of midship and another for those forward, or for port and starboard."""
    signs = {getattr(each.heading.datum, f"{one.field.axis}_sign", None) for each in (one, other)}
    return signs == {1, -1}


def _say_the_same(one: Column, other: Column) -> bool:
    """The same figures, or the same rows in another unit or from another origin."""
    if (one.unit, one.datum) == (other.unit, other.datum):
        return [cell.text for cell in one.cells] == [cell.text for cell in other.cells]
    pairs = list(zip(one.figures, other.figures, strict=False))
    sizes = [(one.unit.convert(a.value), other.unit.convert(b.value)) for a, b in pairs]
    agree = one.datum != other.datum or all(abs(a - b) <= 0.02 * abs(a) + 0.02 for a, b in sizes)
    return agree and len(one.figures) == len(other.figures)
