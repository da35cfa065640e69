"""The length L of the Load Lines Convention, which MARPOL and parts of the IS Code use too."""

import numpy as np

from stabbatch.geometry.clipping import split
from stabbatch.model.messages import MissingDataError
from stabbatch.model.ship import Vessel
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog


def load_line_length_m(vessel: Vessel, hull: Hull | None, log: CalculationLog) -> float:
    """As typed; or the greater of 96 % of the waterline at 85 % of the depth, and its stem from AP; or Lpp."""
    if vessel.load_line_length_m:
        return vessel.load_line_length_m
    if hull is not None and hull.has_deck:
        height_m = 0.85 * (vessel.depth_m or hull.depth_m)
        ends_m = split(hull.solid.triangles, np.array([0.0, 0.0, 1.0]), height_m)[1][..., 0]
        if len(ends_m):
            length_m = max(0.96 * float(np.ptp(ends_m)), float(ends_m.max()) - (hull.midship_m - hull.lpp_m / 2))
            log.default("Load line length", f"{length_m:.2f} m", "from the hull, with the rudder stock at AP")
            return length_m
    if vessel.lpp_m is None:
        raise MissingDataError("no Load line length or Lpp is given")
    log.default("Load line length", "Lpp")
    return vessel.lpp_m
