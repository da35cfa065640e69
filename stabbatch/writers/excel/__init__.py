"""The annotated workbook: the user's own, with its problems marked and the result sheets added.

`sheets` lays the results out with `layout`, which works out the formulas' values and has XlsxWriter write them.
`original` then moves those sheets into the user's file.
"""

import logging
from pathlib import Path
from zipfile import BadZipFile

from lxml.etree import XMLSyntaxError

from stabbatch.model.messages import InputError
from stabbatch.model.results import Results
from stabbatch.workbook.files import load_grids
from stabbatch.workbook.grid import Grid
from stabbatch.writers.excel.layout.render import render
from stabbatch.writers.excel.original.marks import greyed
from stabbatch.writers.excel.original.values import copy_values
from stabbatch.writers.excel.original.workbook import NotKeptError, UserWorkbook
from stabbatch.writers.excel.sheets import result_sheets
from stabbatch.writers.excel.sheets.book import Book

__all__ = ["write_workbook"]

_VALUES_ONLY = "Your sheets are copied as values, without their formulas, formatting, notes and pictures"
_logger = logging.getLogger(__name__)


def write_workbook(results: Results, path: str | Path) -> list[str]:
    """Write an .xlsx file. Returns notes for the user on what could not be kept; they are on its summary too."""
    grids = _user_sheets(results)
    original = _kept(results, grids)
    book = Book(results, original.sheet_names, original.names, grids)
    Path(path).write_bytes(original.with_sheets(render(result_sheets(book, original.notes))))
    return original.notes


def _user_sheets(results: Results) -> list[Grid]:
    """None from a file that is no workbook or is too large; the results have the message."""
    try:
        return load_grids(results.reading.content)
    except InputError:
        return []


def _kept(results: Results, grids: list[Grid]) -> UserWorkbook:
    notes, messages = [], [*results.messages, *greyed(results.uncounted)]
    if grids:
        try:
            original = UserWorkbook(results.reading.content, {grid.name: grid.name for grid in grids})
            original.mark(grids, messages)
            return original
        except (NotKeptError, BadZipFile):
            notes.append(f"{_VALUES_ONLY}. Save the workbook as an ordinary .xlsx file to keep those.")
        except (XMLSyntaxError, LookupError, ValueError, TypeError, AttributeError):
            _logger.info("The workbook's parts could not be kept", exc_info=True)
            notes.append(f"{_VALUES_ONLY}, as part of the file is damaged. Open it in Excel and save it to keep those.")
    copy = UserWorkbook(*copy_values(grids))
    copy.notes += notes
    copy.notes += [f'The sheet "{old}" is named "{new}" in this copy.' for old, new in copy.names.items() if old != new]
    copy.mark(grids, messages)
    return copy
