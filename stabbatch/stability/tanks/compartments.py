"""What a compartment holds at any filling: by its sounding table, its shape, or its line in a capacity list."""

from dataclasses import replace
from functools import cached_property
from itertools import combinations

import numpy as np

from stabbatch.geometry.clipping import clip_to_box, split
from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Array, Cuts, Solid, frames
from stabbatch.model.arrangement import Compartment, Extent, SoundingRow
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.spacing import round_steps

# Of the smaller box's part of the hull: the rounding of typed boundaries.
_OVERLAP_ALLOWED = 1e-3
_INERTIA_LEVELS = 81
_TABLE_COLUMNS = ("sounding_m", "ullage_m", "vcg_m", "lcg_m", "tcg_m", "inertia_m4", "vhm_m4")


class Shape:
    """A compartment's boxes trimmed to the hull. Volumes and inertias are net of structure."""

    def __init__(self, compartment: Compartment, hull: Hull, parts: list[Array]) -> None:
        self.solid = Solid.from_triangles(np.concatenate(parts))
        self.net = 1 - compartment.structure_fraction
        self.capacity_m3 = self.solid.volume * self.net
        heights = [_heights_m(extent, hull, part) for extent, part in zip(compartment.extents, parts, strict=True)]
        self.bottom_m, self.top_m = float(np.min(heights)), float(np.max(heights))

    def at_soundings(self, soundings_m: Array) -> list[SoundingRow]:
        hair_m = 1e-9 * self.solid.size
        levels = np.clip(self.bottom_m + soundings_m, self.bottom_m + hair_m, self.top_m - hair_m)
        rows = self._rows(self.bottom_m + soundings_m, self.solid.cut(frames(np.zeros(len(levels)), 0.0), levels))
        return [
            row if sounding else SoundingRow(0.0, 0.0, row.ullage_m)
            for sounding, row in zip(soundings_m, rows, strict=True)
        ]

    def at_volume(self, volume_m3: float) -> SoundingRow:
        share = min(max(volume_m3 / self.capacity_m3, 1e-9), 1 - 1e-9)
        row = self._rows(*sink(self.solid, frames(0.0, 0.0), np.array([share * self.solid.volume])))[0]
        return replace(row, volume_m3=volume_m3)

    def heeled_inertia_m4(self, fill: float, heel_deg: float) -> float:
        axes = frames(np.radians([heel_deg, -heel_deg]), 0.0)
        return float(sink(self.solid, axes, np.full(2, fill * self.solid.volume))[1].inertia[:, 0].max()) * self.net

    @cached_property
    def max_inertia_m4(self) -> float:
        rows = self.at_soundings(np.linspace(0, self.top_m - self.bottom_m, _INERTIA_LEVELS))
        return max(row.inertia_m4 or 0.0 for row in rows)

    def table(self) -> list[SoundingRow]:
        height_m = self.top_m - self.bottom_m
        steps = round_steps(0, height_m, 18)
        *rows, full = self.at_soundings(np.array([*(step for step in steps if step < 0.995 * height_m), height_m]))
        return [*rows, replace(full, inertia_m4=0.0)]

    def _rows(self, levels: Array, cuts: Cuts) -> list[SoundingRow]:
        return [
            SoundingRow(
                volume * self.net, level - self.bottom_m, self.top_m - level, z, x, round(y, 10), inertia * self.net
            )
            for level, volume, (x, y, z), inertia in zip(
                levels.tolist(), cuts.volume.tolist(), cuts.centroid.tolist(), cuts.inertia[:, 0].tolist(), strict=True
            )
        ]


