"""Judging a figure by its neighbours.

A smooth curve, a knuckle and a step all keep each point between three estimates: the chord through its neighbours, and
the straight lines continued from either side. Only a spike lies well outside them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from stabbatch.model.messages import Source
from stabbatch.reader.log import ReadingLog

_FACTORS = (10, 0.1, 100, 0.01, 1000, 0.001, -1)


class Sample(NamedTuple):
    value: float
    source: Source


@dataclass(frozen=True)
class Estimate:
    best: float
    low: float
    high: float
    is_between: bool  # it has neighbours on both sides

    @property
    def spread(self) -> float:
        return self.high - self.low

    def excess(self, value: float) -> float:
        return max(self.low - value, value - self.high, 0.0)

    def rejects(self, value: float, floor: float, spreads: float) -> bool:
        return self.excess(value) > floor + spreads * self.spread


def estimate(places: Sequence[float], values: Sequence[float], at: int) -> Estimate | None:
    """What one point of a series should be, from the others. The places rise; None where there are too few."""

    def through(one: int, other: int) -> float | None:
        if min(one, other) < 0 or max(one, other) >= len(values) or places[one] == places[other]:
            return None
        return values[one] + (values[other] - values[one]) * (places[at] - places[one]) / (places[other] - places[one])

    chord, sides = through(at - 1, at + 1), [through(at - 2, at - 1), through(at + 1, at + 2)]
    lines = [each for each in sides if each is not None]
    if not lines or places[at] in [*places[max(0, at - 1) : at], *places[at + 1 : at + 2]]:
        return None
    if chord is not None:
        # With one side only, the curve may bend either way.
        guesses = (
            [chord, *lines]
            if len(lines) == 2
            else [lines[0], 2 * chord - lines[0], values[at - 1 if at == 1 else at + 1] / 2 + chord / 2]
        )
        return Estimate(chord, min(guesses), max(guesses), is_between=True)
    step = 1 if at == 0 else -1
    nearest, farther = values[at + step], through(at + 2 * step, at + 3 * step)
    guesses = [nearest, 2 * lines[0] - nearest, *([] if farther is None else [2 * lines[0] - farther])]
    return Estimate(lines[0], min(guesses), max(guesses), is_between=False)


def slipped_factor(value: float, judges: Sequence[Estimate], floor: float) -> float | None:
    """The power of ten, or the sign, that would bring a figure that all its neighbours reject into line."""
    if not value or not all(judge.rejects(value, floor, 0.5) for judge in judges):
        return None
    for factor in _FACTORS:
        mended = value * factor
        is_close = any(abs(mended - judge.best) < 0.25 * abs(judge.best) for judge in judges)
        if is_close and all(judge.excess(mended) <= 0.04 * abs(mended) + 0.3 * judge.spread for judge in judges):
            return factor
    return None


def report(log: ReadingLog, what: str, sample: Sample, expected: float, factor: float | None, sure: bool) -> None:
    if factor is None:
        text = f"{what} is out of line: it is {sample.value:.5g}, where its neighbours suggest about {expected:.4g}."
    else:
        cause = "sign" if factor < 0 else "decimal point"
        text = f"{what} has a slipped {cause}: it is {sample.value:.6g}, and its neighbours suggest {expected:.6g}."
    log.slip(text, sample.source, sure)


def check_series(
    log: ReadingLog, what: str, places: Sequence[float], samples: Sequence[Sample], floor: float, share: float
) -> None:
    """Report the spikes in one series. `floor` plus `share` of the value is too small a deviation to mention."""
    values = [sample.value for sample in samples]
    spikes = {}
    for at, value in enumerate(values):
        if judge := estimate(places, values, at):
            least = floor + share * abs(judge.best)
            factor = slipped_factor(value, [judge], least)
            if factor or (judge.is_between and judge.rejects(value, least, 3)):
                spikes[at] = (judge, factor)
    for at, (judge, factor) in spikes.items():
        # A spike also throws out the estimate for an end that is near it.
        if judge.is_between or not any(0 < abs(at - other) <= 3 for other in spikes):
            is_sure = factor is not None and len(samples) > 3 and (judge.is_between or factor > 0)
            report(log, what, samples[at], values[at] * factor if factor else judge.best, factor, is_sure)
