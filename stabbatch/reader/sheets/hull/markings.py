"""The Marks sheet, and the load lines on Vessel."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stabbatch.model.features.drafts import AssignedLine, DraftMark, LoadLine, Markings
from stabbatch.model.ship import Vessel
from stabbatch.reader.cells.user_names import name_key
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.flooding.openings import sides_of
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.drafts import ALLOWANCE, EXTREME, FRESH, LINE_KEYS

# Each line, the one that it is measured from, and the share of that one's draft by which it may lie higher.
_NO_HIGHER = (
    (LoadLine.WINTER, LoadLine.SUMMER, 0.0),
    (LoadLine.NORTH_ATLANTIC, LoadLine.WINTER, 0.0),
    (LoadLine.NORTH_ATLANTIC, LoadLine.SUMMER, 0.0),
    (LoadLine.TROPICAL, LoadLine.SUMMER, 1 / 48),
    (LoadLine.TIMBER_SUMMER, LoadLine.SUMMER, 0.15),
    (LoadLine.TIMBER_WINTER, LoadLine.TIMBER_SUMMER, 0.0),
    (LoadLine.TIMBER_TROPICAL, LoadLine.TIMBER_SUMMER, 1 / 48),
)
_ROUNDING_M = 0.005
# A box's allowance is a fortieth of its draft, and a ship's is less.
_MOST_ALLOWANCE = 0.026
# A zero further from the baseline than this share of Lpp is rather the height of the painted figures.
_FAR_ZERO = 0.05

_Drafts = dict[LoadLine, tuple[float, Entry]]


def with_markings(vessel: Vessel, sheets: Sequence[Sheet], items: Items) -> Vessel:
    """Every line becomes a moulded draft in sea water."""
    at_sea, fresh = (_drafts(items, vessel.build.keel_m, is_fresh=each) for each in (False, True))
    _check_order(at_sea, items)
    summer_m = at_sea[LoadLine.SUMMER][0] if LoadLine.SUMMER in at_sea else None
    allowance_m = _allowance_m(items, summer_m, fresh)
    for line, (_, entry) in fresh.items():
        if line in at_sea or summer_m or vessel.summer_displacement_t:
            text = "This draft was not used: a fresh-water line follows from the one in sea water and the allowance."
            items.book.log.note(text, entry.column.source)
        else:
            text = 'This draft is for fresh water. Type "Summer draft (m)" too, as it is in sea water.'
            items.book.log.unexplained(text, entry.column.source)
    lines = tuple(AssignedLine(line, draft_m) for line, (draft_m, _) in at_sea.items() if line != LoadLine.SUMMER)
    return replace(vessel, summer_draft_m=summer_m, markings=Markings(_read_marks(sheets, items), lines, allowance_m))


def _read_marks(sheets: Sequence[Sheet], items: Items) -> tuple[DraftMark, ...]:
    marks: dict[str, DraftMark] = {}
    for table in tables_of(sheets, items.book):
        found = [mark for row in table.rows() for mark in _marks(row)]
        for mark in found:
            if (first := marks.setdefault(name_key(mark.name), mark)) != mark:
                items.book.log.error(f"The mark at {first.source} has this name too. Give each its own.", mark.source)
        table.describe(f"draft marks: {len(found)}")
    return tuple(marks.values())


def _marks(row: Row) -> Iterator[DraftMark]:
    if not any(row[key] for key in "xyz") and (not row["name"] or row.is_remark):
        return
    name = row["name"].text() or f"Mark at {row.source.cell}"
    x_m, y_m, zero_m, book = row["x"].need(name), row["y"].number(), row["z"].number(), row.table.book
    if not row["y"]:
        book.log.assume("y of the draft marks", "the centreline", "none is given")
    if zero_m and book.lpp_m and abs(zero_m) > _FAR_ZERO * book.lpp_m:
        book.log.slip("This is far from the baseline for a mark's zero. Check its unit.", row["z"].source, sure=True)
    if x_m is not None:
        for side_name, side_y_m in sides_of(name, row["y"], y_m or 0.0).items():
            yield DraftMark(side_name, x_m, side_y_m, zero_m, row.source)


def _drafts(items: Items, keel_m: float, *, is_fresh: bool) -> _Drafts:
    """Moulded. Of a line that is typed both moulded and extreme, the lower."""
    found: _Drafts = {}
    for line, key in LINE_KEYS.items():
        entries = [each for each in items.all(key) if each and (FRESH in each.column.heading.context) == is_fresh]
        for entry in entries:
            is_extreme = EXTREME in entry.column.heading.context
            if is_extreme and not keel_m and len(entries) == 1:
                text = 'This extreme draft is taken as moulded. Type "Keel thickness (mm)", or the moulded draft.'
                items.book.log.warn(text, entry.source)
            if typed_m := entry.number():
                draft_m = round(typed_m - keel_m, 9) if is_extreme else typed_m
                found[line] = min(found.get(line, (draft_m, entry)), (draft_m, entry), key=lambda each: each[0])
    return found


def _allowance_m(items: Items, summer_m: float | None, fresh: _Drafts) -> float | None:
    """As typed, or else from the summer draft in fresh water, which is then taken out of `fresh`."""
    entry = items[ALLOWANCE.key]
    allowance_m = entry.number()
    if allowance_m is None and summer_m and LoadLine.SUMMER in fresh:
        fresh_m, entry = fresh[LoadLine.SUMMER]
        if entry.column.heading.datum.water_t_m3 == 1 and fresh_m > summer_m:
            allowance_m = round(fresh.pop(LoadLine.SUMMER)[0] - summer_m, 9)
    if allowance_m and summer_m and allowance_m > _MOST_ALLOWANCE * summer_m:
        text = "No hull sinks more than a fortieth of the summer draft in fresh water. Check this figure and its unit."
        items.book.log.slip(text, entry.source, sure=True)
    return allowance_m


def _check_order(drafts: _Drafts, items: Items) -> None:
    for line, other, share in (each for each in _NO_HIGHER if each[0] in drafts and each[1] in drafts):
        draft_m, entry = drafts[line]
        if draft_m > (most_m := drafts[other][0] * (1 + share)) + _ROUNDING_M:
            text = f"Beside the {other} draft, {most_m:.3f} m is the most to expect here. Type both as moulded drafts."
            items.book.log.slip(text, entry.source, sure=True)
