"""What the subdivision index needs of the ship: its zones, and the residual curves of many floodings."""

# The rules know nothing of geometry, and name what they are handed by these.
from stabbatch.geometry.solid import Array, Indices, Mask, Share

__all__ = ["Array", "Indices", "Mask", "Share"]
