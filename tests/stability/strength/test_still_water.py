"""Shear force and bending moment against closed forms, plain numerical sums, and what must not change them."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

from stabbatch.geometry.clipping import box_triangles
from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Compartment, Extent
from stabbatch.model.condition_results import Flotation, Weight
from stabbatch.model.features.strength import BonjeanStation, LightshipItem, StrengthData, StrengthLimit
from stabbatch.model.loading import Load
from stabbatch.model.messages import NOWHERE, MissingDataError
from stabbatch.model.settings import Settings
from stabbatch.stability.afloat.loading import moment_sums, weigh
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.strength.slabs import below, slabs
from stabbatch.stability.strength.still_water import still_water
from stabbatch.stability.strength.strips import Strips
from tests.ships import seeded, ship, table_offsets

G = 9.81
PLACES = (10.0, 25.0, 30.0, 50.0, 70.0, 85.0, 100.0)
ROWS = tuple(StrengthLimit(f"{x:g}", x) for x in PLACES)
HULL = Load("Hull", 2000.0, 5.0, 50.0, x_aft_m=0.0, x_fwd_m=100.0)


def spread(weight, aft, fwd, lcg=None):
    return Load("Cargo", weight, 5.0, (aft + fwd) / 2 if lcg is None else lcg, x_aft_m=aft, x_fwd_m=fwd)


def particulars(data=None, **parts):
    return Particulars.of(ship([], strength=data or StrengthData(limits=ROWS), **parts), CalculationLog())


BOX = particulars()


def worked(*loads, of=BOX, flotation=None):
    sums = moment_sums(weigh(loads, of.tanks, Settings(), CalculationLog()), NOWHERE)
    return still_water(of, sums, flotation or Flotation(), 1.025, "sea")


def forces(strength):
    return np.array([(point.shear_kn, point.moment_knm) for point in strength.points])


def at(strength, x):
    return forces(strength)[PLACES.index(x)].tolist()


def summed(load_t_per_m):
    """The trapezoidal rule on 100,000 steps."""
    x = np.linspace(0, 100, 100_001)
    shear = G * cumulative_trapezoid(load_t_per_m(x), x, initial=0)
    return np.column_stack([np.interp(PLACES, x, each) for each in (shear, cumulative_trapezoid(shear, x, initial=0))])


def test_cargo_amidships_sags_a_box():
    found = worked(HULL, spread(4000, 30, 70))
    assert at(found, 30) == pytest.approx([-G * 40 * 30, -G * 40 * 30**2 / 2])
    assert at(found, 50) == pytest.approx([0, -G * 4000 * (100 - 40) / 8], abs=1e-3)
    assert (found.greatest_moment.x_m, abs(found.greatest_shear.shear_kn)) == pytest.approx((50, G * 1200))


def test_a_point_load_gives_wl_over_8_and_a_jump():
    found = worked(HULL, Load("Crane", 800.0, 5.0, 50.0))
    assert np.abs(at(found, 50)) == pytest.approx([G * 400, G * 800 * 100 / 8])
    assert found.weights[1].basis == "as a point"


def test_a_trimmed_box_has_straight_buoyancy():
    """Its buoyancy is Δ/L·(1 + 12·e·(x − L/2)/L²), with G at e from the middle."""
    found = worked(HULL, spread(3000, 10, 70))
    exact = summed(lambda x: 20 + 50 * ((x > 10) & (x < 70)) - 50 * (1 + 12 * -6 * (x - 50) / 100**2))
    assert forces(found) == pytest.approx(exact, abs=30)
    assert found.closing.trim_m == pytest.approx(5000 / 1640 * 12 * 6 / 100, rel=1e-4)


def test_a_centre_outside_the_middle_third_makes_a_triangle():
    found = worked(HULL, spread(900, 20, 80, 30))
    assert (found.weights[1].x_aft_m, found.weights[1].x_fwd_m, found.weights[1].basis) == (20, 50, "as a triangle")
    assert min(value for _, value in found.curves.weight_t_m[1:-1]) >= 20 - 1e-9


def test_a_centre_outside_its_ends_is_not_spread():
    with pytest.raises(MissingDataError, match="not between its ends"):
        worked(HULL, spread(900, 20, 40, 45))


loads = st.tuples(st.floats(10, 800), st.floats(0, 70), st.floats(0.01, 30), st.floats(0.01, 0.99))


@seeded(15)
@given(st.lists(loads, min_size=1, max_size=5))
def test_both_curves_close(drawn):
    found = worked(HULL, *(spread(w, aft, aft + length, aft + share * length) for w, aft, length, share in drawn))
    assert at(found, 100) == [0, 0]
    weight, buoyancy = (sum(getattr(step, key) for step in found.steps) for key in ("weight_t", "buoyancy_t"))
    assert (weight, buoyancy) == pytest.approx([2000 + sum(each[0] for each in drawn)] * 2)


@seeded(10)
@given(st.floats(0.05, 0.95), st.floats(0, 60), st.floats(1, 60))
def test_splitting_a_load_changes_nothing(share, aft_t_m, fwd_t_m):
    def trapezoid(aft, fwd):
        one, other = np.interp([aft, fwd], [20, 80], [aft_t_m, fwd_t_m])
        return spread(
            (one + other) / 2 * (fwd - aft), aft, fwd, aft + (fwd - aft) * (one + 2 * other) / (3 * (one + other))
        )

    cut = 20 + 60 * share
    whole, parts = worked(HULL, trapezoid(20, 80)), worked(HULL, trapezoid(20, cut), trapezoid(cut, 80))
    assert forces(parts) == pytest.approx(forces(whole), abs=0.01)


def test_a_tank_is_spread_by_the_shape_of_its_contents():
    """A stepped tank: when slack its liquid lies in the deep part alone."""
    tank = Compartment("Deep", (Extent((20, 40), (-8, 8), (0, 4)), Extent((40, 63), (-8, 8), (2, 4))), density_t_m3=1.0)
    of = particulars(compartments=(tank,))
    for volume, same in ((320, [spread(320, 20, 40)]), (1328, [spread(960, 20, 40), spread(368, 40, 63)])):
        found = worked(HULL, Load("Deep", compartment="Deep", volume_m3=volume), of=of)
        assert found.weights[1].basis == "by its shape"
        assert forces(found) == pytest.approx(forces(worked(HULL, *same)), abs=0.1)


def test_slabs_honour_the_weights_of_faces():
    boxes = (Solid.from_triangles(box_triangles((aft, -2, 0), (fwd, 3, 4))) for aft, fwd in ((0, 10), (10, 17)))
    cut = slabs(below(Solid.combined(zip(boxes, (1.0, 0.75), strict=True)), np.array([0.0, 0, 1]), 3.0), 5)
    volumes = cut.aft_of(np.array([4.0, 10, 17]), np.ones(3, dtype=bool))[1]
    assert volumes == pytest.approx([60, 150, 150 + 0.75 * 105])


def parabolic(x):
    return 1 - ((x - 50) / 50) ** 2


def bonjean(scale=1.0, drafts=(0.0, 4.0, 8.0)):
    return tuple(
        BonjeanStation(x, drafts, tuple(scale * 16 * parabolic(x) * draft for draft in drafts))
        for x in np.linspace(0, 100, 11).tolist()
    )


def by_table(**options):
    return particulars(StrengthData(bonjean=bonjean(**options), limits=ROWS), hull=None, vessel={"lpp_m": 100.0})


def test_a_parabolic_hull_and_its_bonjean_table_give_wl_over_32():
    offsets = table_offsets(lambda x, z: 8 * parabolic(x), range(0, 101, 10), (0, 6, 12))
    exact = summed(lambda x: 40 - 60 * parabolic(x))
    for of in (particulars(hull=offsets), by_table()):
        found = worked(spread(4000, 0, 100), of=of)
        assert at(found, 50)[1] == pytest.approx(G * 4000 * 100 / 32, rel=1e-3)
        assert forces(found) == pytest.approx(exact, rel=2e-3, abs=5)


def test_what_was_left_is_told_and_too_much_is_a_doubt():
    afloat = Flotation(draft_mid_m=4000 / (1.025 * 1600 * 2 / 3), trim_m=0.0)
    near, far = (worked(spread(4000, 0, 100), of=by_table(scale=scale), flotation=afloat) for scale in (1.01, 0.5))
    assert (near.closing.force_t, near.doubt) == (pytest.approx(-40, abs=0.2), None)
    assert "far from closing" in far.doubt


def test_a_bonjean_table_is_not_extrapolated():
    with pytest.raises(MissingDataError, match="add deeper drafts"):
        worked(spread(4000, 0, 100), of=by_table(drafts=(0.0, 3.0)), flotation=Flotation(draft_mid_m=3.66, trim_m=0.0))


def test_the_lightship_sheet_is_fitted_to_the_lightship():
    """One even item, scaled and tilted, is the trapezoid with the lightship's weight and centre."""
    of = particulars(StrengthData((LightshipItem("Hull", 1980, 0, 100, 50),), limits=ROWS))
    cargo, lightship = spread(3000, 30, 70), Load("Lightship", 2000.0, 5.0, 49.2, is_lightship=True)
    found = worked(lightship, cargo, of=of)
    assert found.doubt is None
    assert forces(found) == pytest.approx(forces(worked(spread(2000, 0, 100, 49.2), cargo)), abs=0.01)
    assert "Lightship sheet comes to" in worked(replace(lightship, weight_t=2100.0), cargo, of=of).doubt


