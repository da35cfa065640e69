"""The Subdivision sheet, with its items on Vessel."""

from collections.abc import Sequence
from typing import Any

from stabbatch.model.features.subdivision import IndexDraft, SubdivisionData
from stabbatch.reader.book import Book
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.subdivision import SUBDIVISION_ITEMS


def read_subdivision(sheets: Sequence[Sheet], book: Book, items: Items) -> SubdivisionData:
    drafts: list[IndexDraft] = []
    for table in tables_of(sheets, book):
        rows = [row for row in table.rows() if row.filled() and not (row.filled() == ["name"] and row.is_remark)]
        found = [draft for row in rows if (draft := _draft(row))]
        table.describe(f"subdivision drafts: {len(found)}")
        drafts += found
    entries = [entry for each in SUBDIVISION_ITEMS if (entry := items[each.key])]
    typed: dict[str, Any] = {
        entry.field.key: tuple(sorted(set(entry.numbers()))) if entry.field.is_list else entry.number()
        for entry in entries
    }
    return SubdivisionData(tuple(drafts), **typed, cells={entry.field.key: entry.source for entry in entries})


def _draft(row: Row) -> IndexDraft | None:
    if not row["name"]:
        row["name"].error("This row has no Draft name. Type deepest, partial or light.")
    if not (row["kg_m"] or row["gm_m"]):
        row["kg_m"].error("This draft has neither KG nor GM. Type one of the two.")
    name = row["name"].choice()
    draft_m = row["draft_m"].need(name) if name == "light" else row["draft_m"].number()
    figures = row["trim_m"].number() or 0.0, row["kg_m"].number(), row["gm_m"].number()
    return IndexDraft(name, draft_m, *figures, row.source) if name else None
