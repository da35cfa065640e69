"""Weight or buoyancy along the ship, as trapezoids and points. Their sums are exact at every section."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from stabbatch.geometry.solid import Array

# Shorter than this is a point: the slope of such a strip would drown the running sums in rounding.
SHORTEST_M = 0.001


@dataclass(frozen=True)
class Strips:
    """One entry for each strip. Every centre lies in the middle third of its strip."""

    aft_m: Array
    fwd_m: Array
    weight_t: Array
    centre_m: Array

    @classmethod
    def between(cls, aft_m: ArrayLike, fwd_m: ArrayLike, weight_t: ArrayLike, centre_m: ArrayLike) -> "Strips":
        """Outside the middle third a trapezoid would go negative, so it becomes a triangle from the nearer end."""
        aft, fwd, weight, centre = (np.array(each, dtype=float, ndmin=1) for each in (aft_m, fwd_m, weight_t, centre_m))
        centre = np.clip(centre, aft, fwd)
        aft, fwd = np.maximum(aft, fwd - 3 * (fwd - centre)), np.minimum(fwd, aft + 3 * (centre - aft))
        is_point = fwd - aft < SHORTEST_M
        return cls(np.where(is_point, centre, aft), np.where(is_point, centre, fwd), weight, centre)

    @classmethod
    def under(cls, x_m: Array, t_per_m: Array) -> "Strips":
        """What lies under straight lines between ordinates."""
        aft, fwd, length = t_per_m[:-1], t_per_m[1:], np.diff(x_m)
        share = (aft + 2 * fwd) / np.where(aft + fwd > 0, 3 * (aft + fwd), 1.0)
        return cls.between(x_m[:-1], x_m[1:], (aft + fwd) / 2 * length, x_m[:-1] + share * length)

    @classmethod
    def joined(cls, parts: Iterable["Strips"]) -> "Strips":
        columns = zip(*((part.aft_m, part.fwd_m, part.weight_t, part.centre_m) for part in parts), strict=True)
        return cls(*map(np.concatenate, columns))

    @property
    def total_t(self) -> float:
        return float(self.weight_t.sum())

    @property
    def lcg_m(self) -> float:
        return float(self.weight_t @ self.centre_m) / self.total_t

    @property
    def ends_m(self) -> tuple[float, float]:
        return float(self.aft_m.min()), float(self.fwd_m.max())

    def fitted(self, weight_t: float, lcg_m: float) -> "Strips | None":
        """Multiplied by the straight line that gives this weight and centre. None if it would go negative."""
        own_m, share = self.lcg_m, self.weight_t / self.total_t
        if abs(lcg_m - own_m) < 1e-9:
            return replace(self, weight_t=share * weight_t)
        arms = self.centre_m - own_m
        spreads = (self.fwd_m - self.aft_m) ** 2 / 12 - (self.centre_m - (self.aft_m + self.fwd_m) / 2) ** 2
        if (spread := float(share @ (spreads + arms**2))) <= 0:
            return None
        tilt = (lcg_m - own_m) / spread
        if min(1 + tilt * (end_m - own_m) for end_m in self.ends_m) <= 0:
            return None
        factors = 1 + tilt * arms
        centres = self.centre_m + tilt * spreads / factors
        return Strips.between(self.aft_m, self.fwd_m, share * factors * weight_t, centres)

    def aft_of(self, x_m: Array, is_fore_side: Array) -> tuple[Array, Array, Array]:
        """At each section: tonnes per metre, the weight aft of it, and that weight's moment about it.

        What starts, ends or stands at a section counts on its fore side.
        """
        length = self.fwd_m - self.aft_m
        per_length = 1 / np.where(length > 0, length, np.inf)
        mean = self.weight_t * per_length
        half_rise = 6 * mean * (self.centre_m - (self.aft_m + self.fwd_m) / 2) * per_length
        slope = 2 * half_rise * per_length
        ends, where = np.unique(np.concatenate([self.aft_m, self.fwd_m]), return_inverse=True)

        def running(at_aft: Array, at_fwd: Array) -> Array:
            return np.bincount(where, np.concatenate([at_aft, at_fwd]), len(ends)).cumsum()

        def before(gains: Array) -> Array:
            return np.concatenate([[0.0], gains[:-1].cumsum()])

        # Each figure just forward of every end, and from there to the sections.
        steps, points = np.diff(ends, append=ends[-1]), np.where(length > 0, 0.0, self.weight_t)
        slopes = running(slope, -slope)
        loads = running(mean - half_rise, -mean - half_rise) + before(slopes * steps)
        weights = running(points, np.zeros_like(points)) + before(steps * (loads + steps * slopes / 2))
        moments = before(steps * (weights + steps * (loads / 2 + steps * slopes / 6)))
        slopes[-1] = loads[-1] = 0.0
        last = np.where(is_fore_side, ends.searchsorted(x_m, "right"), ends.searchsorted(x_m, "left")) - 1
        run = x_m - ends[last]
        slope, load, weight, moment = (
            np.where(last < 0, 0.0, each[last]) for each in (slopes, loads, weights, moments)
        )
        return (
            load + run * slope,
            weight + run * (load + run * slope / 2),
            moment + run * (weight + run * (load / 2 + run * slope / 6)),
        )
