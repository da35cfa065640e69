"""The items on Vessel, and the settings that Conditions can override."""

from collections.abc import Mapping
from typing import Any

from stabbatch.model.settings import SETTING_LABELS, SETTING_UNITS, DamageExtents, DamageRule, Method, Rule
from stabbatch.workbook.catalogue import drafts, workboats
from stabbatch.workbook.catalogue.booklet import REPORT_SECTIONS
from stabbatch.workbook.catalogue.build import BUILD
from stabbatch.workbook.catalogue.fields import (
    HEEL,
    NOT_NEGATIVE,
    ORIGINS,
    POSITIVE,
    WATER_DENSITY,
    YES_NO,
    Field,
    Layout,
    angle,
    length,
    passed_over,
    text,
)
from stabbatch.workbook.catalogue.shared import CONDITION, DECK_EDGE_ANGLE, FLOODING_ANGLE, LCG, TCG, VCG
from stabbatch.workbook.catalogue.strength import SEA_STATES, STATED_STRENGTH
from stabbatch.workbook.catalogue.subdivision import SUBDIVISION_ITEMS, SUBDIVISION_RULES
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import alternatives, fold

SHIP_SIZE = (0.01, 600.0)

_RULE_ALIASES = {
    Rule.IMO_GENERAL: "IMO | general | IS Code | 2008 IS Code | IMO general criteria | IS Code general | IMO intact",
    Rule.IMO_WEATHER: "weather | weather criterion | IMO weather criterion | severe wind and rolling",
    Rule.GRAIN: "Grain Code | IMO grain | International Grain Code",
    Rule.IMO_PASSENGER: "passenger",
    Rule.IMO_TIMBER: "timber | timber deck cargo",
    Rule.IMO_FISHING: "fishing | fishing vessel",
    Rule.IMO_PONTOON: "pontoon",
    Rule.IMO_SUPPLY: "supply | offshore supply | OSV",
    Rule.IMO_WIDE_HULL: "wide hull",
    Rule.IMO_CONTAINER: "container | containership",
    **workboats.RULE_ALIASES,
    Rule.US_NAVY_TURNING: "US Navy turn",
    Rule.CFR_170_170: "CFR 170.170 | 170.170",
    Rule.CFR_170_173: "CFR 170.173 | 170.173",
}
_RULES: Mapping[Any, str] = {
    **{(rule,): f"{rule} | {_RULE_ALIASES.get(rule, '')}" for rule in Rule},
    (Rule.US_NAVY_WIND, Rule.US_NAVY_TURNING): "US Navy",
    (Rule.UK_NAVY_GENERAL, Rule.UK_NAVY_WIND): "UK Navy",
    (Rule.GERMAN_NAVY_WIND, Rule.GERMAN_NAVY_TURNING): "German Navy",
    (Rule.CFR_170_170, Rule.CFR_170_173): "46 CFR",
    (): "none",
}
_DAMAGE_RULES: Mapping[Any, str] = {
    (DamageRule.MARPOL,): "MARPOL | MARPOL Annex I",
    (DamageRule.LOAD_LINES,): "Load Lines | Load Line | ICLL",
    (DamageRule.SOLAS_90,): "SOLAS 90 | SOLAS 1990",
    (DamageRule.IBC,): "IBC | IBC Code",
    (): "none",
}
_DAMAGE_EXTENTS: Mapping[Any, str] = {
    (DamageExtents.MARPOL,): _DAMAGE_RULES[DamageRule.MARPOL,],
    (DamageExtents.IBC_1,): "IBC type 1 | IBC 1 | IBC Code type 1",
    (DamageExtents.IBC_2,): "IBC type 2 | IBC 2 | IBC Code type 2",
    (DamageExtents.IBC_3,): "IBC type 3 | IBC 3 | IBC Code type 3",
    (DamageExtents.LOAD_LINES,): "Load Lines | Load Line | ICLL | Load Lines type A | Load Lines B-60",
    (DamageExtents.LOAD_LINES_B_100,): "Load Lines B-100 | B-100",
    (DamageExtents.SOLAS_90,): _DAMAGE_RULES[DamageRule.SOLAS_90,],
    (): "none",
}


def _setting(key: str, aliases: str, note: str, **more: Any) -> Field:
    unit = fold(SETTING_UNITS[key])
    plain = Dimension.TEXT if "choices" in more else Dimension.NUMBER
    dimension = next((each for each in Dimension if fold(each.value) == unit), plain)
    return Field(key, SETTING_LABELS[key], dimension, aliases, note, **{"bounds": POSITIVE, **more})


