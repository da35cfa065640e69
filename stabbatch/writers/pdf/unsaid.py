"""An office's templates may be older than a kind of result. What they do not say is added, so none can hide it."""

import html
import re

from jinja2 import Environment
from markupsafe import escape

from stabbatch.writers.pdf.text import one_line


def completed(page: str, environment: Environment) -> str:
    said = _words(page)
    template = environment.get_template("standard/unsaid.html")
    rest = template.render(is_said=lambda text: _words(escape(text)) in said).strip()
    body, end, tail = page.rpartition("</body>")
    return body + rest + end + tail if end else page + rest


def _words(markup: str) -> str:
    return one_line(html.unescape(re.sub(r"<[^>]*>", " ", markup))).casefold()
