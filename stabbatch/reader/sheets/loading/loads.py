"""Sheets of loads: which condition each row belongs to, and which rows are only headings, notes or results."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from stabbatch.model.messages import Source
from stabbatch.model.tally import WORDED, Line, WorkedResult
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import is_numeric
from stabbatch.reader.cells.user_names import Lookup, name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.loading.lines import load_line, with_moments, worked_results
from stabbatch.reader.sheets.loading.load_rows import LoadReader
from stabbatch.reader.sheets.settings import water_density_in
from stabbatch.reader.tables.captions import Caption, captions_of, stated_name
from stabbatch.reader.tables.finding import Found
from stabbatch.reader.tables.item_lists import Items, find_items
from stabbatch.reader.tables.table import Row, Table, loose_texts
from stabbatch.reader.tables.totals import is_total_name, total_label
from stabbatch.workbook.catalogue.loading import AMOUNTS
from stabbatch.workbook.catalogue.shared import CONDITION
from stabbatch.workbook.catalogue.vessel import CONDITION_SETTINGS
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.words import words

_LABELS = " | ".join(CONDITION.names)
_VOYAGE_WORDS = frozenset(words("condition departure arrival"))
_GROUP_WORDS = frozenset(
    words(
        "cargo cargoes tanks ballast water fuel oil fresh diesel lube lub stores consumables liquids solids deadweight"
        " items holds deck miscellaneous misc other others constants fixed and containers bunkers weights dry"
    )
)


@dataclass
class Block:
    """The rows of one condition on one sheet."""

    name: str
    source: Source
    lines: dict[Row, Line] = field(default_factory=dict)
    results: list[WorkedResult] = field(default_factory=list)
    settings: Items | None = None


class _LoadSheet:
    def __init__(self, sheet: Sheet, book: Book, listed: Lookup, loads: LoadReader) -> None:
        self.sheet, self.book, self.listed, self.loads = sheet, book, listed, loads
        self.rows: dict[Row, Block] = {}  # of the table in hand, with figures
        self.blocks: dict[str, Block] = {}
        self.name, self.source = self._default_name(), Source(sheet.name)
        self.group: str | None = None
        self.starts_section = False

    def read(self) -> list[Block]:
        texts = loose_texts(self.sheet.tables, self.book)
        for found in self.sheet.tables:
            has_column = any(head.key == "condition" for head in found.heads)
            for title in captions_of(found.titles):
                self._take_title(title, is_first=found is self.sheet.tables[0], has_column=has_column)
            with self.book.log.about(None if has_column or self._names_conditions(found) else self.name):
                table = Table(found, self.book, texts)
                if not has_column and not table.is_empty:
                    self._take_settings(found)
                    for title in table.titles:
                        self._take_results([cell for cell in title.cells if self.book.ledger.is_open(cell)])
                self._read_table(table)
        return [
            block
            for block in self.blocks.values()
            if block.lines or (block.results and block.source.cell) or not self.sheet.is_named_so
        ]

    def _default_name(self) -> str:
        is_only = self.sheet.is_named_so and len(self.listed.names) == 1
        return self.listed.names[0] if is_only else self.listed.find(self.sheet.name) or self.sheet.name

    def _names_conditions(self, found: Found) -> bool:
        return any(
            self._condition_in(each)
            for row in found.rows
            if len(found.line(row)) <= 2
            for each in captions_of(found.line(row).values())
        )

    def _condition_in(self, caption: Caption) -> str | None:
        return stated_name(caption, _LABELS, self.book.vocabulary) or self.listed.find(caption.text)

    def _take_title(self, title: Caption, is_first: bool, has_column: bool) -> None:
        named = self._condition_in(title)
        is_voyage = len(title.cells) == 1 and _VOYAGE_WORDS & set(words(title.text)) and len(self.sheet.tables) > 1
        if is_first and named and not self.listed.find(named) and self.listed.find(self.sheet.name):
            return
        if (named or (is_voyage and self.sheet.is_named_so)) and not has_column:
            self.book.ledger.use(_naming(title, named or title.text))
            self._start(named or title.text, title.source)
        elif len(title.cells) == 1 and len(self.sheet.tables) > 1 and (not is_first or self._is_group_name(title.text)):
            self.group, self.starts_section = title.text.rstrip(":"), True
            if self.sheet.is_named_so and not has_column and not self._is_group_name(title.text):
                self.book.log.warn(
                    f'This was read as a heading within "{self.name}". If it starts a condition, type "Condition:"'
                    " before it.",
                    title.source,
                )

    def _start(self, name: str, source: Source) -> None:
        if name != self.name:
            self.group = None
        self.name, self.source = name, source

    def _block(self) -> Block:
        return self.blocks.setdefault(name_key(self.name), Block(self.name, self.source))

    def _take_settings(self, found: Found) -> None:
        """Settings may stand above a condition's own table. Whatever else stands there is left alone."""
        above = self.sheet.grid.only({cell.row for cell in found.titles})
        view, pairs = find_items(above, CONDITION_SETTINGS, self.book, may_run_across=False)
        if known := [pair for pair in pairs if pair.heading and pair.value and pair.label in found.titles]:
            block = self._block()
            block.settings = block.settings or Items(CONDITION_SETTINGS, self.book)
            block.settings.add(view, known)
        reader = self.book.headings(CONDITION_SETTINGS)
        misspelt = [
            pair for pair in pairs if not pair.heading and reader.nearest(pair.label.text) and len(pair.label.text) > 6
        ]
        Items(CONDITION_SETTINGS, self.book).add(view, misspelt)

    def _read_table(self, table: Table) -> None:
        rows, self.rows = list(table.rows()), {}
        for at, row in enumerate(rows):
            self._read_row(row, rows[at + 1 : at + 2])
        for row, line in with_moments(table, {row: block.lines[row] for row, block in self.rows.items()}).items():
            self.rows[row].lines[row] = line
        whose = "" if table.get("condition") or len(self.blocks) > 1 else f' of "{self.name}"'
        table.describe(f"loads{whose}: {len(self.rows)} rows")

    def _read_row(self, row: Row, following: Sequence[Row]) -> None:
        if not self._follow_condition(row, following):
            return
        self.book.ledger.assign(row.cells, self.name)
        own = [cell for cell in row.cells if cell != row["condition"].cell]
        if len(own) > 1 and sum(map(is_numeric, own)) == 1 and water_density_in(own[0], own[1], self.book):
            return  # no load: the ledger holds it against the condition's
        with self.book.log.about(self.name):
            name = row["name"].text() or row["compartment"].text() or total_label(row)
            line = load_line(row, name, self.group, self.loads.compartment_of(row, name))
            has_level = any(row[each.key] for each in AMOUNTS)
            may_be_result = not (line.is_whole or line.is_open or has_level or line.hint in WORDED)
            if may_be_result and self._take_results(own):
                return
            if _has_figures(row) or (line.hint in WORDED and any(map(is_numeric, own))):
                self._add(row, line)
            else:
                self._take_text(row, line, following)

    def _take_results(self, cells: Sequence[Cell]) -> bool:
        if results := worked_results(cells, self.book, self.name):
            self._block().results += results
        return bool(results)

    def _follow_condition(self, row: Row, following: Sequence[Row]) -> bool:
        """Move on to the row's condition. False if there is no more to the row than that."""
        if not row.table.get("condition"):
            named = self._condition_in(row.caption) if len(row.cells) <= 2 else None
            if named:
                self._start(named, row.source)
                self.book.ledger.use(_naming(row.caption, named))
            return not named
        typed = row["condition"].text()
        if typed and len(row.cells) == 1 and (row.is_remark or not following or following[0]["condition"]):
            return False
        if typed and not (is_total_name(typed, self.book) and not (row["name"] or row["compartment"])):
            self._start(typed, row["condition"].source if typed != self.name else self.source)
        elif not self.blocks and self.source.cell is None and _has_figures(row):
            row["condition"].error("Which condition is this load in? Type its name.")
            return False
        return True

    def _add(self, row: Row, line: Line) -> None:
        block = self.rows[row] = self._block()
        block.lines[row] = replace(line, starts_section=self.starts_section or line.starts_section)
        self.starts_section = False
        if line.hint in WORDED:
            self.group = None
        elif row.index in row.table.found.grid.hidden_rows:
            self.book.log.warn("This row is hidden, and was counted. Delete it if it is not on board.", row.source)

    def _take_text(self, row: Row, line: Line, following: Sequence[Row]) -> None:
        """A row with no figures starts a section, is a note, or is a load that was left unfinished."""
        name = line.name or ("" if row["condition"] else row.caption.text)
        if not name or (is_total_name(name, self.book) and not line.is_open) or row.is_remark:
            return
        block = self.blocks.get(name_key(self.name))
        last = next(reversed(block.lines.values()), None) if block else None
        is_at_break = last is None or row.is_after_gap or last.hint in WORDED or not last.name
        is_set_apart = name.endswith(":") or (name.isupper() and not (last and last.name.isupper()))
        is_followed = bool(following) and not following[0].is_after_gap
        if (row["compartment"] and row.table.get("name")) or not (
            is_set_apart or not row["name"] or not row["condition"]
        ):
            self._add(row, line)
            return
        if not (is_set_apart or not row["name"] or (is_at_break and (self._is_group_name(name) or not is_followed))):
            self.book.log.slip(
                f'"{name}" has no weight, and was read as a heading. If it is a load, type its figures.',
                row["weight_t"].source,
                sure=not is_at_break and not (is_followed and self._is_group_name(name)),
            )
        self.group, self.starts_section = name.rstrip(":"), True

    def _is_group_name(self, name: str) -> bool:
        return set(words(self.book.vocabulary.translate(name))) <= _GROUP_WORDS


def _naming(caption: Caption, name: str) -> list[Cell]:
    """The cells of a caption that make up a condition's name."""
    return [cell for cell in caption.cells if cell.text in name]


def _has_figures(row: Row) -> bool:
    """A label with a colon needs two, or it is loose text with a figure for the ledger to question."""
    entries = [entry for column in row.table.columns if column.field.is_numeric and (entry := row.under(column))]
    if row.table.found.is_caption(row.index):
        return sum(entry.peek() is not None for entry in entries) > 1
    return bool(entries)


def read_load_sheets(sheets: Sequence[Sheet], book: Book, listed: Lookup, loads: LoadReader) -> list[Block]:
    return [block for sheet in sheets for block in _LoadSheet(sheet, book, listed, loads).read()]
