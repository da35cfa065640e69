"""2008 IS Code, Part A 2.3: severe wind and rolling."""

from math import inf, sqrt

import numpy as np

from stabbatch.model.rule_tables import S_BY_PERIOD, X1_BY_BREADTH_RATIO, X2_BY_BLOCK
from stabbatch.model.settings import Rule
from stabbatch.rules.arms import Heeled, cosine_arm, deck_edge_cap
from stabbatch.rules.case import GRAVITY_M_S2, Case, UnattainableError
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.rule_length import load_line_length_m

STEADY_HEEL = at_most("weather.steady_heel", "IS Code A 2.3.1.2", "Heel in steady wind, φ0", 16.0, "deg")
DECK_EDGE = at_most("weather.deck_edge", "IS Code A 2.3.1.2", "φ0 against 80 % of the deck edge angle", None, "deg")
AREA_RATIO = at_least("weather.area_ratio", "IS Code A 2.3.1.4", "Area b over area a", 1.0, "")

PRESSURE_PA = 504.0
GUST = 1.5
LAST_ANGLE_DEG = 50.0

K_BY_KEEL_RATIO = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
K_SHARP_BILGES = 0.7
FISHING_PRESSURE_BY_HEIGHT = {1.0: 316.0, 2.0: 386.0, 3.0: 429.0, 4.0: 460.0, 5.0: 485.0, 6.0: 504.0}
FISHING_TABLE_BELOW_M = 45.0
_MOST_L_OVER_LPP = 1.1


def table(values: dict[float, float], key: float) -> float:
    """Straight lines between the entries, and the end values outside them."""
    return float(np.interp(key, list(values), list(values.values())))


def wind_lever_m(pressure_pa: float, area_m2: float, lever_m: float, displacement_t: float) -> float:
    """A 2.3.2: lw1 = P·A·Z / (1000·g·Δ)."""
    return pressure_pa * area_m2 * lever_m / (1000 * GRAVITY_M_S2 * displacement_t)


def period_coefficient(breadth_m: float, draft_m: float, waterline_length_m: float) -> float:
    """A 2.3.4: C in T = 2·C·B / √GM."""
    return 0.373 + 0.023 * breadth_m / draft_m - 0.043 * waterline_length_m / 100


def roll_period_s(c: float, breadth_m: float, gm_m: float) -> float:
    """A 2.3.4: T = 2·C·B / √GM."""
    return 2 * c * breadth_m / sqrt(gm_m)


def wave_slope_factor(og_m: float, draft_m: float) -> float:
    """A 2.3.4: r = 0.73 + 0.6·OG/d."""
    return 0.73 + 0.6 * (og_m / draft_m)


def keel_ratio(bilge_keel_area_m2: float, waterline_length_m: float, breadth_m: float) -> float:
    """A 2.3.4: 100·Ak / (Lwl·B), by which k is looked up."""
    return 100 * bilge_keel_area_m2 / (waterline_length_m * breadth_m)


def roll_angle_deg(k: float, x1: float, x2: float, r: float, s: float) -> float:
    """A 2.3.4: φ1 = 109·k·X1·X2·√(r·s)."""
    return 109 * k * x1 * x2 * sqrt(r * s)


def apply(case: Case, card: Scorecard) -> None:
    lw1 = card.work(
        "lw1_m", "Steady wind lever lw1", steady_lever_m(case, card, _pressure_pa(case)), "m", "P·A·Z / (1000·g·Δ)"
    )
    lw2 = card.work("lw2_m", "Gust lever lw2", GUST * lw1, "m", "1.5·lw1")
    steady, gust = Heeled(case, cosine_arm(lw1, 0)), Heeled(case, cosine_arm(lw2, 0))
    if case.gm_m <= 0:
        raise UnattainableError("GM is not positive, so the ship has no roll period")
    card.arm("lw1", steady.arm)
    if is_timber := Rule.IMO_TIMBER in case.subject.rules:
        card.remark("With timber on deck, the limit of 80 % of the deck edge angle is dropped.")
    card.judge(STEADY_HEEL, lambda: steady.heel_deg, cap=inf if is_timber else deck_edge_cap(card, DECK_EDGE, 0.8))

    roll_deg = _roll_deg(case, card)
    windward_deg = card.work("steady_heel_deg", "Steady heel φ0", steady.heel_deg, "deg", "GZ = lw1") - roll_deg
    card.arm("lw2", gust.arm, windward_deg)
    card.mark("φ0", steady.heel_deg)
    card.mark("φ0 − φ1", windward_deg)
    card.work("gust_heel_deg", "Heel under the gust φg", gust.heel_deg, "deg", "GZ = lw2")
    last_deg = card.work("last_deg", "φ2", gust.end_deg(LAST_ANGLE_DEG), "deg", "least of φf, 50° and second crossing")
    area_a = card.work("area_a_m_rad", "Area a", gust.rolled_m_rad(windward_deg), "m·rad", "∫(lw2 − GZ), φ0 − φ1 to φg")
    area_b = card.work("area_b_m_rad", "Area b", gust.reserve_m_rad(last_deg), "m·rad", "∫(GZ − lw2), φg to φ2")
    card.mark("φ2", last_deg)
    card.shade("a", windward_deg, gust.heel_deg, gust.arm)
    card.shade("b", gust.heel_deg, last_deg, gust.arm)
    card.judge(AREA_RATIO, area_b / area_a)


def steady_lever_m(case: Case, card: Scorecard, pressure_pa: float) -> float:
    area_m2, lever_m = windage(case, card)
    return wind_lever_m(
        card.work("pressure_pa", "Wind pressure P", pressure_pa, "Pa"), area_m2, lever_m, case.displacement_t
    )


