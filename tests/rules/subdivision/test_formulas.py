"""The formulas of the index, against integrals of the damage's density and figures worked by hand."""

from itertools import accumulate, combinations_with_replacement

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from stabbatch.rules.subdivision.probability import damage_density, factor_p, factor_r, factor_v, group_probability
from stabbatch.rules.subdivision.required import cargo_required_index, passenger_required_index
from stabbatch.stability.subdivision.zones import plane_b_m
from tests.ships import seeded


def test_required_index_by_hand():
    assert [cargo_required_index(m) for m in (90, 100, 230)] == pytest.approx([0.44493, 0.49206, 0.66492], abs=1e-5)
    assert [passenger_required_index(n) for n in (399, 1000, 3000, 8000)] == pytest.approx(
        [0.722, 0.801156, 0.875514, 0.910577], abs=1e-6
    )


@seeded(25)
@given(st.floats(80, 400), st.floats(0.01, 0.9))
def test_p_is_the_integral_of_a_density_that_sums_to_one(length_m, j):
    d = damage_density(length_m)

    def density(y):
        return d.b11 * y + d.b12 if y < d.jk else max(0.0, d.b21 * y + d.b22)

    assert quad(density, 0, d.jm, points=[d.jk])[0] == pytest.approx(1)
    assert factor_p(d, j, 0) == pytest.approx(
        quad(lambda y: density(y) * max(0, j - y), 0, 1, points=[d.jk, d.jm, j])[0]
    )


@pytest.mark.parametrize(("length_m", "inner", "aft"), [(90, 0.511591, 0.497280), (300, 0.607126, 0.525708)])
def test_r_against_an_independent_program(length_m, inner, aft):
    found = [factor_r(damage_density(length_m), 20 / length_m, terminals, 3 / 20) for terminals in (0, 1)]
    assert found == pytest.approx([inner, aft], abs=1e-6)


@seeded(25)
@given(st.lists(st.floats(2, 45), min_size=1, max_size=9))
def test_the_probabilities_of_all_groups_sum_to_one(lengths_m):
    limits_m = list(accumulate(lengths_m, initial=-3.0))
    groups = combinations_with_replacement(range(len(lengths_m)), 2)
    found = [group_probability(damage_density(sum(lengths_m)), limits_m, *group, 0.5) for group in groups]
    assert sum(found) == pytest.approx(1)
    assert min(found) > -1e-12


def test_v_by_hand():
    assert [factor_v(h, 5) for h in (4, 8.9, 12.8, 15.15, 20)] == pytest.approx([0, 0.4, 0.8, 0.9, 1])


@pytest.mark.parametrize(("aft_m", "fwd_m", "b_m"), [(3, 3, 3), (4, 2, 3), (7, 1, 2)])
def test_b_is_the_mean_distance_but_at_most_twice_the_least(aft_m, fwd_m, b_m):
    x_m = np.linspace(0, 20, 21)
    depths_m = np.linspace(aft_m, fwd_m, 21)
    assert plane_b_m(x_m, np.ones(21), 3 + depths_m, depths_m[:, None]) == pytest.approx([b_m])
