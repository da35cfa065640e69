"""Telling what each sheet holds, by its name or else by its tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import is_blank, is_numeric
from stabbatch.reader.cells.vocabulary import IGNORE
from stabbatch.reader.tables.finding import Found, find_tables
from stabbatch.reader.tables.heading_rows import UNNAMED
from stabbatch.reader.tables.item_lists import count_known, find_items
from stabbatch.reader.tables.pasted_text import pasted_offsets, split_pasted_lines, without_corner_zero
from stabbatch.reader.tables.prose import is_plainly_text, text_headings
from stabbatch.workbook.catalogue import sheets, vessel
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.catalogue.sheets import SHEET_KINDS, SheetKind
from stabbatch.workbook.grid import Grid
from stabbatch.workbook.words import alternatives, is_near, signature, squash, words

# Their headings are telling enough to know them on a sheet of any name.
_KNOWN_BY_HEADINGS = (
    *(sheets.SOUNDINGS, sheets.COMPARTMENTS, sheets.LOADS, sheets.KN, sheets.ANGLES, sheets.LIMITS),
    *(sheets.STRENGTH, sheets.HYDROSTATICS, sheets.OFFSETS, sheets.DAMAGE, sheets.VESSEL),
)
_ALWAYS_AS_NAMED = (sheets.HYDROSTATICS, sheets.KN, sheets.GZ, sheets.ANGLES, sheets.LIMITS, sheets.OPENINGS)
_IN_TITLES_OF_LOADS = (sheets.CONDITIONS, sheets.VESSEL, sheets.OPENINGS, sheets.WINDAGE)
_WEIGHTLESS = (sheets.OFFSETS, sheets.DAMAGE, sheets.CRITERIA, sheets.OPENINGS, sheets.WINDAGE)
_SEARCHED_ROWS, _SEARCHED_COLUMNS = 80, 40
_TITLE_CELLS = 4
_FEWEST_ITEMS, _MOST_FIGURES_AN_ITEM = 3, 3
_FEWEST_HEADINGS = 2
_FEWEST_UNNAMED = 4  # so many weights with no names are rather a table of displacements


@dataclass
class Sheet:
    grid: Grid
    kind: SheetKind
    tables: list[Found] = field(default_factory=list)
    is_named_so: bool = True  # its name is that of its kind, and so says nothing more

    @property
    def name(self) -> str:
        return self.grid.name


def kind_named(name: str) -> SheetKind | None:
    typed = signature(name.lstrip("0123456789.-) "))
    return next((kind for kind in SHEET_KINDS if typed in map(signature, kind.names)), None)


def sort_sheets(book: Book) -> list[Sheet]:
    """The sheets to read. Each of the others is reported."""
    found = [sheet for grid in book.grids if grid.rows and (sheet := _sort(grid, book))]
    shown = {sheet.kind for sheet in found if not sheet.grid.hidden}
    kept = []
    for sheet in found:
        where = Source(sheet.name)
        if sheet.grid.hidden and (sheet.kind in shown or not sheet.is_named_so):
            book.log.warn("This sheet is hidden and was ignored. Unhide it to have it read.", where)
            continue
        if sheet.grid.hidden:
            book.log.note(f"This sheet is hidden. It was read, as there is no other {sheet.kind.name} sheet.", where)
        kept.append(sheet)
    return kept


def _sort(grid: Grid, book: Book) -> Sheet | None:
    name = book.vocabulary.translate(grid.name)
    named = kind_named(name)
    if named is sheets.NAMES or kind_named(grid.name) is sheets.NAMES:
        return None
    if name != IGNORE and (text_headings(grid, book) if named is sheets.TEXT else is_plainly_text(grid, book)):
        if not grid.hidden:
            return Sheet(grid, sheets.TEXT)
        book.log.note("This sheet is hidden, so its text is not printed.", Source(grid.name))
        return None
    if name == IGNORE or signature(name) in map(signature, alternatives(sheets.PROSE_SHEETS)):
        book.log.note(
            "This sheet was not read" + (": the Names sheet says so." if name == IGNORE else "."), Source(grid.name)
        )
        if name != IGNORE and not grid.hidden and _as_kind(grid, sheets.LOADS, False, False, book):
            _report_unread(grid, None, book)
        return None
    corner = grid.corner(_SEARCHED_ROWS, _SEARCHED_COLUMNS)
    candidates = list(_candidates(grid, name, named, book))
    if named is not sheets.LOADS and (sheets.CONDITIONS, True) in candidates and _lists_conditions(corner, book):
        candidates = [each for each in candidates if each[0] is not sheets.LOADS]
    for kind, is_hinted in candidates:
        # A large sheet of something else is not searched through for each kind in turn.
        may_be = is_hinted or corner is grid or _as_kind(corner, kind, False, False, book)
        if may_be and (sheet := _as_kind(grid, kind, is_hinted, kind is named, book)):
            return sheet
    if named is sheets.TEXT:
        text = 'This text is not printed. Put the headings "Section" and "Paragraph" over its columns.'
        book.log.warn(text, Source(grid.name))
    like = named or _misspelt(name)
    _report_unread(grid, None if like is sheets.TEXT else like, book)
    return None


def _misspelt(name: str) -> SheetKind | None:
    return next(
        (kind for kind in SHEET_KINDS if any(is_near(squash(name), squash(each)) for each in kind.names[:1])), None
    )


def _candidates(grid: Grid, name: str, named: SheetKind | None, book: Book) -> Iterator[tuple[SheetKind, bool]]:
    """The kinds to try, each with whether the sheet's name or title points to it."""
    titles = [cell.text for cell in islice(grid.cells(), _TITLE_CELLS) if len(grid.rows[cell.row]) == 1]
    hinted = [named, _misspelt(name)]
    for text in (name, *map(book.vocabulary.translate, titles)):
        said = set(words(text))
        matches = [(len(each), kind) for kind in SHEET_KINDS for each in map(signature, kind.names) if said >= {*each}]
        hinted += [kind for _, kind in sorted(matches, key=lambda match: -match[0])]
    kinds = [kind for kind in dict.fromkeys(hinted) if kind and kind not in (sheets.NAMES, sheets.TEXT)]
    # A sheet of loads is often titled with the ship, the condition or the weather.
    weak = [kind for kind in kinds if kind is not named and kind in _IN_TITLES_OF_LOADS]
    if named is sheets.LIGHTSHIP:
        yield named, True
    if words(name) == ["lightship"] and all(sum(map(is_numeric, line.values())) < 2 for line in grid.rows.values()):
        yield sheets.VESSEL, True
    yield from ((kind, True) for kind in kinds if kind not in weak)
    if named in _ALWAYS_AS_NAMED or named is sheets.BONJEAN:
        return
    if weak and sheets.LOADS not in kinds:
        yield sheets.LOADS, False
    yield from ((kind, True) for kind in weak if kind is not sheets.VESSEL)
    yield from ((kind, kind in weak) for kind in _KNOWN_BY_HEADINGS if kind not in kinds or kind is sheets.VESSEL)


