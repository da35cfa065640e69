"""The hull girder under its weights and buoyancy: shear force and bending moment at every section."""

from collections.abc import Sequence
from math import isnan

import numpy as np

from stabbatch.geometry.solid import Array
from stabbatch.model.features.strength import KN_PER_T, Line, StrengthCurves, StrengthPoint, StrengthStep
from stabbatch.stability.strength.permissible import Band, percents
from stabbatch.stability.strength.strips import Strips

# Between so many sections, and the ends of every strip, no peak is missed by more than about 1 part in 100,000.
_EVEN_SECTIONS = 1000
_DRAWN_COLUMNS = 250
# Of the ship's weight, or of its weight times its length: the rounding of the running sums.
_NOISE = 1e-8


class Girder:
    """Every section is taken twice, on its aft and on its fore side, since shear jumps at a point load."""

    def __init__(self, weight: Strips, buoyancy: Strips, bands: tuple[Band, Band], places_m: Sequence[float]) -> None:
        self._weight, self._bands = weight, bands
        ends = np.concatenate([weight.aft_m, weight.fwd_m, buoyancy.aft_m, buoyancy.fwd_m, places_m])
        self.x_m = np.unique(np.append(ends, np.linspace(ends.min(), ends.max(), _EVEN_SECTIONS + 1))).repeat(2)
        is_fore_side = np.arange(len(self.x_m)) % 2 == 1
        self._down, self._up = (np.array(strips.aft_of(self.x_m, is_fore_side)) for strips in (weight, buoyancy))
        net = (self._down - self._up)[1:]
        net[np.abs(net) < _NOISE * weight.total_t * np.array([[1.0], [np.ptp(ends)]])] = 0.0
        self.forces = KN_PER_T * net  # shear, moment
        self._limits = np.array([band.limits(self.x_m, row) for band, row in zip(bands, self.forces, strict=True)])
        self._percents = percents(self.forces, self._limits)

    def section_at(self, x_m: float) -> int:
        """The side on which shear is worse."""
        aft = int(self.x_m.searchsorted(x_m))
        shares = self._percents[0, aft : aft + 2]
        return aft + int(np.argmax(np.abs(self.forces[0, aft : aft + 2]) if np.isnan(shares).any() else shares))

    def greatest(self) -> list[int]:
        """The sections of the greatest shear and the greatest moment."""
        return np.abs(self.forces).argmax(axis=1).tolist()

    def governing(self) -> list[int | None]:
        """The sections where each takes the greatest share of its limit."""
        return [None if np.isnan(row).all() else int(np.nanargmax(row)) for row in self._percents]

    def point(self, section: int, name: str) -> StrengthPoint:
        judged = [*self._limits[:, section].tolist(), *self._percents[:, section].tolist()]
        shear_kn, moment_knm = self.forces[:, section].tolist()
        known = (None if isnan(each) else each for each in judged)
        return StrengthPoint(name, float(self.x_m[section]), shear_kn, moment_knm, *known)

    def steps(self, names: dict[int, str]) -> tuple[StrengthStep, ...]:
        """From the aft end to the fore end, through the named sections."""
        names = {0: "Aft end", len(self.x_m) - 1: "Fore end"} | names
        sections = sorted(names)
        x_m = self.x_m[sections]
        sums = [
            each
            for _, weights, moments in (self._down[:, sections], self._up[:, sections])
            for each in (weights, weights * x_m - moments)
        ]
        gains = np.diff(sums, prepend=0.0).T.tolist()
        return tuple(StrengthStep(self.point(at, names[at]), *gain) for at, gain in zip(sections, gains, strict=True))

    def curves(self) -> StrengthCurves:
        weight, ends_m = self._weight, (float(self.x_m[0]), float(self.x_m[-1]))
        is_point = weight.aft_m == weight.fwd_m
        return StrengthCurves(
            weight_t_m=self._thinned(self._down[0]),
            buoyancy_t_m=self._thinned(self._up[0]),
            point_loads_t=tuple(
                zip(weight.centre_m[is_point].tolist(), weight.weight_t[is_point].tolist(), strict=True)
            ),
            shear_kn=self._thinned(self.forces[0]),
            moment_knm=self._thinned(self.forces[1]),
            shear_limits_kn=self._bands[0].lines(*ends_m),
            moment_limits_knm=self._bands[1].lines(*ends_m),
        )

    def _thinned(self, values: Array) -> Line:
        """The least and the greatest of each run of sections, so that steps and peaks are still drawn."""
        run = -(-len(values) // _DRAWN_COLUMNS)
        runs = np.append(values, np.full(-len(values) % run, values[-1])).reshape(-1, run)
        starts = run * np.arange(len(runs))
        kept = np.unique([*(starts + runs.argmin(axis=1)), *(starts + runs.argmax(axis=1)), 0, len(values) - 1])
        return tuple(zip(self.x_m[kept].tolist(), values[kept].tolist(), strict=True))
