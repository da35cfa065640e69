"""Unread figures on Vessel that are weights on board or limits. Any others there are only reported."""

from collections.abc import Sequence

from stabbatch.reader.book import Book
from stabbatch.reader.ledger import is_figure
from stabbatch.reader.tables.item_lists import Pair
from stabbatch.workbook.catalogue.loading import LOADS
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.words import words

_OF_WEIGHTS = frozenset(words("kg vcg gm fsm"))
_LIGHTSHIP = ("lightship_weight_t", "lightship_vcg_m")
_CHANGING = frozenset(words("minimum maximum required allowable limit margin lightship"))


def check_particulars(view: Grid, pairs: Sequence[Pair], book: Book) -> None:
    for pair in pairs:
        if pair.value is None or not is_figure(pair.value):
            continue
        row, place = pair.place
        beside = [cell for at, cell in sorted(view.rows.get(row, {}).items()) if at > place]
        unread = [cell for cell in beside if book.ledger.is_open(cell) and is_figure(cell)]
        if pair.heading is None:
            said = set(words(book.vocabulary.translate(pair.label.text)))
            if said & _OF_WEIGHTS and said & _CHANGING and "(kg)" not in pair.label.text:
                _stop("A limit belongs on Limits or Criteria, and a weight among the loads.", pair.value, book)
            elif unread and _is_under_vcg(view, row, book):
                _stop("A weight on board belongs among the loads.", unread[0], book)
        elif pair.heading.field.key in _LIGHTSHIP and len(beside) == 1 and unread and unread[0].text != pair.value.text:
            _stop("Keep one figure for the lightship.", unread[0], book)


def _is_under_vcg(view: Grid, row: int, book: Book) -> bool:
    """Whether the nearest row of text above is the heading of a list of loads."""
    above = (view.line(at) for at in sorted(view.rows, reverse=True) if at < row)
    texts = next((line for line in above if len(line) > 1 and not any(map(is_figure, line))), [])
    keys = {heading.field.key for cell in texts if (heading := book.headings(LOADS).read(cell.text))}
    return {"weight_t", "vcg_m"} <= keys


def _stop(advice: str, cell: Cell, book: Book) -> None:
    book.ledger.use([cell])
    book.log.unexplained(
        f'This was not used, and may bear on the result. {advice} Or type its cell and "ignore" on the Names sheet.',
        cell.source,
    )
