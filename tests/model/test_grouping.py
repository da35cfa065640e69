"""One message for one cause, with nothing lost."""

import random
from collections import Counter

from stabbatch.cli.check import check
from stabbatch.model.grouping import grouped, grouped_defaults
from stabbatch.model.messages import Message, Source
from stabbatch.model.ship import Default
from stabbatch.pipeline import analyse
from stabbatch.writers.excel.original.marks import by_cell
from tests.reader import books


def test_one_missing_origin_is_one_error_and_each_cell_is_marked(tmp_path):
    loads = [["Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)"]]
    loads += [["Loaded", f"Crate {at}", 1 + at / 7, 3, f"{1 + at / 10:g} A"] for at in range(220)]
    results = analyse(books.write(tmp_path / "ship.xlsx", {"Vessel": books.vessel(), "Loads": loads}))
    (error,) = [each for each in results.messages if each.level == "error" and "origin" in each.text]
    assert (str(error.source), error.text.endswith("Likewise at E3:E221.")) == ("Loads E2", True)
    assert by_cell([error])["Loads"].keys() == {f"E{row}" for row in range(2, 222)}
    assert len(results.conditions[0].errors) == 1


def test_a_few_messages_that_differ_keep_their_own_words():
    few = [Message("error", f'"{name}" is not known.', Source("Loads", f"{name}1")) for name in "ABC"]
    assert grouped(few) == tuple(few)
    at_one_cell = [Message("warning", f"No limit at {draft} m.", Source("Vessel", "B2")) for draft in range(9)]
    assert grouped(at_one_cell) == tuple(at_one_cell)


def test_grouping_loses_no_cell_condition_or_stop():
    chance = random.Random(3)
    for _ in range(30):
        messages = [
            Message(
                chance.choice(["error", "warning", "note"]),
                chance.choice(["Blank.", f'"{chance.random()}" is odd.']),
                chance.choice([Source(), Source("Loads"), Source(chance.choice("AB"), f"C{chance.randint(1, 40)}")]),
                chance.choice([None, "Departure", "Arrival"]),
                chance.random() < 0.3,
            )
            for _ in range(chance.randint(0, 120))
        ]
        groups = grouped(messages)
        assert Counter(single for each in groups for single in each.singles) == Counter(messages)
        for group in groups:
            kinds = {(each.level, each.condition, each.stops_pass) for each in group.singles}
            assert kinds == {(group.level, group.condition, group.stops_pass)}
        levels = [each.level for each in groups]
        assert levels == sorted(levels, key=["error", "warning", "note"].index)


def test_sheets_share_a_default_only_if_it_is_the_same():
    defaults = [Default(f"Unit on {sheet}", "m") for sheet in "ABCDEF"] + [Default("Unit on G", "mm")]
    names = [each.name for each in grouped_defaults([*defaults, Default("Heel on turning", "m")], "ABCDEFG")]
    assert names == ["Unit on A, B, C and 3 more sheets", "Unit on G", "Heel on turning"]


def test_check_is_short_unless_asked_for_all(tmp_path, capsys):
    table = [["Sounding", "Volume", "Remarks"], [0, 0, "dry"], [1, 50, "full"]]
    sheets = {"Vessel": books.vessel(), **{f"Tank {at}": table for at in range(40)}}
    path = books.write(tmp_path / "ship.xlsx", sheets)
    check([path])
    brief = capsys.readouterr().out
    check([path], in_full=True)
    assert len(brief.splitlines()) < 20
    assert all(words in brief for words in ("Read 40 tables", "--all"))
    assert "Tank 39 C1" in capsys.readouterr().out
