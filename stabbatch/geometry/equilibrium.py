"""Where a solid floats: Newton's method on the exact Jacobian, with a bracket behind it."""

from dataclasses import dataclass, fields, replace

import numpy as np

from stabbatch.geometry.solid import Array, Body, Cuts, Indices, dot, frames

# Of the volume, and of the solid's size for the trimming lever: micrometres on a ship.
_RESIDUAL = 1e-7
# From a residual this small Newton's next step lands within the one above, and needs no cut to confirm it.
_LAST_STEP = 2e-4
_NEWTON_STEPS = 14
_BRACKET_STEPS = 80
_TRIM_STEP_RAD = 0.06
_TRIMS_TRIED_RAD = np.radians([0.25, 0.5, 1, 2, 3, 4.5, 6, 8, 10, 13, 16, 20, 25, 30, 40, 50, 60, 70, 80])


@dataclass(frozen=True)
class Floating:
    """One entry for each heel. Trim and level are NaN where the solid has no stable trim."""

    trim_rad: Array
    level: Array
    cuts: Cuts


def sink(solid: Body, axes: Array, volumes: Array, guess: Array | None = None) -> tuple[Array, Cuts]:
    """The level of each plane that has the given volume below it."""
    low, high = solid.span(axes)
    level = low + (high - low) * np.clip(volumes / solid.volume, 0, 1) if guess is None else np.clip(guess, low, high)
    found = _blank(len(level))
    # A space that is all but full may end in a point, where the level would be long in settling.
    allowed = np.where(volumes > (1 - _RESIDUAL) * solid.volume, _RESIDUAL, 1e-3 * _RESIDUAL) * volumes
    todo = np.arange(len(level))
    for step in range(_BRACKET_STEPS):
        cuts = solid.cut(axes[todo], level[todo])
        _store(found, todo, cuts)
        excess = cuts.volume - volumes[todo]
        unsettled = np.abs(excess) > allowed[todo] + 1e-13 * solid.volume
        todo, excess, area = todo[unsettled], excess[unsettled], cuts.area[unsettled]
        if not len(todo):
            return level, found
        high[todo] = np.where(excess > 0, level[todo], high[todo])
        low[todo] = np.where(excess > 0, low[todo], level[todo])
        newton = level[todo] - excess / np.where(area > 0, area, np.nan)
        level[todo] = _within(newton, low[todo], high[todo], step)
    level[todo] = np.nan
    return level, found


def float_free(
    solid: Body, volumes: Array, gravity: Array, heel_rad: Array, guess: tuple[Array, Array] | None = None
) -> Floating:
    """Free in sinkage and trim at each heel. `gravity` is (heels, xyz); `guess` is (trim, level)."""
    trim = np.zeros(len(heel_rad)) if guess is None else guess[0].copy()
    low, high = solid.span(frames(heel_rad, 0.0)) if guess is None else _box_span(solid, heel_rad)
    level = _first_level(volumes / solid.volume, low, high, heel_rad) if guess is None else guess[1].copy()
    found = _blank(len(trim))
    settled = np.zeros(len(trim), dtype=bool)
    todo = np.flatnonzero(np.isfinite(trim + level))
    for _ in range(_NEWTON_STEPS):
        if not len(todo):
            break
        axes = frames(heel_rad[todo], trim[todo])
        cuts = solid.cut(axes, level[todo])
        excess = cuts.volume - volumes[todo]
        to_b = np.einsum("pak,pk->pa", axes, cuts.centroid - gravity[todo])
        to_f = np.einsum("pak,pk->pa", axes, cuts.area_centre - gravity[todo])
        # The moments once the excess layer is taken off at the centre of flotation.
        moment = cuts.volume * to_b[:, 0] - excess * to_f[:, 0]
        stiffness = cuts.inertia[:, 1] + cuts.volume * to_b[:, 2] - excess * to_f[:, 2]
        near = (stiffness > 0) & (np.abs(excess) < 0.3 * volumes[todo])
        turn = np.clip(moment / np.where(near, stiffness, np.inf), -_TRIM_STEP_RAD, _TRIM_STEP_RAD)
        depth = high[todo] - low[todo]
        rise = np.clip(excess / np.where(cuts.area > 0, cuts.area, np.nan), -depth / 4, depth / 4)
        trim[todo] += turn
        level[todo] = dot(frames(heel_rad[todo], trim[todo])[:, 2], cuts.area_centre) - rise
        # Upright, the waterplane's own moments give GM, so there it is followed to the end.
        small = np.where(heel_rad[todo] == 0, _RESIDUAL, _LAST_STEP)
        done = (
            near
            & (np.abs(excess) < small * volumes[todo])
            & (np.abs(rise) < small * depth)
            & (np.abs(turn) < small / 2)
        )
        wedges = cuts.inertia[:, 1, None] * axes[:, 0] + cuts.inertia[:, 2, None] * axes[:, 1]
        moments = cuts.volume[:, None] * cuts.centroid - excess[:, None] * cuts.area_centre - turn[:, None] * wedges
        _store(found, todo, replace(cuts, volume=volumes[todo], centroid=moments / volumes[todo, None]))
        settled[todo] = done & (np.abs(trim[todo]) <= _TRIMS_TRIED_RAD[-1])
        todo = todo[~done & np.isfinite(rise)]
    if len(rest := np.flatnonzero(~settled)):
        trim[rest], level[rest], cuts = _bracketed(solid, volumes[rest], gravity[rest], heel_rad[rest])
        _store(found, rest, cuts)
    return Floating(trim, level, found)


