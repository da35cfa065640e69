"""Regulation 5-1: the GMs at which the index is met are the least allowed, and each condition is held against them."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from stabbatch.model.features.subdivision import (
    DRAFT_NAMES,
    NO_RULES,
    PASSENGER_RULES,
    GmLimit,
    PartialIndex,
    Subdivision,
)
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.rules.case import Case, Subject
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least
from stabbatch.rules.subdivision.drafts import ROUNDING_M, persons_moment_tm
from stabbatch.stability.given.trim_reach import trim_text
from stabbatch.stability.hull.hydrostatics import Hull

GM = at_least("subdivision.gm", "SOLAS II-1/5-1.4", "GM against the subdivision limit line", None, "m")
TRIM_REACH = 0.005  # of L, 5-1.4
_STEPS = 3  # from one draft to the next, as KG is not linear
_SAME_WEIGHT = 5e-4
_NOTABLE_LIST_DEG = 1.0


def limit_line(hull: Hull, drafts: Sequence[PartialIndex]) -> tuple[GmLimit, ...]:
    """Where a draft is worked at several trims, its greatest GM holds for all; the line is at the most level one."""
    rows = [[each for each in drafts if each.name == name] for name in reversed(DRAFT_NAMES)]
    corners = np.array(
        [(its[0].draft_m, min((e.trim_m for e in its), key=abs), max(e.gm_m for e in its)) for its in rows]
    )
    points = []
    for place in np.linspace(0, 2, 2 * _STEPS + 1):
        draft_m, trim_m, gm_m = (float(np.interp(place, range(3), column)) for column in corners.T)
        row = hull.hydrostatics(draft_m, trim_m)
        level = hull.hydrostatics(float(hull.settle(np.array([row.volume_m3]))[0][0])) if trim_m else row
        points.append(GmLimit(draft_m, trim_m, row.displacement_t, row.km_m or 0.0, gm_m, level.km_m or 0.0))
    return tuple(points)


def corner_displacements_t(index: Subdivision | None, density_t_m3: float) -> list[float]:
    """Where a limiting curve needs a point to follow the line."""
    corners = index.limit_line[::_STEPS] if index else ()
    return [point.displacement_t * (density_t_m3 / SEA_WATER_T_M3) for point in corners]


def is_held(subject: Subject) -> bool:
    rules = subject.settings.subdivision_rules
    particulars = subject.particulars
    return rules != NO_RULES and bool(rules or particulars.subdivision) and not particulars.is_for_messages


def apply(case: Case, card: Scorecard) -> None:
    index = _index_for(case)
    line, flotation = index.limit_line, case.state.flotation
    draft_m, trim_m, weight_t = flotation.draft_mid_m, flotation.trim_m, case.state.displacement_t
    if draft_m is None:
        raise MissingDataError("the draft is unknown")
    # By weight as well as by draft, for fresh water and for another trim.
    is_deep = draft_m > line[-1].draft_m + ROUNDING_M and weight_t > line[-1].displacement_t * (1 + _SAME_WEIGHT)
    lightest_t = line[0].displacement_t * case.state.density_t_m3 / SEA_WATER_T_M3
    if is_deep or (draft_m < line[0].draft_m - ROUNDING_M and weight_t < lightest_t * (1 - _SAME_WEIGHT)):
        raise MissingDataError(f"the index holds from {line[0].draft_m:.2f} to {line[-1].draft_m:.2f} m draft only")
    drafts_m = [point.draft_m for point in line]
    gm_m = float(np.interp(draft_m, drafts_m, [point.min_gm_m for point in line]))
    nearest_m = _nearest_trim_m(index, draft_m, trim_m or 0.0)
    if abs((trim_m or 0.0) - nearest_m) > (index.trim_reach_m or 0.0):
        if case.subject.condition is not None or abs(trim_m or 0.0) > ROUNDING_M:
            # Too little GM fails at the trim that was worked, and no other trim is known to need less.
            if case.subject.condition is not None and case.gm_m < gm_m:
                card.judge(GM, case.gm_m, gm_m)
                return
            raise MissingDataError(
                f"the trim is more than 0.5 % of L from the index's {trim_text(nearest_m)}: add rows to Subdivision"
            )
        # The even-keel curve stands for the light service trim, so its KG must be safe at that trim's KM.
        gm_m += float(np.interp(draft_m, drafts_m, [max(0.0, point.level_km_m - point.km_m) for point in line]))
    card.judge(GM, lambda: case.gm_m, gm_m)
    card.work("draft_m", "Draft", draft_m, "m")
    card.work("index_trim_m", "Nearest trim of the index", nearest_m, "m")
    case.log.checked("Damage stability", f"by the subdivision index, {index.rules}")
    if abs(case.state.rest_deg or 0.0) > _NOTABLE_LIST_DEG:
        case.log.caveat("The subdivision limit line is for an upright ship, and this one lists.")


def _index_for(case: Case) -> Subdivision:
    index = case.particulars.subdivision
    if index is None or index.rules != case.settings.subdivision_rules:
        raise MissingDataError("the index is worked by the Subdivision rules on Vessel, and these are others")
    if not index.limit_line:
        raise MissingDataError(f"the subdivision index {'is not met' if index.status == 'fail' else 'has no verdict'}")
    if index.rules == PASSENGER_RULES:
        worked_tm = min(each.heeling_moment_tm or 0.0 for each in index.drafts)
        if persons_moment_tm(case.settings, case.particulars.vessel) > worked_tm:
            raise MissingDataError("its passengers or survival craft heel it more than those on Vessel, in the index")
    return index


def _nearest_trim_m(index: Subdivision, draft_m: float, trim_m: float) -> float:
    """Of those that the index is worked at, taken as linear between its drafts."""
    rows = [[each for each in index.drafts if each.name == name] for name in reversed(DRAFT_NAMES)]
    trims_m = (np.interp(draft_m, [e.draft_m for e in its], [e.trim_m for e in its]) for its in product(*rows))
    return float(min(trims_m, key=lambda each_m: abs(each_m - trim_m)))


RULE_SET = RuleSet("subdivision", "SOLAS subdivision limit line", (GM,), apply)
