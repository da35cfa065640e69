"""US Navy DDS 079-1: intact stability."""

from stabbatch.rules.intact.navy.sarchin_goldberg import beam_wind, steady_arm
from stabbatch.rules.rule_set import RuleSet

_CLAUSE = "DDS 079-1"
_UNCHECKED = "These figures come from textbooks, and are not checked against DDS 079-1 itself."


def _steady(kind: str, name: str) -> RuleSet:
    return steady_arm("usn", kind, f"US Navy: {name}", _CLAUSE, _UNCHECKED, heel_deg=15.0, gz_share=0.6, reserve=0.4)


WIND = beam_wind("usn", "US Navy: beam wind with rolling", _CLAUSE, _UNCHECKED)
TURNING = _steady("turn", "high-speed turn")
LIFTING = _steady("lift", "lifting over the side")
CROWDING = _steady("crowd", "crowding")
