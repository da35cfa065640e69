"""A script: reads a request and a workbook from standard input, and prints the asked cells' values as JSON."""

import io
import json
import math
import sys
import zipfile
from typing import Any

import formualizer

_EMPTY_SHEET = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'
_ERRORS = {
    "Div": "#DIV/0!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
    "Na": "#N/A",
    "Num": "#NUM!",
    "Circ": "a circular formula",
}


def _without(content: bytes, parts: list[str]) -> bytes:
    if not parts:
        return content
    emptied = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(emptied, "w") as new:
        for name in old.namelist():
            new.writestr(name, _EMPTY_SHEET if name in parts else old.read(name))
    return emptied.getvalue()


def _value(workbook: Any, sheet: str, row: int, column: int) -> object:
    """None where the engine cannot tell what Excel would show."""
    try:
        value = workbook.evaluate_cell(sheet, row, column)
    except formualizer.ExcelEvaluationError:
        return None
    if isinstance(value, dict):
        return {"error": _ERRORS[value["kind"]]} if value.get("kind") in _ERRORS else None
    if isinstance(value, str | bool):
        return value
    return float(value) if isinstance(value, int | float) and math.isfinite(value) else None


def main() -> None:
    size = int.from_bytes(sys.stdin.buffer.read(8))
    line, _, content = sys.stdin.buffer.read(size).partition(b"\n")
    request = json.loads(line)
    workbook = formualizer.load_workbook_bytes(_without(content, request["skip"]))
    json.dump([_value(workbook, *cell) for cell in request["cells"]], sys.stdout)


if __name__ == "__main__":
    main()
