"""The tanker example: its cases against a list made by hand, and one damage against the oracle."""

from dataclasses import replace

from pytest import approx

from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
from tests.examples.build import path_of
from tests.examples.ships.product_tanker import DESIGN
from tests.examples.test_examples import damaged


def test_product_tanker():
    """One condition, and a limiting curve at no displacement that floats: the rest takes a minute."""
    reading = read_workbook(path_of("product_tanker"))
    vessel = replace(reading.ship.vessel, report_displacements_t=(1e9, 2e9, 3e9, 4e9))
    results = calculate(
        replace(reading, ship=replace(reading.ship, vessel=vessel, conditions=reading.ship.conditions[:1]))
    )
    (condition,) = results.conditions
    assert condition.status == "pass"
    assert condition.gm_m == approx(DESIGN.afloat(condition.name).gm(), abs=0.01)
    names = {case.name for case in condition.damage}
    # At 90 m the damage lies between bulkheads, but for those of the short fuel tanks, and spares the engine room.
    assert {"Cargo 3 S + Wing 3 S + DB 3", "Wing 3 P", "Cargo 4 P + Wing 4 P + Fuel oil P"} <= names
    assert not any("Engine room" in name or ("Wing 3" in name and "Wing 4" in name) for name in names)
    assert all(len(case.stages) == 2 for case in condition.damage)
    assert "MARPOL" in " ".join(results.limits.covers)

    found, afloat = damaged(DESIGN, condition, "Wing 3 S")
    assert found["marpol.heel"] == approx(afloat.list_angle(), abs=0.15)
