"""The commands and their options. Shortcuts and schedules store them, so none may be renamed or removed."""

import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from datetime import time
from pathlib import Path

from stabbatch.batch.layout import KINDS
from stabbatch.batch.options import LONGEST_SILENCE_S, Options
from stabbatch.version import __version__

_EXIT_CODES = (
    "Exit codes: 0 done, even if a ship fails a rule; 1 an input was in error or a file was not written; "
    "2 wrong usage; 3 with --strict, a verdict is not a pass."
)


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="stabbatch",
        description="Ship stability from Excel workbooks: an annotated workbook and a PDF compliance report.",
        epilog=_EXIT_CODES,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"stabbatch {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, text: str) -> ArgumentParser:
        return commands.add_parser(name, help=text, description=f"{text[0].upper()}{text[1:]}.", allow_abbrev=False)

    _add_run(command("run", "work workbooks, and write their reports and a summary"))
    check = command("check", "show how workbooks are read and what is wrong in them; write nothing")
    _add_paths(check)
    check.add_argument("--all", action="store_true", help="list each cell and table on a line of its own")
    new = command("new", "write a blank, explained workbook")
    new.add_argument("file", metavar="FILE", type=_ending_in(".xlsx"), help="such as ship.xlsx; never overwritten")
    examples = command("examples", "copy the example workbooks to a folder")
    examples.add_argument("folder", metavar="FOLDER", type=Path, help="files that are there are left as they are")
    _add_setup(command("setup", "make an inbox, a desktop shortcut and a nightly run"))
    shortcut = command("shortcut", "work the inbox and open the summary, as the desktop shortcut does")
    shortcut.add_argument("folder", metavar="FOLDER", type=Path, help="the folder that was given to setup")
    shortcut.add_argument("paths", metavar="PATH", type=Path, nargs="*", default=[], help="work these, not the inbox")
    _add_verify(command("verify", "work the built-in cases with known answers, and write a verification report"))
    return top


def _add_paths(command: ArgumentParser) -> None:
    command.add_argument("paths", metavar="PATH", type=Path, nargs="+", help="a workbook, or a folder of them")


def _add_engine(command: ArgumentParser) -> None:
    text = "default: weasyprint where it loads, else plutoprint"
    command.add_argument("--pdf-engine", choices=("weasyprint", "plutoprint"), help=text)


def _add_run(run: ArgumentParser) -> None:
    run.epilog = _EXIT_CODES
    _add_paths(run)
    add = run.add_argument
    add("--out", metavar="DIR", type=Path, default=Options.out, help="the reports folder (default: %(default)s)")
    add("--only", metavar=",".join(KINDS), type=_kinds, default=KINDS, help="results.json is always written")
    add("--jobs", metavar="N", type=_count, help="workbooks at a time (default: one a core, as memory allows)")
    add("--force", action="store_true", help="work workbooks again though nothing has changed")
    add("--strict", action="store_true", help="exit with 3 unless every verdict is a pass")
    add("--watch", action="store_true", help="go on working files as they arrive, until Ctrl+C")
    _add_engine(run)
    add("--templates", metavar="DIR", type=_folder, help="report templates that replace the built-in ones")
    limit = f"for one workbook (default: until it shows no progress for {LONGEST_SILENCE_S:g} s)"
    add("--time-limit", metavar="SECONDS", type=_positive, help=limit)
    limit = "for one workbook (default: %(default)g)"
    add("--memory-limit", metavar="MB", type=_positive, default=Options.memory_limit_mb, help=limit)


def _add_setup(setup: ArgumentParser) -> None:
    setup.add_argument("folder", metavar="FOLDER", type=Path, help="where the inbox and the reports go")
    either = setup.add_mutually_exclusive_group()
    either.add_argument("--at", metavar="HH:MM", type=_time_of_day, help="also work the inbox every day at this time")
    either.add_argument("--remove", action="store_true", help="remove the shortcut and the nightly run; keep all files")
    setup.add_argument("--dry-run", action="store_true", help="say what would be done, and do nothing")


def _add_verify(verify: ArgumentParser) -> None:
    default = Path("stabbatch verification.pdf")
    verify.add_argument("--out", metavar="FILE", type=_ending_in(".pdf"), default=default, help="default: %(default)s")
    _add_engine(verify)


def _kinds(text: str) -> tuple[str, ...]:
    kinds = tuple(word.strip().lower() for word in text.split(","))
    if not set(kinds) <= set(KINDS):
        raise ArgumentTypeError(f"choose from {', '.join(KINDS)}, with commas between them")
    return kinds


def _count(text: str) -> int:
    # Windows can wait for no more than 63 things at once.
    if not (text.isdecimal() and 1 <= int(text) <= 60):
        raise ArgumentTypeError("give a whole number from 1 to 60")
    return int(text)


def _positive(text: str) -> float:
    if not (re.fullmatch(r"\d*\.?\d+", text) and float(text) > 0):
        raise ArgumentTypeError("give a number above zero")
    return float(text)


def _time_of_day(text: str) -> time:
    if not (match := re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])", text.strip())):
        raise ArgumentTypeError("give a time on the 24-hour clock, such as 02:00")
    return time(int(match[1]), int(match[2]))


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise ArgumentTypeError(f"there is no folder {text}")
    return Path(text).resolve()


def _ending_in(suffix: str) -> Callable[[str], Path]:
    """A name that lacks the suffix gets it, unless it ends in that of another kind of file."""

    def convert(text: str) -> Path:
        ending = Path(text).suffix.lower()
        if not Path(text).name or (ending != suffix and ending[1:].isalpha()):
            raise ArgumentTypeError(f"give a file name that ends in {suffix}")
        return Path(text) if ending == suffix else Path(f"{Path(text)}{suffix}")

    return convert
