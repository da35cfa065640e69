"""The hull's offsets."""
