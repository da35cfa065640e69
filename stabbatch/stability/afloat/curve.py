"""The one GZ-curve type. Every source makes it and every rule reads it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from math import pi

import numpy as np
from scipy.interpolate import PPoly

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
    def _integral(self) -> PPoly:
        return self.line.antiderivative()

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
        return float(self.line(heel_deg))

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
        first, last = self._integral([start_deg, end_deg])
        return float(last - first) * RAD

    def peak(self, start_deg: float, end_deg: float) -> tuple[float, float]:
        """The angle and value of the greatest lever between two angles."""
        self.require(end_deg)
        turning = self._turning_deg
        places = np.concatenate([[start_deg], turning[(turning > start_deg) & (turning < end_deg)], [end_deg]])
        levers = self.line(places)
        return float(places[levers.argmax()]), float(levers.max())

    def humps(self, start_deg: float, end_deg: float) -> list[float]:
        turning = self._turning_deg
        return [float(heel) for heel in turning if start_deg < heel < end_deg and self.line(heel, 2) < 0]

    def positive_ranges(self, start_deg: float = 0.0) -> list[tuple[float, float | None]]:
        """Where the lever is positive from the start on. A range that runs to the curve's end has no second angle."""
        if start_deg >= self.end_deg:
            return []
        roots = self._roots_deg
        edges = np.concatenate(
            [[start_deg], roots[(roots > start_deg + 1e-6) & (roots < self.end_deg)], [self.end_deg]]
        )
        positive = np.concatenate([[False], self.line((edges[:-1] + edges[1:]) / 2) > 0, [False]])
        changes = edges[positive[1:] != positive[:-1]].tolist()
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
    def _roots_deg(self) -> Array:
        # A cubic stays between its Bézier points, so few pieces need solving.
        reach = np.diff(self.heels_deg) / 3
        first, last = self.levers_m[:-1], self.levers_m[1:]
        bezier = np.array(
            [first, first + reach * self.slopes_m_per_deg[:-1], last - reach * self.slopes_m_per_deg[1:], last]
        )
        roots = [
            PPoly.construct_fast(
                self.line.c[:, piece : piece + 1].copy(), self.heels_deg[piece : piece + 2].copy()
            ).roots(extrapolate=False)
            for piece in np.flatnonzero((bezier.min(axis=0) <= 0) & (bezier.max(axis=0) >= 0))
        ]
        # A root on a joint can slip between two pieces.
        found = np.unique(np.concatenate([*roots, self.heels_deg[np.abs(self.levers_m) < 1e-11]]))
        found = found[np.isfinite(found)]
        return found[np.diff(found, prepend=-np.inf) > 1e-7]

    @cached_property
    def _turning_deg(self) -> Array:
        roots = self.line.derivative().roots(extrapolate=False)
        return np.unique(
            np.concatenate([roots[np.isfinite(roots)], self.heels_deg[np.abs(self.slopes_m_per_deg) < 1e-12]])
        )
