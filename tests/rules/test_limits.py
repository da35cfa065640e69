"""Limiting KG, advice and allowable grain moments: each is applied to the ship, which is then worked again."""

import re
from dataclasses import replace

import pytest
from pytest import approx
from scipy.optimize import brentq

from stabbatch.model.arrangement import DamageCase, Opening
from stabbatch.model.loading import Load
from stabbatch.model.settings import DamageRule, Rule, Settings
from stabbatch.model.tables import LimitRow
from stabbatch.writers.pdf.templating import report_document
from tests.ships import (
    BOX_KM,
    BOX_T,
    box,
    by_gz_table,
    loaded,
    ship,
    sine_levers,
    space,
    wall_sided_area,
    work,
)

AT_BOX = {"report_displacements_t": (BOX_T, 1e9, 2e9, 3e9)}
WIND = {"windage_area_m2": 2500.0, "windage_lever_m": 12.0}
DAMAGED = {
    "compartments": (space("Wing", (70, 92), (3, 8), permeability=0.95),),
    "damage_cases": (DamageCase("Wing", ("Wing",)),),
    "openings": (Opening("Hatch", 50, 0, 14),),
    "given": {"damage_rules": (DamageRule.LOAD_LINES,)},
}
# Short, and trimmed so far that its trim, and so its deck edge angle, depends on KG.
TRIMMED_BOAT = ship(
    [Load("Boat", 200.0, 0.6, 8.6, 0.05)],
    vessel={"lpp_m": 20.0, "breadth_m": 6.0, "depth_m": 3.2},
    given={"windage_area_m2": 90.0, "windage_lever_m": 3.0},
)


def lowered(whole, drop_m):
    condition = whole.conditions[0]
    loads = tuple(replace(load, vcg_m=load.vcg_m - drop_m) for load in condition.loads)
    return replace(whole, conditions=(replace(condition, loads=loads),))


@pytest.mark.parametrize(
    "whole",
    [
        box(0.05),
        box(-0.4, tcg=0.08, lcg=46.0),
        box(0.3, given=WIND),
        box(0.3, **DAMAGED),
        by_gz_table(sine_levers(0.15, 60)),
        by_gz_table(
            sine_levers(0.5, 90), more={"vhm_m4": 3000.0, "stowage_factor_m3_t": 1.3}, given={"deck_edge_deg": 25.0}
        ),
    ],
)
def test_advice_is_true_and_not_more_than_needed(whole):
    condition = loaded(whole)
    assert condition.status == "fail"
    drop_m, moment_tm = re.match(
        r"Lower KG by ([\d.]+) m, or the vertical moment by ([\d,.]+) t·m", condition.advice
    ).groups()
    assert loaded(lowered(whole, float(drop_m))).status == "pass"
    assert loaded(lowered(whole, float(moment_tm.replace(",", "")) / condition.loading.displacement_t)).status == "pass"
    assert loaded(lowered(whole, float(drop_m) - 0.012)).status == "fail"


@pytest.mark.parametrize("whole", [box(1.5), TRIMMED_BOAT, box(1.8, lcg=44.0, given=WIND), box(2.0, **DAMAGED)])
def test_the_margin_of_a_passing_ship_is_all_there_is(whole):
    margin_m = loaded(whole).kg_margin_m
    assert [loaded(lowered(whole, step - margin_m)).status for step in (0.001, -0.002)] == ["pass", "fail"]


def test_advice_on_an_overload():
    whole = box(vessel={"summer_draft_m": 5.9})
    excess_t = float(re.match(r"Discharge (\d+) t", loaded(whole).advice)[1])
    assert loaded(box(more=[Load("Off", -excess_t, 5.0, 50.0)], vessel={"summer_draft_m": 5.9})).status == "pass"
    assert excess_t == approx(164, rel=0.06)


def test_the_limiting_curve_by_the_wall_sided_area():
    gm = brentq(lambda gm: wall_sided_area(gm, 33) - wall_sided_area(gm, 30) - 0.03, 0, 2)
    lightship = Load("Lightship", 3000.0, 7.0, 50.0, is_lightship=True)
    point = work(ship([], vessel=AT_BOX | {"lightship": lightship}, given={"flooding_deg": 33.0})).limits.points[0]
    assert (point.governing, point.min_gm_m) == ("imo.area_30_40", approx(gm, abs=0.0003))
    assert point.max_deadweight_moment_tm == approx((BOX_KM - gm) * BOX_T - 21000, abs=3)


