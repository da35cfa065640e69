"""Verdicts and criteria as the program found them."""

from collections.abc import Iterable, Sequence
from math import isfinite

from stabbatch.model.condition_results import RuleResult
from stabbatch.model.verdict import Criterion
from stabbatch.writers.excel.layout.cells import Entry, Shown, styled
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.style import ALARM, BAD, DOUBTFUL, GOOD, MUTED, NAVY, NEUTRAL, SMALL
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.figures import number
from stabbatch.writers.numbers import criterion_decimals, fixed

LIMIT_WORDS = {">=": "at least", "<=": "at most", ">": "more than"}

_FILLS = {"pass": GOOD, "fail": BAD, "error": BAD, "incomplete": DOUBTFUL, "not_evaluated": DOUBTFUL}
_COLUMNS = (
    Column("title", "Criterion", span=2),
    Column("clause", "Clause", span=2),
    Column("words", "Must be"),
    Column("required", "Limit", 3),
    Column("actual", "Actual", 3),
    Column("margin", "Margin", 3),
    Column("unit", "Unit"),
    Column("verdict", "Verdict", span=2),
)


def verdict_cell(status: str, word: str | None = None) -> Shown:
    look = {"bold": True, "align": "center", "fill": _FILLS.get(status, NEUTRAL)}
    return Shown(word or status.replace("_", " ").upper(), look)


def decimals(criterion: Criterion) -> int:
    if criterion.unit == "no.":
        return 0
    return criterion_decimals(criterion.required, criterion.actual, criterion.unit, criterion.status)


def criterion_row(criterion: Criterion) -> dict[str, Entry]:
    places, has_limit = decimals(criterion), criterion.required is not None
    required = number(criterion.required, places)
    return {
        "title": criterion.title,
        "clause": Shown(criterion.clause, MUTED | {"size": 8}),
        "words": LIMIT_WORDS[criterion.comparison] if has_limit else None,
        "required": required if criterion.standard_required is None else styled(required, fill=DOUBTFUL, bold=True),
        "actual": number(criterion.actual, places),
        "margin": number(criterion.margin, places),
        "unit": criterion.unit,
        "verdict": verdict_cell(criterion.status),
    }


def remark_on(criterion: Criterion) -> str | None:
    parts = []
    if (standard := criterion.standard_required) is not None and isfinite(standard):
        own = f"{fixed(standard, decimals(criterion))} {criterion.unit}".strip()
        parts.append(f"Limit changed by the user: the rule's own is {own}")
    if criterion.reason:
        parts.append(criterion.reason[0].upper() + criterion.reason[1:].rstrip("."))
    if criterion.side:
        parts.append(f"Heeling to {criterion.side}, the worse side")
    return ". ".join(parts) + "." if parts else None


def write_criteria(sheet: Sheet, unruled: Iterable[Criterion | None], rules: Sequence[RuleResult] = ()) -> None:
    """Criteria that belong to no rule set come first."""
    first = [criterion for criterion in unruled if criterion]
    if not first and not rules:
        return
    sheet.table(_COLUMNS, [])
    _write_rows(sheet, first)
    for rule in rules:
        sheet.text(Shown(rule.title, {"bold": True, "ink": NAVY}))
        _write_rows(sheet, rule.criteria)


def _write_rows(sheet: Sheet, criteria: Iterable[Criterion]) -> None:
    for criterion in criteria:
        sheet.rows(_COLUMNS, [criterion_row(criterion)])
        style = ALARM if criterion.unattainable else SMALL
        sheet.text(remark_on(criterion), style._replace(border="line"))
