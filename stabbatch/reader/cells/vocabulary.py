"""An office's own words, from its Names sheet."""

import re

from stabbatch.workbook.words import fold

IGNORE = "ignore"
CORRECT = "correct"


class Vocabulary:
    def __init__(self, meanings: dict[str, str] | None = None) -> None:
        self._meanings = {fold(word): fold(meaning) for word, meaning in (meanings or {}).items()}
        # What is ignored is ignored as a whole, never as a word within a longer label.
        self._in_parts = [word for word, meaning in self._meanings.items() if meaning != IGNORE]
        longest_first = "|".join(map(re.escape, sorted(self._in_parts, key=len, reverse=True)))
        self._words = re.compile(rf"(?<![^\W\d_])(?:{longest_first})(?![^\W\d_])")

    def whole(self, text: str) -> str:
        """The folded text, or its meaning where the office has named all of it."""
        folded = fold(text)
        return self._meanings.get(folded, folded)

    def ignores(self, text: str) -> bool:
        return bool(self._meanings) and self._meanings.get(fold(text)) == IGNORE

    def translate(self, text: str) -> str:
        """The folded text with each of the office's words replaced."""
        if not self._in_parts or self.ignores(text):
            return self.whole(text)
        return self._words.sub(lambda match: self._meanings[match[0]], fold(text))
