"""How long a ship with parts and shaped compartments takes to be ready to float: python -m tests.benchmarks.shapes

From the workbook as read to the hull and every compartment's solid, overlaps checked, in CPU time, the least of three
runs side by side. The same ship in boxes has the box round each compartment's section, and no parts.
"""

from dataclasses import replace
from itertools import pairwise

from tests.benchmarks.speed import SHIP, cpu_s  # isort: skip  # it sets the threads before numpy loads

import numpy as np

from stabbatch.model.arrangement import Compartment, Extent, Part
from stabbatch.reader import read_workbook
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

# Five compartments to a section, as anticlockwise corners, and as the boxes that would stand for them.
_HOPPER, _WING = ((0, 0), (8, 0), (8, 4.5), (1, 1.6), (0, 1.6)), ((8, 6), (8, 11), (0.5, 11), (0.5, 8.6))
_HOLD = ((-1, 1.6), (1, 1.6), (8, 4.5), (8, 6), (0.5, 8.6), (-0.5, 8.6), (-8, 6), (-8, 4.5))
_BOXES = (((0, 8), (0, 3)), ((-8, 0), (0, 3)), ((0.5, 8), (7, 11)), ((-8, -0.5), (7, 11)), ((-8, 8), (3, 7)))


def _mirrored(corners):
    return tuple((-y, z) for y, z in reversed(corners))


def ships():
    ship = replace(read_workbook(SHIP).ship, conditions=(), damage_cases=(), inclining=None)
    edges = np.linspace(6, 90, 21).tolist()
    shaped, boxed, parts = [], [], []
    for row, x in enumerate(pairwise(edges)):
        sections = (_HOPPER, _mirrored(_HOPPER), _WING, _mirrored(_WING), _HOLD)
        for at, (corners, box) in enumerate(zip(sections, _BOXES, strict=True)):
            tapered = tuple((y, z + 0.3 * (z == 4.5)) for y, z in corners)
            extent = Extent(x, (-8, 8), (0, 11), section_m=corners, section_fwd_m=tapered)
            shaped.append(Compartment(f"{row}.{at}", (extent,)))
            boxed.append(Compartment(f"{row}.{at}", (Extent(x, *box),)))
        house = Extent((x[0], x[1] + 1), (-3, 3), (8.8, 12), section_m=((-3, 8.8), (3, 8.8), (2, 12), (-2, 12)))
        well = Extent((x[0] + 1, x[0] + 2), (-0.4, 0.4), (-1, 13), is_cut_out=True)
        parts.append(Part(f"Part {row}", house if row % 5 else well))
    return replace(ship, compartments=tuple(boxed)), replace(ship, compartments=tuple(shaped), parts=tuple(parts))


def ready(ship):
    log = CalculationLog()
    particulars = Particulars.of(ship, log)
    assert not log.errors, log.errors
    return particulars


if __name__ == "__main__":
    boxed, shaped = ships()
    boxed_s, shaped_s = cpu_s(lambda: ready(boxed), lambda: ready(shaped))
    print(f"{len(boxed.compartments)} boxes in {len(ready(boxed).hull.solid.faces):,} triangles: {boxed_s:.2f} s")
    print(f"{len(shaped.parts)} parts and 100 shaped compartments: {shaped_s:.2f} s, {shaped_s / boxed_s:.2f} times")
