"""A list of weights, areas or volumes as typed, and the arithmetic that tells its totals from its items.

The reader sifts a list to learn what to count. The calculation sifts a condition's list again, with the weights and
centres of its tanks filled in, so one arithmetic serves both.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from stabbatch.model.messages import NOWHERE, Source

# What a row's label suggests. "whole" is a bare Total, which must reach back to a section's start;
# "part" says what it is the total of; "summary", such as Deadweight, may also name a load;
# "maybe" has no name, or a SUM formula.
Hint = Literal["whole", "part", "summary", "maybe"]
WORDED: tuple[Hint, ...] = ("whole", "part", "summary")

# A yard's tank tables and ours differ by about this much.
_TANK_SHARE, TANK_CENTRE_M = 0.005, 0.02


class Typed(NamedTuple):
    """A figure in metres and tonnes, and how far it may have been rounded. One of ours has no source."""

    value: float
    slack: float = 0.0
    source: Source = NOWHERE


@dataclass(frozen=True, eq=False)
class Line:
    name: str
    source: Source
    size: Typed | None = None  # the weight, area or volume
    sums: Mapping[str, Typed] = field(default_factory=dict)  # other figures that add up
    centres: Mapping[str, Typed] = field(default_factory=dict)  # the height first
    moments: tuple[Typed, ...] = ()  # as they stand in their cells
    moment_units_tm: tuple[float, ...] = (1.0,)  # what their unit may be
    origins_m: tuple[float, ...] = (0.0,)  # and where their x may start
    hint: Hint | None = None
    group: str | None = None
    starts_section: bool = False
    is_whole: bool = True  # it has all that an item needs
    is_open: bool = False  # its compartment supplies what is not typed
    is_lightship: bool = False
    is_confirmed: bool = False  # "correct" on Names
    is_counted: bool | None = None  # once the reader has decided

    @classmethod
    def of(cls, load: Any, is_open: bool = False) -> "Line":
        """From a Load or a Weight."""
        share, length_m = (_TANK_SHARE, TANK_CENTRE_M) if load.compartment else (0.0, 0.0)
        amounts = {key: getattr(load, key, None) for key in ("weight_t", "fsm_tm", "volume_m3", "vhm_m4", "inertia_m4")}
        sums = {key: Typed(value, share * abs(value)) for key, value in amounts.items() if value is not None}
        places = {key: getattr(load, key) for key in ("vcg_m", "lcg_m", "tcg_m")}
        centres = {key: Typed(value, length_m) for key, value in places.items() if value is not None}
        size = sums.pop("weight_t", None)
        return cls(load.name, load.source, size, sums, centres, is_open=is_open, is_lightship=load.is_lightship)

    @property
    def amount(self) -> float:
        return self.size.value if self.size else 0.0

    @property
    def place(self) -> Source:
        """The cell that a message about the whole row names."""
        return self.size.source if self.size and self.size.source.cell else self.source


@dataclass(frozen=True)
class WorkedResult:
    """A figure such as GM that a loading sheet works out for itself."""

    name: str
    quantities: frozenset[str]  # that its label suggests
    figure: Typed  # as it stands in its cell
    units: tuple[float, ...]  # the sizes that its unit may have
    origins_m: tuple[float, ...]


@dataclass(frozen=True)
class Tally:
    """One condition's rows on one sheet."""

    lines: tuple[Line, ...]
    results: tuple[WorkedResult, ...] = ()
