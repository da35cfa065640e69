"""Many hollowed hulls balanced at once: each solid is cut by all the planes that meet it, in one call."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np

from stabbatch.geometry.solid import Array, Indices, Share, Solid, Solids, dot, frames

_STEPS = 50
_TRIM_STEP_RAD = 0.08
# A hull that trims further has plunged.
_MOST_TRIM_RAD = np.radians(40)
# Of the displaced volume: no more than this is ever left over where a plane misses its solid.
_NO_VOLUME = 1e-8
# A pool is settled within this, even where its surface is a sliver whose level is slow to find.
_NO_POOL = 1e-6
_RAD = np.pi / 180


@dataclass(frozen=True)
class Pool:
    """Liquid with a level surface, in one space or across several."""

    shares: tuple[Share, ...]
    volume: float
    weight: float  # as a volume of the sea
    at_rest: tuple[float, float, float]  # the centre that it has in the floater's `gravity`


@dataclass(frozen=True)
class Floater:
    """A hull less its hollows, with a weight in it. Equal ones float alike."""

    hull: Solid
    hollows: tuple[Share, ...]
    volume: float  # displaced, so with the pools' weight
    gravity: tuple[float, float, float]
    pools: tuple[Pool, ...] = ()

    @property
    def solids(self) -> list[Solid]:
        return [
            self.hull,
            *(solid for shares in (self.hollows, *(p.shares for p in self.pools)) for solid, _ in shares),
        ]


@dataclass(frozen=True)
class Balanced:
    """One row for each heel asked; NaN where there is no balance."""

    values: Array  # GZ, trim in radians, level
    slopes: Array  # of the same, per degree of heel
    sea: Array  # centre of buoyancy (3), the waterplane's area (1), its centre (3) and its inertias (3)

    @classmethod
    def blank(cls, rows: int) -> "Balanced":
        return cls(*(np.full((rows, columns), np.nan) for columns in (3, 3, 10)))

    def __getitem__(self, rows: Indices | slice) -> "Balanced":
        return Balanced(self.values[rows], self.slopes[rows], self.sea[rows])

    def __setitem__(self, rows: Indices, other: "Balanced") -> None:
        for each in fields(self):
            getattr(self, each.name)[rows] = getattr(other, each.name)


class Fleet:
    """Floaters as one table of liquid surfaces: for each floater the sea, and then its pools.

    `stand_in` gives the solid that is cut in place of each.
    """

    def __init__(self, floaters: Sequence[Floater], stand_in: Callable[[Solid], Solid]) -> None:
        surfaces: list[tuple[tuple[Share, ...], float, float]] = []
        for each in floaters:
            surfaces.append((((each.hull, 1.0), *((solid, -share) for solid, share in each.hollows)), each.volume, 1.0))
            surfaces += [(pool.shares, pool.volume, -pool.weight / pool.volume) for pool in each.pools]
        columns = {solid: place for place, solid in enumerate(dict.fromkeys(s for f in floaters for s in f.solids))}
        solids = [stand_in(solid) for solid in columns]
        self._solids, self._terms = Solids(solids), _Runs([len(shares) for shares, _, _ in surfaces])
        self._places = np.array([columns[solid] for shares, _, _ in surfaces for solid, _ in shares])
        self._shares = np.array([share for shares, _, _ in surfaces for _, share in shares])
        self._volumes, self._factors = np.array([each[1:] for each in surfaces]).T
        wholes = np.array([solid.volume for solid in solids])[self._places]
        self._room = np.add.reduceat(wholes * self._shares, self._terms.firsts)
        self._boxes = np.array([_box(shares) for shares, _, _ in surfaces])
        self._surfaces = _Runs([1 + len(each.pools) for each in floaters])
        self._fixed = np.array([_fixed_moment(each) for each in floaters])
        self.sizes = np.array([each.hull.size for each in floaters])

    def balance(self, which: Indices, heels_deg: Array, guess: Array, near: float) -> Balanced:
        """Float floater `which[i]` at `heels_deg[i]`, free in sinkage and trim, by Newton's method.

        `guess` has the columns of `Balanced.values`, and may be NaN. Once a step moves the water by less than `near`
        of the hull's size, it is taken without a further cut: what is left is of the order of its square.
        """
        found = Balanced.blank(len(which))
        if not len(which):
            return found
        row, surface, _ = self._surfaces.of(which)
        is_sea = self._factors[surface] > 0
        heel, trim, near_m = heels_deg * _RAD, np.nan_to_num(guess[:, 1]), near * self.sizes[which]
        middle, half = self._boxes[surface].transpose(1, 0, 2)
        up = frames(heel[row], trim[row])[:, 2]
        reach = dot(np.abs(up), half)
        level = dot(up, middle) + reach * (2 * np.clip(self._volumes / self._room, 0, 1)[surface] - 1)
        level[is_sea] = np.where(np.isnan(guess[:, 2]), level[is_sea], guess[:, 2])
        drops, turns = _Damping(reach / 2), _Damping(np.full(len(which), _TRIM_STEP_RAD))

        # The pools come first, alone: they cost little to cut, and nothing says where their levels are.
        live = np.flatnonzero(~is_sea)
        for _ in range(_STEPS):
            if not len(live):
                break
            volume, _, area, _, _ = self._cut(surface[live], frames(heel[row[live]], trim[row[live]]), level[live])
            drop = drops.limited(live, _over(volume - self._volumes[surface[live]], area))
            level[live] -= drop
            live = live[np.abs(drop) > 5 * near_m[row[live]]]
        drops = _Damping(reach / 2)

        live = np.arange(len(row))
        for _ in range(_STEPS):
            starts = np.flatnonzero(is_sea[live])
            todo, owner, factor = row[live[starts]], np.cumsum(is_sea[live]) - 1, self._factors[surface[live], None]
            axes, wanted = frames(heel[todo], trim[todo]), self._volumes[surface[live]]
            volume, moment, area, centre, inertia = self._cut(surface[live], axes[owner], level[live])
            centre = np.where(area[:, None] > 0, centre, middle[live])
            # The moments once the excess layer is taken off at the centre of flotation.
            moment -= (volume - wanted)[:, None] * centre
            net = np.einsum("pak,pk->ap", axes, np.add.reduceat(moment * factor, starts) - self._fixed[which[todo]])
            across, along, product = np.add.reduceat(inertia * factor, starts).T
            stiffness, displaced = along + net[2], wanted[starts]
            full_turn, full_drop = _over(net[0], stiffness), _over(volume - wanted, area)
            full_drop[np.abs(volume - wanted) < np.where(is_sea[live], _NO_VOLUME, _NO_POOL) * displaced[owner]] = 0.0
            # Far from the waterline the trimming moment says little.
            is_afloat = np.abs(volume[starts] - displaced) < 0.3 * displaced
            turn, drop = turns.limited(todo, np.where(is_afloat, full_turn, 0.0)), drops.limited(live, full_drop)
            trim[todo] += turn
            up = frames(heel[todo], trim[todo])[:, 2]
            level[live] += dot(up[owner] - axes[owner, 2], centre) - drop
            moved_m = np.maximum(
                np.maximum.reduceat(np.abs(full_drop), starts), np.abs(full_turn) * self.sizes[which[todo]] / 3
            )
            is_done = moved_m < near_m[todo]

            if len(done := np.flatnonzero(is_done)):
                sea, rows, size = starts[done], todo[done], displaced[done]
                gz, sin, cos = (net[1] - turn * product)[done] / size, np.sin(trim[rows]), np.cos(trim[rows])
                # The rates follow from keeping the volume, and B under G lengthwise, as the heel grows.
                trim_rate = (cos * product[done] + sin * gz * size) / stiffness[done]
                gz_rate = (cos * (across + net[2])[done] - product[done] * trim_rate) / size
                level_rate = dot(axes[done, 0], centre[sea]) * trim_rate - dot(axes[done, 1], centre[sea]) * cos
                found[rows] = Balanced(
                    np.column_stack([gz, trim[rows], level[live[sea]]]),
                    np.column_stack([gz_rate, trim_rate, level_rate]) * _RAD,
                    np.column_stack([moment[sea] / size[:, None], area[sea], centre[sea], inertia[sea]]),
                )
            live = live[(~is_done & (np.abs(trim[todo]) < _MOST_TRIM_RAD))[owner]]
            if not len(live):
                break
        return found

    def _cut(self, surfaces: Indices, axes: Array, levels: Array) -> tuple[Array, Array, Array, Array, Array]:
        """Below each surface: volume and its moment; and the surface's area, centre, and inertias about that."""
        plane, term, starts = self._terms.of(surfaces)
        each = self._solids.moments(self._places[term], axes[plane], levels[plane])
        sums = np.add.reduceat(each * self._shares[term, None], starts)
        area = np.where(sums[:, 4] > 1e-10 * self.sizes[0] ** 2, sums[:, 4], 0.0)
        u, v = sums[:, 5:7].T / np.where(area > 0, area, np.inf)
        centre = u[:, None] * axes[:, 0] + v[:, None] * axes[:, 1] + levels[:, None] * axes[:, 2]
        return sums[:, 0], sums[:, 1:4], area, centre, sums[:, 7:10] - (np.array([v * v, u * u, u * v]) * area).T


