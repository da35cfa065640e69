"""A sheet for each condition's still-water strength, with the integration as live formulas."""

from collections.abc import Iterator, Sequence

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.features.strength import KN_PER_T, STRENGTH, Line, Strength
from stabbatch.thinning import thinned
from stabbatch.writers.excel.layout.cells import Entry, Formula, styled
from stabbatch.writers.excel.layout.chart import Chart, Series, round_ends
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import CAVEAT, TOTAL
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import verdict_cell, write_criteria
from stabbatch.writers.excel.sheets.figures import decimals_of, filled, write_workings
from stabbatch.writers.features.strength_tables import closing_workings, strength_percent, strength_rows

_WIDTHS = (27, *[10.5] * 13)
_CHART_ROWS = 13
_UNSEEN_SHARE = 0.002  # of a line's length or height


def add_strength(book: Book) -> None:
    for number, condition in enumerate(book.results.conditions, 1):
        if condition.strength:
            _add_sheet(book, number, condition, condition.strength)


def write_strength_summary(sheet: Sheet, conditions: Sequence[ConditionResult]) -> None:
    rows: list[Row] = [
        {
            "name": f"{number} {condition.name}",
            "limits": strength.state if strength.governing_shear or strength.governing_moment else "none",
            "shear_kn": strength.greatest_shear.shear_kn,
            "moment_knm": strength.greatest_moment.moment_knm,
            **{what: strength_percent(condition, what) for what in ("shear", "moment")},
        }
        for number, condition in enumerate(conditions, 1)
        if (strength := condition.strength)
    ]
    columns = [
        Column("name", "Condition"),
        Column("limits", "Limits"),
        Column("shear", "Shear (%)", 1),
        Column("moment", "Moment (%)", 1),
        Column("shear_kn", "Greatest shear (kN)", 0, span=2),
        Column("moment_knm", "Greatest moment, hogging + (kN·m)", 0, span=2),
    ]
    if rows:
        sheet.heading("Longitudinal strength: the greatest shares of the permissible values")
        sheet.table(filled(columns, rows), rows)


def _add_sheet(book: Book, number: int, condition: ConditionResult, strength: Strength) -> None:
    rules = [rule for rule in condition.rules if rule.key == STRENGTH]
    verdict = verdict_cell(rules[0].status if rules else "not_checked")
    about, title = (
        f"Shear force and bending moment: {condition.name}",
        f"Strength, condition {number}: {condition.name}",
    )
    sheet = book.add(f"Strength {number}", about, _WIDTHS, title, verdict)
    sheet.freeze()
    sheet.remarks(
        "In still water, upright; x forward of AP. Hogging is positive, and shear is positive when the net force aft "
        "of the section is downward."
    )
    sheet.text("The lightship's distribution is an estimate." if strength.is_estimate else None, CAVEAT)
    sheet.text(strength.doubt and f"Not judged: {strength.doubt}.", CAVEAT)
    if strength.unplaced:
        sheet.text("Weights with no ends are points, which the load curve does not show.", CAVEAT)
    write_criteria(sheet, [], rules)
    _write_charts(sheet, strength)
    shear = decimals_of([strength.greatest_shear.shear_kn], 4)
    moment = decimals_of([strength.greatest_moment.moment_knm], 4)
    _write_sections(sheet, strength, shear, moment)
    _write_integration(sheet, strength, shear, moment)
    sheet.heading("Closing the curves, by the program")
    write_workings(sheet, closing_workings(strength))
    _write_weights(sheet, strength)
    sheet.finish()


def _write_charts(sheet: Sheet, strength: Strength) -> None:
    curves = strength.curves
    ends_m = curves.shear_kn[0][0], curves.shear_kn[-1][0]

    def with_limits(name: str, line: Line, limits: tuple[Line, Line]) -> list[Series]:
        # One series, with a gap between the upper and the lower limit.
        both = [*limits[0], (None, None), *limits[1]] if any(limits) else []
        return [sheet.series(name, _drawn(line)), sheet.series("Permissible", both, "dashed")]

    loads = [sheet.series("Weight", _drawn(curves.weight_t_m)), sheet.series("Buoyancy", _drawn(curves.buoyancy_t_m))]
    for title, series in (
        ("Load (t/m)", loads),
        ("Shear force (kN)", with_limits("Shear force", curves.shear_kn, curves.shear_limits_kn)),
        ("Moment, hogging + (kN·m)", with_limits("Moment", curves.moment_knm, curves.moment_limits_knm)),
    ):
        sheet.chart(Chart("x from AP (m)", title, series, round_ends(ends_m)), rows=_CHART_ROWS)


