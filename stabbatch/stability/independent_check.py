"""The ship's own figures against ours, within the tolerances for stability software (MSC.1/Circ.1229)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from stabbatch.model.condition_results import ConditionResult
from stabbatch.model.loading import Stated
from stabbatch.model.messages import InputError, MissingDataError, Source
from stabbatch.model.results import Deviation
from stabbatch.model.tables import LeverRow, TableRow
from stabbatch.stability.afloat.curve import RAD
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.strength.booklet import compare_strength
from stabbatch.stability.tanks.compartments import Tank

# Every row is compared. This many of each table are listed, and as many again of those out of tolerance.
_ROWS_LISTED = 6


@dataclass(frozen=True)
class Tolerance:
    """Where there are two figures the smaller governs unless told, down to the rounding of a printed table."""

    quantity: str
    unit: str
    percent: float = inf
    absolute: float = inf
    rounding: float = 0.0005
    greater: bool = False

    def deviation(self, group: str, place: str, base: float | None, ours: float | None) -> Iterator[Deviation]:
        if base is None or ours is None:
            return
        figures = [each for each in (self.absolute, self.percent / 100 * abs(base)) if each < inf]
        allowed = max(figures) if self.greater else min(figures)
        parts = [f"{self.percent:g} %"] * (self.percent < inf) + [f"{self.absolute:.3g} {self.unit}"] * (
            self.absolute < inf
        )
        yield Deviation(
            group,
            place,
            self.quantity,
            self.unit,
            base,
            ours,
            max(allowed, self.rounding),
            ("greater of " if self.greater else "lesser of ") * (len(parts) - 1) + " and ".join(parts),
        )


_HYDROSTATICS = {
    "displacement_t": Tolerance("Displacement", "t", 2),
    "lcb_m": Tolerance("LCB", "m", 1, 0.5),
    "lcf_m": Tolerance("LCF", "m", 1, 0.5),
    "kb_m": Tolerance("KB", "m", 1, 0.05),
    "km_m": Tolerance("KM", "m", 1, 0.05),
    "kml_m": Tolerance("KML", "m", 1, 0.5),
    "mct_tm_per_cm": Tolerance("MCT", "t·m/cm", 2),
}
_TANK = {
    "volume_m3": Tolerance("Volume", "m³", 2, rounding=0.05),
    "lcg_m": Tolerance("LCG", "m", 1, 0.5, rounding=0.005),
    "vcg_m": Tolerance("VCG", "m", 1, 0.05, rounding=0.005),
    "inertia_m4": Tolerance("Free-surface inertia", "m⁴", 2, rounding=0.05),
}
_CONDITION = {
    "displacement_t": Tolerance("Displacement", "t", 2),
    "draft_aft_m": Tolerance("Draft aft", "m", 1, 0.05),
    "draft_mid_m": Tolerance("Draft midship", "m", 1, 0.05),
    "draft_fwd_m": Tolerance("Draft forward", "m", 1, 0.05),
    "gm_m": Tolerance("GM", "m", 1, 0.05),
    "free_surface_correction_m": Tolerance("Free-surface correction", "m", 2),
    "list_deg": Tolerance("List", "deg", absolute=1),
    "flooding_deg": Tolerance("Flooding angle", "deg", absolute=2),
    "area_0_30_m_rad": Tolerance("Area 0 to 30°", "m·rad", 5, 0.0012, rounding=0.00005),
    "area_0_40_m_rad": Tolerance("Area 0 to 40°", "m·rad", 5, 0.0012, rounding=0.00005),
    "area_30_40_m_rad": Tolerance("Area 30° to 40°", "m·rad", 5, 0.0012, rounding=0.00005),
}

Compared = tuple[Source, list[Deviation]]


def compare_tables(particulars: Particulars, log: CalculationLog) -> list[Deviation]:
    if (hull := particulars.hull) is None:
        return []
    ship, lines = particulars.ship, []
    tables = [
        _hydrostatics(particulars, hull),
        _levers(particulars, hull, ship.kn),
        _levers(particulars, hull, ship.gz),
    ]
    for rows in tables:
        lines += _listed(rows, _ROWS_LISTED, log)
    for tank in particulars.tanks.values():
        lines += _listed(_tank(tank, hull.breadth_m), 2, log)
    return lines


def compare_condition(result: ConditionResult, stated: Stated, log: CalculationLog) -> list[Deviation]:
    ours = {
        name: getattr(part, name)
        for part in (result.curve, result.loading, result.flotation, result)
        for name in _CONDITION
        if hasattr(part, name)
    }
    greater = result.settings.check_tolerance == "greater"
    why = "checked against a class rule that repeats MSC.1/Circ.1229, but for the free-surface correction"
    log.default("Tolerances for a booklet's results", "those for stability software", why)
    for criterion in result.criteria:
        if criterion.unit == "m·rad" and criterion.id.startswith(("imo.", "fishing.")):
            ours[criterion.id.split(".")[1] + "_m_rad"] = criterion.actual
    lines = [
        line
        for name, tolerance in _CONDITION.items()
        for line in replace(tolerance, greater=greater).deviation(
            "Conditions", result.name, getattr(stated, name), ours.get(name)
        )
    ]
    for heel_deg, gz_m in stated.gz:
        if result.curve and heel_deg <= result.curve.end_deg:
            heels, levers = np.transpose(result.curve.line)
            our_m = float(np.interp(heel_deg, heels, levers))
            lines += Tolerance(f"GZ at {heel_deg:g}°", "m", 5, 0.05, greater=greater).deviation(
                "Conditions", result.name, gz_m, our_m
            )
    lines += compare_strength(result.name, result.strength, stated, log)
    return _listed([(stated.source, lines)], 1, log)


def _listed(rows: Sequence[Compared], count: int, log: CalculationLog) -> list[Deviation]:
    def excess(row: int) -> float:
        return max((abs(line.difference) / line.tolerance for line in rows[row][1]), default=0.0)

    outside = sorted((row for row in range(len(rows)) if excess(row) > 1), key=excess, reverse=True)
    if outside:
        source, lines = rows[outside[0]]
        worst = max(lines, key=lambda line: abs(line.difference) / line.tolerance)
        total = sum(not line.within for row in outside for line in rows[row][1])
        log.warn(
            f"Independent check: {total} figure(s) are out of tolerance. The furthest is {worst.quantity}, "
            f"{worst.place}: given as {worst.base:.5g} {worst.unit}, found as {worst.program:.5g} {worst.unit}.",
            source,
        )
        log.caveat("The independent check finds figures out of tolerance.")
    spread = np.linspace(len(rows) - 1, 0, min(count, len(rows))).round().astype(int).tolist()
    return [line for row in sorted({*spread, *outside[:count]}) for line in rows[row][1]]


def _place(row: TableRow) -> str:
    key = f"draft {row.draft_m:.3f} m" if row.draft_m is not None else f"{row.displacement_t:.6g} t"
    return key + (f", trim {row.trim_m:.2f} m" if row.trim_m else "")


def _in_order(rows: Sequence[TableRow]) -> list:
    return sorted(rows, key=lambda row: (row.trim_m, row.draft_m or 0.0, row.displacement_t or 0.0))


def _hydrostatics(particulars: Particulars, hull: Hull) -> list[Compared]:
    compared, density = [], particulars.table_density_t_m3
    for row in _in_order(particulars.ship.hydrostatics):
        volume_m3 = np.array([min(row.displacement_t / density, 0.999 * hull.solid.volume)])
        draft_m = float(hull.settle(volume_m3, row.trim_m)[0][0]) if row.draft_m is None else row.draft_m
        with suppress(InputError):
            ours = hull.hydrostatics(draft_m, row.trim_m, density)
            lines = [
                line
                for name, tolerance in _HYDROSTATICS.items()
                for line in tolerance.deviation("Hydrostatics", _place(row), getattr(row, name), getattr(ours, name))
            ]
            compared.append((row.source, lines))
    return compared


def _levers(particulars: Particulars, hull: Hull, rows: Sequence[LeverRow]) -> list[Compared]:
    compared = []
    for row in _in_order(rows):
        with suppress(MissingDataError):
            table_t = row.displacement_t or particulars.displacement_t(row.draft_m, row.trim_m)
            volume_m3 = np.array([table_t / particulars.table_density_t_m3])
            if volume_m3[0] >= hull.solid.volume:
                continue
            lcb_m, _, kb_m = hull.settle(volume_m3, row.trim_m)[1].centroid[0]
            heels = np.array(row.heels_deg)
            ours = hull.kn_m(volume_m3, heels, np.array([lcb_m - kb_m * row.trim_m / hull.lpp_m]))[0]
            given = np.array(row.levers_m) + row.kg_m * np.sin(heels * RAD)
            lines = [
                line
                for heel_deg, given_m, our_m in zip(row.heels_deg, given.tolist(), ours.tolist(), strict=True)
                if heel_deg and np.isfinite(our_m)
                for line in Tolerance(f"KN at {heel_deg:g}°", "m", absolute=0.05).deviation(
                    "Cross curves", _place(row), given_m, our_m
                )
            ]
            compared.append((row.source, lines))
    return compared


def _tank(tank: Tank, breadth_m: float) -> list[Compared]:
    shape, given = tank.shape, tank.given
    if shape is None:
        return []
    tolerances = {**_TANK, "tcg_m": Tolerance("TCG", "m", absolute=min(0.005 * breadth_m, 0.05))}
    height_m, pairs = shape.top_m - shape.bottom_m, []
    for row in given.soundings:
        if row.volume_m3 and row.sounding_m is not None:
            ours = vars(shape.at_soundings(np.array([min(row.sounding_m, height_m)]))[0])
            if row.sounding_m > 0.99 * height_m:  # a full tank has no surface to compare
                ours = {**ours, "inertia_m4": None}
            pairs.append((row.source, f"{tank.name}, sounding {row.sounding_m:.2f} m", vars(row), ours))
    if given.capacity_m3 and not pairs:
        full = {**vars(shape.at_volume(shape.capacity_m3)), "inertia_m4": shape.max_inertia_m4}
        listed = {**vars(given), "volume_m3": given.capacity_m3, "inertia_m4": given.max_inertia_m4}
        pairs.append((given.source, f"{tank.name}, full", listed, full))
    return [
        (
            source,
            [
                line
                for name, each in tolerances.items()
                for line in each.deviation("Compartments", place, base[name], ours[name])
            ],
        )
        for source, place, base, ours in pairs
    ]
