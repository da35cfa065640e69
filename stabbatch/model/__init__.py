"""Frozen dataclasses in metres, tonnes and degrees: x forward of AP, y to starboard, z above base.

Trim is positive by the stern and heel to starboard. Unknown is None. Only `data_frames` imports numpy.
"""
