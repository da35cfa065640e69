"""The other sheets, in the manual's layouts and in some that yards use. Expected values are typed in."""

from contextlib import suppress

import pytest

from stabbatch.model.arrangement import DamageCase, Extent, Opening, SoundingRow, Space, WindageArea, WindageOutline
from stabbatch.model.hull_form import Box, HullFile
from stabbatch.model.loading import LimitChange, Load, OwnCriterion, Quantity, Shift
from stabbatch.model.settings import DamageRule, Method, Rule
from stabbatch.model.tables import AngleRow, LeverRow, LimitRow, WindageRow
from tests.reader import books
from tests.reader.books import alarms, changed, clean, told, transposed

BOX = ["x aft (m)", "x fwd (m)", "y min (m)", "y max (m)", "z bottom (m)", "z top (m)"]
COMPARTMENTS = [
    ["Name", "Type", *BOX, "Permeability", "Structure (%)"],
    ["DB 1 P", "water ballast", 40, 50, "5 P", 0, 0, 1, 0.95, 1],
    ["Hold, fwd", "hold", 30, 40, -5, 5, 1, 5, 0.6],
    [None, None, 32, 38, -3, 3, 5, 6],
]
SOUNDING = [
    ["Sounding (cm)", "Volume (m3)", "VCG (m)", "Free surface inertia (m4)"],
    [0, 0, 0, 0],
    [50, 25, 0.25, 104],
    [100, 50, 0.5, 0],
]
ROWS = (
    SoundingRow(0, 0, vcg_m=0, inertia_m4=0),
    SoundingRow(25, 0.5, vcg_m=0.25, inertia_m4=104),
    SoundingRow(50, 1, vcg_m=0.5, inertia_m4=0),
)


@pytest.fixture
def ship_of(read):
    def ship_of(**sheets):
        reading = read(clean(Offsets=None, **sheets))
        assert alarms(reading) == []
        return reading.ship

    return ship_of


def test_the_plain_ship(plain):
    ship = plain.ship
    assert plain.messages == ()
    assert ship.vessel.lightship == Load("Lightship", 520.5, 4.1, 28.5, is_lightship=True)
    assert ship.conditions[1].loads[1] == Load("Fuel", 4.5, 0.1, 12, -1.5, 31.5)
    assert (ship.hull.waterlines_m, ship.hull.stations[6].half_breadths_m[0]) == (tuple(books.WATERLINES), 2)
    assert (ship.hydrostatics[1].displacement_t, ship.hydrostatics[1].km_m, ship.kn[1].heels_deg) == (
        1230,
        5.167,
        tuple(books.HEELS),
    )
    assert [(each.sheet, each.cells) for each in plain.understood][1:3] == [
        ("Offsets", "A1:J14"),
        ("Hydrostatics", "A1:G7"),
    ]
    assert {each.name: each.value for each in plain.defaults}["Longitudinal origin"] == "AP"


def test_vessel(ship_of):
    items = [("Hull", "Box"), ("IMO No.", 9074729), ("Revision", "B"), ("Paper", "letter"), ("Damage in limits", True)]
    items += [
        ("Report drafts (mm)", "2000; 2500"),
        ("Report angles", "0, 10, 20"),
        ("Report trims", "0,5 F; 1"),
        ("GZ source", "hull"),
    ]
    items += [
        ("Rules", "US Navy, 46 CFR\nLimits"),
        ("Damage rules", "marpol; SOLAS90"),
        ("Wind speed (m/s)", 18.52),
        ("Water density", "fresh water"),
    ]
    ship = ship_of(Vessel=books.vessel(*items))
    vessel, settings = ship.vessel, ship.settings
    assert (ship.hull, vessel.title_block.imo_number, vessel.title_block.paper, vessel.damage_in_limits) == (
        Box(),
        "9074729",
        "Letter",
        True,
    )
    assert (vessel.report_drafts_m, vessel.report_angles_deg, vessel.report_trims_m) == (
        (2, 2.5),
        (0, 10, 20),
        (-0.5, 1),
    )
    assert settings.rules == (Rule.US_NAVY_WIND, Rule.US_NAVY_TURNING, Rule.CFR_170_170, Rule.CFR_170_173, Rule.LIMITS)
    assert (settings.damage_rules, settings.method) == ((DamageRule.MARPOL, DamageRule.SOLAS_90), Method.HULL)
    assert (settings.wind_speed_kn, settings.water_density_t_m3) == (pytest.approx(36), 1)
    assert (str(vessel.cell("lpp_m")), str(settings.cell("method"))) == ("Vessel B3", "Vessel B17")


