"""A ship afloat at one weight and centre, intact or damaged: all that the rules need to know of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf

import numpy as np

from stabbatch.model.condition_results import Flotation
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Method
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.curve import RAD, ZERO_LEVER_M, GzCurve
from stabbatch.stability.afloat.sweep import Afloat, Sweep

WAYS: dict[Side, int] = {"starboard": 1, "port": -1}
# A table that is still negative and falling this far over will not right the ship.
_CAPSIZED_DEG = 40.0
# The longest range that a damage rule asks for. A listed ship with that much to the other side is not judged there.
DAMAGE_RANGE_DEG = 20.0
_SAME_ANGLE_DEG = 0.1
SAME_LEVER_M = 0.003


class LostError(Exception):
    """The ship sinks, plunges or capsizes. The text says which."""


@dataclass(frozen=True)
class Angle:
    """The heel at which something goes under: infinite if it never does."""

    deg: float = inf
    name: str | None = None
    unknown: str | None = None  # why there is no telling

    def value(self) -> float:
        if self.unknown:
            raise MissingDataError(self.unknown)
        return self.deg

    @property
    def shown_deg(self) -> float | None:
        return None if self.unknown or self.deg == inf else self.deg


@dataclass(frozen=True)
class Heeling:
    """The ship as it heels to one side; angles are positive that way."""

    side: Side
    curve: GzCurve | None
    flooding: Angle
    deck_edge: Angle


@dataclass(frozen=True, eq=False)
class State:
    displacement_t: float
    density_t_m3: float
    kg_m: float  # solid
    free_surface_correction_m: float
    tcg_m: float
    flotation: Flotation  # upright
    method: Method | None
    curve: GzCurve | None  # positive to starboard
    flooding: dict[Side, Angle]
    deck_edge: dict[Side, Angle]
    why_no_curve: str = ""
    afloat: Afloat | None = None
    sweep: Sweep | None = None
    damaged: bool = False
    gm_doubt_m: float = 0.0  # how much lower GM may be, where it is only the slope of a table
    beyond_tables: dict[str, str] = field(default_factory=dict)  # by table, why it cannot judge this trim

    @property
    def kg_fluid_m(self) -> float:
        return self.kg_m + self.free_surface_correction_m

    @property
    def gm_m(self) -> float | None:
        """Upright, corrected for free surface."""
        return None if self.flotation.km_m is None else self.flotation.km_m - self.kg_fluid_m

    def moved(self, rise_m: float = 0.0, to_starboard_m: float = 0.0) -> "State":
        """With G elsewhere, on the same waterplanes: the slight change of trim is left out."""
        curve = self.curve and self.curve.shifted(rise_m, to_starboard_m)
        return replace(self, kg_m=self.kg_m + rise_m, tcg_m=self.tcg_m + to_starboard_m, curve=curve)

    @property
    def is_listed(self) -> bool:
        return abs(self.curve.upright_m if self.curve else self.tcg_m) > ZERO_LEVER_M

    @cached_property
    def sides(self) -> tuple[Heeling, ...]:
        """The side of the list, or the worse one; then the other, if it could be worse in some way."""
        starboard = Heeling("starboard", self.curve, self.flooding["starboard"], self.deck_edge["starboard"])
        port = Heeling("port", self.curve and self.curve.mirrored(), self.flooding["port"], self.deck_edge["port"])
        if self.is_listed:
            to_port = self.curve.upright_m > 0 if self.curve else self.tcg_m < 0
        else:
            to_port = _sooner(port.flooding, starboard.flooding)
        first, other = (port, starboard) if to_port else (starboard, port)
        if self.damaged and first.curve and abs(first.curve.upright_m) > SAME_LEVER_M:
            list_deg = first.curve.stable_range[0] if first.curve.stable_range else 0.0
            return (first, other) if other.flooding.deg + list_deg < DAMAGE_RANGE_DEG else (first,)
        if _sooner(other.flooding, first.flooding):
            return first, other
        return (first, other) if _sooner(other.deck_edge, first.deck_edge) or self._is_lopsided() else (first,)

    def _is_lopsided(self) -> bool:
        """Whether the sides differ by more than a list makes them."""
        if self.curve is None:
            return False
        reach = min(-self.curve.heels_deg[0], self.curve.end_deg, 60.0)
        heels = np.linspace(0, reach, 13)
        even = (self.curve.line(heels) + self.curve.line(-heels)) / 2
        return bool(np.abs(even - self.curve.upright_m * np.cos(heels * RAD)).max() > SAME_LEVER_M)

    @cached_property
    def rest_deg(self) -> float | None:
        """The list or loll, positive to starboard. None where the curve does not reach it."""
        first = self.sides[0]
        if first.curve is None:
            return None if self.is_listed or (self.gm_m or 0.0) <= 0 else 0.0
        stable = first.curve.stable_range
        return None if stable is None else stable[0] * WAYS[first.side] + 0.0

    @property
    def loss(self) -> str | None:
        """Why the ship does not stay afloat and dry inside, if it does not."""
        first = self.sides[0]
        if first.curve is None:
            return None
        if self.rest_deg is None:
            curve = first.curve
            is_whole = curve.why_it_ends is None or (curve.end_deg >= _CAPSIZED_DEG and curve.slopes_m_per_deg[-1] < 0)
            return "The ship capsizes: GZ is nowhere positive." if is_whole else None
        if not first.flooding.unknown and first.flooding.deg <= abs(self.rest_deg):
            return f"The ship floods: {first.flooding.name or 'an opening'} goes under before it comes to rest."
        return None


def _sooner(first: Angle, second: Angle) -> bool:
    return first.deg < second.deg - _SAME_ANGLE_DEG
