"""Parts and shaped tanks where a pass could rest on a simplification."""

import pytest

from stabbatch.model.arrangement import DamageCase, Extent, Part
from stabbatch.model.loading import Load
from stabbatch.model.settings import DamageRule
from tests.ships import box, criterion, gz, loaded, space


@pytest.mark.parametrize("rule", [DamageRule.LOAD_LINES, DamageRule.SOLAS_90])
def test_a_house_over_a_listed_side_damage_gives_no_buoyancy(rule):
    def gz_at_50(*parts):
        given = {"rules": (), "damage_rules": (rule,), "intermediate_stages": 0}
        spaces, cases = (space("A", (45, 55)),), (DamageCase("A", ("A",)),)
        return gz(loaded(box(compartments=spaces, damage_cases=cases, parts=parts, given=given)).damage[0], 50)

    assert gz_at_50(Part("House", Extent((40, 60), (-8, 8), (12, 15)))) == pytest.approx(gz_at_50(), abs=1e-3)


def test_a_pass_does_not_rest_on_free_surfaces_on_even_keel():
    """The water stands 0.1 m below a step from 4 to 16 m wide. At a slope s it runs up over the step aft, where
    the surface is about 0.1/s short of half the tank's 40 m: over 10 m of 16³/12, on 10,000 t, is over 0.25 m."""
    well, flat = space("T", (30, 70), (-2, 2), (0, 1)), Extent((30, 70), (-8, 8), (1, 3))
    tank = type(well)("T", (*well.extents, flat), density_t_m3=1.0)

    def at(gm, lcg):
        return loaded(box(gm, lcg=lcg, more=[Load("T", compartment="T", volume_m3=144.0)], compartments=(tank,)))

    level, close, clear = at(0.2, 50), at(0.2, 46), at(0.8, 46)
    assert (level.status, close.status, clear.status) == ("pass", "incomplete", "pass")
    assert '"T"' in criterion(close, "open.trimmed_liquids").reason
    assert [any("even keel" in text for text in each.caveats) for each in (level, clear)] == [False, True]
