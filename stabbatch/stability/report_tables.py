"""The tables of a stability booklet: hydrostatics, Bonjean areas, cross curves and capacities."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

import numpy as np

from stabbatch.model.arrangement import SoundingRow
from stabbatch.model.messages import InputError, MissingDataError
from stabbatch.model.results import Bonjean, Capacity, CrossCurve, DesignOffsets, HullDrawing, Hydrostatics
from stabbatch.model.ship import Vessel
from stabbatch.model.tables import HydrostaticRow
from stabbatch.stability.afloat.curve import LAST_HEEL_DEG
from stabbatch.stability.afloat.curve_figures import table_heels_deg
from stabbatch.stability.hull.drawing import compartment_outlines
from stabbatch.stability.hull.hydrostatics import Hull
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.spacing import round_steps
from stabbatch.stability.tanks.compartments import Tank

# Fewer rows than this make no curve, so round ones are added to those asked for.
_ROWS_FOR_A_CURVE = 4
_STATIONS, _WATERLINES = 21, 11
_TRIM_STEP = 0.006  # of Lpp, before it is rounded


def hydrostatics(particulars: Particulars, log: CalculationLog) -> tuple[Hydrostatics, ...]:
    """From the hull, or else the ship's own table; in the water on Vessel."""
    vessel, hull, table = particulars.vessel, particulars.hull, particulars.hydrostatics
    if not hull and not table:
        return ()
    drafts_m = list(vessel.report_drafts_m)
    if hull and len(drafts_m) < _ROWS_FOR_A_CURVE:
        drafts_m += round_steps(0.04 * hull.depth_m, 0.999 * hull.depth_m, 20)
        drafts_m += [draft_m for draft_m in [vessel.summer_draft_m] if draft_m and draft_m < hull.depth_m]
    rows = []
    for trim_m in vessel.report_trims_m or (0.0 if hull else table.level.trim_m,):
        if not hull and len(drafts_m) < _ROWS_FOR_A_CURVE:
            rows += _table_rows(particulars, table.level.keys.tolist(), trim_m)
        for draft_m in drafts_m:
            try:
                if hull:
                    rows.append(hull.hydrostatics(draft_m, trim_m, particulars.density_t_m3))
                else:
                    rows.append(_from_row(particulars, table.row_at(table.displacement_t(draft_m, trim_m), trim_m)))
            except (InputError, MissingDataError) as error:
                if draft_m in vessel.report_drafts_m:
                    log.warn(f"The report draft of {draft_m:g} m is left out: {error}", vessel.cell("report_drafts_m"))
    unique = {(abs(row.trim_m), row.trim_m, round(row.displacement_t, 6)): row for row in rows}
    return tuple(unique[key] for key in sorted(unique))


def hydrostatics_by_trim(particulars: Particulars, printed: Sequence[Hydrostatics]) -> tuple[Hydrostatics, ...]:
    """With no hull: the ship's own table at each of its trims that is not among those printed."""
    trims_m = {row.trim_m for row in printed}
    layers = (
        [] if particulars.hull else [each for each in particulars.hydrostatics.layers if each.trim_m not in trims_m]
    )
    return tuple(row for layer in layers for row in _table_rows(particulars, layer.keys.tolist(), layer.trim_m))


def _table_rows(particulars: Particulars, keys_t: Sequence[float], trim_m: float) -> list[Hydrostatics]:
    rows = []
    for table_t in keys_t:
        with suppress(MissingDataError):
            rows.append(_from_row(particulars, particulars.hydrostatics.row_at(table_t, trim_m)))
    return rows


