"""The compartments that an opening joins."""

from tests.reader.test_sheets import COMPARTMENTS, ship_of  # noqa: F401 (a fixture)


def test_from_and_to(ship_of):  # noqa: F811
    rows = [
        ["Name", "x (m)", "y (m)", "z (m)", "From", "To"],
        ["Vent", 20, 0, 7, "Outside", "hold, fwd"],
        ["Duct", 40, 0, 1, "DB 1 P", "Hold, fwd"],
        ["Door", 30, 0, 6],
    ]
    joins = [each.joins for each in ship_of(Openings=rows, Compartments=COMPARTMENTS).openings]
    assert joins == [("Hold, fwd",), ("DB 1 P", "Hold, fwd"), ()]
