"""What the rows of the ship's own tables are keyed by: trim, and draft or displacement."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from stabbatch.model.messages import Source
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.model.tables import TableRow
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.tables.captions import Caption, stated, stated_trim
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.table import Row, Table
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.catalogue.shared import TRIM

Keys = dict[str, Any]
AnyRow = TypeVar("AnyRow", bound=TableRow)

_TRIM_IN_NAME = re.compile(
    # A bare whole number is rather a page, or a copy's "(2)".
    r"(?<![\w.,])(?!\d+\)?$)(?:t ?=? ?)?([-+]?\d+(?:[.,]\d+)?) ?(m|cm|ft)? ?([af]|aft|fwd|stern|head|bow)?\)?$"
)
_STEEPEST_TRIM = 0.15
_SAME_WATER_T_M3 = 0.0015


class KeyReader:
    """Reads the rows of one sheet's tables in order. What a caption says holds until the next says otherwise."""

    def __init__(self, sheet: str, captioned: Sequence[Field] = ()) -> None:
        self._name: list[Caption] = [Caption(sheet, Source(sheet))]
        self._captioned = captioned
        self._held: dict[str, Entry] = {}

    def rows(self, table: Table) -> Iterator[tuple[Row, Keys]]:
        """Each row that has its key, with the arguments for a TableRow."""
        weight = next(filter(None, map(table.get, ("whole_displacement_t", "displacement_t", "volume_m3"))), None)
        scale = weight_scale(weight) if weight else 1.0
        groups = [Caption(each.heading.context, each.source) for each in table.columns[:1]]
        for row in table.rows():
            self._take(table, [*self._name, *row.captions, *groups])
            self._name, groups = [], []
            if row["trim_m"]:
                self._held["trim_m"] = row["trim_m"]
            mass = row.under(weight) if weight else self.entry(row, "displacement_t")
            if keys := self._keys(row, mass, scale):
                yield row, keys

    def entry(self, row: Row, key: str) -> Entry:
        """From the row's own column if there is one, or else from a caption."""
        return row[key] if row.table.get(key) else self._held.get(key, row[key])

    def _keys(self, row: Row, mass: Entry, scale: float) -> Keys | None:
        draft = row["draft_m"]
        if not (mass or draft):
            (mass if mass.column.is_present else draft).error(
                "This row has no displacement or draft. Type one, or delete the row."
            )
        trim = self._held["trim_m"].number() if "trim_m" in self._held else 0.0
        lpp = row.table.book.lpp_m
        if trim and lpp and abs(trim) > _STEEPEST_TRIM * lpp:
            text = f"A trim of {abs(trim):g} m is too much for a ship of {lpp:g} m. Give its unit."
            row.table.book.log.slip(text, self._held["trim_m"].source, sure=True)
        displacement_t, draft_m = mass.number(), draft.number()
        if trim is None or (displacement_t is None and draft_m is None) or displacement_t == 0:
            return None
        return {
            "trim_m": trim,
            "draft_m": draft_m,
            "displacement_t": None if displacement_t is None else displacement_t * scale,
            "source": mass.source if mass and mass.source.cell else draft.source,
        }

    def _take(self, table: Table, captions: list[Caption]) -> None:
        for caption in captions:
            text = table.book.vocabulary.translate(caption.text)
            trim = stated_trim(text)
            if trim is None and caption.source.cell is None and (match := _TRIM_IN_NAME.search(text)):
                trim = " ".join(filter(None, match.groups()))
                table.book.log.warn(f'{trim} in the name was read as the trim. Name it "Trim {trim}".', caption.source)
            if trim is not None:
                self._held["trim_m"] = table.stated(caption, TRIM, trim)
            for each in self._captioned:
                if value := stated(text, each):
                    self._held[each.key] = table.stated(caption, each, value)


def weight_scale(column: Column) -> float:
    """What brings a column to the one water that all of the ship's tables are then taken to be for."""
    book, water = column.book, column.datum.water_t_m3
    if column.field.key == "volume_m3":
        if book.table_density_t_m3 is None:
            book.table_density_t_m3 = water or SEA_WATER_T_M3
        return book.table_density_t_m3
    if water is None:
        return 1.0
    if book.table_density_t_m3 is None:
        book.table_density_t_m3 = water
        book.log.assume("Table density", f"{water:g} t/m³", f"from the heading or title on {column.source.sheet}")
    if abs(water - book.table_density_t_m3) < _SAME_WATER_T_M3:
        return 1.0
    book.log.warn(
        f"This is for water of {water:g} t/m³, and was brought to the {book.table_density_t_m3:g} of the other tables.",
        column.source,
    )
    return book.table_density_t_m3 / water


def without_repeats(rows: Sequence[AnyRow], log: ReadingLog) -> tuple[AnyRow, ...]:
    """Drop a row that is printed twice, and refuse two rows that give one key different values."""
    kept: list[AnyRow] = []
    seen: dict[object, list[int]] = {}
    for row in rows:
        key = (
            row.trim_m,
            row.displacement_t if row.draft_m is None else ("draft", row.draft_m),
            getattr(row, "kg_m", 0),
        )
        twins = [kept[at] for at in seen.get(key, [])]
        if row in twins:
            continue
        if joined := next(
            filter(None, ((at, each) for at in seen.get(key, []) if (each := _joined(kept[at], row)))), None
        ):
            kept[joined[0]] = joined[1]
        elif twins:
            log.error(
                f"This row has the same trim and {'displacement' if row.draft_m is None else 'draft'} as the one at"
                f' {twins[0].source}, with other values. Correct it, or give each table its trim, as in "Trim 0.5 m".',
                row.source,
            )
        else:
            seen.setdefault(key, []).append(len(kept))
            kept.append(row)
    return tuple(kept)


def _joined(first: AnyRow, second: AnyRow) -> AnyRow | None:
    """One row from two that hold different columns of a wide table."""
    values = [
        (each.name, getattr(first, each.name), getattr(second, each.name)) for each in fields(first) if each.compare
    ]
    changes = {name: other for name, one, other in values if one is None}
    if hasattr(first, "heels_deg"):
        points = {point for row in (first, second) for point in zip(row.heels_deg, row.levers_m, strict=True)}  # type: ignore[attr-defined]
        heels, levers = zip(*sorted(points), strict=True)
        if len(set(heels)) == len(heels):
            changes |= {"heels_deg": heels, "levers_m": levers}
    if any(one != other and other is not None and name not in changes for name, one, other in values):
        return None
    return replace(first, **changes)


def counted(rows: Sequence[TableRow]) -> str:
    trims = sorted({row.trim_m for row in rows})
    at = "at level keel" if trims == [0] else f"at trim {', '.join(f'{trim:g}' for trim in trims)} m by the stern"
    return f"{len(rows)} row{'s' * (len(rows) != 1)} {at}"
