"""A report as HTML, with its headings and the only files that it may load."""

from dataclasses import dataclass, field

from stabbatch.writers.pdf.files import Files
from stabbatch.writers.pdf.text import margin_line, one_line

_RUNNING_ROOM = 240.0


@dataclass(frozen=True)
class Heading:
    level: int  # from 1
    number: str  # "7.2"
    title: str

    @property
    def anchor(self) -> str:
        return "section-" + self.number.replace(".", "-")

    @property
    def running(self) -> str:
        """As it stands at the foot of its pages."""
        return margin_line(f"{self.number} {self.title}", _RUNNING_ROOM)


@dataclass
class Outline:
    """Numbers the headings as the templates come to them."""

    headings: list[Heading] = field(default_factory=list)
    parts: dict[str, list[Heading]] = field(default_factory=dict)  # the headings under each name given to `begin`
    _begun: tuple[str, ...] = ()

    def begin(self, *names: str) -> None:
        self._begun = names

    def add(self, level: int, title: str) -> Heading:
        counts = [int(part) for part in self.headings[-1].number.split(".")] if self.headings else []
        counts = [*counts, *[0] * level][:level]
        counts[-1] += 1
        self.headings.append(Heading(level, ".".join(map(str, counts)), one_line(title)))
        for name in self._begun:
            self.parts.setdefault(name, []).append(self.headings[-1])
        return self.headings[-1]


@dataclass(frozen=True)
class Document:
    html: str
    headings: tuple[Heading, ...]
    files: Files
    notes: tuple[str, ...] = ()
