"""The index of boxes. Expected figures are wall-sided closed forms, but for the list of an independent program."""

import csv
from dataclasses import replace
from math import atan, degrees, radians, sin, tan
from pathlib import Path

import pytest
from openpyxl import load_workbook

import stabbatch
from stabbatch.model.arrangement import Extent, Opening, Part, Space
from stabbatch.model.features.subdivision import CARGO_RULES, PASSENGER_RULES, IndexDraft, SubdivisionData
from stabbatch.model.loading import Condition, Load
from stabbatch.model.messages import Message
from stabbatch.model.progress import listening
from stabbatch.model.settings import Rule, Settings
from stabbatch.model.ship import Reading
from stabbatch.pipeline import calculate
from stabbatch.rules.subdivision import floodings
from stabbatch.stability.damage import flooding
from stabbatch.writers.excel import write_workbook
from stabbatch.writers.pdf import report_document
from stabbatch.writers.results_json import as_json
from stabbatch.writers.summary.findings import findings
from stabbatch.writers.summary.overview import Entry
from tests.ships import ship, space, work

HERE = Path(__file__).parent
ENDS = (space("Aft", (0, 40)), space("Fore", (60, 100)))
THREE = (ENDS[0], space("Hold", (40, 60)), ENDS[1])
FIVE = tuple(space(f"Space {x}", (x, x + 20)) for x in range(0, 100, 20))
PASSENGER = {
    "subdivision_rules": PASSENGER_RULES,
    "passengers": 400,
    "survival_craft_moment_tm": 0,
    "windage_area_m2": 600,
    "windage_lever_m": 7,
    "intermediate_stages": 1,
}


def km_m(draft_m):
    return draft_m / 2 + 16**2 / (12 * draft_m)


def vents(z_m, **more):
    return tuple(Opening(f"Vent {y_m:+}", 50, y_m, z_m, **more) for y_m in (-8, 8))


def indexed(compartments=THREE, gms_m=(1.0, 1.5, 2.0), given=None, openings=None, typed=None, **more):
    """The usual box, 100 × 16 × 12 m, at drafts of 6, 5.2 and 4 m."""
    rows = zip(("deepest", "partial", "light"), (6, None, 4), gms_m, strict=True)
    drafts = tuple(IndexDraft(name, draft_m, gm_m=gm_m) for name, draft_m, gm_m in rows)
    return ship(
        (),
        given={"rules": (), "subdivision_rules": CARGO_RULES} | (given or {}),
        compartments=compartments,
        openings=vents(14) if openings is None else openings,
        subdivision=SubdivisionData(**{"drafts": drafts} | (typed or {})),
        **more,
    )


def damage(results, zones="2", draft=0, **wanted):
    found = [each for each in results.subdivision.drafts[draft].damages if each.zones == zones]
    return next(each for each in found if all(getattr(each, key) == pytest.approx(wanted[key]) for key in wanted))


def by_hand(vent_m, permeability=0.95, draft_m=6.0, gm_m=1.0):
    """The range and greatest GZ with the middle 20 m open."""
    sunk_m = draft_m / (1 - 0.2 * permeability)
    range_deg, bm_m = degrees(atan((vent_m - sunk_m) / 8)), 16**2 / (12 * sunk_m)
    heel = radians(range_deg)
    return range_deg, sin(heel) * (km_m(sunk_m) - km_m(draft_m) + gm_m + bm_m / 2 * tan(heel) ** 2)


def test_every_damage_of_a_box_with_wings_and_decks_against_an_independent_program():
    index = stabbatch.analyse(HERE.parents[1] / "acceptance" / "cases" / "index_box.xlsx").subdivision
    ours = {(draft.name, e.zones, e.b_m, e.top_m): e for draft in index.drafts for e in draft.damages}
    with (HERE / "index_box_damages.csv").open(encoding="utf-8") as file:
        theirs = {(r["draft"], r["zones"], float(r["b_m"]), float(r["top_m"])): r for r in csv.DictReader(file)}
    assert ours.keys() == theirs.keys()
    assert [ours[key].probability for key in theirs] == pytest.approx(
        [float(r["p_r_v"]) for r in theirs.values()], abs=1e-6
    )
    assert [ours[key].s for key in theirs] == pytest.approx([float(r["s"]) for r in theirs.values()], abs=0.002)