def _one_of(*options: str) -> Mapping[Any, str]:
    return {alternatives(names)[0]: names for names in options}


_CONSENT = {"yes": YES_NO[True], "no": YES_NO[False]}

SETTINGS = (
    _setting(
        "water_density_t_m3",
        "density | SG | specific gravity | relative density | water SG | seawater density | sea water density"
        " | salt water density | dock water density",
        "The water the ship floats in. Blank is sea water, 1.025.",
        choices={1.025: "sea water | salt water | seawater | SW", 1.0: "fresh water | FW"},
        bounds=WATER_DENSITY,
    ),
    _setting(
        "rules",
        "criteria | intact rules | stability rules | rule set | stability criteria | intact criteria",
        "One or several, separated by semicolons. Blank: IMO general, and weather, grain and limits where their"
        " data is there.",
        choices=_RULES,
        is_list=True,
    ),
    _setting(
        "damage_rules",
        "damage criteria",
        "One or several, separated by semicolons.",
        choices=_DAMAGE_RULES,
        is_list=True,
    ),
    _setting(
        "damage_extents",
        "extents of damage | extent of damage",
        "Finds the damage cases from a rule's extents. One or several, separated by semicolons.",
        choices=_DAMAGE_EXTENTS,
        is_list=True,
    ),
    _setting(
        "subdivision_rules",
        "subdivision rule | subdivision index",
        "With the Subdivision sheet. On Conditions, none spares a condition the limit line.",
        choices=SUBDIVISION_RULES,
    ),
    _setting("subdivision_factor", "subdivision factor", "For the extents of SOLAS 90.", bounds=(0.1, 1)),
    _setting(
        "intermediate_stages",
        "stages of flooding",
        "How many are judged. Blank is 5, and none under Load Lines.",
        bounds=(0, 10),
    ),
    _setting(
        "damaged_tanks",
        "",
        "MARPOL and Load Lines. Blank: the worse of dry and flooded.",
        choices=_one_of("worse | worst", "flooded"),
    ),
    _setting(
        "residual_stability",
        "",
        "Load Lines: when range, GZ and area are asked. Blank is always.",
        choices=_one_of("always", "deck immersed"),
    ),
    _setting(
        "openings_in_range",
        "",
        "Load Lines: the flag may accept unprotected openings within the range. Blank: they end it.",
        choices=_one_of("end it", "accepted"),
    ),
    _setting(
        "flooded_gm",
        "",
        "SOLAS 90: when GM of 0.05 m is asked. Blank is always.",
        choices=_one_of("always", "symmetrical | symmetric"),
    ),
    _setting(
        "method",
        "method | curve source | GZ method",
        "Blank: the first of these that the workbook has.",
        choices={
            Method.KN_TABLE: "KN table | KN | cross curves",
            Method.GZ_TABLE: "GZ table | GZ",
            Method.HULL: "hull | offsets | STL",
            Method.WALL_SIDED: "wall-sided | wall-sided formula",
        },
    ),
    _setting("km_m", "KMT | TKM", "For a ship with no hull or hydrostatic table."),
    _setting("kb_m", "VCB", "With KM, for the wall-sided formula."),
    _setting("bm_m", "BMT", "With KM, for the wall-sided formula."),
    _setting("draft_m", "", "For a ship with no hull or hydrostatic table."),
    _setting("block_coefficient", "CB", "For a ship with no hull or hydrostatic table.", bounds=(0.05, 1)),
    _setting("deck_edge_deg", DECK_EDGE_ANGLE.aliases, DECK_EDGE_ANGLE.note, bounds=HEEL),
    _setting("flooding_deg", FLOODING_ANGLE.aliases, FLOODING_ANGLE.note, bounds=HEEL),
    _setting(
        "dynamic_stability_deg",
        "dynamical stability angle",
        'An angle, or "deck edge".',
        bounds=HEEL,
        choices=_one_of("deck edge | deck edge angle | deck immersion"),
    ),
    _setting(
        "free_surface_method",
        "FSM method | free surface",
        "A constant moment, or the liquid's real shift at each heel.",
        choices=_one_of("constant | constant moment | inertia", "shift | real shift | shifting | shifting moment"),
    ),
    _setting(
        "consumables_free_surface",
        "consumables FSM",
        "The moment at the actual level, or the tank's greatest.",
        choices=_one_of("actual", "greatest | worst"),
    ),
    _setting(
        "ballast_free_surface",
        "ballast FSM",
        "For slack ballast tanks. Blank is actual.",
        choices=_one_of("actual", "greatest | worst | max | maximum"),
    ),
    _setting(
        "windage_area_m2",
        "lateral area | sail area | wind area | projected lateral area | lateral windage area | windage",
        "Side area above the waterline.",
    ),
    _setting("windage_lever_m", "wind lever | Z | windage arm", "Centre of the side area above half draft (Z)."),
    _setting("waterline_length_m", "Lwl | length on waterline", "For the weather criterion.", bounds=SHIP_SIZE),
    _setting(
        "bilge",
        "bilge type | bilge form | bilge shape | bilges",
        "For the weather criterion.",
        choices=_one_of("round | rounded | round bilge", "sharp | hard chine | chine | sharp bilge | sharp bilges"),
    ),
    _setting("bilge_keel_area_m2", "Ak | bilge keels area", "Bilge keels and bar keel together.", bounds=NOT_NEGATIVE),
    _setting("wind_pressure_pa", "", "For the IMO weather criterion, where the flag allows less.", bounds=(20, 5000)),
    _setting("wind_speed_kn", "wind velocity", "For the navy wind criteria.", bounds=(1, 250)),
    _setting("wind_constant", "", "For the navy wind criteria, in kgf/m² per kn².", bounds=(0.01, 0.05)),
    _setting("service_speed_kn", "speed | design speed | ship speed", "For turning criteria.", bounds=(0, 100)),
    _setting("turning_speed_kn", "turn speed", "Speed in the turn.", bounds=(0, 100)),
    _setting("turning_radius_m", "turn radius", "For the navy turning criteria."),
    _setting(
        "crowding_moment_tm",
        "passenger crowding moment | passenger heeling moment",
        "Or give Passengers and Crowding offset.",
        bounds=NOT_NEGATIVE,
    ),
    _setting("passengers", "number of passengers | persons | pax", "How many crowd to one side.", bounds=NOT_NEGATIVE),
    _setting("crowding_offset_m", "crowding lever", "Their distance from the centreline.", bounds=NOT_NEGATIVE),
    _setting("survival_craft_moment_tm", "lifeboat moment", "For SOLAS damage rules.", bounds=NOT_NEGATIVE),
    _setting("lift_weight_t", "hook load | lifted weight", "It must also be a load, at the boom head's height."),
    _setting("lift_outreach_m", "outreach", "From the centreline.", bounds=NOT_NEGATIVE),
    _setting(
        "service_area",
        "waters | route",
        "For 46 CFR.",
        choices=_one_of("ocean | exposed | oceans", "partially protected | partly protected", "protected"),
    ),
    _setting("container_form_factor", "form factor", "C of the containership criteria. Blank: worked out."),
    _setting("coaming_height_m", "hatch coaming mean height", "For C: the mean, within L/4 of midship."),
    _setting("coaming_breadth_m", "hatch coaming width", "For C: the mean, within L/4 of midship."),
    _setting("coaming_length_m", "hatch coaming total length", "For C: in all, within L/4 of midship."),
    _setting(
        "container_criteria",
        "",
        "Alone, where the flag takes them in place of IMO general. Blank is with general.",
        choices=_one_of("with general", "alone | in place of general"),
    ),
    _setting(
        "roll_kg",
        "",
        "The KG in OG of the weather criterion. Blank is solid.",
        choices=_one_of("solid", "corrected | fluid"),
    ),
    _setting(
        "check_tolerance",
        "",
        "Which of two tolerances counts in the independent check. Blank is the lesser.",
        choices=_one_of("lesser | smaller", "greater | larger"),
    ),
    _setting("accepted_trim_m", "", "The ship's tables are accepted up to this trim, by the head or by the stern."),
    _setting("accept_no_loads", "", "Yes, where a condition with no loads is meant.", choices=_CONSENT),
    _setting("accept_deck_awash", "", "Yes, where the deck edge is meant to be under water at rest.", choices=_CONSENT),
    _setting(
        "accept_lightship", "", "Yes, to keep it although the inclining test finds a higher KG.", choices=_CONSENT
    ),
    _setting("year_built", "built | year of build | year of construction", "For the Grain Code.", bounds=(1800, 2200)),
    _setting(
        "strength_limits",
        "strength state | strength condition",
        "Which rows of the Strength sheet apply. Blank is sea.",
        choices=SEA_STATES,
    ),
    _setting(
        "lightship_distribution",
        "",
        "Accepts an estimated distribution for strength, where there is no Lightship sheet.",
        choices=_one_of("standard | estimate | estimated"),
    ),
    drafts.LOAD_LINE,
    *drafts.LIMITS,
    *workboats.SETTINGS,
)


