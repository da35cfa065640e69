"""A rule set's remarks, each printed once in a report."""

from stabbatch.model.condition_results import RuleResult
from stabbatch.model.coverage import numbers_text
from stabbatch.model.results import Results


class Remarks:
    """Hands out a remark where the templates first come to it, with the other conditions that it holds for."""

    def __init__(self, results: Results) -> None:
        self._count = len(results.conditions)
        self._said: set[tuple[str, str]] = set()
        self._numbers: dict[tuple[str, str], dict[int, None]] = {}
        for number, condition in enumerate(results.conditions, 1):
            for rule in (*condition.rules, *(rule for case in condition.damage for rule in case.rules)):
                for text in rule.remarks:
                    self._numbers.setdefault((rule.title, text), {})[number] = None

    def unchecked(self, rule: RuleResult) -> str:
        """How far its figures are checked; nothing if that has been said."""
        return rule.unchecked if rule.unchecked and self._is_new(rule, rule.unchecked) else ""

    def of(self, rule: RuleResult) -> str:
        texts = [text + self._where(rule, text) for text in rule.remarks if self._is_new(rule, text)]
        return " ".join(filter(None, [*texts, self.unchecked(rule)]))

    def _is_new(self, rule: RuleResult, text: str) -> bool:
        is_new = (rule.title, text) not in self._said
        self._said.add((rule.title, text))
        return is_new

    def _where(self, rule: RuleResult, text: str) -> str:
        numbers = list(self._numbers.get((rule.title, text), ()))
        if len(numbers) < 2:
            return ""
        return " (Every condition.)" if len(numbers) == self._count else f" (Conditions {numbers_text(numbers)}.)"
