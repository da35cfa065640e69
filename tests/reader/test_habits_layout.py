"""Where tables stand and which way they run. The expected ship is the one in the plain layout."""

import pytest

from tests.reader import books
from tests.reader.books import assert_same, changed, clean, headed, mapped, told, transposed

DECK = ["Deck height (m)", "Deck half-breadth (m)"]
SPACED = books.vessel(("Station spacing (m)", 6))
TRIMS = (-0.5, 0.0, 1.0)


def by_station(corner, label=lambda number: number):
    rows = [[label(station), *row[1:]] for station, row in zip(books.STATIONS, books.offsets()[1:], strict=True)]
    return [[corner, *books.offsets()[0][1:]], *rows]


@pytest.mark.parametrize("name", ["Vessel", "Offsets", "Hydrostatics", "KN", "Loads"])
def test_transposed(read, plain, name):
    assert_same(read(clean(**{name: [[f"{name} of the test ship"], [], *transposed(clean()[name])]})), plain)


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize("corner", [None, "x / z", "z (m) \\ x (m)", "x (m)", "WL"])
def test_offsets_with_any_corner_either_way_round(read, turn, corner):
    rows = [row[:-2] for row in books.offsets()]
    expected = read(clean(Offsets=rows))
    assert_same(read(clean(Offsets=turn(changed(rows, A1=corner)))), expected)


def test_descending_both_ways(read, plain):
    def backwards(rows):
        return [[row[0], *row[:0:-1]] for row in [rows[0], *rows[:0:-1]]]

    assert_same(
        read({name: backwards(rows) if name not in ("Vessel", "Loads") else rows for name, rows in clean().items()}),
        plain,
    )


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(
    "rows",
    [
        by_station("Station"),
        by_station("STN/WL"),
        by_station(None),
        by_station("St. No.", lambda number: {0: "AP", 0.5: "½", 9.5: "9 1/2", 10: "FP"}.get(number, number)),
        by_station(None, lambda number: f"St {number}"),
        by_station("Station", lambda number: {0: "0 (A.P.)", 5: "5 ⊗", 10: "FP 10"}.get(number, number)),
    ],
)
def test_station_numbers_with_a_spacing(read, plain, rows, turn):
    assert_same(read(clean(Vessel=SPACED, Offsets=turn(rows))), plain)


def test_spacing_above_the_table_or_from_the_length(read, plain):
    assert_same(read(clean(Offsets=[["Station spacing", 6000, "mm"], *by_station("Station")])), plain)
    assert_same(read(clean(Offsets=by_station("Station"))), plain, warnings=1)


def test_station_numbers_with_no_scale_are_refused(read):
    told(read({"Offsets": by_station("Station")}), "error", "Offsets A1", "Station spacing")


def test_stations_numbered_from_the_bow(read, plain):
    rows = by_station("Station", lambda number: 10 - number)
    assert_same(read(clean(Vessel=[*SPACED, ["Station 0", "FP"]], Offsets=rows)), plain)


@pytest.mark.parametrize("turn", [list, transposed])
def test_station_numbers_beside_x(read, plain, turn):
    rows = [[number, *row] for number, row in zip(["Station", *books.STATIONS], books.offsets(), strict=True)]
    assert_same(read(clean(Offsets=turn(rows))), plain)


@pytest.mark.parametrize(
    "label",
    [
        lambda z: f"WL {z * 1000:g}",
        lambda z: f"{z * 1000:g}WL" if z else "B.L.",
        lambda z: f"W.L. {z * 1000:,.0f}",
        lambda z: f"WL-{z:g} m",
        lambda z: f"z = {z:.2f}".replace(".", ","),
        lambda z: f"{z:g}m WL",
        lambda z: f"wl{z:g}",
    ],
)
def test_waterline_labels(read, plain, label):
    assert_same(read(clean(Offsets=headed(books.offsets(), ["x (m)", *map(label, books.WATERLINES), *DECK]))), plain)


