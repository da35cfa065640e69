"""What changed from one revision of a ship to the next. A change counts when it shows in the printed figure."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from stabbatch.writers.numbers import decimals_for, fixed
from stabbatch.writers.summary.findings import VERDICTS, ConditionFindings, Findings


@dataclass(frozen=True)
class Change:
    condition: str  # empty for the ship as a whole
    quantity: str
    before: str
    after: str


@dataclass(frozen=True)
class Comparison:
    since: datetime
    old_status: str
    changes: tuple[Change, ...]


def compare(old: Findings, new: Findings) -> Comparison:
    changes = [
        Change("", "Verdict", VERDICTS[old.status], VERDICTS[new.status]),
        Change("", "stabbatch version", old.version, new.version),
    ]
    # A refused workbook has no figures, which is not to say that they changed.
    if not (old.is_refused or new.is_refused):
        changes.append(Change("", "Vessel", old.vessel, new.vessel))
        changes.append(Change("", "Attained index", fixed(old.attained_index, 4), fixed(new.attained_index, 4)))
        changes += _condition_changes(old, new)
    return Comparison(old.created, old.status, tuple(change for change in changes if change.before != change.after))


def displacement_decimals(displacement_t: float | None) -> int:
    return decimals_for(displacement_t or 0.0)


def _condition_changes(old: Findings, new: Findings) -> Iterator[Change]:
    before = {condition.name: condition for condition in old.conditions}
    for condition in new.conditions:
        if condition.name in before:
            yield from (Change(condition.name, *row) for row in _rows(before.pop(condition.name), condition))
        else:
            yield Change(condition.name, "Verdict", "not there", condition.verdict)
    yield from (Change(name, "Verdict", gone.verdict, "removed") for name, gone in before.items())


def _rows(old: ConditionFindings, new: ConditionFindings) -> Iterator[tuple[str, str, str]]:
    decimals = displacement_decimals(new.displacement_t or old.displacement_t)
    yield "Verdict", old.verdict, new.verdict
    yield "Displacement (t)", fixed(old.displacement_t, decimals), fixed(new.displacement_t, decimals)
    yield "KG (m)", fixed(old.kg_m, 3), fixed(new.kg_m, 3)
    yield "GM (m)", fixed(old.gm_m, old.gm_decimals), fixed(new.gm_m, new.gm_decimals)
    # Any change of load moves every margin, so only those that govern or change their outcome are shown.
    before = {(check.title, check.clause): check for check in old.checks}
    for check in new.checks:
        was = before.get((check.title, check.clause))
        if check == new.governing or (was and (was == old.governing or was.status != check.status)):
            yield f"Margin: {check.title}", was.margin_text if was else "not checked", check.margin_text
    if old.governing and new.checks and old.governing.title not in {check.title for check in new.checks}:
        yield f"Margin: {old.governing.title}", old.governing.margin_text, "not checked"
