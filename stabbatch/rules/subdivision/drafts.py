"""The initial conditions of the index, from the rows of the Subdivision sheet."""

from dataclasses import dataclass

import numpy as np

from stabbatch.model.condition_results import Flotation, Weight
from stabbatch.model.features.subdivision import DRAFT_NAMES, PASSENGER_RULES, DraftName, IndexDraft
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, Settings
from stabbatch.model.ship import Vessel
from stabbatch.rules.case import needed
from stabbatch.rules.subdivision.required import partial_draft_m
from stabbatch.rules.subdivision.survival import passenger_moment_tm, wind_moment_tm
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.afloat.windage import sail
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

# Figures that are typed to the centimetre.
ROUNDING_M = 0.011


@dataclass(frozen=True)
class Initial:
    """The intact ship, upright in sea water, with no liquids in its tanks."""

    name: DraftName
    draft_m: float
    trim_m: float
    km_m: float
    loaded: Loaded
    heeling_moment_tm: float | None  # None on a cargo ship


def initial_conditions(interior: Interior, log: CalculationLog) -> list[Initial]:
    """From the deepest to the lightest."""
    particulars = interior.particulars
    rows = {name: [row for row in particulars.ship.subdivision.drafts if row.name == name] for name in DRAFT_NAMES}
    if lacking := " or ".join(name for name in DRAFT_NAMES if not rows[name]):
        raise MissingDataError(f"no Subdivision sheet gives the {lacking} draft")
    summer_m = particulars.vessel.summer_draft_m
    deepest_m, light_m = _draft_m(rows["deepest"], summer_m), _draft_m(rows["light"], None)
    if light_m > deepest_m - ROUNDING_M:
        raise InputError("The light draft must be less than the deepest. Correct one of them.", rows["light"][0].source)
    by_rule_m = partial_draft_m(light_m, deepest_m)
    drafts_m = {"deepest": deepest_m, "partial": _draft_m(rows["partial"], by_rule_m), "light": light_m}
    doubts = {
        f"the partial draft must be {by_rule_m:.3f} m": abs(drafts_m["partial"] - by_rule_m) > ROUNDING_M,
        "the deepest draft is less than the Summer draft": deepest_m < (summer_m or 0.0) - _keel_m(interior),
        "the deepest and the partial draft each need a row on even keel": any(
            all(abs(row.trim_m) > ROUNDING_M for row in rows[name]) for name in DRAFT_NAMES[:2]
        ),
    }
    if why := "; ".join(text for text, holds in doubts.items() if holds):
        log.warn(f"The subdivision index cannot pass: {why}.", rows["deepest"][0].source)
        log.withhold_pass("subdivision_drafts", "The drafts are those of the rule", why)
    return [_initial(interior, row, drafts_m[name], log) for name in DRAFT_NAMES for row in rows[name]]


def _keel_m(interior: Interior) -> float:
    """By which a Summer draft may exceed the moulded one."""
    return ROUNDING_M + (interior.hull.build.keel_m or 0.0)


def _draft_m(rows: list[IndexDraft], default_m: float | None) -> float:
    typed_m = [row.draft_m for row in rows if row.draft_m is not None]
    if len(set(typed_m)) > 1:
        raise InputError(
            f"The {rows[0].name} rows have different drafts. Only their trims may differ.", rows[-1].source
        )
    if (draft_m := next(iter(typed_m), default_m)) is None:
        raise InputError(f"The {rows[0].name} draft has no value. Type it in m.", rows[0].source)
    return draft_m


def _initial(interior: Interior, row: IndexDraft, draft_m: float, log: CalculationLog) -> Initial:
    hull, particulars = interior.hull, interior.particulars
    if not abs(row.trim_m) / 4 < draft_m < hull.depth_m:
        text = f"The {row.name} draft and its trim must lie within the hull's depth of {hull.depth_m:.2f} m."
        raise InputError(text, row.source)
    km_m = hull.hydrostatics(draft_m, row.trim_m).km_m or 0.0
    kg_m = km_m - (row.gm_m or 0.0) if row.kg_m is None else row.kg_m
    if row.gm_m is not None and abs(km_m - kg_m - row.gm_m) > ROUNDING_M:
        raise InputError(f"KG and GM do not add up to KM, which is {km_m:.3f} m. Keep one of the two.", row.source)
    if not 0 < kg_m < km_m:
        text = f"At the {row.name} draft KG is {kg_m:.3f} m. It must lie between the base and KM, {km_m:.3f} m."
        raise InputError(text, row.source)
    axes, levels = hull.waterplanes(np.array([draft_m]), np.array([row.trim_m]))
    cuts = hull.solid.cut(axes, levels)
    displacement_t, buoyancy, up = float(cuts.volume[0]) * SEA_WATER_T_M3, cuts.centroid[0], axes[0, 2]
    lcg_m, tcg_m, _ = (buoyancy + up * (kg_m - buoyancy[2]) / up[2]).tolist()
    loaded = Loaded(moment_sums([Weight("Ship", displacement_t, kg_m, lcg_m, round(tcg_m, 5))], NOWHERE))
    moment_tm = None
    if particulars.ship.settings.subdivision_rules == PASSENGER_RULES:
        moment_tm = _heeling_moment_tm(particulars, Flotation(draft_mid_m=draft_m, trim_m=row.trim_m), loaded, log)
    return Initial(row.name, draft_m, row.trim_m, km_m, loaded, moment_tm)


def _heeling_moment_tm(particulars: Particulars, flotation: Flotation, loaded: Loaded, log: CalculationLog) -> float:
    """7-2.4.1: the greatest of passengers, wind and survival craft."""
    settings = particulars.ship.settings
    if settings.passengers is None and settings.crowding_moment_tm is None:
        raise MissingDataError("no Passengers or Crowding moment is given on Vessel")
    table_t = particulars.in_table_water(loaded.sums.displacement_t, SEA_WATER_T_M3)
    side = sail(particulars, settings, None, flotation, table_t, log)
    return max(persons_moment_tm(settings, particulars.vessel), wind_moment_tm(side.area_m2, side.lever_m))


def persons_moment_tm(settings: Settings, vessel: Vessel) -> float:
    return max(
        passenger_moment_tm(settings.passengers or 0.0, vessel.breadth_m or 0.0),
        settings.crowding_moment_tm or 0.0,
        needed(settings.survival_craft_moment_tm, "Survival craft moment (type 0 for none)"),
    )
