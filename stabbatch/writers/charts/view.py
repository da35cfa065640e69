"""A view of the ship, to one scale both ways."""

from collections.abc import Iterable, Sequence
from math import ceil, cos, floor, radians, sin

from stabbatch.model.features.frames import Frames
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.axes import Scale
from stabbatch.writers.charts.svg import Box, Line, Point, Sheet, Style

HULL = Style(svg.NAVY, 0.8, fill=svg.STEEL)
OUTLINE = Style(svg.NAVY, 0.8)
WATERLINE = Style(svg.BLUE, 0.9)
DATUM = Style(svg.GREY, 0.4, svg.DASHES[3])
_FRAME_STEPS = (1, 5, 10, 20, 100)  # each a multiple of the one before


def extent(lines: Iterable[Line]) -> Box:
    """`top` holds the least second coordinate, whichever way that points."""
    xs, ys = zip(*(point for line in lines for point in line), strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def turned(line: Line, heel_deg: float) -> list[Point]:
    """Seen from aft, heeled to starboard."""
    along, across = cos(radians(heel_deg)), sin(radians(heel_deg))
    return [(y * along + z * across, z * along - y * across) for y, z in line]


class View:
    """Fits some outlines, in metres, into a room on the sheet: centred across, and from its top down."""

    def __init__(self, sheet: Sheet, room: Box, outlines: Iterable[Line]) -> None:
        self.sheet, self.ship = sheet, extent(outlines)
        self.scale = min(room.width / (self.ship.width or 1.0), room.height / (self.ship.height or 1.0))
        left = room.left + (room.width - self.scale * self.ship.width) / 2
        self.box = Box(left, room.top, left + self.scale * self.ship.width, room.top + self.scale * self.ship.height)

    def at(self, across_m: float, up_m: float) -> Point:
        return (
            self.box.left + (across_m - self.ship.left) * self.scale,
            self.box.bottom - (up_m - self.ship.top) * self.scale,
        )

    def placed(self, lines: Iterable[Line]) -> list[list[Point]]:
        return [[self.at(*point) for point in line] for line in lines]

    def draw(self, lines: Iterable[Line], style: Style, closed: bool = True) -> None:
        self.sheet.lines(self.placed(lines), style, closed)

    def sea(self, waterline: Line) -> None:
        """From the waterline down to a little below the ship."""
        surface = self.placed([waterline])[0]
        bed = max(self.box.bottom, *(y for _, y in surface)) + 3
        self.sheet.lines([[*surface, (surface[-1][0], bed), (surface[0][0], bed)]], Style(fill=svg.SEA), closed=True)

    def ruler(self, y: float, names: Sequence[tuple[float, str]] = ()) -> None:
        """Metres along the view, with some places named beneath."""
        scale = Scale.over([self.ship.left, self.ship.right], max(3, int(self.box.width / 32)))
        ticks = [
            (self.at(x, 0)[0], text) for x, text in scale.ticks if self.ship.left - 1e-6 <= x <= self.ship.right + 1e-6
        ]
        lines = [[(self.box.left, y), (self.box.right, y)], *([(x, y), (x, y + 2.5)] for x, _ in ticks)]
        self.sheet.lines(lines, Style(svg.GREY, 0.4))
        for x, text in ticks:
            self.sheet.text((x, y + 7.5), text, "middle", svg.GREY)
        for x_m, name in names:
            self.sheet.text((self.at(x_m, 0)[0], y + 16), name, "middle")

    def frame_ruler(self, y: float, frames: Frames) -> None:
        """A tick at every frame that there is room for, and round numbers beneath."""
        ends = [frames.number_at(x_m) for x_m in (self.ship.left, self.ship.right)][:: frames.way]
        known = frames.numbers[0], frames.numbers[-1]
        first, last = (typed if end is None else end for end, typed in zip(ends, known, strict=True))
        space = self.scale * min(run.spacing_m for run in frames.runs)
        ticked, named = (next((step for step in _FRAME_STEPS if step * space >= room), 1000) for room in (1.5, 18))
        places = {
            number: self.at(frames.x_m(number) or 0.0, 0)[0]
            for number in range(ticked * ceil(first / ticked - 1e-9), floor(last + 1e-9) + 1, ticked)
        }
        lines = [[(x, y), (x, y + (1.5 if number % named else 3))] for number, x in places.items()]
        self.sheet.lines([[(self.box.left, y), (self.box.right, y)], *lines], Style(svg.GREY, 0.4))
        for number, x in places.items():
            if not number % named:
                self.sheet.text((x, y + 8), str(number), "middle", svg.GREY)
