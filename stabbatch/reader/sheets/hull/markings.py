"""The Marks sheet, and the load lines on Vessel other than the summer one."""

from collections.abc import Iterator, Sequence

from stabbatch.model.drafts import AssignedLine, DraftMark, LoadLine, Markings
from stabbatch.reader.cells.user_names import name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.openings import sides_of
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.catalogue.drafts import ALLOWANCE, LINE_DRAFTS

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


def read_markings(sheets: Sequence[Sheet], items: Items) -> Markings:
    marks: dict[str, DraftMark] = {}
    for table in tables_of(sheets, items.book):
        found = [mark for row in table.rows() for mark in _marks(row)]
        for mark in found:
            if (first := marks.setdefault(name_key(mark.name), mark)) != mark:
                items.book.log.error(f"The mark at {first.source} has this name too. Give each its own.", mark.source)
        table.describe(f"draft marks: {len(found)}")
    allowance, summer_m = items[ALLOWANCE.key], items["summer_draft_m"].peek()
    if (allowance_m := allowance.number()) and summer_m and allowance_m > _MOST_ALLOWANCE * summer_m:
        text = "This is more than a fortieth of the summer draft, which no hull sinks in fresh water. Check its unit."
        items.book.log.slip(text, allowance.source, sure=True)
    return Markings(tuple(marks.values()), _lines(items), allowance_m)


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


def _lines(items: Items) -> tuple[AssignedLine, ...]:
    entries = {line: items[field.key] for line, field in LINE_DRAFTS.items()}
    lines = tuple(AssignedLine(line, draft_m) for line, entry in entries.items() if (draft_m := entry.number()))
    typed = {each.line: each.draft_m for each in lines} | {LoadLine.SUMMER: items["summer_draft_m"].peek() or 0.0}
    for line, other, share in _NO_HIGHER:
        if typed.get(other) and typed.get(line, 0.0) > (most_m := typed[other] * (1 + share)) + _ROUNDING_M:
            text = f"Beside the {other} draft, {most_m:.3f} m is the most to expect here. Type both as moulded drafts."
            items.book.log.slip(text, entries[line].source, sure=True)
    return lines
