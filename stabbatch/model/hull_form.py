"""The hull as the workbook describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from stabbatch.model.messages import NOWHERE, Source


@dataclass(frozen=True)
class SectionPoint:
    y_m: float
    z_m: float
    knuckle: bool = False


@dataclass(frozen=True)
class Station:
    """One half section.

    In a table, `half_breadths_m` has one entry for each waterline (None where the cell has no value) and `points` holds
    any buttock heights and chines. In a list of points, `points` runs along the girth, from keel to deck or back.
    """

    x_m: float
    half_breadths_m: tuple[float | None, ...] = ()
    points: tuple[SectionPoint, ...] = ()
    deck_height_m: float | None = None
    deck_half_breadth_m: float | None = None
    keel_height_m: float | None = None


@dataclass(frozen=True)
class Offsets:
    waterlines_m: tuple[float, ...]  # rising; empty for a list of points
    stations: tuple[Station, ...]  # aft to forward; two may share an x, to make a step
    interpolation: Literal["smooth", "linear"] | None = None
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Box:
    """A box with the ship's Lpp, breadth and depth."""

    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class HullFile:
    """A mesh file. Ship coordinates are the file's times `scale`, axis by axis, with `x_shift_m` added to x."""

    path: Path
    scale: tuple[float, float, float] = (1.0, 1.0, 1.0)
    x_shift_m: float = 0.0
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Build:
    """How the ship as built differs from its lines."""

    shell_thickness_m: float | None = None
    shell_factor: float | None = None  # extreme displacement over moulded
    keel_thickness_m: float | None = None
    camber_m: float | None = None  # of the deck at the centreline, where it is widest
    design_trim_m: float | None = None  # the keel's rake between the perpendiculars, deeper aft
    hull_spacing_m: float | None = None  # between the centrelines of twin hulls
    cells: Mapping[str, Source] = field(default_factory=dict, compare=False)  # by field name

    @property
    def keel_m(self) -> float:
        """How far the underside of the keel lies below the baseline, at midship."""
        return (self.shell_thickness_m or 0.0) if self.keel_thickness_m is None else self.keel_thickness_m

    @property
    def has_extreme_drafts(self) -> bool:
        return bool(self.keel_m or self.design_trim_m)

    def extreme_draft_m(self, moulded_m: float, share_of_lpp: float = 0.5) -> float:
        """To the underside of the keel, at a share of Lpp forward of AP."""
        return moulded_m + self.keel_m + (self.design_trim_m or 0.0) * (0.5 - share_of_lpp)

    def cell(self, name: str) -> Source:
        return self.cells.get(name, NOWHERE)
