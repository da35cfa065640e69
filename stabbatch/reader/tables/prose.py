"""Finding the headings of a Text sheet. Its rows are words, so the search for tables of figures does not serve."""

from itertools import islice

from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import is_numeric
from stabbatch.workbook.catalogue.booklet import TEXT
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.words import signature

_SEARCHED_ROWS = 10
_KEYS = {signature(name): field.key for field in TEXT.fields for name in field.names}


def text_headings(grid: Grid, book: Book) -> dict[str, Cell]:
    """By field; empty unless a row near the top has both Section and Paragraph."""
    for row in islice(sorted(grid.rows), _SEARCHED_ROWS):
        keyed = [(_KEYS.get(signature(book.vocabulary.translate(cell.text))), cell) for cell in grid.line(row)]
        headings = {key: cell for key, cell in reversed(keyed) if key}
        if headings.keys() >= set(TEXT.needs):
            return headings
    return {}


def is_plainly_text(grid: Grid, book: Book) -> bool:
    """For a sheet of any name: it has the very headings, and no row that could be a weight with its height."""
    headings = text_headings(grid, book)
    is_headed = bool(headings) and signature(headings["paragraph"].text) == signature(TEXT["paragraph"].label)
    return is_headed and all(sum(map(is_numeric, line.values())) < 2 for line in grid.rows.values())
