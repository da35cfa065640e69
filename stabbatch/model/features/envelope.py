"""The greatest pull, load or tension that a condition bears, against one other figure."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    key: str  # its name in results.json
    label: str
    unit: str


@dataclass(frozen=True)
class EnvelopePoint:
    at: float
    greatest: float | None  # rounded down; None where nothing can be shown to pass
    governing: str  # what stops it there
    zone: str | None = None


@dataclass(frozen=True)
class Envelope:
    title: str
    across: Measure
    greatest: Measure
    points: tuple[EnvelopePoint, ...]
    own: tuple[float, float]  # the condition as it is typed; one of the points is at its first figure
    remark: str
    levels: tuple[tuple[str, float], ...] = ()  # the bounds of the zones

    @property
    def decimals(self) -> int:
        """As many as the figures have, so that none is printed greater than it is."""
        known = [point.greatest for point in self.points if point.greatest]
        return next((places for places in range(4) if all(round(each, places) == each for each in known)), 4)

    @property
    def own_point(self) -> EnvelopePoint:
        return next(point for point in self.points if point.at == self.own[0])
