"""The condition's load line, checked wherever one is given. Regulations are those of the Load Lines Convention."""

from contextlib import suppress
from dataclasses import replace

from stabbatch.model.condition_results import LOAD_LINE
from stabbatch.model.features.drafts import LoadLine
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3, Rule
from stabbatch.rules.case import Case, needed
from stabbatch.rules.rule_set import Limit, RuleSet, Scorecard, at_most
from stabbatch.stability.particulars import Particulars

DISPLACEMENT = at_most(f"{LOAD_LINE}.displacement", "summer load line", "Displacement", None, "t")
DRAFT = at_most(f"{LOAD_LINE}.draft", "summer load line", "Midship draft in sea water", None, "m")
_FRESH_WATER_T_M3 = 1.0


def winter_draft_m(summer_m: float) -> float:
    """Regulation 40: the summer draft less a forty-eighth."""
    return summer_m * (1 - 1 / 48)


def tropical_draft_m(summer_m: float) -> float:
    """Regulations 40 and 45: the summer, or timber summer, draft and a forty-eighth."""
    return summer_m * (1 + 1 / 48)


def north_atlantic_draft_m(winter_m: float, length_m: float) -> float:
    """Regulation 40: 50 mm less than in winter, on a ship of not more than 100 m."""
    return winter_m - 0.05 * (length_m <= 100)


def timber_winter_draft_m(timber_summer_m: float) -> float:
    """Regulation 45: the timber summer draft less a thirty-sixth."""
    return timber_summer_m * (1 - 1 / 36)


def dock_water_allowance_m(fresh_water_allowance_m: float, density_t_m3: float) -> float:
    """Article 12: in proportion to how much lighter than sea water the water is."""
    return fresh_water_allowance_m * (SEA_WATER_T_M3 - density_t_m3) / (SEA_WATER_T_M3 - _FRESH_WATER_T_M3)


_FROM_ANOTHER = {
    LoadLine.WINTER: (LoadLine.SUMMER, winter_draft_m, "summer − 1/48"),
    LoadLine.TROPICAL: (LoadLine.SUMMER, tropical_draft_m, "summer + 1/48"),
    LoadLine.TIMBER_WINTER: (LoadLine.TIMBER_SUMMER, timber_winter_draft_m, "timber summer − 1/36"),
    LoadLine.TIMBER_TROPICAL: (LoadLine.TIMBER_SUMMER, tropical_draft_m, "timber summer + 1/48"),
}


def chosen_line(case: Case) -> LoadLine:
    """With none chosen, summer. A timber line is for a condition with timber on deck."""
    line = case.settings.load_line
    if line is None:
        line = LoadLine.SUMMER
        if case.particulars.vessel.markings.lines:
            case.log.default("Load line", line, "none is chosen")
    elif line.is_timber and Rule.IMO_TIMBER not in case.subject.rules and not case.settings.timber_loads:
        line = line.without_timber
        why = f"neither IMO timber nor Timber loads shows timber on deck, so the {line} line applies"
        case.log.not_used("Timber load line", why)
    return line


def line_draft_m(case: Case, card: Scorecard, line: LoadLine) -> float:
    """In sea water: as typed, or else from the line that the Convention measures it from."""
    particulars, vessel = case.particulars, case.particulars.vessel
    typed_m = vessel.summer_draft_m if line == LoadLine.SUMMER else vessel.markings.draft_m(line)
    if typed_m is not None:
        draft_m, how = typed_m, "as typed"
    elif line in _FROM_ANOTHER:
        other, formula, how = _FROM_ANOTHER[line]
        draft_m = formula(from_m := line_draft_m(case, card, other))
        if draft_m > from_m:
            case.log.caveat(f"The {line} draft is the Convention's, not typed: check that the certificate assigns it.")
    elif line == LoadLine.TIMBER_NORTH_ATLANTIC:
        return line_draft_m(case, card, LoadLine.NORTH_ATLANTIC)
    elif line == LoadLine.NORTH_ATLANTIC:
        draft_m = north_atlantic_draft_m(line_draft_m(case, card, LoadLine.WINTER), case.load_line_length_m)
        how = "winter − 50 mm, up to L = 100 m"
    elif line == LoadLine.SUMMER:
        summer_t = needed(vessel.summer_displacement_t, "Summer draft")
        draft_m = particulars.draft_m(particulars.in_table_water(summer_t, SEA_WATER_T_M3), 0.0)
        how = "at the summer displacement"
    else:
        raise MissingDataError("no Timber summer draft is given")
    return card.work(f"{line.name.lower()}_draft_m", f"Draft, {line}", draft_m, "m", how)