def _from_row(particulars: Particulars, row: HydrostaticRow) -> Hydrostatics:
    vessel, table_density = particulars.vessel, particulars.table_density_t_m3
    scale, volume_m3 = particulars.density_t_m3 / table_density, (row.displacement_t or 0.0) / table_density
    box_m3 = (vessel.lpp_m or 0.0) * (vessel.breadth_m or 0.0) * (row.draft_m or 0.0)
    return Hydrostatics(
        draft_m=row.draft_m,
        trim_m=row.trim_m,
        displacement_t=(row.displacement_t or 0.0) * scale,
        volume_m3=volume_m3,
        waterplane_area_m2=row.tpc_t_per_cm and 100 * row.tpc_t_per_cm / table_density,
        lcb_m=row.lcb_m,
        lcf_m=row.lcf_m,
        kb_m=row.kb_m,
        bm_m=None if row.km_m is None or row.kb_m is None else row.km_m - row.kb_m,
        km_m=row.km_m,
        kml_m=row.kml_m,
        tpc_t_per_cm=row.tpc_t_per_cm and row.tpc_t_per_cm * scale,
        mct_tm_per_cm=row.mct_tm_per_cm and row.mct_tm_per_cm * scale,
        cb=volume_m3 / box_m3 if box_m3 else None,
        draft_extreme_m=row.draft_m and vessel.build.extreme_draft_m(row.draft_m) if vessel.build.keel_m else None,
    )


def report_displacements_t(particulars: Particulars, landmarks_t: Sequence[float]) -> list[float]:
    """Those asked for, or round ones over the landmarks (lightship, conditions, summer) as far as the data goes."""
    asked = list(particulars.vessel.report_displacements_t)
    if len(asked) >= _ROWS_FOR_A_CURVE:
        return sorted(set(asked))
    if (reach := _reach_t(particulars)) is None:
        return sorted(set(asked))
    least_t, most_t = reach
    if least_t == most_t:
        return sorted({*asked, least_t})
    low_t, high_t = least_t, most_t
    if inside := [landmark_t for landmark_t in landmarks_t if least_t <= landmark_t <= most_t]:
        low_t, high_t = max(least_t, min(0.9 * min(inside), 0.6 * max(inside))), min(most_t, 1.1 * max(inside))
    elif particulars.hull:
        low_t, high_t = max(least_t, 0.15 * most_t), 0.9 * most_t
    steps = round_steps(low_t, high_t, 13)
    ends = [end_t for end_t in (min(inside), max(inside)) if not steps[0] <= end_t <= steps[-1]] if inside else []
    return sorted({*asked, *steps, *ends})


def _reach_t(particulars: Particulars) -> tuple[float, float] | None:
    """The displacements, in the water on Vessel, that both the levers and the hydrostatics cover."""
    low_t, high_t, hull = 0.0, inf, particulars.hull
    levers = particulars.kn or particulars.gz
    if hull:
        high_t = float(hull.solid.cut(*hull.waterplanes(np.array([0.98 * hull.depth_m]), np.zeros(1))).volume[0])
        low_t, high_t = 0.02 * high_t * particulars.table_density_t_m3, high_t * particulars.table_density_t_m3
    elif not levers:
        return None
    if particulars.hydrostatics:
        keys = particulars.hydrostatics.level.keys
        low_t, high_t = max(low_t, keys[0]), min(high_t, keys[-1])
    if levers and not levers.level.by_draft:
        low_t, high_t = max(low_t, levers.level.keys[0]), min(high_t, levers.level.keys[-1])
    elif levers:
        with suppress(MissingDataError):
            low_t = max(low_t, particulars.displacement_t(levers.level.keys[0], levers.level.trim_m))
        with suppress(MissingDataError):
            high_t = min(high_t, particulars.displacement_t(levers.level.keys[-1], levers.level.trim_m))
    scale = particulars.density_t_m3 / particulars.table_density_t_m3
    return (float(low_t * scale), float(high_t * scale)) if low_t <= high_t < inf else None


