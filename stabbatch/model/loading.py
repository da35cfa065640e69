"""Loading conditions, the user's own criteria and the inclining test, as typed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from stabbatch.model.features.drafts import WaterReading
from stabbatch.model.messages import NOWHERE, Source
from stabbatch.model.settings import Settings
from stabbatch.model.tally import Tally


@dataclass(frozen=True)
class Load:
    """A weight with its centre, or a compartment with one of fill, volume, sounding, ullage and weight.

    Without a compartment, weight and VCG are always there. A centre or FSM typed beside a compartment replaces the
    compartment's own. A shifted or hung weight is two loads: off at the old place, on at the new one.
    """

    name: str
    weight_t: float | None = None  # negative: discharged
    vcg_m: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    fsm_tm: float | None = None
    compartment: str | None = None  # spelt as in Ship.compartments
    fill: float | None = None  # 1 is full
    volume_m3: float | None = None
    sounding_m: float | None = None
    ullage_m: float | None = None
    density_t_m3: float | None = None
    vhm_m4: float | None = None
    stowage_factor_m3_t: float | None = None
    grain_factor: float | None = None
    group: str | None = None  # the section heading it stood under
    is_lightship: bool = False  # this row is the lightship, so it is no part of the deadweight
    source: Source = field(default=NOWHERE, compare=False)  # the name's cell
    cells: Mapping[str, Source] = field(default_factory=dict, compare=False)  # by field name, blank cells too
    x_aft_m: float | None = None  # the length that it is spread over: both ends or neither, aft below forward
    x_fwd_m: float | None = None

    def cell(self, name: str) -> Source:
        return self.cells.get(name, self.source)


@dataclass(frozen=True)
class Stated:
    """A booklet's own results for a condition, to compare with ours."""

    displacement_t: float | None = None
    draft_aft_m: float | None = None
    draft_mid_m: float | None = None
    draft_fwd_m: float | None = None
    gm_m: float | None = None
    free_surface_correction_m: float | None = None
    list_deg: float | None = None
    flooding_deg: float | None = None
    area_0_30_m_rad: float | None = None
    area_0_40_m_rad: float | None = None
    area_30_40_m_rad: float | None = None
    shear_t: float | None = None  # the greatest, of either sign
    moment_tm: float | None = None
    gz: tuple[tuple[float, float], ...] = ()  # (heel_deg, gz_m)
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Condition:
    name: str
    loads: tuple[Load, ...] = ()
    settings: Settings = field(default_factory=Settings)  # its own overrides only
    stated: Stated | None = None
    source: Source = field(default=NOWHERE, compare=False)
    is_prescribed: bool = False  # built as a rule lays down, not typed
    tallies: tuple[Tally, ...] = field(default=(), compare=False, repr=False)  # its rows as typed, to be proved


class Quantity(StrEnum):
    """What a criterion of the user's own can measure. All are least values but the heel and the GZ ratio."""

    AREA = "area"  # m·rad, from_deg to to_deg
    GZ = "GZ"  # m, at from_deg
    GZ_MAX = "greatest GZ"  # m, between from_deg and to_deg where given
    GZ_MAX_ANGLE = "angle of greatest GZ"
    VANISHING_ANGLE = "vanishing angle"
    FLOODING_ANGLE = "flooding angle"
    DECK_EDGE_ANGLE = "deck edge angle"
    RANGE = "range"
    GM = "GM"
    HEEL = "heel under moment"  # deg, at most
    RESIDUAL_AREA = "residual area"  # m·rad, between GZ and the arm
    RESIDUAL_GZ = "residual GZ"  # m, the greatest
    AREA_RATIO = "area ratio"  # under GZ, over that under the arm
    RESIDUAL_RATIO = "residual area ratio"  # past the crossing, over that before it
    RESERVE_RATIO = "reserve ratio"  # the residual area, over the whole area under GZ
    GZ_RATIO = "GZ ratio"  # at the crossing, over the greatest; at most


RATIOS = (Quantity.AREA_RATIO, Quantity.RESIDUAL_RATIO, Quantity.RESERVE_RATIO, Quantity.GZ_RATIO)
UNDER_ARM = (Quantity.HEEL, Quantity.RESIDUAL_AREA, Quantity.RESIDUAL_GZ, *RATIOS)


@dataclass(frozen=True)
class OwnCriterion:
    name: str
    quantity: Quantity
    limit: float
    from_deg: float | None = None
    to_deg: float | None = None
    moment_tm: float | None = None
    arm: Literal["constant", "cos", "cos2"] | None = None
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)

    roll_deg: float | None = None  # back from the crossing


@dataclass(frozen=True)
class LimitChange:
    """A new limit for a built-in criterion, in that criterion's own unit. The rules check the id."""

    id: str
    limit: float
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Shift:
    """One movement of the inclining weights. Deflections count from the first zero, positive to starboard."""

    name: str
    weight_t: float
    distance_m: float  # this movement alone, positive to starboard
    deflections_m: tuple[float | None, ...]  # one for each pendulum
    used: bool = True  # False: the moment counts, the readings stay out of the fit
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Inclining:
    """Displacement and KM come from the drafts, unless they are given."""

    pendulums_m: tuple[float, ...]
    shifts: tuple[Shift, ...]
    draft_aft_m: float | None = None
    draft_fwd_m: float | None = None
    draft_mid_m: float | None = None
    water_density_t_m3: float | None = None
    displacement_t: float | None = None
    km_m: float | None = None
    fsm_tm: float | None = None
    items: tuple[Load, ...] = ()  # to reach the lightship: positive goes on, negative comes off
    source: Source = field(default=NOWHERE, compare=False)
    readings: tuple[WaterReading, ...] = ()  # in place of the three drafts
    lightship_vcg_m: float | None = None  # for a lightweight survey, which has no shifts
