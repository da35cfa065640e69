"""Giving each workbook a report folder of its own, the same one from run to run."""

import re
import unicodedata
from collections.abc import Collection
from itertools import count
from pathlib import Path

from stabbatch.batch.layout import KINDS, RECORD, RESULTS, TOP_LEVEL, output_name
from stabbatch.batch.long_paths import fits
from stabbatch.batch.record import Record, from_stored, load_record

_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
_LONGEST_CHARACTERS = 100
_LONGEST_BYTES = 200  # of the 255 that a file name may have
_SHORTEST_CHARACTERS = 20  # cut further, a name would no longer tell the ship


def safe_name(stem: str) -> str:
    """A name that Windows accepts, that is not hidden, and that no summary file has."""
    name = _UNPRINTABLE.sub("_", stem)[:_LONGEST_CHARACTERS].encode()[:_LONGEST_BYTES].decode(errors="ignore")
    name = name.strip(". ") or "workbook"
    return f"_{name}" if _DEVICE.match(name) or _folded(name) in TOP_LEVEL else name


def report_folders(out: Path) -> dict[Path, Record]:
    records = ((folder, load_record(folder)) for folder in sorted(out.iterdir()))
    return {folder: record for folder, record in records if record and record.name == folder.name}


def assign(workbooks: list[Path], out: Path, records: dict[Path, Record]) -> dict[Path, Path]:
    """The folder of each workbook: NAME, or "NAME (2)" when another workbook or the user has that."""
    sources = {folder: from_stored(record.workbook, out) for folder, record in records.items()}
    known = {workbook: folder for folder, workbook in sources.items()}
    folders = {workbook: known[workbook] for workbook in workbooks if workbook in known}
    existing = {_folded(path.name): path for path in out.iterdir()}
    taken = {_folded(folder.name) for folder in folders.values()}
    names = {workbook: _fitted(safe_name(workbook.stem), out, existing) for workbook in workbooks}
    stems = set(map(_folded, names.values()))
    for workbook in (each for each in workbooks if each not in folders):
        stem = names[workbook]
        for number in count(1):
            name = stem if number == 1 else f"{stem} ({number})"
            key = _folded(name)
            if key in taken or (number > 1 and key in stems):
                continue
            if key not in existing or _is_free(existing[key], sources.get(existing[key]), workbook):
                folders[workbook] = existing.get(key, out / name)
                taken.add(key)
                break
    return {workbook: folders[workbook] for workbook in workbooks}


def _fitted(name: str, out: Path, existing: Collection[str]) -> str:
    """Cut so that Windows can open the reports, with room for a number. A folder that exists keeps its name."""
    if _folded(name) in existing:
        return name
    while len(name) > _SHORTEST_CHARACTERS:
        folder = out / f"{name} (2)"
        if all(fits(folder / output_name(folder, kind)) for kind in KINDS):
            break
        name = name[:-1]
    return safe_name(name)


def _is_free(folder: Path, owner: Path | None, workbook: Path) -> bool:
    """A folder whose workbook has gone passes to the next of that name, as its next revision."""
    try:
        if owner:
            return not owner.exists() or owner.samefile(workbook)
        if not folder.is_dir() or load_record(folder) or workbook.is_relative_to(folder):
            return False
        if (folder / RESULTS).is_file():
            return b'"stabbatch"' in (folder / RESULTS).read_bytes()
        return (folder / RECORD).exists() or not any(path.is_file() for path in folder.rglob("*"))
    except OSError:
        return False


def _folded(name: str) -> str:
    """As Windows and macOS compare names."""
    return unicodedata.normalize("NFC", name).casefold()
