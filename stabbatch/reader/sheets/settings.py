"""Settings, from Vessel for the ship or from a row of Conditions."""

from collections.abc import Callable
from typing import Any

from stabbatch.model.settings import Settings
from stabbatch.reader.book import Book
from stabbatch.reader.cells.numbers import figure_in
from stabbatch.reader.cells.values import Entry
from stabbatch.reader.log import ReadingLog
from stabbatch.workbook.catalogue.vessel import CONDITION_SETTINGS, SETTINGS
from stabbatch.workbook.grid import Cell
from stabbatch.workbook.words import words

_USUAL_WATER_T_M3 = (0.99, 1.035)
_POSSIBLE_WATER_T_M3 = (0.97, 1.06)
_RULE_SEPARATORS = r"[;,\n+&]| and (?!roll)"


def read_settings(entry_for: Callable[[str], Entry], log: ReadingLog, inherited: Settings | None = None) -> Settings:
    """A blank cell is remembered too, unless the value comes from `inherited`, whose cell is then the one to mark."""
    entries = {each.key: entry_for(each.key) for each in SETTINGS}
    values = {key: _value(entry) for key, entry in entries.items()}
    from_vessel = inherited.given() if inherited else {}
    cells = {
        key: entry.source
        for key, entry in entries.items()
        if entry or (entry.column.is_present and key not in from_vessel)
    }
    if values["damage_extents"] and values["damage_rules"] is None:
        implied = (*from_vessel.get("damage_rules", ()), *(each.rule for each in values["damage_extents"]))
        values["damage_rules"] = tuple(dict.fromkeys(implied))
        log.assume("Damage rules", "those of the Damage extents", "none are given beside them")
    settings = Settings(**values, cells=cells)
    _check_metacentre(inherited.overridden_by(settings) if inherited else settings, settings, log)
    return settings


def water_density(entry: Entry) -> float | None:
    density = entry.number()
    if density is not None and not _USUAL_WATER_T_M3[0] <= density <= _USUAL_WATER_T_M3[1]:
        entry.column.book.log.slip(
            f"{density:g} t/m³ is no density of water: fresh water is 1.000 and sea water about 1.025.",
            entry.source,
            sure=not _POSSIBLE_WATER_T_M3[0] <= density <= _POSSIBLE_WATER_T_M3[1],
        )
    return density


def water_density_in(label: Cell, cell: Cell, book: Book) -> float | None:
    """The figure in a cell, if it and the label before it could be the density of the water."""
    figure = figure_in(cell)
    if figure is None or not _USUAL_WATER_T_M3[0] <= figure.value <= _USUAL_WATER_T_M3[1]:
        return None
    heading = book.headings(CONDITION_SETTINGS).read(label.text)
    is_density = heading and heading.field.key == "water_density_t_m3" and "density" in words(label.text)
    return figure.value if is_density else None


def _value(entry: Entry) -> Any:
    key = entry.field.key
    if key == "water_density_t_m3":
        return water_density(entry)
    if key in ("rules", "damage_rules", "damage_extents"):
        return _rules(entry)
    if key == "load_line" and (text := entry.text()) and not entry.is_choice():
        options = ", ".join(entry.field.options)
        entry.column.book.log.unexplained(
            f'"{text}" is no load line. Clear it, or type one of: {options}.', entry.source
        )
        return None
    if key == "timber_loads":
        return tuple(entry.names()) or None
    return entry.number() if entry.field.is_numeric else entry.choice()


def _rules(entry: Entry) -> tuple[Any, ...] | None:
    groups = [entry.choice(name) for name in entry.names(_RULE_SEPARATORS)]
    rules = tuple(dict.fromkeys(rule for group in groups for rule in group or ()))
    if () in groups and rules:
        entry.error('"none" stands beside other rules. Keep one or the other.')
    return rules if groups else None


def _check_metacentre(settings: Settings, own: Settings, log: ReadingLog) -> None:
    km, kb, bm = settings.km_m, settings.kb_m, settings.bm_m
    if km is None or (own.km_m, own.kb_m, own.bm_m) == (None, None, None):
        return
    for key, part in (("kb_m", kb), ("bm_m", bm)):
        if part is not None and part > km:
            log.error(f"This is more than KM, {km:g} m, which is KB + BM. Correct one of them.", settings.cell(key))
    if kb is not None and bm is not None and abs(kb + bm - km) > 0.02 + 0.002 * km:
        log.error(f"KB + BM is {kb + bm:g} m, but KM is {km:g} m. Correct one, or leave BM out.", settings.cell("bm_m"))
