"""The Text sheet as the report sets it: paragraphs, tables and pictures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from io import BytesIO
from itertools import groupby

from PIL import Image

from stabbatch.model.features.booklet import Paragraph, TextSection
from stabbatch.writers.charts.svg import PAGE_WIDTH
from stabbatch.writers.pdf.files import Files, read_picture
from stabbatch.writers.pdf.tables import widths_for_words

_TALLEST_PT = 580.0  # leaves room for a heading and a caption on Letter paper
_POINTS_A_PIXEL = 0.75
_PIXELS = 3200  # a general arrangement must bear zooming


@dataclass(frozen=True)
class Block:
    rows: tuple[tuple[str, ...], ...]  # a paragraph is one cell; a picture's are its caption
    widths_pt: tuple[float, ...] = ()  # of a table's columns
    is_picture: bool = False
    address: str | None = None  # None for a picture that is missing
    width_pt: float | None = None


@dataclass(frozen=True)
class SetSection:
    title: str
    blocks: tuple[Block, ...]
    topics: tuple[str, ...]


def set_text(sections: Sequence[TextSection], files: Files, notes: list[str]) -> list[SetSection]:
    """The pictures go into `files`. A section that lacks one is not counted as giving its topics."""
    found = []
    for section in sections:
        blocks = tuple(_blocks(section.paragraphs, files, notes))
        is_whole = all(block.address for block in blocks if block.is_picture)
        found.append(SetSection(section.title, blocks, tuple(f"text.{each}" for each in section.topics if is_whole)))
    return found


def _blocks(paragraphs: Sequence[Paragraph], files: Files, notes: list[str]) -> Iterator[Block]:
    def is_row(paragraph: Paragraph) -> bool:
        return len(paragraph.texts) > 1 and not (paragraph.picture or paragraph.is_missing)

    for is_table, group in groupby(paragraphs, is_row):
        if is_table:
            lines = [each.texts for each in group]
            count = max(map(len, lines))
            rows = tuple((*line, *[""] * (count - len(line))) for line in lines)
            yield Block(rows, tuple(widths_for_words(rows)))
        else:
            for each in group:
                yield _picture(each, files, notes) if each.picture or each.is_missing else Block((each.texts,))


def _picture(paragraph: Paragraph, files: Files, notes: list[str]) -> Block:
    path, caption = paragraph.picture, (paragraph.texts,)
    content = read_picture(path, _PIXELS) if path else None
    if content is None:
        if path:
            notes.append(f'The picture "{path.name}" is left out of the PDF: it cannot be read as PNG, JPEG or SVG.')
        return Block(caption, is_picture=True)
    files.pictures[address := f"picture-{len(files.pictures) + 1}"] = content
    if "svg" in content[1]:
        return Block(caption, is_picture=True, address=address)
    with Image.open(BytesIO(content[0])) as picture:
        width_pt = picture.width * min(_POINTS_A_PIXEL, PAGE_WIDTH / picture.width, _TALLEST_PT / picture.height)
    return Block(caption, is_picture=True, address=address, width_pt=width_pt)
