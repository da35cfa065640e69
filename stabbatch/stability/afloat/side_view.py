"""What the workboat rules measure on a hull's side view."""

from functools import lru_cache

import numpy as np

from stabbatch.geometry.clipping import split
from stabbatch.stability.hull.hydrostatics import Hull

_AT_THE_STERN = 0.015  # of the length


@lru_cache(maxsize=2)  # a search asks for the same again and again
def underwater_side_area_m2(hull: Hull, draft_m: float, trim_m: float) -> float:
    """The wetted surface that faces one side, projected on the centre plane. Each of twin hulls counts."""
    axes, levels = hull.waterplanes(np.array([draft_m]), np.array([trim_m]))
    wetted = split(hull.solid.triangles, axes[0, 2], levels[0])[0]
    return float(np.abs(np.cross(wetted[:, 1] - wetted[:, 0], wetted[:, 2] - wetted[:, 0])[:, 1]).sum() / 4)


def stern_m(hull: Hull) -> tuple[float, float] | None:
    """The x and height of the deck's aft end. It is taken at side, so camber adds nothing."""
    if not hull.has_deck or not len(edge := hull.top_edge):
        return None
    x_m = float(edge[:, 0].min())
    return x_m, float(edge[edge[:, 0] <= x_m + _AT_THE_STERN * hull.lpp_m, 2].min())
