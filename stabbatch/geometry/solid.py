"""The one primitive: volume, centroid and waterplane moments of a closed mesh below many planes at once."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# A cut triangle's code is the sum of 1, 2 and 4 over its corners below the plane. One corner is alone on its side.
_LONE_CORNER = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_FROM_LONE_CORNER = (_LONE_CORNER + np.arange(3)[:, None]) % 3
_FIRST_IS_LONE = (_LONE_CORNER == 0).astype(float)
_LONE_IS_BELOW = np.array([0.0, 1.0, 1.0, -1.0, 1.0, -1.0, -1.0, 0.0])
# Planes are taken in batches whose work arrays stay in the processor's cache.
_BATCH_HEIGHTS, _BATCH_CLIPS = 120_000, 2_000
# Up to this many faces times planes, it costs more to pack the planes than to look at every face for each.
_FEW_PAIRS = 30_000
_BITS = np.array([1, 2, 4, 8, 16, 32, 64, 128], dtype=np.uint8)


def frames(heel_rad: ArrayLike, trim_rad: ArrayLike) -> Array:
    """The earth's forward, starboard and upward axes in ship coordinates, shaped (planes, axis, xyz).

    The ship heels about its own x axis first, starboard down, and then trims by the stern.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel_rad), np.cos(heel_rad), np.sin(trim_rad), np.cos(trim_rad)
    both = sin_trim * sin_heel
    axes = np.zeros((3, 3, np.size(both)))
    axes[0, 0], axes[0, 1], axes[0, 2] = cos_trim, both, -sin_trim * cos_heel
    axes[1, 1], axes[1, 2] = cos_heel, sin_heel
    axes[2, 0], axes[2, 1], axes[2, 2] = sin_trim, -cos_trim * sin_heel, cos_trim * cos_heel
    return axes.transpose(2, 0, 1)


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
        columns = np.ascontiguousarray(vertices.T)
        self.low, self.high = columns.min(axis=1), columns.max(axis=1)
        self.size = float(np.linalg.norm(self.high - self.low))
        # Tetrahedra have their apex mid-body, so that a far origin costs no precision.
        self._apex = (self.low + self.high) / 2
        self._xyz = columns - self._apex[:, None]
        self._corners = np.ascontiguousarray(faces.T)
        first, second, third = (vertices - self._apex).take(self._corners, axis=0)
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
        volume, moment, area_moment, waterplane = _about_apex(
            [(self, len(levels))], axes, levels - axes[:, 2] @ self._apex
        )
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
        """The same as sums that can be added across solids: see `Solids.moments`."""
        return Solids([self]).moments(np.zeros(len(levels), dtype=np.intp), axes, levels)

    def _batches(self, planes: int) -> list[slice]:
        """Whole bytes' worth of planes. A plane cuts a few times the square root of the faces."""
        step = 8 * max(
            1, min(_BATCH_HEIGHTS // (8 * len(self.vertices)), _BATCH_CLIPS // (16 * isqrt(len(self.faces) + 1)))
        )
        return [slice(start, start + step) for start in range(0, planes, step)]

    def _crossed(self, up: Array, height: Array) -> tuple[Array, Indices, Indices, Array]:
        """The sums of the triangles that count whole; and each cut one's plane, code and column for `_clip`."""
        above = np.ascontiguousarray(up) @ self._xyz
        below = above < height[:, None]
        face, plane, code = self._crossings(below)
        corners = self.faces.take(3 * face + _FROM_LONE_CORNER.take(code, axis=1))
        columns = np.empty((14, len(face)))
        self._xyz.take(corners.ravel(), axis=1, out=columns[:9].reshape(3, -1), mode="clip")
        np.subtract(above.take(plane * len(self.vertices) + corners), height.take(plane), out=columns[9:12])
        columns[12], columns[13] = self._volumes.take(face), self.weights.take(face)
        return below.astype(float) @ self._by_vertex, plane, code, columns

    def _crossings(self, below: Mask) -> tuple[Indices, Indices, Indices]:
        """Every face that a plane cuts, plane by plane. Eight planes go through at once, as the bits of a byte."""
        if len(below) * len(self.faces) < _FEW_PAIRS:
            codes = np.einsum("pcf,c->pf", below.view(np.uint8).take(self._corners, axis=1), _BITS[:3]).ravel()
            cut = np.flatnonzero(codes - np.uint8(1) < 6)
            plane, face = np.divmod(cut, len(self.faces))
            return face, plane, codes.take(cut).astype(np.intp)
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


class Solids:
    """Several solids, cut in one call: most of the work is then done once, however many and small they are."""

    def __init__(self, solids: Sequence[Solid]) -> None:
        self._solids = solids
        self._lows, self._highs = np.array([(each.low, each.high) for each in solids]).transpose(1, 0, 2)
        self._wholes = np.array([(each.volume, *(each.volume * each.centroid)) for each in solids])

    def moments(self, which: Indices, axes: Array, levels: Array) -> Array:
        """Of solid `which[i]` below plane i, about the origin, with u forward and v across the plane: the volume,
        its moments in x, y and z, the plane's area, and that area's ∫u, ∫v, ∫v², ∫u² and ∫uv.
        """
        apex = (self._lows + self._highs)[which] / 2
        u, v, above = np.einsum("pak,pk->ap", axes, apex)
        height, reach = levels - above, dot(np.abs(axes[:, 2]), self._highs[which] - apex)
        sums = np.zeros((len(levels), 10))
        sums[:, :4] = self._wholes[which] * (height >= reach)[:, None]
        met = np.flatnonzero(np.abs(height) < reach)
        met = met[np.argsort(which[met], kind="stable")]
        counts = np.bincount(which[met], minlength=len(self._solids)).tolist()
        volume, moment, _, plane = _about_apex(zip(self._solids, counts, strict=True), axes[met], height[met])
        (area, su, sv, svv, suu, suv), u, v = plane, u[met], v[met]
        firsts = su + u * area, sv + v * area
        seconds = svv + v * (sv + firsts[1]), suu + u * (su + firsts[0]), suv + u * firsts[1] + v * su
        sums[met] = np.array([volume, *(moment + volume[:, None] * apex[met]).T, area, *firsts, *seconds]).T
        return sums


def _about_apex(runs: Iterable[tuple[Solid, int]], axes: Array, height: Array) -> tuple[Array, Array, Array, Array]:
    """Volume and its moment; the waterplane's moment, and its six sums in the plane.

    Each run is a solid, and how many of the planes in turn are its own. `height` is above that solid's apex.
    """
    sums, first = np.zeros((10, len(height))), 0
    waiting: list[tuple[Indices, Indices, Array]] = []

    def clip() -> None:
        plane, code, columns = waiting[0] if len(waiting) == 1 else map(np.hstack, zip(*waiting, strict=True))
        for start in range(0, len(plane), 2 * _BATCH_CLIPS):
            some = slice(start, start + 2 * _BATCH_CLIPS)
            starts = np.flatnonzero(np.concatenate([[True], plane[some][1:] != plane[some][:-1]]))
            clipped = _clip(plane[some], code[some], columns[:, some], axes)
            sums[:, plane[some][starts]] += np.add.reduceat(clipped, starts, axis=1)
        waiting.clear()

    for solid, count in runs:
        for batch in solid._batches(count):
            rows = slice(first + batch.start, first + min(batch.stop, count))
            whole, plane, code, columns = solid._crossed(axes[rows, 2], height[rows])
            sums[:4, rows] = whole.T
            waiting.append((plane + rows.start, code, columns))
            if sum(len(each[0]) for each in waiting) > _BATCH_CLIPS:
                clip()
        first += count
    if waiting:
        clip()
    area, first_u, first_v = sums[4:7]
    # The cone from the apex to the waterplane closes the volume.
    area_moment = first_u[:, None] * axes[:, 0] + first_v[:, None] * axes[:, 1] + (area * height)[:, None] * axes[:, 2]
    return sums[0] + area * height / 3, sums[1:4].T + area_moment * height[:, None] / 4, area_moment, sums[4:]


def _clip(plane: Indices, code: Indices, columns: Array, axes: Array) -> Array:
    """For each cut triangle: its correction to volume and moments, and its share of the waterplane's moments.

    `columns`: x, y and z of its corners, the lone one first; their heights above the plane; its volume and weight.
    """
    sign, corners, heights = _LONE_IS_BELOW.take(code), columns[:9].reshape(3, 3, -1), columns[9:12]
    a, shares = corners[:, 0], heights[0] / (heights[0] - heights[1:])
    ends = corners[:, 1:] - a[:, None]
    ends *= shares
    ends += a[:, None]
    whole = sign * columns[12]
    tip, counted = whole * shares[0] * shares[1], whole * _FIRST_IS_LONE.take(code)
    rows = np.empty((10, len(plane)))
    rows[0] = tip - counted
    rows[1:4] = (a + ends[:, 0] + ends[:, 1]) * (tip / 4) - (a + corners[:, 1] + corners[:, 2]) * (counted / 4)

    forward, across = (np.ascontiguousarray(axes[:, axis].T).take(plane, axis=1) for axis in (0, 1))
    (pu, qu), (pv, qv) = (np.einsum("ken,kn->en", ends, axis) for axis in (forward, across))
    area = rows[4] = (qu * pv - qv * pu) * (sign * columns[13] / 2)
    u, v, third, sixth = pu + qu, pv + qv, area / 3, area / 6
    rows[5], rows[6] = third * u, third * v
    rows[7], rows[8] = (v * v - pv * qv) * sixth, (u * u - pu * qu) * sixth
    rows[9] = (u * v + pu * pv + qu * qv) * (sixth / 2)
    return rows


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
