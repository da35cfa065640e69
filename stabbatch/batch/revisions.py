"""Putting a new revision in a ship's folder, and keeping the earlier ones under their dates.

The order makes a kill at any moment harmless: the old files leave, then the record is replaced, then the new files
enter. So the folder never mixes two revisions, and whatever the record lacks is made by the next run.
"""

import json
from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path

from stabbatch.batch.files import in_words, move
from stabbatch.batch.layout import EARLIER, KINDS, RESULTS, output_name
from stabbatch.batch.long_paths import fits, reach
from stabbatch.batch.record import Record
from stabbatch.writers.summary.findings import Json

_MOST_REVISIONS_SEARCHED = 30
_STALE_NOTICE = "This file is of an earlier revision of the workbook. It could not be moved away. Do not use it.\n"


def retire(folder: Path, files: dict[str, str], inputs: Collection[Path]) -> dict[str, str]:
    """Move files, given with the time they were made, under that time. Return those that stay, with the reason."""
    stuck = {}
    present = {name: made for name, made in files.items() if reach(folder / name).is_file()}
    homes = {made: _dated_folder(folder, made, present) for made in set(present.values())}
    for name, made in present.items():
        if folder / name in inputs:
            stuck[name] = "it is itself being worked as a workbook"
            continue
        try:
            move(folder / name, _kept_as(homes[made], folder, name))
        except OSError as error:
            stuck[name] = in_words(error)
    for name in files:
        _mark(folder, name, is_stale=name in stuck)
    return stuck


def current_files(folder: Path, record: Record | None, in_the_way: list[str]) -> dict[str, str]:
    """The revision's files with the time they were made. The report, which is what people send on, comes first."""
    names = [*(output_name(folder, kind) for kind in reversed(KINDS)), *(record.copies if record else ()), *in_the_way]
    if record:
        return dict.fromkeys(names, record.worked) | record.stale
    made = datetime.fromtimestamp(((folder / RESULTS) if (folder / RESULTS).exists() else folder).stat().st_mtime)
    return dict.fromkeys(names, made.isoformat())


def previous_revisions(folder: Path, new_results: Path) -> list[str]:
    """The last revision whose results differ and, if that one gave no figures, the last that did."""
    new = read_results(new_results)
    names: list[str] = []
    for name, results in _earlier_results(folder):
        if not names and new and results | {"created": None} == new | {"created": None}:
            continue
        if any(condition.get("displacement_t") for condition in results.get("conditions", ())):
            return [*names, name]
        names = names or [name]
    return names


def read_results(path: Path) -> Json | None:
    try:
        results = json.loads(reach(path).read_bytes())
    except (OSError, ValueError):
        return None
    return results if isinstance(results, dict) else None


def _earlier_results(folder: Path) -> Iterator[tuple[str, Json]]:
    """Newest first."""
    revisions = sorted((path.parent.name for path in reach(folder / EARLIER).glob(f"*/{RESULTS}")), reverse=True)
    for name in revisions[:_MOST_REVISIONS_SEARCHED]:
        if results := read_results(folder / EARLIER / name / RESULTS):
            yield name, results


def _dated_folder(folder: Path, made: str, files: dict[str, str]) -> Path:
    """The first folder of that time in which nothing would be overwritten."""
    stamp = f"{datetime.fromisoformat(made):%Y-%m-%d %H.%M.%S}"
    homes = (folder / EARLIER / (stamp if number == 1 else f"{stamp} ({number})") for number in count(1))
    names = [name for name in files if files[name] == made]
    return next(home for home in homes if not any(reach(_kept_as(home, folder, name)).exists() for name in names))


def _kept_as(home: Path, folder: Path, name: str) -> Path:
    return home / name if fits(home / name) else home / _short(folder, name)


def _short(folder: Path, name: str) -> str:
    """An output's name without the ship's, which its folder has already. A hull or logo keeps its name."""
    is_output = name in (output_name(folder, kind) for kind in KINDS)
    return name.removeprefix(f"{folder.name} ") if is_output else name


def _mark(folder: Path, name: str, is_stale: bool) -> None:
    full, short = (folder / f"{each} IS OUT OF DATE.txt" for each in (name, _short(folder, name)))
    for notice in (full, short):
        with suppress(OSError):
            reach(notice).unlink()
    if is_stale:
        with suppress(OSError):  # on a full disk the name alone still tells
            reach(full if fits(full) else short).write_text(_STALE_NOTICE, encoding="utf-8")
