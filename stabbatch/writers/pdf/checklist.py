"""Where the report gives what IS Code B 3.6 asks of a booklet. Only headings that were really printed count."""

from dataclasses import dataclass

from stabbatch.model.results import Results
from stabbatch.model.settings import Rule
from stabbatch.writers.pdf.document import Heading, Outline

_SPECIAL_WORK = ("towing", "escort", "anchor", "lifting", "timber")


@dataclass(frozen=True)
class Item:
    subject: str
    headings: tuple[Heading, ...]
    instead: str = ""  # where it is, for what has no numbered heading


def booklet_items(results: Results, outline: Outline) -> list[Item]:
    def text(topic: str) -> list[Heading]:
        return outline.parts.get(f"text.{topic}", [])

    def ours(part: str, holds: object = True, title: str | None = None) -> list[Heading]:
        return [each for each in outline.parts.get(part, []) if holds and title in (None, each.title)][:1]

    if (ship := results.ship) is None:
        return []
    limits, compartments = results.limits, results.compartments
    has_limit = any(each.max_kg_m is not None or each.min_gm_m is not None for each in limits.points + limits.approved)
    has_angle = any(each.curve and each.curve.flooding_deg is not None for each in results.conditions)
    is_tabled = any(row.flooding_deg is not None for row in ship.angles)
    has_free_surface = any(row.inertia_m4 is not None for each in compartments for row in each.soundings)
    drawn = ours("particulars", any(each.profile for each in compartments), "Arrangement")
    angles = ours("particulars", is_tabled, "Flooding and deck edge angles") or ours("closing", has_angle)
    places = {
        "A general description of the ship": text("description") + ours("particulars", title="Particulars"),
        "Instructions on using the booklet": text("instructions") + ours("hand_check"),
        "A general arrangement with the watertight compartments": text("arrangement") + drawn,
        "Closures and vents": text("closures") + ours("closing", ship.openings),
        "Flooding angles": angles,
        "Permanent ballast": text("permanent_ballast"),
        "Allowable deck loads": text("deck_loads"),
        "A freeboard diagram": text("freeboard"),
        "Hydrostatic curves or tables": ours("hydrostatics"),
        "Cross curves": ours("cross_curves"),
        "Capacities and centres of the spaces": ours("capacities"),
        "Sounding tables, with free-surface data": ours("soundings", has_free_surface),
        "Loading limits, such as the greatest KG": ours("limits", has_limit) + ours("grain"),
        "Loading conditions": ours("conditions"),
        "An example of how to work out another": ours("hand_check"),
        "The calculations and their assumptions": ours("method", title="Method"),
        "Precautions against flooding": text("flooding"),
        "The use of any cross-flooding fittings": text("cross_flooding"),
        "Other guidance, for normal service and emergencies": text("guidance"),
        "The inclining test or lightship survey": text("inclining") + ours("inclining"),
        "Finding the stability by a test in service": text("in_service"),
    }
    rules: set[Rule] = {rule for each in results.conditions for rule in each.settings.rules or ()}
    if special := ", ".join(sorted(rule for rule in rules if any(word in rule.lower() for word in _SPECIAL_WORK))):
        places[f"Guidance for the ship's special work ({special})"] = text("operations")
    items = [Item(subject, tuple(headings)) for subject, headings in places.items()]
    return [*items, Item("Contents and an index", (), "Contents follow the cover; this table is the index")]
