"""Sounding tables: in one list, in blocks under each tank's name, or one to a sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

from stabbatch.model.arrangement import Compartment, SoundingRow
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup, is_misspelling, name_key
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.tanks.compartments import inertia_m4
from stabbatch.reader.slips.neighbours import Sample, check_series
from stabbatch.reader.tables.captions import Caption, stated, stated_name, stated_trim
from stabbatch.reader.tables.columns import Column
from stabbatch.reader.tables.headings import Heading
from stabbatch.reader.tables.table import Row, Table, open_tables
from stabbatch.workbook.catalogue.shared import DENSITY, TRIM
from stabbatch.workbook.grid import Cell

_LABELS = "compartment | tank | hold | space | sounding table | soundings | ullage table | tank table"
_TABLE_WORDS = re.compile(r"(?i)\b(soundings?|ullages?|calibration)( tables?)?( for| of)?\b")
_LEVELS = ("sounding_m", "ullage_m")
_VALUES = (*_LEVELS, "vcg_m", "lcg_m", "tcg_m", "vhm_m4")


@dataclass
class _Tank:
    name: str
    source: Source
    density_t_m3: float | None = None
    rows: dict[float, list[SoundingRow]] = field(default_factory=dict)  # by trim


class _Soundings:
    def __init__(self, compartments: Sequence[Compartment], book: Book) -> None:
        self.book, self.known = book, {each.name: each for each in compartments}
        self.lookup = Lookup("compartment", self.known, "Compartments")
        self.tanks: dict[str, _Tank] = {}

    def read(self, sheet: Sheet) -> None:
        tank, trim, starts = None, 0.0, set()
        for table in open_tables(sheet.tables, self.book):
            lines: list[tuple[Row, _Tank]] = []
            for row in table.rows():
                named = self._name(row, sheet, is_first=tank is None)
                if named:
                    tank = self._tank(*named)
                    starts.add(row)
                if tank is None:
                    row["compartment"].error('Whose table is this? Add a Compartment column, or "Tank: name" above.')
                    break
                lines.append((row, tank))
            trims = _trims_across(table)
            densities = _densities_by_weight(lines, _nearest_level(trims))
            for row, owner in lines:
                trim = self._read_row(row, owner, 0.0 if row in starts else trim, trims, densities.get(owner.name))
            whose = "" if table.get("compartment") or not tank else f', to "{tank.name}"'
            table.describe(f"soundings: {len(lines)} rows{whose}")

    def _read_row(
        self, row: Row, tank: _Tank, trim: float, trims: dict[Column, float | None], weighed_t_m3: float | None
    ) -> float:
        for caption in row.captions:
            text = self.book.vocabulary.translate(caption.text)
            if value := stated(text, DENSITY):
                tank.density_t_m3 = row.table.stated(caption, DENSITY, value).number()
            if value := stated_trim(text):
                trim = row.table.stated(caption, TRIM, value).number() or 0.0
        trim = row["trim_m"].number() or 0.0 if row["trim_m"] else trim
        tank.density_t_m3 = row["density_t_m3"].number() or tank.density_t_m3
        if not (row["sounding_m"] or row["ullage_m"]):
            row["sounding_m" if row.table.get("sounding_m") else "ullage_m"].need()
            return trim
        values = {key: row[key].number() for key in _VALUES}
        levels = {key: values[key] for key in _LEVELS}
        # A moment is for the liquid that the table's own weights are for.
        values["inertia_m4"] = inertia_m4(row, row["density_t_m3"].number() or weighed_t_m3 or tank.density_t_m3)
        main = _nearest_level(trims)
        for column, own_trim in trims.items():
            entry = row.under(column)
            # The centres and the inertia are those of the table nearest to level keel. Others may have gaps.
            if (volume := entry.need() if column is main else entry.number()) is not None:
                tank.rows.setdefault(trim if own_trim is None else own_trim, []).append(
                    SoundingRow(volume, **(values if column is main else levels), source=entry.source)
                )
        return trim

    def _name(self, row: Row, sheet: Sheet, is_first: bool) -> tuple[str, Source] | None:
        """The tank that starts at this row, if one does."""
        if name := row["compartment"].text():
            return name, row["compartment"].source
        captions = list(reversed(row.captions))
        for caption in captions:
            if name := stated_name(caption, _LABELS, self.book.vocabulary) or self.lookup.within(caption.text):
                return self.lookup.find(name) or self.lookup.within(name) or name, caption.source
        if is_first and not sheet.is_named_so and (self.lookup.within(sheet.name) or len(sheet.tables) == 1):
            return self.lookup.find(sheet.name) or self.lookup.within(sheet.name) or _bare(sheet.name), Source(
                sheet.name
            )
        return next(((_bare(each.text), each.source) for each in captions if _may_be_name(each)), None)

    def _tank(self, typed: str, source: Source) -> _Tank:
        name = self.lookup.find(typed) or typed
        if name_key(name) not in self.tanks:
            listed = self.known.get(name)
            self.tanks[name_key(name)] = _Tank(name, source, listed.density_t_m3 if listed else None)
            if not listed and (near := next((each for each in self.known if is_misspelling(each, name)), None)):
                self.book.log.slip(f'"{name}" is not on Compartments. Did you mean "{near}"?', source, sure=True)
        return self.tanks[name_key(name)]

    def tables(self, tank: _Tank) -> dict[float, tuple[SoundingRow, ...]]:
        """By trim, each from empty to full."""
        if len(tank.rows) == 1 and (trim := next(iter(tank.rows))):
            text = f'The table for "{tank.name}" is for a trim of {trim:g} m, and is used at every trim.'
            self.book.log.note(text, tank.source)
        return {trim: self._checked(tank, tank.rows[trim]) for trim in sorted(tank.rows)}

    def _checked(self, tank: _Tank, typed: list[SoundingRow]) -> tuple[SoundingRow, ...]:
        rows, log = sorted(dict.fromkeys(typed), key=_level), self.book.log
        samples = [Sample(row.volume_m3, row.source) for row in rows]
        check_series(
            log, "This volume", [_level(row) for row in rows], samples, 0.03 * rows[len(rows) // 2].volume_m3, 0.05
        )
        sound = [row for row in rows if not log.has_error(row.source)]
        for lower, upper in pairwise(sound):
            if upper.volume_m3 < lower.volume_m3 or _level(upper) == _level(lower):
                log.error(
                    f'The volume of "{tank.name}" must rise with its level, but this row has {upper.volume_m3:g} m³ and'
                    f" the one at {lower.source.cell} has {lower.volume_m3:g} m³. Correct the one that is wrong.",
                    upper.source,
                )
        return tuple(rows)


def with_soundings(compartments: Sequence[Compartment], sheets: Sequence[Sheet], book: Book) -> tuple[Compartment, ...]:
    soundings = _Soundings(compartments, book)
    for sheet in sheets:
        soundings.read(sheet)
    everything = dict(soundings.known)
    for tank in (tank for tank in soundings.tanks.values() if tank.rows):
        listed = everything.get(tank.name) or Compartment(tank.name, source=tank.source)
        density = listed.density_t_m3 or tank.density_t_m3
        tables = soundings.tables(tank)
        everything[tank.name] = replace(
            listed,
            soundings=tables[min(tables, key=abs)],
            soundings_by_trim=tuple(tables.items()) if len(tables) > 1 else (),
            density_t_m3=density,
        )
    return tuple(everything.values())


def _trims_across(table: Table) -> dict[Column, float | None]:
    """Each column of volumes, with the trim that its heading gives."""
    columns, log = table.all("volume_m3"), table.book.log
    plain = [column for column in columns if column.heading.number is None]
    trims: dict[Column, float | None] = dict.fromkeys(plain or ([] if columns else [table.absent("volume_m3")]))
    for column in columns:
        if (figure := column.heading.number) is None:
            continue
        if plain and not _are_alike(column, plain[0]):
            log.warn("This column for a trim holds no volumes, and was not used. Type the volumes.", column.source)
            continue
        text = f"{figure.value} {figure.unit} {figure.side}".strip()
        cell = Cell(table.sheet, 0, 0, text)
        heading = Heading(TRIM, datum=column.heading.datum)
        trim = Entry(Column(table.book, heading, column.source, [cell], table.remarks), cell, column.source).number()
        if trim or not plain:
            trims[column] = trim
        elif [each.value for each in column.figures] != [each.value for each in plain[0].figures]:
            log.error(f"This column and {plain[0].source.cell} are both for level keel. Keep one.", column.source)
    return trims


def _are_alike(one: Column, other: Column) -> bool:
    """Beside one column of volumes, those for trims may be corrections to the sounding or to the volume."""
    sums = [sum(column.unit.convert(figure.value) for figure in column.figures) for column in (one, other)]
    return 0.5 * sums[1] <= sums[0] <= 2 * sums[1]


def _nearest_level(trims: dict[Column, float | None]) -> Column:
    return min(trims, key=lambda column: abs(trims[column] or 0.0))


def _densities_by_weight(lines: Sequence[tuple[Row, _Tank]], volumes: Column) -> dict[str, float]:
    """Each tank's weight over its volume: the median of the fuller rows, so that no rounding or slip decides."""
    pairs: dict[str, list[tuple[float, float]]] = {}
    for row, tank in lines:
        if (weight := row["weight_t"].number()) and volumes.is_present and (volume := row.under(volumes).peek()):
            pairs.setdefault(tank.name, []).append((volume, weight / volume))
    return {name: median(ratio for _, ratio in sorted(each)[len(each) // 3 :]) for name, each in pairs.items()}


def _level(row: SoundingRow) -> float:
    return row.sounding_m if row.sounding_m is not None else -(row.ullage_m or 0.0)


def _bare(text: str) -> str:
    return _TABLE_WORDS.sub("", text).strip(" -–:_,") or text


def _may_be_name(caption: Caption) -> bool:
    text = _TABLE_WORDS.sub("", caption.text).strip(" -–:_,").casefold()
    is_remark = re.search(r"\b(density|trim|keel|dimensions|notes?|page|continued)\b|[:=]", text)
    return len(caption.cells) == 1 and 0 < len(text.split()) <= 6 and not is_remark
