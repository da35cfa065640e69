"""The damages of one draft flooded, each distinct flooding once, and their s at any KG."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import isnan

import numpy as np

from stabbatch.model.arrangement import TANKS, Space
from stabbatch.model.features.subdivision import PASSENGER_RULES, IndexDamage
from stabbatch.model.progress import report_progress
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.rules.subdivision import survival
from stabbatch.rules.subdivision.damages import Damage, Opened
from stabbatch.rules.subdivision.drafts import Initial
from stabbatch.stability.afloat.state import LostError
from stabbatch.stability.damage.breach import Interior, OpenSpace, dry_mixes
from stabbatch.stability.damage.flooding import Damaged, Flood, flood_all
from stabbatch.stability.damage.stages import flood_through, intermediate_floods
from stabbatch.stability.subdivision import Array, Indices, Mask
from stabbatch.stability.subdivision.residuals import REACH_DEG, Residuals, read_off, step_at, tabulated

_USUAL_STAGES = 5
_AT_ONCE = 400

Flooding = tuple[Opened, tuple[str, ...]]  # with the tanks that are taken at a permeability of 0


class Spaces:
    """The compartments that a damage can open, and how the ship's settings have them flooded."""

    def __init__(self, interior: Interior, names: Sequence[str]) -> None:
        self.interior, self._names = interior, names
        tanks, settings = interior.particulars.tanks, interior.particulars.ship.settings
        self.is_passenger = settings.subdivision_rules == PASSENGER_RULES
        given = [tanks[name].given for name in names]
        self.either_way = {e.name for e in given if e.space in TANKS - {Space.CARGO_TANK} and e.permeability is None}
        self.tries_dry = settings.damaged_tanks != "flooded"
        asked = settings.intermediate_stages
        self.stages = _USUAL_STAGES if asked is None else round(asked)
        # A cargo ship has stages only where the flooding spreads, unless they are asked for.
        self.stages_always = self.is_passenger or asked is not None

    def named(self, opened: Opened) -> list[str]:
        return [self._names[place] for place, bit in enumerate(reversed(f"{opened.compartments:b}")) if bit == "1"]

    def floodings(self, opened: Opened) -> list[Flooding]:
        """The one with every tank flooded comes first."""
        tanks = [name for name in self.named(opened) if name in self.either_way] if self.tries_dry else []
        return [(opened, dry) for dry in dry_mixes(tanks)]


@dataclass(frozen=True, slots=True)
class _Outcome:
    """Of one flooding, at the stage and to the side that set its s."""

    s: float
    flooded: tuple[str, ...]
    cause: str
    stage: str | None = None
    figures: tuple[float | None, float | None, float | None] = (None, None, None)  # heel, range and greatest GZ


@dataclass(frozen=True)
class _Curves:
    """A batch of residual curves. Several may belong to one flooding."""

    owners: Indices
    tables: Array
    is_stage: Mask
    targets: Array  # TGZmax and TRange


