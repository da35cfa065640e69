"""What a user may take a pass to cover, and limits that could never fail."""

import pytest

from stabbatch.model.loading import Load, OwnCriterion, Quantity
from stabbatch.model.settings import Rule
from stabbatch.model.ship import TitleBlock
from tests.rules.workboats.boxes import verdict
from tests.ships import box, criterion


@pytest.mark.parametrize(
    ("ship_type", "rules", "named"),
    [
        ("Harbour tug", (), ["IMO towing"]),
        ("AHTS", (Rule.IMO_TOWING,), ["IMO anchor handling"]),
        ("Oil Tanker", (), ["MARPOL 27"]),
        ("Cargo ship", (), []),
    ],
)
def test_the_rules_of_a_ship_type_are_named_where_left_out(ship_type, rules, named):
    lines = verdict(box(vessel={"title_block": TitleBlock(ship_type=ship_type)}, given={"rules": rules})).coverage
    assert [line.subject for line in lines if line.standing == "not_checked" and "Ship type" in line.text] == named


def test_a_gz_ratio_in_per_cent_does_not_pass():
    own = OwnCriterion("Own", Quantity.GZ_RATIO, 60.0, moment_tm=1500.0)
    assert "type 0.6" in criterion(verdict(box(given={"rules": ()}, own_criteria=(own,))), "own.1").reason


def test_absorbed_water_as_a_fraction_does_not_pass():
    given = {"rules": (), "timber_loads": ("Logs",), "absorbed_water": 0.001}
    found = verdict(box(more=[Load("Logs", 100.0, 13.0, 50.0)], given=given))
    assert found.status == "incomplete" and "type 10" in criterion(found, "open.absorbed_water").reason
