"""Slips in offsets."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from stabbatch.model.hull_form import SectionPoint
from stabbatch.model.messages import Source
from stabbatch.reader.log import ReadingLog
from stabbatch.reader.sheets.hull.build import one_hull_breadth_m
from stabbatch.reader.slips.neighbours import Sample, check_series
from stabbatch.reader.slips.surface import check_surface
from stabbatch.reader.tables.item_lists import Items

_ROUNDING_M = 0.005
_NOTICEABLE_SHARE = 0.015  # of the greatest half-breadth


@dataclass
class Section:
    """One station as it was read, each figure with its cell."""

    x_m: float
    source: Source
    half_breadths: dict[float, Sample] = field(default_factory=dict)  # by height
    blanks: dict[float, Source] = field(default_factory=dict)  # every waterline's cell, filled or not
    buttocks: dict[float, Sample] = field(default_factory=dict)  # heights, by distance from the centreline
    lines: dict[tuple[str, float], Sample] = field(default_factory=dict)  # ("chine_height", 2)
    points: list[tuple[SectionPoint, Source, Source]] = field(default_factory=list)

    def shape(self) -> object:
        parts: list[dict] = [self.half_breadths, self.buttocks, self.lines]
        return [{key: each.value for key, each in part.items()} for part in parts], [each[0] for each in self.points]

    def widths(self) -> list[Sample]:
        lines = [sample for (key, _), sample in self.lines.items() if key.endswith("half_breadth")]
        return [*self.half_breadths.values(), *lines, *(Sample(point.y_m, source) for point, source, _ in self.points)]

    def heights(self) -> list[Sample]:
        lines = [sample for (key, _), sample in self.lines.items() if key.endswith("height")]
        points = [Sample(point.z_m, source) for point, _, source in self.points]
        return [*(Sample(z_m, sample.source) for z_m, sample in self.half_breadths.items()), *lines, *points]


def check_offsets(sections: Sequence[Section], items: Items, log: ReadingLog) -> None:
    widths = sorted(sample.value for section in sections for sample in section.widths())
    # Nearly the greatest, so that one slipped figure does not set the scale.
    half_breadth = widths[len(widths) * 19 // 20]
    floor = _NOTICEABLE_SHARE * half_breadth
    check_surface(log, "This half-breadth, in metres,", _surface(sections), floor)
    for key in {key for section in sections for key in section.lines}:
        line = [(section.x_m, section.lines[key]) for section in sections if key in section.lines]
        what = f"This {key[0].replace('half_', 'half-').replace('_', ' ')}, in metres,"
        # A keel steps at a skeg and a deck at a hatch or well, so only a large spike tells.
        check_series(log, what, [x_m for x_m, _ in line], [sample for _, sample in line], 10 * floor, 0.3)
    for section in sections:
        _check_section(section, floor, log)
    _check_holes(sections, log)
    _check_size(sections, items, log)


def _surface(sections: Sequence[Section]) -> dict[tuple[float, float], Sample]:
    """Half-breadths by x and height. Points count where they climb steadily, which a catamaran's do not."""
    surface = {}
    for at, section in enumerate(sections):
        # The second station of a step is put a hair forward, which leaves the lines through it without meaning.
        x_m = section.x_m + 1e-6 * (at > 0 and sections[at - 1].x_m == section.x_m)
        surface.update({(x_m, z_m): sample for z_m, sample in section.half_breadths.items()})
        heights = [point.z_m for point, _, _ in section.points]
        if heights in (sorted(heights), sorted(heights, reverse=True)):
            counts = Counter(heights)
            single = [each for each in section.points if counts[each[0].z_m] == 1 and not each[0].knuckle]
            surface.update({(x_m, point.z_m): Sample(point.y_m, source) for point, source, _ in single})
    return surface


