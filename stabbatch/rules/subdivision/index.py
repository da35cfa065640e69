"""The attained index against the required one."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from math import floor, inf

from stabbatch.model.features.subdivision import (
    DRAFT_NAMES,
    NO_RULES,
    PASSENGER_RULES,
    Cost,
    IndexDamage,
    PartialIndex,
    Subdivision,
)
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.verdict import Criterion
from stabbatch.rules.case import needed
from stabbatch.rules.damage.cases import withhold_for_unassigned
from stabbatch.rules.subdivision import required, scope
from stabbatch.rules.subdivision.damages import Damage, Damages, Opened
from stabbatch.rules.subdivision.drafts import Initial, initial_conditions
from stabbatch.rules.subdivision.floodings import Flooded, Spaces
from stabbatch.rules.subdivision.gm_line import TRIM_REACH, limit_line
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.damage.flooding import refuse_past_limit
from stabbatch.stability.damage.penetration import Penetration
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.rule_length import load_line_length_m
from stabbatch.stability.subdivision.zones import Zoning

_CLAUSE = "SOLAS II-1/6.1"
_ATTAINED = Criterion("subdivision.attained", "Attained index A", _CLAUSE, ">=", None, None, "")
# A pass or a failure by less than this is worked again on the solids themselves.
_NARROW = 0.01
_SAME_S = 0.002
_COSTLIEST = 15
_KG_STEP_M = 0.01


def subdivision_index(particulars: Particulars, log: CalculationLog) -> Subdivision | None:
    """None where the ship does not ask for it. The log's open points keep it from passing."""
    rules, typed = particulars.ship.settings.subdivision_rules, particulars.ship.subdivision
    if rules == NO_RULES or not (rules or typed.drafts):
        if typed.drafts or typed.cells:
            log.not_used("Subdivision data", "no Subdivision rules are asked for")
        return None
    try:
        if rules is None:
            raise MissingDataError("Vessel has no Subdivision rules: type SOLAS 2020 cargo, or passenger")
        return _worked(Interior(particulars), rules, log)
    except MissingDataError as missing:
        log.warn(f"The subdivision index is not worked, as {missing}.")
        log.not_checked("Subdivision index", str(missing))
        return Subdivision(rules, (replace(_ATTAINED, reason=str(missing)),))


def _worked(interior: Interior, rules: str, log: CalculationLog) -> Subdivision:
    particulars, hull, typed = interior.particulars, interior.hull, interior.particulars.ship.subdivision
    initials = initial_conditions(interior, log)
    aft_m, fwd_m = scope.terminals_m(interior, log)
    r = required.cargo_required_index(fwd_m - aft_m)
    if rules == PASSENGER_RULES:
        persons = needed(typed.persons_on_board, "Persons on board")
        if persons < (particulars.ship.settings.passengers or 0):
            text = "Persons on board is less than Passengers. Type passengers and crew together."
            raise InputError(text, typed.cells["persons_on_board"])
        r = required.passenger_required_index(persons)
    names = [name for name, tank in particulars.tanks.items() if tank.shape or tank.fault]
    if not names:
        raise MissingDataError("it needs Compartments with their limits")
    withhold_for_unassigned(interior, log)
    pieces = [shape.pieces for name in names if interior.solid(name) and (shape := particulars.tanks[name].shape)]
    zoning = Zoning(Penetration(hull, pieces, initials[0].draft_m), (aft_m, fwd_m), typed.zone_limits_m)
    damages, spaces = Damages(interior, zoning, typed), Spaces(interior, names)
    by_draft = _counted(damages, spaces, initials)
    length_m = load_line_length_m(particulars.vessel, hull, log)
    remarks = scope.declare(spaces, length_m, log)
    if particulars.is_for_messages:
        return Subdivision(rules, (replace(_ATTAINED, reason="the workbook is only checked"),))
    least = r * (required.PASSENGER_SHARE if spaces.is_passenger else required.CARGO_SHARE)
    for exact in (False, True):
        flooded = [Flooded(spaces, *each, exact=exact) for each in zip(initials, by_draft, strict=True)]
        drafts = _weighted([_partial(*each) for each in zip(initials, flooded, strict=True)])
        criteria = _criteria(drafts, r, least)
        if abs(min(each.margin or 0.0 for each in criteria)) > _NARROW:
            break
    attained = criteria[0].actual or 0.0
    log.checked(f"Subdivision index, {rules}", f"A = {attained:.4f} against R = {r:.4f}")
    index = Subdivision(
        rules,
        (*log.open_points, *criteria),
        r,
        attained,
        length_m=fwd_m - aft_m,
        breadth_m=hull.breadth_m,
        longest_damage_m=damages.longest_m,
        trim_reach_m=TRIM_REACH * length_m,
        persons_on_board=typed.persons_on_board if spaces.is_passenger else None,
        floodings=sum(each.count for each in flooded),
        zones=tuple(damages.zones()),
        groups=tuple(damages.groups()),
        drafts=tuple(_with_kgs(each, its, drafts, r, least) for each, its in zip(drafts, flooded, strict=True)),
        remarks=remarks,
        unchecked=scope.UNCHECKED,
    )
    return replace(_with_costs(index), limit_line=limit_line(hull, drafts) if index.status == "pass" else ())


