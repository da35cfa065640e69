"""Rule sets for the damaged ship, and their application to a damage case."""
