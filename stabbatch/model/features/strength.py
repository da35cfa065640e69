"""Still-water strength: what is given for it, and what is found.

Hogging is positive, and shear is positive when the net force aft of the section is downward.
"""

from dataclasses import dataclass, field
from typing import Literal

from stabbatch.model.messages import NOWHERE, Source

# The key of the strength check, which runs whatever the rules are.
STRENGTH = "strength"
KN_PER_T = 9.81

SeaState = Literal["sea", "harbour"]
Line = tuple[tuple[float, float], ...]  # (x_m, value)


@dataclass(frozen=True)
class LightshipItem:
    """Both ends are its LCG where it is a point."""

    name: str
    weight_t: float
    x_aft_m: float
    x_fwd_m: float
    lcg_m: float
    vcg_m: float | None = None
    tcg_m: float | None = None
    source: Source = field(default=NOWHERE, compare=False)
    has_ends: bool = True


@dataclass(frozen=True)
class BonjeanStation:
    """One row of the ship's own Bonjean table. Drafts rise, and areas are for both sides."""

    x_m: float
    drafts_m: tuple[float, ...]
    areas_m2: tuple[float, ...]
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class StrengthLimit:
    """One row of permissible values. Each is a magnitude; None leaves it to the neighbouring rows."""

    name: str
    x_m: float
    positive_shear_kn: float | None = None
    negative_shear_kn: float | None = None
    hogging_knm: float | None = None
    sagging_knm: float | None = None
    state: SeaState = "sea"
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class StrengthData:
    """The Lightship, Bonjean and Strength sheets."""

    lightship: tuple[LightshipItem, ...] = ()
    bonjean: tuple[BonjeanStation, ...] = ()  # x rising
    limits: tuple[StrengthLimit, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.lightship or self.bonjean or self.limits)


@dataclass(frozen=True)
class StrengthPoint:
    """One section. Its limits are those on the side of the figure, and carry its sign."""

    name: str
    x_m: float
    shear_kn: float
    moment_knm: float
    shear_limit_kn: float | None = None
    moment_limit_knm: float | None = None
    shear_percent: float | None = None
    moment_percent: float | None = None


@dataclass(frozen=True)
class StrengthStep:
    """A step of the integration: what lies between the section before and this one. Moments are about AP."""

    point: StrengthPoint
    weight_t: float
    weight_moment_tm: float
    buoyancy_t: float
    buoyancy_moment_tm: float


@dataclass(frozen=True)
class SpreadWeight:
    """How one line of the weight table lies along the ship."""

    name: str
    weight_t: float
    x_aft_m: float
    x_fwd_m: float
    lcg_m: float
    basis: str  # "evenly", "by its shape", "as a point", ...


@dataclass(frozen=True)
class Closing:
    """Weight less buoyancy, and LCG less LCB: at the condition's drafts, and then at the waterline that closes."""

    buoyancy_from: str  # "hull" or "Bonjean table"
    force_t: float | None  # None where the condition has no draft of its own
    lever_m: float | None  # None where it has no trim
    draft_mid_m: float
    trim_m: float
    last_force_t: float
    last_lever_m: float


@dataclass(frozen=True)
class StrengthCurves:
    """Close enough to draw. A limit that is not given has no points."""

    weight_t_m: Line
    buoyancy_t_m: Line
    point_loads_t: Line
    shear_kn: Line
    moment_knm: Line
    shear_limits_kn: tuple[Line, Line]  # the upper and the lower
    moment_limits_knm: tuple[Line, Line]


@dataclass(frozen=True)
class Unplaced:
    """The weights with no ends, and the greatest shares of the limits were each as long as its LCG allows."""

    names: tuple[str, ...]  # the heaviest first
    weight_t: float
    governing_shear: StrengthPoint | None
    governing_moment: StrengthPoint | None


@dataclass(frozen=True)
class Strength:
    state: SeaState  # whose limits these are
    points: tuple[StrengthPoint, ...]  # the rows of the Strength sheet, or with none 21 stations
    greatest_shear: StrengthPoint  # in kN, whatever the limits
    greatest_moment: StrengthPoint
    governing_shear: StrengthPoint | None  # the greatest share of the permissible value
    governing_moment: StrengthPoint | None
    closing: Closing
    weights: tuple[SpreadWeight, ...]
    steps: tuple[StrengthStep, ...]
    curves: StrengthCurves
    is_estimate: bool  # the lightship is spread by the standard distribution
    doubt: str | None = None  # why these curves cannot be judged
    unplaced: Unplaced | None = None
