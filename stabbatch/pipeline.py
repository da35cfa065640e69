"""One workbook in, one Results out."""

from dataclasses import replace
from hashlib import file_digest
from pathlib import Path

from stabbatch.model.features.subdivision import Subdivision
from stabbatch.model.grouping import grouped, grouped_defaults
from stabbatch.model.hull_form import HullFile, Offsets
from stabbatch.model.messages import InputError, Message
from stabbatch.model.results import Results
from stabbatch.model.ship import Reading, Ship
from stabbatch.reader import read_workbook
from stabbatch.rules.catalogue import check_limit_changes
from stabbatch.rules.conditions import FAULTS, Conditions, stopped, unexpected, withhold_for_input
from stabbatch.rules.damage.initial_condition import prescribed_conditions
from stabbatch.rules.limits.curves import Limiting, summer_displacement_t
from stabbatch.rules.subdivision.gm_line import corner_displacements_t
from stabbatch.rules.subdivision.index import subdivision_index
from stabbatch.stability import report_tables
from stabbatch.stability.hand_check import hand_check
from stabbatch.stability.hull.as_built import as_built
from stabbatch.stability.hull.drawing import hull_drawing
from stabbatch.stability.inclining import reduce_inclining
from stabbatch.stability.independent_check import compare_tables
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import plain_weight


def analyse(path: str | Path) -> Results:
    """Read and work one workbook. Bad input is not raised: it is in `messages`, and `status` is "error"."""
    return calculate(read_workbook(Path(path)))


def calculate(reading: Reading, *, for_messages: bool = False) -> Results:
    """`for_messages` leaves out the limiting curves, and the floodings of the index and of the Damage extents."""
    log = CalculationLog(messages=dict.fromkeys(reading.messages), defaults=dict.fromkeys(reading.defaults))
    results, ship = Results(reading), reading.ship
    if ship is not None and not log.errors:
        try:
            results = _worked(results, ship, log, for_messages)
        except InputError as error:
            log.error(error)
        except FAULTS as fault:
            log.error(unexpected("ship", fault))
    if ship is not None and not results.conditions:
        results = replace(results, conditions=tuple(stopped(ship, each, log.errors) for each in ship.conditions))
    defaults = grouped_defaults(log.defaults, {table.sheet for table in reading.understood})
    return replace(results, messages=grouped(log.messages), defaults=defaults, ship_coverage=tuple(log.coverage))


def _worked(results: Results, ship: Ship, log: CalculationLog, for_messages: bool) -> Results:
    if ship.is_empty:
        raise InputError("There is nothing to calculate. Fill in Loads, and give a hull or the ship's tables.")
    check_limit_changes(ship)
    particulars = replace(Particulars.of(ship, log), is_for_messages=for_messages)
    inclining = reduce_inclining(particulars, ship.inclining, log) if ship.inclining else None
    found = inclining.lightship if inclining else None
    lightship = plain_weight(ship.vessel.lightship) if ship.vessel.lightship else found
    inclined = None if inclining and inclining.is_survey else found  # a survey measures no KG
    ship = replace(ship, conditions=(*ship.conditions, *prescribed_conditions(particulars, lightship, log)))
    particulars, messages = replace(particulars, ship=ship), results.reading.messages
    particulars = replace(particulars, subdivision=_index(particulars, messages, log))
    table_deviations = compare_tables(particulars, log)
    conditions, deviations = Conditions(particulars, lightship, inclined, messages).worked(log)
    results = replace(
        results,
        reading=replace(results.reading, ship=ship),
        inclining=inclining,
        lightship=lightship,
        conditions=tuple(conditions),
        deviations=(*table_deviations, *deviations),
        subdivision=particulars.subdivision,
    )
    return _with_tables(_with_hull(results, particulars), particulars, log)


def _index(particulars: Particulars, messages: tuple[Message, ...], log: CalculationLog) -> Subdivision | None:
    """It keeps its open points and caveats to itself: a condition learns of them from the limit line."""
    own_log = replace(log, caveats={}, open_points=dict(log.open_points))
    withhold_for_input([each for each in messages if each.condition is None], own_log)
    return subdivision_index(particulars, own_log)


def _with_tables(results: Results, particulars: Particulars, log: CalculationLog) -> Results:
    summer_t, lightship = summer_displacement_t(particulars), results.lightship
    landmarks_t = [each.loading.displacement_t for each in results.conditions if each.loading]
    landmarks_t += filter(None, [summer_t, lightship.weight_t if lightship else None])
    displacements_t = report_tables.report_displacements_t(particulars, landmarks_t)
    corners_t = corner_displacements_t(results.subdivision, particulars.density_t_m3)
    limiting = Limiting(particulars, lightship, [*displacements_t, *corners_t])
    results = replace(
        results,
        water_density_t_m3=particulars.density_t_m3,
        hydrostatics=report_tables.hydrostatics(particulars, log),
        cross_curves=report_tables.cross_curves(particulars, displacements_t, log),
        compartments=report_tables.capacity_plan(particulars, results.drawing),
        limits=limiting.curve(summer_t, results.conditions),
        grain_table=limiting.grain_table(results.conditions),
        cross_curves_by_trim=report_tables.cross_curves_by_trim(particulars, displacements_t),
    )
    results = replace(
        results, hydrostatics_by_trim=report_tables.hydrostatics_by_trim(particulars, results.hydrostatics)
    )
    return replace(results, hand_check=hand_check(results, particulars))


def _with_hull(results: Results, particulars: Particulars) -> Results:
    hull, form, vessel = particulars.hull, particulars.ship.hull, particulars.vessel
    if hull is None:
        return results
    results = replace(results, tables_from_hull=True, bonjean=report_tables.bonjean(hull), drawing=hull_drawing(hull))
    results = replace(results, as_built=as_built(particulars))
    if isinstance(form, HullFile):
        with form.path.open("rb") as file:
            return replace(results, hull_sha256=file_digest(file, "sha256").hexdigest())
    if not isinstance(form, Offsets):
        return results
    drafts_m = [each.flotation.draft_mid_m or 0.0 for each in results.conditions]
    design_m = vessel.summer_draft_m or max(vessel.report_drafts_m or drafts_m, default=0.0) or 0.7 * hull.depth_m
    return replace(
        results, design_offsets=report_tables.design_offsets(hull, round(design_m, 5), particulars.density_t_m3)
    )
