"""Ballast that makes a failing condition pass."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BallastChange:
    name: str  # of the tank
    fill_percent: float  # to type
    present_fill_percent: float
    change_t: float  # negative: discharged


@dataclass(frozen=True)
class Compared:
    """One figure of the condition, as it is typed and with the remedy."""

    key: str  # its name in results.json
    label: str
    unit: str
    present: float | None
    mended: float | None


@dataclass(frozen=True)
class Remedy:
    """With no changes none was found, and `text` says what stood in the way."""

    text: str
    changes: tuple[BallastChange, ...] = ()
    figures: tuple[Compared, ...] = ()
    workings: int = 0  # how many loadings were worked in full
