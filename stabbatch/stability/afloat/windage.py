"""The side area above the water, from a given figure, a profile, a table by draft or a list of areas."""

from dataclasses import dataclass

import numpy as np

from stabbatch.geometry.clipping import moments_below
from stabbatch.geometry.solid import Array
from stabbatch.model.arrangement import Windage, WindageOutline
from stabbatch.model.condition_results import Flotation
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Settings
from stabbatch.stability.given.interpolation import column
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars, applies

_STRIPS = 40


@dataclass(frozen=True)
class Sail:
    """Parts of the side area with the heights of their centres above the waterline."""

    areas_m2: Array
    heights_m: Array
    draft_m: float
    basis: str
    in_strips: bool = False

    @property
    def area_m2(self) -> float:
        return float(self.areas_m2.sum())

    @property
    def height_m(self) -> float:
        return float(self.areas_m2 @ self.heights_m) / self.area_m2

    @property
    def lever_m(self) -> float:
        """Down to half draft."""
        return self.height_m + self.draft_m / 2


def has_windage(particulars: Particulars, settings: Settings) -> bool:
    windage = particulars.ship.windage
    return bool(
        settings.windage_area_m2 or settings.windage_lever_m or windage.outlines or windage.areas or windage.table
    )


def sail(
    particulars: Particulars,
    settings: Settings,
    condition: str | None,
    flotation: Flotation,
    table_t: float,
    log: CalculationLog,
) -> Sail:
    """A figure typed for a condition stands. One on Vessel never hides a greater windage on the sheet."""
    area_m2, lever_m, draft_m = settings.windage_area_m2, settings.windage_lever_m, flotation.draft_mid_m or 0.0
    windage = particulars.ship.windage
    if not area_m2 and not lever_m:
        return _from_sheet(particulars, windage, condition, flotation, table_t, log)
    if not area_m2 or not lever_m:
        raise MissingDataError(f"no Windage {'lever' if area_m2 else 'area'} is given")
    typed = Sail(np.array([area_m2]), np.array([lever_m - draft_m / 2]), draft_m, "as given")
    if condition is not None and area_m2 != particulars.ship.settings.windage_area_m2:
        named = [part.conditions for part in windage.outlines] + [part.conditions for part in windage.areas]
        if windage.table or any(applies(conditions, condition) for conditions in named):
            log.not_used("Windage sheet", "the condition has its own Windage area")
        return typed
    extra = Windage(
        outlines=tuple(part for part in windage.outlines if part.conditions and applies(part.conditions, condition)),
        areas=tuple(part for part in windage.areas if part.conditions and applies(part.conditions, condition)),
    )
    if extra.outlines or extra.areas:
        more = _from_sheet(particulars, extra, condition, flotation, table_t, CalculationLog(), is_whole=False)
        parts = np.append(typed.areas_m2, more.areas_m2), np.append(typed.heights_m, more.heights_m)
        typed = Sail(*parts, draft_m, "as given, with this condition's own parts")
    if (
        not windage.table
        and all(part.conditions for part in windage.outlines)
        and all(part.conditions for part in windage.areas)
    ):
        return typed
    listed = _from_sheet(particulars, windage, condition, flotation, table_t, log, is_whole=False)
    text = (
        "Windage is given both on Vessel and on its own sheet. The one with the greater moment is used, not their sum."
    )
    log.warn(text, settings.cell("windage_area_m2"))
    worse = max(typed, listed, key=lambda each: each.area_m2 * each.lever_m)
    log.not_used("Windage sheet" if worse is typed else "Windage area on Vessel", "the other has the greater moment")
    return worse


def _from_sheet(
    particulars: Particulars,
    windage: Windage,
    condition: str | None,
    flotation: Flotation,
    table_displacement_t: float,
    log: CalculationLog,
    *,
    is_whole: bool = True,
) -> Sail:
    draft_m, lpp_m = flotation.draft_mid_m, particulars.vessel.lpp_m
    outlines = [part for part in windage.outlines if applies(part.conditions, condition)]
    areas = [part for part in windage.areas if applies(part.conditions, condition)]
    if not (outlines or areas or windage.table):
        raise MissingDataError("no windage is given: add a Windage sheet, or Windage area and Windage lever")
    if draft_m is None:
        raise MissingDataError("the windage needs the draft: add a Hydrostatics table or a Mean draft")
    parts = [(area.area_m2, max(0.0, area.above_base_m - draft_m)) for area in areas]
    if windage.table:
        parts.append(_from_table(particulars, table_displacement_t, flotation.trim_m or 0.0, draft_m))
    if outlines:
        parts += _strips(
            outlines, draft_m, flotation.trim_m or 0.0, lpp_m, must_reach_water=is_whole and not windage.table
        )
    elif not windage.table and windage.areas_draft_m is not None and lpp_m:
        exposed_m = windage.areas_draft_m - draft_m
        parts.append((max(0.0, exposed_m) * lpp_m, exposed_m / 2))
    elif not windage.table:
        log.default("Windage areas", "the same at every draft", "no draft is given for the list")
        if is_whole:
            remedy = 'type "Measured at draft" above it' + ("" if lpp_m else ", and Lpp on Vessel")
            log.not_checked("Windage at this draft", f"the list of areas serves every draft: {remedy}")
    areas_m2, heights_m = np.array(parts).reshape(-1, 2).T
    if areas_m2.sum() <= 0:
        raise MissingDataError("none of the windage is above the water: check its heights")
    basis = "table by draft" if windage.table else "side profile" if outlines else "list of areas"
    return Sail(areas_m2, heights_m, draft_m, basis, in_strips=bool(outlines) and not windage.table)


def _from_table(particulars: Particulars, table_t: float, trim_m: float, draft_m: float) -> tuple[float, float]:
    def value(name: str) -> float | None:
        table = column("Windage", particulars.ship.windage.table, name)
        return float(table.at(table_t, trim_m, lambda *_: draft_m)[0]) if table else None

    for name, below_m in (("lever_m", draft_m / 2), ("above_base_m", draft_m), ("above_waterline_m", 0.0)):
        if (height_m := value(name)) is not None:
            return value("area_m2") or 0.0, height_m - below_m
    raise MissingDataError("the Windage table has no lever or height of centre")


def _strips(
    outlines: list[WindageOutline], draft_m: float, trim_m: float, lpp_m: float | None, *, must_reach_water: bool
) -> list[tuple[float, float]]:
    """The outlines above the trimmed waterline, in level strips."""
    slope = trim_m / lpp_m if lpp_m else 0.0
    # Sheared so that the waterline is level: areas and heights above it stay as they are.
    shapes = [
        np.array([(x, z - draft_m + slope * (x - (lpp_m or 0.0) / 2)) for x, z in outline.points_m])
        for outline in outlines
    ]
    lowest_m = min(z for outline in outlines for _, z in outline.points_m)
    if must_reach_water and lowest_m > draft_m - abs(trim_m) / 2 + 1e-3 and lowest_m > 0:
        raise MissingDataError(
            f"the Windage profile stops at z = {lowest_m:g} m, above the waterline: draw it down to the keel"
        )
    top_m = max(shape[:, 1].max() for shape in shapes)
    levels_m = np.linspace(0, max(top_m, 0.0), _STRIPS + 1)
    areas, moments = np.diff(np.sum([moments_below(shape, levels_m) for shape in shapes], axis=0))
    return [(area, moment / area) for area, moment in zip(areas.tolist(), moments.tolist(), strict=True) if area > 1e-9]
