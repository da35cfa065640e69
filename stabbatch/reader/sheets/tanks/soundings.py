"""Sounding tables: in one list, in blocks under each tank's name, or one to a sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from stabbatch.model.arrangement import Compartment, SoundingRow
from stabbatch.model.messages import Source
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup, is_misspelling, name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.tanks.compartments import inertia_m4
from stabbatch.reader.slips.neighbours import Sample, check_series
from stabbatch.reader.tables.captions import Caption, stated, stated_name, stated_trim
from stabbatch.reader.tables.table import Row, open_tables
from stabbatch.workbook.catalogue.shared import DENSITY, TRIM

_LABELS = "compartment | tank | hold | space | sounding table | soundings | ullage table | tank table"
_TABLE_WORDS = re.compile(r"(?i)\b(soundings?|ullages?|calibration)( tables?)?( for| of)?\b")
_VALUES = ("sounding_m", "ullage_m", "vcg_m", "lcg_m", "tcg_m", "vhm_m4")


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
        tank, trim = None, 0.0
        for table in open_tables(sheet.tables, self.book):
            count = 0
            for row in table.rows():
                named = self._name(row, sheet, is_first=tank is None)
                if named:
                    tank, trim = self._tank(*named), 0.0
                if tank is None:
                    row["compartment"].error('Whose table is this? Add a Compartment column, or "Tank: name" above.')
                    break
                trim = self._read_row(row, tank, trim)
                count += 1
            table.describe(
                f"soundings: {count} rows" + ("" if table.get("compartment") or not tank else f', to "{tank.name}"')
            )

    def _read_row(self, row: Row, tank: _Tank, trim: float) -> float:
        for caption in row.captions:
            text = self.book.vocabulary.translate(caption.text)
            if value := stated(text, DENSITY):
                tank.density_t_m3 = row.table.stated(caption, DENSITY, value).number()
            if value := stated_trim(text):
                trim = row.table.stated(caption, TRIM, value).number() or 0.0
        trim = row["trim_m"].number() or 0.0 if row["trim_m"] else trim
        tank.density_t_m3 = row["density_t_m3"].number() or tank.density_t_m3
        volume = row["volume_m3"].need()
        if not (row["sounding_m"] or row["ullage_m"]):
            row["sounding_m" if row.table.get("sounding_m") else "ullage_m"].need()
        elif volume is not None:
            values = {key: row[key].number() for key in _VALUES}
            inertia = inertia_m4(row, tank.density_t_m3)
            tank.rows.setdefault(trim, []).append(
                SoundingRow(volume, **values, inertia_m4=inertia, source=row["volume_m3"].source)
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

    def level_rows(self, tank: _Tank) -> tuple[SoundingRow, ...]:
        """The table nearest to level keel, from empty to full."""
        trim, log = min(tank.rows, key=abs), self.book.log
        if len(tank.rows) > 1 or trim:
            log.note(
                f'Of the tables for "{tank.name}", that for a trim of {trim:g} m is used at every trim.', tank.source
            )
        rows = sorted(dict.fromkeys(tank.rows[trim]), key=_level)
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
        everything[tank.name] = replace(listed, soundings=soundings.level_rows(tank), density_t_m3=density)
    return tuple(everything.values())


def _level(row: SoundingRow) -> float:
    return row.sounding_m if row.sounding_m is not None else -(row.ullage_m or 0.0)


def _bare(text: str) -> str:
    return _TABLE_WORDS.sub("", text).strip(" -–:_,") or text


def _may_be_name(caption: Caption) -> bool:
    text = _TABLE_WORDS.sub("", caption.text).strip(" -–:_,").casefold()
    is_remark = re.search(r"\b(density|trim|keel|dimensions|notes?|page|continued)\b|[:=]", text)
    return len(caption.cells) == 1 and 0 < len(text.split()) <= 6 and not is_remark
