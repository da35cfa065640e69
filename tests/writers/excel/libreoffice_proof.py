"""Recalculate annotated workbooks in LibreOffice, and measure how far the hand figures lie from the program's.

python -m tests.writers.excel.libreoffice_proof input_examples/*.xlsx
"""

import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from tempfile import TemporaryDirectory

from openpyxl import load_workbook

from tests.writers.excel.inspection import Annotated

RISE_M = 1.0


def in_libreoffice(book, path):
    """openpyxl saves formulas with no values, so LibreOffice has to work out every one."""
    book.save(path)
    profile, out = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", path.parent / "recalculated"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", out, path],
        check=True,
        capture_output=True,
    )
    return load_workbook(out / path.name, data_only=True)


def disagreements(formulas, ours, theirs):
    """Of a cell's size, or of 1 where it is smaller."""
    for cell in formulas:
        mine, other = ours(cell), theirs[cell.parent.title][cell.coordinate].value
        is_text = isinstance(mine, str) or isinstance(other, str)
        yield float(mine != other) if is_text else abs(mine - other) / max(1, abs(mine))


def prove(annotated):
    book = load_workbook(annotated.path)
    sheets = [book[sheet.title] for sheet in annotated.result_sheets]
    formulas = [cell for sheet in sheets for row in sheet for cell in row if cell.data_type == "f"]
    theirs = in_libreoffice(book, annotated.path.with_name("as run.xlsx"))
    as_run = max(
        disagreements(formulas, lambda cell: annotated.shown[cell.parent.title][cell.coordinate].value, theirs)
    )
    edits = {}
    for sheet in sheets:
        if str(sheet["A2"].value).startswith("Condition ") and sheet["A3"].data_type == "f":
            cell = next(row[2] for row in sheet if row[2].fill.fgColor.rgb == "FFFFFDEB")
            edits[sheet.title, cell.coordinate] = cell.value = cell.value + RISE_M
    theirs = in_libreoffice(book, annotated.path.with_name("edited.xlsx"))
    edited = max(disagreements(formulas, annotated.recalculated(edits), theirs))
    assert all(theirs[name]["A3"].value.startswith("EDITED") for name, _ in edits)
    print(f"{annotated.path.stem}: {len(formulas)} formulas, within {as_run:.0e} as run and {edited:.0e} after an edit")


def hand_differences(annotated):
    """Tables of hand figures end in Unit, By hand, Program and Difference."""
    for sheet in annotated.result_sheets:
        kind, is_inside = "condition" if sheet.title[0].isdigit() else sheet.title, False
        last = sheet[sheet.print_area.rpartition(":")[2].replace("$", "")].column
        for label, *_, unit, hand, program, difference in sheet.iter_rows(max_col=max(5, last), values_only=True):
            is_inside = hand == "By hand" or (is_inside and unit is not None)
            if is_inside and isinstance(difference, float | int):
                is_size = unit not in ("m", "deg", "m·rad")
                yield (kind, label, "%" if is_size else unit), abs(difference * (100 / program if is_size else 1))


def main(paths):
    greatest = defaultdict(float)
    with TemporaryDirectory() as folder:
        for path in paths:
            prove(annotated := Annotated(Path(shutil.copy(path, folder))))
            for key, difference in hand_differences(annotated):
                greatest[key] = max(greatest[key], difference)
    for (kind, label, unit), difference in sorted(greatest.items()):
        print(f"{kind}: {label}: {difference:.2g} {unit}")


if __name__ == "__main__":
    main(sys.argv[1:])
