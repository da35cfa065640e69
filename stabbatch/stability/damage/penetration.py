"""Which compartments a damage of a given size can open together, wherever it lies and with every lesser extent.

The ship is cut at many stations, just either side of every bulkhead among them. Each section is split into bands:
level ones for side damage, upright ones for bottom damage. A damage covers a run of stations and a run of bands,
and opens each compartment that it finds there within its depth.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Literal

import numpy as np

from stabbatch.geometry.sections import Slicer
from stabbatch.geometry.solid import Array, Mask, Solid
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.hydrostatics import Hull

MOST_CASES = 20_000
_STATIONS, _BANDS = 100, 24  # at least, over the hull's length and across it
# Of the hull's size: a damage that reaches a boundary by no more than this does not cross it.
_HAIR = 2e-6
# Of the hull's size: compartments this near the shell lie on it, and those this near in depth open together.
_GRAIN = 1e-4

Face = Literal["starboard", "port", "bottom"]
Opened = tuple[int, ...]  # compartments, by their places in the list that was given


@dataclass(frozen=True)
class Blow:
    """The greatest size of one kind of damage."""

    face: Face
    length_m: float
    depth_m: float  # inboard from the side at the waterline, or up from the base line
    width_m: float = inf  # of bottom damage; side damage has no limit in height
    middle_m: tuple[float, float] = (-inf, inf)  # where its middle may lie
    within_m: tuple[float, float] = (-inf, inf)  # where all of it must lie
    shell_only: bool = False
    may_span: Callable[[Opened], bool] | None = None  # whether it may be so long as to open these at its full size


class Penetration:
    """`draft_m` is the waterline at which the depth of side damage is measured."""

    def __init__(self, hull: Hull, compartments: Sequence[Sequence[Solid]], draft_m: float) -> None:
        size = hull.bare.solid.size
        self._hair_m, self._grain_m = _HAIR * size, _GRAIN * size
        pieces = [(number, piece) for number, each in enumerate(compartments) for piece in each]
        self._count = len(compartments)
        self._edges = [self._boundaries([piece for _, piece in pieces], axis) for axis in range(3)]
        ends = self._edges[0]
        between = np.linspace(ends[0], ends[-1], _STATIONS + 1)[1:-1]
        between = between[np.abs(between[:, None] - ends).min(axis=1) > 2 * self._hair_m]
        self._stations = np.sort(np.concatenate([ends[1:] - self._hair_m, ends[:-1] + self._hair_m, between]))
        self._sections: list[list[tuple[int, Array]]] = [[] for _ in self._stations]
        for number, piece in pieces:
            slicer = Slicer(piece)
            for at in np.flatnonzero((self._stations > piece.low[0]) & (self._stations < piece.high[0])):
                self._sections[at].append((number, slicer.segments(0, self._stations[at])))
        self._shell = [hull.bare.slicer.segments(0, x_m) for x_m in self._stations]
        self._draft_m = draft_m
        self._depths: dict[Face, tuple[Array, Array, Array]] = {}

    def _boundaries(self, pieces: Sequence[Solid], axis: int) -> Array:
        """The ends of the pieces along an axis, and their flat walls square to it."""
        found = []
        for piece in pieces:
            corners = piece.triangles[:, :, axis]
            sides = piece.triangles[:, 1:] - piece.triangles[:, :1]
            is_large = np.abs(np.cross(sides[:, 0], sides[:, 1])[:, axis]) > (20 * self._grain_m) ** 2
            found += [
                piece.low[axis],
                piece.high[axis],
                *corners[is_large & (np.ptp(corners, axis=1) < self._hair_m), 0],
            ]
        edges = np.unique(found)
        return edges[np.diff(edges, prepend=-inf) > 4 * self._hair_m]

    @property
    def bulkheads_m(self) -> Array:
        return self._edges[0]

    def depths(self, face: Face) -> tuple[Array, Array, Array, Array]:
        """The stations, and then all that `_measured` gives."""
        return self._stations, *(self._depths.get(face) or self._measured(face))

    def side_m(self, face: Face) -> Array:
        """At each station, how far out the side is at the waterline; where it has none, at its widest."""
        sides = []
        for segments in self._shell:
            outward, height = self._turned(segments, face)
            at_waterline = _furthest(outward, height, np.array([self._draft_m - 2 * self._hair_m, self._draft_m]), 0.0)
            sides.append(at_waterline[0] if at_waterline[0] > -inf else outward.max(initial=0.0))
        return np.array(sides)

    def reaches_inboard(self, depth_m: float) -> Mask:
        """For each compartment, whether at most of its stations it lies further than this from both sides."""
        sides = self.side_m("starboard"), self.side_m("port")
        votes = np.zeros(self._count)
        for at, sections in enumerate(self._sections):
            for number, segments in sections:
                if len(y_m := segments[..., 0]):
                    inboard_m = min(sides[0][at] - y_m.min(), sides[1][at] + y_m.max())
                    votes[number] += 1 if inboard_m > depth_m or y_m.min() * y_m.max() <= 0 else -1
        return votes >= 0

    def spans_m(self, blow: Blow) -> Array:
        """For each compartment, the first and the last station at which it lies within the depth of a damage."""
        x_m, _, from_datum, _ = self.depths(blow.face)
        is_within = from_datum.min(axis=1) < blow.depth_m - self._hair_m
        return np.column_stack([x_m[is_within.argmax(axis=0)], x_m[::-1][is_within[::-1].argmax(axis=0)]])

    def opened(self, blow: Blow) -> set[Opened]:
        edges, from_datum, from_shell = self._depths.get(blow.face) or self._measured(blow.face)
        depths = np.where(from_datum < blow.depth_m - self._hair_m, from_shell, inf)
        if blow.shell_only:
            depths[depths > 0] = inf
        x_m, found = self._stations, set[Opened]()
        present = np.isfinite(depths.min(axis=1))
        seen: set[bytes] = set()
        for first in np.flatnonzero(x_m >= blow.within_m[0]):
            stop = x_m.searchsorted(min(x_m[first] + blow.length_m, blow.within_m[1]))
            middles_m = (x_m[first] + x_m[first:stop]) / 2
            lasts = np.flatnonzero((middles_m >= blow.middle_m[0]) & (middles_m <= blow.middle_m[1]))
            if blow.may_span:
                reached = np.logical_or.accumulate(present[first:stop])
                grows = np.flatnonzero(np.diff(reached.sum(axis=1), prepend=0))
                ends = (at for at in grows if not blow.may_span(tuple(np.flatnonzero(reached[at]).tolist())))
                lasts = lasts[lasts < next(ends, len(reached))]
            if not len(lasts) or not len(local := np.flatnonzero(present[first : first + lasts[-1] + 1].any(axis=0))):
                continue
            runs = np.minimum.accumulate(depths[first : first + lasts[-1] + 1][:, :, local])[lasts]
            for run in runs:
                if (key := run.tobytes() + local.tobytes()) not in seen:
                    seen.add(key)
                    found.update(tuple(local[each].tolist()) for each in _mixes(run, edges, blow.width_m))
            if len(found) > MOST_CASES:
                raise InputError(
                    f"The Damage extents give more than {MOST_CASES:,} cases, which is the limit. "
                    "Join small compartments into one."
                )
        return found

    def _measured(self, face: Face) -> tuple[Array, Array, Array]:
        """The bands' edges; and by station, band and compartment, its least depth from the datum and from the shell."""
        edges = self._edges[1 if face == "bottom" else 2]
        even = np.linspace(edges[0], edges[-1], _BANDS + 1)
        edges = np.sort(np.concatenate([edges, even[np.abs(even[:, None] - edges).min(axis=1) > self._grain_m]]))
        outmost = np.full((len(self._stations), len(edges) - 1, self._count), -inf)
        shell = np.array([_furthest(*self._turned(each, face), edges, self._hair_m) for each in self._shell])
        for at, sections in enumerate(self._sections):
            for number, segments in sections:
                furthest = _furthest(*self._turned(segments, face), edges, self._hair_m)
                outmost[at, :, number] = np.maximum(outmost[at, :, number], furthest)
        datum = np.zeros(len(self._stations)) if face == "bottom" else self.side_m(face)
        # Above the deck, or beside the hull, the outermost compartment stands for the shell.
        shell = np.maximum(shell, outmost.max(axis=2))
        from_shell = np.round((np.where(shell > -inf, shell, 0.0)[:, :, None] - outmost) / self._grain_m)
        self._depths[face] = edges, datum[:, None, None] - outmost, from_shell
        return self._depths[face]

    @staticmethod
    def _turned(segments: Array, face: Face) -> tuple[Array, Array]:
        """The ends of a section's segments: outwards through the face, and along it."""
        y_m, z_m = segments[..., 0], segments[..., 1]
        return (-z_m, y_m) if face == "bottom" else (y_m if face == "starboard" else -y_m, z_m)


