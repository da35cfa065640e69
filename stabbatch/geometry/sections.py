"""Plane sections of a hull: areas, breadths, outlines and the deck edge."""

import numpy as np

from stabbatch.geometry.clipping import segment_moments, split
from stabbatch.geometry.solid import Array, Solid
from stabbatch.thinning import thinned

_DECK_STATIONS = 101


class Slicer:
    def __init__(self, solid: Solid) -> None:
        self._solid = solid
        corners = np.ascontiguousarray(solid.triangles.transpose(1, 2, 0))
        self._least, self._most = corners.min(axis=0), corners.max(axis=0)

    def segments(self, axis: int, level: float) -> Array:
        """The section at x, y or z = level as (segments, ends, the other two coordinates). The ends count as inside."""
        hair = 1e-9 * self._solid.size
        low, high = self._solid.low[axis], self._solid.high[axis]
        if low - hair <= level <= high + hair:
            level = min(max(level, low + hair), high - hair)
        crossed = (self._least[axis] < level) & (self._most[axis] >= level)
        return np.delete(split(self._solid.triangles[crossed], np.eye(3)[axis], level)[1], axis, axis=2)

    def areas_below(self, x: float, heights: Array) -> Array:
        """Of the cross-section at x."""
        return segment_moments(self.segments(0, x), heights)[0]

    def breadths(self, x: float, heights: Array) -> Array:
        """Of the cross-section at x, just below each height; at its very bottom, just above."""
        (y0, z0), (y1, z1) = self.segments(0, x).transpose(1, 2, 0)
        z = np.maximum(heights, self._solid.low[2] + 1e-9 * self._solid.size)[:, None]
        slope = (y1 - y0) / np.where(z1 == z0, np.inf, z1 - z0)
        return ((y0 + slope * (z - z0)) * ((z0 < z).astype(float) - (z1 < z))).sum(axis=1)

    def outlines(self, axis: int, level: float) -> list[Array]:
        """The section as closed loops, the largest first."""
        onward: dict[tuple[float, ...], list[tuple[float, ...]]] = {}
        for start, end in self.segments(axis, level).tolist():
            if start != end:
                onward.setdefault(tuple(start), []).append(tuple(end))
        loops = []
        for point in list(onward):
            loop = []
            while onward.get(point):
                loop.append(point)
                point = onward[point].pop()
            if len(loop) > 2:
                loops.append(np.array(thinned(np.array(loop).tolist(), 2e-5 * self._solid.size)))
        return sorted(loops, key=lambda loop: -np.ptp(loop, axis=0).prod())

    def deck_edge(self) -> Array:
        """At each of many stations, the outermost point to either side of what faces the sky."""
        low, high = self._solid.low, self._solid.high
        points = []
        for x in np.linspace(low[0], high[0], _DECK_STATIONS):
            if len(deck := _facing_sky(self.segments(0, x))):
                points += [(x, *deck[deck[:, 0].argmin()]), (x, *deck[deck[:, 0].argmax()])]
        if not points:
            return np.empty((0, 3))
        edge = np.array(points)
        # A bulb or a rudder that sticks out beyond the deck is narrow and low.
        narrow = np.abs(edge[:, 1]) < 0.4 * np.abs(edge[:, 1]).max()
        lowest_deck = edge[~narrow, 2].min(initial=high[2])
        return edge[~narrow | (edge[:, 2] - low[2] > 0.9 * (lowest_deck - low[2]))]


def _facing_sky(segments: Array) -> Array:
    """Ends of the segments that face upwards within 45° and have nothing over them."""
    run = segments[:, 1] - segments[:, 0]
    tops = segments[-run[:, 0] > np.abs(run[:, 1])]
    y, z = tops.mean(axis=1).T[:, :, None]
    (y0, z0), (y1, z1) = segments[run[:, 0] > 0].transpose(1, 2, 0)
    covered = (y0 <= y) & (y <= y1) & (z0 + (z1 - z0) * (y - y0) / (y1 - y0) > z + 1e-9)
    return tops[~covered.any(axis=1)].reshape(-1, 2)
