"""The rules' curve and an approved table both bind."""

from dataclasses import replace

import pytest

from stabbatch.model.results import LimitCurve, LimitPoint
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.limits import limit_chart
from tests.writers.pdf.test_charts import outlines


@pytest.mark.parametrize("shown", ["points", "approved"])
def test_adequate_is_under_both_limits_and_where_both_reach(barge_results, shown):
    """The rules allow 8 m, and the table rises from 7 m to 11 m: they cross a quarter of the way along it."""
    limits = LimitCurve(
        points=(LimitPoint(8000, max_kg_m=8.0), LimitPoint(14000, max_kg_m=8.0)),
        approved=(LimitPoint(9000, max_kg_m=7.0), LimitPoint(13000, max_kg_m=11.0)),
    )
    chart = limit_chart(replace(barge_results, limits=limits), getattr(limits, shown), ["max_kg_m"])
    start, corner, end = outlines(chart, fill=svg.PALE_GREEN)[0][:3]
    assert (corner[0] - start[0]) / (end[0] - start[0]) == pytest.approx(0.25, abs=1e-3)
    assert start[1] > corner[1] == pytest.approx(end[1])
