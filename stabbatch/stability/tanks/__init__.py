"""Compartments, and what they hold."""
