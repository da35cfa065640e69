"""A pass that rests on a figure typed once for the whole ship is tried again with what else the workbook knows.

A figure typed for one condition is that condition's own, and stands.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stabbatch.model.condition_results import OPEN_POINTS, ConditionResult, Loading, RuleResult
from stabbatch.model.messages import InputError
from stabbatch.model.settings import SETTING_LABELS, Method, Settings
from stabbatch.rules.case import Subject
from stabbatch.rules.catalogue import chosen_rules, intact_rule_sets
from stabbatch.rules.coverage.open_points import wall_sided_immersions_deg
from stabbatch.rules.judging import criteria_of
from stabbatch.stability.afloat.state import LostError
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

# A real ship may rise as it heels, so an opening may go under this much later than on a wall-sided one.
_LATER_THAN_WALL_SIDED = 1.25


@dataclass(frozen=True)
class _Doubt:
    key: str
    subject: str
    instead: str  # completes "it fails with ..."
    remedy: str
    particulars: Particulars
    settings: Settings


def with_second_look(
    particulars: Particulars, results: Sequence[ConditionResult], log: CalculationLog
) -> list[ConditionResult]:
    """`results` are in the order of the ship's conditions."""
    deepest_m = max((each.flotation.draft_mid_m or 0.0 for each in results), default=0.0)
    looked_at = []
    for condition, result in zip(particulars.ship.conditions, results, strict=True):
        own_log = CalculationLog(condition.name, log.messages)
        if result.status == "pass" and result.loading:
            carrying = replace(particulars, hull=particulars.hulls.get(condition.name, particulars.hull))
            doubts = (
                *_typed_doubts(carrying, condition.settings, result),
                *_windage_doubts(carrying, condition.settings, result, deepest_m),
            )
            for doubt in doubts:
                if failed := _first_failure(doubt, result.name, result.loading):
                    reason = f'with {doubt.instead}, "{failed}" fails. {doubt.remedy}'
                    own_log.warn(f"The pass rests on the {doubt.subject}: {reason}.")
                    own_log.withhold_pass(doubt.key, f"The {doubt.subject} holds for this condition", reason)
        looked_at.append(_withheld(result, own_log) if own_log.open_points else result)
    return looked_at


def _withheld(result: ConditionResult, log: CalculationLog) -> ConditionResult:
    """Like any incomplete condition, it has no KG margin."""
    open_points = RuleResult(OPEN_POINTS, "To be settled before a pass", tuple(log.open_points))
    return replace(result, rules=(open_points, *result.rules), max_kg_m=None, max_kg_governing=None)


def _first_failure(doubt: _Doubt, condition: str, loading: Loading) -> str | None:
    rules = chosen_rules(doubt.particulars, doubt.settings, loading, CalculationLog())
    subject = Subject(doubt.particulars, doubt.settings, rules, loading, condition)
    try:
        criteria = criteria_of(intact_rule_sets(subject), subject, subject.afloat(loading))
    except (InputError, LostError):  # the other data does not reach this condition, and so says nothing
        return None
    return next((each.title for each in criteria if each.status == "fail"), None)


def _typed_doubts(particulars: Particulars, own: Settings, result: ConditionResult) -> Iterator[_Doubt]:
    settings, hull, columns = result.settings, particulars.hull, particulars.columns

    def doubt(name: str, instead: str, changed: Settings) -> Iterator[_Doubt]:
        if getattr(settings, name) is not None and getattr(own, name) is None:
            remedy = "Clear it on Vessel, or type this condition's own on Conditions"
            yield _Doubt(name, f"{SETTING_LABELS[name]} on Vessel", instead, remedy, particulars, changed)

    if result.method != Method.HULL and (particulars.hydrostatics or hull):
        source = "the Hydrostatics table's" if particulars.hydrostatics else "the hull's"
        name = "bm_m" if settings.km_m is None else "km_m"
        yield from doubt(name, source, replace(settings, km_m=None, kb_m=None, bm_m=None))
    if columns["deck_edge_deg"] or (hull and hull.has_deck):
        source = "the Angles table's" if columns["deck_edge_deg"] else "the hull's"
        yield from doubt("deck_edge_deg", source, replace(settings, deck_edge_deg=None))
    if columns["flooding_deg"]:
        yield from doubt("flooding_deg", "the Angles table's", replace(settings, flooding_deg=None))
    elif hull is None and (angles := wall_sided_immersions_deg(particulars, result.flotation)):
        first = min(angles, key=angles.__getitem__)
        if (latest_deg := _LATER_THAN_WALL_SIDED * angles[first]) < (settings.flooding_deg or 0.0):
            source = f'"{first}" going under at about {angles[first]:.0f}°'
            yield from doubt("flooding_deg", source, replace(settings, flooding_deg=latest_deg))


def _windage_doubts(
    particulars: Particulars, own: Settings, result: ConditionResult, deepest_m: float
) -> Iterator[_Doubt]:
    """Windage with no draft of its own may be that of the deepest condition; a lighter one shows more of its side."""
    ship, settings, draft_m = particulars.ship, result.settings, result.flotation.draft_mid_m
    windage, lpp_m = ship.windage, particulars.vessel.lpp_m
    if not draft_m or not lpp_m or own.windage_area_m2 or (exposed_m := deepest_m - draft_m) < 0.01:
        return
    side_m2 = exposed_m * lpp_m
    instead = f"the {side_m2:,.0f} m² of side that is under water in the deepest condition"
    if (area_m2 := settings.windage_area_m2) and (lever_m := settings.windage_lever_m):
        # Levers are from half draft, which falls by half of what the draft does.
        moment_m3 = area_m2 * (lever_m + exposed_m / 2) + side_m2 * (exposed_m + draft_m) / 2
        more = replace(settings, windage_area_m2=area_m2 + side_m2, windage_lever_m=moment_m3 / (area_m2 + side_m2))
        remedy = "Type this condition's own on Conditions, or give a profile on the Windage sheet"
        if not (windage.table or any(not part.conditions for part in windage.outlines)):
            yield _Doubt("windage", "Windage area on Vessel", instead, remedy, particulars, more)
    elif any(not part.conditions for part in windage.areas) and windage.areas_draft_m is None:
        measured = replace(particulars, ship=replace(ship, windage=replace(windage, areas_draft_m=deepest_m)))
        remedy = 'Type "Measured at draft" above the list'
        yield _Doubt("windage", "list of windage areas", instead, remedy, measured, settings)
