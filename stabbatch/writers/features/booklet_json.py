"""The booklet's part of results.json."""

from dataclasses import asdict
from typing import Any

from stabbatch.model.results import CrossCurve, Results


def booklet_json(results: Results) -> dict[str, Any]:
    check = results.hand_check
    return {
        "hydrostatics_by_trim": [asdict(row) for row in results.hydrostatics_by_trim],
        "cross_curves_by_trim": [cross_curve_json(curve) for curve in results.cross_curves_by_trim],
        "hand_check": check
        and {
            "condition": check.condition,
            "figures": {each.key: {"by_hand": each.by_hand, "program": each.program} for each in check.figures},
            "levers": [asdict(lever) for lever in check.levers],
        },
        "text": [
            {
                "title": section.title,
                "covers": section.topics,
                "paragraphs": [
                    {"texts": each.texts, "picture": each.picture and each.picture.name} for each in section.paragraphs
                ],
            }
            for section in (results.ship.booklet.text if results.ship else ())
        ],
    }


def cross_curve_json(curve: CrossCurve) -> dict[str, Any]:
    return {
        "displacement_t": curve.displacement_t,
        "draft_m": curve.draft_m,
        "trim_m": curve.trim_m,
        "kn": [{"heel_deg": heel, "kn_m": kn} for heel, kn in curve.kn],
    }
