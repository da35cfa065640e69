"""Which lines of a list are totals, which are items, and which could be either."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from math import fsum, isclose

from stabbatch.model.messages import Source
from stabbatch.model.tally import TANK_CENTRE_M, WORDED, Line, Typed
from stabbatch.model.tally.agreement import Difference, centre_difference, difference

_MOST_ROWS, _MOST_SECTIONS = 60, 40
_NEAR_SHARE, _LIKE_SHARE, _LIKE_CENTRE_M = 0.25, 0.1, 0.05
_TELLING_DIGITS, _LONG_ODDS = 4, 50.0


@dataclass(frozen=True)
class Finding:
    line: Line
    is_counted: bool = True
    is_total: bool = False  # every figure agrees
    is_doubtful: bool = False
    difference: Difference | None = None  # from the nearest run of rows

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
        return (
            f'"{line.name}" {figures}. It was {"" if self.is_counted else "not "}counted. If it is a total, correct it'
            f' or its rows, or type "{line.place.sheet}!{row}:{row}" and "ignore" on the Names sheet. If it is not,'
            " give it another name."
        ), source


@dataclass(frozen=True)
class _Run:
    """Rows that a total might cover."""

    rows: Sequence[Line]
    is_section: bool = True  # it starts where a section does
    is_next: bool = True  # it adjoins the total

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
        if line.hint not in ("whole", "summary"):
            spans += [*((start, end) for start in range(max(0, end - _MOST_ROWS), end)), *pairwise(starts)]
        if line.hint == "part" and line.amount:  # as in a summary at the foot of the list
            spans += [
                (start, stop)
                for start, stop in combinations(range(max(0, end - _MOST_ROWS), end), 2)
                if stop - start > 1 and isclose(self.amounts[stop] - self.amounts[start], line.amount, rel_tol=0.005)
            ]
        for start, stop in dict.fromkeys(spans):
            off = abs(self.amounts[stop] - self.amounts[start] - line.amount)
            if start < stop and (is_worded or off <= _LIKE_SHARE * abs(line.amount)):
                yield _Run(self.items[start:stop], start in self.starts, stop == end)
        if is_worded:
            yield from (_Run([row for row in self.items[start:] if not row.is_lightship]) for start in starts[:3])
            groups = dict.fromkeys(row.group for row in self.items if row.group and line.hint == "part")
            yield from (_Run([row for row in self.items if row.group == group], is_next=False) for group in groups)
        yield from _runs_below(line, below, is_at_head=end in self.starts)

    def _worded(self, line: Line, below: Sequence[Line]) -> Finding:
        if not (line.amount or any(each.value for each in (*line.sums.values(), *line.moments))):
            return self._without_amount(line)
        runs = [run for run in self._runs(line, below) if run.bearing_on(line)]
        differences = [(run, difference(line, run.rows)) for run in runs]
        for run, differs in differences:
            # One row and its twin may be a pair of loads, unless that row is a whole section with a weight.
            is_sure = len(run.bearing_on(line)) > 1 or not line.is_whole or (run.is_section and line.amount)
            if differs is None and is_sure:
                return Finding(line, is_counted=False, is_total=True)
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
        is_doubtful, is_apart = False, len(self.items) in self.starts
        for run in self._runs(line, below):
            rows = run.bearing_on(line)
            if not rows or any(row.size is None for row in rows):
                continue
            is_sibling = any(_are_siblings(line.name, row.name) for row in rows)
            is_hinted = line.hint == "maybe" and not is_sibling
            if (differs := difference(line, run.rows)) is None:
                is_no_chance = _is_no_chance(line, rows)
                is_sure = len(rows) > 1 and (is_hinted or (is_no_chance and run.is_section))
                if not is_sibling and (is_sure or ((is_apart or not run.is_next) and _is_named_for(line, run))):
                    return Finding(line, is_counted=False, is_total=True)
                is_likely = (len(rows) > 1 and not is_sibling) or is_hinted or is_no_chance
                is_doubtful |= run.is_next and is_likely
            elif run.is_section and run.is_next and len(rows) > 1 and not is_sibling:
                is_doubtful |= _is_like_total(line, rows, has_its_size=differs.typed is not line.size)
        return Finding(line, is_doubtful=is_doubtful)


def _runs_below(line: Line, below: Sequence[Line], is_at_head: bool) -> Iterator[_Run]:
    """The rows under a total that stands at their head."""
    rows, amount = [], 0.0
    for row in below if line.amount > 0 else ():
        if row.hint in WORDED:
            continue
        rows.append(row)
        amount += row.amount
        if row.size is None or amount > (1 + _LIKE_SHARE) * line.amount:
            return
        if amount >= (1 - _LIKE_SHARE) * line.amount:
            yield _Run(list(rows), is_section=is_at_head and len(rows) > 1)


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
    """Equal rows either side of a third agree with it by symmetry. Otherwise the odds grow with each typed digit."""
    odds = _LONG_ODDS if _has_telling_digits(line) else 1.0
    for key, typed in line.centres.items():
        places = [row.centres[key].value for row in rows if key in row.centres] or [0.0]
        odds *= max(1.0, (max(places) - min(places)) / (2 * (typed.slack + TANK_CENTRE_M)))
    return len({row.amount for row in rows}) > 1 and odds >= _LONG_ODDS


def _is_named_for(line: Line, run: _Run) -> bool:
    """A summary at the foot of the list repeats each section under its heading."""
    groups = {(row.group or "").casefold() for row in run.rows}
    return bool(line.name) and groups == {line.name.casefold()} and run.is_section


def _is_like_total(line: Line, rows: Sequence[Line], has_its_size: bool) -> bool:
    """A total that has gone stale, in its weight or in a centre."""
    if has_its_size and (line.hint == "maybe" or _has_telling_digits(line)):
        return True
    return _has_unlike_heights(line, rows) and not any(
        centre_difference(key, typed, rows, _LIKE_CENTRE_M) for key, typed in line.centres.items()
    )


def sift(lines: Sequence[Line], given: Sequence[Line] = ()) -> list[Finding]:
    """A finding for each line. `given` is on board too, as Vessel's lightship is, so a total may include it."""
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
            found = Finding(line, line.is_counted, found.is_total, found.is_doubtful, found.difference)
        findings.append(found)
        if found.is_counted:
            sieve.count(line)
        if line.is_lightship or not found.is_counted:
            sieve.start_section()
    return findings
