"""Readings of a known waterline on the box of 100 × 16 × 12 m, reduced and held against closed forms."""

from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stabbatch.model.features.drafts import WaterReading
from stabbatch.model.loading import Inclining, Load, Shift
from stabbatch.model.tables import HydrostaticRow
from stabbatch.stability.inclining import reduce_inclining
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from tests.ships import said, seeded, ship, table_offsets, work

CARGO = [Load("Cargo", 2000.0, 4.0, 50.0)]


def read(draft=4.0, trim=0.0, sag=0.0, tangent=0.0, *, freeboards=False, places=(4, 52, 95)):
    def reading(x, y):
        water = draft + trim * (0.5 - x / 100) + sag * (1 - (x / 50 - 1) ** 2) + tangent * y
        if freeboards:
            return WaterReading(f"{x} {y}", x, y, 12 - water, True)
        return WaterReading(f"{x} {y}", x, y, water + 0.02, False, -0.02)

    return tuple(reading(x, y) for x in places for y in (-8, 8))


def survey(readings, **more):
    return Inclining((), (), readings=readings, **{"lightship_vcg_m": 5.0, "water_density_t_m3": 1.0} | more)


def reduced(test, **parts):
    result = reduce_inclining(Particulars.of(ship([], **parts), CalculationLog()), test, CalculationLog())
    return result, {each.key: each.value for each in result.workings}


@seeded(12)
@given(st.floats(2, 7), st.floats(-1.5, 1.5), st.floats(-0.1, 0.1), st.floats(-0.01, 0.01), st.booleans())
def test_a_survey_finds_the_box(draft, trim, sag, tangent, freeboards):
    """A parabola's mean is two thirds of its height."""
    result, figures = reduced(survey(read(draft, trim, sag, tangent, freeboards=freeboards)))
    mean = draft + 2 * sag / 3
    kb = mean / 2 + trim**2 / (24 * mean)
    assert figures["sag_m"] == approx(sag, abs=1e-9) and result.gm_m is None
    assert result.lightship.weight_t == approx(1600 * mean, abs=0.02)
    assert result.lightship.lcg_m == approx(50 - trim * 100 / (12 * mean) + (5 - kb) * trim / 100, abs=1e-3)
    assert result.lightship.tcg_m == approx((kb + 16**2 / (12 * mean) - 5) * tangent, abs=1e-4)


def test_sag_on_a_hull_that_narrows_forward():
    """A wall-sided wedge, against a fine sum of its sections."""
    hull = table_offsets(lambda x, z: 8 - 0.06 * x, range(0, 101, 10), (0, 6, 12))
    figures = reduced(survey(read(sag=-0.15)), hull=hull)[1]
    x = np.arange(0.005, 100, 0.01)
    areas = (16 - 0.12 * x) * (4 - 0.15 * (1 - (x / 50 - 1) ** 2))
    assert figures["displacement_t"] == approx(areas.sum() * 0.01, rel=2e-5)
    assert figures["lcb_m"] == approx(np.average(x, weights=areas), abs=2e-3)


def test_tables_take_three_quarters_of_the_sag_and_items_keep_the_typed_vcg():
    rows = tuple(HydrostaticRow(draft_m=t, displacement_t=1640.0 * t, km_m=7.0, lcb_m=50.0) for t in (3.0, 4.0, 5.0))
    test = survey(read(sag=0.08), items=(Load("Staging", -96.0, 14.0, 20.0),))
    lightship = reduced(test, hull=None, hydrostatics=rows, vessel={"lpp_m": 100.0})[0].lightship
    assert (lightship.weight_t, lightship.vcg_m, lightship.lcg_m) == approx((6400, 5, 50 + 96 * 30 / 6400))


def test_an_inclining_test_from_readings():
    """GM 2 m: 128 t·m on 6,400 t heels it to tan φ = 0.01."""
    shifts = (Shift("1", 16, 8, (0.05,)), Shift("2", 16, -16, (-0.05,)))
    result = reduced(Inclining((5.0,), shifts, water_density_t_m3=1.0, readings=read(tangent=0.004)))[0]
    assert (result.lightship.vcg_m, result.lightship.tcg_m) == approx((2 + 16**2 / 48 - 2, 0.008))


def test_a_survey_that_is_off_the_typed_lightship_stops_the_pass():
    def status(weight_t, lcg_m=50.0, **given):
        vessel = {"lightship": Load("Lightship", weight_t, 5.0, lcg_m, is_lightship=True)}
        return work(ship(CARGO, vessel=vessel, given=given, inclining=survey(read(), lightship_vcg_m=None))).status

    assert [status(6300), status(6250), status(6400, 51.2)] == ["pass", "incomplete", "incomplete"]
    assert status(6250, accept_lightship="yes") == "pass"


def test_slips_in_the_readings():
    first, *rest = read()
    wrong = replace(first, value_m=first.value_m + 1)
    results = work(ship(CARGO, inclining=survey((wrong, *rest))))
    assert results.status == "incomplete" and said(results, "off the waterline", "warning")
    assert reduced(survey((replace(wrong, used=False), *rest)))[0].lightship.weight_t == approx(6400)
    assert said(work(ship([], inclining=survey(read(places=(40, 60))))), "give no trim", "error")
    assert said(work(ship([], inclining=survey(read(), lightship_vcg_m=None))), "finds no VCG", "error")
    one_side = reduced(survey(read(places=(4, 95))[::2]))[0]
    assert [check.id for check in one_side.checks if check.status == "fail"] == [
        "inclining.sides",
        "inclining.stations",
    ]