def test_a_hull_file_is_placed_in_the_ships_axes(ship_of, tmp_path):
    (tmp_path / "hull.STL").touch()
    ship = ship_of(Vessel=books.vessel(("Hull", "hull.STL"), ("Hull units", "mm"), ("Hull origin", "midship")))
    assert ship.hull == HullFile(tmp_path / "hull.STL", (0.001, 0.001, 0.001), 30)


def test_a_missing_hull_or_logo_is_still_a_companion(read, tmp_path):
    reading = read(clean(Offsets=None, Vessel=books.vessel(("Hull", "hull.stl"), ("Logo", "art\\logo.png"))))
    assert set(reading.companions) == {tmp_path / "hull.stl", tmp_path / "art" / "logo.png"}
    told(reading, "error", "Vessel B9", "no file")
    told(reading, "warning", "Vessel B10", "no logo")


@pytest.mark.parametrize("name", ["../hull.stl", "..\\hull.stl", "{outside}", "C:\\ships\\hull.stl", "link.stl"])
def test_a_hull_stays_inside_the_workbooks_folder(tmp_path, name):
    folder, outside = tmp_path / "inbox", tmp_path / "hull.stl"
    folder.mkdir()
    outside.touch()
    if name == "link.stl":
        with suppress(OSError):
            (folder / name).symlink_to(outside)
        if not (folder / name).is_symlink():  # Wine makes none, and raises nothing
            pytest.skip("this account may not make links")
    reading = books.read_sheets(folder, {"Vessel": books.vessel(("Hull", name.format(outside=outside)))})
    told(reading, "error", "Vessel B9", "outside the workbook's folder")
    assert (reading.ship.hull, reading.companions) == (None, ())


@pytest.mark.parametrize(
    "sheets",
    [
        {"GZ": [["Displacement (t)", "KG (m)", 0, 10, 20], [1500, 3.2, 0, 0.25, 0]]},
        {"GZ": [["Displacement", 1500, "t"], ["KG = 3.2 m"], ["Heel (deg)", "GZ (m)"], [0, 0], [10, 0.25], [20, 0]]},
        {"GZ curve": [["Δ = 1500 t, KG 3.2 m"], ["Heel", 0, 10, 20], ["GZ", 0, 0.25, 0]]},
    ],
)
def test_a_gz_table(ship_of, sheets):
    assert ship_of(**sheets).gz == (
        LeverRow(displacement_t=1500, kg_m=3.2, heels_deg=(0, 10, 20), levers_m=(0, 0.25, 0)),
    )


def test_cross_curves_for_an_assumed_kg(ship_of, read):
    rows = [["Displacement (t)", "GZ 10", "GZ 20"], [1500, 0.25, 0.55]]
    expected = (LeverRow(displacement_t=1500, kg_m=3.2, heels_deg=(10, 20), levers_m=(0.25, 0.55)),)
    assert ship_of(KN=rows, Vessel=books.vessel(("Assumed KG", 3.2))).kn == expected
    assert ship_of(KN=[["Cross curves of GZ, assumed KG = 3.2 m"], *rows]).kn == expected
    told(read(clean(KN=rows)), "error", "KN A1", "Assumed KG")


def test_angles_and_limits(ship_of):
    angles = [
        ["Draft (m)", "Flooding angle (deg)", "Deck edge angle (deg)"],
        [2, 55, None],
        [3, None, 22],
        [2, None, 31],
    ]
    ship = ship_of(Angles=angles, Limits=[["Displacement (t)", "KG max", "GM min"], [1500, 4.2, None]])
    assert ship.angles == (
        AngleRow(draft_m=2, flooding_deg=55, deck_edge_deg=31),
        AngleRow(draft_m=3, deck_edge_deg=22),
    )
    assert ship.limits == (LimitRow(displacement_t=1500, max_kg_m=4.2),)


def test_compartments_and_damage(ship_of):
    damage = [["Case", "Compartments", "Conditions"], ["Both", "db1p; hold, fwd", "ARRIVAL"], ["One", "Hold, fwd"]]
    ship = ship_of(Compartments=COMPARTMENTS, Damage=damage)
    tank, hold = ship.compartments
    assert (tank.space, tank.permeability, tank.structure_fraction) == (Space.BALLAST, 0.95, 0.01)
    assert (tank.extents, len(hold.extents)) == ((Extent((40, 50), (-5, 0), (0, 1)),), 2)
    assert ship.damage_cases == (
        DamageCase("Both", ("DB 1 P", "Hold, fwd"), ("Arrival",)),
        DamageCase("One", ("Hold, fwd",)),
    )


