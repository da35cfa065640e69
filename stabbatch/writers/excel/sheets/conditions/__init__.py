"""The sheets of each loading condition, and their parts."""
