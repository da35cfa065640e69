"""Loads whose figures show them to be something else in the workbook, whatever they are called."""

import re
from collections.abc import Sequence
from math import isclose, isfinite, prod

from stabbatch.model.arrangement import TANKS, Compartment, Space
from stabbatch.model.loading import Condition, Load
from stabbatch.model.settings import Rule
from stabbatch.model.ship import Ship
from stabbatch.model.tally import Line
from stabbatch.reader.log import ReadingLog
from stabbatch.workbook.words import fold, words

_FULL = 0.97
_LIGHTEST_OIL_T_M3, _WATER_T_M3, _HEAVIEST_WATER_T_M3 = 0.85, 1.0, 1.03
_HIGHEST_CENTRE = 0.7  # of a tank's height: a full one of V section has two thirds
_NEAR_SHARE, _NEAR_M = 0.15, 1.0
_VOYAGE_WORDS = frozenset(words("departure arrival"))


def check_identities(condition: Condition, ship: Ship, log: ReadingLog) -> None:
    loose = [each for each in condition.loads if not (each.compartment or each.is_lightship) and each.weight_t]
    filled = {load.compartment for load in condition.loads}
    rules = ship.settings.overridden_by(condition.settings).rules or ()
    grain_holds = [each for each in ship.compartments if each.has_grain_table]
    is_grain = Rule.GRAIN in rules or any(each.name in filled for each in grain_holds)
    tanks = [each for each in ship.compartments if each.may_hold_liquid and each.name not in filled]
    holds = [each for each in grain_holds if is_grain and each.name not in filled]
    for load in loose:
        if log.is_confirmed(load.source):
            continue
        way_out = f'If it is not, type "{load.source.sheet}!{load.source.cell}" and "correct" on the Names sheet.'
        spaces = [*(tanks if load.fsm_tm is None else ()), *(holds if load.vhm_m4 is None else ())]
        if space := next((each for each in spaces if _may_fill(load, each)), None):
            lack, column = ("grain moment", "VHM") if space in holds else ("free surface", "FSM")
            log.unexplained(
                f'"{load.name}" seems to be what is in "{space.name}", but has no {lack}. If it is, give it that name,'
                f" or type its {column}. {way_out}",
                load.source,
            )
        if (lightship := ship.vessel.lightship) and _is_copy(load, lightship):
            log.unexplained(
                f'"{load.name}" has the weight and VCG of the lightship at {lightship.source}, and both were counted.'
                f" If it is the lightship, delete one. {way_out}",
                load.source,
            )
    for tally in condition.tallies:
        if (line := _start_of_another(tally.lines)) and not log.is_confirmed(line.source):
            log.unexplained(
                f'Another condition seems to start here, but its loads were added to "{condition.name}". If so, type'
                f' "Condition:" and its name above each. If not, type "{line.source.sheet}!{line.source.cell}" and'
                ' "correct" on the Names sheet.',
                line.source,
            )


def _is_copy(load: Load, lightship: Load) -> bool:
    """Round figures may be equal by chance."""
    pairs = [(getattr(load, key) or 0.0, getattr(lightship, key) or 0.0) for key in ("weight_t", "vcg_m")]
    digits = sum(len(f"{value:.6g}".replace(".", "").strip("0")) for value, _ in pairs)
    return digits > 4 and all(isclose(one, other, rel_tol=2e-3) for one, other in pairs)


def _may_fill(load: Load, space: Compartment) -> bool:
    """Whether the load would part fill the space, and has its centre there or its name."""
    boxes = [each for each in space.extents if not each.is_cut_out and all(map(isfinite, each.x_m + each.z_m))]
    rows = [row for row in space.soundings if row.volume_m3]
    moulded_m3 = sum(prod(high - low for low, high in (box.x_m, box.y_m, box.z_m)) for box in boxes)
    capacity_m3 = space.capacity_m3 or (rows[-1].volume_m3 if rows else moulded_m3 * (1 - space.structure_fraction))
    is_light = space.space in TANKS - {Space.BALLAST, Space.FRESH_WATER}
    full_t = capacity_m3 * (space.density_t_m3 or (_LIGHTEST_OIL_T_M3 if is_light else _WATER_T_M3))
    if not 0 < (weight_t := load.weight_t or 0.0) < _FULL * full_t:
        return False
    heights = [each for each in (space.vcg_m, *(row.vcg_m for row in rows)) if each is not None]
    heights += [box.z_m[0] + _HIGHEST_CENTRE * (box.z_m[1] - box.z_m[0]) for box in boxes]
    # No liquid of that weight lies lower than water would. Without a Type the space may be a hold, so no higher either.
    as_water = [row.vcg_m - 0.1 for row in rows if row.vcg_m and row.volume_m3 * _HEAVIEST_WATER_T_M3 <= weight_t]
    floor_m = max([min((box.z_m[0] for box in boxes), default=0.0), *as_water])
    if space.space is None and not (space.density_t_m3 or space.has_grain_table):
        as_oil = [row.vcg_m for row in rows if row.vcg_m and row.volume_m3 * _LIGHTEST_OIL_T_M3 >= weight_t]
        heights = as_oil[:1] or heights
    if heights and not floor_m <= (load.vcg_m or 0.0) <= max(heights) + 0.1:
        return False
    if _tokens(space.name) <= _tokens(load.name):
        return True
    centres = [(row.lcg_m, row.tcg_m) for row in rows] or [(space.lcg_m, space.tcg_m)]
    places = [(x_m, y_m or 0.0, _NEAR_M, _NEAR_M) for x_m, y_m in centres if x_m is not None]
    places += [
        (sum(box.x_m) / 2, sum(box.y_m) / 2, _NEAR_SHARE * (box.x_m[1] - box.x_m[0]), (box.y_m[1] - box.y_m[0]) / 2)
        for box in boxes
    ]
    return (bool(heights) and load.lcg_m is not None) and any(
        abs((load.lcg_m or 0.0) - x_m) <= along_m and abs((load.tcg_m or 0.0) - y_m) <= across_m
        for x_m, y_m, along_m, across_m in places
    )


def _tokens(name: str) -> set[str]:
    return set(re.findall(r"\d+|[^\W\d_]+", fold(name))) - {"no", "tank"}


def _start_of_another(lines: Sequence[Line]) -> Line | None:
    """Under a second heading that names a stage of the voyage, or where loads come again after a total."""
    stage: frozenset[str] = frozenset()
    closed: set[object] = set()
    seen: set[object] = set()
    repeats = []
    for line in lines:
        said = _VOYAGE_WORDS & set(words(line.group or ""))
        if stage and said and said != stage and line.amount > 0:
            return line
        stage = stage or said
        identity = (fold(line.name), *(each.value for each in line.centres.values()))
        if not line.is_counted:
            closed |= seen
        elif line.amount > 0 and line.name and "lcg_m" in line.centres:
            seen.add(identity)
            repeats += [line] * (identity in closed)
    return repeats[0] if len({line.name for line in repeats}) > 1 else None
