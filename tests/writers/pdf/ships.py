"""Small workbooks for the report's tests, and ways to read what comes out."""

import html
import re

from pypdf import PdfReader

from stabbatch import analyse
from stabbatch.verification.known_case import save_sheets

ENGINES = ("weasyprint", "plutoprint")
LOAD_HEADINGS = ("Condition", "Item", "Weight (t)", "VCG (m)", "LCG (m)", "TCG (m)", "FSM (t.m)")
SPACE_HEADINGS = ("Name", "x aft", "x fwd", "y min", "y max", "z bottom", "z top", "Permeability")


def worked(folder, sheets):
    return analyse(save_sheets(sheets, folder / "ship.xlsx"))


def barge(scale=1.0, name="Barge", conditions=("Loaded", "Top heavy"), more=()):
    """A box 100 x 20 x 10 m at 5 m draft, so KM = 2.5 + 20²/60 = 9.1667 m. KG is 6 m, and then 9.1 m."""
    size = [("Lpp (m)", 100 * scale), ("Breadth (m)", 20 * scale), ("Depth (m)", 10 * scale)]
    weight_t = 10250 * scale**3
    return {
        "Vessel": [("Item", "Value"), ("Name", name), ("Hull", "box"), *size, ("Summer draft (m)", 6 * scale), *more],
        "Loads": [
            LOAD_HEADINGS,
            *(
                (condition, "Ship as loaded", weight_t, kg_m * scale, 50 * scale, 0, 0)
                for condition, kg_m in zip(conditions, (6.0, 9.1), strict=False)
            ),
        ],
    }


def damaged_barge(scale=1.0, more=(), **named):
    """One side space that the barge survives, and one so long that it sinks."""
    spaces = [("Wing", 40, 60, 5, 10, 0, 10), ("Long hold", 5, 95, -10, 5, 0, 10)]
    return barge(scale, more=[("Damage rules", "MARPOL"), *more], **named) | {
        "Compartments": [SPACE_HEADINGS, *((name, *(scale * each for each in box), 0.95) for name, *box in spaces)],
        "Openings": [("Name", "x", "y", "z"), *((f"Vent {y}", 50 * scale, y * scale, 14 * scale) for y in (-6, 6))],
        "Damage": [("Case", "Compartments"), ("Side", "Wing"), ("Raking", "Wing; Long hold")],
    }


def wall_sided(name="Wall-sided", loads=(("Loaded", "Ship", 5000, 6.0, None, 0, 0),), more=()):
    """No hull, so the shortest of reports."""
    settings = [("KM (m)", 7.4), ("KB (m)", 3.8), ("Deck edge angle (deg)", 30)]
    return {"Vessel": [("Item", "Value"), ("Name", name), *settings, *more], "Loads": [LOAD_HEADINGS, *loads]}


def words(markup):
    """The text of some HTML or SVG."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
