"""Slips are pointed at, and sound ships of awkward shape are left alone."""

import math

import pytest

from tests.reader import books
from tests.reader.books import alarms, changed, clean, mapped, told


def cell(rows, address):
    return rows[int(address[1:]) - 1][ord(address[0]) - ord("A")]


def places(reading):
    return {(each.level, str(each.source)) for each in reading.messages}


@pytest.mark.parametrize("factor", [10, 0.1])
@pytest.mark.parametrize(
    ("sheet", "address"),
    [("Offsets", each) for each in ("E8", "B5", "H12", "D3", "I7")]
    + [("KN", each) for each in ("E4", "G5", "D2")]
    + [("Hydrostatics", each) for each in ("A4", "B4", "B7", "C3", "D5", "E2", "G6")],
)
def test_a_slipped_decimal_point_is_an_error_on_that_cell_alone(read, sheet, address, factor):
    rows = clean()[sheet]
    reading = read(clean(**{sheet: changed(rows, **{address: cell(rows, address) * factor})}))
    assert places(reading) == {("error", f"{sheet} {address}")}


@pytest.mark.parametrize(
    ("sheet", "address", "slip"),
    [("Offsets", "F8", -0.9), ("KN", "F5", 0.3), ("Hydrostatics", "B4", 90), ("Hydrostatics", "E4", 3)],
)
def test_a_slipped_digit_is_a_warning(read, sheet, address, slip):
    rows = clean()[sheet]
    reading = read(clean(**{sheet: changed(rows, **{address: cell(rows, address) + slip})}))
    assert places(reading) == {("warning", f"{sheet} {address}")}


def test_a_flagged_cell_can_be_confirmed(read):
    reading = read(
        clean(Offsets=changed(books.offsets(), E8=0.435), Names=[["Your word", "Means"], ["offsets!e8", "correct"]])
    )
    assert places(reading) == {("note", "Offsets E8")}
    assert reading.ship.hull.stations[6].half_breadths_m[3] == 0.435


def test_a_hole_in_the_middle_of_the_offsets(read):
    assert places(read(clean(Offsets=changed(books.offsets(), E8=None)))) == {("warning", "Offsets E8")}


@pytest.mark.parametrize(
    ("sheets", "level", "place", "words"),
    [
        ({"Hydrostatics": changed(books.hydrostatics(), B4=1200)}, "error", "Hydrostatics B4", "rise with draft"),
        (
            {"Hydrostatics": mapped(books.hydrostatics(), lambda t: t * 1000, (1,))},
            "error",
            "Hydrostatics B7",
            "kilograms",
        ),
        ({"Hydrostatics": mapped(books.hydrostatics(), lambda x: x - 30, (4,))}, "error", "Hydrostatics B2", "midship"),
        (
            {"Hydrostatics": books.with_trims(lambda trim=0: books.hydrostatics(-trim), (0, 1))},
            "error",
            "Hydrostatics C8",
            "Trim positive",
        ),
        ({"KN": books.with_trims(lambda trim=0: books.cross_curves(), (0, 1))}, "error", "KN B8", "identical"),
        ({"KN": mapped(books.cross_curves(), lambda m: m * 0.5, range(1, 7))}, "error", "KN A5", "Assumed KG"),
        ({"KN": [*books.cross_curves(), books.cross_curves(1)[2]]}, "error", "KN A8", "same trim"),
        (
            {"Offsets": mapped(books.offsets(), lambda y: y * 2, (*range(1, 8), 9))},
            "error",
            "Offsets H8",
            "half-breadths",
        ),
        ({"Offsets": mapped(books.offsets(), lambda x: x - 30, (0,))}, "error", "Offsets A2", "origin"),
        ({"Offsets": changed(books.offsets(), C1=None)}, "error", "Offsets C1", "need a number"),
        ({"KN": changed(books.cross_curves(), G1="3O")}, "error", "KN G1", "need a number"),
        ({"Loads": changed(books.loads(), C4=42500)}, "error", "Loads C4", "kilograms"),
        ({"Loads": changed(books.loads(), D3=28)}, "error", "Loads D3", "outside the ship"),
        ({"Loads": changed(books.loads(), D3=-2.8)}, "error", "Loads D3", "outside the ship"),
        ({"Loads": changed(books.loads(), E4=120)}, "error", "Loads E4", "outside the ship"),
        ({"Loads": changed(books.loads(), F4=-7)}, "warning", "Loads F4", "outside the ship"),
        ({"Loads": changed(books.loads(), E2=8.25, E3=-3.5)}, "error", "Loads E3", "another origin"),
        ({"Loads": changed(books.loads(), G4=-31.5)}, "error", "Loads G4", "negative"),
        ({"Loads": changed(books.loads(), G1="FMS (t.m)")}, "error", "Loads G1", '"FSM (t.m)"'),
        ({"Loads": changed(books.loads(), C1="Wieght (t)")}, "error", "Loads C1", '"Weight (t)"'),
        ({"Loads": changed(books.loads(), C1="Gewicht")}, "error", "Loads A1", "Names"),
        ({"Vessel": changed(books.vessel(), B8=-1.5)}, "error", "Vessel B8", "another origin"),
        ({"Vessel": changed(books.vessel(), B7=None)}, "error", "Vessel B7", "never taken as zero"),
        ({"Vessel": books.vessel(("Water density", 1025))}, "error", "Vessel B9", "Type 1.025"),
        ({"Vessel": books.vessel(("Water density", 1.25))}, "error", "Vessel B9", "no density of water"),
        ({"Vessel": books.vessel(("Floding angle", 28))}, "error", "Vessel A9", '"Flooding angle (deg)"'),
        ({"Vessel": books.vessel(("Rules", "IMO general; IMO wether"))}, "error", "Vessel B9", '"IMO weather"'),
        ({"Vessel": books.vessel(("Bilge", "square"))}, "error", "Vessel B9", "round, sharp"),
        ({"Vessel": books.vessel(("LBP", 66))}, "error", "Vessel B9", "also given"),
        ({"Vessel": books.vessel(("KM", 5), ("KB", 1), ("BM", 3))}, "error", "Vessel B11", "KB + BM"),
        ({"Conditions": [["Condition", "Rulse"], ["Arrival", "Grain"]]}, "error", "Conditions B1", '"Rules"'),
        ({"Opennings": [["Name", "x", "y", "z"], ["Vent", 300, 2, 7]]}, "error", "Opennings A2", "outside the ship"),
    ],
)
def test_slips(read, sheets, level, place, words):
    told(read(clean(**sheets)), level, place, words)


