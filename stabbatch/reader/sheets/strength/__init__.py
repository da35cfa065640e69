"""The sheets for longitudinal strength."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.features.strength import StrengthData
from stabbatch.model.ship import Ship
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.sheets.strength.bonjean import read_bonjean
from stabbatch.reader.sheets.strength.lightship import read_lightship, sheet_lightship
from stabbatch.reader.sheets.strength.limits import read_strength_limits
from stabbatch.reader.tables.item_lists import Items
from stabbatch.workbook.catalogue.sheets import BONJEAN, LIGHTSHIP, STRENGTH


def with_strength(ship: Ship, sheets: Sequence[Sheet], items: Items) -> Ship:
    """The Lightship sheet is the lightship where neither Vessel nor an inclining test gives one."""
    parts, areas, limits = ([each for each in sheets if each.kind is kind] for kind in (LIGHTSHIP, BONJEAN, STRENGTH))
    data = StrengthData(
        read_lightship(parts, items.book), read_bonjean(areas, items), read_strength_limits(limits, items)
    )
    lightship = ship.vessel.lightship or (None if ship.inclining else sheet_lightship(data.lightship))
    return replace(ship, vessel=replace(ship.vessel, lightship=lightship), strength=data)
