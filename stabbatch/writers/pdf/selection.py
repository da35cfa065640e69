"""Which results the report prints, and in what groups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from stabbatch.model.condition_results import OPEN_POINTS, ConditionResult, DamageResult, RuleResult
from stabbatch.model.coverage import Coverage
from stabbatch.model.results import CrossCurve, Hydrostatics, LimitCurve, Results
from stabbatch.model.settings import SETTING_LABELS, SETTING_UNITS, Method, Settings
from stabbatch.model.tables import LeverRow, TableRow

MOST_DAMAGE_IN_FULL = 12

Trimmed = TypeVar("Trimmed", bound=Hydrostatics | CrossCurve | TableRow)

_SOURCES = {
    Method.KN_TABLE: "the ship's own KN table",
    Method.GZ_TABLE: "the ship's own GZ table",
    Method.HULL: "the hull, with free trim",
    Method.WALL_SIDED: "the wall-sided formula",
}


@dataclass(frozen=True)
class Flooding:
    """One damage case in one condition."""

    number: int  # the condition's
    condition: ConditionResult
    damage: DamageResult

    @property
    def severity(self) -> tuple[int, float]:
        """Worst first. Cases that are not judged go by their GM."""
        if governing := self.damage.governing:
            return governing.severity
        return 3, self.damage.curve.gm_m if self.damage.curve else 0.0


def floodings(results: Results) -> list[Flooding]:
    return [
        Flooding(number, condition, damage)
        for number, condition in enumerate(results.conditions, 1)
        for damage in condition.damage
    ]


def damage_matrix(results: Results) -> dict[str, dict[int, DamageResult]]:
    """By case, then by the condition's number."""
    matrix: dict[str, dict[int, DamageResult]] = {}
    for each in floodings(results):
        matrix.setdefault(each.damage.name, {})[each.number] = each.damage
    return matrix


def damage_in_full(results: Results, most: int = MOST_DAMAGE_IN_FULL) -> list[Flooding]:
    """All of them if they are few; otherwise each case in its worst condition, for the worst cases. Worst first."""
    worked = sorted(
        (each for each in floodings(results) if each.damage.flooded and not each.damage.is_brief),
        key=lambda each: each.severity,
    )
    if len(worked) <= most:
        return worked
    worst: dict[str, Flooding] = {}
    for each in worked:
        worst.setdefault(each.damage.name, each)
    return list(worst.values())[:most]


def rules_applied(results: Results) -> list[RuleResult]:
    """One result of each rule set, intact ones first."""
    rules = [rule for condition in results.conditions for rule in condition.rules if rule.key != OPEN_POINTS]
    rules += [rule for each in floodings(results) for rule in each.damage.rules]
    return list({rule.title: rule for rule in rules}.values())


def common_caveats(results: Results) -> list[str]:
    """Those that hold for every one of several conditions."""
    first, *others = [condition.caveats for condition in results.conditions] or [()]
    return [text for text in first if others and all(text in caveats for caveats in others)]


def coverage_rows(results: Results) -> list[Coverage]:
    """The table of what is covered, kept short: what was checked in the same conditions shares a row."""
    checked: dict[tuple[int, ...], list[str]] = {}
    for line in results.coverage:
        if not line.is_gap:
            checked.setdefault(line.conditions, []).append(line.subject + (f" ({line.text})" if line.text else ""))
    rows = [Coverage("; ".join(subjects), "checked", conditions=numbers) for numbers, subjects in checked.items()]
    return rows + [line for line in results.coverage if line.is_gap]


def limits_across_trims(limits: LimitCurve) -> list[dict[Any, Any]]:
    """A row for each displacement: the envelope's point, and each trim's greatest KG by its place in `by_trim`."""
    return [
        {"envelope": point, **{place: curve.points[row].max_kg_m for place, curve in enumerate(limits.by_trim)}}
        for row, point in enumerate(limits.envelope)
    ]


def source_in_words(method: Method) -> str:
    return _SOURCES[method]


def given_settings(settings: Settings, beyond: Settings | None = None) -> list[tuple[str, str]]:
    """Each setting that is typed, as words; only those that differ from `beyond`, if that is given."""
    common = beyond.given() if beyond else {}
    return [
        (SETTING_LABELS[name], _setting_text(value, SETTING_UNITS[name]))
        for name, value in settings.given().items()
        if common.get(name) != value
    ]


def _setting_text(value: Any, unit: str) -> str:
    if isinstance(value, tuple):
        return ", ".join(value) or "none"
    return str(value) if isinstance(value, str) else f"{value:.6g} {unit}".strip()


def lever_rows(curves: Iterable[CrossCurve | LeverRow]) -> tuple[list[float], list[dict[Any, float | None]]]:
    """The heels, and a row for each curve with its levers by the heel's place in that list."""
    levers = [
        (curve, dict(curve.kn if isinstance(curve, CrossCurve) else zip(curve.heels_deg, curve.levers_m, strict=True)))
        for curve in curves
    ]
    heels = sorted({heel for _, by_heel in levers for heel in by_heel if heel or abs(by_heel[heel]) > 5e-4})
    return heels, [
        {
            "displacement_t": curve.displacement_t,
            "draft_m": curve.draft_m,
            "kg_m": getattr(curve, "kg_m", None) or None,
            **{place: by_heel.get(heel) for place, heel in enumerate(heels)},
        }
        for curve, by_heel in levers
    ]


def by_trim(rows: Iterable[Trimmed]) -> dict[float, list[Trimmed]]:
    """The trim nearest to even keel, then the others from by the head to by the stern. Each one's rows rise."""
    groups: dict[float, list[Trimmed]] = {}
    for row in sorted(rows, key=lambda row: (row.trim_m, row.displacement_t or 0.0, row.draft_m or 0.0)):
        groups.setdefault(row.trim_m, []).append(row)
    level_m = min(groups, key=abs, default=0.0)
    return dict(sorted(groups.items(), key=lambda group: group[0] != level_m))


def nearest_level(rows: Sequence[TableRow]) -> list[TableRow]:
    """The rows of one of the ship's own tables at the trim nearest to even keel, rising."""
    return next(iter(by_trim(rows).values()), [])


def flooding_rows(results: Results) -> list[dict[str, Any]]:
    """The conditions that have a flooding angle, with their numbers."""
    numbered = enumerate(results.conditions, 1)
    return [{"number": at, "of": each} for at, each in numbered if each.curve and each.curve.flooding_deg is not None]


def buoyant_parts(results: Results) -> list[str]:
    """The names of the watertight parts that are added to the hull."""
    parts = results.as_built.parts if results.as_built else ()
    return list(dict.fromkeys(each.name for each in parts if each.effect != "deduct" and not each.permeability))


def own_tables_used(results: Results) -> dict[str, Sequence[TableRow]]:
    """Those of the ship's own tables that the conditions were worked from, by sheet."""
    if (ship := results.ship) is None:
        return {}
    worked = [condition for condition in results.conditions if condition.loading]
    methods = {condition.method for condition in worked}
    tables: dict[str, Sequence[TableRow]] = {
        "Hydrostatics": ship.hydrostatics if any(each.settings.method != Method.HULL for each in worked) else (),
        "KN": ship.kn if Method.KN_TABLE in methods else (),
        "GZ": ship.gz if Method.GZ_TABLE in methods else (),
    }
    return {name: rows for name, rows in tables.items() if rows}
