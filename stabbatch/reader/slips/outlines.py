"""Slips in the outlines of the side profile, which would lose area unseen."""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

from stabbatch.model.arrangement import WindageOutline
from stabbatch.reader.log import ReadingLog

Points = Sequence[tuple[float, float]]

_NOTABLE_SHARE = 0.002
_MOST_POINTS_PARTED = 80
# Gauss's points: off the middle of a strip, where the edges of a bow tie cross.
_LEVELS = (0.2113248654, 0.7886751346)


def _areas_m2(points: Points) -> tuple[float, float]:
    """The outline's area, and how much it runs round twice or the other way, by winding numbers in level strips."""
    edges = list(pairwise([*points, points[0]]))
    by_winding: dict[int, float] = {}
    for low, high in pairwise(sorted({z for _, z in points})):
        spanning = [(a, b) for a, b in edges if min(a[1], b[1]) <= low and max(a[1], b[1]) >= high]
        for z in (low + share * (high - low) for share in _LEVELS):
            cuts = sorted(
                (x0 + (x1 - x0) * (z - z0) / (z1 - z0), 1 if z1 > z0 else -1) for (x0, z0), (x1, z1) in spanning
            )
            for winding, (left, right) in zip(accumulate(way for _, way in cuts), pairwise(cuts), strict=False):
                by_winding[winding] = by_winding.get(winding, 0.0) + (right[0] - left[0]) * (high - low) / 2
    by_winding.pop(0, None)
    sound = max(by_winding.get(1, 0.0), by_winding.get(-1, 0.0))
    return sound, sum(by_winding.values()) - sound


def _doubles_back(points: Points) -> bool:
    """Whether two edges lie along each other, as where two boxes on one deck are typed as one outline."""
    corners = [complex(*point) for point in points]
    edges = [(a, b) for a, b in pairwise([*corners, corners[0]]) if a != b]
    for (start, end), other in combinations(edges, 2):
        one, two = ((corner - start) / (end - start) for corner in other)
        if abs(one.imag) + abs(two.imag) < 1e-9 and min(one.real, 1) - max(two.real, 0) > 1e-9:
            return True
    return False


def _is_larger_apart(points: Points, area_m2: float) -> bool:
    halves = ((_areas_m2(points[:at]), _areas_m2(points[at:])) for at in range(3, len(points) - 2))
    return any(one[0] + two[0] > (1 + _NOTABLE_SHARE) * area_m2 and not one[1] + two[1] for one, two in halves)


def _is_row_of_boxes(points: Points, area_m2: float) -> bool:
    """Whether each four points are a box's corners, and the lines between the boxes change the area."""
    boxes = [points[at : at + 4] for at in range(0, len(points), 4)]
    are_boxes = all(
        len(set(box)) == 4 and len({x for x, _ in box}) == len({z for _, z in box}) == 2 and not _areas_m2(box)[1]
        for box in boxes
    )
    return are_boxes and abs(sum(_areas_m2(box)[0] for box in boxes) - area_m2) > _NOTABLE_SHARE * area_m2


def check_outline(part: WindageOutline, log: ReadingLog) -> None:
    if len(set(part.points_m)) < 3:
        log.error(f'The outline "{part.name}" needs at least three points. Add the others.', part.source)
        return
    area_m2, crossed_m2 = _areas_m2(part.points_m)
    is_two = len(part.points_m) <= _MOST_POINTS_PARTED and _doubles_back(part.points_m)
    if crossed_m2 > _NOTABLE_SHARE * area_m2 or (is_two and _is_larger_apart(part.points_m, area_m2)):
        log.unexplained(
            f'The outline "{part.name}" crosses or runs back over itself, so its area is wrong. Type its points in'
            " order round it, and leave an empty row between two parts.",
            part.source,
        )
    elif _is_row_of_boxes(part.points_m, area_m2):
        log.unexplained(
            f'The outline "{part.name}" looks like separate boxes, but was read as one, with the space between them.'
            " Leave an empty row between two parts. If it is one, repeat its first point at its end.",
            part.source,
        )


def check_parting(before: WindageOutline, after: WindageOutline, log: ReadingLog) -> None:
    """Two parts of one name may be one outline with an empty row in it, which would then be larger."""
    joined_m2, crossed_m2 = _areas_m2(before.points_m + after.points_m)
    apart_m2 = _areas_m2(before.points_m)[0] + _areas_m2(after.points_m)[0]
    is_closed = before.points_m[0] == before.points_m[-1]
    if not is_closed and crossed_m2 <= _NOTABLE_SHARE * joined_m2 and joined_m2 > (1 + _NOTABLE_SHARE) * apart_m2:
        log.unexplained(
            f'This was read as a second part called "{after.name}". If it is, give it another name. If it continues'
            " the outline above, delete the empty row.",
            after.source,
        )
