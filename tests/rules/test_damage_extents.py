"""Cases from the extents on the usual box, 100 by 16 by 12 m, against lists made by hand.

Side damage is 3.2 m deep. MARPOL's is 7.18 m long, and its bottom damage 2.67 m wide and 1.07 m high.
"""

import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

from stabbatch.model.arrangement import DamageCase, Extent, Opening, Part, Space
from stabbatch.model.loading import Load
from stabbatch.model.settings import DamageExtents, DamageRule
from stabbatch.model.ship import Reading
from stabbatch.pipeline import calculate
from stabbatch.rules.damage.cases import cases_to_flood
from stabbatch.rules.damage.extents import bottom_height_m, damage_length_m, raking_length_m, solas_length_m
from stabbatch.rules.damage.initial_condition import INITIAL_CONDITION
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import BOX_T, box, loaded, ship, space, work

SUMMER = {"summer_draft_m": 6.5}
VENT = (Opening("Vent", 50, 0, 18),)


def holds(*ends):
    return tuple(space(name, x) for name, x in zip("ABCDEFG", pairwise(ends), strict=False))


def asking(extents, **more):
    return {"rules": (), "damage_rules": (extents.rule,), "damage_extents": (extents,), **more}


def found(extents, spaces, kind="", vessel=None, **more):
    whole = box(compartments=spaces, vessel=SUMMER | (vessel or {}), given=asking(extents, **more))
    cases = cases_to_flood(Particulars.of(whole, CalculationLog()), whole.settings, None, CalculationLog())
    return {case.name.replace(" + ", "") for case in cases if any(each.endswith(kind) for each in case.found_by)}


def test_the_sizes_of_damage():
    assert (damage_length_m(125), damage_length_m(343), bottom_height_m(45)) == approx((25 / 3, 14.5, 3))
    assert (solas_length_m(100), solas_length_m(300)) == (6, 11)
    assert [raking_length_m(200, t) for t in (19_999, 20_000, 75_000)] == [0, 80, 120]


@pytest.mark.parametrize(
    ("extents", "more", "expected"),
    [
        (DamageExtents.IBC_1, {}, "A B C D E AB BC CD BCD DE"),
        (DamageExtents.IBC_2, {}, "A B C D E BC CD BCD DE"),
        (DamageExtents.IBC_3, {}, "B C D E BC CD BCD DE"),
        (DamageExtents.MARPOL, {}, "B C D E BC CD BCD"),
        (DamageExtents.LOAD_LINES, {}, "B C D E"),
        (DamageExtents.LOAD_LINES_B_100, {}, "B C D E BC CD BCD DE CDE"),
        (DamageExtents.SOLAS_90, {}, "A B C D E AB BC CD BCD DE"),
        (DamageExtents.SOLAS_90, {"subdivision_factor": 1}, "A B C D E BC CD"),
    ],
)
def test_where_each_rule_puts_its_damage(extents, more, expected):
    """A is the machinery space, and C is 5 m long."""
    machinery, *others = holds(0, 20, 45, 50, 75, 100)
    assert found(extents, (replace(machinery, space=Space.MACHINERY), *others), **more) == set(expected.split())


@pytest.mark.parametrize(("inboard", "expected"), [(4.9, "B S P BS BP SC PC BSC BPC"), (4.8, "B S P BS BP")])
def test_side_damage_takes_every_lesser_extent_on_both_sides(inboard, expected):
    spaces = (
        space("B", (0, 100), z=(0, 1.5)),
        space("S", (0, 100), (inboard, 8), (1.5, 12)),
        space("P", (0, 100), (-8, -inboard), (1.5, 12)),
        space("C", (0, 100), (-inboard, inboard), (1.5, 12)),
    )
    assert found(DamageExtents.IBC_1, spaces, "side") == set(expected.split())


@pytest.mark.parametrize(("half_duct", "spans"), [(1.3, True), (1.4, False)])
def test_bottom_damage_is_no_wider_or_higher_than_the_rule_says(half_duct, spans):
    bottoms = zip("PKS", pairwise((-8, -half_duct, half_duct, 8)), strict=True)
    spaces = (*(space(name, (0, 100), y, (0, 1.1)) for name, y in bottoms), space("H", (0, 100), z=(1.1, 12)))
    assert found(DamageExtents.IBC_1, spaces, "bottom") == {"P", "K", "S", "PK", "KS", *["PKS"] * spans}


@pytest.mark.parametrize(("step", "both"), [(3.0, False), (3.2, True)])
def test_a_stepped_bulkhead_holds_under_marpol_only_up_to_a_length(step, both):
    aft = replace(
        space("A", (0, 50)), extents=(Extent((0, 50), (-8, 8), (0, 6)), Extent((0, 50 + step), (-8, 8), (6, 12)))
    )
    fwd = replace(
        aft, name="B", extents=(Extent((50, 100), (-8, 8), (0, 6)), Extent((50 + step, 100), (-8, 8), (6, 12)))
    )
    assert ("AB" in found(DamageExtents.MARPOL, (aft, fwd))) == both


@pytest.mark.parametrize(
    ("extents", "length_m", "expected"),
    [
        (DamageExtents.MARPOL, 100, "B C D"),
        (DamageExtents.LOAD_LINES, 100, "B C D"),
        (DamageExtents.IBC_3, 100, "B C D BC CD"),
        (DamageExtents.MARPOL, 160, "A B C D BC CD"),
        (DamageExtents.LOAD_LINES_B_100, 160, "A B C D BC CD"),
    ],
)
def test_a_pump_room_is_not_spared_with_the_engine_room(extents, length_m, expected):
    engines, pumps, *others = holds(0, 19, 35, 70, 100)
    spaces = (*(replace(each, space=Space.MACHINERY) for each in (engines, pumps)), *others)
    assert found(extents, spaces, vessel={"load_line_length_m": length_m}) == set(expected.split())


