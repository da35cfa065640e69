"""Closing the ledger: which of the cells that no reader took may bear on a result."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import isclose

from stabbatch.model.ledger import Uncounted
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.model.ship import Ship
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.ledger import is_figure
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.settings import water_density_in
from stabbatch.reader.slips.particulars import check_particulars
from stabbatch.reader.tables.item_lists import Items
from stabbatch.workbook.catalogue import sheets as kinds
from stabbatch.workbook.catalogue.vessel import TITLE_BLOCK, VESSEL
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.words import words

# What these lack is missed by the calculation, and they usually hold more than it needs. Every other kind is strict.
_LENIENT = (kinds.VESSEL, kinds.OFFSETS, kinds.HYDROSTATICS, kinds.KN, kinds.GZ, kinds.ANGLES, kinds.INCLINING)


def close_ledger(sheets: Sequence[Sheet], ship: Ship, particulars: Items) -> None:
    book = particulars.book
    for view, pairs in particulars.lists:
        check_particulars(view, pairs, ship, book)
    compartments = Lookup("compartment", [each.name for each in ship.compartments], "Compartments")
    for sheet in sheets:
        _prove_water_density(sheet, ship, book)
        may_bear = partial(_may_bear, sheet=sheet, particulars=particulars, compartments=compartments)
        book.ledger.close(sheet.grid, None if sheet.kind in _LENIENT else may_bear)


def uncounted_rows(book: Book, ship: Ship | None) -> tuple[Uncounted, ...]:
    """Each with its condition's own spelling."""
    names = Lookup("condition", [each.name for each in ship.conditions] if ship else [], "Loads")
    rows = book.ledger.uncounted(book.grids)
    return tuple(replace(row, condition=row.condition and names.find(row.condition)) for row in rows)


def _prove_water_density(sheet: Sheet, ship: Ship, book: Book) -> None:
    """Under or beside the loads it sets nothing, but may repeat that of every condition on the sheet."""
    densities = {
        ship.settings.overridden_by(each.settings).water_density_t_m3 or SEA_WATER_T_M3
        for each in ship.conditions
        if any(load.source.sheet == sheet.grid.name for load in each.loads)
    }
    if sheet.kind is kinds.LOADS and len(densities) == 1:
        (density,) = densities
        for row in sheet.grid.rows:
            for label, cell in pairwise(sheet.grid.line(row)):
                if book.ledger.is_open(cell) and isclose(water_density_in(label, cell, book) or 0.0, density):
                    book.ledger.use([cell])


def _may_bear(cell: Cell, sheet: Sheet, particulars: Items, compartments: Lookup) -> bool:
    if sheet.kind is kinds.DAMAGE and any(compartments.find(part) for part in cell.text.split(";")):
        return True
    if not is_figure(cell):
        return False
    line = sheet.grid.rows[cell.row]
    before = [each for at in (1, 2) if (each := line.get(cell.column - at)) and not figure_in(each)]
    is_in_table = any(cell.row in table.rows and not table.is_caption(cell.row) for table in sheet.tables)
    return is_in_table or not (before and _is_title_item(before[0], cell, sheet, particulars))


def _is_title_item(label: Cell, cell: Cell, sheet: Sheet, particulars: Items) -> bool:
    """A title block has a revision and reference numbers, and may repeat Vessel's figures or a tank's capacity."""
    book: Book = particulars.book
    figure = figure_in(cell)
    if words(label.text)[-1:] in (["number"], ["voyage"]) and cell.text.isdecimal():
        return True
    is_among_rows = any(cell.row in table.rows and table.layout.named_rows for table in sheet.tables)
    of_tanks = kinds.COMPARTMENTS.layouts if sheet.kind is kinds.SOUNDINGS else ()
    for layout in (VESSEL, *sheet.kind.layouts, *of_tanks):
        heading = book.headings(layout).read(label.text)
        if heading is None or figure is None:
            continue
        field = heading.field
        if field in TITLE_BLOCK or (field.is_passed_over and not is_among_rows):
            return True
        if layout is VESSEL:
            known = [entry.cell for entry in particulars.all(field.key)]
        else:
            known = [
                each for each in sheet.grid.cells() if sheet.kind is kinds.SOUNDINGS and not book.ledger.is_open(each)
            ]
        if any(
            each and (same := figure_in(each)) and isclose(same.value, figure.value, rel_tol=1e-3) for each in known
        ):
            return True
    return False
