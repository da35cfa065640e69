"""The workbook's hull as a Hull, held against the ship's main dimensions."""

from dataclasses import replace
from functools import cache
from math import inf

import numpy as np

from stabbatch.geometry.lofting import cambered, loft, with_deck_at
from stabbatch.geometry.plating import plated
from stabbatch.geometry.solid import Array, Solid
from stabbatch.model.hull_form import Box, Build, HullFile, Offsets
from stabbatch.model.messages import InputError, Source
from stabbatch.model.ship import Ship, Vessel
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.hull.mesh_file import solid_from_file
from stabbatch.stability.log import CalculationLog

# Offsets that stop this share of the depth short of it still reach the deck.
_DECK_TOLERANCE = 0.005
# Camber and plating lift a deck by less than this.
_HIGH_DECK = 1.03
# Of the breadth; a fiftieth is usual.
_MOST_CAMBER = 0.125


def build_hull(ship: Ship, log: CalculationLog) -> Hull | None:
    """With its plating, and with no parts."""
    vessel, form, build = ship.vessel, ship.hull, ship.vessel.build
    if form is None:
        return None
    try:
        hull = _one_hull(form, _of_one_hull(vessel), log)
        hull = _twinned(hull, vessel) if build.hull_spacing_m else hull
        _check_size(hull.solid, vessel, form.source, log)
    except InputError as error:
        raise InputError(error.text, error.source if error.source.cell else form.source) from error
    if vessel.depth_m and hull.depth_m > _HIGH_DECK * vessel.depth_m:
        log.warn(
            f"The hull's deck is nowhere lower than {hull.depth_m:.2f} m, but Depth is {vessel.depth_m:g} m. "
            "All of the hull counts as watertight: leave bulwarks and open spaces out of it.",
            form.source,
        )
        log.caveat("The hull is taken as watertight to above its Depth.")
    if vessel.lpp_m is None:
        log.default("Lpp", f"{hull.lpp_m:.3f} m", "the hull's whole length; drafts are at its ends")
    if vessel.breadth_m is None:
        log.default("Breadth", f"{hull.breadth_m:.3f} m", "the hull's greatest breadth")
    _check_rake(hull, build, log)
    if build == Build():
        return hull
    skin = plated(hull.solid, build.shell_thickness_m, hull.depth_m) if build.shell_thickness_m else hull.solid
    return hull.as_built(build, hull.solid, skin)


def with_parts(hull: Hull, ship: Ship, log: CalculationLog) -> tuple[Hull, dict[str, Hull]]:
    """The hull with the parts that it always has, and by name the hull of each condition that has more."""
    if not ship.parts:
        return hull, {}
    from stabbatch.stability.hull.parts import Assembly  # loads the mesh library

    assembly = Assembly(hull, ship.parts, log)
    if not all(part.extent.is_cut_out for part in ship.parts):
        log.default("Added parts", "weathertight at every heel", "but for what is on Openings")
    built = cache(assembly.with_parts)
    named = dict.fromkeys(name for part in ship.parts for name in part.conditions)
    return built(tuple(part for part in ship.parts if not part.conditions)), {
        name: built(tuple(part for part in ship.parts if name in (part.conditions or [name]))) for name in named
    }


def _of_one_hull(vessel: Vessel) -> Vessel:
    """Breadth is over both of twin hulls."""
    spacing_m = vessel.build.hull_spacing_m
    if not spacing_m or vessel.breadth_m is None:
        return vessel
    if vessel.breadth_m <= spacing_m:
        text = f"The hulls' centrelines are {spacing_m:g} m apart, so Breadth is more. Type it over both hulls."
        raise InputError(text, vessel.cell("breadth_m"))
    return replace(vessel, breadth_m=vessel.breadth_m - spacing_m)