class Tank:
    """Any compartment. The yard's sounding table outranks the shape, and the shape the capacity list."""

    def __init__(self, compartment: Compartment, shape: Shape | None, fault: str | None = None) -> None:
        self.given = compartment
        self.name = compartment.name
        self.shape = shape
        self.fault = fault  # why it can be neither loaded nor flooded

    @property
    def basis(self) -> str:
        return "sounding table" if self.given.soundings else "shape" if self.shape else "capacity list"

    @property
    def capacity_m3(self) -> float:
        if self.given.soundings:
            return max(self.given.soundings[-1].volume_m3, self.given.capacity_m3 or 0.0)
        if capacity_m3 := self.shape.capacity_m3 if self.shape else self.given.capacity_m3:
            return capacity_m3
        raise MissingDataError(
            f'"{self.name}" has no capacity. Give it a Capacity, a sounding table, or a hull to trim it to'
        )

    @property
    def max_inertia_m4(self) -> float | None:
        given = [row.inertia_m4 for row in self.given.soundings if row.inertia_m4 is not None]
        if given or not self.shape:
            return max([*given, self.given.max_inertia_m4 or 0.0]) if given else self.given.max_inertia_m4
        return self.shape.max_inertia_m4

    def contents(self, volume_m3: float) -> SoundingRow:
        """Upright on even keel. What the best source lacks comes from the next."""
        given = self.given
        # A capacity list knows the full centre and the greatest inertia only, which err on the safe side.
        row = SoundingRow(volume_m3, None, None, given.vcg_m, given.lcg_m, given.tcg_m, given.max_inertia_m4)
        if self.shape:
            row = replace(
                self.shape.at_volume(volume_m3 / self.capacity_m3 * self.shape.capacity_m3), volume_m3=volume_m3
            )
        if given.soundings and volume_m3 > 0:
            first, last = given.soundings[0].volume_m3, given.soundings[-1].volume_m3
            if not first * (1 - 1e-9) <= volume_m3 <= last * 1.001:
                raise MissingDataError(
                    f'The sounding table of "{self.name}" covers {first:g} to {last:g} m³, '
                    f"not {volume_m3:.4g} m³. Add rows to it"
                )
            found = {name: self._from_table(name, volume_m3) for name in _TABLE_COLUMNS}
            row = replace(row, **{name: value for name, value in found.items() if value is not None})  # type: ignore[arg-type]
        return row

    def volume_at(self, depth_m: float, *, is_ullage: bool) -> float:
        name, word = ("ullage_m", "ullage") if is_ullage else ("sounding_m", "sounding")
        pairs = sorted(
            (getattr(row, name), row.volume_m3) for row in self.given.soundings if getattr(row, name) is not None
        )
        if not pairs and is_ullage and self.given.soundings and self.given.soundings[-1].sounding_m is not None:
            return self.volume_at(self.given.soundings[-1].sounding_m - depth_m, is_ullage=False)
        if pairs:
            least_m, most_m = pairs[0][0], pairs[-1][0]
        elif self.shape:
            least_m, most_m = 0.0, self.shape.top_m - self.shape.bottom_m
        else:
            raise MissingDataError(f'"{self.name}" has no table or shape to read a {word} from. Type a Fill or Volume')
        if not least_m - 5e-4 <= depth_m <= most_m + 5e-4:
            raise MissingDataError(
                f'The {word} of "{self.name}" runs from {least_m:.3f} to {most_m:.3f} m. Type one in that range'
            )
        if pairs or not self.shape:
            return float(np.interp(depth_m, *zip(*pairs, strict=True)))
        sounding_m = np.clip([most_m - depth_m if is_ullage else depth_m], 0, most_m)
        return self.shape.at_soundings(sounding_m)[0].volume_m3 / self.shape.capacity_m3 * self.capacity_m3

    def _from_table(self, name: str, volume_m3: float) -> float | None:
        rows = [row for row in self.given.soundings if getattr(row, name) is not None]
        if name == "inertia_m4":  # tables show none at empty and full, where a slack surface still has one
            rows = [row for row in rows if row.inertia_m4] or rows
        elif name.endswith("cg_m"):  # and a centre of nothing means nothing
            rows = [row for row in rows if row.volume_m3 or (name == "vcg_m" and row.vcg_m)]
        if not rows:
            return None
        # A centre or heeling moment is not carried up from a lower row: that would err on the unsafe side.
        if name in ("vcg_m", "vhm_m4") and volume_m3 > rows[-1].volume_m3 * 1.001:
            return None
        return float(np.interp(volume_m3, [row.volume_m3 for row in rows], [getattr(row, name) for row in rows]))


def build_tanks(compartments: tuple[Compartment, ...], hull: Hull | None, log: CalculationLog) -> dict[str, Tank]:
    """Reports boxes that lie outside the hull or overlap."""
    if hull is None:
        return {compartment.name: Tank(compartment, None) for compartment in compartments}
    tanks, boxes = {}, []
    for compartment in compartments:
        parts = [_inside(hull.solid.triangles, extent) for extent in compartment.extents]
        empty = [
            extent
            for extent, part in zip(compartment.extents, parts, strict=True)
            if _volume_m3(part) < 1e-8 * hull.solid.volume
        ]
        for extent in empty:
            log.error(
                InputError(f'"{compartment.name}" lies outside the hull. Check its x, y and z limits.', extent.source)
            )
        shape = Shape(compartment, hull, parts) if parts and not empty else None
        tank = tanks[compartment.name] = Tank(compartment, shape, "lies outside the hull" if empty else None)
        boxes += [(tank, extent, part) for extent, part in zip(compartment.extents, parts, strict=True) if shape]
    for (first, first_box, first_part), (second, second_box, second_part) in combinations(boxes, 2):
        if not _boxes_meet(first_box, second_box):
            continue
        shared_m3 = _volume_m3(_inside(first_part, second_box))
        if shared_m3 > _OVERLAP_ALLOWED * min(_volume_m3(first_part), _volume_m3(second_part)):
            text = f'"{second.name}" overlaps "{first.name}" ({first_box.source}) by {shared_m3:.3g} m³.'
            log.error(InputError(f"{text} Move a boundary, or build one of them from several rows.", second_box.source))
            first.fault, second.fault = f'overlaps "{second.name}"', f'overlaps "{first.name}"'
    return tanks


def _spans(extent: Extent) -> tuple[tuple[float, float], ...]:
    return extent.x_m, extent.y_m, extent.z_m


def _boxes_meet(first: Extent, second: Extent) -> bool:
    return all(
        one[0] < other[1] and other[0] < one[1] for one, other in zip(_spans(first), _spans(second), strict=True)
    )


def _inside(triangles: Array, extent: Extent) -> Array:
    low, high = np.transpose(_spans(extent))
    return clip_to_box(triangles, low, high)


def _volume_m3(triangles: Array) -> float:
    return float(np.linalg.det(triangles - triangles[0, 0]).sum() / 6) if len(triangles) else 0.0


def _heights_m(extent: Extent, hull: Hull, part: Array) -> list[float]:
    """Bottom and top. The part's own corners will not do, as its closing fans can reach outside a hollow hull."""
    shell = hull.solid.triangles
    for normal, (least, most) in zip(np.eye(3), _spans(extent), strict=True):
        shell = split(split(shell, normal, most)[0], -normal, -least)[0]
    solid = Solid.from_triangles(part)
    hair_m = 1e-7 * solid.size
    areas = solid.cut(frames(np.zeros(2), 0.0), np.array(extent.z_m) + np.array([hair_m, -hair_m])).area
    flats = [z for z, area in zip(extent.z_m, areas, strict=True) if area > 1e-9 * solid.size**2]
    heights = np.concatenate([shell[..., 2].ravel(), flats])
    return [heights.min(), heights.max()]
