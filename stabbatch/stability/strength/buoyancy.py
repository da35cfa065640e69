"""The buoyancy curve, at the waterline where it balances the weights."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from stabbatch.geometry.fairing import fair
from stabbatch.geometry.solid import Array
from stabbatch.model.condition_results import Flotation
from stabbatch.model.features.strength import BonjeanStation, Closing
from stabbatch.model.messages import MissingDataError
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.strength.slabs import below, slabs
from stabbatch.stability.strength.strips import Strips

_HULL_SLABS = 48
_BONJEAN_STRIPS = 240
_STEPS = 30
# Of the volume, and of its moment over the length. What is left then is spread over the buoyancy curve.
_CLOSED = 1e-5
_NUDGE = 1e-5  # of the length
_LONGEST_STEP = 0.03  # of the length


class Sections(Protocol):
    """What gives buoyancy. Drafts are at midship, and trim is by the stern."""

    name: str
    perpendiculars_m: tuple[float, float]
    depth_m: float

    def sums(self, drafts_m: Array, trims_m: Array) -> Array:
        """Volumes, and their moments about AP."""

    def strips(self, draft_m: float, trim_m: float) -> Strips:
        """In cubic metres. Raises MissingDataError where the waterline is beyond what is known."""


class HullSections:
    name = "hull"

    def __init__(self, hull: Hull) -> None:
        self._hull, self.depth_m = hull, float(hull.solid.high[2])
        self.perpendiculars_m = hull.midship_m - hull.lpp_m / 2, hull.midship_m + hull.lpp_m / 2

    def sums(self, drafts_m: Array, trims_m: Array) -> Array:
        cuts = self._hull.solid.cut(*self._hull.waterplanes(drafts_m, trims_m))
        return np.array([cuts.volume, cuts.volume * cuts.centroid[:, 0]])

    def strips(self, draft_m: float, trim_m: float) -> Strips:
        axes, levels = self._hull.waterplanes(np.array([draft_m]), np.array([trim_m]))
        if self._hull.overtopped(axes, levels)[0]:
            raise MissingDataError(
                "the ship floats above the highest waterline of the offsets: add Deck height to them"
            )
        return slabs(below(self._hull.solid, axes[0, 2], float(levels[0])), _HULL_SLABS)


class BonjeanSections:
    """Straight between a station's drafts, and faired between the stations like offsets."""

    name = "Bonjean table"

    def __init__(self, stations: Sequence[BonjeanStation], lpp_m: float | None) -> None:
        self._stations = stations
        self._x_m = np.array([station.x_m for station in stations])
        self.perpendiculars_m = (0.0, lpp_m) if lpp_m else (stations[0].x_m, stations[-1].x_m)
        self.depth_m = max(station.drafts_m[-1] for station in stations)
        parts = -(-_BONJEAN_STRIPS // (len(stations) - 1))
        places = np.arange((len(stations) - 1) * parts + 1) / parts
        self._fine_m = np.interp(places, np.arange(len(stations)), self._x_m)

    def sums(self, drafts_m: Array, trims_m: Array) -> Array:
        curves = [Strips.under(self._fine_m, areas) for areas in self._areas_m2(drafts_m, trims_m)]
        return np.array([(curve.total_t, curve.weight_t @ curve.centre_m) for curve in curves]).T

    def strips(self, draft_m: float, trim_m: float) -> Strips:
        drafts_m, trims_m = np.array([draft_m]), np.array([trim_m])
        for station, (local_m,) in zip(self._stations, self._local_drafts_m(drafts_m, trims_m), strict=True):
            if local_m > station.drafts_m[-1] + 5e-4:
                raise MissingDataError(
                    f"the draft at x = {station.x_m:g} m is {local_m:.2f} m, and the Bonjean table ends there at "
                    f"{station.drafts_m[-1]:g} m: add deeper drafts to it"
                )
        return Strips.under(self._fine_m, self._areas_m2(drafts_m, trims_m)[0])

    def _local_drafts_m(self, drafts_m: Array, trims_m: Array) -> Array:
        aft_m, fwd_m = self.perpendiculars_m
        return drafts_m + np.outer(((aft_m + fwd_m) / 2 - self._x_m) / (fwd_m - aft_m), trims_m)

    def _areas_m2(self, drafts_m: Array, trims_m: Array) -> Array:
        pairs = zip(self._stations, self._local_drafts_m(drafts_m, trims_m), strict=True)
        areas = np.array([np.interp(local_m, station.drafts_m, station.areas_m2, 0.0) for station, local_m in pairs])
        return np.maximum(fair(self._x_m, areas, (), 0.0)(self._fine_m).T, 0.0)


def buoyancy_curve(
    sections: Sections, weight_t: float, lcg_m: float, density_t_m3: float, flotation: Flotation
) -> tuple[Strips, Closing]:
    """Sinks and trims from the condition's own drafts until B is at the weights' LCG. Raises MissingDataError."""
    aft_m, fwd_m = sections.perpendiculars_m
    length_m, volume_m3 = fwd_m - aft_m, weight_t / density_t_m3
    start_m = sections.depth_m / 2 if flotation.draft_mid_m is None else flotation.draft_mid_m
    waterline = np.array([start_m, flotation.trim_m or 0.0])
    first, is_closed = None, False
    for _ in range(_STEPS):
        volumes, moments = sections.sums(*(waterline[:, None] + _NUDGE * length_m * np.eye(2, 3, 1)))
        first = first or (float(volumes[0]), float(moments[0]))
        left = np.array([volumes - volume_m3, (moments - volumes * lcg_m) / length_m]) / volume_m3
        slopes = (left[:, 1:] - left[:, :1]) / (_NUDGE * length_m)
        if (is_closed := bool(np.abs(left[:, 0]).max() < _CLOSED)) or not np.linalg.det(slopes):
            break
        step = np.linalg.solve(slopes, left[:, 0])
        waterline -= step * min(1.0, _LONGEST_STEP * length_m / np.abs(step).max())
    draft_m, trim_m = waterline.tolist()
    if not is_closed and isinstance(sections, BonjeanSections):
        sections.strips(start_m, flotation.trim_m or 0.0)  # names the station, if the table is too short
    found = sections.strips(draft_m, trim_m) if is_closed else None
    if found is None or first is None or (balanced := found.fitted(weight_t, lcg_m)) is None:
        raise MissingDataError(
            f"no waterline of the {sections.name} carries {weight_t:,.1f} t at {lcg_m:.2f} m: check it and its units"
        )
    has_trim = flotation.draft_mid_m is not None and flotation.trim_m is not None and first[0] > 0
    return balanced, Closing(
        buoyancy_from=sections.name,
        force_t=None if flotation.draft_mid_m is None else weight_t - first[0] * density_t_m3,
        lever_m=lcg_m - first[1] / first[0] if has_trim else None,
        draft_mid_m=draft_m,
        trim_m=trim_m,
        last_force_t=weight_t - found.total_t * density_t_m3,
        last_lever_m=lcg_m - found.lcg_m,
    )
