"""The body plan, the arrangement of compartments and openings, and the windage profile."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from markupsafe import Markup

from stabbatch.model.arrangement import TANKS, Opening
from stabbatch.model.results import HullDrawing, Results
from stabbatch.writers.charts import svg
from stabbatch.writers.charts.axes import Scale
from stabbatch.writers.charts.labels import Labels
from stabbatch.writers.charts.svg import PAGE_WIDTH, Box, Line, Point, Sheet, Style
from stabbatch.writers.charts.symbols import Entry, Marker, add_key
from stabbatch.writers.charts.view import DATUM, HULL, OUTLINE, WATERLINE, View, extent

TANK, SPACE = Style(svg.NAVY, 0.4, fill=svg.PALE_BLUE), Style(svg.GREY, 0.4, fill="#faf6ea")
PART_STYLES = {"add": Style(svg.GREEN, 0.6, fill="#dcecdf"), "deduct": Style(svg.RED, 0.6, "2.5 1.2", svg.WHITE)}
_KEY = {"tank": TANK, "other space": SPACE, "added part": PART_STYLES["add"], "deducted part": PART_STYLES["deduct"]}
_OPENINGS = {
    False: ("unprotected opening", Marker(3, Style(svg.RED, fill=svg.RED), 2.8, 180)),
    True: ("weathertight opening", Marker(4, Style(svg.RED, 0.7, fill=svg.WHITE), 2.4)),
}
_MARGIN, _MOST_HEIGHT = 16.0, 135.0


@dataclass(frozen=True)
class _Drawn:
    mark: str
    style: Style
    profile: Sequence[Line]
    plan: Sequence[Line]

    def seen(self, is_plan: bool) -> Sequence[Line]:
        return [[(x, -y) for x, y in line] for line in self.plan] if is_plan else self.profile


def part_mark(index: int) -> str:
    return f"P{index + 1}"


def opening_letter(index: int) -> str:
    """A to Z, then AA, BB and so on."""
    return ascii_uppercase[index % 26] * (index // 26 + 1)


def perpendiculars_m(results: Results) -> tuple[float, float] | None:
    if results.bonjean:
        return results.bonjean.stations_m[0], results.bonjean.stations_m[-1]
    lpp_m = results.ship.vessel.lpp_m if results.ship else None
    return (0.0, lpp_m) if lpp_m else None


def body_plan(drawing: HullDrawing, summer_draft_m: float | None) -> Markup | None:
    """Aft of midship on the left, forward on the right."""
    if not drawing.sections:
        return None
    sheet = Sheet(PAGE_WIDTH, 0)
    outlines = [outline for section in drawing.sections for outline in section.outlines]
    view = View(sheet, Box(60, 14, PAGE_WIDTH - 60, 190), outlines)
    box, ship = view.box, view.ship
    heights = [
        tick
        for tick in Scale.over([ship.top, ship.bottom], 7).ticks
        if ship.top - 1e-6 <= tick[0] <= ship.bottom + 1e-6
    ]
    view.draw([[(ship.left, z), (ship.right, z)] for z, _ in heights], Style(svg.GRID, 0.4), closed=False)
    for z, text in heights:
        sheet.text((box.left - 5, view.at(0, z)[1]), text, "end", svg.GREY)
    centre = view.at(0, 0)[0]
    for section in drawing.sections:
        left, right = (0, centre) if section.x_m < drawing.midship.x_m else (centre, PAGE_WIDTH)
        half = Box(left, 0, right, box.bottom + 1)
        pieces = [piece for line in view.placed(section.outlines) for piece in half.clipped([*line, line[0]])]
        sheet.lines(pieces, Style(svg.NAVY, 0.45))
    view.draw(drawing.midship.outlines, OUTLINE)
    sheet.lines([[(centre, box.top - 6), (centre, box.bottom + 4)]], DATUM)
    if summer_draft_m and summer_draft_m < ship.bottom:
        level = view.at(0, summer_draft_m)[1]
        sheet.lines([[(box.left - 3, level), (box.right + 6, level)]], WATERLINE)
        sheet.text((box.right + 8, level), "summer draft", colour=svg.BLUE)
    sheet.text((centre - 8, 6), "aft", "end")
    sheet.text((centre + 8, 6), "forward")
    view.ruler(box.bottom + 6)
    sheet.height = box.bottom + 20
    return sheet.svg()


def arrangement(results: Results) -> Markup | None:
    """The profile, and plans of the tanks, the other spaces and the parts, numbered as in their tables."""
    if results.drawing is None or results.ship is None:
        return None
    drawing, built, openings, sheet = results.drawing, results.as_built, results.ship.openings, Sheet(PAGE_WIDTH, 0)
    drawn = [
        _Drawn(str(number), TANK if each.space in TANKS else SPACE, each.profile, each.plan)
        for number, each in enumerate(results.compartments, 1)
        if each.profile or each.plan
    ]
    tanks, spaces = ([each for each in drawn if each.style is style] for style in (TANK, SPACE))
    figures = built.parts if built else ()
    parts = [
        _Drawn(part_mark(at), PART_STYLES[each.effect], each.profile, each.plan) for at, each in enumerate(figures)
    ]
    hull = _Drawn("", HULL, *((built.profile, built.plan) if built else ((drawing.profile,), (drawing.plan,))))
    side = [(each.x_m, each.z_m) for each in openings]
    above = [(each.x_m, -each.y_m) for each in openings]
    profile, plan = ([line for each in (hull, *parts) for line in each.seen(is_plan)] for is_plan in (False, True))
    # All the views take the scale of the one that needs most room.
    whole = extent([*profile, *plan, side])
    tallest_m = max(extent([*profile, side]).height, extent([*plan, above]).height)
    most_height = _MOST_HEIGHT * (0.75 if parts and tanks else 1)  # four views must fit a page
    width = min(PAGE_WIDTH - 2 * _MARGIN, most_height * whole.width / tallest_m)

    def add_view(title: str, shapes: Sequence[_Drawn], places: Line, is_plan: bool) -> View:
        top, left, lines = sheet.height, (PAGE_WIDTH - width) / 2, plan if is_plan else profile
        sheet.text((0, top + 5), title, bold=True)
        span = [(whole.left, lines[0][0][1]), (whole.right, lines[0][0][1])]
        view = View(sheet, Box(left, top + 22, left + width, top + 23 + _MOST_HEIGHT), [*lines, places, span])
        sheet.height = view.box.bottom + 14
        labels = Labels(sheet, Box(0, top + 10, PAGE_WIDTH, sheet.height))
        _draw_view(view, labels, hull.seen(is_plan), shapes, is_plan, places, openings)
        return view

    view = add_view("Profile", [*parts, *spaces, *tanks], side, False)
    if parts:
        add_view("Plan of the parts, port side uppermost", parts, [], True)
    if tanks:
        add_view("Plan of the tanks, port side uppermost", tanks, [], True)
    if spaces or openings or not (tanks or parts):
        add_view("Plan, port side uppermost", spaces, above, True)
    view.ruler(sheet.height, list(zip(perpendiculars_m(results) or (), ("AP", "FP"), strict=False)))
    sheet.height += 22
    if frames := results.ship.vessel.frames:
        view.frame_ruler(sheet.height, frames)
        sheet.height += 14
    used = {each.style for each in (*drawn, *parts)}
    key: list[Entry] = [(label, style) for label, style in _KEY.items() if style in used]
    add_key(sheet, key + [_OPENINGS[kind] for kind in sorted({each.weathertight for each in openings})])
    return sheet.svg()


def _draw_view(
    view: View,
    labels: Labels,
    hull: Sequence[Line],
    drawn: Sequence[_Drawn],
    is_plan: bool,
    places: Line,
    openings: Sequence[Opening],
) -> None:
    view.draw(hull, HULL)
    names: dict[Point, list[str]] = {}
    shapes = [(each, lines) for each in drawn if (lines := each.seen(is_plan))]
    # The small are drawn last, so that the large do not hide them.
    for each, lines in sorted(shapes, key=lambda shape: -(box := extent(shape[1])).width * box.height):
        view.draw(lines, each.style)
        boxes = [extent([line]) for line in view.placed(lines)]
        # An outline within another is a hole, or lies behind it.
        for box in (box for box in boxes if not any(other != box and other.holds(box) for other in boxes)):
            middle = round((box.left + box.right) / 2), round((box.top + box.bottom) / 2)
            names.setdefault(middle, []).append(each.mark)
    labels.keep_off(view.placed([*line, line[0]] for _, lines in shapes for line in lines))
    labels.keep_off(view.placed([*line, line[0]] for line in hull))
    view.draw(hull, OUTLINE)
    letters: dict[Point, list[str]] = {}
    for index, (place, opening) in enumerate(zip(view.placed([places])[0], openings, strict=False)):
        _OPENINGS[opening.weathertight][1].draw(view.sheet, [place])
        letters.setdefault(place, []).append(opening_letter(index))
    labels.reserve(letters)
    texts = {place: ", ".join(sorted(set(marks), key=lambda mark: mark.zfill(5))) for place, marks in names.items()}
    for place in [place for place, text in texts.items() if not labels.inside([place], text)]:
        labels.beside(place, texts[place], led=True)
    for place, group in letters.items():
        labels.beside(place, ", ".join(group), svg.RED)


def silhouette(results: Results) -> Markup | None:
    """The ship in side view at its summer draft, for the cover."""
    if results.drawing is None or results.ship is None:
        return None
    hull, sheet = results.drawing.profile, Sheet(PAGE_WIDTH, 0)
    upper = [each.points_m for each in results.ship.windage.outlines if not each.conditions]
    view = View(sheet, Box(_MARGIN, 4, PAGE_WIDTH - _MARGIN, 125), [hull, *upper])
    waterline = []
    if (draft_m := results.ship.vessel.summer_draft_m) and draft_m < view.ship.bottom:
        reach_m = _MARGIN / view.scale
        view.sea(waterline := [(view.ship.left - reach_m, draft_m), (view.ship.right + reach_m, draft_m)])
    for outline in upper:
        view.draw([outline], Style(svg.GREY, 0.5, fill=svg.STEEL))
    view.draw([hull], Style(svg.NAVY, 0.8, fill=svg.PALE_BLUE))
    view.draw([waterline], WATERLINE, closed=False)
    sheet.height = view.box.bottom + 8
    return sheet.svg()


def windage_profile(results: Results) -> Markup | None:
    outlines = [each for each in results.ship.windage.outlines if each.points_m] if results.ship else []
    if not outlines:
        return None
    sheet, hull = Sheet(PAGE_WIDTH, 0), [results.drawing.profile] if results.drawing else []
    view = View(sheet, Box(_MARGIN, 4, PAGE_WIDTH - _MARGIN, 150), [*hull, *(each.points_m for each in outlines)])
    always, sometimes = Style(svg.NAVY, 0.6, fill=svg.PALE_BLUE), Style(svg.NAVY, 0.6, "3 1.6", SPACE.fill)
    for each in outlines:
        view.draw([each.points_m], sometimes if each.conditions else always)
    view.draw(hull, OUTLINE)
    view.ruler(view.box.bottom + 6)
    sheet.height = view.box.bottom + 20
    if any(each.conditions for each in outlines):
        add_key(sheet, [("in every condition", always), ("in some conditions", sometimes)])
    return sheet.svg()
