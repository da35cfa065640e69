"""The classic waterplane and volume tables at the design draft, in formulas."""

from collections.abc import Sequence

from stabbatch.model.results import DesignOffsets, Hydrostatics
from stabbatch.writers.excel.layout.cells import Entry, Formula, styled
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import MUTED, TOTAL
from stabbatch.writers.excel.layout.table import Column, Span, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.figures import Figure, HandFigures, decimals_of, number, simpson_multipliers

_STATION = Column("station", "Ordinate", 0)


def add_simpson_tables(book: Book) -> None:
    results = book.results
    if (offsets := results.design_offsets) is None:
        return
    ours = offsets.hydrostatics
    about, title = (
        "Waterplane and volume by hand, at the design draft",
        f"Simpson tables at a draft of {ours.draft_m:.3f} m",
    )
    sheet = book.add("Simpson tables", about, [20, *[9.5] * (len(offsets.waterlines_m) + 3)], title)
    sheet.freeze()
    sheet.remarks(
        "The half-breadths are read from the faired hull, evenly spaced from end to end of the underwater body. The "
        "program cuts the hull exactly; Simpson's rule sees these ordinates only, and so misses a little at the "
        "bilge and the ends."
    )
    sections = _write_sections(sheet, offsets)
    waterplane = _write_waterplane(sheet, sections, str(len(offsets.waterlines_m) - 1), ours)
    volume = _write_volume(sheet, sections, ours)
    sheet.heading("Results")
    figures = HandFigures(sheet)
    middle = figures.add(
        Figure("Middle ordinate", None, "m"), "x forward of AP", sections.cell("x", sections.count // 2)
    )
    step = figures.add(
        Figure("Interval h", None, "m"), "between ordinates", f"{sections.cell('x', 1)}-{sections.cell('x')}"
    )
    density = figures.given("Water density ρ", results.water_density_t_m3 or 0.0, "t/m³", "as in the run")
    cells = _add_waterplane(figures, waterplane, ours, middle, step, density)
    _add_volume(
        figures, volume, ours, middle, step, density, cells, results.ship.vessel.lpp_m if results.ship else None
    )


def _write_sections(sheet: Sheet, offsets: DesignOffsets) -> Table:
    count = len(offsets.waterlines_m)
    decimals = decimals_of([2 * max(map(max, offsets.half_breadths_m)) * offsets.waterlines_m[-1] ** 2], 5)
    columns = [_STATION, Column("x", "x (m)", 3), *(Column(str(index), f"WL {index}", 3) for index in range(count))]
    columns += [Column("area", "Area a (m²)", decimals), Column("moment", "Moment m about base (m³)", decimals)]
    sheet.heading("Half-breadths (m) and section areas")
    head = sheet.table(
        columns,
        [_across("Height z (m)", offsets.waterlines_m, 3), _across("Multiplier", simpson_multipliers(count), 0)],
    )
    left, right = head.places["0"], head.places[str(count - 1)]
    heights, multipliers = (Span(row, left, row, right) for row in (head.top, head.top + 1))
    factor = f"2*({head.cell('1')}-{head.cell('0')})/3"
    rows: list[Row] = []
    for index, (x_m, breadths) in enumerate(zip(offsets.stations_m, offsets.half_breadths_m, strict=True)):
        products = f"{Span(sheet.row + index, left, sheet.row + index, right)},{multipliers}"
        row: dict[str, Entry] = {"station": index, "x": x_m, "area": Formula(f"{factor}*SUMPRODUCT({products})")}
        row["moment"] = Formula(f"{factor}*SUMPRODUCT({products},{heights})")
        rows.append(row | {str(waterline): breadth for waterline, breadth in enumerate(breadths)})
    sheet.rows(columns, rows)
    return Table(head.places, head.top + head.count, len(rows))


def _across(label: str, values: Sequence[float], decimals: int) -> Row:
    return {"station": styled(label, **MUTED), **{str(at): number(each, decimals) for at, each in enumerate(values)}}


def _write_waterplane(sheet: Sheet, sections: Table, top_waterline: str, ours: Hydrostatics) -> Table:
    decimals = decimals_of([ours.waterline_breadth_m], 5)
    columns = {
        Column("ordinate", "Half-breadth y (m)", 3): None,
        Column("multiplier", "Multiplier SM", 0): None,
        Column("function", "f(A) = y·SM", decimals, 2): "{ordinate}*{multiplier}",
        Column("lever", "Lever n", 0): None,
        Column("moment", "f(M) = f(A)·n", decimals, 2): "{function}*{lever}",
        Column("inertia", "f(IL) = f(M)·n", decimals, 2): "{moment}*{lever}",
        Column("cube", "f(IT) = y³·SM", decimals, 2): "{ordinate}^3*{multiplier}",
    }
    return _write_functions(sheet, "Waterplane", columns, sections, {"ordinate": top_waterline})


def _write_volume(sheet: Sheet, sections: Table, ours: Hydrostatics) -> Table:
    decimals = decimals_of([ours.volume_m3])
    columns = {
        Column("ordinate", "Area a (m²)", decimals): None,
        Column("multiplier", "Multiplier SM", 0): None,
        Column("function", "f(V) = a·SM", decimals, 2): "{ordinate}*{multiplier}",
        Column("lever", "Lever n", 0): None,
        Column("moment", "f(M) = f(V)·n", decimals, 2): "{function}*{lever}",
        Column("about_base", "Moment m (m³)", decimals, 2): None,
        Column("vertical", "f(MV) = m·SM", decimals, 2): "{about_base}*{multiplier}",
    }
    return _write_functions(sheet, "Volume", columns, sections, {"ordinate": "area", "about_base": "moment"})


def _write_functions(
    sheet: Sheet, title: str, columns: dict[Column, str | None], sections: Table, taken: dict[str, str]
) -> Table:
    """Columns with a formula are summed. `taken` names those that repeat a column of the sections."""
    formulas = {column.key: Formula(text) for column, text in columns.items() if text}
    rows: list[Row] = [
        {
            "station": index,
            "multiplier": multiplier,
            "lever": index - sections.count // 2,
            **formulas,
            **{key: Formula(sections.cell(source, index)) for key, source in taken.items()},
        }
        for index, multiplier in enumerate(simpson_multipliers(sections.count))
    ]
    sheet.heading(title)
    table = sheet.table(listed := [_STATION, *columns], rows)
    sums: dict[str, Entry] = {"station": "Σ"} | {key: Formula(f"SUM({table.cells(key)})") for key in formulas}
    sheet.rows(listed, [{column.key: styled(sums.get(column.key), **TOTAL) for column in listed}])
    return table


def _add_waterplane(
    figures: HandFigures, table: Table, ours: Hydrostatics, middle: str, step: str, density: str
) -> tuple[str, str]:
    """Returns the cells of IT and IL."""
    function, moment, inertia, cube = (
        table.cell(key, table.count) for key in ("function", "moment", "inertia", "cube")
    )
    area = figures.add(
        Figure("Waterplane area A", ours.waterplane_area_m2, "m²"), "2 × h/3 × Σf(A)", f"2*{step}/3*{function}"
    )
    lcf = figures.add(
        Figure("LCF", ours.lcf_m, "m"), "middle + h × Σf(M) / Σf(A)", f"{middle}+{step}*{moment}/{function}"
    )
    figures.add(Figure("TPC", ours.tpc_t_per_cm, "t/cm"), "A × ρ / 100", f"{area}*{density}/100")
    how, formula = "2 × h³/3 × Σf(IL) − A × (LCF − middle)²", f"2*{step}^3/3*{inertia}-{area}*({lcf}-{middle})^2"
    return (
        figures.add(Figure("IT", ours.it_m4, "m⁴"), "2/3 × h/3 × Σf(IT)", f"2/3*{step}/3*{cube}"),
        figures.add(Figure("IL about F", ours.il_m4, "m⁴"), how, formula),
    )


def _add_volume(
    figures: HandFigures,
    table: Table,
    ours: Hydrostatics,
    middle: str,
    step: str,
    density: str,
    inertias: tuple[str, str],
    lpp_m: float | None,
) -> None:
    function, moment, vertical = (table.cell(key, table.count) for key in ("function", "moment", "vertical"))
    volume = figures.add(Figure("Volume ∇", ours.volume_m3, "m³"), "h/3 × Σf(V)", f"{step}/3*{function}")
    figures.add(Figure("Displacement", ours.displacement_t, "t"), "∇ × ρ", f"{volume}*{density}")
    figures.add(Figure("LCB", ours.lcb_m, "m"), "middle + h × Σf(M) / Σf(V)", f"{middle}+{step}*{moment}/{function}")
    kb = figures.add(Figure("KB", ours.kb_m, "m"), "Σf(MV) / Σf(V)", f"{vertical}/{function}")
    bm = figures.add(Figure("BM", ours.bm_m, "m"), "IT / ∇", f"{inertias[0]}/{volume}")
    figures.add(Figure("KM", ours.km_m, "m"), "KB + BM", f"{kb}+{bm}")
    if lpp_m:
        lpp = figures.given("Lpp", lpp_m, "m", "as in the run")
        figures.add(
            Figure("MCT", ours.mct_tm_per_cm, "t·m/cm"), "ρ × IL / (100 × Lpp)", f"{density}*{inertias[1]}/(100*{lpp})"
        )
