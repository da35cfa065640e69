"""2008 IS Code, Part B 2.3.2: containerships over 100 m."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from math import sqrt

from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.settings import Rule
from stabbatch.rules.case import Case, needed
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.rule_length import load_line_length_m

_LEAST_LENGTH_M = 100.0
_SAME_FACTOR = 1.02  # a typed C is rounded


def form_factor(
    draft_m: float, depth_m: float, breadth_m: float, kg_m: float, block_over_waterplane: float, length_m: float
) -> float:
    """B 2.3.2.6: C = (d·D′/Bm²)·√(d/KG)·(CB/CW)²·√(100/L). KG is corrected for free surface, and at least d."""
    height = sqrt(draft_m / max(kg_m, draft_m))
    return draft_m * depth_m / breadth_m**2 * height * block_over_waterplane**2 * sqrt(100 / length_m)


def coaming_depth_m(height_m: float, width_m: float, total_length_m: float, breadth_m: float, length_m: float) -> float:
    """B 2.3.2.6: D′ − D = h·((2b − BD)/BD)·(2·ΣlH/L), for the coamings within L/4 of amidships."""
    return height_m * (2 * width_m - breadth_m) / breadth_m * 2 * total_length_m / length_m


def rescaled(factor: float, draft_m: float, from_kg_m: float, to_kg_m: float) -> float:
    """C at another KG, on the same draft."""
    return factor * sqrt(max(from_kg_m, draft_m) / max(to_kg_m, draft_m))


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
    # A typed C holds for one draft, so the limiting curves, which belong to no condition, work out their own.
    typed = None if case.subject.condition is None else case.settings.container_form_factor
    if typed is None:
        factor = _worked_factor(case, card)
    else:
        kgs_m = case.subject.loading.kg_fluid_m, case.state.kg_fluid_m
        factor = rescaled(typed, case.state.flotation.draft_mid_m or 1e-3, *kgs_m)
        card.work("form_factor", "Form factor C", factor, "1/m", "as given")
    _judge(case, card, factor)
    card.shade("area to φf", case.rest_deg, case.last_deg)
    if typed is not None and card.draws:
        with suppress(MissingDataError):
            _check_typed(case, card, typed)


def _judge(case: Case, card: Scorecard, factor: float) -> None:
    for limit, (_, _, figure, _, measure) in zip(LIMITS, _CRITERIA, strict=True):
        card.judge(limit, partial(measure, case), figure / factor)


def _check_typed(case: Case, card: Scorecard, typed: float) -> None:
    """A greater C lowers every limit."""
    trial = card.trial()
    factor = card.work("worked_form_factor", "C from the ship's data", _worked_factor(case, trial), "1/m")
    if typed <= _SAME_FACTOR * factor:
        return
    figures = f"C is typed as {typed:.4g}, and worked out as {factor:.4g}"
    case.log.caveat(f"The container form factor {figures}, which is stricter.")
    _judge(case, trial, factor)
    if any(each.status == "fail" and card.criteria[each.id].status == "pass" for each in trial.criteria.values()):
        remedy = "with which the condition fails: clear Container form factor, or give the hatch coamings"
        case.log.withhold_pass("form_factor", "The typed form factor is borne out", f"{figures}, {remedy}")


def _worked_factor(case: Case, card: Scorecard) -> float:
    particulars, state = case.particulars, case.state
    try:
        draft_m, depth_m = case.draft_m, needed(particulars.vessel.depth_m, "Depth")
        length_m = load_line_length_m(particulars.vessel, particulars.hull, case.log)
        waterplane_m2 = 100 * needed(state.flotation.tpc_t_per_cm, "TPC") / state.density_t_m3
        half_draft_breadth_m = _breadth_at_m(particulars.hull, draft_m / 2) or case.breadth_m
    except MissingDataError as missing:
        remedy = ", or type the Container form factor" if case.subject.condition else ""
        raise MissingDataError(f"C cannot be worked out, as {missing}: add it{remedy}") from missing
    if length_m < _LEAST_LENGTH_M:
        case.log.caveat(f"The containership criteria are for ships over 100 m, and L is {length_m:.1f} m.")
    depth_m += _coamings_m(case, length_m)
    # CB and CW stand on the same length and breadth, which cancel.
    ratio = state.displacement_t / state.density_t_m3 / (waterplane_m2 * draft_m)
    factor = form_factor(draft_m, depth_m, half_draft_breadth_m, state.kg_fluid_m, ratio, length_m)

    card.work("length_m", "Length L", length_m, "m")
    card.work("depth_m", "Depth with coamings D′", depth_m, "m", "D + h·((2b − B)/B)·(2·ΣlH/L)")
    card.work("breadth_m", "Breadth at half draft Bm", half_draft_breadth_m, "m")
    card.work("block_over_waterplane", "CB/CW", ratio, "", "volume / (waterplane area·d)")
    return card.work("form_factor", "Form factor C", factor, "1/m", "(d·D′/Bm²)·√(d/KG)·(CB/CW)²·√(100/L)")


@lru_cache(maxsize=4)
def _breadth_at_m(hull: Hull | None, draft_m: float) -> float | None:
    with suppress(InputError):
        return hull.hydrostatics(draft_m).waterline_breadth_m if hull else None
    return None


def _coamings_m(case: Case, length_m: float) -> float:
    names = ("coaming_height_m", "coaming_breadth_m", "coaming_length_m")
    if all(getattr(case.settings, name) is None for name in names):
        case.log.default("Hatch coamings", "none", "so D′ = D in the form factor C")
        return 0.0
    height_m, width_m, total_m = map(case.setting, names)
    return coaming_depth_m(height_m, min(width_m, case.breadth_m), min(total_m, length_m / 2), case.breadth_m, length_m)


RULE_SET = RuleSet(
    "container",
    "IMO criteria for containerships",
    LIMITS,
    apply,
    "The limits are checked against the Code's text; the formula for C only against another program.",
    brings=(Rule.IMO_GENERAL, Rule.IMO_WEATHER),
)
