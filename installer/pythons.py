"""The Pythons on this computer, and which of them can run stabbatch."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

OLDEST = (3, 11)
USUAL = (3, 12)  # install-windows.cmd offers this one

_PATIENCE_S = 60
_QUESTION = (
    "import json, sys, sysconfig; print(json.dumps([getattr(sys, '_base_executable', sys.executable), sys.base_prefix,"
    " sys.version_info[:2], sysconfig.get_platform(), sysconfig.get_config_var('Py_GIL_DISABLED')]))"
)


@dataclass(frozen=True)
class Python:
    path: Path
    version: tuple[int, ...]
    platform: str = "win-amd64"
    is_from_store: bool = False
    is_free_threaded: bool = False

    def __str__(self) -> str:
        return f"Python {dotted(self.version)} at {self.path}"

    @property
    def objection(self) -> str | None:
        """Some libraries are built for x64 alone. Windows on ARM runs that Python too."""
        if self.version < OLDEST:
            return f"it is older than {dotted(OLDEST)}"
        if self.platform != "win-amd64":
            return f"it is for {self.platform}, not x64"
        return "it is a free-threaded build" if self.is_free_threaded else None


def dotted(version: Iterable[int]) -> str:
    return ".".join(map(str, version))


def find() -> list[Python]:
    paths = filter(None, (sys.executable, shutil.which("python"), *_registered()))
    return list(dict.fromkeys(filter(None, map(describe, dict.fromkeys(paths)))))


def usable(pythons: Iterable[Python]) -> list[Python]:
    """Best first. The libraries come late to a new Python, so the newest is not the first choice."""
    fit = (python for python in pythons if not python.objection)
    return sorted(fit, key=lambda each: (each.is_from_store, each.version < USUAL, each.version))


def describe(path: str) -> Python | None:
    """None for one that does not answer, such as the python.exe that only advertises the Store."""
    try:
        done = subprocess.run([path, "-I", "-c", _QUESTION], capture_output=True, check=True, timeout=_PATIENCE_S)
        base, prefix, version, platform, is_free_threaded = json.loads(done.stdout)
    except (OSError, ValueError, subprocess.SubprocessError):
        return None
    is_from_store = "windowsapps" in prefix.lower()
    return Python(Path(base), tuple(version), platform, is_from_store, bool(is_free_threaded))


def _registered() -> list[str]:
    """As PEP 514 lists them. One that was installed a moment ago is there, though not yet on the PATH."""
    paths: list[str] = []
    if sys.platform == "win32":
        import winreg

        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY  # a 32-bit Python would be shown only its own kind
        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError), winreg.OpenKey(hive, r"Software\Python\PythonCore", 0, access) as core:
                for tag in (winreg.EnumKey(core, number) for number in count()):
                    with suppress(OSError), winreg.OpenKey(core, rf"{tag}\InstallPath", 0, access) as key:
                        paths.append(winreg.QueryValueEx(key, "ExecutablePath")[0])
    return paths
