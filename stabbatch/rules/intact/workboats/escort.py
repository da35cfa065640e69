"""2008 IS Code, Part B 2.8.4.4: escort."""

from stabbatch.rules.arms import cosine_arm, ratio, steady_heel
from stabbatch.rules.case import Case, UnattainableError
from stabbatch.rules.intact.workboats import freeboard
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.rules.steps import judging
from stabbatch.stability.afloat.curve import RAD

TO_20 = at_least("escort.ratio_to_20", "IS Code B 2.8.4.4.1", "Escort: area A over area B, φe to 20°", 1.25, "")
TO_40 = at_least("escort.ratio_to_40", "IS Code B 2.8.4.4.2", "Escort: area C over area D, 0 to φd", 1.40, "")
HEEL = at_most("escort.heel", "IS Code B 2.8.4.4.3", "Escort: heel φe", 15.0, "deg")
STERN_FREEBOARD = freeboard.stern_limit("escort", "IS Code B 2.8.6.2")


def apply(case: Case, card: Scorecard) -> None:
    with judging(card, HEEL, TO_20, TO_40):
        lever_m = case.setting("escort_moment_tm") / case.displacement_t
        card.work("lever_m", "Escort lever", lever_m, "m", "M / Δ, constant with heel")
        heeled = steady_heel(card, "escort", cosine_arm(lever_m, 0), HEEL)
        heel_deg = heeled.heel_deg
        with judging(card, TO_20):
            if heel_deg >= 20:
                raise UnattainableError(f"the ship heels to {heel_deg:.1f}°")
            area_a = card.work("area_a_m_rad", "Area A", case.area(heel_deg, 20), "m·rad", "∫GZ, φe to 20°")
            area_b = card.work("area_b_m_rad", "Area B", lever_m * (20 - heel_deg) * RAD, "m·rad", "∫HL, φe to 20°")
            card.shade("A", heel_deg, min(20, case.flooding_deg))
            card.judge(TO_20, ratio(area_a, area_b))
        end_deg = card.work("end_deg", "φd", heeled.end_deg(40), "deg", "least of φf, φc and 40°")
        card.mark("φd", end_deg)
        area_c = card.work("area_c_m_rad", "Area C", case.gz.area(0, end_deg), "m·rad", "∫GZ, 0 to φd")
        area_d = card.work("area_d_m_rad", "Area D", lever_m * end_deg * RAD, "m·rad", "∫HL, 0 to φd")
        card.judge(TO_40, ratio(area_c, area_d))
    freeboard.judge_stern(case, card, STERN_FREEBOARD)


RULE_SET = RuleSet(
    "escort",
    "IMO criteria for escort",
    (HEEL, TO_20, TO_40, STERN_FREEBOARD),
    apply,
    "The three escort criteria rest on one other program, and are not checked against the Code's text.",
)
