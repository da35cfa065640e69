"""What a rule is shown: one ship, in one state, heeling to one side."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from math import atan, degrees, inf, radians, tan
from typing import Any

from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.settings import SETTING_LABELS, Rule, Settings
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, GzCurve
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.loading import Loaded, moment_sums, with_liquids
from stabbatch.stability.afloat.past_90 import Onward, continued
from stabbatch.stability.afloat.state import Heeling, LostError, State
from stabbatch.stability.afloat.windage import Sail, sail
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.rule_length import load_line_length_m

GRAVITY_M_S2 = 9.81
KNOT_M_S = 1852 / 3600
# A search for KG floats a ship with another weight afresh only this often; in between its curve is shifted.
_REFLOAT_M = 0.5
_FOR_ONE_DRAFT = ("km_m", "draft_m", "flooding_deg", "deck_edge_deg")


class UnattainableError(Exception):
    """A criterion fails because there is nothing to measure. The text says why."""


class Bound(float):
    """A figure from a curve that ends too soon. The true one is at least as good, so it can pass but cannot fail."""

    why: str

    @classmethod
    def of(cls, value: float, why: MissingDataError | str) -> "Bound":
        bound = cls(value)
        bound.why = str(why)
        return bound


class Estimate(float):
    """A figure that may be too high by `doubt`, and so passes only with that much to spare."""

    doubt: float
    why = "GM is only the slope of the table, and too near its limit: give KM"


@dataclass(frozen=True)
class Subject:
    """What stays the same when KG is varied."""

    particulars: Particulars
    settings: Settings
    rules: tuple[Rule, ...]
    loading: Loading
    condition: str | None  # None on the limiting curves
    intact: State | None = None  # before the damage
    one_compartment: bool = True
    _sails: dict[float | None, Sail] = field(default_factory=dict, repr=False)
    _states: dict[Loading, State] = field(default_factory=dict, repr=False)
    lengths_m: list[float] = field(default_factory=list, repr=False)  # the load line length, once it is asked for
    onward: Onward = field(default_factory=dict, repr=False)

    def afloat(self, loading: Loading) -> State:
        """The intact ship with other weights. Raises LostError, or InputError beyond the ship's tables."""
        if loading not in self._states:
            log = CalculationLog()
            loaded = with_liquids(loading, self.particulars.tanks, self.settings, log)
            self._states[loading] = intact_state(self.particulars, loaded, self.settings, log)
        return self._states[loading]

    @property
    def typed_for_one_draft(self) -> str:
        return ", ".join(SETTING_LABELS[name] for name in _FOR_ONE_DRAFT if getattr(self.settings, name) is not None)

    @property
    def has_met_wind(self) -> bool:
        return bool(self._sails)

    def sail(self, state: State, log: CalculationLog) -> Sail:
        state = self.intact or state
        draft_m = state.flotation.draft_mid_m
        if draft_m not in self._sails:
            table_t = self.particulars.in_table_water(state.displacement_t, state.density_t_m3)
            self._sails[draft_m] = sail(self.particulars, self.settings, self.condition, state.flotation, table_t, log)
        return self._sails[draft_m]


