"""A typed shape as a body that can be joined to others and cut from them."""

import numpy as np

from stabbatch.geometry.booleans import Manifold, manifold_of, swept
from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Extent
from stabbatch.model.hull_form import HullFile
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.mesh_file import solid_from_file
from stabbatch.stability.log import CalculationLog

# Of the hull's size. A mesh beyond these is in other units.
_LARGEST, _SMALLEST = 3.0, 2e-3


def body_of(extent: Extent, hull: Solid, log: CalculationLog) -> Manifold:
    """Raises InputError with the shape's cell."""
    try:
        if extent.file:
            return manifold_of(_from_file(extent.file, hull, log))
        (port, starboard), (bottom, top) = extent.y_m, extent.z_m
        aft = extent.section_m or ((port, bottom), (starboard, bottom), (starboard, top), (port, top))
        return swept(np.array(extent.x_m, dtype=float), np.array([aft, extent.section_fwd_m or aft], dtype=float))
    except InputError as error:
        raise InputError(error.text, extent.file.source if extent.file else extent.source) from error


def _from_file(file: HullFile, hull: Solid, log: CalculationLog) -> Solid:
    solid = solid_from_file(file, log, is_hull=False)
    if not _SMALLEST < solid.size / hull.size < _LARGEST:
        raise InputError(
            f'"{file.path.name}" is {solid.size:.4g} m from corner to corner, and the hull {hull.size:.4g} m. '
            "Type the unit of the mesh files as Hull units on Vessel."
        )
    return solid