def _first_level(share: Array, low: Array, high: Array, heel_rad: Array) -> Array:
    """Upright, volume grows evenly with the level; on a corner it starts as its square."""
    cornered = np.where(share < 0.5, np.sqrt(share / 2), 1 - np.sqrt(np.abs(1 - share) / 2))
    blend = 0.3 + 0.5 * np.abs(np.sin(2 * heel_rad))
    return low + (high - low) * (share + blend * (cornered - share))


def _box_span(solid: Body, heel_rad: Array) -> tuple[Array, Array]:
    return np.zeros(len(heel_rad)), np.abs(frames(heel_rad, 0.0)[:, 2]) @ (solid.high - solid.low)


def _bracketed(solid: Body, volumes: Array, gravity: Array, heel_rad: Array) -> tuple[Array, Array, Cuts]:
    """Let the solid trim from level keel the way its moment turns it, up to the first stable equilibrium."""
    found = _blank(len(heel_rad))
    level = np.full(len(heel_rad), np.nan)

    def lever(rows: Indices, trim: Array) -> tuple[Array, Array]:
        axes = frames(heel_rad[rows], trim)
        level[rows], cuts = sink(solid, axes, volumes[rows])
        _store(found, rows, cuts)
        to_b = cuts.centroid - gravity[rows]
        return dot(axes[:, 0], to_b), cuts.inertia[:, 1] / volumes[rows] + dot(axes[:, 2], to_b)

    todo = np.arange(len(heel_rad))
    low, high = np.zeros(len(todo)), np.full(len(todo), np.nan)
    way = np.where(lever(todo, low)[0] < 0, -1.0, 1.0)
    for angle in _TRIMS_TRIED_RAD:
        turned = lever(todo, way[todo] * angle)[0] * way[todo] < 0
        high[todo[turned]] = angle
        todo = todo[~turned]
        low[todo] = angle
        if not len(todo):
            break
    size = (low + high) / 2
    todo = np.flatnonzero(np.isfinite(size))
    for step in range(_BRACKET_STEPS):
        if not len(todo):
            break
        arm, gml = lever(todo, way[todo] * size[todo])
        unsettled = np.abs(arm) >= _RESIDUAL * solid.size
        todo, arm, gml = todo[unsettled], (arm * way[todo])[unsettled], gml[unsettled]
        low[todo] = np.where(arm > 0, size[todo], low[todo])
        high[todo] = np.where(arm > 0, high[todo], size[todo])
        size[todo] = _within(size[todo] + arm / np.where(gml > 0, gml, np.nan), low[todo], high[todo], step)
    size[todo] = np.nan
    lost = np.isnan(size + level)
    return np.where(lost, np.nan, way * size), np.where(lost, np.nan, level), found


def _within(newton: Array, low: Array, high: Array, step: int) -> Array:
    """Newton's step where it stays in the bracket. Later on every other step halves it, so that none can cycle."""
    trusted = (newton > low) & (newton < high) & (step < 10 or step % 2 == 0)
    return np.where(trusted, newton, (low + high) / 2)


def _blank(count: int) -> Cuts:
    return Cuts(np.zeros(count), np.zeros((count, 3)), np.zeros(count), np.zeros((count, 3)), np.zeros((count, 3)))


def _store(target: Cuts, rows: Indices, cuts: Cuts) -> None:
    for each in fields(Cuts):
        getattr(target, each.name)[rows] = getattr(cuts, each.name)
