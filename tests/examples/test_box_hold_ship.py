"""The ship with a subdivision index: its zones against the design, and a damage against the oracle."""

from dataclasses import replace

import pytest

from tests.examples.design import Weight
from tests.examples.ships import box_hold_ship
from tests.examples.test_examples import worked


def test_box_hold_ship():
    results = worked(box_hold_ship, shallow=["Part cargo"])
    index, design = results.subdivision, box_hold_ship.DESIGN
    assert results.status == index.status == "pass"
    assert [zone.x_fwd_m for zone in index.zones] == pytest.approx([9, 24, 50, 76, 93, 102.5])
    assert index.zones[3].wings_m == pytest.approx((1.8,), abs=0.01)
    assert {point.governing for point in results.limits.points if point.max_kg_m} == {"subdivision.gm"}

    deepest = index.drafts[0]
    wing = next(each for each in deepest.damages if each.zones == "4" and each.b_m < 2)
    lcb_m = next(row.lcb_m for row in results.hydrostatics if row.draft_m > 6.2)
    ship = Weight("Ship", deepest.displacement_t, deepest.kg_m, lcb_m)
    afloat = replace(design, lightship=ship, conditions={"ds": ()}).afloat("ds", [(n, 0.95) for n in wing.flooded])
    assert wing.heel_deg == pytest.approx(abs(afloat.list_angle()), abs=0.15)
