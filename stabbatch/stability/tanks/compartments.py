"""What a compartment holds at any filling: by its sounding table, its shape, or its line in a capacity list."""

from copy import copy
from dataclasses import replace
from math import inf

import numpy as np

from stabbatch.model.arrangement import Compartment, SoundingRow
from stabbatch.model.messages import MissingDataError
from stabbatch.stability.tanks.shape import Shape

_TABLE_COLUMNS = ("sounding_m", "ullage_m", "vcg_m", "lcg_m", "tcg_m", "inertia_m4", "vhm_m4")


class Tank:
    """Any compartment. The yard's sounding table outranks the shape, and the shape the capacity list."""

    def __init__(self, compartment: Compartment, shape: Shape | None, fault: str | None = None) -> None:
        self.given = compartment
        self.name = compartment.name
        self.shape = shape
        self.fault = fault  # why it can be neither loaded nor flooded
        self.trim_m = self.slope = 0.0  # of the ship as it is sounded

    @property
    def basis(self) -> str:
        return "sounding table" if self.given.soundings else "shape" if self.shape else "capacity list"

    @property
    def ends_m(self) -> tuple[float, float] | None:
        """Aft and forward."""
        if self.shape:
            return float(self.shape.solid.low[0]), float(self.shape.solid.high[0])
        spans = [each.x_m for each in self.given.extents if not (each.file or each.is_cut_out)]
        return (min(spans)[0], max(fwd for _, fwd in spans)) if spans else self.given.ends_m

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

    @property
    def knows_trim(self) -> bool:
        """Whether a sounding can be corrected for trim."""
        return bool(self.given.soundings_by_trim or (self.shape and self.given.pipe_x_m is not None))

    def at_trim(self, trim_m: float, lpp_m: float | None) -> "Tank":
        """The same tank, sounded with the ship at a trim by the stern."""
        tank = copy(self)
        tank.trim_m, tank.slope = trim_m, trim_m / (lpp_m or inf)
        return tank

    def volume_at(self, depth_m: float, *, is_ullage: bool) -> float:
        if tables := self.given.soundings_by_trim:
            trims_m = [trim_m for trim_m, _ in tables]
            shares = [float(np.interp(self.trim_m, trims_m, row)) for row in np.eye(len(tables))]
            return sum(
                share * self._volume_in(rows, depth_m, is_ullage, 0.0)
                for share, (_, rows) in zip(shares, tables, strict=True)
                if share > 1e-9
            )
        level_m3 = self._volume_in(self.given.soundings, depth_m, is_ullage, 0.0)
        if not (self.shape and self.slope and self.given.pipe_x_m is not None):
            return level_m3
        sounding_m = self.shape.height_m - depth_m if is_ullage else depth_m
        volume_m3 = self.shape.trimmed_volume_m3(sounding_m, self.given.pipe_x_m, self.slope)
        if not self.given.soundings:
            return volume_m3
        # The yard's table still gives the volume, at the level that the same liquid would have on even keel.
        rise_m = (self.shape.at_volume(volume_m3).sounding_m or 0.0) - sounding_m
        return self._volume_in(self.given.soundings, depth_m, is_ullage, rise_m)

    def _volume_in(self, rows: tuple[SoundingRow, ...], depth_m: float, is_ullage: bool, rise_m: float) -> float:
        """By a table, or with no rows by the shape. The level is `rise_m` higher than the depth says."""
        name, word = ("ullage_m", "ullage") if is_ullage else ("sounding_m", "sounding")
        pairs = sorted((getattr(row, name), row.volume_m3) for row in rows if getattr(row, name) is not None)
        if not pairs and is_ullage and rows and (full_m := self.given.soundings[-1].sounding_m) is not None:
            return self._volume_in(rows, full_m - depth_m, False, rise_m)
        if pairs:
            least_m, most_m = pairs[0][0], pairs[-1][0]
        elif self.shape:
            least_m, most_m = 0.0, self.shape.height_m
        else:
            raise MissingDataError(f'"{self.name}" has no table or shape to read a {word} from. Type a Fill or Volume')
        if not least_m - 5e-4 <= depth_m <= most_m + 5e-4:
            raise MissingDataError(
                f'The {word} of "{self.name}" runs from {least_m:.3f} to {most_m:.3f} m. Type one in that range'
            )
        depth_m += -rise_m if is_ullage else rise_m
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
