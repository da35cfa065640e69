"""One condition worked as a master would: straight lines between the rows of the report's own tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import atan, cos, degrees, radians, sin

from stabbatch.model.condition_results import ConditionResult, Curve, Loading
from stabbatch.model.features.booklet import Figures, HandCheck, HandFigure, HandLever, LookUp, TableReading
from stabbatch.model.results import LimitPoint, Results
from stabbatch.model.settings import Method
from stabbatch.model.tables import LeverRow
from stabbatch.stability.particulars import Particulars

HEELS_DEG = (10.0, 20.0, 30.0, 40.0, 50.0, 60.0)
_STEP_RAD = radians(10)
_HYDROSTATICS = ("draft_m", "km_m", "lcb_m", "lcf_m", "mct_tm_per_cm")
_DRAFT, _KM, _LCB, _LCF, _MCT = range(1, 6)
_OWN = "The ship's own tables"
_SAME_TRIM_M = 0.005


def area_to_30_m_rad(gz_m: Sequence[float]) -> float:
    """Simpson's second rule, on GZ at 0°, 10°, 20° and 30°."""
    return 3 * _STEP_RAD / 8 * (gz_m[0] + 3 * gz_m[1] + 3 * gz_m[2] + gz_m[3])


def area_to_40_m_rad(gz_m: Sequence[float]) -> float:
    """Simpson's first rule, on GZ at every 10° from 0° to 40°."""
    return _STEP_RAD / 3 * (gz_m[0] + 4 * gz_m[1] + 2 * gz_m[2] + 4 * gz_m[3] + gz_m[4])


@dataclass(frozen=True)
class _Printed:
    """A table of the report. Each row is its trim, then its key and figures."""

    title: str
    density_t_m3: float
    rows: Sequence[tuple[float, Figures]]
    key: str = "displacement_t"

    @property
    def trims_m(self) -> list[float]:
        return sorted({trim_m for trim_m, _ in self.rows})

    def at(self, key: float, trim_m: float) -> LookUp | None:
        keyed = {row[0]: row for its_m, row in self.rows if its_m == trim_m and row[0] is not None}
        for low, high in pairwise(sorted(keyed)):
            if low <= key <= high:
                share = (key - low) / (high - low)
                pairs = zip(keyed[low], keyed[high], strict=True)
                found = tuple(None if a is None or b is None else a + share * (b - a) for a, b in pairs)
                return LookUp(trim_m, keyed[low], keyed[high], found)
        return None

    def read(self, volume_m3: float, draft_m: float | None, trim_m: float) -> TableReading | None:
        """At the trims on either side; beyond them, at the nearest."""
        key, trims_m = draft_m if self.key == "draft_m" else volume_m3 * self.density_t_m3, self.trims_m
        if key is None or not trims_m:
            return None
        below = max((each for each in trims_m if each <= trim_m + _SAME_TRIM_M), default=trims_m[0])
        above = min((each for each in trims_m if each >= trim_m - _SAME_TRIM_M), default=trims_m[-1])
        look_ups = [self.at(key, each) for each in sorted({below, above})]
        return TableReading(self.title, self.key, tuple(filter(None, look_ups))) if all(look_ups) else None


def hand_check(results: Results, particulars: Particulars) -> HandCheck | None:
    """For the first condition that the tables cover; a passing one, with an LCG, if there is one."""
    worked = [each for each in results.conditions if each.loading and each.name not in particulars.hulls]
    worked.sort(key=lambda each: (each.status != "pass", each.flotation.trim_m is None))
    checks = (_Check(results, particulars, each, each.loading).work() for each in worked if each.loading)
    return next(filter(None, checks), None)


def _rows(rows: Iterable[object], *names: str) -> list[tuple[float, Figures]]:
    return [(getattr(row, "trim_m", 0.0), tuple(getattr(row, name) for name in names)) for row in rows]


def _kg_rows(points: Iterable[LimitPoint]) -> list[tuple[float, Figures]]:
    """The other two forms of such a limit say the same."""
    return [(0.0, (point.displacement_t, point.max_kg_m, None, None)) for point in points]


def _key_of(rows: Iterable[object]) -> str:
    return "displacement_t" if all(vars(row)["displacement_t"] is not None for row in rows) else "draft_m"


def _kn_m(row: LeverRow) -> Iterable[float | None]:
    levers = dict(zip(row.heels_deg, row.levers_m, strict=True))
    return (levers[heel] + row.kg_m * sin(radians(heel)) if heel in levers else None for heel in HEELS_DEG)


