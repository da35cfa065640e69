"""The notes on a sheet's cells. Excel keeps their text in one part and their boxes, as VML, in another."""

import re
from math import ceil

from lxml import etree
from xlsxwriter.utility import xl_cell_to_rowcol

from stabbatch.writers.excel.original.package import (
    LINK_ID,
    MAIN,
    RELATIONSHIPS,
    SPREADSHEET_TYPE,
    Element,
    Package,
    child,
    tag,
)
from stabbatch.writers.excel.original.threads import Threads

_AUTHOR = "stabbatch"
_AFTER_BOXES = ("legacyDrawingHF", "drawingHF", "picture", "oleObjects", "controls", "webPublishItems", "tableParts")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_IDS_PER_BLOCK = 1024
_BOX_CHARACTERS, _LINE_POINTS = 52, 13

_NAMESPACES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_NO_BOXES = '<xml {}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{}"/></o:shapelayout></xml>'
_BOX_TYPE = (
    '<v:shapetype{} id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe">'
    '<v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    '<v:shape{namespaces} id="_x0000_s{number}" type="#_x0000_t202" style="position:absolute;margin-left:60pt;'
    'margin-top:2pt;width:280pt;height:{height}pt;z-index:{number};visibility:hidden" fillcolor="#ffffe1" '
    'o:insetmode="auto"><v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/>'
    '<v:path o:connecttype="none"/><v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div>'
    '</v:textbox><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>"
)
# Excel's VML is not always well-formed XML, so it is changed as text.
_SHAPE = re.compile(rb"<(\w+:)shape\s[^>]*(?<!/)>.*?</\1shape>", re.DOTALL)
_NOTE_PLACE = re.compile(rb"""ObjectType=["']Note["'].*?:Row>\s*(\d+)\s*<.*?:Column>\s*(\d+)\s*<""", re.DOTALL)


