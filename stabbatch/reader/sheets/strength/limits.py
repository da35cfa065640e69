"""The Strength sheet: permissible shear forces and bending moments."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from stabbatch.model.messages import Source
from stabbatch.model.strength import KN_PER_T, SeaState, StrengthLimit
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in, is_numeric
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.strength import LIMIT_VALUES
from stabbatch.workbook.words import words

_OVERHANG = 0.15  # of Lpp
_STATE_WORDS: dict[SeaState, set[str]] = {"sea": {"sea", "seagoing"}, "harbour": {"harbour", "harbor", "port"}}


def read_strength_limits(sheets: Sequence[Sheet], book: Book) -> tuple[StrengthLimit, ...]:
    """A row gives one limit for each state that its columns are for."""
    limits: list[StrengthLimit] = []
    seen: dict[tuple[SeaState, float, str], tuple[float, Source]] = {}
    for table in tables_of(sheets, book):
        state: SeaState = _state_in(table.sheet, book) or "sea"
        count = 0
        for row in table.rows():
            has_figures = any(row.under(column) for column in table.columns if column.field.is_numeric)
            is_caption = not has_figures or table.found.is_caption(row.index)
            for caption in (*row.captions, *[row.caption] * is_caption):
                state = _state_in(caption.text, book) or state
            if not is_caption and (x_m := _place_m(row, book)) is not None:
                by_state = _values(row, x_m, row["state"].choice() or state, seen)
                name, source = _name(row, x_m), row["x"].source
                limits += [StrengthLimit(name, x_m, **its, state=each, source=source) for each, its in by_state.items()]
                count += 1
        table.describe(f"strength limits: {count} rows")
    return tuple(_with_minima(limits, book))


def _state_in(text: str, book: Book) -> SeaState | None:
    """A title such as "Harbour" holds for the rows below it. One that names both states leaves them for sea."""
    said = set(words(book.vocabulary.translate(text)))
    return next((state for state, names in _STATE_WORDS.items() if said & names), None)


def _place_m(row: Row, book: Book) -> float | None:
    x_m = row["x"].need(row["name"].text() or "")
    if x_m is not None and book.lpp_m and not -_OVERHANG * book.lpp_m <= x_m <= (1 + _OVERHANG) * book.lpp_m:
        text = f"This section lies outside the ship, {x_m:g} m forward of AP. Is it from another origin?"
        book.log.slip(text, row["x"].source, sure=True)
    return x_m


def _name(row: Row, x_m: float) -> str:
    """With no name, what was typed for x if that is a frame."""
    name, place = row["name"], row["x"]
    if name and name.cell and is_numeric(name.cell) and "frame" in words(row.table.heading_text(name.column)):
        return f"Fr {name.text()}"
    is_frame = place.cell and (place.cell.text.startswith("#") or "frame" in words(place.cell.text))
    return name.text() or (place.text() if is_frame else None) or f"x = {x_m:g} m"


def _values(
    row: Row, x_m: float, state: SeaState, seen: dict[tuple[SeaState, float, str], tuple[float, Source]]
) -> dict[SeaState, dict[str, Any]]:
    by_state: dict[SeaState, dict[str, Any]] = {}
    for column in (column for each in LIMIT_VALUES for column in row.table.all(each.key)):
        entry, key = row.under(column), column.field.key
        if (value := _magnitude_kn(entry)) is None:
            continue
        if key == "positive_shear_kn" and (entry.peek() or 0.0) < 0:
            entry.error("Max shear is the positive limit. Type a negative one under Min shear.")
        its_state = _state_in(row.table.heading_text(column), row.table.book) or state
        first, source = seen.setdefault((its_state, x_m, key), (value, entry.source))
        if first != value:
            entry.error(f"This section has another limit at {source}. Keep one, or say which is for the harbour.")
        by_state.setdefault(its_state, {})[key] = value
    return by_state or {state: {}}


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
