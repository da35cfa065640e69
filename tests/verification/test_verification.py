"""The built-in cases hold, and would show it if they did not."""

from dataclasses import replace

import pytest

from stabbatch.verification.cases import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case_holds(case):
    assert [line for line in case.lines() if not line.holds] == []


def test_a_wrong_or_missing_figure_does_not_hold():
    answer = CASES[2].answers[0]
    answers = [replace(answer, expected=answer.expected + 0.001), replace(answer, path="conditions[None].gm_m")]
    assert [line.holds for line in replace(CASES[2], answers=answers).lines()] == [False, False]
