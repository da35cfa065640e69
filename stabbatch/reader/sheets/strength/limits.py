"""The Strength sheet: permissible shear forces and bending moments."""

from collections.abc import Sequence
from typing import Any

from stabbatch.model.strength import KN_PER_T, SeaState, StrengthLimit
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in, is_numeric
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.table import Row, Table, tables_of
from stabbatch.workbook.catalogue.strength import LIMIT_VALUES
from stabbatch.workbook.words import words

_OVERHANG = 0.15  # of Lpp
_STATE_WORDS: dict[SeaState, set[str]] = {"sea": {"sea", "seagoing"}, "harbour": {"harbour", "harbor", "port"}}


def read_strength_limits(sheets: Sequence[Sheet], book: Book) -> tuple[StrengthLimit, ...]:
    limits: dict[tuple[SeaState, float, str], StrengthLimit] = {}
    rows: list[StrengthLimit] = []
    for table in tables_of(sheets, book):
        _check_columns(table)
        state: SeaState = _state_in(table.sheet, book) or "sea"
        count = len(rows)
        for row in table.rows():
            is_caption = not any(row[each.key] for each in (*LIMIT_VALUES, table.layout["x"])) or (
                table.found.is_caption(row.index)
            )
            for caption in (*row.captions, *[row.caption] * is_caption):
                state = _state_in(caption.text, book) or state
            if not is_caption and (limit := _limit(row, state, book)):
                _check_repeat(row, limit, limits)
                rows.append(limit)
        table.describe(f"strength limits: {len(rows) - count} rows")
    return tuple(rows)


def _check_columns(table: Table) -> None:
    """Any column of figures here may be a limit."""
    for head in table.found.heads:
        if head.cells and not head.heading and any(map(is_numeric, table.found.column(head.index))):
            table.book.log.unexplained(
                f'"{head.text}" may be a limit, and is not known. Head it as one of '
                f'{", ".join(each.label for each in LIMIT_VALUES)}, or give it "ignore" on the Names sheet.',
                head.cells[-1].source,
            )


def _state_in(text: str, book: Book) -> SeaState | None:
    """A title such as "Harbour" holds for the rows below it. One that names both states leaves them for sea."""
    said = set(words(book.vocabulary.translate(text)))
    return next((state for state, names in _STATE_WORDS.items() if said & names), None)


def _limit(row: Row, state: SeaState, book: Book) -> StrengthLimit | None:
    name, x_m = row["name"].text(), row["x"].need(row["name"].text() or "")
    values: dict[str, Any] = {each.key: _magnitude_kn(row[each.key]) for each in LIMIT_VALUES}
    if (row["positive_shear_kn"].peek() or 0.0) < 0:
        row["positive_shear_kn"].error("Max shear is the positive limit. Type a negative one under Min shear.")
    if values["negative_shear_kn"] is None and values["positive_shear_kn"] is not None and not _has_minima(row.table):
        book.log.assume("Min shear", "as large as Max shear", "the Strength sheet gives none")
        values["negative_shear_kn"] = values["positive_shear_kn"]
    if x_m is None:
        return None
    if book.lpp_m and not -_OVERHANG * book.lpp_m <= x_m <= (1 + _OVERHANG) * book.lpp_m:
        text = f"This section lies outside the ship, {x_m:g} m forward of AP. Is it from another origin?"
        book.log.slip(text, row["x"].source, sure=True)
    if name and row["name"].cell and is_numeric(row["name"].cell):
        name = f"Fr {name}" if "frame" in words(row.table.heading_text(row["name"].column)) else name
    state = row["state"].choice() or state
    return StrengthLimit(name or f"x = {x_m:g} m", x_m, **values, state=state, source=row["x"].source)


def _has_minima(table: Table) -> bool:
    return any(column.figures for column in table.all("negative_shear_kn"))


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


def _check_repeat(row: Row, limit: StrengthLimit, seen: dict[tuple[SeaState, float, str], StrengthLimit]) -> None:
    for each in LIMIT_VALUES:
        if (value := getattr(limit, each.key)) is None:
            continue
        first = seen.setdefault((limit.state, limit.x_m, each.key), limit)
        if getattr(first, each.key) != value:
            row["x"].error(
                f"This section is also at {first.source}, with other limits. Keep one, or type sea or harbour for "
                "each under State."
            )
