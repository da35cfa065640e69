"""Weights that the rules add to a condition: water soaked up by timber on deck, and ice (IS Code B 6)."""

from dataclasses import replace

import numpy as np

from stabbatch.geometry.clipping import clip_polygon, moments_below
from stabbatch.model.condition_results import Flotation, Loading, Weight
from stabbatch.model.features.decks import Deck
from stabbatch.model.loading import Load
from stabbatch.model.messages import MissingDataError, Source, did_you_mean
from stabbatch.model.settings import Settings
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.afloat.windage import sail
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars, applies

DECK_ICE_T_M2 = 0.030
SIDE_ICE_T_M2 = 2 * 0.0075  # of the profile, which stands for both sides
# For rails, spars, rigging and small objects.
MORE_AREA, MORE_MOMENT = 1.05, 1.10
_LEAST_ABSORBED_SHARE = 0.01  # less is a fraction, typed under a heading in per cent
ABSORBED_SHARE = 0.10
_ICE, _WATER = "Icing", "Absorbed water"
# Decks cover the waterplane, so a list with much less than that has left some out.
_LEAST_OF_WATERPLANE = 0.8


def timber_ice_t_m2(length_m: float, freeboard_m: float, bow_length_m: float) -> float:
    """B 6.2.3: w = 30·2.3·(15.2·L − 351.8)/FB·1.2·lbow/(0.16·L) kg/m², with FB in mm."""
    height_factor = 2.3 * (15.2 * length_m - 351.8) / (1000 * freeboard_m)
    return DECK_ICE_T_M2 * height_factor * 1.2 * bow_length_m / (0.16 * length_m)


def with_allowances(
    particulars: Particulars, sums: Loading, settings: Settings, log: CalculationLog, source: Source
) -> Loading:
    """`log` names the condition. An allowance that lacks data keeps it from passing."""
    for key, title, rows in (("absorbed_water", _WATER, _absorbed_water), ("icing", _ICE, _ice)):
        try:
            if more := rows(particulars, sums, settings, log):
                sums = moment_sums([*sums.weights, *more], source)
        except MissingDataError as missing:
            log.withhold_pass(key, f"{title} is in the weights", str(missing))
    return sums


def _absorbed_water(particulars: Particulars, sums: Loading, settings: Settings, log: CalculationLog) -> list[Weight]:
    names, share = settings.timber_loads, settings.absorbed_water
    if share == 0 or not (names or share):
        return []
    if not names:
        raise MissingDataError("no Timber loads are given")
    if share and share < _LEAST_ABSORBED_SHARE:
        raise MissingDataError(f"the Absorbed water is only {100 * share:g} %: for a tenth, type 10")
    known = {
        label: None for condition in particulars.ship.conditions for load in condition.loads for label in _labels(load)
    }
    if unknown := next((name for name in names if name.casefold() not in known), None):
        hint = did_you_mean(unknown, known).rstrip()
        raise MissingDataError(f'"{unknown}" of the Timber loads is no item or group on Loads{hint and "."}{hint}')
    timber = [each for each in sums.weights if each.weight_t and {*map(str.casefold, names)} & {*_labels(each)}]
    if not timber:
        log.caveat("No water is absorbed: this condition has none of the Timber loads.")
    elif share is None:
        log.default(_WATER, f"{100 * ABSORBED_SHARE:g} %", "not checked against the Code's text; type 0 for departure")
    share = share or ABSORBED_SHARE
    return [
        Weight(
            f"Water in {each.name} ({100 * share:g} %)",
            share * each.weight_t,
            each.vcg_m,
            each.lcg_m,
            each.tcg_m,
            group=_WATER,
        )
        for each in timber
    ]


def _labels(load: Load | Weight) -> list[str]:
    return [label.casefold() for label in (load.name, load.group) if label]


