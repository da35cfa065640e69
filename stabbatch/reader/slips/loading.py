"""Slips in weights and their centres."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from stabbatch.model.loading import Condition, Load
from stabbatch.model.messages import Source
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.model.ship import Ship
from stabbatch.model.tally import Line
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.slips.identities import check_identities
from stabbatch.workbook.words import words

_HEAVY_SHARE = 0.1  # of the condition's weight: a wrong centre here decides the result
_OUTBOARD_WORDS = frozenset(
    words("crane hook boom derrick jib lift lifted lifting hung suspended moved davit outrigger")
)
_SMALL_WORDS = frozenset(words("crew effects provisions luggage baggage"))
_WHOLE_SHIP_WORDS = [{"ship"}, {"ship", "and", "cargo"}, {"ship", "as", "loaded"}, {"ship", "loaded"}, {"displacement"}]


@dataclass(frozen=True)
class _Size:
    """As far as the workbook tells. `capacity_t` is about the most that the ship could displace."""

    lpp_m: float | None
    breadth_m: float | None
    depth_m: float | None
    capacity_t: float | None
    buoyancy_centre_m: float | None


def _size(ship: Ship) -> _Size:
    vessel = ship.vessel
    lpp, breadth, depth = vessel.lpp_m, vessel.breadth_m, vessel.depth_m
    tabled = [row.displacement_t for rows in (ship.hydrostatics, ship.kn, ship.gz, ship.limits) for row in rows]
    capacity = max(filter(None, [*tabled, vessel.summer_displacement_t]), default=None)
    if lpp and breadth:
        capacity = lpp * breadth * (depth or breadth) * SEA_WATER_T_M3
    centres = [row.lcb_m for row in ship.hydrostatics if row.lcb_m is not None]
    return _Size(lpp, breadth, depth, capacity, median(centres) if centres else lpp and lpp / 2)


def check_loading(ship: Ship, log: ReadingLog) -> Ship:
    """The ship, with at most one lightship in each condition."""
    size, lightship = _size(ship), ship.vessel.lightship
    if lightship:
        _check_weight(lightship, size, log)
        _check_centre(lightship, lightship.weight_t or 0.0, size, log)
        _check_origin([lightship], size, log)
    for load in ship.inclining.items if ship.inclining else ():
        _check_centre(load, size.capacity_t or 0.0, size, log)
    _check_openings(ship, size, log)
    conditions = []
    for condition in ship.conditions:
        with log.about(condition.name):
            _check_lightship(condition, ship, log)
            check_identities(condition, ship, log)
            conditions.append(_with_one_lightship(condition, ship))
            _check_condition(conditions[-1], ship, size, log)
    return replace(ship, conditions=tuple(conditions))


def _check_condition(condition: Condition, ship: Ship, size: _Size, log: ReadingLog) -> None:
    loads = [*filter(None, [ship.vessel.lightship]), *condition.loads]
    total_t = sum(abs(load.weight_t or 0.0) for load in loads)
    for load in condition.loads:
        _check_weight(load, size, log)
        _check_centre(load, total_t, size, log)
    _check_lcg_given(loads, ship, log)
    is_whole = condition.loads and (ship.vessel.lightship or not ship.inclining) and not log.has_stopped(condition.name)
    if is_whole and all(load.weight_t is not None for load in loads):
        _check_origin(loads, size, log)


def _check_lightship(condition: Condition, ship: Ship, log: ReadingLog) -> None:
    """A condition needs one lightship, and only one."""
    first = ship.vessel.lightship
    for line in _lightship_lines(condition):
        if line.is_counted and not any(load.source == line.source for load in condition.loads):
            continue  # a repeat of Vessel's
        if first or ship.inclining:
            where = f"at {first.source}" if first else "by the inclining test"
            log.slip(f"The lightship is counted twice: it is also given {where}. Delete one.", line.source, sure=True)
        first = first or Load(line.name, source=line.source)
    whole = [load for load in condition.loads if _is_whole_ship(load)]
    for load in whole if first else ():
        if first and not log.is_confirmed(load.source) and not log.is_confirmed(load.cell("weight_t")):
            log.unexplained(
                f'"{load.name}" may hold the lightship, which is added from {first.source}. Delete one of the two, or'
                " give this load another name.",
                load.source,
            )
    if not (first or ship.inclining or whole) and condition.loads:
        _report_no_lightship(condition, ship, log)


def _lightship_lines(condition: Condition) -> list[Line]:
    """Also one that was left out as the total of its parts."""
    return [line for tally in condition.tallies for line in tally.lines if line.is_lightship]


def _is_whole_ship(load: Load) -> bool:
    said = set(words(load.name))
    return said in _WHOLE_SHIP_WORDS or said >= {"ship", "with"}


def _report_no_lightship(condition: Condition, ship: Ship, log: ReadingLog) -> None:
    if row := next((line for each in ship.conditions for line in _lightship_lines(each)), None):
        log.slip(
            f'"{condition.name}" has no lightship: the one at {row.source} is in its own condition only.'
            " Type it on Vessel instead.",
            condition.source,
            sure=not any("lightship" in words(load.name) for load in condition.loads),
        )
        return
    blank = ship.vessel.cell("lightship_weight_t")
    text = (
        "No lightship is given, so the loads were taken as the whole ship. Type Lightship weight and VCG on Vessel; or"
        ' if a load is the lightship, call it "Lightship".'
    )
    if blank.cell and not log.is_confirmed(blank):
        log.unexplained(f'{text} If the loads include it, type this cell and "correct" on the Names sheet.', blank)
    elif not blank.cell:
        with log.about(None):
            log.warn(text, Source(condition.loads[0].source.sheet))


def _with_one_lightship(condition: Condition, ship: Ship) -> Condition:
    """A second one that the user has confirmed is a load like any other."""
    has_one, loads = bool(ship.vessel.lightship or ship.inclining), []
    for load in condition.loads:
        loads.append(replace(load, is_lightship=False) if has_one and load.is_lightship else load)
        has_one |= load.is_lightship
    return replace(condition, loads=tuple(loads))


def _check_lcg_given(loads: Sequence[Load], ship: Ship, log: ReadingLog) -> None:
    if not any(load.lcg_m is not None for load in loads):
        return
    placed = {
        each.name
        for each in ship.compartments
        if each.extents or each.lcg_m is not None or any(row.lcg_m is not None for row in each.soundings)
    }
    for load in loads:
        amounts = (load.weight_t, load.fill, load.volume_m3, load.sounding_m)
        if load.lcg_m is None and load.compartment not in placed and 0 not in amounts:
            log.error(
                f'"{load.name}" has no LCG, while other loads of this condition do. Type it, or leave them all out.',
                load.cell("lcg_m"),
            )


def _check_weight(load: Load, size: _Size, log: ReadingLog) -> None:
    if not size.capacity_t:
        return
    weight, said = abs(load.weight_t or 0.0), set(words(load.name)) - {"and", "stores"}
    if weight > 10 * size.capacity_t:
        text = f"{weight:g} t is far more than the ship can float. If it is in kilograms, type {weight / 1000:g}."
        log.slip(text, load.cell("weight_t"), sure=True)
    elif said and said <= _SMALL_WORDS and weight > max(25, 0.05 * size.capacity_t):
        log.slip(f'{weight:g} t is very much for "{load.name}". Is it in kilograms?', load.cell("weight_t"), sure=False)


def _reach(size: _Size, is_heavy: bool, is_hung: bool) -> dict[str, tuple[float, float]]:
    """Where a centre may lie. Masts carry light weights high, and cranes carry any weight high and outboard."""
    reach = {}
    if height := size.depth_m or size.breadth_m:
        depths = 13 if is_hung else 3 if is_heavy else 4
        reach["vcg_m"] = (-0.02 * height, depths * max(height, (size.lpp_m or 0) / 10))
    if size.lpp_m:
        overhang = (0.6 if is_hung else 0.12) * size.lpp_m
        reach["lcg_m"] = (-overhang, size.lpp_m + overhang)
    if size.breadth_m:
        side = (3.5 if is_hung else 0.55) * size.breadth_m
        reach["tcg_m"] = (-side, side)
    return reach


def _check_centre(load: Load, total_t: float, size: _Size, log: ReadingLog) -> None:
    is_heavy = abs(load.weight_t or 0.0) > _HEAVY_SHARE * total_t
    for key, (low, high) in _reach(size, is_heavy, bool(_OUTBOARD_WORDS & set(words(load.name)))).items():
        value = getattr(load, key)
        if load.weight_t != 0 and value is not None and not low <= value <= high:
            is_far = abs(value - (low + high) / 2) > high - low
            hint = " forward of AP. Is it from another origin?" if key == "lcg_m" else "."
            text = f'"{load.name}" lies outside the ship: its {key[:3].upper()} is {value:g} m{hint}'
            log.slip(text, load.cell(key), sure=is_heavy or is_far or key == "lcg_m")


def _check_origin(loads: Sequence[Load], size: _Size, log: ReadingLog) -> None:
    """A ship floats with G over B, so the two cannot be a quarter of her length apart."""
    weight = sum(load.weight_t or 0.0 for load in loads)
    if size.buoyancy_centre_m is None or weight <= 0 or any(load.lcg_m is None for load in loads):
        return
    length = size.lpp_m or 5 * (size.capacity_t or weight) ** (1 / 3)
    centre = size.buoyancy_centre_m
    moments = [((load.weight_t or 0.0) * ((load.lcg_m or 0.0) - centre), load) for load in loads]
    offset = sum(moment for moment, _ in moments) / weight
    if abs(offset) > 0.12 * length:
        culprit = max(moments, key=lambda pair: pair[0] * offset)[1]
        log.slip(
            f"The centre of gravity comes to {centre + offset:.1f} m forward of AP, and the centre of buoyancy to about"
            f' {centre:.1f} m. Is this LCG from another origin? Say so in its heading, as in "LCG (m from midship)".',
            culprit.cell("lcg_m"),
            sure=abs(offset) > 0.22 * length,
        )


def _check_openings(ship: Ship, size: _Size, log: ReadingLog) -> None:
    for opening in ship.openings:
        places: list[tuple[str, float, float | None, float, float]] = [
            ("x", opening.x_m, size.lpp_m, -0.15, 1.15),
            ("y", opening.y_m, size.breadth_m, -0.65, 0.65),
            ("z", opening.z_m, size.depth_m, 0.0, 6.0),
        ]
        for axis, value, whole, low, high in places:
            if whole and not low <= value / whole <= high:
                log.slip(
                    f'"{opening.name}" lies outside the ship: its {axis} is {value:g} m.', opening.source, sure=True
                )
