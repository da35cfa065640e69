"""What the report says, read from its HTML. Expected figures are by hand for the box in ships.barge."""

import re
from dataclasses import fields, is_dataclass, replace
from hashlib import sha256
from types import NoneType
from typing import get_args, get_type_hints

import pytest

from stabbatch.model.results import Deviation, GrainTable
from stabbatch.writers.pdf import report_document
from stabbatch.writers.pdf.selection import damage_in_full
from tests.worked import example_results
from tests.writers.pdf.ships import barge, damaged_barge, wall_sided, words, worked


def sections(results):
    """The text under each main heading, by its title."""
    document = report_document(results)
    texts = map(words, re.split(r"(?=<h1 id=)", document.html))
    titles = ["Cover", *(heading.title for heading in document.headings if heading.level == 1)]
    return dict(zip(titles, texts, strict=True))


def test_the_cover_identifies_the_run(barge_results):
    cover = sections(barge_results)["Cover"]
    assert sha256(barge_results.reading.path.read_bytes()).hexdigest() in cover
    assert f"stabbatch {barge_results.version}" in cover
    assert "holds no class approval" in cover
    assert "FAIL Both loading conditions fail" in cover


def test_a_failing_condition_has_its_figures_advice_and_caveats_in_the_summary(tmp_path):
    said = sections(worked(tmp_path, barge()))
    summary = said["Summary of results"]
    assert "Top heavy FAIL Initial GM ≥ 0.150 m 0.067 -0.083 -56 %" in summary
    assert "What to do: Lower KG by" in summary
    assert "the GZ curve is not cut" in summary
    assert "Initial GM imo.gm IS Code A 2.2.4 ≥ 0.150 3.167 +3.017 m PASS" in said["Loading conditions"]
    assert [title for title, text in said.items() if "sub-clause numbers only" in text] == ["Method and assumptions"]


def test_sections_that_do_not_apply_are_left_out(small_results):
    titles = set(sections(small_results)) - {"Warnings and notes"}
    assert titles == {"Cover", "Summary of results", "The ship", "Method and assumptions", "Loading conditions"}


def test_every_default_and_message_is_printed(barge_results):
    text = words(report_document(barge_results).html)
    assert barge_results.defaults
    assert all(f"{each.name} {each.value}" in text for each in barge_results.defaults)
    assert all(each.text in text for each in barge_results.messages)


def test_a_changed_limit_and_the_worse_side_are_printed(small_results):
    condition = small_results.conditions[0]
    rule = condition.rules[0]
    changed = replace(rule.criteria[-1], required=0.1, standard_required=0.15, side="port")
    condition = replace(condition, rules=(replace(rule, criteria=(changed,)),))
    said = sections(replace(small_results, conditions=(condition,)))
    assert "Initial GM, to port imo.gm Changed by the user; the rule has 0.150 m." in said["Loading conditions"]
    assert "(changed limit)" in said["Summary of results"]


def test_damage_has_a_matrix_and_a_lost_ship_is_said_in_words(barge_results):
    damage = sections(barge_results)["Damage stability"]
    assert "Raking FAIL Ship lost FAIL Ship lost" in damage
    assert "The ship sinks" in damage
    assert "Cross-check by added weight" in damage
    assert "final waterline" in damage


def test_of_many_floodings_each_case_is_printed_in_its_worst_condition(barge_results):
    chosen = damage_in_full(barge_results, most=3)
    assert {(each.damage.name, each.condition.name) for each in chosen} == {("Raking", "Loaded"), ("Side", "Top heavy")}
    assert len(damage_in_full(barge_results, most=4)) == 4


def test_one_condition_in_error_leaves_the_others(tmp_path):
    loads = [("Good", "Ship", 5000, 6.0, None, 0, 0), ("Bad", "Ship", "heavy", 6.0, None, 0, 0)]
    summary = sections(worked(tmp_path, wall_sided(loads=loads)))["Summary of results"]
    assert "1 of 2 loading conditions could not be worked" in summary
    assert "Bad ERROR Loads C3" in summary


