"""The zone triangles of the subdivision index, coloured by s."""

from itertools import pairwise

from markupsafe import Markup

from stabbatch.model.features.subdivision import PartialIndex, Subdivision
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.lettering import text_width
from stabbatch.writers.charts.svg import PAGE_WIDTH, TEXT_SIZE, Point, Sheet, Style
from stabbatch.writers.charts.symbols import add_key
from stabbatch.writers.numbers import rounded_down

# Each from its least s. They darken as s falls, so that they can be told apart in black and white.
_BANDS = (
    (0.9995, "s = 1", "EAF6EC"),
    (0.8, "0.8 to 1", "D4E8A8"),
    (0.5, "0.5 to 0.8", "F5CB62"),
    (0.0005, "under 0.5", "EC9455"),
    (0.0, "s = 0", "D4584C"),
)
_TOP, _HEIGHT, _BELOW, _MARGIN = 4.0, 96.0, 24.0, 12.0


def colour_of_s(s: float) -> str:
    return next((colour for least, _, colour in _BANDS if s >= least), _BANDS[-1][2])


def zone_triangles(index: Subdivision, draft: PartialIndex, with_key: bool = True) -> Markup:
    """A damage is a point: its middle across, and its length upwards, as far as the longest damage."""
    sheet, longest_m = Sheet(PAGE_WIDTH, _TOP + _HEIGHT + _BELOW), index.longest_damage_m or 1.0
    limits_m = [index.zones[0].x_aft_m, *(zone.x_fwd_m for zone in index.zones)]
    per_m = (PAGE_WIDTH - 2 * _MARGIN) / (limits_m[-1] - limits_m[0])

    def at(middle_m: float, length_m: float) -> Point:
        return _MARGIN + (middle_m - limits_m[0]) * per_m, _TOP + _HEIGHT * (1 - length_m / longest_m)

    for group in index.groups:
        (a, b), (c, d) = limits_m[group.first - 1 : group.first + 1], limits_m[group.last - 1 : group.last + 1]
        ends = [(a, a), (a, d), (d, d)] if group.first == group.last else [(b, c), (a, c), (a, d), (b, d)]
        corners = [at(*each) for each in _below([((x + y) / 2, y - x) for x, y in ends], longest_m)]
        s = draft.zone_s.get(group.name, 0.0)
        sheet.lines([corners], Style(svg.INK, 0.3, fill=f"#{colour_of_s(s)}"), closed=True)
        xs, ys = zip(*corners, strict=True)
        if max(xs) - min(xs) > 5 * TEXT_SIZE and max(ys) - min(ys) > 3 * TEXT_SIZE and min(b - a, d - c) * per_m > 24:
            sheet.text((sum(xs) / len(xs), sum(ys) / len(ys)), f"{rounded_down(s + 5e-4, 2):.2f}", "middle")
    free = 0.0
    for zone in index.zones:
        if (zone.x_fwd_m - zone.x_aft_m) * per_m > text_width(str(zone.number), TEXT_SIZE, bold=True):
            x, y = at((zone.x_aft_m + zone.x_fwd_m) / 2, 0)
            sheet.text((x, y + 6), str(zone.number), "middle", bold=True)
    for x_m in limits_m:
        (x, y), label = at(x_m, 0), f"{x_m:.1f}"
        sheet.lines([[(x, y), (x, y + 11)]], Style(svg.GREY, 0.4))
        if x - (half := text_width(label, TEXT_SIZE) / 2) >= free:
            sheet.text((x, y + 16), label, "middle", svg.GREY)
            free = x + half + 2
    if with_key:
        add_key(sheet, [(words, Style(svg.INK, 0.3, fill=f"#{colour}")) for _, words, colour in _BANDS], _MARGIN)
    return sheet.svg()


def _below(corners: list[Point], top: float) -> list[Point]:
    kept = []
    for (x0, y0), (x1, y1) in pairwise([*corners, corners[0]]):
        kept += [(x0, y0)] * (y0 <= top)
        if (y0 <= top) != (y1 <= top):
            kept.append((x0 + (x1 - x0) * (top - y0) / (y1 - y0), top))
    return kept
