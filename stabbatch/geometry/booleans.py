"""Unions, differences and shadows of closed meshes, by manifold3d. Import it only for a ship that needs them."""

from collections.abc import Iterable

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType, triangulate

from stabbatch.geometry.solid import Array, Indices, Solid
from stabbatch.model.messages import InputError

__all__ = ["Manifold", "manifold_of", "shadow", "solid_of", "swept", "union"]

# A twisted wall is cut into this many lengths, each of four triangles about its middle.
_TWISTED_LENGTHS = 8


def manifold_of(solid: Solid) -> Manifold:
    return _from_mesh(solid.vertices, solid.faces)


def solid_of(body: Manifold, weight: float = 1.0) -> Solid:
    mesh = body.to_mesh64()
    faces = np.array(mesh.tri_verts, dtype=np.intp)
    return Solid(np.array(mesh.vert_properties[:, :3]), faces, np.full(len(faces), weight))


def union(bodies: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(bodies), OpType.Add)


def shadow(solids: Iterable[Solid], axis: int) -> list[Array]:
    """Outlines as seen along y or z, in the other two coordinates, the largest first. Holes are among them."""
    turn = np.eye(4)[[0, 3 - axis, axis]]
    outlines = union(manifold_of(solid) for solid in solids).transform(turn).project()
    aft, low, fwd, high = outlines.bounds()
    loops = outlines.simplify(1e-4 * float(np.hypot(fwd - aft, high - low))).to_polygons()
    return sorted((np.array(loop) for loop in loops), key=lambda loop: -np.ptp(loop, axis=0).prod())


def swept(places: Array, sections: Array) -> Manifold:
    """Anticlockwise sections (place, corner, yz) at rising x, joined corner to corner by straight lines."""
    rings = np.concatenate([np.broadcast_to(places[:, None, None], (*sections.shape[:2], 1)), sections], axis=2)
    sides = np.roll(sections, -1, axis=1) - sections
    twist = sides[:-1, :, 0] * sides[1:, :, 1] - sides[:-1, :, 1] * sides[1:, :, 0]
    is_twisted = np.abs(twist).max() > 1e-12 * np.abs(sides).max() ** 2
    if is_twisted and len(places) == 2:
        rings = np.linspace(rings[0], rings[1], _TWISTED_LENGTHS + 1)
    vertices = rings.reshape(-1, 3)
    grid = np.arange(len(vertices)).reshape(rings.shape[:2])
    onward = np.roll(grid, -1, axis=1)
    panels = np.stack([grid[:-1], onward[:-1], onward[1:], grid[1:]], axis=2).reshape(-1, 4)
    if is_twisted:
        middles = len(vertices) + np.arange(len(panels))
        walls = [np.column_stack([panels[:, at], panels[:, (at + 1) % 4], middles]) for at in range(4)]
        vertices = np.vstack([vertices, vertices[panels].mean(axis=1)])
    else:
        walls = [panels[:, [0, 1, 2]], panels[:, [0, 2, 3]]]
    aft, fwd = (np.array(triangulate([np.ascontiguousarray(sections[end])])) for end in (0, -1))
    return _from_mesh(vertices, np.concatenate([*walls, grid[0][aft][:, ::-1], grid[-1][fwd]]))


def _from_mesh(vertices: Array, faces: Indices) -> Manifold:
    try:
        body = Manifold(Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(faces, dtype=np.uint64)))
    except ManifoldError:
        body = Manifold()
    if body.is_empty():
        raise InputError("This shape is not one closed surface, so nothing can be joined to it or cut from it.")
    return body
