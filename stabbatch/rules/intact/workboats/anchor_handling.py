"""2008 IS Code, Part B 2.7: anchor handling."""

from dataclasses import replace
from functools import partial
from math import acos, atan2, cos, degrees, radians, sin, tan

from stabbatch.model.condition_results import Weight
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SETTING_LABELS, Settings
from stabbatch.rules.arms import Heeled, cosine_arm, deck_edge_cap
from stabbatch.rules.case import Case, needed
from stabbatch.rules.intact.workboats import freeboard
from stabbatch.rules.intact.workboats.towing import height_over_propeller_m
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.rules.steps import judging, worst_of

AREA = at_least("anchor.residual_area", "IS Code B 2.7.4.2", "Residual area, φe to φc or φf", 0.070, "m·rad")
LEVER = at_least("anchor.residual_lever", "IS Code B 2.7.4.3", "Greatest residual GZ", 0.20, "m")
HEEL = at_most("anchor.heel", "IS Code B 2.7.4.4", "Heel under the wire, φe", 15.0, "deg")
DECK_EDGE = at_most("anchor.deck_edge", "IS Code B 2.7.4.4", "φe against the deck edge angle", None, "deg")
STERN_FREEBOARD = freeboard.stern_limit("anchor", "IS Code B 2.7.4.5")
TENSION = at_most("anchor.tension", "IS Code B 2.7.3", "Wire tension, against the design tension", None, "t")
LIMITS = (AREA, LEVER, HEEL, STERN_FREEBOARD)

LEAST_WIRE_ANGLE_DEG = 5.0
_MOST_UNDER_DECK_M = 1.0  # a deck may slope or step down to the roller


def wire_offset_m(pin_offset_m: float, pin_to_stern_m: float, alpha_deg: float, breadth_m: float) -> float:
    """B 2.7.2.1: y = y0 + x·tan α, and at most B/2."""
    return min(pin_offset_m + pin_to_stern_m * tan(radians(alpha_deg)), breadth_m / 2)


def wire_slope_deg(tension_t: float, pull_t: float, alpha_deg: float, height_m: float, offset_m: float) -> float:
    """B 2.7.2.1: β = atan(y/(h·sin α)), and at least acos(1.5·BP/(Fp·cos α))."""
    alpha = radians(alpha_deg)
    least = acos(1.5 * pull_t / max(tension_t * cos(alpha), 1.5 * pull_t))
    return degrees(max(atan2(offset_m, height_m * sin(alpha)), least))


def heeling_moment_tm(tension_t: float, alpha_deg: float, beta_deg: float, height_m: float, offset_m: float) -> float:
    """B 2.7.2.1: MAH = Fp·(h·sin α·cos β + y·sin β)."""
    alpha, beta = radians(alpha_deg), radians(beta_deg)
    return tension_t * (height_m * sin(alpha) * cos(beta) + offset_m * sin(beta))


def design_tension_t(settings: Settings) -> float:
    """Fd, which is never less than the winch can pull."""
    return max(needed(settings.design_tension_t, "Design wire tension"), settings.winch_pull_t or 0.0)


def wire_angle_deg(settings: Settings) -> float:
    return max(settings.wire_angle_deg or 0.0, LEAST_WIRE_ANGLE_DEG)


def apply(case: Case, card: Scorecard) -> None:
    settings = case.settings
    design_t, angles_deg = design_tension_t(settings), {wire_angle_deg(settings)}
    if settings.wire_angle_deg is None:
        case.log.default("Wire angle", f"{LEAST_WIRE_ANGLE_DEG:g}°", "the table gives the tension at other angles")
    if settings.wire_tension_t is None:
        angles_deg.add(LEAST_WIRE_ANGLE_DEG)
        card.remark("With no Wire tension, the design tension is judged, at 5° as well as at the Wire angle.")
    elif settings.wire_tension_t < design_t:
        case.log.caveat("The wire tension is under the design tension: that needs tension monitoring.")
    elif settings.wire_tension_t > design_t:
        card.judge(TENSION, settings.wire_tension_t, design_t)
    card.remark("The wire's vertical load Fv acts at the top of the stern roller, and the plot has it on board.")
    tension_t = settings.wire_tension_t or design_t
    worst_of(card, [partial(_at_angle, case, tension_t, alpha_deg) for alpha_deg in sorted(angles_deg)])


