"""The permissible shear force and bending moment at any section."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stabbatch.geometry.solid import Array
from stabbatch.model.features.strength import Line, SeaState, StrengthLimit


@dataclass(frozen=True)
class Band:
    """The magnitudes allowed for positive and for negative figures: straight between rows, and level beyond them."""

    positive: Line
    negative: Line

    def __bool__(self) -> bool:
        return bool(self.positive or self.negative)

    def limits(self, x_m: Array, values: Array) -> Array:
        """On the side of each value, with its sign. NaN where that side has none."""
        return np.where(values < 0, -_along(self.negative, x_m), _along(self.positive, x_m))

    def lines(self, aft_m: float, fwd_m: float) -> tuple[Line, Line]:
        """The upper and the lower limit from end to end."""

        def drawn(line: Line, sign: int) -> Line:
            whole = [(aft_m, line[0][1]), *line, (fwd_m, line[-1][1])] if line else []
            return tuple((x_m, sign * value) for x_m, value in whole)

        return drawn(self.positive, 1), drawn(self.negative, -1)


def percents(values: Array, limits: Array) -> Array:
    """Nothing is within any limit; anything else is infinitely over a limit of zero."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where((values == 0) & (limits == 0), 0.0, 100 * np.abs(values / limits))


def bands(rows: Sequence[StrengthLimit], state: SeaState) -> tuple[Band, Band]:
    """For shear and for moment. In harbour, a limit that is given for sea only holds too."""

    def line(name: str) -> Line:
        for each in (state, "sea"):
            given = [(row.x_m, getattr(row, name)) for row in rows if row.state == each]
            if found := sorted((x_m, value) for x_m, value in given if value is not None):
                return tuple(found)
        return ()

    return Band(line("positive_shear_kn"), line("negative_shear_kn")), Band(line("hogging_knm"), line("sagging_knm"))


def _along(line: Line, x_m: Array) -> Array:
    return np.interp(x_m, *np.transpose(line)) if line else np.full(len(x_m), np.nan)
