"""One workbook in, one Results out."""

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from hashlib import file_digest
from pathlib import Path

from stabbatch.model.condition_results import ConditionResult, Weight
from stabbatch.model.grouping import grouped, grouped_defaults
from stabbatch.model.hull_form import HullFile, Offsets
from stabbatch.model.loading import Condition
from stabbatch.model.messages import NOWHERE, InputError, Message, Source
from stabbatch.model.results import Deviation, Results
from stabbatch.model.ship import Reading, Ship
from stabbatch.reader import read_workbook
from stabbatch.rules.assessment import assess, with_shared_figures_marked
from stabbatch.rules.catalogue import check_limit_changes, warn_of_idle_changes
from stabbatch.rules.damage.initial_condition import prescribed_conditions
from stabbatch.rules.limits.curves import Limiting, summer_displacement_t
from stabbatch.rules.remedy.search import with_remedy
from stabbatch.rules.second_look import with_second_look
from stabbatch.rules.subdivision.gm_line import corner_displacements_t
from stabbatch.rules.subdivision.index import subdivision_index
from stabbatch.stability import report_tables
from stabbatch.stability.afloat.as_loaded import for_condition, with_extreme_drafts
from stabbatch.stability.hand_check import hand_check
from stabbatch.stability.hull.as_built import as_built
from stabbatch.stability.hull.drawing import hull_drawing
from stabbatch.stability.inclining import reduce_inclining
from stabbatch.stability.independent_check import compare_condition, compare_tables
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars
from stabbatch.stability.tanks.contents import plain_weight

_FAULTS = (ArithmeticError, ValueError, LookupError, RuntimeError)
_logger = logging.getLogger(__name__)
_logger.addHandler(logging.NullHandler())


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
        except _FAULTS as fault:
            log.error(_unexpected("ship", fault))
    if ship is not None and not results.conditions:
        results = replace(results, conditions=tuple(_stopped(ship, each, log.errors) for each in ship.conditions))
    defaults = grouped_defaults(log.defaults, {table.sheet for table in reading.understood})
    return replace(results, messages=grouped(log.messages), defaults=defaults, ship_coverage=tuple(log.coverage))


def _worked(results: Results, ship: Ship, log: CalculationLog, for_messages: bool) -> Results:
    if ship.is_empty:
        raise InputError("There is nothing to calculate. Fill in Loads, and give a hull or the ship's tables.")
    check_limit_changes(ship)
    particulars = replace(Particulars.of(ship, log), is_for_messages=for_messages)
    inclining = reduce_inclining(particulars, ship.inclining, log) if ship.inclining else None
    inclined = inclining.lightship if inclining else None
    lightship = plain_weight(ship.vessel.lightship) if ship.vessel.lightship else inclined
    if inclining and inclining.is_survey:
        inclined = None  # it measures no KG to hold the conditions against
    if prescribed := prescribed_conditions(particulars, lightship, log):
        ship = replace(ship, conditions=(*ship.conditions, *prescribed))
        particulars = replace(particulars, ship=ship)
        results = replace(results, reading=replace(results.reading, ship=ship))
    # The index keeps its open points and caveats to itself: a condition learns of them from the limit line.
    index_log = replace(log, caveats={}, open_points=dict(log.open_points))
    _withhold_for_input([each for each in results.reading.messages if each.condition is None], index_log)
    particulars = replace(particulars, subdivision=subdivision_index(particulars, index_log))
    deviations = compare_tables(particulars, log)
    work = partial(
        _condition, results.reading, particulars, lightship=lightship, inclined=inclined, deviations=deviations
    )
    conditions = [work(each, log=log.for_condition(each.name)) for each in ship.conditions]
    conditions = [_with_remedy(particulars, conditions, place, work, log) for place in range(len(conditions))]
    conditions = with_second_look(particulars, conditions, log)
    warn_of_idle_changes(ship, conditions, log)
    results = replace(
        results,
        inclining=inclining,
        lightship=lightship,
        conditions=tuple(with_shared_figures_marked(ship, conditions, log)),
        deviations=tuple(deviations),
        subdivision=particulars.subdivision,
    )
    return _with_tables(_with_hull(results, particulars), particulars, log)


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


def _with_remedy(
    particulars: Particulars,
    results: list[ConditionResult],
    place: int,
    work: Callable[..., ConditionResult],
    log: CalculationLog,
) -> ConditionResult:
    condition, result = particulars.ship.conditions[place], results[place]

    def attempt(mended: Condition) -> ConditionResult:
        unread = replace(log.for_condition(condition.name), messages={}, defaults={})
        every = [replace(each, loading=None) for each in results]  # the others lend only their drafts
        every[place] = work(mended, log=unread)
        return with_second_look(particulars, every, unread)[place]

    try:
        return with_remedy(particulars, condition, result, attempt)
    except _FAULTS as fault:  # advice is not worth the verdict
        _logger.error("No remedy could be sought", exc_info=fault)
        text = f"The search for ballast stopped ({fault}). Please report it."
        log.for_condition(condition.name).warn(text, condition.source)
        return result


def _condition(
    reading: Reading,
    particulars: Particulars,
    condition: Condition,
    lightship: Weight | None,
    inclined: Weight | None,
    deviations: list[Deviation],
    log: CalculationLog,
) -> ConditionResult:
    if log.errors:
        return _stopped(particulars.ship, condition, log.errors)
    messages = [message for message in reading.messages if message.condition in (None, condition.name)]
    if any(message.level == "warning" for message in messages):
        log.caveat("There are warnings about the input: read them before relying on the verdict.")
    _withhold_for_input(messages, log)
    try:
        particulars = for_condition(particulars, condition, lightship, log)
        result = assess(particulars, condition, lightship, log, inclined)
        result = replace(result, flotation=with_extreme_drafts(result.flotation, particulars.vessel.build))
    except _FAULTS as fault:
        log.error(_unexpected("condition", fault, condition.source))
        return _stopped(particulars.ship, condition, log.errors)
    if condition.stated is None or result.errors:
        return result
    deviations += compare_condition(result, condition.stated, log)
    return replace(result, caveats=tuple(log.caveats))


def _withhold_for_input(messages: list[Message], log: CalculationLog) -> None:
    if places := ", ".join(dict.fromkeys(str(each.source) or "the workbook" for each in messages if each.stops_pass)):
        log.withhold_pass("input", "Every typed figure is accounted for", f"see the messages on {places}")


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


def _unexpected(what: str, fault: Exception, source: Source = NOWHERE) -> InputError:
    """A fault of ours still ends in a message, and in one condition does not cost the others."""
    _logger.error("A %s could not be worked", what, exc_info=fault)
    return InputError(
        f"This {what} could not be worked ({fault}). Check its figures; if they are right, please report it.", source
    )


def _stopped(ship: Ship, condition: Condition, errors: tuple[str, ...]) -> ConditionResult:
    return ConditionResult(condition.name, ship.settings.overridden_by(condition.settings), errors)
