"""The summary of a batch, as the page, the workbook and the console share it."""

import re
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from stabbatch.writers.summary.changes import Comparison
from stabbatch.writers.summary.findings import VERDICTS, ConditionFindings, Findings, rank

# In the page's head and the workbook's properties, so that a summary is known under any name.
MARK = "stabbatch batch summary"

_NO_RULES = "No stability rules were applied."
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class PassedOver:
    path: Path
    why: str
    is_error: bool = False


@dataclass(frozen=True)
class Entry:
    """One workbook."""

    name: str  # of its report folder
    workbook: Path
    findings: Findings | None = None
    links: dict[str, str] = field(default_factory=dict)  # label: path from the reports folder
    comparisons: tuple[Comparison, ...] = ()  # the last revision first
    problems: tuple[str, ...] = ()  # with files, not with the ship
    notes: tuple[str, ...] = ()  # the writers'

    @property
    def status(self) -> str:
        return self.findings.status if self.findings else "no_result"

    @property
    def verdict(self) -> str:
        return VERDICTS[self.status]

    @property
    def conditions(self) -> tuple[ConditionFindings, ...]:
        return self.findings.conditions if self.findings else ()

    @property
    def worst(self) -> ConditionFindings | None:
        return self.findings.worst if self.findings else None

    @property
    def errors(self) -> tuple[str, ...]:
        return self.findings.errors if self.findings else ()

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.findings.warnings if self.findings else ()

    @property
    def caveats(self) -> tuple[str, ...]:
        """Each once, with the conditions that it concerns unless that is all of them."""
        concerned: dict[str, list[str]] = {}
        for condition in self.conditions:
            is_unjudged = condition.status == "not_checked" and self.status != "not_checked"
            for caveat in (*condition.caveats, *([_NO_RULES] if is_unjudged else [])):
                concerned.setdefault(caveat, []).append(condition.name)
        every = len(self.conditions)
        return tuple(
            text if len(names) == every else f"{', '.join(names)}: {text}" for text, names in concerned.items()
        )

    @property
    def gaps(self) -> tuple[str, ...]:
        """What the verdict does not cover, with the conditions concerned unless that is all of them."""
        names = dict(enumerate((condition.name for condition in self.conditions), 1))
        return tuple(
            f"{', '.join(names[number] for number in line.conditions)}: " * bool(line.conditions) + line.sentence
            for line in (self.findings.gaps if self.findings else ())
        )

    @property
    def other_caveats(self) -> tuple[str, ...]:
        gaps = self.gaps
        return tuple(text for text in self.caveats if text not in gaps)

    @property
    def old_verdict(self) -> str | None:
        """The last revision's, if it was another."""
        old_status = self.comparisons[0].old_status if self.comparisons else self.status
        return None if old_status == self.status else VERDICTS.get(old_status, old_status)

    @property
    def tally(self) -> str:
        return _tally([condition.status for condition in self.conditions], "condition")

    @property
    def headline(self) -> str:
        """The one thing to know besides the verdict."""
        if self.errors:
            more = len(self.errors) - 1
            return self.errors[0] + (f" (and {more} more)" if more else "")
        if not (worst := self.worst):
            return self.index_headline or ("There are no loading conditions to check." if self.findings else "")
        return f"{self.index_headline} {self._headline_of(worst)}".lstrip()

    @property
    def index_headline(self) -> str:
        return self.findings.index_headline if self.findings else ""

    @staticmethod
    def _headline_of(worst: ConditionFindings) -> str:
        if worst.errors:
            return f"{worst.name}: {worst.errors[0]}"
        if worst.status == "not_checked" or not (check := worst.governing):
            return _NO_RULES
        if check.margin is None:
            return f"{worst.name}: {check.title} ({check.margin_text}). {check.figures}".rstrip()
        return f"{worst.name}: {check.title}, margin {check.margin_text}."

    @property
    def needs_attention(self) -> bool:
        return self.status not in ("pass", "not_checked") or bool(self.problems)


@dataclass(frozen=True)
class Summary:
    out: Path
    entries: tuple[Entry, ...] = ()  # the workbooks of this run
    others: tuple[Entry, ...] = ()  # reports in the same folder from other runs
    passed_over: tuple[PassedOver, ...] = ()
    is_finished: bool = True
    problems: tuple[str, ...] = ()  # with the summary's own files
    created: datetime = field(default_factory=datetime.now)

    @property
    def worst_first(self) -> list[Entry]:
        return sorted(
            self.entries,
            key=lambda each: (not each.needs_attention, rank(each.status), not each.warnings, each.name.casefold()),
        )

    @property
    def tally(self) -> str:
        return _tally([each.status for each in self.entries], "workbook")

    @property
    def has_errors(self) -> bool:
        """Something could not be read, worked or written. A ship that fails a rule is no error."""
        in_error = any(each.status in ("error", "no_result") or each.problems for each in self.entries)
        return in_error or bool(self.problems) or any(other.is_error for other in self.passed_over)

    @property
    def all_pass(self) -> bool:
        """Every condition of every workbook, and at least one."""
        conditions = {condition.status for each in self.entries for condition in each.conditions}
        return conditions | {each.status for each in self.entries} == {"pass"}


def printable(text: object) -> str:
    """Without the control characters and broken Unicode that a console acts on and Excel refuses."""
    return _UNPRINTABLE.sub(" ", str(text))


def is_summary(path: Path) -> bool:
    try:
        if path.suffix == ".html":
            with path.open("rb") as file:
                return MARK.encode() in file.read(1000)
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as properties:
            return MARK.encode() in properties.read(100_000)
    except (OSError, EOFError, KeyError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error):
        return False


def _tally(statuses: list[str], noun: str) -> str:
    """Such as "3 workbooks: 1 fail, 2 pass"."""
    counts = Counter(statuses)
    parts = ", ".join(f"{counts[status]} {word.lower()}" for status, word in VERDICTS.items() if counts[status])
    return f"{len(statuses)} {noun}{'' if len(statuses) == 1 else 's'}: {parts}" if statuses else f"no {noun}s"
