"""Plating, camber, keel and twin hulls, against closed forms."""

import numpy as np
import pytest
from pytest import approx

from stabbatch.model.hull_form import Build
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.building import build_hull
from stabbatch.stability.log import CalculationLog
from tests.ships import BOX_KM, box, loaded, said, ship, table_offsets, work

WIGLEY = table_offsets(
    lambda x, z: 8 * (1 - (x / 50 - 1) ** 2) * (1 - max(1 - z / 6, 0) ** 2),
    range(0, 101, 10),
    (0, 1, 2, 3, 4, 5, 6, 12),
)


def hull_of(form=None, vessel=None, **build):
    more = {"hull": form} if form else {}
    return build_hull(ship([], vessel={"build": Build(**build), **(vessel or {})}, **more), CalculationLog())


def test_a_plated_box_is_a_larger_box_under_the_same_deck():
    hull = hull_of(shell_thickness_m=0.02)
    assert [*hull.solid.low, *hull.solid.high] == approx([-0.02, -8.02, -0.02, 100.02, 8.02, 12])
    row = hull.hydrostatics(6)
    assert (row.volume_m3, row.volume_moulded_m3, row.cb) == approx((100.04 * 16.04 * 6.02, 9600, 1))
    assert (row.draft_extreme_m, row.displacement_moulded_t) == approx((6.02, 9840))


@pytest.mark.parametrize("draft_m", [2, 6, 11])
def test_the_shell_of_a_fine_hull_displaces_its_wetted_area_times_its_thickness(draft_m):
    row = hull_of(WIGLEY, shell_thickness_m=0.012).hydrostatics(draft_m)
    bare = hull_of(WIGLEY).hydrostatics(draft_m)
    assert row.volume_m3 - bare.volume_m3 == approx(0.012 * bare.wetted_surface_m2, rel=0.02)
    assert row.waterline_length_m < bare.waterline_length_m + 0.2


def test_a_shell_factor_scales_the_buoyancy_and_leaves_its_centres():
    condition = loaded(box(vessel={"build": Build(shell_factor=1.005)}))
    draft_m = 6 / 1.005
    assert condition.flotation.draft_mid_m == approx(draft_m)
    assert condition.flotation.km_m == approx(draft_m / 2 + 16**2 / (12 * draft_m))
    assert condition.flotation.tpc_t_per_cm == approx(1.005 * 16.4)


def test_camber_adds_two_thirds_of_its_rectangle_and_leaves_the_deck_edge():
    hull = hull_of(camber_m=0.32)
    assert hull.solid.volume - 19200 == approx(2 / 3 * 0.32 * 16 * 100, rel=0.002)
    assert (hull.solid.high[2], hull.depth_m, hull.top_edge[:, 2].max()) == approx((12.32, 12, 12))


def test_camber_falls_with_the_square_of_the_decks_breadth():
    # The integral of (1 - t²)³ over the length is 16/35 of it.
    added_m3 = hull_of(WIGLEY, camber_m=0.32).solid.volume - hull_of(WIGLEY).solid.volume
    assert added_m3 == approx(2 / 3 * 0.32 * 16 * 100 * 16 / 35, rel=0.01)


def test_extreme_drafts_are_to_a_raked_keel_and_move_no_other_figure():
    results = work(box(vessel={"build": Build(keel_thickness_m=0.02, design_trim_m=1.0)}))
    afloat = results.conditions[0].flotation
    assert (afloat.draft_aft_extreme_m, afloat.draft_mid_extreme_m, afloat.draft_fwd_extreme_m) == approx(
        (6.52, 6.02, 5.52)
    )
    assert (afloat.draft_aft_m, afloat.km_m) == approx((6, BOX_KM))
    assert said(results, "but the hull's is 0.00 m", "warning")


def test_twin_boxes_by_the_parallel_axis_theorem():
    hull = hull_of(hull_spacing_m=12.0)
    row = hull.hydrostatics(3)
    assert (row.volume_m3, row.it_m4) == approx((2 * 100 * 4 * 3, 2 * (100 * 4**3 / 12 + 400 * 6**2)))
    assert np.abs(hull.top_edge[:, 1]).max() == approx(8)


def test_twin_hulls_that_would_meet_are_refused():
    with pytest.raises(InputError, match="would meet"):
        hull_of(WIGLEY, {"breadth_m": None}, hull_spacing_m=10.0)
    with pytest.raises(InputError, match="over both hulls"):
        hull_of(hull_spacing_m=16.0)
