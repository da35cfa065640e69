"""What makes a report a stability booklet: the office's own words, the choice of sections, and a check by hand."""

from dataclasses import dataclass
from pathlib import Path

# These carry the verdicts, the caveats and what they rest on, so no choice leaves them out.
ALWAYS_PRINTED = ("summary", "messages")
SHORT_FORM = ("conditions",)


@dataclass(frozen=True)
class Paragraph:
    """One row of the Text sheet. Several texts are a row of a table; with a picture, they are its caption."""

    texts: tuple[str, ...]
    picture: Path | None = None
    is_missing: bool = False  # it names a picture that is not there


@dataclass(frozen=True)
class TextSection:
    title: str
    paragraphs: tuple[Paragraph, ...]
    topics: tuple[str, ...] = ()  # what it gives of a booklet's contents


@dataclass(frozen=True)
class Booklet:
    text: tuple[TextSection, ...] = ()
    only: tuple[str, ...] | None = None  # the sections asked for; None is all
    without: tuple[str, ...] = ()

    def shows(self, section: str) -> bool:
        is_chosen = section not in self.without and (self.only is None or section in self.only)
        return is_chosen or section in ALWAYS_PRINTED

    @property
    def is_whole(self) -> bool:
        return self.only is None and not self.without


Figures = tuple[float | None, ...]


@dataclass(frozen=True)
class LookUp:
    """A straight line between two rows of a printed table. Each row starts with its key."""

    trim_m: float
    below: Figures
    above: Figures
    found: Figures


@dataclass(frozen=True)
class TableReading:
    """One table, read at the trims on either side of the ship's."""

    table: str  # its title in the report
    key: str  # "displacement_t" or "draft_m"
    look_ups: tuple[LookUp, ...]

    def least(self, column: int) -> float | None:
        """Of the trims; unknown if any is."""
        values = [value for each in self.look_ups if (value := each.found[column]) is not None]
        return min(values) if values and len(values) == len(self.look_ups) else None


@dataclass(frozen=True)
class HandLever:
    heel_deg: float
    kn_m: float
    rise_m: float  # KG·sin φ
    across_m: float  # TCG·cos φ
    gz_m: float


@dataclass(frozen=True)
class HandFigure:
    key: str
    label: str
    unit: str
    how: str
    by_hand: float | None
    program: float | None = None


@dataclass(frozen=True)
class HandCheck:
    """One condition worked with nothing but the report's tables. It gives no verdict."""

    condition: str
    figures: tuple[HandFigure, ...]
    level: LookUp  # the hydrostatics nearest to even keel, which give the trim
    hydrostatics: TableReading  # draft, KM, LCB, LCF and MCT
    limits: tuple[TableReading, ...] = ()  # greatest KG, least GM and greatest deadweight moment
    cross_curves: TableReading | None = None  # KN at each of `heels_deg`
    heels_deg: tuple[float, ...] = ()
    levers: tuple[HandLever, ...] = ()
