"""Numbers that were typed or pasted as text: "1 234,5", "9½", "2-8-6", "3.6 m aft", "90%"."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import is_unit
from stabbatch.workbook.words import fold

_SIDE_WORDS = {
    "forward": "f fwd forward fore h head bow",
    "aft": "a aft abaft stern",
    "port": "p ps port",
    "starboard": "sb stb stbd starboard",
    "s": "s",  # starboard, or for a trim the stern
    "both": "p&s p/s s/p p+s s&p both",
}
_SIDES = {word: side for side, words in _SIDE_WORDS.items() for word in words.split()}
_SIDE = "|".join(sorted(map(re.escape, _SIDES), key=len, reverse=True))
_DIGITS = r"\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|\d[\d.,]*|[.,]\d+"
_PLAIN = re.compile(rf"(?:({_SIDE})\.? ?)?([-+±]?) ?(?:(\d+[ -])?(\d+)/(\d+)|({_DIGITS})(e[-+]?\d+)?) ?(.*)")
_TAIL = re.compile(rf"(.*?) ?\(?(?:by |to )?(?:the )?(?<![a-z])({_SIDE})\.?\)?")
_EIGHTHS = re.compile(r"(-?)(\d+) ?- ?(\d{1,2})(?: ?- ?(\d) ?([-+]?))?")
_FEET_INCHES = re.compile(r"""(-?)(\d+) ?(?:'|ft\.?)[ -]*(\d+(?:\.\d+)?)(?:[ -](\d+)/([1-9]\d*))? ?(?:"|''|in\.?)?""")
_BLANK = re.compile(r"[-_. ]*|n/?a|n\.a\.?")
_NO_NUMBER = re.compile(r"x+|nan|null|none|nil|[*/]+")
_LONGEST_TEXT = 40


@dataclass(frozen=True)
class Figure:
    value: float
    unit: str = ""
    side: str = ""
    mark: str = ""  # the decimal mark, where the text shows which it is
    if_thousands: float | None = None  # "1,234" is 1.234 if `mark` is decimal, and this if it separates thousands


def side_of(text: str) -> str:
    return _SIDES.get(fold(text).strip(".()").replace(" ", ""), "")


def is_blank(cell: Cell, for_number: bool = True) -> bool:
    """Whether a cell holds one of the ways to write "no value"."""
    if not isinstance(cell.value, str):
        return False
    text = fold(cell.value)
    return bool(_BLANK.fullmatch(text) or (for_number and _NO_NUMBER.fullmatch(text)))


def figure_in(cell: Cell) -> Figure | None:
    if isinstance(cell.value, float):
        return Figure(cell.value)
    return parse_figure(cell.value) if isinstance(cell.value, str) else None


def is_numeric(cell: Cell) -> bool:
    return isinstance(cell.value, float) or figure_in(cell) is not None


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells' text proves to be in use."""
    figures = (parse_figure(cell.value) for cell in cells if isinstance(cell.value, str))
    return {figure.mark for figure in figures if figure and figure.mark and figure.if_thousands is None}


@lru_cache(maxsize=20_000)
def parse_figure(text: str) -> Figure | None:
    text = fold(text).lstrip("'")
    if len(text) > _LONGEST_TEXT:
        return None
    side = ""
    if (tail := _TAIL.fullmatch(text)) and not is_unit(tail[1].lstrip("-+0123456789., ") + tail[2]):
        text, side = tail[1], _SIDES[tail[2]]
    figure = _feet(text) or _plain(text)
    if figure is None or not math.isfinite(figure.value):
        return None
    return replace(figure, side=side) if side else figure


def _feet(text: str) -> Figure | None:
    if match := _EIGHTHS.fullmatch(text):
        # A trailing + or - is the loftsman's sixteenth.
        eighths = int(match[4] or 0) + {"+": 0.5, "-": -0.5}.get(match[5], 0)
        inches = int(match[3]) + eighths / 8 if eighths < 8 and match[4] else math.inf
    elif (match := _FEET_INCHES.fullmatch(text)) and not re.search(r"'\d{3}", text):
        inches = float(match[3]) + (int(match[4]) / int(match[5]) if match[4] else 0)
    else:
        return None
    return Figure((int(match[2]) + inches / 12) * (-1 if match[1] else 1), "ft") if inches < 12 else None


def _plain(text: str) -> Figure | None:
    match = _PLAIN.fullmatch(text)
    if not match:
        return None
    side, sign, whole, top, bottom, digits, exponent, unit = match.groups()
    if unit and (unit[0] in ".,-" or not is_unit(unit)):
        return None
    if top:
        figure = Figure(int((whole or "0 ")[:-1]) + int(top) / int(bottom)) if int(top) < int(bottom) else None
    else:
        figure = _decimal(digits, exponent or "")
    if figure is None:
        return None
    factor = -1 if sign == "-" else 1
    thousands = None if figure.if_thousands is None else factor * figure.if_thousands
    return Figure(factor * figure.value, unit, "both" if sign == "±" else _SIDES.get(side, ""), figure.mark, thousands)


def _decimal(digits: str, exponent: str) -> Figure | None:
    for mark, other in (".,", ",."):
        point, comma = re.escape(mark), re.escape(other)
        if not exponent and re.fullmatch(rf"[1-9]\d{{0,2}}{point}\d{{3}}", digits):
            return Figure(float(digits.replace(mark, ".")), mark=mark, if_thousands=float(digits.replace(mark, "")))
        grouped = rf"[1-9]\d{{0,2}}(?:(?:{comma}\d{{3}}){{2,}}|(?:[ ']\d{{3}})+|{comma}\d{{3}}(?={point}))"
        if re.fullmatch(rf"(?:\d*|{grouped})(?:{point}\d*)?", digits):
            plain = re.sub(rf"[ '{comma}]", "", digits).replace(mark, ".")
            return Figure(float(plain + exponent), mark=mark if mark in digits or other in digits else "")
    return None
