"""Marks, draft limits and load lines on the box of 100 × 16 × 12 m at 6 m draft, against closed forms."""

from math import atan, cos, radians, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from stabbatch.model.features.drafts import AssignedLine, DraftMark, LoadLine, Markings
from stabbatch.model.hull_form import Build
from stabbatch.model.loading import Load
from stabbatch.model.settings import Rule
from stabbatch.model.tables import HydrostaticRow
from tests.ships import BOX_BM, BOX_KM, BOX_T, box, criterion, loaded, ship

NO_RULES = {"rules": ()}
PROPELLER = {"propeller_diameter_m": 4.0, "propeller_z_m": 3.0, "propeller_x_m": 5.0}
MAST = {"masthead_z_m": 30.0, "masthead_x_m": 20.0}
MARKS = Markings((DraftMark("Aft P", 10, -8, -0.02), DraftMark("Aft S", 10, 8, -0.02), DraftMark("Stem", 100, 0)))


def box_with(slope, tangent, **options):
    """G where the water z = 6 + slope·(50 − x) + tangent·y is at rest: on its normal through a wall-sided B."""
    long_m, kg_m = 100**2 / 72, BOX_KM - 0.8
    rise_m = kg_m - (3 + long_m * slope**2 / 2 + BOX_BM * tangent**2 / 2)
    return box(lcg=50 - slope * (long_m - rise_m), tcg=tangent * (BOX_BM - rise_m), **options)


@pytest.mark.parametrize(("slope", "tangent"), [(0.0, 0.0), (0.015, 0.0), (-0.01, 0.08), (0.02, -0.12)])
def test_marks_propeller_and_air_draft_with_trim_and_heel(slope, tangent):
    vessel = {"markings": MARKS, "build": Build(keel_thickness_m=0.03, design_trim_m=0.4)}
    given = NO_RULES | PROPELLER | MAST | {"propeller_offset_m": 3.0}
    found = loaded(box_with(slope, tangent, vessel=vessel, given=given))
    drafts, aft_m = found.drafts, 6.02 + 40 * slope
    stem_m = 6 - 50 * slope + 0.03 - 0.2
    assert [mark.draft_m for mark in drafts.marks] == approx(
        [aft_m - 8 * tangent, aft_m + 8 * tangent, stem_m], abs=5e-4
    )
    assert drafts.forward_draft_m == approx(6 - 50 * slope, abs=5e-4)
    tip_m = (6 + 45 * slope - 3 * abs(tangent) - 3) * cos(atan(tangent)) - 2
    assert drafts.propeller_immersion_percent == approx(100 + 25 * tip_m, abs=0.02)
    assert drafts.air_draft_m == approx((24 - 30 * slope) * cos(atan(slope)), abs=2e-3)
    assert found.status == "not_checked" and not found.criteria


def test_marks_by_the_ships_own_table():
    """MCT 100 t·m/cm and G 1 m abaft B: the trim is Δ/100 cm. The heel is the wall-sided one."""
    columns = {"km_m": BOX_KM, "lcb_m": 50.0, "lcf_m": 50.0, "mct_tm_per_cm": 100.0}
    rows = tuple(HydrostaticRow(draft_m=draft, displacement_t=1640.0 * draft, **columns) for draft in (5.0, 6.0, 7.0))
    options = {"hull": None, "hydrostatics": rows, "vessel": {"lpp_m": 100.0, "markings": MARKS}}
    given = NO_RULES | {"kb_m": 3.0, "deck_edge_deg": 30.0}
    heel = brentq(lambda deg: tan(radians(deg)) * (0.8 + BOX_BM / 2 * tan(radians(deg)) ** 2) - 0.05, 0, 20)
    marks = loaded(box(lcg=49.0, tcg=0.05, given=given, **options)).drafts.marks
    assert marks[1].draft_m == approx(6.02 + 0.4 * 0.984 + 8 * tan(radians(heel)), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "setting", "met", "missed"),
    [
        ("forward", "min_forward_draft_m", 5.49, 5.51),
        ("propeller", "min_propeller_immersion", 1.36, 1.37),
        ("air", "max_air_draft_m", 23.71, 23.69),
    ],
)
def test_a_limit_binds_with_no_rules_and_is_no_pass_alone(name, setting, met, missed):
    def judged(limit):
        return loaded(box_with(0.01, 0.0, given=NO_RULES | PROPELLER | MAST | {setting: limit}))

    assert judged(met).status == "not_checked"
    failing = judged(missed)
    assert (failing.status, failing.governing.id) == ("fail", f"drafts.{name}")
    assert "weight" in failing.advice and "KG" not in failing.advice


