"""A heeling arm against the GZ curve: its crossings and the areas between them."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Bound, Case, UnattainableError
from stabbatch.rules.rule_set import Limit, Scorecard
from stabbatch.stability.afloat.curve import RAD, GzCurve, Lever

PERSON_T = 0.075
_GREATEST_RATIO = 1000.0


def ratio(righting_m_rad: float, heeling_m_rad: float) -> float:
    """Of two areas. It stays finite where the second is nothing."""
    return righting_m_rad / max(heeling_m_rad, abs(righting_m_rad) / _GREATEST_RATIO, 1e-12)


def cosine_arm(upright_m: float, power: int) -> Lever:
    """Power 0 is an arm that is constant with heel."""
    return lambda heels_deg: upright_m * np.cos(heels_deg * RAD) ** power


@dataclass(frozen=True)
class Heeled:
    case: Case
    arm: Lever

    @cached_property
    def residual(self) -> GzCurve:
        return self.case.gz.minus(self.arm)

    @cached_property
    def _crossings(self) -> tuple[float, float | None]:
        case = self.case
        ranges = self.residual.positive_ranges(case.rest_deg)
        if ranges and ranges[0][0] < min(case.vanishing_deg, case.flooding_deg):
            return ranges[0]
        if ranges and ranges[0][0] < case.vanishing_deg:
            raise UnattainableError(f"the ship floods at {case.flooding_deg:.1f}°, before GZ reaches the heeling arm")
        if case.last_deg == inf and self.residual.slopes_m_per_deg[-1] > 0:
            raise case.gz.too_short("GZ is needed until it meets the heeling arm")
        raise UnattainableError("GZ never reaches the heeling arm")

    @property
    def heel_deg(self) -> float:
        """The first crossing, where the ship comes to rest."""
        return self._crossings[0]

    def end_deg(self, at_most_deg: float = inf) -> float:
        """The second crossing or the flooding angle, whichever is first."""
        curve = self.case.gz
        end_deg = min(at_most_deg, self._crossings[1] or inf, self.case.flooding_deg)
        if end_deg > curve.end_deg and curve.why_it_ends:
            raise curve.too_short("GZ is needed to " + ("its second crossing" if end_deg == inf else f"{end_deg:.3g}°"))
        return min(end_deg, curve.end_deg)

    def reserve_m_rad(self, at_most_deg: float = inf) -> float:
        return self.residual.area(self.heel_deg, self.end_deg(at_most_deg))

    def greatest_residual_m(self, at_most_deg: float = inf) -> float:
        """Of GZ less the arm, between the crossings."""
        return self.residual.peak(self.heel_deg, max(self.heel_deg, self.end_deg(at_most_deg)))[1]

    def rolled_m_rad(self, windward_deg: float) -> float:
        """The work that the arm does while the ship rolls back from windward."""
        self.residual.require(windward_deg)
        crossed = [span for span in self.residual.positive_ranges(windward_deg) if span[0] < self.heel_deg - 1e-6]
        if crossed and crossed[0][0] == windward_deg:
            raise UnattainableError(f"the roll to {-windward_deg:.1f}° to windward is past the range of stability")
        return -self.residual.area(windward_deg, self.heel_deg)

    def gz_ratio(self) -> float:
        """GZ at the first crossing over the greatest GZ."""
        lever_m, peak_m = self.case.gz(self.heel_deg), self.case.peak()[1]
        return Bound.of(lever_m / peak_m, peak_m.why) if isinstance(peak_m, Bound) else lever_m / peak_m

    def reserve_ratio(self) -> float:
        """The area over the arm, as a share of the whole area under GZ."""
        reserve_m_rad, last_deg = self.reserve_m_rad(), self.case.last_deg
        if last_deg == inf:
            raise self.case.gz.too_short("GZ is needed until it vanishes")
        return reserve_m_rad / self.case.area(0, last_deg)


def steady_heel(card: Scorecard, name: str, arm: Lever, limit: Limit, required: float | None = None) -> Heeled:
    """Draw the arm, and judge the heel under it."""
    heeled = Heeled(card.case, arm)

    def heel_deg() -> float:
        card.arm(f"{name} arm", arm)
        card.mark(f"{name} heel", heeled.heel_deg)
        return heeled.heel_deg

    card.judge(limit, heel_deg, required)
    return heeled


def deck_edge_cap(card: Scorecard, unknown: Limit, share: float) -> float:
    """A share of the deck edge angle, to cap a limit of heel. Where it is unknown, that is a criterion of its own."""
    try:
        return share * card.work("deck_edge_deg", "Deck edge angle", card.case.deck_edge_deg, "deg")
    except MissingDataError:
        card.judge(unknown, lambda: card.case.deck_edge_deg)
        return inf


def crowding_moment_tm(case: Case) -> float:
    settings = case.settings
    if settings.crowding_moment_tm is not None:
        return abs(settings.crowding_moment_tm)
    if settings.passengers is None or settings.crowding_offset_m is None:
        raise MissingDataError("no Crowding moment, or Passengers with Crowding offset, is given")
    case.log.default("Mass of a person", f"{1000 * PERSON_T:g} kg")
    return settings.passengers * PERSON_T * abs(settings.crowding_offset_m)
