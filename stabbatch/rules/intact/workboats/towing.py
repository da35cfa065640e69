"""2008 IS Code, Part B 2.8: towing."""

from dataclasses import replace
from math import atan, degrees

import numpy as np
from numpy.typing import NDArray

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.arms import Heeled, ratio
from stabbatch.rules.case import GRAVITY_M_S2, Case, UnattainableError, needed
from stabbatch.rules.intact.workboats import freeboard
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard, at_most
from stabbatch.rules.steps import judging
from stabbatch.stability.afloat.curve import RAD, Lever
from stabbatch.stability.afloat.side_view import underwater_side_area_m2

SELF_TRIPPING = Limit("towing.self_tripping", "IS Code B 2.8.4.2", "Self-tripping: area A over area B", ">", 1.0, "")
TOW_TRIPPING = at_most("towing.tow_tripping", "IS Code B 2.8.4.3", "Tow-tripping: heel, against φf", None, "deg")
STERN_FREEBOARD = freeboard.stern_limit("towing", "IS Code B 2.8.6.2")

Array = NDArray[np.float64]

SIDEWAYS_SPEED_M_S = 2.57
CONVENTIONAL_THRUST = 0.5
# Of the displacement. A tug pulls several times this, and falls under it when tonnes are typed as kN.
_LEAST_USUAL_PULL = 0.015
_TOWING_FROM_THE_FAR_END = ("ASD over bow", "tractor over stern")


def azimuth_thrust_factor(distance_m: float, length_m: float, least: float) -> float:
    """B 2.8.2.1: CT = 0.90/(1 + l/LLL), and at least 0.7 or 0.5 by the arrangement."""
    return max(least, 0.90 / (1 + distance_m / length_m))


def self_tripping_lever(pull_kn: float, ct: float, height_m: float, offset_m: float, displacement_t: float) -> Lever:
    """B 2.8.2.1: HL = BP·CT·(h·cos φ − r·sin φ)/(g·Δ), with h from the propeller's axis."""
    share = pull_kn * ct / (GRAVITY_M_S2 * displacement_t)
    return lambda heels_deg: share * (height_m * np.cos(heels_deg * RAD) - offset_m * np.sin(heels_deg * RAD))


def traction_c1(from_ap_m: float, lpp_m: float) -> float:
    """B 2.8.2.2: C1 = 2.8·(Ls/Lpp − 0.1), from 0.10 to 1.00."""
    return min(1.0, max(0.1, 2.8 * (from_ap_m / lpp_m - 0.1)))


def heel_c2(heels_deg: Array, deck_deg: float) -> Array:
    """B 2.8.2.2: C2 = φ/(3·φD) + 0.5, at least 1.00."""
    return np.maximum(1.0, heels_deg / (3 * deck_deg) + 0.5)


def depth_c3(heels_deg: Array, deck_deg: float) -> Array:
    """B 2.8.2.2: C3 = 0.26·φ/φD + 0.30, from 0.50 to 0.83."""
    return np.clip(0.26 * heels_deg / deck_deg + 0.30, 0.50, 0.83)


def tow_tripping_lever(
    drag_t: float, deck_deg: float, height_m: float, offset_m: float, draft_m: float, displacement_t: float
) -> Lever:
    """B 2.8.2.2: HL = C2·F·(h·cos φ − r·sin φ + C3·d)/Δ, with F = C1·ρ·V²·Ap/(2·g) and h from the waterline."""

    def lever(heels_deg: Array) -> Array:
        above_m = height_m * np.cos(heels_deg * RAD) - offset_m * np.sin(heels_deg * RAD)
        arm_m = above_m + depth_c3(heels_deg, deck_deg) * draft_m
        return heel_c2(heels_deg, deck_deg) * drag_t * arm_m / displacement_t

    return lever


def height_over_propeller_m(case: Case, name: str) -> float:
    height_m: float = case.setting(name) - case.setting("propeller_z_m")
    if height_m <= 0:
        raise MissingDataError("the line acts no higher than the Propeller height: type both heights above base")
    return height_m


def bollard_pull_t(case: Case) -> float:
    pull_t: float = case.setting("bollard_pull_t")
    if pull_t < _LEAST_USUAL_PULL * case.displacement_t:
        text = f"The Bollard pull is {pull_t * GRAVITY_M_S2:.4g} kN, or {pull_t:.3g} t, which is little for this ship."
        case.log.warn(f"{text} Check its unit.", case.settings.cell("bollard_pull_t"))
        case.log.caveat(text)
    return pull_t


def apply(case: Case, card: Scorecard) -> None:
    if case.settings.towing_point_offset_m:
        card.remark("The towing point is taken to travel towards the line, to either side.")
    with judging(card, SELF_TRIPPING):
        _self_tripping(case, card)
    with judging(card, TOW_TRIPPING):
        _tow_tripping(case, card)
    freeboard.judge_stern(case, card, STERN_FREEBOARD)
    card.remark("An opening that must stay open while towing counts only if it is listed as unprotected.")


def _thrust_factor(case: Case, card: Scorecard) -> float:
    if (typed := case.settings.thrust_factor) is not None:
        case.log.caveat(f"The transverse thrust factor is typed as {typed:g}: that needs the flag's consent.")
        return card.work("ct", "CT", typed, "", "as typed")
    if (drive := case.setting("drive")) == "conventional":
        return card.work("ct", "CT", CONVENTIONAL_THRUST, "", "conventional drive")
    distance_m = abs(case.setting("towing_point_x_m") - case.setting("propeller_x_m"))
    least = 0.5 if drive in _TOWING_FROM_THE_FAR_END else 0.7
    card.work("drive_distance_m", "Towing point to drive l", distance_m, "m")
    ct = azimuth_thrust_factor(distance_m, case.load_line_length_m, least)
    return card.work("ct", "CT", ct, "", f"0.90/(1 + l/LLL), at least {least:g}")


