"""The sheets for the ship as a whole."""
