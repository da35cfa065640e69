"""From a load, as typed or by its compartment, to a weight with its centre and free surface."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from math import isclose

from stabbatch.model.arrangement import CONSUMABLES, TANKS, SoundingRow, Space
from stabbatch.model.condition_results import Weight
from stabbatch.model.loading import Load
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, Settings
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank

FULL = 0.98  # IS Code B 3.1.2
ACTUAL_LEVEL = "actual level"
_CARGO_TANK_HEEL_DEG = 5.0
# A yard's capacity and that of a faired hull differ by this much, so a typed weight or volume may.
_OVERFILL_ALLOWED = 1.005
USUAL_DENSITIES: dict[Space | None, float] = {Space.BALLAST: SEA_WATER_T_M3, Space.FRESH_WATER: 1.0}
# The first that is typed sets the level, and the others must agree with it within a share of the capacity.
_AMOUNTS = ("volume_m3", "fill", "sounding_m", "ullage_m", "weight_t")
_SAME_FILLING = 0.03


def plain_weight(load: Load) -> Weight:
    if load.weight_t is None or load.vcg_m is None:
        field, word = ("weight_t", "weight") if load.weight_t is None else ("vcg_m", "VCG")
        raise InputError(f'"{load.name}" has no {word}. Type one.', load.cell(field))
    return Weight(
        load.name,
        load.weight_t,
        load.vcg_m,
        load.lcg_m,
        load.tcg_m or 0.0,
        load.fsm_tm or 0.0,
        is_lightship=load.is_lightship,
        group=load.group,
        free_surface_basis="as given" if load.fsm_tm else None,
        vhm_m4=load.vhm_m4,
        stowage_factor_m3_t=load.stowage_factor_m3_t,
        grain_factor=load.grain_factor,
        source=load.source,
        x_aft_m=load.x_aft_m,
        x_fwd_m=load.x_fwd_m,
    )


def contents(load: Load, tank: Tank, log: CalculationLog) -> Weight:
    if tank.fault:
        raise InputError(
            f'"{tank.name}" cannot be loaded, as it {tank.fault}. Mend it on Compartments.', load.cell("compartment")
        )
    amount = next((name for name in _AMOUNTS if getattr(load, name) is not None), None)
    if amount is None:
        raise InputError(
            f'"{tank.name}" has no amount. Type a Fill, Volume, Sounding, Ullage or Weight.', load.cell("fill")
        )
    try:
        is_liquid, density = _substance(load, tank, log)
        volume_m3 = _volume_m3(load, amount, tank, is_liquid, density, log)
        row = tank.contents(volume_m3)
    except MissingDataError as error:
        raise InputError(f"{error}.", load.cell(amount)) from error
    weight_t = _weight_t(load, tank, volume_m3, density, log)
    for other in (name for name in _AMOUNTS[:-1] if name != amount and getattr(load, name) is not None):
        # A sounding beside the volume of a tank that has no table says nothing more.
        with suppress(MissingDataError):
            if (
                abs(_volume_m3(load, other, tank, is_liquid, density, log) - volume_m3)
                > _SAME_FILLING * tank.capacity_m3
            ):
                text = f'This does not agree with the {volume_m3:.5g} m³ that the row gives for "{tank.name}".'
                log.unexplained(f"{text} Correct or clear one of the two.", load.cell(other))
    vcg_m, lcg_m, tcg_m = (_first(getattr(load, name), getattr(row, name)) for name in ("vcg_m", "lcg_m", "tcg_m"))
    if vcg_m is None and weight_t:
        raise InputError(
            f'"{tank.name}" has no VCG at this filling. Type one here or on Compartments.', load.cell("vcg_m")
        )
    if tank.basis == "capacity list" and 0 < volume_m3 < FULL * tank.capacity_m3:
        log.default("Slack tanks on a capacity list", "the full centre and the greatest free surface", "the safe side")
    weight = replace(
        plain_weight(replace(load, weight_t=weight_t, vcg_m=vcg_m or 0.0, lcg_m=lcg_m, tcg_m=tcg_m)),
        compartment=tank.name,
        fill=volume_m3 / tank.capacity_m3,
        volume_m3=volume_m3,
        sounding_m=row.sounding_m,
    )
    if is_liquid:
        return _with_free_surface(
            replace(weight, density_t_m3=weight_t / volume_m3 if volume_m3 else density), load, tank, row
        )
    return _with_grain(weight, load, tank, row, log)


def _substance(load: Load, tank: Tank, log: CalculationLog) -> tuple[bool, float | None]:
    """Whether the contents are liquid, and their tonnes to the cubic metre. Whatever has a Density flows."""
    given = tank.given
    for stowage, density in (
        (load.stowage_factor_m3_t, load.density_t_m3),
        (given.stowage_factor_m3_t, given.density_t_m3),
    ):
        if stowage:
            return False, 1 / stowage
        if density:
            if given.space in (Space.HOLD, Space.STORES):
                log.default(
                    "A Density in a hold", "has a free surface, and stays in damage", "dry cargo takes a Stowage factor"
                )
            return True, density
    if given.space in USUAL_DENSITIES:
        log.default(f"Density of {given.space}", f"{USUAL_DENSITIES[given.space]:.3f} t/m³")
        return True, USUAL_DENSITIES[given.space]
    return given.space is None or given.space in TANKS | {Space.VOID}, None


def _volume_m3(
    load: Load, amount: str, tank: Tank, is_liquid: bool, density: float | None, log: CalculationLog
) -> float:
    value, capacity_m3 = getattr(load, amount), tank.capacity_m3
    if value < 0:
        raise MissingDataError(f'"{tank.name}" cannot hold less than nothing. Type what is left in it')
    if amount in ("sounding_m", "ullage_m"):
        return tank.volume_at(value, is_ullage=amount == "ullage_m")
    if amount == "weight_t" and value and density is None:
        if is_liquid:
            raise MissingDataError(
                f'The level in "{tank.name}" needs a Density, or for dry cargo a Stowage factor. Type one'
            )
        log.default("Dry cargo with no stowage factor", "fills its whole space")
        return capacity_m3
    volume_m3 = value * capacity_m3 if amount == "fill" else value / (density or 1.0) if amount == "weight_t" else value
    # 3.7 t may be the 3.668 t that the tank holds.
    rounding = min(0.1, 0.5 * 10 ** -len(f"{value:.12g}".partition(".")[2]) / (value or 1.0))
    if volume_m3 > capacity_m3 * (1 + 1e-9 if amount == "fill" else max(_OVERFILL_ALLOWED, 1 / (1 - rounding))):
        full = f"{capacity_m3:.5g} m³" + (f" or {capacity_m3 * density:.5g} t" if density else "")
        raise MissingDataError(
            f'"{tank.name}" is overfilled to {100 * volume_m3 / capacity_m3:.1f} %. Type at most 100 %, {full}'
        )
    return min(volume_m3, capacity_m3)


def _weight_t(load: Load, tank: Tank, volume_m3: float, density: float | None, log: CalculationLog) -> float:
    if load.weight_t is None:
        if density is None and volume_m3:
            text = f'"{tank.name}" has no Density or Stowage factor. Type one here or on Compartments.'
            raise InputError(text, load.cell("density_t_m3"))
        return volume_m3 * (density or 0.0)
    if load.weight_t and not volume_m3:
        raise InputError(f'"{tank.name}" is empty, yet has a weight. Clear one of the two.', load.cell("weight_t"))
    if density and abs(min(load.weight_t / density, tank.capacity_m3) - volume_m3) > _SAME_FILLING * tank.capacity_m3:
        text = f'At this filling "{tank.name}" holds {volume_m3 * density:.5g} t.'
        log.unexplained(f"{text} The typed {load.weight_t:g} t is used. Correct or clear one.", load.cell("weight_t"))
    elif density and load.weight_t > 1.12 * tank.capacity_m3 * density:
        text = f'"{tank.name}" holds at most {tank.capacity_m3 * density:.5g} t.'
        log.unexplained(f"{text} Correct this weight, or type its Density.", load.cell("weight_t"))
    return load.weight_t


def _with_free_surface(weight: Weight, load: Load, tank: Tank, row: SoundingRow) -> Weight:
    if load.fsm_tm is not None:
        return replace(weight, free_surface_basis="as given")
    if not weight.fill:
        return replace(weight, free_surface_basis="empty")
    inertia_m4, basis = row.inertia_m4, ACTUAL_LEVEL if tank.basis != "capacity list" else "greatest"
    if weight.fill >= FULL - 1e-9:
        if tank.given.space != Space.CARGO_TANK:
            return replace(weight, free_surface_basis="98 % full or more")
        basis = "cargo tank as 98 % full"
        if tank.shape:
            inertia_m4 = tank.shape.heeled_inertia_m4(FULL, _CARGO_TANK_HEEL_DEG)
        else:
            inertia_m4 = tank.contents(FULL * tank.capacity_m3).inertia_m4
    if inertia_m4 is None:
        text = f'"{tank.name}" is slack, but has no free-surface inertia. Type it on Compartments, or an FSM here.'
        raise InputError(text, load.cell("fsm_tm"))
    return _with_inertia(weight, inertia_m4, basis)


def _with_inertia(weight: Weight, inertia_m4: float, basis: str) -> Weight:
    return replace(
        weight, inertia_m4=inertia_m4, fsm_tm=inertia_m4 * (weight.density_t_m3 or 0.0), free_surface_basis=basis
    )


def _with_grain(weight: Weight, load: Load, tank: Tank, row: SoundingRow, log: CalculationLog) -> Weight:
    vhm_m4, factor = _first(load.vhm_m4, row.vhm_m4), load.grain_factor
    if vhm_m4 and factor is None:
        if (weight.fill or 0.0) < 1 / _OVERFILL_ALLOWED:
            factor, hold = 1.12, "partly filled"
        elif row.vcg_m is not None and weight.vcg_m < row.vcg_m - 1e-3:
            factor, hold = 1.06, "filled, centre lowered for voids"
        else:
            factor, hold = 1.0, "filled, centre of the whole space"
        log.default(f"Grain factor ({hold})", f"{factor:.2f}", "type 1 if the VHM table has the factor in it")
    stowage = load.stowage_factor_m3_t or tank.given.stowage_factor_m3_t
    return replace(weight, vhm_m4=vhm_m4, grain_factor=factor, stowage_factor_m3_t=stowage)


def with_consumables(
    weights: list[Weight], tanks: Mapping[str, Tank], settings: Settings, log: CalculationLog
) -> list[Weight]:
    """IS Code B 3.1.3-4: tanks in use count at their greatest moment, and each kind has one tank or pair in use."""
    if settings.consumables_free_surface == "actual":
        return weights
    loaded = [tanks[each.compartment] for each in weights if each.compartment and each.fill and each.density_t_m3]
    if any(tank.given.space is None for tank in loaded):
        log.warn(
            "Tanks with no Type count at their actual free surface, without the rule for consumables (IS Code B 3.1.3)."
            ' Give each its Type on Compartments, or set "Consumables free surface" to actual.'
        )
        log.caveat("The rule for consumable liquids was not applied to tanks that have no Type.")
    for space in sorted(CONSUMABLES):
        greatest = {
            row: _with_inertia(weight, max(tank.max_inertia_m4 or 0.0, weight.inertia_m4 or 0.0), "greatest")
            for row, weight in enumerate(weights)
            if (tank := tanks.get(weight.compartment or "")) and tank.given.space == space
            if weight.fill and weight.density_t_m3 and weight.free_surface_basis != "as given"
        }
        if greatest and settings.consumables_free_surface is None:
            log.default("Consumables free surface", "greatest", "IS Code B 3.1.3 and 3.1.4")
        pairs = [[other for other in greatest if _are_pair(weights[row], weights[other])] for row in greatest]
        in_use = [row for row in greatest if (weights[row].fill or 0.0) < FULL - 1e-9]
        moments_tm = {row: weight.fsm_tm for row, weight in greatest.items()}
        worst = max([in_use, *pairs], key=lambda rows: sum(moments_tm[row] for row in rows))
        for row in {*in_use, *worst}:
            weights[row] = greatest[row]
    return weights


def _are_pair(first: Weight, second: Weight) -> bool:
    abreast = isclose(first.lcg_m or 0.0, second.lcg_m or 0.0, abs_tol=0.5)
    return first is second or (
        abreast and first.tcg_m * second.tcg_m < 0 and isclose(first.tcg_m, -second.tcg_m, rel_tol=0.1)
    )


def _first(*values: float | None) -> float | None:
    return next((value for value in values if value is not None), None)
