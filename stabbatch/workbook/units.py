"""Units as they are written, and their sizes in metres, tonnes and degrees."""

import math
import re
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache

from stabbatch.workbook.words import fold

FOOT_M = 0.3048
POUND_T = 0.45359237e-3
GRAVITY_M_S2 = 9.81
_KNOT_M_S = 1852 / 3600


class Dimension(StrEnum):
    """Each value is the unit that a heading without one is taken to have."""

    LENGTH = "m"
    AREA = "m2"
    VOLUME = "m3"
    INERTIA = "m4"
    MASS = "t"
    MOMENT = "t.m"
    DENSITY = "t/m3"
    STOWAGE = "m3/t"
    IMMERSION = "t/cm"
    TRIMMING = "t.m/cm"
    ANGLE = "deg"
    LEVER_AREA = "m.rad"
    SPEED = "kn"
    PRESSURE = "Pa"
    FRACTION = "%"
    NUMBER = "number"
    TEXT = "text"


@dataclass(frozen=True)
class Unit:
    name: str
    size: float
    inverse: bool = False  # a density given as volume per weight

    def convert(self, number: float) -> float:
        if self.inverse:
            return 1 / (number * self.size) if number else math.inf
        return number if self.size == 1 else float(f"{number * self.size:.14g}")

    @property
    def is_imperial(self) -> bool:
        return bool(re.search(r"ft|in|LT|ST|lb", self.name))


# The usual name, the size, and other spellings without their spaces and full stops.
Spellings = list[tuple[str, float, str]]

_LENGTHS: Spellings = [
    ("m", 1, "metre metres meter meters mtr mtrs"),
    ("cm", 0.01, "centimetre centimetres centimeter centimeters"),
    ("mm", 0.001, "millimetre millimetres millimeter millimeters"),
    ("ft", FOOT_M, "foot feet ' decimalfeet ftin feetinches feetincheseighths ftin8ths ftineighths ftin1/8 fie"),
    ("in", FOOT_M / 12, 'inch inches ins "'),
]
_MASSES: Spellings = [
    ("t", 1, "te mt tonne tonnes metricton metrictons metrictonne metrictonnes tf ts"),
    ("tons", 1, "ton"),
    ("kg", 0.001, "kgs kilogram kilograms kilos kgf kг"),
    ("LT", 2240 * POUND_T, "longton longtons lton ltons"),
    ("ST", 2000 * POUND_T, "shortton shorttons"),
    ("lb", POUND_T, "lbs pound pounds lbf"),
    ("kN", 1 / GRAVITY_M_S2, ""),
    ("MN", 1000 / GRAVITY_M_S2, ""),
]
_ANGLES: Spellings = [("deg", 1, "° degs degree degrees degr"), ("rad", math.degrees(1), "radian radians")]
_SPEEDS: Spellings = [
    ("kn", 1, "kt kts knot knots"),
    ("m/s", 1 / _KNOT_M_S, "m/sec"),
    ("km/h", 1 / 1.852, "kph"),
    ("mph", 1.609344 / 1.852, ""),
]
_PRESSURES: Spellings = [
    ("Pa", 1, "n/m2"),
    ("kPa", 1000, "kn/m2"),
    ("kg/m2", GRAVITY_M_S2, "kgf/m2"),
    ("t/m2", 1000 * GRAVITY_M_S2, ""),
    ("lb/ft2", 47.880259, "psf lbf/ft2"),
]
_LIQUID_MEASURES: Spellings = [
    ("m3", 1, "cbm"),
    ("l", 0.001, "ltr litre litres liter liters dm3"),
    ("US gal", 0.003785411784, "usgallons"),
    ("bbl", 0.158987294928, "bbls barrels"),
]
_POWERS = {"square": 2, "sq": 2, "cubic": 3, "cub": 3, "cu": 3}

Table = dict[str, Unit]


def find_unit(text: str, dimension: Dimension) -> Unit | None:
    return _tables().get(dimension, {}).get(_key(text))


def is_unit(text: str) -> bool:
    key = _key(text)
    return any(key in table for table in _tables().values())


def standard_unit(dimension: Dimension) -> Unit:
    return Unit(dimension.value, 1)


@lru_cache(maxsize=20_000)
def _key(text: str) -> str:
    return re.sub(r"""[^\w/%°'"]|_""", "", re.sub(r" per | x |^in (?=\w)", _joiner, fold(text)))


def _joiner(match: re.Match[str]) -> str:
    return "/" if "per" in match[0] else ""


def _table(spellings: Spellings) -> Table:
    return {key: Unit(name, size) for name, size, others in spellings for key in (_key(name), *others.split())}


def _power(lengths: Table, power: int) -> Table:
    forms = [f"{{}}{power}", *(f"{word}{{}}" for word, each in _POWERS.items() if each == power)]
    return {
        form.format(key): Unit(f"{unit.name}{power}", unit.size**power)
        for key, unit in lengths.items()
        for form in forms
    }


def _product(firsts: Table, seconds: Table, scale: float = 1) -> Table:
    return {
        key: Unit(f"{first.name}.{second.name}", first.size * second.size * scale)
        for one, first in firsts.items()
        for other, second in seconds.items()
        for key in (one + other, other + one)
    }


def _ratio(tops: Table, bottoms: Table, scale: float = 1, inverse: bool = False) -> Table:
    return {
        f"{one}/{other}": Unit(f"{top.name}/{bottom.name}", top.size / bottom.size * scale, inverse)
        for one, top in tops.items()
        for other, bottom in bottoms.items()
    }


def _some(table: Table, keys: str) -> Table:
    return {key: table[key] for key in keys.split()}


@cache
def _tables() -> dict[Dimension, Table]:
    lengths, masses, angles = _table(_LENGTHS), _table(_MASSES), _table(_ANGLES)
    short_lengths = _some(lengths, "m metre metres meter meters cm mm ft foot feet in")
    weights = _some(masses, "t te mt tonne tonnes tf ton tons kg kgf lt lton longton longtons st lb lbs kn mn")
    volumes = _power(short_lengths, 3) | _table(_LIQUID_MEASURES)
    bulk = _some(volumes, "m3 cum cbm cm3 dm3 l ft3 cuft")
    moments, steps = _product(weights, short_lengths), _some(lengths, "cm m in inch")
    return {
        Dimension.LENGTH: lengths,
        Dimension.AREA: _power(short_lengths, 2),
        Dimension.VOLUME: volumes,
        Dimension.INERTIA: _power(short_lengths, 4),
        Dimension.MASS: masses,
        Dimension.MOMENT: moments,
        Dimension.DENSITY: _ratio(weights, bulk)
        | _ratio(bulk, weights, inverse=True)
        | _table([("t/m3", 1, "g/cm3 g/ml sg")]),
        Dimension.STOWAGE: _ratio(bulk, weights),
        Dimension.IMMERSION: _ratio(weights, steps, 0.01),
        Dimension.TRIMMING: _ratio(moments, steps, 0.01),
        Dimension.ANGLE: angles,
        Dimension.LEVER_AREA: _product(short_lengths, angles, math.radians(1)),
        Dimension.SPEED: _table(_SPEEDS),
        Dimension.PRESSURE: _table(_PRESSURES),
        Dimension.FRACTION: _table([("%", 0.01, "percent pct %full"), ("fraction", 1, "ratio")]),
    }
