"""Cubics in plain floats, against scipy's."""

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicHermiteSpline

from stabbatch.geometry.cubics import Cubics


@pytest.mark.parametrize("seed", range(10))
def test_values_areas_crossings_and_turns(seed):
    random = np.random.default_rng(seed)
    joints, (values, slopes) = np.cumsum(random.uniform(0.2, 10, 12)), random.normal(size=(2, 12))
    ours, theirs = Cubics(joints.tolist(), values.tolist(), slopes.tolist()), CubicHermiteSpline(joints, values, slopes)
    start, end = np.sort(random.uniform(joints[0], joints[-1], 2))
    assert (ours(start), ours.area(start, end)) == approx((float(theirs(start)), float(theirs.integrate(start, end))))
    assert ours.crossings() == approx(sorted(theirs.roots(extrapolate=False)))
    assert ours.turns() == approx(sorted(theirs.derivative().roots(extrapolate=False)))
