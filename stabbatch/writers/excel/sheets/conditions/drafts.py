"""A condition's drafts at the marks, its propeller immersion and its air draft."""

from stabbatch.model.features.drafts import Drafts
from stabbatch.writers.excel.layout.sheet import Sheet
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.excel.sheets.figures import Figure, write_figures

PLACE = (Column("x_m", "x (m)", 3), Column("y_m", "y (m)", 3))


def write_drafts(sheet: Sheet, drafts: Drafts | None) -> None:
    if drafts is None:
        return
    sheet.heading("Drafts at rest, by the program")
    figures = [
        Figure("Draft at FP, moulded", drafts.forward_draft_m, "m"),
        Figure("Air draft, upright", drafts.air_draft_m, "m"),
        Figure("Propeller immersion", drafts.propeller_immersion_percent, "%", 1),
        Figure("Its upper tip under water", drafts.propeller_tip_depth_m, "m"),
    ]
    write_figures(sheet, figures)
    if drafts.marks:
        columns = [Column("name", "Mark"), *PLACE, Column("zero_m", "Zero (m)", 3), Column("draft_m", "Reads (m)", 3)]
        sheet.table(columns, map(vars, drafts.marks))
