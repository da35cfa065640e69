"""Many flooded hulls heeled together. Equal ones, and mirror images, are worked once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from stabbatch.geometry.balance import Balanced, Fleet, Floater
from stabbatch.geometry.likeness import lightened, mirror_images
from stabbatch.geometry.solid import Array, Indices, Mask, Share, Solid, frames
from stabbatch.stability.afloat.curve import RAD, ZERO_LEVER_M
from stabbatch.stability.afloat.launch import PLUNGE_DEG
from stabbatch.stability.afloat.state import DAMAGE_RANGE_DEG, SAME_LEVER_M
from stabbatch.stability.afloat.sweep import Sweep

_STEP_DEG = 10.0
# The least `curve_error` beyond the heels at which a ship may rest, and beyond those that the damage rules look at.
_FAR_DEG, _FAR_ERRORS = np.array([30.0, 50.0]), np.array([0.0, 3e-5, 1.5e-4])
# An opening that stays this share of the hull's size above a roughly known waterline is dry.
_CLEAR = 2e-3


@dataclass(frozen=True)
class _Care:
    """Lengths are shares of the hull's size."""

    upright: float  # the solver's last step
    heeled: float
    curve_error: float  # a step is halved until a cubic finds its middle so nearly; about a tenth of that is left
    halvings: int


_ROUGH = _Care(upright=5e-5, heeled=6e-4, curve_error=4e-5, halvings=4)
_EXACT = _Care(upright=2e-7, heeled=1e-4, curve_error=5e-6, halvings=6)


@dataclass(frozen=True)
class Heeled:
    """A sweep, with the centre of buoyancy and the waterplane upright, as in `Balanced.sea`."""

    sweep: Sweep
    upright: Array
    reach_deg: tuple[float, float]  # how far it was asked to go, to port and to starboard; short of that it plunges

    def mirrored(self) -> "Heeled":
        upright = self.upright * [1, -1, 1, 1, 1, -1, 1, 1, 1, -1]
        return Heeled(self.sweep.mirrored(), upright, (self.reach_deg[1], self.reach_deg[0]))


def heel_all(
    floaters: Sequence[Floater], reach_deg: float, openings_m: Array, likes: Sequence[Sweep | None] | None = None
) -> list[Heeled | None]:
    """Each to `reach_deg` towards its list. None for one that plunges upright.

    Away from a list the sweep stops at 20°, unless one of the openings comes near the water by then.
    With no `likes` the work is rough, on lightened solids. With them, sweeps of nearly the same floaters to start
    from, it is on the solids themselves.
    """
    if not floaters:
        return []
    images = mirror_images(list(dict.fromkeys(solid for each in floaters for solid in each.solids)))
    distinct: list[int] = []
    is_even: list[bool] = []
    known: dict[Floater, tuple[int, bool]] = {}  # its place among the distinct ones, and whether it is the image
    places = []
    for number, floater in enumerate(floaters):
        if (key := _plain(floater)) not in known:
            image = _image(floater, images)
            if image is not None:
                known[image] = len(distinct), True
            known[key] = len(distinct), False
            distinct.append(number)
            is_even.append(image == key)
        places.append(known[key])
    hull = floaters[0].hull
    fleet = Fleet([floaters[n] for n in distinct], (lambda s: lightened(s, hull)) if likes is None else (lambda s: s))
    points_m = np.concatenate([openings_m, openings_m * [1, -1, 1]])
    found = _Heeling(fleet, np.array(is_even), likes and [likes[n] for n in distinct]).run(reach_deg, points_m)
    return [(each.mirrored() if is_image else each) if (each := found[place]) else None for place, is_image in places]


def _plain(floater: Floater, images: Mapping[Solid, Solid] | None = None) -> Floater:
    """In a set order and without the noise of sums, to be compared; given `images`, in the mirror."""
    side = -1 if images else 1

    def shares(given: tuple[Share, ...]) -> tuple[Share, ...]:
        swapped = ((images[solid] if images else solid, round(share, 9)) for solid, share in given)
        return tuple(sorted(swapped, key=lambda share: (id(share[0]), share[1])))

    def point(given: tuple[float, float, float]) -> tuple[float, float, float]:
        return round(given[0], 7), round(side * given[1], 7), round(given[2], 7)

    pools = [
        replace(
            p, shares=shares(p.shares), volume=round(p.volume, 6), weight=round(p.weight, 6), at_rest=point(p.at_rest)
        )
        for p in floater.pools
    ]
    return Floater(
        images[floater.hull] if images else floater.hull,
        shares(floater.hollows),
        round(floater.volume, 6),
        point(floater.gravity),
        tuple(sorted(pools, key=lambda pool: pool.at_rest)),
    )


