"""2008 IS Code, Part B 2.9: lifting."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import inf

from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import Rule, Settings
from stabbatch.rules.arms import Heeled, cosine_arm, deck_edge_cap, ratio
from stabbatch.rules.case import KNOT_M_S, Case, UnattainableError
from stabbatch.rules.intact.imo import general, supply, weather, wide_hull
from stabbatch.rules.intact.workboats.freeboard import least_freeboard_m
from stabbatch.rules.intact.workboats.lift import Lift, lifts, opposite
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard, at_least, at_most
from stabbatch.rules.steps import judging, worst_of
from stabbatch.stability.afloat.curve import RAD

HEEL = at_most("lifting.heel", "IS Code B 2.9.7.1.2", "Heel under the load, φe", 10.0, "deg")
DECK_EDGE = at_most("lifting.deck_edge", "IS Code B 2.9.7.1.2", "φe against the deck edge angle", None, "deg")
AREA = at_least("lifting.residual_area", "IS Code B 2.9.7.1.1", "Residual area, φe to the peak or 40°", 0.080, "m·rad")
LOSS_AREA = Limit("lifting.loss_area", "IS Code B 2.9.7.2", "Loss of the load: area 2 less area 1", ">", 0.037, "m·rad")
PLAIN_HEEL = replace(HEEL, clause="IS Code B 2.9.3", required=None)
FREEBOARD = at_least("lifting.freeboard", "IS Code B 2.9.3", "Least freeboard under the load", None, "m")
DRY_HEEL = replace(HEEL, clause="IS Code B 2.9.4", required=None)
WIND_RATIO = at_least("lifting.wind_ratio", "IS Code B 2.9.4", "Area under net GZ over that of the wind", 1.40, "")
AREA_TO_20 = at_least("lifting.area_to_20", "IS Code B 2.9.4", "Area under net GZ, φe to 20° or φf", 0.03, "m·rad")
LOSS_RATIO = Limit("lifting.loss_ratio", "IS Code B 2.9.5", "Loss of the load: area 2 over area 1", ">", 1.40, "")
_WHEN_SHELTERED = {AREA: 0.053, LOSS_AREA: 0.0, LOSS_RATIO: 1.0}

_GENERAL = {
    Rule.IMO_GENERAL: general.RULE_SET,
    Rule.IMO_SUPPLY: supply.RULE_SET,
    Rule.IMO_WIDE_HULL: wide_hull.RULE_SET,
}


def threshold_moment_tm(displacement_t: float, gm_m: float, freeboard_m: float, breadth_m: float) -> float:
    """B 2.9.1.2: ML = 0.67·Δ·GM·f/B."""
    return 0.67 * displacement_t * gm_m * freeboard_m / breadth_m


def exposed_freeboard_m(wave_height_m: float) -> float:
    """B 2.9.3: the greater of 1.00 m and 0.75·Hs."""
    return max(1.0, 0.75 * wave_height_m)


def wind_pressure_pa(speed_kn: float) -> float:
    """The weather criterion's 504 Pa is for 26 m/s."""
    return weather.PRESSURE_PA * (speed_kn * KNOT_M_S / 26) ** 2


def apply(case: Case, card: Scorecard) -> None:
    settings = case.settings
    if settings.lifting_method is None:
        case.log.default("Lifting method", "heeling lever", "IS Code B 2.9.7")
    if settings.lifting_waters is None:
        case.log.default("Lifting waters", "exposed")
    limits, method, loss = {
        "heeling lever": ((HEEL, _limit(AREA, settings)), _by_lever, _limit(LOSS_AREA, settings)),
        "plain": ((PLAIN_HEEL, FREEBOARD), _plain, _limit(LOSS_RATIO, settings)),
        "stated limits": ((DRY_HEEL, WIND_RATIO, AREA_TO_20), _under_stated_limits, _limit(LOSS_RATIO, settings)),
    }[settings.lifting_method or "heeling lever"]

    def to_one_side(lift: Lift, card: Scorecard) -> None:
        _describe(lift, card)
        with judging(card, *limits):
            method(lift, card)
        if lift.has_counter_ballast:
            with judging(card, loss):
                _loss_of_load(lift, card, loss)
        else:
            card.remark("No counter-ballast acts against the lift, so the loss of the load is not judged.")

    with judging(card, *limits):
        worst_of(card, [partial(to_one_side, lift) for lift in lifts(case)])


def _limit(limit: Limit, settings: Settings) -> Limit:
    return replace(limit, required=_WHEN_SHELTERED[limit]) if settings.lifting_waters == "sheltered" else limit


