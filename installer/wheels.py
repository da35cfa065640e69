"""Collecting the libraries in a folder, for a computer with no internet."""

import sys
import tomllib
from pathlib import Path

from installer.environment import InstallError, succeeds

FOLDER = "wheels"

_ON_WINDOWS = "; sys_platform == 'win32'"
# pip judges such conditions by the computer that collects, so what the libraries need only on Windows is named.
_NEEDED_BY_LIBRARIES = ("colorama", "tzdata")


def requirements(source: Path) -> list[str]:
    """With the tools that build stabbatch: it is never collected itself, so old wheels cannot bring an old release."""
    project = tomllib.loads((source / "pyproject.toml").read_text(encoding="utf-8"))
    named = (*project["build-system"]["requires"], *project["project"]["dependencies"], *_NEEDED_BY_LIBRARIES)
    return [each.removesuffix(_ON_WINDOWS) for each in named]


def collect(source: Path, python_version: str) -> Path:
    target = ("--platform", "win_amd64", "--python-version", python_version, "--only-binary=:all:")
    pip = (sys.executable, "-P", "-m", "pip", "download", "--disable-pip-version-check")
    if not succeeds(*pip, *target, "--dest", source / FOLDER, *requirements(source)):
        raise InstallError("The libraries could not be collected; the lines above say why.")
    return source / FOLDER