@pytest.mark.parametrize(("kind", "permeabilities"), [(Space.HOLD, (0.7, 0.8)), (Space.RO_RO, (0.9, 0.9))])
def test_an_opening_ends_the_range_at_the_permeability_of_each_draft(kind, permeabilities):
    results = work(indexed((*ENDS, space("Hold", (40, 60), space=kind)), openings=vents(7.9)))
    for place, (draft_m, gm_m) in enumerate([(6, 1.0), (5.2, 1.5)]):
        range_deg, gz_m = by_hand(7.9, permeabilities[place], draft_m, gm_m)
        found = damage(results, draft=place)
        assert found.s == pytest.approx((min(gz_m / 0.12, 1) * range_deg / 16) ** 0.25, abs=1e-3)
        assert found.cause.endswith("ends the range")


def test_a_weathertight_opening_counts_at_rest_only():
    results = work(indexed(openings=vents(7.3, weathertight=True)))
    assert (damage(results).s, damage(results, draft=1).s) == (0, 1)
    assert damage(results).cause.endswith("under water at rest")


@pytest.mark.parametrize(("kind", "permeability", "targets"), [(None, 0.95, (0.12, 16)), (Space.RO_RO, 0.9, (0.2, 20))])
def test_a_passenger_ship_has_its_heeling_moment_and_ro_ro_targets(kind, permeability, targets):
    spaces = (*ENDS, space("Hold", (40, 60), space=kind))
    results = work(indexed(spaces, given=PASSENGER, openings=vents(7.85), typed={"persons_on_board": 1000}))
    range_deg, gz_m = by_hand(7.85, permeability)
    s_mom = min(1, (gz_m - 0.04) * 9840 / (0.075 * 400 * 0.45 * 16))
    assert damage(results).s == pytest.approx(s_mom * (gz_m / targets[0] * range_deg / targets[1]) ** 0.25, abs=3e-3)
    assert results.subdivision.criteria[1].required == pytest.approx(0.9 * 0.801156)
    assert any("regulations 8" in line.subject and line.is_gap for line in results.coverage)


def test_a_stage_counts_on_a_passenger_ship_and_not_on_a_cargo_ship():
    # Half full, the hold has its whole free surface and the ship has not yet gained its final GM.
    options = {"gms_m": (0.06, 1.5, 2.0), "openings": vents(9.7)}
    slight = PASSENGER | {"passengers": 13, "windage_area_m2": 10, "intermediate_stages": 9}
    staged = damage(work(indexed(given=slight, typed={"persons_on_board": 20}, **options)))
    assert (staged.stage, staged.s) == ("stage 1 of 9", 0)
    assert damage(work(indexed(**options))).s > 0.8


def test_cross_flooding_is_judged_before_and_after():
    halves = (space("Port", (40, 60), (-8, 0)), space("Starboard", (40, 60), (0, 8)))
    duct = Opening("Duct", 50, 0, 0.5, joins=("Port", "Starboard"))
    options = {"compartments": (*ENDS, *halves), "openings": (*vents(16), duct)}
    stiff, tender = (damage(work(indexed(gms_m=(gm_m, 2.5, 2.5), **options))) for gm_m in (2.5, 0.1))
    assert (stiff.s, sorted(stiff.flooded)) == (1, ["Port", "Starboard"])
    assert tender.s == 0
    assert tender.stage is not None


def test_the_sides_of_a_lopsided_ship_each_have_half():
    spaces = (*ENDS, space("Hold", (40, 60), (-8, 5)), space("Wing", (40, 60), (5, 8)))
    results = work(indexed(spaces))
    damages = results.subdivision.drafts[0].damages
    assert sum(each.probability for each in damages) == pytest.approx(1)
    found = {(each.side, each.b_m, each.flooded) for each in damages if each.zones == "2"}
    assert found == {("starboard", 3, ("Wing",)), ("starboard", 8, ("Hold", "Wing")), ("port", 8, ("Hold",))}


