"""A booklet's greatest shear force and bending moment against ours."""

from collections.abc import Iterator

from stabbatch.model.features.strength import KN_PER_T, Strength
from stabbatch.model.loading import Stated
from stabbatch.model.results import Deviation
from stabbatch.stability.log import CalculationLog

_TOLERANCE_PERCENT = 5


def compare_strength(
    condition: str, strength: Strength | None, stated: Stated, log: CalculationLog
) -> Iterator[Deviation]:
    """As magnitudes, since booklets differ in their signs."""
    if strength is None:
        if stated.shear_t is not None or stated.moment_tm is not None:
            log.warn("The booklet's shear and moment are not compared: there are no strength curves.", stated.source)
        return
    shear, moment = strength.greatest_shear, strength.greatest_moment
    for quantity, unit, given, ours, limit in (
        ("Greatest shear force", "kN", stated.shear_t, shear.shear_kn, shear.shear_limit_kn),
        ("Greatest bending moment", "kN·m", stated.moment_tm, moment.moment_knm, moment.moment_limit_knm),
    ):
        if given is not None:
            base = abs(given) * KN_PER_T
            allowed = max(_TOLERANCE_PERCENT / 100 * abs(limit or base), 0.5)  # no finer than a printed figure
            text = f"{_TOLERANCE_PERCENT} %" + " of the limit" * bool(limit)
            yield Deviation("Conditions", condition, quantity, unit, base, abs(ours), allowed, text)
