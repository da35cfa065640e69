"""The damage cases of one loading condition, judged and described."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.condition_results import Curve, DamageResult, Flooded, RuleResult
from stabbatch.model.features.damage import StageResult
from stabbatch.model.settings import DamageRule
from stabbatch.model.verdict import Criterion, verdict
from stabbatch.rules.damage.initial_condition import INITIAL_CONDITION, withhold_if_light
from stabbatch.rules.damage.trials import Damages, Step, Way, at_stage
from stabbatch.rules.judging import judge, loss_criterion
from stabbatch.stability.afloat.curve_figures import describe
from stabbatch.stability.afloat.launch import immersions, resting_flotation
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.damage.added_weight import added_weight
from stabbatch.stability.damage.breach import Breach, Interior
from stabbatch.stability.damage.flooding import Damaged, least_freeboard, margin_line, waters_m3
from stabbatch.stability.hull.drawing import damage_view
from stabbatch.stability.log import CalculationLog

# Of a condition's cases from the extents, the worst are described in full, like every listed case.
MOST_FOUND_IN_FULL = 12
_SUPERSTRUCTURE_M = 1.8  # the least standard height in the Load Lines convention


def damage_results(damages: Damages, log: CalculationLog) -> list[DamageResult]:
    """Each case in the worst of the ways in which it floods."""
    by_case: dict[str, list[Way]] = {}
    for way in damages.ways:
        by_case.setdefault(way.case.name, []).append(way)
    near = [step for way in damages.ways for step in way.steps if step.trial and step.trial.is_in_doubt(0.0)]
    while True:
        worst = [min(ways, key=lambda way: way.severity) for ways in by_case.values()]
        found = sorted((way for way in worst if not way.case.is_listed), key=lambda way: way.severity)
        in_full = {*found[:MOST_FOUND_IN_FULL], *(way for way in worst if way.case.is_listed)}
        wanted = [*near, *(step for way in worst if way in in_full for step in way.steps)]
        if all(step.damaged is None or step.damaged.is_exact for step in wanted):
            break
        damages.make_exact(wanted)
    afloat = {way: damaged for way in worst if (damaged := way.steps[-1].damaged)}
    waters = dict(zip(afloat, waters_m3(list(afloat.values())), strict=True))
    results = [_result(way, waters.get(way), damages.loaded, log, is_brief=way not in in_full) for way in worst]
    if any(result.rules for result in results):
        _say_what_is_covered(damages, log)
    return results


def _result(
    way: Way, water_m3: Sequence[float] | None, intact: Loaded, log: CalculationLog, *, is_brief: bool
) -> DamageResult:
    *stages, final = way.steps
    damaged, name = final.damaged, way.case.name
    result = DamageResult(
        name,
        _flooded_spaces(final.breach, intact) if final.breach else (),
        next(filter(None, (_loss(step, name) for step in (final, *stages))), None),
        stages=tuple(map(_stage_result, stages)),
        found_by=way.case.found_by,
        is_brief=is_brief,
    )
    if damaged is None or final.trial is None or water_m3 is None:
        return result
    state, subject, hull = damaged.state, final.trial.subject, damaged.breach.hull
    assert state.sweep is not None
    rules = [judge(rule_set, subject, state, log, draws=not is_brief) for rule_set in final.trial.rule_sets]
    flotation = resting_flotation(state, hull)
    result = replace(
        result,
        rules=tuple(_of_case(rule, name) for rule in (*rules, *_stage_rules(stages, log, draws=not is_brief))),
        displacement_t=state.displacement_t,
        kg_m=state.kg_m,
        free_surface_correction_m=state.free_surface_correction_m,
        flotation=flotation,
        curve=_curve(damaged, subject.particulars.vessel.report_angles_deg, is_brief=is_brief),
    )
    if state.rest_deg is None:
        adrift = replace(flotation, draft_aft_m=None, draft_mid_m=None, draft_fwd_m=None, trim_m=None)
        return replace(result, flotation=adrift)
    freeboard_m, lowest = state.opening_freeboard() or (None, None)
    result = replace(
        result,
        flooded=_flooded_spaces(damaged.breach, intact, [each * state.density_t_m3 for each in water_m3]),
        water_t=sum(water_m3) * state.density_t_m3,
        opening_freeboard_m=freeboard_m,
        lowest_opening=lowest,
        margin_line_freeboard_m=least_freeboard(state, margin_line(subject.particulars))[0],
    )
    if is_brief:
        return result
    flotation = replace(flotation, waterline_length_m=damaged.waterline_length_m())
    # The section is the same in every condition: only its waterline differs.
    key = ("view", *(space.tank.name for space in damaged.breach.spaces))
    view = damage_view(damaged, Interior(subject.particulars).kept(key, lambda: damage_view(damaged)))
    return replace(result, flotation=flotation, added_weight=added_weight(damaged), view=view)


def _curve(damaged: Damaged, report_angles_deg: tuple[float, ...], *, is_brief: bool) -> Curve | None:
    state = damaged.state
    if is_brief:
        curve = describe(state, replace(damaged.loaded, liquids=()), ())
        return curve and replace(curve, table=(), line=())
    assert state.sweep is not None
    state = replace(state, deck_edge=immersions(state.sweep, damaged.breach.hull.top_edge))
    curve = describe(state, damaged.loaded, report_angles_deg)
    if curve and curve.vanishing_deg is None and curve.equilibrium_deg is not None and curve.end_deg < 90:
        # The ship plunges there.
        return replace(curve, vanishing_deg=curve.end_deg, range_deg=curve.end_deg - curve.equilibrium_deg)
    return curve


def _loss(step: Step, case: str) -> Criterion | None:
    text = step.damaged.state.loss if step.damaged else None
    return loss_criterion(at_stage(text, step.stage), case) if text else step.loss


def _of_case(rule: RuleResult, case: str) -> RuleResult:
    return replace(rule, criteria=tuple(replace(each, case=case) for each in rule.criteria))


def _stage_rules(stages: Sequence[Step], log: CalculationLog, *, draws: bool) -> list[RuleResult]:
    """For each rule, every criterion at its worst stage; the plot is that of the stage that governs."""
    judged = [(step, step.trial) for step in stages if step.trial and not step.trial.state.loss]
    results = []
    for rule_set in {each.key: each for _, trial in judged for each in trial.rule_sets}.values():
        ids = {limit.id for limit in rule_set.limits}
        found = [(each, step, trial) for step, trial in judged for each in step.criteria if each.id in ids]
        found.sort(key=lambda entry: entry[0].severity)
        worst: dict[str, Criterion] = {}
        for criterion, step, _ in found:
            reason = f"{criterion.reason}; {step.stage}" if criterion.reason else step.stage
            worst.setdefault(criterion.id, replace(criterion, reason=reason))
        trial = found[0][2]
        shown = judge(rule_set, trial.subject, trial.state, log, draws=draws)
        criteria = tuple(worst[limit.id] for limit in rule_set.limits if limit.id in worst)
        remarks = (
            *shown.remarks,
            "Each criterion is at its worst stage. The workings and the plot are of the stage with the least margin.",
        )
        results.append(replace(shown, criteria=criteria, remarks=remarks))
    return results


def _stage_result(step: Step) -> StageResult:
    result = StageResult(step.stage or "", verdict(step.criteria))
    if step.damaged is None:
        return result
    state, flood = step.damaged.state, step.damaged.flood
    heeling = state.sides[0]
    if state.loss or heeling.curve is None or heeling.curve.stable_range is None:
        return result
    held_m3 = {space: 0.0 for each in flood.fillings for space in each.spaces}
    water_m3 = sum(each.water_m3 for each in flood.fillings)
    if len(held_m3) < len(flood.breach.spaces):
        open_m3 = zip(flood.breach.spaces, waters_m3([step.damaged])[0], strict=True)
        water_m3 += sum(each for space, each in open_m3 if space not in held_m3)
    rest_deg, vanishing_deg = heeling.curve.stable_range
    last_deg = min(vanishing_deg or heeling.curve.end_deg, heeling.flooding.deg)
    return replace(
        result,
        water_t=water_m3 * state.density_t_m3,
        list_deg=state.rest_deg,
        gz_max_m=heeling.curve.peak(rest_deg, last_deg)[1],
        range_deg=last_deg - rest_deg,
    )


def _flooded_spaces(breach: Breach, intact: Loaded, water_t: Sequence[float] = ()) -> tuple[Flooded, ...]:
    lost_t = {weight.compartment: weight.weight_t for weight in intact.sums.weights if breach.spills(weight)}
    waters_t: list[float | None] = [*water_t] or [None] * len(breach.spaces)
    open_spaces = [
        Flooded(space.tank.name, space.permeability, water, lost_t.get(space.tank.name, 0.0))
        for space, water in zip(breach.spaces, waters_t, strict=True)
    ]
    return (*open_spaces, *(Flooded(name, 0.0, 0.0) for name in breach.dry_tanks))


def _say_what_is_covered(damages: Damages, log: CalculationLog) -> None:
    subject, steps = damages.subject, [step for way in damages.ways for step in way.steps]
    particulars, rules = subject.particulars, subject.settings.damage_rules or ()
    if not subject.settings.damage_extents:
        log.not_checked("Damage beyond the listed cases", "no Damage extents are given")
    if unstaged := ", ".join(rule for rule in rules if not damages.stages(rule)):
        log.not_checked("Intermediate stages of flooding", f"under {unstaged}, type a number of Intermediate stages")
    if any(step.damaged and step.damaged.running for step in steps):
        log.not_checked("Time to equalise", "flooding through an inner opening is taken to run to its end")
    if not particulars.openings(weathertight_too=False)[0]:
        log.caveat("No unprotected opening is given, so the damaged GZ curves are not cut.")
    if DamageRule.LOAD_LINES in rules and subject.condition != INITIAL_CONDITION:
        log.caveat(
            "Load Lines 27(11) prescribes its own initial condition, at the summer waterline. "
            "This is a pass under that regulation only if the condition is that one."
        )
    elif DamageRule.LOAD_LINES in rules:
        withhold_if_light(particulars, damages.intact, log)
    if any(step.breach and step.breach.lost_parts for step in steps):
        log.default("A part on deck above side damage", "gives no buoyancy", "its compartments flood by themselves")
    hull, depth_m = particulars.hull, particulars.vessel.depth_m
    is_tanker = {DamageRule.MARPOL, DamageRule.IBC}.intersection(rules) and not subject.settings.damage_extents
    if is_tanker and hull and depth_m and hull.bare.solid.high[2] > depth_m + _SUPERSTRUCTURE_M:
        log.caveat(
            "The hull above Depth keeps its buoyancy, but for the spaces of a case. MARPOL I/28.4.3 allows "
            "none to a superstructure right above side damage: put its spaces in the case."
        )
