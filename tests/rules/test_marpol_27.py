"""MARPOL 27 on a box with an empty ballast tank, against the wall-sided formula."""

import pytest

from stabbatch.model.arrangement import Space
from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from tests.rules.workboats.boxes import either_side, judged
from tests.ships import BOX_T, box, loaded, ship, space, wall_sided, wall_sided_area

BALLAST = (space("Ballast", (40, 50), z=(0, 2), space=Space.BALLAST),)
SLACK_M = 1.025 * 10 * 16**3 / 12 / BOX_T


def tanker(gm, rule=Rule.MARPOL_27, flooding=33.0, **options):
    return judged(box(gm, given={"flooding_deg": flooding}, compartments=BALLAST, **options), rule)


@pytest.mark.parametrize(
    ("name", "flooding", "margin"),
    [
        ("gm", 33.0, lambda gm: gm - 0.15),
        ("area_0_30", 33.0, lambda gm: wall_sided_area(gm, 30) - 0.055),
        ("area_0_40", 33.0, lambda gm: wall_sided_area(gm, 33) - 0.09),
        ("area_30_40", 33.0, lambda gm: wall_sided_area(gm, 33) - wall_sided_area(gm, 30) - 0.03),
        ("gz_30", 30.5, lambda gm: wall_sided(gm, 30.5) - 0.2),
    ],
)
def test_at_sea_with_the_ballast_slack(name, flooding, margin):
    either_side(lambda gm: margin(gm - SLACK_M), 0.05, 2, lambda gm: tanker(gm, flooding=flooding), name)


def test_the_angle_of_the_peak():
    either_side(lambda deg: deg - 25, 20, 30, lambda deg: tanker(1.0, flooding=deg), "gz_max_angle")


def test_in_port():
    either_side(lambda gm: gm - SLACK_M - 0.15, 0.1, 2, lambda gm: tanker(gm, Rule.MARPOL_27_IN_PORT), "gm")


def test_a_tank_that_is_already_slack_counts_once():
    found = tanker(1.0, more=[Load("Ballast", compartment="Ballast", fill=0.5)])
    assert found["slack_ballast_tm"] == pytest.approx(0, abs=1e-6)


def test_gm_takes_a_nearly_full_cargo_tank_upright():
    cargo = space("Cargo", (45, 55), z=(2, 12), space=Space.CARGO_TANK, density_t_m3=0.9)
    whole = box(more=[Load("Cargo", compartment="Cargo", fill=0.98)], compartments=(cargo, *BALLAST))
    weight = 0.98 * 1600 * 0.9
    draft = (BOX_T + weight) / 1640
    moment = BOX_T * (3 + 256 / 72 - 0.8 + SLACK_M) + weight * 6.9 + 0.9 * 10 * 16**3 / 12
    gm = draft / 2 + 256 / (12 * draft) - moment / (BOX_T + weight)
    assert judged(whole, Rule.MARPOL_27)["gm"].actual == pytest.approx(gm, abs=1e-6)


def test_with_no_ballast_tanks_the_user_must_say_so():
    assert "Slack ballast FSM" in judged(box(), Rule.MARPOL_27)["gm"].reason
    found = judged(box(given={"slack_ballast_fsm_tm": 984.0}), Rule.MARPOL_27)
    assert found["gm"].actual == pytest.approx(0.7)


def worst_mix(*more, summer=9.0):
    cargo = space("Cargo", (10, 90), z=(2, 12), space=Space.CARGO_TANK)
    given = {"rules": (Rule.MARPOL_27_IN_PORT,), "worst_cargo_mix": "yes"}
    loads = [Load("Ship", 3000, 5.0, 50.0, 0.0), *more]
    return loaded(ship(loads, vessel={"summer_draft_m": summer}, given=given, compartments=(cargo, *BALLAST)))


@pytest.mark.parametrize(("summer", "draft"), [(9.0, 16 / 6**0.5), (6.0, 6.0)])
def test_the_worst_mix(summer, draft):
    """A box's KM is least at a draft of B/√6, and a box tank's moment is greatest when it is all but full."""
    whole, ballast = 1640 * draft, 0.01 * 320 * 1.025
    cargo = whole - 3000 - ballast
    free = cargo / (0.99 * 12800) * 80 * 16**3 / 12 + SLACK_M * BOX_T
    gm = draft / 2 + 256 / (12 * draft) - (15000 + ballast * 0.01 + cargo * 6.95 + free) / whole
    found = worst_mix(summer=summer)
    assert found.loading.displacement_t == pytest.approx(whole, rel=3e-4)
    assert next(each.actual for each in found.criteria if each.id == "tanker_port.gm") == pytest.approx(gm, abs=2e-3)


def test_the_worst_mix_names_what_is_in_its_way():
    assert "Summer draft" in worst_mix(summer=None).errors[0]
    assert "already loaded" in worst_mix(Load("Ballast", compartment="Ballast", fill=0.5)).errors[0]
