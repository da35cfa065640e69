"""Files that appear whole, file errors in plain words, and the log."""

import errno
import os
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from uuid import uuid4

from stabbatch.batch.layout import LOG, OLD_LOG, PRIVATE
from stabbatch.batch.long_paths import reach

_LONGEST_LOG_BYTES = 5_000_000


class ExplainedError(Exception):
    """Its text gives the cause in words that are meant for the user."""


def scratch_folder(out: Path) -> Path:
    """On the same disk as the reports, so that a file moves into place in one step."""
    return out / PRIVATE / "work"


def scratch_path(out: Path) -> Path:
    return scratch_folder(out) / uuid4().hex[:12]


def flush(path: Path) -> None:
    """A power cut must not leave an empty file under a report's name."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def move(source: Path, target: Path) -> None:
    """On Windows a virus scanner or an indexer may hold a file for a moment."""
    source, target = reach(source), reach(target)
    target.parent.mkdir(parents=True, exist_ok=True)
    for pause_s in (0.05, 0.5):
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause_s)
    source.replace(target)


def write_whole(target: Path, draft: Path, write: Callable[[Path], object]) -> None:
    try:
        write(draft)
        flush(draft)
        move(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def in_words(error: BaseException) -> str:
    """The cause as a clause, such as "the disk is full"."""
    if isinstance(error, ExplainedError):
        return str(error).rstrip(".")
    if isinstance(error, MemoryError):
        return "the computer ran out of memory"
    if not isinstance(error, OSError):
        return f"stabbatch met a fault of its own ({type(error).__name__}); the details are in {LOG}"
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "the disk is full"
    if error.errno == errno.ENAMETOOLONG:
        return "its path is too long; choose a folder with a shorter one"
    if isinstance(error, PermissionError):
        return "it is open in another program, or permission is lacking"
    return (error.strerror or str(error)).rstrip(".")


class RunLog:
    """Workers append to the same file. A log that cannot be written stops nothing."""

    def __init__(self, out: Path) -> None:
        self.path = out / LOG

    def shorten(self) -> None:
        with suppress(OSError):
            if self.path.stat().st_size > _LONGEST_LOG_BYTES:
                self.path.replace(self.path.with_name(OLD_LOG))

    def write(self, *lines: str) -> None:
        with suppress(OSError), self.path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.writelines(f"{datetime.now():%Y-%m-%d %H:%M:%S}  {line}\n" for line in lines)
