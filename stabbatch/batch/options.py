"""What a run is asked to do."""

from dataclasses import dataclass
from pathlib import Path

from stabbatch.batch.layout import KINDS, REPORTS

LONGEST_SILENCE_S = 900.0  # with no time limit, a workbook may take as long as it reports progress


@dataclass(frozen=True)
class Options:
    out: Path = Path(REPORTS)
    kinds: tuple[str, ...] = KINDS
    force: bool = False
    pdf_engine: str | None = None
    templates: Path | None = None
    jobs: int | None = None  # None: as many as the cores and the free memory allow
    time_limit_s: float | None = None  # for the whole of a workbook
    memory_limit_mb: float = 2000
