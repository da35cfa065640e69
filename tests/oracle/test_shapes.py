"""Parts and shaped tanks on a curved hull against the oracle. To print: python -m tests.oracle.test_shapes"""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
from tests.examples import sheets
from tests.examples.design import Design, Weight
from tests.examples.layout import Sheet, Table, save, workbook
from tests.examples.ships.timber_carrier import FORM, STATIONS, WATERLINES
from tests.oracle import tables
from tests.oracle.floating import Afloat, Liquid
from tests.oracle.sections import Body
from tests.oracle.shapes import prism, rectangle, summed

SHIP = Weight("Lightship", 4200, 5.2, 41)
HEELS = (20, 40, 70)
TOLERANCES = {"draft (m)": 0.008, "KM (m)": 0.008, "GZ (m)": 0.004, "centre (m)": 0.015, "(%)": 0.5}

# Each is x, the section aft and, where it tapers, the section forward.
HOUSE = (8, 30), [(-6, 6), (5, 6), (4, 10.5), (-5, 10.5)], None
TIMBER = (24, 62), rectangle((-6.5, 6.5), (7, 9.5)), None
SKEG = (1, 6), [(-0.2, -0.6), (0.2, -0.6), (0.6, 4.6), (-0.6, 4.6)], [(-0.3, -0.2), (0.3, -0.2), (0.5, 1), (-0.5, 1)]
TUNNEL = (74, 76), rectangle((-9, 9), (1, 2.6)), None
HOPPER = (56, 72), [(3, -1), (8, -1), (8, 4.5), (3, 1)], [(1, -1), (8, -1), (8, 6), (1, 1.5)]
DEEP = (6, 20), [(-8, 2), (0, -0.5), (8, 2), (8, 5.5), (-8, 5.5)], None
TRUNK = (12, 17), rectangle((-2, 1), (3, 5.5)), None


def _typed(name, shape, *more):
    x, *sections = shape
    return [name, *x, *(section and "; ".join(f"{y} {z}" for y, z in section) for section in sections), *more]


def _sheet(name, headings, rows):
    return Sheet(name, "", (Table(dict.fromkeys(headings), rows),))


def _worked(folder):
    shape = ["Name", "x aft (m)", "x fwd (m)", "Section (m)", "Section fwd (m)", "Effect"]
    parts = [("House", HOUSE, "add", None), ("Timber", TIMBER, "add", 25), ("Skeg", SKEG, "add", None)]
    spaces = [("Hopper", HOPPER, None, "ballast", 95), ("Deep", DEEP, None, "ballast", 95)]
    pages = [
        sheets.vessel(Design("Trial", FORM, SHIP, {}), "Trial", "1", {"Rules": "none", "Free surface method": "shift"}),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=4.2),
        _sheet(
            "Parts",
            [*shape, "Permeability (%)"],
            [_typed(*row) for row in (*parts, ("Tunnel", TUNNEL, "deduct", None))],
        ),
        _sheet(
            "Compartments",
            [*shape, "Type", "Permeability (%)"],
            [_typed(*row) for row in (*spaces, ("Deep", TRUNK, "deduct", None, None))],
        ),
        _sheet("Loads", ["Condition", "Compartment", "Fill (%)"], [["Slack", "Hopper", 45], ["Slack", "Deep", 70]]),
        _sheet("Damage", ["Case", "Compartments"], [["Hopper", "Hopper"]]),
    ]
    save(workbook("Trial", pages), folder / "trial.xlsx")
    reading = read_workbook(folder / "trial.xlsx")
    # Displacements that nothing covers keep the limiting curves out of the run.
    vessel = replace(reading.ship.vessel, report_displacements_t=(1e9, 2e9, 3e9, 4e9), report_drafts_m=(1, 2, 3, 4))
    return calculate(replace(reading, ship=replace(reading.ship, vessel=vessel)))


def _outside(x, aft, fwd):
    return summed((prism(x, aft, fwd), 1), (prism(x, aft, fwd, FORM), -1))


def _oracle_bodies():
    # The house's sides slope inwards, from y = -6 and 5 at 6 m.
    under_timber = [(-6 + 1 / 4.5, 7), (5 - 1 / 4.5, 7), (5 - 3.5 / 4.5, 9.5), (-6 + 3.5 / 4.5, 9.5)]
    hull = summed(
        (Body.of(FORM), 1),
        (_outside(*HOUSE), 1),
        (_outside(*TIMBER), 0.75),
        (_outside((24, 30), under_timber, None), -0.75),
        (_outside(*SKEG), 1),
        (prism(*TUNNEL, FORM), -1),
    )
    return hull, {"Hopper": prism(*HOPPER, FORM), "Deep": summed((prism(*DEEP, FORM), 1), (prism(*TRUNK), -1))}


def differences(folder):
    """The greatest of each kind, ours less the oracle's."""
    results, (hull, tanks), found = _worked(folder), _oracle_bodies(), {}
    assert [str(each) for each in results.messages if each.level == "error"] == []

    def note(kind, ours, theirs):
        difference = 100 * (ours / theirs - 1) if "%" in kind else ours - theirs
        found[kind] = max(found.get(kind, 0.0), difference, key=abs)

    (condition,) = results.conditions
    liquids = {}
    for weight in condition.loading.weights[1:]:
        theirs = tables.filled(tanks[weight.name], weight.fill)
        note("tank volume (%)", weight.volume_m3, theirs.volume)
        note("tank inertia (%)", weight.inertia_m4, theirs.inertia)
        for pair in zip((weight.lcg_m, weight.tcg_m, weight.vcg_m), theirs.centre, strict=True):
            note("tank centre (m)", *pair)
        liquids[weight.name] = Liquid(tanks[weight.name], theirs.volume, 1.025)
    for row in results.hydrostatics:
        note("displacement (%)", row.displacement_t, tables.hydrostatics(hull, FORM.lpp, row.draft_m)["displacement_t"])
    intact = Afloat(hull, SHIP.weight, SHIP.centre, liquids=tuple(liquids.values()))
    damaged = replace(intact, liquids=(liquids["Deep"],), flooded=((tanks["Hopper"], 0.95),))
    for name, ours, theirs in (("intact", condition, intact), ("damaged", condition.damage[0], damaged)):
        note(f"{name} GZ (m)", 0.0, theirs.lever(heel := ours.curve.list_deg))
        drafts = ours.flotation.draft_aft_m, ours.flotation.draft_fwd_m
        for pair in zip(drafts, theirs.surface(heel).draft(np.array([0, FORM.lpp])), strict=True):
            note(f"{name} draft (m)", *pair)
        way = 1 if ours.curve.side == "starboard" else -1
        for point in (point for point in ours.curve.table if point.heel_deg in HEELS):
            note(f"{name} GZ (m)", point.gz_m, way * theirs.lever(way * point.heel_deg))
    upright = intact.surface()
    km_m = tables.hydrostatics(hull, FORM.lpp, upright.draft(FORM.lpp / 2), upright.slope * FORM.lpp)["km_m"]
    note("intact KM (m)", condition.flotation.km_m, km_m)
    return found


def test_parts_and_shaped_tanks_agree_with_the_oracle(tmp_path):
    found = differences(tmp_path)
    assert {"intact GZ (m)", "damaged GZ (m)", "tank inertia (%)", "displacement (%)"} <= set(found)
    allowed = {kind: next(size for end, size in TOLERANCES.items() if kind.endswith(end)) for kind in found}
    assert {kind: difference for kind, difference in found.items() if abs(difference) > allowed[kind]} == {}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        for kind, difference in differences(Path(name)).items():
            print(f"{kind}: {difference:+.4f}")
