"""A 96 m general cargo ship from its offsets, with tanks, damage cases and an inclining test."""

from dataclasses import replace

from tests.examples import sheets, strength
from tests.examples.design import Design, Fill, Opening, Space, Weight, fills, pair
from tests.examples.inclining import inclining
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import RoundBilge

FORM = RoundBilge(
    lpp=96, breadth=16, depth=9, sheer_aft=0.5, sheer_fwd=1.3, bilge=(1.6, 1.6),
    run=(38, 1.4, 5.0), entrance=(64, 2.2, 4.0),
    transom_x=-2.4, sternpost_x=4.8, counter_z=5.8, counter_reach=13, forefoot_x=91.2, stemhead_x=98.4,
)  # fmt: skip
STATIONS = (-0.5, 0, 0.5, 0.75, 1, 1.5, 2, 2.5, *range(3, 18), 17.5, 18, 18.5, 19, 19.5, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 5.5, 6, 6.5, 7, 8, 9)

ACROSS, TOP = (-8, 8), 11
SPACES = (
    Space("Fore peak", "ballast", (88.8, 98.4), ACROSS, (0, 7.2)),
    Space("Hold 1", "hold", (74.4, 88.8), ACROSS, (1.4, TOP), 0.95),
    Space("Hold 2", "hold", (57.6, 74.4), ACROSS, (1.4, TOP), 0.95),
    Space("Hold 3", "hold", (39.6, 57.6), (-6.6, 6.6), (1.4, TOP), 0.95),
    Space("Hold 4", "hold", (21.6, 39.6), ACROSS, (1.4, TOP), 0.95),
    Space("DB 1", "ballast", (74.4, 88.8), ACROSS, (0, 1.4)),
    *pair("DB 2", "ballast", (57.6, 74.4), (0, 8), (0, 1.4)),
    Space("DB 3", "ballast", (39.6, 57.6), ACROSS, (0, 1.4)),
    *pair("DB 4", "ballast", (21.6, 39.6), (0, 8), (0, 1.4)),
    *pair("Wing 3", "ballast", (39.6, 57.6), (6.6, 8), (1.4, TOP)),
    *pair("Fuel oil", "fuel", (18.6, 21.6), (0, 8), (0, 5.4)),
    Space("Diesel oil", "diesel", (14.4, 18.6), ACROSS, (0, 1.4)),
    Space("Lube oil", "lube oil", (11.4, 14.4), (-1.2, 1.2), (0, 1.4)),
    Space("Engine room", "machinery", (6, 18.6), ACROSS, (1.4, TOP), 0.85),
    *pair("Fresh water", "fresh water", (1.2, 6), (3, 8), (7.2, 9)),
    Space("Aft peak", "ballast", (-2.4, 6), ACROSS, (0, 7.2)),
)

_CONSUMABLES = ("Fuel oil P&S", "Diesel oil", "Lube oil", "Fresh water P&S")
_CREW = Weight("Crew and effects", 2, 13.5, 10, group="Stores", ends=(4, 16))
DEPARTURE = (
    *fills(95, *_CONSUMABLES),
    _CREW,
    Weight("Provisions and stores", 20, 10.2, 12, group="Stores", ends=(8, 16)),
)
ARRIVAL = (*fills(10, *_CONSUMABLES), _CREW, Weight("Provisions and stores", 2, 10.2, 12, group="Stores", ends=(8, 16)))
CARGO = tuple(Fill(f"Hold {number}", 100, stowage_factor=1.61) for number in (1, 2, 3, 4))
BALLAST = fills(100, "DB 1", "DB 2 P&S", "DB 3", "DB 4 P&S", "Wing 3 P&S", "Fore peak")

