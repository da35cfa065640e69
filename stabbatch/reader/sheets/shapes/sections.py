"""Sections typed as corners, "4 0; 7 0; 7 3", and the ways in which they can be wrong."""

import re
from dataclasses import replace
from itertools import combinations, pairwise

from stabbatch.model.arrangement import Corners
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.tables.table import Row

_Point = tuple[float, float]

_EXAMPLE = 'Type the y and z of each corner in turn, as in "4 0; 7 0; 7 3".'
_MOST_CORNERS = 200
_BETWEEN = (0.25, 0.5, 0.75)


def read_sections(row: Row, name: str) -> tuple[Corners, Corners] | None:
    """Under x aft and under x fwd, both anticlockwise. One of them may be a line or a point. None after an error."""
    first, second = row["section"], row["section_fwd"]
    if not first:
        second.error(f'"{name}" has a Section fwd, but no Section for its aft end. Type that too.')
        return None
    aft = _corners(first)
    fwd = _corners(second) if second else aft
    if not aft or not fwd:
        return None
    while min(len(aft), len(fwd)) > 3 and (aft[0], fwd[0]) == (aft[-1], fwd[-1]):
        aft, fwd = aft[:-1], fwd[:-1]
    if len(aft) != len(fwd):
        second.error(
            f"This section has {len(fwd)} corners and the aft one {len(aft)}. Type as many: one may stand twice."
        )
        return None
    middle = _blend(aft, fwd, 0.5)
    for entry, corners in ((first, aft), (second, fwd)):
        if not _is_flat(corners) and (crossing := _crossing(corners)):
            entry.error(f'The section of "{name}" crosses itself: {crossing}. Type its corners in turn, round it.')
            return None
    if _is_flat(aft) and _is_flat(fwd):
        first.error(f'The section of "{name}" has no area. {_EXAMPLE}')
        return None
    if aft != fwd and _is_wrung(aft, fwd):
        second.error(
            f'"{name}" is wrung between its ends. Start both sections at the same corner, and go the same way.'
        )
        return None
    return (aft, fwd) if _area(middle) > 0 else (aft[::-1], fwd[::-1])


def _corners(entry: Entry) -> Corners:
    assert entry.cell
    text = entry.cell.value if isinstance(entry.cell.value, str) else entry.text() or ""
    typed = [part.strip(" ,") for part in re.split(r"[;\n()\[\]]", text) if part.strip(" ,\r\t")]
    pairs = [re.split(r",?\s+", part.strip()) if re.search(r"\s", part.strip()) else part.split(",") for part in typed]
    if odd := next((part for part, pair in zip(typed, pairs, strict=True) if len(pair) != 2), None):
        entry.error(f'"{odd[:40]}" is no corner. {_EXAMPLE}')
        return ()
    if not 3 <= len(pairs) <= _MOST_CORNERS:
        entry.error(f"A section has from 3 to {_MOST_CORNERS} corners, and this has {len(pairs)}. {_EXAMPLE}")
        return ()
    parts = [replace(entry, cell=entry.cell._replace(value=word)) for pair in pairs for word in pair]
    values = [value for part in parts if (value := part.need()) is not None]
    way = entry.column.datum.y_sign or 1
    corners = tuple((way * y + 0.0, z) for y, z in zip(values[::2], values[1::2], strict=False))
    return corners if len(values) == len(parts) else ()


def _blend(aft: Corners, fwd: Corners, share: float) -> Corners:
    return tuple((y + share * (v - y), z + share * (w - z)) for (y, z), (v, w) in zip(aft, fwd, strict=True))


def _turn(a: _Point, b: _Point, c: _Point) -> float:
    """Twice the area of a triangle, positive anticlockwise; 0 within rounding."""
    return round((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 10)


def _area(corners: Corners) -> float:
    return sum(_turn(corners[0], a, b) for a, b in pairwise(corners)) / 2


def _is_flat(corners: Corners) -> bool:
    return not any(_turn(min(corners), max(corners), corner) for corner in corners)


def _crossing(corners: Corners) -> str | None:
    """The first two sides that meet, other than at the corner between them."""
    numbered = [(at + 1, corner) for at, corner in enumerate(corners) if corner != corners[at - 1]]
    sides = list(zip(numbered, [*numbered[1:], *numbered[:1]], strict=True))
    for (one, ((i, a), (j, b))), (other, ((k, c), (m, d))) in combinations(enumerate(sides), 2):
        if other - one in (1, len(sides) - 1):
            continue
        straddle = _turn(a, b, c) * _turn(a, b, d) <= 0 and _turn(c, d, a) * _turn(c, d, b) <= 0
        if straddle and min(a, b) <= max(c, d) and min(c, d) <= max(a, b):
            return f"the side from corner {i} to {j} meets the one from {k} to {m}"
    return None


def _is_wrung(aft: Corners, fwd: Corners) -> bool:
    """Whether the lines that join the corners cross, or the corners would pair off far better from another start."""
    between = [_blend(aft, fwd, share) for share in _BETWEEN]
    areas = [_area(corners) for corners in (aft, fwd, *between)]
    if min(areas) * max(areas) < 0 or any(_is_flat(corners) or _crossing(corners) for corners in between):
        return True
    if _is_flat(aft) or _is_flat(fwd):
        return False
    one, other = _in_unit_square(aft), _in_unit_square(fwd)
    misfits = [
        sum((y - v) ** 2 + (z - w) ** 2 for (y, z), (v, w) in zip(one, other[at:] + other[:at], strict=True))
        for at in range(len(one))
    ]
    return min(misfits) < misfits[0] / 3


def _in_unit_square(corners: Corners) -> Corners:
    (port, starboard), (bottom, top) = ((min(values), max(values)) for values in zip(*corners, strict=True))
    return tuple(((y - port) / (starboard - port), (z - bottom) / (top - bottom)) for y, z in corners)
