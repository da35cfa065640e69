"""Which lines of a list are totals, which are items, and which could be either."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile
from math import fsum

from stabbatch.model.messages import Source
from stabbatch.model.tally import TANK_CENTRE_M, WORDED, Line, Typed
from stabbatch.model.tally.agreement import Difference, centre_difference, difference

_MOST_ROWS, _MOST_SECTIONS = 60, 40
_NEAR_SHARE, _LIKE_SHARE, _LIKE_CENTRE_M = 0.25, 0.1, 0.05
_TELLING_DIGITS, _LONG_ODDS = 4, 50.0
_LONGEST_ODDS = 2000.0  # where the centres alone must tell a total


@dataclass(frozen=True)
class Finding:
    line: Line
    is_counted: bool = True
    is_total: bool = False  # every figure agrees
    is_doubtful: bool = False
    difference: Difference | None = None  # from the nearest run of rows
    rows: Sequence[Line] = ()  # that a total covers

    @property
    def doubt(self) -> tuple[str, Source] | None:
        """What to tell the user, where the row can be neither counted nor dropped for certain."""
        line, differs = self.line, self.difference
        is_open = (self.is_total or self.is_doubtful) if self.is_counted else not self.is_total
        if line.is_confirmed or not is_open:
            return None
        source = differs.typed.source if differs and differs.typed.source.cell else line.place
        cell = f'"{line.place.sheet}!{line.place.cell}"'
        if self.is_counted and line.hint not in WORDED:
            return (
                f'"{line.name}" looks like a total of the rows next to it, but was counted. If it is a total, put'
                f' "Total" in its name. If it is not, type {cell} and "correct" on the Names sheet.'
            ), line.place
        figures = "does not follow from the rows next to it"
        if differs and differs.ours is not None:
            figures = f"has {differs.typed.value:.6g} here, but its rows give {differs.ours:.6g}"
        row = re.sub(r"\D", "", line.place.cell or "")
        way_out = f'type {cell} and "correct" there' if self.is_counted else "give it another name"
        return (
            f'"{line.name}" {figures}. It was {"" if self.is_counted else "not "}counted. If it is a total, correct it'
            f' or its rows, or type "{line.place.sheet}!{row}:{row}" and "ignore" on the Names sheet. If it is not,'
            f" {way_out}."
        ), source


@dataclass(frozen=True)
class _Run:
    """Rows that a total might cover."""

    rows: Sequence[Line]
    is_section: bool = True  # it starts where a section does
    is_next: bool = True  # it adjoins the total
    is_loose: bool = False  # it was picked from many for its weight, so that proves little

    @property
    def amount(self) -> float:
        return fsum(row.amount for row in self.rows)

    def bearing_on(self, total: Line) -> list[Line]:
        """A zero proves nothing."""
        keys = [] if total.amount else [key for key, typed in total.sums.items() if typed.value]
        if keys:
            return [row for row in self.rows if row.is_open or any(row.sums.get(key, Typed(0)).value for key in keys)]
        return [row for row in self.rows if row.amount or (row.is_open and row.size is None)]


class _Sieve:
    def __init__(self) -> None:
        self.given = 0  # how many of the items are from elsewhere
        self.items: list[Line] = []
        self.amounts = [0.0]  # of the items before each place
        self.starts = {0: None}  # of sections
        self.unsummed: Line | None = None  # the item where the next row of a summary at the foot should start

    def start_section(self) -> None:
        self.starts[len(self.items)] = None

    def count(self, line: Line) -> None:
        self.items.append(line)
        self.amounts.append(self.amounts[-1] + line.amount)

    def judge(self, line: Line, below: Sequence[Line]) -> Finding:
        if line.is_open:
            return Finding(line)
        if line.hint in WORDED:
            return self._worded(line, below)
        if line.is_confirmed or not line.amount:
            return Finding(line)
        return self._unworded(line, below)

    def _runs(self, line: Line, below: Sequence[Line]) -> Iterator[_Run]:
        end, is_worded = len(self.items), line.hint in WORDED
        starts = list(self.starts)
        starts = starts[:3] + starts[3:][-_MOST_SECTIONS:]
        spans = [(start, end) for start in reversed(starts)]
        if line.hint == "summary":
            spans = [(start, stop) for start, stop in spans if not self._leaves_loads_out(start)]
        if line.hint not in ("whole", "summary"):
            spans += [*((start, end) for start in range(max(0, end - _MOST_ROWS), end)), *pairwise(starts)]
        for start, stop in dict.fromkeys(spans):
            off = abs(self.amounts[stop] - self.amounts[start] - line.amount)
            if start < stop and (is_worded or start == starts[-1] or off <= _LIKE_SHARE * abs(line.amount)):
                yield _Run(self.items[start:stop], start in self.starts, stop == end)
        if line.hint not in ("whole", "summary"):
            for start, stop in (span for span in self._spans_weighing(line.amount) if span not in spans):
                yield _Run(self.items[start:stop], start in self.starts, is_next=False, is_loose=True)
        if is_worded:
            yield from (_Run([row for row in self.items[start:] if not row.is_lightship]) for start in starts[:3])
            groups = dict.fromkeys(row.group for row in self.items if row.group and line.hint == "part")
            yield from (_Run([row for row in self.items if row.group == group], is_next=False) for group in groups)
        elif end > self.given + 2 and self.items[-1].is_lightship:
            # The deadweight, by any name, in a summary at the foot that starts with the lightship.
            loads = _Run(self.items[:-1])
            if abs(loads.amount - line.amount) <= _LIKE_SHARE * abs(line.amount):
                yield loads
        yield from _runs_below(line, below, is_at_head=end in self.starts)

    def _leaves_loads_out(self, start: int) -> bool:
        """A summary that takes in the lightship is the whole ship, so no load may stand before its rows."""
        has_lightship = any(row.is_lightship for row in self.items[start:])
        return has_lightship and any(row.amount or row.is_open for row in self.items[self.given : start])

    def _spans_weighing(self, amount: float) -> Iterator[tuple[int, int]]:
        """Rows anywhere above, as a summary at the foot of the list may cover."""
        places = sorted(range(len(self.amounts))[-_MOST_ROWS:], key=self.amounts.__getitem__) if amount else []
        before, slack = [self.amounts[at] for at in places], 0.005 * abs(amount)
        for start, low in zip(places, before, strict=True):
            stops = places[bisect_left(before, low + amount - slack) : bisect_right(before, low + amount + slack)]
            yield from (
                (start, stop)
                for stop in stops
                if stop - start > 1 or (stop > start and self.items[start] is self.unsummed)
            )

    def _worded(self, line: Line, below: Sequence[Line]) -> Finding:
        if not (line.amount or any(each.value for each in (*line.sums.values(), *line.moments))):
            return self._without_amount(line)
        runs = [run for run in self._runs(line, below) if run.bearing_on(line)]
        differences = [(run, difference(line, run.rows)) for run in runs]
        for run, differs in differences:
            # One row and its twin may be a pair of loads, unless that row is a whole section with a weight.
            is_sure = len(run.bearing_on(line)) > 1 or not line.is_whole or (run.is_section and line.amount)
            if differs is None and is_sure:
                return Finding(line, is_counted=False, is_total=True, rows=run.rows)
        if not (runs or line.amount) and line.hint == "part" and set(line.sums) == {"fsm_tm"}:
            return Finding(line)  # the only free surface that the list has
        nearest, differs = min(differences, key=lambda each: abs(each[0].amount - line.amount), default=(None, None))
        is_near = nearest is not None and abs(nearest.amount - line.amount) <= _NEAR_SHARE * abs(line.amount)
        is_alone = not (is_near and nearest and not all(row.is_lightship for row in nearest.rows))
        if line.hint != "whole" and is_alone and not self._has_others(line, below):
            return Finding(line)
        if nearest is None and not any(each.amount or each.is_open for each in (*self.items, *below)):
            return Finding(line)
        is_load = line.is_whole and not is_near and not (line.hint == "whole" and line.amount and nearest)
        return Finding(line, is_counted=is_load, is_doubtful=True, difference=differs)

    def _without_amount(self, line: Line) -> Finding:
        """A total of nothing, or a row that only has the word in its name."""
        if line.size is None and line.centres:
            runs = (run for run in self._runs(line, ()) if len(run.bearing_on(line)) > 1)
            is_total = any(difference(line, run.rows) is None for run in runs)
            return Finding(line, is_counted=not is_total, is_total=is_total)
        last = self.items[-1:] if len(self.items) not in self.starts else []
        is_total = line.size is None or not any(row.amount for row in last)
        return Finding(line, is_counted=False, is_total=is_total)

    def _has_others(self, line: Line, below: Sequence[Line]) -> bool:
        """Whether there is anything but the lightship that the line could be the total of."""
        others = [*self.items[self.given :], *(below if line.hint != "summary" else ())]
        return bool(_Run([row for row in others if not row.is_lightship]).bearing_on(line))

    def _unworded(self, line: Line, below: Sequence[Line]) -> Finding:
        is_doubtful = self.unsummed is not None and not (line.starts_section or line.is_lightship)
        for run in self._runs(line, below):
            rows = run.bearing_on(line)
            if not rows or any(row.size is None for row in rows):
                continue
            is_sibling = any(_are_siblings(line.name, row.name) for row in rows)
            is_group = len(rows) > 1 and not is_sibling
            if (differs := difference(line, run.rows)) is not None:
                if run.is_section and run.is_next and is_group:
                    is_doubtful |= _is_like_total(line, run, has_its_size=differs.typed is not line.size)
            elif not is_sibling and self._is_surely_total(line, run):
                return Finding(line, is_counted=False, is_total=True, rows=run.rows)
            elif run.is_loose:
                is_doubtful |= is_group and _odds(line, rows) >= _LONGEST_ODDS
            elif run.is_next:
                is_doubtful |= is_group or (line.hint == "maybe" and not is_sibling) or _is_no_chance(line, rows)
        return Finding(line, is_doubtful=is_doubtful)

    def _is_surely_total(self, line: Line, run: _Run) -> bool:
        """Of a row that agrees with the run, and whose name does not say that it is a total."""
        rows = run.bearing_on(line)
        is_apart = len(self.items) in self.starts or not run.is_next
        if run.rows[0] is self.unsummed or (is_apart and _is_named_for(line, run)):
            return True
        if len(rows) < 2 or not (run.is_section or (line.hint == "maybe" and not run.is_loose)):
            return False
        odds = _odds(line, rows)
        if line.hint == "maybe" or run.is_loose:
            return line.hint == "maybe" or odds >= _LONGEST_ODDS
        if line.is_whole:  # where every centre is the same, only the weight speaks
            return odds > 1 and _is_no_chance(line, rows)
        return _is_no_chance(line, rows) or (odds >= 1 and run.is_next and all(row.is_whole for row in rows))


def _runs_below(line: Line, below: Sequence[Line], is_at_head: bool) -> Iterator[_Run]:
    """The rows under a total that stands at their head."""
    if is_at_head and line.hint not in WORDED:
        yield _Run(list(takewhile(lambda row: not (row.starts_section or row.hint), below)))
    yield from (_Run(rows, is_section=is_at_head and len(rows) > 1) for rows in _first_weighing(line, below))
    # A summary at the head of the list stands apart from its rows.
    for at in (at for at, row in enumerate(below) if at and row.starts_section and line.hint is None):
        yield from (_Run(rows, False, is_next=False, is_loose=True) for rows in _first_weighing(line, below[at:]))


def _first_weighing(line: Line, below: Sequence[Line]) -> Iterator[list[Line]]:
    rows, amount = [], 0.0
    for row in below if line.amount > 0 else ():
        if row.hint in WORDED:
            continue
        rows.append(row)
        amount += row.amount
        if row.size is None or amount > (1 + _LIKE_SHARE) * line.amount:
            return
        if amount >= (1 - _LIKE_SHARE) * line.amount:
            yield list(rows)


def _are_siblings(one: str, other: str) -> bool:
    """As "Tier 1" and "Tier 2" are, or two rows of one name."""
    first, second = (re.findall(r"\d+|[^\W\d_]+", name.casefold()) for name in (one, other))
    unlike = [pair for pair in zip(first, second, strict=False) if pair[0] != pair[1]]
    is_tag = all(a.isdigit() == b.isdigit() and max(len(a), len(b)) <= 3 for a, b in unlike)
    return bool(first) and len(first) == len(second) and len(unlike) < len(first) and is_tag


def _has_unlike_heights(line: Line, rows: Sequence[Line]) -> bool:
    key = next(iter(line.centres), "")
    heights = [row.centres[key].value for row in rows if key in row.centres]
    return bool(heights) and max(heights) - min(heights) > 4 * _LIKE_CENTRE_M


def _has_telling_digits(line: Line) -> bool:
    return len(f"{abs(line.amount):.6g}".replace(".", "").strip("0")) >= _TELLING_DIGITS


def _is_no_chance(line: Line, rows: Sequence[Line]) -> bool:
    return _odds(line, rows) >= (1.0 if _has_telling_digits(line) else _LONG_ODDS)


def _odds(line: Line, rows: Sequence[Line]) -> float:
    """Against the centres agreeing by chance. Equal rows either side of a third agree with it by symmetry."""
    odds = float(len({row.amount for row in rows}) > 1)
    for key, typed in line.centres.items():
        places = [row.centres[key].value for row in rows if key in row.centres] or [0.0]
        odds *= max(1.0, (max(places) - min(places)) / (2 * (typed.slack + TANK_CENTRE_M)))
    return odds


def _is_named_for(line: Line, run: _Run) -> bool:
    """A summary at the foot of the list repeats each section under its heading."""
    groups = {(row.group or "").casefold() for row in run.rows}
    return bool(line.name) and groups == {line.name.casefold()} and run.is_section


def _is_like_total(line: Line, run: _Run, has_its_size: bool) -> bool:
    """A total that has gone stale, in its weight or in a centre."""
    rows = run.bearing_on(line)
    if abs(run.amount - line.amount) > _LIKE_SHARE * abs(line.amount):
        return _odds(line, rows) >= _LONGEST_ODDS and not any(
            centre_difference(key, typed, rows) for key, typed in line.centres.items()
        )
    if has_its_size and (line.hint == "maybe" or _has_telling_digits(line)):
        return True
    return _has_unlike_heights(line, rows) and not any(
        centre_difference(key, typed, rows, _LIKE_CENTRE_M) for key, typed in line.centres.items()
    )


def sift(lines: Sequence[Line], given: Sequence[Line] = ()) -> list[Finding]:
    """A finding for each line. `given` is on board too, as Vessel's lightship is, so a total may include it."""
    findings = _sift(lines, given)
    doubted = {found.line for found in findings if found.doubt}
    suspects = {line for line in doubted if line.hint is None and line.is_counted is None}
    # A grand total that agrees only without the rows that look like subtotals proves that they are.
    if suspects and any(line.hint in WORDED for line in doubted):
        again = _sift([replace(line, hint="maybe") if line in suspects else line for line in lines], given)
        findings = findings if any(found.doubt for found in again) else again
    # And one that takes in a row such as "Total Oil drums", which is near no sum, proves that it is a load.
    covered = {row for found in findings for row in found.rows if row.hint == "part" and row.is_whole}
    return [replace(found, is_doubtful=False) if found.line in covered else found for found in findings]


def _sift(lines: Sequence[Line], given: Sequence[Line]) -> list[Finding]:
    sieve, findings = _Sieve(), []
    has_lightship = any(line.is_lightship for line in lines)
    for line in (each for each in given if not (each.is_lightship and has_lightship)):
        sieve.count(line)
        if line.is_lightship:
            sieve.start_section()
    sieve.given = len(sieve.items)
    for at, line in enumerate(lines):
        if line.starts_section or not at or line.group != lines[at - 1].group or line.is_lightship:
            sieve.start_section()
        found = sieve.judge(line, lines[at + 1 : at + _MOST_ROWS])
        if line.is_counted is not None:
            found = replace(found, is_counted=line.is_counted)
        findings.append(found)
        if found.is_counted:
            sieve.count(line)
        last = found.rows[-1] if found.rows and line.hint is None and not found.is_counted else None
        sieve.unsummed = next((after for row, after in pairwise(sieve.items if last else ()) if row is last), None)
        if line.is_lightship or not found.is_counted:
            sieve.start_section()
    return findings
