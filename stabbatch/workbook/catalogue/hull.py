"""The headings of offsets."""

from stabbatch.workbook.catalogue.fields import YES_NO, Field, Layout, length, passed_over, text
from stabbatch.workbook.catalogue.shared import X, Z
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import alternatives

_DECKS = "deck | deck side | deck edge | sheer | sheer line | main deck | upper deck | main deck side | upper deck side"
_CHINES = "chine | knuckle | chine # | knuckle #"


def _with(lines: str, measures: str) -> str:
    return " | ".join(f"{line} {measure}" for line in alternatives(lines) for measure in alternatives(measures))


_X = X.but(
    aliases=f"{X.aliases} | distance | dist | station x | station position | position | station distance",
    note="Each station's place along the ship. Or head this column Station, and give Station spacing on Vessel.",
    with_unit="station | section | frame",
)
_STATION = Field("station", "Station", Dimension.NUMBER, "station number | section | section number | ordinate | ord")
_FRAME = Field("frame", "Frame", Dimension.NUMBER, "frame number")
_X_SHARE = Field("x_share", "x/L", Dimension.NUMBER, "x/Lpp | x/LBP")
_PLACES = "x | station | frame | x_share"

WATERLINE = length(
    "waterline",
    "#",
    "WL # | z # | halfbreadth # | halfbreadth WL # | WL number # | WL height # | W #",
    "Type each waterline's height above base here, and the half-breadths below it. Add columns as needed. Leave a"
    " cell blank where the waterline misses the section.",
    counts=Dimension.LENGTH,
)
DECK_HEIGHT = length("deck_height", "Deck height", _with(_DECKS, "height | z"), "Of the deck at side, above base.")
DECK_HALF_BREADTH = length(
    "deck_half_breadth", "Deck half-breadth", _with(_DECKS, "halfbreadth | y | HB"), "Of the deck at side."
)
KEEL_HEIGHT = length(
    "keel_height",
    "Keel height",
    _with("keel | profile | CL | bottom | contour | fairbody", "height | z") + " | profile | CL | contour | fairbody",
    "Of the profile on the centreline. Optional.",
)

OFFSET_TABLE = Layout(
    "offsets",
    (
        _X,
        _STATION,
        _FRAME,
        _X_SHARE,
        WATERLINE,
        length("baseline", "Baseline", "BL | flat of bottom | FOB | bottom tangent | tan | half siding | base WL"),
        length("design_waterline", "DWL", "LWL | design WL | CWL | load WL"),
        DECK_HEIGHT,
        DECK_HALF_BREADTH,
        KEEL_HEIGHT,
        length("chine_height", "Chine height", _with(_CHINES, "height | z"), counts=Dimension.NUMBER),
        length("chine_half_breadth", "Chine half-breadth", _with(_CHINES, "halfbreadth | y"), counts=Dimension.NUMBER),
        length("keel_half_breadth", "Keel half-breadth", _with("keel | rabbet | bottom", "halfbreadth | y")),
        length("buttock", "Buttock #", "buttock height # | B # | BL # | buttock line #", counts=Dimension.LENGTH),
        # Whether these are heights or half-breadths is told by the heading or title above them.
        length("deck", "Deck", _DECKS, may_repeat=True),
        length("chine", "Chine", _CHINES, counts=Dimension.NUMBER, may_repeat=True),
        length("keel", "Keel", "rabbet | bottom", may_repeat=True),
        passed_over(
            "diagonal | diagonal # | diag # | bulwark | bulwark top | bulwark height | bulwark halfbreadth | forecastle"
            " | forecastle deck | poop | poop deck | deck CL | deck CL height | deck centre | camber | SM | area"
        ),
    ),
    (_PLACES,),
    across="waterline",
    corner="WL | z | height | halfbreadth | offsets | y | draft | number",
)
# Heights that stand in a table of their own, beside or below the half-breadths.
OFFSET_LINES = Layout(
    "offsets",
    OFFSET_TABLE.fields,
    (_PLACES, "buttock | deck_height | deck_half_breadth | keel_height | chine_height | deck | chine | keel"),
)
OFFSET_POINTS = Layout(
    "points",
    (
        _X,
        _STATION,
        _FRAME,
        _X_SHARE,
        length("y", "y", "halfbreadth | offset | HB"),
        Z.but(aliases=f"{Z.aliases} | WL | WL height | WL z"),
        text("knuckle", "Knuckle", "chine | corner | type", choices={
            True: f"{YES_NO[True]} | knuckle | K | chine | corner", False: f"{YES_NO[False]} | smooth | regular"}),
        passed_over("point | number | point number"),
    ),
    (_PLACES, "y", "z"),
)  # fmt: skip
