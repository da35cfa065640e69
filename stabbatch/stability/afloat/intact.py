"""The intact ship at one loading: floating position, GZ curve and critical angles, from the best source it has."""

from contextlib import suppress
from dataclasses import asdict, replace
from math import atan, degrees, inf, sin, tan

import numpy as np

from stabbatch.geometry.solid import frames
from stabbatch.model.condition_results import Flotation
from stabbatch.model.messages import NOWHERE, InputError, MissingDataError, Source
from stabbatch.model.settings import SETTING_LABELS, Method, Settings
from stabbatch.model.verdict import Side
from stabbatch.stability.afloat.curve import RAD, GzCurve
from stabbatch.stability.afloat.launch import Launched, immersions, launch
from stabbatch.stability.afloat.loading import Loaded
from stabbatch.stability.afloat.state import WAYS, Angle, LostError, State
from stabbatch.stability.afloat.sweep import liquid_shift
from stabbatch.stability.given.interpolation import OutsideTableError, Table
from stabbatch.stability.given.lever_tables import COARSE_DEG, agrees, wall_sided_curve
from stabbatch.stability.given.trim_reach import REACH, length_for_trim_m, out_of_reach, rough_trim_m, trim_text
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

_WALL_SIDED_DEFAULT_DEG, _WALL_SIDED_MOST_DEG = 10.0, 60.0
_NOTABLY_SOONER_DEG = 2.0
# Of Lpp: a level-keel table is commonly accepted up to this trim.
SMALL_TRIM = 0.005
_NO_CURVE = "there is no GZ curve: give a hull, a KN or GZ table, or KM with KB"


def intact_state(
    particulars: Particulars, loaded: Loaded, settings: Settings, log: CalculationLog, source: Source = NOWHERE
) -> State:
    """`source` is the cell to blame for a displacement that the data does not cover."""
    try:
        return _Intact(particulars, loaded, settings, log).state()
    except MissingDataError as error:
        advice = "Check the weights, or add rows to the table." if isinstance(error, OutsideTableError) else ""
        text = str(error)
        raise InputError(f"{text[0].upper()}{text[1:]}. {advice}".strip(), source) from error


def method_of(particulars: Particulars, settings: Settings) -> Method:
    present = {Method.KN_TABLE: particulars.kn, Method.GZ_TABLE: particulars.gz, Method.HULL: particulars.hull}
    if settings.method in present and not present[settings.method]:
        text = f"GZ source asks for the {settings.method}, and the workbook has none. Add it, or clear this cell."
        raise InputError(text, settings.cell("method"))
    return settings.method or next((method for method, data in present.items() if data), Method.WALL_SIDED)


