"""How much a workbook may hold. The manual states the same figures."""

from stabbatch.model.messages import InputError

FILE_MB = 50
UNPACKED_MB = 200
CELLS = 500_000
FORMATTED_CELLS = 4_000_000
SHEETS = 2_000
CONDITIONS = 1_000
FORMULA_SECONDS = 20
FORMULA_MEMORY_MB = 600
BYTES_PER_MB = 1_000_000


def refuse_over(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"The workbook is over the limit of {limit:,} {what}. Copy what this ship needs into a new workbook."
        )


def check_cells(count: int) -> None:
    refuse_over(count, CELLS, "filled cells")


def check_formatted_cells(count: int) -> None:
    refuse_over(count, FORMATTED_CELLS, "formatted cells, empty ones included")
