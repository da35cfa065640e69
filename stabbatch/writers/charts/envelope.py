"""The greatest pull, load or tension, with the condition's own and the bounds of the zones."""

from itertools import cycle, groupby

from markupsafe import Markup

from stabbatch.model.features.envelope import Envelope
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.axes import LEFT, Scale, single_axes
from stabbatch.writers.charts.svg import PAGE_WIDTH, Style
from stabbatch.writers.charts.symbols import Entry, Marker, add_key, dot

_LIMIT = Style(svg.NAVY, 1.5)
_ALLOWED = Style(svg.GREEN, 0.5, fill=svg.PALE_GREEN)
_OWN = Marker(4, Style(svg.INK, 0.8, fill=svg.WHITE), 3.0)


def envelope_chart(envelope: Envelope, height: float = 160.0) -> Markup | None:
    """The line is broken where nothing passes."""
    runs = [
        [(point.at, point.greatest or 0.0) for point in run]
        for is_known, run in groupby(envelope.points, lambda point: point.greatest is not None)
        if is_known
    ]
    if not runs:
        return None
    top = max(envelope.own[1], *(y for run in runs for _, y in run), *(level for _, level in envelope.levels))
    across = Scale.over((point.at for point in envelope.points), 10)
    axes = single_axes(PAGE_WIDTH, height, across, Scale.over([0.0, 1.08 * top], 7))
    for run in runs:
        axes.area([*run, (run[-1][0], 0.0), (run[0][0], 0.0)], _ALLOWED)
    axes.grid()
    axes.frame(*(f"{measure.label} ({measure.unit})" for measure in (envelope.across, envelope.greatest)))
    key: list[Entry] = [(envelope.greatest.label.lower(), _LIMIT)]
    for (label, level), dash in zip(envelope.levels, cycle(svg.DASHES[1:]), strict=False):
        axes.curve([(across.low, level), (across.high, level)], pen := Style(svg.RED, 0.9, dash))
        key.append((label, pen))
    for run in runs:
        axes.curve(run, _LIMIT)
        dot(svg.NAVY, svg.NAVY, 1.1).draw(axes.sheet, [axes.at(*point) for point in run])
    _OWN.draw(axes.sheet, [axes.at(*envelope.own)])
    add_key(axes.sheet, [*key, ("this condition", _OWN)], LEFT)
    return axes.sheet.svg()
