"""The headings of loads, criteria, the inclining test and the Names sheet."""

from stabbatch.model.loading import Quantity
from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    YES_NO,
    Field,
    Layout,
    angle,
    length,
    passed_over,
    text,
)
from stabbatch.workbook.units import Dimension

_ITEM = text("name", "Item", "name | description | item name | load | load item | weight item | designation")
_CENTRES = (shared.VCG, shared.LCG, shared.TCG)
_MOVE_NOTE = (
    "Moves a weight that is already on board to here. For a hung weight, the crane head. The row adds no weight."
)
DESTINATIONS = tuple(
    centre.but(key=f"to_{centre.key}", label=f"To {centre.label}", aliases=f"new {centre.label}", note=_MOVE_NOTE)
    for centre in _CENTRES
)
AMOUNTS = (
    Field(
        "fill",
        "Fill",
        Dimension.FRACTION,
        "filling | % full | full | % | % fill | filled | fill level | filling ratio | % filled",
        "Of the compartment: 60, or 60%. Or give one of Volume, Sounding, Ullage and Weight.",
        with_unit="quantity | level",
        bounds=NOT_NEGATIVE,
        choices={1.0: "full | pressed up", 0.0: "empty"},
    ),
    shared.VOLUME.but(note="In the compartment.", with_unit="quantity | amount"),
    shared.SOUNDING.but(note="In the compartment."),
    shared.ULLAGE.but(note="In the compartment."),
)
# Never used, but each is held against its row's weight and centres.
MOMENTS = Field("moment", "Moment", aliases=shared.MOMENT_NAMES, is_passed_over=True)
LOADS = Layout(
    "loads",
    (
        shared.CONDITION.but(note='The loading condition. A blank cell continues the one above; "All" is every one.'),
        _ITEM.but(note="The load's name. The lightship belongs on Vessel."),
        shared.WEIGHT.but(note="Negative for a weight that is discharged."),
        *(each.but(aliases=f"{each.aliases} | from {each.label}", is_unsafe_to_miss=each.axis == "y")
          for each in _CENTRES),
        shared.FSM.but(is_unsafe_to_miss=True),
        text("compartment", "Compartment", "tank | hold | space | tank name", "As on Compartments or Soundings."),
        *AMOUNTS,
        shared.DENSITY,
        shared.INERTIA.but(note="Instead of FSM. It is multiplied by Density.", is_unsafe_to_miss=True),
        shared.VHM,
        shared.STOWAGE,
        Field("grain_factor", "Grain factor", Dimension.NUMBER, "VHM factor | shift factor",
              "1.06 or 1.12, or 1 where the VHM already includes it.", bounds=(1, 1.5)),
        *DESTINATIONS,
        length("x_aft_m", "x aft", "aft end | x from | aft limit | x min",
               "For strength: the load is spread from here to x fwd. With no LCG, that is the middle.", axis="x"),
        length("x_fwd_m", "x fwd", "fwd end | x to | fwd limit | x max", "The forward end of the load.", axis="x"),
        text("group", "Group", "category | section | type", "A heading for the report's weight table."),
        Field("quantity", "Quantity", Dimension.NUMBER, "qty | count | pieces | pcs"),
        Field("unit_weight_t", "Unit weight", Dimension.MASS, "weight each"),
        passed_over("number | item number | frames | id | ref | capacity | unit volume | FSM type | contents"
                    " | location"),
        MOMENTS,
    ),
    ("weight_t | fill | volume_m3 | sounding_m | ullage_m | unit_weight_t", "vcg_m | compartment | fill | lcg_m"),
    named_rows=True,
)  # fmt: skip

