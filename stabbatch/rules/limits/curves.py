"""Limiting curves: the greatest KG against displacement, and the greatest grain heeling moments."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from scipy.optimize import brentq

from stabbatch.model.condition_results import ConditionResult, Weight
from stabbatch.model.features.subdivision import NO_RULES
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.results import GrainTable, LimitCurve, LimitPoint, TrimLimits
from stabbatch.model.settings import SEA_WATER_T_M3, SETTING_LABELS, Rule, Settings
from stabbatch.model.ship import Ship
from stabbatch.model.verdict import Criterion, governing, verdict
from stabbatch.rules.assessment import intact_trial, search
from stabbatch.rules.case import Case, Subject
from stabbatch.rules.catalogue import chosen_rules, damage_rule_sets, intact_rule_sets
from stabbatch.rules.damage.cases import has_damage_cases
from stabbatch.rules.damage.trials import Damages
from stabbatch.rules.intact import grain
from stabbatch.rules.judging import criteria_of
from stabbatch.rules.limits import trims
from stabbatch.rules.rule_set import Scorecard
from stabbatch.stability.afloat.intact import intact_state
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.afloat.state import LostError, State
from stabbatch.stability.given.trim_reach import trim_text
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.spacing import round_steps

# Each of these has a table of its own.
_LEFT_OUT = (Rule.GRAIN, Rule.LIMITS)
_TYPED = ("flooding_deg", "deck_edge_deg", "windage_area_m2", "windage_lever_m")
_NEAR_M = 0.2
_Afloat = Callable[[float], tuple[Loaded, State]]  # by displacement


class Limiting:
    """The bare ship at a given trim, with G on the centreline and no free surface, under the settings on Vessel."""

    def __init__(self, particulars: Particulars, lightship: Weight | None, displacements_t: Sequence[float]) -> None:
        self._particulars = particulars
        self._lightship = lightship
        # No ship is lighter than its lightship.
        least_t, asked_t = lightship.weight_t if lightship else 0.0, particulars.vessel.report_displacements_t
        self._displacements_t = tuple(
            sorted({each_t if each_t in asked_t else max(each_t, least_t) for each_t in displacements_t})
        )
        if particulars.is_for_messages:  # nobody reads the log of the curves
            self._displacements_t = ()
        self._log = CalculationLog()
        self._settings = _worst_settings(particulars.ship)
        if len(self._displacements_t) > 1:  # these hold for one draft only
            self._settings = replace(
                self._settings, km_m=None, kb_m=None, bm_m=None, draft_m=None, block_coefficient=None
            )
        self._lacks_index = particulars.subdivision is not None and not particulars.subdivision.limit_line
        if self._lacks_index:  # the other limits are still of use
            self._settings = replace(self._settings, subdivision_rules=NO_RULES)
        self._states: dict[float, tuple[Loaded, State]] = {}

    def curve(self, summer_displacement_t: float | None, conditions: Sequence[ConditionResult]) -> LimitCurve:
        particulars, settings = self._particulars, self._settings
        curve = LimitCurve(approved=self._approved(), summer_displacement_t=summer_displacement_t)
        asked = chosen_rules(particulars, settings, None, self._log)
        curve = replace(curve, lacks_grain=Rule.GRAIN in asked or bool(_with_grain(conditions)))
        rules = tuple(rule for rule in asked if rule not in _LEFT_OUT)
        no_damage = self._why_no_damage()
        with_damage = no_damage is None
        covers = [
            rule_set.title for rule_set in intact_rule_sets(self._subject(settings, rules, self._loaded(1.0, 0.0)))
        ]
        covers += [f"{rule_set.title} (damage)" for rule_set in damage_rule_sets(settings) if with_damage]
        if not covers or not self._displacements_t:
            return curve
        remarks = ["For even keel and no list, with KG and GM corrected for free surface."]
        used = {rule for condition in conditions for rule in condition.settings.rules or ()}
        if curve.lacks_grain:
            remarks.append(
                "Grain is not in the curve, and a KG under the curve may fail with grain: "
                "use the table of allowable heeling moments as well."
            )
        if others := ", ".join(rule for rule in Rule if rule in used and rule not in (*rules, *_LEFT_OUT)):
            remarks.append(f"Asked of some conditions only, and not in the curve: {others}.")
            curve = replace(curve, lacks_rules=True)
        if with_damage:
            remarks.append("The damaged compartments are taken as empty before the damage.")
        elif intact_only := bool(has_damage_cases(particulars.ship, settings) or settings.damage_rules):
            remarks.insert(0, f"Intact only, as {no_damage}: a KG under the curve may still fail after damage.")
            curve = replace(curve, intact_only=intact_only)
        if self._lacks_index:
            remarks.insert(
                0, "The subdivision index does not pass, and is not in the curve: no KG is shown to meet it."
            )
            curve = replace(curve, intact_only=True)
        if curve.approved:
            remarks.append("The ship's approved limits bind as well, and are not in the curve itself.")
        points = tuple(self._point(each_t, self._afloat, rules, with_damage) for each_t in self._displacements_t)
        if len(trims_m := self._trims_m(conditions, remarks, with_damage)) > 1:
            by_trim = tuple(
                TrimLimits(trim_m, tuple(self._trimmed_point(each, trim_m, rules, with_damage) for each in points))
                for trim_m in trims_m
            )
            curve = replace(curve, by_trim=by_trim, envelope=trims.envelope(by_trim))
        typed = [SETTING_LABELS[name] for name in _TYPED if getattr(settings, name) is not None]
        remarks += [f"At every displacement, the worst that is typed: {', '.join(typed)}."] if typed else []
        idle = {line.sentence for line in self._log.coverage if line.standing == "not_used"}
        remarks += [text for text in self._log.caveats if text not in idle]
        return replace(curve, points=points, covers=tuple(covers), remarks=tuple(remarks))

    def _why_no_damage(self) -> str | None:
        particulars = self._particulars
        reasons = {
            "there are no damage cases": not has_damage_cases(particulars.ship, self._settings),
            "no Damage rules are given": not self._settings.damage_rules,
            "damage needs the hull": particulars.hull is None or not particulars.hull.has_deck,
            "Damage in limits is no": not particulars.vessel.damage_in_limits,
        }
        return next((text for text, holds in reasons.items() if holds), None)

    def _trims_m(self, conditions: Sequence[ConditionResult], remarks: list[str], with_damage: bool) -> list[float]:
        """Even keel, and those of the others that the levers can tell from it."""
        wanted_m = trims.wanted_trims_m(self._particulars, conditions)
        if wanted_m and with_damage and not self._particulars.vessel.report_trims_m:
            # Each trim floods every case again at every displacement, which nobody should wait for unasked.
            listed = " and ".join(map(trim_text, wanted_m))
            remarks.append(
                f"The curve holds for even keel only, and the conditions trim up to {listed}, where the limit may be "
                "lower. For curves at those trims, type them as Report trims on Vessel."
            )
            return [0.0]
        try:
            least_m, most_m = trims.tabulated_trims_m(self._particulars, self._settings)
        except InputError:
            return [0.0]
        if beyond := ", ".join(trim_text(each_m) for each_m in wanted_m if not least_m <= each_m <= most_m):
            remarks.append(f"The ship's tables give no curve for {beyond}.")
        return sorted({0.0, *(min(max(each_m, least_m), most_m) for each_m in wanted_m)})

    def grain_table(self, conditions: Sequence[ConditionResult]) -> GrainTable | None:
        """Around the KGs of the grain conditions, up to where GM falls short."""
        carrying = _with_grain(conditions)
        if not carrying and Rule.GRAIN not in (self._settings.rules or ()):
            return None
        states = {}
        for displacement_t in self._displacements_t:
            with suppress(InputError, LostError):
                states[displacement_t] = self._afloat(displacement_t)
        kms_m = [state.flotation.km_m for _, state in states.values() if state.flotation.km_m and state.curve]
        if not kms_m:
            return None
        kgs_m = [each.loading.kg_fluid_m for each in carrying if each.loading] or [min(kms_m)]
        columns = round_steps(min(0.95 * min(kgs_m), 0.75 * min(kms_m)), max(1.03 * max(kgs_m), min(kms_m) - 0.3), 14)
        settings = self._settings
        moments = tuple(
            tuple(
                _allowable_tm(self._subject(settings, (Rule.GRAIN,), loaded), state.moved(kg_m - state.kg_m))
                for kg_m in columns
            )
            for loaded, state in states.values()
        )
        return GrainTable(tuple(states), tuple(columns), moments)

    def _subject(self, settings: Settings, rules: tuple[Rule, ...], loaded: Loaded) -> Subject:
        return Subject(self._particulars, settings, rules, loaded.sums, None)

    @staticmethod
    def _loaded(displacement_t: float, kg_m: float, lcg_m: float | None = None) -> Loaded:
        return Loaded(moment_sums([Weight("Ship", displacement_t, kg_m, lcg_m, 0.0)], NOWHERE))

    def _afloat(self, displacement_t: float) -> tuple[Loaded, State]:
        """G starts near the limit, since its height has a small effect on the trim at large heel."""
        if displacement_t not in self._states:
            hull = self._particulars.hull
            loaded = self._loaded(displacement_t, 0.65 * hull.depth_m if hull else 0.0)
            state = intact_state(self._particulars, loaded, self._settings, self._log)
            if hull is None:
                rise_m = 0.85 * (state.flotation.km_m or 0.0)
                loaded, state = loaded.raised(rise_m), state.moved(rise_m)
            self._states[displacement_t] = loaded, state
        return self._states[displacement_t]

    def _trimmed(self, trim_m: float, kg_m: float | None, displacement_t: float) -> tuple[Loaded, State]:
        kg_m = kg_m or self._afloat(displacement_t)[1].kg_m
        lcg_m = trims.lcg_for_m(self._particulars, self._settings, displacement_t, kg_m, trim_m)
        loaded = self._loaded(displacement_t, kg_m, lcg_m)
        return loaded, intact_state(self._particulars, loaded, self._settings, CalculationLog())

    def _trimmed_point(
        self, level: LimitPoint, trim_m: float, rules: tuple[Rule, ...], with_damage: bool
    ) -> LimitPoint:
        """The search holds LCG, with which the trim drifts as G rises; so it starts again if it ends far off."""
        point = level
        for _ in range(2 if trim_m else 0):
            start_m = point.max_kg_m
            point = self._point(level.displacement_t, partial(self._trimmed, trim_m, start_m), rules, with_damage)
            if point.max_kg_m is None or abs(point.max_kg_m - (start_m or 0.0)) < _NEAR_M:
                break
        return point

    def _point(self, displacement_t: float, afloat: _Afloat, rules: tuple[Rule, ...], with_damage: bool) -> LimitPoint:
        try:
            loaded, state = afloat(displacement_t)
            subject = self._subject(self._settings, rules, loaded)
            damages = Damages(subject, state, loaded, CalculationLog(), for_search=True) if with_damage else None
        except (InputError, LostError, MissingDataError) as error:
            return LimitPoint(displacement_t, governing_title=str(error))
        found, _ = search(state, intact_trial(subject, state, loaded), damages)
        point = LimitPoint(displacement_t, state.flotation.draft_mid_m)
        if (cause := found.governing) is None:
            return point
        title = cause.full_title
        if found.rise_m is None:
            why = f"Not evaluated: {cause.reason}" if cause.status == "not_evaluated" else f"No KG passes: {title}"
            return replace(point, governing=cause.id, governing_title=why)
        point = replace(point, max_kg_m=state.kg_m + found.rise_m, governing=cause.id, governing_title=title)
        return self._completed(point, state.flotation.km_m)

    def _completed(self, point: LimitPoint, km_m: float | None) -> LimitPoint:
        """Each of the three forms of a limit, from whichever are there."""
        light_tm = self._lightship.vertical_moment_tm if self._lightship else None
        kgs_m = [point.max_kg_m]
        if km_m is not None and point.min_gm_m is not None:
            kgs_m.append(km_m - point.min_gm_m)
        if light_tm is not None and point.max_deadweight_moment_tm is not None:
            kgs_m.append((point.max_deadweight_moment_tm + light_tm) / point.displacement_t)
        if (kg_m := min((kg_m for kg_m in kgs_m if kg_m is not None), default=None)) is None:
            return point
        return replace(
            point,
            max_kg_m=kg_m,
            min_gm_m=point.min_gm_m if km_m is None else km_m - kg_m,
            max_deadweight_moment_tm=point.max_deadweight_moment_tm
            if light_tm is None
            else kg_m * point.displacement_t - light_tm,
        )

    def _approved(self) -> tuple[LimitPoint, ...]:
        """The rows of the ship's limit table nearest to even keel."""
        particulars, rows = self._particulars, self._particulars.ship.limits
        trim_m = min((row.trim_m for row in rows), key=abs, default=0.0)
        points = []
        for row in (row for row in rows if row.trim_m == trim_m):
            km_m, draft_m = particulars.ship.settings.km_m, row.draft_m
            try:
                table_t = row.displacement_t or particulars.displacement_t(row.draft_m or 0.0, trim_m)
            except MissingDataError:
                continue
            with suppress(MissingDataError, InputError):
                draft_m = draft_m or particulars.draft_m(table_t, trim_m)
                if particulars.hydrostatics:
                    km_m = particulars.hydrostatics.row_at(table_t, trim_m).km_m
                elif particulars.hull:
                    km_m = particulars.hull.hydrostatics(draft_m, trim_m).km_m
            point = LimitPoint(
                table_t, draft_m, row.max_kg_m, row.min_gm_m, row.max_deadweight_moment_tm, "limits", "Approved table"
            )
            points.append(self._completed(point, km_m))
        return tuple(sorted(points, key=lambda point: point.displacement_t))


