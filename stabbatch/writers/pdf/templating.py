"""Results to HTML. Templates may come from an office, so they run in a sandbox that reaches no file."""

import traceback
from collections.abc import Mapping
from pathlib import Path, PurePath
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, PrefixLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment

from stabbatch.model.coverage import STANDINGS
from stabbatch.model.features.booklet import Booklet
from stabbatch.model.results import Results
from stabbatch.model.verification import Verification
from stabbatch.resources import TEMPLATES
from stabbatch.writers.charts import afloat, arrangement, booklet, envelope, levers, limits, ship_sections
from stabbatch.writers.charts.strength import strength_chart
from stabbatch.writers.charts.zone_triangles import zone_triangles
from stabbatch.writers.features import strength_tables, subdivision_tables
from stabbatch.writers.numbers import decimals_for
from stabbatch.writers.pdf import brevity, checklist, figures, selection, tables, text
from stabbatch.writers.pdf.document import Document, Outline
from stabbatch.writers.pdf.files import LOGO, Files, read_picture
from stabbatch.writers.pdf.office_text import set_text
from stabbatch.writers.pdf.remarks import Remarks
from stabbatch.writers.pdf.unsaid import completed
from stabbatch.writers.summary.findings import VERDICTS

_STANDARD = TEMPLATES / "report"
_FUNCTIONS = (
    afloat.damage_drawing,
    afloat.floating_drawing,
    arrangement.arrangement,
    arrangement.body_plan,
    arrangement.opening_letter,
    arrangement.part_mark,
    arrangement.perpendiculars_m,
    arrangement.silhouette,
    arrangement.windage_profile,
    booklet.bonjean_chart,
    booklet.cross_curve_chart,
    booklet.hydrostatic_chart,
    booklet.inclining_chart,
    brevity.messages_once,
    brevity.tables_once,
    brevity.unseen_criteria,
    checklist.booklet_items,
    envelope.envelope_chart,
    levers.curve_chart,
    levers.curve_scales,
    levers.rule_chart,
    limits.limit_chart,
    selection.buoyant_parts,
    selection.by_trim,
    selection.flooding_rows,
    selection.common_caveats,
    selection.coverage_rows,
    selection.damage_in_full,
    selection.limits_across_trims,
    selection.damage_matrix,
    selection.given_settings,
    selection.lever_rows,
    selection.nearest_level,
    selection.own_tables_used,
    selection.rules_applied,
    strength_chart,
    strength_tables.closing_workings,
    strength_tables.strength_percent,
    strength_tables.strength_rows,
    ship_sections.ship_sections,
    subdivision_tables.cause_text,
    subdivision_tables.zone_rows,
    tables.abreast,
    tables.lay_out,
    zone_triangles,
)
_FILTERS = (
    decimals_for,
    figures.decimals,
    figures.deviation_decimals,
    figures.figure,
    figures.judged,
    figures.quantity,
    figures.rounded,
    figures.verification_decimals,
    figures.with_unit,
    figures.working,
    selection.source_in_words,
    text.css_string,
)


class TemplateFaultError(ValueError):
    """One of the office's templates cannot be used. The text names the file and line."""


class _Sandbox(SandboxedEnvironment):
    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if isinstance(obj, PurePath):
            return attr in ("name", "stem", "suffix")
        return super().is_safe_attribute(obj, attr, value)


def report_document(results: Results, templates: Path | None = None) -> Document:
    files, notes = Files([Path(templates), _STANDARD] if templates else [_STANDARD]), []
    if results.ship and (logo := results.ship.vessel.title_block.logo):
        if content := read_picture(logo):
            files.pictures[LOGO] = content
        else:
            notes.append(f'The logo "{logo.name}" is left out of the PDF: it cannot be read as PNG, JPEG or SVG.')
    is_refused = results.ship is None or any(each.level == "error" and not each.condition for each in results.messages)
    is_refused = is_refused and not any(condition.loading for condition in results.conditions)
    booklet = results.ship.booklet if results.ship and not is_refused else Booklet()
    text_sections = booklet.text if booklet.shows("text") else ()
    context = {
        "results": results,
        "ship": results.ship,
        "has_logo": LOGO in files.pictures,
        "text_sections": set_text(text_sections, files, notes),
        "index_notes": subdivision_tables.NOTES,
        "remarks_once": Remarks(results),
    }
    return _document("refusal.html" if is_refused else "report.html", context, files, notes)


def verification_document(verification: Verification) -> Document:
    return _document("verification.html", {"verification": verification}, Files([_STANDARD]), [])


def _document(name: str, context: Mapping[str, Any], files: Files, notes: list[str]) -> Document:
    outline = Outline()
    environment = _environment(files)
    environment.globals.update(context, outline=outline)
    try:
        html = environment.get_template(name).render()
        if name == "report.html" and files.folders[:-1]:
            html = completed(html, environment)
    except Exception as error:
        if place := _place_in_office_templates(error, files):
            raise TemplateFaultError(f"The template {place}, cannot be used: {error}") from error
        raise
    if context.get("text_sections") and "text" not in outline.parts:
        notes.append(
            'The Text sheet is not in the PDF: the office\'s report.html does not include "booklet/text.html".'
        )
    return Document(html, tuple(outline.headings), files, tuple(notes))


def _environment(files: Files) -> SandboxedEnvironment:
    # An office's template reaches the one that it replaces as "standard/NAME".
    loaders = [FileSystemLoader(files.folders, "utf-8-sig"), PrefixLoader({"standard": FileSystemLoader(_STANDARD)})]
    environment = _Sandbox(
        loader=ChoiceLoader(loaders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=text.shown,
        extensions=["jinja2.ext.do"],
    )
    environment.globals.update({function.__name__: function for function in _FUNCTIONS}, column=tables.Column)
    environment.globals.update(verdicts={**VERDICTS, "not_evaluated": "NOT EVALUATED"}, standings=STANDINGS)
    environment.filters.update({function.__name__: function for function in _FILTERS})
    return environment


def _place_in_office_templates(error: Exception, files: Files) -> str | None:
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, TemplateSyntaxError) and error.filename:
        places.append((error.filename, error.lineno))
    for filename, line in reversed(places):
        if any(Path(filename).resolve().is_relative_to(folder.resolve()) for folder in files.folders[:-1]):
            return f"{Path(filename).name}, line {line}"
    return None
