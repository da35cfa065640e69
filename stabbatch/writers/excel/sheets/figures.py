"""The small tables that many sheets use: plain figures, a rule's workings, and hand figures beside the program's."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from stabbatch.model.condition_results import Flotation, Working
from stabbatch.writers.excel.layout.cells import Entry, Formula, Shown
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import MUTED
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.numbers import decimals_for

AXES = "Metres and tonnes; x forward of AP, y and heel to starboard, z above base, trim by the stern."

_DECIMALS = {"m": 3, "deg": 1, "m·rad": 4, "no.": 0}


class Figure(NamedTuple):
    label: str
    value: float | None
    unit: str
    decimals: int | None = None


def decimals_of(values: Iterable[float | None], digits: int = 6) -> int:
    """For a column of tonnes, moments or volumes, from its greatest."""
    return decimals_for(max((abs(value) for value in values if value), default=0.0), digits, most=3)


def number(value: float | Formula | None, decimals: int) -> Shown:
    return Shown(value, {"decimals": decimals})


def filled(columns: Iterable[Column], rows: Sequence[Row]) -> list[Column]:
    """Without the columns that no row has a value for."""
    return [column for column in columns if any(row.get(column.key) is not None for row in rows)]


def unit_decimals(value: float | None, unit: str) -> int:
    return _DECIMALS.get(unit, decimals_for(value or 0.0, 5, most=3))


def flotation_figures(afloat: Flotation) -> list[Figure]:
    return [
        Figure("Draft at AP", afloat.draft_aft_m, "m"),
        Figure("Draft at midship", afloat.draft_mid_m, "m"),
        Figure("Draft at FP", afloat.draft_fwd_m, "m"),
        Figure("Trim by the stern", afloat.trim_m, "m"),
        Figure("KB", afloat.kb_m, "m"),
        Figure("BM", afloat.bm_m, "m"),
        Figure("KM", afloat.km_m, "m"),
        Figure("LCB", afloat.lcb_m, "m"),
        Figure("LCF", afloat.lcf_m, "m"),
        Figure("Extreme draft at AP", afloat.draft_aft_extreme_m, "m"),
        Figure("Extreme draft at midship", afloat.draft_mid_extreme_m, "m"),
        Figure("Extreme draft at FP", afloat.draft_fwd_extreme_m, "m"),
        Figure("TPC", afloat.tpc_t_per_cm, "t/cm"),
        Figure("MCT", afloat.mct_tm_per_cm, "t·m/cm"),
    ]


def write_figures(sheet: Sheet, figures: Iterable[Figure]) -> None:
    """In two columns, leaving out the unknown."""
    known: list[tuple[Entry, ...]] = [
        (label, number(value, unit_decimals(value, unit) if decimals is None else decimals), unit)
        for label, value, unit, decimals in figures
        if value is not None
    ]
    spans = (2, 1, 1, len(sheet.widths) - 6, 1, 1)
    columns = [Column(str(index), "", 3 if index % 3 == 1 else None, span) for index, span in enumerate(spans)]
    half = ceil(len(known) / 2)
    pairs = zip_longest(known[:half], known[half:], fillvalue=())
    sheet.rows(columns, ({str(index): entry for index, entry in enumerate((*left, *right))} for left, right in pairs))


def write_workings(sheet: Sheet, workings: Sequence[Working]) -> None:
    columns = [Column("label", "Figure", span=3), Column("value", "Value", 3), Column("unit", "Unit")]
    columns.append(Column("how", "From", span=len(sheet.widths) - 5))
    rows: list[Row] = [
        {
            "label": each.label,
            "value": number(
                each.value, unit_decimals(each.value, each.unit) + (each.unit == "m" and abs(each.value) < 1)
            ),
            "unit": each.unit,
            "how": Shown(each.formula, MUTED),
        }
        for each in workings
    ]
    if rows:
        sheet.table(columns, rows)


class HandFigures:
    """A table that grows by one formula at a time, each with the program's figure and the difference."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._columns = [
            Column("label", "Figure", span=2),
            Column("how", "From", span=len(sheet.widths) - 6),
            Column("unit", "Unit"),
            Column("hand", "By hand", 3),
            Column("program", "Program", 3),
            Column("difference", "Difference", 3),
        ]
        self._places = sheet.table(self._columns, []).places

    def add(self, program: Figure, how: str, hand: str | float) -> str:
        """`hand` is a formula, or a figure that is taken from the program. Returns the reference of its cell."""
        label, value, unit, decimals = program
        decimals = unit_decimals(value, unit) if decimals is None else decimals
        row: dict[str, Entry] = {"label": label, "how": Shown(how, MUTED), "unit": unit}
        row["hand"] = number(Formula(hand) if isinstance(hand, str) else hand, decimals)
        if isinstance(hand, str) and value is not None:
            # A formula may answer in words.
            difference = 'IF(ISNUMBER({hand}),{hand}-{program},"-")' if '"' in hand else "{hand}-{program}"
            row |= {"program": number(value, decimals), "difference": number(Formula(difference), decimals)}
        self._sheet.rows(self._columns, [row])
        return Table(self._places, self._sheet.row - 1, 1).cell("hand")

    def given(self, label: str, value: float, unit: str, why: str) -> str:
        return self.add(Figure(label, value, unit), why, value)


def simpson_multipliers(ordinates: int) -> list[int]:
    """1, 4, 2, 4, … 1, for an odd number of ordinates."""
    return [1 if index in (0, ordinates - 1) else 4 if index % 2 else 2 for index in range(ordinates)]
