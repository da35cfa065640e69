"""What the search for ballast costs: python -m tests.benchmarks.remedy [EXAMPLE...]

Conditions of the examples are spoilt in several ways. The CPU time of each search is set against that of the failing
condition's own calculation, taken just before it with every cache warm.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would count as CPU time

import sys
import time
from dataclasses import replace
from functools import partial
from statistics import median

from stabbatch.model.loading import Load
from stabbatch.reader import read_workbook
from stabbatch.resources import EXAMPLES
from stabbatch.rules.conditions import Conditions
from stabbatch.rules.remedy.search import with_remedy
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import plain_weight

SHIPS = ("booklet_ship", "grain_carrier", "timber_carrier", "cargo_ship")


def spoilt(result):
    """With G above its limit by a little and by much, and with a tenth more weight amidships."""
    loading = result.loading
    weight_t, place = loading.displacement_t, (loading.lcg_m, 0.0)
    for over in (0.01, 0.04):
        rise_m = result.kg_margin_m + over * loading.kg_m
        yield f"KG {over:.0%} over", (Load("Off", -weight_t, 0.0, *place), Load("On", weight_t, rise_m, *place))
    yield "a tenth heavier", (Load("More", weight_t / 10, loading.kg_m, *place),)


def timed(task):
    start = time.process_time()
    return task(), time.process_time() - start


def searches(name):
    reading = read_workbook(EXAMPLES / f"{name}.xlsx")
    particulars = Particulars.of(reading.ship, CalculationLog())
    lightship = plain_weight(reading.ship.vessel.lightship)

    def work(condition):
        return Conditions(particulars, lightship).one(condition, CalculationLog(condition.name))

    for condition in reading.ship.conditions[1::2]:
        for how, loads in spoilt(work(condition)):
            failing = replace(condition, loads=(*condition.loads, *loads), tallies=(), stated=None)
            result, own_s = timed(partial(work, failing))
            if result.status == "fail":
                result, search_s = timed(partial(with_remedy, particulars, failing, result, work))
                print(f"{name}, {condition.name}, {how}: {search_s / own_s:.1f} times {1000 * own_s:.0f} ms,", end=" ")
                print(f"{result.remedy.workings} workings\n    {result.remedy.text}", flush=True)
                yield search_s / own_s, bool(result.remedy.changes)


if __name__ == "__main__":
    ratios, found = zip(*(each for name in sys.argv[1:] or SHIPS for each in searches(name)), strict=True)
    print(f"{sum(found)} of {len(found)} mended; median {median(ratios):.1f} times, at most {max(ratios):.1f}")
