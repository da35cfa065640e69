"""Templates that are older than a kind of result cannot hide it."""

from pathlib import Path

from stabbatch import analyse
from stabbatch.writers.pdf import report_document
from tests.writers.pdf.ships import damaged_barge, words, worked

BARE = '{% extends "base.html" %}{% block body %}<p>Ours</p>{% endblock %}'


def test_the_index_and_what_was_not_checked_are_added(tmp_path):
    results = analyse(Path(__file__).parents[2] / "acceptance/cases/index_box_plain.xlsx")
    (tmp_path / "report.html").write_text(BARE, encoding="utf-8")
    document = report_document(results, tmp_path)
    said = words(document.html.partition("</body>")[0])
    assert "FAIL The subdivision index is not met" in said
    assert "Not checked: Intact stability" in said
    assert [each.title for each in document.headings[:2]] == ["Further results and open points", "Subdivision index"]


def test_a_short_report_keeps_its_failures_and_nothing_is_said_twice(tmp_path):
    results = worked(tmp_path, damaged_barge(more=[("Report sections", "short")]))
    assert report_document(results, tmp_path).html == report_document(results).html
    (tmp_path / "report.html").write_text(BARE, encoding="utf-8")
    added = words(report_document(results, tmp_path).html).partition("Further results and open points")[2]
    assert "This is not the full report" in added
    assert "FAIL Condition 2. Heel after flooding" in added
