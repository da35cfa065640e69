"""PDF by plutoprint, which needs nothing from the system. Page numbers and bookmarks come from a first pass."""

import ctypes
import os
import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import plutoprint
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit, IndirectObject

from stabbatch.version import __version__
from stabbatch.writers.pdf.document import Document, Heading
from stabbatch.writers.pdf.files import BASE_URL, Files
from stabbatch.writers.pdf.text import css_string

# A heading within this many points of the paper's top edge opens its page.
_HEAD_ROOM = 90.0


class _Place(NamedTuple):
    page: int  # from 0
    top: float  # in points from the foot of the paper


class _Fetcher(plutoprint.ResourceFetcher):
    def __init__(self, files: Files) -> None:
        self._files = files

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        content, media_type = self._files.fetch(url) or (b"", "text/plain")
        return plutoprint.ResourceData(content, media_type, "utf-8")


def _show_fontconfig_its_settings() -> None:
    """plutoprint names their folder in UTF-8, but on Windows Fontconfig reads names in the system's code page.

    Windows converts a variable to that code page. The short form of the name, where the disk has one, fits them all.
    """
    settings = str(Path(plutoprint.__file__).with_name("fontconfig"))
    if sys.platform == "win32" and not settings.isascii():
        short = ctypes.create_unicode_buffer(1024)
        ctypes.windll.kernel32.GetShortPathNameW(settings, short, len(short))
        os.environ["FONTCONFIG_PATH"] = short.value or settings


_show_fontconfig_its_settings()


def render(document: Document) -> bytes:
    pdf = _laid_out(document, "")
    # The numbers go into cells of fixed width, so no page moves in the second pass.
    if document.headings:
        pdf = _laid_out(document, "\n".join(_paged_style(document, pdf)))
    writer, stream = PdfWriter(clone_from=pdf), BytesIO()
    _add_bookmarks(document, pdf, writer)
    writer.add_metadata({"/Creator": f"stabbatch {__version__}"})
    writer.write(stream)
    return stream.getvalue()


def _laid_out(document: Document, style: str) -> PdfReader:
    book, stream = plutoprint.Book(), BytesIO()
    book.custom_resource_fetcher = _Fetcher(document.files)
    book.load_html(document.html, user_style=style, base_url=BASE_URL)
    book.write_to_pdf_stream(stream)
    return PdfReader(stream)


def _places(document: Document, pdf: PdfReader) -> dict[Heading, _Place]:
    targets = pdf.named_destinations
    return {
        heading: _Place(pdf.get_destination_page_number(target) or 0, float(target.top or 0.0))
        for heading in document.headings
        if (target := targets.get(heading.anchor)) is not None
    }


def _paged_style(document: Document, pdf: PdfReader) -> Iterator[str]:
    """The contents' page numbers, and at the foot of each page the section in which it begins."""
    places = _places(document, pdf)
    for heading, place in places.items():
        yield f'a.page[href="#{heading.anchor}"]::after {{ content: "{place.page + 1}" }}'
    for index, page in enumerate(pdf.pages):
        first_line = (index, _HEAD_ROOM - float(page.mediabox.top))
        begun = [each for each, place in places.items() if each.level <= 2 and (place.page, -place.top) <= first_line]
        if begun:
            yield f"@page :nth({index + 1}) {{ @bottom-center {{ content: {css_string(begun[-1].running)} }} }}"


def _add_bookmarks(document: Document, pdf: PdfReader, writer: PdfWriter) -> None:
    parents: dict[int, IndirectObject] = {}
    for heading, place in _places(document, pdf).items():
        parents[heading.level] = writer.add_outline_item(
            title=f"{heading.number} {heading.title}",
            page_number=place.page,
            parent=parents.get(heading.level - 1),
            fit=Fit.xyz(top=place.top),
            is_open=heading.level == 1,
        )
