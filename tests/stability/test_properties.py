"""What must hold for any ship: invariances, one route against another, and the safe direction of KG."""

from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stabbatch import Hull
from stabbatch.geometry.lofting import loft
from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Opening
from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from stabbatch.model.tables import HydrostaticRow, LeverRow
from tests.ships import box, by_gz_table, loaded, seeded, ship, space, table_offsets

HEELS = list(range(0, 91, 5))
fullness = st.floats(2, 5)


def form(power, scale=1.0):
    """100 × 16 × 10 m, fuller aft than forward, with a round bilge."""

    def half_breadth(x, z):
        x, z = x / scale, z / scale
        ends = 1 - abs(x / 50 - 1) ** power * (1 if x > 50 else 0.6)
        return scale * 8 * ends * (1 - 0.4 * max(0, 1 - z / 4) ** 2)

    return table_offsets(half_breadth, (scale * np.linspace(0, 100, 7)).tolist(), [scale * z for z in (0, 2, 4, 10)])


def on_form(power, loads, scale=1.0, **options):
    vessel = {"lpp_m": 100 * scale, "breadth_m": 16 * scale, "depth_m": 10 * scale, "report_drafts_m": (scale,) * 4}
    return ship(loads, hull=form(power, scale), vessel=vessel, **options)


def levers(condition):
    return np.array([point.gz_m for point in condition.curve.table])


@seeded(6)
@given(fullness, st.floats(-5000, 5000), st.floats(0.1, 0.9))
def test_the_origin_of_x_does_not_matter(power, shift_m, share):
    solid = loft(form(power), 10).solid
    moved = Solid(solid.vertices + np.array([shift_m, 0, 0]), solid.faces)
    tables = [
        Hull(each).cross_curves([share * solid.volume], HEELS, lcg_m=47 + shift)
        for each, shift in ((solid, 0), (moved, shift_m))
    ]
    assert tables[1].to_numpy() == approx(tables[0].to_numpy(), abs=1e-5)


@seeded(4)
@given(fullness, st.floats(0.05, 4))
def test_levers_scale_with_the_ship_and_angles_stay(power, scale):
    def worked(size):
        return loaded(on_form(power, [Load("Ship", 5500 * size**3, 5 * size, 46 * size, 0.05 * size)], size))

    model, full = worked(scale), worked(1.0)
    assert levers(model) / scale == approx(levers(full), abs=0.001)
    assert (model.curve.list_deg, model.curve.deck_edge_deg) == approx(
        (full.curve.list_deg, full.curve.deck_edge_deg), abs=0.02
    )


@seeded(8)
@given(st.floats(0.01, 0.2), st.floats(-8, 8), st.floats(0.05, 0.95), st.sampled_from(["constant", "shift"]))
def test_the_mirrored_ship_gives_the_mirrored_result(tcg, vent_y, fill, method):
    def worked(way):
        return loaded(
            box(
                1.2,
                tcg=way * tcg,
                lcg=48.0,
                more=[Load("Oil", compartment="Tank", fill=fill, density_t_m3=0.9)],
                compartments=(space("Tank", (20, 30), tuple(sorted((way * 1, way * 8))), (0, 3)),),
                openings=(Opening("Vent", 30, way * vent_y, 12.5),),
                given={"free_surface_method": method},
            )
        )

    starboard, port = worked(1), worked(-1)
    assert levers(port) == approx(levers(starboard), abs=1e-5)
    assert port.curve.list_deg == approx(-starboard.curve.list_deg, abs=1e-4)
    assert [each.actual for each in port.criteria] == approx([each.actual for each in starboard.criteria], abs=0.01)


weights = st.builds(
    Load, st.just("Cargo"), st.floats(10, 2000), st.floats(0, 9), st.floats(35, 65), st.floats(-0.5, 0.5)
)


@seeded(10)
@given(
    st.lists(weights, min_size=2, max_size=5), st.floats(0.1, 0.9), st.floats(0, 3), st.randoms(use_true_random=False)
)
def test_neither_the_order_of_loads_nor_splitting_one_matters(loads, share, apart_m, random):
    first = loads[0]
    parts = [
        replace(first, weight_t=first.weight_t * part, vcg_m=first.vcg_m + way * apart_m * (1 - part))
        for part, way in ((share, 1), (1 - share, -1))
    ]
    others = [*parts, *loads[1:]]
    random.shuffle(others)
    one, other = loaded(box(1.5, more=loads)), loaded(box(1.5, more=others))
    assert levers(other) == approx(levers(one), abs=1e-6)
    assert other.status == one.status


@seeded(5)
@given(fullness, st.floats(4000, 7500), st.floats(4, 5.5), st.randoms(use_true_random=False))
def test_the_table_route_agrees_with_the_hull_route_in_any_order_of_rows(power, weight_t, kg_m, random):
    hull = Hull(loft(form(power), 10).solid, 100)
    rows = [hull.hydrostatics(draft) for draft in np.arange(2, 8.1, 0.25)]
    table = hull.cross_curves([row.displacement_t for row in rows], HEELS)
    names = ("draft_m", "displacement_t", "km_m", "kb_m", "lcb_m", "lcf_m", "mct_tm_per_cm")
    hydrostatics = [HydrostaticRow(**{name: getattr(row, name) for name in names}) for row in rows]
    kn = [LeverRow(displacement_t=key, heels_deg=tuple(HEELS), levers_m=tuple(row)) for key, row in table.iterrows()]
    random.shuffle(hydrostatics)
    random.shuffle(kn)
    loads = [Load("Ship", weight_t, kg_m)]
    by_hull = loaded(on_form(power, loads))
    by_table = loaded(ship(loads, hull=None, hydrostatics=tuple(hydrostatics), kn=tuple(kn)))
    assert levers(by_table) == approx(levers(by_hull), abs=0.003)
    assert by_table.gm_m == approx(by_hull.gm_m, abs=0.004)
    assert [each.actual for each in by_table.criteria[:3]] == approx(
        [each.actual for each in by_hull.criteria[:3]], abs=0.0005
    )


@seeded(120)
@given(
    st.lists(st.floats(-0.25, 0.3), min_size=4, max_size=9),
    st.floats(5, 7),
    st.floats(0.001, 0.6),
    st.floats(-0.1, 0.1),
    st.floats(15, 70),
)
def test_raising_kg_never_turns_an_area_or_gm_fail_into_a_pass(steps, kg_m, rise_m, tcg_m, flooding_deg):
    """On any curve at all, however many humps it has."""
    table = [0.0, *np.cumsum(steps).tolist()]
    given = {"rules": (Rule.IMO_GENERAL, Rule.UK_NAVY_GENERAL), "flooding_deg": flooding_deg}
    low, high = (
        loaded(by_gz_table(table, kg=kg, step=10, more={"tcg_m": tcg_m}, given=given)) for kg in (kg_m, kg_m + rise_m)
    )
    failed = {
        each.id for each in low.criteria if each.status == "fail" and ("area" in each.id or each.id.endswith("gm"))
    }
    assert not [each.id for each in high.criteria if each.id in failed and each.status == "pass"]
    assert not (low.status == "fail" and high.status == "pass" and failed)
