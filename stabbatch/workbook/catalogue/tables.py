"""The headings of the ship's own tables."""

from stabbatch.workbook.catalogue.fields import NOT_NEGATIVE, POSITIVE, Field, Layout, angle, length, passed_over
from stabbatch.workbook.catalogue.shared import ANY_TABLE_KEY, DECK_EDGE_ANGLE, FLOODING_ANGLE, TABLE_KEYS
from stabbatch.workbook.units import Dimension

HYDROSTATIC_VALUES = (
    length(
        "km_m",
        "KM",
        "KMT | TKM | KM T | transverse KM | transverse metacentre | transverse metacenter | ZM",
        "Transverse metacentre above base.",
        bounds=NOT_NEGATIVE,
    ),
    length("kb_m", "KB", "VCB | ZB | vertical centre of buoyancy", "Centre of buoyancy above base."),
    length("lcb_m", "LCB", "XB | longitudinal centre of buoyancy", "Needed for trim, with MCT and LCF.", axis="x"),
    length("lcf_m", "LCF", "XF | LCA | centre of flotation | longitudinal centre of flotation", "Centre of flotation.",
           axis="x"),
    length("kml_m", "KML", "LKM | KM L | longitudinal KM | longitudinal metacentre", "Optional.", bounds=NOT_NEGATIVE),
    Field("tpc_t_per_cm", "TPC", Dimension.IMMERSION, "TPcm | TP 1 cm | immersion | tonnes per cm | immersion TPC",
          "Tonnes per centimetre of immersion.", implied_units={"TPI": "LT/in"}, bounds=NOT_NEGATIVE),
    Field("mct_tm_per_cm", "MCT", Dimension.TRIMMING,
          "MCT 1 cm | MCT cm | MT 1 cm | moment to trim | moment to change trim | moment to trim 1 cm"
          " | moment to change trim 1 cm | trim moment",
          "Moment to change trim one centimetre.",
          implied_units=dict.fromkeys(("MT1", "MTI", "MCTI"), "ft.LT/in"), with_unit="MCT 1", bounds=NOT_NEGATIVE),
)  # fmt: skip

HYDROSTATICS = Layout(
    "hydrostatics",
    (
        *TABLE_KEYS,
        *HYDROSTATIC_VALUES,
        FLOODING_ANGLE,
        DECK_EDGE_ANGLE,
        length("bm_m", "BM", "BMT | TBM | transverse BM", bounds=NOT_NEGATIVE),
        passed_over(
            "BML | CB | CP | CM | CW | CWP | CWL | CVP | WPA | AW | AWP | waterplane area | WSA | wetted surface"
            " | wetted area | wetted surface area | IT | IL | TCB | TCF | LWL | BWL | WL length | deadweight | GM | GMT"
            " | GML | midship area | AM | block coefficient | prismatic coefficient | midship coefficient"
            " | waterplane coefficient | draft extreme | draft ext | draft aft | draft fwd | draft AP | draft FP"
            " | draft LCF | keel draft | number | heel | KG | waterpl area | beam WL"
        ),
    ),
    ("displacement_t | whole_displacement_t | volume_m3", "draft_m | km_m"),
    lenient=True,
)

KG = length("kg_m", "KG", "VCG | assumed KG | assumed VCG | pole height", "The KG that this row's levers are for.")
HEEL_NAMES = "heel | angle | heel angle | inclination | φ | θ | phi | theta"
_LEVER_NAMES = "KN | GZ | lever | righting lever | righting arm | KN sin | LK | SZ"
LEVERS = length(
    "levers",
    "#",
    "KN # | GZ # | heel # | angle # | heel angle # | φ # | θ # | KN heel # | KN φ # | KN θ #",
    "Type each heel angle in degrees here, and the levers in metres below it. Add columns as needed.",
    counts=Dimension.ANGLE,
)
_BESIDE_LEVERS = passed_over("LCG | TCG | LCB | KM | KMT | deadweight | number")
LEVER_TABLE = Layout(
    "levers",
    (*TABLE_KEYS, KG, LEVERS, FLOODING_ANGLE, DECK_EDGE_ANGLE, _BESIDE_LEVERS),
    (ANY_TABLE_KEY,),
    across="levers",
    corner=f"{HEEL_NAMES} | {_LEVER_NAMES} | cross curves | values",
)
LEVER_LIST = Layout(
    "levers",
    (
        *TABLE_KEYS,
        KG,
        angle("heel", "Heel", HEEL_NAMES, bounds=(-180, 180)),
        length("lever", "KN", _LEVER_NAMES),
        _BESIDE_LEVERS,
    ),
    ("heel", "lever"),
)

ANGLES = Layout(
    "angles",
    (*TABLE_KEYS, FLOODING_ANGLE, DECK_EDGE_ANGLE, passed_over("opening | number")),
    (ANY_TABLE_KEY, "flooding_deg | deck_edge_deg"),
)

LIMIT_VALUES = (
    length(
        "max_kg_m",
        "Max KG",
        "max VCG | allowable KG | allowable VCG | max allowable KG | max allowable VCG | KG limit | KGmax | VCGmax",
        "Corrected for free surface. One of the three limits is enough.",
        bounds=POSITIVE,
    ),
    length(
        "min_gm_m",
        "Min GM",
        "required GM | min required GM | allowable GM | min allowable GM | GM limit | GMmin | GM req",
        "Corrected for free surface.",
        bounds=NOT_NEGATIVE,
    ),
    Field(
        "max_deadweight_moment_tm",
        "Max deadweight moment",
        Dimension.MOMENT,
        "deadweight moment | allowable deadweight moment | max allowable deadweight moment",
        "About the base, with free-surface moments.",
    ),
)
LIMITS = Layout(
    "limits",
    (*TABLE_KEYS, *LIMIT_VALUES, passed_over("governing | criterion | governing criterion | KM | deadweight | number")),
    (ANY_TABLE_KEY, "max_kg_m | min_gm_m | max_deadweight_moment_tm"),
)
