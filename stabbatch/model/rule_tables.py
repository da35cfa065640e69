"""Figures of the rules that the calculation and the workbook's live formulas share."""

# IS Code A 2.3.4
X1_BY_BREADTH_RATIO = {
    2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91,
    3.0: 0.90, 3.1: 0.88, 3.2: 0.86, 3.3: 0.84, 3.4: 0.82, 3.5: 0.80,
}  # fmt: skip
X2_BY_BLOCK = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.0}
S_BY_PERIOD = {6.0: 0.100, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}

# Grain Code: the factor on the moment of a partly filled hold
PARTLY_FILLED = 1.12
