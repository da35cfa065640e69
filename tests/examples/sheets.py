"""The sheets that describe a design."""

import numpy as np

from tests.examples.design import Fill
from tests.examples.layout import Sheet, Table

GROUPS = {"hold": "Cargo", "cargo tank": "Cargo", "ballast": "Water ballast", "fresh water": "Fresh water"}


def vessel(design, ship_type, document, items):
    form, lightship = design.form, design.lightship
    rows = {
        "Name": design.name,
        "Ship type": ship_type,
        "Lpp (m)": form.lpp,
        "Breadth (m)": form.breadth,
        "Depth (m)": form.depth,
        "Lightship weight (t)": lightship.weight,
        "Lightship VCG (m)": lightship.vcg,
        "Lightship LCG (m)": lightship.lcg,
        "Lightship TCG (m)": lightship.tcg,
        "Water density (t/m3)": 1.025,
        **items,
        "Office": "Example design office",
        "Document number": document,
        "Revision": "A",
        **dict.fromkeys(["IMO number", "Flag", "Class society", "Prepared by", "Checked by", "Approved by"]),
    }
    table = Table({"Item": None, "Value": None}, list(rows.items()))
    return Sheet("Vessel", "An invented ship. Copy the layout, not the figures.", (table,))


def offsets(form, stations, waterlines, spacing=None, keel_heights=True):
    """`stations` are numbers where there is a spacing, and otherwise x."""
    rows = []
    for station in stations:
        x = round(station * (spacing or 1), 6)
        keel, deck = form.keel(x), form.deck(x)
        *breadths, at_deck = form.half_breadth(x, np.array([*waterlines, deck]))
        cells = [y if keel <= z <= deck else "-" for y, z in zip(breadths, waterlines, strict=True)]
        rows.append([station, *cells, keel if keel_heights else None, deck, at_deck])
    columns = {
        "Station" if spacing else "x (m)": 2,
        **dict.fromkeys([*waterlines, "Keel height (m)", "Deck height (m)", "Deck half-breadth (m)"], 3),
    }
    note = "Moulded half-breadths in metres, under each waterline's height. A dash: the waterline misses the section."
    return Sheet("Offsets", note, (Table(columns, rows).without_empty_columns(),))


def chine_points(form, stations):
    rows = [
        [x, y, z, "yes" if index == 1 else None] for x in stations for index, (y, z) in enumerate(form.half_section(x))
    ]
    table = Table({"x (m)": 2, "y (m)": 3, "z (m)": 3, "Knuckle": None}, rows, in_blocks=True)
    return Sheet("Offsets", "Each section from the keel, by the chine, to the deck edge.", (table,))


def compartments(design):
    box = ["x aft (m)", "x fwd (m)", "y min (m)", "y max (m)", "z bottom (m)", "z top (m)"]
    columns = {"Name": None, "Type": None, **dict.fromkeys(box, 2), "Density (t/m3)": 3, "Permeability": 2}
    rows = [
        [each.name, each.type, *each.x, *each.y, *each.z, each.density, each.permeability] for each in design.spaces
    ]
    note = "Each box is trimmed to the hull, so it may reach past the shell and the deck."
    return Sheet("Compartments", note, (Table(columns, rows).without_empty_columns(),))


def _load_table(design, conditions):
    columns = {
        **dict.fromkeys(["Condition", "Group", "Item", "Compartment"]),
        "Fill (%)": 0,
        "Stowage factor (m3/t)": 2,
        "Grain factor": 2,
        "Weight (t)": 1 if design.form.lpp > 50 else 2,
        **dict.fromkeys(["VCG (m)", "LCG (m)", "TCG (m)", "FSM (t.m)", "x aft (m)", "x fwd (m)"], 2),
        "Notes": None,
    }
    rows = [[label, *_load_row(design, load)] for label, loads in conditions for load in loads]
    return Table(columns, rows, in_blocks=len(conditions) > 1).without_empty_columns()


def _load_row(design, load):
    if isinstance(load, Fill):
        group = GROUPS.get(design.named[load.name].type, "Oil")
        return [group, load.name, load.name, load.percent, load.stowage_factor, load.grain_factor, *[None] * 8]
    figures = load.weight, load.vcg, load.lcg, load.tcg, load.fsm, *(load.ends or (None, None))
    return [load.group, load.name, *[None] * 4, *figures, load.note]


def loads(design):
    note = "Deadweight only. Give each load a compartment and its fill, or a weight and its centre."
    return Sheet("Loads", note, (_load_table(design, list(design.conditions.items())),))


def condition_sheets(design):
    return [
        Sheet(name, "Deadweight only.", (_load_table(design, [(None, items)]),), f"Loading condition: {name}")
        for name, items in design.conditions.items()
    ]


def openings(design):
    rows = [
        [f"{each.name} {side}", each.x, sign * each.y, each.z, each.type]
        for each in design.openings
        for side, sign in (("P", -1), ("S", 1))
    ]
    table = Table({"Name": None, "x (m)": 2, "y (m)": 2, "z (m)": 2, "Type": None}, rows)
    return Sheet("Openings", "The lowest outboard point of each opening.", (table,))


def block(x, z):
    """A rectangle in side view."""
    return [(x[0], z[0]), (x[0], z[1]), (x[1], z[1]), (x[1], z[0])]


def on_deck(form, x, top):
    """A house in side view, standing on the sheer."""
    return [(x[0], form.deck(x[0])), (x[0], top), (x[1], top), (x[1], form.deck(x[1]))]


def windage(design, parts):
    rows = [[name, x, z] for name, outline in {"Hull": design.side_view(), **parts}.items() for x, z in outline]
    table = Table({"Part": None, "x (m)": 2, "z (m)": 2}, rows, in_blocks=True)
    return Sheet("Windage", "The side view as closed outlines, which are cut at each waterline.", (table,))


def damage(design):
    rows = [[case, "; ".join(names)] for case, names in design.damage.items()]
    table = Table({"Case": None, "Compartments": None}, rows)
    return Sheet("Damage", "Each case is worked in every loading condition.", (table,))