def _ice(particulars: Particulars, sums: Loading, settings: Settings, log: CalculationLog) -> list[Weight]:
    if not (factor := settings.icing):
        return []
    decks = [deck for deck in particulars.ship.decks if applies(deck.conditions, log.condition)]
    if not decks:
        raise MissingDataError("no Deck areas are given")
    bare = intact_state(particulars, Loaded(sums), settings, CalculationLog())
    flotation = bare.flotation
    table_t = particulars.in_table_water(sums.displacement_t, bare.density_t_m3)
    side = sail(particulars, settings, log.condition, flotation, table_t, log)
    rows = [_on_deck(deck, factor * _rate_t_m2(deck, particulars, settings, side.draft_m)) for deck in decks]
    rows.append(
        Weight(
            f"Ice on the sides ({side.area_m2:.1f} m² × {MORE_AREA:g} at {1000 * factor * SIDE_ICE_T_M2:.3g} kg/m²)",
            factor * SIDE_ICE_T_M2 * MORE_AREA * side.area_m2,
            (side.draft_m + side.height_m) * MORE_MOMENT / MORE_AREA,
            None if sums.lcg_m is None else _profile_x_m(particulars, flotation, log),
            0.0,
            group=_ICE,
        )
    )
    area_m2, waterplane_m2 = sum(deck.area_m2 for deck in decks), 100 * (flotation.tpc_t_per_cm or 0.0)
    if area_m2 < _LEAST_OF_WATERPLANE * (waterplane_m2 := waterplane_m2 / bare.density_t_m3):
        text = f"The Deck areas add up to {area_m2:.0f} m², less than the waterplane's {waterplane_m2:.0f} m²."
        log.warn(f"{text} List every deck and roof that is open to the sky.", decks[0].source)
        log.caveat(text)
    log.default("Icing rates", "30 kg/m² on decks, 7.5 kg/m² on each side", "B 6.3; not checked against its text")
    return rows if sums.lcg_m is not None else [replace(row, lcg_m=None) for row in rows]


def _on_deck(deck: Deck, rate_t_m2: float) -> Weight:
    name = f"Ice on {deck.name} ({deck.area_m2:.1f} m² at {1000 * rate_t_m2:.3g} kg/m²)"
    return Weight(name, rate_t_m2 * deck.area_m2, deck.vcg_m, deck.lcg_m, deck.tcg_m, group=_ICE, source=deck.source)


def _rate_t_m2(deck: Deck, particulars: Particulars, settings: Settings, draft_m: float) -> float:
    if not deck.is_timber:
        return DECK_ICE_T_M2
    vessel = particulars.vessel
    length_m = vessel.load_line_length_m or vessel.lpp_m
    if length_m is None or vessel.depth_m is None or settings.bow_length_m is None:
        raise MissingDataError("ice on timber needs Lpp, Depth and Bow length")
    freeboard_m = vessel.depth_m - max(draft_m, vessel.summer_draft_m or 0.0)
    if freeboard_m <= 0:
        raise MissingDataError("ice on timber needs a freeboard, and the draft is more than the Depth")
    return max(DECK_ICE_T_M2, timber_ice_t_m2(length_m, freeboard_m, settings.bow_length_m))


def _profile_x_m(particulars: Particulars, flotation: Flotation, log: CalculationLog) -> float:
    """The centre of the side view above the mean draft."""
    area_m2 = moment_m3 = 0.0
    for outline in particulars.ship.windage.outlines:
        above = clip_polygon(np.array(outline.points_m), (0, -1), -(flotation.draft_mid_m or 0.0))
        if applies(outline.conditions, log.condition) and len(above) > 2:
            area, moment = moments_below(above[:, ::-1], above[:, 0].max(keepdims=True))[:, 0].tolist()
            area_m2, moment_m3 = area_m2 + area, moment_m3 + moment
    if area_m2 > 0:
        return moment_m3 / area_m2
    if particulars.vessel.lpp_m is None:
        raise MissingDataError("the LCG of the side ice needs Lpp, or a side profile on Windage")
    log.default("LCG of the side ice", "at midship", "the windage has no side profile")
    return particulars.vessel.lpp_m / 2
