"""The blank, explained workbook. Its headings, units, notes and lists come from the reader's own catalogue."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from stabbatch.workbook.catalogue import (
    arrangement,
    booklet,
    build,
    drafts,
    hull,
    loading,
    sheets,
    strength,
    subdivision,
    tables,
    vessel,
    workboats,
)
from stabbatch.workbook.catalogue.fields import Field, Layout
from stabbatch.workbook.catalogue.setting_groups import SETTING_GROUPS
from stabbatch.workbook.catalogue.sheets import SheetKind

_FIRST_ROW = 4
_OPEN_ROWS = 500  # how far down the drop-down lists reach
_RULED_ROWS = 20
_COLUMNS_ON_A_PAGE = 15
_LONGEST_LIST = 255  # Excel's limit for a list that is typed into the rule

_DARK, _PALE, _INPUT, _GREY = "1F3864", "D9E2F3", "FFFBE6", "595959"
_font = partial(Font, name="Calibri", size=11)
_RULE = Border(*[Side("thin", color="D0D0D0")] * 4)


@dataclass(frozen=True)
class _Column:
    field: Field
    number: float | None = None  # for the # in its heading

    @property
    def heading(self) -> str | float:
        if self.number is None:
            return self.field.heading
        return self.number if self.field.label == "#" else self.field.heading.replace("#", f"{self.number:g}")


def _columns(layout: Layout, keys: str) -> list[_Column]:
    return [_Column(layout[key]) for key in keys.split()]


def _all_but(layout: Layout, keys: str = "") -> list[_Column]:
    return [_Column(each) for each in layout.fields if not (each.is_passed_over or each.key in keys.split())]


def _numbered(field: Field, *numbers: float) -> list[_Column]:
    return [_Column(field, number) for number in numbers]


_HEELS = _numbered(tables.LEVERS, 0, 5, 10, 12, 15, 20, 30, 40, 50, 60, 75, 90)
_OTHER_KEYS = "whole_displacement_t volume_m3"
_GROUP_OF = {key: title for title, keys in SETTING_GROUPS.items() for key in keys}
_FOLDED = "Click the + in the margin to open these."

# A sheet's line of guidance is read like any title, so it names no unit, origin or trim.
_TABLE_SHEETS: dict[SheetKind, tuple[str, list[_Column]]] = {
    sheets.LOADS: (
        "One row for each weight of each condition: a weight with its centre, or a compartment with its filling.",
        _all_but(loading.LOADS, "quantity unit_weight_t"),
    ),
    sheets.CONDITIONS: (
        "Optional. Settings that differ from Vessel for one condition, and a booklet's results to compare with."
        " The + above the headings opens the settings of particular rules.",
        [
            *(_Column(each) for each in vessel.CONDITION_LIST.fields[:1]),
            *(_Column(each) for each in vessel.SETTINGS if each.key not in _GROUP_OF),
            *_columns(vessel.CONDITION_LIST, " ".join(_GROUP_OF)),
            *map(_Column, vessel.STATED),
            *_numbered(vessel.STATED_GZ, 10, 20, 30, 40),
        ],
    ),
    sheets.OFFSETS: (
        "The hull's shape. Overtype the waterlines across the top. Not needed with a hull file or your own tables.",
        [
            *_columns(hull.OFFSET_TABLE, "x"),
            *_numbered(hull.WATERLINE, 0, 0.5, 1, 2, 3, 4, 5, 6),
            *_columns(hull.OFFSET_TABLE, "deck_height deck_half_breadth keel_height"),
        ],
    ),
    sheets.HYDROSTATICS: (
        "The ship's own hydrostatic table. Not needed with a hull.",
        _all_but(tables.HYDROSTATICS, f"{_OTHER_KEYS} bm_m"),
    ),
    sheets.KN: (
        "The ship's own cross curves. Overtype the heel angles across the top. Not needed with a hull.",
        [*_columns(tables.LEVER_TABLE, "trim_m displacement_t"), *_HEELS],
    ),
    sheets.GZ: (
        "Righting levers for a known loading, where there is nothing better. Overtype the heel angles across the top.",
        [*_columns(tables.LEVER_TABLE, "displacement_t kg_m"), *_HEELS],
    ),
    sheets.ANGLES: (
        "The ship's own flooding and deck edge angles. Either may be blank in a row.",
        _all_but(tables.ANGLES, f"{_OTHER_KEYS} displacement_t"),
    ),
    sheets.LIMITS: (
        "The ship's approved limits. One of the three is enough.",
        _all_but(tables.LIMITS, f"{_OTHER_KEYS} trim_m draft_m"),
    ),
    sheets.FRAMES: ("Optional. With these, any x can be typed as a frame.", _all_but(build.FRAMES, "spacing_m")),
    sheets.PARTS: (
        "Optional. Deckhouses, skegs and the like that add buoyancy to the hull, and wells that deduct it.",
        _all_but(build.PARTS),
    ),
    sheets.MARKS: ("Optional. The report gives each condition's draft at these.", _all_but(drafts.MARKS)),
    sheets.COMPARTMENTS: (
        "Tanks, holds and other spaces: each as a shape that is cut to the hull, or by its capacity and centres.",
        _all_but(arrangement.COMPARTMENTS, "fsm_tm"),
    ),
    sheets.SOUNDINGS: (
        "The yard's sounding tables, one below the other. Not needed for a compartment that has its box.",
        _all_but(arrangement.SOUNDINGS, "fsm_tm density_t_m3 trim_m weight_t"),
    ),
    sheets.OPENINGS: (
        "Openings through which the ship can flood. With none, the GZ curve is not cut.",
        _all_but(arrangement.OPENINGS, "is_weathertight"),
    ),
    sheets.DECK_AREAS: (
        "Only for Icing: every deck, roof and gangway that is open to the sky.",
        _all_but(workboats.DECK_AREAS),
    ),
    sheets.DAMAGE: ("Each case floods one or several compartments. It needs a hull.", _all_but(arrangement.DAMAGE)),
    sheets.SUBDIVISION: (
        "For the SOLAS index: the deepest, the partial and the light row, each with its KG or GM. It needs a hull.",
        _all_but(subdivision.SUBDIVISION),
    ),
    sheets.LIGHTSHIP: (
        "For strength: the parts of the lightship, each spread between its ends.",
        _all_but(strength.LIGHTSHIP),
    ),
    sheets.BONJEAN: (
        "For strength: the ship's own section areas. Overtype the drafts across the top. Not needed with a hull.",
        [*_columns(strength.BONJEAN, "x"), *_numbered(strength.AREAS, 1, 2, 3, 4, 5, 6, 7, 8)],
    ),
    sheets.STRENGTH: (
        "The permissible shear forces and bending moments. Every condition is judged by them.",
        _all_but(strength.STRENGTH, "frame station moment_knm"),
    ),
    sheets.CRITERIA: ("Your own criteria, and changes to built-in limits.", _all_but(loading.CRITERIA)),
    sheets.TEXT: (
        "Optional. Your own words and pictures for the report: a row for each paragraph.",
        _all_but(booklet.TEXT),
    ),
    sheets.NAMES: (
        "Your office's own words for sheets and headings, and flagged cells that are right.",
        _all_but(loading.NAMES),
    ),
}
_WINDAGE = {
    "Outlines of the side view, point by point": _all_but(arrangement.WINDAGE_OUTLINES),
    "Areas with their centres": _all_but(arrangement.WINDAGE_AREAS),
    "Or the ship's own table": _columns(arrangement.WINDAGE_TABLE, "draft_m area_m2 lever_m"),
}
_INCLINING = {
    "Weight shifts": [
        *_all_but(loading.SHIFTS, "deflection used"),
        *_numbered(loading.DEFLECTION, 1, 2, 3),
        *_columns(loading.SHIFTS, "used"),
    ],
    "Items on and off": _all_but(loading.SURVEY_ITEMS),
    "Readings of the waterline, in place of the three drafts above": _all_but(drafts.WATER_READINGS),
}


def write_blank(path: Path) -> None:
    """Raises FileExistsError rather than replace a file."""
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    for kind in sorted(sheets.SHEET_KINDS, key=lambda kind: kind not in (sheets.VESSEL, sheets.LOADS)):
        sheet = workbook.create_sheet(kind.name)
        if kind is sheets.VESSEL:
            _vessel(sheet)
        elif kind is sheets.WINDAGE:
            _start(sheet, "For the wind criteria. Use any of the three tables, and insert rows as needed.")
            _stacked_tables(sheet, _FIRST_ROW, _WINDAGE)
        elif kind is sheets.INCLINING:
            _inclining(sheet)
        else:
            guidance, columns = _TABLE_SHEETS[kind]
            _start(sheet, guidance)
            _table(sheet, _FIRST_ROW, columns, _OPEN_ROWS)
            if kind is sheets.TEXT:
                _room_for_paragraphs(sheet)
            folded = _fold_columns(sheet, columns) if kind is sheets.CONDITIONS else 0
            sheet.page_setup.fitToWidth = 1 + (len(columns) - folded) // _COLUMNS_ON_A_PAGE
            sheet.freeze_panes = sheet.cell(_FIRST_ROW + 1, 3 if kind is sheets.LOADS else 2).coordinate
    workbook.properties.creator = "stabbatch"
    with Path(path).open("xb") as file:
        workbook.save(file)


def _start(sheet: Worksheet, guidance: str) -> None:
    sheet["A1"], sheet["A2"] = sheet.title, guidance
    sheet["A1"].font, sheet["A2"].font = _font(size=14, bold=True, color=_DARK), _font(italic=True, color=_GREY)
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _vessel(sheet: Worksheet) -> None:
    _start(sheet, "Fill what you have and leave the rest blank. On every sheet, point at a heading for its note.")
    row = _list_heading(sheet, _FIRST_ROW, "Notes")
    sheet.sheet_properties.outlinePr.summaryBelow = False
    for section, fields in vessel.VESSEL_SECTIONS.items():
        row = _section(sheet, row, section, [_Column(each) for each in fields if each.key not in _GROUP_OF])
        for title, keys in SETTING_GROUPS.items() if fields is vessel.SETTINGS else ():
            top, row = row, _section(sheet, row, title, _columns(vessel.VESSEL, " ".join(keys)))
            sheet.cell(top, 3, _FOLDED).font = _font(italic=True, color=_GREY)
            sheet.row_dimensions.group(top + 1, row - 1, hidden=True)
            sheet.row_dimensions[top].collapsed = True
    for letter, width in zip("ABC", (40, 30, 100), strict=True):
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes = f"A{_FIRST_ROW + 1}"


def _section(sheet: Worksheet, row: int, title: str, items: Sequence[_Column]) -> int:
    for column in range(1, 4):
        sheet.cell(row, column).fill = PatternFill("solid", fgColor=_PALE)
    sheet.cell(row, 1, title.upper()).font = _font(bold=True, color=_DARK)
    return _items(sheet, row + 1, items)


def _fold_columns(sheet: Worksheet, columns: Sequence[_Column]) -> int:
    """Those of particular rules, each with its group's name in its note. Says how many."""
    places = [place for place, column in enumerate(columns, start=1) if column.field.key in _GROUP_OF]
    for place in places:
        column, dimension = columns[place - 1], sheet.column_dimensions[get_column_letter(place)]
        _heading(sheet, _FIRST_ROW, place, column.heading, f"{_GROUP_OF[column.field.key]}. {column.field.note}")
        dimension.outlineLevel, dimension.hidden = 1, True
    sheet.column_dimensions[get_column_letter(places[-1] + 1)].collapsed = True
    sheet.sheet_format.outlineLevelCol = 1
    return len(places)


