"""The workbook's hull as a Hull, held against the ship's main dimensions."""

from dataclasses import replace
from math import inf

import numpy as np

from stabbatch.geometry.lofting import loft, with_deck_at
from stabbatch.geometry.mending import mend
from stabbatch.geometry.solid import Solid
from stabbatch.geometry.stl import read_triangles
from stabbatch.model.hull_form import Box, HullFile, Offsets
from stabbatch.model.messages import InputError, Source
from stabbatch.model.ship import Ship, Vessel
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog

# Offsets that stop this share of the depth short of it still reach the deck.
_DECK_TOLERANCE = 0.005
# Camber and plating lift a deck by less than this.
_HIGH_DECK = 1.03


def build_hull(ship: Ship, log: CalculationLog) -> Hull | None:
    vessel, form = ship.vessel, ship.hull
    if form is None:
        return None
    try:
        if isinstance(form, Box):
            if not (vessel.lpp_m and vessel.breadth_m and vessel.depth_m):
                raise InputError("A box needs its size. Type Lpp, Breadth and Depth on Vessel.")
            return Hull.box(vessel.lpp_m, vessel.breadth_m, vessel.depth_m)
        hull = _from_file(form, vessel, log) if isinstance(form, HullFile) else _from_offsets(form, vessel, log)
        _check_size(hull.solid, vessel, form.source, log)
    except InputError as error:
        raise InputError(error.text, form.source) from error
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
    return hull


def _from_file(form: HullFile, vessel: Vessel, log: CalculationLog) -> Hull:
    triangles = read_triangles(form.path) * form.scale + [form.x_shift_m, 0, 0]
    solid, notes = mend(triangles[:, ::-1] if np.prod(form.scale) < 0 else triangles, vessel.breadth_m)
    for note in notes:
        log.note(note, form.source)
    hull = Hull(solid, vessel.lpp_m, vessel.breadth_m)
    log.default("Watertight volume", "all that the STL file encloses")
    return hull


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
        return hull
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
    return hull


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
