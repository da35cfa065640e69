"""The inclining test or lightweight survey, reduced in formulas beside the program's figures."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.features.drafts import FittedReading
from stabbatch.model.results import IncliningPoint, IncliningResult
from stabbatch.writers.excel.layout.cells import Formula, Shown
from stabbatch.writers.excel.layout.chart import Chart, Series
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import DOUBTFUL, STRONG
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import write_criteria
from stabbatch.writers.excel.sheets.conditions.drafts import PLACE
from stabbatch.writers.excel.sheets.conditions.moments import write_moments
from stabbatch.writers.excel.sheets.figures import AXES, Figure, HandFigures, decimals_of, write_workings


def add_inclining(book: Book) -> None:
    test, ship = book.results.inclining, book.results.ship
    if test is None or ship is None or ship.inclining is None:
        return
    name, state = ("Survey result", "as surveyed") if test.is_survey else ("Inclining result", "as inclined")
    sheet = book.add(name, f"The {test.title.lower()}, reduced to the lightship")
    sheet.freeze()
    use = (
        "This result serves as the lightship of the conditions."
        if test.serves_as_lightship
        else "The conditions use the lightship typed on Vessel, not this result."
    )
    sheet.text(use, STRONG)
    if test.checks:
        sheet.heading("Checks on the test")
        write_criteria(sheet, test.checks)
    if test.readings:
        sheet.heading("Readings of the waterline")
        _write_waterline(sheet, test.readings)
    used = None
    if not test.is_survey:
        sheet.heading("Readings")
        used = _write_readings(sheet, test.points, ship.inclining.pendulums_m)
        _draw(sheet, test)
    sheet.heading(f"The ship {state}, by the program")
    write_workings(sheet, test.workings)
    if used is not None:
        sheet.heading("GM and KG by hand")
        _write_fit(sheet, test, used)
    sheet.heading(f"From the ship {state} to the lightship")
    moments = write_moments(book, sheet, test.weights, test.lightship.lcg_m is not None, editable=False)
    sheet.remarks(f"{AXES} The first line is the program's, and does not follow an edit above.")
    sheet.subheading("Lightship")
    moments.add_centres(HandFigures(sheet), test.lightship)


def _write_waterline(sheet: Sheet, readings: Sequence[FittedReading]) -> None:
    titles = {"draft_m": "Draft", "freeboard_m": "Freeboard", "datum_m": "From z", "water_m": "Water z"}
    columns = [Column("name", "Mark"), *PLACE, *(Column(key, f"{title} (m)", 3) for key, title in titles.items())]
    columns += [Column("residual_m", "Off the fit (m)", 3), Column("remark", "Remark", span=2)]
    rows: list[Row] = [
        vars(each)
        | {
            "water_m": Formula("{datum_m}-{freeboard_m}" if each.draft_m is None else "{datum_m}+{draft_m}"),
            "remark": None if each.used else Shown("left out", {"fill": DOUBTFUL}),
        }
        for each in readings
    ]
    sheet.table(columns, rows)


def _write_readings(sheet: Sheet, points: Sequence[IncliningPoint], lengths_m: Sequence[float]) -> Table:
    """Those in the fit come first, and are the table that is returned."""
    columns = [
        Column("shift", "After shift"),
        Column("pendulum", "Pendulum", 0),
        Column("moment_tm", "Moment (t·m)", decimals_of((each.moment_tm for each in points), 5)),
        Column("deflection_m", "Deflection (m)", 4),
        Column("length", "Length (m)", 3),
        Column("tangent", "tan φ", 5),
        Column("remark", "Remark", span=5),
    ]
    rows: list[Row] = [
        vars(point)
        | {
            "length": lengths_m[point.pendulum - 1],
            "tangent": Formula("{deflection_m}/{length}"),
            "remark": _remark(point),
        }
        for point in sorted(points, key=lambda point: not point.used)
    ]
    return replace(sheet.table(columns, rows), count=sum(point.used for point in points))


def _remark(point: IncliningPoint) -> Shown | None:
    words = ["off the line"] * point.stray + ["left out of the fit"] * (not point.used)
    return Shown(", ".join(words), {"fill": DOUBTFUL}) if words else None


def _draw(sheet: Sheet, test: IncliningResult) -> None:
    tangents = [point.tangent for point in test.points]
    line = [(tangent, test.slope_tm * tangent + test.intercept_tm) for tangent in (min(tangents), max(tangents))]
    series: list[Series] = [sheet.series("Least-squares line", line)]
    groups: dict[str, list[tuple[float, float]]] = {}
    for point in test.points:
        name = "Stray or left out" if _remark(point) else f"Pendulum {point.pendulum}"
        groups.setdefault(name, []).append((point.tangent, point.moment_tm))
    series += [
        sheet.series(name, points, "bad points" if name.startswith("Stray") else "points")
        for name, points in groups.items()
    ]
    sheet.chart(Chart("tan φ", "Heeling moment (t·m)", series))


def _write_fit(sheet: Sheet, test: IncliningResult, used: Table) -> None:
    program = {each.key: Figure(each.label, each.value, each.unit) for each in test.workings}
    figures = HandFigures(sheet)
    weight, km, correction = (
        figures.add(program[key], "the program's", program[key].value or 0.0)
        for key in ("displacement_t", "km_m", "free_surface_correction_m")
    )
    slope = figures.add(
        program["slope_tm"], "least squares", f"SLOPE({used.cells('moment_tm')},{used.cells('tangent')})"
    )
    gm = figures.add(program["gm_m"], "slope / Δ", f"{slope}/{weight}")
    figures.add(program["kg_m"], "KM − GM − correction", f"{km}-{gm}-{correction}")
