"""The settings that only some rules need, as the blank workbook groups them. Every other setting is for all ships."""

from stabbatch.workbook.catalogue import drafts, workboats
from stabbatch.workbook.catalogue.fields import Field


def _keys(*fields: Field) -> list[str]:
    return [each.key for each in fields]


SETTING_GROUPS: dict[str, list[str]] = {
    "For IMO weather": [
        *("windage_area_m2", "windage_lever_m", "waterline_length_m"),
        *("bilge", "bilge_keel_area_m2", "wind_pressure_pa", "roll_kg"),
    ],
    "For ice and for timber on deck": _keys(*workboats.ICE_AND_TIMBER),
    "For passengers and crowding": [
        *("service_speed_kn", "crowding_moment_tm", "passengers", "crowding_offset_m", "survival_craft_moment_tm")
    ],
    "For grain and 46 CFR": ["year_built", "service_area"],
    "For IMO container": [
        *("container_criteria", "container_form_factor", "coaming_height_m", "coaming_breadth_m", "coaming_length_m")
    ],
    "For damage": [
        *("damage_extents", "subdivision_factor", "intermediate_stages", "damaged_tanks"),
        *("residual_stability", "openings_in_range", "flooded_gm", "subdivision_rules"),
    ],
    "For longitudinal strength": ["strength_limits", "lightship_distribution"],
    "For forward draft, propeller and air draft": _keys(*drafts.LIMITS),
    "For MARPOL 27": _keys(*workboats.TANKER),
    "For tugs and anchor handlers alike": _keys(*workboats.TUG),
    "For IMO towing and IMO escort": _keys(*workboats.TOWING),
    "For IMO anchor handling": _keys(*workboats.ANCHOR_HANDLING),
    "For lifting, by IMO or a navy": ["lift_weight_t", "lift_outreach_m", *_keys(*workboats.LIFTING)],
    "For the navies' wind and turning": ["wind_speed_kn", "wind_constant", "turning_speed_kn", "turning_radius_m"],
}
