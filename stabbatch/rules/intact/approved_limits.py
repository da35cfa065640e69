"""The ship's own approved table of limiting KG, GM or deadweight moment."""

from stabbatch.model.messages import MissingDataError
from stabbatch.rules.case import Case, needed
from stabbatch.rules.rule_set import RuleSet, Scorecard, at_least, at_most
from stabbatch.stability.given.trim_reach import REACH, length_for_trim_m, out_of_reach

_CLAUSE = "approved limit table"
KG = at_most("limits.kg", _CLAUSE, "KG corrected for free surface", None, "m")
GM = at_least("limits.gm", _CLAUSE, "GM corrected for free surface", None, "m")
DEADWEIGHT_MOMENT = at_most("limits.deadweight_moment", _CLAUSE, "Deadweight moment with free surfaces", None, "t·m")


def apply(case: Case, card: Scorecard) -> None:
    particulars, state, loading = case.particulars, case.state, case.subject.loading
    table_t = particulars.in_table_water(state.displacement_t, state.density_t_m3)
    trim_m = state.flotation.trim_m or 0.0

    def limit(name: str) -> float:
        table = particulars.columns[name]
        # A table by trim says itself how far it goes.
        reach_m = (
            0.005
            if len(table.layers) > 1
            else REACH * length_for_trim_m(particulars.vessel.lpp_m, state.flotation.lcb_m)
        )
        beyond_m = trim_m - table.nearest_trim_m(trim_m)
        if why := out_of_reach("Limits", beyond_m, reach_m, trim_m, case.settings, case.log):
            raise MissingDataError(why)
        # With the trim itself unknown, or KM from a table for another, there is no telling either.
        if (why := state.beyond_tables.get("Hydrostatics")) and (name == "min_gm_m" or state.flotation.trim_m is None):
            raise MissingDataError(why)
        return particulars.look_up(name, table_t, trim_m)

    def lightship_tm() -> float:
        return loading.kg_fluid_m * loading.displacement_t - needed(loading.deadweight_moment_tm, "Lightship weight")

    def greatest_moment_tm() -> float:
        # In other water the same draft, and so the same KG, goes with another displacement.
        return (limit("max_deadweight_moment_tm") + lightship_tm()) * state.displacement_t / table_t - lightship_tm()

    if not particulars.ship.limits:
        card.give_up(KG, MissingDataError("there is no Limits sheet"))
    if particulars.columns["max_kg_m"]:
        card.judge(KG, state.kg_fluid_m, lambda: limit("max_kg_m"))
    if particulars.columns["min_gm_m"]:
        card.judge(GM, lambda: case.gm_m, lambda: limit("min_gm_m"))
    if particulars.columns["max_deadweight_moment_tm"]:
        card.judge(
            DEADWEIGHT_MOMENT, lambda: state.kg_fluid_m * state.displacement_t - lightship_tm(), greatest_moment_tm
        )
    if not card.criteria:
        card.give_up(KG, MissingDataError("the Limits sheet has no limits"))


RULE_SET = RuleSet("limits", "Approved limits", (), apply, sometimes=(KG, GM, DEADWEIGHT_MOMENT))
