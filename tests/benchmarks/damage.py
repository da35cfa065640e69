"""How fast damage is: python -m tests.benchmarks.damage [--only floodings,limits] [--earlier CHECKOUT]

Every figure is CPU time, taken side by side. CHECKOUT is the folder of another release, whose cargo example is then
calculated by both, with damage in the limiting curve.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would count as CPU time

import argparse
import json
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
import psutil

from stabbatch.model.condition_results import Weight
from stabbatch.model.messages import NOWHERE
from stabbatch.reader import read_workbook
from stabbatch.resources import EXAMPLES
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.damage.flooding import Damaged, Flood, flood_all
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.benchmarks.speed import HEELS_DEG, cpu_s

ROOT = Path(__file__).parents[2]
# Run in each release's own folder. The import that only the inclining test needs is no part of the calculation.
LIMITS = """
import json, sys, time, scipy.stats
from dataclasses import replace
from pathlib import Path
from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
reading = read_workbook(Path(sys.argv[1]))
ship = replace(reading.ship, vessel=replace(reading.ship.vessel, damage_in_limits=True))
start = time.process_time()
results = calculate(replace(reading, ship=ship))
seconds = time.process_time() - start
print(json.dumps([seconds, [each.max_kg_m for each in (*results.limits.points, *results.conditions)]]))
"""


def floodings():
    """Sets of up to three of the cargo example's compartments that lie within 45 m, at as many drafts as it takes."""
    particulars = Particulars.of(read_workbook(EXAMPLES / "cargo_ship.xlsx").ship, CalculationLog())
    interior, hull = Interior(particulars), particulars.hull
    spaces = [interior.open_space(name, 0.95) for name in particulars.tanks]
    breaches = [interior.breach(mix) for count in (1, 2, 3) for mix in combinations(spaces, count)]
    breaches = [each for each in breaches if np.ptp(each.span_m) < 45][:300]

    def work(count):
        weights_t = np.linspace(4000, 7000, count // len(breaches))
        # With G off the centreline, no flooding is the mirror image of another.
        loadings = [Loaded(moment_sums([Weight("Ship", each_t, 5.8, 47.0, 0.01)], NOWHERE)) for each_t in weights_t]
        found = flood_all(particulars, [Flood(breach, each, 1.025) for breach in breaches for each in loadings], 50)
        return [each.state.rest_deg for each in found if isinstance(each, Damaged)]

    def curves():
        hull.cross_curves(np.linspace(2500, 7500, 10), HEELS_DEG)

    work(len(breaches))
    before_s, few_s, many_s, after_s = cpu_s(curves, lambda: work(300), lambda: work(3000), curves, runs=1)
    curve_s = (before_s + after_s) / 20
    print(f"3,000 floodings to 50°: {many_s:.1f} s, each {many_s / 3000 / curve_s:.2f} of a batched cross curve")
    print(f"  {many_s / few_s:.1f} times as long as 300; {psutil.Process().memory_info().rss / 1e6:.0f} MB")


def limits(earlier):
    ship = (earlier or ROOT) / "input_examples" / "cargo_ship.xlsx"
    runs = [
        subprocess.Popen(
            [sys.executable, "-c", LIMITS, ship],
            cwd=root,
            env=os.environ | {"PYTHONPATH": str(root)},
            stdout=subprocess.PIPE,
        )
        for root in filter(None, (ROOT, earlier))
    ]
    (ours_s, ours_m), *others = (json.loads(run.communicate()[0]) for run in runs)
    print(f"The cargo example with damage in the limits: {ours_s:.1f} s")
    for theirs_s, theirs_m in others:
        moved_mm = 1000 * np.abs(np.subtract(ours_m, theirs_m)).max()
        print(
            f"  the earlier release: {theirs_s:.1f} s, {theirs_s / ours_s:.1f} times; limits within {moved_mm:.2f} mm"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="floodings,limits")
    parser.add_argument("--earlier", type=lambda text: Path(text).resolve())
    arguments = parser.parse_args()
    if "floodings" in arguments.only:
        floodings()
    if "limits" in arguments.only:
        limits(arguments.earlier)


if __name__ == "__main__":
    main()
