"""Draft marks, load lines, and the waterline as it is read on the ship."""

from dataclasses import dataclass, field
from enum import StrEnum

from stabbatch.model.messages import NOWHERE, Source

# The key of the limits on forward draft, propeller immersion and air draft.
DRAFTS = "drafts"


class LoadLine(StrEnum):
    SUMMER = "summer"
    WINTER = "winter"
    NORTH_ATLANTIC = "winter North Atlantic"
    TROPICAL = "tropical"
    FRESH = "fresh water"
    TROPICAL_FRESH = "tropical fresh water"
    TIMBER_SUMMER = "timber summer"
    TIMBER_WINTER = "timber winter"
    TIMBER_NORTH_ATLANTIC = "timber winter North Atlantic"
    TIMBER_TROPICAL = "timber tropical"
    TIMBER_FRESH = "timber fresh water"
    TIMBER_TROPICAL_FRESH = "timber tropical fresh water"

    @property
    def is_timber(self) -> bool:
        return self.startswith("timber")

    @property
    def without_timber(self) -> "LoadLine":
        return LoadLine(self.removeprefix("timber "))

    @property
    def in_sea_water(self) -> "LoadLine":
        """The line from which a fresh-water one is measured; any other is its own."""
        if self.without_timber == LoadLine.FRESH:
            return LoadLine(self.replace("fresh water", "summer"))
        return LoadLine(self.removesuffix(" fresh water"))


@dataclass(frozen=True)
class AssignedLine:
    """A load line other than the summer one, as on the ship's certificate."""

    line: LoadLine
    draft_m: float  # moulded


@dataclass(frozen=True)
class DraftMark:
    name: str
    x_m: float
    y_m: float
    zero_m: float | None = None  # above base; None is the keel's underside
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Markings:
    """What is painted on the ship's sides."""

    marks: tuple[DraftMark, ...] = ()
    lines: tuple[AssignedLine, ...] = ()
    fresh_water_allowance_m: float | None = None  # of all but the timber lines

    def draft_m(self, line: LoadLine) -> float | None:
        return next((each.draft_m for each in self.lines if each.line == line), None)


@dataclass(frozen=True)
class WaterReading:
    """A draft up from `datum_m`, or a freeboard down from it. With no datum: the keel's underside, or the deck."""

    name: str
    x_m: float
    y_m: float
    value_m: float
    is_freeboard: bool = False
    datum_m: float | None = None  # above base
    used: bool = True
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class FittedReading:
    name: str
    x_m: float
    y_m: float
    draft_m: float | None
    freeboard_m: float | None
    datum_m: float
    water_m: float  # above base
    residual_m: float  # the reading's water less the fitted one
    used: bool


@dataclass(frozen=True)
class DraftAtMark:
    name: str
    x_m: float
    y_m: float
    zero_m: float
    draft_m: float | None  # None off the centreline, where the heel is not known


@dataclass(frozen=True)
class Drafts:
    """One condition as it lies at rest. What the workbook has no data for is None."""

    marks: tuple[DraftAtMark, ...] = ()
    heel_deg: float | None = None  # positive to starboard
    forward_draft_m: float | None = None
    propeller_immersion_percent: float | None = None  # of the diameter, from the lower tip
    propeller_tip_depth_m: float | None = None  # of the upper tip; negative in the air
    air_draft_m: float | None = None
