"""Conditions worked from the ship's own tables. The tables are the closed forms of the usual box."""

from dataclasses import replace

import pytest
from pytest import approx

from stabbatch.model.arrangement import Opening
from stabbatch.model.loading import Condition, Load, Stated
from stabbatch.model.messages import Source
from stabbatch.model.settings import Method, Settings
from stabbatch.model.tables import AngleRow, HydrostaticRow, LeverRow
from tests.ships import BOX_KM, BOX_T, box, criterion, gz, loaded, said, ship, wall_sided, work

HEELS = (0, 5, 10, 15, 20, 25)
DRAFTS = (4, 4.5, 5, 5.5, 6.5, 7, 7.5, 8)


def hydrostatics(trims=(0.0,)):
    return tuple(
        HydrostaticRow(
            trim_m=trim,
            draft_m=draft,
            displacement_t=1640 * draft,
            kb_m=draft / 2 + trim**2 / (24 * draft),
            km_m=draft / 2 + (256 + trim**2 / 2) / (12 * draft),
            lcb_m=50 - 100 * trim / (12 * draft),
            lcf_m=50,
            mct_tm_per_cm=1.025 * 16 * 100**2 / 1200,
        )
        for trim in trims
        for draft in DRAFTS
    )


def kn(key="displacement_t"):
    def levers(draft):
        return tuple(wall_sided(draft / 2 + 256 / (12 * draft), heel, 256 / (12 * draft)) for heel in HEELS)

    scale = 1640 if key == "displacement_t" else 1
    return tuple(LeverRow(**{key: scale * draft}, heels_deg=HEELS, levers_m=levers(draft)) for draft in DRAFTS)


def tabled(**options):
    options = {"hull": None, "hydrostatics": hydrostatics(), "kn": kn()} | options
    return box(vessel={"lpp_m": 100.0} | options.pop("vessel", {}), **options)


@pytest.mark.parametrize("key", ["displacement_t", "draft_m"])
def test_gz_between_rows(key):
    condition = loaded(tabled(kn=kn(key)))
    assert condition.method == Method.KN_TABLE
    assert condition.gm_m == approx(0.8, abs=0.004)
    assert gz(condition, 20) == approx(wall_sided(0.8, 20), abs=0.002)


def test_trim_by_mct():
    """Δ·(LCB − LCG)/(100·MCT)."""
    flotation = loaded(tabled(lcg=49.5)).flotation
    assert flotation.trim_m == approx(BOX_T * 0.5 / (100 * 136.6667), rel=1e-5)
    assert flotation.draft_aft_m == approx(6.18)


def test_trim_between_tables_is_that_of_the_hull():
    by_tables = loaded(tabled(lcg=48.2, hydrostatics=hydrostatics((-1.0, 0.0, 1.0, 2.0))))
    assert by_tables.flotation.trim_m == approx(loaded(box(lcg=48.2)).flotation.trim_m, abs=0.002)


def test_trim_beyond_the_tables_is_warned_of():
    results = work(tabled(lcg=47, hydrostatics=hydrostatics((0.0, 1.0))))
    assert said(results, "beyond the Hydrostatics table", "warning")
    assert results.conditions[0].flotation.trim_m == approx(loaded(box(lcg=47)).flotation.trim_m, abs=0.03)


def test_fresh_water_reads_the_tables_at_the_same_volume():
    in_river = tabled(vessel={"table_density_t_m3": 1.025}, given={"water_density_t_m3": 1.0})
    assert loaded(in_river).flotation.draft_mid_m == approx(6.15)


def test_a_displacement_outside_the_tables_stops_that_condition_only():
    heavy = Condition("Heavy", (Load("Ship", 14000, 5, 50, cells={"weight_t": Source("Loads", "C3")}),))
    whole = tabled()
    results = work(replace(whole, conditions=(*whole.conditions, heavy)))
    assert [condition.status for condition in results.conditions] == ["incomplete", "error"]
    assert said(results, "covers 6560.0 to 13120.0 t", "error")[0].source.cell == "C3"


@pytest.mark.parametrize(("weight_t", "is_served"), [(6560 * 1.0009, True), (6560 * 1.0011, False)])
def test_one_row_serves_its_own_displacement_only(weight_t, is_served):
    assert (loaded(ship([Load("Ship", weight_t, 5)], hull=None, kn=kn()[:1])).status != "error") == is_served


