"""The one GZ-curve type. Every source makes it and every rule reads it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf, pi

import numpy as np
from scipy.interpolate import PPoly

from stabbatch.geometry.cubics import Cubics
from stabbatch.geometry.solid import Array
from stabbatch.model.messages import MissingDataError

RAD = pi / 180
LAST_HEEL_DEG = 90.0
# A lever this small is the noise of the sums, and no list.
ZERO_LEVER_M = 1e-7

Lever = Callable[[Array], Array]  # metres against degrees


def hermite(x: Array, values: Array, slopes: Array) -> PPoly:
    """scipy's CubicHermiteSpline without its checks, which cost more than a criterion does."""
    step = np.diff(x).reshape(-1, *[1] * (values.ndim - 1))
    secant = np.diff(values, axis=0) / step
    twist = (slopes[:-1] + slopes[1:] - 2 * secant) / step
    return PPoly.construct_fast(
        np.array([twist / step, (secant - slopes[:-1]) / step - twist, slopes[:-1], values[:-1]]), x
    )


@dataclass(frozen=True, eq=False)
class GzCurve:
    """Cubics through levers and their slopes, to both sides of upright. Nothing is known beyond its ends."""

    heels_deg: Array  # rising, with 0 among them
    levers_m: Array
    slopes_m_per_deg: Array
    why_it_ends: str | None = None  # None: it is whole, reaching 90° or the angle at which the ship is lost

    @cached_property
    def line(self) -> PPoly:
        return hermite(self.heels_deg, self.levers_m, self.slopes_m_per_deg)

    @cached_property
    def _cubics(self) -> Cubics:
        return Cubics(self.heels_deg.tolist(), self.levers_m.tolist(), self.slopes_m_per_deg.tolist())

    @property
    def end_deg(self) -> float:
        return float(self.heels_deg[-1])

    @property
    def upright_m(self) -> float:
        return float(self.levers_m[self.heels_deg.searchsorted(0)])

    @property
    def gm_m(self) -> float:
        return float(self.slopes_m_per_deg[self.heels_deg.searchsorted(0)]) / RAD

    def __call__(self, heel_deg: float) -> float:
        self.require(heel_deg)
        return self._cubics(heel_deg)

    def require(self, heel_deg: float) -> None:
        if not self.heels_deg[0] - 1e-9 <= heel_deg <= self.end_deg + 1e-9:
            raise self.too_short(f"GZ is needed to {abs(heel_deg):.3g}°")

    def too_short(self, need: str) -> MissingDataError:
        return MissingDataError(f"{need}, but {self.why_it_ends or f'the curve ends at {self.end_deg:.3g}°'}")

    def area(self, start_deg: float, end_deg: float) -> float:
        """In m·rad; nothing if the end is not past the start."""
        if end_deg <= start_deg:
            return 0.0
        self.require(start_deg)
        self.require(end_deg)
        return self._cubics.area(start_deg, end_deg) * RAD

    def peak(self, start_deg: float, end_deg: float) -> tuple[float, float]:
        """The angle and value of the greatest lever between two angles."""
        self.require(end_deg)
        places = [start_deg, *(heel for heel in self._turning_deg if start_deg < heel < end_deg), end_deg]
        heel_deg = float(max(places, key=self._cubics))
        return heel_deg, self._cubics(heel_deg)

    def humps(self, start_deg: float, end_deg: float) -> list[float]:
        turning = self._turning_deg
        return [float(heel) for heel in turning if start_deg < heel < end_deg and self.line(heel, 2) < 0]

    def positive_ranges(self, start_deg: float = 0.0) -> list[tuple[float, float | None]]:
        """Where the lever is positive from the start on. A range that runs to the curve's end has no second angle."""
        if start_deg >= self.end_deg:
            return []
        end_deg = self.end_deg
        edges = [float(start_deg), *(root for root in self._roots_deg if start_deg + 1e-6 < root < end_deg), end_deg]
        positive = [False, *(self._cubics((first + last) / 2) > 0 for first, last in pairwise(edges)), False]
        changes = [edge for edge, (before, after) in zip(edges, pairwise(positive), strict=True) if before != after]
        return [
            (up, None if down == self.end_deg else down) for up, down in zip(changes[::2], changes[1::2], strict=True)
        ]

    @cached_property
    def stable_range(self) -> tuple[float, float | None] | None:
        """The angle of rest on this side, and the vanishing angle. None where the lever never rights the ship."""
        ranges = self.positive_ranges()
        # Listed away from this side with negative GM, the ship can still flop over to a loll on it.
        if len(ranges) > 1 and self.gm_m < 0 and self.upright_m > ZERO_LEVER_M:
            return ranges[1]
        return ranges[0] if ranges else None

    def minus(self, arm: Lever) -> "GzCurve":
        step_deg = 1e-4
        slopes = (arm(self.heels_deg + step_deg) - arm(self.heels_deg - step_deg)) / (2 * step_deg)
        return replace(
            self, levers_m=self.levers_m - arm(self.heels_deg), slopes_m_per_deg=self.slopes_m_per_deg - slopes
        )

    def shifted(self, rise_m: float = 0.0, across_m: float = 0.0) -> "GzCurve":
        """For a G that is higher, and further towards positive heel."""
        sin, cos = np.sin(self.heels_deg * RAD), np.cos(self.heels_deg * RAD)
        return replace(
            self,
            levers_m=self.levers_m - rise_m * sin - across_m * cos,
            slopes_m_per_deg=self.slopes_m_per_deg - (rise_m * cos - across_m * sin) * RAD,
        )

    def mirrored(self) -> "GzCurve":
        """The same ship, with positive heel to the other side."""
        return GzCurve(0.0 - self.heels_deg[::-1], -self.levers_m[::-1], self.slopes_m_per_deg[::-1], self.why_it_ends)

    def points(self, start_deg: float, end_deg: float) -> tuple[tuple[float, float], ...]:
        heels = np.linspace(start_deg, end_deg, max(2, int(end_deg - start_deg) + 1))
        return tuple(zip(heels.tolist(), self.line(heels).tolist(), strict=True))

    @cached_property
    def _roots_deg(self) -> list[float]:
        # A root on a joint can slip between two pieces.
        joints = [
            heel for heel, lever in zip(self._cubics.joints, self.levers_m.tolist(), strict=True) if abs(lever) < 1e-11
        ]
        found = sorted(self._cubics.crossings() + joints)
        return [heel for before, heel in zip([-inf, *found], found, strict=False) if heel - before > 1e-7]

    @cached_property
    def _turning_deg(self) -> list[float]:
        return sorted({*self._cubics.turns(), *self.heels_deg[np.abs(self.slopes_m_per_deg) < 1e-12].tolist()})