def _worst_settings(ship: Ship) -> Settings:
    """Those on Vessel, with the least angles, the greatest windage and every damage rule that any condition has."""
    every = [ship.settings, *(ship.settings.overridden_by(condition.settings) for condition in ship.conditions)]
    windiest = max(every, key=lambda each: (each.windage_area_m2 or 0.0) * (each.windage_lever_m or 0.0))
    return replace(
        ship.settings,
        flooding_deg=min((each.flooding_deg for each in every if each.flooding_deg is not None), default=None),
        deck_edge_deg=min((each.deck_edge_deg for each in every if each.deck_edge_deg is not None), default=None),
        damage_rules=tuple(dict.fromkeys(rule for each in every for rule in each.damage_rules or ())),
        damage_extents=tuple(dict.fromkeys(extents for each in every for extents in each.damage_extents or ())),
        windage_area_m2=windiest.windage_area_m2,
        windage_lever_m=windiest.windage_lever_m,
    )


def _with_grain(conditions: Sequence[ConditionResult]) -> list[ConditionResult]:
    return [each for each in conditions if any(rule.key == grain.RULE_SET.key for rule in each.rules)]


def _allowable_tm(subject: Subject, state: State) -> float | None:
    def apply(moment_tm: float, case: Case, card: Scorecard) -> None:
        card.judge(grain.GM, lambda: case.gm_m)
        grain.judge_shift(case, card, moment_tm)

    def criteria(moment_tm: float) -> list[Criterion]:
        return criteria_of([replace(grain.RULE_SET, apply=partial(apply, moment_tm))], subject, state)

    passing = [0.0]

    def score(moment_tm: float) -> float:
        worst = governing(each for each in criteria(moment_tm) if each.id != grain.GM.id)
        if worst is not None and worst.status == "pass":
            passing.append(moment_tm)
            return max(worst.margin_ratio or 0.0, 1e-12)
        return min(-1e-12, (worst and worst.margin_ratio) or -1.0)

    if (status := verdict(criteria(0.0))) != "pass" or state.curve is None:
        return 0.0 if status == "fail" else None
    # No arm above the highest GZ is ever met.
    brentq(score, 0.0, 2 * state.curve.levers_m.max() * state.displacement_t, xtol=1e-6 * state.displacement_t)
    return max(passing)


def summer_displacement_t(particulars: Particulars) -> float | None:
    vessel = particulars.vessel
    if vessel.summer_displacement_t is None and vessel.summer_draft_m is not None:
        with suppress(MissingDataError):
            return particulars.displacement_t(vessel.summer_draft_m) * SEA_WATER_T_M3 / particulars.table_density_t_m3
    return vessel.summer_displacement_t
