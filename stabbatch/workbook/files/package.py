"""A zipped workbook, unpacked within the size limits."""

import io
import posixpath
import zipfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from stabbatch.model.messages import InputError
from stabbatch.workbook import size_limits
from stabbatch.workbook.files.common import DAMAGED, PASSWORD


class Package:
    def __init__(self, content: bytes) -> None:
        self.content = content
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._parts = {part.filename.replace("\\", "/").casefold(): part for part in self._zip.infolist()}
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise InputError(PASSWORD)
        unpacked_mb = sum(part.file_size for part in self._zip.infolist()) / size_limits.BYTES_PER_MB
        size_limits.refuse_over(unpacked_mb, size_limits.UNPACKED_MB, "MB of unpacked size")

    def has(self, name: str) -> bool:
        return name.casefold() in self._parts

    def read(self, name: str, most: int | None = None) -> bytes:
        part = self._parts[name.casefold()]
        with self._zip.open(part) as stream:
            # Never more than the declared size, which is what the limit was checked against.
            return stream.read(part.file_size if most is None else most)

    def tree(self, name: str) -> Element:
        return parse_xml(self.read(name))

    def links(self, owner: str) -> dict[str, tuple[str, str]]:
        """A part's links by id, each as its kind ("worksheet", "styles") and the name of the part it leads to."""
        folder, file = posixpath.split(owner)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if not self.has(listing):
            return {}
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self.tree(listing)
        }

    def linked(self, owner: str, kind: str) -> str | None:
        return next((part for each, part in self.links(owner).values() if each == kind and self.has(part)), None)

    def main_part(self) -> str | None:
        return self.linked("", "officeDocument")


def check_xml(data: bytes) -> None:
    """Refuse XML that would grow without bound when parsed."""
    # No spreadsheet program writes a document type, and only a document type can declare entities.
    if b"<!DOCTYPE" in data.replace(b"\0", b""):
        raise InputError(DAMAGED)
    size_limits.check_formatted_cells(data.count(b"<"))


def parse_xml(data: bytes) -> Element:
    check_xml(data)
    return ElementTree.fromstring(data)


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]
