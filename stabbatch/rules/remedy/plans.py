"""Which set of moves to work next: a beam search over the forecast."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from stabbatch.rules.remedy.ballast import Move
from stabbatch.rules.remedy.estimate import Array, Estimate
from stabbatch.rules.remedy.forecast import Forecast

_BEAM, _MOST_MOVES = 16, 12
# A tank costs 1, and so does the water of an average tank. Beside those: the second tank of a pair, a tank left
# slack, and trim that is added, per share of the length.
_TWIN_COST, _SLACK_COST, _TRIM_COST = 0.5, 3.0, 100.0

Merit = Callable[[Array, Array], Array]  # of the logarithm of the chance, and the cost; it falls as the cost rises


@dataclass(frozen=True)
class Plan:
    moves: frozenset[Move]
    effect: Array
    cost: float
    chance: float


class Planner:
    def __init__(self, moves: Sequence[Move], estimate: Estimate) -> None:
        self._moves, self._estimate, self.effects = moves, estimate, estimate.effects(moves)
        tanks = list(dict.fromkeys(each for move in moves for each in move.tanks))
        average_t = np.mean([each.full.weight_t for each in tanks])
        self._costs = np.array(
            [
                1 + _TWIN_COST * (len(move.tanks) - 1) + _SLACK_COST * move.is_slack + move.water_t / average_t
                for move in moves
            ]
        )
        # Two moves clash if they share a tank, or if both leave theirs slack.
        uses = np.array([[*(each in move.tanks for each in tanks), move.is_slack] for move in moves], dtype=float)
        self._clashes = uses @ uses.T
        # A sum of these tells one set of moves from another, in whatever order it was put together.
        self._marks = np.random.default_rng(0).integers(2**58, size=len(moves))

    def best(self, forecast: Forecast, merit: Merit, tried: Collection[frozenset[Move]]) -> Plan | None:
        """The plan of the greatest merit that adds no list and has not been tried."""
        known = [plan for plan in tried if plan.issubset(self._moves)]
        tried_marks = [sum(self._marks[self._moves.index(move)] for move in plan) for plan in known]
        beam, best, best_merit = np.zeros((1, 0), dtype=int), None, -np.inf
        for _ in range(_MOST_MOVES):
            rows, added = np.nonzero(self._clashes[beam].sum(axis=1) == 0)
            sets = np.column_stack([beam[rows], added])
            marks, firsts = np.unique(self._marks[sets].sum(axis=1), return_index=True)
            sets = sets[firsts]
            pumping = self._costs[sets].sum(axis=1)
            is_open = merit(np.zeros(len(sets)), pumping) > best_merit
            if not is_open.any():
                break
            sets, marks = sets[is_open], marks[is_open]
            effects = self.effects[sets].sum(axis=1)
            costs = pumping[is_open] + _TRIM_COST * self._estimate.added_trim(effects)
            chances = forecast.log_chance(effects)
            merits = merit(chances, costs)
            allowed = np.where(self._estimate.adds_list(effects) | np.isin(marks, tried_marks), -np.inf, merits)
            if allowed[row := int(allowed.argmax())] > best_merit:
                moves = frozenset(self._moves[each] for each in sets[row])
                best, best_merit = Plan(moves, effects[row], costs[row], float(np.exp(chances[row]))), allowed[row]
            beam = sets[np.argsort(-merits, kind="stable")[:_BEAM]]
        return best
