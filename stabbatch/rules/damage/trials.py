"""All the damage cases of one loading, flooded together and ready to be judged at any KG."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import DamageRule
from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.case import Subject
from stabbatch.rules.catalogue import DAMAGE_RULE_SETS
from stabbatch.rules.damage import load_lines, marpol, solas_90
from stabbatch.rules.damage.cases import CaseToFlood, cases_to_flood, listed_cases
from stabbatch.rules.damage.residual import SPAN_DEG
from stabbatch.rules.judging import limit_changes, loss_criterion
from stabbatch.rules.limits.kg_search import Found, Trial, greatest_rise
from stabbatch.rules.rule_set import RuleSet
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.afloat.state import LostError, State
from stabbatch.stability.damage.breach import Breach, Breacher, Interior
from stabbatch.stability.damage.flooding import Damaged, Flood, flood_all, refuse_past_limit
from stabbatch.stability.damage.stages import flood_through, intermediate_floods
from stabbatch.stability.log import CalculationLog

STAGE_RULE_SETS = {
    DamageRule.MARPOL: marpol.STAGE_RULE_SET,
    DamageRule.IBC: marpol.IBC_STAGE_RULE_SET,
    DamageRule.LOAD_LINES: load_lines.STAGE_RULE_SET,
    DamageRule.SOLAS_90: solas_90.STAGE_RULE_SET,
}
_USUAL_STAGES = 5  # MSC.1/Circ.1461, 9
# The greatest heel that a rule allows, and its range beyond that. SOLAS looks at all of the positive curve.
_REACH_DEG = {DamageRule.LOAD_LINES: 40.0, DamageRule.MARPOL: 50.0, DamageRule.IBC: 50.0}
# The water at a stage follows from the final heel, and so does what spreads: both hold for a KG this near.
_SAME_COURSE_M = 0.05
_MOST_COURSES = 4
# A limiting curve has about this many displacements.
_LIMIT_POINTS = 12
_ALL_EXTENTS = CaseToFlood("Damage extents", (), (), loses_parts=False, is_listed=True)


@dataclass(eq=False)
class Step:
    """The ship at one stage of one flooding. With no `damaged`, `loss` says why."""

    stage: str | None  # None: the final stage
    breach: Breach | None = None
    damaged: Damaged | None = None
    trial: Trial | None = None
    loss: Criterion | None = None

    @property
    def criteria(self) -> list[Criterion]:
        return self.trial.criteria(0.0) if self.trial else [self.loss] if self.loss else []


@dataclass(eq=False)
class Way:
    """One way in which a case floods, with its stages in order and the final one last."""

    case: CaseToFlood
    steps: list[Step] = field(default_factory=list)

    @property
    def severity(self) -> tuple[int, float]:
        worst = governing(criterion for step in self.steps for criterion in step.criteria)
        return worst.severity if worst else (3, 0.0)


class Damages:
    """They are first worked roughly. A trial that comes near its limit is worked again, exactly.

    `for_search`: no figure but the greatest KG is wanted, so the curves go only as far as the rules look.
    """

    def __init__(
        self, subject: Subject, intact: State, loaded: Loaded, log: CalculationLog, *, for_search: bool = False
    ) -> None:
        self.subject, self.intact, self.loaded = subject, intact, loaded
        rules = subject.settings.damage_rules or ()
        is_usual = rules and not any(id.startswith(("icll", "marpol", "ibc")) for id in limit_changes(subject))
        self._reach_deg = max(_REACH_DEG.get(rule, LAST_HEEL_DEG) for rule in rules) if is_usual else LAST_HEEL_DEG
        self._unworked: list[Way] = []
        self._breaches = self._opened(log)
        if for_search and (open_point := next(iter(log.open_points), None)):
            # As with a condition, no limit is given while some of the hull could not be flooded.
            self._give_up(_ALL_EXTENTS, MissingDataError(open_point.reason), log)
        stages = sum(1 + max(map(self.stages, case.rules), default=0) for case, _ in self._breaches)
        refuse_past_limit(stages * (len(subject.particulars.ship.conditions) + _LIMIT_POINTS))
        self._has_stages = not for_search
        # A listed case is worked again for the report. One from the extents may be reported from its rough curve.
        is_reported = not for_search and any(not case.is_listed for case, _ in self._breaches)
        self.ways = self._flooded(0.0, LAST_HEEL_DEG if is_reported else self._reach_deg, with_stages=self._has_stages)

    def stages(self, rule: DamageRule) -> int:
        """How many intermediate stages are judged under a rule. Load Lines sets no figures for them."""
        asked = self.subject.settings.intermediate_stages
        return round(asked) if asked is not None else 0 if rule == DamageRule.LOAD_LINES else _USUAL_STAGES

    def greatest_rise(self, intact: Trial, step_m: float) -> tuple[Found, list[Trial]]:
        """Of G, intact and in every way of flooding."""
        has_stages = any(self.stages(rule) for case, _ in self._breaches for rule in case.rules)
        depends_on_kg = has_stages or any(each.is_inner for each in self.subject.particulars.ship.openings)
        ways, worked_at_m, is_whole = self.ways, 0.0, self._has_stages or not has_stages
        for round_ in range(_MOST_COURSES):
            steps = [step for way in ways for step in way.steps]
            trials = [intact, *(step.trial for step in steps if step.trial)]
            if lost := next((step.loss for step in steps if step.loss), None):
                return Found(None, lost), trials
            found = greatest_rise(trials, self.intact.kg_m, step_m, worked_at_m)
            if found.rise_m is None or not depends_on_kg:
                break
            # From the third round on it only comes down, so that it cannot swing to and fro.
            if round_ > 1 and found.rise_m > worked_at_m:
                return replace(found, rise_m=worked_at_m), trials
            if is_whole and abs(found.rise_m - worked_at_m) < _SAME_COURSE_M:
                break
            worked_at_m, is_whole = found.rise_m, True
            ways = self._flooded(worked_at_m, self._reach_deg, with_stages=True)
        return found, trials

    def make_exact(self, steps: Sequence[Step]) -> None:
        """Works again, on the solids themselves, those that are rough."""
        rough = [(step, each) for step in dict.fromkeys(steps) if (each := step.damaged) and not each.is_exact]
        floods = [replace(each.flood, running=each.running) for _, each in rough]
        likes = [each.state.sweep for _, each in rough]
        for (step, _), exact in zip(rough, flood_all(self.subject.particulars, floods, likes=likes), strict=True):
            assert step.trial is not None
            vars(step).update(vars(self._step(step.stage, step.breach, exact, step.trial.rule_sets, step.trial.case)))

    def _opened(self, log: CalculationLog) -> list[tuple[CaseToFlood, Breach]]:
        particulars, settings, condition = self.subject.particulars, self.subject.settings, self.subject.condition
        try:
            cases = cases_to_flood(particulars, settings, condition, log)
        except MissingDataError as missing:
            self._give_up(replace(_ALL_EXTENTS, source=settings.cell("damage_extents")), missing, log)
            cases = listed_cases(particulars, settings, condition)
        breachers = {
            rules: Breacher(Interior(particulars), self.loaded.sums, settings, rules, log)
            for rules in {case.rules for case in cases}
        }
        breaches = []
        for case in cases:
            try:
                found = list(breachers[case.rules].breaches(case.compartments, loses_parts=case.loses_parts))
                breaches += [(case, breach) for breach in found]
            except MissingDataError as missing:
                self._give_up(case, missing, log)
        return breaches

    def _give_up(self, case: CaseToFlood, missing: MissingDataError, log: CalculationLog) -> None:
        log.warn(f'Damage case "{case.name}" is not worked: {missing}.', case.source)
        self._unworked.append(Way(case, [Step(None, loss=loss_criterion(str(missing), case.name, is_lost=False))]))

    def _flooded(self, rise_m: float, reach_deg: float, *, with_stages: bool) -> list[Way]:
        particulars = self.subject.particulars
        label = f"Damage, {self.subject.condition or f'limiting KG at {self.intact.displacement_t:,.0f} t'}"
        floods = [Flood(breach, self.loaded, self.intact.density_t_m3, rise_m) for _, breach in self._breaches]
        courses = flood_through(particulars, floods, reach_deg, label)
        ways = [Way(case) for case, _ in self._breaches]
        # Each stage to be worked: its way, the state of the course that it leads to, its name and its rules.
        planned: list[tuple[int, int, str, list[DamageRule], Flood]] = []
        kinds = {(self.stages(rule), rule == DamageRule.SOLAS_90) for way in ways for rule in way.case.rules}
        for count, one_surface in sorted(kinds) if with_stages else ():
            judges = {
                number: rules
                for number, way in enumerate(ways)
                if (
                    rules := [
                        r for r in way.case.rules if (self.stages(r), r == DamageRule.SOLAS_90) == (count, one_surface)
                    ]
                )
            }
            found = intermediate_floods([courses[n] for n in judges], count, one_surface=one_surface) if count else []
            planned += [
                (number, place, f"stage {stage} of {count}", judges[number], flood)
                for number, course in zip(judges, found, strict=False)
                for place, stages in enumerate(course)
                for stage, flood in enumerate(stages, 1)
            ]
        staged: dict[tuple[int, int], list[Step]] = {}
        worked = flood_all(particulars, [each[-1] for each in planned], reach_deg, label=f"{label}, stages")
        for (number, place, name, rules, flood), each in zip(planned, worked, strict=True):
            name += " of the spreading" * bool(place)
            step = self._step(name, flood.breach, each, [STAGE_RULE_SETS[r] for r in rules], ways[number].case.name)
            staged.setdefault((number, place), []).append(step)
        for number, (way, course) in enumerate(zip(ways, courses, strict=True)):
            breach = floods[number].breach
            for place, each in enumerate(course):
                running = each.running if isinstance(each, Damaged) else ()
                stage = f"before flooding through {', '.join(one.name for one in running)}" if running else None
                rule_sets = [(STAGE_RULE_SETS if running else DAMAGE_RULE_SETS)[rule] for rule in way.case.rules]
                way.steps += [
                    *staged.get((number, place), ()),
                    self._step(stage, breach, each, rule_sets, way.case.name),
                ]
                breach = breach.through(running) if running else breach
        return [*self._unworked, *ways]

    def _step(
        self,
        stage: str | None,
        breach: Breach | None,
        found: Damaged | LostError,
        rule_sets: Sequence[RuleSet],
        case: str | None,
    ) -> Step:
        if isinstance(found, LostError):
            return Step(stage, breach, loss=loss_criterion(at_stage(str(found), stage), case))
        trial = Trial(
            rule_sets,
            replace(self.subject, one_compartment=found.breach.is_one_compartment, intact=self.intact),
            found.state,
            partial(self._refloated, found),
            case,
            found.rise_per_m,
            solved_at_m=found.flood.rise_m,
            is_rough=not found.is_exact,
        )
        return Step(stage, breach, found, trial)

    def _refloated(self, damaged: Damaged, rise_m: float) -> State:
        flood = replace(damaged.flood, rise_m=rise_m, running=damaged.running)
        for reach_deg in dict.fromkeys([self._reach_deg, LAST_HEEL_DEG]):
            (found,) = flood_all(self.subject.particulars, [flood], reach_deg, [damaged.state.sweep])
            if isinstance(found, LostError):
                raise found
            if (rest_deg := found.state.rest_deg) is not None and abs(rest_deg) + SPAN_DEG <= reach_deg:
                break
        assert isinstance(found, Damaged)
        return found.state


def at_stage(text: str, stage: str | None) -> str:
    return f"{text.removesuffix('.')} ({stage})." if stage else text
