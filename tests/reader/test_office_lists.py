"""Lists of loads as design offices lay them out. Expected sums are those of the bare loads, added here."""

from random import Random

import pytest

from tests.reader.test_ledger import HEADING, TANKS, VESSEL, names, stops, work  # noqa: F401

# ruff: noqa: F811

CARGO = [["Steel", 420.5, 3.1, 42.3], ["Coils", 515.2, 3.25, 22.6], ["Timber", 86.3, 7.9, 30.4]]
WATER = [["Fresh water aft", 12.6, 2.2, 4], ["Feed water", 9.8, 2, 4]]
STORES = [["Crew", 1.5, 8.5, 8], ["Provisions", 3.2, 6.4, 7]]
GROUPS = {"Cargo": CARGO, "Water": WATER, "Stores": STORES}
LOADS = [*CARGO, *WATER, *STORES]


def total(name, rows, decimals=1):
    weight = sum(row[1] for row in rows)
    return [name, round(weight, decimals), *(round(sum(r[1] * r[at] for r in rows) / weight, 2) for at in (2, 3))]


SUMMARY = [total(*group) for group in GROUPS.items()]
DEADWEIGHT = total("Deadweight", LOADS)


def outcome(results):
    return results.status, round(results.conditions[0].loading.deadweight_t, 1)


@pytest.mark.parametrize(
    "rows",
    [
        [*LOADS, [], *SUMMARY],
        [*LOADS, [], *SUMMARY, DEADWEIGHT],
        [*(row for name, rows in GROUPS.items() for row in (total(name, rows), *rows)), DEADWEIGHT],
        [*(row for name, rows in GROUPS.items() for row in (*rows, total(name, rows))), DEADWEIGHT],
        [row for name, rows in GROUPS.items() for row in (total(name, rows)[:2], *rows, [])],
        [row for rows in GROUPS.values() for row in (*rows, total("Subtotal", rows, 0))],
        [*CARGO, *WATER, STORES[0], ["Total Oil drums", *STORES[1][1:]], DEADWEIGHT],
    ],
)
def test_each_load_is_counted_once(work, rows):
    assert outcome(work(rows)) == ("pass", 1049.1)


@pytest.mark.parametrize(
    ("rows", "cell"),
    [
        ([*SUMMARY, [], *LOADS], "B2"),
        ([*LOADS, [], *SUMMARY[:2], ["Stores", 7.4, *SUMMARY[2][2:]]], "B12"),
        ([*CARGO, ["Cargo", 1202, *SUMMARY[0][2:]]], "B5"),
        ([["Cargo", 1202, *SUMMARY[0][2:]], *CARGO], "B2"),
        ([["Coils", 21.35, 8, 30], ["Pipes", 10.42, 8, 30], ["Plates", 31.77, 8, 30]], "B4"),
        ([["DEPARTURE"], *CARGO, [], ["ARRIVAL"], *STORES], "A8"),
        ([*LOADS, DEADWEIGHT, [], *STORES], "A11"),
        ([*CARGO, ["Water ballast", 50, 0.25, 30]], "A5"),
        ([*CARGO, ["No. 1 DB", 50, 0.25, 12]], "A5"),
    ],
)
def test_what_may_be_counted_twice_or_lose_its_free_surface_stops_the_pass(work, rows, cell):
    assert f"Sea {cell}" in stops(work(rows))


@pytest.mark.parametrize(
    "row", [["Water ballast", 100, 0.5, 30], ["Water ballast", 50, 0.25, 30, None, 200], ["Spares", 50, 3, 30]]
)
def test_a_full_tank_a_typed_fsm_and_a_load_above_the_tank_raise_no_alarm(work, row):
    assert work([*CARGO, row]).status == "pass"


def test_a_hold_under_another_name_keeps_its_grain_moment_or_stops_the_pass(read):
    table = [["Compartment", "Sounding", "Volume", "VCG", "LCG", "VHM"], ["Hold 1", 0, 0, 1, 30, 0]]
    table += [["Hold 1", 2, 500, 2, 30, 400], ["Hold 1", 4, 1000, 3, 30, 100]]
    sheets = {"Soundings": table, "Sea": [HEADING, ["Wheat", 400, 2, 30]]}
    assert stops(read({"Vessel": [*VESSEL[:-1], ["Rules", "Grain"]], **sheets})) == ["Sea A2"]
    assert stops(read({"Vessel": VESSEL, **sheets})) == []


