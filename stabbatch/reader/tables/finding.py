"""Finding the tables on a sheet, either way up. Nothing is reported here, so a search can be thrown away."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in, is_blank, is_numeric
from stabbatch.reader.tables.heading_rows import UNNAMED, Head, HeadingRows, HeadingSearch, satisfies
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.grid import Cell, Fault, Grid
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import alternatives, words

_KEY_LIKE = re.compile(r"\d|^\W*[AF]\W*P\W*$")
_STRAY_GAP_ROWS = 10
_CAPTION_WORDS = frozenset(words("trim spacing density kg vcg page sheet displacement draft note"))
_NAMING_WORDS = frozenset(words("tank compartment"))


@dataclass(eq=False)
class Found:
    """One table. It owns the grid's columns from `left` to `right`, its margins included."""

    layout: Layout
    grid: Grid
    top: int
    bottom: int
    heads: list[Head]
    left: float = 0
    right: float = math.inf
    rows: list[int] = field(default_factory=list)  # below the headings, captions among them
    titles: list[Cell] = field(default_factory=list)
    repeats: list[Cell] = field(default_factory=list)  # of the headings, in words or as column numbers

    def line(self, row: int) -> dict[int, Cell]:
        return {index: cell for index, cell in sorted(self.grid.rows[row].items()) if self.left <= index <= self.right}

    def column(self, index: int) -> list[Cell]:
        return [cell for row in self.rows if (cell := self.grid.at(row, index))]

    @property
    def heading_cells(self) -> set[Cell]:
        """Whatever heads a column, known or not. It speaks for that column alone, never for the table."""
        cells = {cell for head in self.heads if head.heading or self.column(head.index) for cell in head.cells}
        # The lines of an unknown heading add nothing to the search, so it may have left them out.
        for head in (each for each in self.heads[1:] if not each.heading and self.column(each.index)):
            beside = (self.grid.at(row, head.index) for row in (self.top - 1, self.bottom + 1))
            cells.update(cell for cell in beside if cell and not is_numeric(cell) and len(cell.text.split()) <= 3)
        return cells

    def is_caption(self, row: int) -> bool:
        """Whether a row is loose text, perhaps with one figure ("Trim | 0.5"), and no row of the table."""
        line = self.line(row)
        first = next(iter(line.values()))
        is_label = isinstance(first.value, str) and not is_numeric(first)
        if self.layout.named_rows:
            return is_label and (len(line) == 1 or (len(line) <= 3 and first.text.endswith((":", "="))))
        values = [line[head.index] for head in self.heads if head.index in line and _is_numeric_head(head)]
        count = sum(is_numeric(cell) or is_blank(cell) or isinstance(cell.value, Fault) for cell in values)
        if not count or all(is_blank(cell, for_number=False) for cell in line.values()):
            return True
        if is_label and first in values and words(first.text)[:1] in (["total"], ["sum"]):
            return True
        if is_label and first in values and self._is_sentence(row, values):
            return True
        # In a column of names, "Tank 2" heads a row like any other.
        labels, most = (_CAPTION_WORDS | _NAMING_WORDS, 2) if first in values else (_CAPTION_WORDS, 1)
        is_set_off = row - 1 not in self.grid.rows or (row - 1 > self.bottom and len(self.grid.rows[row - 1]) <= 3)
        if is_label and first in values and count == 1 and is_set_off and len(self.heads) > 3:
            return not _KEY_LIKE.search(first.text) or len(first.text) > 10
        return is_label and count <= most and (first.text.endswith((":", "=")) or bool(labels & set(words(first.text))))

    def _is_sentence(self, row: int, values: list[Cell]) -> bool:
        """A line of a printout that fell into one word a cell, among other such lines or after a gap."""
        is_word = [isinstance(cell.value, str) and not is_numeric(cell) and not is_blank(cell) for cell in values]
        before = self.grid.line(row - 1)[:1]
        is_set_off = row - 1 > self.bottom and not any(_KEY_LIKE.search(cell.text) for cell in before)
        is_mostly_words = is_word[:2] == [True, True] and 2 * sum(is_word) > len(values)
        return is_set_off and is_mostly_words and not _KEY_LIKE.search(values[0].text)


def find_tables(grid: Grid, layouts: Sequence[Layout], book: Book) -> list[Found]:
    straight = _find(grid, layouts, book)
    may_be_turned = not any(len(_worded(table)) >= 2 + (not table.rows) for table in straight)
    turned = _find(grid.transposed, layouts, book) if may_be_turned else []
    return turned if _merit(turned) > _merit(straight) + 0.1 else straight


