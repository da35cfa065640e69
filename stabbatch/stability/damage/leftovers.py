"""Space that is in no compartment and floods all the same: under a sheered deck, or in a part above the damage."""

import numpy as np

from stabbatch.geometry.solid import Solid, frames
from stabbatch.stability.hull.hydrostatics import PlacedPart
from stabbatch.stability.particulars import Particulars

# Of Depth: a top that is this near it is meant to be the deck.
_AT_DEPTH = 0.005
# Of the compartment's volume: less is the rounding of the two meshes.
_LEAST_POCKET = 1e-5


def pocket_above(name: str, particulars: Particulars) -> Solid | None:
    """The hull straight above the compartment and out to the flared side, less every other compartment."""
    hull, shape = particulars.hull, particulars.tanks[name].shape
    assert hull is not None
    assert shape is not None
    depth_m, top_m = particulars.vessel.depth_m or hull.depth_m, shape.top_m
    height_m, hair_m = float(hull.bare.solid.high[2]) - top_m, 1e-6 * hull.solid.size
    if top_m < depth_m * (1 - _AT_DEPTH) or height_m < 10 * hair_m:
        return None
    # One that is typed to above the deck ends at the deck. A box shows it by its limits, any other by having no
    # flat top.
    extents = particulars.tanks[name].given.extents
    if all(each.is_plain_box and abs(each.z_m[1] - top_m) > 10 * hair_m for each in extents):
        return None
    if (
        shape.solid.moments(frames(0.0, 0.0), np.array([top_m - hair_m]))[0, 4] * height_m
        < _LEAST_POCKET * shape.solid.volume
    ):
        return None
    from manifold3d import CrossSection

    from stabbatch.geometry.booleans import Manifold, manifold_of, solid_of, union  # loads the mesh library

    whole = manifold_of(hull.bare.solid)
    if hull.parts:
        whole ^= manifold_of(hull.moulded)
    top, inside = (body.slice(top_m - hair_m) for body in (union(map(manifold_of, shape.pieces)), whole))
    if top.is_empty():
        return None
    (aft, _, fwd, _), (stern, port, stem, starboard) = top.bounds(), inside.bounds()
    aft, fwd = aft - height_m * (aft < stern + hair_m), fwd + height_m * (fwd > stem - hair_m)
    between_ends = CrossSection.square((fwd - aft, starboard - port + 2 * height_m)).translate((aft, port - height_m))
    flare = (top.offset(height_m) - inside.offset(-hair_m)) ^ between_ends
    pocket = whole ^ Manifold.extrude(top + flare, 2 * height_m).translate((0, 0, top_m))
    for other in particulars.tanks.values():
        if other.name != name and other.shape and other.shape.top_m > top_m + hair_m:
            for piece in other.shape.pieces:
                if piece.low[0] < fwd - hair_m and piece.high[0] > aft + hair_m:
                    pocket -= manifold_of(piece)
    pieces = [piece for piece in pocket.decompose() if piece.bounding_box()[2] < top_m + 2 * hair_m]
    if sum(piece.volume() for piece in pieces) < _LEAST_POCKET * shape.solid.volume:
        return None
    return solid_of(union(pieces))


def part_less_compartments(part: PlacedPart, particulars: Particulars) -> Solid | None:
    """With the part's own buoyant share. The compartments in it flood, or not, by themselves."""
    solid = part.solid
    inside = [
        piece
        for tank in particulars.tanks.values()
        for piece in (tank.shape.pieces if tank.shape else ())
        if (piece.low < solid.high).all() and (piece.high > solid.low).all()
    ]
    if not inside:
        return solid
    from stabbatch.geometry.booleans import manifold_of, solid_of, union  # loads the mesh library

    whole = manifold_of(solid)
    left = whole - union(map(manifold_of, inside))
    return solid_of(left, float(solid.weights[0])) if left.volume() > _LEAST_POCKET * whole.volume() else None
