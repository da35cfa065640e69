"""One message for one cause, and one default for all the sheets that share it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from stabbatch.model.messages import Message, Source
from stabbatch.model.ship import Default

_LEVELS = ("error", "warning", "note")
# Up to this many messages that differ in a name or a figure are each worth reading.
_MOST_ALIKE = 5
_MOST_RANGES, _MOST_NAMES = 12, 3
_CELL = re.compile(r"([A-Z]+)(\d+)")


def grouped(messages: Iterable[Message], across_conditions: bool = False) -> tuple[Message, ...]:
    """Errors first, then what stops a pass. A message for several cells has the first as its source.

    `across_conditions` is for display only: `condition` may then list several.
    """
    singles = [single for message in messages for single in message.singles]
    cells = Counter(kind for kind, _ in {((each.level, each.cause), each.source) for each in singles})
    texts = Counter((each.cause, each.source, each.condition) for each in singles)
    groups: dict[object, list[Message]] = {}
    for each in singles:
        # Only a message with a cell of its own can leave its particulars to the note on that cell.
        has_own_cell = each.source.cell and texts[each.cause, each.source, each.condition] == 1
        is_flood = has_own_cell and cells[each.level, each.cause] > _MOST_ALIKE
        whose = bool(each.condition) if across_conditions else each.condition
        key = (each.level, each.stops_pass, whose, bool(each.source.sheet), each.cause if is_flood else each.text)
        groups.setdefault(key, []).append(each)
    joined = map(_joined, groups.values())
    return tuple(sorted(joined, key=lambda each: (_LEVELS.index(each.level), not each.stops_pass)))


def _joined(messages: Sequence[Message]) -> Message:
    first = messages[0]
    if len(messages) == 1:
        return first
    others = [source for source in dict.fromkeys(each.source for each in messages) if source != first.source]
    link = "The same" if all(each.text == first.text for each in messages) else "Likewise"
    return replace(
        first,
        text=f"{first.text} {link} at {_places(others, first.source.sheet)}." if others else first.text,
        condition=some_of([each.condition for each in messages if each.condition], "conditions") or None,
        parts=tuple(messages),
    )


def _places(sources: Sequence[Source], own_sheet: str | None) -> str:
    sheets: dict[str, list[str]] = {}
    for source in sources:
        sheets.setdefault(source.sheet or "", []).extend(filter(None, [source.cell]))
    places = [
        f"{'' if sheet == own_sheet and cells else sheet} {some_of(_ranges(cells), 'places', _MOST_RANGES)}".strip()
        for sheet, cells in sheets.items()
    ]
    return some_of(places, "sheets", separator="; ")


def _ranges(cells: Sequence[str]) -> list[str]:
    """C2, C3 and C4 give C2:C4."""
    matches = [_CELL.fullmatch(cell) for cell in cells]
    runs: list[tuple[str, int, int]] = []
    for _, column, row in sorted((len(match[1]), match[1], int(match[2])) for match in matches if match):
        if runs and (runs[-1][0], runs[-1][2]) == (column, row - 1):
            runs[-1] = (column, runs[-1][1], row)
        else:
            runs.append((column, row, row))
    ranges = [f"{column}{top}" + f":{column}{bottom}" * (bottom > top) for column, top, bottom in runs]
    return ranges + [cell for cell, match in zip(cells, matches, strict=True) if not match]


def some_of(names: Iterable[str], plural: str, most: int = _MOST_NAMES, separator: str = ", ") -> str:
    """As "A, B, C and 4 more sheets"."""
    distinct = list(dict.fromkeys(names))
    if len(distinct) <= most + 1:
        return separator.join(distinct)
    return f"{separator.join(distinct[:most])} and {len(distinct) - most} more {plural}"


def grouped_defaults(defaults: Iterable[Default], sheets: Collection[str]) -> tuple[Default, ...]:
    """Those named "... on" a sheet are given once for all the sheets that share them."""
    groups: dict[tuple[Default, bool], list[str]] = {}
    for default in defaults:
        subject, _, sheet = default.name.partition(" on ")
        is_for_sheet = sheet in sheets
        groups.setdefault((replace(default, name=subject) if is_for_sheet else default, is_for_sheet), []).append(sheet)
    return tuple(
        replace(default, name=f"{default.name} on {some_of(names, 'sheets')}") if is_for_sheet else default
        for (default, is_for_sheet), names in groups.items()
    )
