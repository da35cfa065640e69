"""Naval standards."""
