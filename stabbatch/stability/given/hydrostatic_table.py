"""The floating position from the ship's hydrostatic table. Displacements here are in the table's own water."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from stabbatch.model.condition_results import Flotation
from stabbatch.model.messages import MissingDataError
from stabbatch.model.tables import HydrostaticRow
from stabbatch.stability.given.interpolation import OutsideTableError, Table, cautious, known

_COLUMNS = ("draft_m", "km_m", "kb_m", "lcb_m", "lcf_m", "kml_m", "tpc_t_per_cm", "mct_tm_per_cm")


class HydrostaticTable(Table[HydrostaticRow]):
    def __init__(self, rows: Sequence[HydrostaticRow], lpp_m: float | None) -> None:
        smooth = [cautious if name == "km_m" else PchipInterpolator for name in _COLUMNS]
        super().__init__("Hydrostatics", rows, lambda row: [getattr(row, name) for name in _COLUMNS], smooth)
        self._lpp_m = lpp_m

    def row_at(self, displacement_t: float, trim_m: float) -> HydrostaticRow:
        """Beyond the tabulated trims, the nearest table trimmed about its LCF by its MCT."""
        values = self.at(displacement_t, trim_m, self.draft_m)
        columns: dict[str, Any] = dict(zip(_COLUMNS, map(known, values), strict=True))
        row = HydrostaticRow(trim_m=trim_m, displacement_t=displacement_t, **columns)
        lpp_m = self._lpp_m
        if row.mct_tm_per_cm is None and row.kml_m is not None and row.kb_m is not None and lpp_m:
            row = replace(row, mct_tm_per_cm=displacement_t * (row.kml_m - row.kb_m) / (100 * lpp_m))
        if beyond_m := trim_m - self.nearest_trim_m(trim_m):
            if row.draft_m is not None and row.lcf_m is not None and lpp_m:
                row = replace(row, draft_m=row.draft_m + beyond_m * (row.lcf_m / lpp_m - 0.5))
            if row.lcb_m is not None and row.mct_tm_per_cm:
                row = replace(row, lcb_m=row.lcb_m - beyond_m * 100 * row.mct_tm_per_cm / displacement_t)
            else:
                row = replace(row, lcb_m=None)
        return row

    def draft_m(self, displacement_t: float, trim_m: float) -> float:
        if (draft_m := self.row_at(displacement_t, trim_m).draft_m) is None:
            raise MissingDataError("the Hydrostatics table has no Draft column")
        return draft_m

    def displacement_t(self, draft_m: float, trim_m: float) -> float:
        nearest_m = self.nearest_trim_m(trim_m)
        below = [layer for layer in self.layers if layer.trim_m <= nearest_m][-1]
        above = next(layer for layer in self.layers if layer.trim_m >= nearest_m)
        low, high = max(below.keys[0], above.keys[0]), min(below.keys[-1], above.keys[-1])
        least_m, most_m = self.draft_m(low, trim_m), self.draft_m(high, trim_m)
        for end_t, end_m in ((low, least_m), (high, most_m)):
            if abs(draft_m - end_m) <= (1e-3 if low == high else 1e-9) * abs(end_m):
                return float(end_t)
        if not least_m < draft_m < most_m:
            raise OutsideTableError(
                f"the Hydrostatics table covers drafts of {least_m:.3f} to {most_m:.3f} m, "
                f"and the draft is {draft_m:.3f} m"
            )
        return brentq(lambda weight_t: self.draft_m(weight_t, trim_m) - draft_m, low, high)

    def trim_m(self, displacement_t: float, lcg_m: float, kg_m: float) -> float:
        """The trim that brings B under G."""
        levers = []
        for layer in self.layers:
            with suppress(OutsideTableError):
                row = self.row_at(displacement_t, layer.trim_m)
                if row.lcb_m is None:
                    raise MissingDataError("the Hydrostatics table has no LCB column")
                height_m = 0.0 if row.kb_m is None or not self._lpp_m else (kg_m - row.kb_m) / self._lpp_m
                levers.append((row, row.lcb_m + height_m * layer.trim_m - lcg_m))
        for (first, first_m), (second, second_m) in pairwise(levers):
            if first_m >= 0 >= second_m and first_m > second_m:
                return first.trim_m + (second.trim_m - first.trim_m) * first_m / (first_m - second_m)
        if not levers:
            self.level.at(displacement_t)  # raises, naming what the table covers
        row, lever_m = min(levers, key=lambda pair: abs(pair[1]))
        if not row.mct_tm_per_cm and len(levers) > 1:
            # The last two trims tell how fast B moves.
            (first, first_m), (second, second_m) = levers[:2] if row is levers[0][0] else levers[-2:]
            if first_m > second_m:
                return row.trim_m + lever_m * (second.trim_m - first.trim_m) / (first_m - second_m)
        if not row.mct_tm_per_cm:
            raise MissingDataError("the Hydrostatics table has no MCT column")
        return row.trim_m + displacement_t * lever_m / (100 * row.mct_tm_per_cm)

    def flotation(self, displacement_t: float, trim_m: float | None, density_ratio: float) -> Flotation:
        """`density_ratio` is the water's density over the table's. With no trim, on even keel."""
        row = self.row_at(displacement_t, trim_m or 0.0)
        aft_m = fwd_m = None
        if row.draft_m is not None and trim_m is not None:
            aft_m, fwd_m = row.draft_m + trim_m / 2, row.draft_m - trim_m / 2
        return Flotation(
            draft_aft_m=aft_m,
            draft_mid_m=row.draft_m,
            draft_fwd_m=fwd_m,
            trim_m=trim_m,
            km_m=row.km_m,
            kb_m=row.kb_m,
            lcb_m=row.lcb_m,
            lcf_m=row.lcf_m,
            tpc_t_per_cm=row.tpc_t_per_cm and row.tpc_t_per_cm * density_ratio,
            mct_tm_per_cm=row.mct_tm_per_cm and row.mct_tm_per_cm * density_ratio,
        )
