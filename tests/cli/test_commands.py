"""The command line: usage, exit codes, what is imported, and the real calculation from end to end."""

import io
import shutil
import subprocess
import sys

import pytest

from stabbatch.cli import commands, main
from stabbatch.model.verification import Verification, VerificationLine
from stabbatch.resources import EXAMPLES
from tests.batch.office import ROOT, contents

HEAVY = {"numpy", "pandas", "scipy", "openpyxl", "matplotlib", "jinja2", "weasyprint", "plutoprint"}


def imported_by(module, *arguments):
    command = [sys.executable, "-X", "importtime", "-m", module, *arguments]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stderr.decode().splitlines()
    return {line.split("|")[-1].strip() for line in lines}


def test_help_loads_no_heavy_library():
    imported = imported_by("stabbatch", "--help")
    assert "argparse" in imported
    assert not imported & HEAVY


def test_a_rerun_with_nothing_changed_loads_only_what_the_page_needs(office):
    office.put("ship.xlsx")
    office.run()
    assert imported_by("stabbatch", "run", office.inbox, "--out", office.out) & HEAVY == {"jinja2"}


@pytest.mark.parametrize(
    "line",
    [
        "",
        "run",
        "run a --only docx",
        "run a --jobs 0",
        "run a --time-limit nan",
        "run a --templates nowhere",
        "run a --pdf-engine word",
        "setup a --at 24:00",
        "setup a --at 02:00 --remove",
        "new ship.xls",
        "verify --out ship.xlsx",
    ],
)
def test_wrong_usage_exits_with_2(line):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    assert stop.value.code == 2


@pytest.mark.parametrize(
    ("orders", "plain", "strict"),
    [({}, 0, 0), ({"gm": 0.1}, 0, 3), ({"gm": None}, 0, 3), ({"conditions": {}}, 0, 3), ({"refuse": "No VCG"}, 1, 1)],
)
def test_exit_codes_are_the_same_when_nothing_is_worked_again(office, orders, plain, strict):
    office.put("ship.xlsx", **orders)
    assert [office.run(*options).code for options in (["--strict"], [], ["--strict"])] == [strict, plain, strict]


def test_an_empty_inbox_is_no_error_and_no_pass(office):
    assert (office.run().code, office.run("--strict").code) == (0, 3)


def test_a_reports_folder_that_cannot_be_made_gets_a_message(office):
    office.out.write_text("a file")
    done = office.run()
    assert done.code == 1
    assert str(office.out) in done.text


def test_names_are_printed_as_they_stand(office):
    office.put("[red]ship.xlsx", conditions={"[/bold]\x1b[2J": 1.0})
    assert "[red]ship  [/bold] [2J: Initial GM" in office.run().text


class Keyboard(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("orders", "stays_open"), [({"gm": 0.1}, False), ({"refuse": "Type a VCG."}, True)])
def test_the_shortcut_works_what_is_dropped_and_stays_open_on_an_error(office, monkeypatch, orders, stays_open):
    opened = []
    monkeypatch.setattr(commands, "_open_page", lambda page: opened.append(page) or True)
    monkeypatch.setattr(sys, "stdin", Keyboard("\n\n"))
    office.put("waiting.xlsx")
    done = office.command("shortcut", office.folder, office.put("../dropped.xlsx", **orders))
    assert opened == [office.out / "summary.html"]
    assert ("Press Enter" in done.text) == ("Loads D3: Type a VCG." in done.text) == stays_open
    assert office.status("waiting") is None
    office.command("shortcut", office.folder)
    assert office.status("waiting") == "pass"


def test_new_and_examples_never_overwrite(office):
    assert office.command("new", office.inbox / "cargo_ship").code == 0
    blank = (office.inbox / "cargo_ship.xlsx").read_bytes()
    assert blank.startswith(b"PK")
    assert office.command("new", office.inbox / "cargo_ship.xlsx").code == 1
    assert "Left as it is" in office.command("examples", office.inbox).text
    assert contents(office.inbox) == contents(EXAMPLES) | {"cargo_ship.xlsx": blank}


def test_check_tells_how_a_workbook_is_read_and_writes_nothing(real_office, monkeypatch):
    monkeypatch.chdir(real_office.folder)
    shutil.copy(EXAMPLES / "booklet_ship.xlsx", real_office.inbox)
    done = real_office.command("check", "inbox")
    assert done.code == 0
    assert all(word in done.text for word in ("Read Vessel", "Default for", "Errors: 0"))
    (real_office.inbox / "junk.xlsx").write_text("no workbook")
    assert real_office.command("check", "inbox").code == 1
    assert len(list(real_office.folder.rglob("*"))) == 3


def test_a_real_workbook_and_then_its_annotated_copy_give_the_same_figures(real_office):
    office = real_office
    shutil.copy(EXAMPLES / "booklet_ship.xlsx", office.inbox / "ship.xlsx")
    assert office.run("--pdf-engine", "plutoprint").code == 0
    assert (office.out / "ship" / "ship report.pdf").read_bytes().startswith(b"%PDF")
    assert office.run("--only", "json", paths=[office.out / "ship" / "ship results.xlsx"]).code == 0
    first, second = ([each["gm_m"] for each in office.results(name)["conditions"]] for name in ("ship", "ship results"))
    assert first
    assert second == pytest.approx(first)


@pytest.mark.parametrize(("obtained", "code", "line"), [(2.0, 0, "HOLDS  Box: 2 of 2"), (2.5, 1, "FAILS  Box: 1 of 2")])
def test_verify_prints_each_case_and_fails_unless_all_hold(office, monkeypatch, obtained, code, line):
    lines = tuple(VerificationLine("Box", "KB", "m", 2.0, value, 0.001, "half the draft") for value in (2.0, obtained))
    outcome = Verification(lines, {}, {})
    monkeypatch.setattr("stabbatch.verification.verify", lambda path, engine: outcome)
    done = office.command("verify", "--out", office.folder / "proof.pdf")
    assert done.code == code
    assert line in done.text


def test_redirected_output_is_utf_8_whatever_the_code_page(office, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["new", str(office.inbox / "φf.xlsx")])
    assert "φf.xlsx".encode() in stream.buffer.getvalue()


@pytest.mark.parametrize("module", ["argparse", "rich"])
def test_ctrl_c_during_the_imports_prints_no_traceback(module):
    script = f"""
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, said: event == "import" and said[0] == "{module}" and signal.raise_signal(signal.SIGINT))
runpy.run_module("stabbatch", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", script, "check", "nothing"], cwd=ROOT, capture_output=True)
    assert (done.returncode, done.stderr.strip()) == (130, b"Stopped.")