@dataclass(frozen=True)
class Case:
    """Whatever is missing raises MissingDataError, naming it."""

    subject: Subject
    state: State
    heeling: Heeling
    log: CalculationLog

    @property
    def particulars(self) -> Particulars:
        return self.subject.particulars

    @property
    def settings(self) -> Settings:
        return self.subject.settings

    def setting(self, name: str) -> Any:
        return needed(getattr(self.settings, name), SETTING_LABELS[name])

    def towards(self, side: Side, state: State | None = None) -> "Case":
        state = state or self.state
        curve = state.curve if side == "starboard" else state.curve and state.curve.mirrored()
        return replace(self, state=state, heeling=Heeling(side, curve, state.flooding[side], state.deck_edge[side]))

    def with_weight(self, weight: Weight) -> State:
        """The ship floated afresh with one more weight, and with the vertical moment that a search has added."""
        loading, state = self.subject.loading, self.state
        weights = loading.weights
        if loading.lcg_m is None and weight.lcg_m is not None:  # on even keel, G stands over B
            weights = tuple(replace(each, lcg_m=needed(state.flotation.lcb_m, "LCB")) for each in weights)
        rows = [*weights, weight]
        # Without its row, the ship is the same one whatever that weighed, and is floated only once.
        if (lifted := replace(weight, weight_t=-weight.weight_t)) in weights:
            del rows[-1], rows[weights.index(lifted)]
        sums = moment_sums(rows, NOWHERE)
        rise_m = (state.kg_m - loading.kg_m) * loading.displacement_t / sums.displacement_t
        floated_m = _REFLOAT_M * round(rise_m / _REFLOAT_M)
        if typed := self.subject.typed_for_one_draft:
            self.log.caveat(f"As typed, these also serve at {sums.displacement_t:.1f} t: {typed}.")
        try:
            found = self.subject.afloat(Loaded(sums).raised(floated_m).sums).moved(rise_m - floated_m)
        except LostError as lost:
            raise UnattainableError(f"at {sums.displacement_t:.1f} t t{str(lost)[1:].rstrip('.')}") from lost
        except InputError as error:
            raise MissingDataError(error.text[0].lower() + error.text[1:].rstrip(".")) from error
        if why := next(iter(found.beyond_tables.values()), None):
            raise MissingDataError(f"at {sums.displacement_t:.1f} t {why}")
        if state.flotation.trim_m is None and weight.lcg_m is not None and found.flotation.trim_m is None:
            raise MissingDataError("no hull, or LCB and MCT on Hydrostatics, is given, so the trim is unknown")
        return found

    def past_90(self) -> "Case":
        """With the curve and the flooding angle carried on to 180°, where the hull gives them."""
        points_m = self.particulars.openings(weathertight_too=False)[1]
        return replace(self, heeling=continued(self.state, self.heeling, points_m, self.subject.onward))

    @property
    def displacement_t(self) -> float:
        return self.state.displacement_t

    @property
    def gm_m(self) -> float:
        gm_m = Estimate(needed(self.state.gm_m, "KM"))
        gm_m.doubt = self.state.gm_doubt_m
        return gm_m

    @property
    def draft_m(self) -> float:
        return needed(self.state.flotation.draft_mid_m, "Hydrostatics table or Mean draft")

    @property
    def lpp_m(self) -> float:
        return needed(self.particulars.vessel.lpp_m, "Lpp")

    @property
    def load_line_length_m(self) -> float:
        if not (known := self.subject.lengths_m):
            known.append(load_line_length_m(self.particulars.vessel, self.particulars.hull, self.log))
        return known[0]

    @property
    def breadth_m(self) -> float:
        return needed(self.particulars.vessel.breadth_m, "Breadth")

    @property
    def waterline_length_m(self) -> float:
        if length_m := self.settings.waterline_length_m or self.state.flotation.waterline_length_m:
            return length_m
        length_m = needed(self.particulars.vessel.lpp_m, "Waterline length or Lpp")
        self.log.default("Waterline length", "Lpp")
        return length_m

    @property
    def sail(self) -> Sail:
        return self.subject.sail(self.state, self.log)

    @property
    def height_over_half_draft_m(self) -> float:
        """The lever of a turning ship. One whose G is below half draft heels inwards, by as much."""
        return abs(self.state.kg_m - self.draft_m / 2)

    @property
    def flooding_deg(self) -> float:
        return self.heeling.flooding.value()

    def given_flooding_deg(self) -> float:
        """For a criterion on the angle itself, which no openings at all must not meet."""
        if self.flooding_deg < inf:
            return self.flooding_deg
        if all(opening.is_inner for opening in self.particulars.ship.openings):
            raise MissingDataError("no Openings or Flooding angle are given")
        return Bound.of(self.gz.end_deg, self.gz.too_short("the flooding angle is needed"))

    @property
    def deck_edge_deg(self) -> float:
        return self.heeling.deck_edge.value()

    @property
    def half_freeboard_deg(self) -> float:
        """The heel that immerses half the freeboard: from the deck edge angle or from Depth, whichever is less."""
        vessel, flotation, angles = self.particulars.vessel, self.state.flotation, []
        if not self.heeling.deck_edge.unknown:
            angles.append(degrees(atan(tan(radians(min(self.deck_edge_deg, 89.0))) / 2)))
        if vessel.depth_m and vessel.breadth_m and flotation.draft_mid_m:
            angles.append(degrees(atan(max(0.0, vessel.depth_m - flotation.draft_mid_m) / vessel.breadth_m)))
        return needed(min(angles, default=None), "Deck edge angle, or Depth with Breadth,")

    @property
    def gz(self) -> GzCurve:
        if self.heeling.curve is None:
            raise MissingDataError(self.state.why_no_curve)
        return self.heeling.curve

    @property
    def rest_deg(self) -> float:
        """The list or loll, where every area starts."""
        return self._stable_range[0]

    @property
    def vanishing_deg(self) -> float:
        """Infinite while the curve is still positive at its end."""
        return self._stable_range[1] or inf

    @cached_property
    def _stable_range(self) -> tuple[float, float | None]:
        if self.gz.stable_range is not None:
            return self.gz.stable_range
        if self.state.loss or self.gz.why_it_ends is None:
            raise UnattainableError("GZ is nowhere positive")
        raise self.gz.too_short("the angle of rest is needed")

    @property
    def last_deg(self) -> float:
        """Where the useful curve stops: it floods, vanishes or reaches 90°. Infinite if the data ends first."""
        last_deg = min(self.flooding_deg, self.vanishing_deg)
        if last_deg <= self.gz.end_deg:
            return last_deg
        return inf if self.gz.why_it_ends else self.gz.end_deg

    def area(self, start_deg: float, end_deg: float) -> float:
        """Under GZ, from the angle of rest at the earliest to the flooding angle at the latest."""
        start_deg, end_deg = max(start_deg, self.rest_deg), min(end_deg, self.flooding_deg)
        if self.gz.why_it_ends is None:
            end_deg = min(end_deg, self.gz.end_deg)
        # What lies past the vanishing angle can take away, but a second hump there adds nothing.
        return min(self.gz.area(start_deg, end_deg), self.gz.area(start_deg, min(end_deg, self.vanishing_deg)))

    def peak(self, start_deg: float = 0.0, end_deg: float = inf) -> tuple[float, float]:
        """The angle and value of the greatest GZ on the useful curve; Bounds if it is still rising as the data ends."""
        start_deg, end_deg = max(start_deg, self.rest_deg), min(end_deg, self.last_deg)
        if end_deg < start_deg:
            return end_deg, 0.0
        self.gz.require(start_deg)
        heel_deg, lever_m = self.gz.peak(start_deg, min(end_deg, self.gz.end_deg))
        if heel_deg == self.gz.end_deg < end_deg:
            why = self.gz.too_short("GZ is needed up to its peak")
            return Bound.of(heel_deg, why), Bound.of(lever_m, why)
        return heel_deg, lever_m

    def exact_peak_deg(self) -> float:
        heel_deg = self.peak()[0]
        if isinstance(heel_deg, Bound):
            raise MissingDataError(heel_deg.why)
        return heel_deg

    def positive_to_deg(self, since_deg: float = 0.0) -> float:
        """How far the useful curve reaches, counted from an angle."""
        if self.last_deg == inf or self.last_deg == LAST_HEEL_DEG:
            return Bound.of(self.gz.end_deg - since_deg, self.gz.too_short("GZ is needed until it vanishes"))
        return max(0.0, self.last_deg - since_deg)

    def range_deg(self) -> float:
        return self.positive_to_deg(self.rest_deg)


def needed(value: float | None, name: str) -> float:
    if value is None:
        raise MissingDataError(f"no {name} is given")
    return value
