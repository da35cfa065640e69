"""The one loading that stands for every mix of cargo and ballast in a tanker, under MARPOL regulation 27."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import minimize_scalar

from stabbatch.model.arrangement import Space
from stabbatch.model.condition_results import Weight
from stabbatch.model.loading import Load
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, Settings
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.loading import Loaded, moment_sums, weigh
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank

BALLAST_FILL = 0.01
_FILLS = [percent / 100 for percent in range(1, 100)]
_STEPS = 8


def with_worst_mix(
    particulars: Particulars, loads: Sequence[Load], lightship: Weight | None, settings: Settings, log: CalculationLog
) -> Sequence[Load]:
    """The typed loads, which are the consumables, and a row for each cargo and ballast tank if that is asked for."""
    if settings.worst_cargo_mix != "yes":
        return loads
    try:
        return [*loads, *_mix(particulars, loads, lightship, settings, log)]
    except MissingDataError as missing:
        text = f"The Worst cargo mix cannot be made, as {missing}."
        raise InputError(text, settings.cell("worst_cargo_mix")) from missing


def _mix(
    particulars: Particulars, loads: Sequence[Load], lightship: Weight | None, settings: Settings, log: CalculationLog
) -> list[Load]:
    cargo, ballast = (
        [tank for tank in particulars.tanks.values() if tank.given.space == space]
        for space in (Space.CARGO_TANK, Space.BALLAST)
    )
    if not cargo:
        raise MissingDataError("no Compartments are of Type cargo tank")
    names = {tank.name for tank in (*cargo, *ballast)}
    if typed := next((load for load in loads if load.compartment in names), None):
        raise MissingDataError(f'"{typed.compartment}" is already loaded: keep only consumables and stores on Loads')
    slack = [_slack(tank) for tank in ballast]
    others = [
        *([lightship] if lightship else []),
        *weigh([*loads, *slack], particulars.tanks, settings, CalculationLog()),
    ]
    others_t = moment_sums(others, settings.cell("worst_cargo_mix")).displacement_t
    displacement_t = _of_least_km_t(particulars, settings, others_t)
    levels = {tank.name: _worst_level(tank) for tank in cargo}
    density = (displacement_t - others_t) / sum(levels[tank.name][0] * tank.capacity_m3 for tank in cargo)
    log.caveat(
        f"This is MARPOL 27's worst mix: cargo of {density:.3f} t/m³, for the least KM at {displacement_t:,.0f} t. The"
        " consumables are as typed, and should be full. The method is not checked against IMO's interpretation."
    )
    filled = [
        Load(name, compartment=name, fill=fill, density_t_m3=density, fsm_tm=density * inertia_m4, group="Worst cargo")
        for name, (fill, inertia_m4) in levels.items()
    ]
    return [*filled, *slack]


def _slack(tank: Tank) -> Load:
    if (inertia_m4 := tank.max_inertia_m4) is None:
        raise MissingDataError(f'the ballast tank "{tank.name}" has no free-surface inertia on Compartments')
    density = tank.given.density_t_m3 or SEA_WATER_T_M3
    return Load(
        tank.name,
        compartment=tank.name,
        fill=BALLAST_FILL,
        density_t_m3=density,
        fsm_tm=density * inertia_m4,
        group="Slack ballast",
    )


def _worst_level(tank: Tank) -> tuple[float, float]:
    """The fill at which the volume's moment about base plus its upright inertia is greatest, and that inertia."""
    levels = []
    for fill in _FILLS:
        row = tank.contents(fill * tank.capacity_m3)
        if row.vcg_m is None or row.inertia_m4 is None:
            raise MissingDataError(f'the cargo tank "{tank.name}" has no VCG or no free-surface inertia')
        levels.append((row.volume_m3 * row.vcg_m + row.inertia_m4, fill, row.inertia_m4))
    return max(levels)[1:]


def _of_least_km_t(particulars: Particulars, settings: Settings, empty_t: float) -> float:
    """The displacement, on an even keel, between that with no cargo and that at the summer draft."""
    if (summer_m := particulars.vessel.summer_draft_m) is None:
        raise MissingDataError("no Summer draft is given")
    if settings.km_m or settings.bm_m:
        raise MissingDataError("a typed KM or BM does not vary with the draft: clear it")
    density = settings.water_density_t_m3 or particulars.density_t_m3
    full_t = particulars.displacement_t(summer_m) * density / particulars.table_density_t_m3
    if full_t <= empty_t:
        raise MissingDataError("the typed loads leave no deadweight for cargo")

    def km_m(displacement_t: float) -> float:
        sums = moment_sums([Weight("Ship", displacement_t, 0.0, None, 0.0)], NOWHERE)
        if (found := intact_state(particulars, Loaded(sums), settings, CalculationLog()).flotation.km_m) is None:
            raise MissingDataError("KM is unknown: give a hull or a Hydrostatics table")
        return found

    step_t = (full_t - empty_t) / _STEPS
    near_t = min(np.linspace(empty_t + step_t, full_t, _STEPS).tolist(), key=km_m)
    bounds = (near_t - step_t, min(near_t + step_t, full_t))
    return float(minimize_scalar(km_m, bounds=bounds, method="bounded", options={"xatol": 1e-4 * full_t}).x)
