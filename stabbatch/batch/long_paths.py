"""Windows' limit on the length of a path. It is kept on every system, since report folders are shared and copied."""

import ntpath
import sys
from pathlib import Path

LONGEST_PATH = 259


def length(path: Path | str) -> int:
    """As Windows counts: in UTF-16, where a rare letter takes two places."""
    return len(str(path).encode("utf-16-le", "surrogatepass")) // 2


def fits(path: Path) -> bool:
    """Whether Explorer and a viewer can open it."""
    return length(path) <= LONGEST_PATH


def reach(path: Path) -> Path:
    """The spelling by which we can reach a file at any depth. Windows otherwise says that it is not there."""
    return Path(unlimited(str(path))) if sys.platform == "win32" else path


def unlimited(path: str) -> str:
    path = ntpath.abspath(path)
    if path.startswith(("\\\\?\\", "\\\\.\\")):
        return path
    return "\\\\?\\UNC" + path[1:] if path.startswith("\\\\") else "\\\\?\\" + path