def _drawn(line: Line) -> Line:
    """Every point is a cell."""
    length_m, height = line[-1][0] - line[0][0], max(abs(value) for _, value in line) or 1.0
    return tuple(thinned(line, _UNSEEN_SHARE * length_m, _UNSEEN_SHARE * height))


def _write_sections(sheet: Sheet, strength: Strength, shear: int, moment: int) -> None:
    columns = [
        Column("name", "Section"),
        Column("x_m", "x (m)", 2),
        Column("shear_kn", "Shear (kN)", shear),
        Column("shear_limit_kn", "Limit (kN)", shear),
        Column("shear_percent", "Share (%)", 1),
        Column("moment_knm", "Moment (kN·m)", moment),
        Column("moment_limit_knm", "Limit (kN·m)", moment),
        Column("moment_percent", "Share (%)", 1),
    ]
    rows = [vars(row) for row in strength_rows(strength)]
    sheet.heading("By section, by the program")
    sheet.table(filled(columns, rows), rows)


def _write_integration(sheet: Sheet, strength: Strength, shear: int, moment: int) -> None:
    tonnes = decimals_of([sum(step.weight_t for step in strength.steps)])
    moments = decimals_of([sum(step.weight_moment_tm for step in strength.steps)], 7)
    columns = [
        Column("name", "Section"),
        Column("x", "x (m)", 3),
        Column("weight", "W (t)", tonnes),
        Column("weight_moment", "MW (t·m)", moments),
        Column("buoyancy", "B (t)", tonnes),
        Column("buoyancy_moment", "MB (t·m)", moments),
        Column("shear", "Shear, by hand (kN)", shear),
        Column("moment", "Moment, by hand (kN·m)", moment),
        Column("shear_kn", "Shear, program (kN)", shear),
        Column("moment_knm", "Moment, program (kN·m)", moment),
        Column("shear_limit_kn", "Limit (kN)", shear),
        Column("shear_share", "Shear (%)", 1),
        Column("moment_limit_knm", "Limit (kN·m)", moment),
        Column("moment_share", "Moment (%)", 1),
    ]
    sheet.heading("Integration, by hand")
    sheet.remarks(
        "The weight W and buoyancy B lie between a section and the one before it; MW and MB are their moments "
        "about AP. "
        f"Shear = shear before + {KN_PER_T} × (W − B). "
        f"Moment = moment before + shear before × step + {KN_PER_T} × ((W − B) × x − (MW − MB)). "
        "Both end at zero when the curves close."
    )
    table = sheet.table(columns, [])
    sheet.rows(columns, _steps(strength, table))
    whole = Table(table.places, table.top, len(strength.steps))
    summed = ("weight", "weight_moment", "buoyancy", "buoyancy_moment")
    totals: dict[str, Entry] = {"name": "Total"} | {key: Formula(f"SUM({whole.cells(key)})") for key in summed}
    sheet.rows(columns, [{key: styled(entry, **TOTAL) for key, entry in totals.items()}])


def _steps(strength: Strength, table: Table) -> Iterator[Row]:
    for index, step in enumerate(strength.steps):
        x, shear, moment = (table.cell(key, index - 1).replace("$", "") for key in ("x", "shear", "moment"))
        shear_before, moment_before = (f"{shear}+", f"{moment}+{shear}*({{x}}-{x})+") if index else ("", "")
        net, point = "({weight}-{buoyancy})", step.point
        yield vars(point) | {
            "x": point.x_m,
            "weight": step.weight_t,
            "weight_moment": step.weight_moment_tm,
            "buoyancy": step.buoyancy_t,
            "buoyancy_moment": step.buoyancy_moment_tm,
            "shear": Formula(f"{shear_before}{KN_PER_T}*{net}"),
            "moment": Formula(f"{moment_before}{KN_PER_T}*({net}*{{x}}-({{weight_moment}}-{{buoyancy_moment}}))"),
            "shear_share": Formula("100*ABS({shear}/{shear_limit_kn})") if point.shear_limit_kn else None,
            "moment_share": Formula("100*ABS({moment}/{moment_limit_knm})") if point.moment_limit_knm else None,
        }


def _write_weights(sheet: Sheet, strength: Strength) -> None:
    columns = [
        Column("name", "Item"),
        Column("weight_t", "Weight (t)", decimals_of([sum(each.weight_t for each in strength.weights)])),
        Column("x_aft_m", "From x (m)", 2),
        Column("x_fwd_m", "To x (m)", 2),
        Column("lcg_m", "LCG (m)", 3),
        Column("basis", "Spread", span=3),
    ]
    sheet.heading("How the weights are spread, by the program")
    sheet.table(columns, map(vars, strength.weights))