def cross_curves(
    particulars: Particulars, displacements_t: Sequence[float], log: CalculationLog
) -> tuple[CrossCurve, ...]:
    vessel, table = particulars.vessel, particulars.kn or particulars.gz
    curves = _cross_curves(particulars, displacements_t, table.level.trim_m if table and not particulars.hull else 0.0)
    for displacement_t in set(vessel.report_displacements_t) - {curve.displacement_t for curve in curves}:
        text = f"The report displacement of {displacement_t:g} t is left out: neither a hull nor a table covers it."
        log.warn(text, vessel.cell("report_displacements_t"))
    return tuple(curves)


def cross_curves_by_trim(particulars: Particulars, displacements_t: Sequence[float]) -> tuple[CrossCurve, ...]:
    """At the other trims: a hull's Report trims, or every trim of the ship's own table."""
    table = particulars.kn or particulars.gz
    if particulars.hull:
        trims_m = sorted(set(particulars.vessel.report_trims_m) - {0.0})
    else:
        trims_m = [layer.trim_m for layer in table.layers if layer is not table.level]
    return tuple(curve for trim_m in trims_m for curve in _cross_curves(particulars, displacements_t, trim_m))


def _cross_curves(particulars: Particulars, displacements_t: Sequence[float], trim_m: float) -> list[CrossCurve]:
    if hull := particulars.hull:
        angles_deg = particulars.vessel.report_angles_deg
        return _hull_cross_curves(hull, displacements_t, particulars.density_t_m3, angles_deg, trim_m)
    return [curve for each_t in displacements_t if (curve := _table_cross_curve(particulars, each_t, trim_m))]


def _hull_cross_curves(
    hull: Hull, displacements_t: Sequence[float], density: float, angles_deg: tuple[float, ...], trim_m: float
) -> list[CrossCurve]:
    afloat_t = [each_t for each_t in displacements_t if 0 < each_t < hull.solid.volume * density]
    if not afloat_t:
        return []
    # The Grain Code asks for 12°.
    volumes, heels = np.array(afloat_t) / density, np.array(table_heels_deg(LAST_HEEL_DEG, (12.0, *angles_deg)))
    drafts_m, upright = hull.settle(volumes, trim_m)
    # G is on the baseline, plumb below B.
    levers = hull.kn_m(volumes, heels, upright.centroid[:, 0] - upright.centroid[:, 2] * trim_m / hull.lpp_m)
    known = [np.column_stack([heels, row])[np.cumprod(np.isfinite(row)) > 0] for row in levers]
    return [
        CrossCurve(displacement_t, tuple((heel, round(kn, 12) + 0.0) for heel, kn in points.tolist()), draft_m, trim_m)
        for displacement_t, points, draft_m in zip(afloat_t, known, drafts_m.tolist(), strict=True)
        if len(points)
    ]


def _table_cross_curve(particulars: Particulars, displacement_t: float, trim_m: float) -> CrossCurve | None:
    if not (table := particulars.kn or particulars.gz):
        return None
    table_t = particulars.in_table_water(displacement_t, particulars.density_t_m3)
    draft_m = km_m = None
    with suppress(MissingDataError):
        if particulars.hydrostatics:
            row = particulars.hydrostatics.row_at(table_t, trim_m)
            draft_m, km_m = row.draft_m, row.km_m
    try:
        curve = table.kn_curve(table_t, trim_m, particulars.draft_m, km_m)
    except MissingDataError:
        return None
    heels_deg = table_heels_deg(curve.end_deg, particulars.vessel.report_angles_deg)
    return CrossCurve(displacement_t, tuple((heel, curve(heel)) for heel in heels_deg), draft_m, trim_m)


def bonjean(hull: Hull) -> Bonjean:
    stations_m = hull.midship_m + np.linspace(-0.5, 0.5, _STATIONS) * hull.lpp_m
    drafts_m = round_steps(0.04 * hull.depth_m, hull.depth_m, 10)
    areas = tuple(tuple(hull.slicer.areas_below(x_m, np.array(drafts_m)).tolist()) for x_m in stations_m)
    return Bonjean(tuple(stations_m.tolist()), tuple(drafts_m), areas)