class _Runs:
    """Entries of a table that belong to one owner after another, so many to each."""

    def __init__(self, counts: Sequence[int]) -> None:
        self._counts = np.array(counts)
        self.firsts = np.cumsum(self._counts) - self._counts

    def of(self, owners: Indices) -> tuple[Indices, Indices, Indices]:
        """For each entry of these owners, its owner's place among them and its own in the table; and each's first."""
        counts = self._counts[owners]
        place, starts = np.repeat(np.arange(len(owners)), counts), np.cumsum(counts) - counts
        return place, np.arange(len(place)) + (self.firsts[owners] - starts)[place], starts


class _Damping:
    """A cap on each step, halved whenever the step turns back without shrinking, so that none can cycle."""

    def __init__(self, caps: Array) -> None:
        self._caps, self._last = caps, np.zeros(len(caps))

    def limited(self, rows: Indices, steps: Array) -> Array:
        last = self._last[rows]
        swings = (np.sign(steps) * last < 0) & (np.abs(steps) > np.abs(last) / 2)
        caps = self._caps[rows] = np.where(swings, np.abs(last) / 2, 1.5 * self._caps[rows])
        self._last[rows] = np.clip(steps, -caps, caps)
        return self._last[rows]


def _over(amount: Array, rate: Array) -> Array:
    """Newton's step; endless where nothing resists."""
    return np.where(rate > 0, amount / np.where(rate > 0, rate, 1.0), np.copysign(np.inf, amount))


def _box(shares: tuple[Share, ...]) -> tuple[Array, Array]:
    """The middle and half-sides of a box around what holds the liquid."""
    solids = [solid for solid, share in shares if share > 0]
    low, high = np.min([each.low for each in solids], axis=0), np.max([each.high for each in solids], axis=0)
    return (low + high) / 2, (high - low) / 2


def _fixed_moment(floater: Floater) -> Array:
    """Of all that does not flow."""
    pools = (np.multiply(pool.at_rest, pool.weight) for pool in floater.pools)
    return np.multiply(floater.gravity, floater.volume) - sum(pools, np.zeros(3))
