import numpy as np

from stabbatch.thinning import thinned


def test_corners_ends_and_tips_are_kept():
    outline = [*((x, 1.0) for x in range(10)), *((x, 0.0) for x in range(9, -1, -1))]
    assert thinned(outline, 0.01) == [(0, 1), (9, 1), (9, 0), (0, 0)]
    assert thinned([(0, 0), (9, 0), (4, 0)], 0.01) == [(0, 0), (9, 0), (4, 0)]
    assert thinned([], 0.01) == []


def test_a_thinned_curve_stays_within_the_tolerance():
    """Held against numpy's interpolation of what is left."""
    for seed in range(20):
        x = np.linspace(0, 90, 200)
        y = np.polyval(np.random.default_rng(seed).normal(size=5), x / 90)
        kept = np.array(thinned(list(zip(x, y, strict=True)), 0.001, 0.002))
        assert len(kept) < 60
        assert np.abs(np.interp(x, *kept.T) - y).max() <= 0.002 + 0.1 * np.abs(np.diff(y)).max()
