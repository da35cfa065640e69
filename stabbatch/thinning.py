"""Dropping the points of a line that nobody would see: for sections, drawings and charts alike."""

from collections.abc import Sequence
from math import hypot

Point = tuple[float, float]


def thinned(line: Sequence[Point], across: float, up: float | None = None) -> list[Point]:
    """No point that is dropped lies further from what is left than `across`, or on a chart's y axis than `up`.

    The method is Ramer, Douglas and Peucker's. Distances are to the segment, so a line that doubles back keeps its tip.
    """
    scaled = [(x / across, y / (up or across)) for x, y in line]
    kept, spans = {0, len(line) - 1}, [(0, len(line) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        distances = _distances(scaled[first + 1 : last], scaled[first], scaled[last])
        if (furthest := max(distances)) > 1:
            kept.add(middle := first + 1 + distances.index(furthest))
            spans += [(first, middle), (middle, last)]
    return [point for at, point in enumerate(line) if at in kept]


def _distances(points: Sequence[Point], start: Point, end: Point) -> list[float]:
    (x0, y0), run, rise = start, end[0] - start[0], end[1] - start[1]
    square = run * run + rise * rise or 1.0
    distances = []
    for x, y in points:
        along = ((x - x0) * run + (y - y0) * rise) / square
        along = 0.0 if along < 0 else 1.0 if along > 1 else along
        distances.append(hypot(x - x0 - along * run, y - y0 - along * rise))
    return distances
