"""What to do about a condition that fails."""

from collections.abc import Sequence
from math import ceil, floor, log10

from stabbatch.model.condition_results import LOAD_LINE
from stabbatch.model.features.strength import STRENGTH
from stabbatch.model.verdict import Criterion
from stabbatch.rules.intact import draft_limits, load_line
from stabbatch.rules.judging import AFLOAT
from stabbatch.rules.limits.kg_search import Found, Trial
from stabbatch.stability.afloat.state import State

# Advice is rounded up by at least this, which is more than a shifted curve is out.
_SAFE_M = 0.0005
_FLOODING_NEEDED_DEG = 30.0


def advise(state: State, criteria: Sequence[Criterion], found: Found | None, trials: Sequence[Trial]) -> str | None:
    failed = [criterion for criterion in criteria if criterion.status == "fail"]
    overloads = [criterion for criterion in failed if criterion.id.startswith(LOAD_LINE)]
    sentences = [_discharge(state, overloads)] if overloads else []
    strains = [criterion for criterion in failed if criterion.id.startswith(STRENGTH)]
    sentences += map(_relieve, strains)
    trims = [draft_limits.ADVICE[criterion.id] for criterion in failed if criterion.id in draft_limits.ADVICE]
    sentences += trims
    if len(failed) > len(overloads) + len(strains) + len(trims) and found is not None:
        sentences.append(_lower(state, found, trials))
    return " ".join(sentences) or None


def _discharge(state: State, overloads: list[Criterion]) -> str:
    excess_t = []
    for criterion in overloads:
        over, tpc = -(criterion.margin or 0.0), state.flotation.tpc_t_per_cm
        if criterion.id == load_line.DISPLACEMENT.id:
            excess_t.append(over)
        elif tpc:
            excess_t.append(1.03 * 100 * over * tpc)  # TPC falls as the ship rises
        else:
            return f"Discharge weight until the draft is {_rounded_up(over, 2)} m less: the ship is over its load line."
    return f"Discharge {_rounded_up(max(excess_t), 2)} t: the ship is over its load line."


def _relieve(strain: Criterion) -> str:
    what = strain.title.partition(",")[0].lower()
    return f"Move weight along the ship: the {what}, {strain.reason}, is over its limit."


def _lower(state: State, found: Found, trials: Sequence[Trial]) -> str:
    cause = found.governing
    if found.rise_m is not None and found.rise_m < 0 and cause:
        decimals = 2 if state.kg_m > 2 else 3
        for drop_m in (ceil((_SAFE_M - found.rise_m) * 10**decimals) / 10**decimals, -found.rise_m):
            if all(criterion.status == "pass" for trial in trials for criterion in trial.criteria(-drop_m)):
                break
        moment = _rounded_up(drop_m * state.displacement_t, 3)
        return f"Lower KG by {drop_m:.4g} m, or the vertical moment by {moment} t·m; {_named(cause)} governs."
    if cause is None:
        return "No KG was found that passes."
    if cause.status == "not_evaluated":
        return f"No KG can be shown to pass, as {_named(cause)} cannot be evaluated: {cause.reason}."
    flooding = min(state.flooding.values(), key=lambda angle: angle.deg)
    if cause.case is None and flooding.deg < _FLOODING_NEEDED_DEG:
        return f"No KG passes: {flooding.name or 'the ship'} floods at {floor(10 * flooding.deg) / 10:g}°."
    if cause.case and cause.id.endswith(AFLOAT) and cause.reason:
        return f'In damage case "{cause.case}" {_sentence_part(cause.reason)}. No limiting KG is given.'
    if cause.unattainable and cause.reason:
        where = f' in damage case "{cause.case}"' if cause.case else ""
        return f"No KG was found that passes{where}: {_sentence_part(cause.reason)}."
    return f"No KG was found that passes: {_named(cause)} still fails."


def _named(criterion: Criterion) -> str:
    return f'"{criterion.title}"' + (f' in damage case "{criterion.case}"' if criterion.case else "")


def _sentence_part(text: str) -> str:
    return (text[0].lower() + text[1:] if text.startswith("The ") else text).rstrip(".")


def _rounded_up(value: float, digits: int) -> str:
    decimals = digits - 1 - floor(log10(value))
    return f"{ceil(value * 10**decimals - 1e-9) / 10**decimals:,.{max(decimals, 0)}f}"
