"""Every sheet, heading and item that a workbook may have. The reader and the blank workbook both work from it."""
