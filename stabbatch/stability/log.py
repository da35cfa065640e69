"""What the calculation has to tell the user."""

from dataclasses import dataclass, field, replace

from stabbatch.model.condition_results import OPEN_POINTS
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

    def for_condition(self, name: str) -> "CalculationLog":
        return replace(self, condition=name, caveats=dict(self.caveats), open_points=dict(self.open_points))

    def error(self, error: InputError) -> None:
        self.messages[error.message(self.condition)] = None

    @property
    def errors(self) -> tuple[str, ...]:
        """Those of this log's condition; with no condition, those of the whole workbook."""
        return tuple(str(each) for each in self.messages if each.level == "error" and each.condition == self.condition)

    def warn(self, text: str, source: Source = NOWHERE) -> None:
        self.messages[Message("warning", text, source, self.condition)] = None

    def note(self, text: str, source: Source = NOWHERE) -> None:
        self.messages[Message("note", text, source, self.condition)] = None

    def caveat(self, text: str) -> None:
        """Something that limits what the verdict means, to be printed beside it."""
        self.caveats[text] = None

    def withhold_pass(self, key: str, title: str, reason: str) -> None:
        """Keep the condition from passing, by a criterion that is not evaluated. `title` is what should hold."""
        self.open_points[Criterion(f"{OPEN_POINTS}.{key}", title, "", ">=", None, None, "", reason)] = None

    def default(self, name: str, value: str, why: str = "") -> None:
        self.defaults[Default(name, value, why)] = None
