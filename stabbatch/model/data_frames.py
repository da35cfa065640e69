"""The results' tables as pandas DataFrames. Columns are named as in results.json, and unknown figures are NaN."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, fields
from typing import Any

import pandas as pd

from stabbatch.model.condition_results import ConditionResult, Flotation
from stabbatch.model.results import Hydrostatics, LimitPoint, Results

_SUMS = ["displacement_t", "deadweight_t", "kg_m", "kg_fluid_m", "lcg_m", "tcg_m", "free_surface_correction_m"]
_FLOTATION = [each.name for each in fields(Flotation)]
_MARGINS = ["gm_m", "max_kg_m", "kg_margin_m"]
_CURVE = ["list_deg", "gz_max_m", "gz_max_deg", "range_deg", "deck_edge_deg", "flooding_deg"]
_CRITERION = ["case", "id", "title", "clause", "comparison", "required", "actual", "unit", "margin", "status", "reason"]


@dataclass(frozen=True)
class Tables:
    """Each call makes a new DataFrame, which is the caller's to change."""

    results: Results

    @property
    def conditions(self) -> pd.DataFrame:
        figures = [*_SUMS, *_FLOTATION, *_MARGINS, *_CURVE]
        columns = ["name", "status", *figures, "governing", "advice"]
        return _frame(map(_condition, self.results.conditions), columns, figures).set_index("name")

    @property
    def criteria(self) -> pd.DataFrame:
        """Intact and damaged; `case` names the damage."""
        rows = (
            {"condition": condition.name, **_pick(criterion, _CRITERION)}
            for condition in self.results.conditions
            for criterion in condition.all_criteria
        )
        return _frame(rows, ["condition", *_CRITERION], ["required", "actual", "margin"])

    @property
    def hydrostatics(self) -> pd.DataFrame:
        columns = [each.name for each in fields(Hydrostatics)]
        return _frame(map(asdict, self.results.hydrostatics), columns, columns)

    @property
    def cross_curves(self) -> pd.DataFrame:
        """KN in metres, by trim and displacement down and by heel across."""
        curves = self.results.cross_curves
        index = pd.MultiIndex.from_tuples(
            [(curve.trim_m, curve.displacement_t) for curve in curves], names=["trim_m", "displacement_t"]
        )
        table = pd.DataFrame([dict(curve.kn) for curve in curves], index=index, dtype=float)
        return table.sort_index(axis="columns").rename_axis(columns="heel_deg")

    @property
    def limits(self) -> pd.DataFrame:
        """The limiting curve; with only an approved table, its rows."""
        limits, columns = self.results.limits, [each.name for each in fields(LimitPoint)]
        figures = [name for name in columns if not name.startswith("governing")]
        return _frame(map(asdict, limits.points or limits.approved), columns, figures)


def _condition(condition: ConditionResult) -> dict[str, Any]:
    return {
        **_pick(condition, ["name", "status", "advice", *_MARGINS]),
        **_pick(condition.loading, _SUMS),
        **_pick(condition.flotation, _FLOTATION),
        **_pick(condition.curve, _CURVE),
        "governing": condition.governing and condition.governing.id,
    }


def _pick(item: object, names: list[str]) -> dict[str, Any]:
    return {name: None if item is None else getattr(item, name) for name in names}


def _frame(rows: Iterable[dict[str, Any]], columns: list[str], figures: list[str]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=columns).astype(dict.fromkeys(figures, float))