_QUANTITY_ALIASES = {
    Quantity.AREA: "area under GZ | GZ area",
    Quantity.GZ: "GZ at angle | righting lever",
    Quantity.GZ_MAX: "GZmax | peak GZ",
    Quantity.GZ_MAX_ANGLE: "angle of GZmax | angle of peak GZ",
    Quantity.VANISHING_ANGLE: "angle of vanishing stability | AVS",
    Quantity.DECK_EDGE_ANGLE: "deck immersion angle",
    Quantity.RANGE: "range of stability",
    Quantity.GM: "GM0 | initial GM",
    Quantity.HEEL: "heel | heel angle",
    Quantity.RESIDUAL_AREA: "reserve area",
    Quantity.AREA_RATIO: "ratio of areas",
    Quantity.GZ_RATIO: "GZ at crossing over greatest GZ",
}
CRITERIA = Layout(
    "criteria",
    (
        text("name", "Criterion", "name | id | criteria",
             "A name for your own criterion, or the id of a built-in one, such as imo.gm, to change its limit."),
        text("quantity", "Quantity", "type | measure", "What your own criterion measures. Blank to change a limit.",
             choices={each: f"{each} | {_QUANTITY_ALIASES.get(each, '')}" for each in Quantity}),
        Field("limit", "Limit", Dimension.NUMBER, "required | value | new limit | required value",
              "In m, m.rad or degrees, as the quantity is."),
        angle("from_deg", "From", "from angle | angle", "Where an area starts, or the angle of a GZ."),
        angle("to_deg", "To", "to angle", "Where an area ends."),
        Field("moment_tm", "Moment", Dimension.MOMENT, "heeling moment", "Of the heeling arm.", bounds=POSITIVE),
        text("arm", "Arm", "heeling arm | arm shape", "How the heeling arm varies with heel.",
             choices={"constant": "constant", "cos": "cos | cosine", "cos2": "cos2 | cos squared"}),
        angle("roll_deg", "Roll", "roll angle", "For a residual area ratio: back from the crossing."),
        shared.CONDITIONS,
        passed_over("number | description | clause | reference"),
    ),
    ("name", "limit"),
    named_rows=True,
)  # fmt: skip

PENDULUM = length(
    "pendulum",
    "Pendulum # length",
    "pendulum length | pendulum # | pendulum",
    "One for each pendulum.",
    counts=Dimension.NUMBER,
    bounds=(0.2, 40),
)
INCLINING_PARTICULARS = Layout(
    "inclining test",
    (
        length("draft_aft_m", "Draft aft", "draft AP | Ta", "At the aft perpendicular."),
        length("draft_fwd_m", "Draft fwd", "draft FP | Tf", "At the forward perpendicular."),
        length("draft_mid_m", "Draft mid", "mean draft | draft | Tm", "Optional."),
        shared.DENSITY.but(key="water_density_t_m3", label="Water density", aliases="density | SG", note="Measured."),
        shared.DISPLACEMENT.but(note="Optional: in place of that from the drafts.", with_unit=""),
        length("km_m", "KM", "KMT", "Optional: in place of that from the drafts.", bounds=POSITIVE),
        shared.FSM.but(note="Of slack tanks during the test."),
        length("lightship_vcg_m", "Lightship VCG", "lightship KG", "For a survey with no shifts. Blank is Vessel's."),
        PENDULUM,
        passed_over("date | place | weather | wind | surveyor | ship | name"),
    ),
    (),
)
DEFLECTION = length(
    "deflection",
    "Deflection #",
    "deflection | pendulum # | pendulum deflection # | reading # | reading",
    "From the first zero, positive the same way as y.",
    counts=Dimension.NUMBER,
    axis="y",
    shown_unit="mm",
)
SHIFTS = Layout(
    "weight shifts",
    (
        text("name", "Shift", "movement | move | number | shift number | name | step", "A number or name."),
        shared.WEIGHT.but(note="The weight that was moved.", bounds=NOT_NEGATIVE),
        length("distance_m", "Distance", "shift distance | distance moved | lever | arm",
               "Of this movement alone, positive the same way as y.", axis="y", with_unit="shift"),
        DEFLECTION,
        text("used", "Use", "used | include", '"no" keeps these readings out of the fit.', choices=YES_NO),
        passed_over("moment | heeling moment | total moment | tan | tangent | heel | angle"),
    ),
    ("weight_t", "distance_m", "deflection"),
    named_rows=True,
)  # fmt: skip
SURVEY_ITEMS = Layout(
    "items on and off",
    (
        _ITEM.but(note="What differs between the ship as tested and the lightship."),
        shared.WEIGHT.but(note="Without Action, a negative weight comes off."),
        *_CENTRES,
        text("action", "Action", "on/off | add/remove", "off: on board at the test. on: still to be fitted.",
             choices={1: "on | add | to add | missing | to go on", -1: "off | remove | deduct | to remove | surplus"}),
        passed_over(f"number | {shared.MOMENT_NAMES}"),
    ),
    ("weight_t", "vcg_m"),
    named_rows=True,
)  # fmt: skip

NAMES = Layout(
    "names",
    (
        text(
            "word",
            "Your word",
            "word | our word | name | your name | our name | office word | alias | from",
            "Your office's word for a sheet, heading, item or value. Or cells: Offsets!G13, Loads!7:9.",
        ),
        text(
            "meaning",
            "Means",
            "meaning | stabbatch | stabbatch word | stabbatch name | standard name | standard | to",
            'The word in the manual, "ignore" to pass it over, or "correct" for a flagged cell that is right.',
        ),
        passed_over("number"),
    ),
    ("word", "meaning"),
    named_rows=True,
)
