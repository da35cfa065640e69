"""Limiting curves away from even keel: which trims, the LCG that gives one, and the envelope."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, copysign, floor, log10

import numpy as np

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.messages import MissingDataError
from stabbatch.model.results import LimitPoint, TrimLimits
from stabbatch.model.settings import Method, Settings
from stabbatch.stability.afloat.intact import SMALL_TRIM, method_of
from stabbatch.stability.given.trim_reach import trim_text
from stabbatch.stability.particulars import Particulars


def wanted_trims_m(particulars: Particulars, conditions: Sequence[ConditionResult]) -> list[float]:
    """The Report trims; or else the conditions' greatest each way, rounded outwards, where it is not small."""
    if typed := particulars.vessel.report_trims_m:
        return sorted(set(typed) - {0.0})
    if (lpp_m := particulars.vessel.lpp_m) is None:
        return []
    trims_m = [each.flotation.trim_m or 0.0 for each in conditions if each.status in ("pass", "fail")]
    step_m = 10.0 ** floor(log10(SMALL_TRIM * lpp_m))
    ends_m = (min([0.0, *trims_m]), max([0.0, *trims_m]))
    return [
        round(copysign(ceil(abs(end) / step_m) * step_m, end), 6) for end in ends_m if abs(end) > SMALL_TRIM * lpp_m
    ]


def tabulated_trims_m(particulars: Particulars, settings: Settings) -> tuple[float, float]:
    """Between which trims the levers differ with trim."""
    method = method_of(particulars, settings)
    if method == Method.HULL:
        return -np.inf, np.inf
    table = {Method.KN_TABLE: particulars.kn, Method.GZ_TABLE: particulars.gz}.get(method)
    return (table.layers[0].trim_m, table.layers[-1].trim_m) if table and len(table.layers) > 1 else (0.0, 0.0)


def lcg_for_m(particulars: Particulars, settings: Settings, displacement_t: float, kg_m: float, trim_m: float) -> float:
    """G is plumb above B, and with the stern down the plumb line leans forward in the ship."""
    hull, lpp_m = particulars.hull, particulars.vessel.lpp_m
    if particulars.hydrostatics and settings.method != Method.HULL:
        table = particulars.hydrostatics
        row = table.row_at(particulars.in_table_water(displacement_t, particulars.density_t_m3), trim_m)
        if row.lcb_m is not None:
            height_m = 0.0 if row.kb_m is None or not lpp_m else (kg_m - row.kb_m) / lpp_m
            return row.lcb_m + height_m * table.nearest_trim_m(trim_m)
    volume_m3 = displacement_t / particulars.density_t_m3
    if hull is None or volume_m3 >= hull.solid.volume:
        raise MissingDataError(f"no LCB is known at {trim_text(trim_m)}")
    lcb_m, _, kb_m = hull.settle(np.array([volume_m3]), trim_m)[1].centroid[0].tolist()
    return lcb_m + (kg_m - kb_m) * trim_m / hull.lpp_m


def envelope(curves: Sequence[TrimLimits]) -> tuple[LimitPoint, ...]:
    """Each form of the limit at its strictest, which need not be at one trim. It is open where any trim is."""
    level = next(curve for curve in curves if curve.trim_m == 0)
    points = []
    for index, at_level in enumerate(level.points):
        by_trim = {curve.trim_m: curve.points[index] for curve in curves}
        trim_m, worst = min(by_trim.items(), key=lambda pair: -np.inf if pair[1].max_kg_m is None else pair[1].max_kg_m)
        gms_m = [point.min_gm_m for point in by_trim.values() if point.min_gm_m is not None]
        points.append(
            replace(
                worst,
                draft_m=at_level.draft_m,
                min_gm_m=max(gms_m) if len(gms_m) == len(curves) else None,
                governing_title=f"{worst.governing_title or 'No limit is found'}, at {trim_text(trim_m)}",
            )
        )
    return tuple(points)
