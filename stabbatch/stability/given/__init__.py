"""The tables that come with the ship, as input to the calculation."""
