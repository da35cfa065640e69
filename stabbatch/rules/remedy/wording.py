"""The remedy in words and figures, or what stood in its way."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.features.remedy import BallastChange, Compared, Remedy
from stabbatch.model.loading import Condition
from stabbatch.model.settings import SETTING_LABELS
from stabbatch.model.verdict import Criterion, governing
from stabbatch.rules.remedy.ballast import Move, is_called_ballast

_FOR_ONE_DRAFT = (
    "draft_m", "flooding_deg", "deck_edge_deg", "windage_area_m2", "windage_lever_m", "block_coefficient",
    "container_form_factor",
)  # fmt: skip
_FIGURES = (
    ("loading.displacement_t", "Displacement", "t"),
    ("flotation.draft_aft_m", "Draft aft", "m"),
    ("flotation.draft_mid_m", "Draft amidships", "m"),
    ("flotation.draft_fwd_m", "Draft forward", "m"),
    ("curve.list_deg", "List to starboard", "deg"),
    ("loading.kg_fluid_m", "KG, corrected", "m"),
    ("gm_m", "GM", "m"),
    ("kg_margin_m", "KG margin", "m"),
)
_MOST_NAMED = 3
_SAME_WATER_T_M3 = 0.002


@dataclass(frozen=True)
class Attempt:
    """A set of moves, worked in full."""

    moves: frozenset[Move]
    result: ConditionResult
    adds_list: bool

    @property
    def is_remedy(self) -> bool:
        return self.result.status == "pass" and not self.adds_list

    def mends(self, present: ConditionResult) -> bool:
        """Whether all that fails now is met, whatever else is not."""
        failed = {each.id for each in present.all_criteria if each.status == "fail"}
        still = [each for each in self.result.all_criteria if each.id in failed and each.status != "pass"]
        return not (self.result.errors or self.result.loss or still)

    @property
    def changes(self) -> tuple[BallastChange, ...]:
        changes = (
            BallastChange(
                each.tank.name,
                float(move.fill_percent),
                100 * each.present_fill,
                move.fill_percent / 100 * each.full.weight_t - (each.present.weight_t if each.present else 0.0),
            )
            for move in self.moves
            for each in move.tanks
        )
        return tuple(sorted(changes, key=attrgetter("name")))


def remedy(
    condition: Condition, present: ConditionResult, attempts: Sequence[Attempt], left_alone: Mapping[str, str]
) -> Remedy:
    """Each attempt that passes costs less than the one before, so the last is given."""
    found = next((each for each in reversed(attempts) if each.is_remedy), None)
    if found is None:
        return Remedy(" ".join([_none_found(present, attempts, left_alone), *_left_alone(left_alone)]))
    mended = found.result
    text = f"{'Or, by' if present.advice else 'By'} ballast alone: {_orders(found.changes)}."
    text += f" Worked in full, the condition then passes{_lying(mended)}."
    figures = (
        Compared(path.rpartition(".")[2], label, unit, _figure(present, path), _figure(mended, path))
        for path, label, unit in _FIGURES
    )
    return Remedy(
        " ".join([text, *_cautions(condition, present, found)]),
        found.changes,
        tuple(each for each in figures if each.mended is not None),
    )


def _orders(changes: Iterable[BallastChange]) -> str:
    by_order: dict[str, list[BallastChange]] = {}
    for each in changes:
        if each.fill_percent == 100:
            order = "press up {}" if each.present_fill_percent else "fill {}"
        elif each.fill_percent:
            order = f"{'fill' if each.change_t > 0 else 'lower'} {{}} to {each.fill_percent:g} %"
        else:
            order = "empty {}"
        by_order.setdefault(order, []).append(each)
    orders = []
    for order, group in by_order.items():
        water_t = sum(each.change_t for each in group)
        amount = f"{abs(water_t):,.{0 if abs(water_t) >= 100 else 1}f} t {'in' if water_t > 0 else 'out'}"
        orders.append(f"{order.format(_quoted(each.name for each in group))} ({amount})")
    return "; ".join(orders)


def _quoted(names: Iterable[str]) -> str:
    *others, last = (f'"{name}"' for name in names)
    return f"{', '.join(others)} and {last}" if others else last


def _lying(mended: ConditionResult) -> str:
    aft_m, fwd_m = mended.flotation.draft_aft_m, mended.flotation.draft_fwd_m
    parts = [] if mended.gm_m is None else [f"GM {mended.gm_m:.2f} m"]
    if aft_m is not None and fwd_m is not None:
        parts.append(f"drafts of {aft_m:.2f} m aft and {fwd_m:.2f} m forward")
    return f", with {' and '.join(parts)}" if parts else ""


def _cautions(condition: Condition, present: ConditionResult, found: Attempt) -> list[str]:
    cautions = [each for each in found.result.caveats if each not in present.caveats]
    takes_water = any(each.change_t > 0 for each in found.changes)
    if present.gm_m is not None and present.gm_m < 0:
        cautions.append(
            "GM is negative now, and pumping adds free surface: take one tank at a time, and fill the low side first."
        )
    if typed := [SETTING_LABELS[name] for name in _FOR_ONE_DRAFT if getattr(present.settings, name) is not None]:
        cautions.append(f"Check what is typed for one draft against the new one: {', '.join(typed)}.")
    filled = [each for move in found.moves for each in move.tanks if move.fill_percent / 100 > each.present_fill]
    afloat = present.water_density_t_m3
    densities = sorted({each.full.density_t_m3 or 0.0 for each in filled})
    if afloat and (others := [f"{each:.3f}" for each in densities if abs(each - afloat) > _SAME_WATER_T_M3]):
        cautions.append(
            f"The ballast is taken at {' and '.join(others)} t/m³, but the ship floats in {afloat:.3f}: "
            "type the Density of the water that is pumped in, and run again."
        )
    rows = [each.row for move in found.moves for each in move.tanks]
    loose = [load for load in condition.loads if load.weight_t and not load.compartment and load not in rows]
    if takes_water and (names := [each.name for each in loose if is_called_ballast(each)]):
        cautions.append(f"These tanks are taken to hold none of {_quoted(names[:_MOST_NAMED])}.")
    return cautions


def _figure(result: ConditionResult, path: str) -> float | None:
    part, _, name = path.rpartition(".")
    return getattr(getattr(result, part) if part else result, name, None)


def _none_found(present: ConditionResult, attempts: Sequence[Attempt], left_alone: Mapping[str, str]) -> str:
    text = "No ballast was found that mends it"
    if not attempts:
        return f"{text}." if left_alone else f"{text}: no tank can be changed without adding list."
    nearest = max(attempts, key=lambda each: (each.mends(present), _nearness(each)))
    result, obstacle = nearest.result, _obstacle(nearest.result)
    if result.errors:
        outcome = f"the condition cannot be worked: {result.errors[0].rstrip('.')}"
    elif obstacle is None:
        outcome = "the ship lists more" if nearest.adds_list else "no stability rule is judged"
    elif obstacle.status == "not_evaluated":
        outcome = f"{_named(obstacle)} cannot be evaluated: {(obstacle.reason or '').rstrip('.')}"
    else:
        failed = {each.id for each in present.all_criteria if each.status == "fail"}
        outcome = f"{_named(obstacle)} {'still ' * (obstacle.id in failed)}fails"
    return f"{text}. The nearest tried was to {_orders(nearest.changes)}, but then {outcome}."


def _obstacle(result: ConditionResult) -> Criterion | None:
    return governing(each for each in result.all_criteria if each.status != "pass")


def _nearness(attempt: Attempt) -> tuple[bool, tuple[int, float]]:
    obstacle = _obstacle(attempt.result)
    return not attempt.result.errors, obstacle.severity if obstacle else (2, 0.0)


def _named(criterion: Criterion) -> str:
    return f'"{criterion.title}"' + (f' in damage case "{criterion.case}"' if criterion.case else "")


def _left_alone(reasons: Mapping[str, str]) -> list[str]:
    sentences = [f'"{name}" was left alone, as {why}.' for name, why in reasons.items()]
    more = len(sentences) - _MOST_NAMED
    return sentences[:_MOST_NAMED] + [f"So were {more} more."] * (more > 1) + sentences[_MOST_NAMED:] * (more == 1)
