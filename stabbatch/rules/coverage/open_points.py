"""States that meet the criteria and still are no plain pass. A setting accepts each, and is then printed."""

from math import atan2, degrees, radians, tan

from stabbatch.model.condition_results import Flotation, Weight
from stabbatch.rules.case import Subject
from stabbatch.stability.afloat.launch import immersions
from stabbatch.stability.afloat.state import State
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import ACTUAL_LEVEL

# An inclining test is far above the lightship when it is so by both of these.
_FAR_ABOVE_M, _FAR_ABOVE_SHARE = 0.05, 0.01
# Of GM: less than the first is rounding, and less than the second is not worth a word beside the verdict.
_ROUNDING_M, _NOTABLE_M = 0.0005, 0.005


def check_deck(subject: Subject, state: State, log: CalculationLog, *, is_judged: bool) -> None:
    """The deck edge and the openings: weathertight is proof against spray, and not against a head of water."""
    if _is_awash(subject, state):
        wet, key, title, why = "The deck edge", "deck_awash", "The deck is dry at rest", "its edge"
    elif not state.loss and (name := _wet_opening(subject.particulars, state)):
        wet, key, title, why = f'The opening "{name}"', "wet_opening", "The openings are dry at rest", f'"{name}"'
    else:
        return
    text = f"{wet} is under water as the ship lies at rest."
    if subject.settings.accept_deck_awash == "yes":
        log.caveat(f"{text} Accept deck awash allows it.")
        return
    log.warn(text)
    log.caveat(text)
    if is_judged:
        log.withhold_pass(key, title, f"{why} is under water: correct the loads, or set Accept deck awash to yes")


def _wet_opening(particulars: Particulars, state: State) -> str | None:
    names, points_m = particulars.openings(weathertight_too=True)
    if not names or state.rest_deg is None:
        return None
    if state.sweep:
        first = immersions(state.sweep, points_m, names)[state.sides[0].side]
        return first.name if first.deg <= abs(state.rest_deg) else None
    slope = tan(radians(state.rest_deg))
    heights = _heights_m(particulars, state.flotation, weathertight_too=True)
    return next((name for name, y_m, height_m in heights if height_m <= y_m * slope), None)


def wall_sided_immersions_deg(particulars: Particulars, flotation: Flotation) -> dict[str, float]:
    """With no hull: the heel at which each unprotected opening goes under, on a wall-sided ship."""
    heights = _heights_m(particulars, flotation, weathertight_too=False)
    return {name: degrees(atan2(max(height_m, 0.0), abs(y_m))) for name, y_m, height_m in heights}


def _heights_m(
    particulars: Particulars, flotation: Flotation, *, weathertight_too: bool
) -> list[tuple[str, float, float]]:
    """Each opening with its y, and its height above the upright waterline."""
    if (draft_m := flotation.draft_mid_m) is None:
        return []
    lpp_m, trim_m = particulars.vessel.lpp_m, flotation.trim_m or 0.0
    names, points_m = particulars.openings(weathertight_too=weathertight_too)
    return [
        (name, y_m, z_m - draft_m - (trim_m * (0.5 - x_m / lpp_m) if lpp_m else 0.0))
        for name, (x_m, y_m, z_m) in zip(names, points_m.tolist(), strict=True)
    ]


def _is_awash(subject: Subject, state: State) -> bool:
    """By the deck edge angle; and since that may be a typed one, by the hull too, or with none by Depth amidships."""
    particulars, heel_deg = subject.particulars, abs(state.rest_deg or 0.0)
    deck_edge, vessel, draft_m = state.sides[0].deck_edge, particulars.vessel, state.flotation.draft_mid_m
    if state.rest_deg is not None and deck_edge.deg <= heel_deg:
        return True
    if (hull := particulars.hull) and hull.has_deck and len(hull.top_edge) and state.sweep:
        edge = immersions(state.sweep, hull.top_edge)[state.sides[0].side]
        return state.rest_deg is not None and edge.deg <= heel_deg
    if hull or not vessel.depth_m or draft_m is None:
        return False
    at_side_m = (vessel.breadth_m or 0.0) / 2 * tan(radians(min(heel_deg, 89.0))) if deck_edge.unknown else 0.0
    return draft_m + at_side_m >= vessel.depth_m


