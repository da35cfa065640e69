"""Criteria judged on the hand figures. Such a verdict may be stricter than the program's, but never kinder."""

from collections.abc import Mapping

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.verdict import Criterion
from stabbatch.writers.excel.layout.cells import Cell, Entry, Formula, styled
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.conditions.criteria import criterion_row, decimals
from stabbatch.writers.excel.sheets.figures import number

_COLUMNS = (
    Column("title", "Criterion", span=2),
    Column("words", "Must be"),
    Column("required", "Limit", 3),
    Column("unit", "Unit"),
    Column("hand", "By hand", 3),
    Column("actual", "Program", 3),
    Column("difference", "Difference", 3),
    Column("held", "Held back", 3),
    Column("hand_verdict", "Hand verdict"),
    Column("verdict", "Program's verdict"),
)


def hand_formula(criterion: Criterion, quantities: Mapping[str, str]) -> str | None:
    """An id ends in its quantity: imo.area_0_30, cfr173.b_area_0_30, limits.kg. A rule's own has the whole id."""
    if criterion.id in quantities:
        return quantities[criterion.id]
    name = criterion.id.partition(".")[2]
    formula = next((formula for key, formula in quantities.items() if name == key or name.endswith(f"_{key}")), None)
    return f"DEGREES({formula})" if formula and criterion.unit == "m·deg" else formula


def write_hand_verdicts(sheet: Sheet, condition: ConditionResult, quantities: Mapping[str, str], too_far: str) -> None:
    """`too_far` is a cell that is 1 once the loading is too unlike the run's for its KN and KM."""
    worked = [(each, formula) for each in condition.criteria if (formula := hand_formula(each, quantities))]
    if not worked:
        return
    sheet.heading("Criteria by hand")
    table = sheet.table(_COLUMNS, (_row(*each) for each in worked))
    for index, (criterion, _) in enumerate(worked):
        if criterion.margin is not None:
            _judge(sheet, table, index, criterion, too_far)
    sheet.signals.append(table.cells("hand_verdict"))
    others = [
        rule.title if not any(hand_formula(each, quantities) for each in rule.criteria) else criterion.title
        for rule in condition.rules
        for criterion in rule.criteria
        if not hand_formula(criterion, quantities)
    ]
    others += ["the damage cases"] if condition.damage else []
    sheet.remarks(
        "The program's verdict is the one that counts. Where a hand figure was kinder than the program's at the run, "
        "the difference is held back from it before it is judged.",
        "RUN AGAIN takes the place of PASS when a weight lacks its VCG, or when displacement or LCG has moved too far "
        "for this KN and KM.",
        f"Not judged by hand, and so not after an edit: {'; '.join(dict.fromkeys(others))}." if others else None,
    )


def _row(criterion: Criterion, formula: str) -> dict[str, Entry]:
    row = criterion_row(criterion) | {"title": f"{criterion.title} ({criterion.clause})"}
    row["verdict"] = styled(row["verdict"], size=8 if criterion.status == "not_evaluated" else 10)
    if criterion.margin is None:
        return row | {"hand_verdict": row["verdict"]}
    places = decimals(criterion)
    return row | {"hand": number(Formula(formula), places), "difference": number(Formula("{hand}-{actual}"), places)}


def _judge(sheet: Sheet, table: Table, index: int, criterion: Criterion, too_far: str) -> None:
    hand, limit, held, difference = (
        table.cell(key, index).replace("$", "") for key in ("hand", "required", "held", "difference")
    )
    is_upper_limit = criterion.comparison == "<="
    found = sheet.value(difference)
    kinder = 0.0 if isinstance(found, str) or found is None else max(0.0, -found if is_upper_limit else found)
    margin = f"{limit}-{hand}-{held}" if is_upper_limit else f"{hand}-{held}-{limit}"
    # Rounding forgives the noise of the sums, as the program does, and no more.
    fails = f"ROUND({margin},11){'<=' if criterion.comparison == '>' else '<'}0"
    verdict = Formula(f'IF({fails},"FAIL",IF({too_far}=0,"PASS","RUN AGAIN"))')
    row, line = table.top + index, _COLUMNS[-1].style
    sheet.put(row, table.places["held"], Cell(kinder, line._replace(decimals=decimals(criterion), align="right")))
    sheet.put(row, table.places["hand_verdict"], Cell(verdict, line._replace(bold=True, align="center", wrap=False)))
