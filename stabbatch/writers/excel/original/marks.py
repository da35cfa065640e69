"""A colour and a note on each cell that a message names or that was not counted, and their removal before the next."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from stabbatch.model.ledger import Uncounted
from stabbatch.model.messages import Message, Source
from stabbatch.writers.excel.layout.style import MARK_COLOURS
from stabbatch.writers.excel.layout.text import cell_address, clean
from stabbatch.writers.excel.original.cells import Cells
from stabbatch.writers.excel.original.notes import Notes
from stabbatch.writers.excel.original.styles import Colour, Styles

MOST_MARKS_ON_A_SHEET = 500

NOT_COUNTED = "D6D8DB"  # like the colours of messages, one that no palette offers
_MOST_MESSAGES_IN_A_NOTE, _LONGEST_MESSAGE = 8, 1000
# Annotated workbooks are stored, so later versions must go on recognising this wording and these colours.
# The last line holds the cell's own colour, where it moves with the cell and survives saving in any program.
_OUR_TEXT = re.compile(r"\s*stabbatch (?:error|warning|note): .*?\[stabbatch mark[^\]]*\]", re.DOTALL)
_OWN_COLOUR = re.compile(
    r"(rgb(?==[0-9A-Fa-f]{8}\b)|(?:theme|indexed|auto)(?==\d+[ \]])|tint(?==-?\d))=([-.\dA-Fa-f]+)"
)


def is_mark(colour: Colour | None) -> bool:
    return colour is not None and colour.get("rgb", "")[-6:].upper() in (*MARK_COLOURS.values(), NOT_COUNTED)


@dataclass(frozen=True)
class Greyed(Message):
    """One cell of a row that was not counted. Only the first carries the note."""

    is_first: bool = True


def greyed(rows: Iterable[Uncounted]) -> list[Message]:
    return [
        Greyed("note", f"Not counted: {row.why} ({row.fate}).", Source(row.sheet, cell), is_first=not at)
        for row in rows
        for at, cell in enumerate(row.cells)
    ]


def by_cell(messages: Iterable[Message]) -> dict[str, dict[str, list[Message]]]:
    """The messages that name a cell, by sheet and cell."""
    sheets: dict[str, dict[str, list[Message]]] = {}
    for message in (single for each in messages for single in each.singles):
        if message.source.sheet and (address := cell_address(message.source.cell)):
            sheets.setdefault(message.source.sheet, {}).setdefault(address, []).append(message)
    return sheets


def remove_marks(cells: Cells, notes: Notes, styles: Styles) -> None:
    old_notes = notes.cut(_OUR_TEXT)
    marked = {str(style) for style, colour in enumerate(styles.colours()) if is_mark(colour)}
    for cell in cells:
        if cell.get("s") in marked:
            own = dict(_OWN_COLOUR.findall(old_notes.get(cell.get("r"), "").rpartition("[")[2]))
            cell.set("s", str(styles.refilled(int(cell.get("s")), own)))


def add_marks(cells: Cells, notes: Notes, styles: Styles, messages: Mapping[str, Sequence[Message]]) -> None:
    colours = dict(enumerate(styles.colours()))
    for address in list(messages)[:MOST_MARKS_ON_A_SHEET]:
        cell = cells.at(address)
        style = int(cell.get("s", 0))
        # A pattern or a gradient could not be put back, so such a cell gets the note alone.
        if (own := colours.get(style)) is not None:
            cell.set("s", str(styles.refilled(style, {"rgb": f"FF{_colour(messages[address])}"})))
        if own or any(not isinstance(each, Greyed) or each.is_first for each in messages[address]):
            notes.add(address, _note(messages[address], own))


def _colour(messages: Sequence[Message]) -> str:
    worst = min((message.level for message in messages), key=list(MARK_COLOURS).index)
    return (
        NOT_COUNTED if worst == "note" and any(isinstance(each, Greyed) for each in messages) else MARK_COLOURS[worst]
    )


def _note(messages: Sequence[Message], own: Colour | None) -> str:
    texts = dict.fromkeys(f"stabbatch {message.level}: {message.text[:_LONGEST_MESSAGE]}" for message in messages)
    lines = [clean(text).replace("[stabbatch", "(stabbatch") for text in texts]
    if len(lines) > _MOST_MESSAGES_IN_A_NOTE:
        lines[_MOST_MESSAGES_IN_A_NOTE:] = ["There are more on the Messages sheet."]
    over = ", over colour " + " ".join(f"{key}={value}" for key, value in own.items()) if own else ""
    return "\n".join([*lines, f"[stabbatch mark{over}]"])
