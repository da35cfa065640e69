"""A 32 m azimuth tug with a deck crane: towing, in ice too, escort, a lift, and anchor handling."""

from tests.examples import sheets
from tests.examples.design import Design, Opening, Space, Weight, fills, pair
from tests.examples.layout import Sheet, Table
from tests.examples.sheets import block, on_deck
from tests.oracle.forms import HardChine

FORM = HardChine(
    lpp=32, breadth=11.6, depth=5.6, sheer_fwd=1.3, chine_y=5.3, chine_z=1.4, transom_keel_z=2.2, stemhead_x=33.6
)
STATIONS = (*(round(3.2 * station, 1) for station in range(8)), 24, 26.4, 28.8, 30.4, 32, 33.6)

SPACES = (
    *pair("Fuel", "diesel", (11, 20), (0, 3), (0, 1.6)),
    *pair("Fresh water", "fresh water", (21, 24), (0, 3), (0, 2)),
    Space("Heeling tank P", "ballast", (8, 12), (-5.8, -4.2), (2, 5)),
)
_TANKS = ("Fuel P&S", "Fresh water P&S")
_GEAR = (Weight("Crew and stores", 4, 6.2, 20, group="Gear"), Weight("Towlines", 6, 6.6, 11, group="Gear"))
_HALF = (*fills(50, *_TANKS), *_GEAR)
HOOK = Weight("Buoy on the hook", 12, 15, 9, 10, group="Lift", note="VCG of the boom head; TCG of the outreach")
_BOOM = (
    Weight("Boom, as stowed", -3, 8, 9, group="Lift", note="It is part of the lightship"),
    Weight("Boom, slewed out", 3, 12, 9, 5, group="Lift"),
)

ICED, LIFTING = "Towing in winter", "Lifting a buoy"
DESIGN = Design(
    name="Example Bulldog",
    form=FORM,
    lightship=Weight("Lightship", 590, 4.3, 13.6),
    spaces=SPACES,
    conditions={
        "Towing and escort": (*fills(95, *_TANKS), *_GEAR),
        ICED: (*fills(10, *_TANKS), *_GEAR),
        LIFTING: (*_HALF, *fills(100, "Heeling tank P"), HOOK, *_BOOM),
        "Anchor handling": _HALF,
    },
    openings=(Opening("Engine room vent", 15, 2.4, 8.2),),
)


def all_sheets():
    particulars = {
        "Rules": "IMO towing",
        "Bollard pull (kN)": 550,
        "Drive": "ASD over stern",
        "Propeller height (m)": 1.2,
        "Propeller x (m)": 2.5,
        "Towing point height (m)": 7,
        "Towing point x (m)": 9.5,
    }
    # Items that Vessel gives hold for every condition, so those of one job stand beside it.
    own = {
        "Towing and escort": {"Rules": "IMO towing; IMO escort", "Escort heeling moment (t.m)": 280},
        ICED: {"Icing": "full"},
        LIFTING: {
            "Rules": "IMO lifting",
            "Lift weight (t)": HOOK.weight,
            "Lift outreach (m)": HOOK.tcg,
            "Crane heel limit (deg)": 5,
        },
        "Anchor handling": {
            "Rules": "IMO anchor handling",
            "Design wire tension (t)": 70,
            "Winch pull (t)": 50,
            "Towing pin height (m)": 6.3,
            "Towing pin x (m)": 1.5,
            "Towing pin offset (m)": 0.6,
        },
    }
    headings = dict.fromkeys(heading for settings in own.values() for heading in settings)
    conditions = Table({"Condition": None, **headings}, [[name, *map(row.get, headings)] for name, row in own.items()])
    decks = Table(
        {"Name": None, "Deck area (m2)": 0, "VCG (m)": 2, "LCG (m)": 2},
        [["Main deck", 235, 5.8, 12.5], ["Deckhouse top", 55, 8.4, 19], ["Wheelhouse top", 25, 11.2, 19]],
    )
    above_deck = {
        "Deckhouse": on_deck(FORM, (14, 24), 8.4),
        "Wheelhouse": block((16.5, 21.5), (8.4, 11.2)),
        "Winch and crane": on_deck(FORM, (8, 13), 7.8),
    }
    return [
        sheets.vessel(DESIGN, "Tug", "EX-107-STAB", particulars),
        Sheet("Conditions", "A filled cell overrides the Vessel sheet for that condition.", (conditions,)),
        sheets.loads(DESIGN),
        sheets.chine_points(FORM, STATIONS),
        sheets.compartments(DESIGN),
        sheets.openings(DESIGN),
        sheets.windage(DESIGN, above_deck),
        Sheet("Deck areas", "What is open to the sky, for the condition with Icing.", (decks,)),
    ]