def test_numbered_waterlines_need_their_spacing(read):
    rows = [["x (m)", "WL-1", "WL-2", "WL-3"], [0, 3, 4, 5], [60, 3, 4, 5]]
    spaced = read({"Vessel": books.vessel(("Waterline spacing", "1500 mm")), "Offsets": rows})
    assert (books.alarms(spaced), spaced.ship.hull.waterlines_m) == ([], (1.5, 3, 4.5))
    told(read({"Vessel": books.vessel(), "Offsets": rows}), "warning", "Offsets B1", "Waterline spacing")
    told(read({"Vessel": changed(books.vessel(), B5=9), "Offsets": rows}), "error", "Offsets B1", "Waterline spacing")


@pytest.mark.parametrize("order", [1, -1])
def test_waterline_numbers_and_heights_on_two_rows(read, plain, order):
    labels, heights = [f"WL {number}" for number in range(7)], books.WATERLINES
    top, bottom = [labels, heights][::order]
    assert_same(read(clean(Offsets=headed(books.offsets(), ["x (m)", *top, *DECK], [None, *bottom]))), plain)


def test_no_waterline_at_the_base(read):
    reading = read(clean(Offsets=[[row[0], *row[2:]] for row in books.offsets()]))
    assert (books.alarms(reading), reading.ship.hull.waterlines_m[0]) == ([], 0.5)


def test_a_nearly_coincident_station_is_a_repeat_or_a_step(read, plain):
    rows = books.offsets()
    assert_same(read(clean(Offsets=[*rows[:6], [rows[5][0] + 0.001, *rows[5][1:]], *rows[6:]])), plain)
    step = [rows[5][0], None, None, *rows[5][3:]]
    reading = read(clean(Offsets=[rows[0], *[*rows[1:5], step, *rows[5:]][::-1]]))
    assert books.alarms(reading) == []
    assert [station.half_breadths_m[0] for station in reading.ship.hull.stations[4:6]] == [None, rows[5][1]]


def buttock_height(x, y):
    """The inverse of books.half_breadth, where the buttock meets the section."""
    share = (1 - y / books.half_breadth(x, books.DEPTH)) / 0.6
    return round(books.DEPTH * (1 - share ** (1 / 3)), 3) if 0 < share < 1 else None


@pytest.mark.parametrize("form", ["beside", "repeated key", "below"])
def test_half_breadths_with_buttock_heights(read, form):
    rows = books.offsets()
    breadths = headed([[*row[:8], row[9]] for row in rows], [None, "Half-breadths"], ["x", *rows[0][1:8], "Deck"])
    heights = [[None, "Heights above base"], ["x", "Butt 1500", "Butt 3000", "Deck"]]
    heights += [[row[0], buttock_height(row[0], 1.5), buttock_height(row[0], 3), row[8]] for row in rows[1:]]
    padded = [(left + [None] * 9)[:9] for left in breadths]
    joined = [
        left + (right[1:] if form == "beside" else [None, *right]) for left, right in zip(padded, heights, strict=True)
    ]
    reading = read(clean(Offsets=[*breadths, [], *heights] if form == "below" else joined))
    middle = reading.ship.hull.stations[6]
    assert books.alarms(reading) == []
    assert (middle.deck_height_m, middle.deck_half_breadth_m) == (5.2, 5.0)
    assert [(point.y_m, point.z_m) for point in middle.points] == [(3, buttock_height(30, 3))]


def test_a_boatbuilders_table_of_sheer_chine_and_keel(read):
    rows = [
        ["Station", 0, 1, 2, 3],
        ["Heights above base"],
        ["Sheer", 1.3, 1.2, 1.2, 1.4],
        ["Chine", 0.4, 0.3, 0.3, 0.6],
    ]
    rows += [["Keel", 0.2, 0, 0, 0.1], ["Half-breadths"], ["Sheer", 1.0, 1.2, 1.1, 0.4], ["Chine", 0.9, 1.0, 0.9, 0.2]]
    reading = read({"Vessel": [["Station spacing (m)", 2]], "Offsets": rows})
    station = reading.ship.hull.stations[3]
    assert books.alarms(reading) == []
    assert (station.x_m, station.deck_height_m, station.deck_half_breadth_m, station.keel_height_m) == (
        6,
        1.4,
        0.4,
        0.1,
    )
    assert [(point.y_m, point.z_m, point.knuckle) for point in station.points] == [(0.2, 0.6, True)]


