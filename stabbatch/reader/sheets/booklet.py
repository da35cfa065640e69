"""The Text sheet, and the choice of the report's sections."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from stabbatch.model.features.booklet import ALWAYS_PRINTED, SHORT_FORM, Booklet, Paragraph, TextSection
from stabbatch.model.messages import did_you_mean
from stabbatch.model.ship import Understood
from stabbatch.reader.book import Book
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.companions import Companions
from stabbatch.reader.tables.prose import text_headings
from stabbatch.workbook.catalogue.booklet import REPORT_SECTIONS, TEXT
from stabbatch.workbook.catalogue.fields import Field
from stabbatch.workbook.grid import Cell, Fault, extent
from stabbatch.workbook.words import alternatives, words

_UNTITLED = "General"
_LEFT_OUT = re.compile(r"(?:(?:all|full) )?(?:no|not|without|except|but) |- ?", re.IGNORECASE)


def read_booklet(sheets: Sequence[Sheet], companions: Companions) -> Booklet:
    book = companions.items.book
    paragraphs: dict[str, list[Paragraph]] = {}
    topics: dict[str, list[str]] = {}
    first_cells: dict[str, Cell] = {}
    for sheet in sheets:
        for title, heading, covered, paragraph in _rows(sheet, book, companions):
            if heading:
                first_cells.setdefault(title, heading)
            paragraphs.setdefault(title, []).extend([paragraph] if paragraph else [])
            topics.setdefault(title, []).extend(covered)
    for title, cell in first_cells.items():
        if not paragraphs[title]:
            book.log.note(f'The section "{title}" is not printed, as it has no paragraph or picture.', cell.source)
    text = [
        TextSection(title, tuple(its), tuple(dict.fromkeys(topics[title]))) for title, its in paragraphs.items() if its
    ]
    return Booklet(tuple(text), *_chosen_sections(companions.items[REPORT_SECTIONS.key], book))


def _rows(
    sheet: Sheet, book: Book, companions: Companions
) -> Iterator[tuple[str, Cell | None, list[str], Paragraph | None]]:
    grid, title = sheet.grid, _UNTITLED
    headings = text_headings(grid, book)
    top = headings["section"].row
    book.ledger.use(cell for cell in grid.cells() if cell.row >= top)
    rows = [row for row in sorted(grid.rows) if row > top]
    # A column under a heading that is not ours may hold remarks that were never meant for the report.
    foreign = {cell.column: cell for cell in grid.line(top) if cell not in headings.values()}
    for heading in foreign.values():
        book.log.note(f'The column "{heading.text}" is not printed. Clear its heading to print it.', heading.source)
    for row in rows:
        line = {place: cell for place, cell in grid.rows[row].items() if place not in foreign}
        known = {key: cell for key, heading in headings.items() if (cell := line.pop(heading.column, None))}
        for cell in (*known.values(), *line.values()):
            if isinstance(cell.value, Fault):
                book.log.warn(f"This cell holds {cell.value}, and is printed so. Mend it.", cell.source)
        title = known["section"].text if "section" in known else title
        covered = [topic] if (topic := _choice(TEXT["section"], title, book)) else []
        covered += _covered(known["covers"], book) if "covers" in known else []
        yield title, known.get("section"), covered, _paragraph(known, line, headings, companions)
    if rows:
        cells = extent([cell for cell in grid.cells() if cell.row >= top])
        book.log.understood.append(Understood(grid.name, cells, f"text: {len(rows)} rows"))


def _paragraph(
    known: Mapping[str, Cell], further: Mapping[int, Cell], headings: Mapping[str, Cell], companions: Companions
) -> Paragraph | None:
    first = known.get("paragraph")
    # A blank between the cells of a table's row keeps its place.
    start = max(cell.column for cell in headings.values()) + 1
    places = sorted({*further, *range(start, max(further, default=0) + 1)})
    texts = tuple(_as_typed(cell) for cell in (first, *map(further.get, places)))
    named = known.get("picture")
    if first and not (named or further) and companions.names_a_picture(first):
        named, texts = first, ()
    if named is None:
        return Paragraph(texts) if any(texts) else None
    picture = companions.picture(named)
    return Paragraph(texts if any(texts) else (), picture, is_missing=picture is None)


def _as_typed(cell: Cell | None) -> str:
    if cell is None:
        return ""
    if isinstance(cell.value, str):
        return "\n".join(cell.value.strip().splitlines())
    return f"{100 * cell.value:.10g} %" if cell.percent and isinstance(cell.value, float) else cell.text


def _covered(cell: Cell, book: Book) -> Iterator[str]:
    for name in filter(None, map(str.strip, cell.text.split(";"))):
        if topic := _choice(TEXT["covers"], name, book):
            yield topic
        else:
            guess = did_you_mean(name, TEXT["covers"].options)
            book.log.warn(f'"{name}" is not known for Covers, and counts for nothing.{guess}', cell.source)


def _choice(field: Field, text: str, book: Book) -> Any:
    """By its words in any order, but for a number such as a heading may start with."""

    def key(name: str) -> frozenset[str]:
        return frozenset(word for word in words(name) if not word.isdigit())

    typed = key(book.vocabulary.translate(text))
    return next((value for value, names in field.choices.items() if typed in map(key, alternatives(names))), None)


def _chosen_sections(entry: Entry, book: Book) -> tuple[tuple[str, ...] | None, tuple[str, ...]]:
    """Those asked for, and those left out. A word that is not known leaves the report whole."""
    only: list[str] = []
    without: list[str] = []
    for typed in entry.names(r"[;,+\n]"):
        is_left_out = _LEFT_OUT.match(typed)
        name = typed[is_left_out.end() :] if is_left_out else typed
        whole = _choice(REPORT_SECTIONS, name, book)
        sections = [whole] if whole else [_choice(REPORT_SECTIONS, part, book) for part in name.split(" and ")]
        if not all(sections):
            guess = (
                did_you_mean(name, REPORT_SECTIONS.options) or f" Type any of: {', '.join(REPORT_SECTIONS.options)}."
            )
            book.log.warn(f'"{name}" is no section of the report, so the full report is printed.{guess}', entry.source)
            return None, ()
        (without if is_left_out else only).extend(sections)
    if set(without) & set(ALWAYS_PRINTED):
        book.log.note("The summary and the warnings are printed in every report.", entry.source)
    only += SHORT_FORM if "short" in only else ()
    return (None if not only or "full" in only else tuple(only)), tuple(without)
