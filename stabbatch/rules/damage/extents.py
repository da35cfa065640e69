"""How large each rule's damage is, and where it may lie. L is the load line length; all in metres."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from math import inf

from stabbatch.model.settings import DamageExtents, DamageRule
from stabbatch.stability.damage.penetration import Blow, Face, Opened

# A bulkhead with a step no longer than this counts as plane: MARPOL I/28.2.5, and Load Lines 27(12)(d).
_MARPOL_STEP_M, _LOAD_LINES_STEP_M = 3.05, 3.0
_SIDES: tuple[Face, ...] = ("starboard", "port")


def damage_length_m(length_m: float, most_m: float = 14.5) -> float:
    """MARPOL I/28.2.1.1, IBC 2.5.1 and Load Lines 27(12)(f): a third of L^(2/3)."""
    return min(float(length_m ** (2 / 3)) / 3, most_m)


def side_depth_m(breadth_m: float) -> float:
    """MARPOL I/28.2.1.2, IBC 2.5.1.1 and Load Lines 27(12)(b): inboard from the side at the summer waterline."""
    return min(breadth_m / 5, 11.5)


def bottom_width_m(breadth_m: float, most_m: float) -> float:
    """MARPOL I/28.2.2.2 and IBC 2.5.1.2: at most 10 m forward, and 5 m elsewhere."""
    return min(breadth_m / 6, most_m)


def bottom_height_m(breadth_m: float) -> float:
    """MARPOL I/28.2.2.3 and IBC 2.5.1.2: up from the moulded bottom."""
    return min(breadth_m / 15, 6.0)


def raking_length_m(length_m: float, deadweight_t: float) -> float:
    """MARPOL I/28.6: aft from the forward perpendicular. None is asked below 20,000 t."""
    return length_m * (0.6 if deadweight_t >= 75_000 else 0.4 if deadweight_t >= 20_000 else 0.0)


def solas_length_m(length_m: float) -> float:
    """SOLAS II-1/8.4.1, as before 2009."""
    return min(3 + 0.03 * length_m, 11.0)


def solas_compartments(subdivision_factor: float) -> int:
    """SOLAS II-1/8.1: how many neighbouring main compartments flood."""
    return 1 if subdivision_factor > 0.5 else 2 if subdivision_factor > 1 / 3 else 3


@dataclass(frozen=True)
class Room:
    """A compartment, as the standards of damage see it."""

    aft_m: float
    fwd_m: float
    is_machinery: bool  # part of the one machinery space that a rule may spare
    is_at_an_end: bool  # of the ship, so that it has only one bulkhead


@dataclass(frozen=True)
class Layout:
    length_m: float
    breadth_m: float
    fp_m: float
    deadweight_t: float
    subdivision_factor: float | None
    rooms: Sequence[Room]
    reaches_inboard: Callable[[float], Sequence[bool]]  # for each room: beyond a depth of side damage
    spans_m: Callable[[Blow], Sequence[Sequence[float]]]  # for each room: its ends, within the depth of a damage


@dataclass(frozen=True)
class Standard:
    blows: tuple[tuple[str, Blow], ...]  # each with its kind: "side", "bottom" or "raking"
    where: str  # in words
    allows: Callable[[Opened], bool] = lambda _: True  # of side and bottom damage
    is_between_bulkheads: bool = False

    def opened(self, ship: Layout, find: Callable[[Blow], set[Opened]]) -> Iterator[tuple[Opened, str]]:
        """Of all that each damage could open, what the rule asks for; with the kind of damage."""
        for kind, blow in self.blows:
            spans_m = ship.spans_m(blow)
            for each in find(blow):
                is_barred = not self.allows(each) or (
                    self.is_between_bulkheads and _breaks_bulkhead(ship, spans_m, each)
                )
                if kind == "raking" or not is_barred:
                    yield each, kind


def standard(extents: DamageExtents, ship: Layout) -> Standard:
    if extents.rule == DamageRule.LOAD_LINES:
        return _load_lines(ship, 2 if extents == DamageExtents.LOAD_LINES_B_100 else 1)
    if extents.rule == DamageRule.SOLAS_90:
        return _solas(ship)
    length_m, blows = ship.length_m, _tanker_blows(ship, rakes=extents == DamageExtents.MARPOL)
    anywhere_over_m = {DamageExtents.IBC_1: 0, DamageExtents.IBC_2: 150}.get(extents, 225)
    if length_m > anywhere_over_m:
        return Standard(blows, "anywhere")
    if extents == DamageExtents.MARPOL and length_m <= 150:
        where = "between transverse bulkheads, but not in the machinery space"
        return Standard(blows, where, lambda opened: not _machinery(ship, opened), is_between_bulkheads=True)
    if extents == DamageExtents.IBC_3 and length_m < 125:
        where = "anywhere but in an aft machinery space"
        return Standard(blows, where, lambda opened: not _aft_machinery(ship, opened))
    where = "anywhere but on the bulkheads of an aft machinery space"
    return Standard(blows, where, lambda opened: not _leaves(_aft_machinery(ship, opened), ship, opened))


def _tanker_blows(ship: Layout, *, rakes: bool) -> tuple[tuple[str, Blow], ...]:
    length_m, breadth_m = ship.length_m, ship.breadth_m
    long_m, high_m, forward = damage_length_m(length_m), bottom_height_m(breadth_m), (ship.fp_m - 0.3 * length_m, inf)
    blows = [
        *(("side", Blow(side, long_m, side_depth_m(breadth_m))) for side in _SIDES),
        ("bottom", Blow("bottom", long_m, high_m, bottom_width_m(breadth_m, 10.0), middle_m=forward)),
        ("bottom", Blow("bottom", damage_length_m(length_m, 5.0), high_m, bottom_width_m(breadth_m, 5.0))),
    ]
    if rakes and (raked_m := raking_length_m(length_m, ship.deadweight_t)):
        within_m = ship.fp_m - raked_m, inf
        blows.append(("raking", Blow("bottom", inf, high_m, breadth_m / 3, within_m=within_m, shell_only=True)))
    return tuple(blows)


def _load_lines(ship: Layout, compartments: int) -> Standard:
    """27(3), (8), (9) and (12): only a bulkhead that reaches in beyond the damage holds."""
    depth_m = side_depth_m(ship.breadth_m)
    may_span = _at_most(compartments, ship, depth_m, damage_length_m(ship.length_m) if compartments > 1 else 0.0)
    blows = tuple(("side", Blow(side, inf, depth_m, may_span=may_span)) for side in _SIDES)
    where = "in any one compartment" if compartments == 1 else "in any two neighbouring compartments"
    if ship.length_m <= 150:
        return Standard(blows, f"{where}, but not the machinery space", lambda opened: not _machinery(ship, opened))
    where += ", and in the machinery space alone" * (compartments > 1)
    return Standard(blows, where, lambda opened: not _leaves(_machinery(ship, opened), ship, opened))


def _solas(ship: Layout) -> Standard:
    """8.1 and 8.4. A three-compartment ship takes a damage as long as that needs."""
    length_m, depth_m, factor = solas_length_m(ship.length_m), ship.breadth_m / 5, ship.subdivision_factor
    if factor is None:
        blows = tuple(("side", Blow(side, length_m, depth_m)) for side in _SIDES)
        return Standard(blows, "anywhere, as no Factor of subdivision is given")
    count = solas_compartments(factor)
    may_span = _at_most(count, ship, depth_m, length_m)
    blows = tuple(("side", Blow(side, inf if count > 2 else length_m, depth_m, may_span=may_span)) for side in _SIDES)
    return Standard(
        blows, f"in up to {count} neighbouring main compartments" if count > 1 else "in one main compartment"
    )


def _at_most(count: int, ship: Layout, depth_m: float, shortest_m: float) -> Callable[[Opened], bool]:
    """Whether no more than `count` main compartments follow one another. One that is too short is not counted."""
    is_inboard = ship.reaches_inboard(depth_m)

    def holds(opened: Opened) -> bool:
        rooms = [ship.rooms[each] for each in opened if is_inboard[each]]
        found, end_m = 0, -inf
        for room in sorted((room for room in rooms if _is_long(room, shortest_m)), key=lambda room: room.fwd_m):
            # A room is in line behind another only if the step between them is less than either's length.
            if room.aft_m >= end_m - min(_LOAD_LINES_STEP_M, (room.fwd_m - room.aft_m) / 2) and room.fwd_m > end_m:
                found, end_m = found + 1, room.fwd_m
        return found <= count

    return holds


def _is_long(room: Room, shortest_m: float) -> bool:
    return room.is_at_an_end or room.fwd_m - room.aft_m >= shortest_m


def _breaks_bulkhead(ship: Layout, spans_m: Sequence[Sequence[float]], opened: Opened) -> bool:
    """MARPOL I/28.2.5: a bulkhead holds unless it is stepped, or nearer to the next than the damage is long.

    Only what lies within the depth of the damage counts: `spans_m` has each room's ends there.
    """
    long_m = [spans_m[each] for each in opened if _is_long(ship.rooms[each], damage_length_m(ship.length_m))]
    return any(
        -0.01 <= aft[1] - fwd[0] <= _MARPOL_STEP_M and aft[0] < fwd[0] and aft[1] < fwd[1]
        for aft, fwd in permutations(long_m, 2)
    )


def _machinery(ship: Layout, opened: Opened) -> list[Room]:
    return [room for each in opened if (room := ship.rooms[each]).is_machinery]


def _aft_machinery(ship: Layout, opened: Opened) -> list[Room]:
    return [room for room in _machinery(ship, opened) if room.fwd_m < ship.fp_m - ship.length_m / 2]


def _leaves(machinery: list[Room], ship: Layout, opened: Opened) -> bool:
    """Whether the damage opens a machinery space, and also a room wholly aft or forward of it."""
    if not machinery:
        return False
    aft_m, fwd_m = min(room.aft_m for room in machinery), max(room.fwd_m for room in machinery)
    return any(ship.rooms[each].fwd_m < aft_m + 0.01 or ship.rooms[each].aft_m > fwd_m - 0.01 for each in opened)
