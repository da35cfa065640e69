"""One sheet for each loading condition."""

from typing import NamedTuple

from stabbatch.model.condition_results import ConditionResult, Curve, Loading, RuleResult
from stabbatch.writers.excel.layout.cells import Cell, Formula
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.style import ALARM, CAVEAT, EDITED, SMALL, STRONG
from stabbatch.writers.excel.layout.table import Column, Span
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import verdict_cell, write_criteria
from stabbatch.writers.excel.sheets.conditions.drafts import write_drafts
from stabbatch.writers.excel.sheets.conditions.envelope import write_envelope
from stabbatch.writers.excel.sheets.conditions.remedy import write_remedy
from stabbatch.writers.excel.sheets.figures import (
    Figure,
    decimals_of,
    flotation_figures,
    write_figures,
    write_workings,
)
from stabbatch.writers.excel.sheets.hand.calculation import HandCalculation
from stabbatch.writers.excel.sheets.plots import rule_chart
from stabbatch.writers.numbers import rounded_down

_AS_RUN = "Edit a blue figure on yellow to try a change. The hand calculation follows; the program's figures do not."
_AFTER_AN_EDIT = (
    f"{EDITED}. Only the hand figures have followed; the verdict above and all else are for the loading as it was run. "
    "Type the change on your own sheets and run stabbatch again."
)


class ConditionSheet(NamedTuple):
    name: str
    edited: str | None  # a cell that is 1 after an edit


def add_condition(book: Book, number: int, condition: ConditionResult) -> ConditionSheet:
    about = "Criteria, hand calculation and workings" if condition.loading else "Why it was not worked"
    title = f"Condition {number}: {condition.name}"
    sheet = book.add(f"{number} {condition.name}", about, title=title, verdict=verdict_cell(condition.status))
    banner_row = sheet.row
    if condition.loading:
        sheet.heights.append(26.0)
    sheet.freeze()
    _write_verdict(book, sheet, condition)
    if condition.remedy and condition.remedy.changes:
        write_remedy(sheet, condition.remedy)
    _write_position(sheet, condition)
    write_drafts(sheet, condition.drafts)
    edited = None
    if condition.loading:
        edited = HandCalculation(book, sheet, condition, condition.loading).write()
        banner = Formula(f'IF({edited}=0,"{_AS_RUN}","{_AFTER_AN_EDIT}")')
        sheet.put(banner_row, 0, Cell(banner, SMALL, len(sheet.widths)))
        sheet.signals.append(Span(banner_row, 0, banner_row, 0))
        _write_tanks(sheet, condition.loading)
    for rule in condition.rules:
        _write_rule(sheet, rule)
    sheet.finish()
    return ConditionSheet(sheet.name, edited)


def curve_figures(curve: Curve | None) -> list[Figure]:
    if curve is None:
        return []
    flooding = f"Flooding angle ({curve.flooding_opening})" if curve.flooding_opening else "Flooding angle"
    return [
        Figure("List to starboard", curve.list_deg, "deg", 2),
        Figure("Angle of loll", curve.loll_deg, "deg", 2),
        Figure("Greatest GZ, on the uncut curve", curve.gz_max_m, "m"),
        Figure("Angle of that GZ", curve.gz_max_deg, "deg"),
        Figure("Deck edge angle", curve.deck_edge_deg, "deg"),
        Figure(flooding, curve.flooding_deg, "deg"),
        Figure("Vanishing angle", curve.vanishing_deg, "deg"),
        Figure("Range of positive GZ", curve.range_deg, "deg"),
    ]


def _write_verdict(book: Book, sheet: Sheet, condition: ConditionResult) -> None:
    for error in condition.errors:
        sheet.text(error, ALARM)
    if (governing := condition.governing) and condition.status != "not_checked":
        sheet.text(f"Governing criterion: {governing.full_title}.", STRONG)
    sheet.text(condition.advice, STRONG)
    for caveat in condition.caveats:
        sheet.text(caveat, CAVEAT)
    for message in book.results.messages:
        if message.condition == condition.name and message.level == "warning":
            sheet.text(f"Warning: {message}", CAVEAT)
    if condition.damage:
        passed = sum(case.status == "pass" for case in condition.damage)
        sheet.text(f"Damage cases that pass: {passed} of {len(condition.damage)}. They have a sheet of their own.")
    if condition.criteria:
        sheet.heading("Criteria, by the program")
        write_criteria(sheet, [condition.loss], condition.rules)


def _write_position(sheet: Sheet, condition: ConditionResult) -> None:
    if condition.gm_m is None and condition.curve is None and condition.flotation.draft_mid_m is None:
        return
    sheet.heading("Floating position and curve, by the program")
    figures = [
        Figure("Water density", condition.water_density_t_m3, "t/m³", 3),
        *flotation_figures(condition.flotation),
    ]
    figures += curve_figures(condition.curve)
    figures.append(Figure("Greatest corrected KG that passes", rounded_down(condition.max_kg_m, 3), "m"))
    figures.append(Figure("KG margin", rounded_down(condition.kg_margin_m, 3), "m"))
    write_figures(sheet, figures)
    if limiting := condition.max_kg_governing:
        sheet.remarks(f"The greatest KG is set by: {limiting.full_title}.")


def _write_tanks(sheet: Sheet, loading: Loading) -> None:
    tanks = [each for each in loading.weights if each.compartment]
    if not tanks:
        return
    columns = [
        Column("name", "Item"),
        Column("fill", "Fill (%)", 1),
        Column("sounding_m", "Sounding (m)", 3),
        Column("volume_m3", "Volume (m³)", decimals_of((each.volume_m3 for each in tanks), 5)),
        Column("density_t_m3", "Density (t/m³)", 3),
        Column("inertia_m4", "Inertia (m⁴)", decimals_of((each.inertia_m4 for each in tanks), 5)),
        Column("fsm_tm", "FSM (t·m)", decimals_of((each.fsm_tm for each in tanks), 5)),
        Column("free_surface_basis", "Free surface taken at", span=4),
    ]
    sheet.heading("Tanks and holds, by the program")
    sheet.table(columns, (vars(each) | {"fill": each.fill and 100 * each.fill} for each in tanks))


def _write_rule(sheet: Sheet, rule: RuleResult) -> None:
    if rule.workings or rule.remarks or rule.plot:
        sheet.heading(f"{rule.title}: the program's workings")
        write_workings(sheet, rule.workings)
        sheet.remarks(*rule.remarks)
        if rule.plot:
            sheet.chart(rule_chart(sheet, rule.plot))
        for title, plot in rule.more_plots:
            sheet.subheading(title)
            sheet.chart(rule_chart(sheet, plot))
    if rule.envelope:
        write_envelope(sheet, rule.envelope)
