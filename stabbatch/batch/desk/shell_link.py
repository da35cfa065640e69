"""Windows shortcuts, through the shell's own interface for them (IShellLinkW)."""

import ctypes
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from stabbatch.batch.desk.steps import SetupError

_DESKTOP_FOLDER = 0x10  # CSIDL_DESKTOPDIRECTORY
_AS_STORED = 4  # SLGP_RAWPATH


class Link(NamedTuple):
    target: str
    arguments: str
    working_folder: str
    description: str


def desktop() -> Path:
    """Windows is asked, since OneDrive moves it."""
    path = ctypes.create_unicode_buffer(260)
    if sys.platform != "win32" or ctypes.windll.shell32.SHGetFolderPathW(None, _DESKTOP_FOLDER, None, 0, path):
        raise SetupError("Windows did not say where the desktop is")
    return Path(path.value)


def write_link(path: Path, link: Link) -> None:
    with _shell_link() as (content, file):
        content.SetPath(link.target)
        content.SetArguments(link.arguments)
        content.SetWorkingDirectory(link.working_folder)
        content.SetDescription(link.description)
        file.Save(str(path), True)


def read_link(path: Path) -> Link:
    with _shell_link() as (content, file):
        file.Load(str(path), 0)
        return Link(
            content.GetPath(_AS_STORED), content.GetArguments(), content.GetWorkingDirectory(), content.GetDescription()
        )


@contextmanager
def _shell_link() -> Iterator[tuple[Any, Any]]:
    from comtypes import CoCreateInstance, COMError
    from comtypes.persist import IPersistFile
    from comtypes.shelllink import IShellLinkW, ShellLink

    try:
        content = CoCreateInstance(ShellLink._reg_clsid_, IShellLinkW)
        yield content, content.QueryInterface(IPersistFile)
    except COMError as error:
        raise SetupError(f"Windows answered: {error.text or hex(error.hresult & 0xFFFFFFFF)}") from error
