"""Compartments of any shape: their rows joined, less what is cut out, and trimmed to the hull."""

from dataclasses import dataclass

from stabbatch.geometry.booleans import Manifold, manifold_of, solid_of, union
from stabbatch.geometry.solid import Solid
from stabbatch.model.arrangement import Compartment, Extent
from stabbatch.model.messages import InputError
from stabbatch.stability.hull.shapes import body_of
from stabbatch.stability.log import CalculationLog


@dataclass(frozen=True)
class Carved:
    """What one row adds to its compartment."""

    extent: Extent
    untrimmed: Manifold
    trimmed: Manifold
    solid: Solid

    @property
    def heights_m(self) -> tuple[float, float]:
        return float(self.solid.low[2]), float(self.solid.high[2])

    def shared_m3(self, other: "Carved") -> float:
        # The typed shapes have few faces, and most neighbours only touch.
        both = self.untrimmed ^ other.untrimmed
        return 0.0 if both.volume() < 1e-9 * self.solid.volume else (both ^ self.trimmed).volume()


class Carver:
    def __init__(self, hull: Solid, nothing_m3: float, log: CalculationLog) -> None:
        self.hull, self.nothing_m3, self.log = hull, nothing_m3, log
        self.inside = manifold_of(hull)

    def pieces(self, compartment: Compartment) -> list[Carved]:
        """They do not overlap one another. Raises InputError."""
        name = compartment.name
        bodies = [(extent, body_of(extent, self.hull, self.log)) for extent in compartment.extents]
        rows = [(extent, body) for extent, body in bodies if not extent.is_cut_out]
        cut_outs = [(extent, body) for extent, body in bodies if extent.is_cut_out]
        for extent, body in cut_outs:
            if (body ^ union(body for _, body in rows)).volume() < self.nothing_m3:
                raise InputError(f'This row cuts nothing out of "{name}". Check its limits.', extent.source)
        pieces, taken = [], [body for _, body in cut_outs]
        for extent, body in rows:
            own = body - union(taken) if taken else body
            taken.append(body)
            if (trimmed := own ^ self.inside).volume() >= self.nothing_m3:
                pieces.append(Carved(extent, own, trimmed, solid_of(_without_films(trimmed, self.nothing_m3))))
            elif (body ^ self.inside).volume() < self.nothing_m3:
                raise InputError(f'"{name}" lies outside the hull. Check its x, y and z limits.', extent.source)
            else:
                raise InputError(f'The other rows of "{name}" leave nothing of this one. Check them.', extent.source)
        return pieces


def _without_films(body: Manifold, nothing_m3: float) -> Manifold:
    """Faces that all but coincide can leave a film with no volume, which would pass for the bottom or the top."""
    shells = body.decompose()
    kept = [shell for shell in shells if abs(shell.volume()) >= nothing_m3]
    return body if len(kept) == len(shells) or any(shell.volume() < 0 for shell in kept) else union(kept)
