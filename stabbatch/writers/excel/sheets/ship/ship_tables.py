"""Hydrostatics, Bonjean areas and cross curves."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.results import Results
from stabbatch.writers.excel.layout.chart import Chart, round_ends
from stabbatch.writers.excel.layout.sheet import Row, Sheet, series_of
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.figures import AXES, decimals_of, filled

# A column with no decimals here gets them from its size.
_HYDROSTATICS: dict[str, tuple[str, int | None]] = {
    "draft_m": ("Draft (m)", 3),
    "draft_extreme_m": ("Draft, extreme (m)", 3),
    "trim_m": ("Trim (m)", 2),
    "displacement_t": ("Displ. (t)", None),
    "volume_m3": ("Volume (m³)", None),
    "displacement_moulded_t": ("Displ., moulded (t)", None),
    "volume_moulded_m3": ("Volume, moulded (m³)", None),
    "waterplane_area_m2": ("WP area (m²)", None),
    "lcb_m": ("LCB (m)", 3),
    "lcf_m": ("LCF (m)", 3),
    "kb_m": ("KB (m)", 3),
    "bm_m": ("BM (m)", 3),
    "km_m": ("KM (m)", 3),
    "kml_m": ("KML (m)", 2),
    "it_m4": ("IT (m⁴)", None),
    "il_m4": ("IL (m⁴)", None),
    "tpc_t_per_cm": ("TPC (t/cm)", None),
    "mct_tm_per_cm": ("MCT (t·m/cm)", None),
    "wetted_surface_m2": ("Wetted area (m²)", None),
    "waterline_length_m": ("LWL (m)", 2),
    "waterline_breadth_m": ("BWL (m)", 2),
    "cb": ("Cb", 3),
    "cm": ("Cm", 3),
    "cp": ("Cp", 3),
    "cw": ("Cw", 3),
}
_HYDROSTATIC_CHARTS = {
    "Displacement (t)": ("displacement_t",),
    "KB and KM (m)": ("kb_m", "km_m"),
    "LCB and LCF (m)": ("lcb_m", "lcf_m"),
    "TPC (t/cm)": ("tpc_t_per_cm",),
    "MCT (t·m/cm)": ("mct_tm_per_cm",),
    "Form coefficients": ("cb", "cm", "cp", "cw"),
}
_FEWEST_COLUMNS, _WIDTH = 12, 8.8


def add_table_sheet(
    book: Book, name: str, about: str, remark: str, columns: Sequence[Column], rows: Sequence[Row]
) -> tuple[Sheet, Table]:
    """A sheet whose one table has its headings frozen."""
    sheet = book.add(name, about, [_WIDTH + 2, *[_WIDTH] * (max(_FEWEST_COLUMNS, len(columns)) - 1)])
    sheet.remarks(remark)
    sheet.freeze(table := sheet.table(columns, rows))
    return sheet, table


def add_hydrostatics(book: Book) -> None:
    results = book.results
    if not (rows := [vars(each) for each in (*results.hydrostatics, *results.hydrostatics_by_trim)]):
        return
    columns = [
        Column(key, heading, decimals_of((row[key] for row in rows), 5) if decimals is None else decimals)
        for key, (heading, decimals) in _HYDROSTATICS.items()
    ]
    remark = f"Upright, {_origin(results)}. Drafts are moulded, at midship. {AXES}"
    if any(row["volume_moulded_m3"] for row in rows):
        remark += " Figures are extreme, with the shell, but for the form coefficients and those called moulded."
    sheet, table = add_table_sheet(
        book, "Hydrostatic curves", "Hydrostatics by draft", remark, filled(columns, rows), rows
    )
    first_trim = replace(table, count=sum(row["trim_m"] == rows[0]["trim_m"] for row in rows))
    against = "draft_m" if "draft_m" in table.places else "displacement_t"
    charts = [
        Chart(title, _HYDROSTATICS[against][0], [series_of(first_trim, key, against, named_by=key) for key in known])
        for title, keys in _HYDROSTATIC_CHARTS.items()
        if (known := [key for key in keys if key in table.places and key != against])
    ]
    across = len(sheet.widths) // 6
    for start in range(0, len(charts) if first_trim.count > 1 else 0, across):
        sheet.chart(*charts[start : start + across], rows=16)


def add_bonjean(book: Book) -> None:
    if (bonjean := book.results.bonjean) is None:
        return
    decimals = decimals_of((max(areas) for areas in bonjean.areas_m2), 5)
    stations = [Column(str(index), f"x = {x_m:z.2f}", decimals) for index, x_m in enumerate(bonjean.stations_m)]
    rows: list[Row] = [
        {"draft": draft_m} | {str(station): areas[index] for station, areas in enumerate(bonjean.areas_m2)}
        for index, draft_m in enumerate(bonjean.drafts_m)
    ]
    remark = "Area of the whole section below each waterline, in m², at x metres forward of AP."
    columns = [Column("draft", "Draft (m)", 3), *stations]
    sheet, table = add_table_sheet(book, "Bonjean curves", "Section areas by draft", remark, columns, rows)
    half = len(stations) // 2
    charts = [
        Chart(
            f"Section area, {body} (m²)",
            "Draft (m)",
            [series_of(table, each.key, "draft", named_by=each.key) for each in part],
        )
        for body, part in (("after body", stations[: half + 1]), ("fore body", stations[half:]))
    ]
    sheet.chart(*charts, rows=22)


def add_cross_curves(book: Book) -> None:
    if not (level := book.results.cross_curves):
        return
    curves = (*level, *book.results.cross_curves_by_trim)
    heels_deg = sorted({heel_deg for curve in curves for heel_deg, _ in curve.kn if heel_deg})
    rows = [vars(curve) | {f"{heel_deg:g}": kn_m for heel_deg, kn_m in curve.kn} for curve in curves]
    columns = [Column("displacement_t", "Displ. (t)", decimals_of(curve.displacement_t for curve in curves))]
    columns += [
        Column("draft_m", "Draft (m)", 3),
        *([Column("trim_m", "Trim (m)", 2)] if any(abs(each.trim_m) > 0.005 for each in curves) else []),
    ]
    columns += [Column(key, f"{key}°", 3) for key in dict.fromkeys(f"{heel_deg:g}" for heel_deg in heels_deg)]
    trimming = ", free to trim" if book.results.tables_from_hull else ""
    remark = f"KN in metres at each angle of heel, {_origin(book.results)}{trimming}."
    sheet, table = add_table_sheet(
        book, "Cross curves", "KN by displacement and heel", remark, filled(columns, rows), rows
    )
    drawn = [heel_deg for heel_deg in heels_deg if heel_deg % 10 == 0] or heels_deg
    if len(level) > 1:
        series = [series_of(replace(table, count=len(level)), "displacement_t", f"{heel_deg:g}") for heel_deg in drawn]
        ends = round_ends([curve.displacement_t for curve in curves])
        sheet.chart(Chart("Displacement (t)", "KN (m)", series, ends), rows=22)


def _origin(results: Results) -> str:
    source = "from the hull" if results.tables_from_hull else "from the ship's own tables"
    return f"{source}, in water of {results.water_density_t_m3:.3f} t/m³" if results.water_density_t_m3 else source