def _counted(damages: Damages, spaces: Spaces, initials: Sequence[Initial]) -> list[list[Damage]]:
    """By draft. A job past the limit is refused before any flooding."""
    found: list[list[Damage]] = [[] for _ in initials]
    seen: list[set[Opened]] = [set() for _ in initials]
    count, states = 0, 1 + spaces.stages * spaces.stages_always
    for place, damage in damages.at([each.draft_m for each in initials]):
        found[place].append(damage)
        count += sum(len(spaces.floodings(each)) for each in damage.extents if each not in seen[place])
        seen[place].update(damage.extents)
        refuse_past_limit(count * states)
    return found


def _partial(initial: Initial, flooded: Flooded) -> PartialIndex:
    damages, sums = _joined(list(flooded.listed())), initial.loaded.sums
    totals: dict[str, tuple[float, float]] = {}
    for each in damages:
        attained, probability = totals.get(each.zones, (0.0, 0.0))
        totals[each.zones] = attained + abs(each.attained), probability + abs(each.probability)
    return PartialIndex(
        *(initial.name, initial.draft_m, initial.trim_m, sums.displacement_t, initial.km_m, sums.kg_m),
        weight=0.0,
        attained_index=sum(each.attained for each in damages),
        damages=tuple(damages),
        zone_s={zones: attained / (probability or inf) for zones, (attained, probability) in totals.items()},
        heeling_moment_tm=initial.heeling_moment_tm,
    )


def _joined(damages: list[IndexDamage]) -> list[IndexDamage]:
    """Where the two sides are alike in every damage, one list with the lesser s of each."""
    starboard, port = ([each for each in damages if each.side == side] for side in ("starboard", "port"))
    pairs = list(zip(starboard, port, strict=False))
    if len(starboard) == len(port) and all(
        (a.zones, a.b_m, a.top_m) == (b.zones, b.b_m, b.top_m) and abs(a.s - b.s) < _SAME_S for a, b in pairs
    ):
        return [replace(a, side="both", s=min(a.s, b.s)) for a, b in pairs]
    return damages


def _weighted(drafts: list[PartialIndex]) -> list[PartialIndex]:
    """Of several trims at one draft, the lowest index counts."""
    lowest = [min((e for e in drafts if e.name == name), key=lambda e: e.attained_index) for name in DRAFT_NAMES]
    return [
        replace(each, weight=required.DRAFT_WEIGHTS[each.name]) if any(each is one for one in lowest) else each
        for each in drafts
    ]


def _criteria(drafts: Sequence[PartialIndex], r: float, least: float) -> list[Criterion]:
    counted = [each for each in drafts if each.weight]
    return [
        replace(_ATTAINED, required=r, actual=sum(each.weight * each.attained_index for each in counted)),
        *(
            Criterion(
                f"subdivision.{e.name}", f"Index at the {e.name} draft", _CLAUSE, ">=", least, e.attained_index, ""
            )
            for e in counted
        ),
    ]


def _with_kgs(
    draft: PartialIndex, flooded: Flooded, drafts: Sequence[PartialIndex], r: float, least: float
) -> PartialIndex:
    others = [each for each in drafts if each.weight and each.name != draft.name]
    lacking = r - sum(each.weight * each.attained_index for each in others)
    alone = max(least, lacking / required.DRAFT_WEIGHTS[draft.name])
    index_at = cache(lambda step: flooded.index(step * _KG_STEP_M - draft.kg_m))
    may_pass = all(each.attained_index >= least for each in others)
    return replace(
        draft,
        kg_for_r_m=_greatest_kg_m(index_at, r, draft.km_m),
        kg_alone_m=_greatest_kg_m(index_at, alone, draft.km_m) if may_pass else None,
    )


def _greatest_kg_m(index_at: Callable[[int], float], wanted: float, km_m: float) -> float | None:
    """In whole steps from the base to KM, by halving. None if no KG will do."""
    low, high = 0, floor(km_m / _KG_STEP_M)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if index_at(middle) >= wanted else (low, middle)
    return round(low * _KG_STEP_M, 6) if low else None


def _with_costs(index: Subdivision) -> Subdivision:
    costs = [
        Cost(draft.weight * (each.probability - each.attained), each.cause, draft.name, each)
        for draft in index.drafts
        for each in draft.damages
        if draft.weight and each.cause
    ]
    by_cause: dict[str, float] = {}
    for cost in costs:
        by_cause[cost.cause] = by_cause.get(cost.cause, 0.0) + cost.lost_index
    causes = [Cost(lost, cause) for cause, lost in by_cause.items()]
    costliest, causes = (sorted(each, key=lambda cost: -cost.lost_index)[:_COSTLIEST] for each in (costs, causes))
    return replace(index, costliest=tuple(costliest), causes=tuple(causes))