def _one_hull(form: Offsets | Box | HullFile, vessel: Vessel, log: CalculationLog) -> Hull:
    if isinstance(form, Offsets):
        return _from_offsets(form, vessel, log)
    if isinstance(form, HullFile):
        solid = solid_from_file(form, log, vessel.breadth_m, is_hull=True)
        log.default("Watertight volume", f"all that the {form.path.suffix[1:].upper()} file encloses")
        return _with_camber(Hull(solid, vessel.lpp_m, vessel.breadth_m), None, vessel, log)
    if not (vessel.lpp_m and vessel.breadth_m and vessel.depth_m):
        raise InputError("A box needs its size. Type Lpp, Breadth and Depth on Vessel.")
    side = np.array([[(x, vessel.breadth_m / 2, z) for z in (0, vessel.depth_m)] for x in (0, vessel.lpp_m)])
    return _with_camber(Hull.box(vessel.lpp_m, vessel.breadth_m, vessel.depth_m), side, vessel, log)


def _with_camber(hull: Hull, side: Array | None, vessel: Vessel, log: CalculationLog) -> Hull:
    """`side` is None where the deck is not ours to draw."""
    camber_m, source = vessel.build.camber_m, vessel.build.cell("camber_m")
    if not camber_m:
        return hull
    if camber_m > _MOST_CAMBER * hull.breadth_m:
        raise InputError(f"A camber of {camber_m:g} m is too much for a deck {hull.breadth_m:g} m wide.", source)
    if side is None or not hull.has_deck or not side[:, -1, 1].any():
        log.warn("Deck camber was not added: it needs a box, or offsets that end at the deck edge.", source)
        return hull
    return Hull(cambered(side, camber_m), vessel.lpp_m, vessel.breadth_m, top_edge=hull.top_edge)


def _twinned(hull: Hull, vessel: Vessel) -> Hull:
    """The hull is the starboard one, about its own centreline. The port one is its mirror image."""
    spacing_m, solid = vessel.build.hull_spacing_m or 0.0, hull.solid
    if spacing_m / 2 + solid.low[1] <= 0:
        raise InputError(
            f"Hulls {solid.high[1] - solid.low[1]:.2f} m wide would meet at this spacing. Type the distance between "
            "their centrelines, and give the offsets of one hull from its own centreline.",
            vessel.build.cell("hull_spacing_m"),
        )
    outboard, mirror = np.array([0, spacing_m / 2, 0]), np.array([1, -1, 1])
    vertices, edge = solid.vertices + outboard, hull.top_edge + outboard
    both = Solid.combined([(Solid(vertices, solid.faces), 1.0), (Solid(vertices * mirror, solid.faces[:, ::-1]), 1.0)])
    return Hull(both, vessel.lpp_m, vessel.breadth_m, top_edge=np.vstack([edge, edge * mirror]), has_deck=hull.has_deck)


def _check_rake(hull: Hull, build: Build, log: CalculationLog) -> None:
    """Some offices call the trim that a level keel is meant to have by the same name."""
    if not build.design_trim_m:
        return
    sections = (hull.slicer.segments(0, hull.midship_m + share * hull.lpp_m) for share in (-0.2, 0.2))
    aft_m, fwd_m = (float(section[..., 1].min(initial=inf)) for section in sections)
    if not abs((fwd_m - aft_m) / 0.4 - build.design_trim_m) < 0.5 * abs(build.design_trim_m):
        log.warn(
            f"Design trim is the keel's rake against the baseline, but the hull's is {(fwd_m - aft_m) / 0.4:.2f} m. "
            "Only the extreme drafts use it. For tables at a trim, type Report trims instead.",
            build.cell("design_trim_m"),
        )


