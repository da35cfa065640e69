"""Conditions and their loads."""