class _Check:
    def __init__(self, results: Results, particulars: Particulars, condition: ConditionResult, loading: Loading):
        self._results, self._particulars, self._condition, self._loading = results, particulars, condition, loading
        self._volume_m3 = loading.displacement_t / (condition.water_density_t_m3 or particulars.density_t_m3)
        self._figures: list[HandFigure] = []

    def work(self) -> HandCheck | None:
        table, loading, condition = self._hydrostatics(), self._loading, self._condition
        table_t = self._volume_m3 * table.density_t_m3
        level = table.at(table_t, min(table.trims_m, key=abs, default=0.0))
        if level is None:
            return None
        self._add("displacement_t", "Displacement Δ", "t", "sum of the weights", loading.displacement_t)
        how = f"Δ × {table.density_t_m3:.3f} / the water's density"
        self._add("table_displacement_t", "Δ to enter the tables", "t", how, table_t)
        self._add("lcg_m", "LCG", "m", "longitudinal moment / Δ", loading.lcg_m)
        self._add("tcg_m", "TCG", "m", "transverse moment / Δ", loading.tcg_m)
        self._add("kg_fluid_m", "KG, corrected", "m", "(vertical moment + FSM) / Δ", loading.kg_fluid_m)
        trim_m = self._trim_m(table, level, table_t)
        upright = table.read(self._volume_m3, None, trim_m or 0.0)
        if upright is None or (km_m := upright.least(_KM)) is None:
            return None
        draft_m = self._drafts(upright, trim_m)
        lesser = ", the lesser of the two trims" * (len(upright.look_ups) > 1)
        self._add("km_m", "KM", "m", f"from the table{lesser}", km_m, condition.flotation.km_m)
        gm_m = km_m - loading.kg_fluid_m
        self._add("gm_m", "GM, corrected", "m", "KM − corrected KG", gm_m, condition.gm_m)
        list_deg = degrees(atan(loading.tcg_m / gm_m)) if gm_m > 0 else None
        how, curve = "tan φ = TCG / GM, for small angles", condition.curve
        self._add("list_deg", "List to starboard", "deg", how, list_deg, curve.list_deg if curve else None)
        place = self._volume_m3, draft_m, trim_m or 0.0
        limits = [each.read(*place) for each in self._limits()]
        self._margin(limits, km_m)
        kn = self._cross_curves().read(*place)
        levers = self._levers(kn) if kn else []
        if curve:
            self._areas(levers, curve)
        figures, limits_read = tuple(self._figures), tuple(filter(None, limits))
        return HandCheck(condition.name, figures, level, upright, limits_read, kn, HEELS_DEG, tuple(levers))

    def _add(self, key: str, label: str, unit: str, how: str, value: float | None, ours: float | None = None) -> None:
        self._figures.append(HandFigure(key, label, unit, how, value, ours))

    def _hydrostatics(self) -> _Printed:
        results, particulars, names = self._results, self._particulars, ("displacement_t", *_HYDROSTATICS)
        if results.tables_from_hull and particulars.hydrostatics and self._condition.settings.method != Method.HULL:
            return _Printed(_OWN, particulars.table_density_t_m3, _rows(particulars.ship.hydrostatics, *names))
        rows = _rows((*results.hydrostatics, *results.hydrostatics_by_trim), *names)
        return _Printed("Hydrostatics", particulars.density_t_m3, rows)

    def _cross_curves(self) -> _Printed:
        results, particulars = self._results, self._particulars
        own = {Method.KN_TABLE: particulars.ship.kn, Method.GZ_TABLE: particulars.ship.gz}
        if results.tables_from_hull and (given := own.get(self._condition.method or Method.HULL)):
            key = _key_of(given)
            rows = [(row.trim_m, (getattr(row, key), *_kn_m(row))) for row in given]
            return _Printed(_OWN, particulars.table_density_t_m3, rows, key)
        curves = (*results.cross_curves, *results.cross_curves_by_trim)
        rows = [(each.trim_m, (each.displacement_t, *map(dict(each.kn).get, HEELS_DEG))) for each in curves]
        return _Printed("Cross curves", particulars.density_t_m3, rows)

    def _limits(self) -> list[_Printed]:
        limits, particulars = self._results.limits, self._particulars
        title = "Limits by trim, the envelope" if limits.envelope else "Limiting curves"
        title += " (intact only)" * limits.intact_only
        tables = [_Printed(title, particulars.density_t_m3, _kg_rows(limits.envelope or limits.points))]
        given, title = particulars.ship.limits, "The ship's approved limits"
        if len({row.trim_m for row in given}) > 1:
            rows = _rows(given, key := _key_of(given), "max_kg_m", "min_gm_m", "max_deadweight_moment_tm")
            tables.append(_Printed(title, particulars.table_density_t_m3, rows, key))
        else:
            tables.append(_Printed(title, particulars.table_density_t_m3, _kg_rows(limits.approved)))
        return [table for table in tables if table.rows]

    def _trim_m(self, table: _Printed, level: LookUp, table_t: float) -> float | None:
        lcg_m, lcb_m, mct = self._loading.lcg_m, level.found[_LCB], level.found[_MCT]
        trim_m, how = None, "Δ × (LCB − LCG) / (100 × MCT)" + f" + {level.trim_m:g}" * bool(level.trim_m)
        if mct and lcg_m is not None and lcb_m is not None:
            trim_m = level.trim_m + table_t * (lcb_m - lcg_m) / (100 * mct)
        elif not mct and len(table.trims_m) > 1:
            how = "between the two trims whose LCBs lie on either side of LCG"
            rows = filter(None, (table.at(table_t, each) for each in table.trims_m))
            centres = [(row.trim_m, centre_m) for row in rows if (centre_m := row.found[_LCB]) is not None]
            for (first_m, fore_m), (second_m, aft_m) in pairwise(centres):
                if lcg_m is not None and aft_m <= lcg_m <= fore_m and aft_m < fore_m:
                    trim_m = first_m + (second_m - first_m) * (fore_m - lcg_m) / (fore_m - aft_m)
        self._add("trim_m", "Trim by the stern", "m", how, trim_m, self._condition.flotation.trim_m)
        return trim_m

    def _drafts(self, upright: TableReading, trim_m: float | None) -> float | None:
        """Returns the one at midship."""
        afloat, hull, lpp_m = self._condition.flotation, self._particulars.hull, self._particulars.vessel.lpp_m
        row = min(upright.look_ups, key=lambda each: abs(each.trim_m - (trim_m or 0.0)))
        draft_m, lcf_m, how = row.found[_DRAFT], row.found[_LCF], "from the table of the nearest trim"
        if draft_m is not None and lcf_m is not None and trim_m is not None and lpp_m:
            draft_m += (trim_m - row.trim_m) * (lcf_m - (hull.midship_m if hull else lpp_m / 2)) / lpp_m
            how = "nearest table's draft + (trim − its trim) × (LCF − Lpp/2) / Lpp"
        self._add("draft_mid_m", "Draft midship", "m", how, draft_m, afloat.draft_mid_m)
        for key, label, sign in (("draft_aft_m", "Draft aft", 1), ("draft_fwd_m", "Draft forward", -1)):
            end_m = None if draft_m is None or trim_m is None else draft_m + sign * trim_m / 2
            self._add(key, label, "m", f"draft midship {'+' if sign > 0 else '−'} trim/2", end_m, getattr(afloat, key))
        return draft_m

    def _margin(self, limits: Sequence[TableReading | None], km_m: float) -> None:
        """Unknown unless every table of limits reaches the condition."""
        loading = self._loading
        kgs_m: list[float | None] = []
        for reading in limits:
            for row in reading.look_ups if reading else ():
                _, kg_m, gm_m, moment_tm = row.found
                forms_m = [kg_m, None if gm_m is None else km_m - gm_m]
                if moment_tm is not None and (own_tm := loading.deadweight_moment_tm) is not None:
                    table_t = self._volume_m3 * self._particulars.table_density_t_m3
                    forms_m.append((moment_tm + loading.kg_fluid_m * loading.displacement_t - own_tm) / table_t)
                kgs_m.append(min((each for each in forms_m if each is not None), default=None))
        known = [kg_m for kg_m in kgs_m if kg_m is not None]
        most_m = min(known) if known and all(limits) and len(known) == len(kgs_m) else None
        if limits:
            condition, how = self._condition, "from the limits; the least, where there are several"
            self._add("max_kg_m", "Greatest KG", "m", how, most_m, condition.max_kg_m)
            margin_m = None if most_m is None else most_m - self._loading.kg_fluid_m
            how = "greatest KG − corrected KG; it must not be negative"
            self._add("kg_margin_m", "KG margin", "m", how, margin_m, condition.kg_margin_m)

    def _levers(self, kn: TableReading) -> list[HandLever]:
        levers, loading = [], self._loading
        for column, heel_deg in enumerate((0.0, *HEELS_DEG)):
            if (kn_m := kn.least(column) if column else 0.0) is None:
                break
            rise_m, across_m = loading.kg_fluid_m * sin(radians(heel_deg)), abs(loading.tcg_m) * cos(radians(heel_deg))
            levers.append(HandLever(heel_deg, kn_m, rise_m, across_m, kn_m - rise_m - across_m))
        return levers if len(levers) > 1 else []

    def _areas(self, levers: Sequence[HandLever], curve: Curve) -> None:
        """An area that flooding cuts short is left to a plot."""
        ours = {point.heel_deg: point.area_m_rad for point in curve.table}
        for end_deg, rule, how in (
            (30.0, area_to_30_m_rad, "0.06545 × (GZ0 + 3·GZ10 + 3·GZ20 + GZ30)"),
            (40.0, area_to_40_m_rad, "0.05818 × (GZ0 + 4·GZ10 + 2·GZ20 + 4·GZ30 + GZ40)"),
        ):
            if levers and levers[-1].heel_deg >= end_deg:
                is_whole = curve.flooding_deg is None or curve.flooding_deg >= end_deg
                area = rule([each.gz_m for each in levers]) if is_whole else None
                label, how = f"Area, 0° to {end_deg:g}°", f"{how}, unless φf is less"
                self._add(
                    f"area_0_{end_deg:g}_m_rad", label, "m·rad", how, area, ours.get(end_deg) if is_whole else None
                )
