"""The ship with compartments open to the sea."""
