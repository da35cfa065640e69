"""results.json, format 1: fields may be added, none renamed or removed."""

import json
from dataclasses import asdict, fields
from math import isfinite
from pathlib import Path
from typing import Any

from stabbatch.model.condition_results import ConditionResult, Curve, DamageResult, RuleResult
from stabbatch.model.features.envelope import Envelope
from stabbatch.model.results import Capacity, IncliningResult, Results
from stabbatch.model.verdict import Criterion
from stabbatch.writers.features.booklet_json import booklet_json, cross_curve_json
from stabbatch.writers.features.strength_json import strength_json
from stabbatch.writers.features.subdivision_json import subdivision_json

FORMAT = 1

Json = dict[str, Any]

_SUMS = "displacement_t deadweight_t deadweight_moment_tm kg_m kg_fluid_m lcg_m tcg_m fsm_tm free_surface_correction_m"
_CURVE = (
    "list_deg loll_deg deck_edge_deg flooding_deg flooding_opening gz_max_m gz_max_deg vanishing_deg range_deg "
    "dynamic_stability_deg dynamic_stability_tm_rad"
)


def write_json(results: Results, path: Path) -> None:
    text = json.dumps(as_json(results), ensure_ascii=False, indent=1, allow_nan=False)
    # A file name that is not valid Unicode reaches Python as lone surrogates.
    path.write_text(text + "\n", encoding="utf-8", errors="replace")


def as_json(results: Results) -> Json:
    vessel = results.ship.vessel if results.ship else None
    document = {
        "format": FORMAT,
        "status": results.status,
        "program": {"name": "stabbatch", "version": results.version},
        "created": results.created.isoformat(timespec="seconds"),
        "input": {"file": results.reading.path.name, "sha256": results.sha256, "hull_sha256": results.hull_sha256},
        "vessel": {"name": results.name, **_pick(vessel, "lpp_m breadth_m depth_m")},
        "messages": [
            {
                **_pick(message, "level"),
                **asdict(message.source),
                **_pick(message, "text condition"),
                "parts": [{**asdict(part.source), "text": part.text} for part in message.parts],
            }
            for message in results.messages
        ],
        "not_counted": [asdict(row) for row in results.uncounted],
        "defaults": [asdict(default) for default in results.defaults],
        "water_density_t_m3": results.water_density_t_m3,
        "lightship": _row(results.lightship),
        "hydrostatics": [asdict(row) for row in results.hydrostatics],
        "cross_curves": [cross_curve_json(curve) for curve in results.cross_curves],
        **booklet_json(results),
        "bonjean": _row(results.bonjean),
        "limits": [asdict(point) for point in results.limits.points or results.limits.approved],
        "limits_cover": results.limits.covers,
        "limits_intact_only": results.limits.intact_only,
        "limits_by_trim": [asdict(curve) for curve in results.limits.by_trim],
        "limits_envelope": [asdict(point) for point in results.limits.envelope],
        "coverage": [asdict(line) for line in results.coverage],
        "grain_moments": _row(results.grain_table),
        "compartments": [_compartment(capacity) for capacity in results.compartments],
        **_as_built(results),
        "inclining": _inclining(results.inclining) if results.inclining else None,
        "independent_check": [{**asdict(line), **_pick(line, "percent within")} for line in results.deviations],
        "conditions": [_condition(condition) for condition in results.conditions],
        "subdivision": results.subdivision and subdivision_json(results.subdivision, _criterion),
    }
    return _plain(document)


def _condition(condition: ConditionResult) -> Json:
    return {
        **_pick(condition, "name status errors method water_density_t_m3"),
        **_pick(condition.loading, _SUMS),
        **asdict(condition.flotation),
        **_pick(condition, "gm_m max_kg_m kg_margin_m advice caveats"),
        "coverage": [_pick(line, "subject standing text") for line in condition.coverage],
        **_curve(condition.curve),
        "weights": [_row(weight) for weight in condition.loading.weights] if condition.loading else [],
        **_judgement(condition),
        "drafts": asdict(condition.drafts) if condition.drafts else None,
        "strength": strength_json(condition.strength),
        "remedy": [asdict(change) for change in condition.remedy.changes] if condition.remedy else [],
        "with_remedy": {each.key: each.mended for each in condition.remedy.figures} if condition.remedy else {},
        "greatest": {rule.key: _envelope(rule.envelope) for rule in condition.rules if rule.envelope},
        "damage": [_damage(case) for case in condition.damage],
    }


