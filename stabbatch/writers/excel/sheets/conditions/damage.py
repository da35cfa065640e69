"""The matrix of conditions against damage cases, the list of every damage, and each condition's cases in full."""

from stabbatch.model.condition_results import AddedWeight, ConditionResult, Curve, DamageResult, Plot
from stabbatch.model.verdict import worst
from stabbatch.writers.excel.layout.cells import Entry, Formula, Shown, cell_of, link, styled
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import BODY, COLUMN_HEAD, HEADING
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.condition import curve_figures
from stabbatch.writers.excel.sheets.conditions.criteria import criterion_row, verdict_cell, write_criteria
from stabbatch.writers.excel.sheets.figures import (
    AXES,
    Figure,
    decimals_of,
    flotation_figures,
    write_figures,
    write_workings,
)
from stabbatch.writers.excel.sheets.plots import rule_chart

# Excel is slow to open thousands of charts. Past this many cases, each condition's worst alone is drawn.
MOST_CASES_DRAWN = 200

_MATRIX_COLUMNS = 10
_Placed = tuple[ConditionResult, DamageResult, str, str | None]  # with its sheet, and its cell if it is there in full
_LIST_WIDTHS = (24, 46, 29, *[10] * 9, 44, 10, 8, 14)


def add_damage(book: Book) -> None:
    damaged = [(number, each) for number, each in enumerate(book.results.conditions, 1) if each.damage]
    if not damaged:
        return
    status = worst(case.status for _, condition in damaged for case in condition.damage)
    cases = [case for _, condition in damaged for case in condition.damage]
    is_long = any(case.found_by for case in cases)
    about, widths = "Every condition against every damage case", (70 if is_long else 31, *[12.5] * 10)
    matrix = book.add("Damage matrix", about, widths, verdict=verdict_cell(status))
    matrix.freeze()
    listing = book.add("Damage list", "Every damage in every condition", _LIST_WIDTHS) if is_long else None
    draws_all = sum(not case.is_brief for case in cases) <= MOST_CASES_DRAWN
    placed = [each for number, condition in damaged for each in _add_cases(book, number, condition, draws_all)]
    _write_matrix(matrix, placed, cases_down=is_long)
    if listing:
        _write_long_list(listing, placed)
    else:
        _write_list(matrix, placed)


def _write_matrix(sheet: Sheet, placed: list[_Placed], *, cases_down: bool) -> None:
    rows: dict[str, dict[str, Entry]] = {}
    keys: dict[str, str] = {}
    for condition, case, name, cell in placed:
        down, across = (case.name, condition.name) if cases_down else (condition.name, case.name)
        verdict = verdict_cell(case.status)
        shown = Shown(verdict.value, verdict.look | {"size": 9}, link("", name, cell).link if cell else None)
        rows.setdefault(down, {"name": down})[keys.setdefault(across, str(len(keys)))] = shown
    first = Column("name", "Case" if cases_down else "Condition")
    columns = [Column(key, name) for name, key in keys.items()]
    for start in range(0, len(columns), _MATRIX_COLUMNS):
        sheet.gap()
        sheet.table([first, *columns[start : start + _MATRIX_COLUMNS]], rows.values())
    sheet.remarks("Click a verdict to go to its case, if that is here in full. A blank: the case does not apply there.")


def _write_list(sheet: Sheet, placed: list[_Placed]) -> None:
    columns = [Column("condition", "Condition"), Column("case", "Case", span=2), Column("list", "List (deg)", 1)]
    columns += [
        Column("gm", "GM (m)", 3),
        Column("title", "Governing criterion", span=3),
        Column("margin", "Margin", 3),
    ]
    rows: list[Row] = [
        (criterion_row(case.governing) if case.governing else {})
        | {
            "condition": condition.name,
            "case": _linked(case.name, name, cell),
            "list": case.curve.list_deg if case.curve else None,
            "gm": case.curve.gm_m if case.curve else None,
            "verdict": styled(verdict_cell(case.status), size=9),
        }
        for condition, case, name, cell in placed
    ]
    sheet.heading("Governing criteria")
    sheet.table([*columns, Column("unit", "Unit"), Column("verdict", "Verdict")], rows)


