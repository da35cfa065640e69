"""The damage cases of a loading: those on the Damage sheet, and those that the rules' extents allow."""

from dataclasses import dataclass, replace
from itertools import islice
from math import inf

from stabbatch.model.messages import NOWHERE, MissingDataError, Source
from stabbatch.model.settings import SEA_WATER_T_M3, DamageExtents, DamageRule, Settings
from stabbatch.model.ship import Ship
from stabbatch.rules.damage.extents import Layout, Room, Standard, standard
from stabbatch.stability.damage.breach import Interior
from stabbatch.stability.damage.machinery import machinery_space
from stabbatch.stability.damage.penetration import Opened, Penetration
from stabbatch.stability.damage.unassigned import unassigned_space
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars, applies
from stabbatch.stability.rule_length import load_line_length_m


@dataclass(frozen=True)
class CaseToFlood:
    name: str
    compartments: tuple[str, ...]
    rules: tuple[DamageRule, ...]  # that judge it
    loses_parts: bool  # side damage, under a rule that allows no buoyancy above it
    is_listed: bool
    found_by: tuple[str, ...] = ()  # "MARPOL side", ...
    source: Source = NOWHERE


def has_damage_cases(ship: Ship, settings: Settings) -> bool:
    return bool(ship.damage_cases or settings.damage_extents)


def cases_to_flood(
    particulars: Particulars, settings: Settings, condition: str | None, log: CalculationLog
) -> list[CaseToFlood]:
    """Raises MissingDataError where the extents cannot be worked. The listed cases come first."""
    rules, listed = settings.damage_rules or (), listed_cases(particulars, settings, condition)
    if not settings.damage_extents or not rules:
        return listed
    interior, found = Interior(particulars), dict[str, CaseToFlood]()
    withhold_for_unassigned(interior, log)
    # A rule with no extents of its own judges the cases of the others.
    spare = [rule for rule in rules if rule not in [each.rule for each in settings.damage_extents]]
    for extents in settings.damage_extents:
        kinds, judges = _found(interior, extents, settings, log), {extents.rule, *spare}
        if not judges.intersection(rules):
            log.not_used(f"Damage extents {extents}", "its rule is not among the Damage rules")
            continue
        for names, kind in kinds:
            name = " + ".join(names)
            case = found.get(name) or CaseToFlood(name, names, (), loses_parts=False, is_listed=False)
            found[name] = replace(
                case,
                rules=tuple(rule for rule in rules if rule in judges or rule in case.rules),
                loses_parts=case.loses_parts or kind == "side",
                found_by=(*case.found_by, f"{extents} {kind}"),
            )
    for place, case in enumerate(listed):
        if twin := found.get(case.name):
            if set(twin.compartments) == set(case.compartments):
                listed[place] = replace(case, found_by=twin.found_by, loses_parts=case.loses_parts or twin.loses_parts)
                del found[case.name]
            else:
                listed[place] = replace(case, name=f"{case.name} (listed)")
    if particulars.is_for_messages:  # one case shows what the rules lack
        log.withhold_pass("damage_extents", "Every case from the extents is worked", "the workbook is only checked")
        return [*listed, *islice(found.values(), 1)]
    return [*listed, *found.values()]


def listed_cases(particulars: Particulars, settings: Settings, condition: str | None) -> list[CaseToFlood]:
    """One that opens a space in the upper half of the hull is taken for side damage."""
    rules, hull = settings.damage_rules or (), particulars.hull
    half_m = hull.depth_m / 2 if hull and rules else inf
    cases = []
    for case in particulars.ship.damage_cases:
        if applies(case.conditions, condition):
            shapes = filter(None, (particulars.tanks[name].shape for name in case.compartments))
            is_side = any(shape.top_m > half_m for shape in shapes)
            cases.append(CaseToFlood(case.name, case.compartments, rules, is_side, is_listed=True, source=case.source))
    return cases


def withhold_for_unassigned(interior: Interior, log: CalculationLog) -> None:
    if gap := unassigned_space(interior):
        if gap.matters:
            replace(log, condition=None).warn(f"{gap}. No damage can flood it: add it to Compartments, as a void.")
            log.withhold_pass(
                "unassigned_space", "All of the hull lies in compartments", f"{gap}: add it to Compartments"
            )
        else:
            log.default("Hull space in no compartment", "stays dry", str(gap))


