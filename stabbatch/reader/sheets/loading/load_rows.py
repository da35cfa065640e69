"""One row of loads."""

import re
from dataclasses import replace
from typing import Any

from stabbatch.model.arrangement import Compartment
from stabbatch.model.loading import Load
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.sheets.loading.totals import Line
from stabbatch.reader.tables.table import Row
from stabbatch.workbook.catalogue.loading import AMOUNTS, DESTINATIONS
from stabbatch.workbook.words import words

_CENTRES = ("vcg_m", "lcg_m", "tcg_m")
_GRAIN = ("vhm_m4", "stowage_factor_m3_t", "grain_factor")
# Where a row gives several, the first is used.
_AMOUNT_KEYS = ("weight_t", "volume_m3", "sounding_m", "ullage_m", "fill")
_LIGHTSHIP_WORDS = frozenset(words("lightship weight displacement as inclined built surveyed condition ship vessel"))


def is_lightship_name(name: str) -> bool:
    said = set(words(re.sub(r"\(.*\)|^[\d. )]+", "", name)))
    return (said <= _LIGHTSHIP_WORDS and "lightship" in said) or said in (
        {"light", "displacement"},
        {"ls"},
        {"empty", "ship"},
    )


def typed_weight(row: Row, silently: bool = False) -> float | None:
    """The weight, also where it is given as so many pieces of one weight."""
    read = (lambda key: row[key].peek()) if silently else (lambda key: row[key].number())
    if row["weight_t"] or not (row["unit_weight_t"] and row["quantity"]):
        return read("weight_t")
    count, each = read("quantity"), read("unit_weight_t")
    return None if count is None or each is None else count * each


def _ends(row: Row, name: str) -> dict[str, float | None]:
    keys = ("x_aft_m", "x_fwd_m")
    ends = [end for key in keys if any(row[each] for each in keys) and (end := row[key].need(name)) is not None]
    return dict(zip(keys, sorted(ends), strict=True)) if len(ends) == len(keys) else dict.fromkeys(keys)


