"""The loading that regulation 27(11) of the Load Lines convention prescribes for its damage."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product

from stabbatch.model.arrangement import CONSUMABLES, Space
from stabbatch.model.condition_results import Weight
from stabbatch.model.features.drafts import LoadLine
from stabbatch.model.loading import Condition, Load
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, DamageRule, Settings
from stabbatch.model.ship import Ship
from stabbatch.stability.afloat.launch import level_lcb_m
from stabbatch.stability.afloat.state import State
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.contents import FULL

INITIAL_CONDITION = "Load Lines initial condition"
# 27(11)(b)(vi)
_DENSITIES_T_M3 = {Space.FRESH_WATER: 1.0, Space.FUEL: 0.95, Space.DIESEL: 0.9, Space.LUBE_OIL: 0.9}
# Tanks whose centres are this near lengthwise, and opposite, are a pair.
_ABREAST_M = 0.5
_MOST_TANKS_COMBINED = 12
_NEAR_SUMMER = 0.995


def prescribed_conditions(particulars: Particulars, lightship: Weight | None, log: CalculationLog) -> list[Condition]:
    """The initial condition, for a ship whose Damage extents are those of Load Lines."""
    ship = particulars.ship
    every = [ship.settings.overridden_by(each.settings) for each in ship.conditions] or [ship.settings]
    extents = tuple(
        dict.fromkeys(each for one in every for each in one.damage_extents or () if each.rule == DamageRule.LOAD_LINES)
    )
    if not extents or any(each.name == INITIAL_CONDITION for each in ship.conditions):
        return []
    try:
        loads = _loads(particulars, lightship)
    except MissingDataError as missing:
        log.not_checked("The initial condition of Load Lines 27(11)", f"it cannot be built, as {missing}")
        why = f'it cannot be built, as {missing}. Add that, or type a condition "{INITIAL_CONDITION}" yourself'
        log.warn(f"Load Lines asks for its initial condition, and {why}.", ship.settings.cell("damage_extents"))
        log.withhold_pass("initial_condition", "The initial condition of Load Lines is worked", why)
        return []
    log.default(
        INITIAL_CONDITION,
        "is built from Compartments",
        "every hold and cargo tank is full of one cargo, whose LCG gives even keel; type a condition of this name to "
        "use your own",
    )
    settings = Settings(
        water_density_t_m3=SEA_WATER_T_M3,
        rules=(),
        damage_rules=(DamageRule.LOAD_LINES,),
        damage_extents=extents,
        consumables_free_surface="actual",
        load_line=LoadLine.SUMMER,
    )
    return [
        Condition(INITIAL_CONDITION, loads, settings, source=ship.settings.cell("damage_extents"), is_prescribed=True)
    ]


def is_prescribed(ship: Ship, condition: str | None) -> bool:
    """Whether it was built here. One that the user typed under the same name is an ordinary condition."""
    return any(each.is_prescribed and each.name == condition for each in ship.conditions)


def withhold_if_light(particulars: Particulars, intact: State, log: CalculationLog) -> None:
    """A condition that is typed in place of the prescribed one must be at the summer load line."""
    vessel, why = particulars.vessel, None
    if vessel.summer_draft_m:
        if (draft_m := intact.flotation.draft_mid_m or 0.0) < _NEAR_SUMMER * vessel.summer_draft_m:
            why = f"it floats at {draft_m:.2f} m, and the Summer draft is {vessel.summer_draft_m:.2f} m"
    elif intact.displacement_t < _NEAR_SUMMER * (vessel.summer_displacement_t or 0.0):
        why = f"it weighs {intact.displacement_t:,.0f} t, which is less than the Summer displacement"
    if why and not is_prescribed(particulars.ship, INITIAL_CONDITION):
        title = "The initial condition of Load Lines is at the summer waterline"
        log.withhold_pass("initial_condition", title, f"{why}: load it to there, or give it another name")


def _loads(particulars: Particulars, lightship: Weight | None) -> tuple[Load, ...]:
    hull, vessel = particulars.hull, particulars.vessel
    tanks = [tank for tank in particulars.tanks.values() if tank.shape]
    cargo = [tank for tank in tanks if tank.given.space in (Space.HOLD, Space.CARGO_TANK)]
    if hull is None or not cargo:
        raise MissingDataError("no compartment with its limits has the Type hold or cargo tank")
    if lightship is None or lightship.lcg_m is None:
        raise MissingDataError("Vessel has no lightship with its LCG")
    if vessel.summer_draft_m:
        # A hair less, so that rounding does not put the ship over its load line.
        summer_t = hull.hydrostatics(vessel.summer_draft_m - 1e-5).displacement_t
    elif not (summer_t := vessel.summer_displacement_t or 0.0):
        raise MissingDataError("Vessel has no Summer draft")
    summer_t = min(summer_t, vessel.summer_displacement_t or summer_t)
    loads = [
        load
        for space in sorted(CONSUMABLES)
        for load in _consumables([tank for tank in tanks if tank.given.space == space], _DENSITIES_T_M3[space])
    ]
    cargo_t = summer_t - lightship.weight_t - sum(load.weight_t or 0.0 for load in loads)
    if cargo_t <= 0:
        raise MissingDataError("the lightship and half the consumables weigh more than the summer displacement")
    fills = {tank: FULL if tank.given.space == Space.CARGO_TANK else 1.0 for tank in cargo}
    density = cargo_t / sum(tank.capacity_m3 * fill for tank, fill in fills.items())
    for tank, fill in fills.items():
        load = _in_tank(tank, fill, density)
        loads.append(load if tank.given.space == Space.CARGO_TANK else _as_dry_cargo(load, density))
    # The rule takes the ship to have no trim, wherever its weights lie.
    short_tm = level_lcb_m(hull, summer_t / SEA_WATER_T_M3) * summer_t - lightship.weight_t * lightship.lcg_m
    short_tm -= sum((load.weight_t or 0.0) * (load.lcg_m or 0.0) for load in loads)
    heeling_tm = lightship.transverse_moment_tm + sum((load.weight_t or 0.0) * (load.tcg_m or 0.0) for load in loads)
    middle_m = hull.midship_m
    return (
        *loads,
        Load("To float level: off", -cargo_t, 0.0, middle_m, 0.0, group="Moments only"),
        Load(
            "To float level: on",
            cargo_t,
            0.0,
            middle_m + short_tm / cargo_t,
            -heeling_tm / cargo_t,
            group="Moments only",
        ),
    )


def _in_tank(tank: Tank, fill: float, density_t_m3: float) -> Load:
    volume_m3 = tank.capacity_m3 * fill
    centre = tank.contents(volume_m3)
    return Load(
        tank.name,
        volume_m3 * density_t_m3,
        lcg_m=centre.lcg_m,
        tcg_m=centre.tcg_m,
        compartment=tank.name,
        fill=fill,
        density_t_m3=density_t_m3,
    )


def _as_dry_cargo(load: Load, density_t_m3: float) -> Load:
    return replace(load, density_t_m3=None, stowage_factor_m3_t=1 / density_t_m3)


def _consumables(tanks: list[Tank], density_t_m3: float) -> list[Load]:
    """Half of one liquid. The pair or tank with the greatest free surface is slack, with its centre at that of the
    tank; the others are full or empty, for the highest centre.
    """
    if not tanks:
        return []
    groups = _pairs(tanks)
    slack = max(groups, key=lambda group: sum(tank.max_inertia_m4 or 0.0 for tank in group))
    others = sorted((group for group in groups if group is not slack), key=lambda group: -_vcg_m(group))
    half_m3, room_m3 = _capacity_m3(tanks) / 2, _capacity_m3(slack)

    def rank(full: list[list[Tank]]) -> tuple[float, float]:
        left_m3 = half_m3 - FULL * sum(map(_capacity_m3, full))
        moment_m4 = sum(FULL * _capacity_m3(group) * _vcg_m(group) for group in full) + left_m3 * _vcg_m(slack)
        return -max(0.0, -left_m3, left_m3 - FULL * room_m3), moment_m4

    mixes = product((True, False), repeat=min(len(others), _MOST_TANKS_COMBINED))
    full = max(([group for group, is_full in zip(others, mix, strict=False) if is_full] for mix in mixes), key=rank)
    fill = min(max((half_m3 - FULL * sum(map(_capacity_m3, full))) / room_m3, 0.01), FULL)
    return [
        *(_in_tank(tank, FULL, density_t_m3) for group in full for tank in group),
        *(
            replace(
                _in_tank(tank, fill, density_t_m3),
                vcg_m=_vcg_m([tank]),
                fsm_tm=(tank.max_inertia_m4 or 0.0) * density_t_m3,
            )
            for tank in slack
        ),
    ]


def _pairs(tanks: list[Tank]) -> list[list[Tank]]:
    groups: list[list[Tank]] = []
    centres = {tank: tank.shape.solid.centroid for tank in tanks if tank.shape}
    for tank, centre in centres.items():
        twins = (g for g in groups if len(g) == 1 and abs(centres[g[0]] * [1, -1, 1] - centre).max() < _ABREAST_M)
        if twin := next(twins, None):
            twin.append(tank)
        else:
            groups.append([tank])
    return groups


def _capacity_m3(tanks: Iterable[Tank]) -> float:
    return sum(tank.capacity_m3 for tank in tanks)


def _vcg_m(tanks: list[Tank]) -> float:
    return sum(tank.capacity_m3 * (tank.contents(tank.capacity_m3).vcg_m or 0.0) for tank in tanks) / _capacity_m3(
        tanks
    )
