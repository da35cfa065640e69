"""What the result sheets share: their names, their tops and their links."""

from collections.abc import Iterable, Mapping, Sequence

from stabbatch.model.messages import Source
from stabbatch.model.results import Results
from stabbatch.model.ship import RESULT_SHEET_MARK
from stabbatch.workbook.grid import Grid
from stabbatch.writers.excel.layout.cells import Entry, Shown, cell_of, link, styled
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.style import NAVY, SMALL, TITLE
from stabbatch.writers.excel.layout.text import SheetNames, cell_address

# A label and ten figures: the grid of every sheet that holds several tables.
WORKSHEET_WIDTHS = (31, *[10.5] * 10)

_VERDICT_COLUMNS = 2


class Book:
    def __init__(
        self, results: Results, taken: Iterable[str], copied_as: Mapping[str, str], grids: Sequence[Grid]
    ) -> None:
        self.results = results
        self.grids = {grid.name: grid for grid in grids}
        self.copied_as = copied_as  # the name here of each of the user's sheets
        self.contents: dict[Sheet, str] = {}  # with a line on what each holds
        self._names = SheetNames(taken)
        self.summary_name = self._names.take("Summary")

    def add(
        self,
        name: str,
        about: str,
        widths: Sequence[float] = WORKSHEET_WIDTHS,
        title: str | None = None,
        verdict: Shown | None = None,
    ) -> Sheet:
        sheet = self.start(self._names.take(name), widths, title or name, verdict)
        self.contents[sheet] = about
        return sheet

    def start(self, name: str, widths: Sequence[float], title: str, verdict: Shown | None) -> Sheet:
        """The first row, by which a result sheet is known, and the title."""
        results, sheet = self.results, Sheet(name, widths)
        sheet.footer = f"{results.name}, stabbatch {results.version}, {results.created:%Y-%m-%d %H:%M}"
        sheet.paper = results.ship.vessel.title_block.paper if results.ship else "A4"
        sheet.tab_colour = verdict.look["fill"] if verdict else NAVY
        back = None if name == self.summary_name else styled(link(self.summary_name, self.summary_name), align="right")
        mark = cell_of(f"{RESULT_SHEET_MARK}: {results.name}", SMALL._replace(wrap=False), len(widths) - 1)
        sheet.line(mark, cell_of(back, SMALL))
        if verdict:
            sheet.line(
                cell_of(title, TITLE, len(widths) - _VERDICT_COLUMNS),
                cell_of(styled(verdict, size=12), TITLE._replace(ink="000000"), _VERDICT_COLUMNS),
            )
        else:
            sheet.text(title, TITLE)
        return sheet

    def place(self, source: Source) -> Entry:
        """A link to one of the user's cells."""
        if source.sheet is None or source.sheet not in self.copied_as or self.grids[source.sheet].hidden:
            return str(source) or None
        return link(str(source), self.copied_as[source.sheet], cell_address(source.cell) or "A1")
