"""The example with frames, parts and shaped tanks: its verdicts, figures worked by hand, and its report."""

from dataclasses import replace

from pytest import approx

from stabbatch.pipeline import calculate
from stabbatch.reader import read_workbook
from stabbatch.writers.pdf import report_document
from stabbatch.writers.results_json import as_json
from tests.examples.build import path_of


def test_timber_carrier():
    reading = read_workbook(path_of("timber_carrier"))
    # Displacements that nothing covers keep the limiting curves out of the run.
    vessel = replace(reading.ship.vessel, report_displacements_t=(1e9, 2e9, 3e9, 4e9))
    results = calculate(replace(reading, ship=replace(reading.ship, vessel=vessel)))
    assert [condition.status for condition in results.conditions] == ["pass"] * 3
    raised = [str(message) for message in results.messages if message.level != "note"]
    assert [text for text in raised if "The report displacement" not in text] == []

    document = as_json(results)
    parts, spaces = ({each["name"]: each for each in document[key]} for key in ("parts", "compartments"))
    assert (spaces["Hopper 2 S"]["x_aft_m"], spaces["Hopper 2 S"]["x_fwd_m"]) == approx((17.1, 53.5))
    # Its mean height above 7 m, less the deck under it: 0.2 m at side, and the means of camber and sheer.
    assert parts["Hatch coaming"]["volume_m3"] == approx(52.5 * 10.4 * (1.6 - 0.2 - 0.163 - 0.08), rel=0.01)

    # The readings are the oracle's, for the typed lightship; the timber winter line is 35/36 of the summer one.
    assert (results.inclining.lightship.weight_t, document["inclining"]["sag_m"]) == (
        approx(1380, rel=0.005),
        approx(-0.02, abs=0.01),
    )
    departure = document["conditions"][0]
    assert {each["id"]: each["required"] for each in departure["criteria"]}["loadline.draft"] == approx(5.65 * 35 / 36)
    aft_m = departure["draft_aft_m"] - departure["trim_m"] * 4.8 / 84 + 0.014
    assert departure["drafts"]["marks"][0]["draft_m"] == approx(aft_m)

    html = report_document(results, None).html
    for words in (
        "Plan of the parts",
        "Fr 112",
        "Extreme draft aft",
        "Displ., moulded",
        "Seen from aft",
        "Drafts at rest",
        "Sag at midship",
    ):
        assert words in html
