"""Settings: given on Vessel for the whole ship, and overridden on Conditions for one condition."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import StrEnum
from typing import Any, Literal

from stabbatch.model.features.drafts import LoadLine
from stabbatch.model.messages import NOWHERE, Source

SEA_WATER_T_M3 = 1.025


class Rule(StrEnum):
    IMO_GENERAL = "IMO general"
    IMO_WEATHER = "IMO weather"
    GRAIN = "Grain"
    IMO_PASSENGER = "IMO passenger"
    IMO_TIMBER = "IMO timber"
    IMO_FISHING = "IMO fishing"
    IMO_PONTOON = "IMO pontoon"
    IMO_SUPPLY = "IMO supply"
    IMO_WIDE_HULL = "IMO wide hull"
    IMO_CONTAINER = "IMO container"
    IMO_TOWING = "IMO towing"
    IMO_ESCORT = "IMO escort"
    IMO_LIFTING = "IMO lifting"
    IMO_ANCHOR_HANDLING = "IMO anchor handling"
    MARPOL_27 = "MARPOL 27"
    MARPOL_27_IN_PORT = "MARPOL 27 in port"
    US_NAVY_WIND = "US Navy wind"
    US_NAVY_TURNING = "US Navy turning"
    US_NAVY_LIFTING = "US Navy lifting"
    US_NAVY_CROWDING = "US Navy crowding"
    UK_NAVY_GENERAL = "UK Navy general"
    UK_NAVY_WIND = "UK Navy wind"
    UK_NAVY_TURNING = "UK Navy turning"
    UK_NAVY_LIFTING = "UK Navy lifting"
    UK_NAVY_CROWDING = "UK Navy crowding"
    GERMAN_NAVY_WIND = "German Navy wind"
    GERMAN_NAVY_TURNING = "German Navy turning"
    CFR_170_170 = "46 CFR 170.170"
    CFR_170_173 = "46 CFR 170.173"
    LIMITS = "Limits"


class DamageRule(StrEnum):
    MARPOL = "MARPOL"
    LOAD_LINES = "Load Lines"
    SOLAS_90 = "SOLAS 90"
    IBC = "IBC"


class DamageExtents(StrEnum):
    """A rule's sizes of damage, with its standard of where the damage may lie."""

    MARPOL = "MARPOL"
    IBC_1 = "IBC type 1"
    IBC_2 = "IBC type 2"
    IBC_3 = "IBC type 3"
    LOAD_LINES = "Load Lines"
    LOAD_LINES_B_100 = "Load Lines B-100"
    SOLAS_90 = "SOLAS 90"

    @property
    def rule(self) -> DamageRule:
        return next(rule for rule in DamageRule if self.startswith(rule))


class Method(StrEnum):
    """The source of a GZ curve, in order of rank."""

    KN_TABLE = "KN table"
    GZ_TABLE = "GZ table"
    HULL = "hull"
    WALL_SIDED = "wall-sided"


def _setting(label: str, unit: str = "") -> Any:
    return field(default=None, metadata={"label": label, "unit": unit})