def windage(case: Case, card: Scorecard) -> tuple[float, float]:
    return (
        card.work("windage_area_m2", "Windage area A", case.sail.area_m2, "m²", case.sail.basis),
        card.work("windage_lever_m", "Its centre above half draft Z", case.sail.lever_m, "m"),
    )


def _pressure_pa(case: Case) -> float:
    if (typed_pa := case.settings.wind_pressure_pa) is not None:
        if typed_pa < PRESSURE_PA:
            case.log.caveat(f"The wind pressure is lowered from {PRESSURE_PA:g} to {typed_pa:g} Pa.")
        return typed_pa
    if Rule.IMO_FISHING in case.subject.rules and _is_short(case):
        return table(FISHING_PRESSURE_BY_HEIGHT, case.sail.lever_m - case.draft_m / 2)
    case.log.default("Wind pressure", f"{PRESSURE_PA:g} Pa", "IS Code A 2.3.2")
    return PRESSURE_PA


def _is_short(case: Case) -> bool:
    """Whether L is under 45 m. Lpp stands in for it only where it is clearly so."""
    vessel, hull = case.particulars.vessel, case.particulars.hull
    length_m = load_line_length_m(vessel, hull, case.log)
    is_known = vessel.load_line_length_m or (hull is not None and hull.has_deck)
    if not is_known and length_m < FISHING_TABLE_BELOW_M <= _MOST_L_OVER_LPP * length_m:
        case.log.caveat("L may be 45 m or more, so the full wind pressure is used. Type the Load line length.")
        return False
    return length_m < FISHING_TABLE_BELOW_M


def _roll_deg(case: Case, card: Scorecard) -> float:
    breadth_m, draft_m = case.breadth_m, card.work("draft_m", "Mean draft d", case.draft_m, "m")
    length_m = card.work("waterline_length_m", "Waterline length Lwl", case.waterline_length_m, "m")
    volume_m3 = case.displacement_t / case.state.density_t_m3
    block = case.settings.block_coefficient or volume_m3 / (length_m * breadth_m * draft_m)
    x1 = table(X1_BY_BREADTH_RATIO, breadth_m / draft_m)
    x2 = table(X2_BY_BLOCK, block)
    k, k_basis = _bilge_factor(case, length_m)
    kg_basis = case.settings.roll_kg or "solid"
    og_m = (case.state.kg_m if kg_basis == "solid" else case.state.kg_fluid_m) - draft_m
    r = wave_slope_factor(og_m, draft_m)
    c = period_coefficient(breadth_m, draft_m, length_m)
    period_s = roll_period_s(c, breadth_m, case.gm_m)
    s = table(S_BY_PERIOD, period_s)
    roll_deg = roll_angle_deg(k, x1, x2, max(r, 0.0), s)

    card.work("breadth_ratio", "B/d", breadth_m / draft_m)
    card.work("x1", "X1", x1, "", "table by B/d")
    card.work("cb", "Block coefficient CB", block, "", "volume / (Lwl·B·d)")
    card.work("x2", "X2", x2, "", "table by CB")
    card.work("k", "k", k, "", k_basis)
    card.work("og_m", "G above the waterline OG", og_m, "m", f"{kg_basis} KG − d")
    card.work("r", "r", r, "", "0.73 + 0.6·OG/d")
    card.work("c", "C", c, "", "0.373 + 0.023·B/d − 0.043·Lwl/100")
    card.work("roll_period_s", "Roll period T", period_s, "s", "2·C·B / √GM")
    card.work("s", "s", s, "", "table by T")
    card.work("roll_deg", "Roll to windward φ1", roll_deg, "deg", "109·k·X1·X2·√(r·s)")
    _warn_outside_range(case, card, breadth_m / draft_m, og_m / draft_m, period_s)
    return roll_deg


def _warn_outside_range(case: Case, card: Scorecard, breadth_ratio: float, height: float, period_s: float) -> None:
    outside = {
        f"B/d is {breadth_ratio:.2f}, not under 3.5": breadth_ratio >= 3.5,
        f"KG/d − 1 is {height:.2f}, not from −0.3 to 0.5": not -0.3 <= height <= 0.5,
        f"T is {period_s:.1f} s, not under 20 s": period_s >= 20,
    }
    if reasons := "; ".join(text for text, holds in outside.items() if holds):
        text = f"The ship is outside the range of the weather criterion's roll formula (A 2.3.5): {reasons}."
        case.log.warn(f"{text} It is still applied; the flag may ask for model tests.")
        card.remark(text)


def _bilge_factor(case: Case, waterline_length_m: float) -> tuple[float, str]:
    """k, and what it rests on."""
    if case.settings.bilge == "sharp":
        return K_SHARP_BILGES, "sharp bilges"
    if case.settings.bilge is None:
        case.log.default("Bilge", "round", "it rolls the furthest")
    if case.settings.bilge_keel_area_m2 is None:
        case.log.default("Bilge keel area", "none")
    ratio = keel_ratio(case.settings.bilge_keel_area_m2 or 0.0, waterline_length_m, case.breadth_m)
    return table(K_BY_KEEL_RATIO, ratio), f"table by 100·Ak/(Lwl·B) = {ratio:.2f}"


RULE_SET = RuleSet(
    "weather",
    "IMO weather criterion",
    (STEADY_HEEL, AREA_RATIO),
    apply,
    "Checked against the Code's figure and a class rule that repeats the Code; the bound of B/d and the"
    " sub-clause numbers only against other programs.",
    sometimes=(DECK_EDGE,),
)
