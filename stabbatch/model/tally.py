"""A list of weights, areas or volumes as typed, and the arithmetic that tells its totals from its items.

The reader sifts a list to learn what to count. The calculation sifts a condition's list again, with the weights and
centres of its tanks filled in, so one arithmetic serves both.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from math import fsum, hypot, isclose
from typing import Any, Literal, NamedTuple

from stabbatch.model.messages import NOWHERE, Source

# What a row's label suggests. "whole" is a bare Total, which must reach back to a section's start;
# "part" says what it is the total of; "summary", such as Deadweight, may also name a load;
# "maybe" has no name, or a SUM formula.
Hint = Literal["whole", "part", "summary", "maybe"]
WORDED: tuple[Hint, ...] = ("whole", "part", "summary")

_MOST_ROWS, _MOST_SECTIONS = 60, 40
_NEAR_SHARE, _LIKE_SHARE, _LIKE_CENTRE_M = 0.25, 0.1, 0.05
# A yard's tank tables and ours differ by about this much.
_TANK_SHARE, _TANK_CENTRE_M = 0.005, 0.02
_TELLING_DIGITS, _LONG_ODDS = 4, 50.0


class Typed(NamedTuple):
    """A figure in metres and tonnes, and how far it may have been rounded. One of ours has no source."""

    value: float
    slack: float = 0.0
    source: Source = NOWHERE


@dataclass(frozen=True, eq=False)
class Line:
    name: str
    source: Source
    size: Typed | None = None  # the weight, area or volume
    sums: Mapping[str, Typed] = field(default_factory=dict)  # other figures that add up
    centres: Mapping[str, Typed] = field(default_factory=dict)  # the height first
    moments: tuple[Typed, ...] = ()  # as they stand in their cells
    moment_units_tm: tuple[float, ...] = (1.0,)  # what their unit may be
    origins_m: tuple[float, ...] = (0.0,)  # and where their x may start
    hint: Hint | None = None
    group: str | None = None
    starts_section: bool = False
    is_whole: bool = True  # it has all that an item needs
    is_open: bool = False  # its compartment supplies what is not typed
    is_lightship: bool = False
    is_confirmed: bool = False  # "correct" on Names
    is_counted: bool | None = None  # once the reader has decided

    @classmethod
    def of(cls, load: Any, is_open: bool = False) -> "Line":
        """From a Load or a Weight."""
        share, length_m = (_TANK_SHARE, _TANK_CENTRE_M) if load.compartment else (0.0, 0.0)
        amounts = {key: getattr(load, key, None) for key in ("weight_t", "fsm_tm", "volume_m3", "vhm_m4", "inertia_m4")}
        sums = {key: Typed(value, share * abs(value)) for key, value in amounts.items() if value is not None}
        places = {key: getattr(load, key) for key in ("vcg_m", "lcg_m", "tcg_m")}
        centres = {key: Typed(value, length_m) for key, value in places.items() if value is not None}
        size = sums.pop("weight_t", None)
        return cls(load.name, load.source, size, sums, centres, is_open=is_open, is_lightship=load.is_lightship)

    @property
    def amount(self) -> float:
        return self.size.value if self.size else 0.0

    @property
    def place(self) -> Source:
        """The cell that a message about the whole row names."""
        return self.size.source if self.size and self.size.source.cell else self.source


@dataclass(frozen=True)
class WorkedResult:
    """A figure such as GM that a loading sheet works out for itself."""

    name: str
    quantities: frozenset[str]  # that its label suggests
    figure: Typed  # as it stands in its cell
    units: tuple[float, ...]  # the sizes that its unit may have
    origins_m: tuple[float, ...]


@dataclass(frozen=True)
class Tally:
    """One condition's rows on one sheet."""

    lines: tuple[Line, ...]
    results: tuple[WorkedResult, ...] = ()


class Difference(NamedTuple):
    typed: Typed
    ours: float | None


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


