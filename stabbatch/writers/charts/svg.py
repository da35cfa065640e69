"""A sheet to draw on. It uses only paths and plain text, which both PDF engines draw alike and quickly."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isfinite
from typing import Literal

from markupsafe import Markup, escape

from stabbatch.thinning import thinned
from stabbatch.writers.charts.lettering import FAMILY

Point = tuple[float, float]
Line = Sequence[Point]
Anchor = Literal["start", "middle", "end"]

PAGE_WIDTH = 492.0
TEXT_SIZE = 6.8

# Colour is never the only difference between two things: dashes, shapes and lightness carry it in black and white.
INK, NAVY, BLUE, GREY, GRID = "#1c2430", "#16365c", "#1f6fb2", "#5f6b7a", "#dde2e8"
RED, GREEN, WHITE = "#b3261e", "#17663a", "#fff"
SEA, STEEL, PALE_BLUE, MID_BLUE, PALE_GREEN, PALE_RED = "#e4f0fa", "#f4f5f7", "#d9e7f5", "#9dbfe0", "#f0f8f1", "#f0cdc9"
DASHES = ("", "5 2", "1.2 1.6", "6 2 1.2 2", "9 2.5")

# Points this near to the line between their neighbours cannot be seen.
_UNSEEN = 0.04


@dataclass(frozen=True)
class Style:
    stroke: str = "none"
    width: float = 0.6
    dash: str = ""
    fill: str = "none"

    def __str__(self) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        return f'fill="{self.fill}" stroke="{self.stroke}" stroke-width="{self.width}"{dash}'


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def holds(self, other: "Box") -> bool:
        return all(self.nearest(corner) == corner for corner in other.corners)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)

    def cut(self, start: Point, end: Point) -> tuple[Point, Point] | None:
        """The part of a segment that lies inside."""
        enter, leave = 0.0, 1.0
        (x, y), run, rise = start, end[0] - start[0], end[1] - start[1]
        for origin, step, low, high in ((x, run, self.left, self.right), (y, rise, self.top, self.bottom)):
            if step:
                first, second = (low - origin) / step, (high - origin) / step
                enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
            elif not low - 1e-6 <= origin <= high + 1e-6:
                return None
        if enter > leave:
            return None
        return (x + enter * run, y + enter * rise), end if leave == 1 else (x + leave * run, y + leave * rise)

    def clipped(self, line: Line) -> list[list[Point]]:
        pieces: list[list[Point]] = []
        for start, end in pairwise(line):
            if part := self.cut(start, end):
                if not pieces or pieces[-1][-1] != part[0]:
                    pieces.append([part[0]])
                pieces[-1].append(part[1])
        return pieces


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._shapes: list[str] = []
        self._texts: list[str] = []

    def lines(self, lines: Iterable[Line], style: Style, closed: bool = False) -> None:
        paths = [
            "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in kept) + "Z" * closed
            for line in lines
            if len(kept := visible(line)) > 1
        ]
        if paths:
            self._shapes.append(f'<path d="{"".join(paths)}" {style}/>')

    def text(
        self, at: Point, text: str, anchor: Anchor = "start", colour: str = INK, bold: bool = False, up: bool = False
    ) -> None:
        """Centred on `at` in height, above all shapes. `up` turns it to read upwards."""
        x, y = at
        extras = f' text-anchor="{anchor}"' * (anchor != "start") + ' font-weight="bold"' * bold
        extras += f' transform="rotate(-90 {x:.1f} {y:.1f})"' * up
        baseline = y + 0.36 * TEXT_SIZE
        self._texts.append(f'<text x="{x:.1f}" y="{baseline:.1f}" fill="{colour}"{extras}>{escape(text)}</text>')

    def svg(self) -> Markup:
        width, height = f"{self.width:.1f}", f"{self.height:.1f}"
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" font-family="{FAMILY}, sans-serif" font-size="{TEXT_SIZE}" '
            f'stroke-linejoin="round">{"".join(self._shapes + self._texts)}</svg>'
        )


def visible(line: Line) -> list[Point]:
    """Without the points that change nothing on paper."""
    return thinned([point for point in line if isfinite(point[0] + point[1])], _UNSEEN)
