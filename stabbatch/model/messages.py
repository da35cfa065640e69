"""Where a value came from, and what the user is told about it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Literal

Level = Literal["error", "warning", "note"]

_PARTICULARS = re.compile(r'"[^"]*"|[-+]?\b[A-Z]{0,3}\d[\d.]*')


@dataclass(frozen=True)
class Source:
    """A cell such as Source("Loads", "D3"). Either part may be unknown."""

    sheet: str | None = None
    cell: str | None = None

    def __str__(self) -> str:
        return " ".join(part for part in (self.sheet, self.cell) if part)


NOWHERE = Source()


@dataclass(frozen=True)
class Message:
    """`text` gives the cause and what to type; the place is in `source` and is not repeated in it."""

    level: Level
    text: str
    source: Source = NOWHERE
    condition: str | None = None
    stops_pass: bool = False  # its condition, or with none every condition, is worked but cannot pass
    parts: tuple["Message", ...] = ()  # where it stands for several of one cause: each, with its own cell and text

    @property
    def singles(self) -> tuple["Message", ...]:
        return self.parts or (self,)

    @cached_property
    def cause(self) -> str:
        """The text without the names, figures and cells that it quotes."""
        return _PARTICULARS.sub("_", self.text)

    def __str__(self) -> str:
        return f"{self.source}: {self.text}" if str(self.source) else self.text


class InputError(ValueError):
    """Input that cannot be worked as it stands."""

    def __init__(self, text: str, source: Source = NOWHERE) -> None:
        super().__init__(text)
        self.text = text
        self.source = source

    def message(self, condition: str | None = None) -> Message:
        return Message("error", self.text, self.source, condition)


class MissingDataError(Exception):
    """A figure cannot be found from what was given. The text names the missing item."""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """' Did you mean "X"?' for the nearest known name, or nothing when none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5)
    return f' Did you mean "{by_folded[nearest[0]]}"?' if nearest else ""
