"""Offsets, as a table of half-breadths or as a list of points."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product
from statistics import median

from stabbatch.model.hull_form import Offsets, SectionPoint, Station
from stabbatch.model.messages import InputError, Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.hull.build import one_hull_breadth_m
from stabbatch.reader.sheets.hull.offset_lines import OffsetLines
from stabbatch.reader.sheets.hull.stations import Stations, in_millimetres
from stabbatch.reader.slips.neighbours import Sample
from stabbatch.reader.slips.offsets import Section, check_offsets
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import Row, Table, tables_of
from stabbatch.workbook.catalogue.hull import OFFSET_POINTS

_LINES = ("deck_height", "deck_half_breadth", "keel_height", "keel_half_breadth", "chine_height", "chine_half_breadth")
_DECK_HEIGHT, _DECK_BREADTH = ("deck_height", 1), ("deck_half_breadth", 1)
_SAME_PLACE_M = 0.0015


@dataclass
class _Hull:
    """Sections by x and, for the two sides of a step, by which of them it is."""

    book: Book
    items: Items
    sections: dict[tuple[float, int], Section] = field(default_factory=dict)
    numbered_buttocks: Source | None = None

    def section(self, x_m: float, nth: int, source: Source) -> Section:
        return self.sections.setdefault((x_m, nth), Section(x_m, source))

    def read_table(self, table: Table) -> str:
        rows = list(table.rows())
        stations = Stations(table, rows, self.items)
        lines = OffsetLines(table, self.items, stations.column)
        if lines.numbered_buttocks:
            self.numbered_buttocks = lines.numbered_buttocks.source
        placed = [(x_m, row) for row in rows if (x_m := stations.x_m(row)) is not None]
        if placed and placed[0][0] > placed[-1][0]:
            placed.reverse()
        seen: Counter[float] = Counter()
        for x_m, row in placed:
            self._read_row(row, lines, self.section(x_m, seen[x_m], row.under(stations.column).source))
            seen[x_m] += 1
        return f"offsets: {len(placed)} stations by {len(lines.heights_m)} waterlines"

    def _read_row(self, row: Row, lines: OffsetLines, section: Section) -> None:
        for column, z_m in lines.heights_m.items():
            section.blanks.setdefault(z_m, row.under(column).source)
            _put(section.half_breadths, z_m, row.under(column))
        for column, y_m in lines.buttocks_m.items():
            _put(section.buttocks, y_m, row.under(column))
        for column in (each for each in lines.values if each.field.key in _LINES):
            number = column.heading.number.value if column.heading.number else 1
            _put(section.lines, (column.field.key, number), row.under(column))

    def read_points(self, table: Table) -> str:
        rows = list(table.rows())
        stations = Stations(table, rows, self.items)
        half_breadth = (one_hull_breadth_m(self.items) or 0) / 2 or None
        for column in filter(None, map(table.get, "yz")):
            column.fallback_unit = stations.column.heading.unit
            widest = max((abs(figure.value) for figure in table.all("y")[0].figures), default=0)
            in_millimetres(column, widest, half_breadth)
        x_m: float | None = None
        labels: dict[float, list[str]] = {}
        for row in rows:
            x_m = x_m if x_m is not None and stations.is_blank(row) else self._nearby(stations.x_m(row))
            if x_m is None or not row["y"]:
                continue
            # Two stations at one x, for a step, are told apart by their numbers.
            names = labels.setdefault(x_m, [])
            name = row["station"].text() or (names[-1] if names else "")
            names += [name] * (name not in names)
            y_m, z_m = row["y"].number(), row["z"].need()
            if y_m is not None and z_m is not None:
                point = SectionPoint(y_m, z_m, bool(row["knuckle"].choice()))
                self.section(x_m, names.index(name), row.source).points.append(
                    (point, row["y"].source, row["z"].source)
                )
        return f"offsets: {sum(len(each.points) for each in self.sections.values())} points on {len(labels)} stations"

    def _nearby(self, x_m: float | None) -> float | None:
        """The points of an exported station differ in the last digit of x."""
        last = next(reversed(self.sections), (None,))[0]
        return last if x_m is not None and last is not None and abs(x_m - last) < _SAME_PLACE_M / 3 else x_m


def read_offsets(sheets: Sequence[Sheet], book: Book, items: Items) -> Offsets | None:
    hull = _Hull(book, items)
    tables = tables_of(sheets, book)
    if not tables:
        return None
    for table in tables:
        try:
            table.describe(hull.read_points(table) if table.layout is OFFSET_POINTS else hull.read_table(table))
        except InputError as error:
            book.log.error(error.text, error.source if error.source.sheet else table.source)
            return None
    sections = _distinct([hull.sections[key] for key in sorted(hull.sections)], book)
    waterlines = tuple(sorted({z_m for section in sections for z_m in section.blanks}))
    if problem := _what_is_lacking(sections, waterlines):
        book.log.error(problem, tables[0].source)
        return None
    _keep_one_side(sections, book)
    if hull.numbered_buttocks:
        _question_buttocks(sections, hull.numbered_buttocks, book)
    check_offsets(sections, items, book.log)
    _place_deck(sections, items["depth_m"].number(), book)
    stations = tuple(_station(section, waterlines, book) for section in sections)
    return Offsets(waterlines, stations, items["interpolation"].choice(), tables[0].source)


def _put(samples: dict, key: object, entry: Entry) -> None:
    value = entry.number()
    if value is None:
        return
    earlier = samples.setdefault(key, Sample(value, entry.source))
    if abs(earlier.value - value) > _SAME_PLACE_M:
        entry.error(f"This offset is also given at {earlier.source}, differently. Keep one of the two.")


def _distinct(sections: list[Section], book: Book) -> list[Section]:
    """Without a station that only repeats the one before it, at or very near its x."""
    kept: list[Section] = []
    for section in sections:
        if kept and section.x_m - kept[-1].x_m < _SAME_PLACE_M and section.shape() == kept[-1].shape():
            continue
        if len(kept) > 1 and section.x_m == kept[-2].x_m:
            book.log.error("Three stations lie at this x. Two make a step; correct the third.", section.source)
        kept.append(section)
    return kept


def _what_is_lacking(sections: list[Section], waterlines: tuple[float, ...]) -> str | None:
    if waterlines and any(section.points for section in sections):
        return "There are both a table of offsets and a list of points. Keep one of the two."
    if len({section.x_m for section in sections}) < 2:
        return "A hull needs at least two stations. Add the others, or delete these rows."
    if not any(each.widths() for each in sections):
        return "This table has no half-breadths. Type them under the waterlines' heights."
    return None


def _keep_one_side(sections: list[Section], book: Book) -> None:
    """Points may be those of the port side, or of both."""
    sides = {point.y_m > 0 for section in sections for point, *_ in section.points if abs(point.y_m) > _SAME_PLACE_M}
    for section in sections:
        port = [each for each in section.points if each[0].y_m < -_SAME_PLACE_M] if len(sides) == 2 else []
        starboard = {(round(point.y_m, 2), round(point.z_m, 2)) for point, *_ in section.points}
        for point, source, _ in port:
            if (round(-point.y_m, 2), round(point.z_m, 2)) not in starboard:
                book.log.error("This half-breadth is negative, and has no twin on the other side. Correct it.", source)
        kept = [each for each in section.points if each not in port]
        section.points = [(SectionPoint(abs(p.y_m), p.z_m, p.knuckle), *sources) for p, *sources in kept]  # type: ignore[misc]


def _question_buttocks(sections: list[Section], source: Source, book: Book) -> None:
    """ "Buttock 1, Buttock 2" are distances if the waterlines bear that out, and else only numbers."""
    ratios = []
    for section in sections:
        lines = [(z_m, sample.value) for z_m, sample in sorted(section.half_breadths.items())]
        for (y_m, height), ((z0, y0), (z1, y1)) in product(section.buttocks.items(), pairwise(lines)):
            if y_m and z0 < height.value <= z1:
                ratios.append((y0 + (y1 - y0) * (height.value - z0) / (z1 - z0)) / y_m)
    fix = 'Type each distance, as "Buttock 1.5 m"'
    # Chords lie inside a round bilge, so true distances come out somewhat short.
    if not ratios or 0.7 < median(ratios) < 1.15:
        book.log.warn(f"The buttocks' numbers were read as their distances. {fix}, to be sure.", source)
        return
    book.log.warn(f"The buttocks were left out: by the waterlines, their numbers are not distances. {fix}.", source)
    for section in sections:
        section.buttocks.clear()


def _place_deck(sections: list[Section], depth_m: float | None, book: Book) -> None:
    """A deck half-breadth with no height is at the Depth. It never takes the place of another offset."""
    has_deck_line = any(_DECK_HEIGHT in each.lines for each in sections)
    unplaced = [each for each in sections if _DECK_BREADTH in each.lines and _DECK_HEIGHT not in each.lines]
    if not unplaced:
        return
    top_m = max((height.value for each in sections for height in each.heights()), default=0.0)
    if depth_m and not has_deck_line and depth_m > top_m + _SAME_PLACE_M:
        book.log.assume("Deck height", f"the Depth, {depth_m:g} m", "the offsets give only the deck's half-breadths")
        for section in sections:
            section.lines[_DECK_HEIGHT] = Sample(depth_m, section.source)
        return
    for section in unplaced:
        breadth = section.lines[_DECK_BREADTH]
        reaches_deck = any(each.value > (depth_m or top_m) - _SAME_PLACE_M for each in section.heights())
        if not section.half_breadths and not depth_m:
            book.log.error('This deck has no height. Add a column "Deck height", or Depth on Vessel.', breadth.source)
        elif reaches_deck or not (depth_m or has_deck_line):
            del section.lines[_DECK_BREADTH]
            highest = max(section.half_breadths.items(), default=None)
            if not highest or abs(highest[1].value - breadth.value) > _SAME_PLACE_M:
                book.log.warn(
                    'This half-breadth was left out: its height is not known. Type "Deck height".', breadth.source
                )


def _station(section: Section, waterlines: tuple[float, ...], book: Book) -> Station:
    def line(key: str, number: float = 1) -> float | None:
        sample = section.lines.get((key, number))
        return sample.value if sample else None

    points = [point for point, *_ in section.points]
    points += [SectionPoint(y_m, sample.value) for y_m, sample in sorted(section.buttocks.items())]
    for (key, number), sample in section.lines.items():
        name, _, measure = key.partition("_")
        other = line(f"{name}_{'half_breadth' if measure == 'height' else 'height'}", number)
        if (
            key in ("chine_half_breadth", "keel_half_breadth")
            and other is not None
            and (sample.value or name == "chine")
        ):
            points.append(SectionPoint(sample.value, other, knuckle=True))
        elif name == "chine" and other is None:
            book.log.error("A chine needs both its height and its half-breadth. Type the other.", sample.source)
    return Station(
        section.x_m,
        tuple(offset.value if (offset := section.half_breadths.get(z_m)) else None for z_m in waterlines),
        tuple(points if section.points else sorted(points, key=lambda point: (point.z_m, point.y_m))),
        line("deck_height"),
        line("deck_half_breadth"),
        line("keel_height"),
    )
