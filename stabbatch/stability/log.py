"""What the calculation has to tell the user."""

from dataclasses import dataclass, field, replace

from stabbatch.model.condition_results import OPEN_POINTS
from stabbatch.model.coverage import Coverage
from stabbatch.model.grouping import grouped
from stabbatch.model.messages import NOWHERE, InputError, Message, Source
from stabbatch.model.ship import Default
from stabbatch.model.verdict import Criterion


@dataclass(frozen=True)
class CalculationLog:
    """Each thing is kept once, in order. Trial calculations get a fresh log that nobody reads."""

    condition: str | None = None
    messages: dict[Message, None] = field(default_factory=dict)
    defaults: dict[Default, None] = field(default_factory=dict)
    caveats: dict[str, None] = field(default_factory=dict)
    open_points: dict[Criterion, None] = field(default_factory=dict)
    coverage: dict[Coverage, None] = field(default_factory=dict)  # the condition's own, or with none the ship's

    def for_condition(self, name: str) -> "CalculationLog":
        return replace(
            self, condition=name, caveats=dict(self.caveats), open_points=dict(self.open_points), coverage={}
        )

    def error(self, error: InputError) -> None:
        self.messages[error.message(self.condition)] = None

    @property
    def errors(self) -> tuple[str, ...]:
        """Those of this log's condition; with no condition, those of the whole workbook."""
        own = (each for each in self.messages if each.level == "error" and each.condition == self.condition)
        return tuple(map(str, grouped(own)))

    def warn(self, text: str, source: Source = NOWHERE) -> None:
        self.messages[Message("warning", text, source, self.condition)] = None

    def unexplained(self, text: str, source: Source) -> None:
        """A typed figure that disagrees with ours, which keeps the condition from passing."""
        self.messages[Message("warning", text, source, self.condition, stops_pass=True)] = None
        self.withhold_pass("agreement", "The typed figures agree with each other", "see the warnings on its loads")

    def note(self, text: str, source: Source = NOWHERE) -> None:
        self.messages[Message("note", text, source, self.condition)] = None

    def caveat(self, text: str) -> None:
        """Something that limits what the verdict means, to be printed beside it."""
        self.caveats[text] = None

    def checked(self, subject: str, how: str = "") -> None:
        """A line in the table of what the verdict covers. A condition's rule sets get theirs without this."""
        self.coverage[Coverage(subject, "checked", how)] = None

    def not_checked(self, subject: str, why: str) -> None:
        """Something that the rules ask for is left out. It is in that table, and beside the verdict."""
        self._gap(Coverage(subject, "not_checked", why))

    def not_used(self, subject: str, why: str) -> None:
        """A table, rule or setting is given and has no effect. It is in that table, and beside the verdict."""
        self._gap(Coverage(subject, "not_used", why))

    def _gap(self, line: Coverage) -> None:
        self.coverage[line] = None
        self.caveat(line.sentence)

    def withhold_pass(self, key: str, title: str, reason: str) -> None:
        """Keep the condition from passing, by a criterion that is not evaluated. `title` is what should hold."""
        self.open_points[Criterion(f"{OPEN_POINTS}.{key}", title, "", ">=", None, None, "", reason)] = None

    def default(self, name: str, value: str, why: str = "") -> None:
        self.defaults[Default(name, value, why)] = None
