"""Values for formulas that were saved without them.

The formula engine runs in a process of its own, since one formula can ask for any amount of memory or time.
"""

import json
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from stabbatch.model.messages import InputError
from stabbatch.workbook import size_limits
from stabbatch.workbook.grid import Cell, Fault, Grid

_WORKER = Path(__file__).with_name("formula_worker.py")
_WATCH_SECONDS = 0.1


def work_out(content: bytes, skipped_parts: list[str], cells: list[Cell], grids: list[Grid]) -> None:
    """Put each cell's value into its grid. A cell that the engine cannot work out keeps its fault."""
    request = {"skip": skipped_parts, "cells": [(cell.sheet, cell.row + 1, cell.column + 1) for cell in cells]}
    by_name = {grid.name: grid for grid in grids}
    for cell, value in zip(cells, _ask(json.dumps(request).encode() + b"\n" + content), strict=False):
        if value is None:
            continue
        grid = by_name[cell.sheet]
        del grid.rows[cell.row][cell.column]
        grid.add(cell.row, cell.column, Fault(value["error"]) if isinstance(value, dict) else value, *cell[-2:])
        if not grid.rows[cell.row]:
            del grid.rows[cell.row]


def _ask(request: bytes) -> list[Any]:
    command = [sys.executable, "-P", str(_WORKER)]
    deadline = time.monotonic() + size_limits.FORMULA_SECONDS
    # The request is written first and whole, because communicate() cannot resume writing after a timeout.
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as worker:
        assert worker.stdin
        worker.stdin.write(len(request).to_bytes(8) + request)
        while True:
            try:
                answer, _ = worker.communicate(timeout=_WATCH_SECONDS)
                return json.loads(answer) if worker.returncode == 0 else []
            except subprocess.TimeoutExpired:
                if time.monotonic() > deadline or _memory_mb(worker.pid) > size_limits.FORMULA_MEMORY_MB:
                    _stop(worker.pid)
                    raise InputError(
                        "The workbook's formulas have no stored values, and working them out is over the limit of "
                        f"{size_limits.FORMULA_SECONDS} s or {size_limits.FORMULA_MEMORY_MB} MB. "
                        "Open it in Excel and save it."
                    ) from None


def _family(process_id: int) -> list[Any]:
    """On Windows a virtual environment's Python is a launcher, and the work is done in its child."""
    import psutil

    process = psutil.Process(process_id)
    return [*process.children(), process]


def _memory_mb(process_id: int) -> float:
    import psutil

    try:
        return sum(each.memory_info().rss for each in _family(process_id)) / size_limits.BYTES_PER_MB
    except psutil.Error:
        return 0


def _stop(process_id: int) -> None:
    import psutil

    with suppress(psutil.Error):
        for each in _family(process_id):
            each.kill()
