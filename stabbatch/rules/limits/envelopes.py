"""The greatest bollard pull, escort moment, hook load and wire tension, each found by working the condition again."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import floor, log10
from typing import Any

from scipy.optimize import brentq

from stabbatch.model.condition_results import ConditionResult, RuleResult, Working
from stabbatch.model.features.envelope import Envelope, EnvelopePoint, Measure
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.case import GRAVITY_M_S2, Subject, needed
from stabbatch.rules.catalogue import intact_rule_sets
from stabbatch.rules.coverage.lines import WatchedSettings
from stabbatch.rules.coverage.open_points import check_deck
from stabbatch.rules.intact import draft_limits, load_line
from stabbatch.rules.intact.workboats import anchor_handling, escort, lifting, towing
from stabbatch.rules.intact.workboats.lift import hook_row
from stabbatch.rules.judging import criteria_of, loss_criterion
from stabbatch.stability.afloat.loading import moment_sums
from stabbatch.stability.afloat.state import LostError, State
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.spacing import round_steps

Trial = Callable[[float], list[Criterion]]

WIRE_ANGLES_DEG = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0, 60.0, 75.0, 90.0)
_DIGITS = 3
_CLOSE = 5e-4
_STRIDES = 12
_KG = Measure("kg_fluid_m", "KG, corrected", "m")
_EVERY_CRITERION = (
    "The figures are rounded down, and meet every intact criterion of this condition; damage and strength take no"
    " part. Between two rows, keep to the lesser."
)


def with_envelopes(result: ConditionResult, subject: Subject, state: State) -> ConditionResult:
    """Like the KG margin, they are given only where every criterion could be judged."""
    if state.loss or any(each.status == "not_evaluated" for each in result.criteria):
        return result
    rules, advice = list(result.rules), [result.advice]
    for place, rule in enumerate(rules):
        with suppress(MissingDataError):
            if rule.key in _ENVELOPES:
                envelope = _ENVELOPES[rule.key](subject, state)
                rules[place] = _with_envelope(rule, envelope)
                advice.append(_advice(envelope, bool(result.damage)) if result.status == "fail" else None)
    return replace(result, rules=tuple(rules), advice=" ".join(filter(None, advice)) or None)


def _with_envelope(rule: RuleResult, envelope: Envelope) -> RuleResult:
    measure, greatest = envelope.greatest, envelope.own_point.greatest
    found = [Working(measure.key, measure.label, greatest, measure.unit)] if greatest else []
    return replace(rule, workings=(*rule.workings, *found), envelope=envelope)


def _advice(envelope: Envelope, has_damage: bool) -> str | None:
    measure, greatest = envelope.greatest, envelope.own_point.greatest
    if greatest is None or greatest >= envelope.own[1]:
        return None
    return f"{measure.label}{', intact' if has_damage else ''}, as the ship is now: {greatest:g} {measure.unit}."


def _judge(subject: Subject, state: State) -> Callable[..., list[Criterion]]:
    """Judges the state with some settings changed, the same ones each time, by all that the verdict rests on.

    A rule set that asks for none of those settings is judged only once.
    """
    log = CalculationLog()
    if not state.loss:
        check_deck(subject, state, log, is_judged=True)
    fixed = list(log.open_points)
    varying = [*intact_rule_sets(subject), load_line.RULE_SET, draft_limits.RULE_SET]

    def judged(**changes: Any) -> list[Criterion]:
        found = list(fixed)
        for rule_set in tuple(varying):
            settings = WatchedSettings(**{**vars(subject.settings), **changes, "asked": set()})
            found += (criteria := criteria_of([rule_set], replace(subject, settings=settings), state))
            if settings.asked.isdisjoint(changes):
                varying.remove(rule_set)
                fixed.extend(criteria)
        return found

    return judged


def greatest(trial: Trial, at: float, starts: Iterable[float], most: float | None = None) -> EnvelopePoint:
    """The top of the range that passes, looked for from each of `starts`: too light a load can fail as well."""
    seen: dict[float, Criterion | None] = {}

    def score(value: float) -> float:
        if value not in seen:
            seen[value] = governing(trial(value))
        if (worst := seen[value]) is None or worst.status == "pass":
            return max((worst and worst.margin_ratio) or 0.0, 1e-12)
        return max(-2.0, min(worst.margin_ratio or -2.0, -1e-12))

    def title(value: float) -> str:
        worst = seen[value]
        return "" if worst is None else worst.title if worst.actual is not None else f"{worst.title}: {worst.reason}"

    low = next((start for start in starts if score(start) > 0), None)
    if low is None:
        return EnvelopePoint(at, None, title(max(seen, key=score)))
    for stride in range(_STRIDES):
        if low == most:
            return EnvelopePoint(at, most, "")
        failing = [value for value in seen if value > low and score(value) < 0]
        high = min(failing, default=min(low * 1.3 ** (stride + 1), most or float("inf")))
        if score(high) < 0:
            brentq(score, low, high, rtol=_CLOSE)
            break
        low = high
    passing = max(value for value in seen if score(value) > 0)
    above = min((value for value in seen if value > passing), default=passing)
    # The rounded figure is the one that people apply, so it is tried too.
    scale = 10.0 ** (_DIGITS - 1 - floor(log10(passing)))
    rounded = round(floor(passing * scale + 1e-9) / scale, 12)
    return EnvelopePoint(at, rounded if score(rounded) > 0 else passing, title(above))


def _downwards(value: float) -> list[float]:
    return [value * share for share in (1.0, 0.7, 0.4, 0.1, 0.01)]


def _around(own: float, low: float, high: float, steps: int) -> list[float]:
    """Round figures, with the condition's own in place of one that it is close to."""
    return sorted({own, *(each for each in round_steps(low, high, steps) if abs(each - own) > 0.02 * (high - low))})


