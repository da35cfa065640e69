"""Outlines for the report's drawings."""

from collections.abc import Iterable, Sequence
from math import cos, sin

import numpy as np

from stabbatch.geometry.clipping import clip_to_rectangle
from stabbatch.geometry.sections import Slicer
from stabbatch.geometry.solid import Array, Solid, frames
from stabbatch.model.condition_results import DamageView, Points
from stabbatch.model.results import HullDrawing, Section
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.damage.flooding import Damaged
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.tanks.compartments import Tank

_BODY_PLAN_STATIONS = (0, 0.5, 1, 1.5, 2, *range(3, 19), 18.5, 19, 19.5, 20)  # of 20
_PLAN_STATIONS = 61


def hull_drawing(hull: Hull) -> HullDrawing:
    solid = hull.solid
    places_m = [hull.midship_m + (station / 20 - 0.5) * hull.lpp_m for station in _BODY_PLAN_STATIONS]
    sections = [section for x_m in places_m if (section := _section(hull, x_m)).outlines]
    # The ends are where the outline turns, so the stations crowd there.
    along = solid.low[0] + (solid.high[0] - solid.low[0]) * (1 - np.cos(np.linspace(0, np.pi, _PLAN_STATIONS))) / 2
    cuts = [(x_m, cut.reshape(-1, 2)) for x_m in along if len(cut := hull.slicer.segments(0, x_m))]
    plan, envelope = (
        np.array(
            [(x_m, cut[:, axis].min()) for x_m, cut in cuts] + [(x_m, cut[:, axis].max()) for x_m, cut in cuts[::-1]]
        )
        for axis in (0, 1)
    )
    # The centreline shows a bulb or a skeg; a catamaran has next to nothing there.
    centreline = hull.slicer.outlines(1, 1e-4 * hull.breadth_m)[:1]
    is_whole = centreline and (np.ptp(centreline[0], axis=0) > 0.9 * np.ptp(envelope, axis=0)).all()
    profile = shadows([hull.skin])[0][0] if hull.parts else _points(centreline[0] if is_whole else envelope)
    return HullDrawing(profile, _points(plan), tuple(sections), _section(hull, hull.midship_m), len(solid.faces))


def compartment_outlines(tank: Tank, drawing: HullDrawing) -> tuple[tuple[Points, ...], tuple[Points, ...]]:
    """In profile and in plan."""
    if tank.shape and tank.shape.is_carved:
        return shadows(tank.shape.pieces)
    boxes = [extent for extent in tank.given.extents if extent.is_plain_box]
    profile = _clipped([(drawing.profile, box.x_m, box.z_m) for box in boxes])
    return profile, _clipped([(drawing.plan, box.x_m, box.y_m) for box in boxes])


def shadows(solids: Sequence[Solid]) -> tuple[tuple[Points, ...], tuple[Points, ...]]:
    """The true outlines in profile and in plan."""
    from stabbatch.geometry.booleans import shadow  # loads the mesh library

    return tuple(map(_points, shadow(solids, 1))), tuple(map(_points, shadow(solids, 2)))


def section_outlines(slicers: Iterable[Slicer], x_m: float) -> tuple[Points, ...]:
    return tuple(_points(outline) for slicer in slicers for outline in slicer.outlines(0, x_m))


def damage_view(damaged: Damaged, like: DamageView | None = None) -> DamageView | None:
    """Through the place where the most of the flooded spaces meet. `like` is a view of the same spaces."""
    state, hull = damaged.state, damaged.breach.hull
    if state.sweep is None or state.rest_deg is None:
        return None
    spaces = sorted(damaged.breach.spaces, key=lambda space: -space.solid.volume)
    pieces = [piece for space in spaces for piece in (space.tank.shape.pieces if space.tank.shape else ())]
    middles_m = [(piece.low[0] + piece.high[0]) / 2 for piece in pieces] or [hull.midship_m]
    x_m = float(max(middles_m, key=lambda at: sum(piece.low[0] < at < piece.high[0] for piece in pieces)))

    heel = state.rest_deg * RAD
    _, trim, level = state.sweep.line(state.rest_deg)
    up, across = np.array([-sin(heel), cos(heel)]), np.array([cos(heel), sin(heel)])
    height_m = (level - frames(heel, trim)[0, 2, 0] * x_m) / cos(trim)
    middle = np.array([0.0, hull.depth_m / 2])
    middle += (height_m - middle @ up) * up
    waterline = middle + np.outer([-0.65, 0.65], across) * hull.breadth_m
    if like:
        return DamageView(x_m, like.hull, like.flooded, _points(waterline))
    flooded = section_outlines((Slicer(piece) for piece in pieces if piece.low[0] < x_m < piece.high[0]), x_m)
    return DamageView(x_m, _section(hull, x_m).outlines, flooded, _points(waterline))


def _section(hull: Hull, x_m: float) -> Section:
    return Section(x_m, section_outlines([hull.slicer], x_m))


def _clipped(parts: list[tuple[Points, tuple[float, float], tuple[float, float]]]) -> tuple[Points, ...]:
    clipped = [clip_to_rectangle(np.array(outline), first, second) for outline, first, second in parts]
    return tuple(_points(outline) for outline in clipped if len(outline) > 2)


def _points(points: Array) -> Points:
    return tuple((first, second) for first, second in points.tolist())
