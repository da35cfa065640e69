"""HTML to PDF, by WeasyPrint or by plutoprint."""

from contextlib import redirect_stdout
from functools import cache
from importlib import import_module
from io import StringIO
from pathlib import Path

from stabbatch.writers.pdf.document import Document

ENGINES = ("weasyprint", "plutoprint")


class EngineMissingError(RuntimeError):
    """The engine that was asked for cannot load on this computer."""


def print_document(document: Document, path: Path, engine: str | None = None) -> list[str]:
    """Returns notes for the user."""
    if engine not in (None, *ENGINES):
        raise ValueError(f'There is no PDF engine "{engine}": choose {" or ".join(ENGINES)}.')
    notes = list(document.notes)
    if engine != "plutoprint" and not _weasyprint_loads():
        if engine:
            raise EngineMissingError("WeasyPrint cannot load Pango on this computer. Choose plutoprint, or no engine.")
        engine = "plutoprint"
        notes.append("The PDF was made with plutoprint, as WeasyPrint cannot load here. It is complete, but not PDF/A.")
    if engine == "plutoprint":
        from stabbatch.writers.pdf.by_plutoprint import render
    else:
        from stabbatch.writers.pdf.by_weasyprint import render
    Path(path).write_bytes(render(document))
    return notes + [
        f'"{name}" is left out of the PDF: only files in the templates folder, the logo and pictures are loaded.'
        for name in document.files.refused
    ]


@cache
def _weasyprint_loads() -> bool:
    # With no Pango it prints advice on installing it, which users do not need.
    with redirect_stdout(StringIO()):
        try:
            import_module("weasyprint")
        except (ImportError, OSError, AttributeError):
            return False
    return True
