"""SOLAS II-1/8 as amended in 1988, for passenger ships built before 2009."""

from stabbatch.rules.arms import crowding_moment_tm
from stabbatch.rules.case import GRAVITY_M_S2, Case, needed
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.damage.flooding import least_freeboard, margin_line

_CLAUSE = "SOLAS II-1/8"
MARGIN_LINE = at_least("solas.margin_line", _CLAUSE, "Margin line above the final waterline", 0.0, "m")
HEEL = at_most("solas.heel", _CLAUSE, "Heel after flooding", None, "deg")
RANGE = at_least("solas.range", _CLAUSE, "Range beyond equilibrium", 15.0, "deg")
AREA = at_least("solas.area", _CLAUSE, "Area to φf, or 22° (27° for two compartments)", 0.015, "m·rad")
GZ_MAX = at_least("solas.gz_max", _CLAUSE, "Greatest GZ within the range", 0.10, "m")
GZ_MOMENT = at_least("solas.gz_moment", _CLAUSE, "Greatest GZ against the heeling moment", None, "m")
GM = at_least("solas.gm", _CLAUSE, "GM in the flooded condition, upright", 0.05, "m")
STAGE_HEEL = at_most("solas.stage_heel", "SOLAS II-1/8.5", "Heel before equalising", 15.0, "deg")
STAGE_GZ = at_least("solas.stage_gz_max", "SOLAS II-1/8.2.4", "Greatest GZ, at any stage", 0.05, "m")
STAGE_RANGE = at_least("solas.stage_range", "SOLAS II-1/8.2.4", "Range, at any stage", 7.0, "deg")
_STAGED = (STAGE_HEEL, STAGE_GZ, STAGE_RANGE)

WIND_PA = 120.0
SHORTEST_RANGE_DEG = 10.0
_SYMMETRICAL_M = 0.01


def apply(case: Case, card: Scorecard) -> None:
    is_one = case.subject.one_compartment
    card.work("compartments", "Compartments flooded lengthwise", 1 if is_one else 2, "no.", "" if is_one else "or more")
    rest_deg, range_deg = case.rest_deg, case.range_deg()
    end_deg = min(22.0 if is_one else 27.0, case.last_deg)
    area_m_rad = case.area(rest_deg, end_deg)
    card.judge(MARGIN_LINE, lambda: least_freeboard(case.state, margin_line(case.particulars))[0])
    card.judge(HEEL, rest_deg, 7.0 if is_one else 12.0)
    if SHORTEST_RANGE_DEG <= range_deg < 15:
        card.remark("The range is under 15°, which is allowed down to 10° with the area raised by 15/range.")
        card.judge(RANGE, range_deg, SHORTEST_RANGE_DEG)
        card.judge(AREA, area_m_rad, 0.015 * 15 / range_deg)
    else:
        card.judge(RANGE, range_deg)
        card.judge(AREA, area_m_rad)
    peak_m = case.peak()[1]
    card.judge(GZ_MAX, peak_m)
    card.judge(GZ_MOMENT, peak_m, lambda: _heeling_moment_tm(case, card) / case.displacement_t + 0.04)
    if case.settings.flooded_gm != "symmetrical":
        card.remark("The least GM is asked of every case, symmetrical or not.")
    if case.settings.flooded_gm != "symmetrical" or _is_symmetrical(case):
        card.judge(GM, case.gm_m)
    card.mark("φe", rest_deg)
    card.shade("area", rest_deg, end_deg)


def _apply_to_stage(case: Case, card: Scorecard) -> None:
    card.judge(STAGE_HEEL, case.rest_deg)
    card.judge(STAGE_GZ, case.peak()[1])
    card.judge(STAGE_RANGE, case.range_deg)
    card.mark("φe", case.rest_deg)


def _is_symmetrical(case: Case) -> bool:
    """Whether the flooding adds no heeling lever to that of the loading."""
    return abs(case.state.curve.upright_m + case.state.tcg_m) < _SYMMETRICAL_M if case.state.curve else True


def _heeling_moment_tm(case: Case, card: Scorecard) -> float:
    craft_tm = needed(case.settings.survival_craft_moment_tm, "Survival craft moment (type 0 for none)")
    wind_tm = WIND_PA * case.sail.area_m2 * case.sail.lever_m / (1000 * GRAVITY_M_S2)
    return max(
        card.work("crowding_moment_tm", "Crowding moment", crowding_moment_tm(case), "t·m"),
        card.work("survival_craft_moment_tm", "Survival craft moment", abs(craft_tm), "t·m"),
        card.work("wind_moment_tm", "Wind moment", wind_tm, "t·m", "120 Pa on the intact profile"),
    )


RULE_SET = RuleSet(
    "solas",
    "SOLAS 90, regulation II-1/8",
    (MARGIN_LINE, HEEL, RANGE, AREA, GZ_MAX, GZ_MOMENT, GM),
    apply,
    "The figures are checked against a national translation of the convention, not against its English text.",
    sometimes=_STAGED,
)
STAGE_RULE_SET = RuleSet("solas_stages", f"{RULE_SET.title}: intermediate stages", _STAGED, _apply_to_stage)
