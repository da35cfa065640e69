"""Cubics through values and their slopes, in plain floats: for one figure at a time, arrays cost several times more."""

from bisect import bisect_right
from itertools import pairwise
from math import copysign, sqrt

_ROOT_STEPS = 60

_Piece = tuple[float, float, float, float]  # the factors of 1, t, t² and t³, with t from the piece's start


class Cubics:
    """`joints` rise. Past its ends the first and last pieces run on."""

    def __init__(self, joints: list[float], values: list[float], slopes: list[float]) -> None:
        self.joints, self._values, self._slopes = joints, values, slopes

    def __call__(self, x: float) -> float:
        at = self._place(x)
        return _value(self._piece(at), float(x) - self.joints[at])

    def area(self, start: float, end: float) -> float:
        first, last = self._place(start), self._place(end)
        whole = sum(_area(self._piece(at), self.joints[at + 1] - self.joints[at]) for at in range(first, last))
        before = _area(self._piece(first), start - self.joints[first])
        return float(whole + _area(self._piece(last), end - self.joints[last]) - before)

    def turns(self) -> list[float]:
        """Where the slope is zero."""
        return [
            start + t
            for at, (start, end) in enumerate(pairwise(self.joints))
            for t in _turns(self._piece(at), end - start)
        ]

    def crossings(self) -> list[float]:
        """Where the value changes its sign."""
        found = []
        for at, (start, end) in enumerate(pairwise(self.joints)):
            first, last, reach = self._values[at], self._values[at + 1], (end - start) / 3
            # A cubic stays between its Bézier points, so few pieces need solving.
            bezier = first, first + reach * self._slopes[at], last - reach * self._slopes[at + 1], last
            if min(bezier) <= 0 <= max(bezier):
                piece = self._piece(at)
                marks = [
                    (0.0, first),
                    *((t, _value(piece, t)) for t in _turns(piece, end - start)),
                    (end - start, last),
                ]
                found += [
                    start + _root(piece, low, high, is_rising=below < 0)
                    for (low, below), (high, above) in pairwise(marks)
                    if below * above < 0
                ]
        return found

    def _place(self, x: float) -> int:
        return min(max(bisect_right(self.joints, x), 1), len(self.joints) - 1) - 1

    def _piece(self, at: int) -> _Piece:
        step, first, slope = self.joints[at + 1] - self.joints[at], self._values[at], self._slopes[at]
        secant = (self._values[at + 1] - first) / step
        twist = (slope + self._slopes[at + 1] - 2 * secant) / step
        return first, slope, (secant - slope) / step - twist, twist / step


def _value(piece: _Piece, t: float) -> float:
    return piece[0] + t * (piece[1] + t * (piece[2] + t * piece[3]))


def _area(piece: _Piece, t: float) -> float:
    return t * (piece[0] + t * (piece[1] / 2 + t * (piece[2] / 3 + t * piece[3] / 4)))


def _turns(piece: _Piece, length: float) -> list[float]:
    _, first, second, third = piece
    if (square := second * second - 3 * first * third) < 0:
        return []
    # In this form neither root loses digits where the piece is nearly a parabola.
    large = -(second + copysign(sqrt(square), second))
    roots = (top / bottom for top, bottom in ((first, large), (large, 3 * third)) if bottom)
    return sorted(t for t in roots if 0 <= t <= length)


def _root(piece: _Piece, low: float, high: float, *, is_rising: bool) -> float:
    """By Newton's method, kept within a bracket in which the piece only rises or only falls."""
    t = (low + high) / 2
    for _ in range(_ROOT_STEPS):
        value, slope = _value(piece, t), piece[1] + t * (2 * piece[2] + 3 * t * piece[3])
        low, high = (t, high) if (value < 0) == is_rising else (low, t)
        before, t = t, t - value / slope if slope else -1.0
        if not low <= t <= high:
            t = (low + high) / 2
        if abs(t - before) < 1e-13:
            break
    return t
