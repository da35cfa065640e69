"""Fields that several sheets have."""

from stabbatch.workbook.catalogue.fields import (
    CONTENTS_DENSITY,
    NOT_NEGATIVE,
    STOWAGE_FACTOR,
    Field,
    angle,
    length,
    text,
)
from stabbatch.workbook.units import Dimension

TRIM = length("trim_m", "Trim", "", "Leave out for level keel. Vessel says which way is positive.", axis="trim")
DRAFT = length(
    "draft_m",
    "Draft",
    "T | d | Tm | dm | mean draft | draft mid | mean draft mid | T mid | T mean",
    "Moulded draft at midship.",
    bounds=(-30, 60),
)
DISPLACEMENT = Field(
    "displacement_t",
    "Displacement",
    Dimension.MASS,
    "Δ | displ | disp | weight displacement | DISM",
    "Weight of the ship with all that is on board.",
    with_unit="weight | W | D",
    bounds=NOT_NEGATIVE,
)
WHOLE_DISPLACEMENT = DISPLACEMENT.but(
    key="whole_displacement_t",
    label="Displacement total",
    aliases="displacement extreme | displacement ext | displacement full | displacement with appendages",
    with_unit="",
)
DISPLACED_VOLUME = Field(
    "volume_m3",
    "Volume",
    Dimension.VOLUME,
    "volume displacement | displaced volume | V | VOLM",
    with_unit="displacement",
    bounds=NOT_NEGATIVE,
)
TABLE_KEYS = (TRIM, DRAFT, DISPLACEMENT, WHOLE_DISPLACEMENT, DISPLACED_VOLUME)
ANY_TABLE_KEY = "displacement_t | draft_m | whole_displacement_t | volume_m3"

FLOODING_ANGLE = angle(
    "flooding_deg",
    "Flooding angle",
    "flooding | φf | θf | flooding point angle | progressive flooding angle | FA",
    "Heel at which the first unprotected opening goes under.",
)
DECK_EDGE_ANGLE = angle(
    "deck_edge_deg",
    "Deck edge angle",
    "deck edge | deck immersion | deck immersion angle | deck edge immersion | deck edge immersion angle | deck angle"
    " | φd | θd | DEI",
    "Heel at which the deck edge goes under.",
)

VCG = length(
    "vcg_m",
    "VCG",
    "KG | ZG | z | CGz | z cg | vertical cg | vertical centre | vertical arm | vertical lever | vert. | cg height"
    " | ZCG | V arm",
    "Height of the centre of gravity above base.",
)
LCG = length(
    "lcg_m",
    "LCG",
    "XG | x | CGx | x cg | longitudinal cg | longitudinal centre | longitudinal arm | longitudinal lever | long."
    " | XCG | L arm",
    "Centre of gravity along the ship, from the origin on Vessel.",
    axis="x",
)
TCG = length(
    "tcg_m",
    "TCG",
    "YG | y | CGy | y cg | transverse cg | transverse centre | transverse arm | transverse lever | trans."
    " | YCG | T arm",
    "Centre of gravity off the centreline: 2.5, -2.5 or 2.5 P. Blank is the centreline.",
    axis="y",
)
WEIGHT = Field("weight_t", "Weight", Dimension.MASS, "W | tonnes | total weight", with_unit="amount | quantity | load")
FSM = Field(
    "fsm_tm",
    "FSM",
    Dimension.MOMENT,
    "free surface moment | FSMT | max FSM | max free surface moment | total FSM | FRSM | ρ i",
    "Free-surface moment: the surface's inertia times the liquid's density.",
    with_unit="free surface | free surface effect | FSE | free surface correction",
    bounds=NOT_NEGATIVE,
)
INERTIA = Field(
    "inertia_m4",
    "Free surface inertia",
    Dimension.INERTIA,
    "inertia | i | IT | Ixx | Ix | FSI | transverse inertia | max inertia | max free surface inertia | max IT | max i"
    " | IMOM | TMI",
    "Transverse second moment of the liquid's surface.",
    with_unit="free surface | FSM | free surface moment | max FSM | FSMT | max free surface",
    bounds=NOT_NEGATIVE,
)
DENSITY = Field(
    "density_t_m3",
    "Density",
    Dimension.DENSITY,
    "SG | specific gravity | relative density | RD | liquid density | cargo density | sp gr | spgr",
    "Of the contents.",
    bounds=CONTENTS_DENSITY,
)
STOWAGE = Field(
    "stowage_factor_m3_t",
    "Stowage factor",
    Dimension.STOWAGE,
    "SF | stowage",
    "Volume that a tonne of the cargo takes.",
    bounds=STOWAGE_FACTOR,
)
VHM = Field(
    "vhm_m4",
    "VHM",
    Dimension.INERTIA,
    "volumetric heeling moment | volume heeling moment | grain heeling moment | grain moment | heeling moment"
    " | volumetric moment | grain shift moment | grain VHM",
    "Volumetric heeling moment of grain.",
    bounds=NOT_NEGATIVE,
)
VOLUME = Field(
    "volume_m3",
    "Volume",
    Dimension.VOLUME,
    "V | net volume | total volume | VNET",
    with_unit="capacity",
    bounds=NOT_NEGATIVE,
)
SOUNDING = length("sounding_m", "Sounding", "innage | level | sound | liquid level", bounds=NOT_NEGATIVE)
ULLAGE = length("ullage_m", "Ullage", "ull", bounds=NOT_NEGATIVE)
CONDITION = text(
    "condition",
    "Condition",
    "loading condition | load condition | load case | loadcase | loading case | case | condition name | LC | loading",
)
CONDITIONS = text(
    "conditions",
    "Conditions",
    "loading conditions | load cases | applies to",
    "The conditions it applies to, separated by semicolons. Blank is all.",
)
X = length("x", "x", "longitudinal | longitudinal position | x position", "From the origin on Vessel.", axis="x")
Y = length("y", "y", "transverse | transverse position | y position", "Off the centreline.", axis="y")
Z = length("z", "z", "height | vertical | vertical position | z position", "Above base.")

MOMENT_NAMES = (
    "moment | vertical moment | longitudinal moment | transverse moment | VCG moment | LCG moment | TCG moment"
    " | KG moment | V moment | L moment | T moment | x moment | y moment | z moment | Mx | My | Mz | VM | LM | TM"
    " | VMOM | LMOM | TMOM | weight x VCG | weight x LCG | weight x TCG | weight x KG | W x VCG | W x LCG | W x TCG"
)
