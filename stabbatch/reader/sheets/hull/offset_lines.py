"""What the columns of a table of offsets are: the height of each waterline, and which of the others are heights."""

import re
from collections.abc import Sequence
from itertools import pairwise

from stabbatch.model.messages import InputError
from stabbatch.reader.cells.numbers import Figure
from stabbatch.reader.sheets.hull.build import one_hull_breadth_m
from stabbatch.reader.sheets.hull.stations import given_spacing, in_millimetres
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Table
from stabbatch.workbook.units import Dimension, Unit, find_unit
from stabbatch.workbook.words import words

_HALF_BREADTH_KEYS = ("waterline", "baseline", "design_waterline")
_SHARES = r"(fractions?|ratios?|proportions?|percent\w*|%|parts?|decimals?)( \w+)? (of|to) (the )?(\w+\.? )?"
_SHARE_OF_BREADTH = (
    rf"{_SHARES}(half[- ]?(breadth|beam)|b/2|beam|breadth)|y ?/ ?\(?(b|0[.,]5)|2y ?/ ?b|non-?dimensional"
)
_SHARE_OF_DRAFT = rf"{_SHARES}(dra(f|ugh)t|dwl|lwl)|z ?/ ?t\b"
_SHARE_OF_DEPTH = rf"{_SHARES}depth|z ?/ ?d\b"
_METRE, _MILLIMETRE = Unit("m", 1), Unit("mm", 0.001)
_TALLEST_HULL_M = 100