def _lightship(field: Field, note: str) -> Field:
    names = " | ".join(f"{ship} {name}" for name in field.names for ship in ("lightship", "LS", "light"))
    return field.but(key=f"lightship_{field.key}", label=f"Lightship {field.label}", aliases=names, note=note)


PARTICULARS = (
    text("name", "Name", "ship | vessel | ship name | vessel name | ship's name", "Printed on every page."),
    length("lpp_m", "Lpp", "LBP | length between perpendiculars | length BP | length PP | length | L",
           "Length between perpendiculars.", bounds=SHIP_SIZE),
    length("load_line_length_m", "Load line length", "LLL | freeboard length | length for load lines",
           "L of the Load Lines Convention. Blank: from the hull, or else Lpp.", bounds=SHIP_SIZE),
    length("breadth_m", "Breadth", "B | beam", "Moulded.", bounds=SHIP_SIZE),
    length("depth_m", "Depth", "D | depth to main deck | depth to upper deck", "Moulded, at side.", bounds=SHIP_SIZE),
    Field("lightship_weight_t", "Lightship weight", Dimension.MASS,
          "lightship | lightship displacement | light displacement | LS weight", "Added to every condition.",
          bounds=POSITIVE),
    _lightship(VCG, "Above base."),
    _lightship(LCG, "Give it if the loads have an LCG."),
    _lightship(TCG, "Blank is the centreline."),
    length("summer_draft_m", "Summer draft",
           "summer load draft | summer load line draft | load line draft | max draft | summer draft extreme"
           " | summer load draft extreme",
           "Every condition is checked against it.", bounds=SHIP_SIZE),
    Field("summer_displacement_t", "Summer displacement", Dimension.MASS, "summer load displacement | max displacement",
          "Or give the summer draft.", bounds=POSITIVE),
    length("bulkhead_deck_m", "Bulkhead deck height", "bulkhead deck | depth to bulkhead deck",
           "At side, where it is below the hull's deck.", bounds=SHIP_SIZE),
)  # fmt: skip