def test_preambles_spacers_repeated_headings_and_notes(read, plain):
    def dressed(rows):
        rows = [[None, row[0], None, *row[1:]] for row in rows]
        preamble = [["Yard no.", 412], ["Draft", "preliminary"], ["Issued for approval"], *[[]] * 28]
        return [
            *preamble,
            rows[0],
            [],
            *rows[1:3],
            [],
            ["Page 2"],
            rows[0],
            *rows[3:],
            [],
            [None, "Note: see drawing 12."],
        ]

    assert_same(read({name: rows if name == "Vessel" else dressed(rows) for name, rows in clean().items()}), plain)


def test_merged_headings_of_three_rows(read, plain):
    tops = [["Condition", "Item", "Weight", "Centre of gravity", None, None, "Free surface"]]
    tops += [
        [None, None, None, "Vertical", "Longitudinal", "Transverse", "moment"],
        [None, None, "t", "m", None, None, "t·m"],
    ]
    loads = changed(headed(books.loads(), *tops, range(1, 8)), A6=None, A7=None, A9=None)

    def merge(workbook):
        for cells in ("A1:A3", "B1:B3", "C1:C2", "D1:F1", "D3:F3", "A5:A7", "A8:A9"):
            workbook["Loads"].merge_cells(cells)

    assert_same(read(clean(Loads=loads), merge), plain)


def test_stray_cells_far_away_are_reported_and_not_read(read, plain):
    def scatter(workbook):
        for sheet in workbook:
            sheet["XFD1048576"], sheet["B5000"], sheet["AZ3"] = 1, 7, "check"

    reading = read(clean(), scatter)
    assert_same(reading, plain, warnings=4)
    assert told(reading, "warning", "Loads B5000", "not used").stops_pass
    told(reading, "note", "Offsets", "B5000, XFD1048576")


def test_a_hidden_sheet_is_read_only_when_it_is_the_only_one_of_its_kind(read, plain):
    def hide(workbook):
        workbook["Loads old"].sheet_state = workbook["KN"].sheet_state = "hidden"

    reading = read(clean(**{"Loads old": mapped(books.loads(), lambda n: n * 0.9)}), hide)
    assert_same(reading, plain, warnings=1)
    told(reading, "warning", "Loads old", "hidden")
    told(reading, "note", "KN", "hidden")


def test_what_is_ignored_is_reported(read, plain):
    sheets = clean(Costs=[["Steel", 12], ["Paint", 3]], Loads=changed(books.loads(), H1="Supplier code", H2=1))
    reading = read(sheets | {"Vessel": books.vessel(("Paint colour", "red"), ("LOA", 64))})
    assert_same(reading, plain, warnings=3)
    for level, place in (
        ("warning", "Costs"),
        ("warning", "Loads H1"),
        ("warning", "Vessel A9"),
        ("note", "Vessel A10"),
    ):
        told(reading, level, place)


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["MAIN PARTICULARS"],
            ["Ship name:", "Test ship"],
            ["Length between perpendiculars", "Lpp", 60, "m"],
            ["Beam", "B", "m", 10],
            ["Depth moulded", "=", "5000 mm"],
            ["Lightship"],
            ["Weight", 520.5, "t"],
            ["KG", 4.1],
            ["LCG", 1.5, "m", "aft of midship"],
        ],
        [
            ["Name: Test ship"],
            ["LBP = 60 m"],
            ["B (m)", 10, None, "D (m)", 5],
            ["Light weight", 520500, "kg"],
            ["Lightship KG", 4.1],
            ["Light ship LCG", 28.5],
        ],
        [
            ["No.", "Item", "Unit", "Value", "Notes"],
            [1, "Name", None, "Test ship"],
            [2, "Lpp", "cm", 6000, "as built"],
            [3, "Breadth", "m", 10],
            [4, "Depth", "m", 5],
            [5, "Lightship", "t", 520.5],
            [6, "Lightship VCG", "m", 4.1],
            [7, "Lightship LCG", "m", 28.5],
            [8, "KM", "m", None, "ask"],
        ],
        [row[::-1] for row in books.vessel()],
        [*books.vessel()[:5], [], [None, "Weight (t)", "VCG (m)", "LCG (m)"], ["Lightship", 520.5, 4.1, 28.5]],
    ],
)
def test_particulars_as_they_are_typed(read, plain, rows):
    assert_same(read(clean(Vessel=rows)), plain)


