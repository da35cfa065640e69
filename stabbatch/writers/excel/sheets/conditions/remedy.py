"""The ballast that makes a failing condition pass, and the condition before and after."""

from stabbatch.model.features.remedy import Compared, Remedy
from stabbatch.writers.excel.layout.cells import Shown
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.figures import decimals_of, number, unit_decimals
from stabbatch.writers.numbers import rounded_down


def write_remedy(sheet: Sheet, remedy: Remedy) -> None:
    tanks = [
        Column("name", "Tank"),
        Column("present_fill_percent", "Fill now (%)", 1),
        Column("fill_percent", "Fill to (%)", 1),
        Column("change_t", "Change (t)", decimals_of((each.change_t for each in remedy.changes), 4)),
    ]
    sheet.heading("Ballast that would make it pass")
    sheet.table(tanks, map(vars, remedy.changes))
    figures = [Column("label", "Figure"), Column("present", "As typed", 3), Column("mended", "With it", 3)]
    rows: list[Row] = [
        {
            "label": f"{each.label} ({each.unit})",
            "present": _shown(each, each.present),
            "mended": _shown(each, each.mended),
        }
        for each in remedy.figures
    ]
    sheet.table(figures, rows)
    sheet.remarks("This is advice. To follow it, type these fills on your own sheets and run stabbatch again.")


def _shown(figure: Compared, value: float | None) -> Shown:
    decimals = unit_decimals(figure.mended, figure.unit)
    return number(rounded_down(value, decimals) if figure.key == "kg_margin_m" else value, decimals)
