"""Meshes and polygons cut by a plane, where the pieces themselves are wanted."""

import numpy as np
from numpy.typing import ArrayLike

from stabbatch.geometry.solid import Array


def split(triangles: Array, normal: ArrayLike, level: float) -> tuple[Array, Array]:
    """The surface with `normal · r < level`, and the cut's segments, anticlockwise as seen against the normal."""
    heights = (triangles.reshape(-1, 3) @ np.asarray(normal, dtype=float)).reshape(-1, 3) - level
    below = heights < 0
    if below.all():
        return triangles, np.empty((0, 2, 3))
    count = below[:, 0].astype(np.int8) + below[:, 1] + below[:, 2]
    pieces, segments = [triangles.compress(count == 3, axis=0)], []
    for corners_below in (1, 2):
        rows = np.flatnonzero(count == corners_below)
        lone = (below[rows] == (corners_below == 1)).argmax(axis=1)
        turned = rows[:, None], (lone[:, None] + np.arange(3)) % 3
        (a, b, c), (height_a, height_b, height_c) = triangles[turned].transpose(1, 0, 2), heights[turned].T
        if corners_below == 1:
            p, q = _between(a, b, height_a, height_b), _between(a, c, height_a, height_c)
            pieces.append(np.stack([a, p, q], axis=1))
            segments.append(np.stack([q, p], axis=1))
        else:
            p, q = _between(b, a, height_b, height_a), _between(c, a, height_c, height_a)
            pieces += [np.stack([p, b, c], axis=1), np.stack([p, c, q], axis=1)]
            segments.append(np.stack([p, q], axis=1))
    return np.concatenate(pieces), np.concatenate(segments)


def _between(below: Array, above: Array, height_below: Array, height_above: Array) -> Array:
    """Always from the lower end, so that both triangles on an edge get the very same point."""
    share = (height_below / (height_below - height_above))[:, None]
    return np.where(share == 1, above, below + share * (above - below))


def clip_to_box(triangles: Array, low: ArrayLike, high: ArrayLike) -> Array:
    """The part of a closed mesh in a box. Each cut is closed by a fan of signed triangles: exact, convex or not."""
    for normal, least, most in zip(np.eye(3), np.asarray(low), np.asarray(high), strict=True):
        for way, level in ((normal, most), (-normal, -least)):
            triangles, segments = split(triangles, way, level)
            if len(segments):
                hub = np.broadcast_to(segments.mean(axis=(0, 1)), (len(segments), 1, 3))
                triangles = np.concatenate([triangles, np.concatenate([hub, segments], axis=1)])
    return triangles


def box_triangles(low: ArrayLike, high: ArrayLike) -> Array:
    bounds = np.array([low, high], dtype=float)
    corners = np.array([[bounds[x, 0], bounds[y, 1], bounds[z, 2]] for x in (0, 1) for y in (0, 1) for z in (0, 1)])
    sides = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
    return corners[np.concatenate([sides[:, [0, 1, 2]], sides[:, [0, 2, 3]]])]


def surface_area(triangles: Array) -> float:
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return float(np.linalg.norm(normals, axis=1).sum() / 2)


def clip_polygon(points: Array, normal: ArrayLike, level: float) -> Array:
    """The part of a plane polygon with `normal · r <= level`; separate parts stay joined along the cut."""
    heights = points @ np.asarray(normal, dtype=float) - level
    following, next_heights = np.roll(points, -1, axis=0), np.roll(heights, -1)
    crosses = heights * next_heights < 0
    share = heights / np.where(crosses, heights - next_heights, 1.0)
    candidates = np.stack([points, points + share[:, None] * (following - points)], axis=1)
    return candidates[np.stack([heights <= 0, crosses], axis=1)]


def clip_to_rectangle(points: Array, first: tuple[float, float], second: tuple[float, float]) -> Array:
    for normal, level in (((-1, 0), -first[0]), ((1, 0), first[1]), ((0, -1), -second[0]), ((0, 1), second[1])):
        points = clip_polygon(points, normal, level)
    return points


def segment_moments(segments: Array, heights: Array) -> Array:
    """Area below each height, and its moment about height 0, inside anticlockwise segments: ∮ y dz and ∮ y·z dz."""
    (y0, z0), (y1, z1) = segments.transpose(1, 2, 0)
    start, end = np.minimum(z0, heights[:, None]), np.minimum(z1, heights[:, None])
    slope = (y1 - y0) / np.where(z1 == z0, np.inf, z1 - z0)
    areas = (y0 + slope * ((start + end) / 2 - z0)) * (end - start)
    return np.array([areas, areas * (start + end) / 2 + slope * (end - start) ** 3 / 12]).sum(axis=2)


def moments_below(polygon: Array, heights: Array) -> Array:
    """The same of a polygon, whichever way round it runs."""
    moments = segment_moments(
        np.stack([polygon, np.roll(polygon, -1, axis=0)], axis=1), np.append(heights, polygon[:, 1].max())
    )
    return moments[:, :-1] * np.sign(moments[0, -1])
