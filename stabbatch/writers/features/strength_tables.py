"""The strength tables that the report and the workbook share."""

from dataclasses import replace

from stabbatch.model.condition_results import ConditionResult, Working
from stabbatch.model.features.strength import STRENGTH, Strength, StrengthPoint
from stabbatch.writers.numbers import percent_shown


def strength_rows(strength: Strength) -> list[StrengthPoint]:
    """The table by frame. It ends with the sections that govern, and with those of the greatest figures."""
    peaks = {
        "Governing shear": strength.governing_shear,
        "Governing moment": strength.governing_moment,
        "Greatest shear": strength.greatest_shear,
        "Greatest moment": strength.greatest_moment,
    }
    rows = [*strength.points, *(replace(point, name=name) for name, point in peaks.items() if point)]
    return [
        replace(row, shear_percent=percent_shown(row.shear_percent), moment_percent=percent_shown(row.moment_percent))
        for row in rows
    ]


def closing_workings(strength: Strength) -> list[Working]:
    closing = strength.closing
    at_drafts = f"{closing.buoyancy_from}, at the condition's drafts"
    spread = "spread in proportion to buoyancy"
    lines = [
        ("force_t", "Weight less buoyancy", "t", at_drafts),
        ("lever_m", "LCG less LCB", "m", at_drafts),
        ("draft_mid_m", "Midship draft that closes the curves", "m", ""),
        ("trim_m", "Trim that closes them", "m", "by the stern"),
        ("last_force_t", "Weight less buoyancy, left then", "t", spread),
        ("last_lever_m", "LCG less LCB, left then", "m", spread),
    ]
    return [
        Working(key, label, value, unit, how)
        for key, label, unit, how in lines
        if (value := getattr(closing, key)) is not None
    ]


def strength_percent(condition: ConditionResult, what: str) -> float | None:
    """The greatest share of the permissible "shear" or "moment", where it is judged."""
    return percent_shown(next((each.actual for each in condition.criteria if each.id == f"{STRENGTH}.{what}"), None))
