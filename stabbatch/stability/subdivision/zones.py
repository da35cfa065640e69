"""The ship in zones and level bands, with how far inboard each compartment lies in each."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import inf

import numpy as np

from stabbatch.geometry.solid import Array, Mask
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.state import WAYS
from stabbatch.stability.damage.penetration import Penetration

# Of Ls: bulkheads this near are one, and a zone that reaches a compartment by a quarter of it only touches it.
_NEAR = 4e-4
# A vertical plane is turned in steps of half a degree.
_SLOPES = np.tan(np.radians(np.arange(-45, 45.1, 0.5)))
_SAME_B_M = 0.002


class Zoning:
    """`b_m[side]` is by zone, band and compartment: 0 where it lies on the shell, and endless where it is absent.

    The two end zones take in whatever lies beyond the terminals.
    """

    def __init__(self, penetration: Penetration, terminals_m: tuple[float, float], typed_m: Sequence[float]) -> None:
        aft_m, fwd_m = terminals_m
        self.near_m = _NEAR * (fwd_m - aft_m)
        found_m = penetration.bulkheads_m
        wanted_m = [self._snapped(x_m, found_m) for x_m in typed_m] or found_m.tolist()
        inner_m = self.distinct(x_m for x_m in wanted_m if aft_m + self.near_m < x_m < fwd_m - self.near_m)
        self.limits_m = (aft_m, *inner_m, fwd_m)
        self.b_m: dict[Side, Array] = {}
        for side in WAYS:
            x_m, self.edges_m, from_side, from_shell = penetration.depths(side)
            # Each station stands for the stretch that is nearest to it.
            ends_m = np.concatenate([x_m[:1], (x_m[:-1] + x_m[1:]) / 2, x_m[-1:]])
            side_m, zones = penetration.side_m(side), []
            for zone in pairwise((-inf, *inner_m, inf)):
                lengths_m = np.diff(np.clip(ends_m, *zone))
                at = lengths_m > min(self.near_m / 4, lengths_m.max() / 2)
                zones.append(_zone_b_m(x_m[at], lengths_m[at], side_m[at], from_side[at], from_shell[at]))
            self.b_m[side] = np.array(zones)
            self.b_m[side][self.b_m[side] < self.near_m] = 0.0

    def stretch_m(self, first: int, last: int) -> tuple[float, float]:
        """Of a run of zones, counted from 0."""
        ends_m = (-inf, *self.limits_m[1:-1], inf)
        return ends_m[first], ends_m[last + 1]

    def wings_m(self, side: Side, zone: int) -> list[float]:
        """The b of each compartment's outermost part off the shell, and of its upright walls further in."""
        b_m = np.where(self.b_m[side][zone] > 0, self.b_m[side][zone], inf)
        found = np.concatenate([b_m.min(axis=0), b_m[1:][b_m[1:] == b_m[:-1]]])
        return self.distinct(found[np.isfinite(found)].tolist())

    def distinct(self, places_m: Iterable[float]) -> list[float]:
        """Rising; of those that are nearly the same, the least."""
        kept: list[float] = []
        for place_m in sorted(places_m):
            if not kept or place_m - kept[-1] > self.near_m:
                kept.append(place_m)
        return kept

    def _snapped(self, x_m: float, found_m: Array) -> float:
        nearest_m = float(found_m[np.abs(found_m - x_m).argmin()])
        return nearest_m if abs(nearest_m - x_m) < self.near_m else x_m


def entered(b_m: Array, penetration_m: float) -> Mask:
    """A damage floods what it enters, and nothing that it only touches."""
    return b_m < penetration_m - _SAME_B_M


def plane_b_m(x_m: Array, lengths_m: Array, side_m: Array, depths_m: Array) -> Array:
    """SOLAS II-1/7-1.1: the greatest mean distance from the shell to a vertical plane that touches a bulkhead.

    It is at most twice the plane's least distance. `depths_m` is by station and bulkhead, from the side at the
    waterline, and endless where the bulkhead is not.
    """
    turned = side_m - _SLOPES[:, None] * x_m
    offsets = (turned[:, :, None] - depths_m).max(axis=1)
    mean = (turned @ lengths_m / lengths_m.sum())[:, None] - offsets
    least = turned.min(axis=1)[:, None] - offsets
    return np.minimum(mean, 2 * least).max(axis=0)


def _zone_b_m(x_m: Array, lengths_m: Array, side_m: Array, from_side: Array, from_shell: Array) -> Array:
    is_there = np.isfinite(from_side)
    b_m = np.where(is_there.any(axis=0), 0.0, inf)
    # What lies on the shell is open to any damage, though the hull be narrower there than at the waterline.
    is_inboard = 2 * (from_shell == 0).sum(axis=0) < is_there.sum(axis=0)
    if is_inboard.any():
        depths_m = from_side[:, is_inboard]
        # No plane does worse than a damage that follows the waterline.
        b_m[is_inboard] = np.maximum(plane_b_m(x_m, lengths_m, side_m, depths_m), depths_m.min(axis=0))
    return b_m.round(3)
