"""A figure typed once for the ship gives no pass that its other data denies. Figures are by hand, for the box."""

from dataclasses import replace

import pytest

from stabbatch.model.arrangement import Opening, Windage, WindageArea
from stabbatch.model.loading import Condition, LimitChange, Load
from stabbatch.model.settings import Rule, Settings
from stabbatch.model.tables import AngleRow, HydrostaticRow, LeverRow
from tests.ships import BOX_KM, BOX_T, box, loaded, ship, wall_sided, work

GENERAL, WEATHER = {"rules": (Rule.IMO_GENERAL,)}, {"rules": (Rule.IMO_WEATHER,)}
HEEL_ALONE = {"limit_changes": (LimitChange("weather.area_ratio", 0.001),)}


def by_tables(gm, given, **parts):
    heels = (0, 10, 20, 30, 40, 50)
    kn = LeverRow(displacement_t=BOX_T, heels_deg=heels, levers_m=tuple(wall_sided(BOX_KM, each) for each in heels))
    row = HydrostaticRow(displacement_t=BOX_T, draft_m=6.0, km_m=BOX_KM)
    return box(gm, given=GENERAL | given, hull=None, kn=(kn,), hydrostatics=(row,), **parts)


def open_points(condition):
    return [each.id for each in condition.criteria if each.status == "not_evaluated"]


@pytest.mark.parametrize(("table_deg", "points"), [(25.0, ["open.flooding_deg"]), (38.0, [])])
def test_a_flooding_angle_on_vessel_against_the_angles_table(table_deg, points):
    """Under 30° there is no area from 30°."""
    angles = (AngleRow(displacement_t=BOX_T, flooding_deg=table_deg),)
    condition = loaded(by_tables(0.8, {"flooding_deg": 50.0}, angles=angles))
    assert open_points(condition) == points
    assert (condition.max_kg_m is None) == bool(points)


def test_a_figure_typed_for_the_condition_stands():
    whole = by_tables(0.8, {"flooding_deg": 50.0}, angles=(AngleRow(displacement_t=BOX_T, flooding_deg=25.0),))
    own = replace(whole.conditions[0], settings=Settings(flooding_deg=50.0))
    assert loaded(replace(whole, conditions=(own,))).status == "pass"


@pytest.mark.parametrize(("z_m", "points"), [(8.0, ["open.flooding_deg"]), (13.0, []), (5.0, ["open.wet_opening"])])
def test_openings_on_a_ship_with_no_hull(z_m, points):
    """At the side they go under at atan(2/8) = 14° and atan(7/8) = 41°; the last is below the draft of 6 m."""
    whole = by_tables(0.8, {"flooding_deg": 50.0}, openings=(Opening("Vent", 50, 8, z_m),))
    assert open_points(loaded(whole)) == points


def test_km_on_vessel_against_the_hydrostatic_table():
    whole = by_tables(0.8, {"km_m": BOX_KM + 0.1})
    whole = replace(whole, hydrostatics=(replace(whole.hydrostatics[0], km_m=BOX_KM - 0.7),))  # GM is then 0.1 m
    assert open_points(loaded(whole)) == ["open.km_m"]


def test_a_deck_edge_angle_on_vessel_against_the_hull():
    """1 m of freeboard gives 7.1°, of which 80 % is 5.7°. A wind lever of 0.33 m heels a GM of 3 m by 6.3°."""
    weight_t, km_m = 1640 * 11.0, 5.5 + 16**2 / 132
    given = WEATHER | {"windage_lever_m": 10.0, "windage_area_m2": 0.33 * 9810 * weight_t / 5040, "deck_edge_deg": 20.0}
    condition = loaded(ship([Load("Ship", weight_t, km_m - 3.0, 50.0)], given=given, **HEEL_ALONE))
    assert open_points(condition) == ["open.deck_edge_deg"]


def at_two_drafts(**options):
    """At 3 m, with a GM of 0.3 m, GZ at 16° is 0.163 m, which 504 Pa reaches with an A·Z of 15,620 m³."""
    light = Condition("Light", (Load("Ship", BOX_T / 2, 1.5 + 16**2 / 36 - 0.3, 50.0),))
    whole = ship([Load("Ship", 1640 * 8.0, 5.0, 50.0)], **HEEL_ALONE, **options)
    return [each.status for each in work(replace(whole, conditions=(*whole.conditions, light))).conditions]


@pytest.mark.parametrize(("moment_m3", "status"), [(13700.0, "incomplete"), (13500.0, "pass")])
def test_a_list_of_areas_at_a_lighter_draft(moment_m3, status):
    """From 8 m to 3 m the side shows 500 m² more, 4 m above half draft."""
    windage = Windage(areas=(WindageArea("Side", moment_m3 / 40, 41.5),))
    assert at_two_drafts(given=WEATHER, windage=windage) == ["pass", status]
    assert at_two_drafts(given=WEATHER, windage=replace(windage, areas_draft_m=3.0)) == ["pass", "pass"]


@pytest.mark.parametrize(("moment_m3", "status"), [(13700.0, "incomplete"), (13500.0, "pass")])
def test_windage_on_vessel_at_a_lighter_draft(moment_m3, status):
    """As above, and the lever grows by 2.5 m."""
    given = WEATHER | {"windage_area_m2": moment_m3 / 40, "windage_lever_m": 37.5}
    assert at_two_drafts(given=given) == ["pass", status]
