"""What wind and ice act on: the side above water, and the exposed decks."""
