"""Unread figures on Vessel that are weights on board or limits. Any others there are only reported."""

import re
from collections.abc import Sequence
from math import isclose

from stabbatch.model.arrangement import TANKS
from stabbatch.model.ship import Ship
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.ledger import is_figure
from stabbatch.reader.tables.item_lists import Pair
from stabbatch.workbook.catalogue.arrangement import COMPARTMENTS
from stabbatch.workbook.catalogue.loading import LOADS
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.units import Dimension, find_unit
from stabbatch.workbook.words import alternatives, words

_OF_WEIGHTS = frozenset(words("kg vcg gm fsm"))
_LIGHTSHIP = ("lightship_weight_t", "lightship_vcg_m")
_CHANGING = frozenset(words("minimum maximum required allowable limit margin lightship"))
_RATINGS = frozenset(words("capacity swl"))
_PER_CM = frozenset(words("TPC MCT"))  # often typed with "t" or "t.m" alone
_SIZES = frozenset(words("displacement deadweight tonnage GRT NRT"))
# Of the heaviest condition: the least that a figure can be if it is the ship's own size, called so or not.
_NAMED_SIZE_SHARE, _SIZE_SHARE = 0.05, 0.25
_SAME_SHARE, _LIKE_SHARE = 0.005, 0.2
_FASTEST_KN = 100


def check_particulars(view: Grid, pairs: Sequence[Pair], ship: Ship, book: Book) -> None:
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
            else:
                _check_unit(pair, pair.value, beside, ship, book)
        elif pair.heading.field.is_passed_over:
            _check_unit(pair, pair.value, beside, ship, book)
        elif pair.heading.field.key in _LIGHTSHIP and len(beside) == 1 and unread and unread[0].text != pair.value.text:
            _stop("Keep one figure for the lightship.", unread[0], book)


def _check_unit(pair: Pair, cell: Cell, beside: Sequence[Cell], ship: Ship, book: Book) -> None:
    """An unused moment stops the pass, and so does a weight or force that the rest of the workbook does not explain."""
    if (figure := figure_in(cell)) is None or _PER_CM & set(words(pair.label.text)):
        return
    label, *brackets = re.split(r"[()\[\]]|,(?=[^,]*$)", pair.label.text)
    texts = [figure.unit, *brackets, *(each.text for each in (*pair.cells[1:], *beside[:1]))]
    for text in texts:
        if find_unit(text, Dimension.SPEED) and figure.value <= _FASTEST_KN:
            return  # "kn" is knots, and not kN
        if find_unit(text, Dimension.MOMENT):
            _stop("A limit belongs on Strength, and a free surface among the loads.", cell, book)
            return
        if unit := find_unit(text, Dimension.MASS):
            said = book.vocabulary.translate(label)
            is_force = unit.name in ("kN", "MN")
            if not _is_particular(said, unit.convert(figure.value), ship, is_force, is_known=bool(pair.heading)):
                _stop("A weight on board belongs among the loads, and a limit on Strength.", cell, book)
            return


def _is_particular(label: str, weight_t: float, ship: Ship, is_force: bool, is_known: bool) -> bool:
    """What the ship can hold or lift, her own size, or a weight that every condition has already."""
    said = set(words(label))
    if not ship.conditions or said & _RATINGS:
        return True
    if is_force:
        return False
    lightship_t = (ship.vessel.lightship.weight_t or 0.0) if ship.vessel.lightship else 0.0
    carried = [[load.weight_t or 0.0 for load in each.loads] for each in ship.conditions]
    deadweight_t = max(map(sum, carried))
    whole_t = lightship_t + deadweight_t
    if (is_known or said & _SIZES) and weight_t >= _NAMED_SIZE_SHARE * whole_t:
        return True
    is_like = any(isclose(weight_t, each, rel_tol=_LIKE_SHARE) for each in (deadweight_t, whole_t))
    if is_like and weight_t >= _SIZE_SHARE * whole_t:
        return True
    types = COMPARTMENTS["space"].choices or {}
    if any(set(words(name)) in (said, said - {"tank"}) for space in TANKS for name in alternatives(types[space])):
        return True
    return all(any(isclose(each, weight_t, rel_tol=_SAME_SHARE) for each in loads) for loads in carried)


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
