"""A 140 m bulk carrier with grain, given both by its offsets and by the yard's tables."""

import numpy as np

from tests.examples import booklet, sheets, strength
from tests.examples.design import Design, Fill, Opening, Space, Weight, fills, pair
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=140, breadth=23, depth=12.6, sheer_aft=0.3, sheer_fwd=1.0, bilge=(2, 2),
    run=(45, 1.6, 5.5), entrance=(105, 2.2, 3.8),
    transom_x=-3.5, sternpost_x=7, counter_z=8.4, counter_reach=19, forefoot_x=136.5, stemhead_x=143.5,
)  # fmt: skip
STATIONS = (-0.5, 0, 0.5, 0.75, 1, 1.5, 2, 2.5, *range(3, 17), 16.5, 17, 17.5, 18, 18.5, 19, 19.5, 19.75, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 7.5, 8, 8.5, 9, 10, 11, 12)
TRIMS = (-1, 0, 1, 2.5)

HOLDS = {"Hold 1": (106.4, 131.2), "Hold 2": (79.2, 106.4), "Hold 3": (52, 79.2), "Hold 4": (24.8, 52)}
SPACES = (
    Space("Fore peak", "ballast", (132, 143.5), (-11.5, 11.5), (0, 10)),
    *(Space(name, "hold", x, (-9.7, 9.7), (1.6, 12.6)) for name, x in HOLDS.items()),
    *pair("DB forward", "ballast", (79.2, 131.2), (0, 11.5), (0, 1.6)),
    *pair("DB aft", "ballast", (24.8, 79.2), (0, 11.5), (0, 1.6)),
    *pair("Side tank", "ballast", (24.8, 106.4), (9.7, 11.5), (1.6, 12.6)),
    *pair("Fuel oil", "fuel", (20, 24.8), (0, 11.5), (1.6, 9)),
    Space("Diesel oil", "diesel", (14.4, 20), (-3.2, 3.2), (0, 1.6)),
    *pair("Fresh water", "fresh water", (1.6, 8), (3, 11.5), (10.2, 12.6)),
    Space("Aft peak", "ballast", (-3.5, 8), (-11.5, 11.5), (0, 10.2)),
)

_CONSUMABLES = ("Fuel oil P&S", "Diesel oil", "Fresh water P&S")
DEPARTURE = (*fills(95, *_CONSUMABLES), Weight("Crew, stores and lube oil", 70, 11.5, 14, group="Stores", ends=(6, 22)))
ARRIVAL = (*fills(10, *_CONSUMABLES), Weight("Crew, stores and lube oil", 25, 11.5, 14, group="Stores", ends=(6, 22)))


def _grain(stowage_factor, *percents):
    """A full hold's centre is that of the whole space, so it takes no factor."""
    return tuple(
        Fill(name, percent, stowage_factor, 1.0 if percent == 100 else 1.12)
        for name, percent in zip(HOLDS, percents, strict=True)
    )


WHEAT = _grain(1.2, 100, 100, 80, 100)
DESIGN = Design(
    name="Example Harvest",
    form=FORM,
    lightship=Weight("Lightship", 5450, 8.9, 61.2),
    spaces=SPACES,
    conditions={
        "Wheat departure": (*WHEAT, *DEPARTURE),
        "Wheat arrival": (*WHEAT, Fill("Aft peak", 100), *ARRIVAL),
        "Barley departure": (*_grain(1.45, 100, 100, 100, 100), *DEPARTURE),
        "Maize, second port": (
            *_grain(1.35, 100, 45, 100, 100),
            Fill("Fore peak", 100),
            *fills(50, *_CONSUMABLES),
            ARRIVAL[-1],
        ),
        "Ballast arrival": (*fills(100, "DB forward P&S", "DB aft P&S", "Side tank P&S", "Fore peak"), *ARRIVAL),
    },
    openings=(Opening("Engine room vent", 19.2, 7.2, 17.4), Opening("Forecastle vent", 133, 2.5, 17)),
)


# Item, weight, ends, LCG and VCG. The hull's steel is what is left of the lightship.
LIGHTSHIP = (
    ("Main engine and shafting", 340, 7, 22.4, 15.8, 4.6),
    ("Engine room outfit", 290, 8, 24.8, None, 8.2),
    ("Accommodation", 380, 6.4, 22.4, None, 19),
    ("Rudder and steering gear", 55, -2.4, 4, None, 7.5),
    ("Hatch covers", 360, 28, 128, None, 14.4),
    ("Crane 2", 75, 50.5, 53.5, None, 22),
    ("Crane 1", 75, 104.9, 107.9, None, 22),
    ("Forecastle and mooring gear", 150, 131.2, 143.5, 136.4, 14.8),
)
# Frames are 0.8 m apart. Each with its shear force, hogging and sagging moment at sea.
LIMITS = (
    (0, 12_000, 70_000, 70_000), (31, 32_000, 330_000, 260_000), (65, 32_000, 640_000, 520_000),
    (99, 32_000, 640_000, 520_000), (133, 32_000, 420_000, 340_000), (164, 18_000, 110_000, 100_000),
    (175, 12_000, 70_000, 70_000),
)  # fmt: skip


def all_sheets():
    particulars = {
        "Summer draft (m)": 9,
        "Station spacing (m)": 7,
        "Table density (t/m3)": 1.025,
        "Rules": "IMO general; IMO weather; Grain",
        "Year built": 2019,
        "Bilge": "round",
        "Bilge keel area (m2)": 34,
    }
    above_deck = {
        "Accommodation": on_deck(FORM, (6.4, 22.4), 26.8),
        "Funnel": on_deck(FORM, (0.8, 6.4), 28),
        "Hatches": on_deck(FORM, (28, 128), 14.8),
        "Forecastle": on_deck(FORM, (131.2, 143.5), 16.2),
        **{f"Crane {number}": block((x - 1.5, x + 1.5), (14.8, 28)) for number, x in ((1, 106.4), (2, 52))},
    }
    return [
        sheets.vessel(DESIGN, "Bulk carrier", "EX-103-STAB", particulars),
        sheets.loads(DESIGN),
        booklet.stated_results(DESIGN, rules={"Ballast arrival": "IMO general; IMO weather"}),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=7),
        booklet.hydrostatics(DESIGN, np.linspace(4, 9.5, 12), TRIMS),
        booklet.cross_curves(DESIGN, range(11_500, 25_001, 1500), TRIMS),
        sheets.compartments(DESIGN),
        booklet.soundings(DESIGN, HOLDS, grain=True),
        sheets.openings(DESIGN),
        sheets.windage(DESIGN, above_deck),
        strength.lightship(DESIGN, LIGHTSHIP),
        strength.limits(LIMITS, 0.8),
    ]