HULL = (
    text("hull", "Hull", "hull file | STL | STL file | hull form | geometry",
         '"box", or the name of an STL or OBJ file in this folder. Blank for offsets or tables.'),
    text("hull_units", "Hull units", "STL units", "The unit of every mesh file. Blank is m."),
    text("hull_origin", "Hull origin", "STL origin", "Where a mesh file's x is 0, if not as below.", choices=ORIGINS),
    length("station_spacing_m", "Station spacing", "station interval | spacing | distance between stations",
           "For offsets by station number.", bounds=SHIP_SIZE),
    text("station_zero", "Station 0", "station zero", "Where station 0 lies. Blank is AP.", choices=ORIGINS),
    length("frame_spacing_m", "Frame spacing", "", "If there is no Frames sheet; frame 0 is at AP.", bounds=SHIP_SIZE),
    length("waterline_spacing_m", "Waterline spacing", "waterline interval",
           "For offsets whose waterlines are numbered: WL 1, WL 2.", bounds=SHIP_SIZE),
    text("interpolation", "Offsets interpolation", "interpolation", "Blank is smooth.",
         choices=_one_of("smooth | spline | faired", "linear | straight")),
)  # fmt: skip

CONVENTIONS = (
    text("origin", "Longitudinal origin", "origin | x origin | LCG origin | longitudinal datum",
         "Where every x, LCG, LCB and LCF is 0. Blank is AP.", choices=ORIGINS),
    text("x_sign", "x positive", "longitudinal positive | LCG positive | x direction | x positive direction",
         "Blank is forward.", choices={1: "forward | to bow", -1: "aft | to stern | astern"}),
    text("y_sign", "y positive", "transverse positive | TCG positive | y direction | y positive direction",
         "Blank is starboard.",
         choices={1: "starboard | stbd | S | SB | to starboard", -1: "port | P | PS | to port"}),
    text("trim_sign", "Trim positive", "trim sign | trim convention", "Blank is by the stern.",
         choices={1: "by the stern | stern | aft", -1: "by the head | head | by the bow | bow | forward"}),
    text("units", "Units", "unit system", 'For headings that name none, such as "ft; LT". Blank is metres and tonnes.'),
    Field("table_density_t_m3", "Table density", Dimension.DENSITY, "hydrostatics density",
          "The water that the ship's own tables are for.", choices=SETTINGS[0].choices, bounds=WATER_DENSITY),
    length("assumed_kg_m", "Assumed KG", "assumed VCG | pole height | cross curves KG",
           "The KG of the KN sheet, when it holds cross curves of GZ."),
)  # fmt: skip

