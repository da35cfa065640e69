"""Deck areas."""

from collections.abc import Sequence

from stabbatch.model.features.decks import Deck
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.reader.tables.totals import counted_rows


def read_decks(sheets: Sequence[Sheet], book: Book, conditions: Lookup) -> tuple[Deck, ...]:
    decks: list[Deck] = []
    for table in tables_of(sheets, book):
        rows = [row for row in counted_rows(table, "area_m2") if row.filled() and not _is_title(row)]
        found = [deck for row in rows if (deck := _deck(row, conditions))]
        table.describe(f"deck areas: {len(found)}")
        decks += found
    return tuple(decks)


def _is_title(row: Row) -> bool:
    return row.filled() == ["name"] and row.is_remark


def _deck(row: Row, conditions: Lookup) -> Deck | None:
    name = row["name"].text() or f"Deck at {row.source.cell}"
    area_m2, vcg_m = row["area_m2"].need(name), row["vcg_m"].need(name)
    if area_m2 is None or vcg_m is None:
        return None
    centre = vcg_m, row["lcg_m"].number(), row["tcg_m"].number() or 0.0
    is_timber = bool(row["is_timber"].choice())
    return Deck(name, area_m2, *centre, is_timber, conditions.listed(row["conditions"]), row.source)