class Flooded:
    """`exact`: on the solids themselves, and not on lightened ones."""

    def __init__(self, spaces: Spaces, initial: Initial, damages: Sequence[Damage], *, exact: bool) -> None:
        self._spaces, self._initial, self.damages, self._exact = spaces, initial, damages, exact
        self._heels_deg = survival.PASSENGER_HEELS_DEG if spaces.is_passenger else survival.CARGO_HEELS_DEG
        self._open = cache(self._open_space)
        self._numbers: dict[Flooding, int] = {}
        self._outcomes: list[_Outcome] = []
        self._lost: set[int] = set()
        self._batches: list[_Curves] = []
        self.count = 0  # stages included
        wholes: list[Flooding] = [(next(iter(each.extents)), ()) for each in damages]
        self._flood(wholes, "whole damages")
        # Where the whole damage sinks the ship, no lesser one can be worse at any KG.
        ways = cache(spaces.floodings)
        self._tried = [
            [whole] if self._numbers[whole] in self._lost else [way for each in damage.extents for way in ways(each)]
            for damage, whole in zip(damages, wholes, strict=True)
        ]
        self._flood((way for tried in self._tried for way in tried), "lesser extents")
        self._places = np.array([self._numbers[way] for tried in self._tried for way in tried])
        self._starts = np.cumsum([0, *map(len, self._tried[:-1])])
        self._shares = np.array([each.p_r * each.v / 2 for each in damages])

    def index(self, rise_m: float) -> float:
        """The partial index, as the mean of the two sides, with G raised."""
        s = np.ones(len(self._outcomes))
        s[list(self._lost)] = 0.0
        for curves in self._batches:
            np.minimum.at(s, curves.owners, self._s(curves, read_off(curves.tables, rise_m)))
        return float(self._shares @ np.minimum.reduceat(s[self._places], self._starts))

    def listed(self) -> Iterator[IndexDamage]:
        for damage, tried in zip(self.damages, self._tried, strict=True):
            way = min(tried, key=lambda way: self._outcomes[self._numbers[way]].s)
            worst = self._outcomes[self._numbers[way]]
            yield IndexDamage(
                *(damage.group.name, damage.side, damage.b_m, damage.top_m, damage.p_r, damage.v, worst.s),
                *(damage.extents[way[0]], worst.flooded, worst.cause, worst.stage, *worst.figures),
            )

    def _open_space(self, name: str) -> OpenSpace:
        given = self._spaces.interior.particulars.tanks[name].given
        usual = survival.permeability(given.space, self._initial.name)
        return self._spaces.interior.open_space(name, usual if given.permeability is None else given.permeability)

    def _flood(self, floodings: Iterable[Flooding], what: str) -> None:
        spaces, floods = self._spaces, {}
        for opened, dry in dict.fromkeys(each for each in floodings if each not in self._numbers):
            breach = spaces.interior.breach((self._open(n) for n in spaces.named(opened) if n not in dry), self._open)
            breach = replace(breach, dry_tanks=dry, lost_parts=opened.parts)
            floods[opened, dry] = Flood(breach, self._initial.loaded, SEA_WATER_T_M3)
        # Mirror images lie at one place along the ship, and are worked once if they come into one batch.
        order = sorted(floods, key=lambda each: floods[each].breach.span_m)
        at_once = max(2, _AT_ONCE // (1 + spaces.stages * spaces.stages_always))
        for start in range(0, len(order), at_once):
            report_progress(f"Subdivision index, {self._initial.name} draft, {what}: {start:,} of {len(order):,}")
            batch = order[start : start + at_once]
            self._numbers.update((each, number) for number, each in enumerate(batch, len(self._outcomes)))
            self._keep(self._states([floods[each] for each in batch]))

    def _states(self, floods: list[Flood]) -> list[list[tuple[str | None, Damaged | LostError]]]:
        """For each flooding its final state and then its stages, by name. Its outcome is begun, with what it floods."""
        spaces, particulars = self._spaces, self._spaces.interior.particulars
        courses = flood_through(particulars, floods, REACH_DEG, exact=self._exact)
        found: list[list[tuple[str | None, Damaged | LostError]]] = []
        for flood, course in zip(floods, courses, strict=True):
            found.append([(None, course[-1])])
            breach = flood.breach
            for each in course[:-1]:
                assert isinstance(each, Damaged)
                found[-1].append((f"before flooding through {', '.join(one.name for one in each.running)}", each))
                breach = breach.through(each.running)
            self._outcomes.append(_Outcome(2.0, tuple(space.tank.name for space in breach.spaces), ""))
        staged = [
            number
            for number, course in enumerate(courses)
            if spaces.stages and isinstance(last := course[-1], Damaged) and last.breach.spaces
            if spaces.stages_always or len(course) > 1
        ]
        steps = intermediate_floods([courses[n] for n in staged], spaces.stages, one_surface=True) if staged else []
        planned = [
            (number, f"stage {stage} of {spaces.stages}{' of the spreading' * bool(place)}", flood)
            for number, course in zip(staged, steps, strict=True)
            for place, stages in enumerate(course)
            for stage, flood in enumerate(stages, 1)
        ]
        likes = [None] * len(planned) if self._exact else None
        worked = flood_all(particulars, [flood for _, _, flood in planned], REACH_DEG, likes)
        for (number, name, _), each in zip(planned, worked, strict=True):
            found[number].append((name, each))
        self.count += sum(map(len, found))
        return found

    def _keep(self, found: list[list[tuple[str | None, Damaged | LostError]]]) -> None:
        rows = []
        for number, states in enumerate(found, len(self._outcomes) - len(found)):
            for stage, each in states:
                if isinstance(each, Damaged):
                    rows += [(number, stage, each, *table) for table in tabulated(each.state)]
                elif number not in self._lost:
                    self._lost.add(number)
                    cause = "sinks" if "sinks" in str(each) else "plunges"
                    self._outcomes[number] = replace(self._outcomes[number], s=0.0, cause=cause, stage=stage)
        if not rows:
            return
        owners, stages, damaged, tables, lowest = zip(*rows, strict=True)
        is_stage = np.array([stage is not None for stage in stages])
        curves = _Curves(np.array(owners), np.array(tables), is_stage, np.array([self._targets(e) for e in damaged]))
        self._batches.append(curves)
        residuals = read_off(curves.tables, 0.0)
        for row, (number, s) in enumerate(zip(owners, self._s(curves, residuals).tolist(), strict=True)):
            if s < (before := self._outcomes[number]).s:
                heel_deg, range_deg, gz_max_m = (
                    float(each[row]) for each in (residuals.heel_deg, residuals.range_deg, residuals.gz_max_m)
                )
                cause = self._cause(curves, residuals, row, damaged[row], lowest[row]) if s < 1 else ""
                figures = (None, None, None) if isnan(heel_deg) else (heel_deg, range_deg, gz_max_m)
                self._outcomes[number] = _Outcome(s, before.flooded, cause, stages[row], figures)

    def _targets(self, damaged: Damaged) -> tuple[float, float]:
        is_ro_ro = self._spaces.is_passenger and any(e.tank.given.space == Space.RO_RO for e in damaged.breach.spaces)
        return survival.RO_RO_TARGETS if is_ro_ro else survival.TARGETS

    def _s(self, curves: _Curves, found: Residuals) -> Array:
        """7-2.1 and 7-2.5.2. On a cargo ship a weathertight opening may be under water before the final stage."""
        heel_deg, initial = np.nan_to_num(found.heel_deg, nan=REACH_DEG), self._initial
        k = survival.factor_k(heel_deg, *self._heels_deg)
        final = survival.s_final(k, found.gz_max_m, found.range_deg, *curves.targets.T)
        if initial.heeling_moment_tm:
            final *= survival.s_moment(found.gz_max_m, initial.loaded.sums.displacement_t, initial.heeling_moment_tm)
        stage = survival.s_intermediate(found.gz_max_m, found.range_deg, heel_deg, self._heels_deg[1])
        is_flooding = found.is_any_wet & (self._spaces.is_passenger | ~curves.is_stage)
        return np.where(is_flooding, 0.0, np.where(curves.is_stage, stage, final))

    def _cause(self, curves: _Curves, found: Residuals, row: int, damaged: Damaged, lowest: Indices) -> str:
        """What takes most from s."""
        heel_deg, gz_max_m, range_deg = found.heel_deg[row], found.gz_max_m[row], found.range_deg[row]
        openings, is_stage, initial = damaged.state.openings, curves.is_stage[row], self._initial
        if isnan(heel_deg):
            return "capsizes"
        if heel_deg >= self._heels_deg[1]:
            return "heel at rest"
        if found.is_open_wet[row] or (found.is_any_wet[row] and (self._spaces.is_passenger or not is_stage)):
            return f"{openings[lowest[int(not found.is_open_wet[row]), step_at(heel_deg)]].name} under water at rest"
        short = "too little GZ or range"
        if found.ends_at_opening[row]:
            short = f"{openings[lowest[0, step_at(heel_deg + range_deg)]].name} ends the range"
        if is_stage:
            return short
        factors = {
            short: survival.s_final(np.ones(()), gz_max_m, range_deg, *curves.targets[row]),
            "heel at rest": survival.factor_k(heel_deg, *self._heels_deg),
        }
        if moment_tm := initial.heeling_moment_tm:
            factors["heeling moment"] = survival.s_moment(gz_max_m, initial.loaded.sums.displacement_t, moment_tm)
        return min(factors, key=lambda cause: float(factors[cause]))
