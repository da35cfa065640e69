"""`setup` in a temporary home, with stand-ins for crontab, systemctl and the other systems' programs."""

import os
import plistlib
import re
import shutil
import subprocess
import sys
from datetime import datetime, time
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from stabbatch.batch.desk import linux, macos, shell_link, windows
from stabbatch.batch.desk.steps import Desk, SetupError
from tests.batch.office import ROOT, contents, wait_until

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
GIO = shutil.which("gio")
HOSTILE = "a 'b' \"c\" $HOME `id` 50% %F \\% \\\\ & #船"
OTHER_JOB = "0 5 * * * backup # café\n"


def script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)
    return path


@pytest.fixture
def home(tmp_path, monkeypatch):
    """Only the programs in its own bin folder can be found."""
    folder, cat = tmp_path / "home", shutil.which("cat")
    listing = f'[ -f "$HOME/table" ] || {{ echo "no crontab for you" >&2; exit 1; }}; {cat} "$HOME/table"'
    script(folder / "bin/crontab", f'if [ "$1" = -l ]; then {listing}; else {cat} > "$HOME/table"; fi')
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("PATH", str(folder / "bin"))
    monkeypatch.delenv("XDG_CONFIG_HOME", raising=False)
    return SimpleNamespace(folder=folder, bin=folder / "bin", table=folder / "table", desktop=folder / "Desktop")


@pytest.fixture
def echo(tmp_path):
    """A desk whose Python only notes its arguments, with every awkward letter in both paths."""
    python = script(tmp_path / HOSTILE / "python", 'printf "%s\\n" "$@" done > "$HEARD"')
    heard = tmp_path / "heard"

    def arguments_after(*command):
        subprocess.run(command, env={"HEARD": str(heard), "HOME": str(tmp_path), "PATH": os.defpath}, check=True)
        wait_until(lambda: heard.exists() and heard.read_bytes().endswith(b"done\n"))
        return heard.read_text(encoding="utf-8").splitlines()[:-1]

    return SimpleNamespace(desk=Desk(python.parent, str(python)), arguments_after=arguments_after)


@on_linux
def test_setup_can_be_run_again_and_removed_and_keeps_the_users_things(office, home):
    home.table.write_text(OTHER_JOB, encoding="utf-8")
    assert office.command("setup", office.folder, "--at", "02:00").code == 0
    assert set(contents(office.folder)) == {"blank workbook.xlsx", "inbox/cargo_ship.xlsx"}
    assert office.out.is_dir()

    (office.folder / "blank workbook.xlsx").write_text("filled in")
    (office.inbox / "cargo_ship.xlsx").rename(office.inbox / "mine.xlsx")
    before = contents(office.folder)
    assert "23:45 every day, with cron" in office.command("setup", office.folder, "--at", "23:45").text
    assert re.fullmatch(re.escape(OTHER_JOB) + r"45 23 \* \* \* .*\n", home.table.read_text(encoding="utf-8"))
    assert len(list(home.desktop.iterdir())) == 1

    assert office.command("setup", office.folder, "--remove").text.count("Done: remove") == 2
    assert home.table.read_text(encoding="utf-8") == OTHER_JOB
    assert not any(home.desktop.iterdir())
    assert contents(office.folder) == before


@on_linux
def test_a_dry_run_says_everything_and_does_nothing(office, home):
    before = contents(home.folder)
    assert office.command("setup", office.folder / "new", "--at", "2:00", "--dry-run").text.count("Would") == 6
    assert not (office.folder / "new").exists()
    assert contents(home.folder) == before


@on_linux
def test_a_timer_takes_the_place_of_cron_where_systemd_answers(office, home):
    office.command("setup", office.folder, "--at", "02:00")
    script(home.bin / "systemctl", 'echo "$@" >> "$HOME/calls"')
    assert office.command("setup", office.folder, "--at", "03:15").code == 0
    units = home.folder / ".config/systemd/user"
    (timer,) = units.glob("*.timer")
    assert "OnCalendar=*-*-* 03:15:00\nPersistent=true" in timer.read_text(encoding="utf-8")
    assert "100%% Ладога" in timer.with_suffix(".service").read_text(encoding="utf-8")
    assert home.table.read_text() == ""
    office.command("setup", office.folder, "--remove")
    assert not any(units.iterdir())
    calls = (home.folder / "calls").read_text()
    assert calls.index(f"enable {timer.name}") < calls.index(f"disable --now {timer.name}")


