"""Seeded: any mix of habits gives the plain ship, and no jumble of cells gets past the reader's own checks."""

import copy
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from stabbatch.reader.ship import UNFORESEEN
from tests.reader import books, test_sheets
from tests.reader.books import assert_same, clean, read_sheets, transposed

seeded = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))

TRIMS = (-0.5, 0.0, 1.0)
UNITS = [{"m": ("m", 1), "t": ("t", 1), "t.m": ("t·m", 1)}]
UNITS += [{"m": ("mm", 0.001), "t": ("kg", 0.001), "t.m": ("kg.m", 0.001)}]
UNITS += [{"m": ("ft", 0.3048), "t": ("LT", 1.0160469088), "t.m": ("ft-LT", 0.3048 * 1.0160469088)}]
OTHER_NAMES = {
    "Draft": ["T", "Draught"],
    "Displacement": ["Δ", "DISP", "Displt"],
    "KM": ["KMT", "TKM", "КМ"],
    "KB": ["VCB"],
    "MCT": ["MTC", "MCTC"],
    "Weight": ["Mass"],
    "VCG": ["KG", "V.C.G."],
    "Lpp": ["LBP", "Length between perpendiculars"],
    "Item": ["Description"],
    "Vessel": ["Particulars"],
    "Offsets": ["Table of offsets"],
    "KN": ["Pantocarenes", "Cross curves"],
}
ALONG_THE_SHIP = ("x", "LCG", "LCB", "LCF", "Lightship LCG")


class Habits:
    """Rewrites the plain sheets. It converts with its own factors and knows nothing of the reader."""

    def __init__(self, random):
        self.pick = random.choice
        self.origin, self.shift = self.pick([("AP", 0), ("midship", 30), ("FP", 60)])
        self.x_sign, self.y_sign, self.trim_sign = (self.pick([1, -1]) for _ in range(3))

    def name(self, name):
        return self.pick([str, str.upper, str.lower, " {}\xa0".format])(self.pick([name, *OTHER_NAMES.get(name, [])]))

    def converted(self, name, value, size):
        if not isinstance(value, int | float):
            return value
        if name in ALONG_THE_SHIP:
            value = (value - self.shift) * self.x_sign
        return value * {"TCG": self.y_sign, "Trim": self.trim_sign}.get(name, 1) / size

    def columns(self, rows, numbered):
        """Each column as its name, its unit and its values."""
        units = self.pick(UNITS)
        for heading, *values in transposed(rows):
            if isinstance(heading, str):
                name, _, unit = heading.rstrip(")").partition(" (")
                unit, size = units.get(unit, (unit, 1))
                yield self.name(name), unit, [self.converted(name, value, size) for value in values]
            else:
                unit, size = units["m"]
                yield numbered(heading, size), unit, [value / size for value in values]

    def table(self, rows, numbered=None, may_reverse=True):
        columns = list(self.columns(rows, numbered))
        form = self.pick(["{} ({})", "{} [{}]", "{}, {}", "{}\n{}", None] if numbered is None else ["{} ({})", None])
        headings = [[name for name, _, _ in columns], [unit or None for _, unit, _ in columns]]
        if form:
            headings = [[form.format(name, unit) if unit else name for name, unit, _ in columns]]
        written = self.pick([lambda n: n, "{:.9f}".format, lambda n: f"{n:,.9f}".replace(",", " ").replace(".", ",")])
        blank = self.pick([None, "-", "n/a", " "])
        body = transposed([values for _, _, values in columns])[:: self.pick([1, -1]) if may_reverse else 1]
        body = [[written(v) if isinstance(v, int | float) else v or blank for v in row] for row in body]
        if self.pick([False, False, True]):
            return transposed([*headings, *body])
        middle = self.pick([[], [[]], [[], *headings]])
        return [*headings, *body[:2], *middle, *body[2:]]

    def dressed(self, rows):
        above = self.pick([[], [["Test ship"], []], [["Yard no.", "NB 12"], ["For approval"], *[[]] * 29]])
        below = self.pick([[], [[], ["Note: as built."]]])
        margin = [None] * self.pick([0, 0, 2])
        return [margin + row for row in [*above, *rows, *below]]

    def vessel(self):
        rows = [
            [f"{name} ({unit})" if unit else name, *values]
            for name, unit, values in self.columns(transposed(books.vessel()[1:]), None)
        ]
        rows += [["Longitudinal origin", self.origin], ["x positive", {1: "forward", -1: "aft"}[self.x_sign]]]
        rows += [["y positive", {1: "starboard", -1: "port"}[self.y_sign]]]
        return [*rows, ["Trim positive", {1: "by the stern", -1: "by the head"}[self.trim_sign]]]

    def trimmed(self, name, table, numbered=None):
        form = self.pick(["column", "blocks", "sheets"])
        if form == "column":
            return {self.name(name): self.table(books.with_trims(table, TRIMS), numbered)}
        parts = {f"trim {trim * self.trim_sign + 0:g} m": self.table(table(trim), numbered) for trim in TRIMS}
        if form == "sheets":
            return {f"{name} {caption}": rows for caption, rows in parts.items()}
        state = self.pick(range(1000))
        blocks = [self.like(state).table(table(trim), numbered) for trim in TRIMS]
        return {name: [row for caption, rows in zip(parts, blocks, strict=True) for row in [[caption], *rows, []]]}

    def like(self, seed):
        """The same axes, with the choices of one seed, so that the blocks of one sheet are laid out alike."""
        other = copy.copy(self)
        other.pick = Random(seed).choice
        return other

    def loads(self):
        heading, *rows = books.loads()
        if self.pick([False, True]):
            return {"Loads": self.table(books.loads(), may_reverse=False)}
        sheets = {}
        for name in ("Departure", "Arrival"):
            own = [row[1:] for row in rows if row[0] == name]
            total = self.pick([[], [["Total", sum(row[1] for row in own), *[None] * 4]]])
            sheets[name] = self.table([heading[1:], *own, *total], may_reverse=False)
        return sheets

    def sheets(self):
        waterline, heel = self.pick(["WL {:.12g}", "{:.12g}WL", "{:.12g}"]), self.pick(["{}°", "KN {:.1f} deg", "{}"])
        sheets = {
            self.name("Vessel"): self.vessel(),
            self.name("Offsets"): self.table(books.offsets(), lambda z, size: waterline.format(z / size)),
            **self.trimmed("Hydrostatics", books.hydrostatics),
            **self.trimmed("KN", books.cross_curves, lambda angle, _: heel.format(angle)),
            **self.loads(),
        }
        return {
            name: self.dressed(rows) if "essel" not in name.lower() and "articulars" not in name.lower() else rows
            for name, rows in sheets.items()
        }


