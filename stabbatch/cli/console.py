"""What the user sees in the window. Text from workbooks is printed as it stands, never as markup."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from stabbatch.batch.layout import SUMMARY_PAGE
from stabbatch.writers.summary.findings import VERDICTS
from stabbatch.writers.summary.overview import Entry, PassedOver, Summary, printable

_COLOURS = {"no_result": "magenta", "error": "magenta", "fail": "red", "incomplete": "yellow", "pass": "green"}
_VERDICT_WIDTH = max(map(len, VERDICTS.values())) + 2
_MOST_ERRORS_SHOWN = 5

_output = Console(soft_wrap=True, highlight=False)
_errors = Console(soft_wrap=True, highlight=False, stderr=True)


def accept_any_letter() -> None:
    """Redirected, Windows would use a code page that lacks φ and many ships' names; so files and pipes get UTF-8."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=stream.encoding if is_chosen else "utf-8", errors="backslashreplace")


def say(text: str = "", style: str = "") -> None:
    _output.print(Text(printable(text), style))


def complain(text: str) -> None:
    _errors.print(Text(printable(text), "red"))


def say_passed_over(other: PassedOver) -> None:
    if other.is_error:
        complain(f"Not worked: {other.path}. {other.why}")
    else:
        say(f"Passed over: {other.path}. {other.why}", "dim")


def say_outcome(summary: Summary) -> None:
    for other in summary.passed_over:
        say_passed_over(other)
    for problem in summary.problems:
        complain(problem)
    say(f"{summary.tally.capitalize()}.", "bold")
    if (summary.out / SUMMARY_PAGE).is_file():
        say(f"Summary: {summary.out / SUMMARY_PAGE}")


class VerdictLines:
    """A line for each workbook, above a progress bar."""

    def __init__(self, progress: Progress, show_unchanged: bool) -> None:
        self._progress = progress
        self._show_unchanged = show_unchanged
        self._bar = progress.add_task("", visible=False)

    def begin(self, to_work: int) -> None:
        self._progress.update(self._bar, total=to_work, visible=to_work > 0)

    def under_way(self, text: str) -> None:
        self._progress.update(self._bar, description=printable(text))

    def show(self, entry: Entry, was_worked: bool) -> None:
        if was_worked:
            self._progress.advance(self._bar)
        elif not self._show_unchanged:
            return
        verdict = (entry.verdict.ljust(_VERDICT_WIDTH), f"bold {_COLOURS.get(entry.status, '')}")
        name = (printable(entry.name if was_worked else f"{entry.name} (unchanged)"), "bold")
        _output.print(Text.assemble(verdict, name, "" if entry.errors else f"  {printable(entry.headline)}".rstrip()))
        for lines, style in _remarks(entry):
            for line in lines:
                say(" " * _VERDICT_WIDTH + line, style)


@contextmanager
def verdict_lines(show_unchanged: bool = True) -> Iterator[VerdictLines]:
    columns = (
        "Working",
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    hidden = not _output.is_terminal
    with Progress(*columns, console=_output, transient=True, disable=hidden, refresh_per_second=2) as progress:
        yield VerdictLines(progress, show_unchanged)


def _remarks(entry: Entry) -> list[tuple[tuple[str, ...], str]]:
    counts = {"More errors": len(entry.errors[_MOST_ERRORS_SHOWN:]), "Warnings": len(entry.warnings)}
    return [
        ((*entry.errors[:_MOST_ERRORS_SHOWN], *entry.problems), "red"),
        (
            (*entry.caveats, *(f"{what}: {count} (see the summary)" for what, count in counts.items() if count)),
            "yellow",
        ),
        (entry.notes, "dim"),
    ]
