"""From a table of offsets to a closed mesh."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stabbatch.geometry.clipping import clip_to_box, split
from stabbatch.geometry.fairing import bows, fair, subdivided
from stabbatch.geometry.sections import Slicer
from stabbatch.geometry.solid import Array, Solid
from stabbatch.geometry.stations import HalfSection, Precision, Table, listed_section
from stabbatch.model.hull_form import Offsets
from stabbatch.model.messages import InputError

_MOST_ROWS_BETWEEN = 16
_MOST_GIRTH_ROWS = 96
_CAMBER_CHORDS = 12  # to a side
# Stations nearer than this share of the usual spacing make a step, and the fairing does not run through it.
_STEP = 0.05


@dataclass(frozen=True)
class Loft:
    solid: Solid
    top_edge: Array  # the deck at side, on both sides
    grid: Array | None = None  # the starboard side (section, row, xyz), unless the hull has been cut down since


def loft(offsets: Offsets, depth_m: float | None) -> Loft:
    precision = _precision(offsets)
    if offsets.waterlines_m:
        sections = Table(offsets, depth_m, precision).sections()
    else:
        sections = [listed_section(station, precision) for station in offsets.stations]
    x = np.array([station.x_m for station in offsets.stations])
    x = np.maximum.accumulate(x - precision.hair_m * np.arange(len(x))) + precision.hair_m * np.arange(len(x))
    corners, stations_with_them = Counter(len(section.corners) for section in sections).most_common(1)[0]
    if 2 * stations_with_them < len(sections):
        corners = 0
    if offsets.waterlines_m and not corners:
        rows = _rows_by_waterline(sections, np.array(offsets.waterlines_m), precision)
        grid = _above_the_keel(_faired_lengthwise(x, rows, precision), x, rows)
    else:
        grid = _faired_lengthwise(x, _rows_by_girth(sections, x, corners, precision), precision)
    # The last row may end on a trunk, or run on to the centreline or the keel; so the mesh is asked as well.
    solid = Solid.from_triangles(_skin(grid))
    edge = grid[grid[:, -1, 2] >= grid[:, :, 2].max(axis=1) - precision.flat_m, -1]
    return Loft(solid, np.vstack([edge, edge * [1, -1, 1], Slicer(solid).deck_edge()]), grid)


def cambered(grid: Array, camber_m: float) -> Solid:
    """With a deck of one parabola throughout, which rises by `camber_m` where the deck is widest."""
    edge = grid[:, -1:]
    across = np.linspace(1, 0, _CAMBER_CHORDS + 1)[1:]
    half_breadths = edge[..., 1]
    rises = camber_m * (half_breadths / (half_breadths.max() or 1.0)) ** 2 * (1 - across**2)
    deck = np.stack(np.broadcast_arrays(edge[..., 0], half_breadths * across, edge[..., 2] + rises), axis=2)
    return Solid.from_triangles(_skin(np.concatenate([grid, deck], axis=1)))


def with_deck_at(lofted: Loft, depth_m: float) -> Loft:
    """Cut down to a flat deck."""
    solid = lofted.solid
    rim = split(solid.triangles, (0, 0, 1), depth_m)[1][:, 0]
    return Loft(Solid.from_triangles(clip_to_box(solid.triangles, solid.low - 1, (*solid.high[:2] + 1, depth_m))), rim)


def _precision(offsets: Offsets) -> Precision:
    breadths = [
        abs(y or 0.0)
        for station in offsets.stations
        for y in (*station.half_breadths_m, *(point.y_m for point in station.points))
    ]
    breadth_m = 2 * max(breadths, default=0.0)
    if not breadth_m or offsets.stations[0].x_m == offsets.stations[-1].x_m:
        raise InputError("The offsets hold no volume. Type half-breadths for at least two stations.", offsets.source)
    return Precision(
        flat_m=min(0.0011, 5e-4 * breadth_m),
        chord_m=1e-4 * breadth_m,
        hair_m=1e-6 * breadth_m,
        linear=offsets.interpolation == "linear",
    )


def _rows_by_waterline(sections: list[HalfSection], waterlines: Array, precision: Precision) -> Array:
    """Points at the same heights on every station, shaped (station, row, yz). Rows outside it fall on keel or deck."""

    def rows_at(heights: Array) -> Array:
        clamped = [np.clip(heights, section.points[0, 1], section.points[-1, 1]) for section in sections]
        return np.array(
            [
                np.column_stack([np.interp(z, *section.points.T[::-1]), z])
                for section, z in zip(sections, clamped, strict=True)
            ]
        )

    keel_m = min(section.points[0, 1] for section in sections)
    deck_m = max(section.points[-1, 1] for section in sections)
    inside = waterlines[(waterlines > keel_m + precision.hair_m) & (waterlines < deck_m - precision.hair_m)]
    heights = [np.array([keel_m])]
    for low, high in pairwise([keel_m, *inside, deck_m]):
        fine = rows_at(np.linspace(low, high, _MOST_ROWS_BETWEEN + 1))
        count = min(_chords_needed(fine, precision.chord_m / 2), _MOST_ROWS_BETWEEN)
        heights.append(np.linspace(low, high, count + 1)[1:])
    return _with_corners(rows_at(np.concatenate(heights)), sections)


def _rows_by_girth(sections: list[HalfSection], x: Array, corners: int, precision: Precision) -> Array:
    """Points at the same shares of the girth between keel, chines and deck, so that each chine is one row."""
    shares = []
    for section in sections:
        girth = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(section.points, axis=0).T))])
        shares.append(girth / girth[-1] if girth[-1] else np.linspace(0, 1, len(girth)))
    usual = [row for row, section in enumerate(sections) if len(section.corners) == corners]
    chines = [
        np.interp(x, x[usual], [shares[row][sections[row].corners[chine]] for row in usual]) for chine in range(corners)
    ]

    def rows_at(low: Array, high: Array, count: int) -> Array:
        places = np.linspace(low, high, count + 1, axis=1)
        return np.array(
            [
                np.column_stack([np.interp(at, share, column) for column in section.points.T])
                for section, share, at in zip(sections, shares, places, strict=True)
            ]
        )

    panels: list[Array] = []
    for low, high in pairwise([np.zeros(len(x)), *chines, np.ones(len(x))]):
        # Even steps cannot crowd into the bilge, so there are more of them.
        count = min(_chords_needed(rows_at(low, high, _MOST_GIRTH_ROWS), precision.chord_m / 3), _MOST_GIRTH_ROWS)
        panels.append(rows_at(low, high, count)[:, 1 if panels else 0 :])
    return _with_corners(np.concatenate(panels, axis=1), sections)


def _chords_needed(rows: Array, chord_m: float) -> int:
    """How many even chords keep the mean bow within `chord_m`. The sliver under a bow is two thirds as thick."""
    run = np.diff(rows, axis=1)
    slivers_m2 = np.abs(_cross(run[:, :-1], run[:, 1:])).sum() / 12
    thickness_m = slivers_m2 / (np.hypot(run[..., 0], run[..., 1]).sum() or 1.0)
    return max(1, int(np.ceil(run.shape[1] * np.sqrt(1.5 * thickness_m / chord_m))))


def _cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _with_corners(rows: Array, sections: list[HalfSection]) -> Array:
    """Move the nearest inner row onto each corner."""
    for points, section in zip(rows, sections, strict=True):
        for corner in section.points[list(section.corners)] if len(points) > 2 else ():
            points[1 + np.hypot(*(points[1:-1] - corner).T).argmin()] = corner
    return rows


def _faired_lengthwise(x: Array, rows: Array, precision: Precision) -> Array:
    """Every row as a fair line from stern to stem, shaped (section, row, xyz)."""
    spacing = np.diff(x)
    steps = np.flatnonzero(spacing < _STEP * np.median(spacing[spacing > 2 * precision.hair_m]))
    line = fair(x, rows, range(len(x)) if precision.linear else [*steps, *(steps + 1)], precision.flat_m)
    # A straight run between unlike sections is still twisted.
    least = np.where(np.abs(np.diff(np.diff(rows, axis=0), axis=1)).max(axis=(1, 2)) > precision.flat_m, 2, 1)
    least[steps] = 1
    # A row that bows along the section, not out of it, costs no volume.
    girths = np.gradient((rows[:-1] + rows[1:]) / 2, axis=1)
    strips = np.abs(_cross(bows(line), girths)).sum(axis=2).mean(axis=0)
    places = subdivided(
        x, strips / np.hypot(girths[..., 0], girths[..., 1]).sum(axis=1).max(), precision.chord_m, least
    )
    points = line(places)
    points[..., 0] *= points[..., 0] > precision.hair_m
    return np.concatenate([np.broadcast_to(places[:, None, None], (*points.shape[:2], 1)), points], axis=2)


def _above_the_keel(grid: Array, x: Array, rows: Array) -> Array:
    """A row that leaves its waterline to join a rising keel line runs straight there: faired, it would sag below."""
    piece = np.clip(np.searchsorted(x, grid[:, 0, 0], side="right") - 1, 0, len(x) - 2)
    share = ((grid[:, 0, 0] - x[piece]) / np.diff(x)[piece])[:, None, None]
    over_keel = rows - rows[:, :1]
    on_keel = np.abs(over_keel).sum(axis=2, keepdims=True) == 0
    straight = grid[:, :1, 1:] + over_keel[piece] * (1 - share) + over_keel[piece + 1] * share
    grid[..., 1:] = np.where(on_keel[piece] != on_keel[piece + 1], straight, grid[..., 1:])
    return grid


def _skin(grid: Array) -> Array:
    """Both sides, closed across the bottom, the deck and the ends."""
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    # Diagonals alternate, so that the errors of twisted panels cancel.
    even = (np.indices(a.shape[:2]).sum(axis=0) % 2 == 0)[..., None]
    halves = [np.stack([a, b, np.where(even, c, d)], axis=2), np.stack([np.where(even, a, b), c, d], axis=2)]
    side = np.concatenate(halves).reshape(-1, 3, 3)
    side = side[side[:, :, 1].any(axis=1)]
    rim = np.concatenate([grid[0, :-1], grid[:-1, -1], grid[-1, :0:-1], grid[:0:-1, 0]])
    following, mirror = np.roll(rim, -1, axis=0), np.array([1, -1, 1])
    across = [
        np.stack([following, rim, rim * mirror], axis=1),
        np.stack([following, rim * mirror, following * mirror], axis=1),
    ]
    return np.concatenate([side, side[:, ::-1] * mirror, *across])
