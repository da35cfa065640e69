"""A condition's hand calculation, in formulas that follow an edit."""
