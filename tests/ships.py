"""Small ships built straight from the model, and closed forms for them."""

from math import cos, radians, sin, tan
from pathlib import Path

import numpy as np
from hypothesis import Phase, settings

from stabbatch.model.arrangement import Compartment, Extent
from stabbatch.model.hull_form import Box, Offsets, Station
from stabbatch.model.loading import Condition, Load
from stabbatch.model.settings import Settings
from stabbatch.model.ship import Reading, Ship, Vessel
from stabbatch.model.tables import LeverRow
from stabbatch.pipeline import calculate

# The usual box: 100 × 16 × 12 m at 6 m draft. It is wall-sided up to 36.87°.
BOX_T = 9840.0
BOX_BM = 16**2 / 72
BOX_KM = 3 + BOX_BM


def seeded(examples):
    return settings(max_examples=examples, derandomize=True, deadline=None, database=None, phases=[Phase.generate])


def wall_sided(gm, heel, bm=BOX_BM):
    return sin(radians(heel)) * (gm + bm / 2 * tan(radians(heel)) ** 2)


def wall_sided_area(gm, heel, bm=BOX_BM):
    cosine = cos(radians(heel))
    return gm * (1 - cosine) + bm / 2 * (1 / cosine + cosine - 2)


def ship(loads, *, vessel=None, given=None, **parts):
    """One condition, on the usual box unless the parts say otherwise. `given` holds the settings."""
    particulars = {"lpp_m": 100.0, "breadth_m": 16.0, "depth_m": 12.0, "report_drafts_m": (1.0, 2.0, 3.0, 4.0)}
    parts.setdefault("hull", Box())
    if parts["hull"] is None:
        particulars = {}
    # Displacements that nothing covers keep the limiting curves, which most tests do not read, out of the run.
    particulars["report_displacements_t"] = (1e9, 2e9, 3e9, 4e9)
    conditions = (Condition("Loaded", tuple(loads)),) if loads else ()
    return Ship(Vessel("Test", **particulars | (vessel or {})), Settings(**given or {}), conditions=conditions, **parts)


def box(gm=0.8, *, tcg=0.0, lcg=50.0, more=(), **options):
    return ship([Load("Ship", BOX_T, BOX_KM - gm, lcg, tcg), *more], **options)


def by_gz_table(levers, *, kg=6.0, step=5, more=None, **options):
    """A ship of 10,000 t whose GZ table is for KG 6 m."""
    row = LeverRow(
        displacement_t=10000.0,
        kg_m=6.0,
        heels_deg=tuple(step * row for row in range(len(levers))),
        levers_m=tuple(levers),
    )
    return ship([Load("Ship", 10000.0, kg, **more or {})], hull=None, gz=(row,), **options)


def sine_levers(peak_m, vanishing_deg, end_deg=90):
    return [peak_m * sin(np.pi * heel / vanishing_deg) for heel in range(0, end_deg + 1, 5)]


def space(name, x, y=(-8, 8), z=(0, 12), **details):
    return Compartment(name, (Extent(x, y, z),), **details)


def table_offsets(half_breadth, stations, waterlines, **options):
    rows = tuple(Station(x, tuple(half_breadth(x, z) for z in waterlines)) for x in stations)
    return Offsets(tuple(waterlines), rows, **options)


def work(whole_ship):
    return calculate(Reading(Path("test.xlsx"), whole_ship))


def loaded(whole_ship):
    return work(whole_ship).conditions[0]


def criterion(part, name):
    return next(each for each in part.criteria if each.id == name)


def working(part, rule, key):
    return next(
        each.value for result in part.rules if result.key == rule for each in result.workings if each.key == key
    )


def gz(part, heel):
    return next(point.gz_m for point in part.curve.table if point.heel_deg == heel)


def said(results, words, level=None):
    return [each for each in results.messages if words in each.text and level in (None, each.level)]


def write_stl(path, triangles, *, text=False):
    if text:
        facets = "".join(
            "facet normal 0 0 0\n outer loop\n"
            + "".join(f"  vertex {x:e} {y:e} {z:e}\n" for x, y, z in corners)
            + " endloop\nendfacet\n"
            for corners in triangles
        )
        path.write_text(f"solid hull\n{facets}endsolid hull\n", encoding="utf-8")
    else:
        records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
        records["corners"] = triangles
        path.write_bytes(b"solid, though binary".ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes())
    return path
