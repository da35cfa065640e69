"""The weather criterion and the grain heel, in formulas that follow an edit."""

from collections.abc import Mapping
from itertools import pairwise
from math import ceil, floor, inf

from stabbatch.model.condition_results import ConditionResult, Curve, Loading, RuleResult
from stabbatch.model.rule_tables import PARTLY_FILLED, S_BY_PERIOD, X1_BY_BREADTH_RATIO, X2_BY_BLOCK
from stabbatch.writers.excel.layout.cells import Formula
from stabbatch.writers.excel.layout.sheet import Row, Sheet
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.figures import Figure, HandFigures, unit_decimals
from stabbatch.writers.excel.sheets.hand.arms import NO_CROSSING_DEG, HandArm
from stabbatch.writers.excel.sheets.hand.levers import HandLevers

_FEWEST_DEGREES = 3
_FURTHEST_ROLL_DEG = 45
_WEATHER_LAST_DEG, _GRAIN_LAST_DEG = 50.0, 40.0
_AS_RUN = "as at the run"
_CROSSINGS = (
    "Crossings and areas come from GZ at every degree, right of this page. The flooding and deck edge angles are the "
    f"run's. {NO_CROSSING_DEG}° stands for no crossing."
)


def write_hand_rules(
    sheet: Sheet, condition: ConditionResult, levers: HandLevers, cells: Mapping[str, str]
) -> dict[str, str]:
    """Returns the cell for each criterion, by its id. A rule that the program could not work through is left out."""
    found: dict[str, str] = {}
    curve, loading = condition.curve, condition.loading
    if curve is None or loading is None or curve.end_deg < _FEWEST_DEGREES:
        return found
    for rule in condition.rules:
        keys = {each.key for each in rule.workings}
        if rule.key == "weather" and "roll_deg" in keys and "gm" in cells:
            height = cells["vcg" if (condition.settings.roll_kg or "solid") == "solid" else "kg"]
            found |= _weather(_Workings(sheet, rule, curve, levers), cells, height)
        if rule.key == "grain" and "lambda0_m" in keys:
            found |= _grain(_Workings(sheet, rule, curve, levers), cells, loading)
    return found


class _Workings:
    """A rule's figures by hand, each beside the program's working of the same key."""

    def __init__(self, sheet: Sheet, rule: RuleResult, curve: Curve, levers: HandLevers) -> None:
        self.sheet, self.rule, self.curve, self.levers = sheet, rule, curve, levers
        self.program = {each.key: each for each in rule.workings}
        self.flooding_deg = inf if curve.flooding_deg is None else curve.flooding_deg
        self._figures: HandFigures | None = None
        sheet.heading(f"{rule.title}, by hand")

    def add(self, label: str, value: float | None, unit: str, how: str, hand: str | float) -> str:
        self._figures = self._figures or HandFigures(self.sheet)
        decimals = 2 if unit == "deg" else unit_decimals(value, unit) + (unit == "m" and abs(value or 0.0) < 1)
        return self._figures.add(Figure(label, value, unit, decimals), how, hand)

    def given(self, key: str) -> str:
        each = self.program[key]
        return self.add(each.label, each.value, each.unit, _AS_RUN, each.value)

    def worked(self, key: str, formula: str, label: str = "", unit: str = "", how: str = "") -> str:
        """The label, unit and words are for a working that the program may not have come to."""
        if each := self.program.get(key):
            return self.add(each.label, each.value, each.unit, each.formula or how, formula)
        return self.add(label, None, unit, how, formula)

    def judged(self, criterion_id: str, formula: str, label: str, unit: str, how: str) -> str:
        actual = next((each.actual for each in self.rule.criteria if each.id == criterion_id), None)
        return self.add(label, actual, unit, how, formula)

    def looked_up(self, key: str, values: Mapping[float, float], at: str) -> str:
        """Straight lines between a table's entries, and its end values outside them."""
        slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(values.items())]
        rows: list[Row] = [
            {"x": x, "y": y, "slope": slope} for (x, y), slope in zip(values.items(), [*slopes, 0.0], strict=True)
        ]
        columns = [Column("x", "By", 2), Column("y", self.program[key].label, 3), Column("slope", "Slope", 4)]
        table, inside = self.sheet.side_table(columns, rows), f"MAX({at},{min(values):g})"
        x, y, slope = (f"INDEX({table.cells(name)},MATCH({inside},{table.cells('x')},1))" for name in table.places)
        return self.worked(key, f"{y}+({inside}-{x})*{slope}")


