"""Saying how a table was understood, and questioning the units that it left open."""

from collections.abc import Sequence

from stabbatch.model.ship import Understood
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.tables.columns import Column
from stabbatch.workbook.grid import Cell, extent
from stabbatch.workbook.units import Dimension

_KINDS = {
    Dimension.LENGTH: "lengths",
    Dimension.MASS: "weights",
    Dimension.MOMENT: "moments",
    Dimension.INERTIA: "inertias",
    Dimension.VOLUME: "volumes",
}


def record(log: ReadingLog, content: str, columns: Sequence[Column], headings: Sequence[Cell] = ()) -> None:
    """Call it once the values have been read, when their units are settled."""
    cells = [cell for column in columns for cell in column.cells]
    if not cells:
        return
    used = [column for column in columns if column.figures]
    units = dict.fromkeys(column.unit.name for column in used if column.field.has_unit)
    origins = dict.fromkeys(_datum(column) for column in used if column.field.axis in ("x", "trim"))
    place = extent([*cells, *headings])
    log.understood.append(Understood(cells[0].sheet, place, content, ", ".join(units), "; ".join(origins)))
    is_imperial = any(column.stated_unit and column.stated_unit.is_imperial for column in used)
    for column in used:
        _check_unit(column, is_imperial, log)


def _datum(column: Column) -> str:
    if column.field.axis == "trim":
        return f"trim positive by the {'head' if column.datum.trim_sign == -1 else 'stern'}"
    return f"x {'aft' if column.x_sign == -1 else 'forward'} of {column.datum.origin or 'AP'}"


def _check_unit(column: Column, is_imperial: bool, log: ReadingLog) -> None:
    if column.unit.name.startswith("tons") and is_imperial:
        log.error('"Tons" may be tonnes or long tons. Write t or LT.', column.source)
    elif column.unit.name.startswith("tons"):
        log.note('"Tons" were read as tonnes. Write LT if they are long tons.', column.source)
    kind = _KINDS.get(column.field.dimension)
    if not kind or column.heading.unit or all(figure.unit or not figure.value for figure in column.figures):
        return
    name = f"Unit of {kind} on {column.source.sheet}"
    if column.stated_unit:
        log.assume(name, column.unit.name, "from a title or from Vessel")
    elif column.fallback_unit:
        # Metres under a heading that is only a number need no mention.
        if column.unit.size != 1:
            log.assume(name, column.unit.name, "as for the table's other figures")
    elif is_imperial:
        log.error("This has no unit, where others are in feet or long tons. Add it to the heading.", column.source)
    elif not column.heading.number:
        log.assume(name, column.unit.name, "no unit is given")
