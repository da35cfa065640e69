"""A condition's ballast tanks, what can be done with them, and the condition once it is done."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from stabbatch.model.arrangement import Space
from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.loading import Condition, Load
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.settings import Settings
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.contents import FULL, contents
from stabbatch.stability.tanks.greatest import at_greatest

_WATER_T_M3 = (0.99, 1.04)
_SLACK_PERCENTS = range(10, 100, 10)
# Of the ship's length: centres this near are at one place.
_ABREAST, _ON_CENTRELINE = 0.015, 1e-4


@dataclass(frozen=True, eq=False)
class BallastTank:
    tank: Tank
    settings: Settings
    row: Load | None  # that loads it
    present: Weight | None

    def load(self, fill: float) -> Load:
        """A centre or moment typed for the present level is dropped with it."""
        row = self.row or Load(self.tank.name)
        kept = {name: getattr(row, name) for name in ("density_t_m3", "group", "x_aft_m", "x_fwd_m")}
        return Load(row.name, compartment=self.tank.name, fill=fill, **kept)

    def weighed(self, fill: float) -> Weight:
        return at_greatest(contents(self.load(fill), self.tank, CalculationLog()), self.tank, self.settings)

    @cached_property
    def full(self) -> Weight:
        return self.weighed(1.0)

    @cached_property
    def half(self) -> Weight:
        return self.weighed(0.5)

    @property
    def present_fill(self) -> float:
        if self.present is None:
            return 0.0
        return self.present.weight_t / self.full.weight_t if self.present.fill is None else self.present.fill

    def roughly(self, fill: float) -> Weight:
        """Exact when full or empty. In between it is enough to rank by."""
        if fill in (0, 1):
            return replace(self.full, weight_t=fill * self.full.weight_t)
        vcg_m = self.half.vcg_m + (2 * fill - 1) * (self.full.vcg_m - self.half.vcg_m)
        return replace(self.half, weight_t=fill * self.full.weight_t, vcg_m=vcg_m)


@dataclass(frozen=True, eq=False)
class Move:
    """One tank, or both of a pair, brought to one filling."""

    tanks: tuple[BallastTank, ...]
    fill_percent: float

    @property
    def is_slack(self) -> bool:
        return 0 < self.fill_percent < 100

    @cached_property
    def weights(self) -> list[tuple[BallastTank, Weight]]:
        """What goes on, and with a minus sign what comes off."""
        on = [(each, each.roughly(self.fill_percent / 100)) for each in self.tanks]
        off = [(each, old) for each in self.tanks if (old := each.present)]
        return on + [(each, replace(old, weight_t=-old.weight_t, fsm_tm=-old.fsm_tm)) for each, old in off]

    @property
    def water_t(self) -> float:
        """To be pumped, in or out."""
        return sum(abs(self.fill_percent / 100 - each.present_fill) * each.full.weight_t for each in self.tanks)


def ballast_tanks(
    tanks: Iterable[Tank], condition: Condition, loading: Loading, settings: Settings, length_m: float
) -> tuple[list[BallastTank], dict[str, str]]:
    """Those that may be changed; and by name, why each of the others is left alone."""
    usable, left = [], {}
    for tank in tanks:
        try:
            usable.append(_as_loaded(tank, condition, loading, settings))
        except (InputError, MissingDataError) as error:
            left[tank.name] = str(error) if isinstance(error, MissingDataError) else "its contents cannot be worked"
    placed = [each.row for each in usable]
    loose = [load for load in condition.loads if not (load.compartment or load.is_lightship or load in placed)]
    for load in loose:
        holders = [each for each in usable if _may_lie_in(load, each, usable, length_m)]
        for each in holders or _may_share(load, usable):
            if not each.row:
                left.setdefault(each.tank.name, f'"{load.name}" may be in it')
    return [each for each in usable if each.tank.name not in left], left


def _as_loaded(tank: Tank, condition: Condition, loading: Loading, settings: Settings) -> BallastTank:
    def is_in(each: Load | Weight) -> bool:
        return each.compartment == tank.name if each.compartment else _key(each.name) == _key(tank.name)

    rows, weights = list(filter(is_in, condition.loads)), list(filter(is_in, loading.weights))
    if len(weights) > 1 or any(each.weight_t < 0 for each in weights):
        raise MissingDataError("its contents are not on one row")
    found = BallastTank(tank, settings, next(iter(rows), None), next(iter(weights), None))
    density = found.full.density_t_m3
    is_dry = found.row is not None and found.row.stowage_factor_m3_t is not None
    if is_dry or density is None or not _WATER_T_M3[0] <= density <= _WATER_T_M3[1]:
        raise MissingDataError("it holds something other than water")
    if found.full.lcg_m is None and loading.lcg_m is not None:
        raise MissingDataError("it has no LCG")
    return found


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


def _may_lie_in(load: Load, one: BallastTank, every: Sequence[BallastTank], length_m: float) -> bool:
    """Whether a load that is typed by weight and centre could be the water in a tank, or in it and its twin."""
    full, near_m = one.full, _ABREAST * length_m
    if not load.weight_t or load.weight_t < 0 or load.vcg_m is None:
        return False
    if load.lcg_m is None or full.lcg_m is None:
        return _key(one.tank.name).rstrip("ps") in _key(load.name)
    abreast_t = sum(each.full.weight_t for each in every if abs((each.full.lcg_m or 0.0) - full.lcg_m) < near_m)
    is_low_enough = load.vcg_m <= full.vcg_m + near_m / 5
    return abs(load.lcg_m - full.lcg_m) < near_m and is_low_enough and load.weight_t <= 1.05 * abreast_t


def is_called_ballast(load: Load) -> bool:
    return "ballast" in f"{load.name} {load.group}".casefold()


def _may_share(load: Load, every: Sequence[BallastTank]) -> list[BallastTank]:
    """Ballast on one row, at no tank's place, may be the sum of several: any that it could fill may be full."""
    unloaded = [each for each in every if not each.row]
    weight_t = load.weight_t or 0.0
    if not is_called_ballast(load) or weight_t > 1.05 * sum(each.full.weight_t for each in unloaded):
        return []
    return [each for each in unloaded if each.full.weight_t <= 1.05 * weight_t]


