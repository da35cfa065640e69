"""One row of loads."""

import re
from dataclasses import replace
from typing import Any

from stabbatch.model.arrangement import Compartment, Space
from stabbatch.model.loading import Load
from stabbatch.model.tally import Line
from stabbatch.reader.cells.user_names import Lookup
from stabbatch.reader.tables.table import Row
from stabbatch.reader.tables.totals import typed_in
from stabbatch.workbook.catalogue.loading import AMOUNTS, DESTINATIONS
from stabbatch.workbook.words import words

_CENTRES = ("vcg_m", "lcg_m", "tcg_m")
_GRAIN = ("vhm_m4", "stowage_factor_m3_t", "grain_factor")
_AMOUNT_KEYS = ("weight_t", "volume_m3", "sounding_m", "ullage_m", "fill")
_FULL = 0.98  # IS Code B 3.1.2
_LIGHTEST_WATER_T_M3 = 0.99
_SAME_SHARE = 0.01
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


def _is_bulk(values: dict[str, Any], compartment: Compartment, density_t_m3: float) -> bool:
    """Whatever has a density flows, unless it is the hold's own dry cargo, or is lighter than water in a grain hold."""
    stowage = compartment.stowage_factor_m3_t
    if values["vhm_m4"] or (stowage and abs(density_t_m3 * stowage - 1) < 2 * _SAME_SHARE):
        return True
    is_by_volume = values["density_t_m3"] is None and not compartment.density_t_m3
    is_dry_space = is_by_volume and (bool(stowage) or compartment.space in (Space.HOLD, Space.STORES))
    return density_t_m3 < _LIGHTEST_WATER_T_M3 and (compartment.has_grain_table or is_dry_space)


def _has_lcg(compartment: Compartment) -> bool:
    return compartment.lcg_m is not None or any(row.lcg_m is not None for row in compartment.soundings)


def _ends(row: Row, name: str) -> dict[str, float | None]:
    keys = ("x_aft_m", "x_fwd_m")
    ends = [end for key in keys if any(row[each] for each in keys) and (end := row[key].need(name)) is not None]
    return dict(zip(keys, sorted(ends), strict=True)) if len(ends) == len(keys) else dict.fromkeys(keys)