def test_typed_steps_do_not_hide_a_worse_lesser_extent():
    wings = (space("Port", (40, 60), (-8, -2)), space("Starboard", (40, 60), (2, 8)))
    spaces = (*ENDS, *wings, space("Centre", (40, 60), (-2, 2)))
    found = work(indexed(spaces, gms_m=(0.3, 1.5, 2.0)))
    typed = work(indexed(spaces, gms_m=(0.3, 1.5, 2.0), typed={"wing_bulkheads_m": (8,), "watertight_decks_m": (9,)}))
    assert damage(typed, top_m=9).v == pytest.approx(0.8 * 3 / 7.8)
    assert damage(typed, top_m=9).s == min(damage(found, b_m=b_m).s for b_m in (6, 8))


def test_typed_zones_flood_all_that_they_reach_into():
    results = work(indexed(typed={"zone_limits_m": (40, 50, 70)}))
    assert [damage(results, zones).flooded for zones in "123"] == [("Aft",), ("Hold",), ("Hold", "Fore")]


def test_a_tank_is_also_tried_dry():
    # The flooded double bottom is a low weight, so the hold alone is worse.
    spaces = (*ENDS, space("Hold", (40, 60), z=(2, 12)), space("Bottom", (40, 60), z=(0, 2), space=Space.BALLAST))
    assert damage(work(indexed(spaces, gms_m=(0.2, 1.5, 2.0), openings=vents(9.5)))).flooded == ("Hold",)


def test_a_deckhouse_over_the_damage_gives_no_buoyancy():
    house = Part("House", Extent((42, 58), (-8, 8), (12, 16)))
    bare, housed = (damage(work(indexed(parts=parts))) for parts in ((), (house,)))
    assert housed.gz_max_m == pytest.approx(bare.gz_max_m, abs=0.003)


def test_the_kg_for_r_meets_r_and_a_higher_one_does_not():
    def at(kgs_m):
        rows = zip(index.drafts, kgs_m, strict=True)
        drafts = tuple(IndexDraft(each.name, each.draft_m, kg_m=kg_m) for each, kg_m in rows)
        return work(indexed(FIVE, openings=vents(8.5), typed={"drafts": drafts})).subdivision

    index = work(indexed(FIVE, (0.1, 0.1, 0.1), openings=vents(8.5))).subdivision
    kgs_m = [draft.kg_for_r_m or draft.kg_m for draft in index.drafts]
    found = [draft.kg_for_r_m is not None and draft.kg_for_r_m < draft.km_m - 0.05 for draft in index.drafts]
    assert any(found)
    lower, higher = at(kgs_m), at([kg_m + 0.03 * is_found for kg_m, is_found in zip(kgs_m, found, strict=True)])
    for is_found, low, high in zip(found, lower.drafts, higher.drafts, strict=True):
        assert not is_found or low.attained_index + 1e-3 > index.required_index > high.attained_index


def test_each_condition_is_held_against_the_line():
    def condition(name, draft_m, gm_m, lcg_m=50.0, **settings):
        return Condition(name, (Load("Ship", 1640 * draft_m, km_m(draft_m) - gm_m, lcg_m, 0.0),), Settings(**settings))

    conditions = (
        condition("pass", 5.6, 1.251),
        condition("fail", 5.6, 1.249),
        condition("incomplete: light", 3.9, 3),
        condition("incomplete: deep", 6.1, 3),
        condition("incomplete: trimmed", 5.6, 3, 49.0),
        condition("not_checked", 3.0, 3, subdivision_rules="none"),
    )
    results = work(replace(indexed(FIVE), conditions=conditions))
    assert [each.status for each in results.conditions] == [each.name.partition(":")[0] for each in conditions]
    assert results.conditions[0].max_kg_m == pytest.approx(km_m(5.6) - 1.25, abs=1e-3)
    assert [point.min_gm_m for point in results.limits.points if point.max_kg_m] == pytest.approx([2, 1.5, 1], abs=1e-3)

    rows = indexed().subdivision.drafts
    more = {"drafts": (*rows, *(replace(row, trim_m=1.0, gm_m=3.1) for row in rows))}
    (trimmed,) = work(replace(indexed(FIVE, typed=more), conditions=conditions[4:5])).conditions
    assert (trimmed.status, trimmed.governing.required) == ("fail", pytest.approx(3.1))


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"compartments": (*FIVE[:4], space("Fore", (80, 98)))}, "is in no compartment"),
        ({"openings": ()}, "no Openings"),
        ({"compartments": ()}, "needs Compartments"),
        ({"given": {"subdivision_rules": None}}, "no Subdivision rules"),
        ({"given": {"passengers": 50}}, "more than 12"),
        ({"given": PASSENGER}, "Persons on board"),
        ({"typed": {"drafts": ()}}, "no Subdivision sheet"),
        ({"vessel": {"summer_draft_m": 6.5}}, "less than the Summer draft"),
    ],
)
def test_what_is_lacking_stops_the_pass_of_the_index_and_of_the_conditions(options, why):
    loaded = Condition("Loaded", (Load("Ship", 9000.0, 3.0, 50.0, 0.0),))
    results = work(replace(indexed(**{"compartments": FIVE} | options), conditions=(loaded,)))
    assert results.status == results.conditions[0].status == "incomplete"
    assert why in results.subdivision.headline


