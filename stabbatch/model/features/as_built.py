"""What is found for a ship that has parts, twin hulls or shaped compartments."""

from dataclasses import dataclass

from stabbatch.model.condition_results import Points


@dataclass(frozen=True)
class PartFigures:
    """The volume and its centre are of what the part adds or takes away, with every overlap counted once."""

    name: str
    effect: str  # "add" or "deduct"
    volume_m3: float
    permeability: float
    lcg_m: float
    tcg_m: float
    vcg_m: float
    x_aft_m: float
    x_fwd_m: float
    conditions: tuple[str, ...]  # empty: all
    profile: tuple[Points, ...]  # closed outlines in (x, z)
    plan: tuple[Points, ...]  # closed outlines in (x, y)


@dataclass(frozen=True)
class ShipSection:
    """Closed outlines in (y, z)."""

    x_m: float
    hull: tuple[Points, ...]  # moulded, with no parts
    parts: dict[int, tuple[Points, ...]]  # by place in AsBuilt.parts
    compartments: dict[str, tuple[Points, ...]]


@dataclass(frozen=True)
class AsBuilt:
    parts: tuple[PartFigures, ...]
    profile: tuple[Points, ...]  # of the hull with no parts
    plan: tuple[Points, ...]
    sections: tuple[ShipSection, ...]  # between them, through every part and every shaped compartment
    mesh_sha256: dict[str, str]  # of the parts' and compartments' files, by name
