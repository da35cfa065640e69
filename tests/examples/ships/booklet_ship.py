"""An 80 m coaster known only by the tables in its stability booklet."""

import numpy as np

from tests.examples import booklet, sheets
from tests.examples.design import Design, Opening, Space, Weight, fills, pair
from tests.examples.layout import Sheet, Table
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=80, breadth=13.6, depth=7, sheer_aft=0.4, sheer_fwd=1.0, bilge=(1.3, 1.3),
    run=(28, 1.6, 5.0), entrance=(54, 2.2, 4.2),
    transom_x=-2, sternpost_x=4, counter_z=4.8, counter_reach=11, forefoot_x=76, stemhead_x=82,
)  # fmt: skip
TRIMS = (-1, 0, 1)
DISPLACEMENTS = range(2250, 4751, 250)
MAX_KG = {2750: 5.80, 3000: 5.70, 3500: 5.50, 4000: 5.33, 4200: 5.20, 4400: 4.96, 4550: 4.75}

SPACES = (
    Space("Fore peak", "ballast", (74.4, 82), (-6.8, 6.8), (0, 5.6)),
    *pair("DB 1", "ballast", (46.2, 74.4), (0, 5.5), (0, 1.1)),
    *pair("DB 2", "ballast", (18, 46.2), (0, 5.5), (0, 1.1)),
    *pair("Side tank", "ballast", (18, 66), (5.5, 6.8), (0, 7)),
    *pair("Gas oil", "diesel", (15, 18), (0, 6.8), (0, 3.6)),
    Space("Lube oil", "lube oil", (9, 12), (-1, 1), (0, 1.1)),
    Space("Fresh water", "fresh water", (0.6, 4.2), (-2.4, 2.4), (5.6, 7)),
)

_CONSUMABLES = ("Gas oil P&S", "Lube oil", "Fresh water")
DEPARTURE = (*fills(95, *_CONSUMABLES), Weight("Crew and stores", 10, 8.6, 9, group="Stores"))
ARRIVAL = (*fills(10, *_CONSUMABLES), Weight("Crew and stores", 3, 8.6, 9, group="Stores"))
PULP = (
    Weight("Wood pulp, forward hold", 1350, 4.35, 58.4, group="Cargo"),
    Weight("Wood pulp, after hold", 1670, 4.25, 32.3, group="Cargo"),
)

DESIGN = Design(
    name="Example Coaster",
    form=FORM,
    lightship=Weight("Lightship", 1340, 5.5, 34.9),
    spaces=SPACES,
    conditions={
        "Loaded departure": (*PULP, *DEPARTURE),
        "Loaded arrival": (*PULP, *ARRIVAL),
        "Part cargo": (
            Weight("Wood pulp, forward hold", 900, 3.3, 58.2, group="Cargo"),
            Weight("Wood pulp, after hold", 1100, 3.3, 32.3, group="Cargo"),
            Weight("Machinery on hatch covers", 140, 10.4, 44, group="Cargo"),
            *fills(55, "DB 1 P&S"),
            *DEPARTURE,
        ),
        "Ballast arrival": (*fills(100, "Fore peak", "DB 1 P&S", "DB 2 P&S", "Side tank P&S"), *ARRIVAL),
    },
    openings=(Opening("Engine room vent", 13.2, 4.6, 10),),
)

_PARAGRAPHS = (
    ("Description of the ship", "A single-deck dry cargo coaster with two holds, and the engine room aft."),
    (None, "Water ballast is carried in the fore peak, the double bottom and the side tanks."),
    ("Instructions to the master", "Work out the departure and the arrival condition before loading."),
    (None, "Keep the ship upright, and as few tanks slack as possible. Press up or empty the ballast tanks."),
    (None, "Meeting the criteria does not make a ship safe from capsizing. Allow for the weather and the cargo."),
    ("Precautions against flooding", "Secure the hatch covers and the weathertight doors before leaving the berth."),
    (None, "Sound the hold bilges every watch, and find the cause of any list before correcting it."),
)
_REVISIONS = (("Record of revisions", "Revision", "Date", "Change"), (None, "A", "2026-01-05", "First issue"))
TEXT = Table(
    {"Section": None, "Paragraph": None, " ": None, "  ": None},
    [*((*row, None, None) for row in _PARAGRAPHS), *_REVISIONS],
)


def all_sheets():
    particulars = {
        "Summer draft (m)": 5.2,
        "Table density (t/m3)": 1.025,
        "Rules": "IMO general; IMO weather; Limits",
        "Waterline length (m)": 81.6,
        "Bilge": "round",
        "Bilge keel area (m2)": 12,
    }
    outlines = [
        DESIGN.side_view(),
        on_deck(FORM, (1.8, 15), 12.6),
        block((7.2, 15), (12.6, 15.4)),
        on_deck(FORM, (19.2, 72), 9.2),
        on_deck(FORM, (73.2, 82), 10.2),
    ]
    limits = Table({"Displacement (t)": 0, "Max KG (m)": 2}, list(MAX_KG.items()))
    return [
        sheets.vessel(DESIGN, "Dry cargo coaster", "EX-102-STAB", particulars),
        sheets.loads(DESIGN),
        booklet.stated_results(DESIGN),
        booklet.hydrostatics(DESIGN, np.linspace(2, 5.6, 19), TRIMS),
        booklet.cross_curves(DESIGN, DISPLACEMENTS, TRIMS),
        booklet.angles(DESIGN, np.linspace(2.4, 5.4, 7), TRIMS),
        booklet.windage(outlines, np.linspace(1.6, 5.6, 11)),
        Sheet("Limits", "The booklet's greatest KG, corrected for free surface.", (limits,)),
        booklet.capacities(DESIGN),
        booklet.soundings(DESIGN, [name for name in DESIGN.named if name.startswith(("DB", "Gas", "Lube", "Fresh"))]),
        Sheet("Text", "The office's own words for the report. They are invented, like the ship.", (TEXT,)),
    ]