def _worded(table: Found) -> list[Head]:
    known = [head for head in table.heads if not head.is_misspelt and head.key != UNNAMED.key]
    return [head for head in known if head.heading and not head.heading.is_bare]


def _is_numeric_head(head: Head) -> bool:
    return head.heading is not None and head.heading.field.is_numeric


def _find(grid: Grid, layouts: Sequence[Layout], book: Book) -> list[Found]:
    searches = [HeadingSearch(grid, book.headings(layout)) for layout in layouts]
    tables: list[Found] = []
    current: list[Found] = []
    pending: list[int] = []
    floor = 0
    for row in sorted(grid.rows):
        headings = _best_at(searches, row, floor) if row >= floor else None
        if headings is None or _continues(current, headings, pending):
            pending += [row] * (row >= floor)
            continue
        pending, floor = [each for each in pending if each < headings.top], headings.bottom + 1
        if _only_repeats(current, headings, pending):
            current[0].repeats += [cell for head in headings.heads for cell in head.cells]
            continue
        if len(current) == 1 and len(current[0].heads) == 1:
            pending, current = [tables.pop().top, *pending], []  # that lone word was a title
        titles = _close(current, pending, keep_last_captions=False)
        current, pending = _side_by_side(grid, headings), []
        for table in current:
            table.titles = [cell for each in titles for cell in table.line(each).values()]
        tables += current
    _close(current, pending, keep_last_captions=True)
    for table in tables:
        _take_margin_titles(table)
        headed = table.heading_cells
        table.titles = [cell for cell in table.titles if cell not in headed]
    return tables if all(map(_is_credible, tables[:1])) else []


def _only_repeats(current: list[Found], headings: HeadingRows, pending: list[int]) -> bool:
    """The same headings again, as at the top of a new page, with no title that would make a new table of it."""
    if len(current) != 1 or not pending or current[0].layout.named_rows:
        return False
    table, before = current[0], " ".join(cell.text for cell in current[0].line(pending[-1]).values())
    is_untitled = not table.is_caption(pending[-1]) or bool({"page", "continued", "cont"} & set(words(before)))
    return is_untitled and [(head.index, head.text) for head in table.heads] == [
        (head.index, head.text) for head in headings.heads
    ]


def _is_credible(table: Found) -> bool:
    """Any row of figures after a known word would pass for numbered headings, as on a sheet read the wrong way up."""
    across, key = _across(table), _key_head(table)
    if table.layout.across is None or key is None:
        return table.layout.across is None
    numbers = [number for number, _ in across]
    labels = [cell.text for row in table.rows if not table.is_caption(row) and (cell := table.grid.at(row, key.index))]
    has_keys = 2 * sum(bool(_KEY_LIKE.search(text)) for text in labels) >= len(labels)
    return has_keys and len(set(numbers)) > 0.7 * len(numbers)


def _across(table: Found) -> list[tuple[float, int]]:
    """The numbers in the headings, rising, each with its column."""
    heads = [head for head in table.heads if head.key == table.layout.across]
    return sorted((head.heading.number.value, head.index) for head in heads if head.heading and head.heading.number)


def _key_head(table: Found) -> Head | None:
    keys = (UNNAMED.key, *alternatives(table.layout.needs[0]))
    return next((head for head in table.heads if head.key in keys), None)


def _best_at(searches: Sequence[HeadingSearch], row: int, floor: int) -> HeadingRows | None:
    """A band may suit one layout, while the line under it shows that the table is of another."""
    first = _best([search.at(row, floor) for search in searches])
    if first is None:
        return None
    below = [each for each in range(row + 1, first.bottom + 1) if each in searches[0].grid.rows]
    rivals = [search.at(each, floor) for search in searches if search.layout is not first.layout for each in below]
    return _best([first, *rivals])


def _best(candidates: list[HeadingRows | None]) -> HeadingRows | None:
    return max(filter(None, candidates), key=lambda each: round(each.merit, 6), default=None)


def _continues(current: list[Found], headings: HeadingRows, pending: list[int]) -> bool:
    """A row of rising numbers with no key is a row that lacks its key, unless it is set off or repeats the headings."""
    if not current or not any(head.key == UNNAMED.key and not head.cells for head in headings.heads):
        return False
    table = current[0]
    if [head.text for head in headings.heads] == [head.text for head in table.heads]:
        return False
    had_corner = not any(head.key == UNNAMED.key for head in table.heads)
    follows_data = headings.top - 1 in pending[-1:] and not table.is_caption(headings.top - 1)
    return had_corner or follows_data or not pending


