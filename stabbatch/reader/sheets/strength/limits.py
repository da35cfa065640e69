"""The Strength sheet: permissible shear forces and bending moments."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from stabbatch.model.features.strength import KN_PER_T, SeaState, StrengthLimit
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in, is_numeric
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.strength.places import placed
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.strength import LIMIT_VALUES
from stabbatch.workbook.words import words

_EITHER_WAY = re.compile(r"^(±|\+ ?/? ?[-−–]) ?")
_SHEARS, _MOMENTS = ("positive_shear_kn", "negative_shear_kn"), ("hogging_knm", "sagging_knm")
_STATE_WORDS: dict[SeaState, set[str]] = {"sea": {"sea", "seagoing"}, "harbour": {"harbour", "harbor", "port"}}


def read_strength_limits(sheets: Sequence[Sheet], items: Items) -> tuple[StrengthLimit, ...]:
    """A row gives one limit for each state that its columns are for."""
    limits: list[StrengthLimit] = []
    seen: dict[tuple[SeaState, float, str], tuple[float, Source]] = {}
    book = items.book
    for table in tables_of(sheets, book):
        state: SeaState = _state_in(table.sheet, book) or "sea"
        states: dict[Row, SeaState] = {}
        for row in table.rows():
            has_figures = any(_is_figure(row.under(column)) for column in table.columns)
            is_caption = not has_figures or table.found.is_caption(row.index)
            for caption in (*row.captions, *[row.caption] * is_caption):
                state = _state_in(caption.text, book) or state
            if not is_caption:
                states[row] = row["state"].choice() or state
        for row, (x_m, source) in placed(table, list(states), items).items():
            name, by_state = _name(row, x_m), _values(row, x_m, states[row], seen)
            limits += [StrengthLimit(name, x_m, **its, state=each, source=source) for each, its in by_state.items()]
        table.describe(f"strength limits: {len(states)} rows")
    return tuple(_with_minima(limits, book))


def _state_in(text: str, book: Book) -> SeaState | None:
    """A title such as "Harbour" holds for the rows below it. One that names both states leaves them for sea."""
    said = set(words(book.vocabulary.translate(text)))
    return next((state for state, names in _STATE_WORDS.items() if said & names), None)


def _is_figure(entry: Entry) -> bool:
    is_place = entry.field.key in ("frame", "station") and entry.cell and re.search(r"\d", entry.cell.text)
    return bool(entry) and bool(entry.field.is_numeric or is_place)


def _name(row: Row, x_m: float) -> str:
    """With no name, its frame or station."""
    place = row["x"]
    is_frame = place.cell and (place.cell.text.startswith("#") or "frame" in words(place.cell.text))
    names = [row["name"].text(), place.text() if is_frame else None]
    for entry, prefix in ((row["frame"], "Fr "), (row["station"], "Station ")):
        names.append(entry.cell and entry.text() and f"{prefix * is_numeric(entry.cell)}{entry.text()}")
    return next(filter(None, names), f"x = {x_m:g} m")


def _values(
    row: Row, x_m: float, state: SeaState, seen: dict[tuple[SeaState, float, str], tuple[float, Source]]
) -> dict[SeaState, dict[str, Any]]:
    by_state: dict[SeaState, dict[str, Any]] = {}
    for column in (column for each in LIMIT_VALUES for column in row.table.all(each.key)):
        (entry, is_either_way), key = _unsigned(row.under(column)), column.field.key
        if (value := _magnitude_kn(entry)) is None:
            continue
        if key == "positive_shear_kn" and (entry.peek() or 0.0) < 0:
            entry.error("Max shear is the positive limit. Type a negative one under Min shear.")
        elif key == "moment_knm" and (entry.peek() or 0.0) < 0:
            entry.error('Is this hogging or sagging? Head the column "Max hogging" or "Max sagging".')
        keys = _MOMENTS if key == "moment_knm" or (is_either_way and key in _MOMENTS) else (key,)
        # With no column for it, the negative shear is as large anyway.
        if is_either_way and key in _SHEARS and any(each.cells for each in row.table.all(_SHEARS[1])):
            keys = _SHEARS
        its_state = _state_in(row.table.heading_text(column), row.table.book) or state
        for each in keys:
            first, source = seen.setdefault((its_state, x_m, each), (value, entry.source))
            if first != value:
                entry.error(f"This section has another limit at {source}. Keep one, or say which is for the harbour.")
            by_state.setdefault(its_state, {})[each] = value
    return by_state or {state: {}}


def _unsigned(entry: Entry) -> tuple[Entry, bool]:
    """Without the sign of "±1000", and whether it had one."""
    if not (entry.cell and isinstance(entry.cell.value, str) and _EITHER_WAY.match(entry.cell.text)):
        return entry, False
    entry.column.book.ledger.use([entry.cell])
    return replace(entry, cell=entry.cell._replace(value=_EITHER_WAY.sub("", entry.cell.text))), True


def _with_minima(limits: list[StrengthLimit], book: Book) -> Iterator[StrengthLimit]:
    with_minima = {limit.state for limit in limits if limit.negative_shear_kn is not None}
    for limit in limits:
        if limit.state in with_minima or limit.positive_shear_kn is None:
            yield limit
        else:
            book.log.assume("Min shear", "as large as Max shear", "the Strength sheet gives none")
            yield replace(limit, negative_shear_kn=limit.positive_shear_kn)


def _magnitude_kn(entry: Entry) -> float | None:
    """Booklets use both tonnes and kilonewtons, and the wrong guess would allow ten times too much."""
    if (value := entry.number()) is None or entry.cell is None:
        return None
    column, figure = entry.column, figure_in(entry.cell)
    if not (column.heading.unit or column.remarks.unit_for(column.field) or (figure and figure.unit)):
        column.book.log.error(
            f'Is this in kN or in tonnes? Add the unit, as in "{column.field.heading}".', column.source
        )
    return float(f"{abs(value) * KN_PER_T:.12g}")