def test_mistakes_in_compartments_and_damage(read):
    rows = changed(COMPARTMENTS, B2="balast", H2=None, D3=30, I4=0.9)
    reading = read(clean(Compartments=rows, Damage=[["Case", "Compartments"], ["One", "DB 2 P"]]))
    assert {str(each.source) for each in reading.messages if each.level == "error"} == {
        *(f"Compartments {cell}" for cell in ("B2", "H2", "D3", "I4")),
        "Damage B2",
    }


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Soundings": [
                ["Compartment", *SOUNDING[0]],
                *([name if row[0] == 0 else None, *row] for name in ("DB 1 P", "Day tank") for row in SOUNDING[1:]),
            ]
        },
        {"Soundings": [["Tank: DB1 P"], *SOUNDING, [], ["Day tank"], SOUNDING[0], *SOUNDING[:0:-1]]},
        {"Tank tables": [["DB 1 P", *[None] * 4, "Day tank"], *([*row, None, *row] for row in SOUNDING)]},
        {"DB 1 P": SOUNDING, "Sounding Day tank": transposed(SOUNDING)},
    ],
)
def test_soundings(ship_of, sheets):
    ship = ship_of(Compartments=COMPARTMENTS, **sheets)
    assert {each.name: each.soundings for each in ship.compartments} == {
        "DB 1 P": ROWS,
        "Hold, fwd": (),
        "Day tank": ROWS,
    }


def test_a_sounding_table_of_moments_needs_its_density(ship_of, read):
    rows = changed(SOUNDING, D1="FSM (t.m)", D3=104 * 0.85)
    assert ship_of(Fuel=[["Density 0.85 t/m3"], *rows]).compartments[0].soundings[1].inertia_m4 == pytest.approx(104)
    told(read(clean(Fuel=rows)), "error", "Fuel D1", "density")


def test_volume_must_rise_with_sounding(read):
    told(read(clean(Fuel=changed(SOUNDING, B4=20))), "error", "Fuel B4", "must rise")


def test_openings(ship_of):
    rows = [
        ["Name", "x (m)", "y (m)", "z (m)", "Type"],
        ["Vent", 20, "4 P&S", 7],
        ["Air pipe", 40, "3 P", 6, "Weathertight"],
    ]
    assert ship_of(Openings=rows).openings == (
        Opening("Vent P", 20, -4, 7),
        Opening("Vent S", 20, 4, 7),
        Opening("Air pipe", 40, -3, 6, True),
    )


def test_windage(ship_of):
    rows = [["Part", "x (m)", "z (m)", "Conditions"], ["Hull", 0, 0], [None, 60, 0], [None, 60, 5]]
    rows += [["Cargo", 10, 5, "Departure"], ["Cargo", 20, 5], ["Cargo", 20, 8], []]
    rows += [
        ["Measured at draft (m)", 3],
        ["Name", "Area (m2)", "Centre above base (m)"],
        ["Mast", 4, 12],
        ["Total", 4, 12],
        [],
    ]
    rows += [["Draft (m)", "Area (m2)", "Centre above waterline (m)"], [2, 200, 2.1]]
    windage = ship_of(Windage=rows).windage
    assert windage.outlines == (
        WindageOutline("Hull", ((0, 0), (60, 0), (60, 5))),
        WindageOutline("Cargo", ((10, 5), (20, 5), (20, 8)), ("Departure",)),
    )
    assert (windage.areas, windage.areas_draft_m) == ((WindageArea("Mast", 4, 12),), 3)
    assert windage.table == (WindageRow(draft_m=2, area_m2=200, above_waterline_m=2.1),)


CRITERIA = [
    ["Criterion", "Quantity", "Limit", "From (deg)", "To (deg)", "Moment (t.m)", "Arm", "Conditions"],
    ["IMO.gm", None, 0.35],
    ["Owner's area", "area", "9 m.deg", 0, 40],
    ["Crane heel", "heel under moment", 5, None, None, 420, "cos²", "Arrival"],
]


