"""Solids that can stand in for others: one with fewer triangles, and a mirror image."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from stabbatch.geometry.solid import Array, Solid, frames
from stabbatch.model.messages import InputError

_FEW_FACES = 100
# Of the ship's size. The surface may move by the first of these that shifts no more than the share below.
_TOLERANCES = (4e-4, 1e-4, 2.5e-5)
# Of the solid's volume times the ship's size: a lever of 2 mm on a 100 m ship.
_MOMENT_SHIFT = 2e-5
_SAME = 1e-7
_PROBES = frames(np.radians([0.0, 14, 33, 52, 8, 25]), np.radians([0.0, 1, -2, 3, -1, 2]))
_PROBE_HEIGHTS = np.array([0.3, 0.45, 0.6, 0.4, 0.8, 0.7])
_MIRROR = np.array([1.0, -1.0, 1.0])

_lightened: WeakKeyDictionary[Solid, Solid | None] = WeakKeyDictionary()
_prints: WeakKeyDictionary[Solid, Array] = WeakKeyDictionary()


def lightened(solid: Solid, ship: Solid) -> Solid:
    """With far fewer triangles, and checked by trial cuts to float nearly alike. The solid itself if there is none."""
    if solid not in _lightened:
        _lightened[solid] = _lighter(solid, ship) if len(solid.faces) > _FEW_FACES else None
    return _lightened[solid] or solid


def _lighter(solid: Solid, ship: Solid) -> Solid | None:
    from stabbatch.geometry.booleans import manifold_of, solid_of  # loads the mesh library

    try:
        layers = [
            (manifold_of(Solid(solid.vertices, solid.faces[solid.weights == weight])), float(weight))
            for weight in np.unique(solid.weights)
        ]
    except InputError:
        return None
    # A small space matters to the ship by its share of the ship's volume.
    allowed = _MOMENT_SHIFT * ship.size * max(solid.volume, ship.volume / 10)
    for tolerance in _TOLERANCES:
        bodies = [(layer.simplify(tolerance * ship.size), weight) for layer, weight in layers]
        if any(body.is_empty() for body, _ in bodies):
            continue
        light = Solid.combined((solid_of(body), weight) for body, weight in bodies)
        shift = _probed(light, solid, ship.centroid) - _probed(solid, solid, ship.centroid)
        if np.abs(shift * [ship.size / 20, 0.1, 1, 1]).max() < allowed:
            return light
    return None


def _probed(solid: Solid, within: Solid, about: Array) -> Array:
    """Volume and moments below a few skew planes across `within`: first as they are, and then as in a mirror."""
    axes = np.concatenate([_PROBES, _PROBES * _MIRROR * _MIRROR[:, None]])
    low, high = within.span(axes)
    cuts = solid.cut(axes, low + (high - low) * np.tile(_PROBE_HEIGHTS, 2))
    sums = np.column_stack([cuts.volume, (cuts.centroid - about) * cuts.volume[:, None]]).reshape(2, -1, 4)
    sums[1, :, 2] *= -1
    return sums


def mirror_images(solids: Sequence[Solid]) -> dict[Solid, Solid]:
    """For each solid that has one among them, its image in the centre plane, which may be itself."""
    for solid in solids:
        if solid not in _prints:
            _prints[solid] = _probed(solid, solid, np.zeros(3)).reshape(2, -1)
    plain, mirrored = np.array([_prints[solid] for solid in solids]).transpose(1, 0, 2)
    images = {}
    for solid, image in zip(solids, mirrored, strict=True):
        unlike = np.abs(plain - image).max(axis=1)
        if unlike.min() <= _SAME * np.abs(image).max():
            images[solid] = solids[int(unlike.argmin())]
    return images
