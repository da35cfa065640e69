"""The result sheets, one module for each kind."""

from collections.abc import Sequence

from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.sheets import messages, summary
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions import condition, damage, strength
from stabbatch.writers.excel.sheets.ship import (
    capacities,
    inclining,
    independent_check,
    limits,
    ship_tables,
    simpson_tables,
    subdivision,
)

_AFTER_THE_CONDITIONS = (
    strength.add_strength,
    damage.add_damage,
    subdivision.add_subdivision,
    ship_tables.add_hydrostatics,
    simpson_tables.add_simpson_tables,
    ship_tables.add_bonjean,
    ship_tables.add_cross_curves,
    limits.add_limits,
    limits.add_grain_moments,
    capacities.add_parts,
    capacities.add_capacity_plan,
    capacities.add_sounding_tables,
    inclining.add_inclining,
    independent_check.add_independent_check,
)


def result_sheets(book: Book, notes: Sequence[str]) -> list[Sheet]:
    """The summary first. Sheets that do not apply are left out."""
    if book.results.ship or book.grids:
        messages.add_messages(book)
    condition_sheets = [condition.add_condition(book, *each) for each in enumerate(book.results.conditions, 1)]
    for add in _AFTER_THE_CONDITIONS:
        add(book)
    input_checks = messages.add_inputs(book)
    first = summary.summary_sheet(book, condition_sheets, input_checks, notes)
    for sheet in (sheets := [first, *book.contents]):
        sheet.finish()
    return sheets
