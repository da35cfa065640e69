"""The one primitive: volume, centroid and waterplane moments of a closed mesh below many planes at once."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# A cut triangle's code is the sum of 1, 2 and 4 over its corners below the plane. One corner is alone on its side.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_FROM_LONE_CORNER = (_LONE_CORNER + np.arange(3)[:, None]) % 3
_LONE_IS_BELOW = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])
# Planes are taken in batches whose work arrays stay in the processor's cache.
_BATCH_HEIGHTS, _BATCH_BYTES = 120_000, 64
_BITS = np.array([1, 2, 4, 8, 16, 32, 64, 128], dtype=np.uint8)


def frames(heel_rad: ArrayLike, trim_rad: ArrayLike) -> Array:
    """The earth's forward, starboard and upward axes in ship coordinates, shaped (planes, axis, xyz).

    The ship heels about its own x axis first, starboard down, and then trims by the stern.
    """
    heel, trim = np.broadcast_arrays(np.atleast_1d(heel_rad), np.atleast_1d(trim_rad))
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    forward = (cos_trim, sin_trim * sin_heel, -sin_trim * cos_heel)
    across = (np.zeros_like(cos_heel), cos_heel, sin_heel)
    up = (sin_trim, -cos_trim * sin_heel, cos_trim * cos_heel)
    return np.array([forward, across, up]).transpose(2, 0, 1)


def dot(left: Array, right: Array) -> Array:
    return np.einsum("...k,...k->...", left, right)


@dataclass(frozen=True)
class Cuts:
    """One entry for each plane. Centres are in ship coordinates, and mean nothing where there is no volume or area."""

    volume: Array
    centroid: Array
    area: Array
    area_centre: Array
    inertia: Array  # about the area's centre: transverse, longitudinal, product


class Solid:
    """Outward-facing triangles, each counted `weights` times: a flooded space counts at its permeability."""

    def __init__(self, vertices: Array, faces: Indices, weights: Array | None = None) -> None:
        self.vertices = vertices
        self.faces = faces
        self.weights = np.ones(len(faces)) if weights is None else weights
        self.low, self.high = vertices.min(axis=0), vertices.max(axis=0)
        self.size = float(np.linalg.norm(self.high - self.low))
        # Tetrahedra have their apex mid-body, so that a far origin costs no precision.
        self._apex = (self.low + self.high) / 2
        self._local = vertices - self._apex
        self._xyz = np.ascontiguousarray(self._local.T)
        self._corners = np.ascontiguousarray(faces.T)
        first, second, third = self._local[self._corners]
        self._volumes = dot(first, np.cross(second, third)) / 6 * self.weights
        moments = np.vstack([self._volumes, (first + second + third).T * self._volumes / 4])
        # A triangle counts whole when its first corner is below; `_clip` corrects those that the plane cuts.
        self._by_vertex = np.column_stack([np.bincount(faces[:, 0], row, len(vertices)) for row in moments])
        self.volume = float(self._volumes.sum())
        self.centroid = self._apex + moments[1:].sum(axis=1) / (self.volume or 1.0)

    @classmethod
    def from_triangles(cls, triangles: Array) -> "Solid":
        return cls(*indexed(triangles))

    @classmethod
    def combined(cls, parts: Iterable[tuple["Solid", float]]) -> "Solid":
        vertices, faces, weights, offset = [], [], [], 0
        for solid, weight in parts:
            vertices.append(solid.vertices)
            faces.append(solid.faces + offset)
            weights.append(solid.weights * weight)
            offset += len(solid.vertices)
        return cls(np.concatenate(vertices), np.concatenate(faces), np.concatenate(weights))

    @cached_property
    def triangles(self) -> Array:
        return self.vertices[self.faces]

    def span(self, axes: Array) -> tuple[Array, Array]:
        """The least and greatest level that touch the solid."""
        lows, highs = np.empty(len(axes)), np.empty(len(axes))
        for batch in self._batches(len(axes)):
            heights = axes[batch, 2] @ self._xyz
            lows[batch], highs[batch] = heights.min(axis=1), heights.max(axis=1)
        shift = axes[:, 2] @ self._apex
        return lows + shift, highs + shift

    def cut(self, axes: Array, levels: Array) -> Cuts:
        """What lies below each plane `up · r = level`."""
        volume, moment, area_moment, waterplane = self._about_apex(axes, levels)
        area, first_u, first_v, second_v, second_u, product = waterplane
        per_area = 1 / np.where(area > 1e-14 * self.size**2, area, np.inf)
        per_volume = 1 / np.where(volume > 1e-16 * self.size**3, volume, np.inf)
        about_centre = np.array([first_v * first_v, first_u * first_u, first_u * first_v]) * per_area
        return Cuts(
            volume=volume,
            centroid=self._apex + moment * per_volume[:, None],
            area=area,
            area_centre=self._apex + area_moment * per_area[:, None],
            inertia=(np.array([second_v, second_u, product]) - about_centre).T,
        )

    def moments(self, axes: Array, levels: Array) -> Array:
        """The same as sums about the origin, which can be added across solids. For each plane, with u forward and
        v across it: volume, its moments in x, y and z, area, and the area's ∫u, ∫v, ∫v², ∫u² and ∫uv.
        """
        u, v, above = (axes @ self._apex).T
        reach = np.abs(axes[:, 2]) @ (self.high - self._apex)
        sums = np.zeros((len(levels), 10))
        sums[levels - above >= reach, :4] = self.volume * np.array([1, *self.centroid])
        if len(met := np.flatnonzero(np.abs(levels - above) < reach)):
            volume, moment, _, (area, su, sv, svv, suu, suv) = self._about_apex(axes[met], levels[met])
            u, v = u[met], v[met]
            firsts = su + u * area, sv + v * area
            seconds = svv + v * (sv + firsts[1]), suu + u * (su + firsts[0]), suv + u * firsts[1] + v * su
            sums[met] = np.array([volume, *(moment.T + volume * self._apex[:, None]), area, *firsts, *seconds]).T
        return sums

    def _about_apex(self, axes: Array, levels: Array) -> tuple[Array, Array, Array, Array]:
        """Volume and its moment; the waterplane's moment, and its six sums in the plane."""
        forward, across, up = axes[:, 0], axes[:, 1], axes[:, 2]
        height = levels - up @ self._apex
        sums = np.empty((10, len(levels)))
        for batch in self._batches(len(levels)):
            sums[:, batch] = self._sums(axes[batch], height[batch])
        area, first_u, first_v = sums[4:7]
        # The cone from the apex to the waterplane closes the volume.
        area_moment = first_u[:, None] * forward + first_v[:, None] * across + (area * height)[:, None] * up
        return sums[0] + area * height / 3, sums[1:4].T + area_moment * height[:, None] / 4, area_moment, sums[4:]

    def _batches(self, planes: int) -> list[slice]:
        step = 8 * max(1, min(_BATCH_HEIGHTS // (8 * len(self.vertices)), _BATCH_BYTES))
        return [slice(start, start + step) for start in range(0, planes, step)]

    def _sums(self, axes: Array, height: Array) -> Array:
        above = np.ascontiguousarray(axes[:, 2]) @ self._xyz
        below = above < height[:, None]
        face, plane, code = self._crossings(below)
        sums = np.zeros((10, len(height)))
        if len(face):
            starts = np.flatnonzero(np.diff(plane, prepend=-1))
            rows = self._clip(face, plane, code, above, height, axes)
            sums[:, plane[starts]] = [np.add.reduceat(row, starts) for row in rows]
        sums[:4] += (below.astype(float) @ self._by_vertex).T
        return sums

    def _crossings(self, below: Mask) -> tuple[Indices, Indices, Indices]:
        """Every face that a plane cuts, plane by plane. Eight planes go through at once, as the bits of a byte."""
        bits = _BITS[: len(below)]
        if spare := -len(below) % len(bits):
            below = np.concatenate([below, np.zeros((spare, below.shape[1]), dtype=bool)])
        packed = np.einsum("gpv,p->gv", below.view(np.uint8).reshape(-1, len(bits), below.shape[1]), bits)
        first, second, third = (packed.take(corner, axis=1).ravel() for corner in self._corners)
        crossed = (first ^ second) | (first ^ third)
        touched = np.flatnonzero(crossed != 0)
        crossed = crossed.take(touched)
        by_bit = [touched.take(np.flatnonzero(crossed & bit != 0)) for bit in bits]
        entry, place = np.concatenate(by_bit), np.repeat(np.arange(len(bits)), [len(each) for each in by_bit])
        bit, group = bits.take(place), entry // len(self.faces)
        one, two, four = ((corner.take(entry) & bit != 0).view(np.uint8) for corner in (first, second, third))
        return entry - group * len(self.faces), 8 * group + place, (one + 2 * two + 4 * four).astype(np.intp)

    def _clip(
        self, face: Indices, plane: Indices, code: Indices, above: Array, height: Array, axes: Array
    ) -> list[Array]:
        """For each cut triangle: its correction to volume and moments, and its share of the waterplane's moments."""
        sign = _LONE_IS_BELOW.take(code)
        corners = [self.faces.take(3 * face + turn.take(code)) for turn in _FROM_LONE_CORNER]
        height_a, height_b, height_c = (above.take(plane * len(self.vertices) + corner) for corner in corners)
        depth = height.take(plane) - height_a
        share_b, share_c = depth / (height_b - height_a), depth / (height_c - height_a)
        a, b, c = (self._xyz.take(corner, axis=1) for corner in corners)
        p, q = a + share_b * (b - a), a + share_c * (c - a)

        whole = sign * self._volumes.take(face)
        tip, counted = whole * share_b * share_c, whole * (_LONE_CORNER == 0).take(code)
        moment = (a + p + q) * (tip / 4) - (a + b + c) * (counted / 4)

        forward, across = (np.ascontiguousarray(axes[:, axis].T).take(plane, axis=1) for axis in (0, 1))
        pu, pv, qu, qv = (np.einsum("kn,kn->n", point, axis) for point in (p, q) for axis in (forward, across))
        area = (qu * pv - qv * pu) * (sign * self.weights.take(face) / 2)
        u, v, sixth = pu + qu, pv + qv, area / 6
        second = (v * v - pv * qv) * sixth, (u * u - pu * qu) * sixth, (u * v + pu * pv + qu * qv) * (sixth / 2)
        return [tip - counted, *moment, area, area * u / 3, area * v / 3, *second]


class Hollowed:
    """A solid less what lies inside it. The two are cut apart, so a large hull is never copied."""

    def __init__(self, whole: Solid, hollow: Solid) -> None:
        self._whole, self._hollow = whole, hollow
        self.low, self.high, self.size, self.span = whole.low, whole.high, whole.size, whole.span
        self.volume = whole.volume - hollow.volume

    def cut(self, axes: Array, levels: Array) -> Cuts:
        whole, hollow = self._whole.cut(axes, levels), self._hollow.cut(axes, levels)
        volume, area = whole.volume - hollow.volume, whole.area - hollow.area
        lost_volume = hollow.volume / np.where(volume > 1e-12 * self.size**3, volume, np.inf)
        lost_area = hollow.area / np.where(area > 1e-10 * self.size**2, area, np.inf)
        apart = whole.area_centre - hollow.area_centre
        u, v = dot(axes[:, 0], apart), dot(axes[:, 1], apart)
        return Cuts(
            volume=volume,
            centroid=whole.centroid + (whole.centroid - hollow.centroid) * lost_volume[:, None],
            area=area,
            area_centre=whole.area_centre + apart * lost_area[:, None],
            inertia=whole.inertia - hollow.inertia - (np.array([v * v, u * u, u * v]) * whole.area * lost_area).T,
        )


Body = Solid | Hollowed
Share = tuple[Solid, float]  # a solid, and how much of it counts


def indexed(triangles: Array) -> tuple[Array, Indices]:
    """Vertices and faces, with equal corners made one and collapsed triangles dropped."""
    points = triangles.reshape(-1, 3) + 0.0  # -0.0 becomes 0.0
    order = np.lexsort(points.T[::-1])
    ordered = points[order]
    is_new = np.concatenate([[True], (ordered[1:] != ordered[:-1]).any(axis=1)])
    labels = np.empty(len(points), dtype=np.intp)
    labels[order] = np.cumsum(is_new) - 1
    return ordered[is_new], without_collapsed(labels.reshape(-1, 3))


def without_collapsed(faces: Indices) -> Indices:
    return faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
