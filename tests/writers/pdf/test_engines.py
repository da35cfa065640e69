"""The PDF itself, read back with pypdf, from both engines."""

import re
import subprocess
import sys

import pytest
from PIL import Image
from pypdf import PdfReader

from stabbatch.model.results import Results
from stabbatch.model.verification import Verification, VerificationLine
from stabbatch.verification.known_case import save_sheets
from stabbatch.writers.pdf import print_document, report_document, write_report, write_verification
from tests.writers.pdf.ships import ENGINES, pages, wall_sided, worked


@pytest.fixture(params=ENGINES)
def engine(request):
    return request.param


def flat(outline):
    for item in outline:
        yield from flat(item) if isinstance(item, list) else [item]


def test_every_page_is_marked_and_contents_and_bookmarks_lead_to_their_headings(barge_results, tmp_path, engine):
    document, path = report_document(barge_results), tmp_path / "report.pdf"
    assert print_document(document, path, engine) == []
    texts, reader = pages(path), PdfReader(path)
    for number, text in enumerate(texts, 1):
        assert f"page {number} of {len(texts)}" in text
        assert "Barge" in text
        assert "DOC-42, rev. C" in text
    marked = {item.title: reader.get_destination_page_number(item) for item in flat(reader.outline)}
    assert list(marked) == [f"{each.number} {each.title}" for each in document.headings]
    for heading in document.headings:
        title = f"{heading.number} {heading.title}"
        assert title.replace(" ", "") in texts[marked[title]].replace(" ", "")
        if heading.level <= 2:
            kerned = " ?".join(map(re.escape, title.replace(" ", "")))
            assert re.search(rf"{kerned} {marked[title] + 1}(?![\d.])", texts[1])
    assert "Topheavy" in texts[2].replace(" ", "")  # an older pypdf takes kerning for a space
    assert not any(page.images for page in reader.pages)


def test_long_tables_repeat_their_heads_and_stay_inside_letter_paper(tmp_path, engine):
    loads = [("Full", f"Item{number} " + "W" * 90 * (number == 7), 25, 6.0, None, 0, 0) for number in range(200)]
    name = 'Ελευθερία Волга é "</style>'
    results = worked(tmp_path, wall_sided(name, loads, [("Paper", "Letter")]))
    write_report(results, path := tmp_path / "report.pdf", engine)
    texts, reader = pages(path), PdfReader(path)
    with_items = [text for text in texts if re.search(r"Item\d", text)]
    assert len(with_items) >= 4
    assert all("VCG" in text for text in with_items)
    assert len(set(re.findall(r"Item\d+", " ".join(texts)))) == 200
    assert max(map(len, re.findall("W+", " ".join(texts)))) < 45  # a W is 7 pt wide, so 45 would cross the figures
    assert all(name in text for text in texts)
    assert [round(float(side)) for side in reader.pages[0].mediabox[2:]] == [612, 792]


def test_fonts_are_embedded_and_the_logo_is_on_the_cover(tmp_path, engine):
    Image.new("RGBA", (60, 20), "teal").save(tmp_path / "logo.png")
    results = worked(tmp_path, wall_sided(more=[("Logo", "logo.png")]))
    assert write_report(results, tmp_path / "report.pdf", engine) == []
    reader = PdfReader(tmp_path / "report.pdf")
    assert [image.image.size for image in reader.pages[0].images] == [(60, 20)]
    fonts = [font.get_object() for page in reader.pages for font in page["/Resources"]["/Font"].values()]
    for font in fonts:
        descriptor = font.get("/DescendantFonts", [font])[0].get_object()["/FontDescriptor"]
        assert "/FontFile2" in descriptor
        assert re.search("DejaVu-?Sans|Report-?Sans", descriptor["/FontName"])


def test_only_the_templates_own_files_are_loaded(small_results, tmp_path, engine):
    office = tmp_path / "office"
    office.mkdir()
    Image.new("RGB", (11, 11)).save(office / "stamp.png")
    Image.new("RGB", (22, 22)).save(outside := tmp_path / "private.png")
    sources = ["stamp.png", outside.as_uri(), "../private.png", "%2e%2e%2fprivate.png"]
    (office / "appendix.html").write_text("".join(f'<img src="{source}">' for source in sources), encoding="utf-8")
    notes = write_report(small_results, path := tmp_path / "report.pdf", engine, office)
    assert {image.image.size for page in PdfReader(path).pages for image in page.images} == {(11, 11)}
    assert len(notes) == 3
    assert all("is left out" in note for note in notes)


def test_a_refused_workbook_gets_one_page(tmp_path, engine):
    write_report(Results.refused(tmp_path / "old.xlsx", "It is no workbook."), path := tmp_path / "report.pdf", engine)
    (text,) = pages(path)
    assert "the workbook was refused" in text
    assert "It is no workbook." in text
    assert "PASS" not in text


def test_verification_shows_a_miss(tmp_path, engine):
    lines = (
        VerificationLine("Box", "KM", "m", 9.1667, 9.1667, 0.001, "closed form"),
        VerificationLine("Box", "KB", "m", 2.5, 2.501004, 0.001, "half the draft"),
        VerificationLine("Box", "GZ", "m", 1.0, None, 0.001, "wall-sided"),
    )
    write_verification(Verification(lines, {"Box": "A box."}, {"numpy": "2"}), path := tmp_path / "proof.pdf", engine)
    (text,) = pages(path)
    assert "1 of 3 figures agree" in text
    assert "2.500000 2.501004 0.001000" in text
    assert text.count("FAIL") == 3


def test_weasyprint_declares_pdf_a(small_results, tmp_path):
    write_report(small_results, path := tmp_path / "report.pdf", "weasyprint")
    root = PdfReader(path).trailer["/Root"]
    assert b'pdfaid:part="2"' in root["/Metadata"].get_data()
    assert root["/OutputIntents"][0].get_object()["/S"] == "/GTS_PDFA1"


WITHOUT_PANGO = """
import sys, cffi
def dlopen(self, name, flags=0):
    raise OSError(f"cannot load library {name!r}")
cffi.FFI.dlopen = dlopen
from stabbatch import analyse
from stabbatch.writers.pdf import write_report
results = analyse(sys.argv[1])
print(*write_report(results, sys.argv[2]))
try:
    write_report(results, sys.argv[2], "weasyprint")
except RuntimeError as error:
    print(error)
"""


def test_without_pango_plutoprint_takes_over_quietly(tmp_path):
    """WeasyPrint's own import runs and fails, as on plain Windows."""
    workbook, path = save_sheets(wall_sided(), tmp_path / "ship.xlsx"), tmp_path / "report.pdf"
    run = subprocess.run([sys.executable, "-c", WITHOUT_PANGO, workbook, path], capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    note, refusal = run.stdout.splitlines()
    assert "made with plutoprint" in note
    assert "cannot load Pango" in refusal
    assert "Summary of results" in pages(path)[2]


def test_an_unknown_engine_is_named(small_results, tmp_path):
    with pytest.raises(ValueError, match='no PDF engine "latex"'):
        write_report(small_results, tmp_path / "report.pdf", "latex")