def _sinkage_m(case: Case, line: LoadLine, displacement_t: float, trim_m: float) -> float:
    """How much deeper the ship floats in the condition's water than at sea; 0 where the tables do not reach."""
    particulars, density = case.particulars, case.state.density_t_m3
    typed_m = particulars.vessel.markings.fresh_water_allowance_m
    if typed_m is not None and not line.is_timber:
        return dock_water_allowance_m(typed_m, density)
    if density != SEA_WATER_T_M3:
        with suppress(MissingDataError):
            here_m, at_sea_m = (
                particulars.draft_m(particulars.in_table_water(displacement_t, each), trim_m)
                for each in (density, SEA_WATER_T_M3)
            )
            return here_m - at_sea_m
    return 0.0


def _draft_at_sea_m(case: Case, line: LoadLine) -> float:
    return case.draft_m - _sinkage_m(case, line, case.displacement_t, case.state.flotation.trim_m or 0.0)


def _at_sea_t(particulars: Particulars, draft_m: float) -> float:
    return particulars.displacement_t(draft_m) * SEA_WATER_T_M3 / particulars.table_density_t_m3


def _judge_displacement(case: Case, card: Scorecard, line: LoadLine, limit: Limit, summer_t: float) -> None:
    """The summer displacement, with the layer between that line and the condition's."""
    if line.in_sea_water != LoadLine.SUMMER:
        try:
            here_m, summer_m = (line_draft_m(case, card.trial(), each) for each in (line.in_sea_water, LoadLine.SUMMER))
        except MissingDataError as missing:
            card.give_up(limit, missing)
            return
        try:
            summer_t += _at_sea_t(case.particulars, here_m) - _at_sea_t(case.particulars, summer_m)
        except MissingDataError as missing:
            case.log.not_used("Summer displacement", f"it cannot be brought to the {line} line, as {missing}")
            return
    card.judge(limit, case.displacement_t, summer_t)


def _judge_draft(case: Case, card: Scorecard, line: LoadLine, limit: Limit) -> None:
    def with_allowance_m() -> float:
        draft_m, line_t = line_draft_m(case, card, line.in_sea_water), case.displacement_t
        with suppress(MissingDataError):
            line_t = _at_sea_t(case.particulars, draft_m)
        label = f"Allowance for water of {case.state.density_t_m3:.3f} t/m³"
        return draft_m + card.work("allowance_m", label, _sinkage_m(case, line, line_t, 0.0), "m")

    if line != line.in_sea_water:
        if case.state.density_t_m3 >= SEA_WATER_T_M3:
            case.log.not_used("Fresh water allowance", "the condition's Water density is that of the sea")
        card.judge(replace(limit, title="Midship draft"), lambda: case.draft_m, with_allowance_m)
    else:
        # The summer line has no working to show.
        shown = card.trial() if line == LoadLine.SUMMER else card
        card.judge(limit, lambda: _draft_at_sea_m(case, line), lambda: line_draft_m(case, shown, line))


def _name_winter_lines(case: Case) -> None:
    """Where no line is chosen, the season may just have been forgotten."""
    for line in (LoadLine.WINTER, LoadLine.NORTH_ATLANTIC):
        with suppress(MissingDataError):
            typed_m = case.particulars.vessel.markings.draft_m(line)
            if typed_m and (over_m := round(_draft_at_sea_m(case, line) - typed_m, 3)) > 0:
                text = f"The ship is {over_m:.3f} m deeper than its {line} line."
                case.log.caveat(f"{text} No Load line is chosen, so summer applies.")
                return


def apply(case: Case, card: Scorecard) -> None:
    vessel, line = case.particulars.vessel, chosen_line(case)
    if case.settings.load_line is None:
        _name_winter_lines(case)
    by_weight, by_draft = (replace(limit, clause=f"{line} load line") for limit in (DISPLACEMENT, DRAFT))
    if vessel.summer_displacement_t is not None:
        _judge_displacement(case, card, line, by_weight, vessel.summer_displacement_t)
    # With no summer draft, or no way to the condition's, the displacement stands for it.
    if card.criteria and (vessel.summer_draft_m is None or case.state.flotation.draft_mid_m is None):
        return
    if vessel.summer_draft_m is not None or case.settings.load_line:
        _judge_draft(case, card, line, by_draft)


RULE_SET = RuleSet(LOAD_LINE, "Load line", (), apply, sometimes=(DISPLACEMENT, DRAFT))
