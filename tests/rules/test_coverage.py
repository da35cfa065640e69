"""What a pass covers. The expected standings follow from what each ship is given."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from stabbatch.model.arrangement import DamageCase, Opening, Windage, WindageArea
from stabbatch.model.coverage import numbers_text
from stabbatch.model.loading import Condition, Inclining, LimitChange, Load, Shift, Stated
from stabbatch.model.settings import DamageRule, Rule, Settings
from stabbatch.model.tables import HydrostaticRow, LeverRow, LimitRow
from stabbatch.pipeline import analyse
from stabbatch.writers.pdf.templating import report_document
from stabbatch.writers.results_json import as_json
from stabbatch.writers.summary.findings import findings
from stabbatch.writers.summary.overview import Entry
from tests.ships import BOX_KM, BOX_T, box, criterion, loaded, seeded, ship, space, wall_sided, work, working

GENERAL = {"rules": (Rule.IMO_GENERAL,)}
WIND = {"windage_area_m2": 600.0, "windage_lever_m": 6.0}


def gaps(condition, standing):
    return {line.subject for line in condition.coverage if line.standing == standing}


def with_own(whole_ship, **settings):
    return replace(whole_ship, conditions=(replace(whole_ship.conditions[0], settings=Settings(**settings)),))


def test_what_is_skipped_or_idle_is_named_beside_the_verdict():
    condition = loaded(box(given=GENERAL | WIND | {"service_speed_kn": 12.0, "flooding_deg": 50.0}))
    assert condition.status == "pass"
    assert gaps(condition, "checked") == {"IMO general criteria"}
    assert {"IMO weather criterion", "Damage stability", "Load line"} <= gaps(condition, "not_checked")
    assert gaps(condition, "not_used") == {"Windage", "Service speed"}
    assert any("weather" in text for text in condition.caveats)


def test_settings_that_are_used_are_not_named():
    assert gaps(loaded(box(given=WIND | {"bilge": "round", "bilge_keel_area_m2": 9.0})), "not_used") == set()


def test_grain_on_a_condition_keeps_the_ships_rules_and_other_rules_name_what_they_replace():
    grain = loaded(with_own(box(given=WIND), rules=(Rule.GRAIN,)))
    assert [rule.key for rule in grain.rules] == ["imo", "weather", "grain"]
    other = loaded(with_own(box(given={"rules": (Rule.UK_NAVY_GENERAL,)}), **GENERAL))
    assert gaps(other, "not_used") == {"UK Navy general"}


@pytest.mark.parametrize(("rules", "status"), [((Rule.IMO_GENERAL,), "fail"), ((), "not_checked")])
def test_approved_limits_bind_unless_rules_is_none(rules, status):
    limits = (LimitRow(displacement_t=BOX_T, max_kg_m=BOX_KM - 0.9),)
    assert loaded(box(0.8, given={"rules": rules}, limits=limits)).status == status


def test_a_centreline_opening_does_not_stand_for_the_other_side():
    openings = (Opening("Vent", 50, 7, 14), Opening("Hatch", 50, 0, 14))
    assert "No unprotected opening is given on the port side." in loaded(box(openings=openings)).caveats


def test_a_list_of_windage_areas_says_that_it_serves_every_draft():
    listed = Windage(areas=(WindageArea("Side", 600.0, 9.0),))
    assert "Windage at this draft" in gaps(loaded(box(windage=listed)), "not_checked")
    assert "Windage at this draft" not in gaps(loaded(box(windage=replace(listed, areas_draft_m=6.0))), "not_checked")


def by_tables(lcg_m, rows, **settings):
    heels = (0, 10, 20, 30, 40, 50)
    kn = LeverRow(displacement_t=BOX_T, heels_deg=heels, levers_m=tuple(wall_sided(BOX_KM, each) for each in heels))
    level = HydrostaticRow(displacement_t=BOX_T, draft_m=6.0, km_m=BOX_KM, lcb_m=50.0)
    parts = {"hull": None, "kn": (kn,), "hydrostatics": tuple(replace(level, **row) for row in rows)}
    return loaded(ship([Load("Ship", BOX_T, 5.5, lcg_m)], vessel={"lpp_m": 100.0}, given=GENERAL | settings, **parts))


@seeded(12)
@given(st.floats(-4, 4).filter(lambda trim: abs(abs(trim) - 2) > 0.01))
def test_level_tables_judge_up_to_two_percent_of_trim_or_as_far_as_accepted(trim_m):
    """With an MCT of Δ/100, the trim equals LCB − LCG."""
    rows = [{"mct_tm_per_cm": BOX_T / 100}]
    assert by_tables(50 - trim_m, rows).status == ("pass" if abs(trim_m) < 2 else "incomplete")
    assert by_tables(50 - trim_m, rows, accepted_trim_m=3.0).status == ("pass" if abs(trim_m) < 3.005 else "incomplete")


def test_trim_outside_tables_with_no_mct():
    """B moves 1.5 m for each metre of trim, so 4.5 m is a trim of 3 m."""
    beyond = by_tables(45.5, [{}, {"trim_m": 1.0, "lcb_m": 48.5}])
    assert (beyond.flotation.trim_m, beyond.status) == (pytest.approx(3.0), "incomplete")
    assert by_tables(45.5, [{}]).status == "incomplete"
    near = by_tables(49.8, [{}])
    assert (near.status, "Trim" in gaps(near, "not_checked")) == ("pass", True)


@pytest.mark.parametrize(("accept", "status"), [(None, "incomplete"), ("yes", "pass")])
def test_a_deck_awash_is_no_plain_pass(accept, status):
    """The list is about 6°."""
    settings = GENERAL | {"deck_edge_deg": 4.0, "accept_deck_awash": accept}
    assert loaded(box(1.5, tcg=0.16, given=settings)).status == status


@pytest.mark.parametrize(
    ("typed_kg_m", "accept", "status"), [(5.0, None, "incomplete"), (5.0, "yes", "pass"), (5.48, None, "pass")]
)
def test_an_inclining_test_far_above_the_lightship(typed_kg_m, accept, status):
    """100 t·m heels 9,840 t by tan φ = 100/9840 at a GM of 1 m, so KG is 5.5 m."""
    shifts = tuple(
        Shift(str(step), 10.0, way * 10.0, (5 * step * 100 / BOX_T,)) for way, step in ((1, 1), (1, 2), (-3, -1))
    )
    test = Inclining((5.0,), shifts, displacement_t=BOX_T, km_m=6.5)
    vessel = {"lightship": Load("Lightship", BOX_T, typed_kg_m, is_lightship=True)}
    whole = ship([Load("Crew", 1.0, 9.0)], vessel=vessel, given=GENERAL | {"accept_lightship": accept}, inclining=test)
    assert loaded(whole).status == status


def test_a_condition_with_no_loads_passes_only_where_that_is_meant(tmp_path):
    book = Workbook()
    book.active.title = "Vessel"
    sizes = [("Lpp (m)", 100), ("Breadth (m)", 16), ("Depth (m)", 12), ("Report displacements (t)", "1e9;2e9;3e9;4e9")]
    for row in [("Item", "Value"), ("Hull", "box"), *sizes, ("Lightship weight (t)", BOX_T), ("Lightship VCG (m)", 5)]:
        book.active.append(row)
    sheet = book.create_sheet("Conditions")
    for row in [("Condition", "Accept no loads"), ("1 Light ship", None), ("Arrival", None), ("Docking", "yes")]:
        sheet.append(row)
    book.save(tmp_path / "ship.xlsx")
    assert [each.status for each in analyse(tmp_path / "ship.xlsx").conditions] == ["pass", "incomplete", "pass"]


def test_the_form_factor_of_a_box_by_hand_and_at_the_limiting_kg():
    """CB = CW = 1 and L = 100 m, so C = d·D′/B²·√(d/KG); the coamings add 1·(8/16)·0.8 m."""
    rules = WIND | {"rules": (Rule.IMO_CONTAINER,), "container_criteria": "alone"}
    coamings = {"coaming_height_m": 1.0, "coaming_breadth_m": 12.0, "coaming_length_m": 40.0}
    condition = loaded(box(0.3, given=rules | coamings))
    by_hand = 6 * 12.4 / 16**2 * (6 / (BOX_KM - 0.3)) ** 0.5
    assert working(condition, "container", "form_factor") == pytest.approx(by_hand)
    assert [rule.key for rule in condition.rules] == ["weather", "container"]

    calm = rules | {"windage_area_m2": 1.0, "flooding_deg": 31.0}
    typed = loaded(box(1.0, given=calm | {"container_form_factor": 6 * 12 / 16**2}))
    assert typed.max_kg_m == pytest.approx(loaded(box(1.0, given=calm)).max_kg_m, abs=0.001)


def test_stern_freeboard_of_a_supply_vessel():
    line = criterion(loaded(box(given=WIND | {"rules": (Rule.IMO_SUPPLY,)})), "supply.stern_freeboard")
    assert (line.actual, line.required) == pytest.approx((6.0, 0.5))


@pytest.mark.parametrize(("length_m", "pressure_pa"), [(44.0, 429.0), (45.5, 504.0)])
def test_the_fishing_wind_table_goes_by_the_load_line_length(length_m, pressure_pa):
    boat = box(given=WIND | {"rules": (Rule.IMO_FISHING,)}, vessel={"load_line_length_m": length_m})
    assert working(loaded(boat), "weather", "pressure_pa") == pytest.approx(pressure_pa)


def test_limits_by_trim_agree_with_a_condition_at_that_trim():
    openings = (Opening("Vent", 0, 8, 11.6), Opening("Vent", 0, -8, 11.6))
    vessel = {"report_displacements_t": (BOX_T, 2e9, 3e9, 4e9)}
    trimmed = loaded(box(lcg=48.5, given=GENERAL, openings=openings))
    vessel["report_trims_m"] = (trimmed.flotation.trim_m,)
    limits = work(box(given=GENERAL, openings=openings, vessel=vessel)).limits
    level, by_stern = (curve.points[0].max_kg_m for curve in limits.by_trim)
    assert by_stern == pytest.approx(trimmed.max_kg_m, abs=0.003)
    assert limits.envelope[0].max_kg_m == by_stern < level - 0.05


def test_a_curve_with_damage_says_that_it_is_not_for_the_conditions_trim():
    """G 1.5 m aft of B, with a GML of 136 m, trims the box by 1.1 m."""
    damage = {"compartments": (space("Hold", (45, 55)),), "damage_cases": (DamageCase("Hold", ("Hold",)),)}
    settings = GENERAL | {"damage_rules": (DamageRule.LOAD_LINES,)}
    vessel = {"report_displacements_t": (BOX_T, 2e9, 3e9, 4e9)}
    limits = work(box(lcg=48.5, given=settings, vessel=vessel, openings=(Opening("Vent", 0, 8, 13),), **damage)).limits
    assert any("even keel only" in text and "Report trims" in text for text in limits.remarks)
    assert not limits.intact_only


def test_gaps_reach_the_report_and_the_batch_summary_and_a_remark_is_printed_once():
    one = box(given=GENERAL | {"flooding_deg": 45.0})
    results = work(replace(one, conditions=(*one.conditions, Condition("Again", one.conditions[0].loads))))
    html = report_document(results).html
    once = ("IMO weather is not among the Rules", "The curve ends at the flooding angle", "sub-clause numbers")
    assert [html.count(text) for text in once] == [1, 1, 1]
    entry = Entry("Test", results.reading.path, findings(as_json(results)))
    assert sum("IMO weather criterion" in text for text in (*entry.gaps, *entry.other_caveats)) == 1


@pytest.mark.parametrize(("y_m", "status"), [(8.0, "incomplete"), (-8.0, "pass")])
def test_a_weathertight_opening_under_water_at_rest(y_m, status):
    """A list of 6° raises the water by 0.84 m at the low side."""
    door = Opening("Door", 50, y_m, 6.6, weathertight=True)
    assert loaded(box(1.5, tcg=0.16, given=GENERAL, openings=(door,))).status == status


def test_a_typed_deck_edge_angle_does_not_hide_a_deck_awash():
    """With 1 m of freeboard the edge goes under at 7.1°, and the list is over 8°."""
    heavy = [Load("Ship", 1640 * 11.0, 4.0, 50.0, 0.55)]
    condition = loaded(ship(heavy, given=GENERAL | {"deck_edge_deg": 30.0}))
    assert criterion(condition, "open.deck_awash").status == "not_evaluated"
    assert "The hull's deck edge angle" in gaps(condition, "not_used")


def test_no_rules_an_idle_limit_and_half_a_windage_are_told_truly():
    assert "Intact stability rules" in gaps(loaded(box(given={"rules": ()})), "not_checked")
    assert gaps(loaded(box(given={"windage_area_m2": 600.0})), "not_used") == set()
    results = work(box(limit_changes=(LimitChange("fishing.gm", 0.9),)))
    assert "The new limit of fishing.gm" in gaps(results, "not_used")


@pytest.mark.parametrize(("basis", "og_m"), [(None, -0.5), ("corrected", -0.2)])
def test_the_roll_formula_takes_the_kg_that_is_asked_for(basis, og_m):
    slack = Load("Ship", BOX_T, 5.5, 50.0, fsm_tm=0.3 * BOX_T)
    assert working(loaded(ship([slack], given=WIND | {"roll_kg": basis})), "weather", "og_m") == pytest.approx(og_m)


@pytest.mark.parametrize(("which", "tolerance_m"), [(None, 0.008), ("greater", 0.05)])
def test_check_tolerance_chooses_between_one_percent_and_five_centimetres(which, tolerance_m):
    whole = box(given={"check_tolerance": which})
    stated = replace(whole.conditions[0], stated=Stated(gm_m=0.8))
    (line,) = work(replace(whole, conditions=(stated,))).deviations
    assert line.tolerance == pytest.approx(tolerance_m)


@pytest.mark.parametrize(("breadth_m", "is_warned"), [(29.0, True), (30.0, False)])
def test_wide_hull_rules_warn_under_a_breadth_of_two_and_a_half_depths(breadth_m, is_warned):
    wide = box(given=WIND | {"rules": (Rule.IMO_WIDE_HULL,)}, vessel={"breadth_m": breadth_m})
    assert any("B/D of 2.5" in text for text in loaded(wide).caveats) == is_warned


@pytest.mark.parametrize(("gm", "status"), [(0.2, "incomplete"), (0.8, "pass")])
def test_a_typed_form_factor_that_is_too_kind(gm, status):
    """C is about 0.28, and asks 0.021 from 30° to 32°; wall-sided that area is 0.016 and 0.026. 0.6 asks 0.010."""
    given = {"rules": (Rule.IMO_CONTAINER,), "container_criteria": "alone", "container_form_factor": 0.6}
    assert loaded(box(gm, given=given | WIND | {"windage_area_m2": 1.0, "flooding_deg": 32.0})).status == status


def test_numbers_in_runs():
    assert (numbers_text([1, 2, 3, 5]), numbers_text([])) == ("1–3, 5", "all")