@pytest.fixture(scope="module")
def trimmed(tmp_path_factory):
    tables = {
        "Hydrostatics": books.with_trims(books.hydrostatics, TRIMS),
        "KN": books.with_trims(books.cross_curves, TRIMS),
    }
    return read_sheets(tmp_path_factory.mktemp("trimmed"), clean(**tables))


@settings(seeded, max_examples=40)
@given(seed=st.integers(0, 10**6))
def test_any_mix_of_habits_gives_the_same_ship(read, trimmed, seed):
    assert_same(read(Habits(Random(seed)).sheets()), trimmed)


ODD_VALUES = [
    None,
    0,
    -1,
    1e300,
    1e-300,
    "x",
    "-",
    "Total",
    "Trim 1 m",
    "5 P",
    "2-8-6",
    "1,234",
    "WL 3",
    "Draft",
    "Weight",
    "(m)",
    "#N/A",
    True,
]


def jumbled(random):
    sheets = clean(
        Compartments=test_sheets.COMPARTMENTS,
        Fuel=test_sheets.SOUNDING,
        Criteria=test_sheets.CRITERIA,
        Inclining=[*test_sheets.PARTICULARS, [], *test_sheets.SHIFTS, [], *test_sheets.SURVEY],
    )
    sheets = {name: copy.deepcopy(sheets[name]) for name in ("Vessel", *random.sample(list(sheets), 3))}
    for rows in sheets.values():
        for _ in range(random.randrange(5)):
            row, value = random.choice([each for each in rows if each] or [[None]]), random.choice(ODD_VALUES)
            at, change = random.randrange(len(row)), random.random()
            for each in [row] if change < 0.8 else rows[1:]:
                each[at : at + 1] = [value]
        if random.random() < 0.2:
            del rows[random.randrange(len(rows)) :]
    return sheets


@settings(seeded, max_examples=60)
@given(seed=st.integers(0, 10**6))
def test_no_jumble_of_cells_is_unforeseen(read, seed):
    assert [each.text for each in read(jumbled(Random(seed))).messages if UNFORESEEN in each.text] == []