@pytest.mark.parametrize(
    ("origin", "positive"), [("midship", "forward"), ("midship", "aft"), ("FP", "aft"), ("FP", "forward"), ("FP", None)]
)
def test_origin_and_signs_on_vessel(read, plain, origin, positive):
    def moved(x):
        return (x - {"midship": 30, "FP": 60}[origin]) * (1 if positive == "forward" else -1)

    vessel = changed(
        books.vessel(("Longitudinal origin", origin), ("x positive", positive), ("y positive", "port")), B8=moved(28.5)
    )
    loads = mapped(mapped(books.loads(), moved, (4,)), lambda y: -y, (5,))
    tables = {
        "Offsets": mapped(books.offsets(), moved, (0,)),
        "Hydrostatics": mapped(books.hydrostatics(), moved, (4, 5)),
    }
    assert_same(read(clean(Vessel=vessel, Loads=loads, **tables)), plain)


@pytest.mark.parametrize(
    ("title", "heading", "sign"),
    [
        (None, "LCG (m from midship)", 1),
        (None, "LCG aft of amidships, m", -1),
        (None, "LCG from ⊗ (+ve aft)", -1),
        (None, "LCG (midship, fwd +, aft -)", 1),
        ("LCG measured from midship, positive aft", "LCG", -1),
    ],
)
def test_origin_in_a_heading_or_title(read, plain, title, heading, sign):
    rows = changed(mapped(books.loads(), lambda x: (x - 30) * sign, (4,)), E1=heading)
    assert_same(read(clean(Loads=[[title], *rows])), plain)


def lettered(apart):
    def pair(value, letters):
        letter = letters[value < 0] if value else None
        return [abs(value), letter] if apart else [f"{abs(value)} {letter}" if letter else "CL"]

    heading = ["LCG from midship (m)", None, "TCG (m)", "P/S"] if apart else ["LCG from midship (m)", "TCG (m)"]
    rows = books.loads()
    return [
        [*rows[0][:4], *heading, rows[0][6]],
        *([*row[:4], *pair(row[4] - 30, "FA"), *pair(row[5], "SP"), row[6]] for row in rows[1:]),
    ]


@pytest.mark.parametrize("apart", [False, True])
def test_side_letters(read, plain, apart):
    assert_same(read(clean(Loads=lettered(apart))), plain)


def test_side_letters_with_no_origin_are_refused(read):
    told(read(clean(Loads=changed(lettered(False), E1="LCG (m)"))), "error", "Loads E2", "Longitudinal origin")


@pytest.fixture
def trimmed(read):
    return read(
        clean(Hydrostatics=books.with_trims(books.hydrostatics, TRIMS), KN=books.with_trims(books.cross_curves, TRIMS))
    )


def trim_in_words(trim):
    return f"Trim {abs(trim)} m by the {'stern' if trim > 0 else 'head'}" if trim else "Even keel"


CAPTIONS = [
    lambda trim: [f"Trim = {trim:.2f} m"],
    lambda trim: ["Trim (cm):", trim * 100],
    lambda trim: [trim_in_words(trim)],
]
TABLES = {"Hydrostatics": books.hydrostatics, "KN": books.cross_curves}


@pytest.mark.parametrize("caption", CAPTIONS)
@pytest.mark.parametrize("form", ["stacked", "one heading", "transposed", "beside"])
def test_trims_in_blocks(read, trimmed, caption, form):
    def blocks(table):
        if form == "one heading":
            return [table()[0], *(row for trim in TRIMS for row in [caption(trim), *table(trim)[1:]])]
        parts = [
            [caption(trim), *(transposed(table(trim)) if form == "transposed" else table(trim)), []] for trim in TRIMS
        ]
        if form == "beside":
            return [[cell for row in rows for cell in (row + [None] * 8)[:8]] for rows in zip(*parts, strict=True)]
        return [row for part in parts for row in part]

    assert_same(read(clean(**{name: blocks(table) for name, table in TABLES.items()})), trimmed)


