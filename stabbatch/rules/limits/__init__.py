"""Searches over the rules: the greatest KG, limiting curves, and advice."""