REPORT = (
    length("report_drafts_m", "Report drafts", "", "A list, such as 2; 3; 4.5", bounds=POSITIVE, is_list=True),
    length("report_trims_m", "Report trims", "", "A list, for hydrostatics and limits.", axis="trim", is_list=True),
    Field("report_displacements_t", "Report displacements", Dimension.MASS, "", "A list, for the cross curves.",
          bounds=POSITIVE, is_list=True),
    angle("report_angles_deg", "Report angles", "report heels | report heel angles", "A list.", is_list=True),
    text("damage_in_limits", "Damage in limits", "", "No, to leave damage out of the limiting curves. Blank is yes.",
         choices=YES_NO),
    REPORT_SECTIONS,
    text("logo", "Logo", "logo file", "A PNG, JPEG or SVG file in this folder."),
    text("paper", "Paper", "paper size | page size", "Blank is A4.", choices=_one_of("A4", "Letter | US Letter")),
)  # fmt: skip

TITLE_BLOCK = (
    text("imo_number", "IMO number", "IMO"),
    text("flag", "Flag", "flag state"),
    text("class_society", "Class society", "class | classification | classification society"),
    text("ship_type", "Ship type", "type | vessel type"),
    text("owner", "Owner", "owners | client"),
    text("yard", "Yard", "shipyard | builder"),
    text("office", "Office", "design office | designer | company"),
    text("document_number", "Document number", "document | doc number | report number"),
    text("revision", "Revision", "rev"),
    text("prepared_by", "Prepared by", "prepared | author"),
    text("checked_by", "Checked by", "checked"),
    text("approved_by", "Approved by", "approved"),
)

DESIGN_DRAFT = length("design_draft_m", "Design draft", "draft | T | DWL")
_UNUSED = passed_over(
    "LOA | length overall | length over all | gross tonnage | net tonnage | GT | NT | call sign | port of registry"
    " | official number | yard number | hull number | date | project | deadweight | scantling draft | main engine"
    " | power | crew | MMSI | camber | rise of floor | bilge radius | breadth extreme"
)

VESSEL_SECTIONS = {
    "Particulars": PARTICULARS,
    "Hull": (*HULL, *BUILD),
    "Other load lines": drafts.LOAD_LINES,
    "Axes and tables": CONVENTIONS,
    "Settings": SETTINGS,
    "Subdivision index": SUBDIVISION_ITEMS,
    "Report": REPORT,
    "Title block": TITLE_BLOCK,
}
VESSEL = Layout(
    "particulars", (*(each for section in VESSEL_SECTIONS.values() for each in section), DESIGN_DRAFT, _UNUSED), ()
)
CONDITION_SETTINGS = Layout("settings", SETTINGS, ())


def _booklet(key: str, names: str, dimension: Dimension, **more: Any) -> Field:
    label, *aliases = [f"{word} {name}" for word in ("Booklet", "stated") for name in alternatives(names)]
    return Field(f"stated_{key}", label, dimension, " | ".join(aliases), "The booklet's figure, to compare.", **more)


STATED = (
    _booklet("displacement_t", "displacement", Dimension.MASS),
    _booklet("draft_aft_m", "draft aft | draft AP", Dimension.LENGTH),
    _booklet("draft_mid_m", "draft mid | mean draft | draft", Dimension.LENGTH),
    _booklet("draft_fwd_m", "draft fwd | draft FP", Dimension.LENGTH),
    _booklet("gm_m", "GM | GMT | GM corrected | GM fluid", Dimension.LENGTH),
    _booklet("free_surface_correction_m", "free surface correction | FSC", Dimension.LENGTH),
    _booklet("list_deg", "list | heel", Dimension.ANGLE, axis="y"),
    _booklet("flooding_deg", "flooding angle", Dimension.ANGLE),
    _booklet("area_0_30_m_rad", "area 0-30", Dimension.LEVER_AREA),
    _booklet("area_0_40_m_rad", "area 0-40", Dimension.LEVER_AREA),
    _booklet("area_30_40_m_rad", "area 30-40", Dimension.LEVER_AREA),
    *STATED_STRENGTH,
)
STATED_GZ = _booklet("gz", "GZ #", Dimension.LENGTH, counts=Dimension.ANGLE)

CONDITION_LIST = Layout(
    "conditions",
    (
        CONDITION.but(aliases=f"{CONDITION.aliases} | name", note="As on Loads. A filled cell overrides Vessel."),
        *(each.but(aliases="draft") if each.key == "draft_m" else each for each in SETTINGS),
        *STATED,
        STATED_GZ,
        passed_over("description | number"),
    ),
    ("condition",),
    named_rows=True,
)