@pytest.mark.parametrize("tab", ["{name} trim {trim}", "{name} (Trim={trim:+}m)", "{name}_trim_{trim}"])
def test_one_sheet_for_each_trim(read, trimmed, tab):
    sheets = {tab.format(name=name[:5], trim=trim): table(trim) for name, table in TABLES.items() for trim in TRIMS}
    assert_same(read(clean(Hydrostatics=None, KN=None, **sheets)), trimmed)


def test_trim_positive_by_the_head(read, trimmed):
    tables = {name: mapped(books.with_trims(table, TRIMS), lambda trim: -trim, (0,)) for name, table in TABLES.items()}
    assert_same(read(clean(Vessel=books.vessel(("Trim positive", "by the head")), **tables)), trimmed)
    in_heading = {name: changed(rows, A1="Trim (m, + by bow)") for name, rows in tables.items()}
    assert_same(read(clean(**in_heading)), trimmed)


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize("label", ["{}°", "KN {:.1f} deg", "KN{}", "φ = {}º", "{} deg.", "KN {}° (m)", "Heel {}"])
def test_angle_labels(read, plain, label, turn):
    rows = headed(books.cross_curves(), ["Displacement (t)", *map(label.format, books.HEELS)])
    assert_same(read(clean(KN=turn(rows))), plain)


def test_angles_under_a_group_heading(read, plain):
    rows = headed(books.cross_curves(), ["Displacement", "Angle of heel (degrees)"], ["(t)", *books.HEELS])
    assert_same(read(clean(KN=rows), lambda workbook: workbook["KN"].merge_cells("B1:G1")), plain)


def test_displacements_across_under_a_group_heading(read, plain):
    rows = [[None, "Displacement (t)"], *transposed(changed(books.cross_curves(), A1="Heel (deg)"))]
    assert_same(read(clean(KN=rows)), plain)


@pytest.mark.parametrize("turn", [list, transposed])
def test_drafts_are_told_from_angles(read, turn):
    rows = [
        ["Draft \\ Heel", *books.HEELS],
        *([draft, *row[1:]] for draft, row in zip(books.DRAFTS, books.cross_curves()[1:], strict=True)),
    ]
    reading = read(clean(KN=turn(rows)))
    assert (books.alarms(reading), [row.draft_m for row in reading.ship.kn]) == ([], books.DRAFTS)
    told(read(clean(KN=changed(rows, A1=None))), "error", "KN A1", "Are these drafts?")


def test_cross_curves_as_a_long_list(read, plain):
    rows = [
        [row[0], heel, lever]
        for row in books.cross_curves()[1:]
        for heel, lever in zip(books.HEELS, row[1:], strict=True)
    ]
    assert_same(read(clean(KN=[["Displacement (t)", "Heel (deg)", "KN (m)"], *rows])), plain)


def test_a_wide_table_continued_below(read, plain):
    def in_two(rows):
        return [*(row[:4] for row in rows), [], *([row[0], *row[4:]] for row in rows)]

    assert_same(read(clean(KN=in_two(books.cross_curves()), Offsets=in_two(books.offsets()))), plain)


@pytest.mark.parametrize(
    "tops",
    [
        [["Draft", "Displ. FW (t)", "Displ. SW (t)"]],
        [["Draft", "Displacement"], [None, "Fresh water", "Salt water"]],
        [["Draft", "Δ (ρ = 1.000)", "Δ (ρ = 1.025)"]],
    ],
)
def test_salt_water_is_taken_from_two_displacements(read, tops):
    rows = [[draft, round(weight / 1.025, 1), weight] for draft, weight, *_ in books.hydrostatics()[1:]]
    reading = read(clean(Hydrostatics=[*tops, *rows]))
    assert (books.alarms(reading), reading.ship.vessel.table_density_t_m3) == ([], 1.025)
    assert [row.displacement_t for row in reading.ship.hydrostatics] == [row[2] for row in rows]


