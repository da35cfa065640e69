"""What the PDF and the workbook both say of the subdivision index."""

from typing import Any

from stabbatch.model.features.subdivision import IndexDamage, Subdivision

KG_NOTE = (
    "“KG for R” makes that draft's index equal to R, so the three together meet the rule. “KG alone” just meets the "
    "rule with the other two drafts as they are. Both are rounded down, and blank where no KG will do. They are "
    "estimates that hold the trims and stages of flooding as worked: type them on Subdivision and run again."
)
LINE_NOTE = (
    "Between the three drafts GM is linear in draft, and KG is not. There is no limit outside them. "
    "Every loading condition is held against this line, and it is part of the limiting curve."
)
ZONES_NOTE = "Zones are numbered from aft. b is from the shell at the deepest draft. All lengths are in metres."
NOTES = {"kg": KG_NOTE, "line": LINE_NOTE, "zones": ZONES_NOTE}


def cause_text(damage: IndexDamage) -> str:
    return damage.cause + (f" ({damage.stage})" if damage.cause and damage.stage else "")


def zone_rows(index: Subdivision) -> list[dict[str, Any]]:
    return [
        vars(zone) | {key: "; ".join(f"{each:.2f}" for each in getattr(zone, key)) for key in ("wings_m", "decks_m")}
        for zone in index.zones
    ]