def test_a_pass_does_not_speak_for_an_unchecked_condition(tmp_path):
    results = worked(tmp_path, barge(conditions=["Loaded"]))
    unchecked = replace(results.conditions[0], name="Docking", rules=())
    cover = sections(replace(results, conditions=(*results.conditions, unchecked)))["Cover"]
    assert "PASS, where checked 1 of 2 loading conditions has no stability rule to meet" in cover


def test_the_ships_own_table_is_printed_when_it_outranks_the_hull(tmp_path):
    table = [("Draft (m)", "Displacement (t)", "KM (m)"), (4, 8200, 10.321), (5, 10250, 9.167), (6, 12300, 8.556)]
    said = sections(worked(tmp_path, barge() | {"Hydrostatics": table}))
    assert "10.321 9.167 8.556" in said["The ship's own tables"]
    assert "The conditions use the ship's own table instead" in said["Hydrostatics"]
    assert "which outrank the hull" in said["Method and assumptions"]


def test_allowable_moments_round_down_and_a_deviation_shows_its_excess(small_results):
    grain = GrainTable((5000.0,), (6.0, 6.5, 7.0), ((1234.9, 0.0, None),))
    deviation = Deviation("Hydrostatics", "draft 4 m", "KM", "m", 7.05004, 7.0, 0.05, "5 cm")
    said = sections(replace(small_results, grain_table=grain, deviations=(deviation,)))
    assert "5000.0 1234 0 –" in said["Allowable grain heeling moments"]
    assert "7.05004 7.00000 0.05004 0.71 0.05000 5 cm OUT" in said["Independent check"]


@pytest.mark.parametrize(("scale", "displacement"), [(0.06, "2.214"), (3.0, "276750.0")])
def test_digits_suit_the_size_of_the_ship(tmp_path, scale, displacement):
    text = sections(worked(tmp_path, barge(scale, conditions=["Loaded"])))["Loading conditions"]
    assert f"Displacement Δ {displacement} t" in text


def test_users_text_stays_text(tmp_path):
    hostile = '</style></text><img src=x>"\\{{ 7*7 }}'
    sheets = damaged_barge(name=hostile, conditions=[hostile], more=[("Document number", hostile)])
    sheets["Damage"][1] = (hostile, "Wing")
    html = report_document(worked(tmp_path, sheets)).html
    assert "<img" not in html
    assert html.count("</style>") == 1
    assert words(html).count(hostile) >= 5


def _without(value, kind, name):
    """With this field None, wherever its class occurs."""
    if isinstance(value, tuple):
        return tuple(_without(each, kind, name) for each in value)
    if not is_dataclass(value) or value.__module__.endswith(".ship"):
        return value
    changed = {each.name: _without(getattr(value, each.name), kind, name) for each in fields(value)}
    return replace(value, **changed | ({name: None} if isinstance(value, kind) else {}))


def _optional_fields(value):
    if isinstance(value, tuple):
        return {found for each in value for found in _optional_fields(each)}
    if not is_dataclass(value) or not value.__module__.endswith(("results", "verdict")):
        return set()
    hints = get_type_hints(type(value))
    own = {(type(value), name) for name, hint in hints.items() if NoneType in get_args(hint)}
    return own.union(*(_optional_fields(getattr(value, name)) for name in hints))


@pytest.mark.parametrize("share", range(8))
def test_any_unknown_figure_is_left_out(barge_results, share):
    """Each field that the model allows to be None is made so, an eighth of them at a time."""
    results = replace(barge_results, conditions=barge_results.conditions[:1])
    for kind, name in sorted(_optional_fields(results), key=str)[share::8]:
        results = _without(results, kind, name)
    assert not re.search(r"\b(None(?!\.)|nan)\b", words(report_document(results).html))


@pytest.mark.parametrize(
    ("example", "titles"),
    [
        ("booklet_ship", {"Cross curves", "Limiting curves", "Sounding tables", "Independent check"}),
        ("grain_carrier", {"Allowable grain heeling moments", "The ship's own tables", "Bonjean curves"}),
    ],
)
def test_examples_print_every_criterion(example, titles):
    results = example_results(example)
    said = sections(results)
    assert titles <= set(said)
    ids = [criterion.id for condition in results.conditions for criterion in condition.criteria]
    assert all(said["Loading conditions"].count(f" {each} ") == ids.count(each) for each in ids)
