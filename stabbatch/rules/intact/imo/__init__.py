"""The 2008 IS Code."""