def test_fresh_water_tables(read):
    reading = read(clean(Hydrostatics=changed(books.hydrostatics(), B1="Displacement in fresh water (t)")))
    assert (reading.ship.vessel.table_density_t_m3, reading.ship.hydrostatics[0].displacement_t) == (1, 922.5)


def points():
    return [[row[0], y, z] for row in books.offsets()[1:] for z, y in zip(books.WATERLINES, row[1:8], strict=True)]


@pytest.mark.parametrize(
    "lines",
    [
        [["STATIONS"], *([" ".join(map(str, point))] for point in points()), ["BUTTOCKS"], ["1 2 3"], ["4 2 6"]],
        [[0], *points(), ["EOF"]],
        [["X\tY\tZ"], *(["\t".join(map(str, point))] for point in points())],
        [["x (m)", "Half-breadth (m)", "Waterline (m)"], *sorted(points(), key=lambda point: point[2])],
    ],
)
def test_pasted_station_points(read, lines):
    expected = read(clean(Offsets=[["x", "y", "z"], *points()]))
    assert_same(read(clean(Offsets=lines)), expected)


def test_knuckles_in_a_pasted_export(read):
    lines = [[f"{x} {y} {z}{' KNUCKLE' * (y == 4)}"] for x in (0, 30, 60) for y, z in ((0, 0), (4, 1), (5, 5))]
    assert [point.knuckle for point in read(clean(Offsets=lines)).ship.hull.stations[1].points] == [False, True, False]


def test_a_pasted_delftship_table(read, plain):
    preamble = [[f"{value}  // {what}"] for value, what in ((7, "waterlines"), (13, "stations"), (1, "deck line"))]
    preamble += [[0], [0], [0], [0], [60], [10], [3]]
    lines = [["  ".join(map(str, row))] for row in [books.WATERLINES, *books.offsets()[1:]]]
    assert_same(read(clean(Offsets=[*preamble, *lines])), plain, warnings=1)


@pytest.mark.parametrize(
    "title",
    [
        "Free to trim, 6 drafts",
        "Free trim 10 displacements",
        "MCT is the moment to change trim 1 cm",
        "Valid for KG 3 to 5 m",
        "Fixed Trim = 0 m (+ve by stern)",
        "Table 3 trim and stability booklet",
    ],
)
def test_a_title_that_only_mentions_trim_or_kg_changes_nothing(read, plain, title):
    assert_same(read(clean(KN=[[title], *books.cross_curves()])), plain)


def test_a_column_for_each_side(read, plain):
    def sides(value):
        return [-value, None] if value < 0 else [None, value]

    tops = [
        [*books.loads()[0][:4], "LCG from midship", None, "TCG port", "TCG stbd", "FSM"],
        [*[None] * 4, "Aft", "Fwd"],
    ]
    rows = [[*row[:4], *sides(row[4] - 30), *sides(row[5]), row[6]] for row in books.loads()[1:]]
    assert_same(read(clean(Loads=[*tops, *rows])), plain)


def test_a_row_of_units_is_never_passed_over(read, plain):
    rows = mapped([row[:3] for row in books.hydrostatics()], lambda m: m * 100, (2,))
    apart = headed(rows, ["Draft", "Displacement", "KM"], [], ["m", "t", "cm"])
    assert read(clean(Hydrostatics=apart)).ship.hydrostatics[1].km_m == 5.167
    told(read(clean(Hydrostatics=[apart[0], [], *apart[1:]])), "error", "Hydrostatics C4", "unit")


def test_cross_curves_exported_with_further_columns(read, plain):
    heading = ["Displacement (intact) tonne", "Trim (+ve by stern) m", "LCG m", "Assumed VCG m"]
    rows = [[row[0], 0, 30, 0, *row[1:]] for row in books.cross_curves()[1:]]
    assert_same(read(clean(KN=[[*heading, *(f"KN {heel:.1f} deg. Starb." for heel in books.HEELS)], *rows])), plain)


def test_headings_in_two_scripts(read, plain):
    rows = changed(books.loads(), C1="Weight / Масса, т", D1="VCG (m)\nАппликата", E1="重心 LCG")
    assert_same(read(clean(Loads=rows)), plain)
