"""What MARPOL and the Load Lines convention ask alike of a flooded ship."""

from dataclasses import replace

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Case
from stabbatch.rules.rule_set import Limit, Scorecard, at_least, at_most
from stabbatch.stability.damage.flooding import DamagedState, least_freeboard

SPAN_DEG = 20.0


def residual_limits(key: str, clause: str) -> tuple[Limit, ...]:
    return (
        Limit(f"{key}.openings", clause, "Lowest opening above the final waterline", ">", 0.0, "m"),
        at_most(f"{key}.heel", clause, "Heel after flooding", None, "deg"),
        at_least(f"{key}.range", clause, "Range beyond equilibrium", SPAN_DEG, "deg"),
        at_least(f"{key}.gz_max", clause, "Greatest GZ within 20° of equilibrium", 0.10, "m"),
        at_least(f"{key}.area", clause, "Area within 20° of equilibrium", 0.0175, "m·rad"),
    )


def at_any_stage(limits: tuple[Limit, ...], clause: str) -> tuple[Limit, ...]:
    """The same limits for the stages before the last: "marpol.heel" becomes "marpol.stage_heel"."""
    return tuple(
        replace(
            each,
            id=each.id.replace(".", ".stage_"),
            clause=clause,
            title=f"{each.title.replace('the final', 'the').removesuffix(' after flooding')}, at any stage",
        )
        for each in limits
    )


def judge_waterline(
    case: Case, card: Scorecard, limits: tuple[Limit, ...], heel_deg: float, dry_heel_deg: float
) -> None:
    """`dry_heel_deg` is the greater heel that is allowed while the deck edge stays dry."""
    openings, heel, *_ = limits
    rest_deg = case.rest_deg
    deck_m = card.work("deck_freeboard_m", "Least freeboard to the deck edge", deck_freeboard_m(case), "m")
    _judge_openings(case, card, openings)
    card.judge(heel, rest_deg, dry_heel_deg if deck_m > 0 else heel_deg)
    card.mark("φe", rest_deg)


def judge_range(case: Case, card: Scorecard, limits: tuple[Limit, ...]) -> None:
    *_, reach, gz_max, area = limits
    rest_deg = case.rest_deg
    card.judge(reach, case.range_deg)
    card.judge(gz_max, case.peak(rest_deg, rest_deg + SPAN_DEG)[1])
    end_deg = min(rest_deg + SPAN_DEG, case.last_deg)
    card.judge(area, case.area(rest_deg, end_deg))
    card.mark("φe + 20°", rest_deg + SPAN_DEG)
    card.shade("area", rest_deg, end_deg)


def deck_freeboard_m(case: Case) -> float:
    assert case.particulars.hull is not None
    return least_freeboard(case.state, case.particulars.hull.top_edge)[0]


def _judge_openings(case: Case, card: Scorecard, limit: Limit) -> None:
    """Where every opening leads into a flooded space there is nothing to judge."""
    assert isinstance(case.state, DamagedState)
    if all(opening.is_inner for opening in case.particulars.ship.openings):
        card.give_up(limit, MissingDataError("no Openings are given"))
    elif lowest := case.state.opening_freeboard():
        card.judge(limit, lowest[0])
