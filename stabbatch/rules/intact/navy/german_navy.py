"""German Navy BV 1033, later BV 1030: in still water only."""

from collections.abc import Callable

import numpy as np

from stabbatch.rules.arms import Heeled, cosine_arm
from stabbatch.rules.case import GRAVITY_M_S2, KNOT_M_S, Case, UnattainableError
from stabbatch.rules.intact.imo.weather import table, windage
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least
from stabbatch.stability.afloat.curve import RAD, Lever

PRESSURE_BY_SPEED = {20.0: 0.1, 40.0: 0.3, 50.0: 0.5, 70.0: 1.0, 90.0: 1.5}  # kn: kN/m²
TURNING_COEFFICIENT = 0.3
_STILL_WATER = "BV 1033 is applied in still water only; it also asks for curves on a wave's crest and trough."


def reference(heel_deg: float) -> tuple[float, float]:
    """The angle at which the residual arm is taken, and its least value in metres."""
    return (35.0, 0.1) if heel_deg <= 15 else (2 * heel_deg + 5, 0.01 * heel_deg - 0.05)


def pressure_kn_m2(speed_kn: float) -> float:
    """By the table, and with the square of the speed beyond it."""
    return table(PRESSURE_BY_SPEED, speed_kn) * max(1.0, speed_kn / max(PRESSURE_BY_SPEED)) ** 2


def wind_lever_m(pressure_kn_m2: float, area_m2: float, lever_m: float, displacement_t: float) -> float:
    """Upright: pW·A·Z / (g·Δ)."""
    return pressure_kn_m2 * area_m2 * lever_m / (GRAVITY_M_S2 * displacement_t)


def turning_lever_m(speed_m_s: float, height_m: float, waterline_length_m: float) -> float:
    """Upright: 0.3·v²·(KG − d/2) / (g·Lwl)."""
    return TURNING_COEFFICIENT * speed_m_s**2 * height_m / (GRAVITY_M_S2 * waterline_length_m)


def _wind_arm(case: Case, card: Scorecard) -> Lever:
    speed_kn = card.work("wind_speed_kn", "Wind speed", case.setting("wind_speed_kn"), "kn")
    pressure = pressure_kn_m2(speed_kn)
    card.work("pressure_kn_m2", "Wind pressure pW", pressure, "kN/m²", "table by speed")
    area_m2, lever_m = windage(case, card)
    upright_m = wind_lever_m(pressure, area_m2, lever_m, case.displacement_t)
    card.work("arm_m", "Wind arm upright", upright_m, "m", "pW·A·Z / (g·Δ), falling as 0.25 + 0.75·cos³φ")
    return lambda heels_deg: upright_m * (0.25 + 0.75 * np.cos(heels_deg * RAD) ** 3)


def _turning_arm(case: Case, card: Scorecard) -> Lever:
    speed_m_s = card.work(
        "speed_m_s", "Top speed v", case.setting("service_speed_kn") * KNOT_M_S, "m/s", "Service speed"
    )
    upright_m = turning_lever_m(speed_m_s, case.height_over_half_draft_m, case.waterline_length_m)
    return cosine_arm(card.work("arm_m", "Turning arm upright", upright_m, "m", "0.3·v²·(KG − d/2) / (g·Lwl)"), 1)


def _rule_set(kind: str, name: str, arm_of: Callable[[Case, Scorecard], Lever]) -> RuleSet:
    residual = at_least(
        f"bv.{kind}_residual", "BV 1033", f"{name.capitalize()}: residual arm at the reference angle", None, "m"
    )

    def apply(case: Case, card: Scorecard) -> None:
        case.log.caveat(_STILL_WATER)
        heeled = Heeled(case, arm_of(case, card))
        card.arm(f"{name} arm", heeled.arm)
        card.mark("φs", card.work("heel_deg", "Static heel φs", heeled.heel_deg, "deg"))
        reference_deg, required_m = reference(heeled.heel_deg)
        card.mark(
            "φref", card.work("reference_deg", "Reference angle", reference_deg, "deg", "35°, or 2·φs + 5° past 15°")
        )
        if reference_deg > min(case.last_deg, 90):
            raise UnattainableError(f"the curve floods or vanishes before the reference angle of {reference_deg:.1f}°")
        card.judge(residual, lambda: heeled.residual(reference_deg), required_m)

    unchecked = "These figures are not checked against BV 1033: confirm each before relying on it."
    return RuleSet(f"bv_{kind}", f"German Navy: {name}, in still water", (residual,), apply, unchecked)


WIND = _rule_set("wind", "wind", _wind_arm)
TURNING = _rule_set("turn", "turning", _turning_arm)
