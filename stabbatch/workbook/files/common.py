"""What the file types share."""

import math
import re
from datetime import datetime, timedelta
from typing import Literal

from stabbatch.model.ship import RESULT_SHEET_MARK
from stabbatch.workbook.grid import Fault, Grid

DAMAGED = "The file is damaged or cut short. Copy it again, or open it in Excel and save it under a new name."
PASSWORD = "The workbook is protected by a password. In Excel, save a copy without the password to open."
NO_WORKBOOK = "This is no workbook, but {} under a workbook's name. Put the tables into Excel and save as .xlsx."

ERROR_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

Shown = Literal["number", "percent", "date"]

_DAY_ZERO = datetime(1899, 12, 30)
_LAST_DAY = 2_958_465
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general', re.IGNORECASE)


def shown_as(format_id: int, code: str | None) -> Shown:
    """From a number format's code or, for a built-in one, its id."""
    if code is None:
        if format_id in (9, 10):
            return "percent"
        return "date" if 14 <= format_id <= 22 or 27 <= format_id <= 36 or 45 <= format_id <= 47 else "number"
    code = _FORMAT_LITERALS.sub("", code)
    if "%" in code:
        return "percent"
    return "date" if re.search("[dmyh]", code, re.IGNORECASE) and not re.search("[0#]", code) else "number"


def add_number(grid: Grid, row: int, column: int, number: float, shown: Shown, summed: bool = False) -> None:
    if not math.isfinite(number):
        grid.add(row, column, Fault("#NUM!"))
    elif shown == "date" and 0 <= number <= _LAST_DAY:
        grid.add(row, column, _DAY_ZERO + timedelta(days=number))
    else:
        grid.add(row, column, number, shown == "percent", summed)


def is_sum(formula: str) -> bool:
    return bool(re.match(r"(of:)?[=+]*(SUM|SUBTOTAL)\(", formula, re.IGNORECASE))


def is_result_sheet(grid: Grid) -> bool:
    first = grid.at(0, 0)
    return first is not None and first.text.startswith(RESULT_SHEET_MARK)
