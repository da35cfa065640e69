"""An office's own words, from its Names sheet."""

import re

from stabbatch.workbook.words import fold

IGNORE = "ignore"
CORRECT = "correct"


class Vocabulary:
    def __init__(self, meanings: dict[str, str] | None = None) -> None:
        self._meanings = {fold(word): fold(meaning) for word, meaning in (meanings or {}).items()}
        longest_first = "|".join(map(re.escape, sorted(self._meanings, key=len, reverse=True)))
        self._words = re.compile(rf"(?<![^\W\d_])(?:{longest_first})(?![^\W\d_])")

    def whole(self, text: str) -> str:
        """The folded text, or its meaning where the office has named all of it."""
        folded = fold(text)
        return self._meanings.get(folded, folded)

    def translate(self, text: str) -> str:
        """The folded text with each of the office's words replaced."""
        if not self._meanings:
            return fold(text)
        return self._words.sub(lambda match: self._meanings[match[0]], fold(text))
