"""The limit chart: adequate and deficient regions, the summer line and every condition."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import inf
from operator import attrgetter

import numpy as np
from markupsafe import Markup

from stabbatch.model.results import LimitPoint, Results, TrimLimits
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.axes import ABOVE_FOR_MARKS, BELOW, LEFT, Axes, Scale
from stabbatch.writers.charts.svg import PAGE_WIDTH, Box, Line, Point, Sheet, Style
from stabbatch.writers.charts.symbols import Entry, Marker, add_key, dot
from stabbatch.writers.numbers import decimals_for, fixed


@dataclass(frozen=True)
class _Form:
    title: str
    actual: str  # the condition's own figure
    is_ceiling: bool


_FORMS = {
    "max_kg_m": _Form("KG, corrected (m)", "loading.kg_fluid_m", True),
    "min_gm_m": _Form("GM, corrected (m)", "gm_m", False),
    "max_deadweight_moment_tm": _Form("Deadweight moment (t·m)", "loading.deadweight_moment_tm", True),
}
_LIMIT = Style(svg.NAVY, 1.5)
_ALSO = Style(svg.NAVY, 1.0, "6 2")
_TRIM_STYLES = [Style(ink, 0.7, dash) for dash in ("3 2", "1 1.5") for ink in (svg.INK, svg.GREEN, svg.RED)]
_ADEQUATE, _DEFICIENT = Style(svg.GREEN, 0.5, fill=svg.PALE_GREEN), Style(svg.GRID, 0.3, fill=svg.PALE_RED)
_NO_VERDICT = "condition has no full verdict"
_MARKERS = {
    "condition passes": dot(svg.GREEN, svg.GREEN),
    "condition fails": Marker(3, Style(svg.RED, fill=svg.RED), 3.4),
    _NO_VERDICT: Marker(4, Style(svg.INK, 0.8, fill=svg.WHITE), 3.0),
}
_STANDINGS = {"pass": "condition passes", "fail": "condition fails"}


def limit_chart(
    results: Results,
    points: Sequence[LimitPoint],
    forms: Sequence[str],
    height: float = 235.0,
    with_key: bool = True,
    by_trim: Sequence[TrimLimits] = (),
) -> Markup:
    """A panel for each of `forms`, the fields of the points to plot. Conditions are numbered as in the summary.

    With `by_trim`, the points are the envelope of those curves. The rules and an approved table both bind, so a chart
    of either shows the other, and is adequate only within both.
    """
    is_approved = points is results.limits.approved
    adequate = ", ".join(["adequate", *results.limits.provisos(is_approved=is_approved)])
    also, also_name = (
        (results.limits.envelope or results.limits.points, "limit from the rules")
        if is_approved
        else (results.limits.approved, "approved limit")
    )
    thin = [(curve, _TRIM_STYLES[place % len(_TRIM_STYLES)]) for place, curve in enumerate(by_trim)]
    sheet, width = Sheet(PAGE_WIDTH, height), PAGE_WIDTH / len(forms)
    top = ABOVE_FOR_MARKS if results.limits.summer_displacement_t else 5.0
    key: list[Entry] = []
    for index, form in enumerate(forms):
        box = Box(index * width + LEFT, top, (index + 1) * width - 14, height - BELOW)
        others = [(run, style) for curve, style in thin for run in _runs(curve.points, form)]
        bounds = _runs(also, form)
        key = _draw_panel(sheet, box, results, _runs(points, form), bounds, _FORMS[form], others, adequate)
        key = [(also_name, _ALSO), *key] if bounds else key
    if with_key:
        lines = [(f"trim {curve.trim_m:+.4g} m" if curve.trim_m else "even keel", style) for curve, style in thin]
        regions = [(adequate, _ADEQUATE), ("deficient", _DEFICIENT)]
        add_key(sheet, [("envelope" if thin else "limit", _LIMIT), *lines, *regions, *key], LEFT)
    return sheet.svg()


def _runs(points: Sequence[LimitPoint], form: str) -> list[Line]:
    """The curve is broken where there is no limit."""
    return [
        [(point.displacement_t, getattr(point, form)) for point in run]
        for is_known, run in groupby(points, lambda point: getattr(point, form) is not None)
        if is_known
    ]


def _draw_panel(
    sheet: Sheet,
    box: Box,
    results: Results,
    runs: Sequence[Line],
    bounds: Sequence[Line],
    form: _Form,
    others: Sequence[tuple[Line, Style]],
    adequate: str,
) -> list[Entry]:
    summer_t = results.limits.summer_displacement_t
    loaded = [
        (number, (each.loading.displacement_t, actual), _STANDINGS.get(each.status, _NO_VERDICT))
        for number, each in enumerate(results.conditions, 1)
        if each.loading and (actual := attrgetter(form.actual)(each)) is not None
    ]
    shown = [*(point for run in runs for point in run), *(place for _, place, _ in loaded)]
    first_t, last_t = (runs[0][0][0], runs[-1][-1][0]) if runs else (0.0, 0.0)
    beside = [part for bound in bounds if (part := _between(bound, first_t, last_t))]
    others = [*others, *((part, _ALSO) for part in beside)]
    shown += [point for run, _ in others for point in run]
    axes = Axes(sheet, box, *_scales(shown, summer_t, box))
    safe, unsafe = (axes.y.low, axes.y.high) if form.is_ceiling else (axes.y.high, axes.y.low)
    allowed = _allowed(runs, bounds, summer_t, is_ceiling=form.is_ceiling)
    for lines, edge, style in (([*runs, *beside], unsafe, _DEFICIENT), (allowed, safe, _ADEQUATE)):
        for line in lines:
            axes.area([*line, (line[-1][0], edge), (line[0][0], edge)], style)
    if summer_t:
        axes.area([(summer_t, safe), (axes.x.high, safe), (axes.x.high, unsafe), (summer_t, unsafe)], _DEFICIENT)
    axes.grid()
    axes.frame("Displacement (t)", form.title)
    if summer_t:
        axes.marks([(summer_t, "summer", f"{fixed(summer_t, decimals_for(summer_t, 5, 3))} t")])
    for run, style in others:
        axes.curve(run, style)
    for run in runs:
        axes.curve(run, _LIMIT)
        dot(svg.NAVY, svg.NAVY, 1.1).draw(sheet, [axes.at(*point) for point in run])
    key = _draw_conditions(axes, loaded)
    axes.labels.inside(_places_towards(axes, allowed, safe), adequate.upper(), svg.GREEN, bold=True)
    axes.labels.inside(_places_towards(axes, runs, unsafe), "DEFICIENT", svg.RED, bold=True)
    return key


def _scales(points: Line, summer_t: float | None, box: Box) -> tuple[Scale, Scale]:
    displacements, values = [x for x, _ in points] + [summer_t or points[0][0]], [y for _, y in points]
    room = 0.12 * (max(values) - min(values)) or 0.1 * abs(values[0])
    return (
        Scale.over([min(displacements), 1.01 * max(displacements)], int(box.width / 30)),
        Scale.over([max(min(values) - room, min(0.0, 1.2 * min(values))), max(values) + room], int(box.height / 18)),
    )


def _allowed(runs: Sequence[Line], bounds: Sequence[Line], summer_t: float | None, *, is_ceiling: bool) -> list[Line]:
    """The edge of the adequate region: up to the summer line, and only where the other limit reaches too."""
    if bounds:
        runs = [_stricter(run, bound, is_ceiling=is_ceiling) for run in runs for bound in bounds]
    return [part for run in runs if len(part := _between(run, 0.0, summer_t or inf)) > 1]


def _stricter(first: Line, second: Line, *, is_ceiling: bool) -> Line:
    """Where both reach, with a corner wherever they cross."""
    start, end = max(first[0][0], second[0][0]), min(first[-1][0], second[-1][0])
    xs = sorted({x for x, _ in (*first, *second) if start <= x <= end})
    gaps = [(x, _height(first, x) - _height(second, x)) for x in xs]
    xs += [x0 + (x1 - x0) * gap0 / (gap0 - gap1) for (x0, gap0), (x1, gap1) in pairwise(gaps) if gap0 * gap1 < 0]
    return [(x, (min if is_ceiling else max)(_height(first, x), _height(second, x))) for x in sorted(xs)]


def _between(run: Line, start: float, end: float) -> Line:
    if not run:
        return []
    start, end = max(start, run[0][0]), min(end, run[-1][0])
    return [(x, _height(run, x)) for x in sorted({start, end, *(x for x, _ in run)}) if start <= x <= end]


def _height(run: Line, at: float) -> float:
    return float(np.interp(at, [x for x, _ in run], [y for _, y in run]))


def _draw_conditions(axes: Axes, loaded: Sequence[tuple[int, Point, str]]) -> list[Entry]:
    key: list[Entry] = []
    for words, marker in _MARKERS.items():
        if places := [axes.at(*place) for _, place, standing in loaded if standing == words]:
            marker.draw(axes.sheet, places)
            axes.labels.reserve(places)
            key.append((words, marker))
    for number, place, _ in loaded:
        axes.labels.beside(axes.at(*place), str(number), bold=True)
    return key


def _places_towards(axes: Axes, runs: Sequence[Line], edge: float) -> list[Point]:
    """Halfway from the limit to an edge of the chart, where there is most room first."""
    middles = [((x0 + x1) / 2, (y0 + y1) / 2) for run in runs for (x0, y0), (x1, y1) in pairwise(run)]
    middles.sort(
        key=lambda point: -abs(axes.y.share(point[1]) - axes.y.share(edge)) + abs(axes.x.share(point[0]) - 0.5)
    )
    return [axes.at(x, (y + edge) / 2) for x, y in middles]
