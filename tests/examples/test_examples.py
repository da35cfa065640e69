"""The example workbooks: their verdicts, and stabbatch's figures for them against the oracle's."""

from math import cos, radians

import pytest
from openpyxl import load_workbook
from scipy.optimize import brentq, minimize_scalar

import stabbatch
from stabbatch.writers.results_json import as_json
from tests.examples.build import FOLDER, SHIPS, build, path_of
from tests.examples.ships import (
    booklet_ship,
    cargo_ship,
    failing_trawler,
    grain_carrier,
    passenger_ferry,
    patrol_vessel,
    tug_with_crane,
)
from tests.worked import example_results

ROLL_FORMULA = "outside the range of the weather criterion"


def test_the_folder_holds_the_generators_ships():
    assert {path.stem for path in FOLDER.glob("*.xlsx")} == set(SHIPS)


@pytest.mark.parametrize("name", SHIPS)
def test_the_workbook_is_what_the_generator_writes(name):
    stored, built = (
        {sheet.title: list(sheet.values) for sheet in book} for book in (load_workbook(path_of(name)), build(name))
    )
    assert stored == built


def worked(ship, failing=(), shallow=(), iced=()):
    """The results, once the verdicts, the warnings and each condition's floating position are as designed."""
    design = ship.DESIGN
    results = example_results(ship.__name__.rpartition(".")[2])
    verdicts = {condition.name: condition.status for condition in results.conditions}
    assert verdicts == {name: "fail" if name in failing else "pass" for name in design.conditions}
    raised = [message for message in results.messages if message.level != "note"]
    assert [message for message in raised if ROLL_FORMULA not in message.text] == []
    assert {message.condition for message in raised} == set(shallow)
    for condition in (each for each in results.conditions if each.name not in iced):
        afloat, flotation = design.afloat(condition.name), condition.flotation
        drafts = [afloat.surface().draft(x) for x in (0, design.form.lpp)]
        assert condition.loading.displacement_t == pytest.approx(afloat.displacement, rel=1e-3)
        assert [flotation.draft_aft_m, flotation.draft_fwd_m] == pytest.approx(drafts, abs=0.015)
        assert condition.gm_m == pytest.approx(afloat.gm(), abs=0.01)
    return results


def actuals(part):
    return {criterion.id: criterion.actual for criterion in part.criteria}


def heel_under(afloat, arm):
    return brentq(lambda heel: afloat.lever(heel) - arm(heel), 0, 20, xtol=1e-3)


def peak(afloat, start, end):
    found = minimize_scalar(lambda heel: -afloat.lever(heel), bounds=(start, end), options={"xatol": 0.02})
    return found.x, -found.fun


def damaged(design, condition, case):
    (theirs,) = (each for each in condition.damage if each.name == case)
    return actuals(theirs), design.afloat(condition.name, [(each.name, each.permeability) for each in theirs.flooded])


def test_cargo_ship():
    design = cargo_ship.DESIGN
    results = worked(cargo_ship, shallow=("Ballast departure", "Ballast arrival"))
    assert [[case.status for case in each.damage] for each in results.conditions] == [["pass"] * 10] * 4

    # The case with the least in hand: the foredeck is close to the water.
    found, afloat = damaged(design, results.condition("Full load arrival"), "Hold 2 side")
    heel = afloat.list_angle()
    assert found["icll.heel"] == pytest.approx(heel, abs=0.1)
    assert found["icll.gz_max"] == pytest.approx(peak(afloat, heel, heel + 20)[1], abs=0.003)
    assert found["icll.area"] == pytest.approx(afloat.area(heel, heel + 20), abs=0.001)

    inclined, lightship = results.inclining.lightship, design.lightship
    assert {check.status for check in results.inclining.checks} == {"pass"}
    assert inclined.weight_t == pytest.approx(lightship.weight, rel=2e-3)
    assert (inclined.vcg_m, inclined.lcg_m) == pytest.approx((lightship.vcg, lightship.lcg), abs=0.02)


