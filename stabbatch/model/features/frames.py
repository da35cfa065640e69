"""The ship's frames, as a scale along it."""

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import floor

from stabbatch.model.messages import NOWHERE, Source

# Half of the last digit that a label shows.
_ON_A_FRAME_M = 0.005


@dataclass(frozen=True)
class Run:
    """Frames of one spacing, from the first to the last."""

    first: str
    last: str
    first_m: float
    last_m: float
    spacing_m: float


@dataclass(frozen=True)
class Frames:
    """Straight lines between known frames. False where the ship has none."""

    numbers: tuple[float, ...] = ()  # rising
    places_m: tuple[float, ...] = ()  # forward of AP; rising, or falling where frames count from the bow
    is_endless: bool = False  # one spacing for the whole ship, so every frame is known
    source: Source = field(default=NOWHERE, compare=False)

    def __bool__(self) -> bool:
        return bool(self.numbers)

    @property
    def way(self) -> int:
        """1 where the numbers rise towards the bow, -1 towards the stern."""
        return 1 if self.places_m[-1] > self.places_m[0] else -1

    @property
    def runs(self) -> list[Run]:
        runs: list[Run] = []
        for (first, first_m), (last, last_m) in pairwise(zip(self.numbers, self.places_m, strict=True)):
            run = Run(f"Fr {first:g}", f"Fr {last:g}", first_m, last_m, abs(last_m - first_m) / (last - first))
            if runs and abs(runs[-1].spacing_m - run.spacing_m) < 1e-6:
                run = replace(runs.pop(), last=run.last, last_m=last_m)
            runs.append(run)
        return runs

    def x_m(self, number: float) -> float | None:
        """None for a frame beyond those known."""
        return self._along(number, self.numbers, self.places_m)

    def number_at(self, x_m: float) -> float | None:
        if not self:
            return None
        return self._along(self.way * x_m, tuple(self.way * place for place in self.places_m), self.numbers)

    def label(self, x_m: float | None) -> str | None:
        """As it may be typed: "Fr 34", or "Fr 34 + 0.30" in metres towards the next frame. None beyond those known."""
        if x_m is None or not self:
            return None
        if abs(x_m - self.places_m[-1]) <= _ON_A_FRAME_M:
            return f"Fr {self.numbers[-1]:g}"
        if (number := self.number_at(x_m + self.way * _ON_A_FRAME_M)) is None:
            return None
        frame = floor(number) if self.is_endless else max(floor(number), self.numbers[0])
        beyond_m = self.way * (x_m - (self.x_m(frame) or 0.0))
        return f"Fr {frame:g}" + (f" + {beyond_m:.2f}" if beyond_m > _ON_A_FRAME_M else "")

    def _along(self, at: float, keys: tuple[float, ...], values: tuple[float, ...]) -> float | None:
        if not keys or not (self.is_endless or keys[0] <= at <= keys[-1]):
            return None
        row = min(max(bisect_right(keys, at), 1), len(keys) - 1)
        return values[row - 1] + (at - keys[row - 1]) * (values[row] - values[row - 1]) / (keys[row] - keys[row - 1])
