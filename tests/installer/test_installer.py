"""The installer's decisions, with a stand-in for the programs that it starts."""

import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from installer import dialogue, environment, pythons, wheels
from installer.pythons import Python
from tests.batch.office import ROOT, contents

USUAL, NEWEST = Python(Path("usual"), (3, 12)), Python(Path("newest"), (3, 15))
STORE = Python(Path("store"), (3, 12), is_from_store=True)
ARM = Python(Path("arm"), (3, 12), "win-arm64")


@pytest.fixture
def computer(tmp_path, monkeypatch):
    """`fails` says which commands fail. An environment notes which Python made it."""
    this = SimpleNamespace(home=tmp_path / "AppData/stabbatch", pythons=[USUAL], calls=[], fails=lambda words: False)

    def succeeds(*command):
        this.calls.append(words := [str(word) for word in command])
        if "venv" in words:
            (command[-1] / "Scripts").mkdir(parents=True, exist_ok=True)
            (command[-1] / "Scripts/python.exe").write_text(words[0])
            (command[-1] / "Scripts/stabbatch.exe").write_bytes(b"#!" + bytes(environment.python_of(command[-1])))
        return not this.fails(words)

    monkeypatch.setattr(environment, "succeeds", succeeds)
    monkeypatch.setattr(environment, "_PAUSES_S", ())
    monkeypatch.setattr(pythons, "find", lambda: this.pythons)
    monkeypatch.setattr(dialogue, "SOURCE", tmp_path / "download")
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setenv("LOCALAPPDATA", str(this.home.parent))
    this.install = lambda nightly="no": dialogue.main(["--nightly", nightly])
    this.python = this.home / "environment/Scripts/python.exe"
    return this


def test_an_upgrade_is_a_fresh_environment_at_the_address_that_shortcuts_hold(computer, tmp_path):
    assert computer.install() == 0
    (computer.home / "environment/library of the old Python").touch()
    computer.pythons = [NEWEST]
    assert computer.install("yes") == 0
    assert contents(computer.home) == {
        "environment/Scripts/python.exe": b"newest",
        "environment/Scripts/stabbatch.exe": b"#!" + bytes(computer.python),
    }
    assert computer.calls[-1][0] == str(computer.python)
    assert computer.calls[-1][-4:] == ["setup", str(tmp_path / "Stability"), "--at", "02:00"]


@pytest.mark.parametrize("step", ["venv", "pip", "verify", "run", "environment", "environment.new"])
def test_a_failed_upgrade_leaves_the_working_one(computer, monkeypatch, capsys, step):
    computer.install()
    before, rename = contents(computer.home), Path.rename

    def held_open(path, target):
        if path.name == step:
            raise PermissionError(13, "Access is denied")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", held_open)
    computer.pythons, computer.fails = [NEWEST], lambda words: step in words
    assert computer.install() == 1
    assert contents(computer.home) == before
    assert "is unchanged" in capsys.readouterr().out


def test_an_upgrade_that_was_killed_between_its_renames_is_undone(computer):
    computer.install()
    (computer.home / "environment").rename(computer.home / "environment.old")
    computer.fails = lambda words: True
    assert computer.install() == 1
    assert computer.python.read_text() == "usual"


def test_a_forbidden_nightly_task_is_told_and_the_install_has_succeeded(computer, capsys):
    computer.fails = lambda words: "--at" in words
    assert computer.install("yes") == 0
    assert "THE NIGHTLY RUN COULD NOT BE SET" in capsys.readouterr().out
    computer.fails = lambda words: "setup" in words
    assert computer.install("yes") == 1
    assert "could not be set up in full" in capsys.readouterr().out


def test_a_dropped_path_that_was_cut_short_is_not_made_unasked(computer, monkeypatch, tmp_path):
    (tmp_path / "R&D").mkdir()
    monkeypatch.setattr("builtins.input", lambda _: "n")
    assert dialogue.main([str(tmp_path / "R")]) == 1
    assert not computer.calls


def test_a_python_without_wheels_gives_way_to_the_next(computer):
    computer.pythons = [NEWEST, USUAL]
    computer.fails = lambda words: "pip" in words and Path(words[0]).read_text() == "usual"
    assert computer.install() == 0
    assert computer.python.read_text() == "newest"


def test_the_stores_python_installs_outside_appdata_and_later_upgrades_follow(computer, tmp_path):
    for python in (STORE, USUAL):
        computer.pythons = [python]
        assert computer.install() == 0
        assert (tmp_path / ".stabbatch/environment/Scripts/python.exe").read_text() == str(python.path)
    assert not computer.home.exists()


def test_arm_python_is_refused_with_its_reason(computer, capsys):
    computer.pythons = [ARM]
    assert computer.install() == dialogue.NO_PYTHON
    assert "win-arm64, not x64" in capsys.readouterr().out
    assert not computer.calls


def test_the_order_of_pythons():
    oldest = Python(Path("oldest"), (3, 11))
    unfit = [ARM, Python(Path("a"), (3, 10)), Python(Path("b"), (3, 12), "win32")]
    unfit.append(Python(Path("c"), (3, 13), is_free_threaded=True))
    assert pythons.usable([*unfit, STORE, oldest, NEWEST, USUAL]) == [USUAL, NEWEST, oldest, STORE]


def test_a_python_is_asked_what_it_is(tmp_path):
    assert pythons.describe(sys.executable).version == sys.version_info[:2]
    assert pythons.describe(str(tmp_path / "missing.exe")) is None


def test_collected_wheels_keep_pip_off_the_internet(computer):
    (dialogue.SOURCE / "wheels").mkdir(parents=True)
    (dialogue.SOURCE / "wheels/numpy.whl").touch()
    computer.install()
    assert computer.calls[1][-4:] == [
        "--no-index",
        "--find-links",
        *map(str, (dialogue.SOURCE / "wheels", dialogue.SOURCE)),
    ]


def test_any_system_collects_what_windows_needs():
    needed = wheels.requirements(ROOT)
    assert {"hatchling", "comtypes", "numpy", "tzdata"} <= {re.match(r"\w+", each)[0] for each in needed}
    assert not any(";" in each for each in needed)


def test_the_cmd_file_has_its_labels_and_knows_the_exit_code():
    text = (ROOT / "install-windows.cmd").read_text(encoding="ascii")
    assert set(re.findall(r"(?:goto |call :)(\w+)", text)) <= set(re.findall(r"^:(\w+)", text, re.MULTILINE))
    assert f'=="{dialogue.NO_PYTHON}" goto offer_python' in text
