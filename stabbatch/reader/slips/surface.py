"""Spikes in a table of two ways. Knuckles and steps run along a row or a column, so both ways must object."""

from stabbatch.reader.log import ReadingLog
from stabbatch.reader.slips.neighbours import Estimate, Sample, estimate, report, slipped_factor

Place = tuple[float, float]

_SMOOTHER_BY = 6  # how much calmer than a bump its surroundings must be once it is mended


def check_surface(log: ReadingLog, what: str, samples: dict[Place, Sample], floor: float) -> None:
    """`floor` is too small a deviation to mention."""
    surface = _Surface({place: sample.value for place, sample in samples.items()})
    for place, sample in samples.items():
        if surface.is_on_chords(place, floor):
            continue
        judges = surface.estimates(place)
        is_inside = any(judge.is_between for judge in judges)
        if (is_inside or len(judges) == 2) and (factor := slipped_factor(sample.value, judges, floor)):
            report(log, what, sample, sample.value * factor, factor, sure=len(judges) == 2 and is_inside)
        elif expected := _spike(sample.value, judges, floor) or surface.bump(place, floor):
            report(log, what, sample, expected.best, None, sure=False)


def _spike(value: float, judges: list[Estimate], floor: float) -> Estimate | None:
    """The estimate that a figure is far outside of, if the other way agrees as far as its own curvature lets it."""
    if len(judges) < 2:
        return next((judge for judge in judges if judge.is_between and judge.rejects(value, 3 * floor, 4)), None)
    for judge, other in (judges, judges[::-1]):
        if judge.is_between and judge.rejects(value, floor, 2):
            is_off_too = abs(value - other.best) > abs(value - judge.best) / 4
            if is_off_too and other.excess(judge.best) <= min(other.excess(value), floor + judge.spread):
                return judge
    return None


class _Surface:
    def __init__(self, values: dict[Place, float]) -> None:
        self.values = values
        # For each way, each place's line and its index on it.
        self.lines: list[dict[Place, tuple[list[Place], int]]] = [{}, {}]
        for along, found in enumerate(self.lines):
            lines: dict[float, list[Place]] = {}
            for place in sorted(values):
                line = lines.setdefault(place[1 - along], [])
                found[place] = (line, len(line))
                line.append(place)

    def is_on_chords(self, place: Place, floor: float) -> bool:
        bulges = [bulge for along in (0, 1) if (bulge := self._bulge(place, along)) is not None]
        return bool(bulges) and max(map(abs, bulges)) <= floor

    def estimates(self, place: Place) -> list[Estimate]:
        found = []
        for along in (0, 1):
            line, at = self.lines[along][place]
            near = line[max(0, at - 3) : at + 4]
            found.append(estimate([each[along] for each in near], [self.values[each] for each in near], min(at, 3)))
        return [each for each in found if each]

    def bump(self, place: Place, floor: float) -> Estimate | None:
        """A lone bump on a curved surface: neighbouring lines bulge alike, so what this one adds is its own."""
        excess, value = self._excess_bulge(place), self.values[place]
        if excess is None or abs(excess) < 2 * floor:
            return None
        around = {each for side in (place, *self._sides(place, 0)) for each in (side, *self._sides(side, 1))}
        self.values[place] = value - excess
        left = [abs(each) for other in around - {place} if (each := self._excess_bulge(other)) is not None]
        self.values[place] = value
        if len(left) < 3 or max(left) * _SMOOTHER_BY > abs(excess):
            return None
        return Estimate(value - excess, value - excess, value - excess, is_between=True)

    def _sides(self, place: Place, along: int) -> tuple[Place, ...]:
        line, at = self.lines[along][place]
        return (line[at - 1], line[at + 1]) if 0 < at < len(line) - 1 else ()

    def _bulge(self, place: Place, along: int) -> float | None:
        """How far a figure lies off the chord through its two neighbours."""
        sides = self._sides(place, along)
        return (
            self.values[place] - _between(place, sides, [self.values[each] for each in sides], along) if sides else None
        )

    def _excess_bulge(self, place: Place) -> float | None:
        sides = self._sides(place, 1)
        own, *others = [bulge for each in (place, *sides) if (bulge := self._bulge(each, 0)) is not None] or [0.0]
        return own - _between(place, sides, others, 1) if len(others) == 2 else None


def _between(place: Place, sides: tuple[Place, ...], values: list[float], along: int) -> float:
    share = (place[along] - sides[0][along]) / (sides[1][along] - sides[0][along])
    return values[0] + share * (values[1] - values[0])
