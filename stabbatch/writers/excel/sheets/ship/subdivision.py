"""The subdivision index, and every damage in it."""

from collections.abc import Iterator
from dataclasses import fields

from stabbatch.model.features.subdivision import IndexDamage, PartialIndex, Subdivision
from stabbatch.writers.charts.zone_triangles import colour_of_s
from stabbatch.writers.excel.layout.cells import Entry, styled
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.style import STRONG
from stabbatch.writers.excel.layout.table import Column, Span
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.criteria import verdict_cell, write_criteria
from stabbatch.writers.features.subdivision_tables import KG_NOTE, LINE_NOTE, ZONES_NOTE, cause_text, zone_rows
from stabbatch.writers.numbers import rounded_down, rounded_up

_MOST_ADJACENT = 10
_ROWS_ON_A_SHEET = 1_000_000
_DAMAGE_COLUMNS = {
    Column("draft", "Draft"): 9,
    Column("trim_m", "Trim (m)", 2): 7,
    Column("zones", "Zones"): 8,
    Column("side", "Side"): 10,
    Column("b_m", "b (m)", 3): 8,
    Column("top_m", "H (m)", 3): 8,
    Column("p_r", "p·r", 6): 10,
    Column("v", "v", 4): 8,
    Column("s", "s", 4): 8,
    Column("attained", "Adds to the draft's index", 6): 11,
    Column("from_z_m", "Worst from z (m)", 2): 9,
    Column("heel_deg", "Heel (deg)", 2): 8,
    Column("range_deg", "Range (deg)", 2): 8,
    Column("gz_max_m", "GZ max (m)", 3): 8,
    Column("cause", "What takes from s"): 36,
    Column("flooded", "Flooded"): 70,
}


def add_subdivision(book: Book) -> None:
    if not (index := book.results.subdivision):
        return
    about = "The SOLAS index: A against R, the zones coloured by s, and what costs most"
    sheet = book.add("Index", about, title="Subdivision index", verdict=verdict_cell(index.status))
    sheet.text(index.headline, STRONG)
    write_criteria(sheet, index.criteria)
    if not index.drafts:
        return
    sheet.remarks(
        f"{index.rules}: Ls {index.length_m:.3f} m, B {index.breadth_m:.3f} m, {index.floodings:,} floodings.",
        *index.remarks,
        index.unchecked,
    )
    for write in (_write_drafts, _write_limit_line, _write_costs, _write_zones):
        write(sheet, index)
    for draft in index.drafts:
        _write_triangle(sheet, index, draft)
    rows = [(draft, each) for draft in index.drafts for each in draft.damages]
    for start in range(0, len(rows), _ROWS_ON_A_SHEET):
        _add_damages(book, rows[start : start + _ROWS_ON_A_SHEET])


def _write_drafts(sheet: Sheet, index: Subdivision) -> None:
    columns = [
        Column("name", "Draft"),
        Column("draft_m", "Draft (m)", 3),
        Column("trim_m", "Trim by stern (m)", 3),
        Column("displacement_t", "Displ. (t)", 1),
        Column("kg_m", "KG (m)", 3),
        Column("gm_m", "GM (m)", 3),
        Column("attained_index", "Index", 4),
        Column("weight", "Weight in A", 1),
        Column("kg_for_r_m", "KG for R (m)", 2),
        Column("kg_alone_m", "KG alone (m)", 2),
        *[Column("heeling_moment_tm", "Heeling moment (t·m)", 1)] * bool(index.persons_on_board),
    ]
    sheet.heading("The three drafts")
    sheet.table(columns, (vars(draft) | {"gm_m": draft.gm_m} for draft in index.drafts))
    sheet.remarks(KG_NOTE)