def test_an_index_that_fails_leaves_the_intact_curve_and_says_so():
    vessel = {"report_displacements_t": (8200, 2e9, 3e9, 4e9)}
    results = work(indexed(given={"rules": (Rule.IMO_GENERAL,)}, vessel=vessel))
    assert (results.status, results.limits.intact_only) == ("fail", True)
    assert "index does not pass" in results.limits.remarks[0]
    intact = work(indexed(given={"rules": (Rule.IMO_GENERAL,), "subdivision_rules": "none"}, vessel=vessel))
    assert results.limits.points == intact.limits.points
    assert results.limits.points[0].max_kg_m


def test_a_permeability_under_the_rule_is_named():
    results = work(indexed((*ENDS, space("Foam", (40, 60), space=Space.VOID, permeability=0.0))))
    assert any("Foam" in line.sentence and line.is_gap for line in results.coverage)


def test_check_names_the_slips_of_an_index_and_floods_nothing(monkeypatch):
    monkeypatch.setattr(floodings, "flood_through", None)
    loaded = Condition("Loaded", (Load("Ship", 9000.0, 3.0, 50.0, 0.0),))
    results = calculate(Reading(Path("test.xlsx"), replace(indexed(ENDS), conditions=(loaded,))), for_messages=True)
    (message,) = (each for each in results.messages if "report displacement" not in each.text)
    assert "from x = 40.0 to 60.0 m" in message.text
    assert (results.status, results.limits.points) == ("incomplete", ())


def test_a_figure_that_was_not_read_stops_the_pass():
    unread = Message("warning", "This figure is in no sum.", stops_pass=True)
    assert calculate(Reading(Path("test.xlsx"), indexed(FIVE), (unread,))).status == "incomplete"


def test_a_job_past_the_limit_is_refused_before_any_flooding(monkeypatch):
    monkeypatch.setattr(flooding, "MOST_FLOODINGS", 10)
    monkeypatch.setattr(floodings, "flood_through", None)
    assert "the limit is 10" in work(indexed()).messages[0].text


def test_the_sheet_is_read_and_its_slips_are_named(read):
    rows = [("Draft name", "Draft (m)", "GM (m)"), ("ds", 6, 1), ("Partial", None, None), ("light", None, 2)]
    vessel = [("Item", "Value"), ("Zone limits (m)", "60; 40"), ("Persons on board", 450), ("Passengers", 400)]
    reading = read({"Vessel": vessel, "Subdivision": rows})
    errors = {one.source.cell for each in reading.messages if each.level == "error" for one in each.singles}
    assert errors == {"A3", "B4"}
    typed = reading.ship.subdivision
    assert (typed.zone_limits_m, typed.persons_on_board, typed.drafts[0].name) == ((40, 60), 450, "deepest")


def test_an_index_with_no_loads_is_a_whole_job(tmp_path):
    lines = []
    with listening(lines.append):
        results = work(indexed())
    assert any(line.startswith("Subdivision index, light draft") for line in lines)
    assert results.status == "fail"
    assert Entry("Test", Path("test.xlsx"), findings(as_json(results))).headline.startswith(
        "The subdivision index is not met: A ="
    )
    html = report_document(results).html
    assert all(text in html for text in ("Survival by zones", "What the verdicts cover", "Regulation 8 is not covered"))
    write_workbook(results, tmp_path / "out.xlsx")
    listed = [row for row in load_workbook(tmp_path / "out.xlsx")["Index damages"].values if row[3] == "both"]
    assert sum(row[9] for row in listed) == pytest.approx(sum(e.attained_index for e in results.subdivision.drafts))
