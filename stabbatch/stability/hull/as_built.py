"""The figures and outlines of the parts, and sections through the true shapes."""

from collections.abc import Iterable, Sequence
from hashlib import file_digest

import numpy as np

from stabbatch.geometry.sections import Slicer
from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Extent
from stabbatch.model.features.as_built import AsBuilt, PartFigures, ShipSection
from stabbatch.stability.hull.drawing import section_outlines, shadows
from stabbatch.stability.hull.hydrostatics import PlacedPart
from stabbatch.stability.particulars import Particulars

# A section keeps this share of a shape's length from its ends, where it may have run out to nothing.
_END_ROOM = 0.1

_Span = tuple[float, float]


def as_built(particulars: Particulars) -> AsBuilt | None:
    hull, ship = particulars.hull, particulars.ship
    extents = [*(part.extent for part in ship.parts), *(row for each in ship.compartments for row in each.extents)]
    if hull is None or (hull.is_plain and not ship.parts and all(extent.is_plain_box for extent in extents)):
        return None
    placed = {part.given: part for each in (*particulars.hulls.values(), hull) for part in each.parts}
    parts = [placed[part] for part in ship.parts if part in placed]
    shapes = {name: tank.shape for name, tank in particulars.tanks.items() if tank.shape}
    spans = [span for part in parts for span in _spans(part.solid, [part.given.extent])]
    for name, shape in shapes.items():
        spans += _spans(shape.solid, [row for row in particulars.tanks[name].given.extents if not row.is_plain_box])
    part_slicers = [Slicer(part.solid) for part in parts]
    slicers = {name: [Slicer(piece) for piece in shape.pieces] for name, shape in shapes.items()}
    sections = [
        ShipSection(
            x_m,
            section_outlines([hull.bare.slicer], x_m),
            {at: cut for at, slicer in enumerate(part_slicers) if (cut := section_outlines([slicer], x_m))},
            {name: cut for name, own in slicers.items() if (cut := section_outlines(own, x_m))},
        )
        for x_m in _through_all(spans)
    ]
    return AsBuilt(tuple(map(_figures, parts)), *shadows([hull.bare.solid]), tuple(sections), _checksums(extents))


def _figures(part: PlacedPart) -> PartFigures:
    given, solid = part.given, part.solid
    lcg_m, tcg_m, vcg_m = np.round(solid.centroid, 9).tolist()
    return PartFigures(
        given.name,
        "add" if part.is_added else "deduct",
        solid.volume / (1 - given.permeability),
        given.permeability,
        *(lcg_m, tcg_m, vcg_m, float(solid.low[0]), float(solid.high[0])),
        given.conditions,
        *shadows([solid]),
    )


def _spans(solid: Solid, extents: Sequence[Extent]) -> list[_Span]:
    """Where a section shows each row well. One that tapers is shown near both ends."""
    spans = []
    for extent in extents:
        aft_m, fwd_m = max(extent.x_m[0], float(solid.low[0])), min(extent.x_m[1], float(solid.high[0]))
        shares = [(_END_ROOM, 0.4), (0.6, 1 - _END_ROOM)] if extent.section_fwd_m else [(_END_ROOM, 1 - _END_ROOM)]
        spans += [(aft_m + low * (fwd_m - aft_m), aft_m + high * (fwd_m - aft_m)) for low, high in shares]
    return [(aft_m, fwd_m) for aft_m, fwd_m in spans if aft_m < fwd_m]


def _through_all(spans: list[_Span]) -> list[float]:
    """The fewest places that lie in every span."""
    places_m = []
    while spans:
        first_end_m = min(fwd_m for _, fwd_m in spans)
        places_m.append((max(aft_m for aft_m, _ in spans if aft_m <= first_end_m) + first_end_m) / 2)
        spans = [span for span in spans if span[0] > first_end_m]
    return places_m


def _checksums(extents: Iterable[Extent]) -> dict[str, str]:
    checksums = {}
    for path in dict.fromkeys(extent.file.path for extent in extents if extent.file):
        with path.open("rb") as file:
            checksums[path.name] = file_digest(file, "sha256").hexdigest()
    return checksums