def _image(floater: Floater, images: Mapping[Solid, Solid]) -> Floater | None:
    return _plain(floater, images) if all(solid in images for solid in floater.solids) else None


class _Heeling:
    """Works in half sweeps from upright: number 2n is floater n to port, and 2n + 1 to starboard."""

    def __init__(self, fleet: Fleet, is_even: Mask, likes: Sequence[Sweep | None] | None) -> None:
        self._fleet, self._is_even, self._likes = fleet, is_even, likes
        self._care = _ROUGH if likes is None else _EXACT
        self._ways = np.tile([-1.0, 1.0], len(is_even))
        self._nodes: list[Array] = []  # columns: half, heel, 3 values, 3 slopes

    def run(self, reach_deg: float, points_m: Array) -> list[Heeled | None]:
        every = np.arange(len(self._is_even))
        heels = np.zeros(len(every))
        guess = np.concatenate([self._like(number, heels[:1]) for number in every.tolist()])
        upright = self._fleet.balance(every, heels, guess, self._care.upright)
        upright.values[self._is_even | (np.abs(upright.values[:, 0]) < ZERO_LEVER_M), 0] = 0.0
        upright.slopes[self._is_even, 1:] = 0.0
        floats = np.abs(upright.values[:, 1]) <= PLUNGE_DEG * RAD
        start = upright[np.repeat(every, 2)]
        halves = np.flatnonzero(np.repeat(floats, 2) & ~(np.repeat(self._is_even, 2) & (self._ways < 0)))
        # Twice the lever at which a ship counts as listed, as rough levers may differ by that much.
        is_away = start.values[:, 0] * self._ways > 2 * SAME_LEVER_M
        reaches = np.where(is_away, min(DAMAGE_RANGE_DEG, reach_deg), reach_deg)
        self._keep(halves, np.zeros(len(halves)), start[halves])
        self._march(halves, start[halves], reaches, is_away, points_m, reach_deg)
        nodes = self._refined(~is_away)
        bounds = nodes[:, 0].searchsorted(np.arange(2 * len(every) + 1))
        found: list[Heeled | None] = []
        for number in every:
            port, starboard = (nodes[bounds[half] : bounds[half + 1]] for half in (2 * number, 2 * number + 1))
            both = np.concatenate([_afloat(port[::-1])[:0:-1], _afloat(starboard)])
            sweep = Sweep(both[:, 1], both[:, 2:5], both[:, 5:])
            if self._is_even[number]:
                sweep = sweep.with_mirror_image()
            asked = float(reaches[2 * number]), float(reaches[2 * number + 1])
            found.append(Heeled(sweep, upright.sea[number], asked) if len(both) > 1 else None)
        return found

    def _march(
        self, halves: Indices, last: Balanced, reaches: Array, is_away: Mask, points_m: Array, reach_deg: float
    ) -> None:
        """Out from upright in even steps, each from a guess by the two before. Marks the far sides that matter."""
        # At first the waterplane is taken to turn about its middle, so that its level falls as the cosine.
        bend = np.zeros_like(last.slopes)
        bend[:, 2] = -last.values[:, 2] * _STEP_DEG * RAD**2 * self._ways[halves]
        angles_deg = np.arange(_STEP_DEG, reach_deg + 1e-6, _STEP_DEG)
        ahead = self._ahead(halves, angles_deg, reaches)
        for step, angle_deg in enumerate(angles_deg):
            ways, which = self._ways[halves], halves // 2
            found = ahead[halves * len(angles_deg) + step]
            if len(todo := np.flatnonzero(np.isnan(found.values[:, 0]))):
                onward = last.values + (last.slopes + bend / 2) * _STEP_DEG * ways[:, None]
                found[todo] = self._fleet.balance(which[todo], angle_deg * ways[todo], onward[todo], self._care.heeled)
            self._keep(halves, angle_deg * ways, found)
            if angle_deg <= DAMAGE_RANGE_DEG:
                for each in (last, found):
                    heels = (angle_deg - _STEP_DEG * (each is last)) * ways * RAD
                    heights = frames(heels, each.values[:, 1])[:, 2] @ points_m.T - each.values[:, 2:]
                    is_wet = ~(heights.min(axis=1, initial=inf) > _CLEAR * self._fleet.sizes[which])
                    is_away[halves[is_wet]], reaches[halves[is_wet]] = False, reach_deg
            going = np.flatnonzero(np.isfinite(found.values[:, 0]) & (reaches[halves] > angle_deg))
            halves, last, bend = halves[going], found[going], (found.slopes - last.slopes)[going]

    def _refined(self, matters: Mask) -> Array:
        """All nodes in order. Steps are halved until a cubic through their ends finds the middle."""
        nodes = np.concatenate(self._nodes)
        nodes = nodes[np.lexsort((nodes[:, 1], nodes[:, 0]))]
        first, last = nodes[:-1], nodes[1:]
        rough = (first[:, 0] == last[:, 0]) & matters[first[:, 0].astype(np.intp)]
        for _ in range(self._care.halvings):
            rough &= np.isfinite(first[:, 2]) | np.isfinite(last[:, 2])
            first, last = first[rough], last[rough]
            halves, step = first[:, 0].astype(np.intp), last[:, 1:2] - first[:, 1:2]
            heels = first[:, 1] + step[:, 0] / 2
            expected = (first[:, 2:5] + last[:, 2:5]) / 2 + (first[:, 5:] - last[:, 5:]) * step / 8
            slopes = 1.5 * (last[:, 2] - first[:, 2]) / step[:, 0] - (first[:, 5] + last[:, 5]) / 4
            guess = np.where(np.isnan(expected), np.fmax(first[:, 2:5], last[:, 2:5]), expected)
            found = self._fleet.balance(halves // 2, heels, guess, self._care.heeled)
            error = np.abs(found.values[:, 0] - expected[:, 0]) + np.abs(found.slopes[:, 0] - slopes) * step[:, 0] / 4
            # The waterline counts too, for the openings: at the ends of the hull it moves by the trim.
            sizes = self._fleet.sizes[halves // 2]
            error = np.maximum(error, np.abs(found.values[:, 2] - expected[:, 2]) / 4)
            allowed = np.maximum(self._care.curve_error, _FAR_ERRORS[_FAR_DEG.searchsorted(np.abs(heels))])
            middle = self._keep(halves, heels, found)
            rough = np.tile(~(error < allowed * sizes), 2)
            first, last = np.concatenate([first, middle]), np.concatenate([middle, last])
        nodes = np.concatenate(self._nodes)
        return nodes[np.lexsort((nodes[:, 1], nodes[:, 0]))]

    def _keep(self, halves: Indices, heels_deg: Array, found: Balanced) -> Array:
        self._nodes.append(np.column_stack([halves, heels_deg, found.values, found.slopes]))
        return self._nodes[-1]

    def _ahead(self, halves: Indices, angles_deg: Array, reaches: Array) -> Balanced:
        """By half and angle, all the steps that an earlier sweep gives a guess for, in one go."""
        ahead = Balanced.blank(len(self._ways) * len(angles_deg))
        if self._likes and len(halves):
            guess = np.concatenate([self._like(half // 2, angles_deg * self._ways[half]) for half in halves])
            half, step = np.repeat(halves, len(angles_deg)), np.tile(np.arange(len(angles_deg)), len(halves))
            known = np.isfinite(guess[:, 0]) & (angles_deg[step] <= reaches[half])
            half, step = half[known], step[known]
            ahead[half * len(angles_deg) + step] = self._fleet.balance(
                half // 2, angles_deg[step] * self._ways[half], guess[known], self._care.heeled
            )
        return ahead

    def _like(self, number: int, heels_deg: Array) -> Array:
        if not (like := self._likes and self._likes[number]):
            return np.full((len(heels_deg), 3), np.nan)
        is_known = (like.heels_deg[0] <= heels_deg) & (heels_deg <= like.heels_deg[-1])
        return np.where(is_known[:, None], like.line(heels_deg), np.nan)


def _afloat(nodes: Array) -> Array:
    """Outwards from upright, as far as there is a balance."""
    return nodes[np.cumprod(np.isfinite(nodes[:, 2])) > 0]
