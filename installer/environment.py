"""Building a fresh environment beside the one in use, proving it, and only then putting it in that one's place."""

import os
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from installer.pythons import Python

IN_USE = "environment"  # shortcuts and scheduled tasks hold this name, so it never changes
FRESH, RETIRED = f"{IN_USE}.new", f"{IN_USE}.old"
VERIFICATION = "stabbatch verification.pdf"

_EXAMPLE = Path("input_examples", "failing_trawler.xlsx")
_PAUSES_S = (0.5, 2, 5)


class InstallError(Exception):
    """Its text is meant for the user."""


def succeeds(*command: str | Path) -> bool:
    """Run a program in this window. Python's variables are left out, lest they lead it to another stabbatch."""
    variables = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    return subprocess.run(command, env=variables).returncode == 0


def python_of(environment: Path) -> Path:
    return environment / "Scripts" / "python.exe"


def choose_home(local_app_data: Path, profile: Path, has_store_python: bool) -> Path:
    """What the Store's Python writes under AppData goes to a private folder, where no shortcut would find it."""
    apart = profile / ".stabbatch"
    return apart if has_store_python or (apart / IN_USE).exists() else local_app_data / "stabbatch"


def install(home: Path, pythons: Sequence[Python], source: Path, wheels: Path | None) -> None:
    """With the first of the Pythons for which the libraries can be had."""
    fresh = home / FRESH
    with _alone_in(home):
        _recover(home)
        try:
            if not any(_build(fresh, python, source, wheels) for python in pythons):
                raise InstallError(_no_libraries(wheels))
            _prove(fresh, source)
            _readdress(fresh)
            _put_in_use(home)
        finally:
            _recover(home)
            shutil.rmtree(fresh, ignore_errors=True)


@contextmanager
def _alone_in(home: Path) -> Iterator[None]:
    """Windows does not delete a file that is open, and closes it when its process ends in any way."""
    home.mkdir(parents=True, exist_ok=True)
    try:
        (home / "installing").unlink(missing_ok=True)
        lock = (home / "installing").open("x")
    except (PermissionError, FileExistsError):
        raise InstallError(f"Another installation is under way in {home}, or you may not write there.") from None
    try:
        with lock:
            yield
    finally:
        with suppress(OSError):
            (home / "installing").unlink()


def _recover(home: Path) -> None:
    """If the old environment has left its place and the fresh one has not taken it, the old one goes back."""
    if (home / RETIRED).exists() and not (home / IN_USE).exists():
        _rename(home / RETIRED, home / IN_USE)
    shutil.rmtree(home / RETIRED, ignore_errors=True)


def _build(fresh: Path, python: Python, source: Path, wheels: Path | None) -> bool:
    print(f"Installing with {python}. This takes a few minutes.", flush=True)
    origin: list[str | Path] = ["--no-index", "--find-links", wheels] if wheels else []
    pip = ["-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:"]
    return succeeds(python.path, "-m", "venv", "--clear", fresh) and succeeds(
        python_of(fresh), "-P", *pip, *origin, source
    )


def _no_libraries(wheels: Path | None) -> str:
    if wheels:
        return (
            f"The libraries could not be installed from {wheels}. Collect them again, for this release and this "
            "computer's version of Python; or remove that folder, to install from the internet."
        )
    return (
        "The libraries could not be installed; the lines above say why. If this computer has no internet, or its "
        "Python is too new for them, see docs\\windows.md."
    )


def _prove(fresh: Path, source: Path) -> None:
    """`verify` proves the figures; an example proves the workers and the writers."""
    print("Checking the new installation against known answers.", flush=True)
    stabbatch: list[str | Path] = [python_of(fresh), "-P", "-m", "stabbatch"]
    with TemporaryDirectory(ignore_cleanup_errors=True) as reports:
        if not (
            succeeds(*stabbatch, "verify", "--out", fresh / VERIFICATION)
            and succeeds(*stabbatch, "run", source / _EXAMPLE, "--out", reports)
        ):
            raise InstallError("The new installation did not pass its check; the lines above say why.")


def _readdress(fresh: Path) -> None:
    """stabbatch.exe, pip.exe and the activation scripts hold the environment's path as plain text."""
    for path in (fresh / "Scripts").iterdir():
        if path.is_file() and FRESH.encode() in (content := path.read_bytes()):
            path.write_bytes(content.replace(FRESH.encode(), IN_USE.encode()))


def _put_in_use(home: Path) -> None:
    try:
        if (home / IN_USE).exists():
            _rename(home / IN_USE, home / RETIRED)
        _rename(home / FRESH, home / IN_USE)
    except OSError:
        raise InstallError(
            f"Files in {home} are in use. Close stabbatch's windows, let a nightly run finish, and try again."
        ) from None


def _rename(source: Path, target: Path) -> None:
    """A virus scanner may hold new files for some seconds."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            source.rename(target)
            return
        time.sleep(pause_s)
    source.rename(target)
