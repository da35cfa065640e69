"""The file types that are read. This module imports nothing, so a folder can be listed without loading the reader."""

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
