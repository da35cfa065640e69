"""A place along the ship that is typed as a frame: "Fr 34", "#34", "Fr 34 + 0.3", "Fr -2 - 150 mm"."""

import re

from stabbatch.model.messages import InputError
from stabbatch.reader.cells.numbers import parse_figure
from stabbatch.reader.tables.columns import Column
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Dimension, find_unit, standard_unit
from stabbatch.workbook.words import fold

_FRAME = re.compile(
    r"(?:frames?|frm|fr|#)\.? ?(?:no\.? ?|# ?)?(?P<number>-? ?\d+(?:[.,]\d+)?)(?P<half> ?1/2)?"
    r"(?:(?P<sign> ?[-+] ?)(?P<offset>[\d.,].*))?"
)
# An offset of more frame spaces than this is in the wrong unit.
_MOST_SPACES = 5


def is_frame(cell: Cell) -> bool:
    return isinstance(cell.value, str) and bool(_FRAME.fullmatch(fold(cell.value)))


def frame_x_m(cell: Cell, column: Column) -> float:
    """Forward of AP, whatever the column's origin and sign. Raises InputError."""
    typed, frames = _FRAME.fullmatch(fold(cell.text)), column.book.frames
    assert typed
    if not frames:
        raise InputError(
            f'"{cell.text}" is a frame, but the frames are not given. Add a Frames sheet with "Frame" and "x (m)",'
            ' or "Frame spacing" on Vessel.'
        )
    number = float(typed["number"].replace(" ", "").replace(",", "."))
    number += bool(typed["half"]) * (-0.5 if typed["number"].startswith("-") else 0.5)
    if (x_m := frames.x_m(number)) is None:
        raise InputError(
            f"Frame {number:g} is not known: the Frames sheet runs from {frames.numbers[0]:g} to "
            f"{frames.numbers[-1]:g}. Correct this cell, or add a row there."
        )
    if typed["offset"]:
        x_m += frames.way * _offset_m(
            cell, column, typed["sign"], typed["offset"], max(run.spacing_m for run in frames.runs)
        )
    return round(x_m, 9)


def _offset_m(cell: Cell, column: Column, sign: str, text: str, space_m: float) -> float:
    """Towards the higher frames."""
    figure, example = parse_figure(text), 'Type it as in "Fr 34 + 0.3" or "Fr 34 - 300 mm".'
    unit = column.unit if column.field.dimension is Dimension.LENGTH else standard_unit(Dimension.LENGTH)
    own_unit = find_unit(figure.unit, Dimension.LENGTH) if figure and figure.unit else unit
    if figure is None or figure.side or own_unit is None:
        raise InputError(f'"{cell.text}" is no frame with a distance from it. {example}')
    if sign == "-" and text.isdigit() and own_unit.name != "mm":
        raise InputError(f'"{cell.text}" may be a run of frames, or a distance from one. {example}')
    offset_m = own_unit.convert(column.unambiguous(cell, figure, own_unit))
    if offset_m > _MOST_SPACES * space_m:
        raise InputError(f'"{cell.text}" lies {offset_m:g} m from its frame. Check the unit. {example}')
    return offset_m if "+" in sign else -offset_m
