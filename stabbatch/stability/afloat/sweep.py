"""A solid with a weight in it, heeled step by step and free to trim."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import cos, inf, sin

import numpy as np
from scipy.interpolate import PPoly

from stabbatch.geometry.cubics import Cubics
from stabbatch.geometry.equilibrium import float_free, sink
from stabbatch.geometry.likeness import mirror_images
from stabbatch.geometry.solid import Array, Body, Cuts, Solid, dot, frames
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, RAD, ZERO_LEVER_M, GzCurve, hermite

_FIRST_STEP_DEG = 10.0
_HALVINGS = 6
# Of the solid's size: 0.5 mm on a 100 m ship. Halving an interval that is this far out leaves about a tenth of it.
_CURVE_ERROR = 5e-6
_LIQUID_ROUNDS = 60
_SAME = 1e-8
_CLOSER = np.linspace(0, 1, 25)
_MIRROR = np.array([-1, 1, 1])  # GZ changes its sign with the side; trim and level do not


@dataclass(frozen=True)
class Liquid:
    """A slack tank whose surface stays level."""

    tank: Solid
    volume_m3: float
    weight_t: float
    at_rest_m: Array  # its centre upright on even keel


def liquid_shift(liquids: Sequence[Liquid], axes: Array, displacement_t: float | Array) -> tuple[Array, Array]:
    """How far the liquids move G, and their surfaces' inertias times density over displacement."""
    shift, inertia = np.zeros((len(axes), 3)), np.zeros((len(axes), 3))
    for liquid in liquids:
        _, cuts = sink(liquid.tank, axes, np.full(len(axes), liquid.volume_m3))
        shift += (cuts.centroid - liquid.at_rest_m) * liquid.weight_t
        inertia += cuts.inertia * liquid.weight_t / liquid.volume_m3
    per_t = 1 / np.reshape(displacement_t, (-1, 1))
    return shift * per_t, inertia * per_t


@dataclass(frozen=True)
class Attitudes:
    """The floating position at each of several heels; NaN where the ship plunges."""

    axes: Array
    cuts: Cuts
    values: Array  # columns: GZ, trim in radians, level
    slopes: Array  # of the same, per degree of heel

    @property
    def levels(self) -> Array:
        return self.values[:, 2]

    @property
    def gz_m(self) -> Array:
        return self.values[:, 0]


@dataclass(frozen=True)
class Afloat:
    solid: Body
    displacement_t: float | Array  # like G, one for all heels or one for each
    density_t_m3: float
    gravity_m: Array  # solid G, with the liquids at rest
    liquids: tuple[Liquid, ...] = ()

    def at(self, heels_deg: Array, guess: Array | None = None) -> Attitudes:
        """`guess` has the columns of `Attitudes.values`."""
        heels = heels_deg * RAD
        volumes = np.full(len(heels), self.displacement_t / self.density_t_m3)
        start = None if guess is None else (guess[:, 1], guess[:, 2])
        trim = np.zeros(len(heels)) if guess is None else np.nan_to_num(guess[:, 1])
        shift, inertia = liquid_shift(self.liquids, frames(heels, trim), self.displacement_t)
        for _ in range(_LIQUID_ROUNDS):
            found = float_free(self.solid, volumes, self.gravity_m + shift, heels, start)
            axes = frames(heels, np.nan_to_num(found.trim_rad))
            before, (shift, inertia) = shift, liquid_shift(self.liquids, axes, self.displacement_t)
            moving = np.abs(dot(shift - before, axes[:, 0])) > 1e-6 * self.solid.size
            if not (moving & np.isfinite(found.level)).any():
                break
            start = found.trim_rad, found.level
        trim = np.where(moving, np.nan, found.trim_rad)

        _, gz, height = np.einsum("pak,pk->ap", axes, found.cuts.centroid - self.gravity_m - shift)
        across, along, product = (found.cuts.inertia / volumes[:, None] - inertia).T
        # The rates follow from keeping the volume, and B under G lengthwise, as the heel grows.
        trim_rate = (np.cos(trim) * product + np.sin(trim) * gz) / np.where(np.isnan(trim), np.nan, along + height)
        gz_rate = np.cos(trim) * (across + height) - product * trim_rate
        flotation = np.einsum("pak,pk->ap", axes, found.cuts.area_centre)
        level_rate = flotation[0] * trim_rate - flotation[1] * np.cos(trim)
        values = np.column_stack([gz, trim, found.level])
        values[np.isnan(trim)] = np.nan
        return Attitudes(axes, found.cuts, values, np.column_stack([gz_rate, trim_rate, level_rate]) * RAD)

    def sweep(
        self, start_deg: float = -LAST_HEEL_DEG, end_deg: float = LAST_HEEL_DEG, like: "Sweep | None" = None
    ) -> "Sweep | None":
        """Steps are halved until a cubic through their ends finds the middle. None if the ship plunges upright.

        `like` is a sweep of nearly the same ship, to start the solver from.
        """
        heels = np.arange(start_deg, end_deg + 1, _FIRST_STEP_DEG)
        is_even = start_deg == -end_deg and self._is_even()
        heels = heels[heels >= 0] if is_even else heels
        first = self.at(heels, like.line(heels) if like and like.covers(start_deg, end_deg) else None)
        values, slopes = first.values, first.slopes
        if is_even:
            values[0, 0], slopes[0, 1:] = values[0, 0] * 0, 0.0
        if is_even or (start_deg == -end_deg and _is_odd(values, self.solid.size)):
            half = self._refined(*(each[heels >= 0] for each in (heels, values, slopes)))
            return half and half.with_mirror_image()
        return self._refined(heels, values, slopes)

    def _is_even(self) -> bool:
        """Whether the ship is plainly alike on both sides."""
        is_plain = not self.liquids and abs(self.gravity_m[1]) < _SAME
        return is_plain and isinstance(self.solid, Solid) and bool(mirror_images([self.solid]))

    def _refined(self, heels: Array, values: Array, slopes: Array) -> "Sweep | None":
        rough = np.ones(len(heels) - 1, dtype=bool)
        for _ in range(_HALVINGS):
            afloat = np.isfinite(values[:, 0])
            pieces = np.flatnonzero(rough & (afloat[:-1] | afloat[1:]))
            if not len(pieces):
                break
            step = np.diff(heels)[pieces]
            middles = heels[pieces] + step / 2
            line = hermite(heels, values, slopes)
            expected = line(middles)
            found = self.at(middles, expected)
            error = np.abs(found.gz_m - expected[:, 0]) + np.abs(found.slopes[:, 0] - line(middles, 1)[:, 0]) * step / 4
            rough[:] = False
            rough[pieces] = ~(error < _CURVE_ERROR * self.solid.size)
            rough = np.insert(rough, pieces + 1, rough[pieces])
            heels = np.insert(heels, pieces + 1, middles)
            values = np.insert(values, pieces + 1, found.values, axis=0)
            slopes = np.insert(slopes, pieces + 1, found.slopes, axis=0)
        values[(heels == 0) & (np.abs(values[:, 0]) < ZERO_LEVER_M), 0] = 0.0
        lost = heels[np.isnan(values[:, 0])]
        keep = (heels > lost[lost <= 0].max(initial=-inf)) & (heels < lost[lost >= 0].min(initial=inf))
        return Sweep(heels[keep], values[keep], slopes[keep]) if keep.sum() > 1 else None


