"""The Frames sheet, or else the one frame spacing on Vessel."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from stabbatch.model.features.frames import Frames
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.item_lists import Items
from stabbatch.reader.tables.table import tables_of
from stabbatch.workbook.words import fold

_PREFIX = re.compile(r"^(?:frame|frm|fr|#)\.? ?")
# Spacings along one ship differ by less than this factor.
_UNEVEN = 2.5

_Known = tuple[float, float, Source]  # number, x and the cell of x


def read_frames(sheets: Sequence[Sheet], book: Book, items: Items) -> Frames:
    known: list[_Known] = []
    typed_spacings: list[tuple[float, Entry]] = []
    for table in tables_of(sheets, book):
        count = len(known)
        for row in table.rows():
            number, x_m = _bare(row["frame"]).need(), row["x"].need()
            if number is not None and x_m is not None:
                known.append((number, x_m, row["x"].source))
                typed_spacings.append((number, row["spacing_m"]))
        table.describe(f"frames: {len(known) - count}")
    spacing = items["frame_spacing_m"]
    if not known:
        spacing_m = spacing.number()
        return Frames((0.0, 1.0), (0.0, spacing_m), True, spacing.source) if spacing_m else Frames()
    if spacing:
        book.log.note("The Frames sheet is used in place of this spacing.", spacing.source)
    known = sorted({(number, x_m): (number, x_m, source) for number, x_m, source in known}.values(), key=lambda k: k[0])
    if len(known) < 2:
        book.log.error("One frame gives no spacing. Type at least the first frame and the last.", known[0][2])
        return Frames()
    if not _run_evenly(known, book):
        return Frames()
    numbers, places_m, sources = zip(*known, strict=True)
    frames = Frames(numbers, places_m, source=sources[0])
    for number, entry in typed_spacings:
        _check_spacing(frames, number, entry)
    return frames


def _check_spacing(frames: Frames, number: float, entry: Entry) -> None:
    """Offices type it on the first row of its run, or on the last."""
    if not (typed_m := entry.number()):
        return
    here_m, beside = frames.x_m(number) or 0.0, (frames.x_m(number + step / 2) for step in (-1, 1))
    if all(x_m is None or abs(2 * abs(x_m - here_m) - typed_m) > 0.001 for x_m in beside):
        entry.error(f"By their x, the frames beside {number:g} are not {typed_m:g} m apart. Correct one of the two.")


def _bare(entry: Entry) -> Entry:
    if entry.cell is None or not isinstance(entry.cell.value, str):
        return entry
    return replace(entry, cell=entry.cell._replace(value=_PREFIX.sub("", fold(entry.cell.value))))


def _run_evenly(known: list[_Known], book: Book) -> bool:
    """Whether the frames follow one another. A spacing that stands out is reported, but may be right."""
    for (number, _, first), (again, _, source) in pairwise(known):
        if number == again:
            book.log.error(f"Frame {number:g} is also given at {first.cell}, differently. Keep one of the two.", source)
            return False
    spacings_m = [(after[1] - before[1]) / (after[0] - before[0]) for before, after in pairwise(known)]
    usual_m = median(spacings_m)
    for spacing_m, (before, after) in zip(spacings_m, pairwise(known), strict=True):
        run = f"From frame {before[0]:g} to {after[0]:g}"
        if spacing_m * usual_m <= 0:
            book.log.error(f"{run} x does not run on as it does elsewhere. Correct one of the two rows.", after[2])
            return False
        if not 1 / _UNEVEN < spacing_m / usual_m < _UNEVEN:
            text = f"{run} the spacing is {abs(spacing_m):.3f} m, and elsewhere {abs(usual_m):.3f} m. Check both rows."
            book.log.slip(text, after[2], sure=False)
    length_m = abs(known[-1][1] - known[0][1])
    if book.lpp_m and length_m > 2 * book.lpp_m:
        text = f"The frames span {length_m:g} m, but Lpp is {book.lpp_m:g} m. Check the unit in the heading."
        book.log.error(text, known[-1][2])
    return True
