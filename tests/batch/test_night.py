"""The night always finishes: real processes, really killed."""

import errno
import os
import shutil
import signal
import sys
import time
from hashlib import sha256
from itertools import count

import psutil
import pytest

from stabbatch.batch import arrival, files, pool
from stabbatch.batch.arrival import Arrivals
from stabbatch.cli.console import VerdictLines
from tests.batch.office import contents, wait_until
from tests.batch.stand_in import workbook_bytes


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize(
    ("mischief", "options", "told"),
    [
        ("crash", [], "the process that was working it crashed"),
        ("raise", [], "a fault of its own (ZeroDivisionError)"),
        ("swell", ["--memory-limit", "150"], "the memory limit of 150 MB"),
        ("hang", ["--time-limit", "2000"], "the time limit of 2000 s"),
        ("hang", [], "no progress for 900 s"),
    ],
)
def test_a_workbook_that_defeats_its_worker_is_reported_and_the_rest_go_on(
    office, monkeypatch, mischief, options, told
):
    watch = pool._watch

    def hurried(busy, options):
        """The clock races for the worker that hangs, and for no other, however slow the computer."""
        for attempt in busy.values():
            attempt.seconds += 500 * (attempt.progress == "hanging")
        return watch(busy, options)

    monkeypatch.setattr(pool, "_watch", hurried)
    office.put("a.xlsx", analysis=mischief)
    office.put("b.xlsx")
    done = office.run("--jobs", 1, *options)
    assert done.code == 1
    assert (office.status("a"), office.status("b")) == ("error", "pass")
    assert all(
        told in text for text in (done.text, office.results("a")["messages"][0]["text"], office.page, office.log)
    )


def test_long_work_shows_its_progress_and_the_time_of_it_is_noted(office, monkeypatch):
    shown, quiet_s = [], []
    monkeypatch.setattr(VerdictLines, "under_way", lambda _, text: shown.append(text))
    monkeypatch.setattr(pool, "_cut_off", lambda _, attempt, __: quiet_s.append(attempt.progress_at_s))
    office.put("ship.xlsx", analysis="plod")
    assert office.run().code == 0
    assert any(text.startswith("ship: ") and text.endswith(" of 8") for text in shown)
    assert max(quiet_s) > 0


@pytest.mark.parametrize(
    ("limit_s", "seconds", "progress_at_s", "is_late"),
    [(60, 61, 60, True), (2000, 1999, 0, False), (None, 5000, 4101, False), (None, 5000, 4099, True)],
)
def test_a_given_time_limit_bounds_the_whole_job_and_the_default_its_silence(limit_s, seconds, progress_at_s, is_late):
    assert bool(pool._lateness(pool.Attempt(None, seconds=seconds, progress_at_s=progress_at_s), limit_s)) == is_late


def test_a_crashed_workbook_is_tried_again_without_piling_up_revisions(office):
    office.put("ship.xlsx", analysis="crash")
    office.run()
    assert "unchanged" not in office.run().text
    assert office.earlier("ship") == []


@pytest.mark.parametrize(
    ("kind", "mischief", "lost", "told"),
    [
        ("xlsx", "raise", "ship results.xlsx", "stabbatch met a fault of its own"),
        ("xlsx", "fill the disk", "ship results.xlsx", "the disk is full"),
        ("xlsx", "crash", "ship results.xlsx", "the process that was working it crashed"),
        ("pdf", "bad template", "ship report.pdf", "The template cover.html, line 3"),
        ("pdf", "crash", "ship report.pdf", "the process that was working it crashed"),
    ],
)
def test_a_writer_that_fails_costs_its_own_file(office, kind, mischief, lost, told):
    office.put("ship.xlsx", **{kind: mischief})
    done = office.run()
    assert done.code == 1
    assert f"{lost} could not be written: {told}" in done.text
    assert office.files("ship") == {"results.json", "ship results.xlsx", "ship report.pdf"} - {lost}
    assert office.status("ship") == "pass"
    assert "Needs attention" in office.page
    assert ("a fault for the log" in office.log) == (mischief == "raise")


def test_a_full_disk_leaves_no_old_verdict_standing(office, monkeypatch):
    office.put("ship.xlsx")
    office.run()
    office.put("ship.xlsx", 0.1)

    def no_space(path):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(files, "flush", no_space)
        done = office.run()
    assert done.code == 1
    assert "No report could be stored: the disk is full" in done.text
    assert office.files("ship") == set()
    assert office.files(".") == {"stabbatch.log"}
    assert office.run().text.startswith("FAIL")


