"""A condition's hand calculation, from the moment sums to the verdicts, in formulas that follow an edit."""

from collections.abc import Iterable

from stabbatch.model.condition_results import ConditionResult, Curve, Loading, Weight
from stabbatch.writers.excel.layout.cells import Formula
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.book import Book
from stabbatch.writers.excel.sheets.conditions.moments import Moments, write_moments
from stabbatch.writers.excel.sheets.figures import AXES, Figure, HandFigures
from stabbatch.writers.excel.sheets.hand.levers import HandLevers
from stabbatch.writers.excel.sheets.hand.rules import write_hand_rules
from stabbatch.writers.excel.sheets.hand.verdicts import hand_formula, write_hand_verdicts

# How far an edit may go before the run's KN and KM no longer serve for a pass.
_DISPLACEMENT_SHARE, _LCG_SHARE_OF_LPP, _LCG_WITHOUT_LPP_M = 0.01, 0.002, 0.1
_AREAS = {"area_0_30": (0.0, 30.0), "area_30_40": (30.0, 40.0), "area_0_40": (0.0, 40.0)}
_PEAKS = {
    "gz_max": ("Greatest GZ", "m"),
    "gz_max_angle": ("Its angle", "deg"),
    "gz_30": ("Greatest GZ at 30° or more", "m"),
}
_AS_RUN = "as at the run: it does not follow an edit"


