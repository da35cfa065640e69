"""The tables that come with the ship: hydrostatics, levers, angles and limits."""
