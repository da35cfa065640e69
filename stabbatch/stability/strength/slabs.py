"""A solid's volume along its length, below an upright waterplane."""

import numpy as np

from stabbatch.geometry.clipping import split
from stabbatch.geometry.solid import Array, Solid
from stabbatch.stability.strength.strips import Strips

# The axes of a plane whose "below" is aft.
_CROSS_SECTION = np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]])
_LEAST_SHARE = 1e-10
# A bulkhead is a flat face across the ship of at least this share of the solid's greatest cross-section.
_BULKHEAD_SHARE = 0.01


def slabs(solid: Solid, count: int) -> Strips:
    """In cubic metres. Each slab has its exact volume and centre, and a slab ends at every bulkhead."""
    x_m = np.unique(np.concatenate([np.linspace(solid.low[0], solid.high[0], count + 1), _bulkheads_m(solid, count)]))
    cuts = solid.cut(np.broadcast_to(_CROSS_SECTION, (len(x_m) - 2, 3, 3)), x_m[1:-1])
    volumes = np.diff([0.0, *cuts.volume, solid.volume])
    moments = np.diff([0.0, *(cuts.volume * cuts.centroid[:, 0]), solid.volume * solid.centroid[0]])
    full = volumes > _LEAST_SHARE * solid.volume
    return Strips.between(x_m[:-1][full], x_m[1:][full], volumes[full], moments[full] / volumes[full])


def below(solid: Solid, up: Array, level: float) -> Solid:
    """The part with `up · r < level`, for an `up` in the centre plane.

    Its lid is a narrow quadrilateral from each piece of the waterline to the centreline: a fan from one hub would be
    cut by every cross-section.
    """
    is_below = solid.vertices @ up < level
    corners_below = is_below[solid.faces].sum(axis=1, dtype=np.int8)
    whole, crossed = corners_below == 3, (corners_below == 1) | (corners_below == 2)
    kept, faces = np.unique(solid.faces[whole], return_inverse=True)
    pieces, weights = [solid.vertices[kept]], [solid.weights[whole]]
    for weight in np.unique(solid.weights[crossed]):
        shell, waterline = split(solid.vertices[solid.faces[crossed & (solid.weights == weight)]], up, level)
        lid = np.concatenate([waterline, waterline[:, ::-1] * [1, 0, 1]], axis=1)
        triangles = np.concatenate([shell, lid[:, [0, 1, 2]], lid[:, [0, 2, 3]]])
        pieces.append(triangles.reshape(-1, 3))
        weights.append(np.full(len(triangles), weight))
    vertices = np.concatenate(pieces)
    faces = np.concatenate([faces.ravel(), np.arange(len(kept), len(vertices))])
    return Solid(vertices, faces.reshape(-1, 3), np.concatenate(weights))


def _bulkheads_m(solid: Solid, most: int) -> Array:
    x_m = solid.vertices[:, 0][solid.faces]
    across = (np.abs(x_m[:, 0] - x_m[:, 1]) + np.abs(x_m[:, 0] - x_m[:, 2])) < 1e-9 * solid.size
    first, second, third = solid.vertices[solid.faces[across]].transpose(1, 0, 2)
    (y1, z1), (y2, z2) = (second - first)[:, 1:].T, (third - first)[:, 1:].T
    places, which = np.unique(x_m[across, 0].round(7), return_inverse=True)
    areas = np.abs(np.bincount(which, (y1 * z2 - y2 * z1) * solid.weights[across], len(places))) / 2
    is_inside = (places > solid.low[0] + 1e-6) & (places < solid.high[0] - 1e-6)
    large = is_inside & (areas > _BULKHEAD_SHARE * solid.volume / (solid.high[0] - solid.low[0]))
    return places[large][np.argsort(-areas[large])[:most]]
