"""The summary of a batch, as a page and as a workbook."""
