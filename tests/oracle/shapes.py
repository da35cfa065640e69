"""Parts and shaped tanks with no mesh: convex sections clip the hull's, and each overlap is taken away."""

from itertools import pairwise

import numpy as np

from tests.oracle.sections import Body


def rectangle(y, z):
    return [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]


def prism(x, aft, fwd=None, within=None):
    """A convex, anticlockwise section drawn from `aft` to `fwd`; or only what of it is within a form's hull."""
    edges = np.unique([*np.linspace(*x, 13), *np.clip(within.breaks() if within else x, *x)])
    sections = []
    for start, end in pairwise(edges):
        for node, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            at = (start + end) / 2 + node * (end - start) / 2
            share = (at - x[0]) / (x[1] - x[0])
            polygon = ((1 - share) * np.array(aft) + share * np.array(fwd or aft)).tolist()
            if within:
                half = within.half_section(at)
                polygon = _inside([*half, *(half[::-1] * [-1, 1])], np.array(polygon))
            if polygon:
                sections.append((at, weight * (end - start) / 2, polygon))
    return Body(*zip(*sections, strict=True))


def summed(*bodies):
    """Each (body, share): a negative share takes it away."""
    return Body(
        np.concatenate([body.x for body, _ in bodies]),
        np.concatenate([body.lengths * share for body, share in bodies]),
        [polygon.tolist() for body, _ in bodies for polygon in body.polygons],
    )


def _inside(polygon, convex):
    for a, b in zip(convex, np.roll(convex, -1, axis=0), strict=True):
        lefts = [(b[0] - a[0]) * (z - a[1]) - (b[1] - a[1]) * (y - a[0]) for y, z in polygon]
        kept = []
        for (start, left), (end, next_left) in pairwise(zip(polygon + polygon[:1], lefts + lefts[:1], strict=True)):
            kept += [start] * bool(left >= 0)
            if (left >= 0) != (next_left >= 0):
                kept.append(start + left / (left - next_left) * (end - start))
        polygon = kept
    return polygon
