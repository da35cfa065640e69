"""Draft marks, load lines, limits on the drafts, and readings of the waterline."""

from typing import Any

from stabbatch.model.features.drafts import LoadLine
from stabbatch.model.settings import SEA_WATER_T_M3, SETTING_LABELS
from stabbatch.workbook.catalogue import shared
from stabbatch.workbook.catalogue.fields import (
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    YES_NO,
    Field,
    Layout,
    length,
    passed_over,
    text,
)
from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import words

_LETTERS = {
    LoadLine.SUMMER: "S",
    LoadLine.WINTER: "W",
    LoadLine.NORTH_ATLANTIC: "WNA",
    LoadLine.TROPICAL: "T",
    LoadLine.FRESH: "F | fresh | FW",
    LoadLine.TROPICAL_FRESH: "TF | tropical fresh",
    LoadLine.TIMBER_SUMMER: "LS | timber | lumber summer",
    LoadLine.TIMBER_WINTER: "LW | lumber winter",
    LoadLine.TIMBER_NORTH_ATLANTIC: "LWNA | timber WNA",
    LoadLine.TIMBER_TROPICAL: "LT | lumber tropical",
    LoadLine.TIMBER_FRESH: "LF | timber fresh",
    LoadLine.TIMBER_TROPICAL_FRESH: "LTF | timber tropical fresh",
}


def _line(line: LoadLine, aliases: str = "", note: str = "Blank: by the Convention.") -> Field:
    names = f"{line} load line draft | {line} load draft | {line} draft extreme | {aliases}"
    key, label = f"{line.name.lower()}_draft_m", f"{line[0].upper()}{line[1:]} draft"
    return length(key, label, names, f"Moulded. {note}", bounds=(0.01, 60))


LINE_DRAFTS = {
    LoadLine.WINTER: _line(LoadLine.WINTER),
    LoadLine.NORTH_ATLANTIC: _line(LoadLine.NORTH_ATLANTIC, "WNA draft"),
    LoadLine.TROPICAL: _line(LoadLine.TROPICAL),
    LoadLine.TIMBER_SUMMER: _line(LoadLine.TIMBER_SUMMER, "timber draft", "The timber load lines need it."),
    LoadLine.TIMBER_WINTER: _line(LoadLine.TIMBER_WINTER),
    LoadLine.TIMBER_TROPICAL: _line(LoadLine.TIMBER_TROPICAL),
}
ALLOWANCE = length("fresh_water_allowance_m", "Fresh water allowance", "FWA", "Blank: from the hydrostatics.",
                   bounds=(0, 0.8), shown_unit="mm")  # fmt: skip
LOAD_LINES = (*LINE_DRAFTS.values(), ALLOWANCE)


LINE_KEYS = {LoadLine.SUMMER: "summer_draft_m"} | {line: field.key for line, field in LINE_DRAFTS.items()}
EXTREME, FRESH = "extreme", "fresh"


def line_variant(field: Field, label: str, water_t_m3: float | None) -> str:
    """A booklet lists one line several ways: in fresh water, and to the underside of the keel."""
    said = {EXTREME: EXTREME in words(label), FRESH: water_t_m3 not in (None, SEA_WATER_T_M3)}
    return " ".join(word for word in said if said[word]) if field.key in LINE_KEYS.values() else ""


LOAD_LINE = text(
    "load_line",
    SETTING_LABELS["load_line"],
    "load line zone | load line mark | applicable load line",
    "Blank is summer.",
    choices={line: f"{line} | {letters}" for line, letters in _LETTERS.items()},
)


def _setting(key: str, aliases: str, note: str, **more: Any) -> Field:
    return length(key, SETTING_LABELS[key], aliases, note, **{"bounds": POSITIVE, **more})


LIMITS = (
    _setting("min_forward_draft_m", "min draft FP | min bow draft", "Moulded, at FP."),
    _setting("propeller_diameter_m", "propeller dia | screw diameter",
             "With Propeller height and Propeller x, which stand among the tugs' settings.", bounds=(0.05, 15)),
    _setting("propeller_offset_m", "propeller y", "Of twin screws, from the centreline. Blank is 0.",
             bounds=NOT_NEGATIVE),
    Field("min_propeller_immersion", SETTING_LABELS["min_propeller_immersion"], Dimension.FRACTION,
          "required propeller immersion", "Of the diameter, from the lower tip: 100 just covers the propeller.",
          bounds=(0.2, 5)),
    _setting("masthead_z_m", "mast height | mast top height | highest point height", "The highest point, above base."),
    _setting("masthead_x_m", "mast x | highest point x", "Of that point.", axis="x", bounds=ANY),
    _setting("max_air_draft_m", "air draft limit", "From the water to the masthead."),
)  # fmt: skip

_NAME = text("name", "Name", "mark | draft mark | mark name | position | location")
_ZERO = shared.Z.but(aliases="zero | z zero | zero height | mark zero | datum",
                     note="Of the mark's zero, above base. Blank is the keel's underside.")  # fmt: skip
MARKS = Layout(
    "draft marks",
    (
        _NAME.but(note="Readings on Inclining go by this name."),
        shared.X,
        shared.Y.but(note="Off the centreline. 5.2 P&S makes a pair.", may_be_pair=True),
        _ZERO,
        passed_over("number | frame"),
    ),
    ("x",),
    named_rows=True,
)
_DRAFT = length("draft_m", "Draft", "draft reading | draft read | observed draft", "As read at the mark.",
                bounds=(0, 40))  # fmt: skip
_FREEBOARD = length("freeboard_m", "Freeboard", "freeboard reading | measured freeboard",
                    "Or this: down to the water.", bounds=(0, 60))  # fmt: skip


def _to_side(field: Field, side: str, names: str) -> Field:
    aliases = " | ".join(f"{field.label} {name}" for name in names.split())
    return field.but(key=f"{side}_{field.key}", label=f"{field.label} {side}", aliases=aliases, note="Or one a side.")


# Each column of readings, with whether it is a freeboard and the letter of its side.
READING_COLUMNS = {
    _to_side(field, *side) if side else field: (field is _FREEBOARD, side[0][0].upper() if side else "")
    for field in (_DRAFT, _FREEBOARD)
    for side in (None, ("port", "P PS"), ("starboard", "S SB stbd"))
}
WATER_READINGS = Layout(
    "waterline readings",
    (
        _NAME.but(label="Mark", aliases="name | draft mark | position | location | station",
                  note="As on Marks. Or any name, with x and y."),
        *READING_COLUMNS,
        shared.X.but(note="Blank is the mark's."),
        shared.Y.but(note="Blank is the mark's."),
        _ZERO.but(aliases=f"{_ZERO.aliases} | deck height | depth | depth at side",
                  note="Above base: the draft's zero, or the point that the freeboard is measured from."
                  " Blank is the mark's zero, or the hull's deck at side."),
        text("used", "Use", "used | include", '"no" keeps this reading out of the fit.', choices=YES_NO),
        passed_over("number | frame"),
    ),
    (" | ".join(sorted((each.key for each in READING_COLUMNS), key=len)), "name | x"),
    named_rows=True,
)  # fmt: skip
