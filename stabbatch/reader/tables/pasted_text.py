"""Text files pasted into a sheet: whole lines in single cells, and the exports of DELFTship and FREE!ship."""

import re
from itertools import pairwise
from statistics import median

from stabbatch.model.messages import Source
from stabbatch.reader.cells.numbers import figure_in, is_numeric, parse_figure
from stabbatch.reader.log import ReadingLog
from stabbatch.workbook.grid import Cell, Grid
from stabbatch.workbook.words import words

_OTHER_CURVES = frozenset(words("buttocks waterlines diagonals control controlcurves"))
_EXPORT_PREAMBLE_LINES = 10


def split_pasted_lines(grid: Grid) -> Grid:
    """The sheet with each pasted line spread over columns, if it is made of such lines. Cells keep their address."""
    lines = {row: cell for row, line in grid.rows.items() if len(line) == 1 for cell in line.values()}
    texts = {row: cell.value for row, cell in lines.items() if isinstance(cell.value, str)}
    if len(lines) < 0.9 * len(grid.rows) or sum(map(_is_line_of_numbers, texts.values())) < 3:
        return grid
    rows = {row: {0: cell} for row, cell in lines.items()}
    for row, text in texts.items():
        parts = enumerate(_parts(text))
        rows[row] = {place: lines[row]._replace(value=part.strip()) for place, part in parts if part.strip()}
    return Grid(grid.name, grid.hidden, {row: line for row, line in rows.items() if line})


def _parts(text: str) -> list[str]:
    for separator in "\t;":
        if separator in text:
            return text.split(separator)
    if text.count(",") > 1 and ("." in text or " " not in text.strip()):
        return text.split(",")
    if re.search(r"\S\s{2,}\S", text) and not _starts_with_number(text):
        return re.split(r"\s{2,}", text.strip())
    # A unit in brackets stays with its heading.
    return re.split(r"\s+(?![(\[\s])", text.strip())


def _starts_with_number(text: str) -> bool:
    return parse_figure(text.split()[0]) is not None


def _is_line_of_numbers(text: str) -> bool:
    return sum(parse_figure(part) is not None for part in _parts(text)) >= 3


def pasted_offsets(grid: Grid, log: ReadingLog, has_headings: bool) -> Grid | None:
    """An export that has no headings, with the headings put in."""
    lines = [grid.line(row) for row in sorted(grid.rows)]
    headed = _offset_table(lines, log) or (None if has_headings else _station_points(lines, log))
    if headed is None:
        return None
    rows = {row: dict(enumerate(line)) for row, line in enumerate(headed)}
    return Grid(grid.name, grid.hidden, rows)


def without_corner_zero(grid: Grid) -> tuple[Grid, Cell] | None:
    """A bare grid of figures without the 0 that fills its corner, and that cell. Its headings rise in regular steps."""
    row = next((row for row in sorted(grid.rows) if len(grid.rows[row]) > 3), None)
    if row is None or len(_numbers(line := grid.line(row))) < 4 or _value(line[0]):
        return None
    steps = [round(_value(after) - _value(before), 6) for before, after in pairwise(_numbers(line)[1:])]
    if min(steps) <= 0 or len(set(steps)) > (len(steps) + 1) / 2:
        return None
    rest = {place: cell for place, cell in grid.rows[row].items() if cell is not line[0]}
    return Grid(grid.name, grid.hidden, {**grid.rows, row: rest}, grid.merges, grid.hidden_rows), line[0]


def _numbers(line: list[Cell]) -> list[Cell]:
    """The numbers that a line starts with."""
    return line[: next((at for at, cell in enumerate(line) if not is_numeric(cell)), len(line))]


def _value(cell: Cell) -> float:
    figure = figure_in(cell)
    return figure.value if figure else 0.0


def _station_points(lines: list[list[Cell]], log: ReadingLog) -> list[list[Cell]] | None:
    """Lines of x, y, z and perhaps KNUCKLE, station by station. Buttocks and waterlines that follow are left out."""
    points: list[list[Cell]] = []
    is_station = True
    for line in lines:
        if len(_numbers(line)) == 3 and is_station:
            points.append(line[:4])
        elif not _numbers(line) and len(said := set(words(" ".join(cell.text for cell in line)))) <= 3:
            is_station = "station" in said or (is_station and not said & _OTHER_CURVES)
    same_x = sum(abs(_value(one[0]) - _value(other[0])) < 1e-3 for one, other in pairwise(points))
    if len(points) < 6 or same_x < len(points) / 2:
        return None
    # FREE!ship's files start with 0 for metres or 1 for feet.
    unit = " (ft)" if [cell.text for cell in lines[0]] == ["1"] else ""
    first = points[0][0]
    log.note("These lines have no headings, and were read as x, y and z of each station's points.", first.source)
    titles = [
        line for line in lines[: lines.index(next(each for each in lines if each[0] is first))] if not _numbers(line)
    ]
    return [*titles, [first._replace(value=text) for text in (f"x{unit}", f"y{unit}", f"z{unit}", "Knuckle")], *points]


def _offset_table(lines: list[list[Cell]], log: ReadingLog) -> list[list[Cell]] | None:
    """DELFTship's table: two counts, five flags, three dimensions, the waterline heights, then the stations."""
    # Someone may have typed a label before the waterlines' heights.
    numbers = [
        found for line in lines if (found := _numbers(line) or _numbers(line[1:]) * (len(_numbers(line[1:])) > 1))
    ]
    preamble, body = numbers[:_EXPORT_PREAMBLE_LINES], numbers[_EXPORT_PREAMBLE_LINES:]
    if not body or any(len(line) != 1 for line in preamble):
        return None
    waterlines, _, deck, contour, _, _, bottom = (int(_value(line[0])) for line in preamble[:7])
    heights = next((line for line in body if len(line) == waterlines), None)
    stations = [line for line in body if len(line) == 1 + waterlines + 2 * deck + contour + bottom]
    if heights is None or len(stations) < 3 or {deck, contour, bottom} - {0, 1}:
        return None
    names = _further_columns(
        [[_value(cell) for cell in column] for column in zip(*stations, strict=True)], deck, contour, bottom
    )
    first, remaining = heights[0], iter(heights)
    headings = [first._replace(value=names[at]) if at in names else next(remaining) for at in range(len(stations[0]))]
    told = ", ".join(f"{name} in column {at + 1}" for at, name in sorted(names.items()))
    report = log.warn if len(names) > 1 else log.note
    report(
        f"This was read as a DELFTship table of offsets, with {told}. Check the body plan.",
        Source(first.sheet, first.source.cell),
    )
    return [headings, *stations]


def _further_columns(columns: list[list[float]], deck: int, contour: int, bottom: int) -> dict[int, str]:
    """The file does not head its columns, so those that are no waterlines are told by the run of their figures."""
    names = {0: "x"}

    def free() -> list[int]:
        return [at for at in range(len(columns)) if at not in names]

    def middle(at: int) -> float:
        return median(columns[at][len(columns[at]) // 3 : 2 * len(columns[at]) // 3 + 1])

    def rise_at_ends(at: int) -> float:
        return columns[at][0] + columns[at][-1] - 2 * middle(at)

    if contour:
        names[min(free(), key=lambda at: (round(abs(middle(at)), 2), -rise_at_ends(at)))] = "Keel height"
    if deck:
        height = max(free(), key=lambda at: rise_at_ends(at) / (middle(at) or 1) if middle(at) else -9)
        names[height] = "Deck height"
        names[free()[-1 if height > len(columns) / 2 else 0]] = "Deck half-breadth"
    if bottom:
        names[free()[0]] = "Flat of bottom"
    return names