def test_the_lightship_under_another_name(work):
    vessel = [*VESSEL[:3], ["Lightship weight", 812.4], ["Lightship VCG", 4.13], *VESSEL[5:]]
    rows = [["Hull and machinery", 812.4, 4.13, 30], *CARGO]
    assert stops(work(rows, Vessel=vessel)) == ["Sea A2"]
    assert work(rows, Vessel=vessel, Names=names(("Sea!A2", "correct"))).status == "pass"


@pytest.mark.parametrize("name", ["Max FSM allowance", "Free surface", "Total FSM of slack tanks"])
def test_the_only_free_surface_of_a_list_is_counted(work, name):
    results = work([*CARGO, [name, None, None, None, None, 310]])
    assert (results.status, results.conditions[0].loading.fsm_tm) == ("pass", 310)


@pytest.mark.parametrize(("numbers", "stopped"), [((1, 12, 1), ["Sea E1"]), ((1, 2, 3), [])])
def test_a_number_beside_a_weight_may_count_pieces(work, numbers, stopped):
    rows = [[*row, number] for row, number in zip(CARGO, numbers, strict=True)]
    assert stops(work(rows, [*HEADING[:4], "Number"])) == stopped


@pytest.mark.parametrize(
    ("vessel", "stopped"),
    [
        ([*VESSEL, ["Lightship VCG margin (m)", 0.3]], ["Vessel B8"]),
        ([*VESSEL, ["Minimum GM (m)", 3]], ["Vessel B8"]),
        ([*VESSEL, [], HEADING[:4], ["Crane", 60, 15, 30]], ["Vessel C10"]),
        ([*VESSEL[:4], ["Lightship VCG (m)", 4, 4.6], *VESSEL[5:]], ["Vessel C5"]),
        ([*VESSEL, ["Engine power (kW)", 1200]], []),
    ],
)
def test_weights_and_limits_left_on_vessel(work, vessel, stopped):
    assert stops(work(CARGO, Vessel=vessel)) == stopped


@pytest.mark.parametrize(
    ("second", "stopped"),
    [([(30, 11), (50, 11), (50, 7), (30, 7)], ["Windage A2"]), ([(5, 15), (3, 15), (3, 7)], [])],
)
def test_two_boxes_typed_as_one_outline(read, second, stopped):
    points = [(5, 7), (25, 7), (25, 11), (5, 11), *second]
    windage = [["Part", "x", "z"], *(["Box", *point] for point in points)]
    assert stops(read({"Vessel": VESSEL, "Sea": [HEADING, *CARGO], "Windage": windage})) == stopped


def test_no_load_of_a_long_list_is_taken_for_a_total(work):
    random = Random(5)
    rows = [
        [
            "".join(random.sample("bcdfghjklm", 6)),
            round(random.uniform(1, 40), 1),
            round(random.uniform(2, 5), 1),
            random.randint(15, 45),
        ]
        for _ in range(60)
    ]
    assert outcome(work(rows)) == ("pass", round(sum(row[1] for row in rows), 1))


@pytest.mark.parametrize("row", [["Cargo", 0, 3, 30], ["Deadweight", "tbc", 3.5], ["Deadweight", "tbc", 3.5, 30]])
def test_a_condition_that_was_never_filled_in_is_kept_and_cannot_pass(work, row):
    loads = [["Condition", *HEADING], ["Loaded", *CARGO[0]], ["Ballast", *row]]
    loaded, ballast = work([], Sea=None, Loads=loads).conditions
    assert (loaded.status, ballast.status in ("incomplete", "error")) == ("pass", True)


@pytest.mark.parametrize(
    ("row", "is_stopped"),
    [
        (["Constant (t)", 15], True),
        (["Crew and stores", 4, "t"], True),
        (["Crew", "1500 kg"], True),
        (["Deadweight constant (t)", 15], True),
        (["Cargo (t)", 3000], True),
        (["Max bending moment (t.m)", 4500], True),
        (["Allowable shear force (kN)", 9000], True),
        (["Deadweight (t)", 1100], False),
        (["Displacement", 1600, "t"], False),
        (["Full load (t)", 1600], False),
        (["GRT (tons)", 700], False),
        (["Trial speed (kn)", 14], False),
        (["Fuel oil tanks (t)", 40], False),
        (["Sludge capacity (t)", 4], False),
        (["MCT (t.m)", 30], False),
        (["Timber (t)", 86.3], False),
    ],
)
def test_an_unused_item_on_vessel_is_judged_by_its_unit_and_size(read, row, is_stopped):
    reading = read({"Vessel": [*VESSEL, row], "Sea": [HEADING, *CARGO]})
    assert stops(reading) == ["Vessel B8"] * is_stopped


