"""What the summary takes from one results.json."""

from dataclasses import dataclass
from datetime import datetime
from math import inf
from typing import Any

from stabbatch.model.coverage import Coverage
from stabbatch.writers.numbers import criterion_decimals, fixed, percent_shown

Json = dict[str, Any]

# Worst first. "no_result" is the summary's own: a workbook that has no current results.json.
VERDICTS = {
    "no_result": "NO RESULT",
    "error": "ERROR",
    "fail": "FAIL",
    "incomplete": "INCOMPLETE",
    "not_checked": "NOT CHECKED",
    "pass": "PASS",
}
_LIMIT_WORDS = {">=": "at least", "<=": "at most", ">": "more than"}


@dataclass(frozen=True)
class Check:
    """A criterion as it was judged."""

    title: str  # with its damage case, if it has one
    clause: str
    status: str
    comparison: str
    required: float | None
    actual: float | None
    margin: float | None
    margin_ratio: float | None
    unit: str
    reason: str | None

    @property
    def decimals(self) -> int:
        return criterion_decimals(self.required, self.actual, self.unit, self.status)

    @property
    def margin_text(self) -> str:
        if self.margin is None:
            return "fails" if self.status == "fail" else "not evaluated"
        return f"{'+' if self.margin > 0 else ''}{self._quantity(self.margin)}"

    @property
    def figures(self) -> str:
        """Such as "0.140 m, at least 0.150 m required", or why there are none."""
        if self.margin is None:
            return self.reason or ""
        limit = f"{_LIMIT_WORDS[self.comparison]} {self._quantity(self.required)}"
        return f"{self._quantity(self.actual)}, {limit} required"

    def _quantity(self, value: float | None) -> str:
        return f"{fixed(value, self.decimals)} {self.unit}".rstrip()


@dataclass(frozen=True)
class ConditionFindings:
    name: str
    status: str
    displacement_t: float | None
    kg_m: float | None
    gm_m: float | None
    governing: Check | None
    checks: tuple[Check, ...]  # intact and damaged
    errors: tuple[str, ...]
    caveats: tuple[str, ...]
    advice: str | None
    shear_percent: float | None = None  # the greatest shares of the permissible still-water values
    moment_percent: float | None = None

    @property
    def verdict(self) -> str:
        return VERDICTS[self.status]

    @property
    def gm_decimals(self) -> int:
        """More where a failing GM would round to its limit."""
        return max([3, *(check.decimals for check in self.checks if check.unit == "m" and check.actual == self.gm_m)])


@dataclass(frozen=True)
class Findings:
    vessel: str
    status: str
    created: datetime
    version: str
    conditions: tuple[ConditionFindings, ...]
    errors: tuple[str, ...]
    warnings: tuple[str, ...]
    gaps: tuple[Coverage, ...] = ()  # what was not checked, or not used
    index_headline: str = ""  # of the subdivision index
    attained_index: float | None = None

    @property
    def is_refused(self) -> bool:
        """In error with no condition worked."""
        return self.status == "error" and all(condition.displacement_t is None for condition in self.conditions)

    @property
    def worst(self) -> ConditionFindings | None:
        return min(self.conditions, key=_severity, default=None)


def rank(status: str) -> int:
    return list(VERDICTS).index(status)


def findings(results: Json) -> Findings:
    index = results.get("subdivision") or {}
    return Findings(
        vessel=results["vessel"]["name"],
        status=results["status"],
        created=datetime.fromisoformat(results["created"]),
        version=results["program"]["version"],
        conditions=tuple(map(_condition, results["conditions"])),
        errors=_messages(results, "error"),
        warnings=_messages(results, "warning"),
        index_headline=index.get("headline", ""),
        attained_index=index.get("attained_index"),
        gaps=tuple(line for line in map(_coverage, results.get("coverage", ())) if line.is_gap),
    )


def _coverage(line: Json) -> Coverage:
    return Coverage(line["subject"], line["standing"], line["text"], tuple(line["conditions"]))


def _condition(condition: Json) -> ConditionFindings:
    criteria = (criterion for part in (condition, *condition["damage"]) for criterion in part["criteria"])
    actual = {criterion["id"]: criterion["actual"] for criterion in condition["criteria"]}
    return ConditionFindings(
        **{name: condition[name] for name in ("name", "status", "displacement_t", "kg_m", "gm_m")},
        governing=_check(condition["governing"]) if condition["governing"] else None,
        checks=tuple(map(_check, criteria)),
        errors=tuple(condition["errors"]),
        caveats=tuple(condition["caveats"]),
        advice=condition["advice"],
        shear_percent=percent_shown(actual.get("strength.shear")),
        moment_percent=percent_shown(actual.get("strength.moment")),
    )


def _check(criterion: Json) -> Check:
    names = ("clause", "status", "comparison", "required", "actual", "margin", "margin_ratio", "unit", "reason")
    title = f"{criterion['title']}, damage {criterion['case']}" if criterion["case"] else criterion["title"]
    return Check(title, **{name: criterion[name] for name in names})


def _messages(results: Json, level: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_placed(message) for message in results["messages"] if message["level"] == level))


def _placed(message: Json) -> str:
    cell = " ".join(filter(None, (message["sheet"], message["cell"])))
    place = ", ".join(filter(None, (message["condition"], cell)))
    return f"{place}: {message['text']}" if place else message["text"]


def _severity(condition: ConditionFindings) -> tuple[bool, int, float]:
    """As in the ship's own verdict, a condition with no rules does not outweigh one that was checked."""
    ratio = condition.governing.margin_ratio if condition.governing else None
    return condition.status == "not_checked", rank(condition.status), -inf if ratio is None else ratio
