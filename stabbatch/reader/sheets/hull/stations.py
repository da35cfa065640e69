"""Where the stations of a table of offsets lie: by x, by station or frame number, or as a share of Lpp."""

import re
from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.messages import InputError, Source
from stabbatch.reader.cells.frames import frame_x_m, is_frame
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.tables.captions import stated
from stabbatch.reader.tables.columns import Column, origin_m
from stabbatch.reader.tables.heading_rows import UNNAMED
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, Table
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Unit
from stabbatch.workbook.words import fold, squash

_PLACE_KEYS = ("x", "x_share", "station", "frame", UNNAMED.key)
_PREFIX = re.compile(r"^(?:stations?|stn|sta|st|section|sec|ord|frame|fr|no|#|x ?=)[. -]*(?=-?\.?\d)")
_END = re.compile(r"\(?\b(a\.?p|f\.?p|a?mid(?:ships?)?)\b\.?\)?|[⊗⦻]")
_ENDS = {"ap": "AP", "fp": "FP"}
_USUAL_INTERVALS = (10, 20)


class Stations:
    """Gives each row of one table its x, in metres forward of AP. Raises InputError where the table has no scale."""

    def __init__(self, table: Table, rows: Sequence[Row], items: Items) -> None:
        self.table, self.items, self.book = table, items, table.book
        self.column = next(column for column in map(table.get, _PLACE_KEYS) if column)
        labels = [self._label(row) for row in rows]
        self._numbers = [figure.value for entry, _ in labels if entry.cell and (figure := figure_in(entry.cell))]
        self._ends = [end or ("" if entry else None) for entry, end in labels]
        if self.column.field is UNNAMED:
            self._name_column()
        # A spacing above the table is the table's own; otherwise frames lie where the Frames sheet has them.
        self._by_frames = self.column.field.key == "frame" and bool(self.book.frames) and not self._own_spacing()
        is_placed = self.column.field.key == "x" or self._by_frames
        self._zero_m, self._step_m = (0.0, 1.0) if is_placed else self._scale()
        if self.column.field.key == "x":
            in_millimetres(self.column, self._span, self.book.lpp_m)

    def is_blank(self, row: Row) -> bool:
        return not row.under(self.column)

    def x_m(self, row: Row) -> float | None:
        typed = row.under(self.column)
        if typed.cell and is_frame(typed.cell) and (self._by_frames or typed.field.key == "x"):
            return self._at_frame(typed, typed.cell)
        entry, end = self._label(row)
        if end and not entry:
            return origin_m(end, self.book, "This station")
        if entry.cell and entry and figure_in(entry.cell) is None and isinstance(entry.cell.value, str):
            entry.error(f'Where is "{entry.cell.text}"? Type its {entry.field.label} as a number; it may be negative.')
        number = entry.need()
        if number is not None and entry.cell and self._by_frames:
            return self._at_frame(entry, entry.cell._replace(value=f"Fr {number:f}"))
        return None if number is None else round(self._zero_m + number * self._step_m, 9)

    def _at_frame(self, entry: Entry, cell: Cell) -> float | None:
        try:
            return frame_x_m(cell, self.column)
        except InputError as error:
            entry.error(error.text)
            return None

    def _own_spacing(self) -> bool:
        return given_spacing(self.table, Items(self.items.layout, self.book), "frame_spacing_m") is not None

    @property
    def _span(self) -> float:
        return max(self._numbers, default=0) - min(self._numbers, default=0)

    def _label(self, row: Row) -> tuple[Entry, str]:
        """The cell without its words, and the place that it names: "St 20 (FP)" gives 20 and FP."""
        entry = row.under(self.column)
        if entry.cell is None or not isinstance(entry.cell.value, str):
            return entry, ""
        text = self.book.vocabulary.translate(entry.cell.value)
        end = _END.search(text)
        rest = _PREFIX.sub("", _END.sub("", text).strip(" =/"), count=1)
        cell = entry.cell._replace(value=rest) if rest != fold(entry.cell.value) else entry.cell
        return replace(entry, cell=cell), _ENDS.get(squash(end[0]), "midship") if end else ""

    def _name_column(self) -> None:
        texts = [fold(cell.text) for cell in self.column.cells]
        lpp, spacing = self.book.lpp_m, self._spacing("station_spacing_m")
        if any(text.startswith(("fr", "#")) for text in texts):
            key = "frame"
        elif any(text.startswith("s") for text in texts):
            key = "station"
        elif lpp is None:
            key = "station" if spacing else "x"
        else:
            unit = self.table.remarks.unit_for(self.table.layout["x"]) or Unit("m", 1)
            is_x = any(0.7 < self._span * size / lpp < 1.4 for size in (unit.size, 0.001))
            key = "x" if is_x and not (spacing and 0.7 < self._span * spacing / lpp < 1.4) else "station"
        self.table.retype(self.column, self.table.layout[key])
        read_as = "x" if key == "x" else f"{key} numbers"
        self.book.log.assume(f"First column of {self.table.sheet}", read_as, "its corner does not say")

    def _spacing(self, key: str) -> float | None:
        return given_spacing(self.table, self.items, key)

    def _scale(self) -> tuple[float, float]:
        """The x of number 0, and the distance forward from one number to the next."""
        key, lpp = self.column.field.key, self.book.lpp_m
        if key == "x_share":
            if lpp is None:
                raise InputError("x/L needs the length. Type Lpp on Vessel.", self.column.source)
            return origin_m(self.book.datum.origin, self.book, "x/L"), lpp * (self.book.datum.x_sign or 1)
        spacing = self._spacing(f"{key}_spacing_m") or self._spacing_from_length()
        zero = "AP" if key == "frame" else self._station_zero()
        try:
            return origin_m(zero, self.book, "Station 0"), -spacing if zero == "FP" else spacing
        except InputError as error:
            raise InputError(error.text, self.column.source) from error

    def _spacing_from_length(self) -> float:
        label, lpp = self.column.field.label, self.book.lpp_m
        last = max(self._numbers, default=0)
        count = next((each for each in _USUAL_INTERVALS if each - 1 <= last < each * 1.1), None)
        is_closed = count in self._numbers or "FP" in self._ends or "AP" in self._ends
        if label != "Station" or lpp is None or count is None or not is_closed:
            raise InputError(
                f'These are {label.lower()} numbers, and their spacing is not given. Type "{label} spacing" on Vessel,'
                ' or head this column "x (m)" if it holds distances.',
                self.column.source,
            )
        self.book.log.warn(
            f'The stations were taken as Lpp/{count} = {lpp / count:g} m apart. Type "Station spacing" on Vessel.',
            self.column.source,
        )
        return lpp / count

    def _station_zero(self) -> str:
        if given := self.items["station_zero"].choice():
            return given
        named = [end for end in self._ends if end is not None]
        if self._numbers and {"AP", "FP"} & set(named):
            is_rising = self._numbers[0] < self._numbers[-1]
            end = "AP" if "AP" in named else "FP"
            is_at_zero = (named.index(end) < len(named) / 2) == is_rising
            zero = "AP" if is_at_zero == (end == "AP") else "FP"
        else:
            zero = "FP" if (self.book.datum.origin, self.book.datum.x_sign) == ("FP", -1) else "AP"
        if min(self._numbers, default=0) < -self._span / 3:
            zero = "midship"
        self.book.log.assume("Station 0", zero, "not given on Vessel")
        return zero


def given_spacing(table: Table, items: Items, key: str) -> float | None:
    """From a line above the table, or else from Vessel."""
    field = items.layout[key].but(aliases="") if key == "station_spacing_m" else items.layout[key]
    for title in table.titles:
        text = re.sub(r"^spacing|(?<=[,;] )spacing", "station spacing", table.book.vocabulary.translate(title.text))
        if value := stated(text, field):
            return table.stated(title, field, value).number()
    return items[key].number()


def in_millimetres(column: Column, largest: float, expected_m: float | None) -> None:
    """Figures with no unit that can only be millimetres are read so, with a warning."""
    if column.stated_unit or expected_m is None or not 0.5 < largest / 1000 / expected_m < 1.5:
        return
    column.fallback_unit = Unit("mm", 0.001)
    column.book.log.warn(
        'Figures this large were read as millimetres. Type "All dimensions in mm" above the table, or give the unit.',
        Source(column.source.sheet),
    )
