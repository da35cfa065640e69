"""The kinds of entry in the catalogue."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from stabbatch.workbook.units import Dimension
from stabbatch.workbook.words import alternatives

ANY = (-math.inf, math.inf)
NOT_NEGATIVE = (0.0, math.inf)
POSITIVE = (1e-9, math.inf)
SHARE = (0.0, 1.0)
HEEL = (0.0, 180.0)
CONTENTS_DENSITY = (0.01, 15.0)
WATER_DENSITY = (0.5, 2.0)
STOWAGE_FACTOR = (0.05, 20.0)

YES_NO: Mapping[Any, str] = {True: "yes | y | true | 1 | x", False: "no | n | false | 0"}
ORIGINS: Mapping[Any, str] = {
    "AP": "AP | aft perpendicular | after perpendicular | APP | from AP | frame 0",
    "midship": "midship | from midship | mid length | MS | L/2 | Lpp/2 | midship section",
    "FP": "FP | forward perpendicular | FPP | from FP",
}


@dataclass(frozen=True, eq=False)
class Field:
    """One column of a table, or one item of a list. Lists of names are written "one | another", in any word order."""

    key: str
    label: str
    dimension: Dimension = Dimension.TEXT
    aliases: str = ""
    note: str = ""
    with_unit: str = ""  # names that mean this field only beside a unit of its dimension
    implied_units: Mapping[str, str] = field(default_factory=dict)  # names that are their own unit, such as TPI
    axis: Literal["x", "y", "trim"] | None = None
    bounds: tuple[float, float] = ANY
    choices: Mapping[Any, str] = field(default_factory=dict)  # the first name of each is the usual one
    counts: Dimension | None = None  # what the # in its names stands for: "WL #" is a length
    shown_unit: str = ""
    is_passed_over: bool = False
    is_list: bool = False
    may_repeat: bool = False
    may_be_pair: bool = False  # "P&S"
    is_unsafe_to_miss: bool = False  # optional, but the ship looks safer without it

    @property
    def names(self) -> list[str]:
        return [self.label, *alternatives(self.aliases), *self.implied_units]

    @property
    def is_numeric(self) -> bool:
        return self.dimension is not Dimension.TEXT

    @property
    def has_unit(self) -> bool:
        return self.dimension not in (Dimension.TEXT, Dimension.NUMBER)

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.shown_unit or self.dimension.value})" if self.has_unit else self.label

    @property
    def options(self) -> list[str]:
        return [alternatives(names)[0] for names in self.choices.values()]

    def but(self, **changes: Any) -> "Field":
        return replace(self, **changes)


@dataclass(frozen=True, eq=False)
class Layout:
    """One kind of table."""

    name: str
    fields: tuple[Field, ...]
    needs: tuple[str, ...]  # of each "key | key", one must be among the headings
    across: str | None = None  # the field whose headings are numbers; the first of `needs` then names its rows
    corner: str = ""  # words that, in the corner cell, speak of the numbers across
    named_rows: bool = False  # a row is a named thing, so a row of text alone is for the sheet's reader to judge
    level_keel_only: bool = False  # but for the last of `needs`, columns for other trims are passed over
    lenient: bool = False  # such tables have many more columns, with names much like ours

    def __getitem__(self, key: str) -> Field:
        return next(each for each in self.fields if each.key == key)

    @property
    def by_trim(self) -> str | None:
        """The field that may have a column for each trim."""
        return self.needs[-1] if self.level_keel_only else None

    def describe_needs(self) -> str:
        groups = [" or ".join(f'"{self[key].label}"' for key in alternatives(keys)[:2]) for keys in self.needs]
        return ", ".join([*groups, *(["numbers across"] if self.across else [])])


def length(key: str, label: str, aliases: str = "", note: str = "", **more: Any) -> Field:
    return Field(key, label, Dimension.LENGTH, aliases, note, **more)


def angle(key: str, label: str, aliases: str = "", note: str = "", **more: Any) -> Field:
    return Field(key, label, Dimension.ANGLE, aliases, note, **{"bounds": HEEL, **more})


def text(key: str, label: str, aliases: str = "", note: str = "", **more: Any) -> Field:
    return Field(key, label, Dimension.TEXT, aliases, note, **more)


def passed_over(names: str) -> Field:
    """Columns and items that are often there and that no calculation uses."""
    return Field(
        "passed over", "Notes", aliases=f"remarks | remark | comment | comments | {names}", is_passed_over=True
    )