def test_a_short_row_ends_the_curve_beside_it():
    rows = [
        replace(row, heels_deg=HEELS[:4], levers_m=row.levers_m[:4]) if row.displacement_t > BOX_T else row
        for row in kn()
    ]
    assert loaded(tabled(kn=tuple(rows))).curve.end_deg == 15


def test_the_ships_tables_outrank_its_hull_unless_asked():
    higher = tuple(replace(row, kg_m=0.1) for row in kn())
    assert gz(loaded(box(kn=higher)), 20) == approx(wall_sided(0.9, 20), abs=0.002)
    assert gz(loaded(box(kn=higher, given={"method": Method.HULL})), 20) == approx(wall_sided(0.8, 20), abs=1e-5)
    assert loaded(box(given={"method": Method.KN_TABLE})).status == "error"


def test_angles_between_rows_and_beyond_them():
    rows = (
        AngleRow(draft_m=5, flooding_deg=24, deck_edge_deg=40),
        AngleRow(draft_m=7, flooding_deg=20),
        AngleRow(draft_m=8, deck_edge_deg=25),
    )
    curve = loaded(tabled(angles=rows)).curve
    assert (curve.flooding_deg, curve.deck_edge_deg) == approx((22, 35))
    beyond = loaded(box(angles=(AngleRow(draft_m=3, flooding_deg=60), AngleRow(draft_m=5, flooding_deg=50))))
    assert criterion(beyond, "imo.area_0_30").status == "not_evaluated"


def test_openings_without_a_hull_are_not_passed_over():
    condition = loaded(tabled(openings=(Opening("Vent", 50, 8, 7),)))
    assert "Flooding angle" in criterion(condition, "imo.area_0_30").reason


def test_wall_sided_stops_at_ten_degrees_with_no_deck_edge():
    results = work(ship([Load("Ship", BOX_T, 5.0)], hull=None, given={"km_m": BOX_KM, "kb_m": 3.0}))
    assert results.conditions[0].curve.end_deg == 10
    assert said(results, "10° only", "warning")


def test_km_alone_gives_gm_and_nothing_more():
    condition = loaded(ship([Load("Ship", BOX_T, 7.0)], hull=None, given={"km_m": 7.15}))
    assert [each.id for each in condition.criteria if each.status == "pass"] == ["imo.gm"]
    assert condition.status == "incomplete"


def test_one_km_for_different_displacements_is_warned_of():
    whole = ship([Load("Ship", BOX_T, 5.0)], hull=None, given={"km_m": 7.0})
    results = work(replace(whole, conditions=(*whole.conditions, Condition("Light", (Load("Ship", 5000.0, 5.0),)))))
    assert said(results, "One KM serves", "warning")
    assert all("One KM serves" in condition.caveats[-1] for condition in results.conditions)


def test_independent_check_passes_true_tables_and_finds_a_false_row():
    assert all(line.within for line in work(box(hydrostatics=hydrostatics((0.0, 1.0)), kn=kn())).deviations)
    rows = list(hydrostatics())
    rows[2] = replace(rows[2], km_m=rows[2].km_m + 0.06, source=Source("Hydrostatics", "A4"))
    results = work(box(hydrostatics=tuple(rows)))
    assert [(line.quantity, line.difference) for line in results.deviations if not line.within] == [
        ("KM", approx(0.06))
    ]
    assert said(results, "out of tolerance", "warning")[0].source.cell == "A4"
    assert "independent check" in " ".join(results.conditions[0].caveats)


def test_a_booklets_results_take_the_smaller_tolerance():
    """1 % of 0.81 m is less than 5 cm."""
    whole = box()
    stated = Stated(gm_m=0.81, draft_mid_m=6.04, gz=((30, wall_sided(0.8, 30)),))
    results = work(replace(whole, conditions=(replace(whole.conditions[0], stated=stated, settings=Settings()),)))
    assert {line.quantity: line.within for line in results.deviations} == {
        "GM": False,
        "Draft midship": True,
        "GZ at 30°": True,
    }


def test_gm_from_a_coarse_tables_slope_passes_only_with_room_to_spare():
    """At 10° the wall-sided term can be up to ½·KM·tan² 10°, or 0.1 m."""
    rows = tuple(replace(row, heels_deg=row.heels_deg[::2], levers_m=row.levers_m[::2]) for row in kn())
    found = [criterion(loaded(box(gm, hull=None, kn=rows)), "imo.gm").status for gm in (0.13, 0.17, 0.3)]
    assert found == ["fail", "not_evaluated", "pass"]