def fullness(x):
    return max(0.0, 1 - abs(x / 30 - 1) ** 3)


def bulbous(x, z):
    bulb = 1.3 * math.sqrt(max(0.0, 1 - ((x - 55) / 8.5) ** 2 - ((z - 1.3) / 1.3) ** 2))
    return max(bulb, 5 * fullness(x - 0.4 * max(0, z - 3) * (x > 30)) * min(1, math.sqrt(z / 1.5))) or None


def transom_and_skeg(x, z):
    bottom = max(0.0, (15 - x) / 6)
    return 5 * min(1, fullness(max(x, 14))) * min(1, (z - bottom) ** 0.3) if z > bottom else (0.15 if x > 2 else None)


def hard_chine(x, z):
    chine = 0.8 + 2 * (x / 60) ** 4
    return 5 * min(1, fullness(max(x, 25))) * (0.9 * z / chine if z < chine else 0.9 + 0.1 * (z - chine) / (5 - chine))


def raked_barge(x, z):
    return 5 if z >= max(0.0, (x - 50) / 3, (6 - x) / 3) else 0


def sponson(x, z):
    return 4 * fullness(0.9 * x + 3) * min(1, 0.4 + z / 2) + (1 if z >= 4 and 10 < x < 50 else 0)


def aperture(x, z):
    return None if x < 5 and 0.4 < z < 2.6 else 0.12 + 4.88 * fullness(x) * (0.3 + 0.7 * min(1, z / 3) ** 0.5)


@pytest.mark.parametrize("shape", [bulbous, transom_and_skeg, hard_chine, raked_barge, sponson, aperture])
@pytest.mark.parametrize("waterlines", [[0, 1, 2, 3, 4, 5], [0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5], [0, 2.5, 5]])
@pytest.mark.parametrize("step", [1.5, 3, 6])
def test_awkward_hulls_raise_no_alarm(read, shape, waterlines, step):
    stations = [
        step * number for number in range(int(63 / step) + 1) if step * number <= (63 if shape is bulbous else 60)
    ]
    rows = [[x, *((y := shape(x, z)) and round(y, 3) for z in waterlines)] for x in stations]
    assert alarms(read({"Vessel": books.vessel(), "Offsets": [["x (m)", *waterlines], *rows]})) == []


def test_a_catamaran_raises_no_alarm(read):
    section = [(0, 3), (3, 3), (3.2, 1), (4, 0), (4.8, 1), (5, 3), (5, 5)]
    rows = [[x, 4 + (y - 4) * (0.2 + 0.8 * fullness(x)) if y else 0, z] for x in range(0, 61, 6) for y, z in section]
    assert alarms(read({"Vessel": books.vessel(), "Offsets": [["x", "y", "z"], *rows]})) == []


def test_a_weight_on_a_crane_may_hang_outside_the_ship(read):
    assert alarms(read(clean(Loads=[*books.loads(), ["Arrival", "Load at crane head", 60, 32, 30, -16]]))) == []
