"""The user's workbook: cleared of an earlier run, marked, and given the result sheets."""

import re
from collections.abc import Iterable, Mapping, Sequence

from lxml import etree

from stabbatch.model.messages import Message
from stabbatch.workbook.grid import Grid
from stabbatch.writers.excel.layout.chart import spelt_out
from stabbatch.writers.excel.layout.text import quoted
from stabbatch.writers.excel.original import marks
from stabbatch.writers.excel.original.cells import Cells
from stabbatch.writers.excel.original.notes import Notes
from stabbatch.writers.excel.original.package import (
    LINK_ID,
    RELATIONSHIPS,
    SPREADSHEET_TYPE,
    Element,
    Package,
    child,
    tag,
)
from stabbatch.writers.excel.original.styles import EMPTY_STYLES, Styles

_AFTER_NAMES = (
    *("calcPr", "oleSize", "customWorkbookViews", "pivotCaches", "smartTagPr", "smartTagTypes", "webPublishing"),
    *("fileRecoveryPr", "webPublishObjects", "extLst"),
)
_SELECTED = re.compile(rb"""(<(?:\w+:)?sheetView\b[^>]*?)\stabSelected=["']\w+["']""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>]")
_SHARED_TEXT = re.compile(rb' t="s"><v>(\d+)</v>')
_CELL_STYLE = re.compile(rb'(<c r="\w+" s=")(\d+)')
_CONDITIONAL_STYLE = re.compile(rb'(<cfRule [^>]*?dxfId=")(\d+)')


class NotKeptError(Exception):
    """The file is not an ordinary .xlsx or .xlsm package."""


class UserWorkbook:
    def __init__(self, content: bytes, names: Mapping[str, str]) -> None:
        """`names` gives the name here of each sheet that was read. Other worksheets are earlier results, and go."""
        self._package = package = Package(content)
        self._main = package.linked("", "officeDocument") or ""
        if not self._main.endswith(".xml") or package.tree(self._main).tag != tag("workbook"):
            raise NotKeptError
        self._root = package.tree(self._main)
        self._sheets = self._root.find(tag("sheets"))
        self._first_order = list(self._sheets)
        self._styles = Styles(package.tree(package.linked(self._main, "styles") or self._new_styles()))
        self.names = names
        self.notes: list[str] = []
        self._parts: dict[str, str] = {}
        self._dropped: list[str] = []
        self._sort_out_sheets()
        self._drop_extras()
        self._note_calculation()

    @property
    def sheet_names(self) -> list[str]:
        return [sheet.get("name") for sheet in self._sheets]

    def mark(self, grids: Iterable[Grid], messages: Iterable[Message]) -> None:
        """A sheet with no marks, old or new, and no formulas is not even parsed."""
        found = marks.by_cell(messages)
        was_marked = any(map(marks.is_mark, self._styles.colours()))
        for grid in grids:
            part, wanted = self._parts[self.names[grid.name]], found.get(grid.name, {})
            has_formulas = _FORMULA.search(self._package.parts[part])
            if wanted or was_marked or has_formulas or self._package.linked(part, "comments"):
                cells, notes = Cells(self._package.tree(part)), Notes(self._package, part)
                cells.store_values(grid)
                marks.remove_marks(cells, notes, self._styles)
                marks.add_marks(cells, notes, self._styles, wanted)
            if len(wanted) > marks.MOST_MARKS_ON_A_SHEET:
                self.notes.append(f'Only the first {marks.MOST_MARKS_ON_A_SHEET} cells are marked on "{grid.name}".')

    def with_sheets(self, content: bytes) -> bytes:
        """The finished file: the first sheet of `content`, the user's sheets, then the rest of `content`."""
        other = Package(content)
        added = self._adopt_sheets(other)
        self._sheets.insert(0, added[0])
        self._define_names(other.tree("xl/workbook.xml"), added)
        views = child(self._root, "bookViews", ("sheets",))
        for view in list(views) or [etree.SubElement(views, tag("workbookView"))]:
            view.attrib.update({"activeTab": "0", "firstSheet": "0"})
        return self._package.saved()

    def _new_styles(self) -> str:
        part = self._package.add("xl/styles{}.xml", EMPTY_STYLES, SPREADSHEET_TYPE.format("styles"))
        self._package.link(self._main, "styles", part)
        return part

    def _sort_out_sheets(self) -> None:
        package, wanted = self._package, set(self.names.values())
        links = {link.id: link for link in package.links(self._main)}
        for sheet in list(self._sheets):
            name, link = sheet.get("name"), links.get(sheet.get(LINK_ID))
            if link and link.part and (name in wanted or link.kind == "chartsheet"):
                self._parts[name] = link.part
                # Sheets selected together are edited together, and the summary is the one to be selected.
                package.parts[link.part] = _SELECTED.sub(rb"\1", package.parts[link.part])
                continue
            if not link or link.kind != "worksheet":
                self.notes.append(f'The macro or dialog sheet "{name}" is left out.')
            self._dropped.append(name)
            self._sheets.remove(sheet)
            package.unlink(self._main, [sheet.get(LINK_ID)])

    def _drop_extras(self) -> None:
        package = self._package
        package.types[self._main] = SPREADSHEET_TYPE.format("sheet.main")
        # Excel makes these lists afresh; stale, the first would bring up its repair prompt.
        package.unlink_kinds(self._main, "calcChain")
        if (about := package.linked("", "extended-properties")) is not None:
            etree.strip_elements(package.tree(about), "{*}HeadingPairs", "{*}TitlesOfParts")
        if package.unlink_kinds(self._main, "vbaProject"):
            package.unlink_kinds("", "extensibility")
            self.notes.append(
                "Macros are left out of this copy. Formulas that call them keep their stored values only until Excel "
                "recalculates."
            )
        if package.unlink_kinds("", "origin"):
            self.notes.append("The digital signature is left out of this copy, which is not the file that was signed.")
        if package.unlink_kinds(self._main, "revisionHeaders", "usernames"):
            self.notes.append("The change history of the shared workbook is left out of this copy.")
        # A lock on a history that is gone would keep the copy shared, with nothing to unlock.
        for protection in self._root.iterfind(tag("workbookProtection")):
            for name in [name for name in protection.attrib if name.startswith(("lockRevision", "revisions"))]:
                del protection.attrib[name]

    def _note_calculation(self) -> None:
        for settings in self._root.iterfind(tag("calcPr")):
            if settings.get("calcMode") == "manual":
                self.notes.append("This workbook is set to calculate manually: press F9 after an edit.")
            if settings.get("fullPrecision") in ("0", "false"):
                self.notes.append(
                    'This workbook is set to "precision as displayed", so Excel will round the hand figures.'
                )

    def _adopt_sheets(self, other: Package) -> list[Element]:
        """Their texts go into the cells, so the user's table of shared texts is not touched."""
        cell_styles, conditional_styles = self._styles.adopt(other.tree("xl/styles.xml"))
        texts = re.findall(rb"<si>(.*?)</si>", other.parts["xl/sharedStrings.xml"], re.DOTALL)
        other.parts |= {name: spelt_out(data) for name, data in other.parts.items() if name.startswith("xl/charts/")}
        parts = {link.id: link.part or "" for link in other.links("xl/workbook.xml")}
        last_id = max((int(sheet.get("sheetId")) for sheet in self._sheets), default=0)
        added = []
        for sheet_id, sheet in enumerate(other.tree("xl/workbook.xml").iter(tag("sheet")), last_id + 1):
            part = parts[sheet.get(LINK_ID)]
            data = _renumbered(_CELL_STYLE, cell_styles, other.parts[part])
            data = _renumbered(_CONDITIONAL_STYLE, conditional_styles, data)
            data = _SHARED_TEXT.sub(lambda match: b' t="inlineStr"><is>%b</is>' % texts[int(match[1])], data)
            link_id = self._package.link(self._main, "worksheet", self._package.adopt(other, part, data))
            entry = {"name": sheet.get("name"), "sheetId": str(sheet_id), LINK_ID: link_id}
            added.append(etree.SubElement(self._sheets, tag("sheet"), entry, {"r": RELATIONSHIPS}))
        return added

    def _define_names(self, other: Element, added: Sequence[Element]) -> None:
        """A name such as a print area belongs to its sheet by position, and the positions have changed."""
        places = {sheet: str(place) for place, sheet in enumerate(self._sheets)}
        gone = set(self._dropped) - set(self.sheet_names)
        names = child(self._root, "definedNames", _AFTER_NAMES)
        kept = []
        for listed, sheets in ((names, self._first_order), (other.iter(tag("definedName")), added)):
            for name in listed:
                if (owner := name.get("localSheetId")) is not None:
                    if (place := places.get(sheets[int(owner)])) is None:
                        continue
                    name.set("localSheetId", place)
                if name.text and name.text.startswith(tuple(f"{each}!" for each in (*gone, *map(quoted, gone)))):
                    name.text = "#REF!"
                kept.append(name)
        names[:] = kept


def _renumbered(pattern: re.Pattern[bytes], numbers: Sequence[int], data: bytes) -> bytes:
    return pattern.sub(lambda match: b"%b%d" % (match[1], numbers[int(match[2])]), data)
