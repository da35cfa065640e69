"""The general criteria that a workboat's rules stand on."""

from collections.abc import Iterable

from stabbatch.model.settings import Rule, Settings

_STAND_INS = {Rule.IMO_SUPPLY, Rule.IMO_WIDE_HULL}


def general_criteria(asked: Iterable[Rule], settings: Settings, *, has_windage: bool = False) -> list[Rule]:
    """A 2.2, unless a stand-in is asked for, and A 2.3 with windage. A lift under stated limits needs neither."""
    rules, needing = set(asked), {Rule.IMO_TOWING, Rule.IMO_ESCORT, Rule.IMO_ANCHOR_HANDLING}
    if Rule.IMO_LIFTING in rules and settings.lifting_method != "stated limits":
        needing.add(Rule.IMO_LIFTING)
    if not rules & needing:
        return []
    # B 2.2 takes the place of the weather criterion for a pontoon.
    has_weather = has_windage and Rule.IMO_PONTOON not in rules
    return [Rule.IMO_GENERAL] * (not rules & _STAND_INS) + [Rule.IMO_WEATHER] * has_weather
