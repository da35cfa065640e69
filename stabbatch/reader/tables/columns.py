"""A column of values under one heading: its unit, its origin, and how its text is to be read as numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from stabbatch.model.messages import InputError, Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.datums import Datum
from stabbatch.reader.cells.numbers import Figure, decimal_marks, figure_in, is_blank
from stabbatch.reader.tables.captions import Remarks
from stabbatch.reader.tables.headings import Heading
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Dimension, Unit, find_unit, is_unit, standard_unit
from stabbatch.workbook.words import words

_ORIGIN_SHARES = {"AP": 0.0, "midship": 0.5, "FP": 1.0}
_LARGEST = {Dimension.LENGTH: 600, Dimension.ANGLE: 180, Dimension.DENSITY: 20, Dimension.STOWAGE: 20}
_DATUM_WORDS = frozenset({"above", "below", "from", "aft", "fwd", "x", "times", "trim", "port", "per"})
_LONGEST_UNIT = 6
# No ship of this length weighs less, or more, for each metre cubed.
_LIGHTEST_T_M3, _HEAVIEST_T_M3 = 1e-4, 0.1


def origin_m(origin: str | None, book: Book, what: str) -> float:
    """How far an origin lies forward of AP. Raises InputError."""
    if origin is None:
        book.log.assume("Longitudinal origin", "AP", "not given on Vessel")
    if origin is None or origin == "AP":
        return 0.0
    if book.lpp_m is None:
        raise InputError(f"{what} is measured from {origin}, which needs Lpp. Type Lpp on Vessel.")
    return _ORIGIN_SHARES[origin] * book.lpp_m


@dataclass(eq=False)
class Column:
    book: Book
    heading: Heading
    source: Source  # the heading's cell
    cells: Sequence[Cell]
    remarks: Remarks
    fallback_unit: Unit | None = None  # for a heading that is only a number
    is_present: bool = True  # False for the stand-in of a column that the sheet does not have

    @property
    def field(self) -> Field:
        return self.heading.field

    @cached_property
    def figures(self) -> list[Figure]:
        return [figure for cell in self.cells if not is_blank(cell) and (figure := figure_in(cell))]

    @cached_property
    def stated_unit(self) -> Unit | None:
        return self.heading.unit or self.remarks.unit_for(self.field) or self.book.units.get(self.field.dimension)

    @property
    def unit(self) -> Unit:
        return self.stated_unit or self.fallback_unit or standard_unit(self.field.dimension)

    @cached_property
    def datum(self) -> Datum:
        datum = self.heading.datum.over(self.remarks.datum)
        # A heading with an origin of its own does not take the sign that Vessel gives for another origin.
        is_elsewhere = datum.origin and datum.origin != (self.book.datum.origin or datum.origin)
        return datum.over(replace(self.book.datum, x_sign=None) if is_elsewhere else self.book.datum)

    def check_heading(self) -> None:
        """Report a part of the heading that was not understood. It is an error if it may change the figures."""
        doubt, field = self.heading.doubt, self.field
        if not doubt:
            return
        may_be_unit = self.heading.unit is None and (len(doubt) <= _LONGEST_UNIT or is_unit(doubt)) and field.has_unit
        if may_be_unit or _DATUM_WORDS & set(words(doubt)) or doubt.startswith(("10", "100")):
            self.book.log.error(
                f'"{doubt}" is no unit or datum known for {field.label}. Write the heading as "{field.heading}".',
                self.source,
            )
        else:
            self.book.log.warn(f'"{doubt}" in this heading was passed over; it is read as {field.label}.', self.source)

    def convert(self, cell: Cell, figure: Figure, side: str) -> float:
        """The figure in metres and tonnes, in the model's axes. Raises InputError."""
        unit = self._unit_of(cell, figure)
        value = unit.convert(self.unambiguous(cell, figure, unit))
        if self.field.axis is None:
            if side:
                raise InputError(f'{self.field.label} has no side, but this says "{cell.text}". Type the number alone.')
            return value
        value = self._directed(value, side, cell)
        shift = origin_m(self.datum.origin, self.book, self.field.label) if self.field.axis == "x" else 0.0
        return round(value + shift, 9) if shift else value

    def unambiguous(self, cell: Cell, figure: Figure, unit: Unit) -> float:
        """Which of 1.234 and 1234 the text "1,234" means: by its size, or by the other numbers written as text."""
        if figure.if_thousands is None:
            return figure.value
        as_decimal, as_thousands = (self._is_possible(each, unit) for each in (figure.value, figure.if_thousands))
        is_decimal = as_decimal if as_decimal != as_thousands else self._is_decimal_mark(cell, figure)
        if as_decimal != as_thousands and figure.mark == ",":
            self.book.inferred_marks.add("," if is_decimal else ".")
        if is_decimal == (figure.mark == ","):
            self.book.log.assume(f"Decimal mark on {cell.sheet}", "comma", f'as in "{cell.text}" at {cell.source.cell}')
        return figure.value if is_decimal else figure.if_thousands

    @cached_property
    def _marks(self) -> set[str]:
        return decimal_marks(self.cells)

    def _is_possible(self, number: float, unit: Unit) -> bool:
        if unit.name in ("mm", "kg", "lb"):
            return number.is_integer()
        value, length = abs(unit.convert(number)), self.book.lpp_m
        if length and self.field.key.endswith(("displacement_t", "lightship_weight_t")):
            return _LIGHTEST_T_M3 < value / length**3 < _HEAVIEST_T_M3
        if length and self.field.dimension is Dimension.MASS:
            return value / length**3 < _HEAVIEST_T_M3
        return value <= _LARGEST.get(self.field.dimension, 2 if self.field.key == "grain_factor" else value)

    def _is_decimal_mark(self, cell: Cell, figure: Figure) -> bool:
        for marks in (self._marks, self.book.decimal_marks(cell.sheet)):
            if len(marks) == 1:
                return figure.mark in marks
        elsewhere = self.book.decimal_marks() or self.book.inferred_marks
        if figure.mark == "." and elsewhere != {","}:
            return True
        either = f"{figure.value:g} or {figure.if_thousands:g}"
        if len(elsewhere) != 1:
            raise InputError(f'The text "{cell.text}" may mean {either}. Type it again as a number.')
        is_decimal = figure.mark in elsewhere or figure.mark == "."
        taken = figure.value if is_decimal else figure.if_thousands
        self.book.log.warn(
            f'The text "{cell.text}" may mean {either}, and was read as {taken:g}. Type it again as a number.',
            cell.source,
        )
        return is_decimal

    def _unit_of(self, cell: Cell, figure: Figure) -> Unit:
        field = self.field
        if not figure.unit:
            return self._share_unit(cell, figure) if field.dimension is Dimension.FRACTION else self.unit
        unit = find_unit(figure.unit, field.dimension)
        if unit is None:
            wanted = f"in {field.dimension.value}" if field.has_unit else "alone"
            raise InputError(f'"{cell.text}" has a unit that {field.label} cannot have. Type the number {wanted}.')
        if figure.unit == "ft" and "f" not in cell.text.lower() and self.stated_unit and not self.unit.is_imperial:
            raise InputError(
                f'"{cell.text}" looks like feet and inches, but the column is in {self.unit.name}. Type one number.'
            )
        return unit

    def _share_unit(self, cell: Cell, figure: Figure) -> Unit:
        """Whether 0.6 is 60 % or 0.6 %."""
        percent, whole = Unit("%", 0.01), Unit("fraction", 1)
        if cell.percent:
            return whole
        is_small_by_nature = self.field.bounds[1] < 1
        if not 0 < figure.value <= (1 if self.heading.unit or is_small_by_nature else 2) or self.heading.unit == whole:
            return self.heading.unit or percent
        if self.heading.unit and is_small_by_nature:
            return percent
        either = f'{figure.value:g} may mean {figure.value:g} % or {figure.value * 100:g} %. Type it with a "%" sign.'
        if self.heading.unit and self._has_percentages:
            self.book.log.warn(f"{either} It was read as {figure.value:g} %.", cell.source)
            return percent
        if self.heading.unit or self._has_percentages:
            raise InputError(either)
        return whole

    @cached_property
    def _has_percentages(self) -> bool:
        plain = (figure_in(cell) for cell in self.cells if not cell.percent)
        return any(
            figure and not figure.unit and figure.value > (1 if self.field.bounds[1] < 1 else 2) for figure in plain
        )

    def _directed(self, value: float, side: str, cell: Cell) -> float:
        axis = self.field.axis
        if not side:
            return value * self._sign() if value else 0.0
        if side == "both" and self.field.may_be_pair:
            return abs(value)
        signs = {
            "x": {"forward": 1, "aft": -1},
            "y": {"starboard": 1, "s": 1, "port": -1},
            "trim": {"aft": 1, "s": 1, "forward": -1},
        }[axis or ""]
        if side not in signs:
            letters = "P or S" if axis == "y" else "F or A"
            raise InputError(f"{self.field.label} cannot lie on that side. Type the number with {letters}, or a sign.")
        if value < 0 and self._sign() == signs[side]:
            raise InputError(f'The minus sign of "{cell.text}" contradicts its side. Type one of the two.')
        if axis == "x" and self.datum.origin is None:
            raise InputError(
                f'"{cell.text}" is {side} of an origin that is not given. On Vessel, type "Longitudinal origin" with'
                " midship, AP or FP."
            )
        return abs(value) * signs[side] + 0.0

    def _sign(self) -> int:
        name, sign, usual = {
            "x": ("x positive", self.x_sign, "forward"),
            "y": ("y positive", self.datum.y_sign, "starboard"),
            "trim": ("Trim positive", self.datum.trim_sign, "by the stern"),
        }[self.field.axis or ""]
        if sign is None:
            self.book.log.assume(name, usual, "not given on Vessel")
        return sign or 1

    @cached_property
    def x_sign(self) -> int | None:
        """From FP, the ship lies aft, so large positive figures can only be measured that way."""
        if self.field.axis != "x" or self.datum.x_sign or self.datum.origin != "FP" or not self.book.lpp_m:
            return self.datum.x_sign
        if not any(self.unit.convert(figure.value) > 0.15 * self.book.lpp_m for figure in self.figures):
            return None
        self.book.log.assume(f"x positive on {self.source.sheet}", "aft", "the figures from FP are positive")
        if self.book.datum.origin == "FP":
            self.book.datum = replace(self.book.datum, x_sign=-1)
        return -1
