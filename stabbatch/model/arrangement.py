"""What is in and on the hull: parts, compartments, openings, windage and damage cases."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from stabbatch.model.hull_form import HullFile
from stabbatch.model.messages import NOWHERE, Source
from stabbatch.model.tables import WindageRow


class Space(StrEnum):
    BALLAST = "ballast"
    FUEL = "fuel"
    DIESEL = "diesel"
    LUBE_OIL = "lube oil"
    FRESH_WATER = "fresh water"
    CARGO_TANK = "cargo tank"
    TANK = "tank"
    HOLD = "hold"
    STORES = "stores"
    MACHINERY = "machinery"
    ACCOMMODATION = "accommodation"
    VOID = "void"
    RO_RO = "ro-ro"


CONSUMABLES = frozenset({Space.FUEL, Space.DIESEL, Space.LUBE_OIL, Space.FRESH_WATER})
TANKS = CONSUMABLES | {Space.BALLAST, Space.CARGO_TANK, Space.TANK}


Corners = tuple[tuple[float, float], ...]  # (y, z), anticlockwise as seen from aft


@dataclass(frozen=True)
class Extent:
    """A shape as it is typed: a box, a section drawn along the ship, or a mesh file.

    Each pair rises. They are the box itself, the bounds of a section, or without end for a file.
    """

    x_m: tuple[float, float]
    y_m: tuple[float, float]
    z_m: tuple[float, float]
    source: Source = field(default=NOWHERE, compare=False)  # the row's name cell
    section_m: Corners = ()  # at the aft end
    section_fwd_m: Corners = ()  # corner for corner, where it tapers
    file: HullFile | None = None
    is_cut_out: bool = False  # of the compartment's other rows, or of the hull

    @property
    def is_plain_box(self) -> bool:
        return not (self.section_m or self.file or self.is_cut_out)


@dataclass(frozen=True)
class Part:
    """Buoyancy that is added to the hull or, with a cut-out extent, taken from it."""

    name: str
    extent: Extent
    follows_deck: bool = False  # only what stands over the deck counts
    permeability: float = 0.0  # the share that the sea gets into, as in timber
    conditions: tuple[str, ...] = ()  # empty: all


@dataclass(frozen=True)
class SoundingRow:
    volume_m3: float
    sounding_m: float | None = None
    ullage_m: float | None = None
    vcg_m: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    inertia_m4: float | None = None
    vhm_m4: float | None = None
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Compartment:
    """Known by its extents, its sounding table, its line in a capacity list, or several of these."""

    name: str
    extents: tuple[Extent, ...] = ()
    soundings: tuple[SoundingRow, ...] = ()  # volume rising
    space: Space | None = None
    permeability: float | None = None  # 0 to 1
    stowage_factor_m3_t: float | None = None
    solid_density_t_m3: float | None = None
    density_t_m3: float | None = None
    structure_fraction: float = 0.0  # share of the moulded volume that frames take from the capacity
    capacity_m3: float | None = None
    vcg_m: float | None = None
    lcg_m: float | None = None
    tcg_m: float | None = None
    max_inertia_m4: float | None = None
    source: Source = field(default=NOWHERE, compare=False)
    ends_m: tuple[float, float] | None = None  # aft and forward, where it has no shape
    # Where there are several tables: each trim by the stern with its rows, trims rising. `soundings` is the most level.
    soundings_by_trim: tuple[tuple[float, tuple[SoundingRow, ...]], ...] = ()
    pipe_x_m: float | None = None  # where its shape is sounded
    free_surface: Literal["actual", "greatest", "always greatest"] | None = None

    @property
    def has_grain_table(self) -> bool:
        return self.space not in TANKS and any(row.vhm_m4 is not None for row in self.soundings)

    @property
    def may_hold_liquid(self) -> bool:
        inertias = [self.max_inertia_m4, *(row.inertia_m4 for row in self.soundings)]
        is_untyped_tank = self.space is None and not self.stowage_factor_m3_t and any(inertias)
        return self.space in TANKS or bool(self.density_t_m3) or is_untyped_tank


@dataclass(frozen=True)
class Opening:
    name: str
    x_m: float
    y_m: float
    z_m: float
    weathertight: bool = False
    source: Source = field(default=NOWHERE, compare=False)
    joins: tuple[str, ...] = ()  # the compartment that it leads into from outside, or the two that it lies between

    @property
    def is_inner(self) -> bool:
        return len(self.joins) > 1


@dataclass(frozen=True)
class WindageOutline:
    """A closed outline in side view. Parts add up, so they should not overlap."""

    name: str
    points_m: tuple[tuple[float, float], ...]  # (x, z)
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class WindageArea:
    name: str
    area_m2: float
    above_base_m: float
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Windage:
    """Listed areas add to the outlines or to the table."""

    outlines: tuple[WindageOutline, ...] = ()
    areas: tuple[WindageArea, ...] = ()
    table: tuple[WindageRow, ...] = ()
    areas_draft_m: float | None = None  # the waterline that a bare list of areas was measured from


@dataclass(frozen=True)
class DamageCase:
    name: str
    compartments: tuple[str, ...]  # spelt as in Ship.compartments
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)
