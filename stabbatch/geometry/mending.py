"""From the triangles that a CAD program wrote to a closed solid, or to the reason why there is none."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from stabbatch.geometry.solid import Array, Indices, Solid, dot, indexed, without_collapsed
from stabbatch.model.messages import InputError

# Of the mesh's size: a few times the rounding of a binary STL file.
_WELD = 1e-6
_MOST_SHELLS = 200
_OVERLAP_SAMPLES = 24
_OVERLAP_ALLOWED = 0.001


def mend(triangles: Array, breadth_m: float | None = None, *, is_hull: bool = True) -> tuple[Solid, list[str]]:
    """Weld, mirror a half hull and turn inverted faces. Returns the solid and a note of each thing done."""
    notes = []
    tolerance = _WELD * float(np.linalg.norm(np.ptp(triangles.reshape(-1, 3), axis=0)))
    vertices, faces = _welded(triangles, tolerance)
    if is_hull and _is_half(vertices, faces, 10 * tolerance, breadth_m):
        vertices[np.abs(vertices[:, 1]) <= 10 * tolerance, 1] = 0
        half = vertices[faces]
        half = half[half[:, :, 1].any(axis=1)]
        vertices, faces = indexed(np.concatenate([half, half[:, ::-1] * [1, -1, 1]]))
        notes.append("The mesh is half a hull, and was mirrored about the centreline.")
    _refuse_leaks(vertices, faces)
    faces, shells, turned = _facing_out(vertices, faces)
    if turned:
        notes.append(f"{turned:,} of the mesh's {len(faces):,} faces pointed inwards, and were turned.")
    inner = _inner_shells(vertices, faces, shells)
    if inner and not is_hull:
        raise InputError('The mesh has a closed piece inside it. Give that piece a row of its own, to "deduct".')
    if inner:
        notes.append(f"{len(inner)} closed part(s) of the mesh lie inside the hull, and were left out.")
    solid = Solid.from_triangles(vertices[faces[~np.isin(shells, inner)]])
    if solid.volume <= 1e-9 * solid.size**3:
        raise InputError("The mesh holds no volume. Export it as one closed solid.")
    return solid, notes


def _welded(triangles: Array, tolerance: float) -> tuple[Array, Indices]:
    vertices, faces = indexed(triangles)
    # Only along open seams: welding the slivers of a fine mesh that is closed would tear it.
    seam = np.unique(_open_edges(faces))
    distance, nearest = KDTree(vertices[seam]).query(vertices[seam], k=6, distance_upper_bound=tolerance)
    near = np.isfinite(distance)
    labels = _components(seam[np.nonzero(near)[0]], seam[nearest[near]], len(vertices))
    faces = without_collapsed(labels[faces])
    if not len(faces):
        raise InputError("The mesh holds no volume. Export it as one closed solid.")
    vertices = vertices[np.unique(labels, return_index=True)[1]]
    # A face that stands twice is a repeat, to keep once, or the wall between two parts, to leave out.
    _, first, uses = np.unique(np.sort(faces, axis=1), axis=0, return_index=True, return_counts=True)
    once, without_walls = faces[np.sort(first)], faces[np.sort(first[uses == 1])]
    has_walls = len(once) < len(faces) and len(_open_edges(once)) and not len(_open_edges(without_walls))
    return vertices, without_walls if has_walls and len(without_walls) else once


def _components(first: Indices, second: Indices, count: int) -> Indices:
    graph = coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.intp)


def _edges(faces: Indices) -> tuple[Indices, Indices]:
    """For each face's three edges: a key that ignores direction, and the direction as ±1."""
    start, end = faces.ravel(), np.roll(faces, -1, axis=1).ravel()
    return (np.minimum(start, end) << 32) + np.maximum(start, end), np.where(start < end, 1, -1)


def _open_edges(faces: Indices) -> Indices:
    keys, uses = np.unique(_edges(faces)[0], return_counts=True)
    return np.stack(np.divmod(keys[uses % 2 == 1], 1 << 32), axis=1)


def _is_half(vertices: Array, faces: Indices, tolerance: float, breadth_m: float | None) -> bool:
    y = vertices[:, 1]
    if min(abs(y.min()), abs(y.max())) > tolerance:
        return False
    if (np.abs(y[_open_edges(faces)]) <= tolerance).all(axis=1).any():
        return True
    # Closed on the centreline, or a whole hull measured from its side. Mirroring that would double its breadth.
    width = float(np.ptp(y))
    if breadth_m is not None:
        is_half = abs(2 * width - breadth_m) < abs(width - breadth_m)
    else:
        is_half = abs(Solid(vertices, faces).centroid[1] - (y.min() + y.max()) / 2) > 0.01 * width
    if not is_half:
        raise InputError("The mesh lies all to one side of y = 0. Export the whole hull with its centreline at y = 0.")
    return True


