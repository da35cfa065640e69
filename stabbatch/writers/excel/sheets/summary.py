"""The first sheet: every verdict, with links to the rest."""

from collections.abc import Sequence

from stabbatch.model.condition_results import ConditionResult, Curve
from stabbatch.model.coverage import STANDINGS
from stabbatch.model.results import Results
from stabbatch.writers.excel.layout.cells import Cell, Entry, Formula, link, styled
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import CAVEAT, EDITED, SMALL
from stabbatch.writers.excel.layout.table import Column, Span
from stabbatch.writers.excel.layout.text import quoted
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.condition import ConditionSheet
from stabbatch.writers.excel.sheets.conditions.criteria import criterion_row, decimals, remark_on, verdict_cell
from stabbatch.writers.excel.sheets.conditions.strength import write_strength_summary
from stabbatch.writers.excel.sheets.figures import decimals_of, number
from stabbatch.writers.excel.sheets.messages import message_row
from stabbatch.writers.numbers import rounded_down

_WIDTHS = (28, 15, 9.5, 8, 8, 8, 9.5, 9.5, 8.5, 38, 9.5, 9.5, 9.5, 8.5, 9.5)
_MOST_ERRORS = 10
_AS_RUN = "These results are for your sheets as they were run. After a change to them, run stabbatch again."
_AFTER_AN_EDIT = (
    f"{EDITED}. A number on your own sheets has changed, so these results are out of date. Run stabbatch again."
)
_TITLE_BLOCK = {
    "imo_number": "IMO number",
    "flag": "Flag",
    "class_society": "Class society",
    "document_number": "Document number",
    "revision": "Revision",
}


def summary_sheet(
    book: Book, sheets: Sequence[ConditionSheet], input_checks: str | None, notes: Sequence[str]
) -> Sheet:
    results = book.results
    sheet = book.start(book.summary_name, _WIDTHS, results.name, verdict_cell(results.status))
    if input_checks:
        sheet.signals.append(Span(sheet.row, 0, sheet.row, 0))
        banner = Formula(f'IF(COUNTIF({input_checks},"{EDITED}")=0,"{_AS_RUN}","{_AFTER_AN_EDIT}")', _AS_RUN)
        sheet.line(Cell(banner, SMALL, len(_WIDTHS)))
    sheet.freeze()
    _write_errors(book, sheet)
    if index := results.subdivision:
        _write_pairs(sheet, "Subdivision index", [(verdict_cell(index.status), index.headline)])
    if results.conditions:
        _write_conditions(sheet, results.conditions, sheets)
        write_strength_summary(sheet, results.conditions)
    elif results.status != "error" and not index:
        sheet.text("The workbook has no loading condition, so no rule is checked.", CAVEAT)
    _write_coverage(sheet, results)
    _write_pairs(sheet, "Beside the verdicts", _remarks(results))
    _write_pairs(sheet, "How far the rules' figures are checked", _unchecked(results))
    _write_pairs(sheet, "Not kept in this copy", [("Note", note) for note in notes])
    _write_pairs(sheet, "Sheets", [(link(each.name, each.name), about) for each, about in book.contents.items()])
    _write_pairs(sheet, "This run", _run(results))
    sheet.remarks(
        "stabbatch holds no class approval. Every run replaces the result sheets: keep your work on your own sheets."
    )
    return sheet


def _write_errors(book: Book, sheet: Sheet) -> None:
    if errors := [message for message in book.results.messages if message.level == "error"]:
        sheet.heading("Errors")
        columns = [Column("place", ""), Column("level", ""), Column("text", "", span=len(_WIDTHS) - 2)]
        sheet.rows(columns, (message_row(book, each) for each in errors[:_MOST_ERRORS]))
        sheet.remarks(f"All {len(errors)} are on the Messages sheet." if len(errors) > _MOST_ERRORS else None)


def _write_conditions(sheet: Sheet, conditions: Sequence[ConditionResult], sheets: Sequence[ConditionSheet]) -> None:
    columns = [
        Column("name", "Condition"),
        Column("verdict", "Verdict"),
        Column("tonnes", "Displ. (t)", decimals_of(each.loading.displacement_t for each in conditions if each.loading)),
        Column("draft", "Draft (m)", 3),
        Column("trim", "Trim by stern (m)", 3),
        Column("list", "List to stbd (deg)", 1),
        Column("kg", "Corrected KG (m)", 3),
        Column("gm", "Corrected GM (m)", 3),
        Column("kg_margin", "KG margin (m)", 3),
        Column("title", "Governing criterion"),
        Column("required", "Limit", 3),
        Column("actual", "Actual", 3),
        Column("margin", "Margin", 3),
        Column("unit", "Unit"),
        Column("edited", "Sheet edited"),
    ]
    sheet.heading("Loading conditions")
    rows = (_condition_row(number, *each) for number, each in enumerate(zip(conditions, sheets, strict=True), 1))
    sheet.signals.append(sheet.table(columns, rows).cells("edited"))