def _check_section(section: Section, floor: float, log: ReadingLog) -> None:
    for sample in section.widths():
        if sample.value < 0:
            log.error("A half-breadth cannot be negative. Type it without the sign, or leave it blank.", sample.source)
    deck, keel = section.lines.get(("deck_height", 1)), section.lines.get(("keel_height", 1))
    if deck and keel and deck.value < keel.value:
        log.slip("The deck lies below the keel at this station.", deck.source, sure=True)
    for y_m, height in section.buttocks.items():
        lines = sorted(section.half_breadths.items())
        below = [sample.value for z_m, sample in lines if z_m <= height.value][-1:]
        # Where the shell is nearly flat, the rounding of a height is a long way across.
        above = [sample.value for z_m, sample in lines if z_m >= height.value + _ROUNDING_M][:1]
        above = above or [sample.value for z_m, sample in lines if z_m >= height.value][:1]
        # A buttock on the flat of bottom lies inside the lowest waterline.
        is_on_bottom = above and height.value <= min(section.half_breadths) and y_m <= max(above[0], lines[0][1].value)
        if (
            below
            and above
            and not is_on_bottom
            and not min(below + above) - 5 * floor <= y_m <= max(below + above) + 5 * floor
        ):
            log.slip(
                f"This buttock lies {y_m:g} m out, but at this height the hull is {below[0]:g} to {above[0]:g} m out.",
                height.source,
                sure=True,
            )


def _check_holes(sections: Sequence[Section], log: ReadingLog) -> None:
    """A blank with figures on all four sides. An aperture or the neck of a bulb is open to one end."""
    for aft, section, forward in zip(sections, sections[1:], sections[2:], strict=False):
        filled = [z_m for z_m, sample in section.half_breadths.items() if sample.value > 0]
        for z_m, source in section.blanks.items():
            is_between = filled and min(filled) < z_m < max(filled) and z_m not in section.half_breadths
            sides = [each.half_breadths.get(z_m) for each in (aft, forward)]
            if is_between and all(side and side.value > 0 for side in sides) and not log.has_error(source):
                log.slip("This half-breadth is missing from the middle of the table.", source, sure=False)


def _check_size(sections: Sequence[Section], items: Items, log: ReadingLog) -> None:
    lpp, breadth, depth = items["lpp_m"].number(), one_hull_breadth_m(items), items["depth_m"].number()
    aft, forward = sections[0], sections[-1]
    if lpp and not (-0.25 < aft.x_m / lpp < 0.2 and 0.8 < forward.x_m / lpp < 1.25):
        log.slip(
            f"The stations run from {aft.x_m:g} to {forward.x_m:g} m forward of AP, but Lpp is {lpp:g} m. Check their"
            " unit, and Longitudinal origin and Station spacing on Vessel.",
            (forward if -0.25 < aft.x_m / lpp < 0.2 else aft).source,
            sure=True,
        )
    widths = [sample for section in sections for sample in section.widths() if not log.has_error(sample.source)]
    widest = max(widths, key=lambda sample: sample.value, default=None)
    tabled = [sample for section in sections for sample in section.half_breadths.values()]
    if widest and tabled and max(sample.value for sample in tabled) < widest.value / 3:
        widest = max(tabled, key=lambda sample: sample.value)  # only the deck is of the right size
    if breadth and widest and not 0.9 < widest.value / (breadth / 2) < 1.1:
        log.slip(
            f"The greatest half-breadth is {widest.value:g} m, but half the Breadth on Vessel is {breadth / 2:g} m."
            " Check the unit, and that these are half-breadths.",
            widest.source,
            sure=not 0.6 < widest.value / (breadth / 2) < 1.6,
        )
    heights = [sample for section in sections for sample in section.heights() if not log.has_error(sample.source)]
    top = max(heights, key=lambda sample: sample.value, default=None)
    if depth and top and not 0.25 < top.value / depth < 3:
        text = (
            f"The offsets reach {top.value:g} m above base, but Depth is {depth:g} m. Check the heights and their unit."
        )
        log.slip(text, top.source, sure=top.value > depth or top.value < depth / 8)
