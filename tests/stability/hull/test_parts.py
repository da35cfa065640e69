"""Parts on the usual box of 100 × 16 × 12 m, against volumes worked by hand or counted in cubes."""

from dataclasses import replace
from math import atan, degrees

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stabbatch.geometry.clipping import box_triangles
from stabbatch.model.arrangement import Extent, Opening, Part
from stabbatch.model.hull_form import Build, HullFile
from stabbatch.model.loading import Condition
from stabbatch.model.messages import InputError, Source
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import box, gz, loaded, said, seeded, ship, space, table_offsets, work, write_stl

CELL = Source("Parts", "A2")


def part(x, y, z, *, deduct=False, name="Part", **more):
    return Part(name, Extent(x, y, z, CELL, is_cut_out=deduct), **more)


def hull_with(*parts, **options):
    return Particulars.of(ship([], parts=parts, **options), CalculationLog()).hull


def spans(low, high):
    return st.lists(st.integers(low, high), min_size=2, max_size=2, unique=True).map(lambda pair: tuple(sorted(pair)))


@seeded(25)
@given(st.lists(st.tuples(spans(-3, 9), spans(-10, 10), spans(-2, 16), st.sampled_from([0, 0.25, 0.5, 1])), max_size=5))
def test_any_mix_of_parts_counts_each_cube_once(boxes):
    """Whole metres make many faces coincide. A permeability of 1 stands for a deduction."""
    shares = np.zeros((103, 20, 18))
    shares[3:, 2:18, 2:14] = 1
    parts = []
    for at, (x, y, z, permeability) in enumerate(sorted(boxes, key=lambda each: each[3])):
        cubes = np.s_[x[0] + 3 : x[1] + 3, y[0] + 10 : y[1] + 10, z[0] + 2 : z[1] + 2]
        touches_hull = x[1] > 0 and y[0] < 8 and y[1] > -8 and z[1] > 0 and z[0] <= 12 - (permeability == 1)
        if touches_hull:
            shares[cubes] = 0 if permeability == 1 else np.maximum(shares[cubes], 1 - permeability)
            parts.append(part(x, y, z, name=str(at), deduct=permeability == 1, permeability=permeability % 1))
    hull = hull_with(*parts[::-1])
    assert hull.solid.volume == approx(shares.sum())
    assert hull.hydrostatics(7).volume_m3 == approx(shares[:, :, :9].sum())
    assert hull.solid.centroid[1] == approx(shares.sum(axis=(0, 2)) @ np.arange(-9.5, 10) / shares.sum(), abs=1e-9)


def test_a_superstructure_leaves_the_deck_edge_and_its_openings_flood():
    door = Opening("Door", 50, 8, 13)
    condition = loaded(box(parts=(part((0, 100), (-8, 8), (12, 24)),), openings=(door,)))
    assert condition.curve.deck_edge_deg == approx(degrees(atan(6 / 8)), abs=0.02)
    deeper = loaded(box(vessel={"depth_m": 24.0}, openings=(door,)))
    assert (condition.curve.flooding_opening, condition.curve.flooding_deg) == (
        "Door",
        approx(deeper.curve.flooding_deg, abs=0.02),
    )
    assert gz(condition, 60) == approx(gz(deeper, 60), abs=1e-4)


def test_timber_counts_in_its_own_conditions_only():
    plain = box()
    timber = part((0, 100), (-8, 8), (12, 15), permeability=0.25, conditions=("Timber",))
    conditions = (*plain.conditions, Condition("Timber", plain.conditions[0].loads))
    results = work(replace(plain, parts=(timber,), conditions=conditions))
    # On its side the box floats by the share of its buoyancy, so B is at the centre of hull and timber.
    centre_m = (12 * 6 + 0.75 * 3 * 13.5) / (12 + 0.75 * 3)
    without, with_timber = (gz(condition, 90) for condition in results.conditions)
    assert with_timber - without == approx(centre_m - 6, abs=1e-4)
    assert (results.as_built.parts[0].volume_m3, results.as_built.parts[0].vcg_m) == approx((4800, 13.5))


def test_a_forecastle_on_deck_follows_the_deck_edge_and_a_box_that_overhangs_is_told_of():
    wedge = table_offsets(lambda x, z: min(8, (100 - x) * 0.4), (0, 40, 80, 90, 100), (0, 12), interpolation="linear")
    forecastle = part((80, 101), (-9, 9), (11, 14))
    assert hull_with(replace(forecastle, follows_deck=True), hull=wedge).parts[0].solid.volume == approx(
        20 * 8 * 2, rel=1e-4
    )
    assert said(work(ship([], parts=(forecastle,), hull=wedge)), "stands out beyond the deck edge", "warning")


def test_compartments_reach_into_parts_but_not_into_plating_wells_or_timber():
    parts = (
        part((40, 60), (-4, 4), (12, 14), name="Coaming"),
        part((40, 60), (-8, 8), (12, 16), name="Timber", permeability=0.25),
        part((45, 47), (-1, 1), (-1, 20), name="Well", deduct=True),
    )
    hold = space("Hold", (40, 60), (-9, 9), (-1, 20))
    whole = ship([], parts=parts, compartments=(hold,), vessel={"build": Build(shell_thickness_m=0.02)})
    tank = Particulars.of(whole, CalculationLog()).tanks["Hold"]
    assert tank.capacity_m3 == approx(20 * 16 * 12 + 20 * 8 * 2 - 2 * 2 * 14)


def test_a_part_may_stand_on_another_in_any_order():
    tiers = part((0, 10), (-4, 4), (15.01, 18), name="Upper"), part((0, 20), (-5, 5), (12, 15), name="Lower")
    assert hull_with(*tiers).solid.volume == approx(19200 + 600 + 80 * 2.99)


@pytest.mark.parametrize("deduct", [False, True])
def test_a_part_that_touches_nothing_stops_the_ship(deduct):
    results = work(box(parts=(part((0, 10), (-4, 4), (12.1, 15), deduct=deduct),)))
    assert [each.source for each in said(results, "touches neither the hull nor a part", "error")] == [CELL]
    assert results.conditions[0].status == "error"


def test_a_mesh_beside_the_centreline_is_not_mirrored_and_one_that_leaks_names_its_cell(tmp_path):
    def from_file(triangles, scale=1.0):
        file = HullFile(write_stl(tmp_path / "house.stl", triangles), (scale,) * 3, source=Source("Parts", "C2"))
        return hull_with(Part("House", Extent((0, 0), (0, 0), (0, 0), CELL, file=file)))

    house = box_triangles((10, 0, 11), (20, 4, 15))
    assert from_file(house).solid.volume == approx(19200 + 120)
    for triangles, scale, words in ((house[1:], 1, "leaks"), (house, 1000, "Hull units")):
        with pytest.raises(InputError, match=words) as raised:
            from_file(triangles, scale)
        assert raised.value.source == Source("Parts", "C2")
