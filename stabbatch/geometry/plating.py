"""A closed mesh grown outwards by the thickness of its shell."""

import numpy as np

from stabbatch.geometry.solid import Array, Solid, dot

# Where faces meet at less than about 16°, as at a fine stem, the mitre between them is cut short.
_SHARPEST = 0.02
_DECK_SLOPE = 0.7


def plated(solid: Solid, thickness_m: float, deck_m: float) -> Solid:
    """Every face moves out along its normal, but for the deck: what is nearly level at or above `deck_m`."""
    corners = solid.triangles
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1) / 2
    normals /= np.maximum(2 * areas, 1e-300)[:, None]
    is_deck = (np.abs(normals[:, 2]) > _DECK_SLOPE) & (corners[..., 2].min(axis=1) >= deck_m - 1e-4 * solid.size)
    thicknesses = np.where(is_deck, 0.0, thickness_m)
    moves = _moves(solid, normals, thicknesses, _angles(corners) * (areas > 1e-12 * solid.size**2)[:, None])
    # What the short mitres lose is spread over the rest, so that the shell's volume is its area times its thickness.
    gained = (dot(moves[solid.faces].mean(axis=1), normals) * areas).sum()
    return Solid(solid.vertices + moves * (thicknesses @ areas / gained), solid.faces)


def _angles(corners: Array) -> Array:
    onward, back = np.roll(corners, -1, axis=1) - corners, np.roll(corners, 1, axis=1) - corners
    return np.arctan2(np.linalg.norm(np.cross(onward, back), axis=2), dot(onward, back))


def _moves(solid: Solid, normals: Array, thicknesses: Array, weights: Array) -> Array:
    """For each vertex, the least-squares move that takes each of its faces out by that face's thickness."""

    def by_vertex(columns: Array) -> Array:
        rows = solid.faces.ravel()
        return np.column_stack(
            [np.bincount(rows, (weights * column[:, None]).ravel(), len(solid.vertices)) for column in columns.T]
        )

    stiffness = by_vertex((normals[:, :, None] * normals[:, None, :]).reshape(-1, 9)).reshape(-1, 3, 3)
    sizes, ways = np.linalg.eigh(stiffness)
    pushes = np.einsum("vkw,vk->vw", ways, by_vertex(normals * thicknesses[:, None]))
    return np.einsum("vkw,vw->vk", ways, pushes / np.maximum(sizes, _SHARPEST * sizes[:, -1:] + 1e-300))
