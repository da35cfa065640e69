"""Openings."""

from collections.abc import Iterator, Sequence

from stabbatch.model.arrangement import Opening
from stabbatch.model.messages import did_you_mean
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.words import fold

_OUTSIDE = ("outside", "sea", "deck", "open deck", "weather deck")


def read_openings(sheets: Sequence[Sheet], book: Book, compartments: Sequence[str] = ()) -> tuple[Opening, ...]:
    openings: list[Opening] = []
    names = Lookup("compartment", compartments, "Compartments")
    for table in tables_of(sheets, book):
        found = [opening for row in table.rows() for opening in _openings(row, names)]
        table.describe(f"openings: {len(found)}")
        openings += found
    return tuple(openings)


def _openings(row: Row, compartments: Lookup) -> Iterator[Opening]:
    if not any(row[key] for key in ("x", "y", "z", "weathertight")):
        if row["name"] and not row.is_remark:
            row.table.book.log.warn("This row has no position, and was read as a heading.", row["name"].source)
        return
    name = row["name"].text() or f"Opening at {row.source.cell}"
    across = row["y"]

    x_m, y_m, z_m = row["x"].need(name), across.need(name), row["z"].need(name)
    is_weathertight = bool(row["weathertight"].choice() or row["is_weathertight"].choice())
    joins = _joins(row, compartments)
    if x_m is None or y_m is None or z_m is None:
        return
    for side_name, side_y_m in sides_of(name, across, y_m).items():
        yield Opening(side_name, x_m, side_y_m, z_m, is_weathertight, row["name"].source, joins)


def sides_of(name: str, across: Entry, y_m: float) -> dict[str, float]:
    """Each y by its name: two where the cell says "P&S"."""
    figure = figure_in(across.cell) if across.cell else None
    is_pair = "both" in (across.side, figure and figure.side)
    return {f"{name} P": -abs(y_m), f"{name} S": abs(y_m)} if is_pair and y_m else {name: y_m}


def _joins(row: Row, compartments: Lookup) -> tuple[str, ...]:
    typed = [(text, entry) for entry in (row["from"], row["to"]) if (text := entry.text())]
    for text, entry in typed:
        if not compartments.find(text) and fold(text) not in _OUTSIDE:
            row.table.book.log.warn(
                f'There is no compartment "{text}", so this opening is taken to lead in from outside, and always '
                f"counts.{did_you_mean(text, compartments.names)} Type the name as it is on Compartments.",
                entry.source,
            )
            return ()
    joins = tuple(name for text, _ in typed if (name := compartments.find(text)))
    if len(set(joins)) < len(joins):
        row["to"].error("From and To are the same compartment. Correct one, or leave From blank for the outside.")
    return joins
