"""The headings of the Lightship, Bonjean and Strength sheets."""

from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import NOT_NEGATIVE, Field, Layout, length, passed_over, text
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import alternatives

SEA_STATES = {
    "sea": "sea | at sea | seagoing | sea going | open sea",
    "harbour": "harbour | harbor | in harbour | in harbor | port | in port | sheltered water",
}


def _each(firsts: str, seconds: str) -> str:
    return " | ".join(f"{first} {second}" for first in alternatives(firsts) for second in alternatives(seconds))


LIGHTSHIP = Layout(
    "lightship",
    (
        text("name", "Item", "name | description | item name | weight item | designation", "A part of the lightship."),
        shared.WEIGHT.but(note="Its whole weight, not the weight per metre."),
        length("x_aft_m", "x aft", "aft | aft end | x min | x from | from | x1 | xa | aft limit | start | x start",
               "The weight is spread between its ends. With no ends it is a point at its LCG.", axis="x"),
        length("x_fwd_m", "x fwd", "fwd | fwd end | x max | x to | to | x2 | xf | fwd limit | end | x end",
               "Forward end.", axis="x"),
        shared.LCG.but(note="Blank is midway between the ends."),
        shared.VCG.but(note="Not needed where Vessel gives the lightship."),
        shared.TCG.but(is_unsafe_to_miss=True),
        passed_over(f"number | item number | id | ref | group | frames | length | weight per metre"
                    f" | {shared.MOMENT_NAMES}"),
    ),
    ("weight_t", "x_aft_m", "x_fwd_m"),
    named_rows=True,
)  # fmt: skip

_X = shared.X.but(
    aliases=f"{shared.X.aliases} | distance | position | station x", with_unit="station | section | frame"
)
# Beside an x they only name the section.
_NUMBERS = (
    text("frame", "Frame", "frame number", "With no x, the frame places the row."),
    text("station", "Station", "station number | section | section number", "With no x, the station places the row."),
)
_PLACES = "x | frame | station"

AREAS = Field(
    "areas",
    "#",
    Dimension.AREA,
    "draft # | T # | WL # | z # | area # | area draft #",
    "Type each draft in metres here, and below it the whole section's immersed area in m². Add columns as needed.",
    counts=Dimension.LENGTH,
    bounds=NOT_NEGATIVE,
)
BONJEAN = Layout(
    "Bonjean areas",
    (
        _X.but(note="Each section's place along the ship, from end to end."),
        AREAS,
        *_NUMBERS,
        passed_over("number | name"),
    ),
    (_PLACES,),
    across="areas",
    corner="draft | T | WL | z | area | section | sectional | immersed | Bonjean",
)

_SHEAR = "shear | shear force | SF | SWSF | still water shear force"
_MOMENT = "bending moment | BM | SWBM | still water bending moment"
_ALLOWED = "max | allowable | max allowable | limit"


def _limit(key: str, label: str, dimension: Dimension, aliases: str, note: str) -> Field:
    unit = "kN" if dimension is Dimension.MASS else "kN.m"
    by_state = _each(f"{label} | {' | '.join(alternatives(aliases)[:4])}", "sea | harbour | harbor | port")
    more = {"shown_unit": unit, "may_repeat": True, "is_unsafe_to_miss": True}
    return Field(key, label, dimension, f"{aliases} | {by_state}", note, **more)  # type: ignore[arg-type]


def _bending(sense: str) -> str:
    names = f"{sense} | {_each(sense, 'moment | bending moment | BM | SWBM')}"
    return f"{names} | {_each(_ALLOWED, names)}"


LIMIT_VALUES = (
    _limit("positive_shear_kn", "Max shear", Dimension.MASS,
           f"{_SHEAR} | {_each(f'{_ALLOWED} | positive | max positive | allowable positive', _SHEAR)}",
           "Permissible in still water. Positive when the net force aft of the section is downward."),
    _limit("negative_shear_kn", "Min shear", Dimension.MASS,
           _each("min | min allowable | negative | max negative | allowable negative", _SHEAR),
           "The negative limit. With none in the column, as large as Max shear."),
    _limit("hogging_knm", "Max hogging", Dimension.MOMENT, _bending("hogging | hog"), "Permissible in still water."),
    _limit("sagging_knm", "Max sagging", Dimension.MOMENT, _bending("sagging | sag"), "As a magnitude."),
    _limit("moment_knm", "Max bending moment", Dimension.MOMENT,
           f"{_MOMENT} | {_each(_ALLOWED, _MOMENT)}", "One limit for hogging and for sagging."),
)  # fmt: skip
STRENGTH = Layout(
    "strength limits",
    (
        text("name", "Name", "point | description", "Such as Fr 56."),
        _X.but(note="Limits are straight between the rows, and level beyond the first and the last."),
        *_NUMBERS,
        *LIMIT_VALUES,
        text("state", "State", "condition | sea state | service | limits", "Blank is sea.", choices=SEA_STATES),
        passed_over("number"),
    ),
    (_PLACES,),
    named_rows=True,
)

_BOOKLET_NOTE = "The booklet's greatest figure, of either sign, to compare."
STATED_STRENGTH = (
    Field("stated_shear_t", "Booklet shear", Dimension.MASS,
          _each("booklet | stated | booklet max | stated max", _SHEAR), _BOOKLET_NOTE, shown_unit="kN"),
    Field("stated_moment_tm", "Booklet bending moment", Dimension.MOMENT,
          _each("booklet | stated | booklet max | stated max", "bending moment | moment | SWBM"), _BOOKLET_NOTE,
          shown_unit="kN.m"),
)  # fmt: skip
