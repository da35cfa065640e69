"""Where the reader and the calculation meet."""

from stabbatch import analyse
from stabbatch.verification.known_case import save_sheets
from stabbatch.writers.blank_workbook import write_blank

VESSEL = [("Item", "Value"), ("Hull", "box"), ("Lpp", 100), ("Breadth", 16), ("Depth", 12), ("Flooding angle", 50)]


def with_column(tmp_path, heading):
    loads = [("Condition", "Item", "Weight", "VCG", heading), ("Loaded", "Ship", 9840, 5.5, 9000)]
    return analyse(save_sheets({"Vessel": VESSEL, "Loads": loads}, tmp_path / "ship.xlsx"))


def test_an_unknown_column_of_figures_stops_the_pass(tmp_path):
    condition = with_column(tmp_path, "Zuschlag").conditions[0]
    assert condition.status == "incomplete"
    assert "warnings about the input" in condition.caveats[0]


def test_a_free_surface_moment_cut_short_is_not_ignored(tmp_path):
    results = with_column(tmp_path, "Free surf. mom")
    assert (results.status, results.messages[0].source.cell) == ("error", "E1")


def test_an_untouched_blank_workbook_has_nothing_to_calculate(tmp_path):
    write_blank(tmp_path / "blank.xlsx")
    assert "nothing to calculate" in analyse(tmp_path / "blank.xlsx").messages[0].text