def _room_for_paragraphs(sheet: Worksheet) -> None:
    """Formatted as text, so that Excel takes no paragraph for a formula or a date."""
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 30, 100
    for row in sheet.iter_rows(_FIRST_ROW + 1, _FIRST_ROW + _RULED_ROWS, max_col=2):
        for cell in row:
            cell.alignment, cell.number_format = Alignment(vertical="top", wrap_text=True), "@"


def _inclining(sheet: Worksheet) -> None:
    _start(
        sheet, "An inclining test, or with no shifts a lightweight survey. It gives the lightship when Vessel has none."
    )
    particulars = [*_all_but(loading.INCLINING_PARTICULARS, "pendulum"), *_numbered(loading.PENDULUM, 1, 2, 3)]
    row = _items(sheet, _list_heading(sheet, _FIRST_ROW), particulars)
    _stacked_tables(sheet, row + 1, _INCLINING)
    sheet.column_dimensions["A"].width = 28


def _list_heading(sheet: Worksheet, row: int, *more: str) -> int:
    notes = {"Item": "Change the unit in brackets if yours differs.", "Value": "Separate a list by semicolons."}
    for column, text in enumerate([*notes, *more], start=1):
        _heading(sheet, row, column, text, notes.get(text, "Never read; yours to overwrite."))
    return row + 1