@pytest.mark.parametrize(
    ("given", "lcg", "lacking"),
    [
        ({"max_air_draft_m": 40.0, "masthead_x_m": 20.0}, 50.0, "Masthead height"),
        ({"min_propeller_immersion": 1.0, **PROPELLER, "propeller_x_m": None}, 50.0, "Propeller x"),
        ({"min_forward_draft_m": 1.0}, None, "trim is unknown"),
    ],
)
def test_a_limit_without_its_data_is_not_evaluated(given, lcg, lacking):
    found = loaded(box(lcg=lcg, given=given))
    assert found.status == "incomplete" and lacking in found.governing.reason
    assert any(line.subject == "Draft limits" and line.standing == "not_checked" for line in found.coverage)


def test_marks_with_no_trim_are_named_as_not_used():
    found = loaded(box(lcg=None, vessel={"markings": MARKS}, given=NO_RULES))
    assert found.drafts is None and any("Not used: Marks" in caveat for caveat in found.caveats)


def on_line(line, *typed, density=None, allowance_m=None, timber=True, **vessel):
    markings = Markings((), tuple(AssignedLine(*each) for each in typed), allowance_m)
    given = {"load_line": line, "water_density_t_m3": density, "rules": (Rule.IMO_TIMBER,) if timber else ()}
    return loaded(box(given=given, vessel={"summer_draft_m": 6.0, "markings": markings} | vessel))


TIMBER = (LoadLine.TIMBER_SUMMER, 6.3)


@pytest.mark.parametrize(
    ("line", "density", "limit_m"),
    [
        (None, None, 6.0),
        (LoadLine.WINTER, None, 5.875),
        (LoadLine.NORTH_ATLANTIC, None, 5.825),
        (LoadLine.TROPICAL, None, 6.125),
        (LoadLine.FRESH, 1.0, 6.15),
        (LoadLine.FRESH, None, 6.0),
        (LoadLine.TROPICAL_FRESH, 1.01, 6.125 * 1.025 / 1.01),
        (LoadLine.TIMBER_SUMMER, None, 6.3),
        (LoadLine.TIMBER_WINTER, None, 6.125),
        (LoadLine.TIMBER_NORTH_ATLANTIC, None, 5.825),
        (LoadLine.TIMBER_TROPICAL, None, 6.43125),
        (LoadLine.TIMBER_FRESH, 1.0, 6.4575),
        (LoadLine.TIMBER_TROPICAL_FRESH, 1.0, 6.43125 * 1.025),
    ],
)
def test_each_load_line_by_hand(line, density, limit_m):
    found = on_line(line, TIMBER, density=density, summer_displacement_t=BOX_T)
    assert criterion(found, "loadline.draft").required == approx(limit_m)
    assert criterion(found, "loadline.displacement").required == approx(1600 * limit_m * (density or 1.025))


@pytest.mark.parametrize(("winter_m", "words"), [(5.9, "0.100 m deeper than its winter line"), (6.0, None)])
def test_no_line_chosen_is_summer_and_a_deeper_ship_than_in_winter_says_so(winter_m, words):
    found = on_line(None, (LoadLine.WINTER, winter_m), timber=False)
    assert (criterion(found, "loadline.draft").required, found.status) == (6.0, "not_checked")
    assert [words in each for each in found.caveats if "winter" in each] == [True] * bool(words)
    assert on_line(None, (LoadLine.WINTER, winter_m), timber=False, summer_draft_m=None).status == "not_checked"


def test_a_line_that_lacks_its_data():
    assert not any("winter" in each for each in on_line(LoadLine.SUMMER, (LoadLine.WINTER, 5.9), timber=False).caveats)
    bare = on_line(LoadLine.TIMBER_WINTER, TIMBER, timber=False)
    assert criterion(bare, "loadline.draft").required == approx(5.875)
    assert "Timber summer draft" in criterion(on_line(LoadLine.TIMBER_SUMMER), "loadline.draft").reason
    assert on_line(LoadLine.WINTER, timber=False, summer_draft_m=None).status == "incomplete"
    long = on_line(LoadLine.NORTH_ATLANTIC, timber=False, load_line_length_m=100.5)
    assert criterion(long, "loadline.draft").required == approx(5.875)


def test_a_typed_allowance_and_a_summer_displacement_alone():
    found = on_line(LoadLine.FRESH, density=1.01, allowance_m=0.1, timber=False)
    assert criterion(found, "loadline.draft").required == approx(6.06)
    vessel, given = {"summer_displacement_t": BOX_T}, NO_RULES | {"load_line": LoadLine.WINTER}
    light = loaded(ship([Load("Ship", 9700.0, 5.0, 50.0)], vessel=vessel, given=given))
    assert criterion(light, "loadline.displacement").margin == approx(BOX_T * 47 / 48 - 9700)
