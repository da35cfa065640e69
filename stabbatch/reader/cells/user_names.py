"""Names that the user chose, of conditions and compartments, as they are spelt elsewhere in the workbook."""

import re
from collections.abc import Iterable
from unicodedata import east_asian_width

from stabbatch.model.messages import did_you_mean
from stabbatch.reader.cells.values import Entry
from stabbatch.workbook.words import fold, is_near


def name_key(name: str) -> str:
    """Equal for two spellings that differ only in case, spaces and look-alike letters."""
    return re.sub(r"(?<!\d) | (?!\d)", "", fold(name))


def _loose_key(name: str) -> str:
    """Without punctuation too, but "1.1" stays apart from "11"."""
    return " ".join(re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=[^\W\d_])[\W_]+(?=[^\W\d_])", "", fold(name))))


def is_misspelling(one: str, other: str) -> bool:
    """Whether two names differ as by a slip, rather than by a number or a short tag such as P and S."""
    if re.findall(r"\d+", one) != re.findall(r"\d+", other) or name_key(one) == name_key(other):
        return False
    differing = set(fold(one).split()) ^ set(fold(other).split())
    # One ideograph or syllable is a whole word, and no slip of the fingers.
    is_tag = all(len(word) <= 3 for word in differing) or any(
        east_asian_width(letter) == "W" for letter in set(one) ^ set(other)
    )
    return _loose_key(one) == _loose_key(other) or (not is_tag and is_near(name_key(one), name_key(other)))


class Lookup:
    def __init__(self, kind: str, names: Iterable[str], home: str) -> None:
        self.kind, self.names, self.home = kind, list(names), home
        self._exact = {name_key(name): name for name in self.names}
        self._loose: dict[str, list[str]] = {}
        for name in self.names:
            self._loose.setdefault(_loose_key(name), []).append(name)

    def find(self, text: str) -> str | None:
        loose = self._loose.get(_loose_key(text), [])
        return self._exact.get(name_key(text)) or (loose[0] if len(loose) == 1 else None)

    def within(self, text: str) -> str | None:
        """The longest known name that a title holds."""
        padded = f" {_spaced(text)} "
        return max((name for name in self.names if f" {_spaced(name)} " in padded), key=len, default=None)

    def need(self, text: str, entry: Entry) -> str | None:
        name = self.find(text)
        if name is None:
            guess = did_you_mean(text, self.names)
            entry.error(f'There is no {self.kind} "{text}".{guess} Type the name as it is on {self.home}.')
        return name

    def listed(self, entry: Entry) -> tuple[str, ...]:
        """A list of names. Commas and plus signs separate too, unless they are part of a name."""
        parts = [
            piece.strip()
            for part in entry.names()
            for piece in ([part] if self.find(part) else re.split(r"[,+]", part))
            if piece.strip()
        ]
        if [fold(part) for part in parts] == ["all"] and self.kind == "condition" and not self.find("all"):
            return ()
        return tuple(dict.fromkeys(name for part in parts if (name := self.need(part, entry))))


def _spaced(text: str) -> str:
    return " ".join(re.findall(r"\d+|[^\W\d_]+", fold(text)))
