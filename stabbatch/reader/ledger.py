"""The fate of every figure on every sheet: used, proved, set aside, or else unexplained.

A figure is used when a sheet's reader takes it from its entry, so a reader cannot lose one by passing over a row or a
column: whatever is left when the ledger is closed is unexplained.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from stabbatch.model.ledger import Fate, Uncounted
from stabbatch.model.messages import Source
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.log import ReadingLog
from stabbatch.workbook.grid import Cell, Fault, Grid

Place = tuple[str, int, int]

_MOST_CELLS_NAMED, _MOST_CONDITIONS_NAMED, _LISTED_CELLS = 100, 20, 6
_WAY_OUT = 'or type its cell and "ignore" on the Names sheet'


def is_figure(cell: Cell) -> bool:
    """A zero can bear on nothing."""
    figure = figure_in(cell)
    return isinstance(cell.value, Fault) or (figure is not None and figure.value != 0)


@dataclass(frozen=True)
class _UnreadColumn:
    text: str
    source: Source
    cells: Sequence[Cell]


class Ledger:
    def __init__(self, log: ReadingLog) -> None:
        self.log = log
        self._uncounted: dict[Place, Uncounted] = {}
        self.ignored: set[Source] = set()  # cells that Names has taken off their sheets
        self.ignored_names: set[str] = set()  # folded
        self._settled: set[Place] = set()
        self._offered: set[Place] = set()
        self._columns: dict[str, list[_UnreadColumn]] = {}
        self._conditions: dict[str, dict[Place, str]] = {}

    def use(self, cells: Iterable[Cell]) -> None:
        """Also for the cells of a column that cannot bear on a result."""
        self._settled.update(cell[:3] for cell in cells)

    def offer(self, cells: Iterable[Cell]) -> None:
        """Cells under a known heading, which the sheet's reader has yet to take."""
        self._offered.update(cell[:3] for cell in cells)

    def leave_out(self, cells: Sequence[Cell], name: str, why: str, fate: Fate, condition: str | None = None) -> None:
        """A row that is not counted. The report lists it."""
        self.use(cells)
        addresses = tuple(cell.source.cell or "" for cell in cells)
        self._uncounted.setdefault(cells[0][:3], Uncounted(cells[0].sheet, addresses, name, why, fate, condition))

    def uncounted(self, grids: Sequence[Grid]) -> tuple[Uncounted, ...]:
        """In the order of the workbook."""
        order = {grid.name: at for at, grid in enumerate(grids)}
        return tuple(self._uncounted[at] for at in sorted(self._uncounted, key=lambda at: (order[at[0]], *at[1:])))

    def unread_column(self, text: str, source: Source, cells: Sequence[Cell]) -> None:
        """`text` is said at the close, unless the column's figures have been proved by then."""
        self._columns.setdefault(source.sheet or "", []).append(_UnreadColumn(text, source, cells))

    def assign(self, cells: Iterable[Cell], condition: str) -> None:
        """These cells can touch this condition only."""
        for cell in cells:
            self._conditions.setdefault(cell.sheet, {})[cell[:3]] = condition

    def is_open(self, cell: Cell) -> bool:
        return cell[:3] not in self._settled

    def close(self, grid: Grid, may_bear: Callable[[Cell], bool] | None) -> None:
        """Report what is left on a sheet. With no `may_bear`, nothing on it can make a ship look safer unseen."""
        for column in self._columns.pop(grid.name, ()):
            self._close_column(column, may_bear)
        left = [cell for cell in grid.cells() if cell[:3] not in self._settled]
        if may_bear is None:
            self._list(
                [cell for cell in left if isinstance(cell.value, float | Fault) and cell[:3] not in self._offered]
            )
            return
        left = [cell for cell in left if may_bear(cell)]
        for cell in left[:_MOST_CELLS_NAMED]:
            mend = "Complete its row" if cell[:3] in self._offered else "Move it into the table"
            self._stop(f"This was not used, and may bear on the result. {mend}, {_WAY_OUT}.", cell.source, [cell])
        if rest := left[_MOST_CELLS_NAMED:]:
            self._stop(f"{len(rest)} more figures on this sheet were not used.", rest[0].source, rest)
        rows: dict[int, list[Cell]] = {}
        for cell in left[:_MOST_CELLS_NAMED]:
            rows.setdefault(cell.row, []).append(cell)
        for cells in rows.values():
            self.leave_out(cells, " ".join(cell.text for cell in cells), "no part of a table", "unexplained")

    def _close_column(self, column: _UnreadColumn, may_bear: Callable[[Cell], bool] | None) -> None:
        left = [cell for cell in column.cells if self.is_open(cell)]
        if bearing := [cell for cell in left if may_bear and may_bear(cell)]:
            self._stop(column.text, column.source, bearing)
        elif left:
            self.log.warn(column.text, column.source)
        self.use(left)

    def _stop(self, text: str, source: Source, cells: Sequence[Cell]) -> None:
        """For the conditions of the cells' rows, or else for those of the sheet, or else for all."""
        known = self._conditions.get(cells[0].sheet, {})
        touched = dict.fromkeys(known.get(cell[:3]) for cell in cells)
        if None in touched:
            touched = dict.fromkeys(known.values())
        for condition in touched if 0 < len(touched) <= _MOST_CONDITIONS_NAMED else [None]:
            with self.log.about(condition):
                self.log.unexplained(text, source)

    def _list(self, unread: Sequence[Cell]) -> None:
        if unread:
            listed = ", ".join(cell.source.cell or "" for cell in unread[:_LISTED_CELLS])
            more = f" and {len(unread) - _LISTED_CELLS} more" if len(unread) > _LISTED_CELLS else ""
            report = self.log.warn if more else self.log.note
            report(f"Figures outside the tables were not read: {listed}{more}.", Source(unread[0].sheet))
