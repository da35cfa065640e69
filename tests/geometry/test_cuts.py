"""The plane cut and the floating solver, against Qhull, closed forms and finite differences."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial import ConvexHull, Delaunay

from stabbatch import Hull
from stabbatch.geometry.clipping import box_triangles, clip_to_box
from stabbatch.geometry.solid import Solid, frames
from stabbatch.stability.afloat.sweep import Afloat, Liquid
from tests.ships import seeded


def convex_solid(points):
    hull = ConvexHull(points)
    triangles = points[hull.simplices]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    outward = (normals * hull.equations[:, :3]).sum(axis=1) > 0
    return Solid.from_triangles(np.where(outward[:, None, None], triangles, triangles[:, ::-1]))


@seeded(40)
@given(st.integers(0, 10**6), st.floats(-3.1, 3.1), st.floats(-1, 1), st.floats(0.15, 0.85))
def test_cut_agrees_with_qhull(seed, heel, trim, share):
    points = np.random.default_rng(seed).normal(size=(14, 3)) * [30, 6, 4] + [500, -20, 9]
    axes = frames(heel, trim)
    heights = points @ axes[0, 2]
    level = heights.min() + share * np.ptp(heights)
    below, above = points[heights < level], points[heights >= level]
    shares = (level - below @ axes[0, 2])[:, None] / ((above[None] - below[:, None]) @ axes[0, 2])
    rim = (below[:, None] + shares[..., None] * (above[None] - below[:, None])).reshape(-1, 3)
    plane = rim @ axes[0, :2].T
    wet = np.vstack([below, rim[ConvexHull(plane).vertices]])
    cells = wet[Delaunay(wet).simplices]
    volumes = np.abs(np.linalg.det(cells[:, 1:] - cells[:, :1])) / 6

    cuts = convex_solid(points).cut(axes, np.array([level]))

    assert cuts.volume[0] == approx(volumes.sum(), rel=1e-9)
    assert cuts.centroid[0] == approx(volumes @ cells.mean(axis=1) / volumes.sum(), abs=1e-7)
    assert cuts.area[0] == approx(ConvexHull(plane).volume, rel=1e-9)


def test_a_plane_through_vertices_counts_the_waterplane_once():
    """A box cut along its deck, and along its diagonal: a rectangle 100 × √(20² + 10²)."""
    solid = Hull.box(100, 20, 10).solid
    heel = np.arctan(0.5)
    cuts = solid.cut(frames([0, heel], 0.0), np.array([10, 5 * np.cos(heel)]))
    assert cuts.volume == approx([20000, 10000])
    assert cuts.area == approx([2000, 100 * np.hypot(20, 10)])
    assert cuts.inertia[0] == approx([100 * 20**3 / 12, 20 * 100**3 / 12, 0], abs=1e-6)


def test_clipping_a_solid_that_is_not_convex():
    """Two hulls 2 m wide, of which a box takes 1 m each."""
    twin = np.concatenate([box_triangles((0, y, 0), (10, y + 2, 3)) for y in (-5, 3)])
    part = Solid.from_triangles(clip_to_box(twin, (2, -4, 1), (6, 4, 9)))
    cuts = part.cut(frames(0.0, 0.0), np.array([2.0]))
    assert part.volume == approx(2 * 4 * 1 * 2)
    assert cuts.inertia[0, 0] == approx(2 * (4 / 12 + 4 * 3.5**2))


@pytest.mark.parametrize("with_liquid", [False, True])
def test_slopes_are_those_of_the_values(with_liquid):
    """On a lopsided solid with trim, against central differences."""
    solid = convex_solid(np.random.default_rng(3).normal(size=(40, 3)) * [30, 6, 3])
    tank = Solid.from_triangles(box_triangles((-15, -3, -2), (15, 4, 2)))
    liquids = (Liquid(tank, 400.0, 400.0, np.array([0, 0.5, -1.0])),) if with_liquid else ()
    afloat = Afloat(solid, 0.45 * solid.volume, 1.0, solid.centroid + np.array([4, 0.3, -1]), liquids)
    heels = np.array([-50.0, 5, 33, 70])
    expected = (afloat.at(heels + 0.05).values - afloat.at(heels - 0.05).values) / 0.1
    assert afloat.at(heels).slopes == approx(expected, rel=0.01, abs=2e-4)


@pytest.mark.parametrize("share", [0.0005, 0.02, 0.98, 0.9995])
def test_nearly_empty_and_nearly_sunk(share):
    """A barge of B/D 8 at 45°: the water, or the air, is a right-angled triangle in one corner."""
    leg = np.sqrt(2 * min(share, 1 - share) * 32 * 4)
    corner = (16 - leg / 3 + leg / 3) / np.sqrt(2)
    other_corner = (-16 + leg / 3 + 4 - leg / 3) / np.sqrt(2)
    expected = corner if share < 0.5 else (2 / np.sqrt(2) - (1 - share) * other_corner) / share
    table = Hull.box(90, 32, 4).cross_curves([share * 90 * 32 * 4], [45], density=1.0)
    assert table.iloc[0, 0] == approx(expected, abs=1e-6)


def test_cross_curves_are_a_table_with_gaps_where_the_hull_does_not_float():
    table = Hull.box(100, 20, 10).cross_curves([10250, 30000], [0, 90], lcg_m=50)
    assert list(table.index) == [10250, 30000]
    assert table.loc[10250].tolist() == approx([0, 5], abs=1e-9)
    assert table.loc[30000].isna().all()


def test_the_bracket_takes_over_from_a_hopeless_guess():
    afloat = Afloat(Hull.box(100, 20, 10).solid, 10000.0, 1.0, np.array([46.0, 0, 4]))
    heels = np.array([0.0, 40.0])
    assert afloat.at(heels, np.array([[0, 1.2, 900.0]] * 2)).values == approx(afloat.at(heels).values, abs=1e-4)
