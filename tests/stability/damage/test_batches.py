"""Floodings worked together, against the solver that floats one hull at a time."""

import numpy as np
import pytest
from pytest import approx

from stabbatch.geometry.balance import Fleet
from stabbatch.geometry.likeness import lightened
from stabbatch.geometry.solid import Hollowed, Solid, frames
from stabbatch.model.condition_results import Weight
from stabbatch.model.messages import NOWHERE, InputError
from stabbatch.model.progress import listening
from stabbatch.stability.afloat.launch import launch
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.afloat.state import LostError
from stabbatch.stability.damage import flooding
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.damage.flooding import Flood, flood_all
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import BOX_T, box, space, table_offsets


def weighing(weight_t=BOX_T, kg=5.5, lcg=50.0, tcg=0.0):
    return Loaded(moment_sums([Weight("Ship", weight_t, kg, lcg, tcg)], NOWHERE))


def ship_of(*spaces, **parts):
    particulars = Particulars.of(box(compartments=spaces, **parts), CalculationLog())
    interior = Interior(particulars)
    return particulars, lambda *names: interior.breach(interior.open_space(name, 0.95) for name in names)


def test_random_floodings_float_as_they_do_one_by_one():
    cells = [
        space(f"{x} {y} {z}", (x, x + 20), y, z)
        for x in range(0, 100, 20)
        for y in ((-8, -4), (-4, 4), (4, 8))
        for z in ((0, 2), (2, 6.2), (6.2, 12))
    ]
    particulars, breach = ship_of(*cells)
    random = np.random.default_rng(7)
    floods = [
        Flood(
            breach(*random.choice([each.name for each in cells[start : start + 18]], random.integers(1, 10), False)),
            weighing(*random.uniform([4000, 4, 47, -0.2], [13000, 6.5, 53, 0.2])),
            1.025,
        )
        for start in random.integers(0, 28, 24)
    ]
    heels, lost = np.arange(0.0, 41, 4), 0
    for flood, found in zip(floods, flood_all(particulars, floods), strict=True):
        body = Hollowed(particulars.hull.solid, Solid.combined(flood.hollows))
        try:
            alone = launch(particulars.hull, body, flood.loaded, 1.025)
        except LostError as error:
            lost += 1
            assert str(found) == str(error)
            continue
        towards = heels * -np.sign(alone.sweep.curve.upright_m)
        known = towards[(towards >= found.state.curve.heels_deg[0]) & (towards <= found.state.curve.end_deg)]
        assert len(known) == len(towards) or np.abs(alone.sweep.line(towards)[:, 1]).max() > 0.5
        assert found.state.curve.line(known) == approx(alone.sweep.curve.line(known), abs=0.002)
        assert found.state.flotation.draft_fwd_m == approx(alone.flotation.draft_fwd_m, abs=0.001)
    assert lost < 8


def test_equal_floodings_and_mirror_images_are_worked_once(monkeypatch):
    particulars, breach = ship_of(space("S", (40, 60), (5, 8)), space("P", (40, 60), (-8, -5)))
    fleets, build = [], Fleet.__init__
    monkeypatch.setattr(
        Fleet, "__init__", lambda self, floaters, how: (fleets.append(floaters), build(self, floaters, how))[1]
    )
    first, again, image = flood_all(particulars, [Flood(breach(name), weighing(), 1.025) for name in "SSP"])
    assert [len(each) for each in fleets] == [1]
    assert first.state.rest_deg == again.state.rest_deg == approx(-image.state.rest_deg)
    assert first.state.rest_deg > 5


def test_a_lightened_hull_is_much_smaller_and_floats_alike():
    def half_breadth(x, z):
        return 8 * (1 - (x / 50 - 1) ** 4) * (1 - (1 - z / 12) ** 3)

    offsets = table_offsets(half_breadth, np.linspace(0, 100, 21), np.linspace(0, 12, 9))
    solid = ship_of(hull=offsets)[0].hull.solid
    light, axes = lightened(solid, solid), frames(np.radians([5, 20, 40]), 0.01)
    assert len(light.faces) < len(solid.faces) / 2
    assert light.cut(axes, np.full(3, 6.0)).centroid[:, 1:] == approx(
        solid.cut(axes, np.full(3, 6.0)).centroid[:, 1:], abs=0.004
    )


def test_long_work_tells_its_progress_and_too_much_is_refused(monkeypatch):
    particulars, breach = ship_of(space("Hold", (40, 60)))
    floods, lines = [Flood(breach("Hold"), weighing(), 1.025)] * 3, []
    monkeypatch.setattr(flooding, "_AT_ONCE", 2)
    with listening(lines.append):
        flood_all(particulars, floods, 10)
    assert lines == ["Damage: 0 of 3 floodings", "Damage: 2 of 3 floodings"]
    monkeypatch.setattr(flooding, "MOST_FLOODINGS", 2)
    with pytest.raises(InputError, match=r"needs 3 floodings.* the limit is 2"):
        flood_all(particulars, floods)
