"""Each command as a function from its arguments to its exit code."""

import os
import sys
import traceback
import webbrowser
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from stabbatch.batch.files import RunLog, in_words
from stabbatch.batch.inputs import find
from stabbatch.batch.layout import INBOX, REPORTS, SUMMARY_PAGE
from stabbatch.batch.options import Options
from stabbatch.batch.run import Batch, RunUnderWayError, holding
from stabbatch.batch.watch import batches
from stabbatch.cli.console import accept_any_letter, complain, say, say_outcome, say_passed_over, verdict_lines
from stabbatch.writers.summary.overview import Summary

DONE, IN_ERROR, NOT_ALL_PASS = 0, 1, 3


def perform(arguments: Namespace) -> int:
    accept_any_letter()
    code = _guarded(arguments)
    if arguments.command == "shortcut" and code == IN_ERROR:
        _hold_window_open()
    return code


def _guarded(arguments: Namespace) -> int:
    try:
        return _COMMANDS[arguments.command](arguments)
    except RunUnderWayError as error:
        complain(str(error))
    except OSError as error:
        complain(f"{error.filename or 'A file'} could not be used: {in_words(error)}.")
    except Exception as error:
        complain(f"stabbatch met a fault of its own: {error!r}")
    return IN_ERROR


def _run(arguments: Namespace) -> int:
    options = Options(
        out=arguments.out,
        kinds=arguments.only,
        force=arguments.force,
        pdf_engine=arguments.pdf_engine,
        templates=arguments.templates,
        jobs=arguments.jobs,
        time_limit_s=arguments.time_limit,
        memory_limit_mb=arguments.memory_limit,
    )
    summary = _work(arguments.paths, options, arguments.watch)
    if summary is None or summary.has_errors:
        return IN_ERROR
    return NOT_ALL_PASS if arguments.strict and not summary.all_pass else DONE


def _shortcut(arguments: Namespace) -> int:
    summary = _work(arguments.paths or [arguments.folder / INBOX], Options(out=arguments.folder / REPORTS))
    if summary is None:
        return IN_ERROR
    if not (summary.entries or arguments.paths):
        complain(f"There is no workbook in {arguments.folder / INBOX}. Put one there, or drag it onto the shortcut.")
    elif (summary.out / SUMMARY_PAGE).is_file() and not _open_page(summary.out / SUMMARY_PAGE):
        complain("No browser could be started. Open the summary yourself.")
        return IN_ERROR
    return DONE if summary.entries and not summary.has_errors else IN_ERROR


def _work(paths: Sequence[Path], options: Options, watch: bool = False) -> Summary | None:
    """None when no folder or workbook was named: a mistyped path is no reason to make a reports folder."""
    if not options.out.exists() and not any(map(os.path.isdir, paths)) and not (found := find(paths)).workbooks:
        for other in found.others:
            say_passed_over(other)
        return None
    options = replace(options, out=options.out.resolve())
    with holding(options.out):
        try:
            for number, batch in enumerate(batches(paths, options) if watch else [Batch(paths, options)]):
                with verdict_lines(show_unchanged=number == 0) as display:
                    summary = batch.run(display)
                say_outcome(summary)
                if watch:
                    say("Watching for new and changed workbooks. Ctrl+C stops.", "dim")
        except Exception:
            RunLog(options.out).write(traceback.format_exc())
            raise
    return summary


def _open_page(page: Path) -> bool:
    if sys.platform == "win32":  # by its path: an address with letters outside ASCII may not open
        os.startfile(page)
        return True
    return webbrowser.open(page.as_uri())


def _hold_window_open() -> None:
    if sys.stdin and sys.stdin.isatty():
        with suppress(EOFError, KeyboardInterrupt):
            input("Press Enter to close this window.")


def _check(arguments: Namespace) -> int:
    from stabbatch.cli.check import check

    return DONE if check(arguments.paths, arguments.all) else IN_ERROR


def _verify(arguments: Namespace) -> int:
    from stabbatch.cli.verify import verify
    from stabbatch.writers.pdf.engines import EngineMissingError

    try:
        return DONE if verify(arguments.out, arguments.pdf_engine) else IN_ERROR
    except EngineMissingError as error:
        complain(str(error))
        return IN_ERROR


def _new(arguments: Namespace) -> int:
    from stabbatch.batch.starters import new_workbook

    if not new_workbook(arguments.file):
        complain(f"{arguments.file} is already there, and was left as it is. Give another name.")
        return IN_ERROR
    say(f'Wrote {arguments.file}. Fill it in, then: stabbatch run "{arguments.file}"')
    return DONE


def _examples(arguments: Namespace) -> int:
    from stabbatch.batch.starters import copy_example, example_names

    for name in example_names():
        target = arguments.folder / name
        say(f"Wrote {target}" if copy_example(name, arguments.folder) else f"Left as it is: {target}")
    return DONE


def _setup(arguments: Namespace) -> int:
    from stabbatch.batch.desk import plan
    from stabbatch.batch.desk.steps import SetupError

    code = DONE
    for step in plan(arguments.folder, arguments.at, arguments.remove):
        if step.action is None:
            say(step.text)
        elif arguments.dry_run:
            say(f"Would {step.text}")
        else:
            try:
                step.action()
                say(f"Done: {step.text}")
            except (OSError, SetupError) as error:
                complain(f"Could not {step.text}: {in_words(error)}.")
                if step.is_essential:
                    return IN_ERROR
                code = IN_ERROR
    return code


_COMMANDS = {
    "run": _run,
    "check": _check,
    "new": _new,
    "examples": _examples,
    "setup": _setup,
    "shortcut": _shortcut,
    "verify": _verify,
}
