"""An office's own templates."""

import pytest

from stabbatch.writers.pdf import TemplateFaultError, report_document
from stabbatch.writers.pdf.files import BASE_URL, Files
from tests.writers.pdf.ships import wall_sided, words, worked


def test_a_template_replaces_or_builds_on_the_standard_one(small_results, tmp_path):
    (tmp_path / "cover.html").write_text('<p>Our office</p>{% include "standard/cover.html" %}', encoding="utf-8-sig")
    appendix = '{% from "parts.html" import heading %}{{ heading(1, "To the master") }}'
    (tmp_path / "appendix.html").write_text(appendix, encoding="utf-8")
    (tmp_path / "office.css").write_text("h1 { color: teal }", encoding="utf-8")
    document = report_document(small_results, tmp_path)
    assert "Our office Stability report Wall-sided" in words(document.html)
    assert document.headings[-1].title == "To the master"
    assert document.files.fetch(BASE_URL + "office.css") == (b"h1 { color: teal }", "text/css")
    assert b"@font-face" in document.files.fetch(BASE_URL + "report.css")[0]


@pytest.mark.parametrize(
    "source",
    [
        "{{ results.reading.path.read_bytes() }}",
        "{{ results.reading.path.unlink() }}",
        "{{ results.__class__.__init__.__globals__ }}",
        '{{ lay_out([results], [column("x", "__class__.__init__.__globals__")]) }}',
        '{% include "../ship.xlsx" %}',
        "{{ results.misspelt }}",
        "{% if %}",
    ],
)
def test_a_faulty_or_prying_template_is_named_with_its_line(small_results, tmp_path, source):
    (tmp_path / "appendix.html").write_text("\n" + source, encoding="utf-8")
    with pytest.raises(TemplateFaultError, match=r"appendix\.html, line 2"):
        report_document(small_results, tmp_path)
    assert small_results.reading.path.exists()


@pytest.mark.parametrize("name", ["../private.css", "..%5Cprivate.css", "/private.css", "notes.txt", "a%00.css"])
def test_files_outside_the_folder_or_of_other_kinds_are_refused(tmp_path, name):
    (office := tmp_path / "office").mkdir()
    for path in (tmp_path / "private.css", office / "notes.txt"):
        path.write_text("private", encoding="utf-8")
    files = Files([office])
    assert files.fetch(BASE_URL + name) is None
    assert list(files.refused) == [name]


def test_a_broken_logo_costs_a_note(tmp_path):
    (tmp_path / "logo.png").write_bytes(b"no picture")
    document = report_document(worked(tmp_path, wall_sided(more=[("Logo", "logo.png")])))
    assert "<img" not in document.html
    assert document.notes == ('The logo "logo.png" is left out of the PDF: it cannot be read as PNG, JPEG or SVG.',)
