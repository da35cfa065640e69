"""One workbook's ship, and the record of how it was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from stabbatch.model.arrangement import Compartment, DamageCase, Opening, Part, Windage
from stabbatch.model.features.booklet import Booklet
from stabbatch.model.features.decks import Deck
from stabbatch.model.features.drafts import Markings
from stabbatch.model.features.frames import Frames
from stabbatch.model.features.strength import StrengthData
from stabbatch.model.features.subdivision import SubdivisionData
from stabbatch.model.hull_form import Box, Build, HullFile, Offsets
from stabbatch.model.ledger import Uncounted
from stabbatch.model.loading import Condition, Inclining, LimitChange, Load, OwnCriterion
from stabbatch.model.messages import NOWHERE, Message, Source
from stabbatch.model.settings import Settings
from stabbatch.model.tables import AngleRow, HydrostaticRow, LeverRow, LimitRow

# Cell A1 of every sheet that stabbatch adds starts with this, and the reader passes over such sheets.
RESULT_SHEET_MARK = "stabbatch results"


@dataclass(frozen=True)
class TitleBlock:
    imo_number: str | None = None
    flag: str | None = None
    class_society: str | None = None
    ship_type: str | None = None
    owner: str | None = None
    yard: str | None = None
    office: str | None = None
    document_number: str | None = None
    revision: str | None = None
    prepared_by: str | None = None
    checked_by: str | None = None
    approved_by: str | None = None
    logo: Path | None = None
    paper: Literal["A4", "Letter"] = "A4"


@dataclass(frozen=True)
class Vessel:
    name: str
    lpp_m: float | None = None
    breadth_m: float | None = None
    depth_m: float | None = None
    lightship: Load | None = None
    summer_draft_m: float | None = None
    summer_displacement_t: float | None = None
    bulkhead_deck_m: float | None = None  # height at side, where it is below the hull's deck
    table_density_t_m3: float | None = None  # the water that the ship's tables are for
    damage_in_limits: bool = True
    report_drafts_m: tuple[float, ...] = ()
    report_trims_m: tuple[float, ...] = ()
    report_displacements_t: tuple[float, ...] = ()
    report_angles_deg: tuple[float, ...] = ()
    load_line_length_m: float | None = None
    title_block: TitleBlock = field(default_factory=TitleBlock)
    cells: Mapping[str, Source] = field(default_factory=dict, compare=False)  # by field name
    frames: Frames = field(default_factory=Frames)
    build: Build = field(default_factory=Build)
    markings: Markings = field(default_factory=Markings)

    def cell(self, name: str) -> Source:
        return self.cells.get(name, NOWHERE)


@dataclass(frozen=True)
class Ship:
    vessel: Vessel
    settings: Settings = field(default_factory=Settings)
    hull: Offsets | Box | HullFile | None = None
    hydrostatics: tuple[HydrostaticRow, ...] = ()
    kn: tuple[LeverRow, ...] = ()
    gz: tuple[LeverRow, ...] = ()
    angles: tuple[AngleRow, ...] = ()
    limits: tuple[LimitRow, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    openings: tuple[Opening, ...] = ()
    windage: Windage = field(default_factory=Windage)
    damage_cases: tuple[DamageCase, ...] = ()
    conditions: tuple[Condition, ...] = ()
    own_criteria: tuple[OwnCriterion, ...] = ()
    limit_changes: tuple[LimitChange, ...] = ()
    inclining: Inclining | None = None
    strength: StrengthData = field(default_factory=StrengthData)
    parts: tuple[Part, ...] = ()
    decks: tuple[Deck, ...] = ()
    booklet: Booklet = field(default_factory=Booklet)
    subdivision: SubdivisionData = field(default_factory=SubdivisionData)

    @property
    def is_empty(self) -> bool:
        tables = (self.hydrostatics, self.kn, self.gz, self.limits, self.compartments)
        return not (self.conditions or self.hull or self.inclining or any(tables))


@dataclass(frozen=True)
class Understood:
    """One table that the reader found."""

    sheet: str
    cells: str  # "A1:N26"
    content: str  # "offsets: 25 stations by 11 waterlines"
    units: str = ""
    origin: str = ""


@dataclass(frozen=True)
class Default:
    """A value that the workbook left open."""

    name: str
    value: str
    why: str = ""


@dataclass(frozen=True)
class Reading:
    """An error that names a condition stops that condition. Any other error stops them all, and `ship` may be None."""

    path: Path
    ship: Ship | None = None
    messages: tuple[Message, ...] = ()
    understood: tuple[Understood, ...] = ()
    defaults: tuple[Default, ...] = ()
    companions: tuple[Path, ...] = ()  # the hull and logo files that it names, whether they exist or not
    content: bytes = field(default=b"", repr=False)  # the file as it was read; empty if it is no workbook
    uncounted: tuple[Uncounted, ...] = ()
