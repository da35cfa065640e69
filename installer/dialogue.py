"""The installer's options, questions and answers."""

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from installer import environment, pythons, wheels
from installer.environment import IN_USE, VERIFICATION, InstallError, python_of

DONE, FAILED, NO_PYTHON = 0, 1, 10  # on the last, install-windows.cmd offers to install one
SOURCE = Path(__file__).absolute().parent.parent

_NIGHTLY_AT = "02:00"


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    arguments = _parser().parse_args(argv)
    try:
        return _collect(arguments.collect) if arguments.collect else _install(arguments)
    except (InstallError, OSError) as error:
        print(error)
    except KeyboardInterrupt:
        print("Stopped.")
    return FAILED


def _parser() -> ArgumentParser:
    parser = ArgumentParser("install-windows.cmd", description="Install or upgrade stabbatch for this user.")
    add = parser.add_argument
    add("folder", metavar="FOLDER", type=Path, nargs="?", help="for the inbox and the reports (default: Stability)")
    add("--nightly", choices=("yes", "no"), help=f"whether to work the inbox at {_NIGHTLY_AT} (default: ask)")
    text = "install nothing, but collect the libraries for a computer with no internet and this Python (%(const)s)"
    add("--collect", metavar="VERSION", nargs="?", const=pythons.dotted(pythons.USUAL), help=text)
    return parser


def _collect(python_version: str) -> int:
    print(f"The libraries for Python {python_version} are in {wheels.collect(SOURCE, python_version)}.")
    print(f"Copy all of {SOURCE} to the other computer, and double-click install-windows.cmd there.")
    return DONE


def _install(arguments: Namespace) -> int:
    folder = (arguments.folder or Path.home() / "Stability").absolute()
    if folder.is_file():
        raise InstallError(f"{folder} is a file. Drag a folder onto the installer, or just double-click it.")
    # Explorer quotes a dropped path only if it has a space, and cmd.exe cuts any other at & , ; or =.
    is_doubtful = arguments.folder and not arguments.nightly and not folder.exists()
    if is_doubtful and _ask(f"There is no folder {folder}. Make it?", unanswered="yes") == "no":
        raise InstallError('Nothing was installed. In a command prompt, type: install-windows.cmd "YOUR FOLDER"')
    found = pythons.find()
    if not (fit := pythons.usable(found)):
        for python in found:
            print(f"{python} cannot be used: {python.objection}.")
        return NO_PYTHON
    home = _home(fit[0])
    # The Store's Python would not find an environment under AppData again.
    fit = [python for python in fit if not python.is_from_store or home == _home(python)]
    collected = SOURCE / wheels.FOLDER
    try:
        environment.install(home, fit, SOURCE, collected if any(collected.glob("*.whl")) else None)
    except (InstallError, OSError) as error:
        left = "The installation that you had is unchanged." if (home / IN_USE).exists() else "Nothing was installed."
        raise InstallError(f"{error}\n{left}") from error
    print(f"stabbatch is installed in {home / IN_USE}. The record of its check is there: {VERIFICATION}.")
    if home != (usual := Path(os.environ["LOCALAPPDATA"], "stabbatch")) and (usual / IN_USE).exists():
        print(f"Other folders' shortcuts still start the release in {usual}: drag each folder onto the installer.")
    return _set_up(home / IN_USE, folder, arguments.nightly)


def _home(python: pythons.Python) -> Path:
    """The installer's own Python writes there too."""
    has_store_python = python.is_from_store or "windowsapps" in sys.base_prefix.lower()
    return environment.choose_home(Path(os.environ["LOCALAPPDATA"]), Path.home(), has_store_python)


def _set_up(installed: Path, folder: Path, nightly: str | None) -> int:
    setup = partial(environment.succeeds, python_of(installed), "-P", "-m", "stabbatch", "setup", folder)
    question = f"Work the inbox every night at {_NIGHTLY_AT}? (N keeps a nightly run that you have.)"
    wants_nightly = (nightly or _ask(question, unanswered="no")) == "yes"
    # Offices often forbid scheduled tasks. If all goes well without the task, only the task was at fault.
    has_nightly = wants_nightly and setup("--at", _NIGHTLY_AT)
    if not (has_nightly or setup()):
        raise InstallError(
            f"stabbatch is installed, but {folder} could not be set up in full; the lines above say why."
        )
    if wants_nightly and not has_nightly:
        print("stabbatch is installed and ready, but THE NIGHTLY RUN COULD NOT BE SET; the lines above say why.")
    if sys.platform == "win32" and not nightly:
        with suppress(OSError):
            os.startfile(folder)
    print('Click "Stability check" on the desktop to work the inbox.')
    return DONE


def _ask(question: str, unanswered: str) -> str:
    with suppress(EOFError):
        while True:
            answer = input(f"{question} Type Y or N, then Enter. ")
            if word := {"y": "yes", "n": "no"}.get(answer.strip().lower()[:1]):
                return word
    return unanswered
