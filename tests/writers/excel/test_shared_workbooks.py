"""Threaded comments and a locked change history, in parts that are typed here: no library writes them."""

import pytest
from lxml import etree

from stabbatch.model.messages import Message, Source
from tests.writers.excel.inspection import Annotated, parts
from tests.writers.excel.test_original import office_workbook, repacked, with_messages

pytestmark = pytest.mark.filterwarnings("ignore:Sparkline")

THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"
NEWER = "http://schemas.microsoft.com/office/2017/10/relationships"
OLDER = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
THREAD_PART, PEOPLE_PART = "xl/threadedComments/threadedComment1.xml", "xl/persons/person.xml"


def linked(path, listing, kind, target):
    link = f'<Relationship Id="rId99" Type="{kind}" Target="/{target}"/></Relationships>'.encode()
    return {listing: parts(path)[listing].replace(b"</Relationships>", link)}


def with_thread(path):
    comment = '<threadedComment ref="D3" personId="{P}" id="{T}"><text>Is this right?</text></threadedComment>'
    added = {
        THREAD_PART: f'<ThreadedComments xmlns="{THREADS}">{comment}</ThreadedComments>',
        PEOPLE_PART: f'<personList xmlns="{THREADS}"><person displayName="Office" id="{{P}}"/></personList>',
        **linked(path, "xl/worksheets/_rels/sheet2.xml.rels", f"{NEWER}/threadedComment", THREAD_PART),
        **linked(path, "xl/_rels/workbook.xml.rels", f"{NEWER}/person", PEOPLE_PART),
    }
    return repacked(path, added)


def thread(path):
    people = {each.get("id"): each.get("displayName") for each in etree.fromstring(parts(path)[PEOPLE_PART])}
    comments = etree.fromstring(parts(path)[THREAD_PART])
    return [(people[each.get("personId")], each.get("parentId"), each[0].text) for each in comments]


def test_a_mark_is_a_reply_in_the_cells_thread_until_the_next_run(tmp_path):
    source = with_thread(office_workbook(tmp_path / "ship.xlsx"))
    own = thread(source)
    marked = with_messages(source, *(Message("warning", "Look.", Source("Loads", cell)) for cell in ("C2", "D3")))
    assert thread(marked.path) == [*own, ("stabbatch", "{T}", "stabbatch warning: Look.\n[stabbatch mark]")]
    assert thread(with_messages(marked.path).path) == own


def test_the_lock_on_the_change_history_goes_with_the_history(tmp_path):
    path = office_workbook(tmp_path / "ship.xlsx")
    lock = b'<workbookProtection revisionsPassword="CC1A" lockRevision="1" lockWindows="1"/><bookViews>'
    changed = {
        "xl/workbook.xml": parts(path)["xl/workbook.xml"].replace(b"<bookViews>", lock),
        "xl/revisions/revisionHeaders.xml": b"<headers/>",
        **linked(path, "xl/_rels/workbook.xml.rels", f"{OLDER}/revisionHeaders", "xl/revisions/revisionHeaders.xml"),
    }
    book = Annotated(repacked(path, changed))
    assert b'<workbookProtection lockWindows="1"/>' in parts(book.path)["xl/workbook.xml"]
    assert "change history" in book.notes[0]
