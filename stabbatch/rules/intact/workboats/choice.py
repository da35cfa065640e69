"""The general criteria that a workboat's rules stand on."""

from collections.abc import Iterable

from stabbatch.model.settings import Rule, Settings

_STAND_INS = {Rule.IMO_SUPPLY, Rule.IMO_WIDE_HULL}


def general_criteria(asked: Iterable[Rule], settings: Settings) -> list[Rule]:
    """A 2.2, unless a rule set that stands in for it is asked for. A lift under stated limits needs neither."""
    rules, needing = set(asked), {Rule.IMO_TOWING, Rule.IMO_ESCORT, Rule.IMO_ANCHOR_HANDLING}
    if Rule.IMO_LIFTING in rules and settings.lifting_method != "stated limits":
        needing.add(Rule.IMO_LIFTING)
    return [Rule.IMO_GENERAL] if rules & needing and not rules & _STAND_INS else []