def moves(tanks: Sequence[BallastTank], loading: Loading, length_m: float, *, slack: bool) -> list[Move]:
    """To full and empty, or with `slack` to the levels between. One of a pair moves alone only against a list."""
    found = []
    is_listed = abs(loading.tcg_m) > _ON_CENTRELINE * length_m
    for group in _pairs(tanks, length_m):
        for percent in _SLACK_PERCENTS if slack else (100, 0):
            changed = [each for each in group if _is_a_change(each, percent)]
            found += [Move(tuple(changed), percent)] if changed else []
            for each in changed if is_listed and len(changed) > 1 else ():
                if (percent / 100 - each.present_fill) * each.full.tcg_m * loading.tcg_m < 0:
                    found.append(Move((each,), percent))
    return found


def _is_a_change(one: BallastTank, percent: float) -> bool:
    fill = one.present_fill
    if percent == 100:
        return fill < FULL - 1e-9 or bool(one.present and one.present.fsm_tm > one.full.fsm_tm)
    if percent == 0:
        return fill > 0
    try:
        return abs(percent / 100 - fill) > 0.01 and one.half.weight_t > 0
    except InputError:  # with no free-surface inertia it can only be full or empty
        return False


def _pairs(tanks: Sequence[BallastTank], length_m: float) -> list[list[BallastTank]]:
    def are_twins(first: Weight, second: Weight) -> bool:
        return (
            abs(first.tcg_m) > _ON_CENTRELINE * length_m
            and isclose(first.transverse_moment_tm, -second.transverse_moment_tm, rel_tol=0.1)
            and isclose(first.vcg_m, second.vcg_m, rel_tol=0.1)
            and abs((first.lcg_m or 0.0) - (second.lcg_m or 0.0)) < _ABREAST * length_m
        )

    groups: list[list[BallastTank]] = []
    for each in tanks:
        if twin := next((group for group in groups if len(group) == 1 and are_twins(group[0].full, each.full)), None):
            twin.append(each)
        else:
            groups.append([each])
    return groups


def is_ballast(tank: Tank) -> bool:
    return tank.given.space == Space.BALLAST


def with_moves(condition: Condition, plan: Iterable[Move]) -> Condition:
    """The sheet's own totals and a booklet's results are for the loading as it was typed, so they go."""
    changed = [(each, move.fill_percent / 100) for move in plan for each in move.tanks]
    kept = [load for load in condition.loads if not any(load is each.row for each, _ in changed)]
    return replace(condition, loads=(*kept, *(each.load(fill) for each, fill in changed)), stated=None, tallies=())


def with_volumes_held(condition: Condition, loading: Loading, tanks: dict[str, Tank]) -> Condition:
    """A sounding that is corrected for trim would read as another volume at a new trim, but the liquid is the same."""
    volumes_m3 = {each.compartment: each.volume_m3 for each in loading.weights}

    def held(load: Load) -> Load:
        is_sounded = (load.fill, load.volume_m3) == (None, None) and (load.sounding_m, load.ullage_m) != (None, None)
        if is_sounded and load.compartment and tanks[load.compartment].knows_trim:
            return replace(load, volume_m3=volumes_m3[load.compartment], sounding_m=None, ullage_m=None)
        return load

    return replace(condition, loads=tuple(map(held, condition.loads)))
