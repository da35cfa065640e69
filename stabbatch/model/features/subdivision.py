"""The subdivision index of SOLAS II-1 Part B-1: what is typed for it, and what is found."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from stabbatch.model.messages import NOWHERE, Source
from stabbatch.model.verdict import Criterion, Status, governing, verdict

CARGO_RULES, PASSENGER_RULES, NO_RULES = "SOLAS 2020 cargo", "SOLAS 2020 passenger", "none"

DraftName = Literal["deepest", "partial", "light"]
DRAFT_NAMES: tuple[DraftName, ...] = ("deepest", "partial", "light")


@dataclass(frozen=True)
class IndexDraft:
    """A row of the Subdivision sheet. It has KG or GM, corrected for free surface."""

    name: DraftName
    draft_m: float | None = None
    trim_m: float = 0.0
    kg_m: float | None = None
    gm_m: float | None = None
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class SubdivisionData:
    """What is None or empty is found from the hull and its compartments."""

    drafts: tuple[IndexDraft, ...] = ()
    subdivision_length_m: float | None = None
    aft_terminal_m: float | None = None
    persons_on_board: float | None = None
    zone_limits_m: tuple[float, ...] = ()
    wing_bulkheads_m: tuple[float, ...] = ()  # inboard from the shell
    watertight_decks_m: tuple[float, ...] = ()
    cells: Mapping[str, Source] = field(default_factory=dict, compare=False)  # of the typed items, by field name


@dataclass(frozen=True, slots=True)
class IndexDamage:
    """One term of a partial index. The figures are those of its worst extent, at the stage that sets s."""

    zones: str  # "3-4"
    side: str  # "starboard", "port", or "both" on a symmetrical ship
    b_m: float
    top_m: float
    p_r: float
    v: float
    s: float
    from_z_m: float
    flooded: tuple[str, ...]
    cause: str = ""  # of an s under 1
    stage: str | None = None  # None: the final stage
    heel_deg: float | None = None
    range_deg: float | None = None  # as far as the curve is worked
    gz_max_m: float | None = None

    @property
    def probability(self) -> float:
        """Its share of all damages: each side that is listed by itself has half."""
        return self.p_r * self.v * (1.0 if self.side == "both" else 0.5)

    @property
    def attained(self) -> float:
        return self.probability * self.s


@dataclass(frozen=True)
class PartialIndex:
    name: DraftName
    draft_m: float
    trim_m: float
    displacement_t: float  # in sea water
    km_m: float
    kg_m: float
    weight: float  # in A; 0 where another trim of this draft has a lower index
    attained_index: float
    damages: tuple[IndexDamage, ...]
    zone_s: Mapping[str, float]  # by zone group: s, weighted by probability
    kg_for_r_m: float | None = None  # at which this partial index is R
    kg_alone_m: float | None = None  # at which the index is just met, with the other drafts as they are
    heeling_moment_tm: float | None = None  # of a passenger ship

    @property
    def gm_m(self) -> float:
        return self.km_m - self.kg_m


@dataclass(frozen=True)
class ZoneGroup:
    first: int  # from 1, aft
    last: int
    p: float  # over all penetrations

    @property
    def name(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}-{self.last}"


@dataclass(frozen=True)
class Zone:
    number: int
    x_aft_m: float
    x_fwd_m: float
    wings_m: tuple[float, ...]  # b, on either side
    decks_m: tuple[float, ...]


@dataclass(frozen=True)
class Cost:
    """What a damage at one draft, or one cause at all of them, takes from A."""

    lost_index: float
    cause: str
    draft: str = ""
    damage: IndexDamage | None = None


@dataclass(frozen=True)
class GmLimit:
    """A point of the limit line. Between the three drafts, GM and trim are linear in draft."""

    draft_m: float
    trim_m: float
    displacement_t: float
    km_m: float
    min_gm_m: float
    level_km_m: float  # at the same displacement on even keel

    @property
    def max_kg_m(self) -> float:
        return self.km_m - self.min_gm_m


@dataclass(frozen=True)
class Subdivision:
    """Where the index cannot be worked, it has only its criteria, which say why."""

    rules: str | None
    criteria: tuple[Criterion, ...]
    required_index: float | None = None
    attained_index: float | None = None
    length_m: float | None = None
    breadth_m: float | None = None
    longest_damage_m: float | None = None
    trim_reach_m: float | None = None  # a condition's trim may be so far from a calculated one
    persons_on_board: float | None = None
    floodings: int = 0
    zones: tuple[Zone, ...] = ()
    groups: tuple[ZoneGroup, ...] = ()
    drafts: tuple[PartialIndex, ...] = ()
    costliest: tuple[Cost, ...] = ()
    causes: tuple[Cost, ...] = ()
    limit_line: tuple[GmLimit, ...] = ()  # from the light draft up; empty unless the index is met
    remarks: tuple[str, ...] = ()  # conventions followed
    unchecked: str | None = None

    @property
    def status(self) -> Status:
        return verdict(self.criteria)

    @property
    def governing(self) -> Criterion | None:
        return governing(self.criteria)

    @property
    def headline(self) -> str:
        figures = ""
        if self.attained_index is not None and self.required_index is not None:
            places = 4 if abs(self.attained_index - self.required_index) > 1e-4 else 6
            figures = f": A = {self.attained_index:.{places}f} against R = {self.required_index:.{places}f}"
        words = {"pass": "is met", "fail": "is not met"}.get(self.status, "has no verdict")
        worst = self.governing
        if worst and worst.status == "not_evaluated":
            figures += f" ({worst.reason})"
        elif worst and worst.status == "fail" and worst.actual != self.attained_index:
            figures += f" ({worst.title}: {worst.actual:.4f}, under {worst.required:.4f})"
        return f"The subdivision index {words}{figures}."