def test_damage_takes_part_in_the_curve_unless_it_is_turned_off():
    intact = work(box(vessel=AT_BOX | {"damage_in_limits": False}, **DAMAGED))
    damaged = work(box(vessel=AT_BOX, **DAMAGED))
    assert damaged.limits.points[0].max_kg_m == approx(damaged.conditions[0].max_kg_m, abs=0.002)
    assert damaged.limits.points[0].max_kg_m < intact.limits.points[0].max_kg_m - 0.1
    assert (intact.limits.intact_only, damaged.limits.intact_only) == (True, False)
    assert "INTACT ONLY" in report_document(intact).html.upper()


def test_a_rule_without_data_leaves_a_gap_in_the_curve():
    point = work(box(vessel=AT_BOX, given={"rules": (Rule.IMO_GENERAL, Rule.IMO_WEATHER)})).limits.points[0]
    assert point.max_kg_m is None
    assert "windage" in point.governing_title


def test_an_approved_table_is_enough():
    rows = (LimitRow(displacement_t=8000, max_kg_m=7.0), LimitRow(displacement_t=12000, max_kg_m=6.0))

    def condition(weight_t):
        return loaded(
            ship([Load("Ship", weight_t, 6.4, fsm_tm=2000.0)], hull=None, limits=rows, given={"rules": (Rule.LIMITS,)})
        )

    assert (condition(10000).status, condition(10000).max_kg_m) == ("fail", approx(6.5, abs=0.0002))
    assert condition(12100).status == "incomplete"


def test_allowable_grain_moments_are_the_greatest_that_pass():
    def with_grain(kg_m, moment_tm):
        grain = Load("Ship", BOX_T, kg_m, 50.0, vhm_m4=moment_tm, stowage_factor_m3_t=1.0, grain_factor=1.0)
        return ship([grain], vessel=AT_BOX, given={"rules": (Rule.GRAIN,)})

    table = work(with_grain(6.0, 500.0)).grain_table
    for kg_m, moment_tm in list(zip(table.kgs_m, table.moments_tm[0], strict=True))[::-2]:
        if kg_m > BOX_KM - 0.3:
            assert moment_tm == 0
        else:
            assert [loaded(with_grain(kg_m, moment_tm * share)).status for share in (0.999, 1.001)] == ["pass", "fail"]


def test_the_curve_takes_the_worst_that_any_condition_is_given():
    whole = box(vessel=AT_BOX)
    own = replace(whole.conditions[0], settings=Settings(flooding_deg=33.0, **WIND))
    results = work(replace(whole, conditions=(own,)))
    assert results.limits.points[0].max_kg_m == approx(results.conditions[0].max_kg_m, abs=0.001)


def test_a_curve_that_allows_what_grain_does_not_is_never_plainly_adequate():
    # GM 0.25 m meets the general 0.15 m, and not the Grain Code's 0.30 m.
    grain = Load("Ship", BOX_T, BOX_KM - 0.25, 50.0, vhm_m4=100.0, stowage_factor_m3_t=1.0, grain_factor=1.0)
    vessel = {"report_displacements_t": (0.9 * BOX_T, BOX_T, 1e9, 2e9)}
    results = work(ship([grain], vessel=vessel, given={"rules": (Rule.IMO_GENERAL, Rule.GRAIN)}))
    assert results.status == "fail" and results.limits.points[1].max_kg_m > BOX_KM - 0.25
    html = report_document(results).html
    assert "ADEQUATE, NOT FOR GRAIN" in html and ">adequate<" not in html.lower()
    assert "Green is adequate, not for grain." in html  # the small charts may have no room for their label


def test_a_rule_of_one_condition_qualifies_the_curve():
    whole = box(vessel=AT_BOX)
    own = replace(whole.conditions[0], settings=Settings(rules=(Rule.IMO_GENERAL, Rule.IMO_WEATHER), **WIND))
    whole = replace(whole, settings=replace(whole.settings, rules=(Rule.IMO_GENERAL,)))
    assert work(whole).limits.provisos() == ()
    assert work(replace(whole, conditions=(own,))).limits.provisos() == ("for the rules named only",)
