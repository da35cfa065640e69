"""GZ curves that need no hull: from a KN or GZ table, and by the wall-sided formula. All are for G at the keel."""

from collections.abc import Sequence

import numpy as np
from scipy.interpolate import CubicSpline

from stabbatch.geometry.solid import Array
from stabbatch.model.messages import MissingDataError
from stabbatch.model.tables import LeverRow
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, RAD, GzCurve
from stabbatch.stability.given.interpolation import DraftAt, Table, cautious

COARSE_DEG = 5.0  # a first angle beyond this
_NODE_STEP_DEG = 2.5
# KM agrees with a table whose own slope at the origin is this near to it.
_AGREES_M, _AGREES_SHARE = 0.05, 0.015


class LeverTable(Table[LeverRow]):
    def __init__(self, name: str, rows: Sequence[LeverRow]) -> None:
        self.heels_deg = np.array(sorted({heel for row in rows for heel in row.heels_deg if 0 < heel <= 180}))
        super().__init__(name, rows, self._kn_m, [cautious] * len(self.heels_deg))

    def _kn_m(self, row: LeverRow) -> list[float]:
        levers = dict(zip(row.heels_deg, row.levers_m, strict=True))
        return [levers.get(heel, np.nan) + row.kg_m * np.sin(heel * RAD) for heel in self.heels_deg]

    def kn_curve(self, displacement_t: float, trim_m: float, draft_at: DraftAt, km_m: float | None = None) -> GzCurve:
        return spline_curve(self.name, self.heels_deg, self.at(displacement_t, trim_m, draft_at), km_m)


def spline_curve(name: str, heels_deg: Array, kn_m: Array, km_m: float | None) -> GzCurve:
    """An odd cubic spline through the table, with KM as its slope at the origin where the two agree."""
    heels, kn = np.append(0.0, heels_deg[np.isfinite(kn_m)]), np.append(0.0, kn_m[np.isfinite(kn_m)])
    if len(heels) < 2:
        raise MissingDataError(f"the {name} table has no values at this displacement")
    # What is left after taking out the sine is small and slow, so the spline's own error is too.
    pole_m = kn[1] / np.sin(heels[1] * RAD)
    rest = kn - pole_m * np.sin(heels * RAD)
    far_end = "not-a-knot" if len(heels) > 2 else "natural"
    spline = CubicSpline(heels, rest, bc_type=("natural", far_end))
    slope_m = pole_m + float(spline(0, 1)) / RAD
    # A coarse table can start far too steeply, as when the deck edge goes under between its first angles.
    if km_m is not None and (agrees(km_m, slope_m) or (heels[1] > COARSE_DEG and 0.9 * slope_m < km_m < slope_m)):
        spline = CubicSpline(heels, rest, bc_type=((1, (km_m - pole_m) * RAD), far_end))
    end_deg = min(float(heels[-1]), LAST_HEEL_DEG)
    nodes = np.unique(
        np.concatenate([np.arange(0, end_deg, _NODE_STEP_DEG), heels[heels < end_deg], [end_deg]]).round(9)
    )
    why = None if end_deg == LAST_HEEL_DEG else f"the {name} table ends at {end_deg:g}°"
    return _odd(nodes, spline(nodes), spline(nodes, 1), why).shifted(rise_m=-pole_m)


def agrees(km_m: float, table_slope_m: float) -> bool:
    return abs(km_m - table_slope_m) <= max(_AGREES_M, _AGREES_SHARE * km_m)


def wall_sided_curve(km_m: float, bm_m: float, end_deg: float, why_it_ends: str) -> GzCurve:
    """KN = sin φ · (KM + ½ BM tan² φ)."""
    nodes = np.linspace(0, end_deg, int(end_deg) + 2)
    sin, tan = np.sin(nodes * RAD), np.tan(nodes * RAD)
    slopes = bm_m / 2 * tan**2 * (np.cos(nodes * RAD) + 2 / np.cos(nodes * RAD)) * RAD
    return _odd(nodes, bm_m / 2 * sin * tan**2, slopes, why_it_ends).shifted(rise_m=-km_m)


def _odd(heels_deg: Array, levers_m: Array, slopes: Array, why_it_ends: str | None) -> GzCurve:
    def both_sides(values: Array, sign: int) -> Array:
        return np.concatenate([sign * values[:0:-1], values])

    return GzCurve(both_sides(heels_deg, -1), both_sides(levers_m, -1), both_sides(slopes, 1), why_it_ends)