class HandCalculation:
    def __init__(self, book: Book, sheet: Sheet, condition: ConditionResult, loading: Loading) -> None:
        self._book, self._sheet, self._condition, self._loading = book, sheet, condition, loading
        self._cells: dict[str, str] = {}  # by quantity, named as in the criteria's ids
        self._watched: list[str] = []

    def write(self) -> str:
        """Returns a cell that is 1 once the sheet has been edited."""
        sheet, loading = self._sheet, self._loading
        sheet.heading("Weights and moments")
        moments = write_moments(self._book, sheet, loading.weights, loading.lcg_m is not None, editable=True)
        sheet.remarks(AXES)
        self._centres(moments)
        if self._condition.curve:
            self._levers(self._condition.curve)
        edited, too_far = self._flags(moments)
        write_hand_verdicts(sheet, self._condition, self._cells, too_far)
        return edited

    def _centres(self, moments: Moments) -> None:
        loading, cells = self._loading, self._cells
        self._sheet.heading("KG, free surface and GM")
        figures = HandFigures(self._sheet)
        whole = Weight("Displacement", loading.displacement_t, loading.kg_m, loading.lcg_m, loading.tcg_m)
        cells |= moments.add_centres(figures, whole)
        cells["displacement"] = weight = cells["weight"]
        correction = Figure("Free-surface correction", loading.free_surface_correction_m, "m")
        cells["correction"] = figures.add(correction, "sum of FSM / Δ", f"{moments.total('fsm')}/{weight}")
        fluid = Figure("KG corrected for free surface", loading.kg_fluid_m, "m")
        cells["kg"] = figures.add(fluid, "KG + correction", f"{cells['vcg']}+{cells['correction']}")
        if (km_m := self._condition.flotation.km_m) is not None:
            km = figures.given("KM", km_m, "m", _AS_RUN)
            gm = Figure("GM corrected for free surface", self._condition.gm_m, "m")
            cells["gm"] = figures.add(gm, "KM − corrected KG", f"{km}-{cells['kg']}")
        if moments.lightship_rows and loading.deadweight_t is not None:
            self._deadweight(figures, moments)
        if curve := self._condition.curve:
            self._across(figures, curve)

    def _deadweight(self, figures: HandFigures, moments: Moments) -> None:
        def less_lightship(key: str) -> str:
            return "-".join([moments.total(key), *(moments.table.cell(key, row) for row in moments.lightship_rows)])

        weight = Figure("Deadweight", self._loading.deadweight_t, "t", moments.tonne_decimals)
        figures.add(weight, "Δ − lightship", less_lightship("weight"))
        moment = Figure("Deadweight moment", self._loading.deadweight_moment_tm, "t·m", moments.moment_decimals)
        formula = f"{less_lightship('vertical')}+{moments.total('fsm')}"
        self._cells["deadweight_moment"] = figures.add(moment, "vertical moment − lightship's + FSM", formula)

    def _across(self, figures: HandFigures, curve: Curve) -> None:
        """An edit may move G to the other side. The levers must then be the low side's still."""
        tcg, tcg_m = self._cells["tcg"], self._loading.tcg_m
        if tcg_m * (1 if curve.side == "starboard" else -1) > -1e-9:
            how, formula = "TCG without its sign", f"ABS({tcg})"
        else:
            how, formula = (
                "G is towards the high side; any change counts against",
                f"ABS({tcg}-({tcg_m:.15G}))-{abs(tcg_m):.15G}",
            )
        self._cells["across"] = figures.add(Figure("TCG towards the low side", None, "m"), how, formula)
        if gm := self._cells.get("gm"):
            formula = f'IF({gm}>0,DEGREES(ATAN({tcg}/{gm})),"loll")'
            figures.add(
                Figure("List to starboard", curve.list_deg, "deg", 2),
                "tan φ = TCG / GM, good for small angles only",
                formula,
            )

    def _levers(self, curve: Curve) -> None:
        sheet = self._sheet
        levers = HandLevers(sheet, curve, self._loading, self._cells["kg"], self._cells["across"])
        sheet.heading("GZ from KN")
        table = levers.write_table()
        self._watched += [table.cell("gz", index) for index in range(table.count)]
        has_shift = "shift" in table.places
        sheet.remarks(
            f"GZ = KN − KG·sin φ − TCG·cos φ{' + liquid shift' * has_shift}, with KG corrected for free surface. KN "
            f"(source: {self._condition.method}) is for the run's displacement and trim, and does not follow an edit.",
            "Liquid shift is what the real movement of the liquids gives back against the constant free-surface "
            "moment. It does not follow an edit."
            if has_shift
            else None,
        )
        peaks = levers.write_chart(table)
        if curve.equilibrium_deg is not None:
            self._areas(curve, levers, peaks)
            self._cells |= write_hand_rules(sheet, self._condition, levers, self._cells)

    def _areas(self, curve: Curve, levers: HandLevers, peaks: dict[str, str]) -> None:
        sheet, cells = self._sheet, self._cells
        sheet.heading("Areas by Simpson's first rule")
        areas = {key: levers.area(start, end) for key, (start, end) in _AREAS.items() if self._reaches(curve, key, end)}
        top_deg = curve.dynamic_stability_deg
        work = None if top_deg is None else levers.area(0.0, top_deg, past_flooding=True)
        sheet.remarks(
            "Areas start at the angle of rest and, but for dynamic stability, end at the flooding angle at the latest. "
            "Those angles are the run's and do not follow an edit."
        )
        sheet.subheading("Figures of the curve")
        figures = HandFigures(sheet)
        for key, area in areas.items():
            if area:
                label = "Area, {:g}° to {:g}°".format(*_AREAS[key])
                program = self._program(key)
                program = _tabulated_area(curve, *_AREAS[key]) if program is None else program
                cells[key] = figures.add(Figure(label, program, "m·rad"), area[1], area[0])
        for key, (label, unit) in _PEAKS.items():
            if key in peaks and (key != "gz_30" or self._reaches(curve, key, 30.0)):
                how = f"GZ at every degree to {levers.useful_deg:.1f}°, right of this page"
                cells[key] = figures.add(Figure(label, self._program(key), unit), how, peaks[key])
        if work:
            figure = Figure("Dynamic stability", curve.dynamic_stability_tm_rad, "t·m·rad")
            cells["work"] = figures.add(figure, f"Δ × area {work[1]}", f"{cells['displacement']}*({work[0]})")

    def _reaches(self, curve: Curve, key: str, end_deg: float) -> bool:
        """Whether the figure is whole: a curve that ends with its data must not pass for one that ends in flooding."""
        return min(end_deg, curve.flooding_deg or end_deg) <= curve.end_deg + 1e-9 or self._program(key) is not None

    def _program(self, key: str) -> float | None:
        """From a criterion on that quantity, or else from the curve where flooding does not cut it first."""
        for criterion in self._condition.criteria:
            if criterion.unit != "m·deg" and criterion.actual is not None and hand_formula(criterion, {key: "0"}):
                return criterion.actual
        curve = self._condition.curve
        if curve is None or curve.gz_max_deg is None or (curve.flooding_deg or 180.0) < curve.gz_max_deg:
            return None
        return {"gz_max": curve.gz_max_m, "gz_max_angle": curve.gz_max_deg}.get(key)

    def _flags(self, moments: Moments) -> tuple[str, str]:
        sheet, cells, ship = self._sheet, self._cells, self._book.results.ship
        watched = dict.fromkeys([*(cell for key, cell in cells.items() if key != "gz_max_angle"), *self._watched])
        columns = [Column("now", "Now", 3), Column("run", "At the run", 3), Column("change", "Change", 3)]
        change = Formula("ABS({now}-{run})/(1+ABS({run}))")
        watch = sheet.side_table(
            columns, [{"now": Formula(cell), "run": sheet.value(cell), "change": change} for cell in watched]
        )
        edited = f"SUM({watch.cells('change')})>1E-9"

        moved = [
            _moved(
                cells["displacement"], self._loading.displacement_t, _DISPLACEMENT_SHARE * self._loading.displacement_t
            )
        ]
        moved.append(f"COUNT({moments.table.cells('weight')})>COUNT({moments.table.cells('vcg')})")
        if self._loading.lcg_m is not None:
            lpp_m = ship.vessel.lpp_m if ship else None
            moved.append(
                _moved(cells["lcg"], self._loading.lcg_m, _LCG_SHARE_OF_LPP * lpp_m if lpp_m else _LCG_WITHOUT_LPP_M)
            )
        columns = [Column("edited", "Edited", 0), Column("too_far", "Too far", 0)]
        flags = sheet.side_table(columns, [{"edited": _flag([edited]), "too_far": _flag(moved)}])
        return flags.cell("edited"), flags.cell("too_far")


def _tabulated_area(curve: Curve, start_deg: float, end_deg: float) -> float | None:
    """For an area that no criterion asks for, where neither a list nor flooding cuts it."""
    areas = {point.heel_deg: point.area_m_rad for point in curve.table}
    is_whole = (curve.equilibrium_deg or 0.0) <= start_deg and (curve.flooding_deg or end_deg) >= end_deg
    return areas[end_deg] - areas[start_deg] if is_whole and end_deg in areas else None


def _moved(cell: str, value: float, allowed: float) -> str:
    return f"ABS({cell}-({value:.10G}))>{allowed:.6G}"


def _flag(tests: Iterable[str]) -> Formula:
    """1 when any test holds, or cannot be made."""
    return Formula(f"IFERROR(IF(OR({','.join(tests)}),1,0),1)")
