"""The shape on one row: a box, a section drawn along the ship, or a mesh file."""

from math import inf

from stabbatch.model.arrangement import Extent
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheets.companions import Companions
from stabbatch.reader.sheets.shapes.sections import read_sections
from stabbatch.reader.tables.table import Row
from stabbatch.workbook.catalogue.arrangement import EXTENT, SHAPE

_ENDLESS = (-inf, inf)


def has_shape(row: Row) -> bool:
    """More than its two ends."""
    return any(row[each.key] for each in SHAPE[2:])


def read_extent(row: Row, name: str, companions: Companions, *, is_cut_out: bool) -> Extent | None:
    """None after an error."""
    source, limits = row["name"].source, [row[each.key] for each in EXTENT]
    if row["file"]:
        _refuse_more(name, "a File", [*limits, row["section"], row["section_fwd"]])
        file = companions.mesh(row["file"])
        return Extent(_ENDLESS, _ENDLESS, _ENDLESS, source, file=file, is_cut_out=is_cut_out) if file else None
    if not (row["section"] or row["section_fwd"]):
        spans = _spans(row, name, limits, "A box has six sides")
        return Extent(spans[0], spans[1], spans[2], source, is_cut_out=is_cut_out) if spans else None
    _refuse_more(name, "a Section", limits[2:])
    spans, sections = _spans(row, name, limits[:2], "A section has two ends"), read_sections(row, name)
    if not spans or not sections:
        return None
    aft, fwd = sections if row["x_aft"].peek() == spans[0][0] else sections[::-1]
    y_m, z_m = ((min(values), max(values)) for values in zip(*aft, *fwd, strict=True))
    return Extent(spans[0], y_m, z_m, source, aft, () if fwd == aft else fwd, is_cut_out=is_cut_out)


def _refuse_more(name: str, has: str, others: list[Entry]) -> None:
    for entry in list(filter(None, others))[:1]:
        entry.error(f'"{name}" has {has}, so its {entry.field.label} would not be used. Clear one of the two.')


def _spans(row: Row, name: str, entries: list[Entry], why: str) -> list[tuple[float, float]]:
    if absent := [entry.field.heading for entry in entries if not entry.column.is_present]:
        row.table.book.log.error(f"{why}. Add {', '.join(absent)}.", row.table.source)
        return []
    values = [value for entry in entries if (value := entry.need(name)) is not None]
    if len(values) < len(entries):
        return []
    spans = [(min(pair), max(pair)) for pair in zip(values[::2], values[1::2], strict=True)]
    for (low, high), entry in zip(spans, entries[1::2], strict=True):
        if low == high:
            entry.error(f'"{name}" has no size this way: both sides are at {low:g} m. Correct one.')
    return spans
