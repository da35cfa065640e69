"""The kinds of sheet."""

from dataclasses import dataclass

from stabbatch.workbook.catalogue import (
    arrangement,
    booklet,
    build,
    drafts,
    hull,
    loading,
    strength,
    subdivision,
    tables,
    vessel,
    workboats,
)
from stabbatch.workbook.catalogue.fields import Layout
from stabbatch.workbook.words import alternatives


@dataclass(frozen=True, eq=False)
class SheetKind:
    name: str
    aliases: str
    layouts: tuple[Layout, ...] = ()
    items: Layout | None = None  # a list of items with their values

    @property
    def names(self) -> list[str]:
        return [self.name, *alternatives(self.aliases)]


VESSEL = SheetKind(
    "Vessel",
    "ship | particulars | main particulars | principal particulars | general particulars | ship particulars"
    " | vessel particulars | ship data | vessel data | main dimensions | principal dimensions | dimensions | general"
    " | settings | main data | title block",
    items=vessel.VESSEL,
)
CONDITIONS = SheetKind("Conditions", "loading conditions | load cases | loadcases | cases", (vessel.CONDITION_LIST,))
LOADS = SheetKind("Loads", "weights | loading | loadings | deadweight | weight list | load list", (loading.LOADS,))
OFFSETS = SheetKind(
    "Offsets",
    "table of offsets | lines | hull | hull form | hull offsets | halfbreadths | stations | sections | body plan"
    " | DELFTship | FREE!ship",
    (hull.OFFSET_TABLE, hull.OFFSET_POINTS, hull.OFFSET_LINES),
)
HYDROSTATICS = SheetKind(
    "Hydrostatics",
    "hydrostatic table | hydrostatic data | hydrostatic particulars | hydrostatic curves | curves of form | hyd",
    (tables.HYDROSTATICS,),
)
KN = SheetKind(
    "KN",
    "cross curves | crosscurves | pantocarenes | pantocarene | pantokarenen | KN table | KN curves | KN values"
    " | cross curves of stability",
    (tables.LEVER_TABLE, tables.LEVER_LIST),
)
GZ = SheetKind("GZ", "GZ table | GZ curve | GZ values | righting levers | righting arms", KN.layouts)
ANGLES = SheetKind("Angles", "flooding angles | deck edge angles", (tables.ANGLES,))
LIMITS = SheetKind(
    "Limits",
    "max KG | max VCG | limiting KG | KG limits | min GM | limit curve | limiting curves | deadweight moment",
    (tables.LIMITS,),
)
FRAMES = SheetKind("Frames", "frame table | frame positions | frame spacing | frame scale", (build.FRAMES,))
PARTS = SheetKind("Parts", "hull parts | appendages | superstructures | buoyant parts", (build.PARTS,))
MARKS = SheetKind("Marks", "draft marks | draft mark positions", (drafts.MARKS,))
COMPARTMENTS = SheetKind(
    "Compartments",
    "tanks | capacities | capacity plan | tank capacities | tank list | spaces | holds | tanks and holds",
    (arrangement.COMPARTMENTS,),
)
SOUNDINGS = SheetKind(
    "Soundings",
    "sounding tables | tank tables | tank soundings | ullage tables | ullages | calibration | tank calibrations",
    (arrangement.SOUNDINGS,),
)
OPENINGS = SheetKind("Openings", "flooding points | flooding openings | key points", (arrangement.OPENINGS,))
WINDAGE = SheetKind(
    "Windage",
    "wind | windage area | wind profile | lateral area | sail area | side profile",
    (arrangement.WINDAGE_OUTLINES, arrangement.WINDAGE_TABLE, arrangement.WINDAGE_AREAS),
)
DECK_AREAS = SheetKind("Deck areas", "exposed decks | icing areas", (workboats.DECK_AREAS,))
DAMAGE = SheetKind("Damage", "damage cases | damages | bilging", (arrangement.DAMAGE,))
SUBDIVISION = SheetKind("Subdivision", "subdivision index | subdivision drafts", (subdivision.SUBDIVISION,))
CRITERIA = SheetKind("Criteria", "own criteria | user criteria | custom criteria", (loading.CRITERIA,))
INCLINING = SheetKind(
    "Inclining",
    "inclining test | inclining experiment | inclination test | lightweight survey | lightweight check",
    (loading.SHIFTS, loading.SURVEY_ITEMS, drafts.WATER_READINGS),
    loading.INCLINING_PARTICULARS,
)
LIGHTSHIP = SheetKind(
    "Lightship",
    "lightship distribution | lightship weight distribution | weight distribution | lightship weights"
    " | lightship items | lightship curve",
    (strength.LIGHTSHIP,),
)
BONJEAN = SheetKind(
    "Bonjean",
    "Bonjeans | Bonjean curves | Bonjean table | Bonjean areas | section areas | sectional areas",
    (strength.BONJEAN,),
)
STRENGTH = SheetKind(
    "Strength",
    "longitudinal strength | strength limits | permissible loads | SF and BM | SF BM | SF BM limits",
    (strength.STRENGTH,),
)
TEXT = SheetKind("Text", "booklet text | report text | texts", (booklet.TEXT,))
NAMES = SheetKind("Names", "aliases | synonyms | dictionary | translations", (loading.NAMES,))

SHEET_KINDS = (
    *(VESSEL, CONDITIONS, LOADS, OFFSETS, HYDROSTATICS, KN, GZ, ANGLES, LIMITS),
    *(LIGHTSHIP, BONJEAN, STRENGTH),
    *(FRAMES, PARTS, MARKS),
    *(COMPARTMENTS, SOUNDINGS, OPENINGS, WINDAGE, DECK_AREAS, DAMAGE, SUBDIVISION, CRITERIA, INCLINING),
    *(TEXT, NAMES),
)
PROSE_SHEETS = "notes | read me | readme | cover | contents | index | instructions | help | revisions | history | info"