def _items(sheet: Worksheet, row: int, items: Sequence[_Column]) -> int:
    for item in items:
        sheet.cell(row, 1, item.heading)
        _input_cell(sheet, row, 2)
        sheet.cell(row, 2).alignment = Alignment(horizontal="left")
        sheet.cell(row, 3, item.field.note or None).font = _font(color=_GREY)
        sheet.cell(row, 3).alignment = Alignment(horizontal="left", indent=1)
        _drop_down(sheet, f"B{row}", item.field)
        row += 1
    return row


def _stacked_tables(sheet: Worksheet, row: int, titled: dict[str, list[_Column]]) -> None:
    for title, columns in titled.items():
        sheet.cell(row, 1, title).font = _font(bold=True, color=_DARK)
        _table(sheet, row + 1, columns, _RULED_ROWS // 2)
        row += _RULED_ROWS // 2 + 3


def _table(sheet: Worksheet, row: int, columns: Sequence[_Column], rows: int) -> None:
    sheet.row_dimensions[row].height = 34
    for place, column in enumerate(columns, start=1):
        field, letter = column.field, get_column_letter(place)
        _heading(sheet, row, place, column.heading, field.note or field.label)
        width = 9 if field.label == "#" else max(14, len(field.heading) * 0.7) if field.is_numeric else 24
        sheet.column_dimensions[letter].width = max(
            width, sheet.column_dimensions[letter].width if row > _FIRST_ROW else 0
        )
        _drop_down(sheet, f"{letter}{row + 1}:{letter}{row + rows}", field)
        for below in range(row + 1, row + 1 + min(rows, _RULED_ROWS)):
            _input_cell(sheet, below, place)


def _heading(sheet: Worksheet, row: int, column: int, text: str | float, note: str) -> None:
    cell = sheet.cell(row, column, text)
    cell.font, cell.fill = _font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor=_DARK)
    cell.alignment, cell.border = Alignment(horizontal="center", vertical="center", wrap_text=True), _RULE
    cell.comment = Comment(note, "stabbatch", width=300, height=40 + 20 * (len(note) // 40 + 1))


def _input_cell(sheet: Worksheet, row: int, column: int) -> None:
    cell = sheet.cell(row, column)
    cell.fill, cell.border = PatternFill("solid", fgColor=_INPUT), _RULE


def _drop_down(sheet: Worksheet, cells: str, field: Field) -> None:
    """A list only suggests: several rules can be typed into one cell, and an office may have words of its own."""
    if field.key == "compartment" and sheet.title != sheets.COMPARTMENTS.name:
        source = f"{sheets.COMPARTMENTS.name}!$A${_FIRST_ROW + 1}:$A${_FIRST_ROW + _OPEN_ROWS}"
    elif field.choices and not field.is_numeric:
        source = f'"{_fitting(field.options)}"'
    else:
        return
    validation = DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=False)
    validation.add(cells)
    sheet.add_data_validation(validation)


def _fitting(options: list[str]) -> str:
    """A long list keeps the names of whole families of rules, and drops their members."""
    if len(",".join(options)) > _LONGEST_LIST:
        options = [each for each in options if not any(each.startswith(f"{other} ") for other in options)]
    while len(",".join(options)) > _LONGEST_LIST:
        options = options[:-1]
    return ",".join(options)
