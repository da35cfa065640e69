"""What a damage opens to the sea: the spaces, and how much of each the water takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from stabbatch.geometry.clipping import clip_to_box
from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Solid, frames
from stabbatch.model.arrangement import TANKS, Compartment, DamageCase, Space
from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.settings import DamageRule, Settings
from stabbatch.stability.damage.pockets import pocket_above
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank

EMPTY_SPACE, MACHINERY, STORES = 0.95, 0.85, 0.60
_STOWED = (Space.HOLD, Space.STORES)
_EVERY_MIX_UP_TO = 3

Share = tuple[Solid, float]  # a solid, and how much of it counts


@dataclass(frozen=True)
class OpenSpace:
    """`shares` add up to the room for water, which is not even in a part-filled hold. `permeability` is the mean."""

    tank: Tank
    solid: Solid
    permeability: float
    shares: tuple[Share, ...]


@dataclass(frozen=True)
class Breach:
    """The spaces open to the sea."""

    hull: Hull
    spaces: tuple[OpenSpace, ...]
    dry_tanks: tuple[str, ...] = ()  # named in the case, and taken at a permeability of 0

    @property
    def shares(self) -> tuple[Share, ...]:
        return tuple(share for space in self.spaces for share in space.shares)

    def spills(self, weight: Weight) -> bool:
        """What has a density in a hold may be dry bulk, and so stays."""
        tanks = [space.tank for space in self.spaces if space.tank.given.space not in _STOWED]
        return bool(weight.density_t_m3) and any(tank.name == weight.compartment for tank in tanks)

    @property
    def is_one_compartment(self) -> bool:
        """Spaces that overlap lengthwise, one after another, have no bulkhead right across between them."""
        spans = sorted((space.solid.low[0], space.solid.high[0]) for space in self.spaces)
        reach = np.maximum.accumulate([fwd for _, fwd in spans])
        return all(aft < before - 1e-3 for (aft, _), before in zip(spans[1:], reach, strict=False))


@dataclass(eq=False)
class Interior:
    """The ship's compartments as the sea finds them. Each solid is made once, so floodings can share their cuts."""

    particulars: Particulars
    _pockets: dict[str, Solid | None] = field(default_factory=dict)
    _stows: dict[tuple[str, float], Solid] = field(default_factory=dict)

    @property
    def hull(self) -> Hull:
        hull = self.particulars.hull
        if hull is None or not hull.has_deck:
            raise MissingDataError("damage needs the hull, up to its deck: give offsets, an STL file or a box")
        return hull

    def solid(self, name: str) -> Solid:
        shape = self.particulars.tanks[name].shape
        if shape is None:
            raise MissingDataError(f'"{name}" has no x, y and z limits on Compartments')
        return shape.solid

    def pocket(self, name: str) -> Solid | None:
        """What lies between a compartment that is typed up to Depth and the deck above it."""
        if name not in self._pockets:
            self._pockets[name] = pocket_above(name, self.particulars)
        return self._pockets[name]

    def open_space(self, name: str, permeability: float, fill: float = 1.0) -> OpenSpace:
        """`permeability` holds for the lowest `fill` of the compartment's volume; above that it is 0.95."""
        solid = self.solid(name)
        above = permeability if fill > 1 - 1e-6 else EMPTY_SPACE
        shares = [(solid, above)]
        if above != permeability and fill > 1e-6:
            shares.append((self._stow(name, fill), permeability - above))
        if pocket := self.pocket(name):
            # No cargo is stowed above the typed top.
            shares.append((pocket, max(above, EMPTY_SPACE) if 0 < above < MACHINERY else above))
        mean = above + (permeability - above) * fill
        return OpenSpace(self.particulars.tanks[name], solid, mean, tuple(shares))

    def _stow(self, name: str, fill: float) -> Solid:
        if (name, fill) not in self._stows:
            solid = self.solid(name)
            top_m = float(sink(solid, frames(0.0, 0.0), np.array([fill * solid.volume]))[0][0])
            below = clip_to_box(solid.triangles, solid.low - 1, [*solid.high[:2] + 1, top_m])
            self._stows[name, fill] = Solid.from_triangles(below)
        return self._stows[name, fill]


