"""What a loading sheet works out for itself: totals, moments and results, made ready to be proved."""

import re
from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.tally import Line, Typed, WorkedResult
from stabbatch.model.tally.agreement import is_moment
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in, is_numeric
from stabbatch.reader.ledger import is_figure
from stabbatch.reader.sheets.loading.load_rows import is_lightship_name, typed_weight
from stabbatch.reader.tables.table import Row, Table
from stabbatch.reader.tables.totals import as_typed, line_of
from stabbatch.workbook.catalogue.loading import AMOUNTS
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import GRAVITY_M_S2, Dimension, find_unit
from stabbatch.workbook.words import words

# These name a total on a loading sheet, and a single load on a short list.
_SUMMARIES = ({"deadweight"}, {"displacement"}, {"deadweight", "item"}, {"loaded", "displacement"})
RESULT_WORDS = frozenset(
    words(
        "km kmt kg vcg lcg tcg gm gmt gom draft trim list heel mct tpc lcb lcf kb bm fsc fsm fs gz correction"
        " displacement deadweight"
    )
)
_LIMIT_WORDS = frozenset(words("required minimum maximum allowable limit"))
_MOST_WORDS_IN_A_LABEL = 4
_BRACKETS = re.compile(r"[(\[](.*?)[)\]]")


def is_summary_name(name: str, book: Book) -> bool:
    return set(words(_BRACKETS.sub(" ", book.vocabulary.translate(name)))) in _SUMMARIES


def load_line(row: Row, name: str, group: str | None, compartment: str | None) -> Line:
    """A row that fills a compartment is never a total."""
    book, line = row.table.book, line_of(row, name, "weight_t")
    size, weight_t = line.size, typed_weight(row, silently=True)
    if weight_t is None and not compartment and (density := row["density_t_m3"].peek()) and "volume_m3" in line.sums:
        weight_t = density * line.sums["volume_m3"].value
    if size is None and weight_t is not None:
        size = Typed(weight_t, 1e-3 * abs(weight_t))
    hint = "summary" if is_summary_name(name, book) else line.hint
    if hint is None and words(name) == words(group or ""):
        hint = "maybe"
    is_surface_alone = size is None and not line.centres and set(line.sums) == {"fsm_tm"} and not row["weight_t"]
    if is_surface_alone and _quantities(name, book) - {"limit"} in ({"fs"}, {"fsm"}):
        hint = "part"  # the sum of the free surfaces above, or else one to add
    if size is None and (row["weight_t"] or any(row[each.key] for each in AMOUNTS)) and not line.sums:
        hint = None
    unit_tm = row["weight_t"].column.unit.size * row["vcg_m"].column.unit.size
    return replace(
        line,
        source=(row["name"] or row["compartment"] or row["weight_t"]).source,
        size=size,
        moment_units_tm=tuple(dict.fromkeys((unit_tm, 1.0, 1 / GRAVITY_M_S2))),
        origins_m=_origins_m(book),
        hint=None if compartment else hint,
        group=row["group"].text() or group,
        is_whole=size is not None and ("vcg_m" in line.centres or not size.value),
        is_open=compartment is not None,
        is_lightship=not compartment and is_lightship_name(book.vocabulary.translate(name)),
    )


def _origins_m(book: Book) -> tuple[float, ...]:
    return (0.0, book.lpp_m / 2, book.lpp_m) if book.lpp_m else (0.0,)


def with_moments(table: Table, lines: dict[Row, Line]) -> dict[Row, Line]:
    """A column holds moments if its heading says so, or if most of its figures are a weight times a centre."""
    lines, grid = dict(lines), table.found.grid
    for place, is_headed_so in table.spare_places.items():
        cells = {row: cell for row in lines if (cell := grid.at(row.index, place)) and is_numeric(cell)}
        known = [row for row, cell in cells.items() if is_figure(cell) and not (lines[row].is_open or lines[row].hint)]
        proved = sum(is_moment(as_typed(cells[row]), lines[row], [lines[row]]) for row in known)
        if is_headed_so or 2 * proved > max(2, len(known)):
            table.book.ledger.use(cells.values())
            for row, cell in cells.items():
                # Nothing under a moment may be the other side of a pair of columns.
                lines[row] = replace(lines[row], moments=lines[row].moments + (as_typed(cell),) * is_figure(cell))
    return lines


def worked_results(cells: Sequence[Cell], book: Book, condition: str) -> list[WorkedResult]:
    """The figures of a row, if each follows a label such as "GM (m)". They leave the ledger, to be proved later."""
    results: list[WorkedResult] = []
    label = ""
    for cell in cells:
        figure = figure_in(cell)
        if figure is None:
            label = cell.text if _quantities(cell.text, book) else label
        elif label:
            results.append(_result(label, cell, figure.unit, book))
            # A correction for free surface may stand beside its moment.
            has_twin = len(results) == 1 and len(cells) == 3 and _quantities(label, book) & {"fs", "fsc", "fsm"}
            label = label if has_twin else ""
        elif figure.value and book.ledger.is_open(cell):
            return []
    if results:
        book.ledger.leave_out(cells, results[0].name, "a result worked out on the sheet", "proved", condition)
    return results


def _quantities(label: str, book: Book) -> frozenset[str]:
    text = book.vocabulary.translate(label)
    is_short = len(words(_BRACKETS.sub(" ", text))) <= _MOST_WORDS_IN_A_LABEL
    said = RESULT_WORDS & set(words(text)) if is_short else frozenset()
    return said | {"limit"} if said and _LIMIT_WORDS & set(words(text)) else said


def _result(label: str, cell: Cell, unit: str, book: Book) -> WorkedResult:
    dimensions = (Dimension.LENGTH, Dimension.MASS, Dimension.MOMENT, Dimension.IMMERSION, Dimension.TRIMMING)
    stated = [find_unit(text, each) for text in (unit, *_BRACKETS.findall(label)) if text for each in dimensions]
    sizes = [each.size for each in stated if each] or [1.0, *(each.size for each in book.units.values())]
    return WorkedResult(label, _quantities(label, book), as_typed(cell), tuple(sizes), _origins_m(book))
