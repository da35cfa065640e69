"""The hull with the parts that add to its buoyancy or take from it. What overlaps counts once."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from stabbatch.geometry.booleans import Manifold, manifold_of, solid_of, swept, union
from stabbatch.geometry.solid import Array
from stabbatch.model.arrangement import Part
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.hydrostatics import Hull, PlacedPart
from stabbatch.stability.hull.shapes import body_of
from stabbatch.stability.log import CalculationLog

# Typed heights are rounded, and a faired deck is not quite where the drawing has it.
_GAP_ALLOWED_M = 0.02
# Of a part's own volume.
_NOTHING, _OVERHANG_ALLOWED = 1e-6, 0.03


class Assembly:
    """A hull with no parts yet, and the bodies of all the parts that it may carry."""

    def __init__(self, hull: Hull, parts: Sequence[Part], log: CalculationLog) -> None:
        self.hull, self.log = hull, log
        self.shell = manifold_of(hull.skin)
        self.bodies = {part: self._body(part) for part in parts}

    def with_parts(self, parts: Sequence[Part]) -> Hull:
        """Raises InputError for a part that touches nothing."""
        if not parts:
            return self.hull
        # Where two overlap, the one that keeps out more water counts.
        added = sorted((part for part in parts if not part.extent.is_cut_out), key=lambda part: part.permeability)
        deducted = [part for part in parts if part.extent.is_cut_out]
        beyond_hull = {part: self.bodies[part] - self.shell for part in added}
        self._refuse_loose(beyond_hull)
        holes, tight = self._union(deducted), self._union([part for part in added if not part.permeability])
        whole = self.shell + tight
        placed = {
            part: self._added(part, beyond_hull[part] - self._union(added[:at]) - holes)
            for at, part in enumerate(added)
        }
        placed |= {part: self._deducted(part, whole, added, deducted[:at]) for at, part in enumerate(deducted)}
        if (whole := whole - holes).volume() < _NOTHING * self.shell.volume():
            raise InputError(
                "The deducted parts leave nothing of the hull. Check their limits.", deducted[0].extent.source
            )
        skin = moulded = solid_of(whole)
        if self.hull.skin is not self.hull.moulded:
            moulded = solid_of(manifold_of(self.hull.moulded) + tight - holes)
        return self.hull.as_built(
            self.hull.build, moulded, skin, tuple(each for part in parts if (each := placed[part]))
        )

    def _union(self, parts: Sequence[Part]) -> Manifold:
        return union(self.bodies[part] for part in parts)

    def _body(self, part: Part) -> Manifold:
        body = body_of(part.extent, self.hull.skin, self.log)
        if part.follows_deck and (body := body ^ self._over_deck).is_empty():
            raise InputError(f'"{part.name}" stands nowhere over the deck. Check its limits.', part.extent.source)
        return body

    def _added(self, part: Part, own: Manifold) -> PlacedPart | None:
        source, volume_m3 = part.extent.source, own.volume()
        if volume_m3 <= _NOTHING * self.bodies[part].volume():
            self.log.warn(f'"{part.name}" adds nothing: all of it lies in the hull or in other parts.', source)
            return None
        stands_on_deck = own.bounding_box()[5] > self.hull.depth_m + _GAP_ALLOWED_M and not part.follows_deck
        if stands_on_deck and (outside_m3 := (own - self._in_plan).volume()) > _OVERHANG_ALLOWED * volume_m3:
            self.log.warn(
                f'{outside_m3:.3g} m³ of "{part.name}" stands out beyond the deck edge, and counts as buoyancy. '
                'If its sides follow the deck edge, type "add on deck" as its Effect.',
                source,
            )
            self.log.caveat(f'"{part.name}" gives buoyancy beyond the deck edge.')
        return PlacedPart(part, solid_of(own, 1 - part.permeability))

    def _deducted(self, part: Part, whole: Manifold, added: list[Part], earlier: list[Part]) -> PlacedPart | None:
        body = self.bodies[part]
        inside = (body ^ whole) + (body ^ self._union(added))
        if inside.volume() <= _NOTHING * body.volume():
            text = f'"{part.name}" touches neither the hull nor a part, so it deducts nothing. Check its limits.'
            raise InputError(text, part.extent.source)
        own = inside - self._union(earlier)
        return PlacedPart(part, solid_of(own)) if own.volume() > _NOTHING * body.volume() else None

    def _refuse_loose(self, beyond_hull: dict[Part, Manifold]) -> None:
        held = [part for part, beyond in beyond_hull.items() if self._is_on_hull(self.bodies[part], beyond)]
        loose = [part for part in beyond_hull if part not in held]
        for support in held:  # it grows as it is walked
            carried = [part for part in loose if _touch(self.bodies[part], self.bodies[support])]
            held += carried
            loose = [part for part in loose if part not in carried]
        errors = [
            InputError(
                f'"{part.name}" touches neither the hull nor a part on it. Check its limits: it may reach into the '
                "hull, since what overlaps counts once.",
                part.extent.source,
            )
            for part in loose
        ]
        for error in errors:
            self.log.error(error)
        if errors:
            raise errors[0]

    def _is_on_hull(self, body: Manifold, beyond: Manifold) -> bool:
        return beyond.volume() < (1 - _NOTHING) * body.volume() or _touch(body, self.shell)

    @cached_property
    def _over_deck(self) -> Manifold:
        return self._under_sky(0.0)

    @cached_property
    def _in_plan(self) -> Manifold:
        return self._under_sky(self.hull.skin.size)

    def _under_sky(self, below_deck_m: float) -> Manifold:
        """The deck's outline in plan, from some way below the deck at side to far above it."""
        edge = self.hull.top_edge if len(self.hull.top_edge) else self.hull.skin.vertices
        places_m = np.unique(edge[:, 0])
        (port, port_m), (starboard, starboard_m) = (_side(edge, way, places_m) for way in (-1, 1))
        top_m = np.full(len(places_m), self.hull.skin.high[2] + self.hull.skin.size)
        drop_m = below_deck_m + _GAP_ALLOWED_M
        corners = [(port, port_m - drop_m), (starboard, starboard_m - drop_m), (starboard, top_m), (port, top_m)]
        return swept(places_m, np.array(corners).transpose(2, 0, 1))


def _side(edge: Array, way: int, places_m: Array) -> tuple[Array, Array]:
    """The y and z of the deck edge on one side, at each x."""
    points = edge[way * edge[:, 1] >= min(0.0, (way * edge[:, 1]).max())]
    points = points[np.lexsort((-way * points[:, 1], points[:, 0]))]
    x, y, z = points[np.unique(points[:, 0], return_index=True)[1]].T
    return np.interp(places_m, x, y), np.interp(places_m, x, z)


def _touch(first: Manifold, second: Manifold) -> bool:
    return first.min_gap(second, 2 * _GAP_ALLOWED_M) <= _GAP_ALLOWED_M
