"""The Subdivision sheet, and the items on Vessel for the subdivision index."""

from stabbatch.model.features.subdivision import CARGO_RULES, NO_RULES, PASSENGER_RULES
from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import POSITIVE, Field, Layout, length, passed_over, text
from stabbatch.workbook.units import Dimension

SUBDIVISION_RULES = {
    CARGO_RULES: f"{CARGO_RULES} | SOLAS 2020 cargo ship | SOLAS cargo",
    PASSENGER_RULES: f"{PASSENGER_RULES} | SOLAS 2020 passenger ship | SOLAS passenger",
    NO_RULES: NO_RULES,
}
_FOUND = "Blank finds them from the compartments."
SUBDIVISION_ITEMS = (
    length("subdivision_length_m", "Subdivision length", "Ls", "Ls. Blank is the whole length of the hull.",
           bounds=(1, 600)),
    length("aft_terminal_m", "Aft terminal", "", "Where Ls starts. Blank is the aft end of the hull.", axis="x"),
    Field("persons_on_board", "Persons on board", Dimension.NUMBER, "total persons on board | POB",
          "Passengers and crew, for R of a passenger ship.", bounds=(1, 50_000)),
    length("zone_limits_m", "Zone limits", "zone boundaries", f"A list of x. {_FOUND}", axis="x", is_list=True),
    length("wing_bulkheads_m", "Wing bulkheads", "", f"A list of distances b from the shell. {_FOUND}",
           bounds=POSITIVE, is_list=True),
    length("watertight_decks_m", "Watertight decks", "", f"A list of heights above base. {_FOUND}",
           bounds=POSITIVE, is_list=True),
)  # fmt: skip

_DRAFT_NAMES = {
    "deepest": "deepest | ds | deepest subdivision | deepest subdivision draft | deepest draft | summer",
    "partial": "partial | dp | partial subdivision | partial subdivision draft | partial draft",
    "light": "light | dl | light service | light service draft | light draft | lightest",
}
SUBDIVISION = Layout(
    "subdivision drafts",
    (
        text("name", "Draft name", "name | condition | initial condition",
             "One row for each of the three. Repeat a name for a further trim.", choices=_DRAFT_NAMES),
        shared.DRAFT.but(note="Moulded, at midship. Blank is the Summer draft, or the rule's partial draft."),
        shared.TRIM.but(note="Blank is even keel.", is_unsafe_to_miss=True),
        length("kg_m", "KG", "VCG | KG corrected | KG fluid | max KG", "Corrected for free surface. Or give GM.",
               bounds=POSITIVE),
        length("gm_m", "GM", "GMt | GM corrected | GM fluid | min GM", "Corrected for free surface."),
        passed_over("number"),
    ),
    ("name", "kg_m | gm_m"),
    named_rows=True,
)  # fmt: skip
