"""Compartments, with their sounding tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from stabbatch.model.arrangement import Compartment, Space
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.companions import Companions
from stabbatch.reader.sheets.shapes.extents import has_shape, read_extent
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.reader.tables.totals import counted_rows

_SHARED = ("permeability", "stowage_factor_m3_t", "solid_density_t_m3", "density_t_m3", "structure_fraction")
_LISTED = ("capacity_m3", "vcg_m", "lcg_m", "tcg_m", "pipe_x_m")


def read_compartments(sheets: Sequence[Sheet], book: Book, companions: Companions) -> list[Compartment]:
    compartments: dict[str, Compartment] = {}
    for table in tables_of(sheets, book):
        name, count = None, len(compartments)
        for row in counted_rows(table, "capacity_m3"):
            if table.found.is_caption(row.index) or not row.filled():
                continue
            name = row["name"].text() or (name if row["x_aft"] or row["file"] else None)
            if name is None:
                row["name"].error("This compartment has no name. Type one.")
                continue
            known = compartments.get(name_key(name)) or Compartment(name, source=row["name"].source)
            compartments[name_key(name)] = _with_shape(_with_row(known, row), row, companions)
        table.describe(f"compartments: {len(compartments) - count}")
    for each in compartments.values():
        if each.extents and all(extent.is_cut_out for extent in each.extents):
            text = f'"{each.name}" has no row to cut this out of. Give this row the name of that compartment.'
            book.log.error(text, each.extents[0].source)
    return list(compartments.values())


def inertia_m4(row: Row, density_t_m3: float | None) -> float | None:
    """The free surface as an inertia, also where it is listed as a moment."""
    if not (moment := row["fsm_tm"].number()) or row["inertia_m4"]:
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
    values["space"], values["free_surface"] = _space(row), row["free_surface"].choice()
    values["max_inertia_m4"] = inertia_m4(row, values["density_t_m3"] or known.density_t_m3)
    given = {key: value for key, value in values.items() if value is not None}
    for key, value in given.items():
        earlier = getattr(known, key)
        if (earlier and earlier != value) or (key == "capacity_m3" and earlier):
            entry = row["inertia_m4" if key == "max_inertia_m4" else key]
            entry.error(f'"{known.name}" already has its {entry.field.label} above. Type it once, for the whole.')
    if given.get("solid_density_t_m3", 1e9) * given.get("stowage_factor_m3_t", 1e9) < 1:
        row["solid_density_t_m3"].error("The cargo would be denser stowed than solid. Check this and Stowage factor.")
    return replace(known, **given)


def _with_shape(known: Compartment, row: Row, companions: Companions) -> Compartment:
    is_cut_out = row["effect"].choice() == "deduct"
    if has_shape(row) or is_cut_out:
        extent = read_extent(row, known.name, companions, is_cut_out=is_cut_out)
        known = replace(known, extents=known.extents + ((extent,) if extent else ()))
    elif row["x_aft"] or row["x_fwd"]:
        known = replace(known, ends_m=_ends_m(row, known))
    else:
        return known
    if known.extents and known.ends_m:
        row["x_aft"].error(f'One row of "{known.name}" has a shape, and another only its ends. Give each its shape.')
    return known


def _space(row: Row) -> Space | None:
    """Under Contents, a booklet may name any cargo; only the column Type must be one of ours."""
    entry = row["space"]
    if entry and not entry.is_choice() and "type" not in row.table.heading_text(entry.column).casefold():
        row.table.book.log.warn(f'"{entry.text()}" is no known type of space, and was ignored.', entry.source)
        return None
    return entry.choice()


def _ends_m(row: Row, known: Compartment) -> tuple[float, float] | None:
    places_m = [value for key in ("x_aft", "x_fwd") if (value := row[key].need(known.name)) is not None]
    places_m += known.ends_m or ()
    return (min(places_m), max(places_m)) if places_m else None
