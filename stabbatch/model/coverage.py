"""What a verdict covers: what was checked, what was not, and what was given but not used."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Standing = Literal["checked", "not_checked", "not_used"]
STANDINGS: dict[Standing, str] = {"checked": "Checked", "not_checked": "Not checked", "not_used": "Not used"}


@dataclass(frozen=True)
class Coverage:
    """`subject` is a short noun, such as "Weather criterion". `text` is a phrase with no full stop: how, or why not."""

    subject: str
    standing: Standing
    text: str = ""
    conditions: tuple[int, ...] = ()  # on the ship's table, the numbers of those it holds for; empty: all

    @property
    def is_gap(self) -> bool:
        return self.standing != "checked"

    @property
    def sentence(self) -> str:
        return f"{STANDINGS[self.standing]}: {self.subject}{f' ({self.text})' if self.text else ''}."

    @property
    def conditions_text(self) -> str:
        return numbers_text(self.conditions)


def numbers_text(numbers: Sequence[int]) -> str:
    """Rising numbers as "1–4, 6"; none as "all"."""
    starts = [number for number in numbers if number - 1 not in numbers]
    ends = [number for number in numbers if number + 1 not in numbers]
    runs = (str(start) if start == end else f"{start}–{end}" for start, end in zip(starts, ends, strict=True))
    return ", ".join(runs) or "all"
