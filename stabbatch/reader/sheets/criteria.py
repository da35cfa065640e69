"""The user's own criteria, and changed limits."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.loading import RATIOS, UNDER_ARM, LimitChange, OwnCriterion, Quantity
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.headings import Heading
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import fold

_DIMENSIONS = {
    Quantity.AREA: Dimension.LEVER_AREA,
    Quantity.GZ: Dimension.LENGTH,
    Quantity.GZ_MAX: Dimension.LENGTH,
    Quantity.GM: Dimension.LENGTH,
    Quantity.RESIDUAL_AREA: Dimension.LEVER_AREA,
    Quantity.RESIDUAL_GZ: Dimension.LENGTH,
    **dict.fromkeys(RATIOS, Dimension.NUMBER),
}
_NEEDS = {Quantity.AREA: ("from_deg", "to_deg"), Quantity.GZ: ("from_deg",), **dict.fromkeys(UNDER_ARM, ("moment_tm",))}
_FIGURES = ("from_deg", "to_deg", "moment_tm", "roll_deg")
# Besides those that it needs.
_MAY_HAVE = {
    Quantity.GZ_MAX: ("from_deg", "to_deg"),
    Quantity.RESIDUAL_AREA: ("from_deg", "to_deg"),
    Quantity.RESIDUAL_GZ: ("to_deg",),
    Quantity.AREA_RATIO: ("from_deg", "to_deg"),
    Quantity.RESIDUAL_RATIO: ("to_deg", "roll_deg"),
}


def read_criteria(
    sheets: Sequence[Sheet], book: Book, conditions: Lookup
) -> tuple[tuple[OwnCriterion, ...], tuple[LimitChange, ...]]:
    own: list[OwnCriterion] = []
    changes: list[LimitChange] = []
    for table in tables_of(sheets, book):
        for row in table.rows():
            if not row.filled() or (row.filled() == ["name"] and row.is_remark):
                continue
            applies = conditions.listed(row["conditions"])
            if row["quantity"]:
                own += filter(None, [_own(row, applies)])
            elif not row["name"]:
                row["name"].error("Type the id of the criterion to change, or a name and a Quantity for your own.")
            elif (limit := row["limit"].need(row["name"].text() or "")) is not None:
                changes.append(LimitChange(fold(row["name"].text() or ""), limit, applies, row["name"].source))
        table.describe(f"criteria: {len(own)} of your own, {len(changes)} changed limits")
    return tuple(own), tuple(changes)


def _own(row: Row, applies: tuple[str, ...]) -> OwnCriterion | None:
    quantity = row["quantity"].choice()
    if quantity is None:
        return None
    name, needs = row["name"].text() or str(quantity), _NEEDS.get(quantity, ())
    values = {key: row[key].need(name) if key in needs else row[key].number() for key in _FIGURES}
    for key in _FIGURES:
        if values[key] and key not in (*needs, *_MAY_HAVE.get(quantity, ())):
            text = f'"{quantity}" takes no {row[key].field.label}. Clear this cell, or choose another Quantity.'
            row.table.book.log.unexplained(text, row[key].source)
    if None not in (start := values["from_deg"], end := values["to_deg"]) and (end or 0) <= (start or 0):
        row["to_deg"].error("To must be more than From. Correct one of them.")
    # The limit's unit follows the quantity, so it can only stand in the cell: "3.15 m.deg".
    entry = row["limit"]
    heading = Heading(entry.field.but(dimension=_DIMENSIONS.get(quantity, Dimension.ANGLE)))
    limit = replace(entry, column=Column(row.table.book, heading, entry.column.source, (), row.table.remarks)).need(
        name
    )
    if limit is None:
        return None
    return OwnCriterion(name, quantity, limit, **values, arm=row["arm"].choice(), conditions=applies, source=row.source)