def _write_long_list(sheet: Sheet, placed: list[_Placed]) -> None:
    columns = [Column("condition", "Condition"), Column("case", "Case"), Column("found_by", "Found as")]
    columns += [
        Column("draft_aft_m", "Draft aft (m)", 3),
        Column("draft_fwd_m", "Draft fwd (m)", 3),
        Column("list_deg", "List (deg)", 1),
        Column("gm_m", "GM (m)", 3),
        Column("gz_max_m", "Greatest GZ (m)", 3),
        Column("range_deg", "Range (deg)", 1),
        Column("flooding_deg", "Flooding angle (deg)", 1),
        Column("opening_freeboard_m", "To lowest opening (m)", 3),
        Column("water_t", "Water (t)", 1),
        Column("title", "Governing criterion"),
        Column("margin", "Margin", 3),
        Column("unit", "Unit"),
        Column("verdict", "Verdict"),
    ]
    rows: list[Row] = [
        (criterion_row(case.governing) if case.governing else {})
        | vars(case.flotation)
        | {key: getattr(case.curve, key, None) for key in ("list_deg", "gm_m", "gz_max_m", "range_deg", "flooding_deg")}
        | {
            "condition": condition.name,
            "case": _linked(case.name, name, cell),
            "found_by": ", ".join(case.found_by) or "listed",
            "opening_freeboard_m": case.opening_freeboard_m,
            "water_t": case.water_t,
            "verdict": styled(verdict_cell(case.status), size=9),
        }
        for condition, case, name, cell in placed
    ]
    sheet.remarks("At the final stage; greatest GZ and range are with no flooding. The verdict covers every stage.")
    sheet.freeze(sheet.table(columns, rows))


def _linked(text: str, sheet: str, cell: str | None) -> Entry:
    return link(text, sheet, cell) if cell else text


def _add_cases(book: Book, number: int, condition: ConditionResult, draws_all: bool) -> list[_Placed]:
    verdict = verdict_cell(worst(case.status for case in condition.damage))
    about, title = "Each damage case in full", f"Damage in condition {number}: {condition.name}"
    sheet = book.add(f"{number} Damage, {condition.name}", about, title=title, verdict=verdict)
    sheet.freeze()
    sheet.remarks(
        f"By lost buoyancy. {AXES}", None if draws_all else "The cases are many, so only the worst has a chart."
    )
    if any(case.is_brief for case in condition.damage):
        sheet.remarks("Of the cases from the extents, only the worst are here. Damage list has them all.")
    worst_case = min(condition.damage, key=lambda case: case.governing.severity if case.governing else (3, 0.0))
    placed: list[_Placed] = []
    for case in condition.damage:
        if case.is_brief:
            placed.append((condition, case, sheet.name, None))
            continue
        sheet.gap()
        placed.append((condition, case, sheet.name, f"A{sheet.row + 1}"))
        sheet.line(cell_of(case.name, HEADING, len(sheet.widths) - 2), cell_of(verdict_cell(case.status), BODY, 2))
        write_criteria(sheet, [case.loss], case.rules)
        _write_case(sheet, case, draws_all or case is worst_case)
    sheet.finish()
    return placed


def _write_case(sheet: Sheet, case: DamageResult, draws: bool) -> None:
    tonnes = decimals_of([case.displacement_t, *(space.water_t for space in case.flooded)])
    if case.flooded:
        columns = [Column("name", "Flooded space", span=2), Column("permeability", "Permeability", 3, 2)]
        columns += [
            Column("water_t", "Water taken in (t)", tonnes, 2),
            Column("contents_lost_t", "Contents lost (t)", tonnes, 2),
        ]
        sheet.gap()
        sheet.table(columns, map(vars, case.flooded))
    opening = f"Least freeboard to an opening ({case.lowest_opening})"
    figures = [
        Figure("Displacement", case.displacement_t, "t", tonnes),
        Figure("Water taken in", case.water_t, "t", tonnes),
    ]
    figures += [Figure("KG", case.kg_m, "m"), Figure("Free-surface correction", case.free_surface_correction_m, "m")]
    figures += [
        *flotation_figures(case.flotation)[:7],
        Figure("GM, upright", case.curve.gm_m if case.curve else None, "m"),
    ]
    figures += [*curve_figures(case.curve), Figure(opening, case.opening_freeboard_m, "m")]
    sheet.gap()
    write_figures(sheet, [*figures, Figure("Least freeboard to the margin line", case.margin_line_freeboard_m, "m")])
    if case.curve:
        _write_curve(sheet, case.curve)
        if draws:
            _draw(sheet, case, case.curve)
    for rule in case.rules:
        if rule.workings or rule.remarks:
            sheet.subheading(f"{rule.title}: workings")
            write_workings(sheet, rule.workings)
            sheet.remarks(*rule.remarks)
    if case.stages:
        _write_stages(sheet, case, tonnes)
    if case.added_weight:
        _write_added_weight(sheet, case, case.added_weight, tonnes)


