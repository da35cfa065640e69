"""What the reader and the writers share: file types as grids of cells, the catalogue of sheets, units and words."""
