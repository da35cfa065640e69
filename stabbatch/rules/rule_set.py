"""How a rule set is declared, and the scorecard on which it does its work."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from math import inf, isfinite

import numpy as np

from stabbatch.model.condition_results import Arm, Mark, Plot, Points, RuleResult, Shade, Working
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Rule
from stabbatch.model.verdict import Comparison, Criterion
from stabbatch.rules.case import Bound, Case, Estimate, UnattainableError
from stabbatch.stability.afloat.curve import Lever

Figure = float | Callable[[], float]


@dataclass(frozen=True)
class Limit:
    id: str
    clause: str
    title: str
    comparison: Comparison
    required: float | None  # None: the rule works it out
    unit: str


def at_least(id: str, clause: str, title: str, required: float | None, unit: str) -> Limit:
    return Limit(id, clause, title, ">=", required, unit)


def at_most(id: str, clause: str, title: str, required: float | None, unit: str) -> Limit:
    return Limit(id, clause, title, "<=", required, unit)


@dataclass(frozen=True)
class RuleSet:
    key: str
    title: str
    limits: tuple[Limit, ...]  # judged every time
    apply: Callable[[Case, "Scorecard"], None]
    unchecked: str | None = None
    sometimes: tuple[Limit, ...] = ()  # judged only where they apply
    brings: tuple[Rule, ...] = ()  # rule sets that it stands on


@dataclass
class Scorecard:
    case: Case
    changes: Mapping[str, float]  # the user's limits, by id
    draws: bool  # False in a search, where only the criteria are read
    criteria: dict[str, Criterion] = field(default_factory=dict)
    workings: list[Working] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    _arms: list[Arm] = field(default_factory=list)
    _marks: list[Mark] = field(default_factory=list)
    _shades: list[Shade] = field(default_factory=list)
    _more_plots: list[tuple[str, Plot]] = field(default_factory=list)

    def fill(self, rule_set: RuleSet) -> RuleResult:
        """What stops the rule set part of the way is passed on to every criterion that it did not reach."""
        try:
            rule_set.apply(self.case, self)
        except (MissingDataError, UnattainableError) as stopped:
            for limit in rule_set.limits:
                if limit.id not in self.criteria:
                    self.give_up(limit, stopped)
        criteria, remarks = tuple(self.criteria.values()), tuple(self.remarks)
        result = RuleResult(
            rule_set.key, rule_set.title, criteria, tuple(self.workings), self._plot(), rule_set.unchecked, remarks
        )
        return replace(result, more_plots=tuple(self._more_plots)) if self._more_plots else result

    def judge(self, limit: Limit, actual: Figure, required: Figure | None = None, cap: float = inf) -> Criterion:
        """Give figures as functions where they may be missing. `cap` lowers a limit, the user's own too."""
        criterion = self._blank(limit, limit.required)
        try:
            if required is not None:
                criterion = self._blank(limit, _value(required))
            if criterion.required is not None:
                criterion = replace(criterion, required=min(criterion.required, cap))
            value = _value(actual)
            criterion = replace(criterion, actual=float(value))
            if isinstance(value, Estimate) and 0 <= (criterion.margin or 0.0) < value.doubt:
                raise MissingDataError(value.why)
            if isinstance(value, Bound):
                if criterion.status != "pass":
                    raise MissingDataError(value.why)
                criterion = replace(criterion, reason="met by the known part of the curve")
        except (MissingDataError, UnattainableError) as stopped:
            criterion = self._without_value(criterion, stopped)
        self.criteria[limit.id] = criterion
        return criterion

    def give_up(self, limit: Limit, why: MissingDataError | UnattainableError) -> None:
        self.criteria[limit.id] = self._without_value(self._blank(limit, limit.required), why)

    def trial(self) -> "Scorecard":
        """A fresh card for one of a rule's alternatives."""
        return Scorecard(self.case, self.changes, self.draws)

    def adopt(self, trial: "Scorecard") -> None:
        vars(self).update(vars(trial))

    def _blank(self, limit: Limit, required: float | None) -> Criterion:
        own = self.changes.get(limit.id, required)
        standard = required if own != required else None
        return Criterion(
            limit.id, limit.title, limit.clause, limit.comparison, own, None, limit.unit, standard_required=standard
        )

    @staticmethod
    def _without_value(criterion: Criterion, why: Exception) -> Criterion:
        return replace(criterion, actual=None, reason=str(why), unattainable=isinstance(why, UnattainableError))

    def work(self, key: str, label: str, value: float, unit: str = "", formula: str = "") -> float:
        """Keep an intermediate figure for the report, and hand it back."""
        if self.draws and isfinite(value):
            self.workings.append(Working(key, label, float(value), unit, formula))
        return value

    def remark(self, text: str) -> None:
        self.remarks.append(text)

    def arm(self, label: str, lever: Lever, start_deg: float = 0.0, end_deg: float = inf) -> None:
        if self.draws:
            self._arms.append(Arm(label, _points(lever, start_deg, min(end_deg, self.case.gz.end_deg))))

    def mark(self, label: str, heel_deg: float) -> None:
        if self.draws and self.case.heeling.curve and heel_deg <= self.case.gz.end_deg:
            self._marks.append(Mark(label, float(heel_deg)))

    def shade(self, label: str, start_deg: float, end_deg: float, arm: Lever = np.zeros_like) -> None:
        """Between the GZ curve and an arm."""
        if self.draws and start_deg < end_deg <= self.case.gz.end_deg:
            outline = self.case.gz.points(start_deg, end_deg) + _points(arm, start_deg, end_deg)[::-1]
            self._shades.append(Shade(label, outline))

    def add_plot(self, title: str, other: "Scorecard") -> None:
        """What another card has drawn, on its own GZ curve."""
        if plot := other._plot():
            self._more_plots.append((title, plot))

    def _plot(self) -> Plot | None:
        curve = self.case.heeling.curve
        if curve is None or not (self._arms or self._marks or self._shades):
            return None
        if (flooding_deg := self.case.heeling.flooding.shown_deg) is not None:
            self.mark("φf", flooding_deg)
        starts_deg = [0.0, *(arm.line[0][0] for arm in self._arms), *(mark.heel_deg for mark in self._marks)]
        start_deg = max(curve.heels_deg[0], min(starts_deg))
        line = curve.points(start_deg, curve.end_deg)
        return Plot(self.case.heeling.side, line, tuple(self._arms), tuple(self._marks), tuple(self._shades))


def _value(figure: Figure) -> float:
    return figure() if callable(figure) else figure


def _points(lever: Lever, start_deg: float, end_deg: float) -> Points:
    heels = np.linspace(start_deg, end_deg, max(2, int((end_deg - start_deg) / 2)))
    return tuple(zip(heels.tolist(), lever(heels).tolist(), strict=True))
