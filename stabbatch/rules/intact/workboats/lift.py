"""A lift, as the loads and settings of a condition describe it."""

from dataclasses import dataclass
from math import isclose

from stabbatch.model.arrangement import Space
from stabbatch.model.condition_results import Loading, Weight
from stabbatch.model.messages import MissingDataError
from stabbatch.model.verdict import Side
from stabbatch.rules.case import Case
from stabbatch.stability.afloat.state import WAYS, State

_SAME_WEIGHT, _SAME_MOMENT, _SAME_PLACE_M = 0.005, 0.02, 0.01
_STOWED_WITHIN_M = 3.0  # of the deck: a centre so low is more likely cargo, or the hook itself, than a boom head


def hook_row(loading: Loading, weight_t: float, outreach_m: float) -> Weight:
    """The highest row of the lifted weight."""
    hung = [
        each
        for each in loading.weights
        if isclose(each.weight_t, weight_t, rel_tol=_SAME_WEIGHT) and not (each.compartment or each.is_lightship)
    ]
    if not hung:
        raise MissingDataError(
            f"the Lift weight of {weight_t:g} t is not among the loads: add it at the boom head's height"
        )
    hook = max(hung, key=lambda weight: weight.vcg_m)
    if abs(hook.tcg_m) > outreach_m + _SAME_PLACE_M:
        raise MissingDataError(
            f'"{hook.name}" hangs further out than the Lift outreach: type {abs(hook.tcg_m):g} m there'
        )
    return hook


@dataclass(frozen=True)
class Lift:
    """To one side. Moments are positive towards that side."""

    case: Case
    side: Side
    hook: Weight  # at the boom head
    outreach_m: float
    other_moment_tm: float  # of all else on board: counter-ballast, the crane itself, any list
    has_counter_ballast: bool

    @property
    def moment_tm(self) -> float:
        return self.hook.weight_t * self.outreach_m + self.other_moment_tm

    @property
    def is_as_loaded(self) -> bool:
        """Whether the loads' own TCGs give the whole heeling moment."""
        loaded_tm = WAYS[self.side] * self.case.state.tcg_m * self.case.displacement_t
        return abs(loaded_tm - self.moment_tm) <= _SAME_PLACE_M * self.hook.weight_t + 1e-9

    def heeling(self, moment_tm: float, state: State | None = None) -> Case:
        """With G where it gives this moment, heeling the way of the moment; with none, the way of the whole lift."""
        state, way = state or self.case.state, WAYS[self.side]
        state = state.moved(to_starboard_m=way * moment_tm / state.displacement_t - state.tcg_m)
        return self.case.towards(self.side if (moment_tm or self.moment_tm) >= 0 else opposite(self.side), state)


def opposite(side: Side) -> Side:
    return "port" if side == "starboard" else "starboard"


def lifts(case: Case) -> list[Lift]:
    """To the side of the hook's TCG, or with none to each side."""
    weight_t, outreach_m = case.setting("lift_weight_t"), case.setting("lift_outreach_m")
    if case.subject.condition is None:
        # The limiting curves know no boom head. A load that leaves from G itself leaves the ship no stiffer.
        hook = Weight("Load", weight_t, case.state.kg_m, None, 0.0)
    else:
        hook = hook_row(case.subject.loading, weight_t, outreach_m)
        _prove_boom_head(case, hook)
    return [_lift(case, side, hook, outreach_m) for side, way in WAYS.items() if way * hook.tcg_m >= 0]


def _prove_boom_head(case: Case, hook: Weight) -> None:
    """A hanging load acts at its point of suspension, however low it hangs."""
    if (typed_m := case.settings.boom_head_z_m) is not None:
        if hook.vcg_m < typed_m - _SAME_PLACE_M:
            raise MissingDataError(f'"{hook.name}" is below the Boom head height: type {typed_m:g} m as its VCG')
        if typed_m > case.draft_m:
            return
    if hook.vcg_m < (case.particulars.vessel.depth_m or case.subject.loading.kg_m) + _STOWED_WITHIN_M:
        raise MissingDataError(
            f'"{hook.name}" has the Lift weight, but is too low to hang from a crane: type the boom head\'s height'
            " above base as the VCG of the load. If it really is so low, type it as the Boom head height too"
        )


def _lift(case: Case, side: Side, hook: Weight, outreach_m: float) -> Lift:
    way, loading, tanks = WAYS[side], case.subject.loading, case.particulars.tanks
    other_tm = way * (loading.transverse_moment_tm - hook.transverse_moment_tm)
    # The crane's own shift may outweigh the ballast in the sum.
    ballast_tm = way * sum(
        each.transverse_moment_tm
        for each in loading.weights
        if each.compartment and tanks[each.compartment].given.space == Space.BALLAST
    )
    typed_tm = case.settings.counter_ballast_tm
    if typed_tm and not isclose(-other_tm, typed_tm, rel_tol=_SAME_MOMENT):
        # A row with that very moment is the ballast itself, unless it is one of a pair.
        rows_tm = [way * each.transverse_moment_tm for each in loading.weights if each is not hook]
        alike_tm = sum(each for each in rows_tm if isclose(abs(each), typed_tm, rel_tol=_SAME_MOMENT))
        if (against_tm := -min(other_tm, ballast_tm, alike_tm)) > _SAME_MOMENT * typed_tm:
            raise MissingDataError(
                f"loads already act against the lift with {against_tm:.4g} t·m, which the Counter-ballast moment"
                " may count twice: give the ballast its TCG on Loads, and clear that setting"
            )
        other_tm -= typed_tm
    is_countered = bool(typed_tm) or min(other_tm, ballast_tm) < -_SAME_PLACE_M * hook.weight_t
    return Lift(case, side, hook, outreach_m, other_tm, is_countered)