def _write_limit_line(sheet: Sheet, index: Subdivision) -> None:
    if not index.limit_line:
        return
    columns = [
        Column("draft_m", "Draft (m)", 3),
        Column("trim_m", "Trim by stern (m)", 3),
        Column("displacement_t", "Displ. (t)", 1),
        Column("km_m", "KM (m)", 3),
        Column("gm", "Least GM (m)", 3),
        Column("kg", "Greatest KG (m)", 3),
    ]
    sheet.heading("Limit line")
    sheet.table(
        columns,
        (vars(e) | {"gm": rounded_up(e.min_gm_m, 3), "kg": rounded_down(e.max_kg_m, 3)} for e in index.limit_line),
    )
    sheet.remarks(LINE_NOTE)


def _write_costs(sheet: Sheet, index: Subdivision) -> None:
    if not index.costliest:
        return
    lost = Column("lost_index", "Lost from A", 4)
    sheet.heading("What costs most")
    sheet.table([Column("cause", "Cause", span=3), lost], map(vars, index.causes))
    sheet.subheading("The costliest damages")
    by_key = {column.key: column for column in _DAMAGE_COLUMNS}
    columns = [by_key[key] for key in ("cause", "draft", "zones", "side", "b_m", "top_m", "s", "heel_deg", "range_deg")]
    rows: list[dict[str, Entry]] = [
        {**_row(cost.damage), "draft": cost.draft, "lost_index": cost.lost_index}
        for cost in index.costliest
        if cost.damage
    ]
    sheet.table([*columns, lost], rows)


def _write_zones(sheet: Sheet, index: Subdivision) -> None:
    columns = [
        Column("number", "Zone", 0),
        Column("x_aft_m", "From x (m)", 3),
        Column("x_fwd_m", "To x (m)", 3),
        Column("gap", ""),
        Column("wings_m", "b (m)", span=3),
        Column("decks_m", "Decks (m)", span=4),
    ]
    sheet.heading("Zones")
    sheet.table(columns, zone_rows(index))
    sheet.remarks(ZONES_NOTE)


def _write_triangle(sheet: Sheet, index: Subdivision, draft: PartialIndex) -> None:
    """A row for each aftmost zone, and a column for each count of adjacent zones."""
    rows: dict[int, dict[str, Entry]] = {}
    for group in index.groups:
        row = rows.setdefault(group.first, {"from": f"From zone {group.first}"})
        row[str(group.last - group.first + 1)] = _coloured(draft.zone_s.get(group.name, 0.0))
    counts = range(1, min(_MOST_ADJACENT + 1, max(map(len, rows.values()))))
    sheet.heading(f"s at the {draft.name} draft, trim {draft.trim_m:.2f} m, weighted over each group's damages")
    sheet.table([Column("from", ""), *(Column(str(n), f"{n} zone{'s' * (n > 1)}", 3) for n in counts)], rows.values())


def _add_damages(book: Book, damages: list[tuple[PartialIndex, IndexDamage]]) -> None:
    sheet = book.add("Index damages", "Every damage of the subdivision index", list(_DAMAGE_COLUMNS.values()))
    sheet.remarks(
        "A damage adds p·r × v × s to its draft's index, or half of that where the sides are listed apart. "
        "The figures after it are those of its worst extent, at the stage that sets s."
    )

    def rows() -> Iterator[dict[str, Entry]]:
        for draft, each in damages:
            yield _row(each) | {"draft": draft.name, "trim_m": draft.trim_m, "attained": each.attained}

    table = sheet.table(list(_DAMAGE_COLUMNS), rows())
    sheet.freeze(table)
    sheet.filtered = Span(table.top - 1, 0, table.top + table.count - 1, len(_DAMAGE_COLUMNS) - 1)


def _row(damage: IndexDamage) -> dict[str, Entry]:
    row = {each.name: getattr(damage, each.name) for each in fields(damage)}
    return row | {"s": _coloured(damage.s), "cause": cause_text(damage), "flooded": "; ".join(damage.flooded)}


def _coloured(s: float) -> Entry:
    return styled(s, fill=colour_of_s(s))
