"""46 CFR 170.173: vessels of unusual proportion and form. Areas are in m·deg, as the rule has them."""

from contextlib import suppress
from dataclasses import replace

from stabbatch.model.messages import MissingDataError
from stabbatch.model.verdict import verdict
from stabbatch.rules.case import Case, UnattainableError
from stabbatch.rules.intact.cfr_170_170 import service_area
from stabbatch.rules.intact.imo import general
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least
from stabbatch.stability.afloat.curve import RAD


def _borrowed(paragraph: str, limit: general.CurveLimit, required: float) -> general.CurveLimit:
    name, unit = limit.id.split(".")[1], limit.unit.replace("rad", "deg")
    measure = limit.measure if unit == limit.unit else lambda case: 1 / RAD * limit.measure(case)
    clause = f"46 CFR 170.173({paragraph})"
    return replace(limit, id=f"cfr173.{paragraph}_{name}", clause=clause, required=required, unit=unit, measure=measure)


_B = tuple(
    _borrowed("b", limit, required)
    for limit, required in zip(general.LIMITS, (3.15, 5.15, 1.72, 0.20, 25.0, 0.15), strict=True)
)
_C = (
    _borrowed("c", general.AREA_0_40, 5.15),
    _borrowed("c", general.AREA_30_40, 1.72),
    _borrowed("c", general.GZ_MAX_ANGLE, 15.0),
    _borrowed("c", general.GM, 0.15),
)
AREA_TO_PEAK = at_least("cfr173.c_area_to_peak", "46 CFR 170.173(c)", "Area under GZ to its peak", None, "m·deg")
POSITIVE_TO = at_least("cfr173.e_positive_to", "46 CFR 170.173(e)", "GZ is positive to", None, "deg")
FLOODING = at_least("cfr173.e_flooding", "46 CFR 170.173(e)", "Flooding angle", None, "deg")
AREA = at_least("cfr173.e_area", "46 CFR 170.173(e)", "Area under GZ to φmax, φf or 40°", None, "m·deg")
_SHELTERED = {"partially protected": (35.0, 20.0, 4.572), "protected": (25.0, 15.0, 3.048)}


def required_area_m_deg(peak_deg: float) -> float:
    """170.173(c): the least area to the peak, 3.15 + 0.057·(30 − Y)."""
    return 3.15 + 0.057 * (30 - peak_deg)


def _paragraph_c(case: Case, card: Scorecard) -> None:
    if (peak_deg := case.exact_peak_deg()) > 30:
        raise UnattainableError("paragraph (c) is for a peak at 30° or less")
    general.judge_general(case, card, _C)
    card.judge(AREA_TO_PEAK, case.area(0, peak_deg) / RAD, required_area_m_deg(peak_deg))


def _paragraph_e(case: Case, card: Scorecard) -> None:
    positive_deg, flooding_deg, area_m_deg = _SHELTERED[service_area(case)]
    peak_deg = case.peak()[0]
    end_deg = min(40.0 if peak_deg >= 40 else case.exact_peak_deg(), case.flooding_deg)
    card.judge(POSITIVE_TO, min(case.vanishing_deg, case.gz.end_deg), positive_deg)
    card.judge(FLOODING, case.given_flooding_deg, flooding_deg)
    card.judge(AREA, case.area(0, end_deg) / RAD, area_m_deg)
    card.shade("area", case.rest_deg, end_deg)


def apply(case: Case, card: Scorecard) -> None:
    """Paragraph (b), unless it is not met and an alternative is."""
    main = card.trial()
    general.judge_general(case, main, _B)
    alternatives = (_paragraph_c, _paragraph_e) if service_area(case) in _SHELTERED else (_paragraph_c,)
    for alternative in alternatives if verdict(main.criteria.values()) != "pass" else ():
        with suppress(MissingDataError, UnattainableError):
            alternative(case, trial := card.trial())
            if verdict(trial.criteria.values()) == "pass":
                trial.remark("Paragraph (b) is not met; this alternative is.")
                main = trial
                break
    card.adopt(main)


RULE_SET = RuleSet(
    "cfr173",
    "46 CFR 170.173: vessels of unusual proportion and form",
    _B,
    apply,
    sometimes=(*_C, AREA_TO_PEAK, POSITIVE_TO, FLOODING, AREA),
)
