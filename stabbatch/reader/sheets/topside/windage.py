"""Windage: outlines, listed areas and a table by draft."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.arrangement import Windage, WindageArea, WindageOutline
from stabbatch.model.tables import WindageRow
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.given.table_keys import KeyReader, counted, without_repeats
from stabbatch.reader.slips.outlines import check_outline, check_parting
from stabbatch.reader.tables.captions import stated
from stabbatch.reader.tables.table import Table, tables_of
from stabbatch.reader.tables.totals import counted_rows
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
    """A new name or caption starts a new part. So do, under one name, an empty row and other conditions."""
    parts: list[WindageOutline] = []
    parted, is_named = [], any(row["name"] for row in table.rows())
    for row in table.rows():
        caption = row.captions[-1].text if row.captions and parts else None
        name, applies = row["name"].text() or caption, conditions.listed(row["conditions"])
        last = parts[-1] if parts else WindageOutline("", ())
        if not parts or (name and name != last.name):
            parts.append(WindageOutline(name or "Part 1", (), source=row.source))
        elif len(set(last.points_m)) > 2 and (
            row.is_after_gap
            or last.points_m[0] == last.points_m[-1]
            or (applies and last.conditions and applies != last.conditions)
        ):
            inherited = last.conditions if is_named and not applies else ()
            parted.append(len(parts))
            parts.append(WindageOutline(last.name if is_named else f"Part {len(parts) + 1}", (), inherited, row.source))
        x_m, z_m = row["x"].need(), row["z"].need()
        point = () if x_m is None or z_m is None else ((x_m, z_m),)
        applies = tuple(dict.fromkeys(parts[-1].conditions + applies))
        parts[-1] = replace(parts[-1], points_m=parts[-1].points_m + point, conditions=applies)
    for at in reversed(parted):
        before, after = parts[at - 1 : at + 1]
        if len(set(after.points_m)) < 3 and before.name == after.name:
            parts[at - 1 : at + 1] = [replace(before, points_m=before.points_m + after.points_m)]
        elif before.name == after.name and before.conditions == after.conditions:
            check_parting(before, after, table.book.log)
    for part in parts:
        check_outline(part, table.book.log)
    table.describe(f"windage outlines: {len(parts)}")
    return tuple(parts)


def _areas(table: Table, conditions: Lookup) -> tuple[WindageArea, ...]:
    areas: list[WindageArea] = []
    for row in counted_rows(table, "area_m2"):
        name = row["name"].text() or f"Area at {row.source.cell}"
        if not (row["area_m2"] or row["above_base_m"]):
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
        # The others give the same centre from other levels.
        table.book.ledger.use(cell for key in _CENTRES if (cell := row[key].cell))
        if area is not None and height is not None:
            rows.append(WindageRow(**keys, area_m2=area, **{centre: height}))  # type: ignore[arg-type]
    table.describe(f"windage by draft: {counted(rows)}")
    return tuple(rows)
