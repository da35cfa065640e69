"""The ship's own tables of hydrostatics, angles and limits."""

from collections.abc import Sequence
from typing import Any

from stabbatch.model.tables import AngleRow, HydrostaticRow, LimitRow
from stabbatch.reader.book import Book
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.given.table_keys import KeyReader, Keys, counted, weight_scale, without_repeats
from stabbatch.reader.slips.tables import ReadRow, check_columns
from stabbatch.reader.tables.table import Row, Table, open_tables
from stabbatch.workbook.catalogue.tables import HYDROSTATIC_VALUES, LIMIT_VALUES

_ANGLE_KEYS = ("flooding_deg", "deck_edge_deg")
_WEIGHED = ("tpc_t_per_cm", "mct_tm_per_cm")


def read_hydrostatics(sheets: Sequence[Sheet], book: Book, angles: list[AngleRow]) -> tuple[HydrostaticRow, ...]:
    """Flooding and deck edge angles that stand in the table are added to `angles`."""
    return _read(sheets, book, HydrostaticRow, [each.key for each in HYDROSTATIC_VALUES], angles)


def read_angles(sheets: Sequence[Sheet], book: Book, from_elsewhere: Sequence[AngleRow]) -> tuple[AngleRow, ...]:
    return without_repeats([*_read(sheets, book, AngleRow, _ANGLE_KEYS), *from_elsewhere], book.log)


def read_limits(sheets: Sequence[Sheet], book: Book) -> tuple[LimitRow, ...]:
    return _read(sheets, book, LimitRow, [each.key for each in LIMIT_VALUES])


def angles_beside(row: Row, keys: Keys) -> list[AngleRow]:
    angles: dict[str, Any] = {key: row[key].number() for key in _ANGLE_KEYS if row.table.get(key)}
    return [AngleRow(**keys, **angles)] if any(angle is not None for angle in angles.values()) else []


def _read(
    sheets: Sequence[Sheet], book: Book, kind: Any, value_keys: Sequence[str], angles: list[AngleRow] | None = None
) -> tuple[Any, ...]:
    everything = []
    for sheet in sheets:
        reader = KeyReader(sheet.name)
        for table in open_tables(sheet.tables, book):
            keyed = list(reader.rows(table))
            read = [each for row, keys in keyed if (each := _row(table, row, keys, kind, value_keys))]
            if angles is not None:
                angles += [each for row, keys in keyed for each in angles_beside(row, keys)]
            check_columns(read, book)
            rows = [each.values for each in read]
            table.describe(f"{table.layout.name}: {counted(rows)}")
            everything += rows
    return without_repeats(everything, book.log)


def _row(table: Table, row: Row, keys: Keys, kind: Any, value_keys: Sequence[str]) -> ReadRow | None:
    values = {key: row[key].number() for key in value_keys}
    if kind is HydrostaticRow:
        if keys["displacement_t"] is None:
            row.under(table.get("displacement_t") or table.columns[0]).need()
            return None
        _complete(row, values)
    elif all(value is None for value in values.values()):
        return None
    sources = {key: row[key].source for key in (*value_keys, "draft_m")} | {"displacement_t": keys["source"]}
    return ReadRow(kind(**keys, **values), sources)


def _complete(row: Row, values: dict[str, float | None]) -> None:
    if values["km_m"] is None and values["kb_m"] is not None and (bm := row["bm_m"].number()) is not None:
        values["km_m"] = values["kb_m"] + bm
    for key in _WEIGHED:
        if value := values[key]:
            values[key] = value * weight_scale(row[key].column)
