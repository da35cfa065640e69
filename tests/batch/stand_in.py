"""A stand-in for the calculation and the two slow writers, so that the machinery around them can be tried quickly.

A stand-in workbook is a zip file of orders: the GM of each condition, and any mischief to be done.
`python -m tests.batch.stand_in ARGUMENTS` is the real command line with the stand-in in its workers.
"""

import errno
import io
import json
import os
import signal
import sys
import time
import zipfile
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import psutil

from stabbatch.batch.work import work
from stabbatch.model.condition_results import ConditionResult, Loading, RuleResult
from stabbatch.model.messages import Message, Source
from stabbatch.model.progress import report_progress
from stabbatch.model.results import Results
from stabbatch.model.settings import Settings
from stabbatch.model.ship import Reading
from stabbatch.model.verdict import Criterion

KM_M = 8.0
LEAST_GM_M = 0.15


def workbook_bytes(gm=1.0, **orders):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("orders.json"), json.dumps({"conditions": {"Departure": gm}, **orders}))
    return buffer.getvalue()


def workbook(path, gm=1.0, **orders):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(workbook_bytes(gm, **orders))
    return path


def condition(name, gm, caveats=(), displacement=5000.0):
    criterion = Criterion("imo.gm", "Initial GM", "A 2.2.4", ">=", LEAST_GM_M, gm, "m", reason="KM is not given")
    loading = Loading((), displacement, displacement * (KM_M - (gm or 0)), None, 0.0, 0.0, None, None)
    rules = (RuleResult("general", "IMO general", (criterion,)),)
    return ConditionResult(name, Settings(), loading=loading, gm_m=gm, rules=rules, caveats=tuple(caveats))


def _orders(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return json.loads(archive.read("orders.json"))


def _mischief(orders, stage):
    match orders.get(stage):
        case "crash":
            psutil.Process().kill()
        case "hang":
            report_progress("hanging")
            time.sleep(600)
        case "plod":
            for number in range(8):
                report_progress(f"{number} of 8")
                time.sleep(0.05)
        case "swell":
            hoard = b"x" * 200_000_000
            time.sleep(len(hoard))
        case "raise":
            raise ZeroDivisionError("a fault for the log")
        case "bad template":
            raise SyntaxError("The template cover.html, line 3, cannot be used.")
        case "fill the disk":
            raise OSError(errno.ENOSPC, "No space left on device")
        case {"started": started, "until": until}:
            Path(started).with_suffix(".part").write_text(str(os.getpid()))
            Path(started).with_suffix(".part").replace(started)
            while not Path(until).exists():
                time.sleep(0.02)


def _analyse(path):
    content = path.read_bytes()
    orders = _orders(content)
    _mischief(orders, "analysis")
    reading = Reading(path, content=content, companions=tuple(path.parent / name for name in orders.get("beside", ())))
    if "refuse" in orders:
        stopped = tuple(ConditionResult(name, Settings(), (orders["refuse"],)) for name in orders["conditions"])
        return Results(reading, (Message("error", orders["refuse"], Source("Loads", "D3")),), conditions=stopped)
    return Results(reading, conditions=tuple(condition(name, gm) for name, gm in orders["conditions"].items()))


def _writer(kind):
    def write(results, path, *options):
        path.write_text("half", encoding="utf-8")
        _mischief(_orders(results.reading.content), kind)
        path.write_text(f"{results.status} {results.sha256}", encoding="utf-8")
        return [f"BLAS threads: {os.environ['OPENBLAS_NUM_THREADS']}"] if kind == "pdf" else []

    return write


def task(job):
    sys.modules["stabbatch.pipeline"] = SimpleNamespace(analyse=_analyse)
    sys.modules["stabbatch.writers.excel"] = SimpleNamespace(write_workbook=_writer("xlsx"))
    sys.modules["stabbatch.writers.pdf"] = SimpleNamespace(write_report=_writer("pdf"), TemplateFaultError=SyntaxError)
    sys.modules["stabbatch.writers.pdf.engines"] = SimpleNamespace(EngineMissingError=ImportError)
    return work(job)


def _die_before_rename(number):
    """Every change to a reports folder is a rename, so these are all the moments that differ."""
    renames = count(1)
    sys.addaudithook(lambda event, _: event == "os.rename" and next(renames) == number and psutil.Process().kill())


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts background jobs with it ignored
    from stabbatch.batch import run
    from stabbatch.cli import main

    run.work = task
    if "DIE_BEFORE_RENAME" in os.environ:
        _die_before_rename(int(os.environ["DIE_BEFORE_RENAME"]))
    sys.exit(main())