@pytest.mark.parametrize("compartment", ["DB 1", None])
@pytest.mark.parametrize(
    ("fsm", "least_gm", "is_confirmed", "status", "is_warned"),
    [
        (0, 2.7, False, "incomplete", True),
        (20, 2.7, False, "incomplete", True),
        (0, 0.15, False, "pass", True),
        (0, 2.7, True, "pass", False),
        (150, 2.6, False, "pass", False),
    ],
)
def test_a_typed_fsm_far_below_the_tanks_own(work, compartment, fsm, least_gm, is_confirmed, status, is_warned):
    """1500 t with a moment of 4875 t.m: GM is 2.75 m solid, and 2.617 m with the tank's own 200 t.m."""
    results = work(
        [["Hold", 950, 3, 32], ["DB 1", 50, 0.5, 30, None, fsm, compartment]],
        Criteria=[["Criterion", "Quantity", "Limit"], ["Least GM", "GM", least_gm]],
        Names=names(("Sea!F3", "correct")) if is_confirmed else None,
    )
    assert (results.status, results.conditions[0].loading.fsm_tm) == (status, fsm)
    assert any("its own FSM is 200.0" in each.text for each in results.messages) == is_warned


@pytest.mark.parametrize(("aft_m", "stopped"), [(30, ["Windage A2"]), (25, [])])
def test_two_boxes_whose_join_gains_area(read, aft_m, stopped):
    points = [(25, 7), (5, 7), (5, 11), (25, 11), (aft_m, 11), (50, 11), (50, 7), (aft_m, 7)]
    windage = [["Part", "x", "z"], *(["Box", *point] for point in points)]
    assert stops(read({"Vessel": VESSEL, "Sea": [HEADING, *CARGO], "Windage": windage})) == stopped


ROUND = [["Sand", 900, 1.5, 30], ["Stone", 600, 4, 30], [], ["Oil", 200, 2, 30], ["Water", 300, 7, 30]]
LIGHT, WHOLE = ["Lightship", 500, 4, 30], ["Displacement", 2500, 3.3, 30]


@pytest.mark.parametrize("end", [[], [WHOLE]])
def test_a_deadweight_by_another_name_after_the_lightship(work, end):
    rows = [*ROUND, LIGHT, ["Payload", 2000, 3.125, 30], *end]
    assert outcome(work(rows, Vessel=[*VESSEL[:3], VESSEL[-1]])) == ("pass", 2000)


def test_a_displacement_that_leaves_out_the_loads_above_it(work):
    rows = [*ROUND, [], LIGHT, ["Solids", 1300, 3, 30], ["Liquids", 700, 3.357, 30], WHOLE]
    assert stops(work(rows, Vessel=[*VESSEL[:3], VESSEL[-1]])) in (["Sea B11"], ["Sea C11"])


@pytest.mark.parametrize(
    ("above", "below", "stopped"),
    [
        ([["Voyage", 14], []], [], []),
        ([["Constant", 14], []], [], ["Sea B1"]),
        ([], [[], ["Water density", 1.025, "t/m3"]], []),
        ([], [[], [*[None] * 4, "Density", 1.025]], []),
        ([], [[], ["Water density", 1.0]], ["Sea B6"]),
    ],
)
def test_figures_round_the_table(read, above, below, stopped):
    assert stops(read({"Vessel": VESSEL, "Sea": [*above, HEADING[:4], *CARGO, *below]})) == stopped


def test_the_size_of_an_opening_bears_on_nothing(read):
    openings = [["Name", "x", "y", "z", "Size (mm)"], ["Vent", 10, 5, 8, 300]]
    assert stops(read({"Vessel": VESSEL, "Sea": [HEADING, *CARGO], "Openings": openings})) == []