def _describe(lift: Lift, card: Scorecard) -> None:
    """The figures of the lift, and whether B 2.9.1 asks for these criteria."""
    if not card.draws:
        return
    case, hook = lift.case, lift.hook
    card.work("weight_t", "Load PL", hook.weight_t, "t")
    card.work("outreach_m", "Outreach y", lift.outreach_m, "m")
    card.work("boom_head_m", f'Boom head: the VCG of "{hook.name}"', hook.vcg_m, "m")
    moment_tm = card.work("moment_tm", "Moment of the load", hook.weight_t * lift.outreach_m, "t·m", "PL·y")
    card.work("counter_moment_tm", "Moment against it CBM", -lift.other_moment_tm, "t·m", "of all else on board")
    if not hook.tcg_m:
        card.remark("The load has no TCG, so it is judged to each side.")
    with suppress(MissingDataError, UnattainableError, ZeroDivisionError):
        freeboard_m = least_freeboard_m(case, 0.0)
        threshold_tm = threshold_moment_tm(case.displacement_t, case.gm_m, freeboard_m, case.breadth_m)
        card.work("threshold_moment_tm", "Threshold ML", threshold_tm, "t·m", "0.67·Δ·GM·f/B")
        bare_m = (case.subject.loading.vertical_moment_tm - hook.vertical_moment_tm) / (
            case.displacement_t - hook.weight_t
        )
        rise = card.work("kg_rise_percent", "The load raises KG by", 100 * (case.state.kg_m / bare_m - 1), "%")
        if max(moment_tm, moment_tm + lift.other_moment_tm) > threshold_tm:
            card.remark("B 2.9 applies: the heeling moment is over ML.")
        elif not moment_tm and rise > 1:
            card.remark("B 2.9 applies: the load raises KG by more than 1 %.")
        else:
            card.remark(
                "The lift is under the thresholds of B 2.9.1, so the Code asks for these criteria only if the ship's"
                " own structures are lifted. They are judged as asked."
            )


def _crane_heel_deg(case: Case) -> float:
    if case.settings.crane_heel_deg is None:
        case.log.caveat("No Crane heel limit is given, so the heel is not held against the crane's own limit.")
    return case.settings.crane_heel_deg or inf


def _by_lever(lift: Lift, card: Scorecard) -> None:
    """B 2.9.7: CHL1 = (PL·y − CBM)·cos φ/Δ, against the GZ of the ship with G on the centreline."""
    card.case = case = lift.heeling(0.0)
    lever_m = card.work("lever_m", "CHL1 upright", abs(lift.moment_tm) / case.displacement_t, "m", "(PL·y − CBM)/Δ")
    heeled = Heeled(case, cosine_arm(lever_m, 1))
    card.arm("CHL1", heeled.arm)
    heel_deg = heeled.heel_deg
    card.mark("φe", heel_deg)
    card.judge(HEEL, heel_deg, cap=min(_crane_heel_deg(case), deck_edge_cap(card, DECK_EDGE, 1.0)))
    last_deg = max(heel_deg, heeled.end_deg(40))
    # A peak at the end of the range is the end itself, so the curve is not needed beyond 40°.
    end_deg = min(heeled.residual.peak(heel_deg, last_deg)[0], case.gz.peak(heel_deg, last_deg)[0])
    card.work("end_deg", "The area ends at", end_deg, "deg", "least of 40°, φf, and the peaks of GZ and GZ − CHL1")
    card.shade("residual area", heel_deg, end_deg, heeled.arm)
    card.judge(_limit(AREA, case.settings), heeled.residual.area(heel_deg, end_deg))


def _net(lift: Lift, card: Scorecard) -> Case:
    """The ship with the load, the crane and the ballast in its weights."""
    card.case = case = lift.heeling(lift.moment_tm)
    if case.rest_deg >= case.flooding_deg:
        raise UnattainableError(f"the ship floods at {case.flooding_deg:.1f}°, before it comes to rest")
    card.mark("φe", case.rest_deg)
    card.remark("GZ is net of the load and the counter-ballast.")
    return case


