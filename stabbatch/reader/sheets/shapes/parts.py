"""The Parts sheet."""

from collections.abc import Sequence

from stabbatch.model.arrangement import Part
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.companions import Companions
from stabbatch.reader.sheets.shapes.extents import read_extent
from stabbatch.reader.tables.table import Row, tables_of


def read_parts(
    sheets: Sequence[Sheet], book: Book, companions: Companions, conditions: Lookup, *, has_hull: bool
) -> tuple[Part, ...]:
    parts: list[Part] = []
    for table in tables_of(sheets, book):
        name, count = None, len(parts)
        for row in table.rows():
            if table.found.is_caption(row.index) or not row.filled():
                continue
            if (name := row["name"].text() or name) is None:
                row["name"].error("This part has no name. Type one.")
            elif part := _part(row, name, companions, conditions):
                parts.append(part)
        table.describe(f"parts: {len(parts) - count}")
    if parts and not has_hull:
        text = "Parts need a hull: offsets, a mesh file or a box. The ship's own tables are taken as they stand."
        book.log.error(text, parts[0].extent.source)
    return tuple(dict.fromkeys(parts))


def _part(row: Row, name: str, companions: Companions, conditions: Lookup) -> Part | None:
    effect = row["effect"].choice()
    if not row["effect"]:
        # A moonpool taken as added would make the ship look safer.
        text = f'"{name}" has no Effect. Type "add" or "deduct" under the heading Effect.'
        row.table.book.log.error(text, row["effect"].source)
    for entry in filter(None, (row["permeability"], row["conditions"]) if effect == "deduct" else ()):
        entry.error(f"A deducted part is all open to the sea, in every condition. Clear its {entry.field.label}.")
    if (permeability := row["permeability"].number() or 0.0) == 1:
        row["permeability"].error("At 100 % the part gives no buoyancy. Type the share that the sea gets into.")
    extent = read_extent(row, name, companions, is_cut_out=effect == "deduct")
    aboard = conditions.listed(row["conditions"])
    return Part(name, extent, effect == "add on deck", permeability, aboard) if extent else None