def _by_kg(name: str, measure: Measure, per_setting: float, subject: Subject, state: State) -> Envelope:
    own, kg_m = per_setting * needed(getattr(subject.settings, name), measure.label), state.kg_fluid_m
    reach_m = 0.08 * (state.flotation.km_m or kg_m)

    def point(at_m: float) -> EnvelopePoint:
        judged = _judge(subject, state.moved(at_m - kg_m))
        return greatest(lambda value: judged(**{name: value / per_setting}), at_m, _downwards(own))

    points = tuple(map(point, _around(kg_m, kg_m - reach_m, kg_m + reach_m, 8)))
    return Envelope(f"{measure.label} against KG", _KG, measure, points, (kg_m, own), _EVERY_CRITERION)


def _hook_loads(subject: Subject, state: State) -> Envelope:
    settings, loading = subject.settings, subject.loading
    own_t, own_m = needed(settings.lift_weight_t, "Lift weight"), needed(settings.lift_outreach_m, "Lift outreach")
    hook = hook_row(loading, own_t, own_m)

    def trial(outreach_m: float, weight_t: float) -> list[Criterion]:
        hung = replace(hook, weight_t=weight_t, tcg_m=hook.tcg_m and hook.tcg_m * outreach_m / (own_m or 1.0))
        sums = moment_sums([hung if each is hook else each for each in loading.weights], NOWHERE)
        changed = replace(subject, loading=sums)
        try:
            return _judge(changed, changed.afloat(sums))(lift_weight_t=weight_t, lift_outreach_m=outreach_m)
        except (LostError, InputError) as error:
            return [loss_criterion(str(error))]

    reach_m = max(1.5 * own_m, subject.particulars.vessel.breadth_m or 0.0)
    points: list[EnvelopePoint] = []
    for outreach_m in _around(own_m, 0.2 * reach_m, reach_m, 8):
        # The condition's own moment is the one that its counter-ballast suits.
        alike_t = own_t * own_m / outreach_m if own_m and outreach_m else own_t
        last = points[-1] if points else None
        near_t = [last.greatest * last.at / outreach_m] if last and last.greatest and last.at else []
        starts = [*near_t, *_downwards(alike_t), 1.5 * alike_t]
        points.append(greatest(partial(trial, outreach_m), outreach_m, starts))
    return Envelope(
        "Greatest load against outreach",
        Measure("outreach_m", "Outreach", "m"),
        Measure("greatest_load_t", "Greatest load", "t"),
        tuple(points),
        (own_m, own_t),
        f"{_EVERY_CRITERION} The boom head's height, the crane's own centre and the ballast stay as they are here;"
        " against counter-ballast a much lighter load can fail too. The crane's own load chart may allow less."
        + (f" As typed, these serve at every load: {typed}." if (typed := subject.typed_for_one_draft) else ""),
    )


def _tensions(subject: Subject, state: State) -> Envelope:
    settings = subject.settings
    design_t, own_deg = anchor_handling.design_tension_t(settings), anchor_handling.wire_angle_deg(settings)
    winch_t, judged = settings.winch_pull_t or design_t, _judge(subject, state)

    def trial(alpha_deg: float, tension_t: float) -> list[Criterion]:
        return judged(wire_tension_t=tension_t, wire_angle_deg=alpha_deg)

    points = []
    for alpha_deg in sorted({own_deg, *WIRE_ANGLES_DEG}):
        point = greatest(partial(trial, alpha_deg), alpha_deg, _downwards(design_t), design_t)
        tension_t = point.greatest or 0.0
        zone = "operational" if tension_t >= design_t else "cautionary" if tension_t >= winch_t else "stop work"
        points.append(replace(point, zone=zone, governing=point.governing or "The design tension"))
    return Envelope(
        "Permissible tension against wire angle",
        Measure("wire_angle_deg", "Wire angle α", "deg"),
        Measure("permissible_tension_t", "Permissible tension", "t"),
        tuple(points),
        (own_deg, settings.wire_tension_t or design_t),
        f"{_EVERY_CRITERION} IS Code B 3.8: an angle is operational where the design tension is borne, cautionary where"
        " the winch's pull is, and otherwise work stops."
        + ("" if settings.winch_pull_t else " No Winch pull is given."),
        (("design tension", design_t), *([("winch pull", winch_t)] if winch_t < design_t else [])),
    )


_ENVELOPES: dict[str, Callable[[Subject, State], Envelope]] = {
    towing.RULE_SET.key: partial(
        _by_kg, "bollard_pull_t", Measure("greatest_bollard_pull_kn", "Greatest bollard pull", "kN"), GRAVITY_M_S2
    ),
    escort.RULE_SET.key: partial(
        _by_kg, "escort_moment_tm", Measure("greatest_moment_tm", "Greatest escort moment", "t·m"), 1.0
    ),
    lifting.RULE_SET.key: _hook_loads,
    anchor_handling.RULE_SET.key: _tensions,
}
