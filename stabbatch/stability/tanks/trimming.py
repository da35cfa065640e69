"""Every compartment trimmed to the hull, with a message for each that lies outside it or overlaps another."""

from dataclasses import dataclass
from itertools import combinations
from typing import TYPE_CHECKING

import numpy as np

from stabbatch.geometry.clipping import clip_to_box, split
from stabbatch.geometry.solid import Array, Solid, frames
from stabbatch.model.arrangement import Compartment, Extent
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.tanks.compartments import Tank
from stabbatch.stability.tanks.shape import Shape

if TYPE_CHECKING:
    from stabbatch.stability.tanks.carving import Carved

# Of the smaller piece: the rounding of typed boundaries.
_OVERLAP_ALLOWED = 1e-3
# Of the hull's volume.
_NOTHING = 1e-8


@dataclass(frozen=True)
class _Boxed:
    """One row's box, trimmed to the hull by planes alone."""

    extent: Extent
    solid: Solid
    heights_m: tuple[float, float]

    def shared_m3(self, other: "_Boxed") -> float:
        return _volume_m3(_inside(self.solid.triangles, other.extent))


def build_tanks(compartments: tuple[Compartment, ...], hull: Hull | None, log: CalculationLog) -> dict[str, Tank]:
    for each in compartments:
        if each.pipe_x_m is not None and (each.soundings_by_trim or not (hull and each.extents)):
            why = "it has tables by trim" if each.soundings_by_trim else "it has no shape in a hull"
            log.not_used(f'The sounding pipe of "{each.name}"', why)
    if hull is None:
        return {compartment.name: Tank(compartment, None) for compartment in compartments}
    extents = [extent for compartment in compartments for extent in compartment.extents]
    carver = None
    if extents and not (hull.is_plain and all(extent.is_plain_box for extent in extents)):
        from stabbatch.stability.tanks.carving import Carver  # loads the mesh library

        carver = Carver(hull.moulded, _NOTHING * hull.moulded.volume, log)
    tanks: dict[str, Tank] = {}
    pieces: list[tuple[Tank, _Boxed | Carved]] = []
    for compartment in compartments:
        try:
            own = carver.pieces(compartment) if carver else _boxes(compartment, hull.moulded)
        except InputError as error:
            log.error(error)
            tanks[compartment.name] = Tank(compartment, None, "has no shape inside the hull")
            continue
        solids, heights_m = [piece.solid for piece in own], [z for piece in own for z in piece.heights_m]
        shape = Shape(compartment, solids, heights_m, is_carved=carver is not None) if own else None
        tank = tanks[compartment.name] = Tank(compartment, shape)
        _check_pipe(tank, log)
        pieces += [(tank, piece) for piece in own]
    _report_overlaps(pieces, log)
    return tanks


def _check_pipe(tank: Tank, log: CalculationLog) -> None:
    pipe_m, ends_m = tank.given.pipe_x_m, tank.ends_m
    if pipe_m is not None and ends_m and not ends_m[0] - 0.01 <= pipe_m <= ends_m[1] + 0.01:
        text = (
            f'"{tank.name}" runs from {ends_m[0]:.2f} to {ends_m[1]:.2f} m, but its sounding pipe is at {pipe_m:g} m.'
        )
        log.error(InputError(f"{text} Type the x of the pipe's foot.", tank.given.source))


def _report_overlaps(pieces: "list[tuple[Tank, _Boxed | Carved]]", log: CalculationLog) -> None:
    bounds = [list(zip(piece.solid.low.tolist(), piece.solid.high.tolist(), strict=True)) for _, piece in pieces]
    for one, other in combinations(range(len(pieces)), 2):
        if not all(a[0] < b[1] - 1e-9 and b[0] < a[1] - 1e-9 for a, b in zip(bounds[one], bounds[other], strict=True)):
            continue
        (first, first_piece), (second, second_piece) = pieces[one], pieces[other]
        shared_m3 = first_piece.shared_m3(second_piece)  # type: ignore[arg-type]  # a ship has one kind of piece
        if shared_m3 > _OVERLAP_ALLOWED * min(first_piece.solid.volume, second_piece.solid.volume):
            text = f'"{second.name}" overlaps "{first.name}" ({first_piece.extent.source}) by {shared_m3:,.5g} m³.'
            advice = 'Move a boundary, or cut one out of the other by a row with the Effect "deduct".'
            log.error(InputError(f"{text} {advice}", second_piece.extent.source))
            first.fault, second.fault = f'overlaps "{second.name}"', f'overlaps "{first.name}"'


def _boxes(compartment: Compartment, hull: Solid) -> list[_Boxed]:
    boxes = []
    for extent in compartment.extents:
        triangles = _inside(hull.triangles, extent)
        if _volume_m3(triangles) < _NOTHING * hull.volume:
            raise InputError(f'"{compartment.name}" lies outside the hull. Check its x, y and z limits.', extent.source)
        solid = Solid.from_triangles(triangles)
        boxes.append(_Boxed(extent, solid, _heights_m(extent, hull, solid)))
    return boxes


def _inside(triangles: Array, extent: Extent) -> Array:
    low, high = np.transpose([extent.x_m, extent.y_m, extent.z_m])
    return clip_to_box(triangles, low, high)


def _volume_m3(triangles: Array) -> float:
    return float(np.linalg.det(triangles - triangles[0, 0]).sum() / 6) if len(triangles) else 0.0


def _heights_m(extent: Extent, hull: Solid, piece: Solid) -> tuple[float, float]:
    """Bottom and top. The piece's own corners will not do, as its closing fans can reach outside a hollow hull."""
    shell = hull.triangles
    for normal, (least, most) in zip(np.eye(3), (extent.x_m, extent.y_m, extent.z_m), strict=True):
        shell = split(split(shell, normal, most)[0], -normal, -least)[0]
    hair_m = 1e-7 * piece.size
    areas = piece.cut(frames(np.zeros(2), 0.0), np.array(extent.z_m) + np.array([hair_m, -hair_m])).area
    flats = [z for z, area in zip(extent.z_m, areas, strict=True) if area > 1e-9 * piece.size**2]
    heights = np.concatenate([shell[..., 2].ravel(), flats])
    return heights.min(), heights.max()
