"""Where the water stands on a ship at rest: at its marks, its propeller and its masthead."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from math import atan, cos, radians, tan

from stabbatch.model.condition_results import Flotation
from stabbatch.model.features.drafts import DraftAtMark, DraftMark, Drafts
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SETTING_LABELS, Settings
from stabbatch.stability.afloat.launch import resting_flotation
from stabbatch.stability.afloat.state import State
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

_STEEPEST_DEG = 60.0


def share_of_lpp(particulars: Particulars, x_m: float) -> float:
    """0 at AP and 1 at FP."""
    if hull := particulars.hull:
        return 0.5 + (x_m - hull.midship_m) / hull.lpp_m
    if not particulars.vessel.lpp_m:
        raise MissingDataError("no Lpp is given")
    return x_m / particulars.vessel.lpp_m


def zero_m(particulars: Particulars, x_m: float, typed_m: float | None, log: CalculationLog) -> float:
    """The height of a draft mark's zero above base."""
    if typed_m is not None:
        return typed_m
    log.default("Zero of the draft marks", "the keel's underside", "no z is given")
    return 0.0 - particulars.vessel.build.extreme_draft_m(0.0, share_of_lpp(particulars, x_m))


@dataclass(frozen=True)
class Waterline:
    """Whatever is missing raises MissingDataError, naming it."""

    particulars: Particulars
    settings: Settings
    state: State

    @property
    def heel_deg(self) -> float:
        if self.state.rest_deg is None or abs(self.state.rest_deg) > _STEEPEST_DEG:
            raise MissingDataError("the heel at rest is unknown")
        return self.state.rest_deg

    def height_m(self, x_m: float, y_m: float = 0.0) -> float:
        """Of the water above base, measured square to the baseline as draft marks are."""
        aft_m, fwd_m = self._ends_m(self._at_rest)
        across_m = y_m * tan(radians(self.heel_deg)) if y_m else 0.0
        return aft_m + (fwd_m - aft_m) * share_of_lpp(self.particulars, x_m) + across_m

    def forward_draft_m(self) -> float:
        return self._ends_m(self._at_rest)[1]

    def propeller_tip_depth_m(self) -> float:
        """Of the upper tip under the water; of twin screws, the shallower."""
        radius_m, axis_m, x_m = self._given("propeller_diameter_m") / 2, *self._place("propeller")
        offset_m = self.settings.propeller_offset_m or 0.0
        water_m = min(self.height_m(x_m, way * offset_m) for way in (1, -1))
        return (water_m - axis_m) * cos(radians(self.state.rest_deg or 0.0)) - radius_m

    def propeller_immersion_percent(self) -> float:
        """The lower tip's depth over the diameter: 100 when the upper tip is at the surface."""
        return 100 * (1 + self.propeller_tip_depth_m() / self._given("propeller_diameter_m"))

    def air_draft_m(self) -> float:
        """Plumb from the masthead to the water. It is taken upright, since a list that lowers it may be put right."""
        top_m, x_m = self._place("masthead")
        aft_m, fwd_m = self._ends_m(self.state.flotation)
        share = partial(share_of_lpp, self.particulars)
        slope = (fwd_m - aft_m) * (share(1.0) - share(0.0))
        return (top_m - aft_m - (fwd_m - aft_m) * share(x_m)) * cos(atan(slope))

    @cached_property
    def _at_rest(self) -> Flotation:
        return resting_flotation(self.state, self.particulars.hull)

    def _ends_m(self, flotation: Flotation) -> tuple[float, float]:
        if flotation.draft_aft_m is None or flotation.draft_fwd_m is None:
            raise MissingDataError(
                "the trim is unknown: it needs LCGs, and a hull or Draft, LCB and MCT on Hydrostatics"
            )
        if why := self.state.beyond_tables.get("Hydrostatics"):
            raise MissingDataError(why)
        if self.state.loss:
            raise MissingDataError("the ship does not stay afloat")
        return flotation.draft_aft_m, flotation.draft_fwd_m

    def _place(self, of: str) -> tuple[float, float]:
        return self._given(f"{of}_z_m"), self._given(f"{of}_x_m")

    def _given(self, name: str) -> float:
        value: float | None = getattr(self.settings, name)
        if value is None:
            raise MissingDataError(f"no {SETTING_LABELS[name]} is given")
        return value


def drafts_at_rest(particulars: Particulars, settings: Settings, state: State, log: CalculationLog) -> Drafts | None:
    """None for a ship with no data for any of it. Data that comes to nothing is named beside the verdict."""
    water, marks = Waterline(particulars, settings, state), particulars.vessel.markings.marks

    def found(subject: str, figure: Callable[[], float]) -> float | None:
        try:
            return figure()
        except MissingDataError as missing:
            log.not_used(subject, str(missing))
            return None

    def at(mark: DraftMark) -> DraftAtMark | None:
        if found("Marks", lambda: water.height_m(mark.x_m)) is None:
            return None
        datum_m = zero_m(particulars, mark.x_m, mark.zero_m, log)
        draft_m = found("Marks off the centreline", lambda: water.height_m(mark.x_m, mark.y_m) - datum_m)
        return DraftAtMark(mark.name, mark.x_m, mark.y_m, datum_m, draft_m)

    at_marks = tuple(filter(None, map(at, marks)))
    tip_m = found("Propeller diameter", water.propeller_tip_depth_m) if settings.propeller_diameter_m else None
    air_m = found("Masthead height", water.air_draft_m) if settings.masthead_z_m else None
    if not at_marks and tip_m is None and air_m is None:
        return None
    return Drafts(
        marks=at_marks,
        heel_deg=state.rest_deg,
        forward_draft_m=water.forward_draft_m(),
        propeller_immersion_percent=None if tip_m is None else water.propeller_immersion_percent(),
        propeller_tip_depth_m=tip_m,
        air_draft_m=air_m,
    )
