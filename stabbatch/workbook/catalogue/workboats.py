"""The settings for towing, lifting, anchor handling, tankers, ice and timber, and the Deck areas sheet."""

from typing import Any

from stabbatch.model.settings import SETTING_LABELS, Rule
from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import (
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    YES_NO,
    Field,
    Layout,
    passed_over,
    text,
)
from stabbatch.workbook.units import Dimension

RULE_ALIASES = {
    Rule.IMO_TOWING: "towing | tug",
    Rule.IMO_ESCORT: "escort | escort towing",
    Rule.IMO_LIFTING: "lifting | crane",
    Rule.IMO_ANCHOR_HANDLING: "anchor handling",
    Rule.MARPOL_27: "MARPOL 27 at sea | MARPOL regulation 27 | MARPOL reg 27 | oil tanker",
    Rule.MARPOL_27_IN_PORT: "MARPOL regulation 27 in port | MARPOL reg 27 in port | oil tanker in port",
}


def _item(key: str, dimension: Dimension, aliases: str, note: str, **more: Any) -> Field:
    return Field(key, SETTING_LABELS[key], dimension, aliases, note, **{"bounds": POSITIVE, **more})


def _x(key: str, aliases: str, note: str) -> Field:
    return _item(key, Dimension.LENGTH, aliases, note, axis="x", bounds=ANY)


_LENGTH, _MASS, _TEXT = Dimension.LENGTH, Dimension.MASS, Dimension.TEXT

