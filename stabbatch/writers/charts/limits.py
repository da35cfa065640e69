"""The limit chart: adequate and deficient regions, the summer line and every condition."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import attrgetter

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

    With `by_trim`, the points are the envelope of those curves.
    """
    is_intact = results.limits.intact_only and points is not results.limits.approved
    thin = [(curve, _TRIM_STYLES[place % len(_TRIM_STYLES)]) for place, curve in enumerate(by_trim)]
    sheet, width = Sheet(PAGE_WIDTH, height), PAGE_WIDTH / len(forms)
    top = ABOVE_FOR_MARKS if results.limits.summer_displacement_t else 5.0
    key: list[Entry] = []
    for index, form in enumerate(forms):
        box = Box(index * width + LEFT, top, (index + 1) * width - 14, height - BELOW)
        others = [(run, style) for curve, style in thin for run in _runs(curve.points, form)]
        key = _draw_panel(sheet, box, results, _runs(points, form), _FORMS[form], others, is_intact)
    if with_key:
        lines = [(f"trim {curve.trim_m:+.4g} m" if curve.trim_m else "even keel", style) for curve, style in thin]
        regions = [("adequate, intact only" if is_intact else "adequate", _ADEQUATE), ("deficient", _DEFICIENT)]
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
    form: _Form,
    others: Sequence[tuple[Line, Style]],
    is_intact: bool,
) -> list[Entry]:
    summer_t = results.limits.summer_displacement_t
    loaded = [
        (number, (each.loading.displacement_t, actual), _STANDINGS.get(each.status, _NO_VERDICT))
        for number, each in enumerate(results.conditions, 1)
        if each.loading and (actual := attrgetter(form.actual)(each)) is not None
    ]
    shown = [*(point for run in runs for point in run), *(place for _, place, _ in loaded)]
    shown += [point for run, _ in others for point in run]
    axes = Axes(sheet, box, *_scales(shown, summer_t, box))
    safe, unsafe = (axes.y.low, axes.y.high) if form.is_ceiling else (axes.y.high, axes.y.low)
    allowed = [part for run in runs if len(part := _up_to(run, summer_t)) > 1]
    for lines, edge, style in ((runs, unsafe, _DEFICIENT), (allowed, safe, _ADEQUATE)):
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
    axes.labels.inside(
        _places_towards(axes, allowed, safe), "ADEQUATE, INTACT ONLY" if is_intact else "ADEQUATE", svg.GREEN, bold=True
    )
    axes.labels.inside(_places_towards(axes, runs, unsafe), "DEFICIENT", svg.RED, bold=True)
    return key


def _scales(points: Line, summer_t: float | None, box: Box) -> tuple[Scale, Scale]:
    displacements, values = [x for x, _ in points] + [summer_t or points[0][0]], [y for _, y in points]
    room = 0.12 * (max(values) - min(values)) or 0.1 * abs(values[0])
    return (
        Scale.over([min(displacements), 1.01 * max(displacements)], int(box.width / 30)),
        Scale.over([max(min(values) - room, min(0.0, 1.2 * min(values))), max(values) + room], int(box.height / 18)),
    )


def _up_to(run: Line, last_t: float | None) -> Line:
    if last_t is None:
        return run
    crossing = [
        (last_t, y0 + (y1 - y0) * (last_t - x0) / (x1 - x0)) for (x0, y0), (x1, y1) in pairwise(run) if x0 < last_t < x1
    ]
    return [*(point for point in run if point[0] <= last_t), *crossing]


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