def _refuse_leaks(vertices: Array, faces: Indices) -> None:
    if not len(edges := _open_edges(faces)):
        return
    hole = _components(edges[:, 0], edges[:, 1], len(vertices))[edges[:, 0]]
    rim = vertices[edges[hole == np.bincount(hole).argmax()]].reshape(-1, 3)
    place = ", ".join(
        f"{axis} = {low:.2f} to {high:.2f} m" for axis, low, high in zip("xyz", rim.min(0), rim.max(0), strict=True)
    )
    raise InputError(
        f"The mesh leaks in {len(np.unique(hole))} place(s), the largest at {place}. "
        "Close it in your CAD program, top and ends too, and export it again."
    )


def _facing_out(vertices: Array, faces: Indices) -> tuple[Indices, Indices, int]:
    """The faces all turned outwards, the shell that each belongs to, and how many were turned."""
    count = len(faces)
    keys, way = _edges(faces)
    order = np.argsort(keys, kind="stable")
    _, starts, uses = np.unique(keys[order], return_index=True, return_counts=True)
    one, other = order[starts[uses == 2]], order[starts[uses == 2] + 1]
    # Every face stands twice in this graph, as it is and turned, and is joined to the neighbours that agree with it.
    clash = (way[one] == way[other]) * count
    labels = _components(
        np.concatenate([one // 3, one // 3 + count]),
        np.concatenate([other // 3 + clash, other // 3 + count - clash]),
        2 * count,
    )
    turn = labels[:count] > labels[count:]
    shells = np.unique(np.minimum(labels[:count], labels[count:]), return_inverse=True)[1]
    a, b, c = (vertices - vertices.mean(axis=0))[faces.T]
    turn ^= (np.bincount(shells, dot(a, np.cross(b, c)) * np.where(turn, -1, 1)) < 0)[shells]
    faces = np.where(turn[:, None], faces[:, ::-1], faces)
    keys, way = _edges(faces)
    edge_of_shell = np.unique(keys, return_inverse=True)[1] * (shells.max() + 1) + np.repeat(shells, 3)
    if np.bincount(np.unique(edge_of_shell, return_inverse=True)[1], way).any():
        raise InputError("The mesh has doubled or inner surfaces. Export it alone, as one closed solid.")
    return faces, shells, int(turn.sum())


def _inner_shells(vertices: Array, faces: Indices, shells: Indices) -> list[int]:
    """Shells wholly inside another. Shells that overlap in part would count twice, and are refused."""
    if (count := shells.max() + 1) == 1:
        return []
    if count > _MOST_SHELLS:
        raise InputError(f"The mesh is in {count:,} separate parts. Export it alone, as one closed solid.")
    solids = {shell: Solid.from_triangles(vertices[faces[shells == shell]]) for shell in range(count)}
    ranked = sorted(solids, key=lambda shell: -solids[shell].volume)
    inner = []
    for rank, shell in enumerate(ranked[1:], start=1):
        points = _just_inside(solids[shell])
        inside = np.any([_contains(solids[larger], points) for larger in ranked[:rank]], axis=0)
        if inside.all():
            inner.append(shell)
        elif inside.mean() * solids[shell].volume > _OVERLAP_ALLOWED * solids[ranked[0]].volume:
            x, y, z = points[inside][0]
            raise InputError(
                f"Parts of the mesh overlap near x = {x:.2f}, y = {y:.2f}, z = {z:.2f} m, and would count twice. "
                "Unite them in your CAD program and export again."
            )
    return inner


def _just_inside(solid: Solid) -> Array:
    """Points under the surface, spread by area."""
    a, b, c = solid.triangles.transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1)
    rows = np.searchsorted(np.cumsum(areas), (np.arange(_OVERLAP_SAMPLES) + 0.5) / _OVERLAP_SAMPLES * areas.sum())
    return (a + b + c)[rows] / 3 - 1e-4 * solid.size * normals[rows] / np.maximum(areas[rows, None], 1e-300)


def _contains(solid: Solid, points: Array) -> Array:
    """By the solid angle that the surface fills, seen from each point."""
    inside = ((points > solid.low) & (points < solid.high)).all(axis=1)
    for row in np.flatnonzero(inside):
        rays = solid.vertices - points[row]
        a, b, c = (rays / np.linalg.norm(rays, axis=1, keepdims=True))[solid.faces.T]
        inside[row] = np.arctan2(dot(a, np.cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a)).sum() > np.pi
    return inside