def check_trimmed_liquids(subject: Subject, state: State, kg_margin_m: float | None, log: CalculationLog) -> None:
    """The weight table takes each free surface on even keel, as booklets do. A pass may not rest on that."""
    hull, trim_m = subject.particulars.hull, state.flotation.trim_m
    if not hull or not trim_m:
        return
    moments_tm = {
        weight: shape.trimmed_inertia_m4(weight.fill, trim_m / hull.lpp_m) * (weight.density_t_m3 or 0.0)
        for weight in subject.loading.weights
        if weight.free_surface_basis == ACTUAL_LEVEL and weight.fill and weight.compartment
        if (shape := subject.particulars.tanks[weight.compartment].shape)
    }
    loss_m = sum(moment_tm - weight.fsm_tm for weight, moment_tm in moments_tm.items()) / subject.loading.displacement_t
    if loss_m >= _NOTABLE_M:
        log.caveat(f"Free surfaces are taken on even keel. At this trim they cost {loss_m:.3f} m more of GM.")
    if loss_m >= _ROUNDING_M and kg_margin_m is not None and kg_margin_m < loss_m:
        worst = max(moments_tm, key=lambda weight: moments_tm[weight] - weight.fsm_tm)
        log.withhold_pass(
            "trimmed_liquids",
            "The margin covers the free surfaces at this trim",
            f"they cost {loss_m:.3f} m more than on even keel, and KG has {kg_margin_m:.3f} m to spare: lower KG, or "
            f'type their moments under FSM on Loads ({moments_tm[worst]:,.1f} t·m for "{worst.name}")',
        )


def check_typed_surfaces(loss_m: float, kg_margin_m: float | None, log: CalculationLog) -> None:
    """A pass may not rest on a typed FSM that is far below its tank's own, which would cost `loss_m` of GM."""
    if loss_m >= _NOTABLE_M:
        log.caveat(f"A typed FSM is far below its tank's own, which would cost {loss_m:.3f} m more of GM.")
    if loss_m >= _ROUNDING_M and kg_margin_m is not None and kg_margin_m < loss_m:
        log.withhold_pass(
            "typed_surfaces",
            "The margin covers the tanks' own free surfaces",
            f"they cost {loss_m:.3f} m more than the typed FSM, and KG has {kg_margin_m:.3f} m to spare: clear the"
            " typed FSM, or confirm it on Names as its warning says",
        )


def check_lightship(subject: Subject, inclined: Weight, log: CalculationLog) -> None:
    """The lightship that the condition uses, against the one that the inclining test finds."""
    used = [weight for weight in subject.loading.weights if weight.is_lightship]
    if inclined in used or (weight_t := sum(weight.weight_t for weight in used)) <= 0:
        return
    kg_m = sum(weight.vertical_moment_tm for weight in used) / weight_t
    found = f"it finds {inclined.weight_t:,.1f} t at KG {inclined.vcg_m:.3f} m"
    figures = f"{found}, and the typed lightship is {weight_t:,.1f} t at {kg_m:.3f} m"
    if abs(inclined.vcg_m - kg_m) < 0.005 and abs(inclined.weight_t - weight_t) < 0.001 * weight_t:
        log.checked("Lightship", "agrees with the inclining test")
    elif inclined.vcg_m - kg_m <= max(_FAR_ABOVE_M, _FAR_ABOVE_SHARE * kg_m):
        log.not_used("Inclining test", figures)
    elif subject.settings.accept_lightship == "yes":
        log.not_used("Inclining test", f"{figures}; Accept typed lightship allows it")
    else:
        remedy = "Clear the typed lightship to use the test's, or set Accept typed lightship to yes"
        log.withhold_pass("lightship", "The lightship is borne out by the inclining test", f"{figures}. {remedy}")
