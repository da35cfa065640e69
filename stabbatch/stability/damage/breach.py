"""What a damage opens to the sea: the spaces, and how much of each the water takes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from stabbatch.geometry.clipping import clip_to_box
from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Share, Solid, frames
from stabbatch.model.arrangement import TANKS, Compartment, Opening, Space
from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.settings import DamageRule, Settings
from stabbatch.stability.damage.leftovers import part_less_compartments, pocket_above
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.compartments import Tank

EMPTY_SPACE, MACHINERY, STORES = 0.95, 0.85, 0.60
_STOWED = (Space.HOLD, Space.STORES)
# A hold's follows from its cargo, and a space with no Type may be stores.
_LEAST_BY_RULE = {Space.HOLD: 0.0, Space.RO_RO: STORES, Space.STORES: STORES, None: STORES, Space.MACHINERY: MACHINERY}
_EVERY_MIX_UP_TO = 3

_Made = TypeVar("_Made")
_made: WeakKeyDictionary[Hull, dict[tuple[Any, ...], Any]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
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
    lost_parts: tuple[Share, ...] = ()  # what stands above side damage, and gives no buoyancy
    beyond: Callable[[str], OpenSpace] | None = field(default=None, compare=False)  # opens a further compartment

    @cached_property
    def span_m(self) -> tuple[float, float]:
        """From the aft end of its spaces to the forward end."""
        solids = [space.solid for space in self.spaces] or [self.hull.solid]
        return float(min(each.low[0] for each in solids)), float(max(each.high[0] for each in solids))

    def exposed(self, openings: Iterable[Opening]) -> list[Opening]:
        """Those that lead from the sea, or from a flooded space, into one that is still whole."""
        flooded = {space.tank.name for space in self.spaces}
        breached = flooded.union(self.dry_tanks)
        return [
            each
            for each in openings
            if not (each.joins and breached.issuperset(each.joins))
            and not (each.is_inner and flooded.isdisjoint(each.joins))
        ]

    def through(self, openings: Iterable[Opening]) -> "Breach":
        """With the spaces beyond some inner openings flooded too."""
        assert self.beyond is not None
        flooded = {space.tank.name for space in self.spaces}
        names = dict.fromkeys(name for each in openings for name in each.joins if name not in flooded)
        return replace(self, spaces=(*self.spaces, *map(self.beyond, names)))

    @cached_property
    def _tanks(self) -> set[str]:
        return {space.tank.name for space in self.spaces if space.tank.given.space not in _STOWED}

    def spills(self, weight: Weight) -> bool:
        """What has a density in a hold may be dry bulk, and so stays."""
        return bool(weight.density_t_m3) and weight.compartment in self._tanks

    @cached_property
    def is_one_compartment(self) -> bool:
        """Spaces that overlap lengthwise, one after another, have no bulkhead right across between them."""
        spans = sorted((space.solid.low[0], space.solid.high[0]) for space in self.spaces)
        reach = np.maximum.accumulate([fwd for _, fwd in spans])
        return all(aft < before - 1e-3 for (aft, _), before in zip(spans[1:], reach, strict=False))


@dataclass(eq=False)
class Interior:
    """The ship's compartments as the sea finds them. Each solid is made once, so floodings can share their cuts."""

    particulars: Particulars

    @property
    def hull(self) -> Hull:
        hull = self.particulars.hull
        if hull is None or not hull.has_deck:
            raise MissingDataError("damage needs the hull, up to its deck: give offsets, a mesh file or a box")
        return hull

    def solid(self, name: str) -> Solid:
        tank = self.particulars.tanks[name]
        if tank.fault:
            text = f'"{name}" cannot be flooded, as it {tank.fault}. Mend it on Compartments.'
            raise InputError(text, tank.given.source)
        if tank.shape is None:
            raise MissingDataError(f'"{name}" has no x, y and z limits on Compartments')
        return tank.shape.solid

    def kept(self, key: tuple[Any, ...], make: Callable[[], _Made]) -> _Made:
        """What is made once for this hull. It must not refer to the hull, or neither is ever freed."""
        made = _made.setdefault(self.hull, {})
        if key not in made:
            made[key] = make()
        found: _Made = made[key]
        return found

    def breach(self, spaces: Iterable[OpenSpace], beyond: Callable[[str], OpenSpace] | None = None) -> Breach:
        """`beyond` opens a compartment that the flooding spreads to; without it, that floods at 0.95."""
        return Breach(self.hull, tuple(spaces), beyond=beyond or (lambda name: self.open_space(name, EMPTY_SPACE)))

    def parts_above(self, span_m: tuple[float, float]) -> tuple[Share, ...]:
        """The added parts that stand on deck anywhere over a stretch of the ship, less the compartments in them."""
        hair_m = 1e-5 * self.hull.solid.size
        solids = [
            self.kept(("part", part.name), lambda part=part: part_less_compartments(part, self.particulars))  # type: ignore[misc]
            for part in self.hull.parts
            if part.is_added and part.solid.centroid[2] > self.hull.depth_m
            if part.solid.low[0] < span_m[1] - hair_m and part.solid.high[0] > span_m[0] + hair_m
        ]
        return tuple((solid, 1.0) for solid in solids if solid)

    def pocket(self, name: str) -> Solid | None:
        """What lies between a compartment that is typed up to Depth and the deck above it."""
        return self.kept(("pocket", name), lambda: pocket_above(name, self.particulars))

    def open_space(self, name: str, permeability: float, fill: float = 1.0) -> OpenSpace:
        """`permeability` holds for the lowest `fill` of the compartment's volume; above that it is 0.95."""
        solid = self.solid(name)
        above = permeability if fill > 1 - 1e-6 else EMPTY_SPACE
        shares = [(solid, above)]
        if above != permeability and fill > 1e-6:
            shares.append((self.kept(("stow", name, fill), lambda: _lowest(solid, fill)), permeability - above))
        if pocket := self.pocket(name):
            # No cargo is stowed above the typed top.
            shares.append((pocket, max(above, EMPTY_SPACE) if 0 < above < MACHINERY else above))
        mean = above + (permeability - above) * fill
        return OpenSpace(self.particulars.tanks[name], solid, mean, tuple(shares))