class OffsetLines:
    """Raises InputError where a column's place in the hull cannot be told."""

    def __init__(self, table: Table, items: Items, key_column: Column) -> None:
        self.table, self.items, self.log = table, items, table.book.log
        self.depth_m, breadth = items["depth_m"].number(), one_hull_breadth_m(items)
        self.half_breadth_m = breadth / 2 if breadth else None
        self.draft_m = items["design_draft_m"].peek() or items["summer_draft_m"].peek()
        corner = key_column.heading.context
        self._corner_unit = next(filter(None, (find_unit(word, Dimension.LENGTH) for word in words(corner))), None)
        self._says = [*table.remarks.titles, corner, *(each.heading.context for each in table.columns)]
        self._settle_measures()
        self.values = [
            each for each in table.columns if each.field.dimension is Dimension.LENGTH and each.field.key != "x"
        ]
        self._lend_unit(key_column)
        self.numbered_buttocks: Column | None = None  # the first, where their numbers may not be distances
        self.heights_m = self._waterlines()
        self.buttocks_m = self._places(table.all("buttock"), "buttock", self.half_breadth_m)

    def _say(self, pattern: str) -> bool:
        return self.table.remarks.say(pattern) or any(re.search(pattern, text) for text in self._says)

    def _settle_measures(self) -> None:
        """ "Deck" alone is a height or a half-breadth by the group heading, section or title that it stands under."""
        table, titles = self.table, " ".join(self.table.remarks.titles[:2])
        sections = [(head.index, head.text) for head in table.found.heads if not head.heading and _measure(head.text)]
        has_heights = any(_measure(head.text) == "height" for head in table.found.heads)
        for column in table.columns:
            section = next((text for index, text in reversed(sections) if index < table.places[column]), "")
            measure = _measure(column.heading.context) or _measure(section) or _measure(titles)
            if (
                column.field.key == "waterline"
                and column.heading.is_bare
                and "buttock" in words(column.heading.context)
            ):
                table.retype(column, table.layout["buttock"])
            elif column.field.key in ("deck", "chine", "keel") and column.cells:
                # Beside the heights, a block with another label holds breadths. Breadth tells if they are halves.
                if not measure and has_heights and words(column.heading.context) and self.half_breadth_m:
                    measure = "half_breadth"
                measure = measure or self._measure_by_figures(column)
                table.retype(column, table.layout[f"{column.field.key}_{measure}"])

    def _measure_by_figures(self, column: Column) -> str:
        if column.field.key == "keel":
            self.log.assume(f"Keel on {self.table.sheet}", "heights", "its heading does not say")
            return "height"
        label = column.field.label
        raise InputError(
            f'Are these heights or half-breadths? Type "{label} height" or "{label} half-breadth".', column.source
        )

    def _lend_unit(self, key_column: Column) -> None:
        """Columns headed by a number take the unit of the table's other lengths."""
        named = [each.heading.unit for each in self.values] + [self._corner_unit, key_column.heading.unit]
        named += [find_unit(each.heading.number.unit, Dimension.LENGTH) for each in self.values if each.heading.number]
        breadths = [each for each in self.values if each.field.key in _HALF_BREADTH_KEYS or "half" in each.field.key]
        unstated = [each for each in breadths if not each.stated_unit] or breadths
        figures = [figure for each in unstated for figure in each.figures]
        sizes = sorted(figure.value for figure in figures) or [0]
        # Nearly the greatest, so that one slipped figure does not decide.
        typical = sizes[len(sizes) * 19 // 20]
        if any(figure.unit == "ft" for figure in figures):
            named.insert(0, find_unit("ft", Dimension.LENGTH))
        units = [unit for unit in named if unit]
        # Waterlines are often labelled in millimetres above figures in metres, but never in feet.
        possible = units if any(unit.is_imperial for unit in units) else [*units, _METRE]
        fitting = [each for each in possible if _is_about(typical * each.size, self.half_breadth_m)]
        self.unit = next(iter([*fitting, *units]), _METRE)
        for column in self.values:
            column.fallback_unit = self.unit if units else None
            if not fitting:
                in_millimetres(column, typical, self.half_breadth_m)
        self._scale_shares(
            unstated,
            max((size for each in unstated if each.heading.number for size in _sizes(each)), default=sizes[-1]),
        )

    def _scale_shares(self, columns: Sequence[Column], largest: float) -> None:
        is_said = self._say(_SHARE_OF_BREADTH)
        is_plain = not any(each.stated_unit for each in columns) and not _is_about(1, self.half_breadth_m)
        if not columns or not (is_said or (is_plain and self.half_breadth_m and 0.98 <= largest <= 1.001)):
            return
        if self.half_breadth_m is None:
            raise InputError(
                "Offsets as fractions of the half-breadth need it. Type Breadth on Vessel.", columns[0].source
            )
        if not is_said:
            self.log.warn(
                'These offsets reach 1, and were read as fractions of the half-breadth. Type "Fractions of the'
                ' half-breadth" above the table.',
                columns[0].source,
            )
        whole = 100 if largest > 10 else 1
        for column in columns:
            if not column.heading.unit or column.heading.number:
                column.stated_unit = Unit("shares of the half-breadth", self.half_breadth_m / whole)

    def _waterlines(self) -> dict[Column, float]:
        heights = self._places(self.table.all("waterline"), "waterline", self.depth_m)
        heights |= dict.fromkeys(self.table.all("baseline"), 0.0) if 0 not in heights.values() else {}
        for column in self.table.all("design_waterline"):
            if self.draft_m is None:
                self.log.warn(
                    'This waterline was left out: its height is not known. Type it, as "WL 5.2".', column.source
                )
            elif self.draft_m not in heights.values():
                heights[column] = self.draft_m
        return heights

    def _places(self, columns: Sequence[Column], kind: str, reach_m: float | None) -> dict[Column, float]:
        """The height of each waterline, or the distance of each buttock, from the number in its heading."""
        figures = [column.heading.number for column in columns if column.heading.number]
        if not figures:
            return {}
        numbers = _numbers(figures, [head.text for head in self.table.found.heads if head.key == kind])
        size = self._size_of_numbers(columns, numbers, kind, reach_m)
        units = [find_unit(figure.unit, Dimension.LENGTH) or Unit("", size) for figure in figures]
        places = {column: unit.convert(number) for column, unit, number in zip(columns, units, numbers, strict=True)}
        for (_, one), (column, other) in pairwise(sorted(places.items(), key=lambda pair: pair[1])):
            if one == other:
                raise InputError(f"Two {kind}s lie at {one:g} m. Correct this heading.", column.source)
        return places

    def _size_of_numbers(
        self, columns: Sequence[Column], numbers: list[float], kind: str, reach_m: float | None
    ) -> float:
        first, top = columns[0], max(numbers)
        if all(column.heading.number and column.heading.number.unit for column in columns):
            return 1.0
        if kind == "waterline":
            for pattern, whole, label in (
                (_SHARE_OF_DRAFT, self.draft_m, "Design draft"),
                (_SHARE_OF_DEPTH, self.depth_m, "Depth"),
            ):
                if self._say(pattern):
                    if whole is None:
                        raise InputError(f"These waterlines are fractions. Type {label} on Vessel.", first.source)
                    return whole / (100 if top > 10 else 1)
        is_count = not first.heading.is_bare and all(abs(b - a) in (0.5, 1) for a, b in pairwise(numbers)) and top > 1
        spacing = given_spacing(self.table, self.items, "waterline_spacing_m") if kind == "waterline" else None
        if spacing and (
            is_count or (all(abs(b - a) <= 1 for a, b in pairwise(numbers)) and _is_about(top * spacing, reach_m))
        ):
            return spacing
        subject = frozenset({"wl", "height"} if kind == "waterline" else {"buttock"})
        own = [find_unit(column.heading.number.unit, Dimension.LENGTH) for column in columns if column.heading.number]
        said = [*own, self._corner_unit, self.table.remarks.unit_for(first.field, subject), first.heading.unit]
        unit = next(filter(None, said), None) or self.table.book.units.get(Dimension.LENGTH) or self.unit
        if top * unit.size > _TALLEST_HULL_M or (top * unit.size < 0.03 and top >= 1):
            unit = _MILLIMETRE if top > _TALLEST_HULL_M else _METRE
            self.log.assume(f"Unit of the {kind}s on {self.table.sheet}", unit.name, "from their size")
        if is_count and all(number.is_integer() for number in numbers):
            self._question_numbers(first, kind, top * unit.size, reach_m, unit)
        return unit.size

    def _question_numbers(self, first: Column, kind: str, top_m: float, reach_m: float | None, unit: Unit) -> None:
        """ "WL 1, WL 2, WL 3" may be heights, or only the waterlines' numbers."""
        if kind == "buttock":
            self.numbered_buttocks = first
            return
        fix = 'Type "Waterline spacing" on Vessel'
        if reach_m and not 0.6 <= top_m / reach_m <= 1.4:
            raise InputError(f"These look like the waterlines' numbers, not their heights. {fix}.", first.source)
        self.log.warn(f"The waterlines' numbers were read as {unit.name}. {fix}, to be sure.", first.source)


def _numbers(figures: list[Figure], texts: list[str]) -> list[float]:
    """ "WL 1,000" beside "WL 500" is a thousand, and "WL-500" beside "WL 500" is below the base."""
    plain = [figure.value for figure in figures]
    has_thousands = any(figure.if_thousands is None and abs(figure.value) >= _TALLEST_HULL_M for figure in figures)
    is_whole = all(figure.if_thousands or not figure.value for figure in figures) and all(
        each.mark != "." for each in figures
    )
    if has_thousands or (is_whole and max(plain) > _TALLEST_HULL_M):
        plain = [figure.if_thousands or figure.value for figure in figures]
    dashed = [bool(re.search(r"[^\W\d]-\d", text)) for text in texts]
    if len(dashed) == len(plain) and sum(dashed) < len(dashed) / 2:
        plain = [-abs(number) if is_dashed else number for number, is_dashed in zip(plain, dashed, strict=True)]
    return plain


def _sizes(column: Column) -> list[float]:
    return [figure.value for figure in column.figures]


def _measure(text: str) -> str:
    said = set(words(text)) & {"height", "halfbreadth"}
    return "" if len(said) != 1 else "height" if "height" in said else "half_breadth"


def _is_about(value: float, expected: float | None) -> bool:
    return expected is not None and 0.7 < value / expected < 1.3
