"""The Vessel sheet."""

import re
from collections.abc import Sequence
from pathlib import Path

from stabbatch.model.loading import Load
from stabbatch.model.ship import TitleBlock, Vessel
from stabbatch.reader.book import Book
from stabbatch.reader.cells.datums import Datum
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.settings import water_density
from stabbatch.reader.tables.describing import record
from stabbatch.reader.tables.item_lists import Items, find_items
from stabbatch.workbook.catalogue.vessel import TITLE_BLOCK, VESSEL
from stabbatch.workbook.units import Dimension, find_unit
from stabbatch.workbook.words import fold

_UNIT_SYSTEMS = {"metric": "m; t", "si": "m; t", "imperial": "ft; LT", "english": "ft; LT"}
_SIZES = (
    "lpp_m",
    "breadth_m",
    "depth_m",
    "summer_draft_m",
    "summer_displacement_t",
    "bulkhead_deck_m",
    "load_line_length_m",
)
_LISTS = ("report_drafts_m", "report_trims_m", "report_displacements_t", "report_angles_deg")
_LIGHTSHIP = ("weight_t", "vcg_m", "lcg_m", "tcg_m")


def read_particulars(sheets: Sequence[Sheet], book: Book) -> Items:
    """The items, with the axes and units that every other sheet depends on entered in the book."""
    items = Items(VESSEL, book)
    for sheet in sheets:
        items.add(*find_items(sheet.grid, VESSEL, book))
    book.datum = Datum(*(items[key].choice() for key in ("origin", "x_sign", "y_sign", "trim_sign")))
    _read_units(items["units"], book)
    book.lpp_m = items["lpp_m"].number()
    book.table_density_t_m3 = water_density(items["table_density_t_m3"])
    return items


def read_vessel(items: Items, path: Path, logo: Path | None) -> Vessel:
    name = items["name"].text()
    if name is None:
        items.book.log.assume("Name", path.stem, "the file's name")
    vessel = Vessel(
        name=name or path.stem,
        **{key: items[key].number() for key in _SIZES},  # type: ignore[arg-type]
        **{key: tuple(dict.fromkeys(items[key].numbers())) for key in _LISTS},  # type: ignore[arg-type]
        lightship=_lightship(items),
        damage_in_limits=items["damage_in_limits"].choice() is not False,
        title_block=TitleBlock(
            **{each.key: items[each.key].text() for each in TITLE_BLOCK},
            logo=logo,
            paper=items["paper"].choice() or "A4",
        ),
        cells={entry.field.key: items[entry.field.key].source for entry in items.entries},
    )
    if draft := items["design_draft_m"]:
        items.book.log.note('No condition is checked against this draft. For that, type "Summer draft".', draft.source)
    _describe(items)
    return vessel


def _read_units(entry: Entry, book: Book) -> None:
    text = fold(entry.text() or "")
    for part in filter(None, re.split(r" ?[;,/&] ?| and ", _UNIT_SYSTEMS.get(text, text))):
        units = {each: unit for each in (Dimension.LENGTH, Dimension.MASS) if (unit := find_unit(part, each))}
        if not units:
            entry.error(f'"{part}" is no unit of length or weight. Type them as in "ft; LT".')
        book.units.update(units)


def _lightship(items: Items) -> Load | None:
    entries = {key: items[f"lightship_{key}"] for key in _LIGHTSHIP}
    weight, vcg = entries["weight_t"], entries["vcg_m"]
    if not any(entries[key] for key in _LIGHTSHIP[:3]):
        return None
    anchor = next(entry.source for entry in entries.values() if entry)
    for entry in (weight, vcg):
        if not entry:
            text = (
                f'{entry.field.label} has no value, and a blank is never taken as zero. Type "{entry.field.heading}".'
            )
            items.book.log.error(text, entry.source if entry.source.cell else anchor)
    values = {key: entry.number() for key, entry in entries.items()}
    if values["weight_t"] is None or values["vcg_m"] is None:
        return None
    cells = {key: entry.source for key, entry in entries.items() if entry.source.cell}
    return Load("Lightship", **values, is_lightship=True, source=weight.column.source, cells=cells)  # type: ignore[arg-type]


def _describe(items: Items) -> None:
    for sheet in dict.fromkeys(entry.source.sheet for entry in items.entries if entry):
        entries = [entry for entry in items.entries if entry and entry.source.sheet == sheet]
        content = f"particulars and settings: {len(entries)} items"
        record(items.book.log, content, [entry.column for entry in entries])
