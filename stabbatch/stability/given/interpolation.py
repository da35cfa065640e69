"""The ship's own tables, looked up by displacement and trim. Nothing is extrapolated in displacement."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Generic, TypeVar

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from stabbatch.geometry.solid import Array
from stabbatch.model.messages import MissingDataError
from stabbatch.model.tables import TableRow

Row = TypeVar("Row", bound=TableRow)
DraftAt = Callable[[float, float], float]  # midship draft from displacement in the tables' water, and trim
Smoothing = Callable[[Array, Array], Callable[[float], float]]

_ONE_ROW_REACH = 1e-3
_ROUNDING = 1e-9


def cautious(keys: Array, values: Array) -> Callable[[float], float]:
    """The lesser of PCHIP, which runs high beside a minimum such as KM has, and a spline, which rings at a knuckle."""
    first, second = PchipInterpolator(keys, values), CubicSpline(keys, values)
    return lambda key: min(float(first(key)), float(second(key)))


class OutsideTableError(MissingDataError):
    pass


@dataclass(frozen=True, eq=False)
class Layer:
    """A table at one trim."""

    name: str
    trim_m: float
    by_draft: bool
    keys: Array  # rising
    values: Array  # (row, column), NaN where blank
    smooth: Sequence[Smoothing] | None  # for each column

    @property
    def reach(self) -> tuple[float, float]:
        slack = _ONE_ROW_REACH if len(self.keys) == 1 else _ROUNDING
        return float(self.keys[0] - slack * abs(self.keys[0])), float(self.keys[-1] + slack * abs(self.keys[-1]))

    def at(self, key: float) -> Array:
        """A column is known only where the rows on both sides have it."""
        if not self.reach[0] <= key <= self.reach[1]:
            what, unit, digits = ("draft", "m", 3) if self.by_draft else ("displacement", "t", 1)
            covers = " to ".join(dict.fromkeys(f"{end:.{digits}f}" for end in self.keys[[0, -1]]))
            raise OutsideTableError(
                f"the {self.name} table covers {covers} {unit}, and the {what} is {key:.{digits}f} {unit}"
            )
        nearest = int(np.abs(self.keys - key).argmin())
        if len(self.keys) == 1 or abs(self.keys[nearest] - key) <= _ROUNDING * abs(key):
            return self.values[nearest].copy()
        above = int(self.keys.searchsorted(key))
        share = (key - self.keys[above - 1]) / (self.keys[above] - self.keys[above - 1])
        linear = self.values[above - 1] * (1 - share) + self.values[above] * share
        if self.smooth is None:
            return linear
        return np.array(
            [np.nan if np.isnan(value) else line(key) for value, line in zip(linear, self._lines, strict=True)]
        )

    @cached_property
    def _lines(self) -> list[Callable[[float], float]]:
        known = np.isfinite(self.values).T
        return [
            smoothing(self.keys[rows], column[rows]) if rows.sum() > 1 else float
            for smoothing, column, rows in zip(self.smooth or (), self.values.T, known, strict=True)
        ]


class Table(Generic[Row]):
    """Straight lines between trims, and between rows too unless each column is given its smoothing."""

    def __init__(
        self,
        name: str,
        rows: Sequence[Row],
        columns: Callable[[Row], Sequence[float | None]],
        smooth: Sequence[Smoothing] | None = None,
    ) -> None:
        self.name = name
        self.rows = rows
        self.layers = []
        for trim_m, group in groupby(sorted(rows, key=lambda row: row.trim_m), key=lambda row: row.trim_m):
            layer = list(group)
            by_draft = any(row.displacement_t is None for row in layer)
            keys = np.array([row.draft_m if by_draft else row.displacement_t for row in layer], dtype=float)
            # Rows with one key, such as GZ curves for two KGs, are averaged.
            values = np.ma.masked_invalid(np.array([columns(row) for row in layer], dtype=float))
            merged = np.array([values[keys == key].mean(axis=0).filled(np.nan) for key in np.unique(keys)])
            self.layers.append(Layer(name, trim_m, by_draft, np.unique(keys), merged, smooth))

    def __bool__(self) -> bool:
        return bool(self.layers)

    @property
    def level(self) -> Layer:
        """The layer nearest to even keel."""
        return min(self.layers, key=lambda layer: abs(layer.trim_m))

    def nearest_trim_m(self, trim_m: float) -> float:
        return min(max(trim_m, self.layers[0].trim_m), self.layers[-1].trim_m)

    def at(self, displacement_t: float, trim_m: float, draft_at: DraftAt) -> Array:
        """Beyond the tabulated trims, the nearest."""
        trims = [layer.trim_m for layer in self.layers]
        shares = [np.interp(trim_m, trims, row) for row in np.eye(len(trims))]
        return np.sum(
            [
                share * layer.at(draft_at(displacement_t, layer.trim_m) if layer.by_draft else displacement_t)
                for share, layer in zip(shares, self.layers, strict=True)
                if share > _ROUNDING
            ],
            axis=0,
        )


def column(name: str, rows: Sequence[Row], field: str) -> Table[Row]:
    """One column as a table of its own, with straight lines between the rows that have it."""
    given = [row for row in rows if getattr(row, field) is not None]
    return Table(name, given, lambda row: [getattr(row, field)])


def known(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None