class LoadReader:
    def __init__(self, compartments: dict[str, Compartment], lookup: Lookup) -> None:
        self.compartments, self.lookup = compartments, lookup

    def loads(self, row: Row, line: Line) -> list[Load]:
        """No load for a row that is empty or in error, and two for a weight that is moved."""
        book = row.table.book
        name = line.name or f"Load at {row.source.cell}"
        if not line.name and (names := row.table.get("name")) and names.cells:
            book.log.slip("This row has no name, and was counted as a load.", row["name"].source, sure=False)
        values: dict[str, Any] = {key: row[key].number() for key in (*_CENTRES, *_GRAIN, "density_t_m3")}
        values |= {each.key: row[each.key].number() for each in AMOUNTS} | {"weight_t": typed_weight(row)}
        if line.hint and line.size is None and not (line.centres or row["weight_t"]) and set(line.sums) == {"fsm_tm"}:
            values["weight_t"] = 0.0 if line.name else None  # a row for free surface alone
        typed = self._compartment_text(row, line.name)
        values |= _ends(row, name)
        listed = self.compartments.get(self.lookup.find(typed) or "") if typed else None
        by_ends = listed if listed and listed.ends_m and not _has_lcg(listed) else None
        if by_ends and by_ends.ends_m and values["x_aft_m"] is None:
            values["x_aft_m"], values["x_fwd_m"] = by_ends.ends_m
        # With no capacity, a compartment gives a load its ends and nothing more.
        is_bare = by_ends and not (by_ends.capacity_m3 or by_ends.soundings)
        if by_ends and is_bare and row["weight_t"] and (row["fsm_tm"] or not by_ends.may_hold_liquid):
            typed = None
        if values["lcg_m"] is None and values["x_aft_m"] is not None and (by_ends or not typed):
            values["lcg_m"] = (values["x_aft_m"] + values["x_fwd_m"]) / 2
        compartment = self.lookup.need(typed, row["compartment"] or row["name"]) if typed else None
        values["fsm_tm"] = self._moment(row, values["density_t_m3"], compartment)
        self._check_pieces(row, line)
        is_usable = self._fill(row, name, values, compartment) if typed else self._weigh(row, name, values)
        if not is_usable or (typed and not compartment):
            return []
        load = Load(
            name,
            **values,
            compartment=compartment,
            group=line.group,
            is_lightship=line.is_lightship,
            source=line.source,
            cells={key: row[key].source for key in (*values, "compartment") if row.table.get(key)}
            | ({"fsm_tm": row["inertia_m4"].source} if row["inertia_m4"] and not row["fsm_tm"] else {}),
        )
        return self._moved(row, load) if any(row[each.key] for each in DESTINATIONS) else [load]

    def compartment_of(self, row: Row, name: str) -> str | None:
        typed = self._compartment_text(row, name)
        return self.lookup.find(typed) if typed else None

    def _compartment_text(self, row: Row, name: str) -> str | None:
        """The compartment that the row fills. In a list of tanks with their weights and centres, none need be known."""
        is_complete = (row["weight_t"] or (row["volume_m3"] and row["density_t_m3"])) and row["vcg_m"]
        if typed := row["compartment"].text():
            is_empty = 0 in (row["weight_t"].peek(), row["fill"].peek())
            return None if (is_complete or is_empty) and not self.compartments else typed
        has_amount = any(row[each.key] for each in AMOUNTS)
        if not is_complete and (has_amount or (row["weight_t"] and not row.table.get("vcg_m"))):
            return name if self.lookup.find(name) or (self.compartments and not row["weight_t"]) else None
        listed = self.compartments.get(self.lookup.find(name) or "")
        # Its own weight and centre do not give a listed tank's free surface, or a listed hold's grain moment.
        if listed is None or any(row[each.key] for each in DESTINATIONS) or (row["weight_t"].peek() or 1) < 0:
            return None
        is_filled = (has_amount and listed.space is None) or bool(row["density_t_m3"])
        lacks_surface = (listed.may_hold_liquid or is_filled) and not (row["fsm_tm"] or row["inertia_m4"])
        if lacks_surface or (listed.has_grain_table and not row["vhm_m4"]):
            return name
        if not (listed.space or listed.stowage_factor_m3_t or row["fsm_tm"] or row["inertia_m4"]):
            row.table.book.log.warn(
                "This load is named as a compartment with no Type, and has no free surface. If that is a tank, type"
                " its Type on Compartments.",
                row["name"].source,
            )
        return None

    def _check_pieces(self, row: Row, line: Line) -> None:
        """A quantity beside a weight must leave no doubt that the weight is that of all the pieces."""
        if not (row["weight_t"] and (row["quantity"] or row["unit_weight_t"])):
            return
        count, each, log = row["quantity"].number(), typed_in(row["unit_weight_t"]), row.table.book.log
        row["unit_weight_t"].number()
        is_of_all = row.table.get("unit_weight_t") or "total" in words(row.table.heading_text(row["weight_t"].column))
        if count is not None and each and line.size:
            if abs(count * each.value - line.amount) > abs(count) * each.slack + line.size.slack + 1e-9:
                text = f"Quantity times Unit weight is {count * each.value:g} t, but this was used. Correct one."
                log.unexplained(text, line.place)
        elif count not in (None, 1) and line.amount and not is_of_all:
            log.unexplained(
                'Is the weight that of one piece or of all? Head its column "Unit weight" or "Total weight".',
                row["quantity"].source,
            )

    def _moment(self, row: Row, density: float | None, compartment: str | None) -> float | None:
        if not (inertia := row["inertia_m4"].number()) or row["fsm_tm"]:
            return row["fsm_tm"].number() if row["fsm_tm"] else row["inertia_m4"].number()
        weight, volume = row["weight_t"].peek(), row["volume_m3"].peek()
        density = density or (self.compartments[compartment].density_t_m3 if compartment else None)
        density = density or (weight / volume if weight and volume else None)
        if density is None:
            where = row["density_t_m3"] if row.table.get("density_t_m3") else row["inertia_m4"]
            where.error("A free-surface inertia needs the liquid's Density. Type it, or give the FSM in t.m.")
            return None
        return inertia * abs(density)

    def _fill(self, row: Row, name: str, values: dict[str, Any], compartment: str | None) -> bool:
        """Every measure of how much is in the compartment is kept, for the calculation to hold against the others."""
        if all(values[key] is None for key in _AMOUNT_KEYS):
            if not any(row[key] for key in _AMOUNT_KEYS):
                place = "fill" if row.table.get("fill") else "weight_t"
                row[place].error(f'How much is in "{name}"? Type its Fill, Volume, Sounding, Ullage or Weight.')
            return False
        stowage, typed = values["stowage_factor_m3_t"], values["density_t_m3"]
        if stowage and typed and abs(stowage * typed - 1) > 2 * _SAME_SHARE:
            text = "This does not match the Stowage factor, which was used. For a liquid, clear the Stowage factor."
            row.table.book.log.unexplained(text, row["density_t_m3"].source)
        if compartment is None or stowage:
            return True
        listed, weight, volume = self.compartments[compartment], values["weight_t"], values["volume_m3"]
        own = typed or (weight / volume if weight and volume and weight > 0 else None)
        density = own or (None if listed.stowage_factor_m3_t else listed.density_t_m3)
        if density and _is_bulk(values, listed, density):
            is_its_own = abs(density * (listed.stowage_factor_m3_t or 0) - 1) < _SAME_SHARE / 10
            values |= {"density_t_m3": None, "stowage_factor_m3_t": None if is_its_own else 1 / density}
        else:
            values["density_t_m3"] = own
        return True

    def _weigh(self, row: Row, name: str, values: dict[str, Any]) -> bool:
        """A load with no compartment needs its weight and VCG, unless it is an empty tank."""
        if values["weight_t"] is None and values["volume_m3"] is not None and values["density_t_m3"]:
            values["weight_t"] = values["volume_m3"] * values["density_t_m3"]
        is_empty = values["weight_t"] == 0 or (not row["weight_t"] and 0 in (values["fill"], values["volume_m3"]))
        if not is_empty:
            self._check_unlisted_tank(row, values)
        values.update(dict.fromkeys(each.key for each in AMOUNTS))
        if is_empty and not (values["fsm_tm"] or values["vhm_m4"]) and not (row["weight_t"] and row["vcg_m"]):
            return False
        if values["weight_t"] is None:
            row["weight_t"].need(name)
        if values["vcg_m"] is None and not is_empty:
            row["vcg_m"].need(name)
        values["vcg_m"] = values["vcg_m"] or 0.0 if is_empty else values["vcg_m"]
        return values["weight_t"] is not None and values["vcg_m"] is not None

    def _check_unlisted_tank(self, row: Row, values: dict[str, Any]) -> None:
        """With no compartment behind it, a filling is only proved idle by the row's own figures."""
        log, (weight, volume, density) = (
            row.table.book.log,
            (values[key] for key in ("weight_t", "volume_m3", "density_t_m3")),
        )
        typed = [typed_in(row[key]) for key in ("weight_t", "volume_m3")]
        if weight and volume and density:
            slack = sum(each.slack * factor for each, factor in zip(typed, (1, density), strict=True) if each)
            if abs(volume * density - weight) > _SAME_SHARE * abs(weight) + slack:
                text = f"Volume times Density is {volume * density:.5g} t, but this was used. Correct one."
                log.unexplained(text, row["weight_t"].source)
        if any(values[key] is not None for key in ("fsm_tm", "vhm_m4", "stowage_factor_m3_t")):
            return
        has_column = row.table.get("fsm_tm") or row.table.get("inertia_m4")
        level = next((key for key in ("sounding_m", "ullage_m") if values[key] and not has_column), None)
        if values["fill"] is not None:
            level = "fill" if values["fill"] < _FULL - 1e-9 else None
        if level and not log.is_confirmed(row[level].source):
            log.unexplained(
                "This load is part full, but has no free surface. Type its FSM, which is 0 for dry cargo, or the name"
                " that its tank has on Compartments.",
                row[level].source,
            )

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
