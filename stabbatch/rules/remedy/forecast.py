"""The chance that a change of ballast passes, from the estimate and the loadings that have been worked so far.

Each margin is the estimate's, corrected by a Gaussian process through what the workings showed.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist
from scipy.special import log_ndtr

from stabbatch.model.condition_results import BESIDE_STABILITY, ConditionResult
from stabbatch.rules.remedy.estimate import KG_MARGIN, Array, Estimate

_REFUSED = "refused"
# The kernel's parts: any level, a slope of about one, some curvature, and what is peculiar to one set of tanks.
_LEVEL, _CURVED, _PECULIAR = 25.0, 0.15, 0.002


@dataclass(frozen=True)
class Observation:
    effect: Array
    result: ConditionResult
    is_refused: bool = False  # for something that no criterion shows


class Forecast:
    def __init__(self, estimate: Estimate, seen: Sequence[Observation], *, by_kg: bool) -> None:
        """The first of `seen` is the condition as it is typed.

        `by_kg`: the KG margin stands for all that a lower KG would mend. If not, each criterion is followed.
        """
        self._estimate, self._present = estimate, _margins(seen[0])
        effects = np.array([each.effect for each in seen])
        self._features = estimate.features(effects)
        kernel = _kernel(self._features, self._features) + _PECULIAR * np.eye(len(seen))
        self._fits = []
        for key, margins in _watched(seen, by_kg=by_kg).items():
            rows = np.flatnonzero(~np.isnan(margins))
            errors = (margins - estimate.margin_change(key, effects)[0])[rows]
            inverse = np.linalg.inv(kernel[np.ix_(rows, rows)])
            self._fits.append((key, rows, inverse, errors[0], inverse @ (errors - errors[0])))

    def narrowed_to_failures(self) -> "Forecast":
        """Blind to what the condition meets as it is typed."""
        narrowed = copy(self)
        narrowed._fits = [fit for fit in self._fits if self._present.get(fit[0], 0.0) < 0]
        return narrowed

    def log_chance(self, effects: Array) -> Array:
        features = self._estimate.features(effects)
        kernel, total = _kernel(features, self._features), np.zeros(len(effects))
        prior = _LEVEL + _CURVED + _PECULIAR + (features**2).sum(axis=1)
        for key, rows, inverse, level, weights in self._fits:
            change, scale = self._estimate.margin_change(key, effects)
            near = kernel[:, rows]
            variance = np.maximum(prior - ((near @ inverse) * near).sum(axis=1), _PECULIAR)
            total += log_ndtr((change + level + near @ weights) / (scale * np.sqrt(variance)))
        return total


def _kernel(first: Array, second: Array) -> Array:
    return _LEVEL + first @ second.T + _CURVED * np.exp(-cdist(first, second, "sqeuclidean") / 2)


def _watched(seen: Sequence[Observation], *, by_kg: bool) -> dict[str, Array]:
    """Margins by criterion, NaN where a working has none."""
    tables = [_margins(each) for each in seen]
    keys = {key for table in tables for key in table if key.startswith((KG_MARGIN, _REFUSED, *BESIDE_STABILITY))}
    measured = {KG_MARGIN} | {one.id for each in seen for one in each.result.all_criteria if one.margin is not None}
    for each in seen:
        if not by_kg or (each.result.kg_margin_m or 0.0) >= 0:
            keys |= {one.id for one in each.result.all_criteria if one.status != "pass"}
    watched = {}
    for key in sorted(keys if by_kg else keys - {KG_MARGIN}):
        # One in words, such as "stays afloat", is listed only where it is not met.
        absent = [np.nan if key in measured or each.result.errors else 1.0 for each in seen]
        watched[key] = np.array([table.get(key, other) for table, other in zip(tables, absent, strict=True)])
    return watched


def _margins(seen: Observation) -> dict[str, float]:
    margins = {_REFUSED: -1.0} if seen.is_refused or seen.result.errors else {}
    if seen.result.kg_margin_m is not None:
        margins[KG_MARGIN] = seen.result.kg_margin_m
    for each in seen.result.all_criteria:
        ratio = -1.0 if each.unattainable or each.margin_ratio is None else each.margin_ratio
        margins[each.id] = min(ratio, margins.get(each.id, np.inf))
    return margins