def _plain(lift: Lift, card: Scorecard) -> None:
    """B 2.9.3."""
    case = _net(lift, card)
    card.judge(PLAIN_HEEL, case.rest_deg, lambda: case.setting("crane_heel_deg"))

    def required_m() -> float:
        is_sheltered = case.settings.lifting_waters == "sheltered"
        return 0.5 if is_sheltered else exposed_freeboard_m(case.setting("wave_height_m"))

    card.judge(FREEBOARD, lambda: least_freeboard_m(case, case.rest_deg), required_m)
    if lift.is_as_loaded:
        return
    # The condition's own general criteria see only the TCGs on Loads.
    for rule in _GENERAL.keys() & set(case.subject.rules):
        for each in Scorecard(case, card.changes, draws=False).fill(_GENERAL[rule]).criteria:
            name = f"lifting.{each.id.replace('.', '_')}_net"
            card.criteria[name] = replace(each, id=name, title=f"{each.title}, under the load")


def _under_stated_limits(lift: Lift, card: Scorecard) -> None:
    """B 2.9.4."""
    case = _net(lift, card)
    heel_deg = case.rest_deg
    card.judge(DRY_HEEL, heel_deg, lambda: min(case.deck_edge_deg, case.gz.end_deg), _crane_heel_deg(case))
    card.judge(AREA_TO_20, lambda: case.area(heel_deg, 20))
    case.log.caveat("The lift holds only within its stated limits of wind, waves, duration, speed and traffic.")
    card.remark("The wind's pressure is 504 Pa·(V / 26 m/s)², and its lever is constant with heel.")
    pressure_pa = wind_pressure_pa(case.setting("lifting_wind_kn"))
    lever_m = weather.steady_lever_m(case, card, pressure_pa)
    if area_m2 := case.setting("load_windage_m2"):
        if case.subject.condition is None:
            raise MissingDataError("the wind on the load needs the boom head's height, which only a condition has")
        height_m = lift.hook.vcg_m - case.draft_m / 2
        lever_m += weather.wind_lever_m(pressure_pa, area_m2, height_m, case.displacement_t)
    wind = Heeled(case, cosine_arm(card.work("wind_lever_m", "Wind lever, ship and load", lever_m, "m"), 0))
    card.arm("wind lever", wind.arm)
    end_deg = card.work("end_deg", "The areas end at", wind.end_deg(), "deg", "second crossing or φf")
    card.shade("net GZ", heel_deg, end_deg)
    righting = card.work("righting_m_rad", "Area under net GZ", case.area(heel_deg, end_deg), "m·rad")
    heeling = card.work("wind_m_rad", "Area under the wind lever", lever_m * (end_deg - heel_deg) * RAD, "m·rad")
    card.judge(WIND_RATIO, ratio(righting, heeling))


def _loss_of_load(lift: Lift, card: Scorecard, limit: Limit) -> None:
    """B 2.9.5 and 2.9.7.2. Both take the same two areas, under the net curve of the ship without its load."""
    before = lift.heeling(lift.moment_tm)
    start_deg = -before.rest_deg if before.heeling.side == lift.side else before.rest_deg
    bare = lift.case.with_weight(replace(lift.hook, weight_t=-lift.hook.weight_t))
    after = lift.heeling(lift.other_moment_tm, bare)
    away = after.towards(opposite(lift.side))
    net = Heeled(away, cosine_arm(0.0, 0))
    # The crane's own weight may keep the ship on the side of the lift.
    rest_deg = -after.rest_deg if after.heeling.side == lift.side else net.heel_deg
    card.work("loss_heel_deg", "Rest after the loss, away from the lift", rest_deg, "deg")
    area_1 = card.work("area_1_m_rad", "Area 1", -away.gz.area(start_deg, rest_deg), "m·rad", "from φe to that rest")
    area_2 = card.work("area_2_m_rad", "Area 2", away.gz.area(rest_deg, net.end_deg()), "m·rad", "on to φc or φf")
    card.judge(limit, area_2 - area_1 if limit.id == LOSS_AREA.id else ratio(area_2, area_1))
    second = Scorecard(away, card.changes, card.draws)
    second.mark("before", start_deg)
    second.mark("after", rest_deg)
    second.shade("area 1", start_deg, rest_deg)
    second.shade("area 2", rest_deg, net.end_deg())
    card.add_plot("After the loss of the load: GZ net of the counter-ballast", second)


RULE_SET = RuleSet(
    "lifting",
    "IMO criteria for lifting",
    (HEEL,),
    apply,
    "The figures are checked against a class rule that repeats the Code. Not checked against the text: 0.75·Hs, the"
    " peak at which the residual area ends, that the loss of load is for counter-ballast only, and sub-clause numbers.",
    sometimes=(DECK_EDGE, AREA, LOSS_AREA, FREEBOARD, WIND_RATIO, AREA_TO_20, LOSS_RATIO),
)
