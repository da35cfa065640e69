"""From a condition's loads to its weight table and moment sums."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import fsum

import numpy as np

from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.loading import Load
from stabbatch.model.messages import NOWHERE, InputError, Source
from stabbatch.model.settings import Settings
from stabbatch.stability.afloat.sweep import Liquid
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.contents import ACTUAL_LEVEL, contents, plain_weight, with_consumables
from stabbatch.stability.tanks.greatest import at_greatest, with_empty_tanks


@dataclass(frozen=True)
class Loaded:
    """The sums, and the liquids whose real shift stands in for `shifting_fsm_tm` of their free-surface moment."""

    sums: Loading
    liquids: tuple[Liquid, ...] = ()
    shifting_fsm_tm: float = 0.0

    def raised(self, rise_m: float) -> "Loaded":
        """With a pure vertical moment added: a weight off at the keel, and on again higher up."""
        lcg_m = None if self.sums.lcg_m is None else 0.0
        weight_t = self.sums.displacement_t
        pair = [Weight("Off", -weight_t, 0.0, lcg_m, 0.0), Weight("On", weight_t, rise_m, lcg_m, 0.0)]
        return replace(self, sums=moment_sums([*self.sums.weights, *pair], NOWHERE))

    @property
    def constant_correction_m(self) -> float:
        return (self.sums.fsm_tm - self.shifting_fsm_tm) / self.sums.displacement_t


def weigh(loads: Sequence[Load], tanks: Mapping[str, Tank], settings: Settings, log: CalculationLog) -> list[Weight]:
    """Logs every load that is in error, and then raises the first."""
    weights, errors, filled = [], [], set()
    for load in with_empty_tanks(loads, tanks):
        try:
            if load.compartment is None:
                weights.append(plain_weight(load))
                continue
            weight = contents(load, tanks[load.compartment], log)
            if load.compartment in filled and (load.vcg_m is None or weight.density_t_m3):
                raise InputError(
                    f'"{load.compartment}" is loaded twice. Put all it holds on one row.', load.cell("compartment")
                )
            filled.add(load.compartment)
            weights.append(at_greatest(weight, tanks[load.compartment], settings))
        except InputError as error:
            log.error(error)
            errors.append(error)
    if errors:
        raise errors[0]
    return with_consumables(weights, tanks, settings, log)


def moment_sums(weights: Sequence[Weight], source: Source) -> Loading:
    displacement_t = fsum(weight.weight_t for weight in weights)
    if displacement_t <= 0:
        raise InputError(
            f"The weights add up to {displacement_t:g} t. Type the ship's lightship weight and loads.", source
        )
    lacking = [weight for weight in weights if weight.lcg_m is None and weight.weight_t]
    if lacking and any(weight.lcg_m is not None and not weight.compartment for weight in weights):
        raise InputError(f'"{lacking[0].name}" has no LCG, though other weights have. Type one.', lacking[0].source)
    deadweight = [weight for weight in weights if not weight.is_lightship]
    has_lightship = len(deadweight) < len(weights)
    fsm_tm = fsum(weight.fsm_tm for weight in weights)
    return Loading(
        weights=tuple(weights),
        displacement_t=displacement_t,
        vertical_moment_tm=fsum(weight.vertical_moment_tm for weight in weights),
        longitudinal_moment_tm=None if lacking else fsum(weight.longitudinal_moment_tm or 0.0 for weight in weights),
        transverse_moment_tm=round(fsum(weight.transverse_moment_tm for weight in weights), 9) + 0.0,
        fsm_tm=fsm_tm,
        deadweight_t=fsum(weight.weight_t for weight in deadweight) if has_lightship else None,
        deadweight_moment_tm=fsum(weight.vertical_moment_tm for weight in deadweight) + fsm_tm
        if has_lightship
        else None,
    )


def with_liquids(sums: Loading, tanks: Mapping[str, Tank], settings: Settings, log: CalculationLog) -> Loaded:
    slack = [weight for weight in sums.weights if weight.fsm_tm]
    if slack and settings.free_surface_method is None:
        log.default("Free surface method", "constant", "each moment is taken upright and raises G at every heel")
    liquids, fsm_tm = [], 0.0
    for weight in slack if settings.free_surface_method == "shift" else ():
        shape = tanks[weight.compartment].shape if weight.compartment else None
        if shape is None or weight.free_surface_basis != ACTUAL_LEVEL or not weight.fill:
            log.note(
                f'"{weight.name}" keeps a constant free-surface moment ({weight.free_surface_basis}).', weight.source
            )
            continue
        at_rest = shape.at_volume(weight.fill * shape.capacity_m3)
        centre = np.array([at_rest.lcg_m, at_rest.tcg_m, at_rest.vcg_m], dtype=float)
        liquids.append(Liquid(shape.solid, weight.fill * shape.solid.volume, weight.weight_t, centre))
        fsm_tm += weight.fsm_tm
    return Loaded(sums, tuple(liquids), fsm_tm)
