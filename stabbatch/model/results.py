"""What is found for the ship as a whole."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from stabbatch.model.arrangement import SoundingRow, Space
from stabbatch.model.condition_results import ConditionResult, Points, Weight, Working
from stabbatch.model.coverage import STANDINGS, Coverage
from stabbatch.model.features.as_built import AsBuilt
from stabbatch.model.features.booklet import HandCheck
from stabbatch.model.features.drafts import FittedReading
from stabbatch.model.features.subdivision import Subdivision
from stabbatch.model.ledger import Uncounted, settled
from stabbatch.model.messages import Message
from stabbatch.model.ship import Default, Reading, Ship
from stabbatch.model.verdict import Criterion, Status, worst
from stabbatch.version import __version__

if TYPE_CHECKING:
    from stabbatch.model.data_frames import Tables


@dataclass(frozen=True)
class Hydrostatics:
    """Upright, at a midship draft. From a hull every figure is there; from tables, those they give."""

    draft_m: float | None
    displacement_t: float
    volume_m3: float
    trim_m: float = 0.0
    waterplane_area_m2: float | None = None
    lcb_m: float | None = None
    lcf_m: float | None = None
    kb_m: float | None = None
    bm_m: float | None = None
    km_m: float | None = None
    kml_m: float | None = None
    it_m4: float | None = None
    il_m4: float | None = None
    tpc_t_per_cm: float | None = None
    mct_tm_per_cm: float | None = None
    wetted_surface_m2: float | None = None
    waterline_length_m: float | None = None
    waterline_breadth_m: float | None = None
    cb: float | None = None
    cm: float | None = None
    cp: float | None = None
    cw: float | None = None
    # Where a keel or plating is given. The draft above is then moulded, and the displacement extreme.
    draft_extreme_m: float | None = None
    displacement_moulded_t: float | None = None
    volume_moulded_m3: float | None = None


@dataclass(frozen=True)
class CrossCurve:
    displacement_t: float
    kn: Points  # (heel_deg, kn_m), to the end of the data
    draft_m: float | None = None
    trim_m: float = 0.0  # upright


@dataclass(frozen=True)
class Bonjean:
    stations_m: tuple[float, ...]
    drafts_m: tuple[float, ...]
    areas_m2: tuple[tuple[float, ...], ...]  # [station][draft]


@dataclass(frozen=True)
class DesignOffsets:
    """The faired hull on an even grid up to the design draft, for Simpson's rule, and our own figures there."""

    stations_m: tuple[float, ...]
    waterlines_m: tuple[float, ...]
    half_breadths_m: tuple[tuple[float, ...], ...]  # [station][waterline]
    hydrostatics: Hydrostatics


@dataclass(frozen=True)
class Section:
    x_m: float
    outlines: tuple[Points, ...]  # closed, in (y, z)


@dataclass(frozen=True)
class HullDrawing:
    profile: Points  # closed, in (x, z)
    plan: Points  # closed, in (x, y)
    sections: tuple[Section, ...]
    midship: Section
    triangles: int


@dataclass(frozen=True)
class Capacity:
    """A line of the capacity plan, with the compartment's sounding table."""

    name: str
    basis: str  # "shape", "sounding table" or "capacity list"
    volume_m3: float
    space: Space | None = None
    vcg_m: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    max_inertia_m4: float | None = None
    density_t_m3: float | None = None
    weight_t: float | None = None
    soundings: tuple[SoundingRow, ...] = ()
    profile: tuple[Points, ...] = ()  # closed outlines in (x, z)
    plan: tuple[Points, ...] = ()  # closed outlines in (x, y)
    x_aft_m: float | None = None
    x_fwd_m: float | None = None
    # Where a sounding can be corrected for trim:
    trims_m: tuple[float, ...] = ()
    volumes_by_trim_m3: tuple[tuple[float | None, ...], ...] = ()  # [row of soundings][trim]
    pipe_x_m: float | None = None


@dataclass(frozen=True)
class LimitPoint:
    """KG and GM are corrected for free surface. Where there is no limit, `governing_title` says why."""

    displacement_t: float
    draft_m: float | None = None
    max_kg_m: float | None = None
    min_gm_m: float | None = None
    max_deadweight_moment_tm: float | None = None
    governing: str | None = None  # a criterion's id
    governing_title: str | None = None


@dataclass(frozen=True)
class TrimLimits:
    trim_m: float
    points: tuple[LimitPoint, ...]


@dataclass(frozen=True)
class LimitCurve:
    points: tuple[LimitPoint, ...] = ()  # on even keel
    covers: tuple[str, ...] = ()  # the rules that went into it
    remarks: tuple[str, ...] = ()
    approved: tuple[LimitPoint, ...] = ()  # the ship's own limit table
    summer_displacement_t: float | None = None
    intact_only: bool = False  # the ship has damage cases, and they are not in the curve
    by_trim: tuple[TrimLimits, ...] = ()  # even keel among them; empty where there is no other trim
    envelope: tuple[LimitPoint, ...] = ()  # the strictest of all those trims
    lacks_grain: bool = False  # the ship is judged by the Grain Code, which no curve of KG holds
    lacks_rules: bool = False  # some conditions have further rules, which are not in the curve

    def provisos(self, *, is_approved: bool = False) -> tuple[str, ...]:
        """What must stand beside the word "adequate", for our curve or for the approved table."""
        said = {
            "intact only": self.intact_only and not is_approved,
            "not for grain": self.lacks_grain,
            "for the rules named only": self.lacks_rules and not is_approved,
        }
        return tuple(text for text, holds in said.items() if holds)