def _envelope(envelope: Envelope) -> list[Json]:
    return [
        {envelope.across.key: point.at, envelope.greatest.key: point.greatest, **_pick(point, "governing zone")}
        for point in envelope.points
    ]


def _damage(case: DamageResult) -> Json:
    return {
        **_pick(case, "name status displacement_t kg_m free_surface_correction_m water_t"),
        **asdict(case.flotation),
        **_pick(case.curve, "gm_m"),
        **_pick(case, "opening_freeboard_m lowest_opening margin_line_freeboard_m"),
        **_curve(case.curve),
        "flooded": [asdict(space) for space in case.flooded],
        "found_by": list(case.found_by),
        "stages": [asdict(stage) for stage in case.stages],
        "added_weight": asdict(case.added_weight) if case.added_weight else None,
        **_judgement(case),
    }


def _judgement(part: ConditionResult | DamageResult) -> Json:
    return {
        "governing": _criterion(part.governing) if part.governing else None,
        "criteria": [_criterion(criterion) for criterion in part.criteria],
        "workings": {rule.key: _workings(rule) for rule in part.rules if rule.workings},
    }


def _curve(curve: Curve | None) -> Json:
    return {
        **_pick(curve, _CURVE),
        "gz_side": curve.side if curve else None,
        "gz": [_pick(point, "heel_deg gz_m kn_m") for point in curve.table] if curve else [],
    }


def _criterion(criterion: Criterion) -> Json:
    names = (
        "id title clause comparison required actual unit margin margin_ratio status reason standard_required side case"
    )
    return _pick(criterion, names)


def _workings(part: RuleResult | IncliningResult) -> Json:
    return {working.key: working.value for working in part.workings}


def _as_built(results: Results) -> Json:
    vessel, built = results.ship.vessel if results.ship else None, results.as_built
    frames = zip(vessel.frames.numbers, vessel.frames.places_m, strict=True) if vessel else ()
    build = "shell_thickness_m shell_factor keel_thickness_m camber_m design_trim_m hull_spacing_m"
    part = "name effect volume_m3 permeability lcg_m tcg_m vcg_m x_aft_m x_fwd_m conditions"
    return {
        "build": _pick(vessel and vessel.build, build),
        "frames": [{"frame": number, "x_m": x_m} for number, x_m in frames],
        "parts": [_pick(each, part) for each in built.parts] if built else [],
        "mesh_files": [{"file": name, "sha256": sha} for name, sha in built.mesh_sha256.items()] if built else [],
    }


def _compartment(capacity: Capacity) -> Json:
    names = "name basis space volume_m3 vcg_m lcg_m tcg_m max_inertia_m4 density_t_m3 weight_t x_aft_m x_fwd_m"
    names += " trims_m volumes_by_trim_m3 pipe_x_m"
    return {**_pick(capacity, names), "soundings": [_row(row) for row in capacity.soundings]}


def _inclining(test: IncliningResult) -> Json:
    return {
        **_workings(test),
        "points": [asdict(point) for point in test.points],
        "checks": [_criterion(check) for check in test.checks],
        "lightship": _row(test.lightship),
        "serves_as_lightship": test.serves_as_lightship,
        "is_survey": test.is_survey,
        "readings": [asdict(reading) for reading in test.readings],
    }


def _pick(item: object, names: str) -> Json:
    return {name: None if item is None else getattr(item, name) for name in names.split()}


def _row(item: Any) -> Json | None:
    return item and {each.name: getattr(item, each.name) for each in fields(item) if each.name != "source"}


def _plain(value: Any) -> Any:
    """Lists for tuples, and null for what is not finite."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(value) + 0.0 if isfinite(value) else None
    return value
