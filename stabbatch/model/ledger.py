"""The rows of a workbook that were not counted, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from stabbatch.model.messages import Message, Source

Fate = Literal["proved", "set aside", "unexplained"]


@dataclass(frozen=True)
class Uncounted:
    """A row, or a part of one."""

    sheet: str
    cells: tuple[str, ...]  # the filled ones
    name: str
    why: str  # what it was read as: "a total"
    fate: Fate
    condition: str | None = None

    @property
    def source(self) -> Source:
        return Source(self.sheet, ":".join(dict.fromkeys((self.cells[0], self.cells[-1]))))


def settled(rows: Iterable[Uncounted], messages: Iterable[Message], unworked: set[str]) -> tuple[Uncounted, ...]:
    """A proof stands only once its condition has been worked, and has raised no doubt about the row."""
    doubted = {message.source for message in messages if message.stops_pass}
    return tuple(
        replace(row, fate="unexplained")
        if row.fate == "proved" and (row.condition in unworked or doubted & {Source(row.sheet, at) for at in row.cells})
        else row
        for row in rows
    )
