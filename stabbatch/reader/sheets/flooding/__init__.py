"""Where water comes in: openings, damage cases and the subdivision index."""