def _as_kind(grid: Grid, kind: SheetKind, is_hinted: bool, is_named: bool, book: Book) -> Sheet | None:
    if kind is sheets.VESSEL:
        pairs = find_items(grid, vessel.VESSEL, book)[1]
        # The headings and first row of any table would pass for a list.
        is_list = sum(map(is_numeric, grid.cells())) <= _MOST_FIGURES_AN_ITEM * len(pairs)
        is_known = count_known(pairs) >= (1 if is_hinted else _FEWEST_ITEMS)
        return Sheet(grid, kind, [], is_named) if is_named or (is_list and is_known) else None
    if kind is sheets.INCLINING and is_named:
        return Sheet(grid, kind)
    view = split_pasted_lines(grid)
    tables = find_tables(view, kind.layouts, book)
    if kind is sheets.OFFSETS and is_hinted and (headed := pasted_offsets(view, book.log, bool(tables))):
        tables = find_tables(headed, kind.layouts, book)
        book.ledger.use(grid.cells())
    if kind in (sheets.FRAMES, sheets.PARTS) and not all(_holds_nothing_else(table, kind) for table in tables):
        return None
    has_numbers_across = is_hinted and any(layout.across for layout in kind.layouts)
    bare = without_corner_zero(view) if has_numbers_across and not tables else None
    if bare and (tables := find_tables(bare[0], kind.layouts, book)):
        book.log.warn("This 0 was read as an empty corner, and its row as headings. Clear the cell.", bare[1].source)
        book.ledger.use([bare[1]])
    loads = find_tables(grid, sheets.LOADS.layouts, book) if kind is sheets.CONDITIONS else []
    if loads and not _lists_conditions(grid, book):
        return Sheet(grid, sheets.LOADS, loads, is_named)
    if not tables or not (is_named or all(_is_telling(table, kind, is_hinted) for table in tables[:1])):
        return None
    is_forced = (kind is sheets.LOADS or not is_named) and _suits_another_kind(tables[0], book)
    return None if is_forced else Sheet(grid, kind, tables, is_named)


