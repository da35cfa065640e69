"""The machinery space, which some standards of damage spare."""

from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Space
from stabbatch.stability.tanks.compartments import Tank


def machinery_space(solids: dict[Tank, Solid]) -> list[str]:
    """The largest space of that Type, and those whose middles lie in its length.

    A pump room or a thruster room has the permeability of machinery, but no rule spares it.
    """
    typed = {tank.name: solid for tank, solid in solids.items() if tank.given.space == Space.MACHINERY}
    if not typed:
        return []
    main = max(typed.values(), key=lambda solid: (round(solid.volume), -solid.low[0]))
    return [name for name, solid in typed.items() if main.low[0] < solid.centroid[0] < main.high[0]]
