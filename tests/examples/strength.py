"""The Lightship and Strength sheets of a design."""

from tests.examples.layout import Sheet, Table


def lightship(design, items):
    whole, form = design.lightship, design.form
    rest = whole.weight - sum(item[1] for item in items)
    along = sum(weight * (lcg or (aft + fwd) / 2) for _, weight, aft, fwd, lcg, _ in items)
    lcg = (whole.weight * whole.lcg - along) / rest
    vcg = (whole.weight * whole.vcg - sum(item[1] * item[5] for item in items)) / rest
    # A fifth of the steel lies in the middle half, over and above a trapezoid from end to end.
    middle = ("Hull steel, midship extra", rest / 5, form.lpp / 4, 3 * form.lpp / 4, None, vcg)
    ends = ("Hull steel", 4 * rest / 5, form.transom_x, form.stemhead_x, (5 * lcg - form.lpp / 2) / 4, vcg)
    columns = {"Item": None, "Weight (t)": 1, **dict.fromkeys(["x aft (m)", "x fwd (m)", "LCG (m)", "VCG (m)"], 2)}
    note = "It spreads the lightship on Vessel along the ship. A blank LCG is midway between the ends."
    return Sheet("Lightship", note, (Table(columns, [ends, middle, *items]),))


def limits(at_sea, frame_spacing):
    rows = [
        [f"Fr {frame}", frame * frame_spacing, more * shear, -more * shear, most * hogging, most * sagging, state]
        for state, more, most in (("sea", 1, 1), ("harbour", 1.2, 1.5))
        for frame, shear, hogging, sagging in at_sea
    ]
    forces = ["Max shear (kN)", "Min shear (kN)", "Max hogging (kN.m)", "Max sagging (kN.m)"]
    table = Table({"Name": None, "x (m)": 2, **dict.fromkeys(forces, 0), "State": None}, rows)
    return Sheet("Strength", "Permissible values in still water, straight between the rows.", (table,))
