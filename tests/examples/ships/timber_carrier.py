"""An 84 m timber carrier as it is built: frames, plating, parts, hopper tanks, soundings at a trim, and marks."""

from tests.examples import sheets
from tests.examples.design import Design, Weight, combined
from tests.examples.layout import Sheet, Table
from tests.examples.sheets import block, on_deck
from tests.oracle.floating import Afloat
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=84, breadth=14, depth=7.2, sheer_aft=0.3, sheer_fwd=0.8, bilge=(1.3, 1.3),
    run=(30, 1.5, 5.0), entrance=(58, 2.3, 4.0),
    transom_x=-2.1, sternpost_x=4.2, counter_z=4.8, counter_reach=11, forefoot_x=79.8, stemhead_x=86.1,
)  # fmt: skip
STATIONS = (-0.5, 0, 0.5, 0.75, 1, 1.5, 2, 2.5, *range(3, 18), 17.5, 18, 18.5, 19, 19.5, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 4.5, 5, 5.5, 6, 7.2)
FRAMES = ((-4, -2.4), (25, 15.0), (110, 74.5), (130, 86.5))
DESIGN = Design("Example Forester", FORM, Weight("Lightship", 1380, 5.7, 39.8), {})

WITH_TIMBER = ("Timber departure", "Timber arrival")
_BOX = ["x aft (m)", "x fwd (m)", "y min (m)", "y max (m)", "z bottom (m)", "z top (m)"]
_NO_BOX = (None,) * 4

PARTS = [
    ["Poop", "add on deck", "Fr -4", "Fr 25", -7, 7, 7, 10],
    ["Forecastle", "add on deck", "Fr 112", "Fr 130", -7, 7, 7, 10.4],
    ["Hatch coaming", "add", "Fr 29", "Fr 104", *_NO_BOX, "-5.2 7; 5.2 7; 5.2 8.5; 0 8.7; -5.2 8.5"],
    ["Timber on deck", "add on deck", "Fr 25", "Fr 112", -7, 7, 7, 10, None, 25, "; ".join(WITH_TIMBER)],
    ["Skeg", "add", "Fr 2", "Fr 10", *_NO_BOX, "-0.1 0; 0.1 0; 0.25 0.6; -0.25 0.6"],
    ["Thruster tunnel", "deduct", "Fr 114 - 0.5", "Fr 114 + 0.5", -7, 7, 1.3, 2.3],
]


def _both_sides(name, kind, ends, corners, corners_fwd=(), **more):
    def typed(points, way):
        return "; ".join(f"{way * y + 0:g} {z:g}" for y, z in points) or None

    return [
        _space(f"{name} {side}", kind, *ends, *_NO_BOX, typed(corners, way), typed(corners_fwd, way), **more)
        for side, way in (("P", -1), ("S", 1))
    ]


def _space(name, kind, *shape, effect=None, density=None, pipe=None, free_surface=None):
    return [name, kind, *shape, *[None] * (8 - len(shape)), effect, density, pipe, free_surface]


_HOPPER = ((0, 0), (7, 0), (7, 3), (5, 1.1), (0, 1.1))
_HOPPER_FWD = ((0, 0), (7, 0), (7, 4.6), (3, 1.1), (0, 1.1))
_HOLD = "-5 1.1; 5 1.1; 7 3; 7 9; -7 9; -7 3"
SPACES = [
    _space("Fore peak", "ballast", "Fr 117", "Fr 130", -7, 7, 0, 6),
    *_both_sides("Hopper 1", "ballast", ("Fr 80", "Fr 110"), _HOPPER, _HOPPER_FWD, pipe="Fr 81"),
    *_both_sides("Hopper 2", "ballast", ("Fr 28", "Fr 80"), _HOPPER, pipe="Fr 29"),
    _space("Hold", "hold", "Fr 28", "Fr 80", *_NO_BOX, _HOLD),
    _space("Hold", None, "Fr 80", "Fr 110", *_NO_BOX, _HOLD, "-3 1.1; 3 1.1; 7 4.6; 7 9; -7 9; -7 4.6"),
    *_both_sides("Fuel oil", "fuel", ("Fr 22", "Fr 28"), ((2.5, 0), (7, 0), (7, 5), (3.5, 5)), density=0.95),
    _space("Engine room", "machinery", "Fr 8", "Fr 22", -7, 7, 0, 7.2),
    _space("Engine room", None, "Fr 14", "Fr 20", -1.5, 1.5, 0, 1.1, effect="deduct"),
    _space("Lube oil", "lube oil", "Fr 14", "Fr 20", -1.5, 1.5, 0, 1.1, density=0.9),
    _space("Fresh water", "fresh water", "Fr 0", "Fr 4", -3, 3, 5.8, 7.2),
    _space("Aft peak", "ballast", "Fr -4", "Fr 8", -7, 7, 0, 5.8, free_surface="greatest"),
]


def _condition(name, consumables, cargo, ballast):
    tanks = [(tank, consumables) for tank in ("Fuel oil P", "Fuel oil S", "Lube oil", "Fresh water")]
    return [
        *([name, *row] for row in cargo),
        *([name, tank, tank, *level] for tank, *level in (*ballast, *tanks)),
        [name, "Crew and stores", None, None, None, None, 12, 10.5, "Fr 12"],
    ]


def _timber(on_deck_t):
    return [["Timber in the hold", "Hold", 100, None, 2.25], ["Timber on deck", *[None] * 4, on_deck_t, 9.1, "Fr 68"]]


