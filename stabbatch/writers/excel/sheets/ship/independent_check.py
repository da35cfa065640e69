"""The ship's own figures against the program's."""

from stabbatch.model.results import Deviation
from stabbatch.writers.excel.layout.cells import Formula
from stabbatch.writers.excel.layout.sheet import Row
from stabbatch.writers.excel.layout.table import Column, Span
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import verdict_cell
from stabbatch.writers.excel.sheets.figures import number
from stabbatch.writers.numbers import criterion_decimals

_COLUMNS = {
    Column("group", "Table"): 15,
    Column("place", "Place"): 30,
    Column("quantity", "Quantity"): 24,
    Column("unit", "Unit"): 9,
    Column("base", "Ship's own", 3): 11,
    Column("program", "Program", 3): 11,
    Column("difference", "Difference", 3): 11,
    Column("percent", "Difference (%)", 2): 11,
    Column("tolerance", "Allowed", 3): 10,
    Column("tolerance_text", "Tolerance"): 20,
    Column("verdict", "Result"): 12,
}


def add_independent_check(book: Book) -> None:
    if not (deviations := book.results.deviations):
        return
    outside = sum(not each.within for each in deviations)
    verdict = verdict_cell("fail", f"{outside} OUTSIDE") if outside else verdict_cell("pass", "ALL WITHIN")
    about = "The ship's own tables and results against the program's"
    sheet = book.add("Independent check", about, list(_COLUMNS.values()), verdict=verdict)
    sheet.remarks(f"{len(deviations)} figures compared. The difference is the ship's own figure less the program's.")
    sheet.freeze(table := sheet.table(list(_COLUMNS), map(_row, deviations)))
    sheet.filtered = Span(table.top - 1, 0, sheet.row - 1, len(_COLUMNS) - 1)


def _row(deviation: Deviation) -> Row:
    status = "pass" if deviation.within else "fail"
    decimals = criterion_decimals(deviation.tolerance, abs(deviation.difference), deviation.unit, status)
    return vars(deviation) | {
        **{key: number(getattr(deviation, key), decimals) for key in ("base", "program", "tolerance")},
        "difference": number(Formula("{base}-{program}"), decimals),
        "percent": Formula("100*{difference}/{base}") if deviation.base else None,
        "verdict": verdict_cell(status, "within" if deviation.within else "OUTSIDE"),
    }