def _write_stages(sheet: Sheet, case: DamageResult, tonnes: int) -> None:
    sheet.subheading("On the way to the final waterline")
    columns = [
        Column("name", "Stage", span=2),
        Column("water_t", "Water (t)", tonnes),
        Column("list_deg", "List (deg)", 1),
    ]
    columns += [Column("gz_max_m", "Greatest GZ (m)", 3), Column("range_deg", "Range (deg)", 1)]
    rows = (vars(stage) | {"verdict": verdict_cell(stage.status)} for stage in case.stages)
    sheet.table([*columns, Column("verdict", "Verdict", span=2)], rows)


def _write_curve(sheet: Sheet, curve: Curve) -> None:
    sheet.subheading("Residual GZ")
    across = len(sheet.widths) - 1
    head, body = COLUMN_HEAD._replace(decimals=1, align="right"), Column("gz", "", 3).style
    for start in range(0, len(curve.table), across):
        points = curve.table[start : start + across]
        sheet.line(
            cell_of(f"Heel to {curve.side} (deg)", COLUMN_HEAD), *(cell_of(each.heel_deg, head) for each in points)
        )
        sheet.line(cell_of("GZ (m)", BODY._replace(border="line")), *(cell_of(each.gz_m, body) for each in points))


def _draw(sheet: Sheet, case: DamageResult, curve: Curve) -> None:
    for plot in [rule.plot for rule in case.rules if rule.plot] or [Plot(curve.side, curve.line)]:
        sheet.chart(rule_chart(sheet, plot), rows=16)


def _write_added_weight(sheet: Sheet, case: DamageResult, added: AddedWeight, tonnes: int) -> None:
    moments = decimals_of([added.stiffness_tm, *(each.lost_buoyancy_tm for each in added.moments)], 5)
    sheet.subheading("Cross-check by added weight: the righting moments must agree")
    columns = [
        Column("what", "Lever"),
        Column("lost_t", "Lost buoyancy: Δ (t)", tonnes),
        Column("lost_m", "Lever (m)", 4),
        Column("lost_tm", "Moment (t·m)", moments),
        Column("water_t", "Added weight: water (t)", tonnes, 2),
        Column("added_t", "Δ + water (t)", tonnes),
        Column("added_m", "Lever (m)", 4),
        Column("added_tm", "Moment (t·m)", moments),
        Column("difference", "Difference (t·m)", moments, 2),
    ]
    lost_t = case.displacement_t or 0.0
    levers = [("GM, upright", added.displacement_t - lost_t, added.lost_buoyancy_stiffness_tm / lost_t, added.gm_m)]
    levers += [
        (f"GZ at {each.heel_deg:g}°", each.water_t, each.lost_buoyancy_gz_m, each.added_weight_gz_m)
        for each in added.moments
    ]
    formulas: Row = {
        "lost_t": lost_t,
        "lost_tm": Formula("{lost_t}*{lost_m}"),
        "added_t": Formula("{lost_t}+{water_t}"),
        "added_tm": Formula("{added_t}*{added_m}"),
        "difference": Formula("{added_tm}-{lost_tm}"),
    }
    sheet.table(
        columns,
        ({**formulas, **dict(zip(("what", "water_t", "lost_m", "added_m"), each, strict=True))} for each in levers),
    )
    sheet.remarks(
        f"With the water as a weight, upright: KB {added.kb_m:.3f} m, KM {added.km_m:.3f} m, KG {added.kg_m:.3f} m, "
        f"free-surface correction {added.free_surface_correction_m:.3f} m."
    )