def _condition_row(index: int, condition: ConditionResult, sheet: ConditionSheet) -> Row:
    loading, governing = condition.loading, condition.governing
    row: dict[str, Entry] = {}
    if governing and condition.status != "not_checked":
        changed = "" if governing.standard_required is None else " (limit changed)"
        in_words = f": {remark_on(governing)}" if governing.actual is None and governing.reason else ""
        row = criterion_row(governing) | {"title": governing.full_title + changed + in_words}
    gm_decimals = [decimals(each) for each in condition.criteria if each.unit == "m" and each.actual == condition.gm_m]
    return row | {
        "name": link(f"{index} {condition.name}", sheet.name),
        "verdict": verdict_cell(condition.status),
        "tonnes": loading.displacement_t if loading else None,
        "draft": condition.flotation.draft_mid_m,
        "trim": condition.flotation.trim_m,
        "list": _list(condition.curve),
        "kg": loading.kg_fluid_m if loading else None,
        "gm": number(condition.gm_m, max([3, *gm_decimals])),
        "kg_margin": rounded_down(condition.kg_margin_m, 3),
        "edited": sheet.edited and Formula(f'IF({quoted(sheet.name)}!{sheet.edited}=0,"no","{EDITED}")', "no"),
    }


def _list(curve: Curve | None) -> Entry:
    """A ship with a loll must not be shown as upright."""
    if curve and curve.loll_deg and not curve.list_deg:
        return f"loll {curve.loll_deg:.1f}"
    return curve.list_deg if curve else None


def _write_coverage(sheet: Sheet, results: Results) -> None:
    if not results.coverage:
        return
    columns = [Column("subject", "Subject"), Column("standing", "Standing"), Column("conditions", "Conditions", span=2)]
    rows: list[Row] = [
        {
            "subject": line.subject,
            "standing": styled(STANDINGS[line.standing], fill=CAVEAT.fill) if line.is_gap else STANDINGS[line.standing],
            "conditions": line.conditions_text,
            "text": line.text,
        }
        for line in results.coverage
    ]
    sheet.heading("What the verdicts cover")
    sheet.table([*columns, Column("text", "How, or why not", span=len(_WIDTHS) - 4)], rows)


def _unchecked(results: Results) -> list[tuple[Entry, Entry]]:
    parts = [rules for each in results.conditions for rules in (each.rules, *(case.rules for case in each.damage))]
    return list({rule.title: rule.unchecked for rules in parts for rule in rules if rule.unchecked}.items())


def _remarks(results: Results) -> list[tuple[Entry, Entry]]:
    """A caveat that several conditions share is given once."""
    conditions = results.conditions
    remarks: list[tuple[Entry, Entry]] = [
        (each.name, styled(each.advice, bold=True)) for each in conditions if each.advice
    ]
    owners: dict[str, list[str]] = {}
    tabled = {line.sentence for line in results.coverage}
    for index, condition in enumerate(conditions, 1):
        for text in (text for text in condition.caveats if text not in tabled):
            owners.setdefault(text, []).append(str(index))
    for text, numbers in owners.items():
        owner = (
            "All conditions"
            if len(numbers) == len(conditions)
            else f"Condition{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
        )
        remarks.append((owner, styled(text, fill=CAVEAT.fill)))
    if warnings := sum(message.level == "warning" for message in results.messages):
        remarks.append(("Warnings", styled(f"{warnings}, on the Messages sheet.", fill=CAVEAT.fill)))
    if outside := sum(not each.within for each in results.deviations):
        text = f"Outside the tolerance: {outside} of {len(results.deviations)} figures."
        remarks.append(("Independent check", styled(text, fill=CAVEAT.fill)))
    return remarks


def _run(results: Results) -> list[tuple[Entry, Entry]]:
    block = vars(results.ship.vessel.title_block) if results.ship else {}
    lines = [(label, block.get(name)) for name, label in _TITLE_BLOCK.items()]
    lines += [
        ("Workbook", results.reading.path.name),
        ("Its SHA-256", results.sha256),
        ("Hull file's SHA-256", results.hull_sha256),
    ]
    lines += [("Worked", f"{results.created:%Y-%m-%d %H:%M %z}, by stabbatch {results.version}")]
    return [(label, text) for label, text in lines if text]


def _write_pairs(sheet: Sheet, heading: str, pairs: Sequence[tuple[Entry, Entry]]) -> None:
    if pairs:
        sheet.heading(heading)
        columns = [Column("label", "", span=2), Column("text", "", span=len(_WIDTHS) - 2)]
        sheet.rows(columns, ({"label": label, "text": text} for label, text in pairs))