def _is_odd(values: Array, size_m: float) -> bool:
    """Whether the ship heels alike to both sides."""
    return bool(np.abs(values - values[::-1] * _MIRROR).max() < _SAME * size_m)


@dataclass(frozen=True, eq=False)
class Sweep:
    """GZ and the waterplane as smooth functions of heel, positive to starboard."""

    heels_deg: Array
    values: Array
    slopes: Array

    @cached_property
    def line(self) -> PPoly:
        return hermite(self.heels_deg, self.values, self.slopes)

    @property
    def curve(self) -> GzCurve:
        return GzCurve(self.heels_deg, self.values[:, 0], self.slopes[:, 0])

    def covers(self, start_deg: float, end_deg: float) -> bool:
        return bool(self.heels_deg[0] <= start_deg and end_deg <= self.heels_deg[-1])

    def mirrored(self) -> "Sweep":
        return Sweep(0.0 - self.heels_deg[::-1], self.values[::-1] * _MIRROR, self.slopes[::-1] * -_MIRROR)

    def with_mirror_image(self) -> "Sweep":
        """A sweep to starboard, and the same to port."""
        port = self.mirrored()
        return Sweep(
            np.concatenate([port.heels_deg[:-1], self.heels_deg]),
            np.concatenate([port.values[:-1], self.values]),
            np.concatenate([port.slopes[:-1], self.slopes]),
        )

    def freeboards_m(self, points_m: Array, heels_deg: Array | float) -> Array:
        """Heights above the water, shaped (point, heel)."""
        heels = np.atleast_1d(heels_deg)
        _, trim, level = self.line(heels).T
        return points_m @ frames(heels * RAD, trim)[:, 2].T - level

    def freeboards_at_m(self, points_m: Array, heel_deg: float) -> Array:
        """The same at one heel, as a search asks it thousands of times."""
        trim, level = (column(heel_deg) for column in self._waterplane)
        heel = heel_deg * RAD
        return points_m @ np.array([sin(trim), -cos(trim) * sin(heel), cos(trim) * cos(heel)]) - level

    @cached_property
    def _waterplane(self) -> list[Cubics]:
        heels = self.heels_deg.tolist()
        return [Cubics(heels, self.values[:, at].tolist(), self.slopes[:, at].tolist()) for at in (1, 2)]

    def immersion(self, points_m: Array, way: int, start_deg: float = 0.0) -> tuple[float, int | None]:
        """The heel to starboard (way 1) or port (-1) at which the first point goes under, and that point's row."""
        nodes = np.sort(self.heels_deg * way)
        heels = np.concatenate([[start_deg], nodes[nodes > start_deg]])
        freeboards = self.freeboards_m(points_m, heels * way)
        for rounds_left in (2, 1, 0):
            wet = (freeboards <= 0).any(axis=0)
            if not wet.any():
                return inf, None
            if not (first := int(wet.argmax())):
                return float(heels[0]), int(freeboards[:, 0].argmin())
            if rounds_left:
                heels = heels[first - 1] * (1 - _CLOSER) + heels[first] * _CLOSER
                freeboards = self.freeboards_m(points_m, heels * way)
        # The last step is about a hundredth of a degree, and straight.
        rows = np.flatnonzero(freeboards[:, first] <= 0)
        above, below = freeboards[rows, first - 1], freeboards[rows, first]
        shares = above / (above - below)
        return float(heels[first - 1] + shares.min() * (heels[first] - heels[first - 1])), int(rows[shares.argmin()])

    def within(self, start_deg: float, end_deg: float) -> "Sweep":
        inside = self.heels_deg[(self.heels_deg > start_deg + 1e-6) & (self.heels_deg < end_deg - 1e-6)]
        heels = np.concatenate([[max(start_deg, self.heels_deg[0])], inside, [min(end_deg, self.heels_deg[-1])]])
        heels = np.unique(heels)
        return Sweep(heels, self.line(heels), self.line(heels, 1))
