"""The still-water strength of one loading."""

from collections.abc import Sequence
from math import fsum

import numpy as np

from stabbatch.model.condition_results import Flotation, Loading, Weight
from stabbatch.model.features.strength import Closing, LightshipItem, SeaState, Strength, StrengthPoint, Unplaced
from stabbatch.model.messages import MissingDataError
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.strength.buoyancy import BonjeanSections, HullSections, Sections, buoyancy_curve
from stabbatch.stability.strength.girder import Girder
from stabbatch.stability.strength.permissible import Band, bands
from stabbatch.stability.strength.strips import Strips
from stabbatch.stability.strength.weights import BY_ESTIMATE, WeightCurve, weight_curve

# Two accounts of one ship that differ by more than this, in weight or along its length, do not describe the same ship.
WEIGHT_TOLERANCE, LENGTH_TOLERANCE = 0.02, 0.01
_STATIONS = 21


def still_water(
    particulars: Particulars, loading: Loading, flotation: Flotation, density_t_m3: float, state: SeaState
) -> Strength:
    """`flotation` is upright. Raises MissingDataError where there are no curves to be had."""
    data, sections = particulars.ship.strength, _sections(particulars)
    aft_m, fwd_m = sections.perpendiculars_m
    spread = weight_curve(loading.weights, data.lightship, particulars.tanks, sections.perpendiculars_m)
    weight = Strips.joined(spread.parts)
    buoyancy, closing = buoyancy_curve(sections, weight.total_t, weight.lcg_m, density_t_m3, flotation)
    stations = [(f"Station {at}", x_m) for at, x_m in enumerate(np.linspace(aft_m, fwd_m, _STATIONS).tolist())]
    rows = sorted(dict.fromkeys((row.name, row.x_m) for row in data.limits), key=lambda row: row[1]) or stations
    limits, places_m = bands(data.limits, state), [x_m for _, x_m in (*stations, *rows)]
    girder = Girder(weight, buoyancy, limits, places_m)
    names = {girder.section_at(x_m): name for name, x_m in (*stations, *rows)}

    def peak(section: int, name: str) -> StrengthPoint:
        return girder.point(section, names.setdefault(section, name))

    governing_shear, governing_moment = (
        None if section is None else peak(section, f"Governing {what}")
        for section, what in zip(girder.governing(), ("shear", "moment"), strict=True)
    )
    shear_at, moment_at = girder.greatest()
    lightship = next((each for each in loading.weights if each.is_lightship), None)
    return Strength(
        state=state,
        points=tuple(girder.point(girder.section_at(x_m), name) for name, x_m in rows),
        greatest_shear=peak(shear_at, "Greatest shear"),
        greatest_moment=peak(moment_at, "Greatest moment"),
        governing_shear=governing_shear,
        governing_moment=governing_moment,
        closing=closing,
        weights=tuple(spread.lines),
        steps=girder.steps(names),
        curves=girder.curves(),
        is_estimate=any(line.basis == BY_ESTIMATE for line in spread.lines),
        doubt=_other_lightship(data.lightship, lightship, fwd_m - aft_m)
        or _far_from_closing(closing, loading.displacement_t, fwd_m - aft_m),
        unplaced=_unplaced(spread, buoyancy, limits, places_m, (aft_m, fwd_m)) if spread.unplaced else None,
    )


def _unplaced(
    spread: WeightCurve, buoyancy: Strips, limits: tuple[Band, Band], places_m: list[float], ends_m: tuple[float, float]
) -> Unplaced:
    """A point sags the ship more than any real load does, and hogs it less."""
    shear = moment = None
    if any(limits):
        girder = Girder(spread.at_its_widest(ends_m), buoyancy, limits, places_m)
        shear, moment = (None if at is None else girder.point(at, "") for at in girder.governing())
    heaviest = sorted(spread.unplaced, key=lambda each: -abs(each[1]))
    return Unplaced(tuple(each[0] for each in heaviest), fsum(abs(each[1]) for each in heaviest), shear, moment)


def _sections(particulars: Particulars) -> Sections:
    if particulars.hull:
        return HullSections(particulars.hull)
    if stations := particulars.ship.strength.bonjean:
        return BonjeanSections(stations, particulars.vessel.lpp_m)
    raise MissingDataError("there is no buoyancy curve: add a hull or a Bonjean sheet")


def _other_lightship(items: Sequence[LightshipItem], lightship: Weight | None, length_m: float) -> str | None:
    if not items:
        return None
    if lightship is None or lightship.lcg_m is None:
        return "no weight of this condition is the lightship, so the Lightship sheet is not used: type it on Vessel"
    weight_t = fsum(item.weight_t for item in items)
    lcg_m = fsum(item.weight_t * item.lcg_m for item in items) / weight_t
    is_same_weight = abs(weight_t - lightship.weight_t) <= WEIGHT_TOLERANCE * lightship.weight_t
    if is_same_weight and abs(lcg_m - lightship.lcg_m) <= LENGTH_TOLERANCE * length_m:
        return None
    return (
        f"the Lightship sheet comes to {weight_t:,.1f} t at {lcg_m:.2f} m, but the lightship is "
        f"{lightship.weight_t:,.1f} t at {lightship.lcg_m:.2f} m: correct one, or add the difference as a row"
    )


def _far_from_closing(closing: Closing, displacement_t: float, length_m: float) -> str | None:
    force_t, lever_m = closing.force_t or 0.0, closing.lever_m or 0.0
    if abs(force_t) <= WEIGHT_TOLERANCE * displacement_t and abs(lever_m) <= LENGTH_TOLERANCE * length_m:
        return None
    return (
        f"the curves are far from closing: at the condition's drafts the {closing.buoyancy_from} carries "
        f"{displacement_t - force_t:,.1f} t of {displacement_t:,.1f} t"
        + (f", {abs(lever_m):.2f} m {'aft' if lever_m > 0 else 'forward'} of G" if closing.lever_m is not None else "")
        + ". Check it against the Hydrostatics, for units, origin and half areas"
    )
