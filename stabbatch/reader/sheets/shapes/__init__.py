"""Shapes as they are typed, and the parts that are made of them."""
