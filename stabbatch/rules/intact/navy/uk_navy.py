"""UK Navy NES 109, later Def Stan 02-109: intact stability."""

from stabbatch.rules.case import Case
from stabbatch.rules.intact.imo import general
from stabbatch.rules.intact.navy.sarchin_goldberg import beam_wind, steady_arm
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least

_CLAUSE = "Def Stan 02-109"
_UNCHECKED = "These figures are not checked against Def Stan 02-109: confirm each before relying on it."

_SHAPE = (
    general.borrowed(general.AREA_0_30, "ukn", _CLAUSE, 0.080),
    general.borrowed(general.AREA_0_40, "ukn", _CLAUSE, 0.133),
    general.borrowed(general.AREA_30_40, "ukn", _CLAUSE, 0.048),
    general.borrowed(general.GZ_MAX_ANGLE, "ukn", _CLAUSE, 30.0),
    general.borrowed(general.GM, "ukn", _CLAUSE, 0.30),
)
GZ_MAX = at_least("ukn.gz_max", _CLAUSE, "Greatest GZ", 0.30, "m")
RANGE = at_least("ukn.range", _CLAUSE, "Range of stability", 70.0, "deg")


def _shape(case: Case, card: Scorecard) -> None:
    general.judge_general(case, card, _SHAPE)
    card.judge(GZ_MAX, lambda: case.peak()[1])
    card.judge(RANGE, case.range_deg)


def _steady(kind: str, name: str, heel_deg: float, gz_share: float, reserve: float) -> RuleSet:
    return steady_arm(
        "ukn", kind, f"UK Navy: {name}", _CLAUSE, _UNCHECKED, heel_deg=heel_deg, gz_share=gz_share, reserve=reserve
    )


GENERAL = RuleSet("ukn", "UK Navy: shape of the GZ curve", (*_SHAPE, GZ_MAX, RANGE), _shape, _UNCHECKED)
WIND = beam_wind("ukn", "UK Navy: beam wind with rolling", _CLAUSE, _UNCHECKED, heel_deg=30.0)
TURNING = _steady("turn", "high-speed turn", heel_deg=20.0, gz_share=0.6, reserve=0.4)
LIFTING = _steady("lift", "lifting over the side", heel_deg=15.0, gz_share=0.5, reserve=0.5)
CROWDING = _steady("crowd", "crowding", heel_deg=15.0, gz_share=0.6, reserve=0.4)
