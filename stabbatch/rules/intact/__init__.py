"""Rule sets for the intact ship, a module for each."""
