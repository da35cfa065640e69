"""Finding the workbooks among the files and folders that were named."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from stabbatch.batch.files import in_words
from stabbatch.batch.layout import PRIVATE, RECORD, TOP_LEVEL
from stabbatch.workbook.suffixes import WORKBOOK_SUFFIXES
from stabbatch.writers.summary.overview import PassedOver, is_summary

_NO_WORKBOOK = f"It is not a workbook ({', '.join(sorted(WORKBOOK_SUFFIXES))}), nor the hull or logo of one."
_CSV = "It is a CSV file. Open it in Excel and save it as a workbook (.xlsx), with each table on a sheet of its own."
_OUR_REPORTS = "It holds stabbatch's own reports. To work a results workbook, name it or copy it to the inbox."


@dataclass
class Found:
    workbooks: list[Path] = field(default_factory=list)
    others: list[PassedOver] = field(default_factory=list)

    def passed_over(self, companions: Iterable[Path]) -> list[PassedOver]:
        """Without the hulls and logos, which are known only once the workbooks have been read."""
        used = {full_path(path) for path in companions}
        return [other for other in self.others if other.path not in used]


def find(paths: Iterable[Path], out: Path | None = None) -> Found:
    """Folders are searched to any depth. Only Excel's ~$ files and the run's own outputs go unmentioned."""
    found = Found()
    for path in (full_path(match) for given in paths for match in _matches(given)):
        try:
            _take_named(path, out, found)
        except OSError as error:
            found.others.append(PassedOver(path, f"It cannot be read: {in_words(error)}.", is_error=True))
    return Found(list(dict.fromkeys(found.workbooks)), list(dict.fromkeys(found.others)))


def full_path(path: Path) -> Path:
    """One spelling for each file. A linked file keeps its own name and folder, where its hull lies."""
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises where permission is lacking)
        return Path(os.path.realpath(path))
    return Path(os.path.realpath(path.parent), path.name)


def _matches(path: Path) -> list[Path]:
    """Windows leaves it to the program to expand *.xlsx."""
    if "*" not in path.name or os.path.lexists(path):
        return [path]
    return sorted(path.parent.glob(re.sub(r"\*+", "*", path.name))) or [path]


def _take_named(path: Path, out: Path | None, found: Found) -> None:
    if not path.is_dir():
        _take_file(path, found, named=True)
    elif any((folder / RECORD).exists() for folder in (path, *path.parents)):
        found.others.append(PassedOver(path, _OUR_REPORTS, is_error=True))
    else:
        _search(path, out, found)


def _search(folder: Path, out: Path | None, found: Found) -> None:
    for path in sorted(folder.iterdir(), key=lambda each: (each.name.casefold(), each.name)):
        try:
            if _is_output(path, out):
                continue
            if path.name.startswith("."):
                found.others.append(PassedOver(path, "It is hidden: its name starts with a dot."))
            elif not path.is_dir():
                _take_file(path, found, named=False)
            elif path.resolve() != path:
                found.others.append(PassedOver(path, "It is a link to another folder. Name that folder to work it."))
            elif (path / RECORD).exists() or (path / PRIVATE).exists():
                found.others.append(PassedOver(path, _OUR_REPORTS))
            else:
                _search(path, out, found)
        except OSError as error:
            found.others.append(PassedOver(path, f"It cannot be read: {in_words(error)}.", is_error=True))


def _is_output(path: Path, out: Path | None) -> bool:
    if path.parent != out:
        return path == out
    if path.is_dir():
        return path.name == PRIVATE or (path / RECORD).exists()
    return path.name in TOP_LEVEL and (path.suffix == ".log" or is_summary(path))


def _take_file(path: Path, found: Found, named: bool) -> None:
    if path.name.startswith("~$"):
        return
    if not path.exists():
        found.others.append(PassedOver(path, "There is no such file or folder.", is_error=True))
    elif path.suffix.lower() not in WORKBOOK_SUFFIXES or not path.is_file():
        why = _CSV if path.suffix.lower() in (".csv", ".tsv") else _NO_WORKBOOK
        found.others.append(PassedOver(path, why, is_error=named))
    elif is_summary(path):
        found.others.append(PassedOver(path, "It is a summary that stabbatch wrote."))
    else:
        found.workbooks.append(path)
