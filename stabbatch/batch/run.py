"""One pass through the workbooks: find them, work those that need it, and write the summary."""

import shutil
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from filelock import FileLock, Timeout

from stabbatch.batch.arrival import Arrivals
from stabbatch.batch.entries import entry, entry_outside_run, write_summaries
from stabbatch.batch.files import RunLog, scratch_folder, scratch_path
from stabbatch.batch.fingerprint import program_digest
from stabbatch.batch.folders import assign, report_folders
from stabbatch.batch.inputs import find
from stabbatch.batch.layout import KINDS, PRIVATE
from stabbatch.batch.long_paths import reach
from stabbatch.batch.options import LONGEST_SILENCE_S, Options
from stabbatch.batch.pool import Attempt, run_all
from stabbatch.batch.publish import never_reached, publish
from stabbatch.batch.work import Job, work
from stabbatch.version import __version__
from stabbatch.writers.summary.overview import Entry, Summary

_NOT_YET = "It has not been worked yet. Any report in its folder is of an earlier run."
_CHANGED = "The workbook, its hull or a picture changed while it was being worked. The next run works it again."


class RunUnderWayError(Exception):
    """Another run holds the reports folder."""


class Display(Protocol):
    def begin(self, to_work: int) -> None: ...

    def under_way(self, text: str) -> None: ...

    def show(self, entry: Entry, was_worked: bool) -> None: ...


@contextmanager
def holding(out: Path) -> Iterator[None]:
    """The lock is the operating system's, which lets go of it when its process ends in any way."""
    (out / PRIVATE).mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / PRIVATE / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise RunUnderWayError(f"Another run is under way in {out}. Wait for it to finish.") from None
    try:
        shutil.rmtree(reach(scratch_folder(out)), ignore_errors=True)  # what a killed run left
        scratch_folder(out).mkdir(exist_ok=True)
        yield
    finally:
        lock.release()


class Batch:
    """For use while `holding` the reports folder, whose path in the options is a full one."""

    def __init__(self, paths: Sequence[Path], options: Options) -> None:
        self._options = options
        self._log = RunLog(options.out)
        self._program = program_digest(options)
        self._found = find(paths, options.out)
        self._records = report_folders(options.out)
        self._folders = assign(self._found.workbooks, options.out, self._records)
        self._entries = {book: entry(book, folder, None, [_NOT_YET]) for book, folder in self._folders.items()}

    def run(self, display: Display) -> Summary:
        jobs = {book: job for book, folder in self._folders.items() if (job := self._job(book, folder))}
        self._log.shorten()
        self._log.write(f"stabbatch {__version__}: {len(jobs)} to work, of {len(self._folders)} found")
        display.begin(len(jobs))
        for book, folder in self._folders.items():
            if book not in jobs:
                self._entries[book] = entry(book, folder, self._records[folder])
                display.show(self._entries[book], was_worked=False)
        if jobs:
            # Should this run be killed, the summary must not go on showing the last one's verdicts.
            self._summarise(is_finished=False)
            try:
                self._work(list(jobs.values()), display)
            except KeyboardInterrupt:
                self._log.write("Stopped by the user")
                self._summarise(is_finished=False)
                raise
        summary = self._summarise(is_finished=True)
        self._log.write(*(f"{other.path}: passed over. {other.why}" for other in summary.passed_over))
        self._log.write(*summary.problems, f"Finished: {summary.tally}")
        return summary

    def companions(self) -> set[Path]:
        """The hulls and logos of this batch's workbooks, as far as they are known."""
        ours = (folder for folder in self._folders.values() if folder in self._records)
        return {path for folder in ours for path in self._records[folder].companions(folder)}

    def _job(self, workbook: Path, folder: Path) -> Job | None:
        wanted, record = self._options.kinds, self._records.get(folder)
        if (
            record
            and not self._options.force
            and record.program == self._program
            and record.is_of(workbook, folder)
            and record.inputs_unchanged(folder)
            and record.results_intact(folder)
        ):
            wanted = record.missing(folder, wanted)
            if not wanted and not record.stale:
                return None
        kinds = tuple(kind for kind in KINDS if kind == "json" or kind in wanted)
        return Job(workbook, folder, reach(scratch_path(self._options.out)), kinds, self._options)

    def _work(self, jobs: list[Job], display: Display) -> None:
        told: dict[Path, tuple[str, ...]] = {}
        while jobs:
            with closing(self._attempts(jobs, display)) as attempts:
                jobs = []
                for attempt in attempts:
                    job = attempt.job
                    self._entries[job.workbook] = done = self._publish(attempt, told.get(job.workbook, ()))
                    if rest := never_reached(attempt):
                        told[job.workbook] = done.problems
                        jobs.append(replace(job, kinds=("json", *rest), options=replace(job.options, force=False)))
                        continue
                    self._log.write(f"{done.workbook}: {done.verdict} ({attempt.seconds:.1f} s). {done.headline}")
                    self._log.write(*(f"    {remark}" for remark in (*done.errors[1:], *done.problems, *done.notes)))
                    display.show(done, was_worked=True)

    def _attempts(self, jobs: list[Job], display: Display) -> Generator[Attempt[Job], None, None]:
        def show(busy: Iterable[Attempt[Job]]) -> None:
            display.under_way(next((f"{each.job.folder.name}: {each.progress}" for each in busy if each.progress), ""))

        arrivals = Arrivals(self._options.time_limit_s or LONGEST_SILENCE_S)
        return run_all(work, jobs, lambda job: arrivals.has_arrived(job.workbook), self._options, self._log.path, show)

    def _publish(self, attempt: Attempt[Job], told: Sequence[str]) -> Entry:
        job = attempt.job
        record, problems = publish(attempt, self._records.get(job.folder), self._program, self._folders.keys())
        shutil.rmtree(job.scratch, ignore_errors=True)
        if record:
            self._records[job.folder] = record
            if not record.inputs_unchanged(job.folder):
                record, problems = None, [_CHANGED]
        return entry(job.workbook, job.folder, record, list(dict.fromkeys([*told, *problems])))

    def _summarise(self, is_finished: bool) -> Summary:
        ours = set(self._folders.values())
        others = (entry_outside_run(folder, record) for folder, record in self._records.items() if folder not in ours)
        summary = Summary(
            self._options.out,
            tuple(self._entries.values()),
            tuple(others),
            tuple(self._found.passed_over(self.companions())) if is_finished else (),
            is_finished,
        )
        return replace(summary, problems=tuple(write_summaries(summary, self._program, self._log)))
