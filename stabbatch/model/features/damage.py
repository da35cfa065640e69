"""Damage that is found from a rule's extents, and the stages of its flooding."""

from dataclasses import dataclass

from stabbatch.model.verdict import Status


@dataclass(frozen=True)
class StageResult:
    """The ship part of the way to its final waterline. Figures are None where it is lost."""

    name: str
    status: Status
    water_t: float | None = None
    list_deg: float | None = None  # positive to starboard
    gz_max_m: float | None = None  # up to the flooding angle
    range_deg: float | None = None
