"""Windage: outlines, listed areas and a table by draft."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.arrangement import Windage, WindageArea, WindageOutline
from stabbatch.model.tables import WindageRow
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.given.table_keys import KeyReader, counted, without_repeats
from stabbatch.reader.sheets.loading.totals import is_total_name
from stabbatch.reader.tables.captions import stated
from stabbatch.reader.tables.table import Table, tables_of
from stabbatch.workbook.catalogue.arrangement import MEASURED_AT, WINDAGE_AREAS, WINDAGE_OUTLINES

_CENTRES = ("lever_m", "above_base_m", "above_waterline_m")


def read_windage(sheets: Sequence[Sheet], book: Book, conditions: Lookup) -> Windage:
    windage = Windage()
    for table in tables_of(sheets, book):
        if table.layout is WINDAGE_OUTLINES:
            windage = replace(windage, outlines=windage.outlines + _outlines(table, conditions))
        elif table.layout is WINDAGE_AREAS:
            draft = _measured_at(table) or windage.areas_draft_m
            windage = replace(windage, areas=windage.areas + _areas(table, conditions), areas_draft_m=draft)
        else:
            windage = replace(windage, table=without_repeats(windage.table + _by_draft(table), book.log))
    return windage


def _outlines(table: Table, conditions: Lookup) -> tuple[WindageOutline, ...]:
    """A new name starts a new part, as does a caption or, where no row has a name, an empty row."""
    parts: list[WindageOutline] = []
    is_named = any(row["name"] for row in table.rows())
    for row in table.rows():
        caption = row.captions[-1].text if row.captions and parts else None
        name = row["name"].text() or caption
        if not parts or (name and name != parts[-1].name) or (row.is_after_gap and not is_named):
            parts.append(WindageOutline(name or f"Part {len(parts) + 1}", (), source=row.source))
        x_m, z_m = row["x"].need(), row["z"].need()
        point = () if x_m is None or z_m is None else ((x_m, z_m),)
        applies = tuple(dict.fromkeys(parts[-1].conditions + conditions.listed(row["conditions"])))
        parts[-1] = replace(parts[-1], points_m=parts[-1].points_m + point, conditions=applies)
    for part in parts:
        if len(set(part.points_m)) < 3:
            table.book.log.error(f'The outline "{part.name}" needs at least three points. Add the others.', part.source)
    table.describe(f"windage outlines: {len(parts)}")
    return tuple(parts)


def _areas(table: Table, conditions: Lookup) -> tuple[WindageArea, ...]:
    areas: list[WindageArea] = []
    for row in table.rows():
        name = row["name"].text() or f"Area at {row.source.cell}"
        is_total = is_total_name(name, table.book) or (
            row["area_m2"].cell and row["area_m2"].cell.summed and not row["name"]
        )
        if not (row["area_m2"] or row["above_base_m"]) or (is_total and areas):
            continue
        area, height = row["area_m2"].need(name), row["above_base_m"].need(name)
        if area is not None and height is not None:
            areas.append(WindageArea(name, area, height, conditions.listed(row["conditions"]), row.source))
    table.describe(f"windage areas: {len(areas)}")
    return tuple(areas)


def _measured_at(table: Table) -> float | None:
    for title in table.titles:
        if value := stated(table.book.vocabulary.translate(title.text), MEASURED_AT):
            return table.stated(title, MEASURED_AT, value).number()
    return None


def _by_draft(table: Table) -> tuple[WindageRow, ...]:
    rows = []
    usual = next(key for key in _CENTRES if table.get(key))
    for row, keys in KeyReader(table.sheet).rows(table):
        centre = next((key for key in _CENTRES if row[key]), usual)
        area, height = row["area_m2"].need(), row[centre].need()
        if area is not None and height is not None:
            rows.append(WindageRow(**keys, area_m2=area, **{centre: height}))  # type: ignore[arg-type]
    table.describe(f"windage by draft: {counted(rows)}")
    return tuple(rows)