def _close(tables: list[Found], rows: list[int], keep_last_captions: bool) -> list[int]:
    """Give the tables their rows, and return the rows that are titles of the next table."""
    end = len(rows) if tables else 0
    has_figures = tables and tables[0].layout[alternatives(tables[0].layout.needs[0])[0]].is_numeric
    while has_figures and not keep_last_captions and end:
        if not all(table.is_caption(rows[end - 1]) for table in tables if table.line(rows[end - 1])):
            break
        end -= 1
    for table in tables:
        last = table.bottom
        for row in rows[:end]:
            line = table.line(row)
            if _numbers_the_columns(table, row):
                table.repeats += list(line.values())
            elif line and not (len(line) == 1 and row - last > _STRAY_GAP_ROWS):
                table.rows.append(row)
                last = row
    return rows[end:]


def _numbers_the_columns(table: Found, row: int) -> bool:
    """Forms often have "1 | 2 | 3 | 4" under their headings."""
    if table.rows:
        return False
    texts = [cell.text.strip("()") for cell in table.line(row).values()]
    return len(texts) >= max(3, len(table.heads)) and texts == [str(number + 1) for number in range(len(texts))]


def _side_by_side(grid: Grid, headings: HeadingRows) -> list[Found]:
    """Split the columns where the first heading comes again, if each part is a table of its own."""
    heads, layout = list(headings.heads), headings.layout
    first = next(head for head in heads if head.heading)
    parts: list[list[Head]] = [[]]
    for at, head in enumerate(heads):
        starts_again = head.key == first.key and head.key != layout.across and satisfies(layout, parts[-1])
        if starts_again and (satisfies(layout, heads[at:]) or (layout.across and len(heads) - at > 1)):
            margin: list[Head] = []
            while not parts[-1][-1].heading and not _has_numbers_below(grid, parts[-1][-1].index, headings.bottom):
                margin.insert(0, parts[-1].pop())
            parts.append(margin)
        parts[-1].append(head)
    edges = [-1, *(part[-1].index for part in parts[:-1]), math.inf]
    return [
        Found(layout, grid, headings.top, headings.bottom, part, left + 1, right)
        for part, (left, right) in zip(parts, pairwise(edges), strict=True)
    ]


def _has_numbers_below(grid: Grid, index: int, bottom: int) -> bool:
    return sum(is_numeric(cell) for row in range(bottom + 1, bottom + 5) if (cell := grid.at(row, index))) > 1


def _take_margin_titles(table: Found) -> None:
    """On a turned sheet, the lines above a table are columns to its left."""
    if not table.grid.turned:
        return
    filled = [head for head in table.heads if head.heading and len(table.column(head.index)) >= len(table.rows) / 2]
    start = filled[0].index if filled else 0
    rows = [*range(table.top, table.bottom + 1), *table.rows]
    table.titles += [cell for row in rows for index, cell in table.line(row).items() if index < start]
    table.heads = [head for head in table.heads if head.index >= start]
    table.left = start
    table.rows = [row for row in table.rows if table.line(row)]


def _merit(tables: list[Found]) -> float:
    """How well a reading of the sheet fits: by its worded headings, then by the run of its numbers."""
    table = max(tables, key=lambda each: len(each.rows), default=None)
    if table is None:
        return -math.inf
    if all(table.is_caption(row) and not table.layout.named_rows for row in table.rows):
        return -1_000
    unknown = [head for head in table.heads if not head.heading and len(table.column(head.index)) > 1]
    return len(_worded(table)) - min(2, len(unknown)) / 2 + (_shape_merit(table) if table.layout.across else 0)


def _shape_merit(table: Found) -> float:
    """Between -1 and 1."""
    layout, across, key = table.layout, _across(table), _key_head(table)
    down = [figure.value for cell in table.column(key.index) if (figure := figure_in(cell))] if key else []
    if not down or not across or not layout.across:
        return -1
    is_longer_down = max(down) - min(down) > across[-1][0] - across[0][0]
    if layout[layout.across].counts is Dimension.ANGLE:
        # Heels run further than drafts, and in whole degrees.
        is_whole = all(number.is_integer() for number, _ in across)
        return 0.4 * is_whole + 0.5 * (not is_longer_down or max(down) > 180)
    # A section mostly widens upwards, while a waterline widens and then narrows again. Zeros may be blanks.
    lines = [[table.grid.at(row, index) for _, index in across] for row in table.rows]
    values = [
        [figure.value for cell in line if cell and (figure := figure_in(cell)) and figure.value] for line in lines
    ]
    steps = [after - before for line in values for before, after in pairwise(line) if after != before]
    return 0.2 * is_longer_down - sum(step < 0 for step in steps) / max(1, len(steps))
