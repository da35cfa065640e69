"""The Lightship sheet."""

from collections.abc import Sequence
from math import fsum

from stabbatch.model.features.strength import LightshipItem
from stabbatch.model.loading import Load
from stabbatch.model.ship import Ship
from stabbatch.reader.book import Book
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.strength.places import check_on_ship
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.reader.tables.totals import counted_rows

_FIGURES = ("weight_t", "x_aft_m", "x_fwd_m", "lcg_m", "vcg_m", "tcg_m")
# Differences from Vessel's lightship that are worth a warning: of its weight, and of Lpp or its VCG.
_NOTABLE_WEIGHT, _NOTABLE_LCG, _NOTABLE_VCG = 0.005, 0.002, 0.01


def read_lightship(sheets: Sequence[Sheet], book: Book) -> tuple[LightshipItem, ...]:
    items: list[LightshipItem] = []
    for table in tables_of(sheets, book):
        rows = [row for row in counted_rows(table, "weight_t") if _is_weight(row)]
        found = [item for row in rows if (item := _item(row, book))]
        table.describe(f"lightship: {len(found)} items, {fsum(item.weight_t for item in found):,.1f} t")
        items += found
    if items and fsum(item.weight_t for item in items) <= 0:
        book.log.error("The lightship's weights do not add up to more than 0 t. Correct them.", items[0].source)
        return ()
    return tuple(items)


def sheet_lightship(items: Sequence[LightshipItem]) -> Load | None:
    """The sum of the items, if each has its VCG."""
    if not items or any(item.vcg_m is None for item in items):
        return None
    weight_t, vcg_m, lcg_m, tcg_m = _sums(items)
    return Load("Lightship", weight_t, vcg_m, lcg_m, tcg_m, is_lightship=True, source=items[0].source)


def check_lightship(ship: Ship, log: ReadingLog) -> None:
    """The sheet needs a lightship to spread, and is compared with it."""
    items = ship.strength.lightship
    if not items or (ship.inclining and not ship.vessel.lightship):
        return
    given = ship.vessel.lightship or next(
        (load for condition in ship.conditions for load in condition.loads if load.is_lightship), None
    )
    if given is None:
        lacking = next(item for item in items if item.vcg_m is None)
        log.error(f'"{lacking.name}" has no VCG. Type one for each item, or the lightship on Vessel.', lacking.source)
        return
    if given.source == items[0].source or not given.weight_t:
        return
    weight_t, vcg_m, lcg_m, _ = _sums(items)
    pairs = [("weight", "t", weight_t, given.weight_t, _NOTABLE_WEIGHT * given.weight_t)]
    if given.lcg_m is not None:
        length_m = ship.vessel.lpp_m or max(item.x_fwd_m for item in items) - min(item.x_aft_m for item in items)
        pairs.append(("LCG", "m", lcg_m, given.lcg_m, _NOTABLE_LCG * length_m))
    if given.vcg_m is not None and all(item.vcg_m is not None for item in items):
        pairs.append(("VCG", "m", vcg_m, given.vcg_m, _NOTABLE_VCG * abs(given.vcg_m)))
    figures = "; ".join(f"{name} {ours:,.2f} {unit} against {its:,.2f} {unit}" for name, unit, ours, its, _ in pairs)
    text = f"This sheet spreads the lightship at {given.source}, whose figures are used: {figures}."
    if any(abs(ours - its) > allowed for _, _, ours, its, allowed in pairs):
        log.warn(f"{text} Check both.", items[0].source)
    else:
        log.note(text, items[0].source)


def _sums(items: Sequence[LightshipItem]) -> tuple[float, float, float, float]:
    """Weight, VCG, LCG and TCG."""
    weight_t = fsum(item.weight_t for item in items)
    vcg_m, lcg_m, tcg_m = (
        fsum(item.weight_t * (getattr(item, key) or 0.0) for item in items) / weight_t
        for key in ("vcg_m", "lcg_m", "tcg_m")
    )
    return weight_t, vcg_m, lcg_m, tcg_m


def _is_weight(row: Row) -> bool:
    if any(row[key] for key in _FIGURES) and not row.table.found.is_caption(row.index):
        return True
    if row["name"] and not row.is_remark:
        row.table.book.log.warn("This row has no figures, and was read as a heading.", row["name"].source)
    return False


def _item(row: Row, book: Book) -> LightshipItem | None:
    name = row["name"].text() or f"Weight at {row.source.cell}"
    weight_t, lcg_m = row["weight_t"].need(name), row["lcg_m"].number()
    if weight_t == 0:
        return None
    is_point = row["lcg_m"] and not (row["x_aft_m"] or row["x_fwd_m"])
    one_m, other_m = (lcg_m, lcg_m) if is_point else (row["x_aft_m"].need(name), row["x_fwd_m"].need(name))
    vcg_m, tcg_m = row["vcg_m"].number(), row["tcg_m"].number()
    if weight_t is None or one_m is None or other_m is None:
        return None
    aft_m, fwd_m = sorted((one_m, other_m))
    if is_point:
        book.log.note(f'"{name}" has no ends, and is taken as a point.', row["x_aft_m"].source)
    if lcg_m is not None and not aft_m <= lcg_m <= fwd_m:
        row["lcg_m"].error(f'The LCG of "{name}" is not between its ends. Correct one of the three.')
    for key, x_m in (("lcg_m", one_m),) if is_point else (("x_aft_m", one_m), ("x_fwd_m", other_m)):
        check_on_ship(f'"{name}"', x_m, row[key].source, book.lpp_m, book.log)
    centre_m = (aft_m + fwd_m) / 2 if lcg_m is None else lcg_m
    source = (row["name"] or row["weight_t"]).source
    return LightshipItem(name, weight_t, aft_m, fwd_m, centre_m, vcg_m, tcg_m, source, has_ends=not is_point)