def _from_offsets(offsets: Offsets, vessel: Vessel, log: CalculationLog) -> Hull:
    if offsets.interpolation is None:
        log.default("Offsets interpolation", "smooth", "monotone cubics both ways; chines and flats are kept")
    if offsets.waterlines_m and offsets.waterlines_m[0] > 0 and not any(station.points for station in offsets.stations):
        log.warn(
            f"The offsets start {offsets.waterlines_m[0]:g} m above the baseline, so the bottom is carried down from "
            "the two lowest waterlines. Add the half-breadths at 0 m to make it sure.",
            offsets.source,
        )
    lofted = loft(offsets, vessel.depth_m)
    without_deck = [station for station in offsets.stations if station.deck_height_m is None]
    has_deck_line = len(without_deck) < len(offsets.stations)
    highest_m = offsets.waterlines_m[-1] if offsets.waterlines_m else float(lofted.top_edge[:, 2].min())
    is_cut = not has_deck_line and highest_m > _HIGH_DECK * (vessel.depth_m or inf)
    if is_cut and vessel.depth_m and not offsets.waterlines_m:
        lofted = with_deck_at(lofted, vessel.depth_m)
    hull = Hull(lofted.solid, vessel.lpp_m, vessel.breadth_m, top_edge=lofted.top_edge)
    if has_deck_line:
        if blank := [station for station in without_deck if any(station.half_breadths_m[-1:])]:
            log.warn(
                f"{len(blank)} station(s) have no Deck height, the first at x = {blank[0].x_m:g} m. The deck there "
                "is taken no higher than Depth or the highest offset. Type the heights.",
                offsets.source,
            )
        return _with_camber(hull, lofted.grid, vessel, log)
    top_m = float(lofted.solid.high[2])
    if vessel.depth_m is None:
        log.default("Deck", f"at the top of the offsets, {top_m:.3f} m", "neither Depth nor a deck height is given")
    elif top_m < vessel.depth_m * (1 - _DECK_TOLERANCE):
        log.warn(
            f"The offsets end at {top_m:g} m, below the depth of {vessel.depth_m:g} m, so GZ is known only until that "
            "waterline goes under. Add the columns Deck height and Deck half-breadth.",
            offsets.source,
        )
        hull.has_deck = False
    elif is_cut:
        log.note(
            f"The hull is closed by a flat deck at the depth of {vessel.depth_m:g} m. To count the offsets above it, "
            "raise Depth or, in a table, add the column Deck height.",
            offsets.source,
        )
    return _with_camber(hull, lofted.grid, vessel, log)


def _check_size(solid: Solid, vessel: Vessel, source: Source, log: CalculationLog) -> None:
    """A hull in other units, from another origin or on other axes would give plausible, wrong figures."""
    (aft, port, keel), (fwd, starboard, top) = solid.low.tolist(), solid.high.tolist()
    if (lpp := vessel.lpp_m) and not (-0.3 * lpp < aft < 0.15 * lpp and 0.85 * lpp < fwd < 1.3 * lpp):
        raise InputError(
            f"The hull runs from {aft:.2f} to {fwd:.2f} m forward of AP, but Lpp is {lpp:g} m. "
            "Check its units, and Lpp and Longitudinal origin on Vessel."
        )
    if vessel.breadth_m and abs((width := starboard - port) / vessel.breadth_m - 1) > 0.1:
        text = f"The hull is {width:.2f} m wide, but Breadth is {vessel.breadth_m:g} m. Check both, and the units."
        if not 0.7 < width / vessel.breadth_m < 1.5:
            raise InputError(text)
        log.warn(text, vessel.cells.get("breadth_m", source))
    if abs(port + starboard) > 0.02 * (starboard - port):
        log.warn(
            f"The hull reaches from y = {port:.2f} to {starboard:.2f} m. Check that its centreline is at y = 0.", source
        )
    if not -0.4 * (top - keel) < keel < 0.05 * (top - keel):
        log.warn(f"The hull's lowest point is at z = {keel:.2f} m. Check that its baseline is at z = 0.", source)


def with_dimensions(vessel: Vessel, hull: Hull | None) -> Vessel:
    """The vessel with the hull's length and breadth where it gives none."""
    return vessel if hull is None else replace(vessel, lpp_m=hull.lpp_m, breadth_m=hull.breadth_m)
