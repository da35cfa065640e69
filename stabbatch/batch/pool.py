"""Worker processes that may crash, hang or swell without harm to the rest.

The standard library's pools break as a whole when one worker dies, and cannot stop a single task.
"""

import ctypes
import faulthandler
import gc
import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from multiprocessing import resource_tracker
from multiprocessing.connection import wait
from pathlib import Path
from typing import Any, Generic, TypeVar

import psutil

from stabbatch.batch.files import in_words
from stabbatch.batch.options import LONGEST_SILENCE_S, Options
from stabbatch.model.progress import listening

Job = TypeVar("Job")
# A task yields a step for each thing it has finished, so that a crash costs only what came after.
Task = Callable[[Any], Iterable[Any]]

_MB = 1e6
_POLL_S = 0.1
_LONGEST_TICK_S = 5.0  # a longer gap means that the computer slept, which is not the workbook's time
_USUAL_WORKER_MB = 500
_REPLACE_ABOVE_MB = 440  # between workbooks, which keeps a usual worker under 500
_MOST_WORKERS = 16
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


@dataclass
class Attempt(Generic[Job]):
    job: Job
    steps: list[Any] = field(default_factory=list)
    failure: str | None = None  # why the task did not reach its end, as a clause
    seconds: float = 0.0
    progress: str = ""  # the last word of long work
    progress_at_s: float = 0.0


def run_all(
    task: Task,
    jobs: Iterable[Job],
    is_ready: Callable[[Job], bool],
    options: Options,
    log: Path,
    show: Callable[[Iterable[Attempt[Job]]], None],
) -> Generator[Attempt[Job], None, None]:
    """Yield an attempt for every job, as they end. A job that is not ready lets the others go first."""
    waiting, size = list(jobs), options.jobs or _usual_size()
    busy: dict[_Worker, Attempt[Job]] = {}
    idle: list[_Worker] = []
    ended: list[Attempt[Job]] = []
    try:
        while waiting or busy or ended:
            while len(busy) < size and (job := next(filter(is_ready, waiting), None)) is not None:
                waiting.remove(job)
                try:
                    worker = _fit_worker(idle) or _Worker(task, log)
                except OSError as error:
                    ended.append(Attempt(job, failure=f"no worker could be started: {in_words(error)}"))
                else:
                    busy[worker] = Attempt(job)
                    worker.give(job)
            yield from ended
            ended = []
            for worker in _watch(busy, options) if waiting or busy else []:
                ended.append(busy.pop(worker))
                idle.append(worker)
            show(busy.values())
    finally:
        for worker in [*busy, *idle]:
            worker.stop()


def _usual_size() -> int:
    process = psutil.Process()
    cores = len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else os.cpu_count() or 1
    return max(1, min(cores, _MOST_WORKERS, int(psutil.virtual_memory().available / _MB / _USUAL_WORKER_MB)))


class _Worker:
    def __init__(self, task: Task, log: Path) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(task, far_end, log), daemon=True)
        with _born_deaf():
            self._process.start()
        far_end.close()

    def give(self, job: object) -> None:
        with suppress(OSError):  # a worker that has died is noticed when it is next heard
            self.pipe.send(job)

    def hear(self, attempt: Attempt[Any]) -> bool:
        """Take what the worker has sent. True when its job has ended."""
        try:
            while self.pipe.poll():
                kind, content = self.pipe.recv()
                if kind == "end":
                    attempt.failure = content
                    return True
                if kind == "progress":
                    attempt.progress, attempt.progress_at_s = content, attempt.seconds
                else:
                    attempt.progress = ""
                    attempt.steps.append(content)
        except (EOFError, OSError):
            self.stop()
            attempt.failure = f"the process that was working it crashed (exit code {self._process.exitcode})"
            return True
        return False

    def memory_mb(self) -> float:
        try:
            return psutil.Process(self._process.pid).memory_info().rss / _MB
        except psutil.Error:
            return 0.0

    def is_fit(self) -> bool:
        return self._process.is_alive() and self.memory_mb() < _REPLACE_ABOVE_MB

    def stop(self) -> None:
        self._process.kill()
        self._process.join(timeout=10)
        self.pipe.close()


@contextmanager
def _born_deaf() -> Iterator[None]:
    """A process that is started within does not hear Ctrl+C, which would end its imports with a traceback."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        resource_tracker.ensure_running()  # its own start would lift the block
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _fit_worker(idle: list[_Worker]) -> _Worker | None:
    while idle:
        if (worker := idle.pop()).is_fit():
            return worker
        worker.stop()
    return None


def _watch(busy: dict[_Worker, Attempt[Job]], options: Options) -> list[_Worker]:
    """Wait a moment, then return the workers whose jobs have ended."""
    start = time.monotonic()
    if busy:
        wait([worker.pipe for worker in busy], _POLL_S)
    else:
        time.sleep(_POLL_S)
    tick_s = min(time.monotonic() - start, _LONGEST_TICK_S)
    for attempt in busy.values():
        attempt.seconds += tick_s
    return [worker for worker, attempt in busy.items() if worker.hear(attempt) or _cut_off(worker, attempt, options)]


def _cut_off(worker: _Worker, attempt: Attempt[Job], options: Options) -> bool:
    if lateness := _lateness(attempt, options.time_limit_s):
        attempt.failure = lateness
    elif worker.memory_mb() > options.memory_limit_mb:
        attempt.failure = f"it passed the memory limit of {options.memory_limit_mb:g} MB (--memory-limit)"
    else:
        return False
    worker.stop()
    return True


def _lateness(attempt: Attempt[Job], time_limit_s: float | None) -> str | None:
    if time_limit_s is not None:
        is_late = attempt.seconds > time_limit_s
        return f"it passed the time limit of {time_limit_s:g} s (--time-limit)" if is_late else None
    is_late = attempt.seconds - attempt.progress_at_s > LONGEST_SILENCE_S
    return f"it showed no progress for {LONGEST_SILENCE_S:g} s (--time-limit can allow more)" if is_late else None


def _serve(task: Task, pipe: Any, log: Path) -> None:
    """A worker's whole life."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the run's to handle
    os.environ.update(dict.fromkeys(_THREAD_SETTINGS, "1"))  # read when the task first imports numpy
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _print_to(log)
    with suppress(EOFError, OSError), listening(lambda text: pipe.send(("progress", text))):
        while True:
            job, failure = pipe.recv(), None
            try:
                for step in task(job):
                    pipe.send(("step", step))
            except Exception as error:
                failure = logged(error)
            pipe.send(("end", failure))
            gc.collect()


def logged(error: Exception) -> str:
    """In a worker: put the traceback in the log, and return the cause in words."""
    with suppress(OSError):
        traceback.print_exception(error)
    return in_words(error)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _print_to(log: Path) -> None:
    """Libraries' warnings and the last words of a crash belong in the log, not in the user's window."""
    try:
        stream = log.open("a", encoding="utf-8", errors="backslashreplace", buffering=1)
    except OSError:
        stream = Path(os.devnull).open("w", encoding="utf-8", errors="ignore")  # noqa: SIM115 (open for life)
    for descriptor in (1, 2):
        with suppress(OSError):
            os.dup2(stream.fileno(), descriptor)
    sys.stdout = sys.stderr = stream
    logging.basicConfig(stream=stream, level=logging.ERROR)
    faulthandler.enable(stream)