def _lowest(solid: Solid, fill: float) -> Solid:
    top_m = float(sink(solid, frames(0.0, 0.0), np.array([fill * solid.volume]))[0][0])
    return Solid.from_triangles(clip_to_box(solid.triangles, solid.low - 1, [*solid.high[:2] + 1, top_m]))


def dry_mixes(tanks: Sequence[str]) -> list[tuple[str, ...]]:
    """Which of some damaged tanks to try at a permeability of 0: every mix of a few, or else none, each and all."""
    counts = range(len(tanks) + 1) if len(tanks) <= _EVERY_MIX_UP_TO else (0, 1, len(tanks))
    return [mix for count in counts for mix in combinations(tanks, count)]


class Breacher:
    """Opens compartments in one loading, at the permeabilities of some deterministic rules."""

    def __init__(
        self, interior: Interior, loading: Loading, settings: Settings, rules: Sequence[DamageRule], log: CalculationLog
    ) -> None:
        self._interior, self._loading, self._rules, self._log = interior, loading, rules, log
        self._tries_dry = settings.damaged_tanks != "flooded" or DamageRule.SOLAS_90 in rules
        self._spaces: dict[str, OpenSpace] = {}

    def breaches(self, names: Iterable[str], *, loses_parts: bool) -> Iterator[Breach]:
        """A tank with no permeability of its own counts at 0 or 0.95, whichever is worse; so there can be several."""
        whole = self._interior.breach(map(self._open, dict.fromkeys(names)), self._open)
        if loses_parts:
            whole = replace(whole, lost_parts=self._interior.parts_above(whole.span_m))
        given = [space.tank.given for space in whole.spaces if self._tries_dry]
        either_way = [each.name for each in given if each.space in TANKS and each.permeability is None]
        if either_way:
            self._log.default("Permeability of tanks", f"0 or {EMPTY_SPACE}, whichever is worse")
        for dry in dry_mixes(either_way):
            if spaces := tuple(space for space in whole.spaces if space.tank.name not in dry):
                yield replace(whole, spaces=spaces, dry_tanks=dry)

    def _open(self, name: str) -> OpenSpace:
        if name not in self._spaces:
            given = self._interior.particulars.tanks[name].given
            self._spaces[name] = _opened(self._interior, given, self._loading, self._rules, self._log)
        return self._spaces[name]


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
    elif rules and given.permeability is not None and given.permeability < _LEAST_BY_RULE.get(given.space, EMPTY_SPACE):
        log.caveat(f'"{given.name}" floods at the typed {typed:.2f}, which is less than the rules take for its Type.')
    if typed is not None:
        return typed
    # Load Lines allows nothing for stores or cargo, and MARPOL nothing for dry cargo.
    is_stowed = DamageRule.LOAD_LINES not in rules and (
        given.space == Space.STORES
        or (given.space == Space.HOLD and not {DamageRule.MARPOL, DamageRule.IBC} & set(rules))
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