def _self_tripping(case: Case, card: Scorecard) -> None:
    pull_kn = card.work("bollard_pull_kn", "Bollard pull BP", bollard_pull_t(case) * GRAVITY_M_S2, "kN")
    height_m = height_over_propeller_m(case, "towing_point_z_m")
    card.work("height_m", "Towing point over propeller h", height_m, "m")
    offset_m = case.settings.towing_point_offset_m or 0.0
    arm = self_tripping_lever(pull_kn, _thrust_factor(case, card), height_m, offset_m, case.displacement_t)
    formula = "BP·CT·(h·cos φ − r·sin φ)/(g·Δ)"
    card.work("self_tripping_lever_m", "Self-tripping lever upright", arm(np.zeros(1))[0], "m", formula)
    card.arm("self-tripping lever", arm)
    heeled = Heeled(case, arm)
    heel_deg = card.work("self_tripping_heel_deg", "Self-tripping heel φe", heeled.heel_deg, "deg")
    card.mark("φe", heel_deg)
    area_b = card.work("area_b_m_rad", "Area B", -heeled.residual.area(0, heel_deg), "m·rad", "∫(HL − GZ), 0 to φe")
    area_a = card.work("area_a_m_rad", "Area A", heeled.reserve_m_rad(), "m·rad", "∫(GZ − HL), φe to φc or φf")
    card.shade("B", 0.0, heel_deg, arm)
    card.shade("A", heel_deg, heeled.end_deg(), arm)
    card.judge(SELF_TRIPPING, ratio(area_a, area_b))


def _side_area_m2(case: Case) -> float:
    hull = case.particulars.hull
    by_hull = underwater_side_area_m2(hull, case.draft_m, case.state.flotation.trim_m or 0.0) if hull else None
    areas_m2 = filter(None, [by_hull, case.settings.underwater_side_area_m2])
    return needed(max(areas_m2, default=None), "Underwater side area")


def _tow_tripping(case: Case, card: Scorecard) -> None:
    x_m, draft_m = case.setting("towing_point_x_m"), case.draft_m
    if not -0.1 * case.lpp_m <= x_m <= 1.1 * case.lpp_m:
        raise MissingDataError(f"the Towing point x lies {x_m:g} m from AP, outside the ship: check its origin")
    c1 = card.work("c1", "C1", traction_c1(x_m, case.lpp_m), "", "2.8·(Ls/Lpp − 0.1), 0.1 to 1")
    area_m2 = card.work("side_area_m2", "Underwater side area Ap", _side_area_m2(case), "m²")
    drag_t = c1 * case.state.density_t_m3 * SIDEWAYS_SPEED_M_S**2 * area_m2 / (2 * GRAVITY_M_S2)
    if (freeboard_m := needed(case.particulars.vessel.depth_m, "Depth") - draft_m) <= 0:
        raise UnattainableError("the ship has no freeboard amidships")
    deck_deg = card.work("deck_deg", "φD", degrees(atan(2 * freeboard_m / case.breadth_m)), "deg", "atan(2·f/B)")
    water_m = draft_m if case.state.flotation.trim_m is None else freeboard.draft_at_m(case, x_m)
    height_m = card.work("over_water_m", "Towing point over water hw", case.setting("towing_point_z_m") - water_m, "m")
    if height_m <= 0:
        raise MissingDataError("the Towing point height is under water: type its height above base")
    offset_m = case.settings.towing_point_offset_m or 0.0
    arm = tow_tripping_lever(drag_t, deck_deg, height_m, offset_m, draft_m, case.displacement_t)
    formula = "C1·C2·ρ·V²·Ap·(hw·cos φ − r·sin φ + C3·d)/(2·g·Δ)"
    card.work("tow_tripping_lever_m", "Tow-tripping lever upright", arm(np.zeros(1))[0], "m", formula)
    card.arm("tow-tripping lever", arm)
    heel_deg = Heeled(_closely_sampled(case), arm).heel_deg
    card.mark("tow-tripping", card.work("tow_tripping_heel_deg", "Tow-tripping heel", heel_deg, "deg"))
    card.judge(TOW_TRIPPING, heel_deg, case.given_flooding_deg)


def _closely_sampled(case: Case) -> Case:
    """The lever has corners, which a cubic between the curve's own points would round off."""
    curve = case.gz
    heels = np.unique(np.round([*curve.heels_deg, *np.arange(0.0, curve.end_deg, 0.25)], 6))
    curve = replace(curve, heels_deg=heels, levers_m=curve.line(heels), slopes_m_per_deg=curve.line(heels, 1))
    return replace(case, heeling=replace(case.heeling, curve=curve))


RULE_SET = RuleSet(
    "towing",
    "IMO criteria for towing",
    (SELF_TRIPPING, TOW_TRIPPING, STERN_FREEBOARD),
    apply,
    "The self-tripping lever's terms are checked against the Code, the rest against a class rule that repeats it."
    " Not checked against the text: hw from the waterline, C2 of at least 1, f amidships, and the sub-clause numbers.",
)
