"""A shell link and a Task Scheduler task. Both start Python itself: cmd.exe would break on a dropped name with &."""

import os
import re
from datetime import datetime, time, timedelta
from pathlib import Path, PureWindowsPath
from subprocess import list2cmdline
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

from stabbatch.batch.desk.shell_link import Link, desktop, write_link
from stabbatch.batch.desk.steps import Desk, SetupError, Step, answer, call, making_shortcut, scheduling, unscheduling

_DESCRIPTION = "Work the inbox, or the workbooks that are dropped here"
_TASK = """<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Works the stabbatch inbox in {folder}</Description></RegistrationInfo>
  <Triggers>
    <CalendarTrigger>
      <StartBoundary>{start}</StartBoundary>
      <ScheduleByDay><DaysInterval>1</DaysInterval></ScheduleByDay>
    </CalendarTrigger>
  </Triggers>
  <Principals>
    <Principal id="Author"><LogonType>InteractiveToken</LogonType><RunLevel>LeastPrivilege</RunLevel></Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
    <WakeToRun>true</WakeToRun>
    <ExecutionTimeLimit>PT23H</ExecutionTimeLimit>
  </Settings>
  <Actions Context="Author">
    <Exec><Command>"{python}"</Command><Arguments>{arguments}</Arguments></Exec>
  </Actions>
</Task>
"""


def shortcut(desk: Desk) -> Step:
    def make() -> None:
        link = Link(desk.python, _command_line(desk.shortcut_arguments), str(desk.folder), _DESCRIPTION)
        write_link(_link_path(desk), link)

    return making_shortcut(f'"{desk.title}" on the desktop', make)


def schedule(desk: Desk, at: time) -> list[Step]:
    def register() -> None:
        with TemporaryDirectory() as folder:
            definition = Path(folder, "task.xml")
            definition.write_text(task(desk, at, datetime.now()), encoding="utf-16")
            call("schtasks", "/Create", "/TN", _task_name(desk), "/XML", str(definition), "/F")

    return [
        scheduling(at, "Task Scheduler", register),
        Step("Stay signed in; the screen may be locked and the computer asleep. A missed night is made up for."),
    ]


def removal(desk: Desk) -> list[Step]:
    steps, name = [], _task_name(desk)
    if _has_link(desk):
        steps.append(Step(f'remove "{desk.title}" from the desktop', lambda: _link_path(desk).unlink()))
    if answer("schtasks", "/Query", "/TN", name) is not None:
        steps.append(unscheduling("Task Scheduler", lambda: call("schtasks", "/Delete", "/TN", name, "/F")))
    return steps


def task(desk: Desk, at: time, now: datetime) -> str:
    """It starts in the future, so that today's hour does not count as missed. pythonw opens no window."""
    start = datetime.combine(now.date() + timedelta(days=at <= now.time()), at)
    return _TASK.format(
        folder=escape(str(desk.folder)),
        start=start.isoformat(timespec="seconds"),
        python=escape(str(PureWindowsPath(desk.python).with_name("pythonw.exe"))),
        arguments=escape(_command_line(desk.nightly_arguments)),
    )


def _task_name(desk: Desk) -> str:
    return f"stabbatch-{desk.key}"


def _command_line(arguments: list[str]) -> str:
    """Links and tasks replace %NAME% with the variable of that name, and there is no way to escape it."""
    line = list2cmdline(arguments)
    for name in re.findall(r"%([^%]+)(?=%)", line):
        if name.upper() in os.environ:
            raise SetupError(f"Windows would replace %{name}% in the folder's path. Choose a folder without it")
    return line


def _link_path(desk: Desk) -> Path:
    return desktop() / f"{desk.title}.lnk"


def _has_link(desk: Desk) -> bool:
    try:
        return _link_path(desk).exists()
    except (OSError, SetupError):
        return True  # the removal is tried, and says what is wrong