def test_workbooks_run_side_by_side_and_a_second_run_is_told(office):
    gates = [office.gate(name) for name in "ab"]
    for name, gate in zip("ab", gates, strict=True):
        office.put(f"{name}.xlsx", pdf=gate.orders)
    first = office.start("--jobs", "2")
    wait_until(lambda: all(gate.started.exists() for gate in gates))
    second = office.run()
    assert second.code == 1
    assert "Another run is under way" in second.text

    workers = [psutil.Process(int(gate.started.read_text())) for gate in gates]
    first.kill()
    first.wait()
    wait_until(lambda: not any(map(is_running, workers)))
    assert "This run has not finished" in office.page
    assert not list(office.out.glob("?/*.pdf"))

    for gate in gates:
        gate.until.touch()
    assert office.run().code == 0
    assert (office.status("a"), office.status("b")) == ("pass", "pass")
    assert not any((office.out / ".stabbatch" / "work").iterdir())


def test_after_a_kill_at_any_moment_the_next_run_completes_the_work(office):
    office.put("ship.xlsx")
    office.run()
    old = {content for name, content in contents(office.out / "ship").items() if name[0] != "."}
    saved = shutil.copytree(office.out, office.folder / "saved")
    new = f"fail {sha256(office.put('ship.xlsx', 0.1).read_bytes()).hexdigest()}"
    for moment in count(1):
        shutil.rmtree(office.out)
        shutil.copytree(saved, office.out)
        if office.start(DIE_BEFORE_RENAME=str(moment), PYTHONDONTWRITEBYTECODE="1").wait() == 0:
            break
        reports = [office.out / "ship" / name for name in ("ship results.xlsx", "ship report.pdf")]
        verdicts = {path.read_text()[:4] for path in reports if path.exists()} | {office.status("ship")} - {None}
        assert verdicts in (set(), {"pass"}, {"fail"})
        assert moment == 1 or ">PASS<" not in office.page

        assert office.run().code == 0
        assert [path.read_text() for path in reports] == [new, new]
        assert old <= set(contents(office.out / "ship" / "earlier").values())
        assert "was PASS" in office.page
    assert moment == 11  # an interim page, three files out, the record, three files in, two summaries, and the end


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process")
def test_watch_works_files_as_they_arrive_until_it_is_stopped(office):
    watcher = office.start("--watch")
    wait_until((office.out / "summary.html").exists)
    office.put("ship.xlsx", beside=["hull.stl"])
    wait_until(lambda: "Finished: 1 workbook" in office.log)
    (office.inbox / "hull.stl").write_text("solid")
    wait_until((office.out / "ship" / "hull.stl").exists)
    watcher.send_signal(signal.SIGINT)
    assert watcher.wait() == 130
    assert len(office.earlier("ship")) == 1


def test_a_file_that_is_being_copied_waits_while_the_others_go_first(office):
    content = workbook_bytes()
    with (office.inbox / "a.xlsx").open("wb", buffering=0) as copy:
        copy.write(content[:60])
        office.put("b.xlsx")
        process = office.start("--jobs", "1")
        wait_until(lambda: office.status("b"))
        assert office.status("a") is None
        copy.write(content[60:])
    assert process.wait() == 0
    assert office.status("a") == "pass"


def test_a_file_that_stays_cut_short_is_not_waited_for_without_end(tmp_path, monkeypatch):
    monkeypatch.setattr(arrival, "_QUIET_IF_CUT_SHORT_S", 0.3)
    path = tmp_path / "ship.xlsx"
    path.write_bytes(workbook_bytes()[:60])
    os.utime(path, (time.time() + 3600,) * 2)  # a server whose clock is an hour ahead
    arrivals = Arrivals(longest_wait_s=600)
    assert not arrivals.has_arrived(path)
    time.sleep(0.35)
    assert arrivals.has_arrived(path)


@pytest.mark.parametrize("saved", ["ship.xlsx", "hull.stl"])
def test_an_input_that_is_saved_while_it_is_worked_gets_no_verdict(office, saved):
    gate = office.gate()
    office.put("ship.xlsx", analysis=gate.orders, beside=["hull.stl"])
    process = office.start()
    wait_until(gate.started.exists)
    time.sleep(0.05)  # file times tick coarsely
    office.put(saved)
    gate.until.touch()
    assert process.wait() == 1
    assert ">PASS<" not in office.page
    assert "unchanged" not in office.run().text
    assert ">PASS<" in office.page


@pytest.mark.parametrize(("replace_above_mb", "processes"), [(400, 1), (1, 2)])
def test_a_worker_is_kept_until_it_has_grown_large(office, monkeypatch, replace_above_mb, processes):
    monkeypatch.setattr(pool, "_REPLACE_ABOVE_MB", replace_above_mb)
    gates = [office.gate(name) for name in "ab"]
    for name, gate in zip("ab", gates, strict=True):
        gate.until.touch()
        office.put(f"{name}.xlsx", analysis=gate.orders)
    office.run("--jobs", 1)
    assert len({gate.started.read_text() for gate in gates}) == processes
