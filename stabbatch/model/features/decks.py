"""The exposed decks, on which ice gathers."""

from dataclasses import dataclass, field

from stabbatch.model.messages import NOWHERE, Source


@dataclass(frozen=True)
class Deck:
    """An area in plan, with its centre."""

    name: str
    area_m2: float
    vcg_m: float
    lcg_m: float | None = None
    tcg_m: float = 0.0
    is_timber: bool = False  # the top of a timber stow
    conditions: tuple[str, ...] = ()  # empty: all
    source: Source = field(default=NOWHERE, compare=False)
