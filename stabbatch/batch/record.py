"""What a ship's report folder remembers of the revision that it holds."""

import json
import os
from dataclasses import asdict, dataclass, field, fields
from datetime import datetime
from pathlib import Path

from stabbatch.batch.files import scratch_path, write_whole
from stabbatch.batch.fingerprint import digest
from stabbatch.batch.layout import RECORD, RESULTS, output_name
from stabbatch.batch.long_paths import reach

FORMAT = 1


@dataclass
class Record:
    """Input paths are relative to the reports folder, so that inbox and reports can move together."""

    name: str  # of the folder; a folder that was renamed or copied is the user's
    workbook: str
    worked: str  # local time, ISO 8601
    inputs: dict[str, str | None]  # digests of the workbook, its hull and its logo
    program: str | None  # None when the workbook is to be tried again
    results: str | None = None  # the digest of results.json
    copies: list[str] = field(default_factory=list)  # of the hull and logo
    notes: dict[str, list[str]] = field(default_factory=dict)  # the writers', by kind of output
    previous: list[str] = field(default_factory=list)  # the earlier revisions to compare with
    stale: dict[str, str] = field(default_factory=dict)  # older files that would not move, and when they were made

    def save(self, folder: Path) -> None:
        text = json.dumps({"format": FORMAT, **asdict(self)}, indent=1)
        write_whole(folder / RECORD, scratch_path(folder.parent), lambda path: path.write_text(text, encoding="utf-8"))

    def is_of(self, workbook: Path, folder: Path) -> bool:
        return from_stored(self.workbook, folder.parent) == workbook

    def companions(self, folder: Path) -> set[Path]:
        return {from_stored(name, folder.parent) for name in self.inputs if name != self.workbook}

    def inputs_unchanged(self, folder: Path) -> bool:
        return all(digest(from_stored(name, folder.parent)) == known for name, known in self.inputs.items())

    def results_intact(self, folder: Path) -> bool:
        return self.results is not None and digest(reach(folder / RESULTS)) == self.results

    def holds(self, folder: Path, name: str) -> bool:
        """Whether the file is there and belongs to this revision."""
        return name not in self.stale and reach(folder / name).is_file()

    def missing(self, folder: Path, kinds: tuple[str, ...]) -> tuple[str, ...]:
        needs = {kind: [output_name(folder, kind), *(self.copies if kind == "xlsx" else ())] for kind in kinds}
        return tuple(kind for kind, names in needs.items() if not all(self.holds(folder, name) for name in names))


def load_record(folder: Path) -> Record | None:
    """None for a record that is missing or damaged."""
    try:
        stored = json.loads(reach(folder / RECORD).read_bytes())
        record = Record(**{each.name: stored[each.name] for each in fields(Record) if each.name in stored})
        datetime.fromisoformat(record.worked)
        inside = all(_stays_inside(Path(name)) for name in [*record.copies, *record.previous, *record.stale])
    except (OSError, ValueError, TypeError):
        return None
    return record if inside and stored.get("format") == FORMAT else None


def _stays_inside(relative: Path) -> bool:
    return not relative.anchor and ".." not in relative.parts


def to_stored(path: Path, out: Path) -> str:
    try:
        return Path(os.path.relpath(path, out)).as_posix()
    except ValueError:  # another drive
        return str(path)


def from_stored(name: str, out: Path) -> Path:
    return Path(os.path.normpath(out / name))
