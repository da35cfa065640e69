"""Placing labels so that none covers another or leaves the picture."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import cos, radians, sin

from stabbatch.writers.charts.lettering import text_width
from stabbatch.writers.charts.svg import GREY, INK, TEXT_SIZE, Box, Line, Point, Sheet, Style, visible

LEADER = Style(GREY, 0.35)
_DISTANCES = (3.6, 8.0, 15.0, 23.0, 33.0, 46.0)
_DIRECTIONS_DEG = (90, 45, 135, 0, 180, 315, 225, 270, 20, 160, 70, 110, 340, 200, 290, 250)


class Labels:
    def __init__(self, sheet: Sheet, bounds: Box) -> None:
        self._sheet, self._bounds = sheet, bounds
        self._taken: list[Box] = []
        self._segments: list[tuple[Point, Point]] = []

    def keep_off(self, lines: Iterable[Line]) -> None:
        self._segments += [segment for line in lines for segment in pairwise(visible(line))]

    def reserve(self, places: Iterable[Point], radius: float = 2.5) -> None:
        self._taken += [Box(x - radius, y - radius, x + radius, y + radius) for x, y in places]

    def inside(self, places: Iterable[Point], text: str, colour: str = INK, bold: bool = False) -> bool:
        """Centred on the first place that is clear; nowhere, if none is."""
        boxes = (_box(place, text_width(text, TEXT_SIZE, bold)) for place in places)
        box = next((box for box in boxes if self._is_free(box) and not self._is_crossed(box)), None)
        if box:
            self._write(box, text, colour, bold)
        return box is not None

    def beside(self, place: Point, text: str, colour: str = INK, bold: bool = False, led: bool = False) -> None:
        """As near as there is room, with a leader if that is far or if `led`. It lies over a line only if it must."""
        around = _around(place, text_width(text, TEXT_SIZE, bold))
        choices = [choice for choice in around if not led or choice[0] > _DISTANCES[0]]
        for minds_lines in (True, False):
            for distance, box in choices:
                if self._is_free(box) and not (minds_lines and self._is_crossed(box)):
                    if distance > _DISTANCES[0]:
                        self._sheet.lines([leader := [place, box.nearest(place)]], LEADER)
                        self.keep_off([leader])
                    self._write(box, text, colour, bold)
                    return

    def _is_free(self, box: Box) -> bool:
        return self._bounds.holds(box) and not any(box.meets(other) for other in self._taken)

    def _is_crossed(self, box: Box) -> bool:
        return any(box.cut(*segment) for segment in self._segments)

    def _write(self, box: Box, text: str, colour: str, bold: bool) -> None:
        self._taken.append(box)
        self._sheet.text(((box.left + box.right) / 2, (box.top + box.bottom) / 2), text, "middle", colour, bold)


def _box(centre: Point, width: float) -> Box:
    (x, y), half_width, half_height = centre, width / 2 + 1, TEXT_SIZE / 2 + 0.3
    return Box(x - half_width, y - half_height, x + half_width, y + half_height)


def _around(place: Point, width: float) -> Iterator[tuple[float, Box]]:
    size = _box(place, width)
    for distance in _DISTANCES:
        for angle in map(radians, _DIRECTIONS_DEG):
            across, up = (min(1.0, max(-1.0, 1.5 * part)) for part in (cos(angle), sin(angle)))
            x = place[0] + distance * cos(angle) + across * size.width / 2
            y = place[1] - distance * sin(angle) - up * size.height / 2
            yield distance, _box((x, y), width)


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Centres along a line for things of these sizes, in order and apart, each as near its wanted place as can be."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    runs: list[tuple[list[int], float]] = []  # things that touch, and where the first begins
    for index in order:
        run = [index]
        while True:
            length, starts = 0.0, []
            for member in run:
                starts.append(wanted[member] - sizes[member] / 2 - length)
                length += sizes[member]
            start = max(low, min(sum(starts) / len(run), high - length))
            if not runs or runs[-1][1] + sum(sizes[member] for member in runs[-1][0]) <= start:
                break
            run = runs.pop()[0] + run
        runs.append((run, start))
    centres = [0.0] * len(wanted)
    for run, start in runs:
        for member in run:
            centres[member] = start + sizes[member] / 2
            start += sizes[member]
    return centres
