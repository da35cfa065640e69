"""A condition's strength in results.json."""

from dataclasses import asdict
from typing import Any

from stabbatch.model.features.strength import Strength


def strength_json(strength: Strength | None) -> dict[str, Any] | None:
    """The lines that are only for drawing stay out: `steps` holds the curves at every station."""
    if strength is None:
        return None
    peaks = ("greatest_shear", "greatest_moment", "governing_shear", "governing_moment")
    return {
        **{name: getattr(strength, name) for name in ("state", "is_estimate", "doubt")},
        "points": [vars(point) for point in strength.points],
        **{name: (point := getattr(strength, name)) and vars(point) for name in peaks},
        "closing": asdict(strength.closing),
        "weights": [vars(weight) for weight in strength.weights],
        "steps": [asdict(step) for step in strength.steps],
    }
