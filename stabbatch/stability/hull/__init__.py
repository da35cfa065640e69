"""The hull as a solid: built from the workbook, cut for hydrostatics, and drawn."""
