"""Sheets of loads: which condition each row belongs to, and which rows are only headings, notes or results."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup, name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.loading.load_rows import typed_weight
from stabbatch.reader.sheets.loading.totals import Line, is_total_name
from stabbatch.reader.tables.captions import Caption, captions_of, stated_name
from stabbatch.reader.tables.finding import Found
from stabbatch.reader.tables.item_lists import Items, find_items
from stabbatch.reader.tables.table import Row, Table, loose_texts
from stabbatch.workbook.catalogue.shared import CONDITION
from stabbatch.workbook.catalogue.vessel import CONDITION_SETTINGS
from stabbatch.workbook.words import words

_LABELS = " | ".join(CONDITION.names)
_VOYAGE_WORDS = frozenset(words("condition departure arrival"))
_GROUP_WORDS = frozenset(
    words(
        "cargo cargoes tanks ballast water fuel oil fresh diesel lube lub stores consumables liquids solids deadweight"
        " items holds deck miscellaneous misc other others constants fixed and containers bunkers weights dry"
    )
)
_RESULT_WORDS = frozenset(
    words("km kmt kg vcg lcg tcg gm gmt gom draft trim list heel mct tpc lcb lcf kb bm fsc fsm fs gz correction")
)


@dataclass
class Block:
    """The rows of one condition on one sheet."""

    name: str
    source: Source
    lines: list[Line] = field(default_factory=list)
    settings: Items | None = None


class _LoadSheet:
    def __init__(self, sheet: Sheet, book: Book, listed: Lookup) -> None:
        self.sheet, self.book, self.listed = sheet, book, listed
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
                self._read_table(table)
        return [block for block in self.blocks.values() if block.lines or not self.sheet.is_named_so]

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
            self.book.read_cells.update(title.cells)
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
        rows = list(table.rows())
        count = sum(self._read_row(row, rows[at + 1 : at + 2]) for at, row in enumerate(rows))
        whose = "" if table.get("condition") or len(self.blocks) > 1 else f' of "{self.name}"'
        table.describe(f"loads{whose}: {count} rows")

    def _read_row(self, row: Row, following: Sequence[Row]) -> bool:
        """Whether the row holds a weight."""
        if not self._follow_condition(row, following):
            return False
        with self.book.log.about(self.name):
            name = row["name"].text() or row["compartment"].text() or self._total_label(row)
            if not _has_figures(row):
                self._take_text(row, name, following)
            elif not self._is_result(row, name):
                self._add(row, name)
                return True
        return False

    def _follow_condition(self, row: Row, following: Sequence[Row]) -> bool:
        """Move on to the row's condition. False if there is no more to the row than that."""
        if not row.table.get("condition"):
            named = self._condition_in(row.caption) if len(row.cells) <= 2 else None
            if named:
                self._start(named, row.source)
            return not named
        typed = row["condition"].text()
        if typed and len(row.cells) == 1 and (row.is_remark or not following or following[0]["condition"]):
            return False
        if typed and not (is_total_name(typed, self.book) and not row["name"]):
            self._start(typed, row["condition"].source if typed != self.name else self.source)
        elif not self.blocks and self.source.cell is None and _has_figures(row):
            row["condition"].error("Which condition is this load in? Type its name.")
            return False
        return True

    def _total_label(self, row: Row) -> str:
        """The word "Total" often stands in another column than the items' names."""
        return next((cell.text for cell in row.cells if is_total_name(cell.text, self.book)), "")

    def _add(self, row: Row, name: str) -> None:
        is_start = self.starts_section or row.is_after_gap
        self._block().lines.append(
            Line(row, name, self.group, typed_weight(row, silently=True), row["vcg_m"].peek(), is_start)
        )
        self.starts_section = False
        if is_total_name(name, self.book):
            self.group = None
        elif row.index in row.table.found.grid.hidden_rows:
            self.book.log.warn("This row is hidden, and was counted. Delete it if it is not on board.", row.source)

    def _is_result(self, row: Row, name: str) -> bool:
        """Under the totals, a loading sheet goes on to KM, GM and drafts."""
        is_load = (
            (row["weight_t"].peek() is not None and row["vcg_m"].peek() is not None) or row["fill"] or row["fsm_tm"]
        )
        said = set(words(self.book.vocabulary.translate(name)))
        if is_load or not said & _RESULT_WORDS or not self._block().lines:
            return False
        self.book.log.note(f'"{name}" was read as a result worked out on the sheet, and not used.', row.source)
        return True

    def _take_text(self, row: Row, name: str, following: Sequence[Row]) -> None:
        """A row with no figures starts a section, is a note, or is a load that was left unfinished."""
        name = name or ("" if row["condition"] else row.caption.text)
        if not name or is_total_name(name, self.book) or row.is_remark:
            return
        lines = self.blocks[key].lines if (key := name_key(self.name)) in self.blocks else []
        is_at_break = not lines or row.is_after_gap or is_total_name(lines[-1].name, self.book)
        is_set_apart = name.endswith(":") or (name.isupper() and not any(each.name.isupper() for each in lines[-1:]))
        is_followed = bool(following) and not following[0].is_after_gap
        if (row["compartment"] and row.table.get("name")) or not (
            is_set_apart or not row["name"] or not row["condition"]
        ):
            self._add(row, name)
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


def _has_figures(row: Row) -> bool:
    return any(column.field.is_numeric and row.under(column) for column in row.table.columns) and not (
        row.table.found.is_caption(row.index)
    )


def read_load_sheets(sheets: Sequence[Sheet], book: Book, listed: Lookup) -> list[Block]:
    return [block for sheet in sheets for block in _LoadSheet(sheet, book, listed).read()]