def test_criteria(ship_of, read):
    ship = ship_of(Criteria=CRITERIA)
    assert ship.limit_changes == (LimitChange("imo.gm", 0.35),)
    assert ship.own_criteria == (
        OwnCriterion("Owner's area", Quantity.AREA, pytest.approx(9 / 57.29578), 0, 40),
        OwnCriterion("Crane heel", Quantity.HEEL, 5, moment_tm=420, arm="cos2", conditions=("Arrival",)),
    )
    told(read(clean(Criteria=changed(CRITERIA, E3=None))), "error", "Criteria E3")


PARTICULARS = [
    ["Item", "Value"],
    ["Draft aft (m)", 1.0],
    ["Draft fwd (m)", 0.9],
    ["Pendulum 1 length (m)", 4],
    ["Pendulum 2 length (mm)", 3500],
]
SHIFTS = [["Shift", "Weight (t)", "Distance (m)", "Deflection 1 (mm)", "Deflection 2 (mm)", "Use"], [0, 0, 0, 0, 0]]
SHIFTS += [[1, 8, 6, 152, 133], [2, 8, "6 P", 1, None, "no"]]
SURVEY = [
    ["Item", "Weight (t)", "VCG (m)", "LCG (m)", "Action"],
    ["Test weights", 32, 5.6, 30, "off"],
    ["Boat", 1.2, 8, 12, "on"],
]


@pytest.mark.parametrize("parts", [(PARTICULARS, SHIFTS, SURVEY), (SHIFTS, SURVEY, PARTICULARS)])
def test_inclining(ship_of, parts):
    test = ship_of(Inclining=[row for part in parts for row in [*part, []]]).inclining
    assert (test.pendulums_m, test.draft_aft_m, test.draft_fwd_m) == ((4, 3.5), 1, 0.9)
    assert test.shifts == (Shift("1", 8, 6, (0.152, 0.133)), Shift("2", 8, -6, (0.001, None), used=False))
    assert test.items == (Load("Test weights", -32, 5.6, 30), Load("Boat", 1.2, 8, 12))


def test_mistakes_in_an_inclining_test(read):
    reading = read(clean(Inclining=[*PARTICULARS[:4], [], *changed(SHIFTS, D1="Deflection 1")]))
    told(reading, "error", "Inclining E6", "no length")
    told(reading, "error", "Inclining D8", "mm")


def test_a_lightship_among_the_loads_and_from_an_inclining_test(read):
    loads = [*books.loads(), ["Arrival", "Lightship", 520, 4, 28]]
    reading = read(clean(Vessel=books.vessel()[:5], Loads=loads, Inclining=[*PARTICULARS, [], *SHIFTS]))
    assert told(reading, "error", "Loads B7", "inclining test").condition == "Arrival"


def test_no_setting_is_lost_for_the_way_it_is_typed(ship_of):
    rows = [["Rules", "IMO general", "Grain"], [None, "Limits"], ["Report drafts", 2, 2.5, "m"], ["Flooding angle 28°"]]
    ship = ship_of(Vessel=books.vessel(*rows))
    assert ship.settings.given() == {"rules": (Rule.IMO_GENERAL, Rule.GRAIN, Rule.LIMITS), "flooding_deg": 28}
    assert ship.vessel.report_drafts_m == (2, 2.5)


def test_conditions_across_the_top(ship_of):
    ship = ship_of(Conditions=[["Condition", "Departure", "Arrival"], ["Rules", "Grain", "none"]])
    assert [each.settings.rules for each in ship.conditions] == [(Rule.GRAIN,), ()]


def test_a_lightship_sheet_and_angles_among_the_hydrostatics(ship_of, plain):
    lightship = [["Weight (t)", 520.5], ["VCG (m)", 4.1], ["LCG (m)", 28.5]]
    hydrostatics = changed(books.hydrostatics(), H1="Flooding angle", H3=50)
    ship = ship_of(Vessel=books.vessel()[:5], Lightship=lightship, Hydrostatics=hydrostatics)
    assert (ship.vessel, ship.angles) == (
        plain.ship.vessel,
        (AngleRow(draft_m=2, displacement_t=1230, flooding_deg=50),),
    )


def test_soundings_for_several_trims_give_those_at_level_keel(ship_of):
    rows = [["Sounding (m)", "Volume (m3)"], [None, "Trim -1", "Trim 0", "Trim 1"], [0, 0, 0, 1], [1, 9, 10, 11]]
    assert ship_of(Fuel=rows).compartments[0].soundings == (SoundingRow(0, 0), SoundingRow(10, 1))
