"""The Text sheet, and the item that chooses the report's sections."""

import pytest

from stabbatch.model.features.booklet import Paragraph
from stabbatch.reader import read_workbook
from stabbatch.verification.known_case import save_sheets
from tests.writers.pdf.ships import LOAD_HEADINGS, wall_sided

HEADINGS = ("Section", "Paragraph")


def reading(folder, sheets=None, more=()):
    return read_workbook(save_sheets(wall_sided(more=more) | (sheets or {}), folder / "ship.xlsx"))


def test_paragraphs_keep_their_order_words_and_figures(tmp_path):
    rows = [("Our notes",), HEADINGS, ("2. Instructions to the master", "Total 500 t"), (None, 12.5), ("Ice", "a\nb")]
    found = reading(tmp_path, {"Text": [*rows, ("2. Instructions to the master", "Weight", 40, None, 3)]})
    first, second = found.ship.booklet.text
    assert [each.texts for each in first.paragraphs] == [("Total 500 t",), ("12.5",), ("Weight", "40", "", "3")]
    assert (first.topics, second.topics, second.paragraphs) == (("instructions",), (), (Paragraph(("a\nb",)),))
    assert found.messages == ()


@pytest.mark.parametrize("name", ["../ga.png", "/ga.png", "C:\\drawings\\ga.png", "absent.png"])
def test_a_picture_comes_only_from_the_workbooks_folder(tmp_path, name):
    (folder := tmp_path / "ship").mkdir()
    (tmp_path / "ga.png").write_bytes(b"outside")
    found = reading(folder, {"Text": [HEADINGS, ("Plan", name)]})
    assert found.ship.booklet.text[0].paragraphs == (Paragraph((), is_missing=True),)
    assert [(each.level, str(each.source)) for each in found.messages] == [("warning", "Text B2")]
    assert all(path.parent == folder for path in found.companions)


def test_a_picture_is_a_companion_and_a_sentence_is_no_picture(tmp_path):
    (tmp_path / "main deck.png").write_bytes(b"")
    found = reading(tmp_path, {"Text": [HEADINGS, ("Plan", "main deck.png"), (None, "See also: tank top.png")]})
    picture, sentence = found.ship.booklet.text[0].paragraphs
    assert found.companions == (picture.picture,) == (tmp_path / "main deck.png",)
    assert sentence == Paragraph(("See also: tank top.png",))


def test_a_column_of_remarks_is_not_printed(tmp_path):
    found = reading(tmp_path, {"Text": [(*HEADINGS, "Internal"), ("Ice", "Clear it.", "ask the owner")]})
    assert found.ship.booklet.text[0].paragraphs == (Paragraph(("Clear it.",)),)
    assert 'The column "Internal" is not printed' in found.messages[0].text


def test_loads_are_never_taken_for_text(tmp_path):
    loads = [LOAD_HEADINGS, ("Loaded", "Crane", 50, 12, None, 0, 0)]
    for number, sheets in enumerate([{"Text": loads}, {"Text": [*loads, (), HEADINGS, ("Ice", "Clear it.")]}]):
        (folder := tmp_path / str(number)).mkdir()
        found = reading(folder, sheets)
        is_counted = any(load.name == "Crane" for each in found.ship.conditions for load in each.loads)
        assert is_counted or any(each.stops_pass for each in found.messages)


@pytest.mark.parametrize(
    ("typed", "shown", "hidden"),
    [
        ("Short form", "summary messages conditions", "damage soundings text"),
        ("summary and conditions, Limiting curves", "conditions limits", "damage"),
        ("no soundings; without Bonjean; no warnings", "messages damage appendix", "soundings bonjean"),
        ("short; soundigns", "soundings damage", ""),
    ],
)
def test_sections_are_chosen_by_name_and_a_slip_hides_none(tmp_path, typed, shown, hidden):
    found = reading(tmp_path, more=[("Report sections", typed)])
    assert all(map(found.ship.booklet.shows, shown.split()))
    assert not any(map(found.ship.booklet.shows, hidden.split()))
    assert any(each.level == "warning" for each in found.messages) == (not hidden)


def test_a_heading_with_nothing_under_it_gets_a_note(tmp_path):
    found = reading(tmp_path, {"Text": [HEADINGS, ("Cross-flooding",), ("Closures",), (None, "Shut the vents.")]})
    assert [each.topics for each in found.ship.booklet.text] == [("closures",)]
    assert [(each.level, str(each.source)) for each in found.messages] == [("note", "Text A2")]
