"""Sections through the hull, its parts and its compartments, all to one scale."""

from collections.abc import Sequence
from dataclasses import replace
from math import dist

from markupsafe import Markup

from stabbatch.model.arrangement import TANKS
from stabbatch.model.features.as_built import ShipSection
from stabbatch.model.results import Results
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.arrangement import PART_STYLES, SPACE, TANK, part_mark
from stabbatch.writers.charts.labels import Labels
from stabbatch.writers.charts.svg import PAGE_WIDTH, Box, Line, Point, Sheet, Style
from stabbatch.writers.charts.view import HULL, OUTLINE, View, extent
from stabbatch.writers.numbers import fixed

_ACROSS, _MARGIN, _MOST_HEIGHT = 3, 12.0, 150.0
_SCAN_LINES = 9


def ship_sections(results: Results) -> list[Markup]:
    """A drawing for each row of sections, so that a page may break between them."""
    sections = results.as_built.sections if results.as_built else ()
    if not sections:
        return []
    whole = extent(line for each in sections for lines in (each.hull, *each.parts.values()) for line in lines)
    rows = []
    for start in range(0, len(sections), _ACROSS):
        sheet, pitch = Sheet(PAGE_WIDTH, 0), PAGE_WIDTH / _ACROSS
        for place, section in enumerate(sections[start : start + _ACROSS]):
            room = Box(place * pitch + _MARGIN, 16, (place + 1) * pitch - _MARGIN, 16 + _MOST_HEIGHT)
            view = View(sheet, room, [whole.corners])
            _draw(view, section, results)
            sheet.height = view.box.bottom + 22
        rows.append(sheet.svg())
    return rows


def _draw(view: View, section: ShipSection, results: Results) -> None:
    assert results.as_built and results.ship
    sheet, box = view.sheet, view.box
    frame = results.ship.vessel.frames.label(section.x_m)
    sheet.text((box.left, 7), f"x = {fixed(section.x_m, 2)} m" + (f", {frame}" if frame else ""), bold=True)
    shapes: list[tuple[str, Sequence[Line], Style]] = [
        (part_mark(at), outlines, PART_STYLES[results.as_built.parts[at].effect])
        for at, outlines in section.parts.items()
    ]
    shapes += [
        (str(number), section.compartments[each.name], TANK if each.space in TANKS else SPACE)
        for number, each in enumerate(results.compartments, 1)
        if each.name in section.compartments
    ]
    view.draw(section.hull, HULL)
    labels = Labels(sheet, Box(box.left - _MARGIN, 11, box.right + _MARGIN, box.bottom + 4))
    for _, outlines, style in shapes:
        view.draw(outlines, style)
        labels.keep_off(view.placed([*line, line[0]] for line in outlines))
    view.draw(section.hull, OUTLINE)
    for _, outlines, style in shapes[: len(section.parts)]:  # a compartment may fill a part
        view.draw(outlines, replace(style, fill="none"))
    for text, outlines, _ in shapes:
        places = _inner_places(view.placed(outlines))
        if places and not labels.inside(places, text):
            labels.beside(places[0], text, svg.INK, led=True)
    view.ruler(box.bottom + 6)


def _inner_places(outlines: Sequence[Line]) -> list[Point]:
    """Points inside the outlines, those with most room first. The middle of an L or a U is outside it."""
    box = extent(outlines)
    sides = [(line[at - 1], line[at]) for line in outlines for at in range(len(line))]
    found = []
    for step in range(_SCAN_LINES):
        y = box.top + (step + 0.5) / _SCAN_LINES * box.height
        xs = sorted(x0 + (x1 - x0) * (y - y0) / (y1 - y0) for (x0, y0), (x1, y1) in sides if (y0 < y) != (y1 < y))
        found += [((left + right) / 2, y) for left, right in zip(xs[::2], xs[1::2], strict=False)]
    return sorted(found, key=lambda place: -min(_distance(place, *side) for side in sides))


def _distance(place: Point, start: Point, end: Point) -> float:
    (x, y), (x0, y0), (x1, y1) = place, start, end
    share = min(max(((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / (dist(start, end) ** 2 or 1.0), 0.0), 1.0)
    return dist(place, (x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
