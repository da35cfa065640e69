"""A hull: hydrostatics at any draft and trim, and free-trim cross curves."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from math import atan, cos, hypot, radians
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from stabbatch.geometry.clipping import box_triangles, split, surface_area
from stabbatch.geometry.equilibrium import float_free, sink
from stabbatch.geometry.mending import mend
from stabbatch.geometry.sections import Slicer
from stabbatch.geometry.solid import Array, Cuts, Solid, frames
from stabbatch.geometry.stl import read_triangles
from stabbatch.model.arrangement import Part
from stabbatch.model.hull_form import Build
from stabbatch.model.messages import InputError
from stabbatch.model.results import Hydrostatics
from stabbatch.model.settings import SEA_WATER_T_M3

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class PlacedPart:
    """What a part adds beyond the hull and the parts before it, weighted by its buoyant share; or what it takes."""

    given: Part
    solid: Solid

    @property
    def name(self) -> str:
        return self.given.name

    @property
    def is_added(self) -> bool:
        return not self.given.extent.is_cut_out


class Hull:
    """x forward of AP, y to starboard, z above base, in metres. The dimensions and the deck edge are moulded."""

    def __init__(
        self,
        solid: Solid,
        lpp_m: float | None = None,
        breadth_m: float | None = None,
        *,
        top_edge: Array | None = None,
        has_deck: bool = True,
        notes: Sequence[str] = (),
    ) -> None:
        length_m, width_m, _ = (solid.high - solid.low).tolist()
        self.solid = solid  # all that gives buoyancy; its faces may be weighted
        self.skin = solid  # the outside of the plating and of the watertight parts
        self.moulded = solid  # the same with no plating: what compartments are trimmed to
        self.bare = self  # with neither plating nor parts
        self.parts: tuple[PlacedPart, ...] = ()
        self.build = Build()
        self.lpp_m = lpp_m or length_m
        self.midship_m = lpp_m / 2 if lpp_m else float(solid.low[0]) + length_m / 2
        self.breadth_m = breadth_m or width_m
        self.has_deck = has_deck  # False: the mesh stops short of the deck, and nothing is known above its top edge
        self.notes = tuple(notes)
        self._top_edge = top_edge

    @classmethod
    def from_stl(cls, path: str | Path, lpp_m: float | None = None, breadth_m: float | None = None) -> "Hull":
        """A text or binary STL file in metres. What was mended is in `notes`; a leak raises InputError."""
        solid, notes = mend(read_triangles(Path(path)), breadth_m)
        return cls(solid, lpp_m, breadth_m, notes=notes)

    @classmethod
    def box(cls, length_m: float, breadth_m: float, depth_m: float) -> "Hull":
        solid = Solid.from_triangles(box_triangles((0, -breadth_m / 2, 0), (length_m, breadth_m / 2, depth_m)))
        return cls(solid, length_m, breadth_m, top_edge=solid.vertices[solid.vertices[:, 2] > 0])

    def as_built(self, build: Build, moulded: Solid, skin: Solid, parts: tuple[PlacedPart, ...] = ()) -> "Hull":
        """The same hull with plating or parts."""
        hull = copy(self)
        vars(hull).pop("slicer", None)
        hull.build, hull.moulded, hull.skin, hull.parts = build, moulded, skin, parts
        permeable = [(part.solid, 1.0) for part in parts if part.given.permeability]
        factor = build.shell_factor or 1.0
        hull.solid = Solid.combined([(skin, factor), *permeable]) if permeable or factor != 1 else skin
        return hull

    @property
    def is_plain(self) -> bool:
        """One hull with no parts, so that a box in it is drawn by its limits."""
        return not (self.parts or self.build.hull_spacing_m)

    @cached_property
    def slicer(self) -> Slicer:
        return Slicer(self.skin)

    @cached_property
    def top_edge(self) -> Array:
        """Points along the deck at side."""
        return self.bare.slicer.deck_edge() if self._top_edge is None else self._top_edge

    @cached_property
    def depth_m(self) -> float:
        """To the lowest point of the deck at side."""
        return float(self.top_edge[:, 2].min(initial=self.bare.solid.high[2]))

    def waterplanes(self, drafts_m: Array, trims_m: Array) -> tuple[Array, Array]:
        """Axes and levels of upright waterplanes."""
        axes = frames(0.0, np.arctan(trims_m / self.lpp_m))
        return axes, axes[:, 2, 0] * self.midship_m + axes[:, 2, 2] * drafts_m

    def drafts_m(self, up: Array, level: float) -> tuple[float, float, float]:
        """Aft, midship and forward, on the centreline."""
        aft, mid, fwd = (level - up[0] * (self.midship_m + np.array([-0.5, 0, 0.5]) * self.lpp_m)) / up[2]
        return float(aft), float(mid), float(fwd)

    def settle(self, volumes_m3: Array, trim_m: float = 0.0) -> tuple[Array, Cuts]:
        """Midship drafts that displace the volumes, upright at a given trim."""
        axes, _ = self.waterplanes(np.zeros(len(volumes_m3)), np.full(len(volumes_m3), trim_m))
        levels, cuts = sink(self.solid, axes, volumes_m3)
        return (levels - axes[:, 2, 0] * self.midship_m) / axes[:, 2, 2], cuts

    def waterline_length_m(self, up: Array, level: float) -> float:
        first, second, third = (self.skin.vertices @ up < level)[self.skin.faces.T]
        ends = split(self.skin.triangles[(first != second) | (first != third)], up, level)[1][..., 0]
        return float(np.ptp(ends)) / hypot(up[1], up[2]) if len(ends) else 0.0

    def hydrostatics(self, draft_m: float, trim_m: float = 0.0, density: float = SEA_WATER_T_M3) -> Hydrostatics:
        """Upright at a midship draft, trim positive by the stern. Form coefficients are the bare hull's, moulded."""
        axes, levels = self.waterplanes(np.array([draft_m]), np.array([trim_m]))
        cuts = self.solid.cut(axes, levels)
        volume, area = float(cuts.volume[0]), float(cuts.area[0])
        wetted, waterline = split(self.skin.triangles, axes[0, 2], levels[0])
        if not len(waterline) or volume <= 0 or self.overtopped(axes, levels)[0]:
            low, high = self.solid.low[2], self.solid.high[2]
            raise InputError(
                f"A draft of {draft_m:g} m is outside the hull. Type one between {low:.2f} and {high:.2f} m."
            )
        lcb, _, kb = cuts.centroid[0].tolist()
        it, il, _ = cuts.inertia[0].tolist()
        upright = cos(atan(trim_m / self.lpp_m))
        midship_m2 = float(self.bare.slicer.areas_below(self.midship_m, np.array([draft_m]))[0])
        bare = cuts if self.bare is self else self.bare.solid.cut(axes, levels)
        bare_m3 = float(bare.volume[0])
        is_plated = self.build.shell_thickness_m or self.build.shell_factor
        moulded_m3 = float(self.moulded.cut(axes, levels).volume[0]) if is_plated else None
        rectangle_m2 = self.breadth_m * draft_m
        return Hydrostatics(
            draft_m=draft_m,
            trim_m=trim_m,
            displacement_t=volume * density,
            volume_m3=volume,
            waterplane_area_m2=area,
            lcb_m=lcb,
            lcf_m=float(cuts.area_centre[0, 0]),
            kb_m=kb,
            bm_m=it / volume * upright,
            km_m=kb + it / volume * upright,
            kml_m=kb + il / volume * upright,
            it_m4=it,
            il_m4=il,
            tpc_t_per_cm=area * density / 100,
            mct_tm_per_cm=il * density / (100 * self.lpp_m),
            wetted_surface_m2=surface_area(wetted),
            waterline_length_m=float(np.ptp(waterline[..., 0])) / upright,
            waterline_breadth_m=float(np.ptp(waterline[..., 1])),
            cb=bare_m3 / (self.lpp_m * rectangle_m2) if draft_m > 0 else None,
            cm=midship_m2 / rectangle_m2 if draft_m > 0 else None,
            cp=bare_m3 / (self.lpp_m * midship_m2) if midship_m2 > 0 else None,
            cw=float(bare.area[0]) / (self.lpp_m * self.breadth_m),
            draft_extreme_m=self.build.extreme_draft_m(draft_m) if self.build.keel_m else None,
            volume_moulded_m3=moulded_m3,
            displacement_moulded_t=moulded_m3 and moulded_m3 * density,
        )

    def cross_curves(
        self,
        displacements_t: Sequence[float],
        heels_deg: Sequence[float],
        lcg_m: float | None = None,
        density: float = SEA_WATER_T_M3,
    ) -> "pd.DataFrame":
        """KN in metres, displacement by heel, free to trim.

        G is on the baseline, at the level-keel LCB unless `lcg_m` is given. NaN where the hull does not float.
        """
        import pandas as pd  # slow to load, and needed nowhere else on the way to a verdict

        volumes = np.asarray(displacements_t, dtype=float) / density
        return pd.DataFrame(
            self.kn_m(
                volumes, np.asarray(heels_deg, dtype=float), None if lcg_m is None else np.full(len(volumes), lcg_m)
            ),
            index=pd.Index(displacements_t, name="displacement_t"),
            columns=pd.Index(heels_deg, name="heel_deg"),
        )

    def kn_m(self, volumes_m3: Array, heels_deg: Array, lcgs_m: Array | None = None) -> Array:
        table = np.full((len(volumes_m3), len(heels_deg)), np.nan)
        floats = (volumes_m3 > 0) & (volumes_m3 < self.solid.volume)
        if not floats.any() or not len(heels_deg):
            return table
        volumes = volumes_m3[floats]
        lcgs = self.settle(volumes)[1].centroid[:, 0] if lcgs_m is None else lcgs_m[floats]
        heels = np.tile(heels_deg * radians(1), len(volumes))
        gravity = np.repeat(lcgs, len(heels_deg))[:, None] * [1, 0, 0]
        found = float_free(self.solid, np.repeat(volumes, len(heels_deg)), gravity, heels)
        levers = found.cuts.centroid[:, 1] * np.cos(heels) + found.cuts.centroid[:, 2] * np.sin(heels)
        unknown = np.isnan(found.level) | self.overtopped(frames(heels, found.trim_rad), found.level)
        table[floats] = np.where(unknown, np.nan, levers).reshape(len(volumes), -1)
        return table

    def overtopped(self, axes: Array, levels: Array) -> Array:
        """Whether each waterplane passes over the top edge of a hull that has no deck."""
        if self.has_deck:
            return np.zeros(len(levels), dtype=bool)
        return (self.top_edge @ axes[:, 2].T).min(axis=0) < levels - 1e-9 * self.solid.size
