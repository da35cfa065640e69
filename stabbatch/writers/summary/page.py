"""summary.html: one file with no scripts, and nothing to fetch."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from stabbatch.resources import TEMPLATES
from stabbatch.version import __version__
from stabbatch.writers.numbers import fixed
from stabbatch.writers.summary.changes import displacement_decimals
from stabbatch.writers.summary.overview import MARK, Summary, printable


def write_summary_page(summary: Summary, path: Path) -> None:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "summary"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        fixed=fixed,
        printable=printable,
        tonnes=lambda value: fixed(value, displacement_decimals(value)),
        minute=lambda moment: f"{moment:%Y-%m-%d %H:%M}",
    )
    page = environment.get_template("summary.html").render(summary=summary, mark=MARK, version=__version__)
    path.write_text(page, encoding="utf-8", errors="replace")
