"""GZ from KN, and the areas under it by Simpson's rule, in formulas."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil, floor, inf

import numpy as np
from scipy.interpolate import CubicSpline

from stabbatch.model.condition_results import Curve, Loading
from stabbatch.writers.excel.layout.cells import Entry, Formula, Shown, styled
from stabbatch.writers.excel.layout.sheet import Row, Sheet, series_of
from stabbatch.writers.excel.layout.style import TOTAL
from stabbatch.writers.excel.layout.table import Column, Table
from stabbatch.writers.excel.sheets.figures import simpson_multipliers
from stabbatch.writers.excel.sheets.plots import angle_marks, last_drawn_deg, lever_chart

_WIDEST_STEP_DEG, _FEWEST_INTERVALS = 5.0, 4
_SAME_DEG = 1e-6


class HandLevers:
    """KN and the limits of the areas are the program's. KG and TCG are cells, so the levers follow an edit."""

    def __init__(self, sheet: Sheet, curve: Curve, loading: Loading, kg: str, tcg: str) -> None:
        self._sheet, self._curve, self._kg, self._tcg = sheet, curve, kg, tcg
        self._has_shift = any(abs(point.liquid_shift_m) > 1e-9 for point in curve.table)
        self._areas: dict[tuple[float, float], str] = {}
        self._shift_m = _through([(point.heel_deg, point.liquid_shift_m) for point in curve.table])
        heels, levers = np.array(curve.line).T
        across_m = loading.tcg_m * (1 if curve.side == "starboard" else -1)
        levers += loading.kg_fluid_m * np.sin(np.radians(heels)) + across_m * np.cos(np.radians(heels))
        self._kn_m = _through(list(zip(heels, levers - self._shift_m(heels), strict=True)))
        self._rest_deg = curve.equilibrium_deg
        self._last_deg = min(inf if curve.flooding_deg is None else curve.flooding_deg, curve.end_deg)
        self.useful_deg = min(self._last_deg, curve.vanishing_deg or inf)  # where peaks are no longer sought

    def write_table(self) -> Table:
        columns = [
            *self._columns(),
            Column("program", "Program's GZ (m)", 3),
            Column("difference", "Difference (m)", 3),
        ]
        columns.append(Column("area", "Program's area from 0° (m·rad)", 4))
        rows: list[Row] = [
            self._row(point.heel_deg, point.kn_m, point.liquid_shift_m)
            | {"program": point.gz_m, "difference": Formula("{gz}-{program}"), "area": point.area_m_rad}
            for point in self._curve.table
        ]
        return self._sheet.table(columns, rows)

    def write_chart(self, table: Table) -> dict[str, str]:
        """Drawn from GZ at every degree, beside the printed page. Returns the formulas for its peaks."""
        sheet, curve = self._sheet, self._curve
        ends_deg = [self._last_deg, curve.end_deg, self._rest_deg or 0.0]
        heels = sorted({round(heel, 9) for heel in (*range(floor(curve.end_deg) + 1), *ends_deg)})
        fine = self.every_degree(heels)
        marks = [("Deck edge", curve.deck_edge_deg), ("Flooding", curve.flooding_deg)]
        last_deg = last_drawn_deg(curve.line, [heel_deg for _, heel_deg in marks])
        by_hand = replace(fine, count=sum(heel <= last_deg for heel in heels))
        by_program = replace(table, count=sum(point.heel_deg <= last_deg for point in curve.table))
        dots = replace(series_of(by_program, "heel", "program", "points"), name=sheet.label("Program's GZ"))
        series = [series_of(by_hand, "heel", "gz"), dots]
        sheet.chart(lever_chart(curve.side, series + angle_marks(sheet, marks, curve.line), 0, last_deg))
        return self._peaks(fine, heels)

    def every_degree(self, heels: Sequence[float]) -> Table:
        """GZ beside the printed page. Below 0°, KN is the mirror of that above."""
        columns = [Column("heel", "Heel", 2), Column("kn", "KN + shift" if self._has_shift else "KN", 3)]
        gz = Formula(f"{{kn}}-{self._kg}*SIN(RADIANS({{heel}}))-{self._tcg}*COS(RADIANS({{heel}}))")
        sizes, signs = np.abs(heels), np.where(np.less(heels, 0), -1, 1)
        levers = (signs * (self._kn_m(sizes) + self._shift_m(sizes))).tolist()
        rows: list[dict[str, Entry]] = [
            {"heel": heel, "kn": kn, "gz": gz} for heel, kn in zip(heels, levers, strict=True)
        ]
        return self._sheet.side_table([*columns, Column("gz", "GZ by hand", 3)], rows)

    def area(self, start_deg: float, end_deg: float, *, past_flooding: bool = False) -> tuple[str, str] | None:
        """A formula in m·rad, and its true limits in words. Tables are written as they are first needed."""
        if self._rest_deg is None:
            return None
        start_deg = max(start_deg, self._rest_deg)
        end_deg = min(end_deg, self._curve.end_deg if past_flooding else self._last_deg)
        if end_deg - start_deg < _SAME_DEG:
            return "0", "none of its range lies between the angles of rest and flooding"
        joints = {30.0, *(end for _, end in self._areas)}
        edges = [
            start_deg,
            *sorted(each for each in joints if start_deg + _SAME_DEG < each < end_deg - _SAME_DEG),
            end_deg,
        ]
        parts = [self._simpson(*ends) for ends in pairwise(edges)]
        return "+".join(parts), _between(start_deg, end_deg)

    def _peaks(self, fine: Table, heels: Sequence[float]) -> dict[str, str]:
        if self._rest_deg is None:
            return {}
        stop = sum(heel <= self.useful_deg + _SAME_DEG for heel in heels)
        first, from_30 = (sum(heel < max(least, self._rest_deg) - _SAME_DEG for heel in heels) for least in (0, 30))
        peaks = {"gz_30": f"MAX({fine.cells('gz', from_30, stop)})" if from_30 < stop else "0"}
        if first < stop:
            levers = fine.cells("gz", first, stop)
            peaks["gz_max"] = f"MAX({levers})"
            peaks["gz_max_angle"] = f"INDEX({fine.cells('heel', first, stop)},MATCH(MAX({levers}),{levers},0))"
        return peaks

    def _simpson(self, start_deg: float, end_deg: float) -> str:
        if (start_deg, end_deg) in self._areas:
            return self._areas[start_deg, end_deg]
        intervals = max(_FEWEST_INTERVALS, 2 * ceil((end_deg - start_deg) / _WIDEST_STEP_DEG / 2 - 1e-9))
        heels = np.linspace(start_deg, end_deg, intervals + 1)
        ordinates = zip(heels.tolist(), self._kn_m(heels).tolist(), self._shift_m(heels).tolist(), strict=True)
        rows: list[Row] = [
            self._row(*ordinate) | {"multiplier": multiplier, "product": Formula("{gz}*{multiplier}")}
            for ordinate, multiplier in zip(ordinates, simpson_multipliers(intervals + 1), strict=True)
        ]
        columns = [
            *self._columns(),
            Column("multiplier", "Simpson's multiplier", 0),
            Column("product", "Product (m)", 4),
        ]
        sheet = self._sheet
        sheet.subheading(f"Area {_between(start_deg, end_deg)}")
        table = sheet.table(columns, rows)
        step = f"RADIANS({table.cell('heel', 1)}-{table.cell('heel')})"
        foot = [Column("label", "", span=len(columns) - 1), columns[-1]]
        for label, formula, look in (
            ("Sum of the products", f"SUM({table.cells('product')})", TOTAL),
            (f"Interval h, {(end_deg - start_deg) / intervals:.4g}° in radians", step, {}),
            (
                "Area = h/3 × sum (m·rad)",
                f"{table.cell('product', intervals + 2)}/3*{table.cell('product', intervals + 1)}",
                {"bold": True},
            ),
        ):
            sheet.rows(foot, [{"label": Shown(label, look), "product": styled(Formula(formula), **look)}])
        return self._areas.setdefault((start_deg, end_deg), table.cell("product", intervals + 3))

    def _columns(self) -> list[Column]:
        columns = [Column("heel", f"Heel φ to {self._curve.side} (deg)", 2), Column("kn", "KN (m)", 3)]
        columns += [Column("rise", "KG·sin φ (m)", 3), Column("across", "TCG·cos φ (m)", 3)]
        columns += [Column("shift", "Liquid shift (m)", 3)] if self._has_shift else []
        return [*columns, Column("gz", "GZ (m)", 3)]

    def _row(self, heel_deg: float, kn_m: float, shift_m: float) -> dict[str, Entry]:
        return {
            "heel": heel_deg,
            "kn": round(kn_m, 12) + 0.0,
            "rise": Formula(f"{self._kg}*SIN(RADIANS({{heel}}))"),
            "across": Formula(f"{self._tcg}*COS(RADIANS({{heel}}))"),
            "shift": shift_m,
            "gz": styled(Formula("{kn}-{rise}-{across}" + "+{shift}" * self._has_shift), bold=True),
        }


def _between(start_deg: float, end_deg: float) -> str:
    return f"from {round(start_deg, 2):zg}° to {round(end_deg, 2):zg}°"


def _through(points: Sequence[tuple[float, float]]) -> Callable[[Iterable[float]], np.ndarray]:
    """Reads the program's curve between its points, as a batten would."""
    heels, values = np.array(points).T
    heels, first = np.unique(heels, return_index=True)
    return CubicSpline(heels, values[first]) if len(heels) > 1 else lambda at: np.full(len(list(at)), values[0])