class Notes:
    def __init__(self, package: Package, sheet_part: str) -> None:
        self._package, self._sheet_part = package, sheet_part
        self._part = package.linked(sheet_part, "comments")
        found = package.tree(self._part).iter(tag("comment")) if self._part else ()
        self._by_cell: dict[str, Element] = {each.get("ref"): each for each in found}
        self._threads = Threads(package, sheet_part)

    def cut(self, pattern: re.Pattern[str]) -> dict[str, str]:
        """Take what matches out of every note, and hand it back by cell. A note with nothing left is removed."""
        self._threads.cut(pattern)
        taken = {}
        for address, note in self._by_cell.items():
            while match := pattern.search(_text(note)):
                taken[address] = match[0]
                _cut(note, *match.span())
        if emptied := [address for address in taken if not _text(self._by_cell[address]).strip()]:
            self._remove(emptied)
        return taken

    def add(self, address: str, text: str) -> None:
        """Below the user's own note, where there is one."""
        self._threads.reply(address, text)
        if address in self._by_cell:
            text = f"\n\n{text}"
        else:
            self._by_cell[address] = self._new_note(address)
            self._add_box(address, text)
        body = child(self._by_cell[address], "text", ("commentPr", "AlternateContent"))
        # Plain text and runs are never mixed.
        for plain in body.findall(tag("t")):
            plain.addprevious(run := etree.Element(tag("r")))
            run.append(plain)
        body.insert(len(body.findall(tag("r"))), run := etree.Element(tag("r")))
        font = etree.SubElement(run, tag("rPr"))
        etree.SubElement(font, tag("sz"), val="9")
        etree.SubElement(font, tag("rFont"), val="Tahoma")
        etree.SubElement(run, tag("t"), {_SPACE: "preserve"}).text = text

    def _new_note(self, address: str) -> Element:
        if self._part is None:
            empty = f'<comments xmlns="{MAIN}"><authors/><commentList/></comments>'.encode()
            self._part = self._package.add("xl/comments{}.xml", empty, SPREADSHEET_TYPE.format("comments"))
            self._package.link(self._sheet_part, "comments", self._part)
        root = self._package.tree(self._part)
        authors = child(root, "authors", ("commentList",))
        if _AUTHOR not in (names := [each.text for each in authors]):
            etree.SubElement(authors, tag("author")).text = _AUTHOR
        author = str([*names, _AUTHOR].index(_AUTHOR))
        place = sum(xl_cell_to_rowcol(each) < xl_cell_to_rowcol(address) for each in self._by_cell)
        note = etree.Element(tag("comment"), ref=address, authorId=author)
        child(root, "commentList", ("extLst",)).insert(place, note)
        return note

    def _add_box(self, address: str, text: str) -> None:
        part = self._boxes_part() or self._new_boxes_part()
        start, end, rest = self._package.parts[part].rpartition(b"</")
        namespaces = "" if all(b"xmlns:%c=" % each in start[:500] for each in b"vox") else f" {_NAMESPACES}"
        taken = [*map(int, re.findall(rb"_x0000_s(\d+)", start)), _IDS_PER_BLOCK * min(_blocks(start), default=1)]
        row, column = xl_cell_to_rowcol(address)
        lines = sum(ceil(len(line) / _BOX_CHARACTERS) for line in text.splitlines())
        box = "" if b'id="_x0000_t202"' in start else _BOX_TYPE.format(namespaces)
        box += _BOX.format(
            namespaces=namespaces, number=max(taken) + 1, height=_LINE_POINTS * (lines + 1), row=row, column=column
        )
        self._package.parts[part] = start + box.encode() + end + rest

    def _boxes_part(self) -> str | None:
        anchor = self._package.tree(self._sheet_part).find(tag("legacyDrawing"))
        links = {
            link.id: link.part for link in self._package.links(self._sheet_part) if link.part in self._package.parts
        }
        return None if anchor is None else links.get(anchor.get(LINK_ID))

    def _new_boxes_part(self) -> str:
        package = self._package
        taken = [block for name, data in package.parts.items() if name.endswith(".vml") for block in _blocks(data)]
        empty = _NO_BOXES.format(_NAMESPACES, max(taken, default=0) + 1).encode()
        part = package.add(
            "xl/drawings/vmlDrawing{}.vml", empty, "application/vnd.openxmlformats-officedocument.vmlDrawing"
        )
        sheet = package.tree(self._sheet_part)
        anchor = etree.Element(tag("legacyDrawing"), nsmap={"r": RELATIONSHIPS})
        anchor.set(LINK_ID, package.link(self._sheet_part, "vmlDrawing", part))
        sheet.replace(child(sheet, "legacyDrawing", (*_AFTER_BOXES, "extLst")), anchor)
        return part

    def _remove(self, addresses: list[str]) -> None:
        for note in map(self._by_cell.pop, addresses):
            note.getparent().remove(note)
        if not self._by_cell:
            self._package.unlink_kinds(self._sheet_part, "comments")
            self._part = None
        if part := self._boxes_part():
            places = set(map(xl_cell_to_rowcol, addresses))
            boxes = _SHAPE.sub(lambda box: b"" if _place(box[0]) in places else box[0], self._package.parts[part])
            self._package.parts[part] = boxes
            if not re.search(rb"<\w+:(?!shapetype|shapelayout)\w+\s[^>]*\bid=", boxes):
                self._remove_boxes_part()

    def _remove_boxes_part(self) -> None:
        sheet = self._package.tree(self._sheet_part)
        anchor = sheet.find(tag("legacyDrawing"))
        self._package.unlink(self._sheet_part, [anchor.get(LINK_ID)])
        sheet.remove(anchor)


def _blocks(boxes: bytes) -> list[int]:
    """The blocks of shape numbers that a part has claimed."""
    claim = re.search(rb""":idmap\s[^>]*data=["']([\d, ]+)""", boxes)
    return [int(each) for each in re.findall(rb"\d+", claim[1])] if claim else []


def _place(shape: bytes) -> tuple[int, int] | None:
    """The row and column of a note's box."""
    place = _NOTE_PLACE.search(shape)
    return (int(place[1]), int(place[2])) if place else None


def _text(note: Element) -> str:
    return "".join(piece.text or "" for piece in note.iter(tag("t")))


def _cut(note: Element, start: int, end: int) -> None:
    for piece in list(note.iter(tag("t"))):
        text = piece.text or ""
        piece.text = text[: max(0, start)] + text[max(0, end) :]
        start, end = start - len(text), end - len(text)
        if not piece.text and (run := piece.getparent()).tag == tag("r"):
            run.getparent().remove(run)
