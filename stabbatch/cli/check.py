"""`stabbatch check`: how each workbook is read and what is wrong in it."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from stabbatch.batch.inputs import find
from stabbatch.cli.console import complain, say, say_passed_over
from stabbatch.model.grouping import grouped, some_of
from stabbatch.model.messages import Message
from stabbatch.model.results import Results
from stabbatch.model.ship import Understood
from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook

_STYLES = {"error": "red", "warning": "yellow", "note": ""}
_MOST_LINES = 56  # between the name of a workbook and its tally
_MOST_TABLES_ALIKE = 3


def check(paths: Sequence[Path], in_full: bool = False) -> bool:
    """True when nothing is in error."""
    found, companions, is_sound = find(paths), set[Path](), True
    for workbook in found.workbooks:
        results = calculate(read_workbook(workbook), for_messages=True)
        _say_results(results, in_full)
        companions.update(results.reading.companions)
        is_sound &= results.status != "error"
    others = found.passed_over(companions)
    for other in others:
        say_passed_over(other)
    if not found.workbooks:
        complain("No workbook was found.")
    return is_sound and not any(other.is_error for other in others)


def _say_results(results: Results, in_full: bool) -> None:
    messages = grouped(results.messages, across_conditions=True)
    shown = [single for each in messages for single in each.singles] if in_full else messages
    understood = results.reading.understood
    lines = [(_told(message), _STYLES[message.level]) for message in shown]
    lines += [(line, "") for line in (map(_read, understood) if in_full else _read_in_brief(understood))]
    lines += [
        (f"Default for {each.name}: {each.value}{f' ({each.why})' if each.why else ''}", "")
        for each in results.defaults
    ]
    say(str(results.reading.path), "bold")
    for text, style in lines if in_full else lines[:_MOST_LINES]:
        say(f"  {text}", style)
    if not in_full and len(lines) < len(understood) + len(results.defaults) + sum(len(m.singles) for m in messages):
        say("  Add --all to list each cell and table on a line of its own.", "dim")
    levels = [message.level for message in shown]
    cut = 0 if in_full else len(lines[_MOST_LINES:])
    more = f" Lines not shown: {cut}; add --all." if cut else ""
    say(f"  Errors: {levels.count('error')}. Warnings: {levels.count('warning')}.{more}", "bold")
    say()


def _told(message: Message) -> str:
    concerning = f" ({message.condition})" if message.condition else ""
    return f"{message.level.capitalize()}{concerning}{', stops the pass' * message.stops_pass}: {message}"


def _read(table: Understood) -> str:
    return f"Read {table.sheet} {table.cells}: {_in_units(table.content, table)}"


def _in_units(content: str, table: Understood) -> str:
    return "; ".join(filter(None, (content, table.units, table.origin)))


def _read_in_brief(understood: Sequence[Understood]) -> Iterator[str]:
    """Many tables of one kind, in the same units and from the same origin, share a line."""
    alike: dict[str, list[Understood]] = {}
    for table in understood:
        alike.setdefault(_in_units(table.content.partition(":")[0], table), []).append(table)
    for kind, tables in alike.items():
        if len(tables) > _MOST_TABLES_ALIKE:
            yield f"Read {len(tables)} tables on {some_of((each.sheet for each in tables), 'sheets')}: {kind}"
        else:
            yield from map(_read, tables)
