"""What holds for the whole of one workbook while it is read."""

from dataclasses import dataclass, field
from functools import cached_property

from stabbatch.model.features.frames import Frames
from stabbatch.reader.cells.datums import Datum
from stabbatch.reader.cells.numbers import decimal_marks
from stabbatch.reader.cells.vocabulary import Vocabulary
from stabbatch.reader.ledger import Ledger
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.tables.headings import HeadingReader
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.grid import Grid
from stabbatch.workbook.units import Dimension, Unit


@dataclass
class Book:
    grids: list[Grid]
    log: ReadingLog
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    # From Vessel, which is read first:
    datum: Datum = field(default_factory=Datum)
    units: dict[Dimension, Unit] = field(default_factory=dict)
    lpp_m: float | None = None
    table_density_t_m3: float | None = None
    frames: Frames = field(default_factory=Frames)
    # Found along the way:
    inferred_marks: set[str] = field(default_factory=set)  # decimal marks that the size of a figure has shown
    _marks: dict[str, set[str]] = field(default_factory=dict)
    _readers: dict[tuple[Layout, Vocabulary], HeadingReader] = field(default_factory=dict)

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.log)

    def headings(self, layout: Layout) -> HeadingReader:
        key = (layout, self.vocabulary)
        if key not in self._readers:
            self._readers[key] = HeadingReader(*key)
        return self._readers[key]

    def decimal_marks(self, sheet: str | None = None) -> set[str]:
        """The decimal marks known to be in use on one sheet, or on any."""
        if not self._marks:
            self._marks = {grid.name: decimal_marks(grid.cells()) for grid in self.grids}
        return self._marks[sheet] if sheet else set().union(*self._marks.values())
