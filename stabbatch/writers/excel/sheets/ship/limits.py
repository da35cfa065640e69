"""The limiting curves and the allowable grain moments, rounded to the safe side."""

from collections.abc import Sequence

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.results import LimitCurve, LimitPoint
from stabbatch.writers.excel.layout.cells import Entry, Shown
from stabbatch.writers.excel.layout.chart import Chart, Kind, Series, round_ends
from stabbatch.writers.excel.layout.sheet import Row, Sheet, series_of
from stabbatch.writers.excel.layout.style import BAD
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import verdict_cell
from stabbatch.writers.excel.sheets.figures import decimals_of
from stabbatch.writers.excel.sheets.ship.ship_tables import add_table_sheet
from stabbatch.writers.numbers import rounded_down, rounded_up

# Each form of the limit: its axis, and the side of the curve on which a ship may be.
_FORMS = {
    "kg": ("Corrected KG (m)", "below"),
    "gm": ("Corrected GM (m)", "above"),
    "moment": ("Deadweight moment (t·m)", "below"),
}
_MOST_NUMBERED_POINTS = 30
_Plotted = dict[int, tuple[str, dict[str, float | None]]]  # status and figures, by the condition's number


def add_limits(book: Book) -> None:
    limits = book.results.limits
    if not (every := (*limits.points, *limits.approved)):
        return
    sheet = book.add("Limiting curves", "Greatest KG, least GM and greatest deadweight moment", (14, *[12.5] * 9))
    sheet.freeze()
    decimals = (
        decimals_of(each.displacement_t for each in every),
        decimals_of((each.max_deadweight_moment_tm for each in every), 5),
    )
    tables = {}
    if limits.points:
        sheet.heading(", ".join(["By the program", *limits.provisos()]))
        tables[", ".join(["Limit", *limits.provisos()])] = _write_points(sheet, limits.points, *decimals)
        sheet.remarks(f"Covers: {'; '.join(limits.covers)}.", *limits.remarks, "Limits are rounded to the safe side.")
    for curve in limits.by_trim:
        if curve.trim_m:
            sheet.heading(f"Trimmed {abs(curve.trim_m):g} m by the {'stern' if curve.trim_m > 0 else 'head'}")
            tables[f"Trim {curve.trim_m:+g} m"] = _write_points(sheet, curve.points, *decimals)
    if limits.envelope:
        sheet.heading("Envelope: the strictest of these trims and even keel")
        tables["Envelope"] = _write_points(sheet, limits.envelope, *decimals)
    if limits.approved:
        sheet.heading("The ship's approved table")
        tables["Approved limit"] = _write_points(sheet, limits.approved, *decimals)
    plotted = _write_conditions(sheet, book.results.conditions, *decimals)
    for form in _FORMS:
        _draw(sheet, form, tables, plotted, limits)


def _write_points(sheet: Sheet, points: Sequence[LimitPoint], tonnes: int, moments: int) -> Table:
    columns = [Column("tonnes", "Displacement (t)", tonnes), Column("draft", "Draft (m)", 3)]
    columns += [Column("kg", "Greatest KG (m)", 3), Column("gm", "Least GM (m)", 3)]
    columns += [
        Column("moment", "Greatest deadweight moment (t·m)", moments),
        Column("why", "Governing criterion", span=5),
    ]
    rows: list[Row] = [
        {
            "tonnes": point.displacement_t,
            "draft": point.draft_m,
            "kg": rounded_down(point.max_kg_m, 3),
            "gm": rounded_up(point.min_gm_m, 3),
            "moment": rounded_down(point.max_deadweight_moment_tm, moments),
            "why": point.governing_title,
        }
        for point in points
    ]
    return sheet.table(columns, rows)


