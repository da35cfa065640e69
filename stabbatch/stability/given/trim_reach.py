"""How far from its own trims one of the ship's tables still serves."""

from stabbatch.model.settings import Settings
from stabbatch.stability.log import CalculationLog

REACH = 0.02  # of Lpp


def out_of_reach(
    table_name: str, beyond_m: float, reach_m: float, trim_m: float, settings: Settings, log: CalculationLog
) -> str | None:
    """Why a table cannot judge a trim that lies `beyond_m` from its nearest; None if it can, or the user accepts it."""
    if abs(beyond_m) <= reach_m:
        return None
    if (accepted_m := settings.accepted_trim_m) is not None and round(abs(trim_m), 2) <= accepted_m:
        log.caveat(f"The ship's tables are accepted beyond their own trims, up to {accepted_m:g} m (Accepted trim).")
        return None
    return (
        f"the {table_name} table does not reach a trim of {trim_text(trim_m)}: add one for that trim,"
        f" or type {abs(trim_m):.2f} m or more as Accepted trim"
    )


def length_for_trim_m(lpp_m: float | None, lcb_m: float | None) -> float:
    """A ship with no Lpp has its x from AP, and its LCB near the middle."""
    return lpp_m or 2 * abs(lcb_m or 0.0)


def rough_trim_m(lever_m: float, draft_m: float, length_m: float) -> float:
    """On the high side, for a table with no MCT: GML is taken as 0.06·L²/d, where a box has 0.083."""
    return lever_m * draft_m / (0.06 * length_m)


def trim_text(trim_m: float) -> str:
    return f"{abs(trim_m):.2f} m by the {'stern' if trim_m > 0 else 'head'}" if trim_m else "even keel"