# A pull is asked for in tonnes, so one that is typed in the other unit is never taken for a tenth of itself.
TUG = (
    _item("bollard_pull_t", _MASS, "BP | static bollard pull", 'Greatest continuous pull. For kN, type "500 kN".'),
    _item("propeller_z_m", _LENGTH, "propeller axis height | thruster height", "Of its axis, above base.", bounds=ANY),
    _item("stern_deck_z_m", _LENGTH, "deck height at stern", "On the centreline, above base. Blank is the hull's."),
    _x("stern_x_m", "transom x", "The aft end of the deck. Blank is the hull's."),
)
TOWING = (
    _item("towing_point_z_m", _LENGTH, "tow point height | towing hook height", "Above base."),
    _x("towing_point_x_m", "tow point x | towing hook x", "The hook, staple or fairlead that the line last passes."),
    _item("towing_point_offset_m", _LENGTH, "tow point offset",
          "How far it travels towards the line, to either side. Blank is 0.", bounds=NOT_NEGATIVE),
    _item("drive", _TEXT, "drive type", "It sets the share of the pull that can act sideways.", choices={
        "conventional": "conventional | non-azimuth | shaft",
        "azimuth": "azimuth | ASD | tractor | azimuth stern drive",
        "ASD over stern": "ASD over stern | ASD towing over the stern",
        "ASD over bow": "ASD over bow | ASD towing over the bow",
        "tractor over bow": "tractor over bow | tractor towing over the bow",
        "tractor over stern": "tractor over stern | tractor towing over the stern",
    }),
    _x("propeller_x_m", "thruster x", "For azimuth drives."),
    _item("thrust_factor", Dimension.NUMBER, "", "CT, where the flag has agreed one. It replaces the Drive's.",
          bounds=(0.1, 1)),
    _item("underwater_side_area_m2", Dimension.AREA, "underwater lateral area",
          "With skegs and rudders. The hull's is used if it is greater."),
    _item("escort_moment_tm", Dimension.MOMENT, "escort moment", "From trials, model tests or simulation."),
)  # fmt: skip
LIFTING = (
    _item("lifting_method", _TEXT, "lift method", "B 2.9.7, B 2.9.3 or B 2.9.4. Blank is heeling lever.", choices={
        "heeling lever": "heeling lever | lever | B 2.9.7",
        "plain": "plain | B 2.9.3",
        "stated limits": "stated limits | operational limits | B 2.9.4",
    }),
    _item("lifting_waters", _TEXT, "lift waters", "Sheltered: calm, with a fetch of 6 miles at most. Blank is exposed.",
          choices={"exposed": "exposed", "sheltered": "sheltered | not exposed | calm"}),
    _item("boom_head_z_m", _LENGTH, "", "Above base. Needed only where it is within 3 m of the deck."),
    _item("crane_heel_deg", Dimension.ANGLE, "crane design heel", "The heel that the crane is built for.",
          bounds=(0.1, 45)),
    _item("counter_ballast_tm", Dimension.MOMENT, "counterballast moment",
          "Only for ballast that Loads has on the centreline.", bounds=NOT_NEGATIVE),
    _item("wave_height_m", _LENGTH, "Hs", "For the plain method in exposed waters.", bounds=(0, 30)),
    _item("lifting_wind_kn", Dimension.SPEED, "lift wind speed", "For stated limits: one-minute mean at 10 m.",
          bounds=(1, 150)),
    _item("load_windage_m2", Dimension.AREA, "", "For stated limits: side area of the hanging load.",
          bounds=NOT_NEGATIVE),
)  # fmt: skip
ANCHOR_HANDLING = (
    _item("design_tension_t", _MASS, "winch brake holding force", "Fd: the greater of winch pull and brake force."),
    _item("winch_pull_t", _MASS, "", "The winch's greatest pull. It bounds the cautionary zone."),
    _item("wire_tension_t", _MASS, "", "Only with tension monitoring. Blank is the design tension."),
    _item("wire_angle_deg", Dimension.ANGLE, "", "From the centreline, in plan. Blank is 5°.", bounds=(0, 90)),
    _item("towing_pin_z_m", _LENGTH, "tow pin height", "Its top, above base."),
    _x("towing_pin_x_m", "tow pin x", "Of the set of pins in use."),
    _item("towing_pin_offset_m", _LENGTH, "tow pin offset", "Centreline to the pin's inner side.", bounds=NOT_NEGATIVE),
    _item("stern_roller_z_m", _LENGTH, "", "Its top, above base. Blank is the deck at the stern."),
)
TANKER = (
    _item("slack_ballast_fsm_tm", Dimension.MOMENT, "",
          "For ballast tanks that are not on Compartments, all slack. 0 if there are none.", bounds=NOT_NEGATIVE),
    _item("worst_cargo_mix", _TEXT, "", "Yes, on Conditions, fills the cargo and ballast tanks in the worst way.",
          choices={"yes": "yes", "no": "no"}),
)  # fmt: skip
ICE_AND_TIMBER = (
    _item("icing", Dimension.NUMBER, "icing factor | ice accretion",
          '"full", "half", or a factor on the Code\'s rates. It needs Deck areas and windage.', bounds=(0, 5),
          choices={1.0: "full | yes", 0.5: "half", 2.0: "double", 0.0: "none | no"}),
    _item("timber_loads", _TEXT, "", "The items or groups on Loads that soak up water, separated by semicolons.",
          is_list=True),
    _item("absorbed_water", Dimension.FRACTION, "water absorption", "Of the timber's weight. Blank is 10 %.",
          bounds=(0, 0.5)),
    _item("bow_length_m", _LENGTH, "", "For ice on timber: widest point to stem, 0.5 m below the freeboard deck."),
)  # fmt: skip
SETTINGS = (*TUG, *TOWING, *LIFTING, *ANCHOR_HANDLING, *TANKER, *ICE_AND_TIMBER)

DECK_AREAS = Layout(
    "deck areas",
    (
        text("name", "Name", "deck | item | part", "Each becomes a row of the weight table."),
        Field("area_m2", "Deck area", Dimension.AREA, "area | plan area",
              "In plan, with the hatches and machinery on it.", bounds=POSITIVE),
        shared.VCG.but(aliases=f"{shared.VCG.aliases} | height | deck height", note="The deck's height above base."),
        shared.LCG,
        shared.TCG,
        text("is_timber", "Timber", "timber stow", "Yes for the top of a timber stow.", choices=YES_NO),
        shared.CONDITIONS,
        passed_over("number"),
    ),
    ("area_m2", "vcg_m"),
    named_rows=True,
)  # fmt: skip
