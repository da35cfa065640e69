"""The messages, and the record of what was read, set and assumed."""

from collections.abc import Iterable

from xlsxwriter.utility import xl_cell_to_rowcol

from stabbatch.model.grouping import grouped
from stabbatch.model.messages import Message, Source
from stabbatch.model.settings import SETTING_LABELS, SETTING_UNITS, Settings
from stabbatch.model.ship import Ship, Understood
from stabbatch.writers.excel.layout.cells import Entry, Formula, Shown
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import EDITED, MARK_COLOURS
from stabbatch.writers.excel.layout.table import Column, Span
from stabbatch.writers.excel.layout.text import cell_address, quoted
from stabbatch.writers.excel.sheets.book import Book


def message_row(book: Book, message: Message) -> Row:
    level = Shown(message.level, {"fill": MARK_COLOURS[message.level], "bold": message.level == "error"})
    return {"level": level, "place": book.place(message.source), "condition": message.condition, "text": message.text}


def add_messages(book: Book) -> None:
    messages = grouped(book.results.messages, across_conditions=True)
    sheet = book.add("Messages", "Errors, warnings and notes, each with a link to its cell", (11, 20, 24, 78))
    if not messages:
        sheet.text("There are no errors, warnings or notes.")
        return
    sheet.remarks("A cell that a message names has that message's colour, and a note, on your own sheet.")
    columns = [
        Column("level", "Kind"),
        Column("place", "Cell"),
        Column("condition", "Condition"),
        Column("text", "Message"),
    ]
    sheet.freeze(table := sheet.table(columns, (message_row(book, each) for each in messages)))
    sheet.filtered = Span(table.top - 1, 0, sheet.row - 1, len(columns) - 1)


def add_inputs(book: Book) -> str | None:
    """Returns the cells that tell whether the user's tables have been edited since the run."""
    results = book.results
    if not (results.reading.understood or results.defaults):
        return None
    sheet = book.add(
        "Inputs and defaults", "What was read, the settings, and every default that was used", (32, 42, 20, 20, 14)
    )
    sheet.freeze()
    if results.defaults:
        sheet.heading("Defaults: what the workbook left open")
        sheet.table(
            [Column("name", "Item"), Column("value", "Taken as"), Column("why", "Why", span=3)],
            map(vars, results.defaults),
        )
    if results.ship:
        _write_settings(book, sheet, results.ship)
    if not results.reading.understood:
        return None
    columns = [
        Column("place", "Cells"),
        Column("content", "Read as"),
        Column("units", "Units"),
        Column("origin", "Origin"),
    ]
    rows = [
        vars(each) | {"place": book.place(Source(each.sheet, each.cells)), "edited": _edited(book, each)}
        for each in results.reading.understood
    ]
    sheet.heading("What was read")
    table = sheet.table([*columns, Column("edited", "Its numbers since the run")], rows)
    sheet.signals.append(table.cells("edited"))
    return f"{quoted(sheet.name)}!{table.cells('edited')}"


def _write_settings(book: Book, sheet: Sheet, ship: Ship) -> None:
    owners = [("All conditions", ship.settings), *((each.name, each.settings) for each in ship.conditions)]
    if rows := [row for owner, settings in owners for row in _setting_rows(book, owner, settings)]:
        sheet.heading("Settings")
        sheet.table(
            [
                Column("name", "Setting"),
                Column("value", "Value"),
                Column("owner", "For"),
                Column("place", "From", span=2),
            ],
            rows,
        )


def _setting_rows(book: Book, owner: str, settings: Settings) -> Iterable[Row]:
    for name, value in settings.given().items():
        if isinstance(value, tuple):
            text = "; ".join(value) or "none"
        else:
            text = str(value) if isinstance(value, str) else f"{value:.6g} {SETTING_UNITS[name]}".strip()
        yield {"name": SETTING_LABELS[name], "value": text, "owner": owner, "place": book.place(settings.cell(name))}


def _edited(book: Book, table: Understood) -> Entry:
    """By the sum of the table's numbers. Programs sum dates, truth values and errors differently, so those get none."""
    first, last = (cell_address(corner) for corner in (table.cells.split(":") * 2)[:2])
    if not first or not last or table.sheet not in book.grids:
        return None
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last)
    rows = book.grids[table.sheet].rows
    values = [
        cell.value
        for row in rows
        if top <= row <= bottom
        for cell in rows[row].values()
        if left <= cell.column <= right
    ]
    numbers = [value for value in values if isinstance(value, float)]
    if (
        len(numbers) + sum(isinstance(value, str) for value in values) < len(values)
        or not sum(map(abs, numbers)) < 1e300
    ):
        return None
    change = f"ABS(SUM({quoted(book.copied_as[table.sheet])}!{first}:{last})-({sum(numbers):.15G}))"
    return Formula(
        f'IFERROR(IF({change}>{1e-11 * (1 + sum(map(abs, numbers))):.1E},"{EDITED}","the same"),"{EDITED}")', "the same"
    )
