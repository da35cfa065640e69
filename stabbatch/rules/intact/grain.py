"""International Grain Code, A 7.1."""

from math import inf

from stabbatch.model.condition_results import Weight
from stabbatch.model.messages import MissingDataError
from stabbatch.model.rule_tables import PARTLY_FILLED
from stabbatch.rules.arms import Heeled, deck_edge_cap
from stabbatch.rules.case import Case
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.afloat.curve import Lever

HEEL = at_most("grain.heel", "Grain Code A 7.1.1", "Heel from the shift of grain", 12.0, "deg")
DECK_EDGE = at_most("grain.deck_edge", "Grain Code A 7.1.1", "Heel against the deck edge angle", None, "deg")
RESIDUAL_AREA = at_least("grain.residual_area", "Grain Code A 7.1.2", "Residual area", 0.075, "m·rad")
GM = at_least("grain.gm", "Grain Code A 7.1.3", "Initial GM", 0.30, "m")

DECK_EDGE_COUNTS_FROM = 1994


def heeling_moment_tm(factor: float, vhm_m4: float, stowage_factor_m3_t: float) -> float:
    """A 7 and B 1: one hold's moment, f·VHM/SF."""
    return factor * vhm_m4 / stowage_factor_m3_t


def heeling_arm(lambda0_m: float) -> Lever:
    """A straight line through λ0 and λ40 = 0.8·λ0."""
    return lambda heels_deg: lambda0_m * (1 - 0.005 * heels_deg)


def apply(case: Case, card: Scorecard) -> None:
    try:
        holds = [weight for weight in case.subject.loading.weights if weight.weight_t and _is_bulk(weight)]
        if not holds:
            raise MissingDataError("no load has a VHM and Stowage factor")
        moment_tm = sum(_hold_moment_tm(case, card, number, hold) for number, hold in enumerate(holds, 1))
        judge_shift(case, card, card.work("heeling_moment_tm", "Heeling moment", moment_tm, "t·m", "Σ f·VHM/SF"))
    finally:
        card.judge(GM, lambda: case.gm_m)


def _is_bulk(weight: Weight) -> bool:
    return weight.vhm_m4 is not None or weight.stowage_factor_m3_t is not None


def _hold_moment_tm(case: Case, card: Scorecard, number: int, hold: Weight) -> float:
    if hold.vhm_m4 is None:
        raise MissingDataError(f'"{hold.name}" has no VHM (type 0 if it is not grain)')
    if not hold.vhm_m4:
        return 0.0
    if not hold.stowage_factor_m3_t:
        raise MissingDataError(f'"{hold.name}" has no Stowage factor')
    if hold.grain_factor is None:
        case.log.default(
            "Grain factor (filling unknown)", f"{PARTLY_FILLED}", "the greatest; type 1.00 or 1.06 if filled"
        )
    factor, vhm_m4 = hold.grain_factor or PARTLY_FILLED, abs(hold.vhm_m4)
    formula = f"{factor:.2f} × {vhm_m4:.6g} m⁴ / {hold.stowage_factor_m3_t:.4g} m³/t"
    return card.work(
        f"hold_{number}_tm", hold.name, heeling_moment_tm(factor, vhm_m4, hold.stowage_factor_m3_t), "t·m", formula
    )


def judge_shift(case: Case, card: Scorecard, moment_tm: float) -> None:
    lambda0_m = card.work("lambda0_m", "Heeling arm upright λ0", moment_tm / case.displacement_t, "m", "moment / Δ")
    card.work("lambda40_m", "Heeling arm at 40° λ40", 0.8 * lambda0_m, "m", "0.8·λ0")
    heeled = Heeled(case, heeling_arm(lambda0_m))
    card.arm("grain heeling arm", heeled.arm)
    if case.settings.year_built is None:
        case.log.default(
            "Year built", f"{DECK_EDGE_COUNTS_FROM} or later", "so the deck edge limits the heel with grain"
        )
    is_older = (case.settings.year_built or inf) < DECK_EDGE_COUNTS_FROM
    card.judge(HEEL, lambda: heeled.heel_deg, cap=inf if is_older else deck_edge_cap(card, DECK_EDGE, 1.0))
    card.mark("heel", heeled.heel_deg)
    known_deg = min(case.vanishing_deg, case.gz.end_deg)
    widest_deg = heeled.residual.peak(heeled.heel_deg, known_deg)[0]
    end_deg = heeled.end_deg(min(40, inf if widest_deg == case.gz.end_deg else widest_deg))
    card.work("upper_deg", "The residual area ends at", end_deg, "deg", "least of 40°, φf and greatest GZ − λ")
    card.shade("residual area", heeled.heel_deg, end_deg, heeled.arm)
    card.judge(RESIDUAL_AREA, heeled.reserve_m_rad(end_deg))


RULE_SET = RuleSet(
    "grain",
    "International Grain Code",
    (HEEL, RESIDUAL_AREA, GM),
    apply,
    "The limits are checked against the Code's text; the heeling arm and the factors against a class rule that repeats"
    " it; where the residual area starts, only against a description of its figure.",
    sometimes=(DECK_EDGE,),
)
