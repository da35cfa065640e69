"""The table of weights and moments, and the centres that follow from its sums."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stabbatch.model.condition_results import Weight
from stabbatch.writers.excel.layout.cells import Entry, Formula, Shown, styled
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.style import EDITABLE, MUTED, NAVY, TOTAL
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.figures import Figure, HandFigures, decimals_of

_CENTRES = {"vertical": "vcg", "longitudinal": "lcg", "transverse": "tcg"}
_INPUTS = ("weight", "vcg", "lcg", "tcg", "fsm")


@dataclass(frozen=True)
class Moments:
    table: Table
    has_lcg: bool
    lightship_rows: tuple[int, ...]
    tonne_decimals: int
    moment_decimals: int

    def total(self, key: str) -> str:
        return self.table.cell(key, self.table.count)

    def add_centres(self, figures: HandFigures, whole: Weight) -> dict[str, str]:
        """The references of "weight", "vcg", "lcg" and "tcg"."""
        weight = Figure(f"{whole.name} Δ", whole.weight_t, "t", self.tonne_decimals)
        found = {"weight": figures.add(weight, "sum of the weights", self.total("weight"))}
        for moment, centre in _CENTRES.items():
            if (value := getattr(whole, f"{centre}_m")) is not None:
                figure = Figure("KG" if centre == "vcg" else centre.upper(), value, "m")
                found[centre] = figures.add(figure, f"{moment} moment / Δ", f"{self.total(moment)}/{found['weight']}")
        return found


def write_moments(book: Book, sheet: Sheet, weights: Sequence[Weight], has_lcg: bool, *, editable: bool) -> Moments:
    tonnes = decimals_of([sum(each.weight_t for each in weights)])
    moments = decimals_of([sum(abs(each.vertical_moment_tm) for each in weights)])
    columns = [
        Column("name", "Item"),
        Column("weight", "Weight (t)", tonnes),
        Column("vcg", "VCG (m)", 3),
        Column("vertical", "Vertical moment (t·m)", moments),
        Column("lcg", "LCG (m)", 3),
        Column("longitudinal", "Longit. moment (t·m)", moments),
        Column("tcg", "TCG (m)", 3),
        Column("transverse", "Transv. moment (t·m)", moments),
        Column("fsm", "FSM (t·m)", moments),
        Column("source", "From", span=2),
    ]
    listed = list(_grouped(weights))
    if editable:
        listed.append(None)
    table = sheet.table(columns, (_row(book, each, has_lcg, editable) for each in listed))
    summed = ["weight", "fsm", *(moment for moment in _CENTRES if has_lcg or moment != "longitudinal")]
    totals: dict[str, Entry] = {"name": "Total"} | {key: Formula(f"SUM({table.cells(key)})") for key in summed}
    sheet.rows(columns, [{column.key: styled(totals.get(column.key), **TOTAL) for column in columns}])
    if editable:
        sheet.editable += [table.cells(key) for key in _INPUTS]
    lightship = tuple(index for index, each in enumerate(listed) if isinstance(each, Weight) and each.is_lightship)
    return Moments(table, has_lcg, lightship, tonnes, moments)


def _grouped(weights: Sequence[Weight]) -> Iterator[Weight | str | None]:
    """With the user's section headings."""
    group = None
    for weight in weights:
        if weight.group and weight.group != group:
            yield weight.group
        group = weight.group
        yield weight


def _row(book: Book, weight: Weight | str | None, has_lcg: bool, editable: bool) -> Row:
    """A weight, a section heading, or for None a spare line."""
    if isinstance(weight, str):
        return {"name": Shown(weight, {"bold": True, "ink": NAVY})}
    row: dict[str, Entry] = {"name": Shown("Spare line, for a trial weight", MUTED)}
    typed: Sequence[float | None] = [None] * len(_INPUTS)
    if weight:
        row = {"name": weight.name, "source": styled(book.place(weight.source), size=9)}
        typed = weight.weight_t, weight.vcg_m, weight.lcg_m, weight.tcg_m, weight.fsm_tm
    row |= {key: Shown(value, EDITABLE if editable else {}) for key, value in zip(_INPUTS, typed, strict=True)}
    row |= {moment: Formula(f"{{weight}}*{{{centre}}}") for moment, centre in _CENTRES.items()}
    return row if has_lcg else row | {"lcg": None, "longitudinal": None}