def test_booklet_ship():
    results = worked(booklet_ship, shallow=("Ballast arrival",))
    assert {condition.method for condition in results.conditions} == {"KN table"}
    assert {line.within for line in results.deviations} == {True}

    found = actuals(results.condition("Loaded departure"))
    afloat = booklet_ship.DESIGN.afloat("Loaded departure")
    assert found["limits.kg"] == pytest.approx(afloat.centre[2] + afloat.fsm / afloat.weight, abs=0.002)
    assert found["imo.area_30_40"] == pytest.approx(afloat.area(30, 40), abs=0.0005)
    assert found["imo.gz_max_angle"] == pytest.approx(peak(afloat, 15, 45)[0], abs=0.5)


def test_grain_carrier():
    results = worked(grain_carrier, shallow=("Ballast arrival",))
    groups = {"Hydrostatics", "Cross curves", "Compartments", "Conditions"}
    assert {(line.group, line.within) for line in results.deviations} == {(group, True) for group in groups}

    # By hand: three full holds from their tables' last rows, and a slack box whose surface tilts 25°.
    condition = results.condition("Maize, second port")
    full = [row.vhm_m4 for each in results.ship.compartments if each.name != "Hold 2" for row in each.soundings[-1:]]
    slack = 1.12 * 27.2 * 19.4**3 / 12 * 0.46631
    afloat = grain_carrier.DESIGN.afloat(condition.name)
    upright_arm = (sum(full) + slack) / 1.35 / afloat.displacement
    heel = heel_under(afloat, lambda heel: upright_arm * (1 - 0.2 * heel / 40))
    assert actuals(condition)["grain.heel"] == pytest.approx(heel, abs=0.1)


def test_passenger_ferry():
    design = passenger_ferry.DESIGN
    condition = worked(passenger_ferry, shallow=design.conditions).condition("With cargo, arrival")
    afloat = design.afloat(condition.name)
    crowding = heel_under(afloat, lambda _: 400 * 0.075 * 4.6 / afloat.displacement)
    assert actuals(condition)["passenger.crowding_heel"] == pytest.approx(crowding, abs=0.05)
    limits = {each.title: (each.required, each.standard_required) for each in condition.criteria}
    assert (limits["Initial GM"], limits["Heel at the gangway"]) == ((0.5, 0.15), (4, None))

    # Two compartments, so the area runs to 27°.
    found, afloat = damaged(design, condition, "Store and generator room")
    assert found["solas.area"] == pytest.approx(afloat.area(afloat.list_angle(), 27), abs=0.001)


def test_patrol_vessel():
    condition = worked(patrol_vessel).condition("Launching the sea boat")
    afloat = patrol_vessel.DESIGN.afloat(condition.name)
    heel = heel_under(afloat, lambda heel: 3.2 * 6.8 * cos(radians(heel)) / afloat.displacement)
    found = actuals(condition)
    assert [found["usn.lift_heel"], found["ukn.lift_heel"]] == pytest.approx([heel, heel], abs=0.02)


def test_tug_with_crane():
    design = tug_with_crane.DESIGN
    shallow = [tug_with_crane.ICED, tug_with_crane.LIFTING, "Anchor handling"]
    results = worked(tug_with_crane, shallow=shallow, iced=[tug_with_crane.ICED])
    heel = design.afloat(tug_with_crane.LIFTING).list_angle()
    assert actuals(results.condition(tug_with_crane.LIFTING))["lifting.heel"] == pytest.approx(heel, abs=0.03)
    ice = [each.weight_t for each in results.condition(tug_with_crane.ICED).loading.weights if each.group == "Icing"]
    assert sum(ice[:-1]) == pytest.approx(0.03 * (235 + 55 + 25))
    tables = [[*condition["greatest"]] for condition in as_json(results)["conditions"]]
    assert tables == [["towing", "escort"], ["towing"], ["lifting"], ["anchor"]]


def test_failing_trawler_fails_until_the_haul_is_stowed(tmp_path):
    condition = worked(failing_trawler, failing=[failing_trawler.FAILING]).condition(failing_trawler.FAILING)
    assert condition.advice.startswith("Lower KG by")

    book = load_workbook(path_of("failing_trawler"))
    rows = {row[1].value: row for row in book[failing_trawler.FAILING].iter_rows()}
    vcg = [cell.value for cell in rows["Item"]].index("VCG (m)")
    rows["Haul on deck"][vcg].value = 2.1
    book.save(tmp_path / "stowed.xlsx")
    assert stabbatch.analyse(tmp_path / "stowed.xlsx").status == "pass"
