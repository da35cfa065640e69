"""The files that a workbook names: meshes, pictures and the logo. They are never looked for outside its folder."""

from contextlib import suppress
from pathlib import Path, PureWindowsPath

from stabbatch.model.hull_form import Box, HullFile
from stabbatch.model.messages import InputError
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.tables.columns import origin_m
from stabbatch.reader.tables.item_lists import Items
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.units import Dimension, find_unit
from stabbatch.workbook.words import fold

_BOX = ("box", "box shaped", "box-shaped", "box barge")
_ELSEWHERE = ("offsets", "table of offsets", "tables", "none")
_MESHES = (".stl", ".obj")
_PICTURES = (".png", ".jpg", ".jpeg", ".svg")


class Companions:
    def __init__(self, items: Items, workbook: Path) -> None:
        self.items, self.log, self.folder = items, items.book.log, workbook.parent
        self.paths: list[Path] = []

    def logo(self) -> Path | None:
        entry = self.items["logo"]
        path = self._beside(entry)
        if path and not (path.suffix.lower() in _PICTURES and path.is_file()):
            self.log.warn(
                f'There is no PNG, JPEG or SVG file "{entry.text()}" beside the workbook, so the report has no logo.',
                entry.source,
            )
            return None
        return path

    def picture(self, cell: Cell) -> Path | None:
        """One for the Text sheet. It bears on no figure, so what is wrong with it is only a warning."""
        name = _file_name(cell)
        try:
            path = self._inside(name)
            if path.suffix.lower() in _PICTURES and path.is_file():
                return path
            why = f'There is no PNG, JPEG or SVG file "{name}" beside the workbook. Put it in the same folder.'
        except InputError as error:
            why = error.text
        self.log.warn(f"{why} The report lacks this picture.", cell.source)
        return None

    def names_a_picture(self, cell: Cell) -> bool:
        """Whether a paragraph is a file's name, and not a sentence that ends in one."""
        name = _file_name(cell)
        if not name.lower().endswith(_PICTURES):
            return False
        with suppress(InputError):
            return " " not in name or self._inside(name).is_file()
        return bool(PureWindowsPath(name).anchor)

    def hull(self) -> Box | HullFile | None:
        entry = self.items["hull"]
        text = self.items.book.vocabulary.whole(entry.text() or "none")
        if text in _ELSEWHERE:
            return None
        if text in _BOX:
            return self._box(entry)
        if not text.endswith(_MESHES):
            entry.error(f'"{entry.text()}" is no hull. Type "box", the name of an .stl or .obj file, or nothing.')
            return None
        return self.mesh(entry)

    def mesh(self, entry: Entry) -> HullFile | None:
        """Every mesh file has the units and origin that Vessel gives for the hull's."""
        if not (entry.text() or "").strip('" ').lower().endswith(_MESHES):
            entry.error(f'"{entry.text()}" is no mesh. Type the name of an .stl or .obj file beside the workbook.')
            return None
        path = self._beside(entry)
        if path and not path.is_file():
            entry.error(f'There is no file "{entry.text()}" beside the workbook. Put it in the same folder.')
        return self._placed(path, entry) if path else None

    def _box(self, entry: Entry) -> Box:
        sizes = [self.items[key] for key in ("lpp_m", "breadth_m", "depth_m")]
        if missing := [size.field.label for size in sizes if not size]:
            entry.error(f"A box needs Lpp, Breadth and Depth. Type {' and '.join(missing)} on this sheet.")
        return Box(entry.source)

    def _placed(self, path: Path, entry: Entry) -> HullFile | None:
        book, units = self.items.book, self.items["hull_units"]
        unit = find_unit(units.text() or "m", Dimension.LENGTH)
        if unit is None:
            units.error(f'"{units.text()}" is no unit of length. Type m, cm, mm, ft or in.')
            return None
        if not units:
            self.log.assume("Hull units", "m", "not given on Vessel")
        try:
            shift = origin_m(self.items["hull_origin"].choice() or book.datum.origin, book, "The hull")
        except InputError as error:
            entry.error(error.text)
            return None
        scale = (unit.size * (book.datum.x_sign or 1), unit.size * (book.datum.y_sign or 1), unit.size * 1.0)
        return HullFile(path, scale, shift, entry.source)

    def _beside(self, entry: Entry) -> Path | None:
        name = _file_name(entry.cell) if entry.text() and entry.cell else ""
        if not name or fold(name) == "none":
            return None
        try:
            return self._inside(name)
        except InputError as error:
            entry.error(error.text)
            return None

    def _inside(self, name: str) -> Path:
        typed = PureWindowsPath(name)
        # The text is judged first: on Windows, even looking at a network path would contact that machine.
        if not typed.anchor and ".." not in typed.parts and ":" not in name:
            path = self.folder.joinpath(*typed.parts)
            try:
                if path.resolve().is_relative_to(self.folder.resolve()):
                    path.exists()
                    self.paths += [] if path in self.paths else [path]
                    return path
            except (OSError, ValueError, RuntimeError):
                text = f'"{name}" is no usable file name. Type the name of a file beside the workbook.'
                raise InputError(text) from None
        raise InputError(f'"{name}" lies outside the workbook\'s folder. Copy the file there and type its name alone.')


def _file_name(cell: Cell) -> str:
    return str(cell.value).strip().strip('"')
