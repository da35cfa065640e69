"""Small workbooks to annotate.

The barge is a box 100 × 20 × 24 m. At 20,500 t it floats at 10 m and is wall-sided to 45°, so KB is 5 m, BM is 10/3 m,
and GZ and its area have closed forms.
"""

from math import cos, radians, sin, tan

from openpyxl import Workbook

KM_M, BM_M = 5 + 10 / 3, 10 / 3
LOAD_HEADINGS = ["Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)", "TCG (m)", "FSM (t·m)"]


def wall_sided_gz_m(gm_m, heel_deg):
    return sin(radians(heel_deg)) * (gm_m + BM_M / 2 * tan(radians(heel_deg)) ** 2)


def wall_sided_area_m_rad(gm_m, heel_deg):
    c = cos(radians(heel_deg))
    return gm_m * (1 - c) + BM_M / 2 * (1 / c + c - 2)


def loads(condition="Loaded", kg_m=7.5, tcg_m=0.0):
    return [[condition, "Hull", 10250, 7.5, 50, 0, 0], [condition, "Cargo", 10250, 2 * kg_m - 7.5, 50, 2 * tcg_m, 0]]


def barge_sheets(rows=None, **settings):
    vessel = {"Name": "Barge", "Lpp": 100, "Breadth": 20, "Depth": 24, "Hull": "box", "Rules": "IMO general"}
    vessel |= {"Report displacements": "19000; 20000; 21000; 22000", "Report drafts": "8; 9; 10; 11"}
    vessel |= {name.replace("_", " "): value for name, value in settings.items()}
    return {"Vessel": [["Item", "Value"], *map(list, vessel.items())], "Loads": [LOAD_HEADINGS, *(rows or loads())]}


def workbook(sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(folder, sheets, name="ship.xlsx"):
    workbook(sheets).save(folder / name)
    return folder / name