@on_linux
def test_a_crontab_that_cannot_be_read_is_never_replaced(office, home):
    script(home.bin / "crontab", '[ "$1" = -l ] || : > "$HOME/table"; echo "Permission denied" >&2; exit 1')
    done = office.command("setup", office.folder, "--at", "02:00")
    assert done.code == 1
    assert "crontab answered: Permission denied" in done.text
    assert not home.table.exists()


@on_linux
def test_the_cron_line_delivers_any_path(echo):
    """The command is read as crontab(5) says: a bare % ends it, and a backslash escapes % and itself."""
    command = linux.cron_line(echo.desk, time(2)).split(" ", 5)[5]
    assert "%" not in re.sub(r"\\.", "", command)
    assert echo.arguments_after("/bin/sh", "-c", re.sub(r"\\([%\\])", r"\1", command)) == echo.desk.nightly_arguments


@pytest.mark.skipif(not GIO or sys.platform != "linux", reason="needs GLib's launcher")
def test_the_launcher_delivers_any_path_and_dropped_file(echo, tmp_path):
    launcher, dropped = tmp_path / "test.desktop", str(tmp_path / f"{HOSTILE}.xlsx")
    launcher.write_text(linux.launcher(echo.desk).replace("Terminal=true", "Terminal=false"), encoding="utf-8")
    assert echo.arguments_after(GIO, "launch", launcher, dropped) == [*echo.desk.shortcut_arguments, dropped]


def test_a_line_break_in_the_path_cannot_add_a_job():
    with pytest.raises(SetupError, match="line break"):
        linux.cron_line(Desk(Path("/a\n* * * * * other")), time(2))


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell")
def test_the_macos_files_deliver_any_path(echo):
    literal = re.search(r'set commandLine to "((?:[^"\\]|\\.)*)"\n', macos.droplet(echo.desk))[1]
    assert echo.arguments_after("/bin/sh", "-c", re.sub(r"\\(.)", r"\1", literal)) == echo.desk.shortcut_arguments
    agent = plistlib.loads(macos.agent(echo.desk, time(2, 30)))
    assert agent["StartCalendarInterval"] == {"Hour": 2, "Minute": 30}
    assert echo.arguments_after(*agent["ProgramArguments"]) == echo.desk.nightly_arguments


def test_the_windows_task_wakes_catches_up_and_starts_in_the_future():
    desk = Desk(Path("R&D 50% <船>"), r"C:\My env\Scripts\python.exe")
    task = ElementTree.fromstring(windows.task(desk, time(2), datetime(2030, 12, 31, 14)).encode("utf-16"))
    said = {element.tag.split("}")[1]: element.text for element in task.iter()}
    assert (said["WakeToRun"], said["StartWhenAvailable"], said["DaysInterval"]) == ("true", "true", "1")
    assert said["StartBoundary"] == "2031-01-01T02:00:00"
    assert said["Command"] == r'"C:\My env\Scripts\pythonw.exe"'
    assert said["Arguments"] == f'-P -m stabbatch run "{desk.folder / "inbox"}" --out "{desk.folder / "reports"}"'


def test_a_path_that_windows_would_expand_is_refused():
    with pytest.raises(SetupError, match="%Path%"):
        windows.task(Desk(Path("50% of %Path%")), time(2), datetime(2030, 1, 1))


@pytest.mark.skipif(sys.platform != "win32", reason="needs the Windows shell")
def test_the_windows_shortcut_is_made_read_back_started_and_removed(office, monkeypatch):
    monkeypatch.setattr(windows, "desktop", lambda: office.folder)
    monkeypatch.setattr(windows, "answer", lambda *command: None)
    desk = Desk(office.folder)
    windows.shortcut(desk).action()
    link = shell_link.read_link(office.folder / f"{desk.title}.lnk")
    assert Path(link.target).samefile(sys.executable)
    assert link.working_folder == str(office.folder)

    # Explorer adds the dropped names to the link's arguments.
    line = f'"{link.target}" {link.arguments} "{office.inbox / "R&D 船.txt"}"'
    done = subprocess.run(line, input=b"", capture_output=True, env=os.environ | {"PYTHONPATH": str(ROOT)})
    assert f"Not worked: {office.inbox / 'R&D 船.txt'}" in done.stderr.decode()

    (removal,) = windows.removal(desk)
    removal.action()
    assert windows.removal(desk) == []
    assert shell_link.desktop().is_dir()
