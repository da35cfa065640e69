"""What a worker does with one workbook. It writes only in its job's scratch folder."""

import shutil
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from stabbatch.batch.arrival import signature
from stabbatch.batch.files import ExplainedError, flush
from stabbatch.batch.fingerprint import digest
from stabbatch.batch.layout import output_name
from stabbatch.batch.options import Options
from stabbatch.batch.pool import logged

if TYPE_CHECKING:
    from stabbatch.model.results import Results

# A workbook may name any file at all; nothing else is copied to a folder that goes to class.
_COPIED_SUFFIXES = (".stl", ".obj", ".png", ".jpg", ".jpeg", ".svg")


@dataclass(frozen=True)
class Job:
    workbook: Path
    folder: Path
    scratch: Path
    kinds: tuple[str, ...]  # results.json is always among them, and first
    options: Options


@dataclass(frozen=True)
class Analysed:
    inputs: dict[Path, str | None]  # digests of the files as they were read


@dataclass(frozen=True)
class Written:
    kind: str
    notes: list[str] = field(default_factory=list)
    copies: list[str] = field(default_factory=list)
    failure: str | None = None


def work(job: Job) -> Iterator[Analysed | Written]:
    from stabbatch.pipeline import analyse

    before, started_ns = digest(job.workbook), time.time_ns()
    results = analyse(job.workbook)
    companions = {path: _digest_as_read(path, started_ns) for path in results.reading.companions}
    yield Analysed(companions | {job.workbook: results.sha256 or before})
    for kind in job.kinds:
        yield write(kind, results, job)


def write(kind: str, results: "Results", job: Job) -> Written:
    """A writer that raises costs its own file and no other."""
    path = job.scratch / output_name(job.folder, kind)
    try:
        job.scratch.mkdir(exist_ok=True)
        notes = _call_writer(kind, results, path, job.options)
        flush(path)
        return Written(kind, notes, _copy_companions(results, job) if kind == "xlsx" else [])
    except Exception as error:
        return Written(kind, failure=logged(error))


def _call_writer(kind: str, results: "Results", path: Path, options: Options) -> list[str]:
    if kind == "xlsx":
        from stabbatch.writers.excel import write_workbook

        return write_workbook(results, path)
    if kind == "pdf":
        return _write_report(results, path, options)
    from stabbatch.writers.results_json import write_json

    write_json(results, path)
    return []


def _write_report(results: "Results", path: Path, options: Options) -> list[str]:
    from stabbatch.writers.pdf import TemplateFaultError, write_report
    from stabbatch.writers.pdf.engines import EngineMissingError

    try:
        return write_report(results, path, options.pdf_engine, options.templates)
    except (TemplateFaultError, EngineMissingError) as error:
        raise ExplainedError(error) from error


def _digest_as_read(path: Path, started_ns: int) -> str | None:
    """A hull is known only once it has been read. If it was saved since the work began, what was read is unknown."""
    known, stamps = digest(path), signature(path)
    is_touched = stamps is not None and any(started_ns < stamp <= time.time_ns() for stamp in stamps[1:])
    return "changed" if is_touched else known


def _copy_companions(results: "Results", job: Job) -> list[str]:
    """Lay the hull and logo where the annotated workbook will look for them. They lie in the workbook's folder."""
    names = []
    for path in dict.fromkeys(results.reading.companions):
        if path.suffix.lower() in _COPIED_SUFFIXES and digest(path):
            name = path.relative_to(job.workbook.parent)
            (job.scratch / name).parent.mkdir(parents=True, exist_ok=True)
            flush(Path(shutil.copyfile(path, job.scratch / name)))
            names.append(name.as_posix())
    return names
