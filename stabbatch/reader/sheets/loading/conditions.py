"""The Conditions sheet, and putting each condition together from its settings and its loads."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import isclose
from typing import Any

from stabbatch.model.arrangement import Compartment
from stabbatch.model.loading import Condition, Load, Stated
from stabbatch.model.messages import NOWHERE, did_you_mean
from stabbatch.model.settings import Settings
from stabbatch.model.tally import Line, Tally
from stabbatch.model.tally.sieve import sift
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup, is_misspelling, name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.loading.load_rows import LoadReader
from stabbatch.reader.sheets.loading.loads import Block, read_load_sheets
from stabbatch.reader.sheets.settings import read_settings
from stabbatch.reader.tables.table import Row, tables_of
from stabbatch.reader.tables.totals import leave_out
from stabbatch.workbook import size_limits
from stabbatch.workbook.catalogue.vessel import STATED, STATED_GZ

_EVERY_CONDITION = ("all", "allconditions", "*")
_MOST_NAMES_COMPARED = 200
_LIGHTSHIP_NAME = re.compile(
    r"(condition|lc|no)?[\d.]*(lightship|lightweight|lightvessel|light|ls)(condition|only|alone)?[\d.]*"
)


def read_condition_list(sheets: Sequence[Sheet], book: Book, settings: Settings) -> list[Condition]:
    conditions: dict[str, Condition] = {}
    for table in tables_of(sheets, book):
        for row in table.rows():
            name = row["condition"].text()
            if not row.filled() or (row.filled() == ["condition"] and row.is_note):
                continue
            if name is None:
                row["condition"].error("Which condition is this row for? Type its name.")
                continue
            first = conditions.get(name_key(name))
            with book.log.about(first.name if first else name):
                if first:
                    row["condition"].error(f'"{name}" is also at {first.source}. Keep one row for each condition.')
                    continue
                own = read_settings(row.__getitem__, book.log, settings)
                conditions[name_key(name)] = Condition(name, (), own, _stated(row), row["condition"].source)
            size_limits.refuse_over(len(conditions), size_limits.CONDITIONS, "conditions")
        table.describe(f"conditions: {len(conditions)}")
    return list(conditions.values())


def _stated(row: Row) -> Stated | None:
    entries = {each.key.removeprefix("stated_"): row[each.key] for each in STATED}
    levers = {
        column.heading.number.value: row.under(column)
        for column in row.table.all(STATED_GZ.key)
        if column.heading.number
    }
    first = next(filter(None, [*entries.values(), *levers.values()]), None)
    if first is None:
        return None
    values: dict[str, Any] = {key: entry.number() for key, entry in entries.items()}
    gz = tuple((heel, lever) for heel in sorted(levers) if (lever := levers[heel].number()) is not None)
    return Stated(**values, gz=gz, source=first.source)


def _are_apart(one: Block | None, other: Block | None) -> bool:
    return bool(one and other and one.lines and other.lines and one.source.sheet != other.source.sheet)


def _has_loads(block: Block) -> bool:
    """Rows that are all typed as nothing are a form that was never filled in. Empty tanks are meant."""
    return any(
        line.amount or line.is_open or line.size is None or any(each.value for each in line.sums.values())
        for line in block.lines.values()
    )


class ConditionBuilder:
    def __init__(
        self, book: Book, settings: Settings, lightship: Load | None, compartments: Sequence[Compartment]
    ) -> None:
        self.book, self.log, self.settings, self.lightship = book, book.log, settings, lightship
        by_name = {each.name: each for each in compartments}
        self.loads = LoadReader(by_name, Lookup("compartment", by_name, "Compartments or Soundings"))

    def build(self, listed: Sequence[Condition], sheets: Sequence[Sheet], has_lightship: bool) -> tuple[Condition, ...]:
        """In the order in which the workbook first names them."""
        lookup = Lookup("condition", [each.name for each in listed], "Conditions")
        blocks = read_load_sheets(sheets, self.book, lookup, self.loads)
        size_limits.refuse_over(len({name_key(block.name) for block in blocks}), size_limits.CONDITIONS, "conditions")
        common = [
            each
            for each in blocks
            if self._is_common(each) and not lookup.find(each.name) and len(blocks) + len(listed) > 1
        ]
        is_inclined = has_lightship and not self.lightship
        given = [Line("Lightship", NOWHERE, is_open=True, is_lightship=True)] if is_inclined else []
        given += [Line.of(self.lightship)] if self.lightship else []
        shared = Condition("")
        for block in common:
            shared = self._with_loads(shared, block, given, None)
        given += [Line.of(load, is_open=bool(load.compartment)) for load in shared.loads]
        conditions = {name_key(each.name): each for each in listed}
        loaded: dict[str, Block] = {}
        for block in (block for block in blocks if block not in common):
            key = name_key(lookup.find(block.name) or block.name)
            condition = conditions.get(key) or Condition(block.name, source=block.source)
            with self.log.about(condition.name):
                condition = self._with_settings(condition, block, loaded.setdefault(key, block))
                conditions[key] = self._with_loads(condition, block, given, condition.name)
        self._check_names(conditions, loaded, lookup, has_lightship or bool(common))
        order = {grid.name: at for at, grid in enumerate(self.book.grids)}
        in_order = sorted(conditions.values(), key=lambda each: order[each.source.sheet or ""])
        return tuple(
            replace(each, loads=shared.loads + each.loads, tallies=shared.tallies + each.tallies) for each in in_order
        )

    def _is_common(self, block: Block) -> bool:
        return name_key(self.book.vocabulary.translate(block.name)) in _EVERY_CONDITION

    def _with_settings(self, condition: Condition, block: Block, first: Block) -> Condition:
        if first.source.sheet != block.source.sheet:
            self.log.error(
                f'"{condition.name}" also has loads on {first.source.sheet}. Rename one of the two, or delete it.',
                block.source,
            )
        settings = condition.settings
        if block.settings:
            above = read_settings(block.settings.__getitem__, self.log, self.settings)
            for key, value in above.given().items():
                if settings.given().get(key, value) != value:
                    self.log.error(
                        f"This is also given at {settings.cell(key)}, differently. Keep one.", above.cell(key)
                    )
            settings = settings.overridden_by(above)
        return replace(condition, settings=settings)

    def _with_loads(self, condition: Condition, block: Block, given: Sequence[Line], name: str | None) -> Condition:
        """Every row is counted, or left out as a total for the calculation to prove."""
        loads, lines = list(condition.loads), []
        for row, found in zip(block.lines, sift(list(block.lines.values()), given), strict=True):
            lines.append(replace(found.line, is_counted=found.is_counted))
            if not found.is_counted:
                leave_out(row, found, name)
            elif not self._repeats_lightship(row, found.line, name):
                loads += self.loads.loads(row, found.line)
        tally = Tally(tuple(lines), tuple(block.results))
        return replace(condition, loads=tuple(loads), tallies=(*condition.tallies, tally))

    def _repeats_lightship(self, row: Row, line: Line, condition: str | None) -> bool:
        if not (line.is_lightship and self.lightship and line.is_whole) or any(
            each.value for each in line.sums.values()
        ):
            return False
        typed = {"weight_t": line.amount, "tcg_m": 0.0} | {key: each.value for key, each in line.centres.items()}
        if not all(isclose(value, getattr(self.lightship, key) or 0.0, rel_tol=1e-4) for key, value in typed.items()):
            return False
        self.log.warn(f"This repeats the lightship at {self.lightship.source}, and was counted once.", line.source)
        self.book.ledger.leave_out(row.cells, line.name, "a repeat of the lightship", "proved", condition)
        return True

    def _check_names(
        self, conditions: dict[str, Condition], loaded: dict[str, Block], listed: Lookup, has_loads: bool
    ) -> None:
        """A slip in a name would split one condition into two, each of them too light."""
        unlisted = [conditions[key] for key in loaded if not listed.find(conditions[key].name)]
        # Of two like names, the one with fewer loads, or else the later one, is the slip.
        rank = {each.name: (len(each.loads), -at) for at, each in enumerate(unlisted)}
        for key, condition in conditions.items():
            suspects = unlisted if len(conditions) <= _MOST_NAMES_COMPARED or key not in loaded else []
            twins = [each for each in suspects if is_misspelling(each.name, condition.name)]
            # Two sheets, each with loads of its own, are two conditions however alike their names.
            twins = [each for each in twins if not _are_apart(loaded.get(key), loaded.get(name_key(each.name)))]
            for twin in twins:
                if not listed.find(condition.name) and rank[twin.name] > rank[condition.name]:
                    continue
                is_sure = bool(listed.find(condition.name)) or 2 * len(twin.loads) <= len(condition.loads)
                self._report_twins(twin, condition, is_sure)
            if not (twins or (key in loaded and _has_loads(loaded[key]))):
                with self.log.about(condition.name):
                    self._report_no_loads(condition, unlisted, has_loads)

    def _report_twins(self, typed: Condition, meant: Condition, sure: bool) -> None:
        for condition in (typed, meant) if sure else (typed,):
            with self.log.about(condition.name):
                self.log.slip(
                    f'"{typed.name}" was read as a condition of its own. Did you mean "{meant.name}"?',
                    typed.source,
                    sure,
                )

    def _report_no_loads(self, condition: Condition, unlisted: Sequence[Condition], has_loads: bool) -> None:
        guess = did_you_mean(condition.name, [each.name for each in unlisted])
        if not has_loads:
            self.log.error(
                f'"{condition.name}" has no loads and there is no lightship.{guess} Type its loads.', condition.source
            )
            return
        text = f'"{condition.name}" has no loads of its own, so it is the lightship alone.'
        is_named_so = _LIGHTSHIP_NAME.fullmatch(name_key(self.book.vocabulary.translate(condition.name)))
        if (is_named_so and not guess) or self.settings.overridden_by(condition.settings).accept_no_loads == "yes":
            self.log.note(text, condition.source)
        else:
            remedy = 'Type its loads; if none are meant, name it "Lightship" or set Accept no loads to yes.'
            self.log.unexplained(f"{text}{guess} {remedy}", condition.source)
