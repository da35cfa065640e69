"""A heeling arm against the hand GZ curve, in formulas: its crossings, and the areas between the two."""

from collections.abc import Callable, Sequence

from stabbatch.writers.excel.layout.cells import Formula
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.table import Column, Table

NO_CROSSING_DEG = 90


class HandArm:
    """GZ less the arm at every degree, beside the printed page. It is taken as straight from one degree to the next."""

    def __init__(self, sheet: Sheet, levers: Table, heels_deg: Sequence[int], name: str, arm: Callable[[int], str]):
        """`levers` has a row for each heel. `arm` gives the arm's formula at a heel."""
        self._sheet, self._heels_deg = sheet, heels_deg
        self._upright = heels_deg.index(0)
        residuals = [f"{levers.cell('gz', index)}-{arm(heel)}" for index, heel in enumerate(heels_deg)]
        self._table = self._column(f"GZ − {name}", residuals)

    def first_crossing(self, flooding_deg: float) -> str:
        """One past the flooding angle is none."""
        crossing = self._crossing("First crossing", "AND({0}<0,{1}>=0)")
        crossing = f"IF({crossing}<{min(flooding_deg, NO_CROSSING_DEG):.15G},{crossing},{NO_CROSSING_DEG})"
        # With no arm to speak of, a stable ship stays upright.
        upright, next_one = (self._table.cell("value", self._upright + step) for step in (0, 1))
        return f"IF(AND({upright}>=0,{next_one}>=0),0,{crossing})"

    def second_crossing(self) -> str:
        return self._crossing("Second crossing", "AND({0}>=0,{1}<0)")

    def area(self, start: str, end: str, *, from_windward: bool = False) -> str:
        """Of GZ over the arm, in m·rad, between the angles in two cells. Nothing if the end comes first."""
        strips = []
        for heel, left, right in self._strips(0 if from_windward else self._upright):
            low, high = f"MAX({start},{heel})", f"MIN({end},{heel + 1})"
            strips.append(f"MAX(0,{high}-{low})*({left}+({right}-{left})*(({low}+{high})/2-({heel})))")
        return f"RADIANS(SUM({self._column('Strip', strips, 4).cells('value')}))"

    def widest(self) -> str:
        """The heel of the greatest GZ over the arm: the top of a parabola through the three greatest ordinates."""
        cells = self._table.cells("value", self._upright)
        count = self._table.count - self._upright
        place = self._column("Place of the greatest", [f"MAX(2,MIN({count - 1},MATCH(MAX({cells}),{cells},0)))"], 0)
        at = place.cell("value")
        before, top, after = (f"INDEX({cells},{at}{step})" for step in ("-1", "", "+1"))
        bend = f"{before}-2*{top}+{after}"
        return f"{at}-1+IF({bend}<0,MAX(-1,MIN(1,({before}-{after})/2/({bend}))),IF({after}>{before},1,-1))"

    def is_under(self, heel: str) -> str:
        """A test: the table reaches the heel in that cell, and GZ is under the arm there."""
        first = self._heels_deg[0]
        return f"IF({heel}<{first},FALSE,INDEX({self._table.cells('value')},INT(MIN({heel},0))+{1 - first})<0)"

    def _strips(self, start: int) -> list[tuple[int, str, str]]:
        places = range(start, self._table.count - 1)
        return [
            (self._heels_deg[at], self._table.cell("value", at), self._table.cell("value", at + 1)) for at in places
        ]

    def _crossing(self, title: str, test: str) -> str:
        heels = [
            f"IF({test.format(left, right)},{heel}+{left}/({left}-{right}),{NO_CROSSING_DEG})"
            for heel, left, right in self._strips(self._upright)
        ]
        return f"MIN({self._column(title, heels).cells('value')})"

    def _column(self, title: str, formulas: Sequence[str], decimals: int = 3) -> Table:
        return self._sheet.side_table(
            [Column("value", title, decimals)], [{"value": Formula(each)} for each in formulas]
        )
