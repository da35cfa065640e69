"""The subdivision index in results.json."""

from collections.abc import Callable
from dataclasses import asdict, fields
from typing import Any

from stabbatch.model.features.subdivision import Subdivision
from stabbatch.model.verdict import Criterion


def subdivision_json(index: Subdivision, criterion_json: Callable[[Criterion], dict[str, Any]]) -> dict[str, Any]:
    """`zones` has every run of zones, and `zoning` the single ones with their limits."""
    names = "status headline rules required_index attained_index length_m breadth_m persons_on_board floodings"
    return {
        **{name: getattr(index, name) for name in names.split()},
        "criteria": [criterion_json(each) for each in index.criteria],
        "zoning": [asdict(zone) for zone in index.zones],
        "zones": [{"name": group.name, "p": group.p} for group in index.groups],
        "drafts": [
            {**_flat(draft), "gm_m": draft.gm_m, "damages": [_flat(each) for each in draft.damages]}
            for draft in index.drafts
        ],
        "costliest": [asdict(cost) for cost in index.costliest],
        "causes": [{"cause": cost.cause, "lost_index": cost.lost_index} for cost in index.causes],
        "limit_line": [{**asdict(point), "max_kg_m": point.max_kg_m} for point in index.limit_line],
    }


def _flat(item: Any) -> dict[str, Any]:
    return {each.name: getattr(item, each.name) for each in fields(item)}
