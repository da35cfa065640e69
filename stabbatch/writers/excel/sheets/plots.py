"""Charts of righting levers."""

from collections.abc import Iterable, Sequence
from math import ceil, floor

from stabbatch.model.condition_results import Plot, Points
from stabbatch.thinning import thinned
from stabbatch.writers.excel.layout.chart import Chart, Series
from stabbatch.writers.excel.layout.sheet import Sheet

_UNSEEN_DEG = 0.01
_UNSEEN_SHARE = 0.002  # of a line's height


def _visible(points: Points) -> Points:
    """Every point is a cell, so those that a chart would not show are left out."""
    return tuple(thinned(points, _UNSEEN_DEG, _UNSEEN_SHARE * max((abs(y) for _, y in points), default=0.0)))


def lever_chart(side: str, series: Sequence[Series], start_deg: float, end_deg: float) -> Chart:
    step = 10 if end_deg - start_deg > 30 else 5
    ends = step * floor(start_deg / step), step * max(1, ceil(end_deg / step))
    return Chart(f"Heel to {side} (deg)", "Lever (m)", series, ends, step)


def angle_marks(sheet: Sheet, marks: Sequence[tuple[str, float | None]], curve: Points) -> list[Series]:
    top_m = max(lever_m for _, lever_m in curve)
    return [
        sheet.series(f"{label}: {heel_deg:z.1f}°", [(heel_deg, 0.0), (heel_deg, top_m)], "guide")
        for label, heel_deg in marks
        if heel_deg is not None and heel_deg <= curve[-1][0]
    ]


def last_drawn_deg(curve: Points, marks_deg: Iterable[float | None]) -> float:
    """The long negative tail of a curve would squeeze the part that matters."""
    wanted = [heel_deg for heel_deg, lever_m in curve if lever_m > 0]
    wanted += [heel_deg for heel_deg in marks_deg if heel_deg is not None]
    return min(curve[-1][0], 10 * ceil(max([30.0, *wanted]) / 10 + 0.5))


def rule_chart(sheet: Sheet, plot: Plot) -> Chart:
    """A scatter chart cannot shade, so the areas are outlined."""
    last_deg = last_drawn_deg(plot.gz, [mark.heel_deg for mark in plot.marks])

    def drawn(line: Points) -> Points:
        return _visible(tuple(point for point in line if point[0] <= last_deg + 1e-6))

    series = [sheet.series("GZ", drawn(plot.gz))]
    series += [sheet.series(arm.label, drawn(arm.line), "dashed") for arm in plot.arms]
    series += [sheet.series(each.label, _visible(each.outline + each.outline[:1]), "outline") for each in plot.shades]
    series += angle_marks(sheet, [(mark.label, mark.heel_deg) for mark in plot.marks], plot.gz)
    return lever_chart(plot.side, series, plot.gz[0][0], last_deg)
