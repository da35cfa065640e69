"""Regulations 7-1 and 7-2.6: the factors p, r and v, which follow from the breach alone. J is a length over Ls."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import sqrt

_J_MAX, _J_KN, _P_K, _LONGEST_M, _L_STAR_M = 10 / 33, 5 / 33, 11 / 12, 60.0, 260.0


@dataclass(frozen=True)
class Density:
    """Of the damage's length: b11·J + b12 up to Jk, and b21·J + b22 from there to Jm."""

    jm: float
    jk: float
    b11: float
    b12: float
    b21: float
    b22: float


def damage_density(length_m: float) -> Density:
    """7-1.1.1, from Ls in metres."""
    b0 = 2 * (_P_K / _J_KN - (1 - _P_K) / (_J_MAX - _J_KN))
    jm = min(_J_MAX, _LONGEST_M / min(length_m, _L_STAR_M))
    jk = jm / 2 + (1 - sqrt(1 + (1 - 2 * _P_K) * b0 * jm + b0**2 * jm**2 / 4)) / b0
    b12 = b0
    if length_m > _L_STAR_M:
        jm, jk = jm * _L_STAR_M / length_m, jk * _L_STAR_M / length_m
        b12 = 2 * (_P_K / jk - (1 - _P_K) / (jm - jk))
    b11 = 4 * (1 - _P_K) / ((jm - jk) * jk) - 2 * _P_K / jk**2
    b21 = -2 * (1 - _P_K) / (jm - jk) ** 2
    return Density(jm, jk, b11, b12, b21, -b21 * jm)


def factor_p(d: Density, j: float, terminals: int) -> float:
    """7-1.1.1: that the damage lies within a stretch J long, which touches 0, 1 or 2 terminals."""
    if j <= d.jk:
        p = j**2 * (d.b11 * j + 3 * d.b12) / 6
    else:
        jn = min(j, d.jm)
        p = -d.b11 * d.jk**3 / 3 + (d.b11 * j - d.b12) * d.jk**2 / 2 + d.b12 * j * d.jk
        p += -d.b21 * (jn**3 - d.jk**3) / 3 + (d.b21 * j - d.b22) * (jn**2 - d.jk**2) / 2 + d.b22 * j * (jn - d.jk)
    return (p, (p + j) / 2, 1.0)[terminals]


def factor_r(d: Density, j: float, terminals: int, b_over_breadth: float) -> float:
    """7-1.1.2: that such a damage goes no further in than b."""
    jb = b_over_breadth / 15
    j0, c = min(j, jb), 12 * jb * (4 - 45 * jb)
    g1 = d.b11 * jb**2 / 2 + d.b12 * jb
    g2 = -d.b11 * j0**3 / 3 + (d.b11 * j - d.b12) * j0**2 / 2 + d.b12 * j * j0
    return 1 - (1 - c) * (1 - (g2, (g2 + g1 * j) / 2, g1)[terminals] / factor_p(d, j, terminals))


def group_probability(d: Density, limits_m: Sequence[float], first: int, last: int, b_over_breadth: float) -> float:
    """7-1.1: that the damage opens exactly the zones `first` to `last`, from 0, and goes no further in than b."""

    def within(a: int, z: int) -> float:
        if a > z:
            return 0.0
        j = (limits_m[z + 1] - limits_m[a]) / (limits_m[-1] - limits_m[0])
        terminals = (a == 0) + (z + 2 == len(limits_m))
        return factor_p(d, j, terminals) * factor_r(d, j, terminals, b_over_breadth)

    return within(first, last) - within(first, last - 1) - within(first + 1, last) + within(first + 1, last - 1)


def factor_v(height_m: float, draft_m: float) -> float:
    """7-2.6.1.1: that the damage stays below a deck."""
    above_m = max(0.0, height_m - draft_m)
    return 0.8 * above_m / 7.8 if above_m <= 7.8 else min(1.0, 0.8 + 0.2 * (above_m - 7.8) / 4.7)
