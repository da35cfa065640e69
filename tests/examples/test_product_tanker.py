"""The tanker example: its cases against a list made by hand, and its worst damage against the oracle."""

import pytest

from tests.examples.ships import product_tanker
from tests.examples.test_examples import damaged, worked


def test_product_tanker():
    results = worked(product_tanker)
    condition = results.condition("Loaded departure")
    names = {case.name for case in condition.damage}
    # At 90 m the damage lies between bulkheads, but for those of the short fuel tanks, and spares the engine room.
    assert {"Cargo 3 S + Wing 3 S + DB 3", "Wing 3 P", "Cargo 4 P + Wing 4 P + Fuel oil P"} <= names
    assert not any("Engine room" in name or ("Wing 3" in name and "Wing 4" in name) for name in names)
    assert all(len(case.stages) == 2 for case in condition.damage)
    assert "MARPOL" in " ".join(results.limits.covers)

    found, afloat = damaged(product_tanker.DESIGN, condition, "Cargo 3 S + Wing 3 S")
    assert found["marpol.heel"] == pytest.approx(abs(afloat.list_angle()), abs=0.15)
