"""The input and the results of each optional feature."""
