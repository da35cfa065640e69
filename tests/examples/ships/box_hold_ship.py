"""A 100 m ship with box-shaped holds, whose damage stability is judged by the SOLAS subdivision index."""

from tests.examples import sheets
from tests.examples.design import Design, Opening, Space, Weight, fills, pair
from tests.examples.layout import Sheet, Table
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=100, breadth=17, depth=9.6, sheer_aft=0.4, sheer_fwd=1.0, bilge=(1.5, 1.5),
    run=(35, 1.5, 5.0), entrance=(73, 2.2, 4.0),
    transom_x=-2.5, sternpost_x=5, counter_z=5.6, counter_reach=13, forefoot_x=95, stemhead_x=102.5,
)  # fmt: skip
STATIONS = (-0.5, 0, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 14, 16, 17, 18, 18.5, 19, 19.5, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 5.5, 6, 7, 8, 9)

ACROSS, TOP = (-8.5, 8.5), 11.5
BAYS = {2: (50, 76), 3: (24, 50)}
SPACES = (
    Space("Fore peak", "void", (93, 102.5), ACROSS, (0, TOP)),
    Space("Hold 1", "hold", (76, 93), ACROSS, (0, TOP)),
    *(
        each
        for number, x in BAYS.items()
        for each in (
            Space(f"Hold {number}", "hold", x, (-6.7, 6.7), (1.3, TOP)),
            *pair(f"Wing {number}", "void", x, (6.7, 8.5), (1.3, TOP)),
            Space(f"DB {number}", "ballast", x, ACROSS, (0, 1.3)),
        )
    ),
    Space("Engine room", "machinery", (9, 24), ACROSS, (0, TOP)),
    Space("Steering gear", "void", (-2.5, 9), ACROSS, (0, TOP)),
)

STORES = Weight("Fuel, water and stores", 190, 5.0, 16, fsm=120)
DESIGN = Design(
    name="Example Venture",
    form=FORM,
    lightship=Weight("Lightship", 2250, 6.9, 45.0),
    spaces=SPACES,
    openings=(
        Opening("Engine room vent", 15, 4.5, 13.0),
        Opening("Hold vent", 77, 5.0, 12.4),
        Opening("Accommodation door", 22, 5.5, 10.4, "weathertight"),
    ),
    conditions={
        "Loaded": (Weight("Cargo", 5400, 5.9, 55.5), STORES),
        "Part cargo": (Weight("Cargo", 3000, 6.9, 57.2), *fills(100, "DB 2"), STORES),
    },
)
DRAFTS = [["deepest", None, 0, 6.5], ["partial", None, 0, 6.5], ["light", 3.8, 0.8, 6.8]]


def all_sheets():
    particulars = {
        "Summer draft (m)": 6.3,
        "Station spacing (m)": 5,
        "Rules": "IMO general; IMO weather",
        "Subdivision rules": "SOLAS 2020 cargo",
        "Bilge": "round",
        "Bilge keel area (m2)": 20,
        "Report displacements (t)": "5500; 6000; 6500; 8000",
    }
    above_deck = {"Accommodation": on_deck(FORM, (4, 22), 18.0), "Funnel": block((6, 10), (18.0, 21.5))}
    drafts = Table({"Draft name": None, "Draft (m)": 2, "Trim (m)": 2, "KG (m)": 2}, DRAFTS)
    return [
        sheets.vessel(DESIGN, "General cargo ship", "EX-109-STAB", particulars),
        sheets.loads(DESIGN),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=5),
        sheets.compartments(DESIGN),
        sheets.openings(DESIGN),
        sheets.windage(DESIGN, above_deck),
        Sheet("Subdivision", "The two blanks follow from Vessel and from the rule.", (drafts,)),
    ]
