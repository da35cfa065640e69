"""A 90 m double-hulled product tanker whose damage cases come from MARPOL's extents."""

from tests.examples import sheets
from tests.examples.design import Design, Opening, Space, Weight, fills, pair
from tests.examples.layout import Sheet, Table
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=90, breadth=16, depth=8.4, sheer_aft=0.4, sheer_fwd=1.0, bilge=(1.4, 1.4),
    run=(32, 1.5, 5.0), entrance=(66, 2.2, 4.0),
    transom_x=-2.25, sternpost_x=4.5, counter_z=5.4, counter_reach=12, forefoot_x=85.5, stemhead_x=92.25,
)  # fmt: skip
STATIONS = (-0.5, 0, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 14, 16, 17, 18, 18.5, 19, 19.5, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 5.5, 6, 7, 8)

ACROSS, TOP = (-8, 8), 10
BAYS = {1: (63, 76), 2: (49, 63), 3: (35, 49), 4: (21, 35)}
SPACES = (
    Space("Fore peak", "ballast", (84, 92.25), ACROSS, (0, TOP)),
    Space("Forward void", "void", (76, 84), ACROSS, (0, TOP)),
    *(
        each
        for number, x in BAYS.items()
        for each in (
            *pair(f"Cargo {number}", "cargo tank", x, (0, 6.6), (1.2, TOP)),
            *pair(f"Wing {number}", "ballast", x, (6.6, 8), (1.2, TOP)),
            Space(f"DB {number}", "ballast", x, ACROSS, (0, 1.2)),
        )
    ),
    *pair("Fuel oil", "fuel", (18.6, 21), (0, 8), (0, TOP)),
    Space("Engine room", "machinery", (5.4, 18.6), ACROSS, (0, TOP)),
    Space("Aft peak", "void", (-2.25, 5.4), ACROSS, (0, TOP)),
)

CARGO = fills(95, *(f"Cargo {number} P&S" for number in BAYS))
DESIGN = Design(
    name="Example Spirit",
    form=FORM,
    lightship=Weight("Lightship", 1750, 5.9, 40.5),
    spaces=SPACES,
    conditions={
        "Loaded departure": (*CARGO, *fills(60, "Fuel oil P&S"), Weight("Crew, stores and water", 70, 8.5, 8)),
        "Loaded arrival": (*CARGO, *fills(10, "Fuel oil P&S"), Weight("Crew, stores and water", 12, 8.5, 8)),
    },
)
# Each with the space that it leads into, where that can be flooded.
OPENINGS = {
    Opening("Engine room vent", 14, 3.6, 13.6): "Engine room",
    Opening("Forward void vent", 80, 1.6, 12.4): "Forward void",
    Opening("Accommodation door", 17, 4.6, 9.3, "weathertight"): None,
    Opening("Cargo hatch", 50, 2.0, 9.2, "weathertight"): None,
}


def _openings():
    rows = [[each.name, each.x, f"{each.y} P&S", each.z, each.type, to] for each, to in OPENINGS.items()]
    table = Table({"Name": None, "x (m)": 2, "y (m)": None, "z (m)": 2, "Type": None, "To": None}, rows)
    return Sheet("Openings", "An opening does not count while the space that it leads to is flooded.", (table,))


def all_sheets():
    particulars = {
        "Summer draft (m)": 6.0,
        "Station spacing (m)": 4.5,
        "Rules": "IMO general; IMO weather",
        "Damage extents": "MARPOL",
        "Damage rules": "MARPOL",
        "Damaged tanks": "flooded",
        "Intermediate stages": 2,
        "Bilge": "round",
        "Bilge keel area (m2)": 16,
    }
    above_deck = {"Accommodation": on_deck(FORM, (2, 18), 16.4), "Funnel": block((4, 8), (16.4, 20))}
    return [
        sheets.vessel(DESIGN, "Product tanker", "EX-108-STAB", particulars),
        sheets.loads(DESIGN),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=4.5),
        sheets.compartments(DESIGN),
        _openings(),
        sheets.windage(DESIGN, above_deck),
    ]