def difference(total: Line, rows: Sequence[Line]) -> Difference | None:
    """The first figure of a total that does not follow from the rows. What a tank has yet to supply is passed by."""
    is_open = any(row.is_open for row in rows)
    is_weighed = not any(row.is_open and row.size is None for row in rows)
    checks: list[tuple[Typed, float, float]] = []
    # A row for the free surface alone has a weight of nothing.
    if total.size and is_weighed and (total.amount or not any(each.value for each in total.sums.values())):
        checks.append((total.size, *_sum(total.size, [row.size for row in rows])))
    checks += [
        (typed, *_sum(typed, [row.sums.get(key) for row in rows])) for key, typed in total.sums.items() if not is_open
    ]
    for typed, ours, slack in checks:
        if not _is_within(typed, ours, slack):
            return Difference(typed, ours)
    if is_open:
        return None
    for key, typed in total.centres.items() if total.size is None or total.amount else ():
        if found := _centre_difference(key, typed, rows):
            return found
    return next((Difference(typed, None) for typed in total.moments if not is_moment(typed, total, rows)), None)


def is_moment(typed: Typed, line: Line, rows: Sequence[Line]) -> bool:
    """Whether a figure on a line is the rows' moment about one of the axes, either way round."""
    arms = [("vcg_m", 0.0), ("tcg_m", 0.0), *(("lcg_m", origin_m) for origin_m in line.origins_m)]
    for key, origin_m in dict.fromkeys([*arms, *((key, 0.0) for key in line.centres)]):
        pairs = [(row.size, row.centres.get(key, Typed(origin_m))) for row in rows if row.size]
        moment = fsum(size.value * (centre.value - origin_m) for size, centre in pairs)
        slack = _together(
            [abs(size.value) * centre.slack + size.slack * abs(centre.value - origin_m) for size, centre in pairs]
        )
        for ours in filter(None, (moment, moment + _free_surface_tm(rows) * (key == "vcg_m"))):
            if any(
                abs(abs(typed.value) * unit - abs(ours)) <= typed.slack * unit + slack + 5e-4 * abs(ours)
                for unit in line.moment_units_tm
            ):
                return True
    return False


def _free_surface_tm(rows: Sequence[Line]) -> float:
    return fsum(row.sums["fsm_tm"].value for row in rows if "fsm_tm" in row.sums)


def _is_within(typed: Typed, ours: float, slack: float) -> bool:
    return abs(typed.value - ours) <= typed.slack + slack + 2e-5 * abs(ours) + 1e-9


def _slack(part: Typed, total: Typed) -> float:
    """A row is taken to be rounded no more coarsely than its total."""
    return min(part.slack, total.slack) if part.source.cell else part.slack


def _together(slacks: Sequence[float]) -> float:
    """Three standard deviations of a sum of roundings, or the worst case if that is less."""
    return min(fsum(slacks), 1.75 * hypot(*slacks))


def _sum(total: Typed, parts: Sequence[Typed | None]) -> tuple[float, float]:
    given = [part for part in parts if part]
    return fsum(part.value for part in given), _together([_slack(part, total) for part in given])


def _centre_difference(key: str, typed: Typed, rows: Sequence[Line], more_m: float = 0.0) -> Difference | None:
    blank = Typed(0.0) if key == "tcg_m" else None
    sized = [(row.size, row.centres.get(key, blank)) for row in rows if row.size and row.amount]
    pairs = [(size, centre) for size, centre in sized if centre]
    whole = fsum(size.value for size, _ in pairs)
    if not whole or len(pairs) < len(sized):
        return Difference(typed, None)
    ours = fsum(size.value * centre.value for size, centre in pairs) / whole
    slacks = [
        abs(size.value) * min(_slack(centre, typed), _TANK_CENTRE_M)
        + min(size.slack, 0.005 * abs(size.value)) * abs(centre.value - ours)
        for size, centre in pairs
    ]
    slack = _together(slacks) / abs(whole) + 0.005 + more_m
    fluid = ours + _free_surface_tm(rows) / whole * (key == "vcg_m")
    return None if _is_within(typed, ours, slack) or _is_within(typed, fluid, slack) else Difference(typed, ours)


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
        odds *= max(1.0, (max(places) - min(places)) / (2 * (typed.slack + _TANK_CENTRE_M)))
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
        _centre_difference(key, typed, rows, _LIKE_CENTRE_M) for key, typed in line.centres.items()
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
