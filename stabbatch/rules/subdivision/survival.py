"""Regulations 7-2 and 7-3: the factor s, its heeling moments, and the permeabilities. Metres, degrees and tonnes."""

import numpy as np

from stabbatch.model.arrangement import Space
from stabbatch.model.features.subdivision import DraftName
from stabbatch.stability.subdivision import Array

# θmin and θmax of 7-2.3. The second also ends an intermediate stage.
CARGO_HEELS_DEG, PASSENGER_HEELS_DEG = (25.0, 30.0), (7.0, 15.0)
# TGZmax and TRange. The second pair is for a passenger ship's damage that takes in a ro-ro space.
TARGETS, RO_RO_TARGETS = (0.12, 16.0), (0.20, 20.0)

_CARGO: dict[DraftName, float] = {"deepest": 0.70, "partial": 0.80, "light": 0.95}
_RO_RO: dict[DraftName, float] = {"deepest": 0.90, "partial": 0.90, "light": 0.95}


def factor_k(heel_deg: Array, least_deg: float, most_deg: float) -> Array:
    """7-2.3, from the heel at rest."""
    return np.sqrt(np.clip((most_deg - heel_deg) / (most_deg - least_deg), 0, 1))


def s_final(k: Array, gz_max_m: Array, range_deg: Array, target_m: Array, target_deg: Array) -> Array:
    """7-2.3."""
    return k * (np.minimum(gz_max_m / target_m, 1) * np.minimum(range_deg / target_deg, 1)) ** 0.25


def s_intermediate(gz_max_m: Array, range_deg: Array, heel_deg: Array, most_deg: float) -> Array:
    """7-2.2."""
    return (heel_deg <= most_deg) * (np.minimum(gz_max_m / 0.05, 1) * np.minimum(range_deg / 7, 1)) ** 0.25


def s_moment(gz_max_m: Array, displacement_t: float, heeling_tm: float) -> Array:
    """7-2.4, with the intact displacement."""
    return np.clip((gz_max_m - 0.04) * displacement_t / heeling_tm, 0, 1)


def passenger_moment_tm(passengers: float, breadth_m: float) -> float:
    """7-2.4.1.1."""
    return 0.075 * passengers * 0.45 * breadth_m


def wind_moment_tm(area_m2: float, lever_m: float) -> float:
    """7-2.4.1.2, at 120 Pa. The lever is from the area's centre down to half draft."""
    return 120 * area_m2 * lever_m / 9806


def permeability(space: Space | None, draft: DraftName) -> float:
    """7-3.1 and 7-3.2. A tank counts at 0 as well."""
    cargo = _CARGO[draft]
    table = {Space.HOLD: cargo, Space.CARGO_TANK: cargo, Space.RO_RO: _RO_RO[draft]}
    return {**table, Space.STORES: 0.60, Space.MACHINERY: 0.85}.get(space or Space.VOID, 0.95)