@dataclass(frozen=True)
class GrainTable:
    """Greatest allowable heeling moments: 0 where none is allowed, None where the data does not reach."""

    displacements_t: tuple[float, ...]
    kgs_m: tuple[float, ...]  # corrected for free surface
    moments_tm: tuple[tuple[float | None, ...], ...]  # [displacement][KG]


@dataclass(frozen=True)
class IncliningPoint:
    shift: str
    pendulum: int  # from 1
    moment_tm: float  # cumulative
    deflection_m: float
    tangent: float
    stray: bool
    used: bool


@dataclass(frozen=True)
class IncliningResult:
    points: tuple[IncliningPoint, ...]
    slope_tm: float  # moment = slope × tangent + intercept
    intercept_tm: float
    gm_m: float | None  # None in a lightweight survey, which has no points and no line
    workings: tuple[Working, ...]
    checks: tuple[Criterion, ...]
    weights: tuple[Weight, ...]  # the ship as inclined, then the items on and off
    lightship: Weight
    serves_as_lightship: bool
    readings: tuple[FittedReading, ...] = ()

    @property
    def is_survey(self) -> bool:
        return not self.points

    @property
    def title(self) -> str:
        return "Lightweight survey" if self.is_survey else "Inclining test"


@dataclass(frozen=True)
class Deviation:
    """One line of the independent check: the ship's own figure against ours."""

    group: str  # "Hydrostatics", "Cross curves", "Compartments" or "Conditions"
    place: str  # "draft 4.00 m"
    quantity: str
    unit: str
    base: float
    program: float
    tolerance: float  # in the unit
    tolerance_text: str  # "lesser of 1 % and 0.05 m"

    @property
    def difference(self) -> float:
        return self.base - self.program

    @property
    def percent(self) -> float | None:
        return 100 * self.difference / self.base if self.base else None

    @property
    def within(self) -> bool:
        return abs(self.difference) <= self.tolerance


@dataclass(frozen=True)
class Results:
    reading: Reading
    messages: tuple[Message, ...] = ()  # the reader's and the calculation's, errors first
    defaults: tuple[Default, ...] = ()
    water_density_t_m3: float | None = None  # of the tables below
    tables_from_hull: bool = False  # hydrostatics and cross curves are ours, not the ship's own repeated
    hydrostatics: tuple[Hydrostatics, ...] = ()
    cross_curves: tuple[CrossCurve, ...] = ()
    bonjean: Bonjean | None = None
    design_offsets: DesignOffsets | None = None
    drawing: HullDrawing | None = None
    compartments: tuple[Capacity, ...] = ()
    inclining: IncliningResult | None = None
    lightship: Weight | None = None
    limits: LimitCurve = field(default_factory=LimitCurve)
    grain_table: GrainTable | None = None
    conditions: tuple[ConditionResult, ...] = ()
    deviations: tuple[Deviation, ...] = ()
    hull_sha256: str | None = None  # of the STL file
    created: datetime = field(default_factory=lambda: datetime.now().astimezone())
    version: str = __version__
    as_built: AsBuilt | None = None
    ship_coverage: tuple[Coverage, ...] = ()  # the lines that belong to no condition
    hydrostatics_by_trim: tuple[Hydrostatics, ...] = ()  # at the trims that `hydrostatics` lacks
    cross_curves_by_trim: tuple[CrossCurve, ...] = ()  # likewise
    hand_check: HandCheck | None = None
    subdivision: Subdivision | None = None

    @classmethod
    def refused(cls, path: Path, why: str) -> "Results":
        return cls(Reading(path), messages=(Message("error", why),))

    @property
    def ship(self) -> Ship | None:
        return self.reading.ship

    @property
    def name(self) -> str:
        return self.ship.vessel.name if self.ship else self.reading.path.stem

    @property
    def sha256(self) -> str | None:
        return sha256(self.reading.content).hexdigest() if self.reading.content else None

    @property
    def status(self) -> Status:
        if any(message.level == "error" for message in self.messages):
            return "error"
        return worst(part.status for part in (*self.conditions, self.subdivision) if part)

    @property
    def coverage(self) -> tuple[Coverage, ...]:
        """Each line once, with the conditions that it holds for; what was checked comes first."""
        numbers: dict[Coverage, list[int]] = {}
        for number, condition in enumerate(self.conditions, 1):
            for line in condition.coverage:
                numbers.setdefault(line, []).append(number)
        every = len(self.conditions)
        lines = [replace(line, conditions=() if len(its) == every else tuple(its)) for line, its in numbers.items()]
        return tuple(sorted([*lines, *self.ship_coverage], key=lambda line: list(STANDINGS).index(line.standing)))

    @property
    def tables(self) -> "Tables":
        from stabbatch.model.data_frames import Tables  # pandas is slow to load, and a verdict does not need it

        return Tables(self)

    @property
    def uncounted(self) -> tuple[Uncounted, ...]:
        """The rows of the workbook that are in no sum."""
        unworked = {each.name for each in self.conditions if each.loading is None}
        return settled(self.reading.uncounted, self.messages, unworked)

    def condition(self, name: str) -> ConditionResult:
        return {condition.name: condition for condition in self.conditions}[name]
