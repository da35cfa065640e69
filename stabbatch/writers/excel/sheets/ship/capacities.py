"""The parts, the capacity plan and the sounding tables."""

from typing import Any

from stabbatch.model.features.as_built import PartFigures
from stabbatch.model.features.frames import Frames
from stabbatch.model.results import Capacity
from stabbatch.writers.excel.layout.cells import Entry, Formula, styled
from stabbatch.writers.excel.layout.style import TOTAL
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.figures import AXES, decimals_of, filled

_CENTRES = (Column("vcg_m", "VCG (m)", 3), Column("lcg_m", "LCG (m)", 3), Column("tcg_m", "TCG (m)", 3))


_ENDS = (
    *(Column("x_aft_m", "x aft (m)", 3), Column("frame_aft", "Frame aft")),
    *(Column("x_fwd_m", "x fwd (m)", 3), Column("frame_fwd", "Frame fwd")),
)


def _with_frames(book: Book, item: Capacity | PartFigures) -> dict[str, Any]:
    frames = book.results.ship.vessel.frames if book.results.ship else Frames()
    return vars(item) | {"frame_aft": frames.label(item.x_aft_m), "frame_fwd": frames.label(item.x_fwd_m)}


def add_parts(book: Book) -> None:
    if not (parts := book.results.as_built.parts if book.results.as_built else ()):
        return
    rows = [
        _with_frames(book, each)
        | {"permeability": 100 * each.permeability or None, "conditions": "; ".join(each.conditions) or None}
        for each in parts
    ]
    columns = [
        Column("name", "Part"),
        Column("effect", "Effect"),
        Column("volume_m3", "Volume (m³)", decimals_of(each.volume_m3 for each in parts)),
        *_CENTRES,
        *_ENDS,
        Column("permeability", "Permeability (%)", 0),
        Column("conditions", "Only in"),
    ]
    columns = filled(columns, rows)
    widths = [{"name": 29, "conditions": 40}.get(column.key, 12.5) for column in columns]
    sheet = book.add("Volumes of parts", "What each part adds to the hull or takes from it", widths)
    sheet.remarks(f"Overlaps count once. {AXES}")
    sheet.freeze(sheet.table(columns, rows))


def add_capacity_plan(book: Book) -> None:
    if not (plan := book.results.compartments):
        return
    columns = [
        Column("name", "Compartment"),
        Column("space", "Type"),
        Column("volume_m3", "Volume (m³)", decimals_of(each.volume_m3 for each in plan)),
        Column("density_t_m3", "Density (t/m³)", 3),
        Column("weight_t", "Weight when full (t)", decimals_of(each.weight_t for each in plan)),
        *_CENTRES,
        Column("max_inertia_m4", "Greatest inertia (m⁴)", decimals_of(each.max_inertia_m4 for each in plan)),
        Column("basis", "From its"),
    ]
    rows = [_with_frames(book, each) | {"space": each.space and each.space.value} for each in plan]
    ends = filled(_ENDS, rows)
    columns += ends
    widths = (29, 16, *[10.5] * 7, 15, *[12.5] * len(ends))
    sheet = book.add("Capacity plan", "Volumes and centres of the compartments", widths)
    sheet.remarks(AXES)
    sheet.freeze(table := sheet.table(columns, rows))
    total: dict[str, Entry] = {"name": "Total", "volume_m3": Formula(f"SUM({table.cells('volume_m3')})")}
    sheet.rows(columns, [{column.key: styled(total.get(column.key), **TOTAL) for column in columns}])


def add_sounding_tables(book: Book) -> None:
    if not (sounded := [each for each in book.results.compartments if each.soundings]):
        return
    sheet = book.add(
        "Sounding tables", "Each compartment by sounding", [11.5] * max(9, *(2 + len(each.trims_m) for each in sounded))
    )
    sheet.freeze()
    sheet.remarks(f"Upright, and on even keel unless a trim is named. {AXES}")
    for tank in sounded:
        rows = [
            vars(each) | {"fill": 100 * each.volume_m3 / tank.volume_m3 if tank.volume_m3 else None}
            for each in tank.soundings
        ]
        columns = [
            Column("sounding_m", "Sounding (m)", 3),
            Column("ullage_m", "Ullage (m)", 3),
            Column("fill", "Fill (%)", 1),
            Column("volume_m3", "Volume (m³)", decimals_of([tank.volume_m3], 5)),
            *_CENTRES,
            Column("inertia_m4", "Inertia (m⁴)", decimals_of((each.inertia_m4 for each in tank.soundings), 5)),
            Column("vhm_m4", "VHM (m⁴)", decimals_of((each.vhm_m4 for each in tank.soundings), 5)),
        ]
        sheet.heading(tank.name)
        sheet.table(filled(columns, rows), rows)
        if tank.trims_m:
            by_trim = [
                Column(str(at), f"Trim {trim_m:g} m", columns[3].decimals) for at, trim_m in enumerate(tank.trims_m)
            ]
            for row, volumes_m3 in zip(rows, tank.volumes_by_trim_m3, strict=True):
                row |= {str(at): volume_m3 for at, volume_m3 in enumerate(volumes_m3)}
            sheet.heading(f"{tank.name}: volumes (m³) at a trim")
            sheet.table(filled([*columns[:2], *by_trim], rows), rows)