def design_offsets(hull: Hull, draft_m: float, density_t_m3: float) -> DesignOffsets | None:
    """From end to end of the underwater body, so that Simpson's rule sees all of it. One bare hull only."""
    if hull.build.hull_spacing_m:
        return None
    hull = hull.bare
    try:
        ours = hull.hydrostatics(draft_m, 0.0, density_t_m3)
    except InputError:
        return None
    wet = np.concatenate(
        [hull.solid.vertices[hull.solid.vertices[:, 2] < draft_m, 0], hull.slicer.segments(2, draft_m)[..., 0].ravel()]
    )
    stations_m = np.linspace(wet.min(), wet.max(), _STATIONS)
    waterlines_m = np.linspace(min(0.0, hull.solid.low[2]), draft_m, _WATERLINES)
    breadths = tuple(tuple(np.abs(hull.slicer.breadths(x_m, waterlines_m) / 2).tolist()) for x_m in stations_m)
    return DesignOffsets(tuple(stations_m.tolist()), tuple(waterlines_m.tolist()), breadths, ours)


def capacity_plan(particulars: Particulars, drawing: HullDrawing | None) -> tuple[Capacity, ...]:
    plan = []
    for tank in particulars.tanks.values():
        with suppress(MissingDataError):
            plan.append(_with_trims(_capacity(tank, drawing), tank, particulars.vessel))
    return tuple(plan)


def _with_trims(capacity: Capacity, tank: Tank, vessel: Vessel) -> Capacity:
    """The volume at each row of its sounding table, for the trims of its own tables or of the report."""
    if not tank.knows_trim:
        return capacity
    step_m = float(f"{_TRIM_STEP * (vessel.lpp_m or 0.0):.1g}")
    trims_m = [trim_m for trim_m, _ in tank.given.soundings_by_trim]
    trims_m = trims_m or sorted({0.0, *(vessel.report_trims_m or (step_m * steps for steps in (-2, -1, 1, 2, 4)))})

    def volume_m3(row: SoundingRow, trim_m: float) -> float | None:
        depth_m = (row.ullage_m or 0.0) if row.sounding_m is None else row.sounding_m
        with suppress(MissingDataError):
            return tank.at_trim(trim_m, vessel.lpp_m).volume_at(depth_m, is_ullage=row.sounding_m is None)
        return None

    pipe_x_m = None if tank.given.soundings_by_trim else tank.given.pipe_x_m
    volumes = tuple(tuple(volume_m3(row, trim_m) for trim_m in trims_m) for row in capacity.soundings)
    return replace(capacity, trims_m=tuple(trims_m), volumes_by_trim_m3=volumes, pipe_x_m=pipe_x_m)


def _capacity(tank: Tank, drawing: HullDrawing | None) -> Capacity:
    given = tank.given
    full = tank.contents(given.soundings[-1].volume_m3 if given.soundings else tank.capacity_m3)
    density = given.density_t_m3 or (given.stowage_factor_m3_t and 1 / given.stowage_factor_m3_t)
    profile, plan = compartment_outlines(tank, drawing) if drawing else ((), ())
    x_aft_m, x_fwd_m = tank.ends_m or (None, None)
    return Capacity(
        name=tank.name,
        basis=tank.basis,
        volume_m3=tank.capacity_m3,
        space=given.space,
        vcg_m=full.vcg_m,
        lcg_m=full.lcg_m,
        tcg_m=full.tcg_m,
        max_inertia_m4=tank.max_inertia_m4,
        density_t_m3=density,
        weight_t=density and density * tank.capacity_m3,
        soundings=given.soundings or tuple(tank.shape.table() if tank.shape else ()),
        profile=profile,
        plan=plan,
        x_aft_m=x_aft_m,
        x_fwd_m=x_fwd_m,
    )
