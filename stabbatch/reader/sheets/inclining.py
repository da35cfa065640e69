"""The inclining test, or a lightweight survey."""

from collections.abc import Sequence

from stabbatch.model.features.drafts import DraftMark, WaterReading
from stabbatch.model.loading import Inclining, Load, Shift
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.settings import water_density
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.describing import record
from stabbatch.reader.tables.finding import find_tables
from stabbatch.reader.tables.item_lists import Items, find_items
from stabbatch.reader.tables.table import Row, Table, open_tables
from stabbatch.reader.tables.totals import counted_rows
from stabbatch.workbook.catalogue.drafts import READING_COLUMNS, WATER_READINGS
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.catalogue.loading import INCLINING_PARTICULARS, SHIFTS, SURVEY_ITEMS
from stabbatch.workbook.catalogue.sheets import INCLINING

_DRAFTS = ("draft_aft_m", "draft_fwd_m", "draft_mid_m")
_FIGURES = (*_DRAFTS, "displacement_t", "km_m", "fsm_tm", "lightship_vcg_m")
_CENTRES = ("vcg_m", "lcg_m", "tcg_m")
_STEEPEST_TANGENT = 0.3
_HOME_OF_MARKS = "Marks, or type its x and y here"


def read_inclining(sheets: Sequence[Sheet], book: Book, marks: Sequence[DraftMark] = ()) -> Inclining | None:
    items = Items(INCLINING_PARTICULARS, book)
    tables = [table for sheet in sheets for table in _split(sheet, items, book)]
    if not tables and not any(items.entries):
        return None
    where = Source(sheets[0].name)
    record(book.log, "inclining test: particulars", [entry.column for entry in items.entries])
    pendulums = {_number(entry.column): length for entry in items.all("pendulum") if (length := entry.number())}
    shifts = [shift for table in tables if table.layout is SHIFTS for shift in _shifts(table, pendulums)]
    loads = [load for table in tables if table.layout is SURVEY_ITEMS for load in _survey(table)]
    read = [table for table in tables if table.layout is WATER_READINGS]
    if read and (typed := next(filter(None, (items[key] for key in _DRAFTS)), None)) is not None:
        text = "The typed drafts are used, and the table of readings is not. Clear the one or the other."
        book.log.unexplained(text, typed.source)
        read = []
    readings = [reading for table in read for reading in _readings(table, marks)]
    # With a pendulum it is no survey, and its shifts were missed.
    if pendulums and not any(table.layout is SHIFTS for table in tables):
        book.log.error(f"The test has no weight shifts. They need the headings {SHIFTS.describe_needs()}.", where)
    has_drafts = (items["draft_aft_m"] and items["draft_fwd_m"]) or items["draft_mid_m"]
    if not (has_drafts or read or items["displacement_t"]):
        text = "The test needs Draft aft and Draft fwd, or Displacement, or readings under the headings"
        book.log.error(f"{text} {WATER_READINGS.describe_needs()}. Type them.", where)
    return Inclining(
        tuple(pendulums[number] for number in sorted(pendulums)),
        tuple(shifts),
        **{key: items[key].number() for key in _FIGURES},
        water_density_t_m3=water_density(items["water_density_t_m3"]),
        items=tuple(loads),
        readings=tuple(readings),
        source=next((table.source for table in tables if table.layout is SHIFTS), where),
    )


def _split(sheet: Sheet, items: Items, book: Book) -> list[Table]:
    """The list of particulars may stand above, between or below the tables."""
    grid = sheet.grid
    headings = {row for each in find_tables(grid, INCLINING.layouts, book) for row in range(each.top, each.bottom + 1)}
    view, pairs = find_items(grid.only(grid.rows.keys() - headings), INCLINING_PARTICULARS, book, may_run_across=False)
    listed = {pair.label.row for pair in pairs if pair.heading and not pair.heading.field.is_passed_over}
    found = find_tables(grid.only(grid.rows.keys() - listed), INCLINING.layouts, book)
    for table in found:
        table.rows = [row for row in table.rows if not _is_list_heading(table.line(row))]
    in_tables = {row for table in found for row in table.rows}
    items.add(view, [pair for pair in pairs if pair.label.row not in in_tables])
    return open_tables(found, book)


def _is_list_heading(line: dict) -> bool:
    return [cell.text.casefold() for cell in line.values()][:2] == ["item", "value"]


def _number(column: Column) -> float:
    return column.heading.number.value if column.heading.number else 1


