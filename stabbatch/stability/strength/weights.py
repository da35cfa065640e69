"""The weight curve: each line of the weight table, spread along the ship."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Solid, frames
from stabbatch.model.condition_results import Weight
from stabbatch.model.features.strength import LightshipItem, SpreadWeight
from stabbatch.model.messages import MissingDataError
from stabbatch.stability.strength.slabs import below, slabs
from stabbatch.stability.strength.strips import SHORTEST_M, Strips
from stabbatch.stability.tanks.compartments import Tank

AS_A_POINT, BY_ESTIMATE = "as a point", "by the standard distribution"
# The coffin diagram: shares of the mean weight per metre at the ends and at the thirds of the length.
_STANDARD = np.array([0.6, 1.2, 1.2, 0.6])
_TANK_SLABS = 8
_LEAST_FILL = 1e-4  # a thinner film is lost in rounding
_UP = np.array([0.0, 0.0, 1.0])


@dataclass
class WeightCurve:
    parts: list[Strips] = field(default_factory=list)
    lines: list[SpreadWeight] = field(default_factory=list)
    unplaced: list[tuple[str, float, float]] = field(default_factory=list)  # with no ends: name, weight and LCG

    def at_its_widest(self, ends_m: tuple[float, float]) -> Strips:
        """With each point that has no ends taken off, and put back as far along the ship as its LCG allows."""
        weights_t, centres_m = np.array([each[1:] for each in self.unplaced]).T
        aft_m, fwd_m = np.minimum(ends_m[0], centres_m), np.maximum(ends_m[1], centres_m)
        off = Strips.between(centres_m, centres_m, -weights_t, centres_m)
        return Strips.joined([*self.parts, off, Strips.between(aft_m, fwd_m, weights_t, centres_m)])

    def add(self, weight: Weight, strips: Strips, basis: str) -> None:
        self.parts.append(strips)
        self.lines.append(SpreadWeight(weight.name, weight.weight_t, *strips.ends_m, weight.lcg_m or 0.0, basis))


def weight_curve(
    weights: Sequence[Weight],
    items: Sequence[LightshipItem],
    tanks: Mapping[str, Tank],
    perpendiculars_m: tuple[float, float],
) -> WeightCurve:
    """Every weight keeps its total and its LCG. Raises MissingDataError."""
    curve = WeightCurve()
    for weight in weights:
        if not weight.weight_t:
            continue
        if weight.lcg_m is None:
            raise MissingDataError(f'"{weight.name}" has no LCG: type one for every weight')
        if weight.is_lightship and items:
            strips = _by_sheet(items, weight.weight_t, weight.lcg_m)
            curve.add(weight, strips, "by the Lightship sheet")
            rows = zip(items, strips.weight_t.tolist(), strips.centre_m.tolist(), strict=True)
            curve.unplaced += [(item.name, weight_t, lcg_m) for item, weight_t, lcg_m in rows if not item.has_ends]
        elif weight.x_aft_m is not None and weight.x_fwd_m is not None:
            curve.add(weight, *_between(weight, weight.lcg_m, (weight.x_aft_m, weight.x_fwd_m)))
        elif weight.is_lightship:
            curve.add(weight, _standard(weight, weight.lcg_m, perpendiculars_m), BY_ESTIMATE)
        else:
            curve.add(weight, *_in_tank(weight, weight.lcg_m, tanks.get(weight.compartment or weight.name)))
            if curve.lines[-1].basis == AS_A_POINT:
                curve.unplaced.append((weight.name, weight.weight_t, weight.lcg_m))
    in_points_t = sum(line.weight_t for line in curve.lines if line.basis == AS_A_POINT)
    if not any(each.is_lightship for each in weights) and 2 * in_points_t > sum(each.weight_t for each in weights):
        raise MissingDataError("the ship's own weight is not spread along it: add a Lightship sheet")
    return curve


def _by_sheet(items: Sequence[LightshipItem], weight_t: float, lcg_m: float) -> Strips:
    columns = np.array([(item.x_aft_m, item.x_fwd_m, item.weight_t, item.lcg_m) for item in items]).T
    if (fitted := Strips.between(*columns).fitted(weight_t, lcg_m)) is None:
        raise MissingDataError(
            f"the Lightship sheet is far from the lightship's LCG, {lcg_m:.2f} m: correct one of them"
        )
    return fitted


def _standard(weight: Weight, lcg_m: float, ends_m: tuple[float, float]) -> Strips:
    fitted = Strips.under(np.linspace(*ends_m, len(_STANDARD)), _STANDARD).fitted(weight.weight_t, lcg_m)
    return fitted or _between(weight, lcg_m, ends_m)[0]


def _between(weight: Weight, lcg_m: float, ends_m: tuple[float, float]) -> tuple[Strips, str]:
    aft_m, fwd_m = ends_m
    if not aft_m - SHORTEST_M <= lcg_m <= fwd_m + SHORTEST_M:
        raise MissingDataError(
            f'the LCG of "{weight.name}", {lcg_m:.2f} m, is not between its ends, {aft_m:.2f} and {fwd_m:.2f} m: '
            "correct one of them"
        )
    strips = Strips.between(min(aft_m, lcg_m), max(fwd_m, lcg_m), weight.weight_t, lcg_m)
    if strips.aft_m[0] == strips.fwd_m[0]:
        return strips, AS_A_POINT
    off_centre = abs(lcg_m - (aft_m + fwd_m) / 2) / (fwd_m - aft_m)
    return strips, "evenly" if off_centre < 1e-6 else "as a trapezoid" if off_centre <= 1 / 6 else "as a triangle"


def _in_tank(weight: Weight, lcg_m: float, tank: Tank | None) -> tuple[Strips, str]:
    contents = _contents(tank.shape.solid, weight.fill) if tank and tank.shape and weight.fill else None
    if contents and (fitted := contents.fitted(weight.weight_t, lcg_m)):
        return fitted, "by its shape"
    ends_m = tank.ends_m if tank else None
    # A load that only bears a compartment's name is taken to lie in it if its centre does.
    is_inside = ends_m and (weight.compartment or ends_m[0] <= lcg_m <= ends_m[1])
    return _between(weight, lcg_m, ends_m if ends_m and is_inside else (lcg_m, lcg_m))


@lru_cache(maxsize=256)  # most tanks are filled alike in several conditions
def _contents(solid: Solid, fill: float) -> Strips:
    """On even keel, as the tank's centre is."""
    if fill < 1 - 1e-9:
        volume_m3 = max(fill, _LEAST_FILL) * solid.volume
        solid = below(solid, _UP, float(sink(solid, frames(0.0, 0.0), np.array([volume_m3]))[0][0]))
    return slabs(solid, _TANK_SLABS)