def _weather(hand: _Workings, cells: Mapping[str, str], height: str) -> dict[str, str]:
    end_deg = floor(hand.curve.end_deg)
    last_deg = min(_WEATHER_LAST_DEG, hand.flooding_deg, end_deg)
    heels = range(-min(_FURTHEST_ROLL_DEG, end_deg), max(1, ceil(last_deg)) + 1)
    levers, is_stable = hand.levers.every_degree(heels), f"{cells['gm']}>0"
    force = "*".join(map(hand.given, ("pressure_pa", "windage_area_m2", "windage_lever_m")))
    lw1 = hand.worked("lw1_m", f"{force}/(1000*9.81*{cells['displacement']})")
    lw2 = hand.worked("lw2_m", f"1.5*{lw1}")
    roll = _roll(hand, cells["gm"], height)
    steady = HandArm(hand.sheet, levers, heels, "lw1", lambda _: lw1)
    gust = HandArm(hand.sheet, levers, heels, "lw2", lambda _: lw2)
    heel = hand.worked(
        "steady_heel_deg", f"IF({is_stable},{steady.first_crossing(hand.flooding_deg)},{NO_CROSSING_DEG})"
    )
    windward = hand.add("Heel to windward", None, "deg", "φ0 − φ1", f"{heel}-{roll}")
    gusted = hand.worked(
        "gust_heel_deg", gust.first_crossing(hand.flooding_deg), "Heel under the gust φg", "deg", "GZ = lw2"
    )
    last = hand.worked("last_deg", f"MIN({last_deg:.15G},{gust.second_crossing()})", "φ2", "deg", "φf, 50° or less")
    a = hand.worked("area_a_m_rad", f"-{gust.area(windward, gusted, from_windward=True)}", "Area a", "m·rad")
    b = hand.worked("area_b_m_rad", gust.area(gusted, last), "Area b", "m·rad")
    formula = f"IF(AND({is_stable},{a}>0,{gust.is_under(windward)}),{b}/{a},0)"
    ratio = hand.judged("weather.area_ratio", formula, "Area b over area a", "", "0 if GM or the roll is out of range")
    hand.sheet.remarks(f"{_CROSSINGS} To windward, KN is taken as the mirror of that to leeward.")
    return {"weather.steady_heel": heel, "weather.area_ratio": ratio}


def _roll(hand: _Workings, gm: str, height: str) -> str:
    draft, length, ratio = map(hand.given, ("draft_m", "waterline_length_m", "breadth_ratio"))
    x1 = hand.looked_up("x1", X1_BY_BREADTH_RATIO, ratio)
    x2 = hand.looked_up("x2", X2_BY_BLOCK, hand.given("cb"))
    k = hand.given("k")
    r = hand.worked("r", f"0.73+0.6*{hand.worked('og_m', f'{height}-{draft}')}/{draft}")
    c = hand.worked("c", f"0.373+0.023*{ratio}-0.043*{length}/100")
    period = hand.worked("roll_period_s", f"2*{c}*{ratio}*{draft}/SQRT(MAX({gm},1E-6))")
    s = hand.looked_up("s", S_BY_PERIOD, period)
    return hand.worked("roll_deg", f"109*{k}*{x1}*{x2}*SQRT(MAX({r},0)*{s})")


def _grain(hand: _Workings, cells: Mapping[str, str], loading: Loading) -> dict[str, str]:
    holds: list[Row] = [
        {
            "name": each.name,
            "factor": each.grain_factor or PARTLY_FILLED,
            "vhm": abs(each.vhm_m4),
            "stowage": each.stowage_factor_m3_t,
            "moment": Formula("{factor}*{vhm}/{stowage}"),
        }
        for each in loading.weights
        if each.weight_t and each.vhm_m4
    ]
    columns = [Column("name", "Hold", span=2), Column("factor", "Factor f", 2), Column("vhm", "VHM (m⁴)", 1)]
    columns += [Column("stowage", "SF (m³/t)", 3), Column("moment", "f·VHM/SF (t·m)", 1)]
    total = f"SUM({hand.sheet.table(columns, holds).cells('moment')})" if holds else "0"
    upright = hand.worked("lambda0_m", f"{hand.worked('heeling_moment_tm', total)}/{cells['displacement']}")
    at_40 = hand.worked("lambda40_m", f"0.8*{upright}")
    heels = range(floor(min(hand.curve.end_deg, max(_GRAIN_LAST_DEG + 1, hand.curve.vanishing_deg or inf))) + 1)
    levers = hand.levers.every_degree(heels)
    arm = HandArm(hand.sheet, levers, heels, "λ", lambda heel: f"({upright}+({at_40}-{upright})*{heel}/40)")
    heel = hand.judged(
        "grain.heel", arm.first_crossing(hand.flooding_deg), "Heel from the shift of grain", "deg", "GZ = λ"
    )
    last = f"MIN({min(_GRAIN_LAST_DEG, hand.flooding_deg):.15G},{arm.widest()},{arm.second_crossing()})"
    last = hand.worked("upper_deg", last, "The residual area ends at", "deg", "40°, φf or less")
    area = hand.judged("grain.residual_area", arm.area(heel, last), "Residual area", "m·rad", "∫(GZ − λ)")
    hand.sheet.remarks(f"{_CROSSINGS} A hold's VHM does not follow an edit of its weight.")
    return {"grain.heel": heel, "grain.residual_area": area}
