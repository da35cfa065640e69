"""Weight, buoyancy, shear force and bending moment, under the ship's profile."""

from markupsafe import Markup

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.features.strength import Line, Strength, StrengthPoint
from stabbatch.model.results import Results
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.arrangement import perpendiculars_m
from stabbatch.writers.charts.axes import BELOW, LEFT, Axes, Scale
from stabbatch.writers.charts.svg import PAGE_WIDTH, Box, Sheet, Style
from stabbatch.writers.charts.symbols import Entry, Marker, add_key, dot
from stabbatch.writers.charts.view import HULL, OUTLINE, WATERLINE
from stabbatch.writers.numbers import fixed, percent_shown

_RIGHT, _MOST_PROFILE, _PANEL, _BETWEEN = PAGE_WIDTH - 8, 62.0, 92.0, 17.0
_WEIGHT, _BUOYANCY = Style(svg.GREY, 0.6, fill="#e9e2cd"), Style(svg.BLUE, 1.2)
_CURVE, _LIMIT = Style(svg.NAVY, 1.4), Style(svg.RED, 0.8, svg.DASHES[1])
_SKETCH, _LOADED = Style(svg.NAVY, 0.8, "4 2", svg.STEEL), Style(svg.GREY, 0.3, fill=_WEIGHT.fill)
_POINT_LOAD, _PEAK = Marker(3, Style(svg.INK, fill=svg.INK), 2.6, 180), dot(svg.NAVY, svg.WHITE)


def strength_chart(results: Results, condition: ConditionResult) -> Markup | None:
    if (strength := condition.strength) is None:
        return None
    sheet, curves = Sheet(PAGE_WIDTH, 0), strength.curves
    profile = _profile(results, strength)
    places_m = [x_m for line in (profile, curves.shear_kn) for x_m, _ in line]
    along = Scale(min(places_m), max(places_m), Scale.over(places_m, 16).step)
    if profile:
        _draw_profile(sheet, along, profile, results, condition, strength)
    key = _draw_loads(_panel(sheet, along, curves.weight_t_m, curves.buoyancy_t_m), strength)
    shear, moment = (
        strength.governing_shear or strength.greatest_shear,
        strength.governing_moment or strength.greatest_moment,
    )
    axes = _panel(sheet, along, curves.shear_kn, *curves.shear_limits_kn)
    _draw_force(axes, curves.shear_kn, curves.shear_limits_kn, "", "Shear force (kN)")
    _mark(axes, shear, shear.shear_kn, "kN", shear.shear_percent)
    axes = _panel(sheet, along, curves.moment_knm, *curves.moment_limits_knm)
    _draw_force(axes, curves.moment_knm, curves.moment_limits_knm, "x from AP (m)", "Moment, hogging + (kN·m)")
    _mark(axes, moment, moment.moment_knm, "kN·m", moment.moment_percent)
    sheet.height += BELOW - _BETWEEN
    if strength.governing_shear or strength.governing_moment:
        key += [(f"permissible, {strength.state}", _LIMIT), ("greatest share of it", _PEAK)]
    else:
        key += [("greatest", _PEAK)]
    add_key(sheet, key, LEFT)
    return sheet.svg()


def _profile(results: Results, strength: Strength) -> Line:
    """With no hull, a plain outline of the main dimensions."""
    if results.drawing:
        return results.drawing.profile
    if (ends_m := perpendiculars_m(results)) is None or results.ship is None:
        return ()
    depth_m = results.ship.vessel.depth_m or 1.4 * strength.closing.draft_mid_m
    return (ends_m[0], 0.0), (ends_m[1], 0.0), (ends_m[1], depth_m), (ends_m[0], depth_m)


def _draw_profile(
    sheet: Sheet, along: Scale, profile: Line, results: Results, condition: ConditionResult, strength: Strength
) -> None:
    low_m, high_m = min(z_m for _, z_m in profile), max(z_m for _, z_m in profile)
    height = min(_MOST_PROFILE, (high_m - low_m) * (_RIGHT - LEFT) / (along.high - along.low))
    axes = Axes(sheet, Box(LEFT, 3, _RIGHT, 3 + height), along, Scale(low_m, high_m, 1))
    axes.area(profile, HULL if results.drawing else _SKETCH)
    used = {weight.compartment for weight in condition.loading.weights if weight.weight_t} if condition.loading else ()
    for outline in (outline for each in results.compartments if each.name in used for outline in each.profile):
        axes.area(outline, _LOADED)
    if results.drawing:
        axes.area(profile, OUTLINE)
    aft_m, fwd_m = perpendiculars_m(results) or (along.low, along.high)
    draft_m, slope = strength.closing.draft_mid_m, strength.closing.trim_m / (fwd_m - aft_m)
    axes.curve([(x_m, draft_m + slope * ((aft_m + fwd_m) / 2 - x_m)) for x_m in (along.low, along.high)], WATERLINE)
    sheet.height = axes.box.bottom + 4


def _panel(sheet: Sheet, along: Scale, *lines: Line) -> Axes:
    top = sheet.height + 4
    sheet.height = top + _PANEL + _BETWEEN - 4
    upward = Scale.over([0.0, *(1.05 * value for line in lines for _, value in line)], 6)
    axes = Axes(sheet, Box(LEFT, top, _RIGHT, top + _PANEL), along, upward)
    axes.grid()
    return axes


def _draw_loads(axes: Axes, strength: Strength) -> list[Entry]:
    weight, points = strength.curves.weight_t_m, strength.curves.point_loads_t
    axes.area([(weight[0][0], 0.0), *weight, (weight[-1][0], 0.0)], _WEIGHT)
    axes.curve(strength.curves.buoyancy_t_m, _BUOYANCY)
    axes.frame("", "Load (t/m)")
    _POINT_LOAD.draw(axes.sheet, [(axes.at(x_m, 0)[0], axes.box.top + 4) for x_m, _ in points])
    key: list[Entry] = [("weight", _WEIGHT), ("buoyancy", _BUOYANCY)]
    return [*key, ("point load", _POINT_LOAD)] if points else key


def _draw_force(axes: Axes, line: Line, limits: tuple[Line, Line], x_title: str, y_title: str) -> None:
    axes.frame(x_title, y_title)
    for limit in limits:
        axes.curve(limit, _LIMIT)
    axes.curve(line, _CURVE)


def _mark(axes: Axes, point: StrengthPoint, value: float, unit: str, percent: float | None) -> None:
    _PEAK.draw(axes.sheet, [place := axes.at(point.x_m, value)])
    share = "" if (shown := percent_shown(percent)) is None else f", {fixed(shown, 1)} %"
    axes.labels.beside(place, f"{fixed(value, 0)} {unit}{share}", svg.NAVY)