def _write_conditions(sheet: Sheet, conditions: Sequence[ConditionResult], tonnes: int, moments: int) -> _Plotted:
    plotted: _Plotted = {}
    rows: list[Row] = []
    for number, condition in enumerate(conditions, 1):
        if loading := condition.loading:
            figures = {"tonnes": loading.displacement_t, "kg": loading.kg_fluid_m, "gm": condition.gm_m}
            figures["moment"] = loading.deadweight_moment_tm
            plotted[number] = condition.status, figures
            own = {"name": f"{number} {condition.name}", "margin": rounded_down(condition.kg_margin_m, 3)}
            rows.append({**figures, **own, "verdict": verdict_cell(condition.status)})
    if rows:
        columns = [Column("name", "Condition", span=3), Column("tonnes", "Displacement (t)", tonnes)]
        columns += [Column(form, title, moments if form == "moment" else 3) for form, (title, _) in _FORMS.items()]
        sheet.heading("The conditions")
        sheet.table([*columns, Column("margin", "KG margin (m)", 3), Column("verdict", "Verdict", span=2)], rows)
        sheet.remarks(
            "A condition's margin and verdict are at its own trim and list, under its own rules, so they may "
            "differ from the curve."
        )
    return plotted


def _draw(sheet: Sheet, form: str, tables: dict[str, Table], plotted: _Plotted, limits: LimitCurve) -> None:
    series: list[Series] = []
    levels = [level for _, figures in plotted.values() if (level := figures[form]) is not None]
    for name, table in tables.items():
        if known := sheet.numbers(table.cells(form)):
            levels += known
            kind: Kind = "points" if len(known) == 1 else "dashed" if series else "curve"
            series.append(Series(sheet.label(name), table.cells("tonnes"), table.cells(form), kind))
    if not series:
        return
    series += _condition_points(sheet, form, plotted)
    if (summer_t := limits.summer_displacement_t) is not None:
        series.append(sheet.series("Summer displacement", [(summer_t, min(levels)), (summer_t, max(levels))], "guide"))
    title, side = _FORMS[form]
    provisos = f" ({', '.join(said)})" if (said := limits.provisos()) else ""
    sheet.subheading(f"{title}: adequate {side} the limit{provisos}, deficient on its other side")
    tonnes = [value for each in series for value in sheet.numbers(each.x)]
    sheet.chart(Chart("Displacement (t)", title, series, round_ends(tonnes), y_range=round_ends(levels)))


def _condition_points(sheet: Sheet, form: str, plotted: _Plotted) -> list[Series]:
    groups: dict[bool, dict[int, tuple[float | None, float | None]]] = {False: {}, True: {}}
    for number, (status, figures) in plotted.items():
        if figures[form] is not None:
            groups[status == "fail"][number] = figures["tonnes"], figures[form]
    return [
        sheet.series(
            "Conditions that fail" if fails else "Conditions",
            points.values(),
            "bad points" if fails else "points",
            list(points) if len(plotted) <= _MOST_NUMBERED_POINTS else [],
        )
        for fails, points in groups.items()
        if points
    ]


def add_grain_moments(book: Book) -> None:
    if (grain := book.results.grain_table) is None:
        return
    decimals = decimals_of((moment for moments in grain.moments_tm for moment in moments), 4)
    kgs = [Column(str(index), f"KG {kg_m:g}", decimals) for index, kg_m in enumerate(grain.kgs_m)]

    def shown(moment_tm: float | None) -> Entry:
        return Shown(0, {"fill": BAD}) if moment_tm == 0 else rounded_down(moment_tm, decimals)

    rows: list[Row] = [
        {"tonnes": displacement_t, **{str(index): shown(moment) for index, moment in enumerate(moments)}}
        for displacement_t, moments in zip(grain.displacements_t, grain.moments_tm, strict=True)
    ]
    remark = (
        "Greatest allowable grain heeling moments in t·m, rounded down, by displacement and by KG in metres corrected "
        "for free surface. 0: none is allowed. Blank: the ship's data does not reach."
    )
    columns = [Column("tonnes", "Displ. (t)", decimals_of(grain.displacements_t)), *kgs]
    sheet, table = add_table_sheet(
        book, "Grain moments", "Greatest allowable grain heeling moments", remark, columns, rows
    )
    sheet.chart(
        Chart("Displacement (t)", "Allowable moment (t·m)", [series_of(table, "tonnes", each.key) for each in kgs]),
        rows=22,
    )
