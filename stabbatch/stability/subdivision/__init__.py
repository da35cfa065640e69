"""What the subdivision index needs of the ship: its zones, and the residual curves of many floodings."""
