"""A compartment's space, and what it holds at any level."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from stabbatch.geometry.equilibrium import sink
from stabbatch.geometry.solid import Array, Cuts, Solid, frames
from stabbatch.model.arrangement import Compartment, SoundingRow
from stabbatch.stability.spacing import round_steps

_INERTIA_LEVELS = (81, 16, 16)


class Shape:
    """A compartment's rows trimmed to the hull. Volumes and inertias are net of structure."""

    def __init__(
        self, compartment: Compartment, pieces: Sequence[Solid], heights_m: Sequence[float], *, is_carved: bool
    ) -> None:
        self.pieces = tuple(pieces)  # one for each row that adds to it; they do not overlap
        self.solid = pieces[0] if len(pieces) == 1 else Solid.combined((piece, 1.0) for piece in pieces)
        self.is_carved = is_carved  # False: boxes, closed by fans of signed triangles that are no true surface
        self.net = 1 - compartment.structure_fraction
        self.capacity_m3 = self.solid.volume * self.net
        self.bottom_m, self.top_m = float(min(heights_m)), float(max(heights_m))
        self.height_m = self.top_m - self.bottom_m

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

    def trimmed_volume_m3(self, sounding_m: float, pipe_x_m: float, slope: float) -> float:
        """Of the liquid that stands at a sounding in a pipe, with the ship trimmed by the stern at a slope."""
        axes = frames(0.0, np.arctan(slope))
        volume = float(self.solid.cut(axes, axes[:, 2] @ [pipe_x_m, 0, self.bottom_m + sounding_m]).volume[0])
        return min(volume * self.net, self.capacity_m3) if volume > 1e-9 * self.solid.volume else 0.0

    def heeled_inertia_m4(self, fill: float, heel_deg: float) -> float:
        axes = frames(np.radians([heel_deg, -heel_deg]), 0.0)
        return float(sink(self.solid, axes, np.full(2, fill * self.solid.volume))[1].inertia[:, 0].max()) * self.net

    def trimmed_inertia_m4(self, fill: float, slope: float) -> float:
        """Upright, with the ship trimmed by the stern at a slope."""
        cuts = sink(self.solid, frames(0.0, np.arctan(slope)), np.array([fill * self.solid.volume]))[1]
        return float(cuts.inertia[0, 0]) * self.net

    @cached_property
    def max_inertia_m4(self) -> float:
        """It is often at a corner, between two even levels; so the best level's surroundings are searched again."""
        low_m, high_m, most_m4 = 1e-9 * self.height_m, self.height_m, 0.0
        for count in _INERTIA_LEVELS:
            soundings_m = np.linspace(low_m, high_m, count)
            inertias_m4 = [row.inertia_m4 or 0.0 for row in self.at_soundings(soundings_m)]
            best = int(np.argmax(inertias_m4))
            low_m, high_m = soundings_m[max(best - 1, 0)], soundings_m[min(best + 1, count - 1)]
            most_m4 = max(most_m4, inertias_m4[best])
        return most_m4

    def table(self) -> list[SoundingRow]:
        height_m = self.height_m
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