class LoadReader:
    def __init__(self, compartments: dict[str, Compartment], lookup: Lookup) -> None:
        self.compartments, self.lookup = compartments, lookup

    def loads(self, line: Line) -> list[Load]:
        """No load for a row that is empty or in error, and two for a weight that is moved."""
        row, book = line.row, line.row.table.book
        name = line.name or f"Load at {row.source.cell}"
        if not line.name and (names := row.table.get("name")) and names.cells:
            book.log.slip("This row has no name, and was counted as a load.", row["name"].source, sure=False)
        values: dict[str, Any] = {key: row[key].number() for key in (*_CENTRES, *_GRAIN, "density_t_m3")}
        values |= {each.key: row[each.key].number() for each in AMOUNTS} | {"weight_t": typed_weight(row)}
        typed = self._compartment_text(row, line.name)
        values |= _ends(row, name)
        if values["lcg_m"] is None and values["x_aft_m"] is not None and not typed:
            values["lcg_m"] = (values["x_aft_m"] + values["x_fwd_m"]) / 2
        compartment = self.lookup.need(typed, row["compartment"] or row["name"]) if typed else None
        values["fsm_tm"] = self._moment(row, values["density_t_m3"], compartment)
        is_usable = self._fill(row, name, values) if typed else self._weigh(row, name, values)
        if not is_usable or (typed and not compartment):
            return []
        load = Load(
            name,
            **values,
            compartment=compartment,
            group=row["group"].text() or line.group,
            is_lightship=not typed and is_lightship_name(book.vocabulary.translate(name)),
            source=(row["name"] or row["compartment"] or row["weight_t"]).source,
            cells={key: row[key].source for key in (*values, "compartment") if row.table.get(key)}
            | ({"fsm_tm": row["inertia_m4"].source} if row["inertia_m4"] and not row["fsm_tm"] else {}),
        )
        return self._moved(row, load) if any(row[each.key] for each in DESTINATIONS) else [load]

    def _compartment_text(self, row: Row, name: str) -> str | None:
        """The compartment that the row fills. In a list of tanks with their weights and centres, none need be known."""
        is_complete = (row["weight_t"] or (row["volume_m3"] and row["density_t_m3"])) and row["vcg_m"]
        if typed := row["compartment"].text():
            is_empty = 0 in (row["weight_t"].peek(), row["fill"].peek())
            return None if (is_complete or is_empty) and not self.compartments else typed
        has_amount = any(row[each.key] for each in AMOUNTS)
        if not is_complete and (has_amount or (row["weight_t"] and not row.table.get("vcg_m"))):
            return name if self.lookup.find(name) or (self.compartments and not row["weight_t"]) else None
        return None

    def _moment(self, row: Row, density: float | None, compartment: str | None) -> float | None:
        if row["fsm_tm"] or not (inertia := row["inertia_m4"].number()):
            return row["fsm_tm"].number() if row["fsm_tm"] else row["inertia_m4"].number()
        weight, volume = row["weight_t"].peek(), row["volume_m3"].peek()
        density = density or (self.compartments[compartment].density_t_m3 if compartment else None)
        density = density or (weight / volume if weight and volume else None)
        if density is None:
            where = row["density_t_m3"] if row.table.get("density_t_m3") else row["inertia_m4"]
            where.error("A free-surface inertia needs the liquid's Density. Type it, or give the FSM in t.m.")
            return None
        return inertia * abs(density)

    def _fill(self, row: Row, name: str, values: dict[str, Any]) -> bool:
        """Keep one measure of how much is in the compartment."""
        given = [key for key in _AMOUNT_KEYS if values[key] is not None]
        if not given:
            if not any(row[key] for key in _AMOUNT_KEYS):
                place = next(
                    (key for key in reversed(_AMOUNT_KEYS) if key == "fill" and row.table.get(key)), "weight_t"
                )
                row[place].error(f'How much is in "{name}"? Type its Fill, Volume, Sounding, Ullage or Weight.')
            return False
        if (
            values["density_t_m3"] is None
            and values["weight_t"]
            and values["volume_m3"]
            and not values["stowage_factor_m3_t"]
        ):
            values["density_t_m3"] = values["weight_t"] / values["volume_m3"]
        if len(given) > 1:
            used, unused = (row[key].field.label for key in given[:2])
            row.table.book.log.warn(f"{used} and {unused} are both given, and {used} was used.", row[given[1]].source)
        values.update(dict.fromkeys(given[1:]))
        return True

    def _weigh(self, row: Row, name: str, values: dict[str, Any]) -> bool:
        """A load with no compartment needs its weight and VCG, unless it is an empty tank."""
        if values["weight_t"] is None and values["volume_m3"] is not None and values["density_t_m3"]:
            values["weight_t"] = values["volume_m3"] * values["density_t_m3"]
        is_empty = values["weight_t"] == 0 or (not row["weight_t"] and 0 in (values["fill"], values["volume_m3"]))
        values.update(dict.fromkeys(each.key for each in AMOUNTS))
        if is_empty and not (values["fsm_tm"] or values["vhm_m4"]) and not (row["weight_t"] and row["vcg_m"]):
            return False
        if values["weight_t"] is None:
            row["weight_t"].need(name)
        if values["vcg_m"] is None and not is_empty:
            row["vcg_m"].need(name)
        values["vcg_m"] = values["vcg_m"] or 0.0 if is_empty else values["vcg_m"]
        return values["weight_t"] is not None and values["vcg_m"] is not None

    def _moved(self, row: Row, load: Load) -> list[Load]:
        entries = {key: row[f"to_{key}"] for key in _CENTRES if row[f"to_{key}"]}
        if load.weight_t is None or load.compartment:
            next(iter(entries.values())).error("Only a weight with its own centre can be moved. Leave this blank.")
            return []
        if "lcg_m" in entries and load.lcg_m is None:
            row["lcg_m"].need(load.name)
        moves: dict[str, Any] = {key: entry.number() for key, entry in entries.items()}
        if None in moves.values():
            return []
        off = replace(load, name=f"{load.name}, moved from", weight_t=-load.weight_t, fsm_tm=None, vhm_m4=None)
        cells = {**load.cells, **{key: entry.source for key, entry in entries.items()}}
        if "lcg_m" in moves and load.x_aft_m is not None and load.x_fwd_m is not None:
            shift_m = moves["lcg_m"] - (load.lcg_m or 0.0)
            moves |= {"x_aft_m": load.x_aft_m + shift_m, "x_fwd_m": load.x_fwd_m + shift_m}
        return [off, replace(load, name=f"{load.name}, moved to", **moves, cells=cells)]
