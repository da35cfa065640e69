"""The summer draft or displacement, checked wherever one is given."""

from contextlib import suppress

from stabbatch.model.condition_results import LOAD_LINE
from stabbatch.model.messages import MissingDataError
from stabbatch.model.settings import SEA_WATER_T_M3
from stabbatch.rules.case import Case
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_most

DISPLACEMENT = at_most(f"{LOAD_LINE}.displacement", "summer load line", "Displacement", None, "t")
DRAFT = at_most(f"{LOAD_LINE}.draft", "summer load line", "Midship draft in sea water", None, "m")


def sea_water_draft_m(case: Case) -> float:
    """With the allowance for the water's density; without it where the tables do not reach."""
    particulars, state, draft_m = case.particulars, case.state, case.draft_m
    if state.density_t_m3 != SEA_WATER_T_M3:
        with suppress(MissingDataError):
            here_m, at_sea_m = (
                particulars.draft_m(
                    particulars.in_table_water(state.displacement_t, density), state.flotation.trim_m or 0.0
                )
                for density in (state.density_t_m3, SEA_WATER_T_M3)
            )
            return draft_m + at_sea_m - here_m
    return draft_m


def apply(case: Case, card: Scorecard) -> None:
    vessel = case.particulars.vessel
    if vessel.summer_displacement_t is not None:
        card.judge(DISPLACEMENT, case.displacement_t, vessel.summer_displacement_t)
    if vessel.summer_draft_m is not None:
        # With no way to a draft, the summer displacement stands for it.
        if case.state.flotation.draft_mid_m is None and vessel.summer_displacement_t is not None:
            return
        card.judge(DRAFT, lambda: sea_water_draft_m(case), vessel.summer_draft_m)


RULE_SET = RuleSet(LOAD_LINE, "Load line", (), apply, sometimes=(DISPLACEMENT, DRAFT))
