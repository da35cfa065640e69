"""Compartments and their sounding tables."""