@dataclass(frozen=True)
class Settings:
    """None means "not given": defaults are applied, and listed, where the value is used."""

    water_density_t_m3: float | None = _setting("Water density", "t/m³")
    rules: tuple[Rule, ...] | None = _setting("Rules")  # () is "none"
    damage_rules: tuple[DamageRule, ...] | None = _setting("Damage rules")
    damage_extents: tuple[DamageExtents, ...] | None = _setting("Damage extents")
    subdivision_factor: float | None = _setting("Factor of subdivision")
    intermediate_stages: float | None = _setting("Intermediate stages")
    damaged_tanks: Literal["worse", "flooded"] | None = _setting("Damaged tanks")
    residual_stability: Literal["always", "deck immersed"] | None = _setting("Residual stability")
    openings_in_range: Literal["end it", "accepted"] | None = _setting("Openings in range")
    flooded_gm: Literal["always", "symmetrical"] | None = _setting("Flooded GM")
    method: Method | None = _setting("GZ source")
    km_m: float | None = _setting("KM", "m")
    kb_m: float | None = _setting("KB", "m")
    bm_m: float | None = _setting("BM", "m")
    draft_m: float | None = _setting("Mean draft", "m")  # for a ship with no hull or hydrostatic table
    block_coefficient: float | None = _setting("Block coefficient")
    deck_edge_deg: float | None = _setting("Deck edge angle", "deg")
    flooding_deg: float | None = _setting("Flooding angle", "deg")
    dynamic_stability_deg: float | Literal["deck edge"] | None = _setting("Dynamic stability angle", "deg")
    free_surface_method: Literal["constant", "shift"] | None = _setting("Free surface method")
    consumables_free_surface: Literal["actual", "greatest"] | None = _setting("Consumables free surface")
    ballast_free_surface: Literal["actual", "greatest"] | None = _setting("Ballast free surface")
    windage_area_m2: float | None = _setting("Windage area", "m²")
    windage_lever_m: float | None = _setting("Windage lever", "m")  # Z: centre of the area above half draft
    waterline_length_m: float | None = _setting("Waterline length", "m")
    bilge: Literal["round", "sharp"] | None = _setting("Bilge")
    bilge_keel_area_m2: float | None = _setting("Bilge keel area", "m²")
    wind_pressure_pa: float | None = _setting("Wind pressure", "Pa")  # IMO weather criterion only
    wind_speed_kn: float | None = _setting("Wind speed", "kn")
    wind_constant: float | None = _setting("Wind constant")  # kgf/m² per kn²
    service_speed_kn: float | None = _setting("Service speed", "kn")
    turning_speed_kn: float | None = _setting("Turning speed", "kn")
    turning_radius_m: float | None = _setting("Turning radius", "m")
    crowding_moment_tm: float | None = _setting("Crowding moment", "t·m")
    passengers: float | None = _setting("Passengers")
    crowding_offset_m: float | None = _setting("Crowding offset", "m")  # from the centreline
    survival_craft_moment_tm: float | None = _setting("Survival craft moment", "t·m")
    lift_weight_t: float | None = _setting("Lift weight", "t")  # must also be a load, at the boom head's height
    lift_outreach_m: float | None = _setting("Lift outreach", "m")  # from the centreline
    boom_head_z_m: float | None = _setting("Boom head height", "m")  # confirms the VCG of the lifted load
    service_area: Literal["ocean", "partially protected", "protected"] | None = _setting("Service area")
    container_form_factor: float | None = _setting("Container form factor")
    coaming_height_m: float | None = _setting("Hatch coaming height", "m")
    coaming_breadth_m: float | None = _setting("Hatch coaming breadth", "m")
    coaming_length_m: float | None = _setting("Hatch coaming length", "m")  # in all, within L/4 of midship
    container_criteria: Literal["with general", "alone"] | None = _setting("Container criteria")
    roll_kg: Literal["solid", "corrected"] | None = _setting("Roll formula KG")
    check_tolerance: Literal["lesser", "greater"] | None = _setting("Check tolerance")
    accepted_trim_m: float | None = _setting("Accepted trim", "m")  # either way
    accept_no_loads: Literal["yes", "no"] | None = _setting("Accept no loads")
    accept_deck_awash: Literal["yes", "no"] | None = _setting("Accept deck awash")
    accept_lightship: Literal["yes", "no"] | None = _setting("Accept typed lightship")
    year_built: float | None = _setting("Year built")
    strength_limits: Literal["sea", "harbour"] | None = _setting("Strength limits")
    lightship_distribution: Literal["standard"] | None = _setting("Lightship distribution")
    cells: Mapping[str, Source] = field(default_factory=dict, compare=False)  # by field name
    # Towing, escort and anchor handling. Heights are above base.
    bollard_pull_t: float | None = _setting("Bollard pull", "t")
    propeller_z_m: float | None = _setting("Propeller height", "m")
    stern_deck_z_m: float | None = _setting("Stern deck height", "m")
    stern_x_m: float | None = _setting("Stern x", "m")
    towing_point_z_m: float | None = _setting("Towing point height", "m")
    towing_point_x_m: float | None = _setting("Towing point x", "m")
    towing_point_offset_m: float | None = _setting("Towing point offset", "m")
    drive: str | None = _setting("Drive")
    propeller_x_m: float | None = _setting("Propeller x", "m")
    thrust_factor: float | None = _setting("Transverse thrust factor")
    underwater_side_area_m2: float | None = _setting("Underwater side area", "m²")
    escort_moment_tm: float | None = _setting("Escort heeling moment", "t·m")
    design_tension_t: float | None = _setting("Design wire tension", "t")
    winch_pull_t: float | None = _setting("Winch pull", "t")
    wire_tension_t: float | None = _setting("Wire tension", "t")
    wire_angle_deg: float | None = _setting("Wire angle", "deg")
    towing_pin_z_m: float | None = _setting("Towing pin height", "m")
    towing_pin_x_m: float | None = _setting("Towing pin x", "m")
    towing_pin_offset_m: float | None = _setting("Towing pin offset", "m")
    stern_roller_z_m: float | None = _setting("Stern roller height", "m")
    # IMO lifting.
    lifting_method: Literal["heeling lever", "plain", "stated limits"] | None = _setting("Lifting method")
    lifting_waters: Literal["exposed", "sheltered"] | None = _setting("Lifting waters")
    crane_heel_deg: float | None = _setting("Crane heel limit", "deg")
    counter_ballast_tm: float | None = _setting("Counter-ballast moment", "t·m")
    wave_height_m: float | None = _setting("Significant wave height", "m")
    lifting_wind_kn: float | None = _setting("Lifting wind speed", "kn")
    load_windage_m2: float | None = _setting("Hanging load area", "m²")
    # MARPOL 27, ice and timber.
    slack_ballast_fsm_tm: float | None = _setting("Slack ballast FSM", "t·m")
    worst_cargo_mix: str | None = _setting("Worst cargo mix")
    icing: float | None = _setting("Icing")  # a factor on the Code's rates
    timber_loads: tuple[str, ...] | None = _setting("Timber loads")
    absorbed_water: float | None = _setting("Absorbed water", "of the timber's weight")
    bow_length_m: float | None = _setting("Bow length", "m")
    subdivision_rules: str | None = _setting("Subdivision rules")
    # The load line, and limits on the drafts.
    load_line: LoadLine | None = _setting("Load line")
    min_forward_draft_m: float | None = _setting("Min forward draft", "m")
    propeller_diameter_m: float | None = _setting("Propeller diameter", "m")
    propeller_offset_m: float | None = _setting("Propeller offset", "m")
    min_propeller_immersion: float | None = _setting("Min propeller immersion", "of the diameter")
    masthead_z_m: float | None = _setting("Masthead height", "m")
    masthead_x_m: float | None = _setting("Masthead x", "m")
    max_air_draft_m: float | None = _setting("Max air draft", "m")

    def cell(self, name: str) -> Source:
        return self.cells.get(name, NOWHERE)

    def given(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in SETTING_LABELS if getattr(self, name) is not None}

    def overridden_by(self, other: "Settings") -> "Settings":
        return replace(self, **other.given(), cells={**self.cells, **other.cells})


SETTING_LABELS: dict[str, str] = {each.name: each.metadata["label"] for each in fields(Settings) if each.metadata}
SETTING_UNITS: dict[str, str] = {each.name: each.metadata["unit"] for each in fields(Settings) if each.metadata}