def _suits_another_kind(table: Found, book: Book) -> bool:
    """Whether more of a table's headings are another kind's than its own."""
    own = sum(bool(head.heading) and not head.is_misspelt for head in table.heads)
    if table.layout.across or own == len(table.heads) or any(_names_rows(table, each.index) for each in table.heads):
        return False
    return _likeness([[head.text for head in table.heads]], book)[0] > own


def _likeness(lines: Sequence[Sequence[str]], book: Book) -> tuple[int, SheetKind]:
    """The kind that has a use for the most headings of any one line, and how many."""

    def count(layout: Layout, texts: Sequence[str]) -> int:
        headings = filter(None, map(book.headings(layout).read, texts))
        return len({each.field for each in headings if not each.field.is_passed_over and not each.is_bare})

    # Conditions takes any setting as a heading, and so is like everything.
    kinds = [kind for kind in SHEET_KINDS if kind not in (sheets.CONDITIONS, sheets.NAMES, sheets.TEXT)]
    counts = [(count(layout, texts), kind) for kind in kinds for layout in kind.layouts for texts in lines]
    return max(counts, key=lambda each: each[0], default=(0, sheets.LOADS))


def _lists_conditions(grid: Grid, book: Book) -> bool:
    """Whether the sheet is a list of conditions, and holds no loads.

    A cell under a setting is its value, and so heads nothing: "full" under Icing is no column of fills. Loads are
    looked for in the rest of the sheet, and need two headings there besides Condition, which both kinds have.
    """
    lists = find_tables(grid, sheets.CONDITIONS.layouts, book)
    values = {
        cell
        for table in lists
        for head in table.heads
        if head.heading and head.key != "condition"
        for cell in table.column(head.index)
        if not is_numeric(cell)
    }
    rows = {row: {at: cell for at, cell in line.items() if cell not in values} for row, line in grid.rows.items()}
    rest = replace(grid, rows={row: line for row, line in rows.items() if line})
    return bool(lists) and all(
        len({head.key for head in table.heads} - {None, "condition"}) < _FEWEST_HEADINGS
        for table in find_tables(rest, sheets.LOADS.layouts, book)
    )


