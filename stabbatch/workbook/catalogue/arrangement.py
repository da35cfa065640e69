"""The headings of compartments, soundings, openings, windage and damage."""

from stabbatch.model.arrangement import Space
from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import (
    CONTENTS_DENSITY,
    NOT_NEGATIVE,
    POSITIVE,
    SHARE,
    YES_NO,
    Field,
    Layout,
    length,
    passed_over,
    text,
)
from stabbatch.workbook.units import Dimension

_SPACE_ALIASES = {
    Space.BALLAST: "water ballast | WB | ballast water | ballast tank | SW ballast | BW | SW | sea water | salt water",
    Space.FUEL: "fuel oil | FO | HFO | heavy fuel oil | fuel tank | bunker | bunkers | IFO | VLSFO",
    Space.DIESEL: "diesel oil | DO | MDO | MGO | gas oil",
    Space.LUBE_OIL: "LO | lub oil | lubricating oil",
    Space.FRESH_WATER: "FW | freshwater | potable water | drinking water",
    Space.CARGO_TANK: "cargo oil | liquid cargo",
    Space.TANK: "misc | miscellaneous | sludge | sewage | bilge water | grey water",
    Space.HOLD: "cargo hold | dry cargo | grain",
    Space.STORES: "store",
    Space.RO_RO: "roro | ro-ro space | ro-ro deck | vehicle deck | car deck",
    Space.MACHINERY: "engine room | machinery space | ER",
    Space.VOID: "void space | cofferdam | empty | dry",
}
_COMPARTMENT_NAMES = "tank | hold | space | compartment name | tank name"

EXTENT = (
    length("x_aft", "x aft", "aft | x min | aft end | x from | x1 | aft bulkhead | xa | aft limit",
           "Aft end: a distance, or a frame such as Fr 34 + 0.3. Rows with one name add up.", axis="x"),
    length("x_fwd", "x fwd", "fwd | x max | fwd end | x to | x2 | fwd bulkhead | xf | fwd limit", "Forward end.",
           axis="x"),
    length("y_min", "y min", "port | y port | y from | y1", "One side. It may lie outside the hull.", axis="y"),
    length("y_max", "y max", "starboard | stbd | y starboard | y stbd | y to | y2", "The other side.", axis="y"),
    length("z_bottom", "z bottom", "bottom | z min | z from | z1 | z low | z lower", "Above base."),
    length("z_top", "z top", "top | z max | z to | z2 | z high | z upper", "Above base. It may lie above the deck."),
)  # fmt: skip
SHAPE = (
    *EXTENT,
    length("section", "Section", "section aft | cross section | corners | section corners",
           "In place of the y and z limits: the y and z of each corner in turn, as in 4 0; 7 0; 7 3"),
    length("section_fwd", "Section fwd", "", "Where it tapers: the same corners, in the same order, at x fwd."),
    text("file", "File", "mesh | mesh file | STL | STL file | OBJ | OBJ file",
         "In place of all the limits: a closed STL or OBJ mesh in this folder, on the axes of the hull."),
)  # fmt: skip
EFFECTS = {"add": "add | added | + | plus", "deduct": "deduct | deducted | cut out | subtract | minus | remove"}
COMPARTMENTS = Layout(
    "compartments",
    (
        text("name", "Name", f"compartment | {_COMPARTMENT_NAMES} | item | description", "As on Loads and Damage."),
        text("space", "Type", "contents | content | kind | use | space type | tank type | category | purpose",
             "Sets the usual permeability, and whether it holds a liquid.",
             choices={space: f"{space} | {_SPACE_ALIASES.get(space, '')}" for space in Space}),
        *SHAPE,
        text("effect", "Effect", "", '"deduct" cuts this row out of the others of its name.', choices=EFFECTS),
        Field("permeability", "Permeability", Dimension.FRACTION, "perm | μ", "For damage: 95, or 95%.", bounds=SHARE),
        shared.STOWAGE.but(note="With Solid density, it gives the permeability of a cargo."),
        Field("solid_density_t_m3", "Solid density", Dimension.DENSITY, "true density | particle density",
              "Of the cargo's own material.", bounds=CONTENTS_DENSITY),
        shared.DENSITY.but(note="Of the usual contents."),
        Field("structure_fraction", "Structure", Dimension.FRACTION,
              "structure deduction | steel deduction | steel reduction | structural allowance | deduction",
              "Share of the moulded volume that frames take from the capacity.", bounds=(0, 0.5)),
        Field("capacity_m3", "Capacity", Dimension.VOLUME,
              "volume | net volume | max volume | capacity 100% | volume 100% | full volume | grain capacity",
              "For a compartment with no box: its volume, with its centres and greatest inertia.", bounds=POSITIVE),
        shared.VCG.but(note="Of the full compartment."),
        shared.LCG.but(note="Of the full compartment."),
        shared.TCG,
        shared.INERTIA.but(note="The greatest at any level."),
        shared.FSM,
        text("free_surface", "FSM type", "free surface type | FSM basis | free surface basis",
             '"greatest" whenever it is slack; "always greatest" also when it is full or empty.',
             choices={"actual": "actual | actual level", "greatest": "greatest | max | maximum | worst",
                      "always greatest": "always greatest | always max | always maximum"}),
        length("pipe_x_m", "Sounding pipe x", "pipe x | sounding pipe | sounding point x",
               "Where its shape is sounded. With it, a Sounding on Loads is corrected for trim.", axis="x"),
        passed_over("number | frames | frame from | frame to | weight | id | location | bale capacity | volume 98%"),
    ),
    ("name", "x_aft | capacity_m3 | x_fwd | permeability | density_t_m3 | space | file"),
    named_rows=True,
)  # fmt: skip

