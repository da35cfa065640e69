"""The ship's own Bonjean table."""

from collections.abc import Sequence
from itertools import pairwise

from stabbatch.model.features.strength import BonjeanStation
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.strength.places import placed
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.heading_rows import UNNAMED
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Table, tables_of
from stabbatch.workbook.units import Dimension, find_unit

_FEWEST_STATIONS = 2
_DEEPEST_DRAFT_M = 60
# Of the greatest area: a printed table is rounded, and may fall by this much from one draft to the next.
_NOISE = 0.005

Areas = dict[float, tuple[float, Source]]  # by draft


def read_bonjean(sheets: Sequence[Sheet], items: Items) -> tuple[BonjeanStation, ...]:
    """A table may go on in another, with more stations or more drafts."""
    stations: dict[float, tuple[Areas, Source]] = {}
    book = items.book
    for table in tables_of(sheets, book):
        _read_table(table, stations, items)
    greatest_m2 = max((area for areas, _ in stations.values() for area, _ in areas.values()), default=0.0)
    for areas, _ in stations.values():
        _check_rising(areas, _NOISE * greatest_m2, book)
    drafts_m = sorted({draft_m for areas, _ in stations.values() for draft_m in areas})
    if stations and (len(stations) < _FEWEST_STATIONS or not greatest_m2):
        source = next(iter(stations.values()))[1]
        book.log.error("A Bonjean table needs the areas of sections from end to end. Add them.", source)
        return ()
    return tuple(_station(x_m, *stations[x_m], drafts_m) for x_m in sorted(stations))


def _read_table(table: Table, stations: dict[float, tuple[Areas, Source]], items: Items) -> None:
    if unnamed := table.get(UNNAMED.key):
        table.book.log.error(f'What are these figures? Type "{table.layout["x"].heading}" here.', unnamed.source)
        return
    drafts_m = {column: _draft_m(column, table) for column in table.all("areas")}
    rows = list(table.rows())
    for row, (x_m, source) in placed(table, rows, items).items():
        areas = stations.setdefault(x_m, ({}, source))[0]
        for column, draft_m in drafts_m.items():
            entry = row.under(column)
            if (area_m2 := entry.number()) is None:
                continue
            first_m2, first = areas.setdefault(draft_m, (area_m2, entry.source))
            if first_m2 != area_m2:
                entry.error(f"This section and draft are also at {first}, with another area. Keep one.")
    table.describe(f"Bonjean areas: {len(rows)} sections by {len(drafts_m)} drafts")


def _draft_m(column: Column, table: Table) -> float:
    """Drafts and areas have only a number as their heading, so they follow x into feet."""
    number, x_unit = column.heading.number, (table.get("x") or table.absent("x")).unit
    assert number is not None
    if x_unit.is_imperial:
        column.fallback_unit = find_unit(f"{x_unit.name}2", Dimension.AREA)
    unit = find_unit(number.unit, Dimension.LENGTH) or (x_unit if x_unit.is_imperial else None)
    draft_m = unit.convert(number.value) if unit else number.value
    if draft_m > _DEEPEST_DRAFT_M:
        table.book.log.error(f'{draft_m:g} m is no draft. Type it with its unit, as in "500 mm".', column.source)
    return draft_m


def _check_rising(areas: Areas, noise_m2: float, book: Book) -> None:
    for (lower_m2, lower), (upper_m2, upper) in pairwise(areas[draft_m] for draft_m in sorted(areas)):
        if upper_m2 < lower_m2 - noise_m2:
            text = f"An immersed area cannot fall as the draft rises, but this is less than at {lower}."
            book.log.slip(f"{text} Correct one of the two.", upper, sure=True)


def _station(x_m: float, areas: Areas, source: Source, drafts_m: Sequence[float]) -> BonjeanStation:
    """Blanks below a section's first area are dry, and so is the base."""
    known = {draft_m: area_m2 for draft_m, (area_m2, _) in areas.items()}
    lowest_m = min(known, default=float("inf"))
    known |= {draft_m: 0.0 for draft_m in (0.0, *drafts_m) if draft_m < lowest_m}
    return BonjeanStation(x_m, tuple(sorted(known)), tuple(known[draft_m] for draft_m in sorted(known)), source)
