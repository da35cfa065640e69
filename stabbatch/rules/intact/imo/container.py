"""2008 IS Code, Part B 2.3.2: containerships over 100 m. The form factor C is the user's."""

from collections.abc import Callable
from functools import partial

from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least


def _area_to_flooding(case: Case) -> float:
    return case.area(0, min(case.last_deg, 90.0))


# Each limit is the figure given here over C.
_CRITERIA: tuple[tuple[str, str, float, str, Callable[[Case], float]], ...] = (
    ("area_0_30", "Area under GZ, 0 to 30°", 0.009, "m·rad", lambda case: case.area(0, 30)),
    ("area_0_40", "Area under GZ, 0 to 40° or φf", 0.016, "m·rad", lambda case: case.area(0, 40)),
    ("area_30_40", "Area under GZ, 30° to 40° or φf", 0.006, "m·rad", lambda case: case.area(30, 40)),
    ("gz_30", "Greatest GZ at 30° or more", 0.033, "m", lambda case: case.peak(30)[1]),
    ("gz_max", "Greatest GZ", 0.042, "m", lambda case: case.peak()[1]),
    ("area_to_flooding", "Area under GZ, 0 to φf", 0.029, "m·rad", _area_to_flooding),
)
LIMITS = tuple(
    at_least(f"container.{name}", "IS Code B 2.3.2", title, None, unit) for name, title, _, unit, _ in _CRITERIA
)


def apply(case: Case, card: Scorecard) -> None:
    factor = card.work("form_factor", "Form factor C", case.setting("container_form_factor"), "1/m", "as given")
    for limit, (_, _, figure, _, measure) in zip(LIMITS, _CRITERIA, strict=True):
        card.judge(limit, partial(measure, case), figure / factor)
    card.shade("area to φf", case.rest_deg, case.last_deg)


RULE_SET = RuleSet("container", "IMO criteria for containerships", LIMITS, apply, brings=(Rule.IMO_GENERAL,))
