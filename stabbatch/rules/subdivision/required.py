"""Regulations 6 and 7.1: the required index, and how the three drafts make up the attained one."""

from math import log

from stabbatch.model.features.subdivision import DraftName

DRAFT_WEIGHTS: dict[DraftName, float] = {"deepest": 0.4, "partial": 0.4, "light": 0.2}  # 7.1
# 6.1: the share of R that each partial index must reach.
CARGO_SHARE, PASSENGER_SHARE = 0.5, 0.9
LEAST_CARGO_LENGTH_M = 80.0


def cargo_required_index(length_m: float) -> float:
    """6.2.1 and 6.2.2, from Ls in metres."""
    r0 = 1 - 128 / (length_m + 152)
    return r0 if length_m > 100 else 1 - 1 / (1 + length_m / 100 * r0 / (1 - r0))


def passenger_required_index(persons: float) -> float:
    """6.2.3, from all persons on board."""
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)


def partial_draft_m(light_m: float, deepest_m: float) -> float:
    """2.12."""
    return light_m + 0.6 * (deepest_m - light_m)
