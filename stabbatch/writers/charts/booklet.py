"""Hydrostatic curves, cross curves, Bonjean curves and the inclining plot."""

from collections.abc import Sequence
from itertools import cycle
from math import ceil

from markupsafe import Markup

from stabbatch.model.results import Bonjean, CrossCurve, Hydrostatics, IncliningResult
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.axes import BELOW, LEFT, Axes, Scale, single_axes
from stabbatch.writers.charts.labels import LEADER, spread
from stabbatch.writers.charts.svg import PAGE_WIDTH, TEXT_SIZE, Box, Line, Sheet, Style
from stabbatch.writers.charts.symbols import Entry, Marker, add_key, dot

_PANELS = {
    "Displacement (t)": {"displacement_t": ""},
    "KB and KM (m)": {"km_m": "KM", "kb_m": "KB"},
    "LCB and LCF (m from AP)": {"lcb_m": "LCB", "lcf_m": "LCF"},
    "TPC (t/cm)": {"tpc_t_per_cm": ""},
    "MCT (t·m/cm)": {"mct_tm_per_cm": ""},
    "Form coefficients": {"cb": "Cb", "cp": "Cp", "cw": "Cw", "cm": "Cm"},
}
_PANEL_HEIGHT, _PANEL_GAP, _PANELS_ACROSS = 175.0, 30.0, 3
_PENS = [Style(colour, 1.0, dash) for colour, dash in zip(cycle((svg.NAVY, svg.BLUE)), svg.DASHES)]
_MOST_CROSS_CURVES = 14


def hydrostatic_chart(rows: Sequence[Hydrostatics]) -> Markup | None:
    """Small panels on one scale of draft, each with a true scale of its own."""
    panels = {
        title: lines
        for title, names in _PANELS.items()
        if (lines := {label: line for name, label in names.items() if len(line := _against_draft(rows, name)) > 1})
    }
    if not panels:
        return None
    sheet = Sheet(PAGE_WIDTH, _PANEL_HEIGHT * ceil(len(panels) / _PANELS_ACROSS))
    drafts, across = Scale.over(row.draft_m for row in rows), min(len(panels), _PANELS_ACROSS)
    pitch = (PAGE_WIDTH - LEFT - 12 + _PANEL_GAP) / across
    for index, (title, lines) in enumerate(panels.items()):
        left, top = LEFT + index % across * pitch, index // across * _PANEL_HEIGHT
        box = Box(left, top + 5, left + pitch - _PANEL_GAP, top + _PANEL_HEIGHT - BELOW)
        axes = Axes(sheet, box, Scale.over((x for line in lines.values() for x, _ in line), 5), drafts)
        axes.grid()
        axes.frame(title, None if index % across else "Draft (m)")
        for line, pen in zip(lines.values(), _PENS, strict=False):
            axes.curve(line, pen)
        for (label, line), pen, share in zip(lines.items(), _PENS, (0.7, 0.4, 0.55, 0.8), strict=False):
            if label:
                axes.labels.beside(axes.at(*line[int(share * len(line))]), label, pen.stroke)
    return sheet.svg()


def _against_draft(rows: Sequence[Hydrostatics], name: str) -> Line:
    return [
        (value, row.draft_m) for row in rows if (value := getattr(row, name)) is not None and row.draft_m is not None
    ]


def cross_curve_chart(curves: Sequence[CrossCurve]) -> Markup | None:
    """KN against displacement, with each curve's angle at its end."""
    by_heel: dict[float, list[tuple[float, float]]] = {}
    for curve in curves:
        for heel_deg, kn_m in curve.kn:
            by_heel.setdefault(heel_deg, []).append((curve.displacement_t, kn_m))
    lines = {heel: line for heel, line in sorted(by_heel.items()) if heel and len(line) > 1}
    if len(lines) > _MOST_CROSS_CURVES:
        lines = {heel: line for heel, line in lines.items() if heel % 10 == 0 or heel in (5, 15, 25)}
    if not lines:
        return None
    points = [point for line in lines.values() for point in line]
    levers = Scale.over([0, *(y for _, y in points)], 10)
    axes = single_axes(PAGE_WIDTH, 290, Scale.over((x for x, _ in points), 12), levers, right=36)
    axes.grid()
    axes.frame("Displacement (t)", "KN (m)")
    ends, box = [axes.at(*line[-1]) for line in lines.values()], axes.box
    heights = spread([y for _, y in ends], [TEXT_SIZE + 1.5] * len(ends), 0, box.bottom)
    for (heel_deg, line), end, height, pen in zip(lines.items(), ends, heights, cycle(_PENS), strict=False):
        axes.curve(line, pen)
        axes.sheet.lines([[end, (box.right + 2, end[1]), (box.right + 13, height)]], LEADER)
        axes.sheet.text((box.right + 15, height), f"{heel_deg:.3g}°", colour=pen.stroke)
    return axes.sheet.svg()


def bonjean_chart(bonjean: Bonjean) -> Markup:
    """Each station's curve is set off forward from the station's own line."""
    count = len(bonjean.stations_m)
    areas = Scale.over([0, *(area for row in bonjean.areas_m2 for area in row)], 3)
    axes = single_axes(PAGE_WIDTH, 190, Scale(0, count, 1), Scale.over([0, *bonjean.drafts_m]))
    axes.grid()
    axes.frame(f"Station; one station spacing is {areas.step:g} m² of area", "Draft (m)")
    for station, row in enumerate(bonjean.areas_m2):
        line = [(station + area / areas.step, draft) for area, draft in zip(row, bonjean.drafts_m, strict=True)]
        dry_m = max((draft for area, draft in zip(row, bonjean.drafts_m, strict=True) if not area), default=0.0)
        axes.curve([(station, dry_m), *(point for point in line if point[1] > dry_m)], _PENS[station % 2])
    return axes.sheet.svg()


def inclining_chart(test: IncliningResult) -> Markup:
    if test.is_survey:
        return Markup()
    tangents = Scale.over((1.08 * point.tangent for point in test.points), 10)
    axes = single_axes(PAGE_WIDTH, 240, tangents, Scale.over(1.08 * point.moment_tm for point in test.points))
    axes.grid()
    axes.frame("tan φ, positive to starboard", "Heeling moment (t·m)")
    axes.curve([(x, test.slope_tm * x + test.intercept_tm) for x in (tangents.low, tangents.high)], _PENS[0])
    key: list[Entry] = [("least-squares line", _PENS[0])]
    places = {point: axes.at(point.tangent, point.moment_tm) for point in test.points}
    axes.labels.reserve(places.values())
    for number in sorted({point.pendulum for point in places}):
        marker = Marker((14, 4, 3)[(number - 1) % 3], Style(svg.INK, 0.7), 2.8)
        marker.draw(axes.sheet, [place for point, place in places.items() if point.pendulum == number])
        key.append((f"pendulum {number}", marker))
    if odd := {point: place for point, place in places.items() if point.stray or not point.used}:
        (ring := dot(svg.RED, "none", 5.0)).draw(axes.sheet, odd.values())
        axes.labels.reserve(odd.values(), 5.5)
        key.append(("stray, or left out of the fit", ring))
    for point, place in odd.items():
        words = ["stray"] * point.stray + ["left out"] * (not point.used)
        axes.labels.beside(place, ", ".join(words), svg.RED)
    add_key(axes.sheet, key, LEFT)
    return axes.sheet.svg()
