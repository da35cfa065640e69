"""Finding tables and lists of items on a sheet, and what their headings and columns mean."""
