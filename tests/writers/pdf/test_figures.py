"""Printed figures, held against the unrounded ones."""

import operator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jinja2 import Environment

from stabbatch.model.verdict import Criterion
from stabbatch.writers.pdf.figures import judged, rounded
from stabbatch.writers.pdf.tables import Column, lay_out

MEETS = {"≥": operator.ge, "≤": operator.le, ">": operator.gt}


@settings(derandomize=True, max_examples=500, deadline=None)
@given(
    st.sampled_from(["imo.gm", "limits.kg"]),
    st.sampled_from([">=", "<=", ">"]),
    st.floats(0.01, 500),
    st.sampled_from([-1, 1]),
    st.floats(-8, 0),
    st.sampled_from(["m", "deg", "m·rad", "t", "t·m", ""]),
)
def test_the_printed_figures_give_the_true_verdict(name, comparison, required, sign, power, unit):
    criterion = Criterion(name, "", "", comparison, required, required + sign * 10**power, unit)
    shown = judged(criterion)
    symbol, limit = shown.required.split()
    assert MEETS[symbol](float(shown.actual), float(limit)) == (criterion.status == "pass")
    assert shown.margin.startswith("-") == shown.percent.startswith("-") == (criterion.status == "fail")


@pytest.mark.parametrize(
    ("value", "way", "text"),
    [
        (5.8719, "down", "5.871"),
        (-0.0001, "down", "-0.001"),
        (0.1501, "up", "0.151"),
        (-0.0001, "signed", "-0.001"),
        (1.5456, "signed", "1.546"),
        (7.35 - 7.2, "down", "0.150"),
    ],
)
def test_rounding_to_the_safe_side(value, way, text):
    assert rounded(value, 3, way) == text


def test_counts_have_no_decimals_and_a_slightly_changed_limit_shows():
    count = judged(Criterion("inclining.pendulums", "", "", ">=", 2, 1, "no."))
    assert (count.required.split(), count.actual, count.margin) == (["≥", "2"], "1", "-1")
    changed = judged(Criterion("imo.gm", "", "", ">=", 0.1499, 1.0, "m", standard_required=0.15))
    assert (changed.required.split()[1], changed.standard) == ("0.1499", "0.1500")


def test_a_wide_table_is_split_and_repeats_its_key():
    columns = [Column(str(index), index, "m") for index in range(31)]
    parts = lay_out(Environment(), [[1000.0 + index for index in range(31)]], columns)
    assert len(parts) > 1
    assert [cell for part in parts for cell in part.rows[0][1:]] == [f"{1000 + index}.000" for index in range(1, 31)]
    for part in parts:
        assert part.rows[0][0] == "1000.000"
        assert sum(column.width for column in part.columns) == pytest.approx(492, abs=1)


def test_bands_keep_every_row_and_give_way_to_words_that_wrap():
    columns = [Column("Name", 0), Column("Weight", 1, "m")]
    (table,) = lay_out(Environment(), [(f"<{index}>", index) for index in range(11)], columns)
    assert [band[0].unescape().split("\n") for band in table.bands] == [
        [f"<{index}>" for index in span] for span in (range(5), range(5, 11))
    ]
    (table,) = lay_out(Environment(), [("long " * 50, 1.0)], columns)
    assert table.bands == []
