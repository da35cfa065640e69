"""An 80 m coaster with boxes on deck, which sails with enough stability and arrives without."""

from dataclasses import replace

from tests.examples import sheets
from tests.examples.design import Weight, fills
from tests.examples.ships import booklet_ship

FORM = booklet_ship.FORM
STATIONS = (-0.5, 0, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 17, 18, 18.5, 19, 19.5, 20, 20.5)
WATERLINES = (0, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4, 4.5, 5, 5.5, 6, 7)

BOXES = (
    Weight("Containers in the hold", 1250, 3.9, 46, group="Cargo"),
    Weight("Containers on deck", 560, 10, 44, group="Cargo"),
)
FAILING = "Arrival"
DESIGN = replace(
    booklet_ship.DESIGN,
    name="Example Feeder",
    conditions={
        "Departure": (*BOXES, *fills(100, "DB 1 P&S"), *booklet_ship.DEPARTURE),
        FAILING: (*BOXES, *fills(30, "DB 1 P&S"), *booklet_ship.ARRIVAL),
    },
)


def all_sheets():
    particulars = {"Summer draft (m)": 5.2, "Station spacing (m)": 4, "Rules": "IMO general"}
    return [
        sheets.vessel(DESIGN, "Container feeder", "EX-110-STAB", particulars),
        sheets.loads(DESIGN),
        sheets.offsets(FORM, STATIONS, WATERLINES, spacing=4),
        sheets.compartments(DESIGN),
        sheets.openings(DESIGN),
    ]
