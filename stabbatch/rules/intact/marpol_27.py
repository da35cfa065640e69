"""MARPOL Annex I, regulation 27: intact stability of oil tankers."""

from dataclasses import replace

from stabbatch.model.arrangement import Space
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.rules.case import Case
from stabbatch.rules.intact.imo import general
from stabbatch.rules.rule_set import RuleSet, Scorecard

_CURVE = tuple(
    general.borrowed(limit, "tanker", f"MARPOL I/27.1.2.{number}")
    for limit, number in zip(general.LIMITS[:5], (1, 1, 1, 2, 3), strict=True)
)
SEA_GM = general.borrowed(general.GM, "tanker", "MARPOL I/27.1.2.4")
PORT_GM = general.borrowed(general.GM, "tanker_port", "MARPOL I/27.1.1")


def slack_ballast_tm(case: Case) -> float:
    """What the free-surface moment lacks of every ballast tank being slack, at its greatest inertia."""
    typed_tm = case.settings.slack_ballast_fsm_tm
    tanks = [tank for tank in case.particulars.tanks.values() if tank.given.space == Space.BALLAST]
    if not tanks and typed_tm is None:
        raise MissingDataError("no Compartments of Type ballast, or Slack ballast FSM, are given")
    more_tm, loaded = typed_tm or 0.0, {each.compartment: each for each in case.subject.loading.weights}
    for tank in tanks:
        if (inertia_m4 := tank.max_inertia_m4) is None:
            raise MissingDataError(f'the ballast tank "{tank.name}" has no free-surface inertia on Compartments')
        row = loaded.get(tank.name)
        density_t_m3 = (row and row.density_t_m3) or tank.given.density_t_m3 or SEA_WATER_T_M3
        more_tm += max(0.0, inertia_m4 * density_t_m3 - (row.fsm_tm if row else 0.0))
    return more_tm


def upright_cargo_tm(case: Case) -> float:
    """What nearly full cargo tanks, which the IS Code takes at 5° of heel, lack of their free surface upright."""
    more_tm = 0.0
    for row in case.subject.loading.weights:
        tank = case.particulars.tanks.get(row.compartment or "")
        if tank and tank.given.space == Space.CARGO_TANK and row.inertia_m4 and (row.fill or 0.0) < 1 - 1e-9:
            inertia_m4 = tank.contents(row.volume_m3 or 0.0).inertia_m4 or 0.0
            more_tm += max(0.0, inertia_m4 * (row.density_t_m3 or 0.0) - row.fsm_tm)
    return more_tm


def _with_more_free_surface(case: Case, moment_tm: float) -> Case:
    state, rise_m = case.state, moment_tm / case.displacement_t
    correction_m = state.free_surface_correction_m + rise_m
    state = replace(state.moved(rise_m), kg_m=state.kg_m, free_surface_correction_m=correction_m)
    return case.towards(case.heeling.side, state)


def _rule_set(key: str, title: str, on_curve: tuple[general.CurveLimit, ...], gm: general.CurveLimit) -> RuleSet:
    def apply(case: Case, card: Scorecard) -> None:
        if case.settings.worst_cargo_mix != "yes":
            case.log.caveat("MARPOL 27 is judged for this loading; it must also hold for the Worst cargo mix.")
        card.remark("Every ballast tank is taken as slack, at its greatest inertia.")
        ballast_tm = card.work("slack_ballast_tm", "FSM added for slack ballast", slack_ballast_tm(case), "t·m")
        card.case = slack = _with_more_free_surface(case, ballast_tm)
        card.work("kg_fluid_m", "KG, corrected with it", slack.state.kg_fluid_m, "m")
        if on_curve:
            general.judge_general(slack, card, on_curve)
        if cargo_tm := upright_cargo_tm(case):
            card.work("upright_cargo_tm", "FSM added to GM for cargo tanks upright", cargo_tm, "t·m")
        card.judge(gm, lambda: _with_more_free_surface(slack, cargo_tm).gm_m)

    return RuleSet(key, title, (*on_curve, gm), apply)


AT_SEA = _rule_set("tanker", "MARPOL regulation 27, at sea", _CURVE, SEA_GM)
IN_PORT = _rule_set("tanker_port", "MARPOL regulation 27, in port", (), PORT_GM)
