"""The optional features' parts of results.json, and the rows that the report and the workbook share."""
