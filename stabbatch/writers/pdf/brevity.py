"""Saying each thing once, and what a report that leaves sections out must still say."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.coverage import numbers_text
from stabbatch.model.messages import Message
from stabbatch.model.results import Results
from stabbatch.model.ship import Understood
from stabbatch.model.verdict import Criterion, governing

_MOST_ALIKE = 4


def messages_once(results: Results) -> list[Message]:
    """One that several conditions share is one row, which names them by number."""
    numbers = {each.name: number for number, each in enumerate(results.conditions, 1)}
    alike: dict[object, list[Message]] = {}
    for each in results.messages:
        whose = each.condition in numbers or each.condition
        alike.setdefault((each.level, each.source, each.text, whose), []).append(each)
    rows = []
    for first, *others in alike.values():
        its = sorted({numbers[each.condition] for each in (first, *others) if each.condition in numbers})
        named = "All" if len(its) == len(numbers) else f"No. {numbers_text(its)}"
        rows.append(replace(first, condition=named) if len(its) > 1 else first)
    return rows


def tables_once(tables: Sequence[Understood]) -> list[Understood]:
    """Many tables of one kind, read in the same units and from the same origin, are one row."""
    alike: dict[tuple[str, ...], list[Understood]] = {}
    for each in tables:
        alike.setdefault((each.content.partition(":")[0], each.units, each.origin), []).append(each)
    rows = []
    for (kind, *_), group in alike.items():
        if len(group) <= _MOST_ALIKE:
            rows += group
            continue
        first, *others = dict.fromkeys(each.sheet for each in group)
        content = f"{kind}: {len(group)} tables, which the results workbook lists"
        rows.append(
            replace(group[0], sheet=first + f" and {len(others)} more" * bool(others), cells="", content=content)
        )
    return rows


def unseen_criteria(results: Results) -> list[tuple[Criterion, str]]:
    """Each that fails, is open or has a changed limit in a section left out, with where it holds.

    Of damage cases, the worst stands for the rest.
    """
    if results.ship is None:
        return []
    shows = results.ship.booklet.shows
    numbers: dict[Criterion, list[int]] = {}
    for number, condition in enumerate(results.conditions, 1):
        damaged = [criterion for case in condition.damage for criterion in case.criteria]
        alike: dict[object, list[Criterion]] = {}
        for each in (*(() if shows("conditions") else condition.criteria), *(() if shows("damage") else damaged)):
            if _is_notable(each):
                why = each.reason if each.status == "not_evaluated" else None
                alike.setdefault((each.id, each.title, each.status, why), []).append(each)
        for worst in filter(None, map(governing, alike.values())):
            numbers.setdefault(worst, []).append(number)
    index = results.subdivision.criteria if results.subdivision and not shows("subdivision") else ()
    unseen = [(criterion, f"Condition {numbers_text(its)}") for criterion, its in numbers.items()]
    return unseen + [(each, "Subdivision index") for each in index if _is_notable(each)]


def _is_notable(criterion: Criterion) -> bool:
    return criterion.status != "pass" or criterion.standard_required is not None
