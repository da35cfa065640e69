"""Whether the figures of a total or a moment follow from its rows, within their rounding."""

from collections.abc import Sequence
from math import fsum, hypot
from typing import NamedTuple

from stabbatch.model.tally import TANK_CENTRE_M, Line, Typed


class Difference(NamedTuple):
    typed: Typed
    ours: float | None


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
        if found := centre_difference(key, typed, rows):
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


def centre_difference(key: str, typed: Typed, rows: Sequence[Line], more_m: float = 0.0) -> Difference | None:
    blank = Typed(0.0) if key == "tcg_m" else None
    sized = [(row.size, row.centres.get(key, blank)) for row in rows if row.size and row.amount]
    pairs = [(size, centre) for size, centre in sized if centre]
    whole = fsum(size.value for size, _ in pairs)
    if not whole or len(pairs) < len(sized):
        return Difference(typed, None)
    ours = fsum(size.value * centre.value for size, centre in pairs) / whole
    slacks = [
        abs(size.value) * min(_slack(centre, typed), TANK_CENTRE_M)
        + min(size.slack, 0.005 * abs(size.value)) * abs(centre.value - ours)
        for size, centre in pairs
    ]
    slack = _together(slacks) / abs(whole) + 0.005 + more_m
    fluid = ours + _free_surface_tm(rows) / whole * (key == "vcg_m")
    return None if _is_within(typed, ours, slack) or _is_within(typed, fluid, slack) else Difference(typed, ours)