def _at_angle(case: Case, tension_t: float, alpha_deg: float, card: Scorecard) -> None:
    with judging(card, *LIMITS):
        stern_x_m, deck_z_m = freeboard.stern(case)
        if (pin_to_stern_m := case.setting("towing_pin_x_m") - stern_x_m) < 0:
            raise MissingDataError("the Towing pin x lies aft of the stern: check its origin")
        for name in ("towing_pin_z_m", "stern_roller_z_m"):
            if (z_m := getattr(case.settings, name)) is not None and z_m < deck_z_m - _MOST_UNDER_DECK_M:
                raise MissingDataError(
                    f"the {SETTING_LABELS[name]} lies under the deck at the stern, which is at {deck_z_m:.2f} m: type"
                    " it above base, or give the Stern deck height"
                )
        card.work("tension_t", "Wire tension Fp", tension_t, "t")
        card.work("alpha_deg", "Wire angle α", alpha_deg, "deg")
        height_m = card.work("height_m", "Pin over propeller h", height_over_propeller_m(case, "towing_pin_z_m"), "m")
        offset_m = wire_offset_m(case.setting("towing_pin_offset_m"), pin_to_stern_m, alpha_deg, case.breadth_m)
        card.work("offset_m", "Wire off the centreline y", offset_m, "m", "y0 + x·tan α, at most B/2")
        beta_deg = wire_slope_deg(tension_t, case.setting("bollard_pull_t"), alpha_deg, height_m, offset_m)
        card.work("beta_deg", "β", beta_deg, "deg", "atan(y/(h·sin α)), at least acos(1.5·BP/(Fp·cos α))")
        moment_tm = heeling_moment_tm(tension_t, alpha_deg, beta_deg, height_m, offset_m)
        card.work("moment_tm", "MAH", moment_tm, "t·m", "Fp·(h·sin α·cos β + y·sin β)")
        down_t = card.work("vertical_load_t", "Fv", tension_t * sin(radians(beta_deg)), "t", "Fp·sin β")
        if case.settings.stern_roller_z_m is None:
            case.log.default("Stern roller height", "the deck at the stern")
        wire = Weight("Wire", down_t, case.settings.stern_roller_z_m or deck_z_m, stern_x_m, 0.0)
        freeboard.trim_m(case)
        state = case.with_weight(wire)
        card.work("displacement_t", "Δ2", state.displacement_t, "t", "Δ + Fv")
        card.work("kg_fluid_m", "KG at Δ2, corrected", state.kg_fluid_m, "m")
        lever_m = card.work("lever_m", "Lever upright", moment_tm / state.displacement_t, "m", "(MAH/Δ2)·cos φ")
        sides = [replace(case, state=state, heeling=heeling) for heeling in state.sides]
        worst_of(card, [partial(_under_the_wire, side, lever_m) for side in sides])


def _under_the_wire(case: Case, lever_m: float, card: Scorecard) -> None:
    card.case = case
    heeled = Heeled(case, cosine_arm(lever_m, 1))
    with judging(card, HEEL, AREA, LEVER):
        card.arm("heeling lever", heeled.arm)
        heel_deg = heeled.heel_deg
        card.mark("φe", heel_deg)
        half_deg = Heeled(case, cosine_arm(case.peak()[1] / 2, 0)).heel_deg
        card.work("half_peak_deg", "Heel at half the greatest GZ", half_deg, "deg")
        card.judge(HEEL, heel_deg, cap=min(half_deg, deck_edge_cap(card, DECK_EDGE, 1.0)))
        card.judge(AREA, heeled.reserve_m_rad)
        card.shade("residual area", heel_deg, heeled.end_deg(), heeled.arm)
        card.judge(LEVER, heeled.greatest_residual_m)
    freeboard.judge_stern(case, card, STERN_FREEBOARD)


RULE_SET = RuleSet(
    "anchor",
    "IMO criteria for anchor handling",
    LIMITS,
    apply,
    "MAH, Fv, β and the zones are checked against the Code. The criteria, y, the lever's fall with heel, the least wire"
    " angle and the meaning of the design tension are not checked against its text.",
    sometimes=(DECK_EDGE, TENSION),
)
