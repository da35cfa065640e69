"""An example ship as its designer knows it, and how the oracle floats it."""

from dataclasses import dataclass, field
from functools import cache, cached_property

import numpy as np

from tests.oracle.floating import Afloat, Liquid
from tests.oracle.forms import Form
from tests.oracle.sections import Body
from tests.oracle.tables import filled, greatest_inertia

CONSUMABLES = {"fuel": 0.95, "diesel": 0.85, "lube oil": 0.9, "fresh water": 1.0}
DENSITIES = {**CONSUMABLES, "ballast": 1.025, "cargo tank": 0.84}
FULL_PERCENT = 98


@dataclass(frozen=True)
class Space:
    name: str
    type: str
    x: tuple[float, float]
    y: tuple[float, float]
    z: tuple[float, float]
    permeability: float | None = None

    @property
    def density(self):
        return DENSITIES.get(self.type)


def pair(name, type, x, y, z):
    """A port and a starboard space; `y` is the starboard one's."""
    return Space(f"{name} P", type, x, (-y[1], -y[0]), z), Space(f"{name} S", type, x, y, z)


@dataclass(frozen=True)
class Weight:
    name: str
    weight: float
    vcg: float
    lcg: float
    tcg: float = 0.0
    fsm: float | None = None
    group: str | None = None
    note: str | None = None
    ends: tuple[float, float] | None = None

    @property
    def centre(self):
        return self.lcg, self.tcg, self.vcg


@dataclass(frozen=True)
class Fill:
    name: str
    percent: float
    stowage_factor: float | None = None
    grain_factor: float | None = None


def fills(percent, *names):
    """A name that ends in P&S stands for both tanks of a pair."""
    sides = {name: [f"{name[:-3]}{side}" for side in "PS"] if name.endswith("P&S") else [name] for name in names}
    return tuple(Fill(each, percent) for name in names for each in sides[name])


@dataclass(frozen=True)
class Opening:
    """One on each side."""

    name: str
    x: float
    y: float
    z: float
    type: str = "unprotected"


@cache
def body(form, space=None):
    return Body.of(form) if space is None else Body.of(form, space.x, space.y, space.z, panels=6)


def combined(weights):
    """The total weight and its centre."""
    total = sum(each.weight for each in weights)
    return total, tuple(sum(each.weight * np.array(each.centre) for each in weights) / total)


@dataclass(frozen=True)
class Design:
    name: str
    form: Form
    lightship: Weight
    conditions: dict  # name: its Weights and Fills
    spaces: tuple[Space, ...] = ()
    openings: tuple[Opening, ...] = ()
    damage: dict = field(default_factory=dict)  # case: names of spaces

    @property
    def hull(self):
        return body(self.form)

    @cached_property
    def named(self):
        return {space.name: space for space in self.spaces}

    def tank(self, name):
        return body(self.form, self.named[name])

    def weighed(self, load):
        """Slack consumables take their greatest free-surface moment, other slack tanks that at their level."""
        if isinstance(load, Weight):
            return load
        space, tank = self.named[load.name], self.tank(load.name)
        contents = filled(tank, load.percent / 100)
        lcg, tcg, vcg = contents.centre
        if load.stowage_factor:
            return Weight(load.name, contents.volume / load.stowage_factor, vcg, lcg, tcg)
        inertia = greatest_inertia(tank) if space.type in CONSUMABLES else contents.inertia
        fsm = inertia * space.density if load.percent < FULL_PERCENT else 0.0
        return Weight(load.name, contents.volume * space.density, vcg, lcg, tcg, fsm)

    def afloat(self, condition, flooded=(), shifting=()):
        """`flooded` holds (space, permeability); tanks among them lose their contents. `shifting` names tanks."""
        emptied = {name for name, _ in flooded if self.named[name].density}
        loads = [load for load in self.conditions[condition] if load.name not in emptied]
        weights = [self.lightship, *(self.weighed(load) for load in loads if load.name not in shifting)]
        liquids = tuple(
            Liquid(tank := self.tank(load.name), tank.volume * load.percent / 100, self.named[load.name].density)
            for load in loads
            if load.name in shifting
        )
        lost = tuple((self.tank(name), permeability) for name, permeability in flooded)
        return Afloat(self.hull, *combined(weights), sum(each.fsm or 0 for each in weights), liquids, lost)

    def flooding_points(self):
        return [(each.x, each.y, each.z) for each in self.openings if each.type == "unprotected"]

    def side_view(self):
        """The hull's outline down to the baseline, from the transom round by the deck to the forefoot."""
        form, (aft, *_, stemhead) = self.form, self.form.breaks()
        deck = [(x, form.deck(x)) for x in (aft, *(form.lpp * np.array([0.25, 0.5, 0.75])), stemhead)]
        ends = [form.lpp * share for share in (1.0, 0.975, 0.9, 0.1, 0.025)]
        return [*deck, *((x, form.keel(x)) for x in (*ends, aft))]
