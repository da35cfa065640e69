"""The Names sheet: an office's own words, and the cells that it has confirmed or set aside."""

import re
from functools import cache, reduce

from stabbatch.model.messages import Source, did_you_mean
from stabbatch.model.ship import Understood
from stabbatch.reader.book import Book
from stabbatch.reader.cells.vocabulary import CORRECT, IGNORE, Vocabulary
from stabbatch.reader.sheet_kinds import kind_named
from stabbatch.reader.tables.finding import find_tables
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.catalogue.sheets import NAMES, SHEET_KINDS
from stabbatch.workbook.grid import Cell, Grid, extent
from stabbatch.workbook.units import is_unit
from stabbatch.workbook.words import alternatives, fold, words

_CELL = re.compile(r"'?(.+?)'?[! ]\$?([A-Za-z]{1,3})\$?(\d+)")
_CELLS_QUOTED = 4
_CORNER = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}|\$?[0-9]{1,7}|\$?[A-Za-z]{1,3}"
_RANGE = re.compile(
    rf"'?(?P<sheet>.+?)'?(?:! ?(?:[Rr]ows? )?| [Rr]ows? | (?=[A-Z]+\d))"
    rf"(?P<first>{_CORNER})(?: ?[:-] ?(?P<last>{_CORNER}))?"
)
_FURTHER_MEANINGS = "total subtotal all even level keel port starboard aft forward stern head bow by from in dimensions"


def read_names(book: Book) -> None:
    meanings: dict[str, str] = {}
    for grid in (grid for grid in book.grids if kind_named(grid.name) is NAMES):
        pairs = _pairs(grid, book)
        book.ledger.use(grid.cells())
        for word, meaning in pairs:
            if fold(meaning.text) == CORRECT:
                _confirm(word, book)
            elif fold(meaning.text) == IGNORE and _take_off(word, book):
                continue
            elif _is_known(meaning, book) and fold(meanings.setdefault(fold(word.text), meaning.text)) != fold(
                meaning.text
            ):
                book.log.error(f'"{word.text}" has another meaning above. Keep one of the two.', meaning.source)
        if pairs:
            cells = extent([cell for pair in pairs for cell in pair])
            book.log.understood.append(Understood(grid.name, cells, f"names: {len(pairs)}"))
    book.vocabulary = Vocabulary(meanings)
    book.ledger.ignored_names = {word for word in meanings if book.vocabulary.ignores(word)}


def _pairs(grid: Grid, book: Book) -> list[tuple[Cell, Cell]]:
    """By the headings, or without them the first two cells of each row. A first row may be headings of one's own."""
    tables = find_tables(grid, NAMES.layouts, book)
    pairs = []
    for table in tables:
        places = {head.key: head.index for head in table.heads}
        cells = [(table.grid.at(row, places["word"]), table.grid.at(row, places["meaning"])) for row in table.rows]
        pairs += [(word, meaning) for word, meaning in cells if word and meaning]
    if tables:
        return pairs
    pairs = [(line[0], line[1]) for row in sorted(grid.rows) if len(line := grid.line(row)) > 1]
    if pairs and not _is_meaning(pairs[0][1].text):
        del pairs[0]
    is_reversed = sum(_is_meaning(a.text) for a, _ in pairs) > sum(_is_meaning(b.text) for _, b in pairs)
    return [(b, a) for a, b in pairs] if is_reversed else pairs


def _take_off(word: Cell, book: Book) -> bool:
    """Clear the sheet or the cells that a word names. False if it names neither, and so is a label."""
    grids = {fold(grid.name): grid for grid in book.grids if kind_named(grid.name) is not NAMES}
    if whole := grids.get(fold(word.text)):
        book.log.note("This sheet was not read: the Names sheet says so.", Source(whole.name))
        whole.rows.clear()
        return True
    match = _RANGE.fullmatch(word.text)
    if not match or ("!" not in word.text and fold(match["sheet"]) not in grids):
        return False
    grid = grids.get(fold(match["sheet"]))
    rows = _cells_in(grid, match["first"], match["last"] or match["first"]) if grid else []
    if not (grid and rows):
        book.log.warn(f'There is nothing to ignore at "{word.text}". Have rows or sheets been moved?', word.source)
        return True
    if parts := [cell for cells in rows if len(cells) < len(grid.rows[cells[0].row]) for cell in cells]:
        book.ledger.leave_out(parts, _label(parts[:_CELLS_QUOTED]), 'single cells, with "ignore" on Names', "set aside")
    for cells in rows:
        if len(cells) == len(grid.rows[cells[0].row]):
            book.ledger.leave_out(cells, _label(cells), '"ignore" on Names', "set aside")
        book.ledger.ignored.update(cell.source for cell in cells)
        grid.rows[cells[0].row] = {at: cell for at, cell in grid.rows[cells[0].row].items() if cell not in cells}
    grid.rows = {row: line for row, line in grid.rows.items() if line}
    return True


def _label(cells: list[Cell]) -> str:
    return ", ".join(cell.text for cell in cells)


def _cells_in(grid: Grid, first: str, last: str) -> list[list[Cell]]:
    """Row by row. A corner with no letters takes in every column, and one with no digits every row."""
    rows = sorted(int(digits) - 1 for each in (first, last) if (digits := re.sub(r"\D", "", each)))
    columns = sorted(
        reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters, 0) - 1
        for each in (first, last)
        if (letters := re.sub(r"[^A-Z]", "", each.upper()))
    )
    lines = (grid.line(row) for row in sorted(grid.rows) if not rows or rows[0] <= row <= rows[-1])
    return [
        cells
        for line in lines
        if (cells := [cell for cell in line if not columns or columns[0] <= cell.column <= columns[-1]])
    ]


def _confirm(word: Cell, book: Book) -> None:
    if match := _CELL.fullmatch(word.text):
        book.log.confirm(match[1], match[2] + match[3])
    else:
        book.log.error(f'"{word.text}" is no cell. Type the sheet and the cell, as in Offsets!G13.', word.source)


def _is_known(meaning: Cell, book: Book) -> bool:
    if not _is_meaning(meaning.text):
        guess = did_you_mean(meaning.text, _labels())
        book.log.error(f'"{meaning.text}" is no word of the workbook reference.{guess}', meaning.source)
    return _is_meaning(meaning.text)


def _is_meaning(text: str) -> bool:
    said = [word for word in words(re.sub(r"\(.*\)", " ", text)) if not word.isdigit()]
    return is_unit(text) or all(word in _known_words() or is_unit(word) for word in said)


@cache
def _labels() -> list[str]:
    layouts: list[Layout] = [each for kind in SHEET_KINDS for each in (*kind.layouts, kind.items) if each]
    fields = [field for layout in layouts for field in layout.fields]
    return [
        *(IGNORE, CORRECT),
        *(name for kind in SHEET_KINDS for name in kind.names),
        *(name for field in fields for name in field.names),
        *(name for field in fields for names in field.choices.values() for name in alternatives(names)),
    ]


@cache
def _known_words() -> frozenset[str]:
    return frozenset(words(" ".join([*_labels(), _FURTHER_MEANINGS])))