DESIGN = Design(
    name="Example Trader",
    form=FORM,
    lightship=Weight("Lightship", 2180, 6.6, 42.4),
    spaces=SPACES,
    conditions={
        "Full load departure": (*CARGO, *DEPARTURE),
        "Full load arrival": (*CARGO, Fill("Aft peak", 100), *ARRIVAL),
        "Ballast departure": (*BALLAST, *DEPARTURE),
        "Ballast arrival": (*BALLAST, Fill("Aft peak", 50), *ARRIVAL),
    },
    openings=(
        Opening("Engine room vent", 16.8, 4.6, 13.2),
        Opening("Forecastle vent", 90, 1.8, 13.8),
        Opening("Accommodation door", 18, 5.6, 9.85, "weathertight"),
        Opening("Hatch 1 coaming", 86.4, 4.2, 11.2, "weathertight"),
        Opening("Hatch 2 coaming", 59.4, 6.3, 10.8, "weathertight"),
        Opening("Hatch 3 coaming", 41.4, 6.3, 10.8, "weathertight"),
        Opening("Hatch 4 coaming", 23.4, 6.3, 10.8, "weathertight"),
    ),
    damage={
        "Bow": ("Fore peak",),
        "Hold 1 side": ("Hold 1", "DB 1"),
        "Hold 2 side": ("Hold 2", "DB 2 S"),
        "Hold 3 side": ("Hold 3", "Wing 3 S", "DB 3"),
        "Hold 4 side": ("Hold 4", "DB 4 P"),
        "Wing tank only": ("Wing 3 P",),
        "Bottom forward": ("Fore peak", "DB 1", "DB 2 P", "DB 2 S"),
        "Bunker side": ("Fuel oil S",),
        "Engine room": ("Engine room", "Diesel oil"),
        "Stern": ("Aft peak", "Fresh water S"),
    },
)


# Item, weight, ends, LCG and VCG. The hull's steel is what is left of the lightship.
LIGHTSHIP = (
    ("Main engine and shafting", 150, 4.8, 18.6, 13.2, 3.4),
    ("Engine room outfit", 120, 6, 18.6, None, 5.8),
    ("Accommodation", 190, 2.4, 18.6, None, 13.4),
    ("Rudder and steering gear", 22, -1.8, 3, None, 5.2),
    ("Hatch covers", 165, 23.4, 86.4, None, 11.2),
    ("Forecastle and mooring gear", 68, 87.6, 98.4, 92, 11.4),
)
# Frames are 0.6 m apart. Each with its shear force, hogging and sagging moment at sea.
LIMITS = (
    (0, 5000, 20_000, 20_000), (36, 13_000, 110_000, 75_000), (66, 13_000, 170_000, 120_000),
    (96, 13_000, 170_000, 120_000), (124, 13_000, 110_000, 75_000), (148, 7000, 35_000, 30_000),
    (160, 5000, 20_000, 20_000),
)  # fmt: skip


def _inclining():
    # Pressed-up ballast forward takes off most of the lightship's trim.
    ballast = [DESIGN.weighed(load) for load in fills(100, "Fore peak", "DB 1")]
    off = [
        Weight("Inclining weights", 48, 9.6, 48),
        *(replace(each, name=f"{each.name}, pressed full") for each in ballast),
        Weight("Yard gear and test party", 4.5, 9.8, 40),
    ]
    on = [Weight("Liferafts and loose outfit", 3.2, 12.4, 14), Weight("Spare parts", 6.5, 6.2, 13)]
    return inclining(DESIGN, 12, 14.4, off, on)


def all_sheets():
    particulars = {
        "Summer draft (m)": 6.1,
        "Station spacing (m)": 4.8,
        "Rules": "IMO general; IMO weather",
        "Damage rules": "Load Lines",
        "Bilge": "round",
        "Bilge keel area (m2)": 18,
    }
    above_deck = {
        "Accommodation": on_deck(FORM, (2.4, 18.6), 17.4),
        "Wheelhouse": block((10.8, 18.6), (17.4, 20.2)),
        "Funnel": block((4.2, 8.4), (17.4, 22)),
        "Hatches": [*on_deck(FORM, (23.4, 86.4), 11.6), (72, FORM.deck(72)), (48, FORM.deck(48))],
        "Forecastle": on_deck(FORM, (87.6, 98.4), 12.9),
    }
    return [
        sheets.vessel(DESIGN, "General cargo ship", "EX-101-STAB", particulars),
        sheets.loads(DESIGN),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=4.8),
        sheets.compartments(DESIGN),
        sheets.openings(DESIGN),
        sheets.windage(DESIGN, above_deck),
        sheets.damage(DESIGN),
        strength.lightship(DESIGN, LIGHTSHIP),
        strength.limits(LIMITS, 0.6),
        _inclining(),
    ]
