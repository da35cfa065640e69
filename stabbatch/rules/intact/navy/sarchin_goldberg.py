"""The heeling arms and tests of Sarchin and Goldberg, which the US and UK navies share."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from math import isclose

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.arms import Heeled, cosine_arm, crowding_moment_tm, steady_heel
from stabbatch.rules.case import GRAVITY_M_S2, KNOT_M_S, Case
from stabbatch.rules.intact.imo.weather import windage
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.afloat.state import WAYS

# In kgf/m² per kn². Editions give 0.0035 or 0.004 lbf/ft² per kn², which are 0.0171 and this.
WIND_CONSTANT = 0.0195
ROLL_DEG = 25.0

Upright = Callable[[Case, Scorecard], float]


def wind_speed_kn(nominal_kn: float, height_m: float) -> float:
    """The nominal speed is that at 10 m above the water."""
    return nominal_kn * (height_m / 10) ** (1 / 7)


def wind_lever_m(constant: float, strips: Iterable[tuple[float, float, float]], displacement_t: float) -> float:
    """Upright: c·Σ(V²·A·l) / (1000·Δ), over strips of (speed in kn, area in m², lever above half draft in m)."""
    return (
        constant
        * sum(speed_kn**2 * area_m2 * lever_m for speed_kn, area_m2, lever_m in strips)
        / (1000 * displacement_t)
    )


def turning_lever_m(speed_m_s: float, height_m: float, radius_m: float) -> float:
    """Upright: v²·(KG − d/2) / (g·R)."""
    return speed_m_s**2 * height_m / (GRAVITY_M_S2 * radius_m)


def wind_arm_m(case: Case, card: Scorecard) -> float:
    speed_kn = card.work("wind_speed_kn", "Wind speed V", case.setting("wind_speed_kn"), "kn")
    if case.settings.wind_constant is None:
        case.log.default("Wind constant", f"{WIND_CONSTANT}", "the greater of the two in use; the other is 0.017")
    constant = card.work(
        "wind_constant", "Wind constant c", case.settings.wind_constant or WIND_CONSTANT, "", "kgf/m² per kn²"
    )
    area_m2, lever_m = windage(case, card)
    strips, formula, sail = [(speed_kn, area_m2, lever_m)], "c·V²·A·Z / (1000·Δ)", case.sail
    if sail.in_strips:
        parts = zip(sail.areas_m2, sail.heights_m, strict=True)
        strips = [(wind_speed_kn(speed_kn, z), area, z + sail.draft_m / 2) for area, z in parts]
        formula = "c·Σ(V(z)²·A·l) / (1000·Δ), by strips; V(z) = V·(z/10)^(1/7)"
    return card.work("arm_m", "Wind arm upright", wind_lever_m(constant, strips, case.displacement_t), "m", formula)


def turning_arm_m(case: Case, card: Scorecard) -> float:
    speed_m_s = card.work("speed_m_s", "Speed in the turn v", case.setting("turning_speed_kn") * KNOT_M_S, "m/s")
    radius_m = card.work("radius_m", "Turning radius R", case.setting("turning_radius_m"), "m")
    arm_m = turning_lever_m(speed_m_s, case.height_over_half_draft_m, radius_m)
    return card.work("arm_m", "Turning arm upright", arm_m, "m", "v²·(KG − d/2) / (g·R)")


def crowding_arm_m(case: Case, card: Scorecard) -> float:
    moment_tm = card.work("moment_tm", "Crowding moment", crowding_moment_tm(case), "t·m")
    return card.work("arm_m", "Crowding arm upright", moment_tm / case.displacement_t, "m", "w·a / Δ")


def lifting_arm_m(case: Case, card: Scorecard) -> float:
    weight_t = card.work("weight_t", "Lifted weight w", case.setting("lift_weight_t"), "t")
    outreach_m = card.work("outreach_m", "Outreach a", abs(case.setting("lift_outreach_m")), "m")
    return card.work("arm_m", "Lifting arm upright", weight_t * outreach_m / case.displacement_t, "m", "w·a / Δ")


def with_lift_on_centreline(case: Case, card: Scorecard) -> Case:
    """The lift must be in Δ and KG at the boom head. Its own TCG is taken out, as the arm stands for it."""
    weight_t = case.setting("lift_weight_t")
    if case.subject.condition is None:
        return case
    hung = [weight for weight in case.subject.loading.weights if isclose(weight.weight_t, weight_t, rel_tol=0.005)]
    if not hung:
        raise MissingDataError(
            f"the Lift weight of {weight_t:g} t is not among the loads: add it at the boom head's height"
        )
    lift = max(hung, key=lambda weight: weight.vcg_m)
    card.work("boom_head_m", f'Boom head: the VCG of "{lift.name}"', lift.vcg_m, "m")
    if abs(lift.tcg_m) > abs(case.setting("lift_outreach_m")) + 0.01:
        raise MissingDataError(
            f'"{lift.name}" hangs further out than the Lift outreach: type {abs(lift.tcg_m):g} m there'
        )
    side = case.heeling.side
    if not lift.tcg_m or lift.tcg_m * WAYS[side] < 0:
        return case
    curve = case.gz.shifted(across_m=-abs(lift.transverse_moment_tm) / case.displacement_t)
    return replace(case, heeling=replace(case.heeling, curve=curve))


def beam_wind(key: str, title: str, clause: str, unchecked: str, heel_deg: float | None = None) -> RuleSet:
    heel = at_most(f"{key}.wind_heel", clause, "Heel in wind", heel_deg, "deg")
    gz_ratio = at_most(f"{key}.wind_gz_ratio", clause, "Wind: GZ at the heel over greatest GZ", 0.6, "")
    area_ratio = at_least(f"{key}.wind_area_ratio", clause, "Wind: area A1 over area A2", 1.4, "")

    def apply(case: Case, card: Scorecard) -> None:
        heeled = Heeled(case, cosine_arm(wind_arm_m(case, card), 2))
        card.remark("The arm falls as cos²φ. A1 ends at the flooding angle, if that is before the second crossing.")
        if heel_deg:
            card.judge(heel, lambda: heeled.heel_deg)
        card.judge(gz_ratio, heeled.gz_ratio)
        windward_deg = card.work("heel_deg", "Heel φe", heeled.heel_deg, "deg") - ROLL_DEG
        card.arm("wind arm", heeled.arm, min(0.0, windward_deg))
        card.mark("φe", heeled.heel_deg)
        card.mark("φe − 25°", windward_deg)
        area_2 = card.work("area_2_m_rad", "Area A2", heeled.rolled_m_rad(windward_deg), "m·rad", "φe − 25° to φe")
        area_1 = card.work("area_1_m_rad", "Area A1", heeled.reserve_m_rad(), "m·rad", "φe to second crossing or φf")
        card.shade("A2", windward_deg, heeled.heel_deg, heeled.arm)
        card.shade("A1", heeled.heel_deg, heeled.end_deg(), heeled.arm)
        card.judge(area_ratio, area_1 / area_2)

    return RuleSet(f"{key}_wind", title, (*([heel] if heel_deg else []), gz_ratio, area_ratio), apply, unchecked)


_ARMS: dict[str, tuple[str, Upright]] = {
    "turn": ("turning", turning_arm_m),
    "lift": ("lifting", lifting_arm_m),
    "crowd": ("crowding", crowding_arm_m),
}


def steady_arm(
    key: str, kind: str, title: str, clause: str, unchecked: str, *, heel_deg: float, gz_share: float, reserve: float
) -> RuleSet:
    """Turning, lifting or crowding: an arm that falls as cos φ."""
    name, upright_m = _ARMS[kind]
    heel = at_most(f"{key}.{kind}_heel", clause, f"Heel from {name}", heel_deg, "deg")
    gz_ratio = at_most(
        f"{key}.{kind}_gz_ratio", clause, f"{name.capitalize()}: GZ at the heel over greatest GZ", gz_share, ""
    )
    area_ratio = at_least(f"{key}.{kind}_reserve", clause, f"{name.capitalize()}: reserve over whole area", reserve, "")

    def apply(case: Case, card: Scorecard) -> None:
        arm = cosine_arm(upright_m(case, card), 1)
        if kind == "lift":
            card.case = with_lift_on_centreline(case, card)
        heeled = steady_heel(card, name, arm, heel)
        card.judge(gz_ratio, heeled.gz_ratio)
        card.work("reserve_m_rad", "Reserve area", heeled.reserve_m_rad(), "m·rad", "to second crossing or φf")
        card.shade("reserve", heeled.heel_deg, heeled.end_deg(), arm)
        card.judge(area_ratio, heeled.reserve_ratio)

    return RuleSet(f"{key}_{kind}", title, (heel, gz_ratio, area_ratio), apply, unchecked)
