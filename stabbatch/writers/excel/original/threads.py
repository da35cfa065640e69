"""Threaded comments. On a cell that has one, Excel hides the note, so a mark's text is given as a reply too."""

import re
from uuid import uuid4

from lxml import etree

from stabbatch.writers.excel.original.package import Element, Package

_THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"
_COMMENT, _TEXT, _PERSON = (f"{{{_THREADS}}}{name}" for name in ("threadedComment", "text", "person"))
_AUTHOR = "stabbatch"


class Threads:
    def __init__(self, package: Package, sheet_part: str) -> None:
        self._package = package
        part = package.linked(sheet_part, "threadedComment")
        self._root = package.tree(part) if part else etree.Element("none")

    def cut(self, pattern: re.Pattern[str]) -> None:
        """Remove the replies that hold nothing but a match."""
        for comment in self._root.findall(_COMMENT):
            if comment.get("parentId") and pattern.fullmatch(comment.findtext(_TEXT, "")):
                self._root.remove(comment)

    def reply(self, address: str, text: str) -> None:
        """Nothing, where the cell has no thread."""
        thread = [each for each in self._root.iterfind(_COMMENT) if each.get("ref") == address]
        if not thread or (author := self._author()) is None:
            return
        first_id = thread[0].get("parentId") or thread[0].get("id")
        reply = etree.Element(_COMMENT, ref=address, personId=author.get("id"), id=_new_id(), parentId=first_id)
        if last_time := thread[-1].get("dT"):  # so that it stays last in the thread
            reply.set("dT", last_time)
        etree.SubElement(reply, _TEXT).text = text
        thread[-1].addnext(reply)

    def _author(self) -> Element | None:
        part = self._package.linked(self._package.linked("", "officeDocument") or "", "person")
        if part is None:
            return None
        people = self._package.tree(part)
        if (author := people.find(f"{_PERSON}[@displayName='{_AUTHOR}']")) is None:
            author = etree.Element(_PERSON, displayName=_AUTHOR, id=_new_id(), userId=_AUTHOR, providerId="None")
            people.insert(len(people.findall(_PERSON)), author)
        return author


def _new_id() -> str:
    return f"{{{str(uuid4()).upper()}}}"
