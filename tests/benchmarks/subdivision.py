"""How fast the subdivision index is: python -m tests.benchmarks.subdivision [ZONES...]

The whole index on the cargo example's hull, from the zones to the KGs that meet R, in CPU time against the batched
cross curves of that hull. The wings differ in breadth, so that no flooding is the mirror image of another.
"""

import sys
from dataclasses import replace
from itertools import pairwise

from tests.benchmarks.speed import HEELS_DEG, SHIP, cpu_s  # isort: skip  # it sets the threads before numpy loads

import numpy as np
import psutil

from stabbatch.model.features.subdivision import CARGO_RULES, IndexDraft, SubdivisionData
from stabbatch.model.settings import Settings
from stabbatch.reader import read_workbook
from stabbatch.rules.subdivision.index import subdivision_index
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import space

_DRAFTS = (IndexDraft("deepest", 5.6, gm_m=1.0), IndexDraft("partial", gm_m=1.2), IndexDraft("light", 3.6, gm_m=1.6))


def measure(ship, zones):
    spaces = [space("Aft", (-10, 15), (-9, 9), (0, 14)), space("Fore", (78, 110), (-9, 9), (0, 14))]
    for zone, x_m in enumerate(pairwise(np.linspace(15, 78, zones - 1).tolist())):
        spaces += [space(f"Bottom {zone}", x_m, (-9, 9), (0, 1.3)), space(f"Upper {zone}", x_m, (-9, 9), (7, 14))]
        spaces += [space(f"{zone} {y_m}", x_m, y_m, (1.3, 7)) for y_m in pairwise((-9, -5.5, 5, 9))]
    ship = replace(ship, compartments=tuple(spaces), subdivision=SubdivisionData(_DRAFTS))
    particulars, found = Particulars.of(ship, CalculationLog()), []

    def curves():
        for _ in range(5):
            particulars.hull.cross_curves(np.linspace(2500, 7500, 10), HEELS_DEG)

    curves()
    before_s, index_s, after_s = cpu_s(
        curves, lambda: found.append(subdivision_index(particulars, CalculationLog())), curves, runs=1
    )
    count, curve_s = found[0].floodings, (before_s + after_s) / 100
    print(
        f"{zones} zones, {count:,} floodings: {index_s:.1f} s, each {1000 * index_s / count:.2f} ms or "
        f"{index_s / count / curve_s:.2f} batched curves; {psutil.Process().memory_info().rss / 1e6:.0f} MB"
    )
    return count, index_s


def main():
    ship = read_workbook(SHIP).ship
    ship = replace(ship, settings=Settings(subdivision_rules=CARGO_RULES), conditions=(), damage_cases=())
    runs = [measure(ship, int(zones)) for zones in sys.argv[1:] or (4, 12)]
    for (few, few_s), (many, many_s) in pairwise(runs):
        print(f"{many / few:.1f} times the floodings take {many_s / few_s:.1f} times as long")


if __name__ == "__main__":
    main()
