"""Numbers as text, so that rounding never makes a fail look like a pass."""

from math import ceil, floor, isfinite, log10

DASH = "–"

_DECIMALS = {"m·rad": 4, "m": 3, "deg": 1, "m·deg": 2, "t": 1, "t·m": 1, "%": 1}


def fixed(value: float | None, decimals: int) -> str:
    """A dash for the unknown, and no minus sign before a zero."""
    return DASH if value is None else f"{value:z.{decimals}f}"


def rounded_down(value: float | None, decimals: int) -> float | None:
    """For a greatest permitted figure. Only floating-point noise is forgiven: 7.15 - 7.00 stays 0.150."""
    return None if value is None else floor(round(value * 10**decimals, 7)) / 10**decimals


def rounded_up(value: float | None, decimals: int) -> float | None:
    return None if value is None else ceil(round(value * 10**decimals, 7)) / 10**decimals


def decimals_for(size: float, digits: int = 5, most: int = 4) -> int:
    """Decimals that give a number of this size so many digits: 1.234 t for a boat, 312345 t for a tanker."""
    return max(0, min(most, digits - 1 - floor(log10(abs(size))))) if size else 0


def criterion_decimals(required: float | None, actual: float | None, unit: str, status: str) -> int:
    """The unit's usual decimals, and more where a failing value would round to its limit."""
    decimals = _DECIMALS.get(unit, 3)
    if unit in ("t", "t·m") and required:
        decimals = max(decimals, decimals_for(required, 4))
    if status == "fail" and required is not None and actual is not None and required != actual:
        while decimals < 12 and (
            fixed(required, decimals) == fixed(actual, decimals) or round(actual - required, decimals) == 0
        ):
            decimals += 1
    return decimals


def percent_shown(percent: float | None) -> float | None:
    """A share of a limit, to a tenth: one that is over never rounds to 100."""
    if percent is None or not isfinite(percent):
        return None
    return max(round(percent, 1), 100.1) if round(percent, 8) > 100 else round(percent, 1)