def _found(
    interior: Interior, extents: DamageExtents, settings: Settings, log: CalculationLog
) -> list[tuple[tuple[str, ...], str]]:
    """Each set of compartments, in the order of their sheet, with each kind of damage that opens it."""
    particulars, hull, vessel = interior.particulars, interior.hull, interior.particulars.vessel
    tanks = [tank for tank in particulars.tanks.values() if tank.shape or tank.fault]
    if not tanks:
        raise MissingDataError("Damage extents needs Compartments with their limits")
    solids = [interior.solid(tank.name) for tank in tanks]
    draft_m = _summer_draft_m(particulars)
    pieces = [tank.shape.pieces for tank in tanks if tank.shape]
    penetration = interior.kept(("penetration", draft_m), lambda: Penetration(hull, pieces, draft_m))
    stern_m, stem_m = min(each.low[0] for each in solids), max(each.high[0] for each in solids)
    fp_m = hull.midship_m + hull.lpp_m / 2
    machinery = machinery_space(dict(zip(tanks, solids, strict=True)))
    rooms = [
        Room(
            float(solid.low[0]),
            float(solid.high[0]),
            is_machinery=tank.name in machinery,
            is_at_an_end=solid.low[0] <= max(stern_m, fp_m - hull.lpp_m) or solid.high[0] >= min(stem_m, fp_m),
        )
        for tank, solid in zip(tanks, solids, strict=True)
    ]
    deadweight_t = particulars.displacement_t(draft_m) * SEA_WATER_T_M3 / particulars.table_density_t_m3
    if vessel.lightship and vessel.lightship.weight_t:
        deadweight_t -= vessel.lightship.weight_t
    elif extents == DamageExtents.MARPOL:
        log.default("Deadweight for raking damage", "the summer displacement", "Vessel has no Lightship weight")
    length_m, factor = (
        load_line_length_m(vessel, hull, log),
        settings.subdivision_factor if extents.rule == DamageRule.SOLAS_90 else None,
    )
    ship = Layout(
        *(length_m, hull.breadth_m, fp_m, deadweight_t, factor, rooms),
        lambda depth_m: penetration.reaches_inboard(depth_m).tolist(),
        lambda blow: penetration.spans_m(blow).tolist(),
    )

    def search() -> tuple[str, list[tuple[Opened, str]]]:
        rule = standard(extents, ship)
        return _in_words(rule, machinery), sorted(set(rule.opened(ship, penetration.opened)))

    how, found = interior.kept(("cases", extents, factor), search)
    log.checked(f"Damage extents of {extents}", f"{len({opened for opened, _ in found})} cases: {how}")
    return [(tuple(tanks[each].name for each in opened), kind) for opened, kind in found]


def _summer_draft_m(particulars: Particulars) -> float:
    vessel = particulars.vessel
    if vessel.summer_draft_m:
        return vessel.summer_draft_m
    if vessel.summer_displacement_t:
        return particulars.draft_m(particulars.in_table_water(vessel.summer_displacement_t, SEA_WATER_T_M3), 0.0)
    raise MissingDataError("Damage extents needs the Summer draft, at which side damage is measured")


def _in_words(rule: Standard, machinery: list[str]) -> str:
    sizes = []
    for kind, blow in rule.blows:
        length = f"{blow.length_m:.2f} m long, " if blow.length_m < inf else ""
        if kind == "side":
            sizes.append(f"side damage {length}{blow.depth_m:.2f} m deep")
        elif kind == "bottom":
            place = "forward, " if blow.middle_m[0] > -inf else ""
            sizes.append(f"bottom damage {place}{length}{blow.width_m:.2f} m wide, {blow.depth_m:.2f} m high")
        else:
            sizes.append(f"raking forward of x = {blow.within_m[0]:.2f} m, {blow.width_m:.2f} m wide")
    named = f" (the machinery space: {', '.join(machinery) or 'none has that Type'})" * ("machinery" in rule.where)
    return f"{'; '.join(dict.fromkeys(sizes))}; with every lesser extent, {rule.where}{named}"
