"""How fast the calculation is: python -m tests.benchmarks.speed [MESH.stl] [--only cross,job,scale,strength]

Every figure is CPU time, the least of several runs, and each ratio is taken side by side in this one process.
The peer is optional: pip install navaltoolbox==0.9.3
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would count as CPU time

import argparse
import gc
import platform
import tempfile
import threading
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil

from stabbatch import Hull, analyse
from stabbatch.model.hull_form import HullFile
from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
from stabbatch.resources import EXAMPLES
from stabbatch.rules.strength import judge_strength
from stabbatch.stability.hull.building import build_hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.writers.excel import write_workbook
from stabbatch.writers.pdf import print_document, report_document, write_report
from stabbatch.writers.results_json import write_json
from tests.ships import write_stl

SHIP = EXAMPLES / "cargo_ship.xlsx"
HEELS_DEG = list(range(0, 91, 5))


def cpu_s(*tasks, runs=3):
    """The tasks take turns, so that a slow spell of the machine falls on all alike."""
    best = [np.inf] * len(tasks)
    for _ in range(runs):
        for row, task in enumerate(tasks):
            gc.collect()
            start = time.process_time()
            task()
            best[row] = min(best[row], time.process_time() - start)
    return best


def own_triangles():
    return build_hull(read_workbook(SHIP).ship, CalculationLog()).solid.triangles


def cross_curves(mesh, folder):
    mesh = mesh or write_stl(folder / "own.stl", own_triangles())
    hull = Hull.from_stl(mesh)
    weights_t = (np.linspace(0.2, 0.55, 10) * hull.solid.volume * 1.025).tolist()
    lcg_m = float(hull.settle(np.array([weights_t[5] / 1.025]))[1].centroid[0, 0])
    (ours_s,) = cpu_s(lambda: hull.cross_curves(weights_t, HEELS_DEG, lcg_m), runs=10)
    print(f"Cross curves, 10 by 19, on {len(hull.solid.faces):,} triangles: {1000 * ours_s:.1f} ms")
    try:
        import navaltoolbox as peer
    except ImportError:
        print("  navaltoolbox is not installed, so there is no ratio")
        return
    calculator = peer.StabilityCalculator(peer.Vessel(peer.Hull(str(mesh))), 1025.0)
    (peer_s,) = cpu_s(
        lambda: calculator.kn_curve([1000 * weight_t for weight_t in weights_t], HEELS_DEG, lcg_m), runs=2
    )
    print(f"  navaltoolbox: {peer_s:.2f} s, {peer_s / ours_s:.0f} times as long")


def whole_job(folder):
    results = analyse(SHIP)
    document = report_document(results, None)

    def job():
        fresh = analyse(SHIP)
        write_json(fresh, folder / "results.json")
        write_workbook(fresh, folder / "results.xlsx")
        write_report(fresh, folder / "report.pdf", "weasyprint")

    tasks = {
        "reading": lambda: read_workbook(SHIP),
        "calculation": lambda: calculate(results.reading),
        "workbook": lambda: write_workbook(results, folder / "results.xlsx"),
        "HTML and plots": lambda: report_document(results, None),
        "WeasyPrint": lambda: print_document(document, folder / "report.pdf", "weasyprint"),
        "plutoprint": lambda: print_document(document, folder / "report.pdf", "plutoprint"),
        "whole job, with WeasyPrint": job,
    }
    seconds = dict(zip(tasks, cpu_s(*tasks.values()), strict=True))
    print(f"{SHIP.name}:")
    for name, each_s in seconds.items():
        print(f"  {name}: {each_s:.2f} s, {each_s / seconds['WeasyPrint']:.2f} of WeasyPrint's time")


def strength_share():
    """Strength is timed alone: the difference of two whole runs would be lost in their noise."""
    for path in (SHIP, EXAMPLES / "grain_carrier.xlsx"):
        reading = read_workbook(path)
        start = time.process_time()
        conditions = calculate(reading).conditions
        whole_s = time.process_time() - start
        fresh = [Particulars.of(reading.ship, CalculationLog()) for _ in range(3)]  # so that no run finds a cache

        def strength(fresh=fresh, conditions=conditions):
            particulars = fresh.pop()
            for each in conditions:
                assert judge_strength(particulars, each.loading, each.flotation, each.settings, CalculationLog())[0]

        (part_s,) = cpu_s(strength, runs=len(fresh))
        print(f"Strength of {path.name}: {part_s:.2f} s, adding {part_s / (whole_s - part_s):.1%} to the calculation")


def split_in_three(triangles):
    centres = triangles.mean(axis=1)
    return np.concatenate(
        [np.stack([triangles[:, side - 1], triangles[:, side], centres], axis=1) for side in range(3)]
    )


def ten_times(items):
    return tuple(replace(item, name=f"{item.name} {copy}") for copy in range(10) for item in items)


def scaling(folder):
    reading = read_workbook(SHIP)
    ship = replace(reading.ship, conditions=reading.ship.conditions[:1])
    coarse = own_triangles()
    fine = split_in_three(split_in_three(coarse))
    fine = np.concatenate([split_in_three(fine[: len(coarse) // 2]), fine[len(coarse) // 2 :]])
    pairs = {
        "triangles": [
            replace(ship, hull=HullFile(write_stl(folder / f"{len(mesh)}.stl", mesh))) for mesh in (coarse, fine)
        ],
        "conditions": [reading.ship, replace(reading.ship, conditions=ten_times(reading.ship.conditions))],
        "damage cases": [ship, replace(ship, damage_cases=ten_times(ship.damage_cases))],
    }
    peak_mb = [0.0]

    def watch():
        while True:
            peak_mb[0] = max(peak_mb[0], psutil.Process().memory_info().rss / 1e6)
            time.sleep(0.05)

    def worked(each):
        assert calculate(replace(reading, ship=each)).status != "error"

    threading.Thread(target=watch, daemon=True).start()
    for name, (small, large) in pairs.items():
        peak_mb[0] = 0.0
        small_s, large_s = cpu_s(lambda each=small: worked(each), lambda each=large: worked(each), runs=2)
        print(
            f"Ten times the {name}: {small_s:.2f} s to {large_s:.2f} s, "
            f"{large_s / small_s:.1f} times; {peak_mb[0]:.0f} MB"
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "mesh", nargs="?", type=Path, help="an STL hull in metres; without it, the example cargo ship's"
    )
    parser.add_argument("--only", default="cross,job,scale,strength")
    arguments = parser.parse_args()
    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory() as name:
        parts = {"cross": lambda folder: cross_curves(arguments.mesh, folder), "scale": scaling, "job": whole_job}
        parts["strength"] = lambda _: strength_share()
        for part in (part for key, part in parts.items() if key in arguments.only.split(",")):
            part(Path(name))


if __name__ == "__main__":
    main()
