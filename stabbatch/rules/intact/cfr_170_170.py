"""46 CFR 170.170: the US weather criterion."""

from math import radians, sin, tan

from stabbatch.rules.case import Case, UnattainableError
from stabbatch.rules.intact.imo.weather import windage
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least

GM = at_least("cfr170.gm", "46 CFR 170.170(a)", "GM against the weather criterion", None, "m")
GZ = at_least("cfr170.gz", "46 CFR 170.170(d)", "GZ at the angle T", None, "m")

BASE_PRESSURE_T_M2 = {"ocean": 0.055, "partially protected": 0.036, "protected": 0.028}
GREATEST_ANGLE_DEG = 14.0


def pressure_t_m2(service_area: str, lpp_m: float) -> float:
    """170.170(a): P, by the waters and the length."""
    return BASE_PRESSURE_T_M2[service_area] + (lpp_m / 1309) ** 2


def required_gm_m(pressure_t_m2: float, area_m2: float, lever_m: float, weight_t: float, angle_deg: float) -> float:
    """170.170(a): GM ≥ P·A·H / (W·tan T)."""
    return pressure_t_m2 * area_m2 * lever_m / (weight_t * tan(radians(angle_deg)))


def service_area(case: Case) -> str:
    if case.settings.service_area is None:
        case.log.default("Service area", "ocean", "the most severe")
    return case.settings.service_area or "ocean"


def apply(case: Case, card: Scorecard) -> None:
    card.remark("This test suffices only for flush-deck powered vessels of ordinary form.")
    area_m2, lever_m = windage(case, card)
    pressure = card.work(
        "pressure_t_m2", "Pressure P", pressure_t_m2(service_area(case), case.lpp_m), "t/m²", service_area(case)
    )
    angle_deg = min(GREATEST_ANGLE_DEG, case.half_freeboard_deg)
    card.mark("T", card.work("angle_deg", "Angle T", angle_deg, "deg", "lesser of 14° and half the freeboard"))
    if angle_deg <= 0:
        raise UnattainableError("the ship has no freeboard")
    gm_m = required_gm_m(pressure, area_m2, lever_m, case.displacement_t, angle_deg)
    card.judge(GM, lambda: case.gm_m, card.work("required_gm_m", "Required GM", gm_m, "m", "P·A·H / (W·tan T)"))
    card.judge(GZ, lambda: case.gz(angle_deg), gm_m * sin(radians(angle_deg)))


RULE_SET = RuleSet("cfr170", "46 CFR 170.170: weather criterion", (GM, GZ), apply)
