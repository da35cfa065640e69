"""Tanks that are told to count at their greatest free surface, as when ballast is shifted at sea (IS Code B 3.1.5)."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stabbatch.model.arrangement import Space
from stabbatch.model.condition_results import Weight
from stabbatch.model.loading import Load
from stabbatch.model.messages import InputError
from stabbatch.model.settings import Settings
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.contents import FULL


def with_empty_tanks(loads: Sequence[Load], tanks: Mapping[str, Tank]) -> list[Load]:
    """A tank that always counts does so too where the condition leaves it out."""
    named = {load.compartment for load in loads}
    always = [tank.given for tank in tanks.values() if tank.given.free_surface == "always greatest"]
    empty = [Load(each.name, compartment=each.name, fill=0.0, source=each.source) for each in always]
    return [*loads, *(load for load in empty if load.compartment not in named)]


def at_greatest(weight: Weight, tank: Tank, settings: Settings) -> Weight:
    """A moment that is typed on the load stands."""
    told = tank.given.free_surface or (tank.given.space == Space.BALLAST and settings.ballast_free_surface)
    is_slack = 0 < (weight.fill or 0.0) < FULL - 1e-9
    is_told = told == "always greatest" or (told == "greatest" and is_slack)
    if not is_told or weight.free_surface_basis in (None, "as given"):
        return weight
    if tank.max_inertia_m4 is None or weight.density_t_m3 is None:
        lacking = "Density" if weight.density_t_m3 is None else "Free surface inertia"
        text = f'"{tank.name}" is to take its greatest free surface, but has no {lacking}. Type it on Compartments.'
        raise InputError(text, tank.given.source)
    inertia_m4 = max(tank.max_inertia_m4, weight.inertia_m4 or 0.0)
    return replace(
        weight, inertia_m4=inertia_m4, fsm_tm=inertia_m4 * weight.density_t_m3, free_surface_basis="greatest"
    )
