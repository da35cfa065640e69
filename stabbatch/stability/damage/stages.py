"""The way to the final waterline: flooding that spreads through inner openings, and the intermediate stages."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.stability.afloat.state import LostError
from stabbatch.stability.damage.breach import OpenSpace
from stabbatch.stability.damage.flooding import Damaged, Filling, Flood, flood_all, waters_m3
from stabbatch.stability.particulars import Particulars

# Where the ship comes to rest before each spreading, and last the final state. Only the last can be a loss.
Course = list[Damaged | LostError]


def flood_through(
    particulars: Particulars, floods: Sequence[Flood], reach_deg: float, label: str = "Damage", *, exact: bool = False
) -> list[Course]:
    """Wherever an inner opening is under water at rest, the space beyond it floods too: so does cross-flooding."""
    courses: list[Course] = [[] for _ in floods]
    todo = dict(enumerate(floods))
    while todo:
        likes = [None] * len(todo) if exact else None
        found = dict(zip(todo, flood_all(particulars, list(todo.values()), reach_deg, likes, label), strict=True))
        todo = {}
        for number, each in found.items():
            courses[number].append(each)
            if isinstance(each, Damaged) and each.running:
                todo[number] = replace(each.flood, breach=each.breach.through(each.running))
    return courses


def intermediate_floods(courses: Sequence[Course], count: int, *, one_surface: bool) -> list[list[list[Flood]]]:
    """For each course and each of its states afloat, `count` stages on the way there, to be given to `flood_all`.

    The spaces that are new in that state gain their water and lose their liquids in equal steps, by added weight
    (MSC.1/Circ.1461, 9). With `one_surface`, those that held no liquid share one level, as SOLAS has it.
    """
    afloat = [[each for each in course if isinstance(each, Damaged)] for course in courses]
    waters = iter(waters_m3([each for course in afloat for each in course]))
    found = []
    for course in afloat:
        steps, full = [], set[str]()
        for each in course:
            spaces = zip(each.breach.spaces, next(waters), strict=True)
            new = {space: water_m3 for space, water_m3 in spaces if space.tank.name not in full}
            groups = _surfaces(each.flood, list(new), one_surface)
            steps.append([
                replace(
                    each.flood,
                    running=each.running,
                    fillings=tuple(Filling(group, share * sum(new[s] for s in group), 1 - share) for group in groups),
                )
                for share in (step / (count + 1) for step in range(1, count + 1))
            ])  # fmt: skip
            full |= {space.tank.name for space in new}
        found.append(steps)
    return found


def _surfaces(flood: Flood, spaces: list[OpenSpace], one_surface: bool) -> list[tuple[OpenSpace, ...]]:
    held = {each.compartment for each in flood.loaded.sums.weights if each.weight_t and flood.breach.spills(each)}
    together = tuple(space for space in spaces if one_surface and space.tank.name not in held)
    return [*([together] if together else []), *((space,) for space in spaces if space not in together)]