def _hoppers(number, *level):
    return [(f"Hopper {number} {side}", *level) for side in "PS"]


LOADS = [
    *_condition("Timber departure", 95, _timber(420), _hoppers(2, 100)),
    *_condition("Timber arrival", 10, _timber(462), [*_hoppers(2, 100), ("Aft peak", 60)]),
    *_condition("Ballast, as sounded", 50, [], [*_hoppers(2, 100), *_hoppers(1, None, 2.4), ("Fore peak", 100)]),
]


def _sheet(name, note, columns, rows, **options):
    padded = [[*row, *[None] * (len(columns) - len(row))] for row in rows]
    return Sheet(name, note, (Table(columns, padded, **options),))


MARKS = [["Aft", "Fr 8", 4.8, 0.3], ["Midship", "Fr 64", 42.3, 7.0], ["Forward", "Fr 116", 78.1, 1.2]]


def _survey():
    """The oracle's moulded hull, floating a little higher for its plating, and hogged by 20 mm."""
    off = Weight("Dunnage and tools", 9, 7.5, 30)
    surface = Afloat(DESIGN.hull, *combined([DESIGN.lightship, off]), density=1.015).surface()
    readings = [
        [f"{name} {side}", surface.draft(x) + 0.014 - 0.02 * (1 - (x / 42 - 1) ** 2) + way * 0.001 * y]
        for name, _, x, y in MARKS
        for side, way in (("P", -1), ("S", 1))
    ]
    tables = (
        Table({"Item": None, "Value": 3}, [["Water density (t/m3)", 1.015], ["FSM (t.m)", 0]]),
        Table({"Mark": None, "Draft (m)": 2}, readings),
        Table(
            {"Item": None, "Weight (t)": 1, "VCG (m)": 2, "LCG (m)": 2, "Action": None},
            [[off.name, off.weight, off.vcg, off.lcg, "off"]],
        ),
    )
    return Sheet("Lightweight survey", "A check on the lightship that is typed on Vessel.", tables)


def all_sheets():
    particulars = {
        "Summer draft (m)": 5.4,
        "Timber summer draft (m)": 5.65,
        "Station spacing (m)": 4.2,
        "Shell thickness (mm)": 10,
        "Keel thickness (mm)": 14,
        "Deck camber (m)": 0.2,
        "Rules": "IMO general",
        "Propeller diameter (m)": 2.6,
        "Propeller height (m)": 1.45,
        "Propeller x (m)": "Fr 4",
        "Min propeller immersion (%)": 100,
        "Min forward draft (m)": 2.0,
        "Masthead height (m)": 23.5,
        "Masthead x (m)": "Fr 18",
    }
    box, section = dict.fromkeys(_BOX, 2), {"Section (m)": None}
    parts = {"Name": None, "Effect": None, **box, **section, "Permeability (%)": 0, "Conditions": None}
    spaces = {"Name": None, "Type": None, **box, **section, "Section fwd (m)": None, "Effect": None}
    spaces |= {"Density (t/m3)": 3, "Sounding pipe x (m)": 2, "FSM type": None}
    loads = {**dict.fromkeys(["Condition", "Item", "Compartment"]), "Fill (%)": 0, "Sounding (m)": 2}
    loads |= {"Stowage factor (m3/t)": 2, "Weight (t)": 1, "VCG (m)": 2, "LCG (m)": 2}
    openings = [
        [f"{name} {side}", x, way * y, z]
        for name, x, y, z in (("Engine room vent", "Fr 16", 3.6, 12.4), ("Forecastle vent", "Fr 118", 1.5, 11.4))
        for side, way in (("P", -1), ("S", 1))
    ]
    above_deck = {
        "Poop": on_deck(FORM, (-2.1, 15), 10),
        "Deckhouse": block((2.4, 13.8), (10, 17.8)),
        "Hatch and timber": [*on_deck(FORM, (15, 75.7), 10), (42, FORM.deck(42))],
        "Forecastle": on_deck(FORM, (75.7, 86.1), 10.4),
    }
    rules = [[name, "IMO timber; IMO weather", "timber winter"] for name in WITH_TIMBER]
    marks = [[name, frame, f"{y:g} P&S"] for name, frame, _, y in MARKS]
    damage = [["Hopper 2 S", "Hopper 2 S", WITH_TIMBER[0]]]
    return [
        sheets.vessel(DESIGN, "Timber carrier", "EX-107-STAB", particulars),
        _sheet(
            "Conditions", "Where they differ from Vessel.", dict.fromkeys(["Condition", "Rules", "Load line"]), rules
        ),
        _sheet("Loads", "Deadweight only. The timber is wetter on arrival.", loads, LOADS, in_blocks=True),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=4.2),
        _sheet("Frames", "The first, the last, and where the spacing changes.", {"Frame": 0, "x (m)": 2}, FRAMES),
        _sheet("Parts", "What overlaps the hull or another part counts once.", parts, PARTS),
        _sheet("Marks", "They count from the keel's underside.", dict.fromkeys(["Name", "x", "y (m)"]), marks),
        _sheet("Compartments", "Each shape is trimmed to the hull with its parts.", spaces, SPACES),
        _sheet(
            "Openings", "The lowest outboard point of each.", {"Name": None, "x": 2, "y (m)": 2, "z (m)": 2}, openings
        ),
        sheets.windage(DESIGN, above_deck),
        _sheet(
            "Damage", "Worked, but judged by no rule.", dict.fromkeys(["Case", "Compartments", "Conditions"]), damage
        ),
        _survey(),
    ]
