"""Cross curves and GZ tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from stabbatch.model.messages import Source
from stabbatch.model.tables import AngleRow, LeverRow
from stabbatch.reader.book import Book
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.given.own_tables import angles_beside
from stabbatch.reader.sheets.given.table_keys import KeyReader, Keys, counted, without_repeats
from stabbatch.reader.slips.tables import check_levers
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.heading_rows import UNNAMED
from stabbatch.reader.tables.table import Row, Table, open_tables
from stabbatch.workbook.catalogue.shared import DISPLACEMENT, DRAFT
from stabbatch.workbook.catalogue.sheets import GZ
from stabbatch.workbook.catalogue.tables import KG
from stabbatch.workbook.units import Dimension, find_unit
from stabbatch.workbook.words import words

_DEEPEST_DRAFT_M = 40
# Above cross curves, a KG may be mentioned for other reasons.
_ASSUMED_KG = KG.but(label="Assumed KG", aliases="assumed VCG | pole height | KG = | VCG =")

Point = tuple[float, float, Source]  # heel, lever and the lever's cell


@dataclass
class Levers:
    kn: tuple[LeverRow, ...] = ()
    gz: tuple[LeverRow, ...] = ()
    angles: list[AngleRow] = field(default_factory=list)  # from columns beside the levers


def read_levers(sheets: Sequence[Sheet], book: Book, assumed_kg: Entry) -> Levers:
    levers = Levers()
    for sheet in sheets:
        reader = KeyReader(sheet.name, (KG if sheet.kind is GZ else _ASSUMED_KG, DISPLACEMENT))
        for table in open_tables(sheet.tables, book):
            if _name_first_column(table):
                _LeverTable(table, sheet, reader, assumed_kg).read_into(levers)
    return replace(levers, kn=without_repeats(levers.kn, book.log), gz=without_repeats(levers.gz, book.log))


def _name_first_column(table: Table) -> bool:
    """Under an empty corner, the titles or the size of the figures tell displacements from drafts."""
    column = table.get(UNNAMED.key)
    if column is None:
        return True
    reader = table.book.headings(table.layout)
    named = [heading for title in table.titles for cell in title.cells if (heading := reader.read(cell.text))]
    named = [heading for heading in named if heading.field in (DRAFT, DISPLACEMENT)]
    if len(named) == 1:
        table.retype(column, named[0].field)
        column.heading = named[0]
    elif any((each.if_thousands or each.value) > _DEEPEST_DRAFT_M for each in column.figures if each.mark != "."):
        table.retype(column, DISPLACEMENT)
        table.book.log.warn(f'These figures have no heading, and were read as "{DISPLACEMENT.heading}".', column.source)
    else:
        table.book.log.error(
            f'Are these drafts? Type "{DRAFT.heading}" or "{DISPLACEMENT.heading}" here.', column.source
        )
        return False
    return True


class _LeverTable:
    def __init__(self, table: Table, sheet: Sheet, reader: KeyReader, assumed_kg: Entry) -> None:
        self.table, self.reader, self.assumed_kg, self.log = table, reader, assumed_kg, table.book.log
        headings = " ".join(head.text for head in table.found.heads)
        said = set(words(table.book.vocabulary.translate(" ".join([headings, sheet.name, *table.remarks.titles]))))
        self.says_gz = {"gz", "kn"} & set(words(headings)) == {"gz"} or {"gz", "kn"} & said == {"gz"}
        is_told = sheet.is_named_so or said & {"kn", "gz", "cross", "pantocarenes"}
        self.is_gz = sheet.kind is GZ and "cross" not in said if is_told else table.get("kg_m") is not None
        if not is_told and not self.is_gz:
            self.log.warn('These levers were read as KN. Put "KN" or "GZ" in the sheet\'s name.', table.source)
        self.heels = {column: _heel(column) for column in table.all("levers")}
        self._lend_unit()

    def read_into(self, levers: Levers) -> None:
        read = [each for row, keys, points in self._curves(levers) if (each := self._row(row, keys, points))]
        check_levers(read, self.log)
        rows = tuple(row for row, _ in read)
        kg = ", ".join(f"{each:g}" for each in sorted({row.kg_m for row in rows})[:5])
        about = f", for KG {kg} m" if any(row.kg_m for row in rows) else ""
        heels = {heel for row in rows for heel in row.heels_deg}
        self.table.describe(f"{'GZ' if self.is_gz else 'KN'}: {counted(rows)}, {len(heels)} heels{about}")
        if self.is_gz:
            levers.gz += rows
        else:
            levers.kn += rows

    def _lend_unit(self) -> None:
        """Levers have only their angles as headings, so they take the corner's unit or that of the other lengths."""
        lengths = [each.heading.unit for each in self.table.columns if each.field.dimension is Dimension.LENGTH]
        corner = [find_unit(word, Dimension.LENGTH) for word in words(self.table.columns[0].heading.context)]
        imperial = [unit for unit in lengths if unit and unit.is_imperial]
        for column in self.heels:
            column.fallback_unit = next(filter(None, [*corner, *imperial]), None)

    def _curves(self, levers: Levers) -> Iterator[tuple[Entry, Keys, list[Point]]]:
        """Each curve with its KG and keys. In a list of heels and levers, neighbouring rows make one curve."""
        curves: dict[object, tuple[Entry, Keys, list[Point]]] = {}
        for row, keys in self.reader.rows(self.table):
            kg = self.reader.entry(row, "kg_m")
            same = row if self.heels else (keys["trim_m"], keys["draft_m"], keys["displacement_t"], kg.peek())
            curves.setdefault(same, (kg, keys, []))[2].extend(self._points(row))
            levers.angles += angles_beside(row, keys)
        yield from curves.values()

    def _points(self, row: Row) -> list[Point]:
        pairs: list[tuple[float | None, Entry]] = [(heel, row.under(column)) for column, heel in self.heels.items()]
        pairs = pairs or [(row["heel"].need(), row["lever"])]
        points = [(heel, entry.number(), entry.source) for heel, entry in pairs]
        return [(heel, lever, source) for heel, lever, source in points if heel is not None and lever is not None]

    def _row(self, kg: Entry, keys: Keys, points: list[Point]) -> tuple[LeverRow, list[Source]] | None:
        kg_m = self._kg(kg)
        if any(heel < 0 for heel, _, _ in points):
            self.log.warn(
                "Negative heels were left out: the ship is taken as the same on both sides.", self.table.source
            )
        points = sorted((point for point in points if point[0] >= 0), key=lambda point: point[0])
        zeros = next((at for at, (heel, lever, _) in enumerate(reversed(points)) if lever or not heel), len(points))
        # A GZ curve may well end on zero, but never stays there.
        if zeros > self.is_gz:
            points = points[:-zeros]
        if kg_m is None or not any(heel for heel, _, _ in points):
            return None
        heels, values, sources = zip(*points, strict=True)
        for at in range(1, len(heels)):
            if heels[at] == heels[at - 1]:
                self.log.error(f"There are two levers for {heels[at]:g}°. Keep one.", sources[at])
        return LeverRow(**keys, heels_deg=heels, levers_m=values, kg_m=kg_m), list(sources)

    def _kg(self, own: Entry) -> float | None:
        if own or self.table.get("kg_m"):
            return own.need()
        if self.assumed_kg:
            return self.assumed_kg.number()
        if self.is_gz or self.says_gz:
            self.log.error(
                f'GZ depends on KG, and none is given. Add a column "{KG.heading}", or "Assumed KG" on Vessel.',
                self.table.source,
            )
            return None
        return 0.0


def _heel(column: Column) -> float:
    number = column.heading.number
    assert number is not None
    unit = find_unit(number.unit, Dimension.ANGLE)
    return unit.convert(number.value) if unit else number.value
