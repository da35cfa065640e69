"""Hull space that lies in no compartment, which no damage could flood."""

from dataclasses import dataclass

import numpy as np

from stabbatch.geometry.solid import Array, Share, frames
from stabbatch.stability.damage.breach import Interior

# Of the hull's volume. Up to the first it is the noise of the meshes, and up to the second the rounding of limits.
_NOISE, _ROUNDING = 1e-5, 5e-4
_SLABS = 400
_MOST_PLACES = 4


@dataclass(frozen=True)
class Unassigned:
    volume_m3: float
    share: float  # of the hull
    places: tuple[tuple[float, float, float, float, float], ...]  # x aft and fwd, volume, its y and z; largest first

    @property
    def matters(self) -> bool:
        return self.share > _ROUNDING

    def __str__(self) -> str:
        places = "; ".join(
            f"{volume_m3:,.1f} m³ from x = {aft_m:.1f} to {fwd_m:.1f} m, "
            f"about y = {round(y_m, 1) + 0.0:.1f} and z = {z_m:.1f} m"
            for aft_m, fwd_m, volume_m3, y_m, z_m in self.places[:_MOST_PLACES]
        )
        more = f"; and {len(self.places) - _MOST_PLACES} smaller places" if len(self.places) > _MOST_PLACES else ""
        return f"{self.volume_m3:,.1f} m³ of the hull ({100 * self.share:.2g} %) is in no compartment ({places}{more})"


def unassigned_space(interior: Interior) -> Unassigned | None:
    """Pockets under the deck and watertight parts on it are not counted, as they flood with what lies below them."""
    return interior.kept(("unassigned",), lambda: _measured(interior))


def _measured(interior: Interior) -> Unassigned | None:
    hull = interior.hull.moulded
    names = [name for name, tank in interior.particulars.tanks.items() if tank.shape]
    solids = [*map(interior.solid, names), *filter(None, map(interior.pocket, names))]
    solids += [solid for solid, _ in interior.parts_above((-np.inf, np.inf)) if solid.weights.min() == 1]
    shares: list[Share] = [(hull, 1.0), *((solid, -1.0) for solid in solids)]
    if sum(solid.volume * share for solid, share in shares) < _NOISE * hull.volume:
        return None
    ends = [end for solid in solids for end in (solid.low[0], solid.high[0])]
    x_m = np.unique(np.round([*np.linspace(hull.low[0], hull.high[0], _SLABS + 1), *ends], 4))
    axes = frames(np.zeros(len(x_m)), np.pi / 2)  # stood on its stern, so that below a plane is aft of it
    slabs: Array = np.diff(sum(share * solid.moments(axes, x_m)[:, :4] for solid, share in shares), axis=0)
    is_gap = slabs[:, 0] > _NOISE * hull.volume * np.diff(x_m) / np.ptp(x_m)
    edges = np.flatnonzero(np.diff(is_gap, prepend=False, append=False)).reshape(-1, 2)
    places = []
    for first, stop in edges:
        volume_m3, _, y_m4, z_m4 = slabs[first:stop].sum(axis=0).tolist()
        places.append((float(x_m[first]), float(x_m[stop]), volume_m3, y_m4 / volume_m3, z_m4 / volume_m3))
    places.sort(key=lambda place: -place[2])
    total_m3 = sum(place[2] for place in places)
    return Unassigned(total_m3, total_m3 / hull.volume, tuple(places)) if places else None
