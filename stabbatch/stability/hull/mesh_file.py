"""A mesh file as a closed solid on the ship's axes."""

import numpy as np

from stabbatch.geometry.mending import mend
from stabbatch.geometry.solid import Solid
from stabbatch.geometry.stl import read_triangles
from stabbatch.model.hull_form import HullFile
from stabbatch.stability.log import CalculationLog


def solid_from_file(file: HullFile, log: CalculationLog, breadth_m: float | None = None, *, is_hull: bool) -> Solid:
    triangles = read_triangles(file.path) * file.scale + [file.x_shift_m, 0, 0]
    solid, notes = mend(triangles[:, ::-1] if np.prod(file.scale) < 0 else triangles, breadth_m, is_hull=is_hull)
    for note in notes:
        log.note(note, file.source)
    return solid
