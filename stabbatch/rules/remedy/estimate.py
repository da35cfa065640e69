"""What a change of ballast does to a ship, by the small-weight formulas. It only ranks what is to be worked."""

from collections.abc import Sequence
from math import radians, tan

import numpy as np
from numpy.typing import NDArray

from stabbatch.model.condition_results import LOAD_LINE, ConditionResult, Loading
from stabbatch.model.features.strength import STRENGTH
from stabbatch.rules.case import GRAVITY_M_S2
from stabbatch.rules.remedy.ballast import Move
from stabbatch.rules.strength import MOMENT, SHEAR

Array = NDArray[np.float64]

KG_MARGIN = "kg_margin"
# Less than this is no added list.
SAME_LIST_DEG = 0.1
_STATIONS = 25
# G off the centreline costs about this many times as much in KG: the cotangent of a heel at which criteria bind.
_KG_PER_TCG = 2.0
_SHEARS, _MOMENTS = slice(4, 4 + _STATIONS), slice(4 + _STATIONS, None)


class Estimate:
    """An effect is a row that adds up over moves: weight; vertical moment with the free surface; moments about the
    centre of flotation and the centreline; and, where strength is judged, shear and bending at each station.
    """

    def __init__(self, result: ConditionResult, loading: Loading, length_m: float) -> None:
        self._loading, self._length_m, self._afloat = loading, length_m, result.flotation
        self._criteria = {each.id: each for each in result.criteria}
        self._height_m = max(self._afloat.km_m or 0.0, abs(loading.kg_m), 0.1)
        self._lcf_m = next((x for x in (self._afloat.lcf_m, loading.lcg_m) if x is not None), 0.0)
        self._most_tcg_m = abs(loading.tcg_m) + tan(radians(SAME_LIST_DEG)) * max(result.gm_m or 0.0, 0.15)
        self._curves = result.strength.curves if result.strength and {SHEAR.id, MOMENT.id} & {*self._criteria} else None
        self._bands: dict[str, tuple[slice, Array, Array, Array]] = {}
        if curves := self._curves:
            self._x_m = np.linspace(curves.shear_kn[0][0], curves.shear_kn[-1][0], _STATIONS)
            for key, columns, line, limits in (
                (SHEAR.id, _SHEARS, curves.shear_kn, curves.shear_limits_kn),
                (MOMENT.id, _MOMENTS, curves.moment_knm, curves.moment_limits_knm),
            ):
                upper, lower = (np.abs(self._along(each)) + 1e-6 if each else np.full(1, np.inf) for each in limits)
                self._bands[key] = columns, self._along(line), upper, lower

    def effects(self, moves: Sequence[Move]) -> Array:
        return np.array([self._effect(move) for move in moves])

    def features(self, effects: Array) -> Array:
        """Weight, trim, KG and list, each in units of a change that is large for a ship."""
        return np.column_stack(
            [
                effects[:, 0] / (0.1 * self._loading.displacement_t),
                self._trim_m(effects) / (0.02 * self._length_m),
                self._rise_m(effects) / (0.05 * self._height_m),
                self._off_centre_m(effects) / (0.02 * self._height_m),
            ]
        )

    def margin_change(self, key: str, effects: Array) -> tuple[Array | float, float]:
        """As a share of the limit, or for KG in metres; and how far that may be out over a large change.

        Of a criterion that is not named here nothing is assumed: it is learned from the workings.
        """
        if key == KG_MARGIN:
            return -self._rise_m(effects) - _KG_PER_TCG * self._off_centre_m(effects), 0.015 * self._height_m
        if key.startswith(STRENGTH) and key in self._bands:
            columns, present, upper, lower = self._bands[key]
            values = (present + effects[:, columns])[:, 1:-1]
            used = np.maximum(values / np.resize(upper, _STATIONS)[1:-1], -values / np.resize(lower, _STATIONS)[1:-1])
            return -np.minimum(used.max(axis=1), 10.0), 0.04
        if (criterion := self._criteria.get(key)) and (limit := abs(criterion.required or 0.0)):
            if key.startswith(LOAD_LINE) and criterion.unit == "t":
                return -effects[:, 0] / limit, 1e-4
            if key.startswith(LOAD_LINE) and criterion.unit == "m":
                return -self._sinkage_m(effects, 0.5) / limit, 0.003
            if key == "drafts.forward":
                return self._sinkage_m(effects, 1.0) / limit, 0.03
            if key == "drafts.air":
                return self._sinkage_m(effects, 0.25) / limit, 0.02
            if key == "drafts.propeller":  # of about a thirtieth of the length across
                return 100 * self._sinkage_m(effects, 0.0) / (self._length_m / 30) / limit, 0.08
        return 0.0, 0.5

    def adds_list(self, effects: Array) -> np.ndarray:
        return self._off_centre_m(effects) + abs(self._loading.tcg_m) > self._most_tcg_m

    def added_trim(self, effects: Array) -> Array:
        """Away from even keel, as a share of the length."""
        trim_m = self._afloat.trim_m or 0.0
        return np.maximum(np.abs(trim_m + self._trim_m(effects)) - abs(trim_m), 0.0) / self._length_m

    def _effect(self, move: Move) -> Array:
        total = np.zeros(4 + 2 * _STATIONS * bool(self._curves))
        for each, weight in move.weights:
            arm_m = 0.0 if weight.lcg_m is None or self._loading.lcg_m is None else weight.lcg_m - self._lcf_m
            vertical_tm = weight.vertical_moment_tm + weight.fsm_tm
            total[:4] += weight.weight_t, vertical_tm, weight.weight_t * arm_m, weight.transverse_moment_tm
            if self._curves:
                aft_m, fwd_m = each.tank.ends_m or (0.0, 0.0)
                total[4:] += GRAVITY_M_S2 * weight.weight_t * self._influence(self._lcf_m + arm_m, fwd_m - aft_m)
        return total

    def _influence(self, lcg_m: float, span_m: float) -> Array:
        """Shear and bending of a unit weight, borne by sinkage and trim on a waterplane that narrows to its ends."""
        x_m = self._x_m
        middles_m, step_m = (x_m[1:] + x_m[:-1]) / 2, x_m[1] - x_m[0]
        arms_m = middles_m - middles_m.mean()
        breadths = 1 - (2 * arms_m / (x_m[-1] - x_m[0])) ** 4
        lifts = breadths * (1 / breadths.sum() + (lcg_m - middles_m.mean()) * arms_m / (breadths @ arms_m**2))
        shear = np.clip((x_m - lcg_m) / max(span_m, step_m) + 0.5, 0, 1) - np.append(0, lifts.cumsum())
        return np.concatenate([shear, np.append(0, (shear[1:] + shear[:-1]).cumsum() * step_m / 2)])

    def _along(self, line: Sequence[tuple[float, float]]) -> Array:
        return np.interp(self._x_m, *np.transpose(line))

    def _displacement_t(self, effects: Array) -> Array:
        return np.maximum(self._loading.displacement_t + effects[:, 0], 1e-6)

    def _rise_m(self, effects: Array) -> Array:
        return (effects[:, 1] - effects[:, 0] * self._loading.kg_fluid_m) / self._displacement_t(effects)

    def _off_centre_m(self, effects: Array) -> Array:
        tcg_m = (self._loading.transverse_moment_tm + effects[:, 3]) / self._displacement_t(effects)
        return np.abs(tcg_m) - abs(self._loading.tcg_m)

    def _trim_m(self, effects: Array) -> Array:
        """With no MCT, the longitudinal GM is taken as the length."""
        return -effects[:, 2] / (100 * (self._afloat.mct_tm_per_cm or self._loading.displacement_t / 100))

    def _sinkage_m(self, effects: Array, share_forward: float) -> Array:
        draft_m = self._afloat.draft_mid_m or self._length_m / 15
        tonnes_per_m = 100 * (self._afloat.tpc_t_per_cm or 0.0) or 1.15 * self._loading.displacement_t / draft_m
        return effects[:, 0] / tonnes_per_m + self._trim_m(effects) * (self._lcf_m / self._length_m - share_forward)
