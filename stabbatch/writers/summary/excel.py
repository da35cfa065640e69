"""summary.xlsx: the summary as tables to sort and filter."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO
from math import ceil
from pathlib import Path
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.worksheet import Worksheet

from stabbatch.writers.summary.changes import displacement_decimals
from stabbatch.writers.summary.findings import VERDICTS, Check
from stabbatch.writers.summary.overview import MARK, Entry, Summary, printable

# Heading and width of each column.
_CHECK = {"Governing criterion": 34, "Actual": 12, "Limit": 12, "Margin": 12, "Unit": 8}
_SHIPS = {"Name": 26, "Verdict": 14, "Was": 13, "Worst condition": 22, **_CHECK, "Remarks": 60, "Warnings": 11}
_SHIPS |= {"Report": 9, "Workbook": 12, "Worked": 17, "Gaps": 70}
_CONDITIONS = {"Name": 26, "Condition": 24, "Verdict": 14, "Displacement (t)": 17, "KG (m)": 11, "GM (m)": 11, **_CHECK}
_CONDITIONS |= {"Remarks": 60, "Shear (%)": 12, "Moment (%)": 13}
_CHANGES = {"Name": 26, "Since": 17, "Condition": 24, "What": 50, "Before": 18, "After": 18}
_MESSAGES = {"Name": 40, "Kind": 14, "Message": 110}

_FILLS = {"no_result": "E4D7F2", "error": "E4D7F2", "fail": "F8D0CC", "incomplete": "FCE8B8", "pass": "D3EDD8"}
_RULE = Border(bottom=Side("thin", color="D0D5DB"))
_TEXT = Alignment("left", "top", wrap_text=True)
_FIGURE = Alignment("right", "top", indent=2)
_LINE_POINTS = 15
_TALLEST_ROW_POINTS = 409


@dataclass(frozen=True)
class _Number:
    value: float | None
    decimals: int


@dataclass(frozen=True)
class _Verdict:
    status: str


@dataclass(frozen=True)
class _Link:
    target: str | None


Row = Sequence[str | int | datetime | _Number | _Verdict | _Link | None]


def write_summary_workbook(summary: Summary, path: Path) -> None:
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.title = "stabbatch", MARK
    entries = summary.worst_first
    _add_sheet(book, "Ships", _SHIPS, map(_ship_row, entries))
    _add_sheet(book, "Conditions", _CONDITIONS, (row for each in entries for row in _condition_rows(each)))
    _add_sheet(book, "Changes", _CHANGES, (row for each in entries for row in _change_rows(each)))
    _add_sheet(book, "Messages", _MESSAGES, _message_rows(summary))
    if summary.others:
        _add_sheet(book, "Not in this run", _SHIPS, map(_ship_row, summary.others))
    # Saved straight to a full disk, openpyxl leaves a zip file open that prints a traceback when it is collected.
    book.save(content := BytesIO())
    path.write_bytes(content.getvalue())


def _ship_row(entry: Entry) -> Row:
    worst = entry.worst
    check = worst.governing if worst and not entry.errors and worst.status != "not_checked" else None
    headline = entry.index_headline if check and check.margin is not None else entry.headline
    return [
        entry.name,
        _Verdict(entry.status),
        entry.old_verdict,
        worst.name if worst else None,
        *_check_cells(check),
        _lines([*entry.problems, headline, *entry.other_caveats]),
        len(entry.warnings) or None,
        _Link(entry.links.get("Report")),
        _Link(entry.links.get("Workbook")),
        entry.findings.created if entry.findings else None,
        _lines([*entry.gaps]),
    ]


def _condition_rows(entry: Entry) -> Iterator[Row]:
    for condition in entry.conditions:
        check = condition.governing
        reason = check.figures if check and check.margin is None else ""
        yield [
            entry.name,
            condition.name,
            _Verdict(condition.status),
            _Number(condition.displacement_t, displacement_decimals(condition.displacement_t)),
            _Number(condition.kg_m, 3),
            _Number(condition.gm_m, condition.gm_decimals),
            *_check_cells(check),
            _lines([*condition.errors, reason, condition.advice or "", *condition.caveats]),
            _Number(condition.shear_percent, 1),
            _Number(condition.moment_percent, 1),
        ]


def _check_cells(check: Check | None) -> Row:
    if not check:
        return [None] * len(_CHECK)
    figures = (_Number(value, check.decimals) for value in (check.actual, check.required, check.margin))
    return [check.title, *figures, check.unit]


def _change_rows(entry: Entry) -> Iterator[Row]:
    for comparison in entry.comparisons:
        for change in comparison.changes:
            yield [entry.name, comparison.since, change.condition, change.quantity, change.before, change.after]


def _message_rows(summary: Summary) -> Iterator[Row]:
    for entry in summary.worst_first:
        kinds = {"File": entry.problems, "Error": entry.errors, "Warning": entry.warnings, "Note": entry.notes}
        yield from ([entry.name, kind, printable(text)] for kind, texts in kinds.items() for text in texts)
    for other in summary.passed_over:
        yield [str(other.path), "Error" if other.is_error else "Passed over", other.why]


def _lines(texts: list[str]) -> str:
    return "\n".join(printable(text) for text in texts if text)


def _add_sheet(book: Workbook, title: str, columns: dict[str, int], rows: Iterable[Row]) -> None:
    sheet = book.create_sheet(title)
    _add_heading(sheet, columns)
    for number, row in enumerate(rows, start=2):
        lines = 1
        for column, (content, width) in enumerate(zip(row, columns.values(), strict=True), start=1):
            _fill(sheet.cell(number, column), content)
            if isinstance(content, _Number | int):
                sheet.cell(1, column).alignment = _FIGURE
            if isinstance(content, str):
                lines = max(lines, sum(ceil(len(line) / width) for line in content.split("\n")))
        sheet.row_dimensions[number].height = min(lines * _LINE_POINTS + 3, _TALLEST_ROW_POINTS)
    sheet.auto_filter.ref = sheet.dimensions
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.sheet_view.showGridLines = False
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0


def _add_heading(sheet: Worksheet, columns: dict[str, int]) -> None:
    sheet.append(list(columns))
    for cell, width in zip(sheet[1], columns.values(), strict=True):
        cell.font, cell.fill = Font(name="Calibri", size=11, bold=True, color="FFFFFF"), PatternFill("solid", "17324D")
        sheet.column_dimensions[cell.column_letter].width = width + 2


def _fill(cell: Cell, content: object) -> None:
    cell.border, cell.alignment = _RULE, _FIGURE if isinstance(content, _Number | int) else _TEXT
    match content:
        case str() if content:
            cell.value = "\n".join(map(printable, content.split("\n")))
            cell.data_type = "s"  # a name that starts with "=" is no formula
        case int():
            cell.value = content
        case datetime():
            cell.value, cell.number_format = content.replace(tzinfo=None), "yyyy-mm-dd hh:mm"
        case _Number(value, decimals):
            cell.value, cell.number_format = value, f"{0:.{decimals}f}"
        case _Verdict(status):
            cell.value, cell.font = VERDICTS[status], Font(name="Calibri", size=11, bold=True)
            cell.fill = PatternFill("solid", _FILLS.get(status, "E6E9ED"))
        case _Link(str(target)):
            # Excel reads letters outside ASCII as they stand, and percent escapes only of ASCII.
            cell.hyperlink = "".join(quote(letter) if letter.isascii() else letter for letter in target)
            cell.value, cell.font = "open", Font(name="Calibri", size=11, color="0B5CAD", underline="single")