SOUNDINGS = Layout(
    "soundings",
    (
        text("compartment", "Compartment", f"{_COMPARTMENT_NAMES} | name", "A blank cell continues the one above."),
        shared.SOUNDING.but(
            aliases=f"{shared.SOUNDING.aliases} | height | depth | h", note="Depth of the contents. Or give Ullage."
        ),
        shared.ULLAGE.but(note="Depth of the space above the contents."),
        shared.VOLUME.but(aliases=f"{shared.VOLUME.aliases} | capacity", note="Of the contents at this level."),
        shared.VCG,
        shared.LCG,
        shared.TCG,
        shared.INERTIA,
        shared.VHM,
        shared.FSM,
        shared.DENSITY,
        shared.TRIM,
        shared.WEIGHT.but(with_unit="capacity | amount | quantity"),
        passed_over(f"fill | % | % full | filling | IL | number | {shared.MOMENT_NAMES}"),
    ),
    ("sounding_m | ullage_m", "volume_m3"),
    level_keel_only=True,
)

OPENINGS = Layout(
    "openings",
    (
        text("name", "Name", "opening | description | item | point | opening name | flooding point",
             "List both sides of the ship."),
        shared.X.but(aliases=f"{shared.X.aliases} | LCG"),
        shared.Y.but(aliases=f"{shared.Y.aliases} | TCG | offset", note="Off the centreline. 5.2 P&S makes a pair.",
                     may_be_pair=True),
        shared.Z.but(aliases=f"{shared.Z.aliases} | VCG"),
        text("weathertight", "Type", "kind | closure | opening type | tightness", "Blank is unprotected.",
             choices={False: "unprotected | open | downflooding | non-weathertight | not weathertight",
                      True: "weathertight | weather tight"}),
        text("is_weathertight", "Weathertight", choices=YES_NO),
        text("from", "From", "from compartment | from space", "The compartment on one side. Blank is the outside."),
        text("to", "To", "to compartment | to space", "The compartment that it leads into."),
        passed_over("number | frame | compartment | leads to | location | size | diameter"),
    ),
    ("x", "y", "z"),
    named_rows=True,
)  # fmt: skip

_AREA = Field(
    "area_m2",
    "Area",
    Dimension.AREA,
    "A | windage area | lateral area | projected area | sail area | wind area | projected lateral area",
    "Side area above the waterline.",
    bounds=NOT_NEGATIVE,
)
_ABOVE_BASE = length(
    "above_base_m",
    "Centre above base",
    "centre | VCG | centre height | height | z centre | centre z | VCA | z",
    "Height of the area's centre.",
)
_PART = text("name", "Name", "part | item | description | element | outline", "Of this part of the profile.")
MEASURED_AT = length("areas_draft_m", "Measured at draft", "at draft | reference draft | draft")
WINDAGE_OUTLINES = Layout(
    "outlines",
    (
        _PART.but(
            label="Part", aliases=f"name | {_PART.aliases}", note="Each part is one closed outline in side view."
        ),
        shared.X,
        shared.Z,
        shared.CONDITIONS,
        passed_over("point | number"),
    ),
    ("x", "z"),
)
WINDAGE_AREAS = Layout(
    "areas",
    (_PART, _AREA, _ABOVE_BASE, shared.CONDITIONS, passed_over(f"number | x | LCG | length | {shared.MOMENT_NAMES}")),
    ("area_m2", "above_base_m"),
    named_rows=True,
)
WINDAGE_TABLE = Layout(
    "windage by draft",
    (
        *shared.TABLE_KEYS,
        _AREA,
        length("lever_m", "Lever", "windage lever | wind lever | Z | arm | centre above half draft",
               "Centre of the area above half draft."),
        _ABOVE_BASE.but(aliases="VCG | VCA | height above base"),
        length("above_waterline_m", "Centre above waterline", "height above waterline | lever above waterline"),
        passed_over("number | moment"),
    ),
    (shared.ANY_TABLE_KEY, "area_m2", "lever_m | above_base_m | above_waterline_m"),
)  # fmt: skip

DAMAGE = Layout(
    "damage cases",
    (
        text("name", "Case", "damage case | damage | name | case name", "A name for the damage."),
        text(
            "compartments",
            "Compartments",
            "flooded compartments | damaged compartments | flooded | spaces | flooded spaces | tanks",
            "The flooded compartments, separated by semicolons.",
        ),
        shared.CONDITIONS,
        passed_over("number | description"),
    ),
    ("name", "compartments"),
    named_rows=True,
)