def _shifts(table: Table, pendulums: dict[float, float]) -> list[Shift]:
    log, columns = table.book.log, {_number(column): column for column in table.all("deflection") if column.cells}
    for number in columns.keys() - pendulums.keys():
        log.error(f'This pendulum has no length. Type "Pendulum {number:g} length (m)" above.', columns[number].source)
    shifts: list[Shift] = []
    for row in table.rows():
        readings = {number: row.under(column) for number, column in columns.items()}
        is_start = not (row["weight_t"].peek() and row["distance_m"].peek()) and not any(
            each.peek() for each in readings.values()
        )
        if (is_start and not shifts) or not (row["weight_t"] or row["distance_m"] or any(readings.values())):
            continue
        name = row["name"].text() or str(len(shifts) + 1)
        weight, distance = row["weight_t"].need(), row["distance_m"].need()
        deflections = {number: entry.number() for number, entry in readings.items()}
        for number, deflection in deflections.items():
            if deflection and abs(deflection) > _STEEPEST_TANGENT * pendulums.get(number, abs(deflection) * 10):
                readings[number].error(f"A deflection of {deflection:g} m is too large. Put mm in the heading.")
        if weight is not None and distance is not None:
            in_order = tuple(deflections.get(number) for number in sorted(pendulums))
            shifts.append(Shift(name, weight, distance, in_order, row["used"].choice() is not False, row.source))
    table.describe(f"inclining test: {len(shifts)} shifts, {len(columns)} pendulums")
    return shifts


def _readings(table: Table, marks: Sequence[DraftMark]) -> list[WaterReading]:
    readings = []
    for row in table.rows():
        if row.filled() in ([], ["name"]):
            continue
        columns = [column for column in READING_COLUMNS if row[column.key]]
        if len({READING_COLUMNS[column][0] for column in columns}) > 1:
            row[columns[0].key].error("This row has a draft and a freeboard. Give each a row of its own.")
        columns = columns or [column for column in READING_COLUMNS if table.get(column.key)][:1]
        readings += [each for column in columns if (each := _reading(row, column, marks))]
    table.describe(f"readings of the waterline: {len(readings)}")
    return readings


def _reading(row: Row, column: Field, marks: Sequence[DraftMark]) -> WaterReading | None:
    """What the row leaves blank is its mark's."""
    is_freeboard, side = READING_COLUMNS[column]
    place = row["name"].text() or f"Reading at {row.source.cell}"
    name, names = f"{place} {side}".strip(), Lookup("mark", [mark.name for mark in marks], _HOME_OF_MARKS)
    known = names.find(name) or (names.find(place) if row["x"] else names.need(place, row["name"]))
    mark = next((mark for mark in marks if mark.name == known), None)
    x_m, y_m, datum_m = (row[key].number() for key in "xyz")
    if mark:
        x_m, y_m = mark.x_m if x_m is None else x_m, mark.y_m if y_m is None else y_m
        datum_m = mark.zero_m if datum_m is None and not is_freeboard else datum_m
    if y_m and side:
        y_m = abs(y_m) if side == "S" else -abs(y_m)
    elif side and y_m is None:
        text = 'These readings have no y, so no list is found from them. Type the half-breadth under "y (m)".'
        row.table.book.log.warn(text, row.table.all(column.key)[0].source)
    value_m = row[column.key].need(name)
    if x_m is None or value_m is None:
        return None
    is_used = row["used"].choice() is not False
    return WaterReading(name, x_m, y_m or 0.0, value_m, is_freeboard, datum_m, is_used, row[column.key].source)


def _survey(table: Table) -> list[Load]:
    loads = []
    for row in counted_rows(table, "weight_t"):
        name = row["name"].text() or f"Item at {row.source.cell}"
        if row.filled() in ([], ["name"]):
            continue
        weight, action = row["weight_t"].need(name), row["action"].choice()
        if table.get("action") and not row["action"] and weight and weight > 0:
            row["action"].error(f'Does "{name}" go on or come off? Type "on" or "off".')
        if action == 1 and weight and weight < 0:
            row["action"].error('A negative weight comes off, but this says "on". Correct one of the two.')
        centres = {key: row[key].need(name) if key == "vcg_m" else row[key].number() for key in _CENTRES}
        if weight is not None and centres["vcg_m"] is not None:
            cells = {key: row[key].source for key in ("weight_t", *_CENTRES) if table.get(key)}
            signed = abs(weight) * action if action else weight
            loads.append(Load(name, signed, **centres, source=row.source, cells=cells))  # type: ignore[arg-type]
    table.describe(f"items on and off: {len(loads)}")
    return loads
