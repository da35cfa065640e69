"""The greatest pull, load or tension of a condition, as a table and a chart."""

from stabbatch.model.features.envelope import Envelope
from stabbatch.writers.excel.layout.chart import Chart, round_ends
from stabbatch.writers.excel.layout.sheet import Sheet, series_of
from stabbatch.writers.excel.layout.table import Column
from stabbatch.writers.numbers import rounded_down


def write_envelope(sheet: Sheet, envelope: Envelope) -> None:
    across, greatest = (f"{measure.label} ({measure.unit})" for measure in (envelope.across, envelope.greatest))
    columns = [
        Column("at", across, 1 if envelope.across.unit == "deg" else 3),
        Column("greatest", greatest, envelope.decimals),
        Column("zone", "Zone" if envelope.levels else "", span=2),
        Column("governing", "Set by", span=5),
    ]
    sheet.heading(envelope.title)
    rows = (vars(point) | {"greatest": rounded_down(point.greatest, envelope.decimals)} for point in envelope.points)
    table = sheet.table(columns, rows)
    sheet.remarks(envelope.remark)
    ends = envelope.points[0].at, envelope.points[-1].at
    series = [series_of(table, "at", "greatest"), sheet.series("This condition", [envelope.own], "points")]
    series += [sheet.series(label.capitalize(), [(at, y) for at in ends], "dashed") for label, y in envelope.levels]
    sheet.chart(Chart(across, greatest, series, round_ends(ends)), rows=16)
