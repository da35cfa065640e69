"""A ship's conditions, each worked alone and then seen beside the others."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace

from stabbatch.model.condition_results import ConditionResult, Weight
from stabbatch.model.loading import Condition
from stabbatch.model.messages import NOWHERE, InputError, Message, Source
from stabbatch.model.results import Deviation
from stabbatch.model.ship import Ship
from stabbatch.rules.assessment import assess, with_shared_figures_marked
from stabbatch.rules.catalogue import warn_of_idle_changes
from stabbatch.rules.coverage.second_look import with_second_look
from stabbatch.rules.remedy.search import with_remedy
from stabbatch.stability.afloat.as_loaded import for_condition, with_extreme_drafts
from stabbatch.stability.independent_check import compare_condition
from stabbatch.stability.log import CalculationLog
from stabbatch.stability.particulars import Particulars

FAULTS = (ArithmeticError, ValueError, LookupError, RuntimeError)
_logger = logging.getLogger(__name__)
_logger.addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Conditions:
    particulars: Particulars
    lightship: Weight | None
    inclined: Weight | None = None  # the lightship as an inclining test measured it
    input_messages: Sequence[Message] = ()

    def worked(self, log: CalculationLog) -> tuple[list[ConditionResult], list[Deviation]]:
        """With the lines of the independent check, for those that come with a booklet's own results."""
        ship, results, deviations = self.particulars.ship, [], []
        for condition in ship.conditions:
            result = self.one(condition, own_log := log.for_condition(condition.name))
            if condition.stated is not None and not result.errors:
                deviations += compare_condition(result, condition.stated, own_log)
                result = replace(result, caveats=tuple(own_log.caveats))
            results.append(result)
        results = [self._with_remedy(results, place, log) for place in range(len(results))]
        results = with_second_look(self.particulars, results, log)
        warn_of_idle_changes(ship, results, log)
        return with_shared_figures_marked(ship, results, log), deviations

    def one(self, condition: Condition, log: CalculationLog) -> ConditionResult:
        if log.errors:
            return stopped(self.particulars.ship, condition, log.errors)
        messages = [message for message in self.input_messages if message.condition in (None, condition.name)]
        if any(message.level == "warning" for message in messages):
            log.caveat("There are warnings about the input: read them before relying on the verdict.")
        withhold_for_input(messages, log)
        try:
            particulars = for_condition(self.particulars, condition, self.lightship, log)
            result = assess(particulars, condition, self.lightship, log, self.inclined)
            return replace(result, flotation=with_extreme_drafts(result.flotation, particulars.vessel.build))
        except FAULTS as fault:
            log.error(unexpected("condition", fault, condition.source))
            return stopped(self.particulars.ship, condition, log.errors)

    def _with_remedy(self, results: list[ConditionResult], place: int, log: CalculationLog) -> ConditionResult:
        condition, result = self.particulars.ship.conditions[place], results[place]

        def attempt(mended: Condition) -> ConditionResult:
            unread = replace(log.for_condition(condition.name), messages={}, defaults={})
            every = [replace(each, loading=None) for each in results]  # the others lend only their drafts
            every[place] = self.one(mended, unread)
            return with_second_look(self.particulars, every, unread)[place]

        try:
            return with_remedy(self.particulars, condition, result, attempt)
        except FAULTS as fault:  # advice is not worth the verdict
            _logger.error("No remedy could be sought", exc_info=fault)
            text = f"The search for ballast stopped ({fault}). Please report it."
            log.for_condition(condition.name).warn(text, condition.source)
            return result


def withhold_for_input(messages: Sequence[Message], log: CalculationLog) -> None:
    if places := ", ".join(dict.fromkeys(str(each.source) or "the workbook" for each in messages if each.stops_pass)):
        log.withhold_pass("input", "Every typed figure is accounted for", f"see the messages on {places}")


def unexpected(what: str, fault: Exception, source: Source = NOWHERE) -> InputError:
    """A fault of ours still ends in a message, and in one condition does not cost the others."""
    _logger.error("A %s could not be worked", what, exc_info=fault)
    return InputError(
        f"This {what} could not be worked ({fault}). Check its figures; if they are right, please report it.", source
    )


def stopped(ship: Ship, condition: Condition, errors: tuple[str, ...]) -> ConditionResult:
    return ConditionResult(condition.name, ship.settings.overridden_by(condition.settings), errors)
