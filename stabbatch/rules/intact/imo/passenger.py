"""2008 IS Code, Part A 3.1: passenger ships."""

from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Rule
from stabbatch.rules.arms import cosine_arm, crowding_moment_tm, steady_heel
from stabbatch.rules.case import GRAVITY_M_S2, KNOT_M_S, Case
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_most

CROWDING = at_most("passenger.crowding_heel", "IS Code A 3.1.1", "Heel from crowding", 10.0, "deg")
TURNING = at_most("passenger.turning_heel", "IS Code A 3.1.2", "Heel from turning", 10.0, "deg")


def turning_moment_knm(speed_m_s: float, waterline_length_m: float, displacement_t: float, height_m: float) -> float:
    """A 3.1.2: MR = 0.200·(v0²/Lwl)·Δ·(KG − d/2)."""
    return 0.200 * speed_m_s**2 / waterline_length_m * displacement_t * height_m


def _crowding_tm(case: Case, card: Scorecard) -> float:
    return card.work("crowding_moment_tm", "Crowding moment", crowding_moment_tm(case), "t·m")


def _turning_tm(case: Case, card: Scorecard) -> float:
    speed_m_s = card.work("speed_m_s", "Service speed v0", case.setting("service_speed_kn") * KNOT_M_S, "m/s")
    moment_knm = turning_moment_knm(
        speed_m_s, case.waterline_length_m, case.displacement_t, case.height_over_half_draft_m
    )
    card.work("turning_moment_knm", "Turning moment MR", moment_knm, "kN·m", "0.200·(v0²/Lwl)·Δ·(KG − d/2)")
    return moment_knm / GRAVITY_M_S2


def apply(case: Case, card: Scorecard) -> None:
    card.remark("Both levers are held constant with heel.")
    for name, limit, moment_tm in (("crowding", CROWDING, _crowding_tm), ("turning", TURNING, _turning_tm)):
        try:
            lever_m = moment_tm(case, card) / case.displacement_t
        except MissingDataError as missing:
            card.give_up(limit, missing)
            continue
        card.work(f"{name}_lever_m", f"{name.capitalize()} lever", lever_m, "m")
        steady_heel(card, name, cosine_arm(lever_m, 0), limit)


RULE_SET = RuleSet(
    "passenger",
    "IMO criteria for passenger ships",
    (CROWDING, TURNING),
    apply,
    "Checked against the earlier Code and a class rule that repeats the Code; the clause numbers are not.",
    brings=(Rule.IMO_GENERAL, Rule.IMO_WEATHER),
)