def test_a_bulkhead_inboard_of_the_damage_does_not_shield_a_short_side_tank():
    """S is 5 m long and 4 m wide, in a corner of B."""
    notched = replace(
        space("B", (50, 100)), extents=(Extent((50, 55), (-8, 4), (0, 12)), Extent((55, 100), (-8, 8), (0, 12)))
    )
    spaces = (space("A", (0, 50)), space("S", (50, 55), (4, 8)), notched)
    assert found(DamageExtents.MARPOL, spaces, "side") == {"A", "S", "B", "AS", "SB", "ASB"}


def test_load_lines_does_not_pass_without_its_initial_condition():
    spaces = tuple(space(f"Space {x}", (x, x + 10)) for x in range(0, 100, 10))
    results = work(box(1.5, compartments=spaces, vessel=SUMMER, openings=VENT, given=asking(DamageExtents.LOAD_LINES)))
    assert results.status == "incomplete"
    assert "Type hold or cargo tank" in results.conditions[0].governing.reason


@pytest.mark.parametrize(("summer_m", "status"), [(6.0, "pass"), (6.1, "incomplete")])
def test_a_typed_initial_condition_must_be_at_the_summer_draft(summer_m, status):
    given = {"rules": (), "damage_rules": (DamageRule.LOAD_LINES,)}
    parts = {"compartments": holds(45, 55), "damage_cases": (DamageCase("A", ("A",)),), "openings": VENT}
    whole = box(1.5, vessel={"summer_draft_m": summer_m}, given=given, **parts)
    assert loaded(replace(whole, conditions=(replace(whole.conditions[0], name=INITIAL_CONDITION),))).status == status


def test_space_in_no_compartment_is_named_and_stops_the_pass():
    spaces = holds(0, 10, 20, 30, 40, 50, 60, 70)
    given = asking(DamageExtents.MARPOL, intermediate_stages=0)
    vessel = SUMMER | {"report_displacements_t": (9000, 2e9, 3e9, 4e9)}
    results = work(box(1.5, compartments=spaces, vessel=vessel, openings=VENT, given=given))
    (condition,) = results.conditions
    assert condition.status == "incomplete"
    assert "in no compartment" in results.limits.points[0].governing_title
    assert "5,760.0 m³ from x = 70.0 to 100.0 m" in condition.governing.reason


def test_extents_need_the_summer_draft_and_listed_cases_are_added():
    listed = {"compartments": holds(0, 45, 55, 100), "damage_cases": (DamageCase("Mine", ("B",)),), "openings": VENT}
    given = asking(DamageExtents.MARPOL, intermediate_stages=0)
    without, whole = (loaded(box(vessel=vessel, given=given, **listed)) for vessel in (None, SUMMER))
    assert without.status == "incomplete"
    assert "Summer draft" in without.governing.reason
    assert [case.name for case in whole.damage] == ["Mine", "A", "B", "C"]


def test_check_floods_one_case_from_the_extents_and_cannot_pass():
    whole = box(compartments=holds(0, 20, 40, 60, 80, 100), vessel=SUMMER, given=asking(DamageExtents.MARPOL))
    results = calculate(Reading(Path("test.xlsx"), replace(whole, openings=VENT)), for_messages=True)
    assert [case.name for case in results.conditions[0].damage] == ["A"]
    assert results.status != "pass"


def test_the_mesh_library_is_not_loaded_until_it_is_needed():
    code = "import sys, stabbatch.pipeline; sys.exit('manifold3d' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_part_above_side_damage_gives_no_buoyancy():
    def gz_at_50(*parts):
        given = {"rules": (), "damage_rules": (DamageRule.MARPOL,), "intermediate_stages": 0}
        whole = box(compartments=holds(45, 55), damage_cases=(DamageCase("A", ("A",)),), parts=parts, given=given)
        return next(point.gz_m for point in loaded(whole).damage[0].curve.table if point.heel_deg == 50)

    above, elsewhere = (Part("House", Extent(x, (-8, 8), (12, 15))) for x in ((40, 60), (20, 40)))
    assert gz_at_50(above) == approx(gz_at_50(), abs=1e-3)
    assert gz_at_50(elsewhere) > gz_at_50() + 0.03


def test_the_initial_condition_of_load_lines():
    """Half the fuel: the high tank full, and what is left in the broad one, with its centre at mid-height."""
    spaces = (
        space("Broad", (0, 10), z=(0, 4), space=Space.FUEL),
        space("High", (0, 10), (-2, 2), (4, 8), space=Space.FUEL),
        space("Hold", (10, 100), space=Space.HOLD),
    )
    vessel = {"summer_draft_m": 6.0, "lightship": Load("Lightship", 3000, 7, 48, is_lightship=True)}
    results = work(ship([], vessel=vessel, compartments=spaces, given=asking(DamageExtents.LOAD_LINES)))
    condition = results.condition(INITIAL_CONDITION)
    high_t, broad_t = 0.95 * 0.98 * 160, 0.95 * (400 - 0.98 * 160)
    cargo_t = BOX_T - 3000 - high_t - broad_t
    kg = (3000 * 7 + high_t * (4 + 1.96) + broad_t * 2 + cargo_t * 6) / BOX_T
    flotation, sums = condition.flotation, condition.loading
    assert (flotation.draft_aft_m, flotation.draft_fwd_m, sums.kg_m) == approx((6, 6, kg), abs=1e-4)
    assert sums.fsm_tm == approx(0.95 * 10 * 16**3 / 12)
