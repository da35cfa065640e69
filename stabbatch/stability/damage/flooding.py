"""Bilging by lost buoyancy, many floodings at once.

    interior = Interior(particulars)
    breach = interior.breach([interior.open_space("Hold 2", 0.95)])
    for damaged in flood_all(particulars, [Flood(breach, loaded, 1.025), ...], reach_deg=50):
        ...  # a LostError, or Damaged: see its `state.sides`, `rest_deg`, `loss` and `opening_freeboard()`

One flooding serves every KG, through `damaged.state.moved(rise_m)`: only the slight change of trim is left out.
`stages.py` has the spreading through inner openings, and the intermediate stages.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from stabbatch.geometry.balance import Floater, Pool
from stabbatch.geometry.solid import Array, Share, frames
from stabbatch.model.arrangement import Opening
from stabbatch.model.condition_results import Weight
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError
from stabbatch.model.progress import report_progress
from stabbatch.model.settings import Method
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG, RAD, GzCurve
from stabbatch.stability.afloat.launch import (
    immersions,
    level_lcb_m,
    plunging,
    sinking,
    upright_flotation,
)
from stabbatch.stability.afloat.loading import Loaded, moment_sums
from stabbatch.stability.afloat.state import SAME_LEVER_M, WAYS, Angle, LostError, State
from stabbatch.stability.afloat.sweep import Sweep
from stabbatch.stability.damage.breach import Breach, OpenSpace
from stabbatch.stability.damage.sweeps import Heeled, heel_all
from stabbatch.stability.particulars import Particulars

MARGIN_LINE_M = 0.076
MOST_FLOODINGS = 1_000_000
_AT_ONCE = 400
# Of a space's room: less is no pool, and more is pressed full, so that it has no shares to flow in.
_LEAST_POOL, _FULLEST_POOL = 1e-6, 0.999

_level_lcb_m = lru_cache(maxsize=2)(level_lcb_m)


@dataclass(frozen=True)
class Filling:
    """Spaces that hold so much sea water under one level surface, and no more: an added weight."""

    spaces: tuple[OpenSpace, ...]
    water_m3: float
    contents_left: float = 0.0  # the share of the liquids that they held


@dataclass(frozen=True, eq=False)
class Flood:
    """One flooding to be worked. A loading with no LCG is on even keel before the damage."""

    breach: Breach
    loaded: Loaded  # before the damage
    density_t_m3: float
    rise_m: float = 0.0  # of the intact ship's G, above that of `loaded`
    fillings: tuple[Filling, ...] = ()  # at an intermediate stage; the breach's other spaces are open to the sea
    running: tuple[Opening, ...] | None = None  # inner openings that water runs through; None: those wet at rest

    @property
    def hollows(self) -> tuple[Share, ...]:
        filling = {space.tank.name for each in self.fillings for space in each.spaces}
        spaces = [space for space in self.breach.spaces if space.tank.name not in filling]
        return (*(share for space in spaces for share in space.shares), *self.breach.lost_parts)


@dataclass(frozen=True, eq=False)
class DamagedState(State):
    """`flooding` has the heel at which the first unprotected one of `openings` goes under."""

    openings: tuple[Opening, ...] = ()  # those that would let the flooding spread

    def opening_freeboard(self) -> tuple[float, str] | None:
        """At rest: the least height of an opening above the water, weathertight ones too, and its name."""
        if not self.openings:
            return None
        freeboard_m, row = least_freeboard(self, _points(self.openings))
        return freeboard_m, self.openings[row].name


@dataclass(frozen=True)
class Damaged:
    flood: Flood
    loaded: Loaded  # once the damaged tanks have lost their liquids
    state: DamagedState
    running: tuple[Opening, ...]  # inner openings under water at rest; they are not among the state's
    is_exact: bool

    @property
    def breach(self) -> Breach:
        return self.flood.breach

    @property
    def rise_per_m(self) -> float:
        """A ship that has lost liquids has less weight to share a moment: `state.moved` takes a rise times this."""
        return self.flood.loaded.sums.displacement_t / self.state.displacement_t

    def waterline_length_m(self) -> float:
        """With the ship held upright."""
        assert self.state.sweep is not None
        _, trim, level = self.state.sweep.line(0.0)
        return self.breach.hull.waterline_length_m(frames(0.0, trim)[0, 2], float(level))


def refuse_past_limit(floodings: int) -> None:
    """To be called with the count of a whole job, before any of it is worked."""
    if floodings > MOST_FLOODINGS:
        raise InputError(
            f"This damage calculation needs {floodings:,} floodings or more, and the limit is {MOST_FLOODINGS:,}. "
            "Join small compartments into one, or share the conditions among several workbooks."
        )


def flood_all(
    particulars: Particulars,
    floods: Sequence[Flood],
    reach_deg: float = LAST_HEEL_DEG,
    likes: Sequence[Sweep | None] | None = None,
    label: str = "Damage",
) -> list[Damaged | LostError]:
    """Each at constant weight and KG, free in sinkage, trim and heel; a LostError where it sinks or plunges.

    The curves run to `reach_deg`, a multiple of 10°, towards the list. Equal floodings and mirror images are worked
    once. The work is on lightened solids, which puts GZ out by a millimetre or two on a 100 m ship. With `likes`,
    the sweeps of an earlier round, it is exact. `label` names the work in its progress lines.
    """
    refuse_past_limit(len(floods))
    found: list[Damaged | LostError | None] = [None] * len(floods)
    # Mirror images and stages of one damage lie at one place along the ship, and so come into one batch.
    order = sorted(range(len(floods)), key=lambda number: floods[number].breach.span_m)
    points_m = _points([each for each in particulars.ship.openings if not each.weathertight])
    for start in range(0, len(order), _AT_ONCE):
        if len(order) > _AT_ONCE:
            report_progress(f"{label}: {start:,} of {len(order):,} floodings")
        afloat = {}
        for number in order[start : start + _AT_ONCE]:
            try:
                afloat[number] = _floater(floods[number])
            except LostError as lost:
                found[number] = lost.with_traceback(None)
        floaters = [floater for floater, _ in afloat.values()]
        heeled = heel_all(floaters, reach_deg, points_m, likes and [likes[number] for number in afloat])
        for (number, (floater, loaded)), each in zip(afloat.items(), heeled, strict=True):
            if each is None:
                found[number] = plunging(by_the_stern=_is_heavy_aft(floater))
            else:
                found[number] = _damaged(particulars, floods[number], floater, loaded, each, likes is not None)
    return [each for each in found if each is not None]


def waters_m3(damaged: Sequence[Damaged]) -> list[list[float]]:
    """In each space of each breach, as the ship lies at rest; upright, where it finds no rest."""
    heels = np.array([each.state.rest_deg or 0.0 for each in damaged])
    planes = [each.state.sweep.line(heel) for each, heel in zip(damaged, heels, strict=True) if each.state.sweep]
    _, trims, levels = np.reshape(planes, (-1, 3)).T
    axes = frames(heels * RAD, trims)
    rows: dict[Share, list[int]] = {}
    for row, each in enumerate(damaged):
        for share in (share for space in each.breach.spaces for share in space.shares):
            rows.setdefault(share, []).append(row)
    volumes = {
        (share, row): share[1] * volume
        for share, at in rows.items()
        for row, volume in zip(at, share[0].moments(axes[at], levels[at])[:, 0].tolist(), strict=True)
    }
    return [
        [max(0.0, sum(volumes[share, row] for share in space.shares)) for space in each.breach.spaces]
        for row, each in enumerate(damaged)
    ]


def _floater(flood: Flood) -> tuple[Floater, Loaded]:
    """With the loading that GZ is based on: what is left aboard, without the sea water."""
    breach, density, intact = flood.breach, flood.density_t_m3, flood.loaded
    spilled = [weight for weight in intact.sums.weights if breach.spills(weight)]
    dry = _less(flood, spilled, {})
    pools = [
        Pool(((each.tank, 1.0),), each.volume_m3, each.weight_t / density, tuple(each.at_rest_m.tolist()))
        for each in dry.liquids
    ]
    volume = dry.sums.displacement_t / density
    moment = np.array([dry.sums.lcg_m, dry.sums.tcg_m, dry.sums.kg_m], dtype=float) * volume
    for pool in filter(None, (_pool(each, spilled, density) for each in flood.fillings)):
        pools += [pool] if pool.shares else []
        volume, moment = volume + pool.weight, moment + np.multiply(pool.at_rest, pool.weight)
    hollows = flood.hollows
    buoyancy = breach.hull.solid.volume - sum(solid.volume * share for solid, share in hollows)
    if volume >= buoyancy * (1 - 1e-9):
        raise sinking(volume * density, buoyancy * density)
    left = {space.tank.name: each.contents_left for each in flood.fillings for space in each.spaces}
    floater = Floater(breach.hull.solid, hollows, volume, tuple((moment / volume).tolist()), tuple(pools))
    return floater, _less(flood, spilled, left) if spilled and left else dry


def _less(flood: Flood, spilled: Sequence[Weight], left: dict[str, float]) -> Loaded:
    """The loading with only a share of the spilled weights, by compartment; with an LCG, and with G raised."""
    intact, sums = flood.loaded, flood.loaded.sums
    gone = {id(weight): 1 - left.get(weight.compartment or "", 0.0) for weight in spilled}
    lengthwise_tm = sums.longitudinal_moment_tm
    if lengthwise_tm is None:
        lengthwise_tm = _level_lcb_m(flood.breach.hull, sums.displacement_t / flood.density_t_m3) * sums.displacement_t
    lengthwise_tm -= sum((weight.longitudinal_moment_tm or 0.0) * gone[id(weight)] for weight in spilled)
    liquids, shifting_tm = intact.liquids, intact.shifting_fsm_tm
    if spilled:
        kept = [
            replace(each, weight_t=each.weight_t * (1 - gone[id(each)]), fsm_tm=0.0) if id(each) in gone else each
            for each in sums.weights
        ]
        sums = moment_sums(kept, NOWHERE)
        solids = {space.tank.name: space.solid for space in flood.breach.spaces}
        for weight in spilled:
            others = tuple(each for each in liquids if each.tank is not solids[weight.compartment or ""])
            liquids, shifting_tm = others, shifting_tm - weight.fsm_tm * (len(others) < len(liquids))
    upward_tm = sums.vertical_moment_tm + flood.rise_m * intact.sums.displacement_t
    sums = replace(sums, longitudinal_moment_tm=lengthwise_tm, vertical_moment_tm=upward_tm)
    return Loaded(sums, liquids, shifting_tm)


def _pool(filling: Filling, spilled: Sequence[Weight], density_t_m3: float) -> Pool | None:
    names = [space.tank.name for space in filling.spaces]
    contents = [weight for weight in spilled if weight.compartment in names]
    volume = filling.water_m3 + filling.contents_left * sum(weight.volume_m3 or 0.0 for weight in contents)
    weight = filling.water_m3 + filling.contents_left * sum(weight.weight_t for weight in contents) / density_t_m3
    # A tank's own liquid has all of its volume for room, and the sea only its permeability.
    left = filling.contents_left if contents else 0.0
    shares = tuple(
        (solid, share + left * (1 - share) * (solid is space.solid))
        for space in filling.spaces
        for solid, share in space.shares
    )
    room = sum(solid.volume * share for solid, share in shares)
    if volume <= _LEAST_POOL * room or not room:
        return None
    centre = sum((solid.centroid * solid.volume * share for solid, share in shares), np.zeros(3)) / room
    return Pool(shares if volume < _FULLEST_POOL * room else (), volume, weight, tuple(centre.tolist()))


def _is_heavy_aft(floater: Floater) -> bool:
    """Whether G lies aft of the centre of all the buoyancy that is left."""
    parts = ((floater.hull, -1.0), *floater.hollows)
    return sum(share * solid.volume * (floater.gravity[0] - solid.centroid[0]) for solid, share in parts) > 0


def _damaged(
    particulars: Particulars, flood: Flood, floater: Floater, loaded: Loaded, heeled: Heeled, is_exact: bool
) -> Damaged:
    sums, sweep, density = loaded.sums, heeled.sweep, flood.density_t_m3
    # With water aboard as a weight, the righting moment is shared by the ship without it.
    scale = floater.volume * density / sums.displacement_t
    reach_deg = max(heeled.reach_deg)
    is_cut = reach_deg < LAST_HEEL_DEG and np.abs(sweep.heels_deg).max() >= reach_deg
    why = f"the damaged curve is worked to {reach_deg:g}°" if is_cut else None
    curve = GzCurve(sweep.heels_deg, sweep.values[:, 0] * scale, sweep.slopes[:, 0] * scale, why)
    curve = curve.shifted(rise_m=loaded.constant_correction_m)
    flotation = upright_flotation(flood.breach.hull, sweep, heeled.upright, floater.volume, density)
    if flood.fillings:
        flotation = replace(flotation, km_m=sums.kg_fluid_m + curve.gm_m)
    state = DamagedState(
        displacement_t=sums.displacement_t,
        density_t_m3=density,
        kg_m=sums.kg_m,
        free_surface_correction_m=sums.free_surface_correction_m,
        tcg_m=sums.tcg_m,
        flotation=flotation,
        method=Method.HULL,
        curve=curve,
        flooding=dict.fromkeys(WAYS, Angle()),
        deck_edge=dict.fromkeys(WAYS, Angle()),
        sweep=sweep,
        damaged=True,
    )
    openings, running = flood.breach.exposed(particulars.ship.openings), flood.running
    if running is None:
        inner = [each for each in openings if each.is_inner and state.rest_deg is not None]
        running = tuple(each for each in inner if least_freeboard(state, _points([each]))[0] <= 0)
    state = _with_openings(state, tuple(each for each in openings if each not in running))
    return Damaged(flood, loaded, state, running, is_exact)


def _with_openings(state: DamagedState, openings: tuple[Opening, ...]) -> DamagedState:
    unprotected = [each for each in openings if not each.weathertight]
    if not unprotected or state.sweep is None:
        return replace(state, openings=openings)
    points_m, from_deg = _points(unprotected), 0.0
    is_wet_upright = state.sweep.freeboards_at_m(points_m, 0.0).min() <= 0
    if is_wet_upright and state.rest_deg and state.is_listed and least_freeboard(state, points_m)[0] > 0:
        # An opening on the high side is dry, though it would not be with the ship held upright.
        from_deg = state.rest_deg
    flooding = immersions(state.sweep, points_m, [each.name for each in unprotected], from_deg)
    return replace(state, openings=openings, flooding=flooding)


def _points(openings: Sequence[Opening]) -> Array:
    return np.array([(each.x_m, each.y_m, each.z_m) for each in openings]).reshape(-1, 3)


def margin_line(particulars: Particulars) -> Array:
    assert particulars.hull is not None
    line = particulars.hull.top_edge.copy()
    line[:, 2] = np.minimum(line[:, 2], particulars.vessel.bulkhead_deck_m or np.inf) - MARGIN_LINE_M
    return line


def least_freeboard(state: State, points_m: Array) -> tuple[float, int]:
    """As the ship lies at rest, and the lowest point's row. A ship that lolls may lie on either side."""
    if state.sweep is None or state.curve is None or state.rest_deg is None or not len(points_m):
        raise MissingDataError("the final waterline is unknown")
    may_flop = not state.is_listed or (abs(state.curve.upright_m) < SAME_LEVER_M and state.curve.gm_m < 0)
    heels = [state.rest_deg, -state.rest_deg] if may_flop else [state.rest_deg]
    freeboards = np.minimum.reduce([state.sweep.freeboards_at_m(points_m, heel) for heel in heels])
    return float(freeboards.min()), int(freeboards.argmin())
