"""Compartments, with their sounding tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from stabbatch.model.arrangement import Compartment, Extent, Space
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.loading.totals import is_total_name
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.arrangement import EXTENT

_SHARED = ("permeability", "stowage_factor_m3_t", "solid_density_t_m3", "density_t_m3", "structure_fraction")
_LISTED = ("capacity_m3", "vcg_m", "lcg_m", "tcg_m")


def read_compartments(sheets: Sequence[Sheet], book: Book) -> list[Compartment]:
    compartments: dict[str, Compartment] = {}
    for table in tables_of(sheets, book):
        name, count = None, len(compartments)
        for row in table.rows():
            if table.found.is_caption(row.index) or not row.filled() or is_total_name(row["name"].text() or "", book):
                continue
            name = row["name"].text() or (name if row["x_aft"] else None)
            if name is None:
                row["name"].error("This compartment has no name. Type one.")
                continue
            known = compartments.get(name_key(name)) or Compartment(name, source=row["name"].source)
            compartments[name_key(name)] = _with_row(known, row)
        table.describe(f"compartments: {len(compartments) - count}")
    return list(compartments.values())


def inertia_m4(row: Row, density_t_m3: float | None) -> float | None:
    """The free surface as an inertia, also where it is listed as a moment."""
    if row["inertia_m4"] or not (moment := row["fsm_tm"].number()):
        return row["inertia_m4"].number() if row["inertia_m4"] else row["fsm_tm"].number()
    if density_t_m3 is None:
        row.table.book.log.error(
            "A free-surface moment is for one liquid, and its density is not given. Add a Density column, or head"
            ' this one "Free surface inertia (m4)" if it is for a density of 1.',
            row["fsm_tm"].column.source,
        )
        return None
    return moment / density_t_m3


def _with_row(known: Compartment, row: Row) -> Compartment:
    values: dict[str, Any] = {key: row[key].number() for key in (*_SHARED, *_LISTED)}
    values["space"] = _space(row)
    values["max_inertia_m4"] = inertia_m4(row, values["density_t_m3"] or known.density_t_m3)
    given = {key: value for key, value in values.items() if value is not None}
    for key, value in given.items():
        earlier = getattr(known, key)
        if (earlier and earlier != value) or (key == "capacity_m3" and earlier):
            entry = row["inertia_m4" if key == "max_inertia_m4" else key]
            entry.error(f'"{known.name}" already has its {entry.field.label} above. Type it once, for the whole.')
    if given.get("solid_density_t_m3", 1e9) * given.get("stowage_factor_m3_t", 1e9) < 1:
        row["solid_density_t_m3"].error("The cargo would be denser stowed than solid. Check this and Stowage factor.")
    extent = _extent(row, known.name)
    return replace(known, **given, extents=known.extents + ((extent,) if extent else ()))


def _space(row: Row) -> Space | None:
    """Under Contents, a booklet may name any cargo; only the column Type must be one of ours."""
    entry = row["space"]
    if entry and not entry.is_choice() and "type" not in row.table.heading_text(entry.column).casefold():
        row.table.book.log.warn(f'"{entry.text()}" is no known type of space, and was ignored.', entry.source)
        return None
    return entry.choice()


def _extent(row: Row, name: str) -> Extent | None:
    entries = [row[each.key] for each in EXTENT]
    if not any(entries):
        return None
    if absent := [entry.field.heading for entry in entries if not entry.column.is_present]:
        row.table.book.log.error(f"A compartment's box has six sides. Add {', '.join(absent)}.", row.table.source)
        return None
    values = [value for entry in entries if (value := entry.need(name)) is not None]
    if len(values) < len(entries):
        return None
    pairs = [(min(values[at : at + 2]), max(values[at : at + 2])) for at in (0, 2, 4)]
    for (low, high), entry in zip(pairs, entries[1::2], strict=True):
        if low == high:
            entry.error(f'"{name}" has no size this way: both sides are at {low:g} m. Correct one.')
    return Extent(pairs[0], pairs[1], pairs[2], row["name"].source)