def _furthest(outward: Array, along: Array, edges: Array, hair_m: float) -> Array:
    """In each band, the furthest out that any segment lies; -inf where there is none."""
    low, high = along.min(axis=1, keepdims=True), along.max(axis=1, keepdims=True)
    start, end = np.maximum(low, edges[:-1] + hair_m), np.minimum(high, edges[1:] - hair_m)
    run = along[:, 1:] - along[:, :1]
    slope = (outward[:, 1:] - outward[:, :1]) / np.where(run == 0, inf, run)
    furthest = outward[:, :1] + np.maximum(slope * (start - along[:, :1]), slope * (end - along[:, :1]))
    return np.where(start <= end, furthest, -inf).max(axis=0, initial=-inf)


def _mixes(depths: Array, edges: Array, width_m: float) -> list[Mask]:
    """From depths by band and compartment: those opened together by each run of bands, to each depth."""
    firsts = np.flatnonzero(np.concatenate([[True], (depths[1:] != depths[:-1]).any(axis=1)]))
    depths, starts, ends = depths[firsts], edges[firsts], edges[np.append(firsts[1:], len(edges) - 1)]
    first, last = np.indices((len(firsts), len(firsts)))
    least = np.minimum.accumulate(np.where((last >= first)[:, :, None], depths, inf), axis=1)
    # A run must just reach into its first band and its last.
    least = least[(last >= first) & (starts[last] - ends[first] < width_m)]
    rows, columns = np.nonzero(np.isfinite(least))
    mixes = least[rows] <= least[rows, columns, None]
    return list({mix.tobytes(): mix for mix in mixes}.values())