def breaches(
    interior: Interior, case: DamageCase, loading: Loading, settings: Settings, log: CalculationLog
) -> Iterator[Breach]:
    """A tank with no permeability of its own counts at 0 or 0.95, whichever is worse; so a case can have several."""
    hull, rules = interior.hull, settings.damage_rules or ()
    tries_dry = settings.damaged_tanks != "flooded" or DamageRule.SOLAS_90 in rules
    spaces, either_way = [], []
    for name in dict.fromkeys(case.compartments):
        tank = interior.particulars.tanks[name]
        if tank.fault:
            raise InputError(f'"{name}" cannot be flooded, as it {tank.fault}. Mend it on Compartments.', case.source)
        spaces.append(_opened(interior, tank.given, loading, rules, log))
        if tank.given.space in TANKS and tank.given.permeability is None and tries_dry:
            log.default("Permeability of tanks", f"0 or {EMPTY_SPACE}, whichever is worse")
            either_way.append(name)
    counts = range(len(either_way) + 1) if len(either_way) <= _EVERY_MIX_UP_TO else (0, 1, len(either_way))
    for dry in (mix for count in counts for mix in combinations(either_way, count)):
        if len(dry) < len(spaces):
            yield Breach(hull, tuple(space for space in spaces if space.tank.name not in dry), dry)


def _opened(
    interior: Interior, given: Compartment, loading: Loading, rules: Sequence[DamageRule], log: CalculationLog
) -> OpenSpace:
    name, permeability, fill = given.name, _permeability(given, rules, log), 1.0
    conditions = interior.particulars.ship.conditions
    # A hold that is never loaded by name is taken to hold the cargo described.
    if permeability < MACHINERY and any(load.compartment == name for each in conditions for load in each.loads):
        fill = min(1.0, sum(weight.fill or 0.0 for weight in loading.weights if weight.compartment == name))
    if fill < 1 and given.permeability is None:
        log.default("Permeability of a hold above its cargo", f"{EMPTY_SPACE}")
    elif fill < 1:
        if given.space in _STOWED:
            log.caveat(f'"{name}" is not full, but its typed Permeability is used for all of it.')
        fill = 1.0
    if DamageRule.SOLAS_90 in rules and given.permeability is None and permeability < STORES and fill:
        log.caveat(f'The cargo in "{name}" floods at {permeability:.2f}, where SOLAS II-1/8.3 takes 0.60 in general.')
    space = interior.open_space(name, permeability, fill)
    if interior.pocket(name):
        log.default("Space between Depth and the deck", "floods with the compartment below it", "it is in no other")
    return space


def _permeability(given: Compartment, rules: Sequence[DamageRule], log: CalculationLog) -> float:
    typed = _cargo_permeability(given) if given.permeability is None else given.permeability
    if DamageRule.LOAD_LINES in rules and typed is not None:
        holds_cargo = given.space in _STOWED or given.stowage_factor_m3_t or given.permeability is None
        if holds_cargo and typed < EMPTY_SPACE:
            log.caveat(f'Load Lines floods "{given.name}" at {EMPTY_SPACE} whatever it holds, not at {typed:.2f}.')
            return EMPTY_SPACE
        if typed < (MACHINERY if given.space in (Space.MACHINERY, None) else EMPTY_SPACE):
            log.caveat(f'"{given.name}" floods at the typed {typed:.2f}, which is less than Load Lines prescribes.')
    if typed is not None:
        return typed
    # Load Lines allows nothing for stores or cargo, and MARPOL nothing for dry cargo.
    is_stowed = DamageRule.LOAD_LINES not in rules and (
        given.space == Space.STORES or (given.space == Space.HOLD and DamageRule.MARPOL not in rules)
    )
    permeability = MACHINERY if given.space == Space.MACHINERY else STORES if is_stowed else EMPTY_SPACE
    if given.space not in TANKS:
        log.default(f"Permeability of {given.space or 'a space with no Type'}", f"{permeability:.2f}")
    return permeability


def _cargo_permeability(given: Compartment) -> float | None:
    if not (given.stowage_factor_m3_t and given.solid_density_t_m3):
        return None
    if (permeability := 1 - 1 / (given.stowage_factor_m3_t * given.solid_density_t_m3)) < 0:
        text = f'The cargo in "{given.name}" stows tighter than solid. Check its Stowage factor and Solid density.'
        raise InputError(text, given.source)
    return permeability
