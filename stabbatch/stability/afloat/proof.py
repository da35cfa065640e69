"""Holding the totals, moments and worked results of a loading sheet against the condition as we find it."""

from collections.abc import Sequence
from dataclasses import replace

from stabbatch.model.condition_results import ConditionResult, Loading, Weight
from stabbatch.model.tally import Line, Tally, WorkedResult
from stabbatch.model.tally.agreement import is_moment
from stabbatch.model.tally.sieve import sift
from stabbatch.stability.log import CalculationLog

# The sheet's own figures come from other tables than ours, so they may differ as in an independent check.
_SHARE, _LENGTH_M, _ANGLE_DEG = 0.01, 0.05, 0.5
_SIGNED = ("gm", "gmt", "gom")
_ALONG = ("lcg", "lcb", "lcf")


def prove_sums(tallies: Sequence[Tally], sums: Loading, log: CalculationLog) -> None:
    """Totals and moments. Whatever does not agree is logged as unexplained."""
    for tally in tallies:
        _prove_rows(tally.lines, sums.weights, log)


def prove_results(tallies: Sequence[Tally], result: ConditionResult, log: CalculationLog) -> None:
    for worked in (each for tally in tallies for each in tally.results):
        if result.loading:
            _prove_result(worked, _figures(result, result.loading), log)


def _prove_rows(typed: Sequence[Line], weights: Sequence[Weight], log: CalculationLog) -> None:
    ours, sources = {each.source: each for each in weights}, {line.source for line in typed}
    lines = [_filled_in(line, Line.of(ours[line.source])) if line.source in ours else line for line in typed]
    for found in sift(lines, [Line.of(each) for each in weights if each.source not in sources]):
        line = found.line
        if doubt := found.doubt:
            log.unexplained(*doubt)
        elif found.is_counted:
            for moment in (each for each in line.moments if not is_moment(each, line, [line])):
                log.unexplained(
                    "This moment is not the row's weight times any of its centres. Correct the figure that is wrong, or"
                    ' type this cell and "ignore" on the Names sheet.',
                    moment.source,
                )


def _filled_in(typed: Line, ours: Line) -> Line:
    sums, centres = {**ours.sums, **typed.sums}, {**ours.centres, **typed.centres}
    if not typed.is_open:
        return replace(typed, size=typed.size or ours.size, sums={**typed.sums}, centres=centres)
    return replace(typed, size=typed.size or ours.size, sums=sums, centres=centres, is_open=False, is_confirmed=True)


def _prove_result(worked: WorkedResult, figures: dict[str, list[float | None]], log: CalculationLog) -> None:
    typed, candidates = worked.figure, []
    for quantity in sorted(worked.quantities):
        for value in (each for each in figures[quantity] if each is not None):
            allowed = _ANGLE_DEG if quantity in ("list", "heel") else max(_LENGTH_M, _SHARE * abs(value))
            for origin_m in worked.origins_m if quantity in _ALONG else (0.0,):
                candidates.append(ours := value - origin_m)
                # Offices differ on the signs of trim, list, centres and corrections, but not on that of GM.
                mine, theirs = (ours, typed.value) if quantity in _SIGNED else (abs(ours), abs(typed.value))
                if any(abs(theirs * unit - mine) <= typed.slack * unit + allowed for unit in worked.units):
                    return
    nearest = min(candidates, key=lambda value: abs(value - typed.value), default=None)
    found = "that cannot be checked" if nearest is None else f"but ours is {nearest:.3f}"
    log.unexplained(
        f'"{worked.name}" was read as a result worked out on the sheet, {found}. If it is a load, type its weight and'
        ' VCG. If not, correct it, or type this cell and "ignore" on the Names sheet.',
        typed.source,
    )


def _figures(result: ConditionResult, sums: Loading) -> dict[str, list[float | None]]:
    """Ours, for each word that the reader takes as the label of a result."""
    afloat, curve, correction_m = result.flotation, result.curve, sums.free_surface_correction_m
    limits_m = [each.required for each in result.criteria if each.unit == "m"]
    levers_m = [curve.gz_max_m, *(point.gz_m for point in curve.table)] if curve else []
    figures: dict[str, list[float | None]] = {
        "km kmt": [afloat.km_m],
        "kg vcg": [sums.kg_m, sums.kg_fluid_m],
        "gm gmt gom": [result.gm_m, None if result.gm_m is None else result.gm_m + correction_m],
        "fs fsc fsm correction": [correction_m, sums.fsm_tm],
        "draft": [afloat.draft_aft_m, afloat.draft_mid_m, afloat.draft_fwd_m],
        "list heel": [curve.list_deg if curve else None],
        "gz": [*levers_m],
        "limit": [*limits_m],
        "displacement": [sums.displacement_t],
        "deadweight": [sums.deadweight_t],
        "lcg": [sums.lcg_m],
        "tcg": [sums.tcg_m],
        "mct": [afloat.mct_tm_per_cm],
        "tpc": [afloat.tpc_t_per_cm],
        **{word: [getattr(afloat, f"{word}_m")] for word in ("trim", "lcb", "lcf", "kb", "bm")},
    }
    return {word: values for names, values in figures.items() for word in names.split()}
