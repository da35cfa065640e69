"""Telling the totals in a list of weights from the weights, and checking them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from stabbatch.model.loading import Load
from stabbatch.reader.book import Book
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.tables.table import Row
from stabbatch.workbook.words import words

_TOTAL = re.compile(r"(?<![a-z])(sub[- ]?totals?|totals?|sum|σ|∑)(?![a-z])")
# These name a total on a loading sheet, and a single load on a short list.
_SUMMARIES = ({"deadweight"}, {"displacement"}, {"deadweight", "item"}, {"loaded", "displacement"})
_WHOLE_SHIP = frozenset(words("ship as loaded condition solid fluid corrected"))
_ANY_TOTAL = frozenset(words("deadweight displacement weight load grand")) | _WHOLE_SHIP
_NEAR_SHARE = 0.25
_MOST_ROWS_BELOW, _MOST_SECTIONS = 40, 40
_SAME_HEIGHT_M = 0.006


@dataclass(eq=False)
class Line:
    """A row that holds a weight, as far as it can be read without complaint."""

    row: Row
    name: str
    group: str | None
    weight_t: float | None
    vcg_m: float | None
    starts_section: bool = False

    @cached_property
    def is_summed(self) -> bool:
        cell = self.row["weight_t"].cell
        return cell is not None and cell.summed

    @cached_property
    def is_called_total(self) -> bool:
        return is_total_name(self.name, self.row.table.book)

    @cached_property
    def words(self) -> set[str]:
        return set(words(_TOTAL.sub(" ", self.row.table.book.vocabulary.translate(self.name))))


@dataclass(frozen=True)
class _Run:
    """Neighbouring loads, added up."""

    count: int = 0
    weight_t: float = 0.0
    moment_tm: float = 0.0
    unknown: int = 0  # weights that follow from a tank's filling
    lightships: int = 0
    is_below: bool = False

    def with_line(self, line: Line) -> "_Run":
        weight = line.weight_t or 0.0
        return _Run(
            self.count + 1,
            self.weight_t + weight,
            self.moment_tm + weight * (line.vcg_m or 0.0),
            self.unknown + (line.weight_t is None),
            self.lightships + ("lightship" in line.words),
            self.is_below,
        )

    def since(self, start: "_Run") -> "_Run":
        names = ("count", "weight_t", "moment_tm", "unknown", "lightships")
        return _Run(*(getattr(self, name) - getattr(start, name) for name in names))


def is_total_name(name: str, book: Book) -> bool:
    return bool(_TOTAL.search(book.vocabulary.translate(name)))


def without_totals(lines: Sequence[Line], lightship: Load | None, book: Book) -> list[Line]:
    """The lines of one condition that are loads."""
    loads: list[Line] = []
    so_far = _Run()
    starts = [so_far]  # where a total's range may begin
    for at, line in enumerate(lines):
        starts += [so_far] * line.starts_section
        runs = [so_far.since(start) for start in reversed([starts[0], *starts[1:][-_MOST_SECTIONS:]])]
        runs = [run for run in runs if run.count]
        if lightship and lightship.weight_t and so_far.count and not so_far.lightships:
            weight, moment = lightship.weight_t, lightship.weight_t * (lightship.vcg_m or 0.0)
            runs.append(so_far.since(_Run(-1, -weight, -moment, 0, -1)))
        below = _run_below(line, lines[at + 1 : at + _MOST_ROWS_BELOW])
        is_total = _Judge(line, [*runs, *below], so_far, loads[-1] if loads else None, book.log).is_total()
        if not is_total:
            loads.append(line)
            so_far = so_far.with_line(line)
        starts += [so_far] * (is_total or "lightship" in line.words)
    return loads


def _run_below(line: Line, following: Sequence[Line]) -> list[_Run]:
    """The rows under a total that stands at their head, if they come to about its weight."""
    run, stated = _Run(is_below=True), line.weight_t or 0.0
    for each in following:
        if each.weight_t is None or each.is_called_total or run.weight_t + each.weight_t > stated * 1.005:
            break
        run = run.with_line(each)
    return [run] if run.count > 1 and run.weight_t >= stated * 0.995 else []


@dataclass
class _Judge:
    line: Line
    runs: list[_Run]  # the ranges that a total here might cover, the nearest first
    above: _Run
    previous: Line | None
    log: ReadingLog

    def is_total(self) -> bool:
        line = self.line
        if line.is_called_total:
            return self._is_named_total()
        if line.words in _SUMMARIES:
            return self._is_summary()
        if line.weight_t is None or line.row["compartment"] or not self._matches:
            return False
        if line.is_summed:
            return True
        is_lone_blank = not line.name and self.previous is not None and bool(self.previous.name)
        if is_lone_blank or (line.words and (line.words <= _WHOLE_SHIP or line.words == set(words(line.group or "")))):
            return any(self._has_height_of(run) for run in self._matches)
        return self._is_unlabelled_total()

    @property
    def _stated_t(self) -> float:
        return self.line.weight_t or 0.0

    @cached_property
    def _matches(self) -> list[_Run]:
        near = [run for run in self.runs if abs(run.weight_t - self._stated_t) <= 0.005 * abs(self._stated_t) + 1e-9]
        return [run for run in near if not run.unknown and abs(run.weight_t - self._stated_t) <= self._rounding(run)]

    def _rounding(self, run: _Run) -> float:
        """Each of the figures may have been rounded as the total was."""
        typed = self.line.row["weight_t"]
        decimals = len(typed.cell.text.replace(",", ".").partition(".")[2]) if typed.cell else 0
        step = 10**-decimals * typed.column.unit.size
        return max(0.5 * step * (run.count + 1) ** 0.5, 2e-5 * abs(self._stated_t))

    def _has_height_of(self, run: _Run, within_m: float = 0.1) -> bool:
        vcg = self.line.vcg_m
        return vcg is None or not run.weight_t or abs(run.moment_tm / run.weight_t - vcg) < within_m

    @property
    def _nearest_t(self) -> float:
        return min((run.weight_t for run in self.runs), key=lambda total: abs(total - self._stated_t), default=0.0)

    @property
    def _is_near(self) -> bool:
        return abs(self._nearest_t - self._stated_t) <= _NEAR_SHARE * abs(self._stated_t)

    def _warn(self, text: str) -> None:
        self.log.slip(text, self.line.row["weight_t"].source, sure=False)

    def _differs(self) -> bool:
        """A total that is not ours is still a total."""
        if self.above.unknown:
            self.log.note("This total was not checked: some weights follow from a filling.", self.line.row.source)
        else:
            self._warn(
                f"This total is {self._stated_t:g} t, but its rows add up to {self._nearest_t:g} t, which is what was"
                " used. Check that no row is missing."
            )
        return True

    def _is_load(self) -> bool:
        self._warn(f'"{self.line.name}" is not the total of the rows above it, so it was counted as a load.')
        return False

    def _is_named_total(self) -> bool:
        line = self.line
        if self._matches or not line.weight_t:
            return True
        if self.above.count == self.above.lightships and line.vcg_m is not None and not self._is_near:
            return self._is_load() if self.above.count else False
        section = set(words(line.group or "")) | (self.previous.words if self.previous else set())
        if line.words <= _ANY_TOTAL or line.words & section or line.is_summed or self._is_near:
            return self._differs()
        line.row["name"].error(
            f'"{line.name}" is not the total of the rows above it. If it is a load, leave out the word "total".'
        )
        return True

    def _is_summary(self) -> bool:
        is_whole_ship = "displacement" in self.line.words
        if self.above.count == (0 if is_whole_ship else self.above.lightships):
            return any(run.is_below and self._has_height_of(run) for run in self._matches)
        if self._matches or not self.line.weight_t:
            return True
        if is_whole_ship or self.line.is_summed or (self._is_near and not self.above.unknown):
            return self._differs()
        if not self.above.unknown:
            return self._is_load()
        self.line.row["name"].error(
            'Is this the total of the rows above, or a load? Call it "Total deadweight", or give the load another name.'
        )
        return True

    def _is_unlabelled_total(self) -> bool:
        """Under any name, a row is a total when both its weight and its height follow from several unlike rows."""
        line, source = self.line, self.line.row["weight_t"].source
        is_like_neighbour = self.previous is not None and self.previous.vcg_m == line.vcg_m
        for run in self._matches:
            if run.count > 1 and not is_like_neighbour and self._is_mean_of_unlike(run):
                self._warn(
                    f'"{line.name}" adds up the {run.count} rows next to it, so it was read as their total and not'
                    ' counted. Put "Total" in its name.'
                )
                return not self.log.is_confirmed(source)
        return False

    def _is_mean_of_unlike(self, run: _Run) -> bool:
        vcg = self.line.vcg_m
        if vcg is None:
            return not run.is_below
        is_same_throughout = abs(run.moment_tm - vcg * run.weight_t) < 1e-9 * abs(run.moment_tm)
        return self._has_height_of(run, _SAME_HEIGHT_M) and not (run.is_below and is_same_throughout)