def test_the_standard_distribution_is_the_coffin_diagram():
    found = worked(Load("Lightship", 3000.0, 5.0, 50.0, is_lightship=True))
    exact = summed(lambda x: 30 * np.interp(x, [0, 100 / 3, 200 / 3, 100], [0.6, 1.2, 1.2, 0.6]) - 30)
    assert found.is_estimate
    assert forces(found) == pytest.approx(exact, abs=0.1)


def test_a_whole_ship_as_one_point_is_no_weight_curve():
    with pytest.raises(MissingDataError, match="Lightship sheet"):
        still_water(BOX, moment_sums([Weight("Ship", 5000, 5, 50, 0)], NOWHERE), Flotation(), 1.025, "sea")


@seeded(20)
@given(st.lists(loads, min_size=2, max_size=6), st.floats(-0.5, 0.5), st.floats(-500, 500))
def test_strips_keep_their_weight_and_centre_wherever_they_lie(drawn, shift, origin):
    weights, afts, lengths, shares = np.transpose([*drawn, (500, 0, 100, 0.5)])
    strips = Strips.between(afts + origin, afts + lengths + origin, weights, afts + shares * lengths + origin)
    lcg = weights @ (afts + shares * lengths) / weights.sum() + origin + shift
    _, (weight,), (moment,) = strips.fitted(1000, lcg).aft_of(np.array([origin + 110]), np.array([True]))
    assert (weight, moment) == pytest.approx((1000, 1000 * (origin + 110 - lcg)), rel=1e-5)
