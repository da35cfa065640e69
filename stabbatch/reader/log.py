"""What the user is told about one workbook."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from stabbatch.model.messages import NOWHERE, Level, Message, Source
from stabbatch.model.ship import Default, Understood
from stabbatch.workbook.words import fold

_MOST_OF_A_CAUSE = 500  # on one sheet, which takes no more marks than this


class ReadingLog:
    def __init__(self) -> None:
        self.understood: list[Understood] = []
        self.defaults: dict[str, Default] = {}
        self._messages: dict[object, Message] = {}
        self._confirmed: set[tuple[str, str]] = set()
        self._condition: str | None = None
        self._stopped: set[str | None] = set()

    @contextmanager
    def about(self, condition: str | None) -> Iterator[None]:
        """Errors raised within stop this condition only."""
        outer, self._condition = self._condition, condition
        try:
            yield
        finally:
            self._condition = outer

    def error(self, text: str, source: Source = NOWHERE) -> None:
        self._add("error", text, source)

    def warn(self, text: str, source: Source = NOWHERE) -> None:
        self._add("warning", text, source)

    def unexplained(self, text: str, source: Source = NOWHERE) -> None:
        """A warning that keeps the condition in hand, or outside `about` every condition, from passing."""
        self._add("warning", text, source, stops_pass=True)

    def note(self, text: str, source: Source = NOWHERE) -> None:
        self._add("note", text, source)

    def assume(self, name: str, value: str, why: str = "") -> None:
        self.defaults.setdefault(name, Default(name, value, why))

    def confirm(self, sheet: str, cell: str) -> None:
        self._confirmed.add((fold(sheet), cell.upper()))

    def is_confirmed(self, source: Source) -> bool:
        return (fold(source.sheet or ""), source.cell) in self._confirmed

    def slip(self, text: str, source: Source, sure: bool) -> None:
        """A value that looks wrong, which the user can overrule."""
        if self.is_confirmed(source):
            self.note(f"Confirmed as correct on the Names sheet, in spite of this: {text}", source)
        elif not self.has_error(source):
            way_out = f' If it is right, type "{source.sheet}!{source.cell}" and "correct" on the Names sheet.'
            self._add("error" if sure else "warning", text + (way_out if source.cell else ""), source)

    def has_error(self, source: Source) -> bool:
        return ("error", source, self._condition) in self._messages

    def has_stopped(self, condition: str) -> bool:
        return condition in self._stopped

    def messages(self) -> tuple[Message, ...]:
        """All of them, but for the tail of a flood on one sheet. Each condition keeps its first error."""
        kept: list[Message] = []
        counts: Counter[object] = Counter()
        left_out: Counter[tuple[Level, str | None]] = Counter()
        told = set()
        for message in self._messages.values():
            group = (message.level, message.source.sheet, message.cause)
            counts[group] += 1
            if counts[group] <= _MOST_OF_A_CAUSE or message.stops_pass or (group, message.condition) not in told:
                kept.append(message)
                told.add((group, message.condition))
            else:
                left_out[message.level, message.source.sheet] += 1
        more = [
            Message("note", f"{count} more {level}s on this sheet are not listed.", Source(sheet))
            for (level, sheet), count in left_out.items()
        ]
        return (*kept, *more)

    def _add(self, level: Level, text: str, source: Source, stops_pass: bool = False) -> None:
        # A cell gets one error: the first is the cause, and later ones follow from it.
        key = (level, source if level == "error" and source.cell else (source, text), self._condition)
        if level == "error":
            self._stopped.add(self._condition)
        if stops_pass or key not in self._messages:
            self._messages[key] = Message(level, text, source, self._condition, stops_pass)
