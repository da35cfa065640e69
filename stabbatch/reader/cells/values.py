"""One value of a table or list, as a number, a text or a choice. What cannot be read is reported and gives None."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache
from typing import Any

from stabbatch.model.messages import InputError, Source, did_you_mean
from stabbatch.reader.cells.frames import frame_x_m, is_frame
from stabbatch.reader.cells.numbers import Figure, figure_in, is_blank
from stabbatch.reader.tables.columns import Column
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.grid import Cell, Fault
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import Signature, alternatives, signature, squash

_CENTRELINE = frozenset({"cl", "c", "centreline", "centerline", "centre", "center", "℄"})
_LISTED_OPTIONS = 12
_LARGEST_NUMBER = 1e12


@dataclass(slots=True)
class Entry:
    column: Column
    cell: Cell | None
    source: Source
    side: str = ""  # from a letter in the next cell
    more: tuple[Cell, ...] = ()  # further cells of a list

    @property
    def field(self) -> Field:
        return self.column.field

    def __bool__(self) -> bool:
        return self.cell is not None and not is_blank(self.cell, self.field.is_numeric)

    def error(self, text: str) -> None:
        self.column.book.ledger.use([self.cell] if self.cell else [])
        self.column.book.log.error(text, self.source)

    def text(self) -> str | None:
        if not self or self.cell is None:
            return None
        self.column.book.ledger.use((self.cell, *self.more))
        if isinstance(self.cell.value, Fault):
            self.error(_fault_text(self.cell.value))
        return self.cell.text

    def number(self) -> float | None:
        if not self or self.cell is None:
            return None
        self.column.book.ledger.use((self.cell,))
        try:
            return self._number(self.cell)
        except InputError as error:
            self.error(error.text)
            return None

    def peek(self) -> float | None:
        """The number, if there is one, with no complaint if there is not. The ledger does not count it as used."""
        with suppress(InputError):
            return self._number(self.cell) if self and self.cell else None
        return None

    def need(self, of: str = "") -> float | None:
        """A number that may not be left out."""
        if not self:
            whose = f' of "{of}"' if of else ""
            unit = f" in {self.column.unit.name}" if self.field.has_unit else ""
            self.error(f"{self.field.label}{whose} has no value, and a blank is never taken as zero. Type it{unit}.")
        return self.number()

    def numbers(self) -> tuple[float, ...]:
        """A list such as "2; 3; 4.5"."""
        if not self or self.cell is None or not isinstance(self.cell.value, str):
            parts = [self]
        else:
            text = self.cell.value
            texts = re.split(r"[;\n]" if ";" in text else r"\n|, " if text.count(",") < 2 else r"[\n,]", text)
            cells = [self.cell._replace(value=part.strip()) for part in texts if part.strip()]
            parts = [replace(self, cell=cell) for cell in cells]
        parts += [Entry(self.column, cell, cell.source) for cell in self.more]
        return tuple(number for part in parts if (number := part.number()) is not None)

    def choice(self, text: str | None = None) -> Any:
        """One of the field's choices, by the cell's text or a part of it."""
        text = text or self.text()
        if text is None:
            return None
        found = self._chosen(text)
        if found is None:
            options = self.field.options
            listed = f" Type one of: {', '.join(options)}." if len(options) <= _LISTED_OPTIONS else ""
            self.error(f'"{text}" is not known for {self.field.label}.{did_you_mean(text, options)}{listed}')
        return found

    def is_choice(self) -> bool:
        return self.cell is not None and self._chosen(self.cell.text) is not None

    def names(self, separators: str = r"[;\n]") -> list[str]:
        """A list of names such as "Hold 1; Hold 2"."""
        if self.text() is None or self.cell is None:
            return []
        text = ";".join(cell.value if isinstance(cell.value, str) else cell.text for cell in (self.cell, *self.more))
        return [" ".join(part.split()) for part in re.split(separators, text) if part.strip()]

    def _chosen(self, text: str) -> Any:
        text, choices = self.column.book.vocabulary.translate(text), _choices(self.field)
        return choices.get(squash(text), choices.get(signature(text)))

    def _number(self, cell: Cell) -> Any:
        figure = figure_in(cell)
        if figure is None and self.field.axis == "x" and is_frame(cell):
            return frame_x_m(cell, self.column)
        if figure is None and self.field.axis == "y" and squash(cell.text) in _CENTRELINE:
            figure = Figure(0.0)
        if figure is None:
            if self.field.choices and (chosen := self._chosen(cell.text)) is not None:
                return chosen
            raise InputError(self._why_no_number(cell))
        value = self.column.convert(cell, figure, figure.side or self.side)
        low, high = self.field.bounds
        if not max(low, -_LARGEST_NUMBER) <= value <= min(high, _LARGEST_NUMBER):
            raise InputError(self._why_out_of_bounds(cell, value))
        return value

    def _why_no_number(self, cell: Cell) -> str:
        if isinstance(cell.value, Fault):
            return _fault_text(cell.value)
        if isinstance(cell.value, datetime):
            return f"Excel has turned this {self.field.label} into a date. Format the cell as text and type it again."
        label = "This" if "#" in self.field.label else self.field.label
        unit = f" in {self.column.unit.name}" if self.field.has_unit else ""
        return f'{label} must be a number, but it is "{cell.text[:60]}". Type the number{unit}.'

    def _why_out_of_bounds(self, cell: Cell, value: float) -> str:
        field, (low, high) = self.field, self.field.bounds
        scale = 100 if field.dimension is Dimension.FRACTION else 1
        unit = f" {field.dimension.value}" if field.has_unit else ""
        if high < _LARGEST_NUMBER:
            rule = f"must lie between {round(low * scale, 6):g} and {high * scale:g}{unit}"
        else:
            rule = (
                "is far too large" if abs(value) > _LARGEST_NUMBER else "must be more than 0" if low else "is negative"
            )
        hint = " Check the figure and the unit in its heading."
        if field.dimension is Dimension.DENSITY and low <= value / 1000 <= high:
            hint = f" Type {value / 1000:g}, or put kg/m3 in the heading."
        return f"{field.label.replace(' #', '')} {rule}: it is {cell.text}.{hint}"


def _fault_text(fault: Fault) -> str:
    if "stored" in fault.text:
        return "This formula has no stored value and could not be worked out. Open the workbook in Excel and save it."
    return f"This cell holds {fault}. Mend the formula, or type the value."


@cache
def _choices(field: Field) -> dict[Signature | str, Any]:
    named = [(name, value) for value, names in field.choices.items() for name in alternatives(names)]
    return {key: value for name, value in named for key in (signature(name), squash(name)) if key}
