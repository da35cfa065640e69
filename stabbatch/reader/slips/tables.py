"""Slips in the ship's own tables."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from statistics import median
from typing import TypeVar

from stabbatch.model.messages import Source
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.model.ship import Ship
from stabbatch.model.tables import HydrostaticRow, LeverRow, TableRow
from stabbatch.reader.book import Book
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.slips.neighbours import Sample, check_series
from stabbatch.reader.slips.surface import check_surface

AnyRow = TypeVar("AnyRow", bound=TableRow)

# Each column's name, and the deviation that is too small to mention: an amount, and a share of the value.
_COLUMNS = {
    "displacement_t": ("displacement", 0.0, 0.005),
    "km_m": ("KM", 0.02, 0.01),
    "kb_m": ("KB", 0.02, 0.01),
    "lcb_m": ("LCB", 0.1, 0.005),
    "lcf_m": ("LCF", 0.2, 0.03),
    "kml_m": ("KML", 0.0, 0.08),
    "tpc_t_per_cm": ("TPC", 0.1, 0.03),
    "mct_tm_per_cm": ("MCT", 0.1, 0.05),
    "flooding_deg": ("flooding angle", 3.0, 0.1),
    "deck_edge_deg": ("deck edge angle", 3.0, 0.1),
    "max_kg_m": ("KG", 0.1, 0.05),
    "max_deadweight_moment_tm": ("moment", 0.0, 0.1),
}
_FEWEST_ROWS = 3
_NOTICEABLE_M = 0.01
_COPIED_SHARE = 0.75  # a copy in which a row or two were then retyped is a copy still


@dataclass(frozen=True)
class ReadRow:
    values: TableRow
    sources: Mapping[str, Source]  # by field name


def _key(row: TableRow) -> float:
    return row.draft_m if row.draft_m is not None else row.displacement_t or 0.0


def _by_trim(rows: Sequence[AnyRow]) -> dict[float, list[AnyRow]]:
    tables: dict[float, list[AnyRow]] = {}
    for row in sorted(rows, key=_key):
        tables.setdefault(row.trim_m, []).append(row)
    return tables


def check_columns(rows: Sequence[ReadRow], book: Book) -> None:
    for trim in {row.values.trim_m for row in rows}:
        typed = [row for row in rows if row.values.trim_m == trim]
        if not _check_key_order(typed, book.log):
            continue
        table = sorted(typed, key=lambda row: _key(row.values))
        for name, (label, floor, share) in _COLUMNS.items():
            filled = [row for row in table if getattr(row.values, name, None) is not None]
            samples = [Sample(getattr(row.values, name), row.sources[name]) for row in filled]
            if name != "displacement_t" or all(row.values.draft_m is not None for row in filled):
                check_series(book.log, f"This {label}", [_key(row.values) for row in filled], samples, floor, share)
        _check_rising(table, book.log)


def _check_key_order(rows: Sequence[ReadRow], log: ReadingLog) -> bool:
    """One key that breaks the order of a table which is otherwise in order, and whose other columns keep it."""
    keys = [_key(row.values) for row in rows]
    name = "draft_m" if rows[0].values.draft_m is not None else "displacement_t"
    if len(rows) < 5 or is_ordered(keys):
        return True
    others = [name for name in ("displacement_t", "kb_m") if all(getattr(row.values, name, None) for row in rows)]
    if not any(is_ordered([getattr(row.values, other) for row in rows]) for other in others):
        return True
    at = odd_one_out(keys)
    if at is not None:
        log.slip(f"This {name[:-2]} is out of order with the rest of its row.", rows[at].sources[name], sure=True)
    return at is None


def is_ordered(values: Sequence[float]) -> bool:
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))


def odd_one_out(values: Sequence[float]) -> int | None:
    """The one value without which the others are in order. Of two, the one farther from where its place implies."""
    rising = median(b - a for a, b in pairwise(values)) > 0
    broken = next((at for at, (a, b) in enumerate(pairwise(values)) if a == b or (a < b) != rising), None)
    if broken is None:
        return None
    rests = {at: [*values[:at], *values[at + 1 :]] for at in (broken, broken + 1)}
    roughness = {
        at: sum(abs(a - 2 * b + c) for a, b, c in zip(rest, rest[1:], rest[2:], strict=False))
        for at, rest in rests.items()
        if is_ordered(rest)
    }
    return min(roughness, key=lambda at: roughness[at], default=None)


def _check_rising(table: Sequence[ReadRow], log: ReadingLog) -> None:
    both = [row for row in table if None not in (row.values.draft_m, row.values.displacement_t)]
    both = [row for row in both if not log.has_error(row.sources["displacement_t"])]
    weights = [row.values.displacement_t or 0.0 for row in both]
    for at, (before, row) in enumerate(pairwise(both), start=1):
        if weights[at] <= weights[at - 1] and row.values.draft_m != before.values.draft_m:
            culprit = odd_one_out(weights) if len(weights) > 3 else None
            log.error(
                f"Displacement must rise with draft, but it is {weights[at - 1]:g} t at {before.values.draft_m:g} m and"
                f" {weights[at]:g} t at {row.values.draft_m:g} m. Correct the one that is wrong.",
                both[at if culprit is None else culprit].sources["displacement_t"],
            )


def check_levers(rows: Sequence[tuple[LeverRow, list[Source]]], log: ReadingLog) -> None:
    for trim, kg in {(row.trim_m, row.kg_m) for row, _ in rows}:
        table = [(row, sources) for row, sources in rows if (row.trim_m, row.kg_m) == (trim, kg)]
        keys = [_key(row) for row, _ in table]
        if len(keys) >= 5 and not is_ordered(keys) and (at := odd_one_out(keys)) is not None:
            log.slip("This row's key is out of order with the others.", table[at][0].source, sure=False)
            continue
        surface = {
            (_key(row), heel): Sample(lever, source)
            for row, sources in table
            for heel, lever, source in zip(row.heels_deg, row.levers_m, sources, strict=True)
        }
        typical = sorted(abs(sample.value) for sample in surface.values())[len(surface) * 3 // 4]
        check_surface(log, "This lever, in metres,", surface, 0.01 + 0.008 * typical)
        _check_rising(
            [ReadRow(row, {"displacement_t": row.source}) for row, _ in sorted(table, key=lambda each: _key(each[0]))],
            log,
        )


def check_tables(ship: Ship, log: ReadingLog) -> None:
    """What shows only between tables, or against the particulars."""
    for rows in (ship.hydrostatics, ship.kn, ship.gz):
        _check_twin_trims(rows, log)
    _check_origin(ship, log)
    _check_trim_sign(ship.hydrostatics, log)
    _check_weights(ship, log)
    _check_lever_size(ship, log)


def _check_twin_trims(rows: Sequence[TableRow], log: ReadingLog) -> None:
    tables = {trim: [replace(row, trim_m=0.0) for row in table] for trim, table in _by_trim(rows).items()}
    for (trim, table), (other_trim, other) in combinations(tables.items(), 2):
        same = len(set(table) & set(other))
        if same >= max(_FEWEST_ROWS, _COPIED_SHARE * min(len(table), len(other))):
            first, second = sorted(
                (table[0].source, other[0].source), key=lambda each: [row.source for row in rows].index(each)
            )
            log.slip(
                f"The tables for trims of {trim:g} and {other_trim:g} m by the stern are identical in {same} rows;"
                f" the other is at {first}. One may have been pasted twice: correct it or delete it.",
                second,
                # A barge whose ends are alike has the same levers by the head as by the stern, but never the same LCB.
                sure=trim != -other_trim or getattr(table[0], "lcb_m", None) is not None,
            )


def _check_origin(ship: Ship, log: ReadingLog) -> None:
    lpp = ship.vessel.lpp_m
    for name, label in (("lcb_m", "LCB"), ("lcf_m", "LCF")):
        centres = [centre for row in ship.hydrostatics if (centre := getattr(row, name)) is not None]
        if lpp and centres and not 0.25 < median(centres) / lpp < 0.75:
            log.slip(
                f"{label} comes to about {median(centres):.1f} m forward of AP in a ship of {lpp:g} m. Is it from"
                f' midship? Write "{label} (m from midship)" as its heading, or type Longitudinal origin on Vessel.',
                ship.hydrostatics[0].source,
                sure=True,
            )


def _check_trim_sign(rows: Sequence[HydrostaticRow], log: ReadingLog) -> None:
    """Trim by the stern moves the centre of buoyancy aft."""
    tables = _by_trim([row for row in rows if row.lcb_m is not None])
    if len(tables) < 2:
        return
    if _lcb_move_m(tables[min(tables)], tables[max(tables)]) > _NOTICEABLE_M:
        log.slip(
            "LCB moves forward as these tables trim by the stern, so a sign is the wrong way round. Type"
            ' "Trim positive" (by the head) or "x positive" (aft) on Vessel.',
            tables[max(tables)][0].source,
            sure=True,
        )
        return
    for trim, next_trim in pairwise(sorted(tables)):
        if _lcb_move_m(tables[trim], tables[next_trim]) > _NOTICEABLE_M:
            log.slip(
                f"LCB moves forward from a trim of {trim:g} to one of {next_trim:g} m by the stern, where it must move"
                f" aft. Check the trim of this table and of that at {tables[trim][0].source}.",
                tables[next_trim][0].source,
                sure=True,
            )


def _lcb_move_m(first: Sequence[HydrostaticRow], second: Sequence[HydrostaticRow]) -> float:
    """Forward from one table to the other, at the drafts or displacements that both have."""
    before = {_key(row): row.lcb_m or 0 for row in first}
    return median([(row.lcb_m or 0) - before[_key(row)] for row in second if _key(row) in before] or [0])


def _check_weights(ship: Ship, log: ReadingLog) -> None:
    """Against the block of length, breadth and draft."""
    vessel = ship.vessel
    if not (vessel.lpp_m and vessel.breadth_m):
        return
    for rows in (ship.hydrostatics, ship.kn, ship.gz, ship.limits):
        for row in sorted((row for row in rows if row.displacement_t), key=_key)[-1:]:
            height = row.draft_m or vessel.depth_m or vessel.breadth_m
            block = vessel.lpp_m * vessel.breadth_m * height * SEA_WATER_T_M3
            share = (row.displacement_t or 0) / block
            if share > 1.5 or (0 < share < 0.01 and row.draft_m):
                log.slip(
                    f"{row.displacement_t:g} t does not suit this ship, whose whole block displaces {block:.0f} t at"
                    f" {height:g} m. Is it in kilograms, or the draft in another unit? Put the unit in the heading.",
                    row.source,
                    sure=True,
                )


def _check_lever_size(ship: Ship, log: ReadingLog) -> None:
    vessel = ship.vessel
    if vessel.breadth_m:
        reach = math.hypot(vessel.breadth_m, vessel.depth_m or vessel.breadth_m)
        for rows in (ship.kn, ship.gz):
            if rows and median(max(map(abs, row.levers_m)) for row in rows) > reach:
                log.slip("These levers are longer than the ship is wide. Give their unit.", rows[0].source, sure=True)
    pairs = list(_metacentres(ship))
    ratio = median(implied / km for _, implied, km in pairs) if pairs else 1
    if not 0.9 < ratio < 1.12:
        row, implied, km = pairs[len(pairs) // 2]
        log.slip(
            f"These levers imply a KM of {implied:.2f} m, but Hydrostatics has {km:.2f} m. Check their unit, and"
            ' whether they are for an "Assumed KG".',
            row.source,
            sure=not 0.8 < ratio < 1.25,
        )


def _metacentres(ship: Ship) -> Iterator[tuple[LeverRow, float, float]]:
    """KM from the first lever of each cross curve, and from the hydrostatics at that draft or displacement."""
    tables = _by_trim([row for row in ship.hydrostatics if row.km_m])
    for row in ship.kn:
        heel, lever = next(point for point in zip(row.heels_deg, row.levers_m, strict=True) if point[0])
        name = "draft_m" if row.displacement_t is None else "displacement_t"
        known = [each for each in tables.get(row.trim_m, []) if getattr(each, name)]
        nearest = min(known, key=lambda each: abs(getattr(each, name) - getattr(row, name)), default=None)
        # Wide shallow hulls lift their bilge or wet their deck within a few degrees.
        is_wall_sided = nearest and nearest.km_m and nearest.km_m < 5 * (nearest.draft_m or math.inf) and heel <= 10
        if nearest and is_wall_sided and abs(getattr(nearest, name) - getattr(row, name)) <= 0.05 * getattr(row, name):
            yield row, lever / math.sin(math.radians(heel)) + row.kg_m, nearest.km_m or 0.0