def _is_telling(table: Found, kind: SheetKind, is_hinted: bool) -> bool:
    """Whether a table's headings leave no doubt about its kind, on a sheet whose name does."""
    keys = {head.key for head in table.heads if not head.is_misspelt}
    read = [head.index for head in table.heads if head.heading and not head.heading.field.is_passed_over]
    has_figures = any(is_numeric(cell) for place in read for cell in table.column(place))
    if not has_figures and kind not in _WEIGHTLESS and not is_hinted:
        return False
    if kind is sheets.INCLINING:
        return "distance_m" in keys
    if kind is sheets.LIGHTSHIP:  # under any other name, weights with ends are a condition's loads
        return False
    if kind is sheets.MARKS:  # any table may have an x, and a condition may be loaded "to the marks"
        return False
    if kind is sheets.STRENGTH:
        return any(key and key.endswith(("_kn", "_knm")) for key in keys)
    if kind is sheets.PARTS:
        return "effect" in keys
    if kind is sheets.COMPARTMENTS:
        has_box = "x_aft" in keys and bool(keys & {"z_top", "y_min"})
        return has_box or (bool(keys & {"x_aft", "capacity_m3"}) and not _has_amounts(table))
    if kind is sheets.SOUNDINGS:
        places = [head.index for head in table.heads if not (head.heading and head.heading.field.is_passed_over)]
        return is_hinted or not any(_names_rows(table, place) for place in places)
    if kind is sheets.LOADS:
        has_names = (
            is_hinted
            or len(table.rows) < _FEWEST_UNNAMED
            or any(_names_rows(table, at) for at in table.line(table.rows[0]))
        )
        return bool(keys & {"name", "compartment", "condition"}) or (
            has_names and not keys & {"sounding_m", "ullage_m"}
        )
    if kind in _WEIGHTLESS and _has_amounts(table):
        return False
    if is_hinted:
        return True
    return UNNAMED.key not in keys and (kind is not sheets.OFFSETS or "waterline" in keys)


def _holds_nothing_else(table: Found, kind: SheetKind) -> bool:
    """Offsets may stand on a sheet named Frames, and weights on one named Parts."""
    unknown = [head for head in table.heads if not head.heading and any(map(is_numeric, table.column(head.index)))]
    if kind is sheets.FRAMES:
        return not unknown
    return any(head.key == "effect" for head in table.heads) or not _has_amounts(table)


def _names_rows(table: Found, place: int) -> bool:
    return 2 * sum(not is_numeric(cell) and not is_blank(cell) for cell in table.column(place)) > len(table.rows)


def _has_amounts(table: Found) -> bool:
    return any({"weight", "fill", "full", "%"} & set(words(head.text)) for head in table.heads)


def _report_unread(grid: Grid, kind: SheetKind | None, book: Book) -> None:
    where = Source(grid.name, next(grid.cells()).source.cell)
    has_figures = any(map(is_numeric, grid.cells()))
    if grid.hidden or not (has_figures or (kind and kind.layouts and len(grid.rows) > 1)):
        book.log.note("This sheet was not read: it holds no known table.", Source(grid.name))
        return
    corner = grid.corner(_SEARCHED_ROWS, _SEARCHED_COLUMNS)
    lines = [[cell.text for cell in line.values() if not is_numeric(cell)] for line in corner.rows.values()]
    count, like = _likeness(lines, book)
    looks = (
        f'It looks like {like.name}: if so, name the tab "{like.name}", with the headings'
        f" {like.layouts[0].describe_needs()}. "
    ) * (count >= _FEWEST_HEADINGS and like is not kind)
    if kind and kind.layouts:
        is_beside_stability = kind in (sheets.LIGHTSHIP, sheets.BONJEAN, sheets.STRENGTH, sheets.MARKS)
        (book.log.unexplained if is_beside_stability else book.log.error)(
            f"No table of {kind.name} was found on this sheet. It needs a row of headings with"
            f" {kind.layouts[0].describe_needs()}. {looks}Your own words for them can go on the Names sheet.",
            where,
        )
        return
    # A table may hold loads, whatever its language. A stray figure or two cannot: a load has a weight and a height.
    is_table = looks or any(sum(map(is_numeric, line.values())) > 1 for line in grid.rows.values())
    (book.log.unexplained if is_table else book.log.warn)(
        f"This sheet was ignored: neither its name nor its headings settle what it is. {looks}On the Names sheet, type"
        ' its name with its meaning, or with "ignore".',
        Source(grid.name),
    )
