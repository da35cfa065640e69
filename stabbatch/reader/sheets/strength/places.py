"""Places along the ship: where a row lies, and whether that is on the ship at all."""

from collections.abc import Sequence

from stabbatch.model.messages import InputError, Source
from stabbatch.model.ship import Ship
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.sheets.hull.stations import Stations
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, Table
from stabbatch.workbook.units import Dimension

_OVERHANG = 0.15  # of Lpp


def placed(table: Table, rows: Sequence[Row], items: Items) -> dict[Row, tuple[float, Source]]:
    """Each row's x and its cell. With no column of x, by frame or by station, as in the offsets."""
    if not rows:
        return {}
    column = table.get("x") or table.get("frame") or table.all("station")[0]
    if column.field.key == "x":
        places_m = [row["x"].need() for row in rows]
    else:
        if column.field.key == "frame" and (beside := table.get("station")):
            table.retype(beside, beside.field.but(key="name"))
        table.retype(column, column.field.but(dimension=Dimension.NUMBER))
        try:
            places_m = list(map(Stations(table, rows, items).x_m, rows))
        except InputError as error:
            table.book.log.error(error.text, column.source)
            return {}
    found = {row: (x_m, row.under(column).source) for row, x_m in zip(rows, places_m, strict=True) if x_m is not None}
    for x_m, source in found.values():
        check_on_ship("This section", x_m, source, table.book.lpp_m, table.book.log)
    return found


def check_on_ship(what: str, x_m: float, source: Source, lpp_m: float | None, log: ReadingLog) -> None:
    if lpp_m and not -_OVERHANG * lpp_m <= x_m <= (1 + _OVERHANG) * lpp_m:
        text = f"{what} lies outside the ship, {x_m:g} m forward of AP. Is it a slip, or from another origin?"
        log.slip(text, source, sure=True)


def check_load_ends(ship: Ship, log: ReadingLog) -> None:
    """A load keeps its LCG, so an end that is far out would only show as a triangle in the weight curve."""
    for condition in ship.conditions:
        with log.about(condition.name):
            for load in condition.loads:
                for key in ("x_aft_m", "x_fwd_m"):
                    if (x_m := getattr(load, key)) is not None:
                        check_on_ship(f'An end of "{load.name}"', x_m, load.cell(key), ship.vessel.lpp_m, log)
