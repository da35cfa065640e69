"""Plots, read back from their SVG."""

import re
from dataclasses import replace
from itertools import combinations, pairwise
from math import radians, sin
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stabbatch.model.condition_results import Arm, Mark, Plot, Shade, Weight
from stabbatch.model.results import IncliningPoint, IncliningResult, LimitPoint
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.afloat import damage_drawing
from stabbatch.writers.charts.axes import Scale
from stabbatch.writers.charts.booklet import inclining_chart
from stabbatch.writers.charts.labels import spread
from stabbatch.writers.charts.lettering import text_width
from stabbatch.writers.charts.levers import curve_chart, curve_scales, rule_chart
from stabbatch.writers.charts.limits import limit_chart
from stabbatch.writers.pdf import report_document
from tests.writers.pdf.ships import words

seeded = settings(derandomize=True, max_examples=60, deadline=None)


def elements(drawing, tag):
    return ElementTree.fromstring(drawing).findall(f"{{*}}{tag}")


def outlines(drawing, **attributes):
    chosen = [each for each in elements(drawing, "path") if attributes.items() <= each.attrib.items()]
    return [
        [tuple(map(float, point.split())) for point in piece.rstrip("Z").split("L")]
        for each in chosen
        for piece in each.get("d").split("M")[1:]
    ]


def text_box(text):
    width = text_width(text.text or "", svg.TEXT_SIZE, text.get("font-weight") == "bold")
    x, y = float(text.get("x")), float(text.get("y")) - 0.36 * svg.TEXT_SIZE
    if text.get("transform"):
        return svg.Box(x - 3, y - width / 2, x + 3, y + width / 2)
    left = x - width * {"middle": 0.5, "end": 1}.get(text.get("text-anchor"), 0)
    return svg.Box(left, y - 3, left + width, y + 3)


def assert_legible(drawing):
    sheet = svg.Box(*map(float, ElementTree.fromstring(drawing).get("viewBox").split()))
    boxes = [(text.text, text_box(text)) for text in elements(drawing, "text")]
    assert [label for label, box in boxes if not sheet.holds(box)] == []
    assert [(one[0], other[0]) for one, other in combinations(boxes, 2) if one[1].meets(other[1])] == []


def test_no_label_of_a_whole_report_collides_or_is_clipped(barge_results):
    drawings = re.findall(r"<svg.*?</svg>", report_document(barge_results).html, re.DOTALL)
    assert len(drawings) > 15
    for drawing in drawings:
        assert_legible(drawing)


@seeded
@given(
    st.floats(0.002, 20),
    st.lists(st.tuples(st.text("φW <&船i", min_size=1, max_size=80), st.floats(-25, 90)), max_size=8),
)
def test_crowded_marks_stay_legible(size_m, marks):
    line = tuple((heel, size_m * sin(radians(2.5 * heel))) for heel in range(-25, 91))
    plot = Plot(
        "port",
        line,
        tuple(Arm(label, ((0, size_m / 4), (90, 0))) for label, _ in marks[:3]),
        tuple(Mark(*mark) for mark in marks),
        tuple(Shade(label, (*line[25:66], (40, 0))) for label, _ in marks[:2]),
    )
    assert_legible(rule_chart(plot))


@seeded
@given(st.lists(st.tuples(st.floats(0, 400), st.floats(1, 40)), min_size=1, max_size=10))
def test_spread_things_do_not_overlap(things):
    centres = spread(*zip(*things, strict=True), 0, 400)
    spans = sorted((centre - size / 2, centre + size / 2) for centre, (_, size) in zip(centres, things, strict=True))
    assert all(before[1] <= after[0] + 1e-9 for before, after in pairwise([(0, 0), *spans, (400, 400)]))


@seeded
@given(st.lists(st.floats(-1e7, 1e7), min_size=1, max_size=5))
def test_a_scale_covers_its_values_with_distinct_ticks(values):
    scale = Scale.over(values)
    assert all(-1e-6 <= scale.share(value) <= 1 + 1e-6 for value in values)
    assert 2 <= len({text for _, text in scale.ticks}) == len(scale.ticks) <= 12


def test_gz_plots_share_their_scales(barge_results):
    curves = [condition.curve for condition in barge_results.conditions]
    charts = [*(curve_chart(curve, curve_scales(curves)) for curve in curves), curve_chart(curves[1])]
    ticks = [[text.text for text in elements(chart, "text") if text.get("text-anchor") == "end"] for chart in charts]
    assert ticks[0] == ticks[1] != ticks[2]


@pytest.mark.parametrize(("form", "limit_m", "is_below"), [("max_kg_m", 8.0, True), ("min_gm_m", 1.0, False)])
def test_the_adequate_region_holds_the_sound_condition_and_ends_at_the_summer_line(
    barge_results, form, limit_m, is_below
):
    """KG is 6 and 9.1 m, and GM 3.17 and 0.07 m, at 10250 t. The summer displacement is 12300 t."""
    conditions = tuple(replace(each, damage=()) for each in barge_results.conditions)
    points = [LimitPoint(displacement_t, **{form: limit_m}) for displacement_t in (8000, 14000)]
    chart = limit_chart(replace(barge_results, conditions=conditions), points, [form])
    xs, ys = zip(*outlines(chart, fill=svg.PALE_GREEN)[0], strict=True)
    adequate = svg.Box(min(xs), min(ys), max(xs), max(ys))
    passing, failing = (outlines(chart, fill=colour)[0][0] for colour in (svg.GREEN, svg.RED))
    assert adequate.nearest(passing) == passing
    assert (failing[1] < adequate.top) if is_below else (failing[1] > adequate.bottom)
    assert (passing[0] - adequate.left) / adequate.width == pytest.approx((10250 - 8000) / (12300 - 8000), abs=1e-3)


def test_the_flooded_side_is_drawn_down_and_to_the_right(barge_results):
    """The wing is to starboard, and the section is seen from aft."""
    drawing = damage_drawing(barge_results, barge_results.conditions[0].damage[0])
    hull = outlines(drawing, fill=svg.STEEL)[-1]
    flooded = outlines(drawing, fill="#6fa3d4")[1]
    middle_x = (min(x for x, _ in hull) + max(x for x, _ in hull)) / 2
    assert min(x for x, _ in flooded) > middle_x
    assert max(hull, key=lambda point: point[1])[0] > middle_x
    assert "to starboard" in words(drawing)


def test_a_stray_reading_is_ringed_and_named():
    readings = [(-100, -0.02, False), (0, 0.0, False), (50, 0.016, True), (100, 0.02, False)]
    points = tuple(IncliningPoint("Shift", 1, moment, 0.0, tangent, stray, True) for moment, tangent, stray in readings)
    chart = inclining_chart(IncliningResult(points, 5000.0, 0.0, 1.0, (), (), (), Weight("", 1, 1, 1, 0), True))
    ring, _in_the_key = outlines(chart, stroke=svg.RED)
    third = outlines(chart, stroke=svg.INK)[2]
    assert ring[0][0] == pytest.approx(third[0][0], abs=0.02)
    assert "stray" in [text.text for text in elements(chart, "text")]
    assert_legible(chart)
