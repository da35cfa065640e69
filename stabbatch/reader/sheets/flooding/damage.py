"""Damage cases."""

from collections.abc import Sequence

from stabbatch.model.arrangement import DamageCase
from stabbatch.reader.book import Book
from stabbatch.reader.cells.user_names import Lookup, name_key
from stabbatch.reader.sheet_kinds import Sheet
from stabbatch.reader.tables.table import tables_of


def read_damage(
    sheets: Sequence[Sheet], book: Book, compartments: Lookup, conditions: Lookup
) -> tuple[DamageCase, ...]:
    """Rows with one name add up, and a row with no name continues the case above."""
    cases: dict[str, DamageCase] = {}
    for table in tables_of(sheets, book):
        name, count = None, len(cases)
        for row in table.rows():
            if not row["compartments"]:
                if row["name"] and not row.is_remark:
                    row["compartments"].error(
                        "This case floods nothing. Type its compartments, separated by semicolons."
                    )
                continue
            name = row["name"].text() or name or row["compartments"].text() or ""
            known = cases.get(name_key(name)) or DamageCase(name, (), source=row.source)
            flooded = dict.fromkeys(known.compartments + compartments.listed(row["compartments"]))
            applies = dict.fromkeys(known.conditions + conditions.listed(row["conditions"]))
            cases[name_key(name)] = DamageCase(known.name, tuple(flooded), tuple(applies), known.source)
        table.describe(f"damage cases: {len(cases) - count}")
    return tuple(cases.values())
