"""Regulation 7: every damage that the index sums over, with the compartments that each of its extents opens."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stabbatch.model.features.subdivision import SubdivisionData, Zone, ZoneGroup
from stabbatch.model.verdict import Side
from stabbatch.rules.subdivision.probability import damage_density, factor_v, group_probability
from stabbatch.stability.afloat.state import WAYS
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.subdivision import Array, Mask, Share
from stabbatch.stability.subdivision.zones import Zoning, entered

_SAME_M = 1e-4


class Opened(NamedTuple):
    compartments: int  # a bit for each, in the order of the Compartments sheet
    parts: tuple[Share, ...] = ()  # on deck above the damage


Extents = dict[Opened, float]  # each with the height of its lower edge; the greatest comes first
_Levels = list[tuple[float, Extents]]  # by the height of the upper edge, rising


@dataclass(frozen=True, slots=True)
class Damage:
    """At one draft."""

    group: ZoneGroup
    side: Side
    b_m: float
    top_m: float
    p_r: float
    v: float
    extents: Extents


@dataclass(frozen=True)
class Damages:
    """Typed bulkheads and decks set the steps of r and v. Those found between them still give lesser extents."""

    interior: Interior
    zoning: Zoning
    typed: SubdivisionData

    @property
    def longest_m(self) -> float:
        length_m = self.zoning.limits_m[-1] - self.zoning.limits_m[0]
        return damage_density(length_m).jm * length_m

    def groups(self) -> Iterator[ZoneGroup]:
        """Every run of zones whose inner ones are together shorter than the longest damage."""
        limits_m = self.zoning.limits_m
        density, longest_m = damage_density(limits_m[-1] - limits_m[0]), self.longest_m
        for first in range(len(limits_m) - 1):
            for last in range(first, min(len(limits_m) - 1, bisect_left(limits_m, limits_m[first + 1] + longest_m))):
                yield ZoneGroup(first + 1, last + 1, group_probability(density, limits_m, first, last, 0.5))

    def zones(self) -> Iterator[Zone]:
        half_m = self.interior.hull.breadth_m / 2
        for zone, ends_m in enumerate(pairwise(self.zoning.limits_m)):
            found_m = self.zoning.distinct(b_m for side in WAYS for b_m in self.zoning.wings_m(side, zone))
            wings_m = [b_m for b_m in self.typed.wing_bulkheads_m or found_m if b_m < half_m - self.zoning.near_m]
            reached = np.logical_or(*(entered(self.zoning.b_m[side][zone], half_m) for side in WAYS))
            decks_m = self.typed.watertight_decks_m or [top_m for top_m, _ in self._levels(reached, ())[:-1]]
            yield Zone(zone + 1, *ends_m, tuple(wings_m), tuple(decks_m))

    def at(self, drafts_m: Sequence[float]) -> Iterator[tuple[int, Damage]]:
        """Each with the place of its draft in the list."""
        zoning, breadth_m = self.zoning, self.interior.hull.breadth_m
        density = damage_density(zoning.limits_m[-1] - zoning.limits_m[0])
        for side in WAYS:
            wings_m = [zoning.wings_m(side, zone) for zone in range(len(zoning.limits_m) - 1)]
            for group in self.groups():
                first, last = group.first - 1, group.last - 1
                b_m = zoning.b_m[side][first : last + 1].min(axis=0)
                found_m = self._steps_m([each for zone in wings_m[first : last + 1] for each in zone])
                parts = self.interior.parts_above(zoning.stretch_m(first, last))
                levels = [self._levels(entered(b_m, step_m), parts) for step_m in found_m]
                steps_m = [*self._steps_m(self.typed.wing_bulkheads_m or found_m)[:-1], breadth_m / 2]
                for outer_m, inner_m in pairwise((0.0, *steps_m)):
                    outer, inner = (
                        group_probability(density, zoning.limits_m, first, last, each_m / breadth_m)
                        for each_m in (outer_m, inner_m)
                    )
                    within = levels[_between(found_m, outer_m, inner_m)]
                    for place, draft_m in enumerate(drafts_m):
                        for top_m, v, extents in self._upwards(within, draft_m):
                            yield place, Damage(group, side, inner_m, top_m, inner - outer, v, extents)

    def _steps_m(self, wings_m: Sequence[float]) -> list[float]:
        """The last is B/2, or a bulkhead that lies as good as there."""
        half_m = self.interior.hull.breadth_m / 2
        return self.zoning.distinct([*(b_m for b_m in wings_m if b_m < half_m), half_m])

    def _levels(self, reached: Mask, parts: tuple[Share, ...]) -> _Levels:
        """From the compartments reached in each band. A deck is where one begins; a lower edge, where one ends."""
        edges_m: Array = self.zoning.edges_m
        rows = [int.from_bytes(row.tobytes(), "little") for row in np.packbits(reached, axis=1, bitorder="little")]
        filled = [band for band, row in enumerate(rows) if row] or [len(rows) - 1]
        stops = [*(band for band in filled[1:] if rows[band] & ~rows[band - 1]), filled[-1] + 1]
        levels = []
        for stop in stops:
            top_m, opened, found = float(edges_m[stop]), 0, {}
            is_through_deck = stop == stops[-1] or top_m > self.interior.hull.depth_m + self.zoning.near_m
            for band in reversed(range(stop)):
                opened |= rows[band]
                if band == 0 or (opened and rows[band - 1] & ~rows[band]):
                    found[Opened(opened, parts * is_through_deck)] = float(edges_m[band])
            levels.append((top_m, dict(reversed(found.items()))))
        return levels

    def _upwards(self, within: list[_Levels], draft_m: float) -> Iterator[tuple[float, float, Extents]]:
        """7-2.6: to each deck above the waterline in turn, and with all that is left to the uppermost."""
        heights_m = [[top_m for top_m, _ in levels] for levels in within]
        highest_m = max(each[-1] for each in heights_m)
        decks_m = self.typed.watertight_decks_m or sorted({top_m for each in heights_m for top_m in each[:-1]})
        below_m, below = draft_m, 0.0
        for top_m in (*(deck_m for deck_m in decks_m if draft_m + _SAME_M < deck_m < highest_m), highest_m):
            v = 1.0 if top_m == highest_m else factor_v(top_m, draft_m)
            found = [
                extents
                for levels, tops_m in zip(within, heights_m, strict=True)
                for _, extents in levels[_between(tops_m, below_m, top_m)]
            ]
            if v > below:
                extents = found[0] if len(found) == 1 else {k: z for each in found[::-1] for k, z in each.items()}
                yield top_m, v - below, extents
            below_m, below = top_m, v


def _between(steps_m: Sequence[float], low_m: float, high_m: float) -> slice:
    """The steps that a damage ends in, if it goes beyond `low_m` and at most to `high_m`. The last has no end."""
    last = len(steps_m) - 1
    stop = min(bisect_left(steps_m, high_m - _SAME_M), last)
    return slice(min(bisect_right(steps_m, low_m + _SAME_M), stop), stop + 1)
