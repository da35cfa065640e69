"""The sheets for longitudinal strength."""
