"""A ship's report folder as the summary shows it, and the summary's own files."""

import json
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from stabbatch.batch.files import RunLog, in_words, scratch_path, write_whole
from stabbatch.batch.fingerprint import digest
from stabbatch.batch.layout import EARLIER, KINDS, PRIVATE, RESULTS, SUMMARY_PAGE, SUMMARY_WORKBOOK, output_name
from stabbatch.batch.record import Record, from_stored
from stabbatch.batch.revisions import read_results
from stabbatch.writers.summary.changes import Comparison, compare
from stabbatch.writers.summary.findings import Findings, findings
from stabbatch.writers.summary.overview import Entry, Summary, is_summary

_LABELS = {"pdf": "Report", "xlsx": "Workbook", "json": "Data"}


def entry(workbook: Path, folder: Path, record: Record | None, problems: Sequence[str] = ()) -> Entry:
    """Without a record, or without its results, there is no verdict."""
    bare = Entry(folder.name, workbook, problems=tuple(problems))
    found = _findings(folder) if record and record.results_intact(folder) else None
    if not record or not found:
        return bare
    held = [kind for kind in reversed(KINDS) if record.holds(folder, output_name(folder, kind))]
    links = {_LABELS[kind]: f"{folder.name}/{output_name(folder, kind)}" for kind in held}
    if (folder / EARLIER).is_dir():
        links["Earlier"] = f"{folder.name}/{EARLIER}"
    notes = tuple(note for kind in held for note in record.notes.get(kind, ()))
    return replace(bare, findings=found, links=links, notes=notes, comparisons=_comparisons(folder, record, found))


def entry_outside_run(folder: Path, record: Record) -> Entry:
    """A workbook that has changed since loses its verdict."""
    workbook = from_stored(record.workbook, folder.parent)
    if digest(workbook) is None:
        return entry(workbook, folder, record, ["The workbook is no longer there."])
    if record.inputs_unchanged(folder):
        return entry(workbook, folder, record)
    return entry(
        workbook, folder, None, ["The workbook, its hull or a picture has changed: the report is out of date."]
    )


def _findings(folder: Path) -> Findings | None:
    results = read_results(folder / RESULTS)
    try:
        return findings(results) if results else None
    except (KeyError, TypeError, ValueError):  # an earlier revision's file may have been edited
        return None


def _comparisons(folder: Path, record: Record, new: Findings) -> tuple[Comparison, ...]:
    earlier = (_findings(folder / EARLIER / name) for name in record.previous)
    return tuple(compare(old, new) for old in earlier if old)


def write_summaries(summary: Summary, program: str, log: RunLog) -> list[str]:
    """Return what could not be written. The workbook goes first, so that the page can tell of its loss."""
    from stabbatch.writers.summary.page import write_summary_page

    problems = _write_workbook(summary, program, log)
    told = replace(summary, problems=tuple(problems))
    return problems + _write(summary.out / SUMMARY_PAGE, lambda path: write_summary_page(told, path), log)


def _write_workbook(summary: Summary, program: str, log: RunLog) -> list[str]:
    """Loading openpyxl takes longer than a whole run with nothing to do, so a workbook that would not change stays."""
    path, stamp = summary.out / SUMMARY_WORKBOOK, summary.out / PRIVATE / "summary.stamp"
    if not summary.is_finished:
        _discard(path)
        return []
    content = sha256(ascii((program, summary.entries, summary.others, summary.passed_over)).encode()).hexdigest()
    with suppress(OSError, ValueError):
        if json.loads(stamp.read_bytes()) == [content, digest(path)]:
            return []
    from stabbatch.writers.summary.excel import write_summary_workbook

    if problems := _write(path, lambda draft: write_summary_workbook(summary, draft), log):
        return problems
    with suppress(OSError):
        stamp.write_text(json.dumps([content, digest(path)]), encoding="utf-8")
    return []


def _write(path: Path, write: Callable[[Path], None], log: RunLog) -> list[str]:
    if path.exists() and not is_summary(path):
        return [f"{path.name} was not written: a file of that name is there, and it is not stabbatch's. Rename it."]
    try:
        write_whole(path, scratch_path(path.parent), write)
    except Exception as error:
        log.write(traceback.format_exc())
        _discard(path)
        left = " The one that is there is out of date." if path.exists() else ""
        return [f"{path.name} could not be written: {in_words(error)}.{left}"]
    return []


def _discard(path: Path) -> None:
    """No summary is better than one with yesterday's verdicts."""
    with suppress(OSError):
        if is_summary(path):
            path.unlink()