class _Intact:
    def __init__(self, particulars: Particulars, loaded: Loaded, settings: Settings, log: CalculationLog) -> None:
        self.particulars, self.loaded, self.settings, self.log = particulars, loaded, settings, log
        self.sums = loaded.sums
        self.density = settings.water_density_t_m3 or particulars.density_t_m3
        self.table_t = particulars.in_table_water(self.sums.displacement_t, self.density)
        self.method = method_of(particulars, settings)
        self.by_table = bool(particulars.hydrostatics) and settings.method != Method.HULL
        self.beyond_tables: dict[str, str] = {}
        self.launched = self._launch(particulars.hull) if particulars.hull else None
        self.flotation = self._with_settings(self._flotation())
        self.trim_m = self.flotation.trim_m or 0.0

    def state(self) -> State:
        deck_edge = self._deck_edge()
        curve = self._curve(deck_edge)
        flotation, doubt_m = self.flotation, 0.0
        if flotation.km_m is None and curve is not None:
            self.log.default("KM", "from the slope of the GZ curve at upright", "no KM is given")
            flotation = replace(flotation, km_m=curve.gm_m + self.sums.kg_fluid_m)
            doubt_m = self._gm_doubt_m(curve)
        by_hull = self.launched if self.method == Method.HULL else None
        return State(
            displacement_t=self.sums.displacement_t,
            density_t_m3=self.density,
            kg_m=self.sums.kg_m,
            free_surface_correction_m=self.sums.free_surface_correction_m,
            tcg_m=self.sums.tcg_m,
            flotation=flotation,
            method=self.method if curve else None,
            curve=curve,
            flooding=self._flooding(curve),
            deck_edge=deck_edge,
            why_no_curve=_NO_CURVE,
            gm_doubt_m=doubt_m,
            beyond_tables=self.beyond_tables,
            afloat=by_hull.afloat if by_hull and not self.by_table else None,
            sweep=by_hull.sweep if by_hull else None,
        )

    def _gm_doubt_m(self, curve: GzCurve) -> float:
        """Up to the table's first angle the ship gains ½·BM·tan²φ over GM, and BM is less than KM."""
        first_deg = float((self.particulars.kn if self.method == Method.KN_TABLE else self.particulars.gz).heels_deg[0])
        secant_m = (curve(first_deg) - curve(-first_deg)) / (2 * sin(first_deg * RAD))
        least_m = secant_m - (secant_m + self.sums.kg_fluid_m) / 2 * tan(first_deg * RAD) ** 2
        return max(0.0, curve.gm_m - least_m)

    def _launch(self, hull: Hull) -> Launched | None:
        if hull.has_deck:
            return launch(hull, hull.solid, self.loaded, self.density)
        with suppress(LostError):
            launched = launch(hull, hull.solid, self.loaded, self.density)
            ends = immersions(launched.sweep, hull.top_edge)
            if min(end.deg for end in ends.values()) > 0.01:
                return replace(launched, sweep=launched.sweep.within(-ends["port"].deg, ends["starboard"].deg))
        if self.method == Method.HULL:
            raise MissingDataError(
                "the ship floats above the highest waterline of the offsets. Add Deck height to them"
            )
        return None

    def _flotation(self) -> Flotation:
        by_hull = self.launched.flotation if self.launched else Flotation()
        if self.sums.lcg_m is None:
            by_hull = replace(by_hull, draft_aft_m=None, draft_fwd_m=None, trim_m=None)
            if self.launched or self.by_table:
                self.log.note("No LCG is given, so trim is not calculated: the ship is taken on even keel.")
            else:
                self.log.note("No LCG is given, so trim is not calculated.")
        elif not self.launched and not self.by_table:
            self.log.not_checked("Trim", "the LCGs need a hull or a Hydrostatics table")
        if not self.by_table:
            return by_hull
        table, trim_m = self.particulars.hydrostatics, by_hull.trim_m
        if self.sums.lcg_m is not None:
            try:
                trim_m = table.trim_m(self.table_t, self.sums.lcg_m, self.sums.kg_m)
            except OutsideTableError:
                raise
            except MissingDataError as error:
                if trim_m is None:
                    self._without_trim(str(error))
        by_table = table.flotation(self.table_t, trim_m, self.density / self.particulars.table_density_t_m3)
        self._check_trim(table, trim_m or 0.0, by_table.lcb_m or self.sums.lcg_m)
        if trim_m and by_table.lcf_m is None:
            self.log.default("LCF", "at midship", "the Hydrostatics table has no LCF column")
        given = {name: value for name, value in asdict(by_table).items() if value is not None}
        return replace(by_hull, **given, bm_m=None)

    def _without_trim(self, why: str) -> None:
        """The ship is taken on even keel, unless G is so far from B that the tables cannot be near."""
        self.log.not_checked("Trim", f"{why}, so the ship is taken on even keel")
        row, lcg_m = self.particulars.hydrostatics.row_at(self.table_t, 0.0), self.sums.lcg_m
        length_m = length_for_trim_m(self.particulars.vessel.lpp_m, row.lcb_m)
        if row.lcb_m is None or lcg_m is None or not length_m:
            return
        trim_m = rough_trim_m(row.lcb_m - lcg_m, row.draft_m or length_m / 15, length_m)
        if out_of_reach("Hydrostatics", trim_m, REACH * length_m, trim_m, self.settings, self.log):
            self.beyond_tables["Hydrostatics"] = (
                f"the trim may be {trim_text(trim_m)}, and {why}: add it, or type {abs(trim_m):.2f} m as Accepted trim"
            )

    def _with_settings(self, flotation: Flotation) -> Flotation:
        settings = self.settings
        km_m, kb_m, bm_m = settings.km_m, settings.kb_m, settings.bm_m
        if km_m is None and kb_m is not None and bm_m is not None:
            km_m = kb_m + bm_m
        if km_m is not None and flotation.km_m is not None and abs(km_m - flotation.km_m) > 0.01:
            used = "The hull's" if self.method == Method.HULL else "The typed one"
            text = f"KM is typed as {km_m:.3f} m, and found as {flotation.km_m:.3f} m. {used} is used."
            self.log.warn(text, settings.cell("km_m"))
            if self.method != Method.HULL:
                self.log.not_used(f"KM of the {'Hydrostatics table' if self.by_table else 'hull'}", "one is typed")
        if self.method == Method.HULL:
            typed = [name for name, value in (("KM", settings.km_m), ("KB", kb_m), ("BM", bm_m)) if value is not None]
            if typed:
                self.log.not_used(f"Typed {', '.join(typed)}", "GZ is from the hull")
            km_m = kb_m = bm_m = None
        km_m = km_m or flotation.km_m
        if km_m is not None and bm_m is not None:
            kb_m = km_m - bm_m
        kb_m = flotation.kb_m if kb_m is None else kb_m
        return replace(
            flotation,
            km_m=km_m,
            kb_m=kb_m,
            bm_m=None if km_m is None or kb_m is None else km_m - kb_m,
            draft_mid_m=settings.draft_m if flotation.draft_mid_m is None else flotation.draft_mid_m,
        )

    def _check_trim(self, table: Table, trim_m: float, lcb_m: float | None) -> None:
        nearest_m = table.nearest_trim_m(trim_m)
        if abs(trim_m - nearest_m) < 0.005:
            return
        beyond_m, length_m = trim_m - nearest_m, length_for_trim_m(self.particulars.vessel.lpp_m, lcb_m)
        if why := out_of_reach(table.name, beyond_m, REACH * length_m, trim_m, self.settings, self.log):
            self.beyond_tables[table.name] = why
        text = f"The trim, {trim_text(trim_m)}, is beyond the {table.name} table. "
        text += f"The one for {trim_text(nearest_m)} is used."
        is_small = abs(beyond_m) <= SMALL_TRIM * (self.particulars.vessel.lpp_m or 0.0)
        (self.log.note if is_small and len(table.layers) == 1 else self.log.warn)(text)
        if not is_small:
            self.log.caveat("The trim is beyond the ship's tables.")

    def _draft_at(self, table_t: float, trim_m: float) -> float:
        typed_m = None if self.particulars.hull or self.by_table else self.settings.draft_m
        return typed_m or self.particulars.draft_m(table_t, trim_m)

    def _curve(self, deck_edge: dict[Side, Angle]) -> GzCurve | None:
        correction_m = self.loaded.constant_correction_m
        if self.method == Method.HULL and self.launched and self.particulars.hull:
            curve = self.launched.sweep.curve.shifted(rise_m=correction_m)
            why = f"the offsets' highest waterline goes under at {min(curve.end_deg, -curve.heels_deg[0]):.1f}°"
            return curve if self.particulars.hull.has_deck else replace(curve, why_it_ends=why)
        kn = self._wall_sided(deck_edge) if self.method == Method.WALL_SIDED else self._from_table()
        return kn and self._less_liquid_shift(kn.shifted(self.sums.kg_m + correction_m, self.sums.tcg_m))

    def _from_table(self) -> GzCurve:
        table = self.particulars.kn if self.method == Method.KN_TABLE else self.particulars.gz
        self._check_trim(table, self.trim_m, self.flotation.lcb_m or self.sums.lcg_m)
        km_m = self.flotation.km_m
        curve = table.kn_curve(self.table_t, self.trim_m, self._draft_at, km_m)
        # A coarse table's slope says little, so only a gross difference counts against it.
        if km_m is not None and not agrees(km_m, curve.gm_m):
            is_gross = abs(km_m - curve.gm_m) > (0.03 if table.heels_deg[0] <= COARSE_DEG else 0.1) * km_m
            (self.log.warn if is_gross else self.log.note)(
                f"KM is {km_m:.3f} m, but the {table.name} table starts as if it were {curve.gm_m:.3f} m. "
                "GM follows KM and the curve follows the table. Check both, and the table's assumed KG.",
                table.rows[0].source,
            )
        return curve

    def _wall_sided(self, deck_edge: dict[Side, Angle]) -> GzCurve | None:
        km_m, bm_m, draft_m = self.flotation.km_m, self.flotation.bm_m, self.flotation.draft_mid_m
        if km_m is None or bm_m is None:
            return None
        end_deg, place = min(angle.shown_deg or inf for angle in deck_edge.values()), "the deck edge"
        if end_deg == inf:
            end_deg, place = _WALL_SIDED_DEFAULT_DEG, "its limit with no Deck edge angle"
            self.log.warn(
                f"With no Deck edge angle the wall-sided formula is taken to {end_deg:g}° only. Type one on Vessel."
            )
        ends = [(end_deg, place), (_WALL_SIDED_MOST_DEG, "its limit")]
        if draft_m and (breadth_m := self.particulars.vessel.breadth_m):
            ends.append((degrees(atan(2 * draft_m / breadth_m)), "the bilge's emergence"))
        end_deg, place = min(ends)
        return wall_sided_curve(km_m, bm_m, end_deg, f"the wall-sided formula ends at {place}, {end_deg:.3g}°")

    def _less_liquid_shift(self, curve: GzCurve) -> GzCurve:
        if not self.loaded.liquids:
            return curve
        axes = frames(curve.heels_deg * RAD, atan(self.trim_m / (self.particulars.vessel.lpp_m or inf)))
        shift, inertia = liquid_shift(self.loaded.liquids, axes, self.sums.displacement_t)
        _, across, up = np.einsum("pak,pk->ap", axes, shift)
        slopes = curve.slopes_m_per_deg - (inertia[:, 0] + up) * RAD
        return replace(curve, levers_m=curve.levers_m - across, slopes_m_per_deg=slopes)

    def _given_angle(self, name: str) -> Angle | None:
        """The setting, or else the Angles table."""
        if (typed_deg := getattr(self.settings, name)) is not None:
            if self.particulars.columns[name]:
                self.log.not_used(f"Angles table's {SETTING_LABELS[name].lower()}", "one is typed")
            return Angle(typed_deg)
        if not (table := self.particulars.columns[name]):
            return None
        self._check_trim(table, self.trim_m, self.flotation.lcb_m or self.sums.lcg_m)
        try:
            return Angle(float(table.at(self.table_t, self.trim_m, self._draft_at)[0]))
        except MissingDataError as error:
            return Angle(unknown=str(error))

    def _deck_edge(self) -> dict[Side, Angle]:
        given, hull = self._given_angle("deck_edge_deg"), self.particulars.hull
        if self.launched and hull and hull.has_deck and len(hull.top_edge):
            found = immersions(self.launched.sweep, hull.top_edge)
            if given is None or given.unknown:
                return found
            if min(angle.deg for angle in found.values()) < given.deg - _NOTABLY_SOONER_DEG:
                self.log.not_used("The hull's deck edge angle", "a greater one is given")
        return dict.fromkeys(WAYS, given or Angle(unknown="no Deck edge angle is given"))

    def _flooding(self, curve: GzCurve | None) -> dict[Side, Angle]:
        """An opening that goes under before the given angle still floods."""
        given = self._given_angle("flooding_deg")
        names, points = self.particulars.openings(weathertight_too=False)
        if not names:
            if given is None and curve is not None:
                self.log.caveat("No unprotected opening or flooding angle is given, so the GZ curve is not cut.")
            return dict.fromkeys(WAYS, given or Angle())
        hull = self.particulars.hull
        if not self.launched or not hull or not (hull.has_deck or self.method == Method.HULL):
            unknown = "the Openings need a whole hull to give a flooding angle: add a Flooding angle or an Angles table"
            if given is not None:
                self.log.not_used("Openings", "they need a whole hull, so the given flooding angle stands alone")
            return dict.fromkeys(WAYS, given or Angle(unknown=unknown))
        found = immersions(self.launched.sweep, points, names)
        for side, way in WAYS.items():
            if given is None and (points[:, 1] * way < -1e-6).any() and not (points[:, 1] * way > 1e-6).any():
                self.log.caveat(f"No unprotected opening is given on the {side} side.")
        if given is None or given.unknown:
            return found
        first = min(found.values(), key=lambda angle: angle.deg)
        if first.deg < given.deg - _NOTABLY_SOONER_DEG:
            self.log.warn(
                f'"{first.name}" floods at {first.deg:.1f}°, before the given {given.deg:.1f}°. The lesser is used.'
            )
        return {side: min(given, angle, key=lambda each: each.deg) for side, angle in found.items()}
