"""A typed FSM stands, but one far below that of its own tank is not believed in silence."""

from collections.abc import Mapping
from contextlib import suppress

from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.loading import Condition
from stabbatch.model.messages import MissingDataError
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.contents import USUAL_DENSITIES

_SLACK = (0.05, 0.95)  # booklets leave out the free surface of residues, and of tanks that are nominally full
_FAR_BELOW = 0.5
_LIGHTEST_OIL_T_M3 = 0.85


def understated_m(condition: Condition, sums: Loading, tanks: Mapping[str, Tank], log: CalculationLog) -> float:
    """The GM that is lost if each such tank has its own FSM. Each gets a warning, unless Names confirms its row."""
    confirmed = {line.source for tally in condition.tallies for line in tally.lines if line.is_confirmed}
    typed = {load.source: load for load in condition.loads if load.fsm_tm is not None and load.source not in confirmed}
    by_name, lost_tm = {_letters(name): tank for name, tank in tanks.items()}, 0.0
    for weight in (each for each in sums.weights if each.source in typed and each.source.cell):
        tank = tanks[weight.compartment] if weight.compartment else by_name.get(_letters(weight.name))
        own_tm = _own_moment_tm(weight, tank) if tank else 0.0
        if tank and 0 <= weight.fsm_tm < _FAR_BELOW * own_tm:
            cell = typed[weight.source].cell("fsm_tm")
            log.warn(
                f'"{tank.name}" is slack: its own FSM is {own_tm:,.1f} t·m. The typed {weight.fsm_tm:g} t·m is used.'
                f' Clear it to use the tank\'s own; or if it is right, type "{cell.sheet}!{cell.cell}" and "correct" on'
                " the Names sheet.",
                cell,
            )
            lost_tm += own_tm - weight.fsm_tm
    return lost_tm / sums.displacement_t


def _own_moment_tm(weight: Weight, tank: Tank) -> float:
    """0 unless it is a slack liquid. A row that is only named as the tank has no density of its own."""
    density = weight.density_t_m3
    if not weight.compartment and tank.given.may_hold_liquid and not tank.fault:
        density = tank.given.density_t_m3 or USUAL_DENSITIES.get(tank.given.space, _LIGHTEST_OIL_T_M3)
    with suppress(MissingDataError):
        if density and _SLACK[0] < (volume_m3 := weight.weight_t / density) / tank.capacity_m3 < _SLACK[1]:
            return (tank.contents(volume_m3).inertia_m4 or 0.0) * density
    return 0.0


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
